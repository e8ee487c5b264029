"""Indexes of the orders that a market move would affect, so that a move visits no others."""

from bisect import bisect_left, insort

from slidegate.core.book.order import Order
from slidegate.core.prices import FAR
from slidegate.core.terms import Peg


class Watch:
    """Orders by threshold. An order is due when the watched value is above its threshold."""

    def __init__(self) -> None:
        self.lowest = 2 * FAR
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
            self.lowest = self.in_order[0] if self.in_order else 2 * FAR

    def collect(self, value: int, due: dict[int, Order]) -> None:
        for threshold in self.in_order:
            if threshold >= value:
                break
            due.update(self.groups[threshold])


class Watches:
    """One side's watches. Those that wait for a fall hold negated thresholds and watch a contra rank as it is."""

    def __init__(self) -> None:
        self.away_falls = Watch()
        self.away_rises = Watch()
        self.nbbo_falls = Watch()
        self.nbbo_rises = Watch()
        self.cover_comes = Watch()
        self.cover_leaves = Watch()
        self.all_or_none = Watch()
        self.stops = Watch()
        self.pegs: dict[Peg, Watch] = {}
        self.references: dict[Peg, int] = {}
        self.all = [
            self.away_falls, self.away_rises, self.nbbo_falls, self.nbbo_rises, self.cover_comes, self.cover_leaves,
            self.all_or_none, self.stops,
        ]  # fmt: skip

    def peg(self, peg: Peg) -> Watch:
        """The watch on one kind of reference price."""
        watch = self.pegs.get(peg)
        if watch is None:
            watch = self.pegs[peg] = Watch()
            self.all.append(watch)
        return watch

    def discard(self, order: Order) -> None:
        for watch in self.all:
            if watch.thresholds:
                watch.discard(order)
