"""An incoming order trades with the book, queue by queue, up to its reach. Prices here are the incoming order's ranks.

The "incoming" order may also be a resting one that was lifted from its queue because its price rose.
"""

from typing import Final

from slidegate.core.book import search
from slidegate.core.book.book import Book
from slidegate.core.book.depth import ANYONE, CUSTOMERS, NOT_MAKERS, NOT_OPENING, SWAPPING
from slidegate.core.book.order import CUSTOMER, CUSTOMER_RESERVE, DISPLAYED, RESERVE, Order, Queue
from slidegate.core.book.search import size_in_queue
from slidegate.core.events import Event
from slidegate.core.matching.allocation import pro_rata
from slidegate.core.matching.fills import fill_away, is_tripped, reload, stop_if_tripped, trade
from slidegate.core.matching.prevention import conflict, prevent, spares_incoming
from slidegate.core.prices import CENT, DOLLAR, FAR, signed
from slidegate.core.rules import Rule
from slidegate.core.terms import Lifetime
from slidegate.core.venues import FeeTest

CROSSED_ALLOWANCE: Final = 5 * CENT
CROSSED_ALLOWANCE_SHARE: Final = 200  # one part in 200 is 0.5%


def wanted_traits(book: Book, incoming: Order, whom: int) -> int:
    """`whom` is ANYONE, NOT_MAKERS or CUSTOMERS. A closing-only series narrows it for an opening order."""
    return whom | NOT_OPENING if book.closing_only and incoming.terms.opens else whom


def reach(book: Book, order: Order, sweeping: bool) -> int:
    """The most aggressive rank at which the order may trade now."""
    contra = book.contra(order.sign)
    bound = FAR if sweeping else -contra.away
    if book.bids.national + book.offers.national > 0 and not order.terms.quote:
        bound += max(CROSSED_ALLOWANCE, abs(bound) // CROSSED_ALLOWANCE_SHARE)
    if book.restricted and order.terms.short:
        bound = min(bound, -contra.national - 1)
    return min(order.cap, bound)


def take(book: Book, order: Order, limit: int, arriving: bool, events: list[Event]) -> bool:
    """Trades all that the order's terms let it, up to `limit`. False if its minimum is not there."""
    terms = order.terms
    removing = min(limit, order.cap - _improvement_needed(book, order)) if terms.post_only else limit
    whom = NOT_MAKERS if arriving and terms.spares_makers else ANYONE
    minimum = order.leaves if terms.lifetime is Lifetime.FOK else order.minimum()
    risk = book.state.risk
    if risk is not None and stop_if_tripped(book, order, events):
        return True
    if minimum and available(book, order, removing, whom, minimum) < minimum:
        return False
    if minimum and risk is not None:
        risk.hold()
        match(book, order, removing, whom, events)
        risk.release()
        stop_if_tripped(book, order, events)
    else:
        match(book, order, removing, whom, events)
    if terms.post_only and book.venue.swaps:
        _swap(book, order, limit, events)
    return True


def route(book: Book, order: Order, events: list[Event]) -> bool:
    contra = book.contra(order.sign)
    if not contra.away_size or -contra.away > order.cap or (book.restricted and order.terms.short):
        return False
    quantity = min(order.leaves, contra.away_size)
    contra.away_size -= quantity
    fill_away(book, order, quantity, abs(contra.away), events)
    return True


def _improvement_needed(book: Book, order: Order) -> int:
    """How much better than its limit a price must be for a Post Only order to take it."""
    test, fees = book.venue.fee_test, book.venue.fees
    if test is FeeTest.NEVER:
        return 2 * FAR
    if test is FeeTest.BEATS_REBATE:
        return max(0, fees.add_rebate + 1)
    return 0 if abs(order.cap) < DOLLAR else max(0, fees.remove_fee + fees.add_rebate)


def price_of(book: Book, incoming: Order, queue: Queue) -> int:
    """The queue's price, unless a displayed order on the incoming side covers it: then just inside that order."""
    covering = book.own(incoming.sign).displayed
    if covering < -queue.rank:
        return -queue.rank
    return covering + min(book.venue.cover_step, book.ticks.above(covering) - covering)


def match(book: Book, incoming: Order, limit: int, whom: int, events: list[Event]) -> None:
    contra = book.contra(incoming.sign)
    reserves: list[Order] = []
    queue = contra.top
    while queue is not None and -queue.rank <= limit and incoming.leaves:
        rank = price_of(book, incoming, queue)
        if rank > limit:
            break
        if (whom == NOT_MAKERS or book.closing_only) and _blocks(book, incoming, whom, queue):
            limit = rank
        share(book, incoming, queue, rank, whom, reserves, events)
        queue = contra.after(queue)
    for order in reserves:
        reload(book, order, events)


def match_at(book: Book, incoming: Order, rank: int, whom: int, customers_first: bool, events: list[Event]) -> None:
    """Trades only with the orders that work at one price. A complex order's leg passes over all-or-none orders."""
    contra = book.contra(incoming.sign)
    reserves: list[Order] = []
    for turn in [CUSTOMERS, whom] if customers_first and whom != CUSTOMERS else [whom]:
        queue = contra.top if incoming.terms.workstation else contra.firm_top()
        while queue is not None and -queue.rank <= rank and incoming.leaves:
            eligible = not queue.conditional or incoming.terms.workstation
            if -queue.rank == rank and eligible and (price := price_of(book, incoming, queue)) <= incoming.cap:
                share(book, incoming, queue, price, turn, reserves, events)
            queue = contra.after(queue)
    for order in reserves:
        reload(book, order, events)


def share(
    book: Book, incoming: Order, queue: Queue, rank: int, whom: int, reserves: list[Order], events: list[Event]
) -> None:
    """Allocates among one queue. Notes in `reserves` the orders that may need a reload afterwards."""
    if book.state.pro_rata and whom != CUSTOMERS and queue.tier in (DISPLAYED, RESERVE):
        while not _share_pro_rata(book, incoming, queue, rank, whom, reserves, events):
            pass
    else:
        _share_by_time(book, incoming, queue, rank, whom, reserves, events)


def _share_by_time(
    book: Book,
    incoming: Order,
    queue: Queue,
    rank: int,
    whom: int,
    reserves: list[Order],
    events: list[Event],
) -> None:
    price = signed(rank, incoming.sign)
    watched = book.state.risk is not None
    traits = wanted_traits(book, incoming, whom)
    choosy = traits != ANYONE or queue.conditional
    if rank != -queue.rank:
        rule = Rule.COVERED
    elif whom == CUSTOMERS or queue.tier in (CUSTOMER, CUSTOMER_RESERVE):
        rule = Rule.CUSTOMER_FIRST
    else:
        rule = Rule.PRICE_TIME
    resting = search.following(queue, traits, -1, incoming.leaves) if choosy else queue.first
    while resting is not None and incoming.leaves:
        behind = resting.behind
        if watched and stop_if_tripped(book, resting, events):
            pass
        elif incoming.terms.prevention is not None and conflict(incoming, resting):
            prevent(book, incoming, resting, price, events)
        else:
            if 0 < resting.shown < resting.leaves:
                reserves.append(resting)
            trade(book, resting, incoming, min(incoming.leaves, size_in_queue(resting)), price, rule, events)
            if watched:
                _stop_tripped(book, resting, incoming, events)
        resting = search.following(queue, traits, resting.stamp, incoming.leaves) if choosy else behind


def _stop_tripped(book: Book, resting: Order, incoming: Order, events: list[Event]) -> None:
    stop_if_tripped(book, resting, events)
    stop_if_tripped(book, incoming, events)


def _share_pro_rata(
    book: Book,
    incoming: Order,
    queue: Queue,
    rank: int,
    whom: int,
    reserves: list[Order],
    events: list[Event],
) -> bool:
    """False if a risk trip took an order out, so that what is left must be shared afresh."""
    price = signed(rank, incoming.sign)
    traits = wanted_traits(book, incoming, whom)
    # Each conflict ends one of the two orders.
    while incoming.leaves and (own := search.conflicting(queue, traits, incoming.terms.prevention)) is not None:
        prevent(book, incoming, own, price, events)
    eligible, total = search.largest(queue, traits, incoming.leaves)
    shares = pro_rata(incoming.leaves, [size_in_queue(resting) for resting in eligible], total + queue.uncopied)
    for resting, size in zip(eligible, shares, strict=True):
        if size and incoming.leaves:
            if stop_if_tripped(book, resting, events):
                return False
            if 0 < resting.shown < resting.leaves:
                reserves.append(resting)
            trade(book, resting, incoming, size, price, Rule.PRO_RATA, events)
            _stop_tripped(book, resting, incoming, events)
    return True


def _blocks(book: Book, incoming: Order, whom: int, queue: Queue) -> bool:
    """Whether the queue displays an order that the incoming one may not trade with, and so may not trade through."""
    return queue.tier <= DISPLAYED and search.count(queue, wanted_traits(book, incoming, whom)) < queue.count


def at_most(book: Book, sign: int, limit: int, traits: int, quantity: int, enough: int) -> int:
    """A bound on what an order for `quantity` could fill, from the queues' totals. Counting ends at `enough`."""
    contra = book.contra(sign)
    total = 0
    queue = contra.top
    while queue is not None and -queue.rank <= limit and total < enough:
        if not queue.conditional or search.following(queue, traits, -1, quantity) is not None:
            total += search.leaves(queue, traits)
        queue = contra.after(queue)
    return total


def available(book: Book, incoming: Order, limit: int, whom: int, wanted: int) -> int:
    """How much `match` would fill before anything stopped it. It is exact only in whether it reaches `wanted`."""
    traits = wanted_traits(book, incoming, whom)
    if at_most(book, incoming.sign, limit, traits, incoming.leaves, wanted) < wanted:
        return 0
    contra = book.contra(incoming.sign)
    found = hidden = 0
    queue = contra.top
    while queue is not None and found < wanted and price_of(book, incoming, queue) <= limit:
        if traits != ANYONE and _blocks(book, incoming, whom, queue):
            limit = -queue.rank
        # Pro-rata settles every conflict in a queue before it shares any of it.
        shared = book.state.pro_rata and queue.tier == DISPLAYED
        if shared and _is_stopped_in(queue, incoming, traits, incoming.leaves - found):
            return found
        resting = search.following(queue, traits, -1, incoming.leaves - found)
        while resting is not None and found < wanted:
            if is_tripped(book, resting):
                pass
            elif not conflict(incoming, resting):
                found += size_in_queue(resting)
                hidden += resting.leaves - size_in_queue(resting)
            elif not shared and not spares_incoming(incoming, resting, incoming.leaves - found):
                return found
            resting = search.following(queue, traits, resting.stamp, incoming.leaves - found)
        following = contra.after(queue)
        if following is None or following.rank != queue.rank or following.tier > RESERVE:
            found, hidden = found + hidden, 0
        queue = following
    return found


def _is_stopped_in(queue: Queue, incoming: Order, traits: int, leaves: int) -> bool:
    own = search.conflicting(queue, traits, incoming.terms.prevention)
    while own is not None and spares_incoming(incoming, own, leaves):
        own = search.conflicting(queue, traits, incoming.terms.prevention, own.stamp)
    return own is not None


def _swap(book: Book, incoming: Order, limit: int, events: list[Event]) -> None:
    """Non-Displayed Swap: resting orders that asked for it remove the Post Only order that would lock them."""
    contra = book.contra(incoming.sign)
    queue = contra.top
    # A displayed order never cedes its place.
    while queue is not None and queue.tier > DISPLAYED and (rank := price_of(book, incoming, queue)) <= limit:
        stamp = -1
        while (resting := search.following(queue, SWAPPING, stamp, incoming.leaves)) is not None:
            stamp = resting.stamp
            quantity = min(incoming.leaves, resting.leaves)
            if not quantity:
                return
            if quantity < incoming.minimum():
                continue
            if stop_if_tripped(book, resting, events):
                continue
            if conflict(incoming, resting):
                prevent(book, incoming, resting, rank * incoming.sign, events)
            else:
                trade(book, resting, incoming, quantity, rank * incoming.sign, Rule.SWAPPED, events)
                _stop_tripped(book, resting, incoming, events)
        queue = contra.after(queue)
