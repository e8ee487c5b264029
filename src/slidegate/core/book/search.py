"""Questions about the orders of one queue that have some traits. A shallow queue is walked, and a deep one indexed."""

from slidegate.core.book.depth import ANYONE, SHALLOW, traits_of
from slidegate.core.book.order import Order, Queue
from slidegate.core.prices import FAR
from slidegate.core.terms import Prevention


def has(order: Order, traits: int) -> bool:
    return traits == ANYONE or traits_of(order.terms) & traits == traits


def following(queue: Queue, traits: int, after: int = -1, quantity: int = FAR) -> Order | None:
    """The first order with a stamp later than `after`, leaving out those whose minimum is above `quantity`."""
    if queue.count <= SHALLOW:
        order = queue.first
        while order is not None and not (order.stamp > after and has(order, traits) and order.minimum() <= quantity):
            order = order.behind
        return order
    depth = queue.indexed()
    if not queue.conditional or quantity == FAR:
        return depth.after(after, traits)
    return depth.fitting_after(after, traits, quantity)


def unlike(queue: Queue, traits: int, quantity: int) -> list[Order]:
    """The all-or-none orders up to `quantity`, in time order. Any that is just like an earlier one may be left out."""
    orders = queue.orders() if queue.count <= SHALLOW else queue.indexed().first_of_each_kind(quantity)
    return [order for order in orders if order.leaves <= quantity and has(order, traits)]


def conflicting(queue: Queue, traits: int, prevention: Prevention | None, after: int = -1) -> Order | None:
    """As `following`, for the orders that match trade prevention keeps from an incoming one."""
    if prevention is None:
        return None
    if queue.count <= SHALLOW:
        order = queue.first
        while order is not None and not (
            order.stamp > after and prevention.conflicts(order.terms.prevention) and has(order, traits)
        ):
            order = order.behind
        return order
    return queue.indexed().conflicting_after(after, traits, prevention)


def count(queue: Queue, traits: int) -> int:
    if queue.count <= SHALLOW:
        return len(_walk(queue, traits))
    return len(queue.indexed().group(traits).stamps)


def leaves(queue: Queue, traits: int) -> int:
    if queue.count <= SHALLOW:
        return sum([order.leaves for order in _walk(queue, traits)])
    return queue.indexed().group(traits).leaves


def largest(queue: Queue, traits: int, most: int) -> tuple[list[Order], int]:
    """Up to `most` orders, largest first and then by time; and the size that all of them offer in this queue."""
    if queue.count <= SHALLOW:
        orders = sorted(_walk(queue, traits), key=size_in_queue, reverse=True)
        return orders[:most], sum([size_in_queue(order) for order in orders])
    depth = queue.indexed()
    group = depth.group(traits)
    return [depth.entries[stamp].order for _, stamp in group.by_size.islice(0, most)], group.size


def size_in_queue(order: Order) -> int:
    """What a resting order offers where it stands: a reserve order's hidden part waits for a later queue."""
    return order.shown if order.shown else order.leaves


def _walk(queue: Queue, traits: int) -> list[Order]:
    orders = queue.orders()
    return orders if traits == ANYONE else [order for order in orders if has(order, traits)]
