"""Which resting all-or-none order can now be filled."""

from slidegate.core.book import search
from slidegate.core.book.book import Book
from slidegate.core.book.depth import ANYONE, REMOVING, Depth
from slidegate.core.book.order import CUSTOMER_ALL_OR_NONE, Order, Queue
from slidegate.core.matching import matching
from slidegate.core.prices import BUY, FAR, SELL


def first_fillable(book: Book) -> Order | None:
    """The first that the other side can fill. Failed tries are not repeated until something changes."""
    bids, offers = _in_reach(book, BUY), _in_reach(book, SELL)
    if book.tried_in is not None and (bids or offers) and book.tried_in == _circumstances(book):
        return None
    tried = False
    for queue in offers + bids if _oldest(offers) < _oldest(bids) else bids + offers:
        assert queue.first is not None
        most = matching.at_most(book, queue.first.sign, queue.rank, ANYONE, FAR, FAR)
        for order in search.unlike(queue, REMOVING, most):
            if matching.available(book, order, order.working, ANYONE, order.leaves) >= order.leaves:
                return order
            tried = True
    book.tried_in = _circumstances(book) if tried else None
    return None


def _circumstances(book: Book) -> tuple[list[tuple[Depth, int]], bool, int]:
    """All that a try depends on. Under risk limits that includes the last execution, since any may trip one."""
    depths = [queue.indexed() for sign in (BUY, SELL) for queue in _crossing(book, sign)]
    last_id = -1 if book.state.risk is None else book.state.last_id
    return [(depth, depth.changes) for depth in depths], book.closing_only, last_id


def _in_reach(book: Book, sign: int) -> list[Queue]:
    best, watches = book.contra(sign).top, book.watches.get(sign)
    if best is None or watches is None or best.rank <= watches.all_or_none.lowest:
        return []
    return [queue for queue in _crossing(book, sign) if queue.tier >= CUSTOMER_ALL_OR_NONE]


def _crossing(book: Book, sign: int) -> list[Queue]:
    """The queues of one side that lock or cross the other."""
    side, best = book.own(sign), book.contra(sign).top
    found: list[Queue] = []
    queue = side.top
    while queue is not None and best is not None and queue.rank >= -best.rank:
        found.append(queue)
        queue = side.after(queue)
    return found


def _oldest(queues: list[Queue]) -> int:
    return min([queue.first.stamp for queue in queues if queue.first is not None], default=FAR)
