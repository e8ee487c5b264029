"""After every command the naive book asks each of its orders whether it should move, until none does."""

from tests.core.reference.arriving import arrive, refusal, route, settle_ceiling
from tests.core.reference.placing import peg_price, place, stepped_back
from tests.core.reference.protecting import SECOND, final_price, widened
from tests.core.reference.state import NONE, Entry
from tests.core.reference.trading import reach, take


def settle(book):
    rising, elected = [], []
    while True:
        moved = [order for order in book.orders if order.terms.peg and order.ceiling != peg_price(book, order)]
        for order in moved:
            order.ceiling = peg_price(book, order)
        live = [order for order in book.orders if not order.waiting]
        if falling := [order for order in live if order.working and lowered(book, order) != prices(order)]:
            for order in in_turn(book, falling + moved):
                if order in falling:
                    fall(book, order)
        elif rising := rising or in_turn(book, [order for order in live if raised(book, order) != prices(order)]):
            order = rising.pop(0)
            if order.leaves and raised(book, order) != prices(order):
                rise(book, order)
        elif elected := elected + elect(book, elected):
            order = elected.pop(0)
            book.remove(order)
            entry = Entry(order.ticket, order.leaves, modifies=order.modifies, elected_at=order.elected_at)
            arrive(book, entry, "Elected", may_reject=False)
        elif not complete_all_or_none(book):
            return


def prices(order):
    return order.allowed, order.working, 0 if order.terms.hidden else order.displayed


def in_turn(book, orders):
    if not orders:
        return []
    first = min(orders, key=lambda order: order.time).sign
    waiting = sorted((order for order in orders if not order.working), key=lambda order: order.time)
    return [o for sign in (first, -first) for o in book.queue(sign) + waiting if o in orders and o.sign == sign]


def lowered(book, order):
    if not order.ceiling:
        return 0, 0, 0
    allowed = min(order.allowed, order.ceiling, book.away(order.sign))
    if book.is_restricted(order) and allowed >= book.nbo(order.sign):
        allowed = book.below(book.nbo(order.sign))
    if order.terms.hidden:
        return allowed, allowed, 0
    displayed = min(order.displayed, order.ceiling)
    allowed = max(allowed, displayed)
    return allowed, min(order.working, stepped_back(book, order, allowed, displayed)), displayed


def fall(book, order):
    allowed, working, displayed = lowered(book, order)
    pushed = allowed < order.allowed
    keeps_priority = pushed and order.ceiling >= order.allowed
    if pushed and not order.terms.mode.multiple and not order.terms.peg and displayed in (0, allowed):
        order.ceiling = allowed
    move(book, order, allowed, working, displayed, keeps_priority or not order.ceiling)


def raised(book, order):
    if not order.ceiling:
        return prices(order)
    allowed, displayed = place(book, order)
    if order.working:
        allowed, displayed = max(allowed, order.allowed), max(displayed, order.displayed)
    return allowed, stepped_back(book, order, allowed, displayed), 0 if order.terms.hidden else displayed


def rise(book, order):
    terms, tried = order.terms, order.allowed or -NONE
    while (allowed := raised(book, order)[0]) > tried:
        tried = allowed
        if allowed <= order.high and not terms.peg:
            furthest = allowed - 1
        else:
            furthest = reach(book, order) if terms.mode.slides and not terms.hidden else allowed
        book.remove(order)
        take(book, order, furthest, False)
        if not order.leaves:
            return
        locks_hidden = terms.peg and book.firm_offer(order.sign) == furthest < book.own_offer(order.sign)
        if terms.post_only and book.firm_offer(order.sign) <= furthest and not locks_hidden:
            book.cancel(order, "would-remove-on-unslide")
            return
        book.orders.append(order)
    if not order.working and not terms.hidden:
        order.shown = min(order.leaves, terms.max_floor or order.leaves)
        if raised(book, order)[2] * order.sign <= 0:
            book.cancel(order, "no-display-price")
            return
    move(book, order, *raised(book, order), False)


def move(book, order, allowed, working, displayed, keeps_priority):
    changed = (working, displayed) != prices(order)[1:]
    order.high = max(order.high, allowed)
    order.allowed, order.working, order.displayed = allowed, working, displayed
    if not working:
        order.shown = 0
    if changed:
        order.time = order.time if keeps_priority else next(book.clock)
        book.report_prices("Repriced", order)


def elect(book, already):
    for order in book.orders:
        if order.waiting and book.options and book.nbb(order.sign) != -NONE:
            order.triggered |= book.nbb(order.sign) >= order.terms.stop_price * order.sign
    due = [order for order in book.orders if order.triggered and order not in already]
    for order in due:
        order.elected_at = book.nbo(order.sign)
    return sorted(due, key=lambda order: order.time)


def complete_all_or_none(book):
    def in_reach(order):
        return any(-other.working <= order.working for other in book.queue(-order.sign))

    for order in in_turn(book, [o for o in book.orders if o.terms.all_or_none and o.working and in_reach(o)]):
        if take(book, order, order.working, False):
            return True
    return False


def step(book, trading):
    """The drill-through steps that are due at the book's time."""
    due = sorted((o for o in book.orders if o.drill and o.drill[0] == book.now_ns), key=lambda order: order.time)
    for order in due:
        _, price, amount = order.drill
        moves = trading and price < (book.away if order.terms.hidden else book.nbo)(order.sign)
        order.drill = book.now_ns + SECOND, widened(book, price + amount) if moves else price, amount
    for order in due if trading else []:
        if order.leaves:
            step_one(book, order)


def step_one(book, order):
    order.ceiling = min(order.drill[1], final_price(book, order))
    if order.ceiling == final_price(book, order):
        order.drill = None
    book.remove(order)
    take(book, order, reach(book, order), False)
    route(book, order)
    if not order.leaves:
        return
    working, displayed = place(book, order)
    if why := refusal(book, order, working, displayed):
        book.cancel(order, why)
        return
    moved = raised(book, order)
    settle_ceiling(book, order, working)
    order.ceiling = max(order.ceiling, order.allowed)
    book.orders.append(order)
    move(book, order, *moved, False)
