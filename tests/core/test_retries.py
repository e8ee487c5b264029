"""A try that failed is skipped while nothing changes, but never after a change that lets it succeed."""

from slidegate.core.commands import Cancel, DefineStrategy
from slidegate.core.events import Filled
from slidegate.core.prices import BUY, SELL
from tools.benchmarks.worst_cases import SPREAD, WHOLE, Floor


def filled(events):
    return {each.ticket.order_id for each in events if isinstance(each, Filled)}


def test_an_all_or_none_order_fills_when_the_order_in_its_way_is_cancelled():
    floor = Floor()
    seven, six, four = (floor.ticket(SELL, size, 200, **WHOLE) for size in (7, 6, 4))
    bid = floor.ticket(BUY, 10, 200, **WHOLE)
    assert not filled(floor.apply(seven, six, four, bid) + floor.flicker(BUY, 1, 100))
    assert filled(floor.apply(Cancel(seven))) == {six.order_id, four.order_id, bid.order_id}


def test_each_strategy_trades_when_a_shared_leg_has_the_size_for_its_ratio():
    floor = Floor()
    floor.make_markets("B")
    floor.enter(SELL, 1, 110)
    spreads = {}
    for ratio in (5, 3):
        floor.apply(DefineStrategy(f"R{ratio}", (("A", ratio), ("B", -1))))
        spreads[ratio] = floor.ticket(BUY, 1, 110 * ratio - 100, **SPREAD | {"symbol": f"R{ratio}"})
        floor.apply(spreads[ratio])
    assert not filled(floor.enter(SELL, 1, 110))
    assert spreads[3].order_id in filled(floor.enter(SELL, 1, 110))
    floor.enter(SELL, 4, 110)
    assert spreads[5].order_id in filled(floor.enter(SELL, 1, 110))


def test_an_order_behind_a_complex_only_one_legs_when_the_market_reaches_it():
    floor = Floor()
    floor.make_markets("A")
    floor.make_markets("B")
    floor.enter(BUY, 1, 11, complex_only=True, **SPREAD)
    behind = floor.ticket(BUY, 1, 8, **SPREAD)
    assert not filled(floor.apply(behind) + floor.enter(SELL, 1, 109))
    assert behind.order_id in filled(floor.enter(SELL, 1, 108))
