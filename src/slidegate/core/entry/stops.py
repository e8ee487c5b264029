"""Stop and stop-limit orders wait off the book until a sale, or on options the NBBO, reaches their stop price."""

from slidegate.core.book.book import Book
from slidegate.core.book.order import Order
from slidegate.core.entry.arrival import arrive
from slidegate.core.events import Elected, Event, Filled
from slidegate.core.prices import FAR
from slidegate.core.rules import Rule


def elect(book: Book, events: list[Event], seen: int) -> list[Order]:
    """Takes out, oldest first, the stops reached by the NBBO or by the sales in `events[seen:]`."""
    # An odd lot is not a last sale.
    lot = book.venue.round_lot
    due: dict[int, Order] = {}
    for sign, watches in book.watches.items():
        if not watches.stops.thresholds:
            continue
        reached = book.own(sign).national if book.venue.stops_follow_quotes else -FAR
        for event in events[seen:]:
            if isinstance(event, Filled) and event.ticket.symbol == book.symbol and event.quantity >= lot:
                reached = max(reached, event.price * sign)
        watches.stops.collect(reached, due)
    for order in due.values():
        book.unwatch(order)
        order.elected_at = -book.contra(order.sign).national
    return sorted(due.values(), key=lambda order: order.stamp) if due else []


def release(book: Book, order: Order, events: list[Event]) -> None:
    book.retire(order)
    order.waiting = False
    arrive(book, order, Elected(book, order, Rule.ELECTED), False, events)
