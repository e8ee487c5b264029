"""The two ways that a complex order trades: into its legs' books, or with other complex orders.

Either way its owner gets one `Filled` for the package, then a `LegFilled` for each part. Prices here are the complex
order's ranks.
"""

from dataclasses import replace

from slidegate.core.book import search
from slidegate.core.book.book import Book, Leg
from slidegate.core.book.depth import ANYONE, CUSTOMERS
from slidegate.core.book.order import Order, Queue
from slidegate.core.commands import Ticket
from slidegate.core.complex import legs
from slidegate.core.events import Event, Filled, LegFilled, Liquidity
from slidegate.core.matching import matching
from slidegate.core.matching.fills import cancel, count_fill, is_tripped, reload, stop_if_tripped
from slidegate.core.rules import Rule


def legging_size(book: Book, order: Order, whom: int) -> int:
    """How many packages the orders at the legs' best prices could fill, in ratio."""
    size = order.leaves
    for leg in book.legs:
        traits = matching.wanted_traits(leg.book, order, whom)
        size = min(size, sum([search.leaves(queue, traits) for queue in _contra_queues(leg, order)]) // abs(leg.ratio))
    if book.state.risk is not None:
        for leg in book.legs:
            traits, ratio = matching.wanted_traits(leg.book, order, whom), abs(leg.ratio)
            size = min(size, untripped(leg.book, _contra_queues(leg, order), traits, size * ratio) // ratio)
    return size


def _contra_queues(leg: Leg, order: Order) -> list[Queue]:
    return legs.at_best(leg.book, -legs.leg_sign(leg, order.sign))


def untripped(book: Book, queues: list[Queue], traits: int, enough: int) -> int:
    """The size in a leg's queues that no risk limit has stopped. Counting may end at `enough`."""
    if book.state.risk is None:
        return sum([search.leaves(queue, traits) for queue in queues])
    found = 0
    for queue in queues:
        resting = search.following(queue, traits)
        while resting is not None and found < enough:
            found += 0 if is_tripped(book, resting) else resting.leaves
            resting = search.following(queue, traits, resting.stamp)
    return found


def leg_in(book: Book, order: Order, limit: int, whom: int, customers_first: bool, events: list[Event]) -> bool:
    """Trades all legs or none, at the synthetic market if that is within `limit`. True if anything happened."""
    rank = legs.synthetic(book, order.sign)
    size = legging_size(book, order, whom) if rank <= limit else 0
    if not size:
        return False
    if order.terms.prevention is not None and _meets_itself(book, order):
        cancel(book, order, Rule.PREVENTED, events)
        return True
    if stop_if_tripped(book, order, events):
        return True
    risk = book.state.risk
    if risk is not None:
        risk.hold()
    parts: list[tuple[Leg, Filled]] = []
    for leg in book.legs:
        part = _part(order, leg, size)
        price = -legs.best(leg.book, -part.sign)
        happened: list[Event] = []
        matching.match_at(leg.book, part, price, whom, customers_first, happened)
        assert not part.leaves
        for event in happened:
            if isinstance(event, Filled) and event.ticket is part.ticket:
                parts.append((leg, event))
            else:
                events.append(event)
    count_fill(order, size, rank * order.sign)
    rule = Rule.LEGGED_WITH_CUSTOMERS if whom == CUSTOMERS else Rule.LEGGED
    package = Filled(book, order, rule, book.state.new_id(), size, rank * order.sign, Liquidity.REMOVED, None)
    events.append(package)
    for leg, fill in parts:
        events.append(
            LegFilled(
                package,
                leg.book.symbol,
                fill.ticket.terms.sign,
                fill.execution_id,
                fill.quantity,
                fill.price,
                fill.contra,
            )
        )
    if risk is not None:
        risk.release()
        stop_if_tripped(book, order, events)
    return True


def _meets_itself(book: Book, order: Order) -> bool:
    queues = [queue for leg in book.legs for queue in _contra_queues(leg, order)]
    return any(search.conflicting(queue, ANYONE, order.terms.prevention) is not None for queue in queues)


def _part(order: Order, leg: Leg, size: int) -> Order:
    """What the complex order is to the book of one leg."""
    ticket = order.ticket
    terms = replace(
        order.terms, sign=legs.leg_sign(leg, order.sign), legs=0, net_limit=False, workstation="", prevention=None
    )
    ratio = abs(leg.ratio)
    part = Order(Ticket(ticket.order_id, ticket.client_id, leg.book.symbol, ticket.quantity * ratio, 0, terms))
    part.leaves = size * ratio
    return part


def cross(book: Book, order: Order, level: int, limit: int, whom: int, yields: bool, events: list[Event]) -> bool:
    """Trades with the complex orders at the rank `level`, if the legs can be priced. True if anything happened.

    Where the legs cannot make that price, the trade is at the nearest one that they can, up to `limit`.
    """
    found = legs.nearest_prices(book, yields, order.sign, level, limit) if level <= limit else None
    if found is None:
        return False
    if stop_if_tripped(book, order, events):
        return True
    rank, prices = found
    book.leg_prices = prices
    contra = book.contra(order.sign)
    happened: list[Event] = []
    reserves: list[Order] = []
    queue = contra.top
    while queue is not None and -queue.rank <= level and order.leaves:
        if -queue.rank == level:
            matching.share(book, order, queue, rank, whom, reserves, happened)
        queue = contra.after(queue)
    for reserve in reserves:
        reload(book, reserve, happened)
    for event in happened:
        if rank != level and isinstance(event, Filled):
            event.rule = Rule.NEAREST_NET
    events += with_legs(book, happened, prices)
    return bool(happened)


def with_legs(book: Book, happened: list[Event], prices: list[int]) -> list[Event]:
    """The same events, with its legs after each package. The two sides of a trade share the legs' execution ids."""
    events: list[Event] = []
    ids: dict[int, list[int]] = {}
    for event in happened:
        events.append(event)
        if isinstance(event, Filled):
            if event.execution_id not in ids:
                ids[event.execution_id] = [book.state.new_id() for _ in book.legs]
            for leg, price, execution_id in zip(book.legs, prices, ids[event.execution_id], strict=True):
                sign, quantity = legs.leg_sign(leg, event.ticket.terms.sign), event.quantity * abs(leg.ratio)
                events.append(LegFilled(event, leg.book.symbol, sign, execution_id, quantity, price, event.contra))
    return events
