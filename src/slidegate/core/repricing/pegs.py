"""Pegged prices. A peg's `cap` is its reference plus its offset, held to its limit; -FAR while it may not trade."""

from typing import Final

from slidegate.core.book.book import Book
from slidegate.core.book.order import Order
from slidegate.core.book.watch import Watches
from slidegate.core.prices import CENT, FAR
from slidegate.core.terms import MIDPOINTS, Peg

UNKNOWN: Final = -2 * FAR


def reference(book: Book, sign: int, peg: Peg) -> int:
    near, far = book.own(sign).reference(), -book.contra(sign).reference()
    if near > far or (near == far and peg is Peg.MIDPOINT_UNLESS_LOCKED):
        return -FAR
    if peg is Peg.PRIMARY:
        return near
    if far == FAR:
        return -FAR
    if peg is Peg.MARKET:
        return far
    if near == -FAR:
        return -FAR
    midpoint = (near + far) // 2
    return min(midpoint, book.ticks.above(near)) if peg is Peg.ALTERNATE_MIDPOINT else midpoint


def cap(book: Book, order: Order, peg: Peg) -> int:
    rank = reference(book, order.sign, peg)
    if rank == -FAR:
        return -FAR
    offset = order.terms.peg_offset * order.sign
    if peg in MIDPOINTS:
        rank = min(rank + offset - offset % book.ticks.size(rank), _limit(order))
    else:
        rank = book.ticks.floor(min(rank + offset, _limit(order)))
    return rank if rank * order.sign > 0 else -FAR


def watch(book: Book, order: Order, peg: Peg, watches: Watches) -> None:
    """A peg at its limit is left alone while the reference stays at or above the rank that holds it there."""
    offset = order.terms.peg_offset * order.sign
    held_from = _limit(order) - (offset - offset % CENT)
    watching = watches.peg(peg)
    if not watching.thresholds:
        # Its own trades may have moved the reference since its cap was set; then it is due at once.
        current = order.cap == cap(book, order, peg)
        watches.references[peg] = reference(book, order.sign, peg) if current else UNKNOWN
    watching.add(order, -held_from)


def may_be_due(book: Book, sign: int, watches: Watches) -> bool:
    for peg, watching in watches.pegs.items():
        before, now = watches.references[peg], reference(book, sign, peg)
        if now != before:
            if -min(before, now) > watching.lowest:
                return True
            watches.references[peg] = now
    return False


def collect(book: Book, sign: int, watches: Watches, due: dict[int, Order]) -> None:
    """Adds the pegs whose reference has moved enough to matter since it was last noted."""
    for peg, watching in watches.pegs.items():
        before, now = watches.references[peg], reference(book, sign, peg)
        if now != before:
            watches.references[peg] = now
            watching.collect(-min(before, now), due)


def _limit(order: Order) -> int:
    return order.ticket.limit * order.sign if order.ticket.limit else FAR
