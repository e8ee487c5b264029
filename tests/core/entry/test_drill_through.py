"""Drill-through for simple and complex orders, and the equities collar."""

import pytest

from slidegate.core.commands import PassTime, Status
from slidegate.core.prices import ALL_PENNY, NON_PENNY, PENNY
from slidegate.core.repricing.stepping import MAX_MISSED_STEPS
from slidegate.core.terms import Lifetime
from tests.core.complex.pit import Pit
from tests.core.market import Market

SECOND = 10**9


def wait(m, seconds):
    m.now_ns += int(seconds * SECOND)
    return m.apply(PassTime())


@pytest.fixture
def m(market):
    m = market("bzx-options", None, None)
    m.sell("S", 1, "1.00")
    m.sell("T", 1, "1.25")
    return m


@pytest.mark.parametrize(
    ("ticks", "offer", "price"),
    [
        (NON_PENNY, "2.95", "3.10"),
        (PENNY, "2.93", "3.05"),
        (ALL_PENNY, "5.00", "5.10"),
        (ALL_PENNY, "5.01", "5.21"),
        (ALL_PENNY, "20.01", "20.31"),
        (ALL_PENNY, "100.00", "100.40"),
        (ALL_PENNY, "100.01", "100.51"),
    ],
)
def test_the_price_goes_by_the_nbbo_and_is_widened_to_a_tick(ticks, offer, price):
    m = Market("c1-options", ticks)
    m.sell("S", 1, offer)
    assert m.buy("A", 2)[-1] == f"A booked {price} drill-through-posted"


def test_an_order_steps_each_second_up_to_its_limit(m):
    assert m.buy("A", 3, "1.35")[-1] == "A booked 1.10 drill-through-posted"
    assert wait(m, 0.5) == []
    assert wait(m, 0.5) == ["A repriced 1.20 drill-through-step"]
    assert wait(m, 9) == [
        *("T added 1 at 1.25", "A removed 1 at 1.25"),
        *("A repriced 1.30 drill-through-step", "A repriced 1.35 drill-through-step"),
    ]
    assert m.engine.next_expiry_ns == 0


def test_an_ioc_order_stops_at_the_first_price_and_an_iso_does_not(m):
    assert m.buy("A", 2, lifetime=Lifetime.IOC)[-1] == "A cancelled drill-through-capped"
    m.sell("S", 1, "1.00")
    assert m.buy("B", 2, "1.25", sweep=True)[-1] == "B removed 1 at 1.25"


def test_a_later_order_joins_behind_and_a_decrease_changes_nothing(m):
    m.buy("A", 3, "1.35")
    wait(m, 0.5)
    assert m.buy("B", 1, "1.35") == ["B accepted 1.10 drill-through-posted"]
    m.modify("A", 2, "1.35")
    assert wait(m, 0.5) == ["A repriced 1.20 drill-through-step", "B repriced 1.20 drill-through-step"]


def test_a_step_that_would_cross_away_slides(m):
    m.buy("A", 3, "1.35")
    m.away(None, "1.15")
    assert wait(m, 5) == ["A repriced 1.15/1.14 slid"]
    assert m.engine.next_expiry_ns == 0


def test_no_step_is_taken_in_a_halt(m):
    m.buy("A", 3, "1.35")
    m.status(Status.HALTED)
    assert wait(m, 10**6) + m.status(Status.TRADING) == []
    assert wait(m, 1) == ["A repriced 1.20 drill-through-step"]


def test_stops_of_one_election_share_its_nbbo(m):
    m.sell("U", 1, "1.00")
    m.buy("A", 1, stop="1.00")
    m.buy("B", 1, stop="1.00")
    assert m.buy("C", 1, "1.00")[-1] == "B elected 1.10 drill-through-posted"


def test_a_market_sell_ends_at_the_minimum_tick():
    m = Market("c1-options", NON_PENNY)
    m.buy("B", 1, "0.30")
    m.sell("A", 2)
    assert wait(m, 9) == ["A repriced 0.10 drill-through-step", "A repriced 0.05 drill-through-step"]
    assert m.engine.next_expiry_ns == 0


def test_a_clock_that_jumps_far_makes_up_a_bounded_number_of_steps():
    m = Market("c1-options", ALL_PENNY)
    m.sell("S", 1, "1.00")
    m.buy("A", 2)
    assert len(wait(m, 10**8)) == MAX_MISSED_STEPS


@pytest.mark.parametrize(("offer", "edge", "beyond"), [("9.00", "9.50", "9.51"), ("20.00", "21.00", "21.01")])
def test_the_equities_collar(offer, edge, beyond):
    m = Market("bzx-equities")
    for price in (offer, edge, beyond):
        m.sell("S", 100, price)
    assert m.buy("A", 300)[-2:] == [f"A removed 100 at {edge}", "A cancelled collared"]


def spread_offered_at(price, **setting):
    pit = Pit(**setting)
    pit.away("A", "0.01", f"{float(price) + 1:.2f}")
    pit.away("B", "1.00", "1.10")
    return pit


@pytest.mark.parametrize(
    ("offer", "exception_class", "override", "cents"),
    [
        ("0.20", False, None, 22),
        ("1.10", False, None, 115),
        ("10.00", False, None, 1025),
        ("10.00", True, None, 1050),
        ("50.00", True, None, 5200),
        ("1.10", False, 0, 110),
        ("1.10", False, 5000, 160),
    ],
)
def test_a_complex_order_is_capped_by_the_national_synthetic_price(offer, exception_class, override, cents):
    pit = spread_offered_at(offer, exception_class=exception_class)
    pit.buy("x", "S", 1, "99.00", drill_override=override)
    assert pit.engine.order(pit.last_id).working == cents * 100
    assert pit.engine.next_expiry_ns == (SECOND if override is None else 0)


def test_a_complex_order_steps_until_it_trades():
    pit = spread_offered_at("1.10")
    pit.sell("y", "S", 1, "1.24")
    assert pit.buy("x", "S", 1, "2.00") + wait(pit, 1) == []
    assert wait(pit, 1) == ["y 1 at 1.24", "x 1 at 1.24"]
    assert pit.engine.next_expiry_ns == 0


@pytest.mark.parametrize(
    "terms", [{"all_or_none": True, "hidden": True}, {"post_only": True, "mode": "m"}], ids=["all-or-none", "post-only"]
)
def test_an_order_that_cannot_take_the_offer_does_not_wear_off_the_protection_of_others(terms):
    m = Market("c1-options", ALL_PENNY)
    m.sell("S", 1, "1.00")
    m.sell("T", 1, "4.00")
    m.buy("A", 50, "4.50", **terms)
    wait(m, 32)
    assert m.buy("B", 2)[2:4] == ["B removed 1 at 1.00 pro-rata", "B booked 1.10 drill-through-posted"]
