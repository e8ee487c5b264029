"""One side of a book: its queues by working price, its displayed prices and the away quote. Prices here are ranks."""

from slidegate.core.book.ladder import Ladder
from slidegate.core.book.order import TIER_BITS, Order, Queue
from slidegate.core.prices import FAR


class Side:
    def __init__(self) -> None:
        self.queues = Ladder()
        self.top: Queue | None = None
        # Most orders are displayed where they work, and their queues count them. These count the rest by displayed
        # rank: orders that are slid or at a dark penny, and visible pegs, which their own reference must leave out.
        self.slid: Ladder | None = None
        self.pegs: Ladder | None = None
        self.unpegged = -FAR
        self.displayed = -FAR
        self.away = -FAR
        self.away_size = 0
        self.national = -FAR

    def quote_away(self, rank: int, size: int) -> None:
        self.away = rank
        self.away_size = size
        self.national = max(rank, self.displayed)

    def add(self, order: Order) -> None:
        self.enqueue(order, order.tier)
        if order.terms.hidden:
            return
        if not _shown_in_place(order):
            order.level = self._tally(order).occupy(order.displayed, order.displayed, 0)
        if order.terms.peg is None and order.displayed > self.unpegged:
            self.unpegged = order.displayed
        if order.displayed > self.displayed:
            self.displayed = order.displayed
            self.national = max(self.away, order.displayed)

    def remove(self, order: Order) -> None:
        self.dequeue(order)
        if order.level is not None:
            self._tally(order).vacate(order.level)
            order.level = None
        if order.displayed >= self.unpegged and not order.terms.hidden:
            queue = self.top
            while queue is not None and not queue.shown_here:
                queue = self.after(queue)
            self.unpegged = max(-FAR if queue is None else queue.rank, _best(self.slid))
            self.displayed = max(self.unpegged, _best(self.pegs))
            self.national = max(self.away, self.displayed)

    def enqueue(self, order: Order, tier: int) -> None:
        queue = self.queues.occupy((order.working << TIER_BITS) - tier, order.working, tier)
        queue.insert(order)
        if _shown_in_place(order):
            queue.shown_here += 1
        self.top = self.queues.top

    def dequeue(self, order: Order) -> None:
        queue = order.queue
        assert queue is not None
        queue.remove(order)
        if _shown_in_place(order):
            queue.shown_here -= 1
        self.queues.vacate(queue)
        self.top = self.queues.top

    def after(self, queue: Queue) -> Queue | None:
        return self.queues.after(queue)

    def firm(self) -> int:
        """The best working rank of the orders that trade any quantity."""
        queue = self.top
        while queue is not None and queue.conditional:
            queue = self.after(queue)
        return -FAR if queue is None else queue.rank

    def reference(self) -> int:
        """The national best without our own pegs."""
        return max(self.away, self.unpegged)

    def orders(self) -> list[Order]:
        found: list[Order] = []
        queue = self.top
        while queue is not None:
            found += queue.orders()
            queue = self.after(queue)
        return found

    def _tally(self, order: Order) -> Ladder:
        if order.terms.peg is None:
            self.slid = self.slid or Ladder()
            return self.slid
        self.pegs = self.pegs or Ladder()
        return self.pegs


def _shown_in_place(order: Order) -> bool:
    return order.displayed == order.working and not order.terms.hidden and order.terms.peg is None


def _best(ladder: Ladder | None) -> int:
    return -FAR if ladder is None or ladder.top is None else ladder.top.rank
