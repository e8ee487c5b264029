"""Match trade prevention. The incoming order's modifier decides."""

from typing import Final

from slidegate.core.book.book import Book
from slidegate.core.book.order import Order
from slidegate.core.events import Decremented, Event, Liquidity, Wash
from slidegate.core.matching.fills import cancel
from slidegate.core.rules import Rule
from slidegate.core.terms import Modifier, Prevention

_DECREMENTS: Final = (Modifier.DECREMENT, Modifier.DECREMENT_LEAVES)


def conflict(incoming: Order, resting: Order) -> bool:
    ours = incoming.terms.prevention
    return ours is not None and ours.conflicts(resting.terms.prevention)


def spares_incoming(incoming: Order, resting: Order, leaves: int) -> bool:
    """Whether the incoming order, with `leaves` left, would come through the conflict whole."""
    modifier = _prevention(incoming).modifier
    return modifier is Modifier.CANCEL_OLDEST or (modifier is Modifier.CANCEL_SMALLEST and resting.leaves < leaves)


def prevent(book: Book, incoming: Order, resting: Order, price: int, events: list[Event]) -> None:
    modifier = _prevention(incoming).modifier
    quantity = min(incoming.leaves, resting.leaves)
    from_resting, from_incoming = resting.leaves, incoming.leaves
    if modifier is Modifier.CANCEL_NEWEST:
        from_resting = 0
    elif modifier is Modifier.CANCEL_OLDEST:
        from_incoming = 0
    elif modifier is Modifier.CANCEL_SMALLEST:
        from_resting = quantity if resting.leaves == quantity else 0
        from_incoming = quantity if incoming.leaves == quantity else 0
    elif modifier in _DECREMENTS:
        from_incoming = quantity
        # A resting order that did not ask for decrements may not expect a restatement, so it is cancelled.
        if _prevention(resting).modifier in _DECREMENTS or _prevention(resting).accepts_decrement:
            from_resting = quantity
    for order, contra, taken, liquidity in (
        (resting, incoming, from_resting, Liquidity.ADDED),
        (incoming, resting, from_incoming, Liquidity.REMOVED),
    ):
        wash = Wash(contra.ticket.order_id, quantity, price, liquidity)
        if taken == order.leaves:
            cancel(book, order, Rule.PREVENTED, events, wash)
        elif taken:
            if modifier is Modifier.DECREMENT:
                order.ticket = order.ticket.resized(order.ticket.quantity - taken)
            order.leaves -= taken
            order.shown = min(order.shown, order.leaves)
            order.refile()
            events.append(Decremented(book, order, Rule.PREVENTED, wash))


def _prevention(order: Order) -> Prevention:
    assert order.terms.prevention is not None
    return order.terms.prevention
