"""A command does no work for orders that it does not affect: its count of calls does not grow with the book."""

import gc
import sys

import pytest

import slidegate
from slidegate.core.complex import legs
from slidegate.core.terms import Peg
from tests.core.complex.pit import Pit
from tests.core.market import Market
from tools.benchmarks.worst_cases import CASES

pytestmark = pytest.mark.skipif(slidegate.COMPILED, reason="compiled code makes no profile events")

UNAFFECTED = {
    "plain": {"limit": "9.90"},
    "slid": {"limit": "10.10"},
    "multiple-slid": {"limit": "10.20", "mode": "M"},
    "adjusted": {"limit": "10.20", "mode": "m"},
    "hidden": {"limit": "10.01", "hidden": True},
    "stop": {"stop": "11.00"},
    "market-peg": {"peg": Peg.MARKET, "offset": "-0.05"},
    "midpoint-at-its-limit": {"limit": "10.01", "peg": Peg.MIDPOINT},
    "primary-at-its-limit": {"limit": "9.95", "peg": Peg.PRIMARY},
}


def calls_for_a_bid_move(count, terms):
    m = Market("bzx-equities")
    m.away("10.00", "10.10")
    for _ in range(count):
        m.buy("A", 100, **terms)
    return count_calls(lambda: m.away("10.02", "10.10"))


def count_calls(act):
    calls = []
    gc.collect()  # so that no finalizer runs inside the count
    previous = sys.getprofile()
    sys.setprofile(lambda frame, event, argument: calls.append(event))
    try:
        lines = act()
    finally:
        sys.setprofile(previous)
    return len(calls), lines


@pytest.mark.parametrize("kind", UNAFFECTED)
def test_unaffected_orders_cost_nothing(kind):
    few, many = (calls_for_a_bid_move(count, UNAFFECTED[kind]) for count in (2, 200))
    assert few == many
    assert many[1] == []


def test_the_count_sees_orders_that_are_affected():
    few, many = (calls_for_a_bid_move(count, {"peg": Peg.PRIMARY})[0] for count in (2, 200))
    assert many > few + 200


@pytest.mark.parametrize("name", CASES)
def test_ten_times_the_book_costs_about_the_same(name):
    def cost(count):
        act = CASES[name](count)
        act()  # the first search of a deep queue builds its index
        return count_calls(act)[0]

    assert cost(300) <= 1.1 * cost(30)


def test_a_failed_search_for_leg_prices_is_not_repeated_until_a_leg_moves():
    pit = Pit(legs=(("A", 1000), ("B", -1)))
    pit.make_markets()

    def search():
        return legs.nearest_prices(pit.engine._state.books["S"], True, 1, 14_000_000, 14_050_000)

    first, found = count_calls(search)
    pit.away("A", "1.41", "1.44")
    assert found is None
    assert count_calls(search)[0] < first / 5
    pit.buy("moved", "B", 1, "1.01")
    assert count_calls(search)[0] > first / 5
