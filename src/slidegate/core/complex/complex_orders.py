"""The complex order book: arrival, and what a move in a leg sets off. Prices here are the order's ranks."""

from slidegate.core.book.book import Book
from slidegate.core.book.order import Order
from slidegate.core.complex import legs, packages
from slidegate.core.entry.arrival import rest
from slidegate.core.events import Arrival, Booked, Event, LegFilled, Liquidity
from slidegate.core.matching.fills import cancel, size_to_show
from slidegate.core.matching.matching import ANYONE, CUSTOMERS
from slidegate.core.prices import BUY, FAR, SELL
from slidegate.core.repricing.repricing import reprice
from slidegate.core.rules import Rule
from slidegate.core.terms import Lifetime


def arrive(book: Book, order: Order, arrival: Arrival, events: list[Event]) -> Rule | None:
    """As `arrival.arrive`, for a complex order."""
    terms = order.terms
    refused = terms.post_only and order.cap >= min(legs.synthetic(book, order.sign), -book.contra(order.sign).firm())
    if refused and terms.refused_by_reject:
        return Rule.WOULD_REMOVE
    events.append(arrival)
    if refused:
        cancel(book, order, Rule.WOULD_REMOVE, events)
        return None
    traded = _trade(book, order, events)
    if traded:
        arrival.liquidity = Liquidity.REMOVED
    if not order.leaves:
        return None
    if terms.lifetime is Lifetime.IOC or order.cap == FAR:
        cancel(book, order, Rule.NO_LIQUIDITY, events)
        return None
    order.allowed = order.high = order.working = order.displayed = order.cap
    order.stamp = order.shown_at = book.state.new_stamp()
    order.shown = size_to_show(book, order)
    if traded:
        events.append(Booked(book, order, Rule.RESTED, False))
    else:
        arrival.rest(order, Rule.RESTED)
    rest(book, order)
    return None


def _trade(book: Book, order: Order, events: list[Event]) -> bool:
    mark = len(events)
    while order.leaves and _trade_once(book, order, events):
        pass
    return len(events) > mark


def _trade_once(book: Book, order: Order, events: list[Event]) -> bool:
    """At each net price: customers on every leg, then complex orders, then other interest in the legs."""
    # While the legs have a customer, their own price is closed to complex orders. So those can always be tried first,
    # and only the best of them: a price that suits a worse one would suit it too.
    best = book.contra(order.sign).top
    if best is not None and packages.cross(book, order, -best.rank, order.cap, ANYONE, True, events):
        return True
    if order.terms.complex_only:
        return False
    return packages.leg_in(book, order, order.cap, CUSTOMERS, False, events) or packages.leg_in(
        book, order, order.cap, ANYONE, False, events
    )


def ripple(changed: list[Book], events: list[Event]) -> None:
    """Re-prices each changed book, then the strategies that have it as a leg, then the legs that those traded in."""
    pending = {book.symbol: book for book in changed}
    while pending:
        book = pending.pop(next(iter(pending)))
        reprice(book, events)
        if not book.state.trading:
            return
        mark = len(events)
        for strategy in [book] if book.legs else list(book.strategies.values()):
            if strategy.bids.top is None and strategy.offers.top is None:
                book.strategies.pop(strategy.symbol, None)
            while _trade_resting(strategy, events):
                pass
            _cancel_post_only(strategy, events)
        for leg in legs_traded(book, events[mark:]):
            pending[leg.symbol] = leg


def legs_traded(book: Book, events: list[Event]) -> list[Book]:
    books = book.state.books
    return [books[event.symbol] for event in events if isinstance(event, LegFilled)]


def _trade_resting(book: Book, events: list[Event]) -> bool:
    """Lets a resting order that has become marketable trade. True if one did, or was cancelled."""
    bids, offers = _removers(book, BUY), _removers(book, SELL)
    # Of two orders that cross each other, the newer is the remover.
    for order in offers + bids if bids and offers and offers[0].stamp > bids[0].stamp else bids + offers:
        if _trade(book, order, events):
            if not order.leaves:
                book.retire(order)
            return True
    return False


def _removers(book: Book, sign: int) -> list[Order]:
    """The first marketable order that may remove, and the first that may leg. If they cannot trade, no other can."""
    side = book.own(sign)
    found: list[Order] = []
    queue = side.top
    best = FAR if queue is None else min(legs.synthetic(book, sign), -book.contra(sign).firm())
    while queue is not None and queue.rank >= best:
        order = queue.first
        while order is not None:
            if not order.terms.post_only:
                if not order.terms.complex_only:
                    return [*found, order]
                found = found or [order]
            order = order.behind
        queue = side.after(queue)
    return found


def _cancel_post_only(book: Book, events: list[Event]) -> None:
    """Those that the legs' market has reached."""
    for sign in (BUY, SELL):
        side = book.own(sign)
        queue = side.top
        synthetic = FAR if queue is None else legs.synthetic(book, sign)
        while queue is not None and queue.rank >= synthetic:
            for order in queue.orders():
                if order.terms.post_only:
                    cancel(book, order, Rule.MEETS_LEGS, events)
            queue = side.after(queue)
