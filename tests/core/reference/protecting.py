"""Drill-through prices and the collar in the naive book."""

from slidegate.core.terms import Lifetime
from tests.core.reference.state import CENT, DOLLAR, NONE

SECOND = 10**9


def final_price(book, order):
    if order.limit != NONE:
        return order.limit
    return book.floor(999_999 * DOLLAR + 99 * CENT) if order.sign > 0 else -book.small


def widened(book, price):
    return price if book.floor(price) == price else book.above(price)


def protect(book, order):
    """Lowers the ceiling of an arriving order."""
    terms = order.terms
    nbo = book.nbo(order.sign) if order.elected_at == NONE else order.elected_at
    if not book.options:
        if order.ceiling == NONE and nbo != NONE:
            order.ceiling = nbo + max(50 * CENT, abs(nbo) * 5 // 100) or NONE
        return
    if terms.quote or terms.sweep:
        return
    rests = terms.lifetime not in (Lifetime.IOC, Lifetime.FOK)
    shown = [other for other in book.orders if other.sign == order.sign and not other.terms.hidden]
    drill = next((other.drill for other in shown if other.drill and rests), None)
    if not drill and nbo != NONE:
        amount = 10 * CENT * (1 + sum(abs(nbo) > top * DOLLAR for top in (5, 20, 50, 100)))
        drill = book.now_ns + SECOND, widened(book, nbo + amount), amount
    if drill or (rests and order.sign < 0):
        order.ceiling = final_price(book, order)
    if drill and drill[1] < order.ceiling:
        order.drill, order.ceiling = drill, drill[1]
