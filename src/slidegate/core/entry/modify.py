"""Modify: the change in quantity applies to what is left, and anything but a decrease is a new arrival."""

from slidegate.core.book.book import Book
from slidegate.core.book.order import Order
from slidegate.core.commands import Modify, Ticket
from slidegate.core.entry import protections
from slidegate.core.entry.admission import admit
from slidegate.core.entry.arrival import rest
from slidegate.core.events import Event, Modified, ModifyRejected
from slidegate.core.matching.fills import cancel, close
from slidegate.core.rules import Rule


def modify(book: Book, order: Order, command: Modify, events: list[Event]) -> None:
    refusal = _apply(book, order, command, events)
    if refusal is not None:
        events.append(ModifyRejected(book, Order(command.ticket), refusal))
        if refusal is Rule.CROSSED_MARKET:
            cancel(book, order, refusal, events)
        elif command.cancel_on_reject:
            cancel(book, order, Rule.MODIFY_FAILED, events)


def _apply(book: Book, order: Order, command: Modify, events: list[Event]) -> Rule | None:
    previous, ticket = order.ticket, command.ticket
    if order.modifies >= ticket.terms.max_modifies:
        return Rule.TOO_MANY_MODIFIES
    if not order.waiting and ticket.terms.stop_price not in (0, previous.terms.stop_price):
        return Rule.ALREADY_ELECTED
    leaves = order.leaves + ticket.quantity - previous.quantity
    in_place = leaves <= 0 or (not command.loses_priority and _keeps_priority(book, order, ticket))
    if not in_place or not book.state.trading:
        refusal = protections.refusal(book, ticket, order.waiting)
        if refusal is not None:
            return refusal
    if in_place:
        order.modifies += 1
        amend(book, order, ticket, leaves, events)
        return None

    book.retire(order)
    replacement = Order(ticket)
    replacement.leaves = leaves
    replacement.filled, replacement.notional = order.filled, order.notional
    replacement.public_id, replacement.modifies = order.public_id, order.modifies + 1
    replacement.waiting = order.waiting and (ticket.terms.stop_price != 0 or ticket.terms.workstation != "")
    replacement.represented = order.represented
    refusal = admit(book, replacement, Modified(book, replacement, Rule.ARRIVED, previous), events)
    if refusal is not None:
        rest(book, order)
    return refusal


def amend(book: Book, order: Order, ticket: Ticket, leaves: int, events: list[Event]) -> Modified:
    """Changes an order without its losing priority."""
    previous = order.ticket
    rule = Rule.KEPT_PRIORITY if leaves > 0 else Rule.REDUCED_TO_NOTHING
    if leaves <= 0:
        close(book, order)
        order.ticket = ticket
    else:
        # Only a watched order is filed by its terms, so only it needs filing again.
        refile = order.watched and ticket.terms is not order.terms
        if refile:
            book.retire(order)
        order.ticket, order.terms = ticket, ticket.terms
        order.leaves = leaves
        order.shown = min(order.shown, leaves)
        order.refile()
        if refile:
            rest(book, order)
    event = Modified(book, order, rule, previous)
    events.append(event)
    return event


def _keeps_priority(book: Book, order: Order, ticket: Ticket) -> bool:
    old, new = order.terms, ticket.terms
    if ticket.limit != order.ticket.limit or new.net_limit != old.net_limit or ticket.quantity > order.ticket.quantity:
        return False
    if bool(new.stop_price) != bool(old.stop_price) or (new.short and not old.short and book.restricted):
        return False
    # A modify that changes nothing at all loses priority.
    return ticket.quantity < order.ticket.quantity or (new is not old and new != old)
