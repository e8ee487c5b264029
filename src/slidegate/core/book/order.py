"""A live order, and the queue that holds orders of one price and priority class. Prices here are ranks."""

from __future__ import annotations

from typing import Final

from mypy_extensions import mypyc_attr

from slidegate.core.book.depth import SHALLOW, Depth
from slidegate.core.commands import Ticket
from slidegate.core.prices import FAR, signed

# Priority classes at one price, first served first. Customers have their own only where the allocation says so.
CUSTOMER: Final = 0
DISPLAYED: Final = 1
HIDDEN: Final = 2
PEGGED: Final = 3
MIDPOINT: Final = 4
MIN_QUANTITY: Final = 5
CUSTOMER_RESERVE: Final = 6
RESERVE: Final = 7
CUSTOMER_ALL_OR_NONE: Final = 8
ALL_OR_NONE: Final = 9
TIER_BITS: Final = 4

# How an order's displayed price stood against the NBBO when it was booked.
BEHIND: Final = 0
JOINED: Final = 1
SET: Final = 2


# Hidden from the garbage collector, which is why an `Engine` unlinks its orders when it goes.
@mypyc_attr(acyclic=True)
class Order:
    """`cap >= allowed >= working`, and for a visible order `working >= displayed`.

    `cap` is the limit, lowered for good by the single modes and moved by a peg. `allowed` is as much of it as the NBBO
    lets the order work at, and `high` the most that ever was. `working` is less only while it has stepped back.
    """

    def __init__(self, ticket: Ticket) -> None:
        terms = ticket.terms
        # First, so that unlinking a neighbour touches only one of this order's cache lines.
        self.ahead: Order | None = None
        self.behind: Order | None = None
        self.ticket = ticket
        self.terms = terms
        self.sign = terms.sign
        self.leaves = ticket.quantity
        self.cap = signed(ticket.limit, terms.sign) if ticket.limit or terms.net_limit else FAR
        self.allowed = 0
        self.high = 0
        self.working = 0
        self.displayed = 0
        self.shown = 0
        self.filled = 0
        self.notional = 0
        self.modifies = 0
        self.stamp = 0
        self.shown_at = 0
        self.standing = BEHIND
        self.tier = DISPLAYED
        self.public_id = ticket.order_id
        self.waiting = False
        self.represented = False
        self.watched = False
        self.queue: Queue | None = None
        self.level: Queue | None = None
        # While it drills through: when its next step is due, the price that it has reached, and the size of a step.
        self.drill_ns = 0
        self.drill_price = 0
        self.drill_amount = 0
        # The contra NBBO when it was elected, which the stops of one election share.
        self.elected_at = FAR

    def refile(self) -> None:
        """Call it after changing the size or the terms of an order that may be in a queue."""
        if self.queue is not None and self.queue.depth is not None:
            self.queue.depth.remove(self)
            self.queue.depth.add(self)

    def minimum(self) -> int:
        """The least that it will trade."""
        return self.leaves if self.terms.all_or_none else min(self.terms.min_quantity, self.leaves)


class Queue:
    """A level of a `Ladder`. Its orders are linked in time priority, so that leaving costs the same at any depth."""

    def __init__(self, key: int, rank: int, tier: int) -> None:
        self.key = key
        self.rank = rank
        self.tier = tier
        # Its orders trade only some least quantity.
        self.conditional = tier == MIN_QUANTITY or tier >= CUSTOMER_ALL_OR_NONE
        self.depth: Depth | None = None
        # In a preview's copy of a book: the size that the real queue has beyond the orders that were copied.
        self.uncopied = 0
        self.count = 0
        self.shown_here = 0
        self.closed = False
        self.lower: Queue | None = None
        self.higher: Queue | None = None
        self.first: Order | None = None
        self.last: Order | None = None
        self.merged: Order | None = None

    def insert(self, order: Order) -> None:
        ahead = self.last
        if ahead is not None and ahead.stamp > order.stamp:
            ahead = self._last_before(order.stamp)
            self.merged = order
        behind = self.first if ahead is None else ahead.behind
        order.queue = self
        order.ahead = ahead
        order.behind = behind
        if ahead is None:
            self.first = order
        else:
            ahead.behind = order
        if behind is None:
            self.last = order
        else:
            behind.ahead = order
        if self.depth is not None:
            self.depth.add(order)

    def remove(self, order: Order) -> None:
        ahead = order.ahead
        behind = order.behind
        if ahead is None:
            self.first = behind
        else:
            ahead.behind = behind
        if behind is None:
            self.last = ahead
        else:
            behind.ahead = ahead
        if self.merged is order:
            self.merged = None
        order.queue = order.ahead = order.behind = None
        if self.depth is not None:
            self.depth.remove(order)
            if self.first is None:
                self.depth = None

    def indexed(self) -> Depth:
        if self.depth is None:
            self.depth = Depth(self.orders())
        return self.depth

    def orders(self) -> list[Order]:
        found = []
        order = self.first
        while order is not None:
            found.append(order)
            order = order.behind
        return found

    def _last_before(self, stamp: int) -> Order | None:
        # Orders that keep their priority come in time order, so the search goes on from the one before.
        order = self.merged or self.last
        for _ in range(SHALLOW):
            if order is not None and order.stamp > stamp:
                order = order.ahead
            elif order is not None and order.behind is not None and order.behind.stamp < stamp:
                order = order.behind
            else:
                return order
        return self.indexed().before(stamp)
