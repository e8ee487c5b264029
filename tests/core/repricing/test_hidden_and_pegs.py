import pytest

from slidegate.core.terms import Peg
from tests.core.market import Market


@pytest.fixture
def m(market):
    return market("bzx-equities", "10.00", "10.05")


def test_hidden_order_is_held_at_away_and_only_moves_down(m):
    assert m.buy("A", 100, "10.07", hidden=True) == ["A accepted 10.05/- held-at-away"]
    m.buy("B", 100, "10.03", hidden=True)
    assert m.away("10.00", "10.03") == ["A repriced 10.03/- fell-back"]
    assert m.away("10.00", "10.09") == []
    assert m.bids() == ["A 100 at 10.03/-", "B 100 at 10.03/-"]


def test_hidden_order_that_opts_out_may_lock_but_not_cross(m):
    assert m.buy("A", 100, "10.05", "R", hidden=True) == ["A accepted 10.05/-"]
    assert m.buy("B", 100, "10.06", "R", hidden=True) == ["B rejected opted-out"]


def test_sub_penny_limit_is_rounded_except_on_a_midpoint_peg(m):
    assert m.buy("A", 100, "10.015", hidden=True) == ["A accepted 10.01/- rounded"]
    assert m.buy("B", 100, "10.015", peg=Peg.MIDPOINT) == ["B accepted 10.015/- pegged"]


def test_hidden_order_with_a_minimum_is_passed_over(m):
    m.buy("A", 500, "10.03", hidden=True, min_quantity=200)
    m.buy("B", 100, "10.02")
    assert m.sell("C", 100, "10.02") == ["C accepted", "B added 100 at 10.02", "C removed 100 at 10.02"]
    assert m.sell("D", 200, "10.02") == ["D accepted", "A added 200 at 10.03", "D removed 200 at 10.03"]


@pytest.mark.parametrize(
    ("peg", "offset", "first", "second"),
    [
        (Peg.PRIMARY, "0", "10.00", "10.02"),
        (Peg.PRIMARY, "0.01", "10.01", "10.03"),
        (Peg.MARKET, "-0.01", "10.04", "10.05"),
        (Peg.MIDPOINT, "0", "10.025", "10.04"),
        (Peg.MIDPOINT_UNLESS_LOCKED, "0", "10.025", "10.04"),
        (Peg.ALTERNATE_MIDPOINT, "0", "10.01", "10.03"),
    ],
)
def test_peg_follows_its_reference_both_ways(m, peg, offset, first, second):
    assert m.buy("A", 100, peg=peg, offset=offset) == [f"A accepted {first}/- pegged"]
    assert m.away("10.02", "10.06") == [f"A repriced {second}/- pegged"]
    assert m.away("10.00", "10.05") == [f"A repriced {first}/- pegged"]


def test_peg_is_held_to_its_limit_and_to_away(m):
    assert m.buy("A", 100, "10.02", peg=Peg.MIDPOINT) == ["A accepted 10.02/- pegged"]
    assert m.away("10.02", "10.05") == []
    assert m.buy("B", 100, peg=Peg.MARKET, offset="0.02") == ["B accepted 10.05/- held-at-away"]


@pytest.mark.parametrize(("bid", "offer"), [("10.06", "10.05"), (None, "10.05"), ("10.00", None)])
def test_midpoint_peg_waits_while_crossed_or_one_sided(m, bid, offer):
    m.buy("A", 100, peg=Peg.MIDPOINT)
    assert m.away(bid, offer) == ["A repriced peg-waiting"]
    assert m.buy("B", 100, peg=Peg.MIDPOINT) == ["B accepted peg-waiting"]
    assert m.bids() == []
    assert m.away("10.00", "10.04") == ["A repriced 10.02/- pegged", "B repriced 10.02/- pegged"]


def test_only_one_kind_of_midpoint_peg_waits_while_locked(m):
    m.buy("A", 100, peg=Peg.MIDPOINT)
    m.buy("B", 100, peg=Peg.MIDPOINT_UNLESS_LOCKED)
    assert m.away("10.03", "10.03") == ["B repriced peg-waiting", "A repriced 10.03/- pegged"]


def test_reference_counts_our_limit_orders_but_not_our_pegs(m):
    m.buy("A", 100, peg=Peg.PRIMARY, hidden=False)
    assert m.buy("B", 100, "10.02") == ["B accepted 10.02", "A repriced 10.02 pegged"]
    assert m.cancel("B") == ["B cancelled user", "A repriced 10.00 pegged"]


def test_rising_peg_trades(m):
    m.sell("A", 100, "10.03", hidden=True)
    m.buy("B", 100, peg=Peg.MIDPOINT)
    assert m.away("10.01", "10.05") == ["A added 100 at 10.03", "B removed 100 at 10.03"]


def test_midpoint_between_two_sub_dollar_ticks_is_rounded_passively():
    m = Market("bzx-equities")
    m.away("0.5000", "0.5003")
    assert m.buy("A", 100, peg=Peg.MIDPOINT) == ["A accepted 0.5001/- pegged"]
    assert m.sell("B", 100, peg=Peg.MIDPOINT) == ["B accepted 0.5002/- pegged"]


def test_peg_follows_a_reference_that_its_own_trade_moved(m):
    m.sell("A", 100, "10.04")
    m.away("10.04", "10.06")
    assert m.buy("B", 200, peg=Peg.MIDPOINT) == [
        *("B accepted", "A added 100 at 10.04", "B removed 100 at 10.04"),
        *("B booked 10.04/- pegged", "B repriced 10.05/- pegged"),
    ]
