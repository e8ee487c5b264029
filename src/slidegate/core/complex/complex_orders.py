"""The complex order book: arrival, and what a move in a leg sets off. Prices here are the order's ranks."""

from heapq import heappop, heappush

from slidegate.core.book import search
from slidegate.core.book.book import Book
from slidegate.core.book.depth import ANYONE, CUSTOMERS, LEGGING, POST_ONLY, REMOVING
from slidegate.core.book.order import Order
from slidegate.core.complex import legs, packages, waking
from slidegate.core.entry import drill_through
from slidegate.core.entry.arrival import rest
from slidegate.core.events import Arrival, Booked, Event, LegFilled, Liquidity, Repriced
from slidegate.core.matching.fills import cancel, size_to_show, stop_if_tripped
from slidegate.core.prices import BUY, FAR, SELL
from slidegate.core.repricing.repricing import reprice
from slidegate.core.rules import Rule
from slidegate.core.terms import Lifetime


def arrive(book: Book, order: Order, arrival: Arrival, events: list[Event]) -> Rule | None:
    """As `arrival.arrive`, for a complex order."""
    terms = order.terms
    refused = _would_remove(book, order)
    if refused and terms.refused_by_reject:
        return Rule.WOULD_REMOVE
    events.append(arrival)
    if refused:
        cancel(book, order, Rule.WOULD_REMOVE, events)
        return None
    if stop_if_tripped(book, order, events):
        return None
    wanted = order.cap
    drill_through.limit_complex(book, order)
    traded = _trade(book, order, events)
    if traded:
        arrival.liquidity = Liquidity.REMOVED
    if not order.leaves:
        return None
    if terms.lifetime is Lifetime.IOC or order.cap == FAR:
        best = _best_contra(book, order.sign)
        capped = order.cap < best <= wanted and best != FAR
        cancel(book, order, Rule.DRILL_CAPPED if capped else Rule.NO_LIQUIDITY, events)
        return None
    rule = Rule.RESTED if order.cap == wanted else Rule.DRILL_POSTED
    _price(book, order)
    order.shown = size_to_show(book, order)
    if traded:
        events.append(Booked(book, order, rule, False))
    else:
        arrival.rest(order, rule)
    rest(book, order)
    return None


def step(book: Book, order: Order, events: list[Event]) -> None:
    """A drill-through step of an open order, which has its new cap and is out of its queue."""
    if _would_remove(book, order):
        cancel(book, order, Rule.WOULD_REMOVE, events)
        return
    _trade(book, order, events)
    if order.leaves:
        _price(book, order)
        events.append(Repriced(book, order, Rule.DRILLED))
        book.own(order.sign).add(order)


def _price(book: Book, order: Order) -> None:
    order.allowed = order.high = order.working = order.displayed = order.cap
    order.stamp = order.shown_at = book.state.new_stamp()


def _best_contra(book: Book, sign: int) -> int:
    return min(legs.synthetic(book, sign), -book.contra(sign).firm())


def _would_remove(book: Book, order: Order) -> bool:
    return order.terms.post_only and order.cap >= _best_contra(book, order.sign)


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
    """Re-prices the changed books, then gives a turn to each strategy that could now trade, and so on from its legs.

    The next turn always goes by what rests now, so neither a restart nor a needless waking changes who is filled.
    """
    turns: list[tuple[int, str]] = []
    waiting: dict[str, Book] = {}
    while True:
        for book in changed:
            reprice(book, events)
            if not book.state.trading:
                continue
            for strategy in waking.woken(book):
                if strategy.symbol not in waiting:
                    waiting[strategy.symbol] = strategy
                    heappush(turns, (_seniority(strategy), strategy.symbol))
        if not turns:
            return
        strategy = waiting.pop(heappop(turns)[1])
        mark = len(events)
        while _trade_resting(strategy, events):
            pass
        _cancel_post_only(strategy, events)
        waking.file(strategy)
        changed = legs_traded(strategy, events[mark:])


def _seniority(strategy: Book) -> int:
    """The time priority of the older of its best bid and its best offer."""
    tops = [side.top for side in (strategy.bids, strategy.offers)]
    return min([top.first.stamp for top in tops if top is not None and top.first is not None], default=0)


def legs_traded(book: Book, events: list[Event]) -> list[Book]:
    books = book.state.books
    return list({event.symbol: books[event.symbol] for event in events if isinstance(event, LegFilled)}.values())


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
    best = FAR if queue is None else _best_contra(book, sign)
    while queue is not None and queue.rank >= best:
        if not found and (first := search.following(queue, REMOVING)) is not None:
            found.append(first)
        if (legging := search.following(queue, REMOVING | LEGGING)) is not None:
            return found if found[0] is legging else [*found, legging]
        queue = side.after(queue)
    return found


def _cancel_post_only(book: Book, events: list[Event]) -> None:
    """Those that the legs' market has reached."""
    for sign in (BUY, SELL):
        side = book.own(sign)
        queue = side.top
        synthetic = FAR if queue is None else legs.synthetic(book, sign)
        while queue is not None and queue.rank >= synthetic:
            while (order := search.following(queue, POST_ONLY)) is not None:
                cancel(book, order, Rule.MEETS_LEGS, events)
            queue = side.after(queue)
