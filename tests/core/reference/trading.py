"""Who trades with whom in the naive book."""

from copy import copy

from slidegate.core.terms import Lifetime, Modifier
from slidegate.core.venues import Allocation
from tests.core.reference.state import CENT, DOLLAR, NONE

RESERVE, CONDITIONAL = 4, 5
DECREMENTS = (Modifier.DECREMENT, Modifier.DECREMENT_LEAVES)


def reach(book, order, sweeping=False):
    furthest = NONE if sweeping else book.away(order.sign)
    if book.nbb(order.sign) > book.nbo(order.sign) and not order.terms.quote:
        furthest += max(5 * CENT, abs(furthest) // 200)
    if book.is_restricted(order):
        furthest = min(furthest, book.nbo(order.sign) - 1)
    return min(furthest, order.ceiling)


def passes_fee_test(book, order, price):
    fees, improvement = book.venue.fees, order.ceiling - price
    if book.options:
        return book.venue.name == "bzx-options" and improvement > fees.add_rebate
    return abs(order.ceiling) < DOLLAR or improvement >= fees.remove_fee + fees.add_rebate


def trade_price(book, order, resting):
    cover = -book.own_offer(resting.sign)
    if cover < -resting.working:
        return -resting.working
    return cover + (CENT if book.options else 1 if -DOLLAR <= cover < DOLLAR else CENT // 2)


def least(order):
    return order.leaves if order.terms.all_or_none else min(order.leaves, order.terms.min_quantity)


def take(book, order, furthest, arriving):
    """`order` is off the book meanwhile. False if its size condition is unmet, which a rehearsal on a copy shows."""
    needed = order.leaves if order.terms.lifetime is Lifetime.FOK else least(order)
    if needed:
        driver = copy(book)
        driver.orders, driver.events = [copy(other) for other in book.orders], []
        sweep(driver, copy(order), furthest, arriving)
        if traded_before_prevention(driver.events, order) < needed:
            return False
    sweep(book, order, furthest, arriving)
    if order.terms.post_only and book.venue.swaps:
        swap(book, order, furthest)
    return True


def traded_before_prevention(events, order):
    traded = 0
    for kind, order_id, _, *details in events:
        if order_id == order.id:
            if kind != "Filled":
                break
            traded += details[0]
    return traded


def sweep(book, order, furthest, arriving):
    spares = arriving and order.terms.spares_makers
    touched = []
    for working in sorted({other.working for other in book.queue(-order.sign)}, reverse=True):
        level = [other for other in book.queue(-order.sign) if other.working == working]
        price = trade_price(book, order, level[0])
        if price > furthest or (order.terms.post_only and not passes_fee_test(book, order, price)):
            break
        if spares and any(other.terms.market_maker and not other.terms.hidden for other in level):
            furthest = price
        level = [other for other in level if not (spares and other.terms.market_maker)]
        for priority_class in (0, 1, 2, 3, *((RESERVE, CONDITIONAL) if book.options else (CONDITIONAL, RESERVE))):
            group = [other for other in level if offered(other, priority_class)]
            shared = book.allocation is not Allocation.PRICE_TIME and priority_class in (0, RESERVE)
            for other in group:
                if not shared or book.goes_first(other):
                    touched += meet(book, order, other, offered(other, priority_class), price)
            if shared:
                touched += share(book, order, [o for o in group if not book.goes_first(o)], priority_class, price)
    for other in touched:
        if other.shown < min(other.leaves, 1 if book.options else 100):
            other.shown, other.time = min(other.leaves, other.terms.max_floor), next(book.clock)
            book.report_prices("Reloaded", other)


def offered(order, priority_class):
    if order.terms.hidden:
        return order.leaves if order.priority_class == priority_class else 0
    return {0: order.shown, RESERVE: order.leaves - order.shown}.get(priority_class, 0)


def meet(book, order, resting, size, price, swapped=False):
    if not order.leaves or least(resting) > order.leaves:
        return []
    if same_party(order, resting):
        prevent(book, order, resting)
        return []
    quantity = min(size, order.leaves)
    resting.shown = max(0, resting.shown - quantity)
    fill(book, resting, quantity, price, "removed" if swapped else "added")
    fill(book, order, quantity, price, "added" if swapped else "removed")
    return [resting] if resting.terms.max_floor else []


def fill(book, order, quantity, price, liquidity):
    order.leaves -= quantity
    order.shown = min(order.shown, order.leaves)
    book.report("Filled", order, quantity, abs(price), liquidity)
    if not order.leaves:
        book.remove(order)
    for stop in book.orders if book.options or quantity >= 100 else []:
        stop.triggered |= stop.waiting and (abs(price) - stop.terms.stop_price) * stop.sign >= 0


def share(book, order, group, priority_class, price):
    for other in group:
        if same_party(order, other):
            meet(book, order, other, 0, price)
    sizes = {other: offered(other, priority_class) for other in group if not same_party(order, other)}
    total = sum(sizes.values())
    pool = left = min(order.leaves, total)
    shares = {}
    for other in sorted(sizes, key=lambda other: -sizes[other]):
        shares[other] = min((2 * pool * sizes[other] + total) // (2 * total), left)
        left -= shares[other]
    for other in shares:
        if left and shares[other] < sizes[other]:
            shares[other] += 1
            left -= 1
    return [each for other, size in shares.items() if size for each in meet(book, order, other, size, price)]


def swap(book, order, furthest):
    for other in book.queue(-order.sign):
        price = trade_price(book, order, other)
        if price > furthest or not other.terms.hidden:
            return
        if other.terms.swaps and other.leaves >= least(order):
            meet(book, order, other, other.leaves, price, swapped=True)


def same_party(order, resting):
    ours, theirs = order.terms.prevention, resting.terms.prevention
    return bool(ours and theirs) and ours.party == theirs.party and len({ours.group, theirs.group} - {""}) < 2


def prevent(book, order, resting):
    modifier, theirs = order.terms.prevention.modifier, resting.terms.prevention
    smaller = min(order.leaves, resting.leaves)
    expects_it = theirs.modifier in DECREMENTS or theirs.accepts_decrement
    cancelled = {
        Modifier.CANCEL_NEWEST: [order],
        Modifier.CANCEL_OLDEST: [resting],
        Modifier.CANCEL_BOTH: [resting, order],
    }.get(modifier, [each for each in (resting, order) if each.leaves == smaller])
    if modifier in DECREMENTS and not expects_it:
        cancelled.append(resting)
    for each in (resting, order):
        if each in cancelled:
            book.cancel(each, "match-prevented")
        elif modifier in DECREMENTS:
            if modifier is Modifier.DECREMENT:
                each.ticket = each.ticket.resized(each.ticket.quantity - smaller)
            each.leaves -= smaller
            each.shown = min(each.shown, each.leaves)
            book.report("Decremented", each, each.ticket.quantity)
