"""After any change to a book or its NBBO, moves the orders that it affects, until nothing more is due.

Retreats come before advances, on both sides, so that no order trades with another at a price that it is about to
leave. An advance can trade, which moves the NBBO again; hence the loop.
"""

from collections import deque

from slidegate.core.book.book import Book
from slidegate.core.book.order import BEHIND, Order
from slidegate.core.book.watch import NONE, Move
from slidegate.core.entry import stops
from slidegate.core.events import Event, Repriced
from slidegate.core.matching import matching
from slidegate.core.matching.fills import cancel, size_to_show
from slidegate.core.prices import FAR
from slidegate.core.repricing import all_or_none, pegs, sliding
from slidegate.core.rules import Rule


def reprice(book: Book, events: list[Event]) -> None:
    if not book.state.trading:
        book.state.unsettled[book.symbol] = book
        return
    if _is_quiet(book):
        return
    rising: deque[Order] = deque()
    elected: deque[Order] = deque()
    seen = 0
    while book.watched or elected:
        if falling := _falling(book):
            for order in falling:
                _retreat(book, order, events)
            continue
        if not rising:
            rising.extend(_rising(book))
        if rising:
            order = rising.popleft()
            if order.leaves:
                _advance(book, order, events)
            continue
        elected.extend(stops.elect(book, events, seen))
        seen = len(events)
        if elected:
            stops.release(book, elected.popleft(), events)
        elif not _complete_all_or_none(book, events):
            return


def _is_quiet(book: Book) -> bool:
    """True only if nothing is due. It makes no objects, because after most commands that is the answer."""
    for sign, watches in book.watches.items():
        contra = book.contra(sign)
        best = -FAR if contra.top is None else contra.top.rank
        if (
            contra.away > watches.away_falls.lowest
            or -contra.away > watches.away_rises.lowest
            or -contra.national > watches.nbbo_rises.lowest
            or (book.restricted and contra.national > watches.nbbo_falls.lowest)
            or best > min(watches.cover_comes.lowest, watches.all_or_none.lowest)
            or (watches.cover_leaves.lowest != NONE and -contra.firm() > watches.cover_leaves.lowest)
            or watches.stops.lowest != NONE
            or (len(watches.pegs) > 0 and pegs.may_be_due(book, sign, watches))
        ):
            return False
        if watches.short_sales:
            short = watches.short_sales[book.restricted]
            if -contra.away > short.away_rises.lowest or -contra.national > short.nbbo_rises.lowest:
                return False
    return True


def _falling(book: Book) -> list[Order]:
    due: dict[int, Order] = {}
    for sign, watches in book.watches.items():
        contra = book.contra(sign)
        watches.away_falls.collect(contra.away, due)
        if book.restricted:
            watches.nbbo_falls.collect(contra.national, due)
        if watches.cover_comes.thresholds:
            watches.cover_comes.collect(contra.firm(), due)
        if watches.pegs:
            pegs.collect(book, sign, watches, due)
    return _in_priority(due) if due else []


def _rising(book: Book) -> list[Order]:
    due: dict[int, Order] = {}
    for sign, watches in book.watches.items():
        contra = book.contra(sign)
        watches.nbbo_rises.collect(-contra.national, due)
        watches.away_rises.collect(-contra.away, due)
        if watches.short_sales:
            short = watches.short_sales[book.restricted]
            short.nbbo_rises.collect(-contra.national, due)
            short.away_rises.collect(-contra.away, due)
        if watches.cover_leaves.thresholds:
            watches.cover_leaves.collect(-contra.firm(), due)
    return _in_priority(due) if due else []


def _in_priority(due: dict[int, Order]) -> list[Order]:
    """Each side in its book order, starting with the side that has the oldest of them."""
    first_side = min(due.values(), key=lambda order: order.stamp).sign
    return sorted(
        due.values(),
        key=lambda order: (
            order.sign != first_side,
            FAR if order.queue is None else -order.queue.key,
            order.stamp,
        ),
    )


def _retreat(book: Book, order: Order, events: list[Event]) -> None:
    terms = order.terms
    contra = book.contra(order.sign)
    rule = Rule.STEPPED_BACK
    allowed, displayed = order.allowed, order.displayed
    if terms.peg is not None:
        order.cap = pegs.cap(book, order, terms.peg)
        if order.cap == -FAR:
            _suspend(book, order, events)
            return
        if order.queue is None:
            book.watch(order).add(Move.NBBO_RISES, order, -2 * FAR)
            return
        if order.cap < allowed:
            allowed, displayed, rule = order.cap, min(displayed, book.ticks.floor(order.cap)), Rule.PEGGED
    if allowed > -contra.away:
        allowed, rule = -contra.away, Rule.FELL_BACK
    if book.restricted and terms.short and allowed >= -contra.national:
        allowed, rule = book.ticks.below(-contra.national), Rule.SHORT_SALE_SLID
    if terms.hidden:
        displayed = min(displayed, book.ticks.floor(allowed))
    allowed = max(allowed, displayed)
    stays = allowed < order.allowed and (terms.hidden or allowed == displayed)
    if stays and not terms.mode.multiple and terms.peg is None:
        order.cap = allowed
    working = min(order.working, sliding.working_rank(book, order, allowed, displayed))
    keeps_priority = rule is not Rule.STEPPED_BACK and (terms.peg is None or order.cap >= order.allowed)
    move(book, order, allowed, working, displayed, rule, keeps_priority, events)


def _suspend(book: Book, order: Order, events: list[Event]) -> None:
    if order.queue is not None:
        book.lift(order)
        order.allowed = order.working = order.displayed = order.shown = 0
        events.append(Repriced(book, order, Rule.PEG_WAITING))
    sliding.watch(book, order)


def _advance(book: Book, order: Order, events: list[Event]) -> None:
    if order.cap == -FAR:
        return
    terms = order.terms
    suspended = order.queue is None
    allowed, displayed, rule = sliding.target(book, order)
    tried = -FAR if suspended else order.allowed
    # What it takes can lift the NBO, and so its own price, again.
    while allowed > tried:
        tried = allowed
        limit = _reach_on_rising(book, order, allowed, rule)
        top = book.contra(order.sign).top
        if top is not None and -top.rank <= limit:
            if not _trade_on_rising(book, order, limit, events):
                return
            allowed, displayed, rule = sliding.target(book, order)
    if suspended:
        if not terms.hidden and displayed * order.sign <= 0:
            cancel(book, order, Rule.NO_DISPLAY_PRICE, events)
            return
        order.high = allowed
        order.shown = size_to_show(book, order)
    else:
        allowed = max(allowed, order.allowed)
        displayed = max(displayed, order.displayed)
    working = sliding.working_rank(book, order, allowed, displayed)
    move(book, order, allowed, working, displayed, _why_it_rose(order, allowed, displayed, rule), False, events)


def _reach_on_rising(book: Book, order: Order, allowed: int, rule: Rule) -> int:
    if order.terms.peg is None and allowed <= order.high:
        # Back to a price that it has worked at: it takes what it would cross, and leaves what it would only lock.
        return allowed - 1
    slides = rule is Rule.SLID or (rule is Rule.SHORT_SALE_SLID and order.terms.mode.slides and not order.terms.hidden)
    return matching.reach(book, order, False) if slides else allowed


def _trade_on_rising(book: Book, order: Order, limit: int, events: list[Event]) -> bool:
    """Trades as an arrival would. False if nothing of the order is left."""
    terms = order.terms
    contra = book.contra(order.sign)
    book.lift(order)
    matching.take(book, order, limit, False, events)
    if not order.leaves:
        book.retire(order)
        return False
    # A peg may go on locking a hidden order, or two pegs to one midpoint would end each other at every move.
    removes = -contra.firm() < limit or -contra.displayed <= limit if terms.peg is not None else -contra.firm() <= limit
    if terms.post_only and removes:
        cancel(book, order, Rule.WOULD_REMOVE_ON_UNSLIDE, events)
        return False
    return True


def _why_it_rose(order: Order, allowed: int, displayed: int, rule: Rule) -> Rule:
    if order.terms.peg is not None:
        return rule if rule is Rule.SHORT_SALE_SLID else Rule.PEGGED
    if allowed == order.allowed and displayed == order.displayed:
        return Rule.RETURNED
    if order.terms.mode.multiple or displayed == order.displayed:
        return Rule.FOLLOWED
    return Rule.UNSLID if order.terms.mode.slides else Rule.READJUSTED


def move(
    book: Book,
    order: Order,
    allowed: int,
    working: int,
    displayed: int,
    rule: Rule,
    keeps_priority: bool,
    events: list[Event],
) -> None:
    shown_anew = displayed != order.displayed and not order.terms.hidden
    order.allowed = allowed
    order.high = max(order.high, allowed)
    if working != order.working or shown_anew:
        book.lift(order)
        order.working, order.displayed = working, displayed
        if shown_anew or not keeps_priority:
            order.stamp = book.state.new_stamp()
        if shown_anew:
            order.shown_at = order.stamp
            order.standing = BEHIND
        events.append(Repriced(book, order, rule))
    if order.queue is None:
        order.tier = book.state.tier(order.terms)
        book.own(order.sign).add(order)
    sliding.watch(book, order)
    if book.state.quietly_changed is not None:
        book.state.quietly_changed.append(order.ticket.order_id)


def _complete_all_or_none(book: Book, events: list[Event]) -> bool:
    order = all_or_none.first_fillable(book)
    if order is not None and _trade_on_rising(book, order, order.working, events):
        raise AssertionError("an all-or-none order was left part filled")
    return order is not None
