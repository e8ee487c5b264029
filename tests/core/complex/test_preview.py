"""A PAR preview copies only some orders of a deep price, and must still say exactly what the press will do."""

from random import Random

import pytest

from slidegate.core.commands import DefineStrategy, Function, Press
from slidegate.core.engine import Engine
from slidegate.core.events import Filled, LegFilled, PressRefused
from slidegate.core.prices import ALL_PENNY, BUY, CENT, SELL
from slidegate.core.venues import VENUES, Allocation
from tools.benchmarks.worst_cases import SPREAD, WHOLE, Floor


def outcome(events):
    fills = [each for each in events if isinstance(each, Filled | LegFilled)]
    refusals = [each.rule for each in events if isinstance(each, PressRefused)]
    return [(each.ticket.order_id, each.quantity, each.price) for each in fills], refusals


@pytest.mark.parametrize("allocation", Allocation)
def test_a_preview_of_deep_prices_is_what_the_press_does(allocation):
    for seed in range(25):
        random, floor = Random(seed), Floor()
        floor.engine = Engine(VENUES["c1-options"], ALL_PENNY, allocation, 10**12)
        floor.apply(DefineStrategy("S", (("A", 1), ("B", -1))))
        customers = random.choice([0, 0.05, 0.5, 0.95])
        for sign, cents, where in ((SELL, 110, {}), (BUY, 100, {"symbol": "B"}), (SELL, 9, SPREAD)):
            for _ in range(random.choice([3, 40])):
                size, terms = random.choice([1, 1, 2, 9, 60]), {"max_floor": random.choice([0, 0, 1])}
                floor.enter(sign, size, cents, customer=random.random() < customers, **where, **terms)
        for _ in range(6):
            cents, where = random.choice([(110, {}), (10, SPREAD)])
            ticket = floor.ticket(BUY, random.randint(1, 8), cents, workstation="W", **where)
            floor.apply(ticket)
            press = Press(ticket, random.choice(list(Function)), price=cents * CENT)
            assert outcome(floor.engine.preview(press, 0)) == outcome(floor.apply(press)), f"seed {seed}"


@pytest.mark.parametrize("allocation", Allocation)
def test_a_preview_of_many_all_or_none_orders_is_what_the_press_does(allocation):
    for seed in range(15):
        random, floor = Random(seed), Floor()
        floor.engine = Engine(VENUES["c1-options"], ALL_PENNY, allocation, 10**12)
        floor.enter(SELL, random.randint(1, 9), 110)
        for _ in range(60):
            floor.enter(SELL, random.choice([1, 2, 3, 3, 5, 7, 20]), 110, customer=random.random() < 0.2, **WHOLE)
        for _ in range(8):
            ticket = floor.ticket(BUY, random.randint(1, 12), 110, workstation="W")
            floor.apply(ticket)
            press = Press(ticket, random.choice([Function.TA, Function.TB, Function.SWEEP]))
            assert outcome(floor.engine.preview(press, 0)) == outcome(floor.apply(press)), f"seed {seed}"


def test_a_customer_beyond_the_orders_reach_enables_tb_in_the_preview_too():
    floor = Floor()
    floor.make_markets("A")
    floor.make_markets("B")
    floor.enter(SELL, 9, 5, **SPREAD)
    floor.enter(SELL, 9, 6, customer=True, **SPREAD)
    ticket = floor.ticket(BUY, 1, 10, workstation="W", **SPREAD)
    floor.apply(ticket)
    assert outcome(floor.engine.preview(Press(ticket, Function.TB), 0)) == ([], [])
