"""An order meets the naive book."""

from slidegate.core.terms import Lifetime
from tests.core.reference.placing import peg_price, place
from tests.core.reference.protecting import protect
from tests.core.reference.state import NONE
from tests.core.reference.trading import fill, reach, take


def arrive(book, order, kind, may_reject=True):
    """Gives the reason, and reports nothing, if the order is rejected."""
    terms, mark = order.terms, len(book.events)
    book.report_prices(kind, order)
    order.time = next(book.clock)
    if order.waiting:
        book.orders.append(order)
        return None
    order.ceiling = peg_price(book, order) if terms.peg else order.limit
    wanted = order.ceiling
    protect(book, order)
    met = True
    if order.ceiling:
        in_reach = any(-other.working <= order.ceiling for other in book.queue(-order.sign))
        furthest = reach(book, order, terms.sweep)
        met = take(book, order, furthest, True) or not in_reach
        while book.is_restricted(order) and order.leaves and reach(book, order, terms.sweep) > furthest:
            furthest = reach(book, order, terms.sweep)
            take(book, order, furthest, True)
        route(book, order)
    if not order.leaves:
        return None
    untouched = len(book.events) == mark + 1
    short_market = book.is_restricted(order) and book.nbo(order.sign) != NONE
    best = min((-other.working for other in book.queue(-order.sign)), default=2 * NONE)
    capped = order.ceiling != wanted and order.ceiling < best <= min(wanted, book.away(order.sign))
    if not book.options:
        order.ceiling = wanted
    if terms.lifetime in (Lifetime.IOC, Lifetime.FOK) or (order.ceiling == NONE and not short_market):
        why = "no-liquidity" if not capped else "drill-through-capped" if book.options else "collared"
        book.cancel(order, why if met else "minimum-unmet")
        return None
    if order.ceiling:
        working, displayed = place(book, order, terms.sweep)
        if why := refusal(book, order, working, displayed):
            if untouched and may_reject and terms.refused_by_reject:
                book.events.pop()
                return why
            book.cancel(order, why)
            return None
        rest(book, order, working, displayed)
    if untouched:
        book.events.pop()
    book.report_prices(kind if untouched else "Booked", order)
    book.orders.append(order)
    return None


def route(book, order):
    away, size = book.away(order.sign), book.away_sizes[-order.sign]
    if order.terms.routable and order.leaves and size and away <= order.ceiling and not book.is_restricted(order):
        book.away_sizes[-order.sign] -= min(size, order.leaves)
        fill(book, order, min(size, order.leaves), away, "routed")


def locking_price(book, order):
    return book.own_offer(order.sign) if order.terms.sweep else book.nbo(order.sign)


def refusal(book, order, working, displayed):
    terms, mode, limit = order.terms, order.terms.mode, order.ceiling
    lock, own = locking_price(book, order), book.own_offer(order.sign)
    if book.is_restricted(order) and limit >= book.nbo(order.sign):
        if mode.refuses_lock or (mode.refuses_cross and limit > book.nbo(order.sign)):
            return "short-sale-refused"
    elif terms.post_only and limit >= own == lock:
        if terms.hidden or mode.slides or mode.refuses_lock:
            return "would-remove"
    elif mode.refuses_lock and (working < book.floor(limit) if terms.hidden else limit >= lock):
        return "opted-out"
    elif mode.refuses_cross and limit > lock and not terms.hidden:
        return "would-cross"
    if (working if terms.hidden else displayed) * order.sign <= 0:
        return "no-display-price"
    return "would-remove" if terms.post_only and working > book.firm_offer(order.sign) else None


def settle_ceiling(book, order, working):
    terms = order.terms
    if not terms.peg and (order.ceiling == NONE or not terms.mode.multiple):
        stopped = working < order.ceiling if terms.hidden else order.ceiling >= locking_price(book, order)
        if stopped and order.limit != NONE:
            order.drill = None
        restricted = book.is_restricted(order) and order.ceiling >= book.nbo(order.sign)
        adjusted = not (terms.mode.slides or terms.hidden or restricted) and order.ceiling >= locking_price(book, order)
        order.ceiling = locking_price(book, order) if adjusted else working


def rest(book, order, working, displayed):
    terms = order.terms
    settle_ceiling(book, order, working)
    order.working = order.allowed = order.high = working
    order.displayed, order.time = displayed, next(book.clock)
    order.shown = 0 if terms.hidden else min(order.leaves, terms.max_floor or order.leaves)
