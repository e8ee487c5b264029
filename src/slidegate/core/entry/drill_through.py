"""How far through the NBBO of its arrival an order may trade: drill-through on options, and the equities collar.

An order that rests at its drill-through price is `drilling`, and `repricing/stepping.py` moves it on each second.
Prices here are the order's ranks.
"""

from typing import Final

from slidegate.core.book.book import Book, national_contra
from slidegate.core.book.order import Order
from slidegate.core.prices import CENT, DOLLAR, FAR, MAX_PRICE
from slidegate.core.terms import Lifetime

STEP_NS: Final = 1_000_000_000
# The highest contra NBBO price of each band, and its amount.
SIMPLE_AMOUNTS: Final = (
    (5 * DOLLAR, 10 * CENT),
    (20 * DOLLAR, 20 * CENT),
    (50 * DOLLAR, 30 * CENT),
    (100 * DOLLAR, 40 * CENT),
)
TOP_AMOUNT: Final = 50 * CENT
SHARE: Final = 20  # one part in 20 is 5%, for complex orders and for the collar
COMPLEX_LEAST: Final = 2 * CENT
COMPLEX_MOST: Final = 25 * CENT
EXCEPTION_COMPLEX_MOST: Final = 2 * DOLLAR
COLLAR_LEAST: Final = 50 * CENT


def collar(book: Book, order: Order) -> int:
    """The furthest that an equities market order may trade."""
    reference = _reference(book, order)
    return FAR if reference == FAR else reference + max(COLLAR_LEAST, abs(reference) // SHARE)


def limit_simple(book: Book, order: Order) -> None:
    """Lowers the cap of an arriving options order to its drill-through price."""
    if order.terms.quote or order.terms.sweep:
        return
    under_way = book.drilling.get(order.sign)
    if under_way and _may_rest(order):
        leader = next(iter(under_way.values()))
        _start(book, order, leader.drill_price, leader.drill_amount, leader.drill_ns)
        return
    reference = _reference(book, order)
    if reference != FAR:
        amount = _simple_amount(abs(reference))
        _start(book, order, next_price(book, reference, amount), amount, book.state.now_ns + STEP_NS)
    elif order.cap == FAR and order.sign < 0 and _may_rest(order):
        order.cap = last_price(book, order)


def limit_complex(book: Book, order: Order) -> None:
    reference = national_contra(book, order.sign)
    if reference == FAR:
        return
    override = order.terms.drill_override
    if override is not None:
        order.cap = min(order.cap, next_price(book, reference, override))
        return
    most = EXCEPTION_COMPLEX_MOST if book.state.exception_class else COMPLEX_MOST
    amount = min(max(abs(reference) // SHARE // CENT * CENT, COMPLEX_LEAST), most)
    price = next_price(book, reference, amount)
    if order.cap == FAR and reference > last_price(book, order):
        # A market order to sell a strategy that is bid at zero or less has no minimum tick to step down to.
        order.cap = price
    else:
        _start(book, order, price, amount, book.state.now_ns + STEP_NS)


def next_price(book: Book, rank: int, amount: int) -> int:
    """A simple order's is widened to a tick. A net price is in whole cents."""
    return (rank + amount) // CENT * CENT if book.legs else -book.ticks.floor(-rank - amount)


def last_price(book: Book, order: Order) -> int:
    """Where the steps end: at the limit, or for a market order at the highest price or the minimum tick."""
    if order.ticket.limit or order.terms.net_limit:
        return order.ticket.limit * order.sign
    if order.sign > 0:
        return book.ticks.floor(MAX_PRICE)
    return -CENT if book.legs else -book.ticks.small


def _start(book: Book, order: Order, price: int, amount: int, due_ns: int) -> None:
    last = last_price(book, order)
    if price >= last:
        order.cap = last
    else:
        order.cap = order.drill_price = price
        order.drill_amount, order.drill_ns = amount, due_ns


def _reference(book: Book, order: Order) -> int:
    return national_contra(book, order.sign) if order.elected_at == FAR else order.elected_at


def _may_rest(order: Order) -> bool:
    return order.terms.lifetime is not Lifetime.IOC and order.terms.lifetime is not Lifetime.FOK


def _simple_amount(price: int) -> int:
    for top, amount in SIMPLE_AMOUNTS:
        if price <= top:
            return amount
    return TOP_AMOUNT
