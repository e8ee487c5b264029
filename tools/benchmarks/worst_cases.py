"""Commands that change little, each against the book that would make it dear. They drive an engine directly.

A case fills a `Floor` with `count` orders or strategies, and gives a function that can be called again and again.
"""

from slidegate.core.commands import (
    AwayQuote,
    Cancel,
    DefineStrategy,
    Function,
    Modify,
    Press,
    RestrictShortSales,
    SetStatus,
    Status,
    Ticket,
)
from slidegate.core.engine import Engine
from slidegate.core.prices import ALL_PENNY, BUY, CENT, SELL, STOCK
from slidegate.core.terms import ADJUST, OPT_OUT, Lifetime, Modifier, Prevention, Terms
from slidegate.core.venues import VENUES

LARGE = 10**6
IOC = {"lifetime": Lifetime.IOC}
WHOLE = {"all_or_none": True, "hidden": True}
SPREAD = {"symbol": "S", "legs": 2, "net_limit": True}


class Floor:
    def __init__(self, venue="c1-options"):
        self.engine = Engine(VENUES[venue], ALL_PENNY if venue.endswith("options") else STOCK, first_id=10**12)
        self.last_id = 0
        self.apply(DefineStrategy("S", (("A", 1), ("B", -1))))

    def apply(self, *commands):
        return [event for command in commands for event in self.engine.apply(command, 0)]

    def ticket(self, sign, quantity, cents, symbol="A", **terms):
        self.last_id += 1
        return Ticket(self.last_id, b"", symbol, quantity, cents * CENT, Terms(sign, **{"mode": ADJUST} | terms))

    def enter(self, *order, count=1, **terms):
        return self.apply(*[self.ticket(*order, **terms) for _ in range(count)])

    def flicker(self, *order, **terms):
        ticket = self.ticket(*order, **terms)
        return self.apply(ticket, Cancel(ticket))

    def make_markets(self, symbol):
        self.enter(BUY, LARGE, 100, symbol)
        self.enter(SELL, LARGE, 110, symbol)


def against(venue, resting, size, incoming, quantity=1):
    def case(count):
        floor = Floor(venue)
        floor.enter(SELL, size, 200, count=count, **resting)
        return lambda: floor.flicker(BUY, quantity, 200, **incoming)

    return case


def all_or_none_that_waits(count):
    floor = Floor()
    floor.enter(BUY, 10, 200, count=count, **WHOLE)
    return lambda: floor.flicker(SELL, 1, 200)


def all_or_none_on_both_sides(count):
    floor = Floor()
    floor.enter(BUY, 10, 200, count=count, **WHOLE)
    floor.enter(SELL, 7, 200, count=count, **WHOLE)
    return lambda: floor.flicker(BUY, 1, 100)


def all_or_none_of_many_sizes(count):
    floor = Floor()
    floor.enter(SELL, 10_000, 200, count=2, **WHOLE)
    for number in range(count):
        floor.enter(BUY, 10_001 + number, 200, **WHOLE)
    return lambda: floor.flicker(BUY, 1, 100)


def minimums_of_many_sizes(count):
    floor = Floor("bzx-equities")
    floor.enter(SELL, 1000 * LARGE, 200, hidden=True, min_quantity=2)
    for number in range(count):
        floor.enter(SELL, LARGE, 200, hidden=True, min_quantity=3 + number)
    return lambda: floor.enter(BUY, 10_000, 200, **IOC)


def one_swap_behind_minimums(count):
    floor = Floor("bzx-equities")
    floor.enter(SELL, 100, 200, count=count, hidden=True, min_quantity=10)
    floor.enter(SELL, LARGE, 200, hidden=True, min_quantity=10, swaps=True)
    return lambda: floor.enter(BUY, 100, 200, post_only=True)


def levels_that_show_nothing(count):
    floor = Floor("bzx-equities")
    for number in range(count):
        floor.enter(BUY, 100, 200 + number, hidden=True)
    return lambda: floor.flicker(BUY, 100, 100)


def levels_of_all_or_none_in_a_leg(count):
    floor = Floor()
    floor.make_markets("A")
    floor.make_markets("B")
    floor.enter(SELL, LARGE, 10_000, "C")
    floor.apply(DefineStrategy("T", (("C", 1), ("B", -1))))
    for number in range(count):
        floor.enter(SELL, 10, 200 + number, "C", **WHOLE)
    return lambda: floor.enter(BUY, 1, 9900, **SPREAD | {"symbol": "T"})


def modify_that_is_refused(count):
    floor = Floor("bzx-equities")
    oldest = floor.ticket(BUY, 100, 200, mode=OPT_OUT, post_only=True, refused_by_reject=True)
    floor.apply(oldest)
    floor.enter(BUY, 100, 200, count=count)
    floor.enter(SELL, 100, 201)
    return lambda: floor.apply(Modify(Ticket(oldest.order_id, b"", "A", 100, 201 * CENT, oldest.terms)))


def stops_that_wait(count):
    floor = Floor()
    floor.enter(BUY, 1, 0, count=count, stop_price=500 * CENT)
    floor.enter(SELL, LARGE, 200)
    return lambda: floor.enter(BUY, 1, 200)


def restriction(count, **terms):
    floor = Floor("bzx-equities")
    floor.enter(SELL, 100, 200, count=count, short=True, **terms)
    return lambda: floor.apply(RestrictShortSales("A", True), RestrictShortSales("A", False))


def restriction_over_slid_short_sales(count):
    floor = Floor("bzx-equities")
    floor.apply(AwayQuote("A", 200 * CENT, 100, 210 * CENT, 100))
    floor.enter(SELL, 100, 190, count=count, short=True)
    return lambda: floor.apply(RestrictShortSales("A", True), RestrictShortSales("A", False))


def halt(count):
    floor = Floor()
    for number in range(count):
        floor.enter(BUY, 1, 200, f"X{number}", **WHOLE)
    return lambda: floor.apply(SetStatus(Status.HALTED), SetStatus(Status.TRADING))


def strategies_on_a_leg(count, cents=-50, move=109, **terms):
    floor = Floor()
    floor.make_markets("A")
    for number in range(count):
        floor.make_markets(f"X{number}")
        floor.apply(DefineStrategy(f"S{number}", (("A", 1), (f"X{number}", -1))))
        floor.enter(BUY, 1, cents, **SPREAD | {"symbol": f"S{number}"} | terms)
    return lambda: floor.flicker(SELL, 1, move)


def strategies_short_of_size(count):
    floor = Floor()
    floor.make_markets("A")
    for number in range(count):
        floor.enter(BUY, 1, 50, f"X{number}")
        floor.apply(DefineStrategy(f"S{number}", (("A", 1), (f"X{number}", -2))))
        floor.enter(BUY, 1, 10, **SPREAD | {"symbol": f"S{number}"})
    return lambda: floor.flicker(SELL, 1, 110)


def complex_only_through_the_legs(count):
    floor = Floor()
    floor.make_markets("A")
    floor.make_markets("B")
    floor.enter(BUY, 1, 11, count=count, complex_only=True, **SPREAD)
    return lambda: floor.flicker(SELL, 1, 109)


def legging(count):
    floor = Floor()
    floor.enter(SELL, LARGE, 110, count=count)
    floor.make_markets("B")
    return lambda: floor.enter(BUY, 1, 10, prevention=Prevention(Modifier.CANCEL_NEWEST, "F"), **SPREAD)


def on_par(count, preview):
    floor = Floor()
    floor.enter(SELL, 2 * LARGE, 200, customer=preview)
    floor.enter(SELL, 1, 201 if preview else 200, count=count)
    ticket = floor.ticket(BUY, 5, 205, workstation="W")
    floor.apply(ticket)
    press = Press(ticket, Function.TB)
    return lambda: floor.engine.preview(press, 0) if preview else floor.apply(press)


def preview_of_a_deep_price(count, size=10, **terms):
    floor = Floor()
    floor.enter(SELL, size, 200, count=count, **terms)
    ticket = floor.ticket(BUY, 5, 205, workstation="W")
    floor.apply(ticket)
    return lambda: floor.engine.preview(Press(ticket, Function.TA), 0)


CASES = {
    "one lot, pro rata": against("c2-options", {}, LARGE, {}),
    "one lot, customer pro rata": against("c1-options", {"customer": True}, LARGE, {}),
    "one lot with trade prevention": against(
        "c2-options",
        {"prevention": Prevention(Modifier.CANCEL_NEWEST, "A")},
        LARGE,
        {"prevention": Prevention(Modifier.CANCEL_NEWEST, "B"), "lifetime": Lifetime.FOK},
    ),
    "a FOK order that fails": against("bzx-options", {}, 1, {"lifetime": Lifetime.FOK}, LARGE),
    "one lot against all-or-none orders": against("c1-options", WHOLE, 10, IOC),
    "one lot against MinQty orders": against("bzx-equities", {"hidden": True, "min_quantity": 10}, 10, IOC),
    "a quote against market makers": against("c1-options", {"market_maker": True}, 1, {"spares_makers": True}),
    "a quote against its own firm's market makers": against(
        "c1-options",
        {"market_maker": True, "prevention": Prevention(Modifier.CANCEL_NEWEST, "A")},
        1,
        {"spares_makers": True, "prevention": Prevention(Modifier.CANCEL_NEWEST, "A")},
    ),
    "a swap behind MinQty orders": one_swap_behind_minimums,
    "a fill among MinQty orders of many sizes": minimums_of_many_sizes,
    "an order away from all-or-none orders of many sizes": all_or_none_of_many_sizes,
    "Post Only against orders that do not swap": against("bzx-equities", {"hidden": True}, 1, {"post_only": True}),
    "an order too small for waiting all-or-none orders": all_or_none_that_waits,
    "all-or-none orders on both sides that do not fit": all_or_none_on_both_sides,
    "a cancel under prices that show nothing": levels_that_show_nothing,
    "legging under prices that hold only all-or-none orders": levels_of_all_or_none_in_a_leg,
    "a modify that is refused": modify_that_is_refused,
    "a trade that elects no stop": stops_that_wait,
    "a short-sale restriction": restriction,
    "a restriction over hidden short sales": lambda count: restriction(count, hidden=True),
    "a restriction over re-priced short sales": restriction_over_slid_short_sales,
    "a halt and its end": halt,
    "a move in a leg of many strategies": strategies_on_a_leg,
    "an order behind a leg of marketable strategies": lambda count: strategies_on_a_leg(
        count, 11, 120, complex_only=True
    ),
    "a move in a leg of many complex-only strategies": lambda count: strategies_on_a_leg(count, 11, complex_only=True),
    "more size in a leg of strategies that lack it in another": strategies_short_of_size,
    "a move in a leg of complex-only orders": complex_only_through_the_legs,
    "legging into a deep level": legging,
    "TB with no customers": lambda count: on_par(count, False),
    "a PAR preview": lambda count: on_par(count, True),
    "a PAR preview of a deep price": preview_of_a_deep_price,
    "a PAR preview of all-or-none orders": lambda count: preview_of_a_deep_price(count, 2, **WHOLE),
    "a PAR preview of many customers": lambda count: preview_of_a_deep_price(count, customer=True),
}
