"""Drill-through's steps: each second, an order that rests at its drill-through price moves on towards its limit."""

from typing import Final

from slidegate.core.book.book import Book, ClassState
from slidegate.core.book.order import Order
from slidegate.core.complex import complex_orders
from slidegate.core.entry import arrival
from slidegate.core.entry.drill_through import STEP_NS, last_price, next_price
from slidegate.core.events import Event
from slidegate.core.matching import matching
from slidegate.core.matching.fills import cancel
from slidegate.core.repricing import sliding
from slidegate.core.repricing.repricing import move
from slidegate.core.rules import Rule

# A market order to buy can step for months, so a clock that jumps further makes up only the last of the steps missed.
MAX_MISSED_STEPS: Final = 300


def step(state: ClassState, now_ns: int, events: list[Event]) -> list[Book]:
    """Takes the steps that are due first, and returns their books."""
    due_ns = state.now_ns = state.steps[0][0]
    orders = [state.orders[order_id] for _, order_id in state.steps.irange(None, (due_ns + 1, -1))]
    orders.sort(key=lambda order: order.stamp)
    missed = (now_ns - due_ns) // STEP_NS + 1
    skipped = max(0, missed - MAX_MISSED_STEPS) if state.trading else missed
    books = [state.books[order.ticket.symbol] for order in orders]
    # All the prices are set before any order trades, so that those which step together stay together.
    for book, order in zip(books, orders, strict=True):
        book.schedule(order, due_ns + max(skipped, 1) * STEP_NS)
        if not skipped and not _waits(book, order):
            order.drill_price = next_price(book, order.drill_price, order.drill_amount)
        if state.quietly_changed is not None:
            state.quietly_changed.append(order.ticket.order_id)
    if skipped:
        return []
    for book, order in zip(books, orders, strict=True):
        if order.leaves:
            _step(book, order, events)
    return books


def _waits(book: Book, order: Order) -> bool:
    """The price waits while it locks the NBBO, or the protection would wear off with nothing traded."""
    contra = book.contra(order.sign)
    # An all-or-none or complex order may need a price beyond offers of ours that it cannot take.
    return order.drill_price >= -(contra.away if order.terms.hidden or book.legs else contra.national)


def _step(book: Book, order: Order, events: list[Event]) -> None:
    last = last_price(book, order)
    order.cap = min(order.drill_price, last)
    if order.cap == last:
        book.schedule(order, 0)
    book.lift(order)
    if book.legs:
        complex_orders.step(book, order, events)
    else:
        _step_simple(book, order, events)
    if not order.leaves:
        book.retire(order)


def _step_simple(book: Book, order: Order, events: list[Event]) -> None:
    matching.take(book, order, matching.reach(book, order, False), False, events)
    if order.terms.routable and order.leaves:
        matching.route(book, order, events)
    if not order.leaves:
        return
    allowed, displayed, rule = sliding.target(book, order)
    refusal = arrival.refusal_to_rest(book, order, allowed, displayed, rule)
    if refusal is not None:
        cancel(book, order, refusal, events)
        return
    if not order.terms.mode.multiple:
        order.cap = max(arrival.lasting_cap(book, order, allowed, rule), order.allowed)
    if arrival.ends_drill(order, rule):
        book.schedule(order, 0)
    allowed, displayed = max(allowed, order.allowed), max(displayed, order.displayed)
    working = sliding.working_rank(book, order, allowed, displayed)
    move(book, order, allowed, working, displayed, Rule.DRILLED if rule is Rule.RESTED else rule, False, events)
