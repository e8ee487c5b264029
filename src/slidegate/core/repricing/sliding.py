"""Where the NBBO lets an order work and be shown, and which market moves would change that.

`target` is the one statement of sliding, Price Adjust and short-sale sliding. Entry and re-pricing both use it.
All prices are the order's own ranks: `lock` is the rank at which it would lock the NBBO.
"""

from slidegate.core.book.book import Book
from slidegate.core.book.order import CUSTOMER_ALL_OR_NONE, Order
from slidegate.core.book.watch import Move, Watches
from slidegate.core.prices import FAR
from slidegate.core.repricing import pegs
from slidegate.core.rules import Rule


def ceiling(book: Book, order: Order) -> int:
    """The working rank that the order has when nothing is in its way."""
    terms = order.terms
    if (book.venue.dark_pennies and terms.mode.slides) or (terms.peg is not None and terms.hidden):
        return order.cap
    return book.ticks.floor(order.cap)


def target(book: Book, order: Order, sweeping: bool = False) -> tuple[int, int, Rule]:
    """The allowed and displayed ranks, and why. For a hidden order, the second is where it would have been shown."""
    terms = order.terms
    contra = book.contra(order.sign)
    if book.restricted and terms.short and order.cap >= -contra.national:
        permitted = book.ticks.below(-contra.national)
        return permitted, permitted, Rule.SHORT_SALE_SLID
    lock = -contra.displayed if sweeping else -contra.national
    top = ceiling(book, order)
    displayed = book.ticks.floor(order.cap if order.cap < lock else lock - 1)
    if terms.hidden:
        if top > -contra.away:
            return -contra.away, displayed, Rule.HELD_AT_AWAY
    elif order.cap >= lock:
        return (lock, displayed, Rule.SLID) if terms.mode.slides else (displayed, displayed, Rule.ADJUSTED)
    if terms.peg is not None:
        return top, displayed, Rule.PEGGED
    if top != order.cap:
        return top, displayed, Rule.ROUNDED
    return top, displayed, Rule.RESTED if terms.hidden or top == displayed else Rule.DARK_PENNY


def working_rank(book: Book, order: Order, allowed: int, displayed: int) -> int:
    """On venues where a slid order gives way to an order posted at its price, it works one step inside that order."""
    if allowed == displayed or order.terms.hidden or not book.venue.steps_back:
        return allowed
    return max(displayed, min(allowed, -book.contra(order.sign).firm() - book.venue.cover_step))


def watch(book: Book, order: Order) -> None:
    """Files a resting order under each market move that would change it."""
    book.unwatch(order)
    terms, allowed = order.terms, order.allowed
    if terms.peg is not None:
        pegs.watch(book, order, terms.peg, book.watch(order))
        if order.cap == -FAR:
            return
    if terms.hidden or allowed > order.displayed:
        book.watch(order).add(Move.AWAY_FALLS, order, -allowed)
        if terms.short:
            book.watch(order).add(Move.NBBO_FALLS, order, -allowed - 1)
    if order.tier >= CUSTOMER_ALL_OR_NONE and not terms.post_only:
        book.watch(order).add(Move.ALL_OR_NONE, order, -allowed - 1)
    if book.venue.steps_back and not terms.hidden:
        if order.working > order.displayed:
            book.watch(order).add(Move.COVER_COMES, order, -order.working - 1)
        if order.working < allowed:
            book.watch(order).add(Move.COVER_LEAVES, order, order.working + book.venue.cover_step)
    if allowed >= ceiling(book, order) and (terms.hidden or order.displayed >= book.ticks.floor(order.cap)):
        return
    if terms.short:
        for restricted in (False, True):
            _await_rise(book, order, restricted, book.watch(order).of_short_sales(restricted))
    else:
        _await_rise(book, order, False, book.watch(order))


def _await_rise(book: Book, order: Order, restricted: bool, watches: Watches) -> None:
    terms = order.terms
    if terms.hidden and not restricted:
        watches.add(Move.AWAY_RISES, order, order.allowed)
    elif terms.mode.slides and not restricted:
        watches.add(Move.NBBO_RISES, order, order.allowed)
    else:
        shown_at = order.allowed if terms.hidden else order.displayed
        watches.add(Move.NBBO_RISES, order, min(book.ticks.above(shown_at), order.cap))
