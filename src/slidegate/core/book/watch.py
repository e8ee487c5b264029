"""Indexes of the orders that a market move would affect, so that a move visits no others."""

from bisect import bisect_left, insort
from enum import Enum, auto
from typing import Final

from slidegate.core.book.order import Order
from slidegate.core.prices import FAR
from slidegate.core.terms import Peg

# The lowest threshold of a watch with no orders.
NONE: Final = 2 * FAR


class Watch:
    """Orders by threshold. An order is due when the watched value is above its threshold."""

    def __init__(self) -> None:
        self.lowest = NONE
        self.thresholds: dict[int, int] = {}
        self.groups: dict[int, dict[int, Order]] = {}
        # There are few distinct thresholds, so a plain list is the quickest way to keep them in order.
        self.in_order: list[int] = []

    def add(self, order: Order, threshold: int) -> None:
        self.discard(order)
        if threshold not in self.groups:
            self.groups[threshold] = {}
            insort(self.in_order, threshold)
            self.lowest = self.in_order[0]
        self.groups[threshold][order.ticket.order_id] = order
        self.thresholds[order.ticket.order_id] = threshold

    def discard(self, order: Order) -> None:
        threshold = self.thresholds.pop(order.ticket.order_id, None)
        if threshold is None:
            return
        group = self.groups[threshold]
        del group[order.ticket.order_id]
        if not group:
            del self.groups[threshold]
            self.in_order.pop(bisect_left(self.in_order, threshold))
            self.lowest = self.in_order[0] if self.in_order else NONE

    def collect(self, value: int, due: dict[int, Order]) -> None:
        for threshold in self.in_order:
            if threshold >= value:
                break
            due.update(self.groups[threshold])


# Stands in for each watch that a side has never used, so that a look at all of them touches little memory.
_UNUSED: Final = Watch()


class Move(Enum):
    AWAY_FALLS = auto()
    AWAY_RISES = auto()
    NBBO_FALLS = auto()
    NBBO_RISES = auto()
    COVER_COMES = auto()
    COVER_LEAVES = auto()
    ALL_OR_NONE = auto()
    STOPS = auto()


class Watches:
    """One side's watches. Those that wait for a fall hold negated thresholds and watch a contra rank as it is."""

    def __init__(self) -> None:
        self.away_falls = self.away_rises = self.nbbo_falls = self.nbbo_rises = _UNUSED
        self.cover_comes = self.cover_leaves = self.all_or_none = self.stops = _UNUSED
        self.pegs: dict[Peg, Watch] = {}
        self.references: dict[Peg, int] = {}
        # The rises that short sales wait for, by whether the stock is restricted. Each is filed for both cases.
        self.short_sales: dict[bool, Watches] = {}
        self.all: list[Watch] = []

    def add(self, move: Move, order: Order, threshold: int) -> None:
        if move is Move.AWAY_FALLS:
            watch = self.away_falls = self._own(self.away_falls)
        elif move is Move.AWAY_RISES:
            watch = self.away_rises = self._own(self.away_rises)
        elif move is Move.NBBO_FALLS:
            watch = self.nbbo_falls = self._own(self.nbbo_falls)
        elif move is Move.NBBO_RISES:
            watch = self.nbbo_rises = self._own(self.nbbo_rises)
        elif move is Move.COVER_COMES:
            watch = self.cover_comes = self._own(self.cover_comes)
        elif move is Move.COVER_LEAVES:
            watch = self.cover_leaves = self._own(self.cover_leaves)
        elif move is Move.ALL_OR_NONE:
            watch = self.all_or_none = self._own(self.all_or_none)
        else:
            watch = self.stops = self._own(self.stops)
        watch.add(order, threshold)

    def peg(self, peg: Peg) -> Watch:
        """The watch on one kind of reference price."""
        watch = self.pegs[peg] = self._own(self.pegs.get(peg, _UNUSED))
        return watch

    def of_short_sales(self, restricted: bool) -> "Watches":
        if not self.short_sales:
            self.short_sales = {False: Watches(), True: Watches()}
        return self.short_sales[restricted]

    def discard(self, order: Order) -> None:
        if self.short_sales:
            for watches in self.short_sales.values():
                watches.discard(order)
        for watch in self.all:
            if watch.lowest != NONE:
                watch.discard(order)

    def _own(self, watch: Watch) -> Watch:
        if watch is _UNUSED:
            watch = Watch()
            self.all.append(watch)
        return watch
