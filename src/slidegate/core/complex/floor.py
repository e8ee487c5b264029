"""The C1 floor: what a broker's PAR workstation can do with an order that was routed to it.

At one price the book's customers come first, then the crowd, then the rest of the book. So TB takes only customers, a
crowd trade waits until they have gone, and TA and Sweep take everyone, customers first. Prices here are ranks.
"""

from collections.abc import Iterator
from dataclasses import replace

from slidegate.core.book import search
from slidegate.core.book.book import Book
from slidegate.core.book.depth import ANYONE, CUSTOMERS
from slidegate.core.book.order import Order, Queue
from slidegate.core.book.side import Side
from slidegate.core.commands import Function, Press
from slidegate.core.complex import legs, packages
from slidegate.core.events import Event, Filled, LegFilled, Liquidity, Represented
from slidegate.core.matching.fills import count_fill, note_risk, stop_if_tripped
from slidegate.core.matching.matching import match_at
from slidegate.core.prices import FAR
from slidegate.core.rules import Rule


def disabled(book: Book, order: Order, function: Function) -> Rule | None:
    """Why a function is not enabled for the order, whatever quantity and price it were given."""
    if not book.state.trading:
        return book.state.stoppage()
    if book.legs and function is Function.SWEEP:
        return Rule.NO_COMPLEX_SWEEP
    if book.legs and function is Function.TB and not _has_customers(book, order.sign):
        return Rule.NO_CUSTOMERS
    return None


def _has_customers(book: Book, sign: int) -> bool:
    if all(legs.customer_at_best(leg.book, -legs.leg_sign(leg, sign)) for leg in book.legs):
        return True
    return enabling_customer(book, sign) is not None


def enabling_customer(book: Book, sign: int) -> Order | None:
    """The first customer complex order at or inside the legs' market. It enables TB, however many stand before it."""
    synthetic = legs.synthetic(book, sign)
    contra = book.contra(sign)
    queue = contra.top
    while queue is not None and -queue.rank <= synthetic:
        if (customer := search.following(queue, CUSTOMERS)) is not None:
            return customer
        queue = contra.after(queue)
    return None


def refusal(book: Book, order: Order, press: Press) -> Rule | None:
    rule = disabled(book, order, press.function)
    if rule is not None or press.function is Function.REPRESENT:
        return rule
    if press.quantity > order.leaves:
        return Rule.MORE_THAN_LEAVES
    if order.terms.all_or_none and 0 < press.quantity < order.leaves:
        return Rule.ALL_OR_NONE
    if press.price is not None and press.price <= 0 and not book.legs:
        return Rule.INVALID_PRICE
    if press.function is not Function.CROWD:
        return None
    return Rule.NO_CROWD_PRICE if press.price is None else _crowd_refusal(book, order, press.price)


def _crowd_refusal(book: Book, order: Order, price: int) -> Rule | None:
    if price * order.sign > order.cap:
        return Rule.BEYOND_LIMIT
    since = _represented_at(order)
    for sign in (-order.sign, order.sign):
        side = book.own(sign)
        if side.displayed > price * sign:
            return Rule.BOOK_IS_BETTER
        if side.displayed == price * sign and legs.customer_at_best(book, sign, since):
            return Rule.CUSTOMERS_AHEAD
        if side.away > price * sign:
            return Rule.THROUGH_AWAY
    if book.legs and legs.Pricer(book, True, since).at(price) is None:
        return Rule.NO_LEG_PRICES if legs.Pricer(book, False).at(price) is None else Rule.CUSTOMERS_AHEAD
    return None


def _represented_at(order: Order) -> int:
    """A broker owes customers their displayed size only, so not what they reload from reserve after this id."""
    return order.public_id if order.represented else FAR


def press_button(book: Book, order: Order, press: Press, events: list[Event]) -> None:
    """Carries out a press that `refusal` let through. What is left stays on PAR."""
    if not order.represented:
        order.represented, order.public_id = True, book.state.new_id()
        events.append(Represented(book, order, Rule.REPRESENTED))
    if press.function is Function.REPRESENT:
        return
    mark = len(events)
    # The quantity pressed trades as an order of its own, free of trade prevention.
    clip = Order(order.ticket)
    clip.terms = replace(order.terms, prevention=None)
    clip.leaves, clip.filled, clip.notional = press.quantity or order.leaves, order.filled, order.notional
    clip.waiting = True
    held = order.leaves - clip.leaves
    limit = order.cap if press.price is None else min(order.cap, press.price * order.sign)
    risk = book.state.risk if order.terms.all_or_none else None
    if risk is not None:
        risk.hold()
    if press.function is Function.CROWD:
        _trade_with_crowd(book, clip, limit * order.sign, _represented_at(order), events)
    elif book.legs:
        _trade_complex(book, clip, limit, press.function, events)
    else:
        clip.cap = min(limit, -book.contra(order.sign).away)
        _trade_simple(book, clip, clip.cap, press.function, events)
    if risk is not None:
        risk.release()
    order.leaves, order.filled, order.notional = clip.leaves + held, clip.filled, clip.notional
    for event in events[mark:]:
        if isinstance(event, (Filled, LegFilled)) and event.ticket is order.ticket:
            event.leaves += held
    if order.ticket.order_id not in book.state.orders:
        # A risk trip cancelled it.
        order.leaves = 0
    elif not order.leaves:
        book.retire(order)
    else:
        stop_if_tripped(book, order, events)


def _trade_with_crowd(book: Book, clip: Order, price: int, since: int, events: list[Event]) -> None:
    quantity = clip.leaves
    count_fill(clip, quantity, price)
    fill = Filled(book, clip, Rule.CROWD, book.state.new_id(), quantity, price, Liquidity.REMOVED, None)
    prices = legs.Pricer(book, True, since).at(price) if book.legs else None
    events += [fill] if prices is None else packages.with_legs(book, [fill], prices)
    book.leg_prices = prices or []
    note_risk(book, clip, quantity, price)


def _trade_simple(book: Book, clip: Order, limit: int, function: Function, events: list[Event]) -> None:
    if function is not Function.SWEEP:
        # Only all-or-none orders, which are not displayed, can be better than this.
        limit = min(limit, -book.contra(clip.sign).displayed)
    for level in _levels(book, clip, limit):
        match_at(book, clip, level, CUSTOMERS if function is Function.TB else ANYONE, True, events)


def _trade_complex(book: Book, clip: Order, limit: int, function: Function, events: list[Event]) -> None:
    """Price comes first: complex orders inside the legs' market, and only then the published steps at that market."""
    synthetic = legs.synthetic(book, clip.sign)
    contra = book.contra(clip.sign)
    inside = min(limit, synthetic - 1)
    for level in _levels(book, clip, inside):
        _cross_customers(book, clip, level, inside, events)
        if function is Function.TA:
            packages.cross(book, clip, level, inside, ANYONE, True, events)
        elif _others_rest_within(contra, level):
            return
    leg_limit = min(limit, synthetic)
    packages.leg_in(book, clip, leg_limit, CUSTOMERS, True, events)
    for level in _levels(book, clip, leg_limit):
        _cross_customers(book, clip, level, leg_limit, events)
        if function is Function.TB and contra.top is not None and -contra.top.rank <= level:
            return
    if function is Function.TA:
        # A better-priced order that the legs could price only at their own market still goes before them.
        for level in _levels(book, clip, inside):
            packages.cross(book, clip, level, leg_limit, ANYONE, True, events)
        packages.leg_in(book, clip, leg_limit, ANYONE, True, events)
        for level in _levels(book, clip, limit):
            _cross_customers(book, clip, level, limit, events)
            packages.cross(book, clip, level, limit, ANYONE, True, events)


def _others_rest_within(contra: Side, level: int) -> bool:
    """Whether an order that is not a customer's rests at this price or a better one."""
    queue = contra.top
    while queue is not None and -queue.rank <= level:
        if search.count(queue, CUSTOMERS) < queue.count:
            return True
        queue = contra.after(queue)
    return False


def _cross_customers(book: Book, clip: Order, level: int, limit: int, events: list[Event]) -> None:
    # Customers who are on only some of the legs have no claim to go before a customer's complex order.
    packages.cross(book, clip, level, limit, CUSTOMERS, False, events)


def _levels(book: Book, clip: Order, limit: int) -> Iterator[int]:
    """Each price of the other side up to `limit`, best first, while the clip lasts."""
    contra = book.contra(clip.sign)
    queue = contra.top
    while queue is not None and -queue.rank <= limit and clip.leaves:
        rank = queue.rank
        yield -rank
        while queue is not None and queue.rank == rank:
            queue = contra.after(queue)


def within_reach(book: Book, quantity: int) -> list[tuple[list[Order], int]]:
    """For each queue that a press for this quantity could trade with or be priced by, its `_sample`."""
    found: list[tuple[list[Order], int]] = []
    bid, offer = book.bids.top, book.offers.top
    # Where the sides meet, leaving out one all-or-none order could let others trade with each other.
    crossed = bid is not None and offer is not None and bid.rank + offer.rank >= 0
    for side in (book.bids, book.offers):
        left = FAR if book.closing_only else quantity
        queue = side.top
        rank = FAR
        while queue is not None and (left >= 0 or queue.rank == rank):
            rank = queue.rank
            if book.closing_only or queue.count <= quantity or (queue.conditional and crossed):
                found.append((queue.orders(), 0))
            else:
                found.append((_fitting(queue, quantity), 0) if queue.conditional else _sample(queue, quantity))
            left -= 0 if queue.conditional else search.leaves(queue, ANYONE)
            queue = side.after(queue)
    return found


def _fitting(queue: Queue, quantity: int) -> list[Order]:
    """The first order of a conditional queue, and those that `quantity` or any part of it could fill."""
    assert queue.first is not None
    chosen = {queue.first.stamp: queue.first}
    for traits in (ANYONE, CUSTOMERS):
        totals: dict[int, int] = {}
        stamp, most = -1, quantity
        while (order := search.following(queue, traits, stamp, most)) is not None:
            stamp, minimum = order.stamp, order.minimum()
            chosen[stamp] = order
            totals[minimum] = totals.get(minimum, 0) + minimum
            # These go before any later order that is as large, and leave too little for it.
            if totals[minimum] + minimum > quantity:
                most = minimum - 1
    return list(chosen.values())


def _sample(queue: Queue, quantity: int) -> tuple[list[Order], int]:
    """The orders that could get a share of `quantity`, with one to spare; and the size of all the others."""
    # Customers may go first, and then the largest of those who are left.
    largest, total = search.largest(queue, ANYONE, 2 * quantity + 1)
    chosen = {order.stamp: order for order in largest}
    for traits in (ANYONE, CUSTOMERS):
        order, count, reloaded = search.following(queue, traits), 0, traits == CUSTOMERS
        # A customer who has never reloaded stands before the crowd whenever the broker arrived.
        while order is not None and (count <= quantity or reloaded):
            chosen[order.stamp] = order
            count += 1
            reloaded = reloaded and order.public_id != order.ticket.order_id
            order = search.following(queue, traits, order.stamp)
    return list(chosen.values()), total - sum([search.size_in_queue(order) for order in chosen.values()])
