import pytest

from slidegate.core.terms import Lifetime, Peg
from tests.core.market import EQUITIES, Market


@pytest.fixture(params=EQUITIES)
def m(request):
    m = Market(request.param)
    m.away("10.00", "10.05")
    m.restrict()
    return m


@pytest.mark.parametrize("mode", "SP")
def test_repriced_for_good_above_the_bid(m, mode):
    m.buy("A", 100, "10.00")
    assert m.sell("B", 100, "9.98", mode, short=True, routable=True) == ["B accepted 10.01 short-sale-slid"]
    assert m.cancel("A") + m.away("9.90", "10.05") + m.restrict(False) == ["A cancelled user"]


@pytest.mark.parametrize("mode", "Mm")
def test_multiple_follows_the_bid_down_to_its_limit(m, mode):
    m.sell("A", 100, "9.98", mode, short=True)
    assert m.away("9.99", "10.05") == ["A repriced 10.00 followed"]
    assert m.away("9.90", "10.05") == ["A repriced 9.98 followed"]


def test_other_sales_are_unaffected(m):
    m.buy("A", 100, "10.00")
    assert m.sell("B", 100, "10.00") == ["B accepted", "A added 100 at 10.00", "B removed 100 at 10.00"]


def test_trades_with_a_hidden_bid_above_the_national_bid(m):
    m.buy("A", 100, peg=Peg.MIDPOINT)
    assert m.sell("B", 100, "10.00", short=True) == ["B accepted", "A added 100 at 10.025", "B removed 100 at 10.025"]


def test_one_shown_above_the_bid_stays_and_trades_when_the_bid_rises_to_it(m):
    m.sell("A", 100, "10.01", short=True)
    assert m.away("10.01", "10.05") == []
    assert m.buy("B", 100, "10.01") == ["B accepted", "A added 100 at 10.01", "B removed 100 at 10.01"]


def test_hidden_one_moves_up_with_the_bid_and_keeps_its_priority(m):
    m.sell("A", 100, "10.01", short=True, hidden=True)
    m.sell("B", 100, "10.02", hidden=True)
    assert m.away("10.01", "10.05") == ["A repriced 10.02/- short-sale-slid"]
    assert m.buy("C", 100, "10.02") == ["C accepted", "A added 100 at 10.02", "C removed 100 at 10.02"]


def test_slid_one_leaves_the_bid_when_the_restriction_begins(m):
    m.restrict(False)
    assert m.sell("A", 100, "10.00", short=True) == ["A accepted 10.00/10.01 slid"]
    assert m.restrict() == ["A repriced 10.01 short-sale-slid"]


def test_opting_out_is_refused(m):
    assert m.sell("A", 100, "10.00", "R", short=True) == ["A rejected short-sale-refused"]


def test_sweep_is_no_exception(m):
    m.buy("A", 100, "9.99")
    assert m.sell("B", 100, "9.99", short=True, sweep=True) == ["B accepted 10.01 short-sale-slid"]


def test_market_order_rests_unless_immediate(m):
    assert m.sell("A", 100, short=True) == ["A accepted 10.01 short-sale-slid"]
    assert m.sell("B", 100, short=True, lifetime=Lifetime.IOC) == ["B accepted", "B cancelled no-liquidity"]


@pytest.mark.parametrize(("bid", "permitted"), [("0.9998", "0.9999"), ("0.9999", "1.00"), ("1.00", "1.01")])
def test_one_tick_above_the_bid_around_a_dollar(m, bid, permitted):
    m.away(bid, "1.05")
    assert m.sell("A", 100, "0.99", short=True) == [f"A accepted {permitted} short-sale-slid"]


@pytest.mark.parametrize("mode", "Mm")
def test_market_order_keeps_its_first_price_when_the_bid_vanishes(m, mode):
    assert m.sell("A", 100, None, mode, short=True) == ["A accepted 10.01 short-sale-slid"]
    assert m.away(None, None) == []


def test_reaches_further_once_its_own_trade_has_lowered_the_bid(m):
    m.buy("A", 100, "10.04", hidden=True)
    m.buy("B", 100, "10.05")
    assert m.sell("C", 200, "10.00", short=True) == [
        "C accepted",
        *("B added 100 at 10.05", "C removed 100 at 10.05"),
        *("A added 100 at 10.04", "C removed 100 at 10.04"),
    ]


def test_following_sale_reaches_a_hidden_bid_above_the_national_bid(m):
    m.away("10.02", "10.05")
    m.sell("A", 100, "10.00", "M", short=True)
    m.buy("B", 100, "10.015", peg=Peg.MIDPOINT)
    assert m.away("10.01", "10.05") == ["B added 100 at 10.015", "A removed 100 at 10.015"]
