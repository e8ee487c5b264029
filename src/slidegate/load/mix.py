"""The seeded mix: every choice is drawn, and its frame built, before the run starts.

Prices are nickels near 2.00, which every tick table allows. The away market is a dime wide and wanders over three
places. Most orders rest beyond all of them. The others are priced within its reach, so whether one rests, slides or
trades depends on where the away market is and on who has slid before it.
"""

from functools import cache
from random import Random
from typing import Any, Final

from slidegate.core.prices import CENT
from slidegate.core.terms import MULTIPLE_SLIDE
from slidegate.core.venues import VENUES
from slidegate.load.frames import Stencil, named, stencil
from slidegate.load.plan import QUOTES_PER_UPDATE, Plan
from slidegate.wire.boe3 import BOE3

NICKEL: Final = 5 * CENT
MIDDLE: Final = 40 * NICKEL
AWAY_MIDDLES: Final = (MIDDLE - NICKEL, MIDDLE, MIDDLE + NICKEL)
NEW: Final = 0
CANCEL: Final = 1
MODIFY: Final = 2

# Primes, so that the draws do not keep step with the symbols.
_DRAWS: Final = 8191
_UPDATES: Final = 251
_SHARES: Final = {NEW: 46, CANCEL: 39, MODIFY: 15}
_BOLD_SHARE: Final = 0.2
# In nickels towards the other side.
_BOLD: Final = (0, 1, 2, 2)
_RESTING: Final = (-3, -4, -5, -6)
_QUOTED: Final = (-2, -3, -4, -5)
_LOTS: Final = (1, 2, 5, 10)
_SIDES: Final = ("1", "2")

# What to do; the side and frame if that is a new order; and the frames, by side, if it is a modify.
Draw = tuple[int, int, Stencil, tuple[Stencil, ...]]


class Mix:
    """Shared by the ports of a worker, which each start at a place of their own."""

    def __init__(self, plan: Plan) -> None:
        venue = VENUES[plan.venue]
        self._dialect = dialect = plan.dialect
        self._random = random = Random(plan.seed)
        self._lot = venue.round_lot
        options = venue.market == "options"
        self._party = {"Capacity": "F", "OpenClose": "O"} if options else {"Capacity": "P"}
        # The port's default, and the mode that follows the away market for as long as the order lives.
        self._modes = ("V", "M" if MULTIPLE_SLIDE in venue.modes else "m")
        self._new_order = cache(self._build_order)
        self._modify = cache(self._build_modify)

        shuffled = random.sample(plan.symbols, len(plan.symbols))
        # These and the updates are by the port's unit, which is 0 if it reaches all.
        self.symbols = {unit: _within(plan, unit, shuffled) for unit in {login.unit for login in plan.logins}}
        self.draws = [self._draw(kind) for kind in random.choices(list(_SHARES), list(_SHARES.values()), k=_DRAWS)]
        self.cancels_are_timed = options and dialect is not BOE3
        timed: dict[str, Any] = {"SendTime": 1} if self.cancels_are_timed else {}
        self.cancel = stencil(dialect, "Cancel Order", ("SequenceNumber", "OrigClOrdID", *timed), **timed)
        self.updates: dict[int, list[tuple[Stencil, int, int]]] = {}
        for unit in sorted({login.unit for login in plan.logins if login.role == "quote"}):
            numbers = plan.classes_of(unit)
            self.updates[unit] = [self._update(plan.classes, random.choice(numbers)) for _ in range(_UPDATES)]

    def _draw(self, kind: int) -> Draw:
        random = self._random
        side = random.randrange(len(_SIDES))
        reach = random.choice(_BOLD if random.random() < _BOLD_SHARE else _RESTING)
        order = self._new_order(side, reach, random.choice(_LOTS), random.choice(self._modes))
        return kind, side, order, (self._modify(0, reach), self._modify(1, reach))

    def _build_order(self, side: int, reach: int, lots: int, mode: str) -> Stencil:
        fields = {"Side": _SIDES[side], "OrderQty": lots * self._lot, "Price": _price(side, reach), **self._party}
        name, holes = named(self._dialect, "New Order"), ("SequenceNumber", "ClOrdID", "Symbol")
        return stencil(self._dialect, name, holes, Symbol="", RoutingInst="B", DisplayIndicator=mode, **fields)

    def _build_modify(self, side: int, reach: int) -> Stencil:
        # Never a decrease, so a partly filled order always stays open.
        fields = {"OrderQty": max(_LOTS) * self._lot, "Price": _price(side, reach)}
        return stencil(self._dialect, "Modify Order", ("SequenceNumber", "ClOrdID", "OrigClOrdID"), **fields)

    def _update(self, classes: tuple[tuple[str, ...], ...], number: int) -> tuple[Stencil, int, int]:
        """A Quote Update, the number of its class, and how many quotes it holds."""
        random, version_3 = self._random, self._dialect is BOE3
        symbols = random.sample(classes[number], min(len(classes[number]), QUOTES_PER_UPDATE // len(_SIDES)))
        quotes = [
            {
                "QuoteSymbol" if version_3 else "Symbol": symbol,
                "Side": code,
                "OpenClose": "O",
                "Price": _price(side, random.choice(_QUOTED)),
                "OrderQty": random.choice(_LOTS),
            }
            for symbol in symbols
            for side, code in enumerate(_SIDES)
        ]
        holes = ("SequenceNumber", "QuoteUpdateID", "ClearingAccount", "SendTime")
        terms = {"PostingInstruction": "B", "SessionEligibility": "R"} | ({} if version_3 else {"Capacity": "M"})
        return stencil(self._dialect, "Quote Update", holes, Quotes=quotes, **terms), number, len(quotes)


def _within(plan: Plan, unit: int, symbols: list[str]) -> list[bytes]:
    reached = {symbol for number in plan.classes_of(unit) for symbol in plan.classes[number]}
    return [symbol.encode() for symbol in symbols if symbol in reached]


def _price(side: int, reach: int) -> int:
    return MIDDLE + (-reach if side else reach) * NICKEL
