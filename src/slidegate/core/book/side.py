"""One side of a book: its queues by working price, its displayed prices and the away quote. Prices here are ranks."""

from sortedcontainers import SortedDict

from slidegate.core.book.depth import SHALLOW
from slidegate.core.book.ladder import Ladder
from slidegate.core.book.order import TIER_BITS, Order, Queue
from slidegate.core.prices import FAR


class Landmarks:
    """By key, the queues that display at their own price, and those whose orders trade any quantity."""

    def __init__(self) -> None:
        self.shown: SortedDict[int, Queue] = SortedDict()
        self.firm: SortedDict[int, Queue] = SortedDict()

    def note(self, queue: Queue) -> None:
        _note(self.shown, queue, queue.shown_here > 0)
        _note(self.firm, queue, queue.count > 0 and not queue.conditional)


class Side:
    def __init__(self) -> None:
        self.queues = Ladder()
        self.top: Queue | None = None
        # Most orders are displayed where they work, and their queues count them. These count the rest by displayed
        # rank: orders that are slid or at a dark penny, and visible pegs, which their own reference must leave out.
        self.slid: Ladder | None = None
        self.pegs: Ladder | None = None
        # Made when a walk down from the top first proves long, and dropped when the side empties.
        self.landmarks: Landmarks | None = None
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
            if queue is not None and not queue.shown_here:
                queue = self._first(True)
            self.unpegged = max(-FAR if queue is None else queue.rank, _best(self.slid))
            self.displayed = max(self.unpegged, _best(self.pegs))
            self.national = max(self.away, self.displayed)

    def enqueue(self, order: Order, tier: int) -> None:
        queue = self.queues.occupy((order.working << TIER_BITS) - tier, order.working, tier)
        queue.insert(order)
        if _shown_in_place(order):
            queue.shown_here += 1
        self.top = self.queues.top
        if self.landmarks is not None:
            self.landmarks.note(queue)

    def dequeue(self, order: Order) -> None:
        queue = order.queue
        assert queue is not None
        queue.remove(order)
        if _shown_in_place(order):
            queue.shown_here -= 1
        self.queues.vacate(queue)
        self.top = self.queues.top
        if self.landmarks is not None:
            self.landmarks.note(queue)
            if self.top is None:
                self.landmarks = None

    def after(self, queue: Queue) -> Queue | None:
        return self.queues.after(queue)

    def firm(self) -> int:
        """The best working rank of the orders that trade any quantity."""
        queue = self.firm_top()
        return -FAR if queue is None else queue.rank

    def firm_top(self) -> Queue | None:
        return self._first(False) if self.top is not None and self.top.conditional else self.top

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

    def _first(self, shown: bool) -> Queue | None:
        """The best queue that displays at its own price, or else the best that is not conditional."""
        if self.landmarks is None:
            queue = self.top
            for _ in range(SHALLOW):
                if queue is None or (queue.shown_here > 0 if shown else not queue.conditional):
                    return queue
                queue = self.after(queue)
            self.landmarks = Landmarks()
            queue = self.top
            while queue is not None:
                self.landmarks.note(queue)
                queue = self.after(queue)
        queues = self.landmarks.shown if shown else self.landmarks.firm
        return queues.peekitem(-1)[1] if queues else None

    def _tally(self, order: Order) -> Ladder:
        if order.terms.peg is None:
            self.slid = self.slid or Ladder()
            return self.slid
        self.pegs = self.pegs or Ladder()
        return self.pegs


def _note(queues: "SortedDict[int, Queue]", queue: Queue, belongs: bool) -> None:
    if belongs:
        queues[queue.key] = queue
    else:
        queues.pop(queue.key, None)


def _shown_in_place(order: Order) -> bool:
    return order.displayed == order.working and not order.terms.hidden and order.terms.peg is None


def _best(ladder: Ladder | None) -> int:
    return -FAR if ladder is None or ladder.top is None else ladder.top.rank
