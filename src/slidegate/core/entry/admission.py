"""Where an arriving order goes: to wait off the book, to the complex order book, or to a simple book."""

from slidegate.core.book.book import Book
from slidegate.core.book.order import Order
from slidegate.core.complex import complex_orders
from slidegate.core.entry.arrival import arrive, rest
from slidegate.core.events import Arrival, Event
from slidegate.core.rules import Rule


def admit(book: Book, order: Order, arrival: Arrival, events: list[Event]) -> Rule | None:
    """Reports `arrival` and all that follows from it; or, for a reject, reports nothing and returns the rule."""
    if order.waiting:
        arrival.rule = Rule.ON_FLOOR if order.terms.workstation else Rule.STOP_WAITING
        events.append(arrival)
        order.stamp = book.state.new_stamp()
        rest(book, order)
        return None
    if book.legs:
        return complex_orders.arrive(book, order, arrival, events)
    return arrive(book, order, arrival, True, events)
