"""The three ways that an order's quantity changes hands or goes: a trade, a reload from reserve, a cancel."""

from typing import Final

from slidegate.core.book.book import Book
from slidegate.core.book.order import CUSTOMER, CUSTOMER_RESERVE, DISPLAYED, RESERVE, Order
from slidegate.core.events import Cancelled, Event, Filled, Liquidity, Reloaded, Wash
from slidegate.core.rules import Rule

# In base 36, Cboe starts the id of a routed execution with R.
ROUTED_IDS: Final = 27 * 36**8


def trade(
    book: Book, resting: Order, incoming: Order, quantity: int, price: int, rule: Rule, events: list[Event]
) -> None:
    execution_id = book.state.new_id()
    if resting.shown:
        resting.shown -= quantity
    count_fill(resting, quantity, price)
    count_fill(incoming, quantity, price)
    first, second = (
        (Liquidity.REMOVED, Liquidity.ADDED) if rule is Rule.SWAPPED else (Liquidity.ADDED, Liquidity.REMOVED)
    )
    events.append(Filled(book, resting, rule, execution_id, quantity, price, first, incoming.ticket))
    if incoming.terms.post_only and rule is not Rule.SWAPPED:
        rule = Rule.FEE_TEST
    events.append(Filled(book, incoming, rule, execution_id, quantity, price, second, resting.ticket))
    if book.state.risk is not None:
        note_risk(book, resting, quantity, price)
        note_risk(book, incoming, quantity, price)
    if not resting.leaves:
        book.retire(resting)
    elif not resting.shown and resting.queue is not None and resting.queue.tier <= DISPLAYED:
        side = book.own(resting.sign)
        side.dequeue(resting)
        side.enqueue(resting, CUSTOMER_RESERVE if resting.tier == CUSTOMER else RESERVE)


def fill_away(book: Book, order: Order, quantity: int, price: int, events: list[Event]) -> None:
    count_fill(order, quantity, price)
    events.append(
        Filled(book, order, Rule.ROUTED, ROUTED_IDS + book.state.new_id(), quantity, price, Liquidity.ROUTED, None)
    )
    note_risk(book, order, quantity, price)
    stop_if_tripped(book, order, events)


def note_risk(book: Book, order: Order, quantity: int, price: int) -> None:
    risk, ticket = book.state.risk, order.ticket
    if risk is None:
        return
    if not book.legs:
        risk.note(ticket.terms, book.symbol, quantity, price, ticket.quantity)
    for leg, leg_price in zip(book.legs, book.leg_prices, strict=True):
        ratio = abs(leg.ratio)
        risk.note(ticket.terms, leg.book.symbol, quantity * ratio, leg_price, ticket.quantity * ratio)


def is_tripped(book: Book, order: Order) -> bool:
    risk = book.state.risk
    return risk is not None and risk.watch.tripped(order.ticket.terms) is not None


def stop_if_tripped(book: Book, order: Order, events: list[Event]) -> bool:
    """Cancels what is left of an order that is under a risk limit which has been reached. True if it did."""
    risk = book.state.risk
    rule = risk.watch.tripped(order.ticket.terms) if risk is not None and order.leaves else None
    if rule is not None:
        cancel(book, order, rule, events)
    return rule is not None


def count_fill(order: Order, quantity: int, price: int) -> None:
    order.leaves -= quantity
    order.filled += quantity
    order.notional += quantity * price
    if order.shown > order.leaves:
        order.shown = order.leaves
    order.refile()


def size_to_show(book: Book, order: Order) -> int:
    terms = order.terms
    if terms.hidden:
        return 0
    if not terms.max_floor:
        return order.leaves
    lots = terms.display_range // book.venue.round_lot
    # Varied by a hash of the order's stamp, not by chance, so that a run can be repeated.
    pick = (order.stamp * 2654435761 >> 16) % (2 * lots + 1) - lots
    return min(terms.max_floor + pick * book.venue.round_lot, order.leaves)


def reload(book: Book, order: Order, events: list[Event]) -> None:
    """Refreshes a reserve order that has traded, if it shows too little."""
    if order.queue is None or order.shown >= book.venue.round_lot or order.shown == order.leaves:
        return
    side = book.own(order.sign)
    side.dequeue(order)
    order.stamp = order.shown_at = book.state.new_stamp()
    order.shown = size_to_show(book, order)
    order.public_id = book.state.new_id()
    side.enqueue(order, order.tier)
    events.append(Reloaded(book, order))


def close(book: Book, order: Order) -> None:
    book.retire(order)
    order.leaves = order.shown = order.working = order.displayed = 0


def cancel(book: Book, order: Order, rule: Rule, events: list[Event], wash: Wash | None = None) -> None:
    close(book, order)
    events.append(Cancelled(book, order, rule, wash))
