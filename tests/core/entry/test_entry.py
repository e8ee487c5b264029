"""Arrival: trading, routing, size conditions, ticks and refusals."""

import pytest

from slidegate.core.prices import ALL_PENNY, NON_PENNY, PENNY
from slidegate.core.terms import Lifetime
from tests.core.market import Market


@pytest.fixture
def m(market):
    return market("bzx-options", "1.00", "1.05")


def test_trades_at_resting_prices_and_not_through_away(m):
    m.sell("A", 1, "1.06")
    m.sell("B", 1, "1.05")
    m.sell("C", 1, "1.04")
    assert m.buy("D", 3, "1.06") == [
        "D accepted",
        *("C added 1 at 1.04", "D removed 1 at 1.04"),
        *("B added 1 at 1.05", "D removed 1 at 1.05"),
        "D booked 1.05/1.04 slid",
    ]


def test_sweep_ignores_away(m):
    m.sell("A", 1, "1.06")
    assert m.buy("B", 3, "1.07", sweep=True) == [
        "B accepted",
        "A added 1 at 1.06",
        "B removed 1 at 1.06",
        "B booked 1.07",
    ]


def test_crossed_market_allows_five_cents_through_away(market):
    m = market("bzx-options", "1.02", "1.01")
    m.sell("A", 1, "1.06")
    m.sell("B", 1, "1.07")
    assert m.buy("C", 2, "1.07", lifetime=Lifetime.IOC) == [
        "C accepted",
        *("A added 1 at 1.06", "C removed 1 at 1.06"),
        "C cancelled no-liquidity",
    ]


def test_crossed_market_allows_half_a_percent_of_a_high_price():
    m = Market("bzx-equities")
    m.away("100.01", "100.00")
    m.sell("A", 1, "100.50")
    m.sell("B", 1, "100.51")
    assert m.buy("C", 2, "101.00", lifetime=Lifetime.IOC) == [
        "C accepted",
        *("A added 1 at 100.50", "C removed 1 at 100.50"),
        "C cancelled no-liquidity",
    ]


def test_routing_uses_up_the_away_size_until_the_next_quote(m):
    m.sell("A", 1, "1.05")
    assert m.buy("B", 12, "1.06", routable=True) == [
        "B accepted",
        *("A added 1 at 1.05", "B removed 1 at 1.05"),
        "B routed 10 at 1.05",
        "B booked 1.05/1.04 slid",
    ]
    assert m.events[-1].routed
    assert m.buy("C", 1, "1.05", routable=True) == ["C accepted 1.05/1.04 slid"]
    assert m.away("1.00", "1.05") == []
    assert m.buy("D", 1, "1.05", routable=True) == ["D accepted", "D routed 1 at 1.05"]


def test_only_a_day_market_order_rests(m):
    assert m.buy("A", 1, lifetime=Lifetime.IOC) == ["A accepted", "A cancelled no-liquidity"]
    assert m.buy("B", 1) == ["B accepted 1.05/1.04 slid"]


@pytest.mark.parametrize("terms", [{"lifetime": Lifetime.FOK}, {"lifetime": Lifetime.IOC, "min_quantity": 4}])
def test_size_condition_counts_reserve_but_nothing_beyond_away(m, terms):
    m.sell("A", 3, "1.04", max_floor=2)
    m.sell("B", 9, "1.06")
    assert m.buy("C", 4, "1.06", **terms) == ["C accepted", "C cancelled minimum-unmet"]
    m.sell("D", 1, "1.05")
    assert m.buy("E", 4, "1.06", **terms) == [
        "E accepted",
        *("A added 2 at 1.04", "E removed 2 at 1.04"),
        *("A added 1 at 1.04", "E removed 1 at 1.04"),
        *("D added 1 at 1.05", "E removed 1 at 1.05"),
    ]


def test_mode_l_slides_only_when_locking(m):
    assert m.buy("A", 1, "1.05", "L") == ["A accepted 1.05/1.04 slid"]
    assert m.buy("B", 1, "1.06", "L") == ["B accepted", "B cancelled would-cross"]


def test_refusal_is_a_reject_only_while_nothing_has_traded(m):
    assert m.buy("A", 2, "1.05", "R", refused_by_reject=True) == ["A rejected opted-out"]
    m.sell("B", 1, "1.05")
    assert m.buy("C", 2, "1.05", "R", refused_by_reject=True) == [
        "C accepted",
        *("B added 1 at 1.05", "C removed 1 at 1.05"),
        "C cancelled opted-out",
    ]


@pytest.mark.parametrize(
    ("venue", "ticks", "price", "below", "above"),
    [
        ("bzx-options", PENNY, "3.00", "2.99", "3.05"),
        ("bzx-options", PENNY, "2.99", "2.98", "3.00"),
        ("bzx-options", PENNY, "3.05", "3.00", "3.10"),
        ("bzx-options", NON_PENNY, "3.00", "2.95", "3.10"),
        ("bzx-options", ALL_PENNY, "3.00", "2.99", "3.01"),
        ("bzx-equities", None, "1.00", "0.9999", "1.01"),
        ("bzx-equities", None, "0.9999", "0.9998", "1.00"),
        ("bzx-equities", None, "0.0002", "0.0001", "0.0003"),
    ],
)
def test_one_tick_at_the_boundaries(venue, ticks, price, below, above):
    m = Market(venue, ticks)
    m.away(price, price)
    assert m.buy("A", 1, price, "P") == [f"A accepted {below} price-adjusted"]
    assert m.sell("B", 1, price, "P") == [f"B accepted {above} price-adjusted"]


@pytest.mark.parametrize("mode", "SP")
@pytest.mark.parametrize(
    ("venue", "ticks", "lowest"),
    [("bzx-options", PENNY, "0.01"), ("bzx-options", NON_PENNY, "0.05"), ("bzx-equities", None, "0.0001")],
)
def test_bid_locking_the_lowest_tick_is_refused(venue, ticks, lowest, mode):
    m = Market(venue, ticks)
    m.away(None, lowest)
    assert m.buy("A", 1, lowest, mode, refused_by_reject=True) == ["A rejected no-display-price"]


def test_dark_penny_under_the_lowest_tick():
    m = Market(ticks=NON_PENNY)
    assert m.buy("A", 1, "0.04") == ["A accepted", "A cancelled no-display-price"]
    assert m.sell("B", 1, "0.04") == ["B accepted 0.04/0.05 dark-penny"]
