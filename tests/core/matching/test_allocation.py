"""Who is served first at one price: the three allocations, reserve, all-or-none and the equities classes."""

import pytest

from slidegate.core.terms import Peg
from tests.core.market import Market


def served(lines):
    """The resting side of each trade, and any reloads."""
    return [line for line in lines if " added " in line or " reloaded " in line]


@pytest.mark.parametrize(
    ("venue", "expected"),
    [
        ("bzx-options", ["A added 10 at 1.02"]),
        ("c2-options", ["B added 6 at 1.02 pro-rata", "A added 3 at 1.02 pro-rata", "C added 1 at 1.02 pro-rata"]),
        (
            "c1-options",
            ["C added 4 at 1.02 customer-first", "B added 4 at 1.02 pro-rata", "A added 2 at 1.02 pro-rata"],
        ),
        (
            "edgx-options",
            ["C added 4 at 1.02 customer-first", "B added 4 at 1.02 pro-rata", "A added 2 at 1.02 pro-rata"],
        ),
    ],
)
def test_each_venues_allocation(market, venue, expected):
    m = market(venue, "1.00", "1.05")
    m.buy("A", 10, "1.02")
    m.buy("B", 20, "1.02")
    m.buy("C", 4, "1.02", customer=True)
    assert served(m.sell("D", 10, "1.02")) == expected


@pytest.mark.parametrize(
    ("sizes", "quantity", "shares"),
    [
        ((5, 5), 5, {"A": 3, "B": 2}),
        ((1, 1, 1), 1, {"A": 1}),
        ((1, 1, 1), 2, {"A": 1, "B": 1}),
        ((3, 3, 3), 4, {"A": 2, "B": 1, "C": 1}),
        ((1, 3), 2, {"B": 2}),
        ((2, 3), 9, {"B": 3, "A": 2}),
    ],
)
def test_pro_rata_rounding(sizes, quantity, shares):
    m = Market("c2-options")
    for name, size in zip("ABC", sizes, strict=False):
        m.buy(name, size, "1.00")
    assert served(m.sell("D", quantity, "1.00")) == [f"{name} added {n} at 1.00 pro-rata" for name, n in shares.items()]


def test_options_reserve_trades_last_and_reloads_at_zero(market):
    m = market("bzx-options", "1.00", "1.05")
    m.buy("A", 10, "1.02", max_floor=2)
    m.buy("B", 1, "1.02")
    assert served(m.sell("C", 1, "1.02")) == ["A added 1 at 1.02"]
    assert served(m.sell("D", 3, "1.02")) == [
        "A added 1 at 1.02",
        "B added 1 at 1.02",
        "A added 1 at 1.02",
        "A reloaded 2 of 7",
    ]


def test_equities_reserve_reloads_under_a_round_lot_behind_others(market):
    m = market("bzx-equities", "10.00", "10.05")
    m.buy("A", 1000, "10.02", max_floor=200)
    m.buy("B", 100, "10.02")
    assert served(m.sell("C", 100, "10.02")) == ["A added 100 at 10.02"]
    assert served(m.sell("D", 1, "10.02")) == ["A added 1 at 10.02", "A reloaded 200 of 899"]
    assert m.bids() == ["B 100 at 10.02", "A 899 at 10.02"]


def test_display_range_varies_by_round_lots_and_repeats():
    def sizes():
        m = Market("bzx-equities")
        m.buy("A", 100_000, "10.00", max_floor=500, display_range=200)
        shown = []
        for _ in range(60):
            shown.append(m.events[-1].shown)
            m.sell("B", shown[-1], "10.00")
        return shown

    assert set(sizes()) == {300, 400, 500, 600, 700}
    assert sizes() == sizes()


def test_equities_priority_classes(market):
    m = market("bzx-equities", "10.00", "10.04")
    m.buy("Minimum", 100, "10.02", hidden=True, min_quantity=100)
    m.buy("Midpoint", 100, "10.02", peg=Peg.MIDPOINT)
    m.buy("Peg", 100, "10.02", peg=Peg.MARKET)
    m.buy("Hidden", 100, "10.02", hidden=True)
    m.buy("Reserve", 200, "10.02", max_floor=100)
    names = [line.split()[0] for line in served(m.sell("S", 600, "10.02"))]
    assert names == ["Reserve", "Hidden", "Peg", "Midpoint", "Minimum", "Reserve"]


def test_slid_order_ranks_as_displayed(market):
    m = market("bzx-equities", "10.00", "10.02")
    m.buy("A", 100, "10.02", hidden=True)
    m.buy("B", 100, "10.02")
    assert m.bids() == ["B 100 at 10.02/10.01", "A 100 at 10.02/-"]


@pytest.mark.parametrize("venue", ["c1-options", "edgx-options"])
class TestAllOrNone:
    @pytest.fixture
    def m(self, market, venue):
        return market(venue, "1.00", "1.05")

    def test_works_no_higher_than_away(self, m):
        assert m.buy("A", 5, "1.07", all_or_none=True) == ["A accepted 1.05/- held-at-away"]

    def test_is_served_last(self, m):
        m.buy("A", 5, "1.03", all_or_none=True, customer=True)
        m.buy("B", 1, "1.03")
        assert served(m.sell("C", 6, "1.03")) == ["B added 1 at 1.03 pro-rata", "A added 5 at 1.03"]

    def test_fills_once_enough_has_gathered(self, m):
        m.buy("A", 5, "1.03", all_or_none=True)
        assert m.sell("B", 3, "1.02") == ["B accepted 1.02"]
        assert m.sell("C", 2, "1.03") == [
            "C accepted 1.03",
            *("B added 3 at 1.02 pro-rata", "A removed 3 at 1.02 pro-rata"),
            *("C added 2 at 1.03 pro-rata", "A removed 2 at 1.03 pro-rata"),
        ]

    def test_trades_a_cent_under_an_offer_that_covers_it(self, m):
        m.buy("A", 5, "1.04", all_or_none=True)
        m.sell("B", 1, "1.03")
        assert m.sell("C", 5, "1.01") == ["C accepted", "A added 5 at 1.02 covered", "C removed 5 at 1.02 covered"]
