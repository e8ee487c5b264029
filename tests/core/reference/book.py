"""A naive book of one symbol that takes the engine's commands. It has no fat finger, width check or DisplayRange."""

from dataclasses import replace

from slidegate.core.commands import (
    AwayQuote,
    Cancel,
    CancelMany,
    Modify,
    RestrictShortSales,
    SetStatus,
    Status,
    Ticket,
    UpdateQuotes,
)
from tests.core.reference.arriving import arrive
from tests.core.reference.resting import settle, step
from tests.core.reference.state import CENT, DOLLAR, Entry, State


class NaiveBook(State):
    def apply(self, command, now_ns):
        self.events = []
        while self.run_timers(now_ns):
            if self.status is Status.TRADING:
                settle(self)
        self.now_ns = now_ns
        self.obey(command)
        if self.status is Status.TRADING:
            settle(self)
        return self.events

    def run_timers(self, now_ns):
        step_ns = min((order.drill[0] for order in self.orders if order.drill), default=now_ns + 1)
        expired = [order for order in self.orders if 0 < order.terms.expires_ns <= min(now_ns, step_ns)]
        for order in sorted(expired, key=lambda order: (order.terms.expires_ns, order.id)):
            self.now_ns = order.terms.expires_ns
            self.cancel(order, "expired")
        if not expired and step_ns <= now_ns:
            self.now_ns = step_ns
            step(self, self.status is Status.TRADING)
        return bool(expired) or step_ns <= now_ns

    def obey(self, command):
        match command:
            case Ticket():
                order = Entry(command, command.quantity, waiting=bool(command.terms.stop_price))
                if why := self.closed() or arrive(self, order, "Accepted"):
                    self.events.append(("Rejected", order.id, why))
            case Cancel() if order := self.find(command.ticket.order_id):
                self.cancel(order, command.rule.value)
            case Cancel():
                self.events.append(("CancelRejected", command.ticket.order_id, "unknown-order"))
            case CancelMany():
                for order in filter(None, map(self.find, command.order_ids)):
                    self.cancel(order, command.rule.value)
            case Modify():
                order = self.find(command.ticket.order_id)
                if why := self.modify(order, command.ticket) if order else "unknown-order":
                    self.events.append(("ModifyRejected", command.ticket.order_id, why))
                    if order and command.cancel_on_reject:
                        self.cancel(order, "modify-failed")
            case UpdateQuotes():
                self.update_quotes([quote.ticket for quote in command.quotes])
            case AwayQuote():
                self.away_prices = {1: command.bid, -1: command.offer}
                self.away_sizes = {1: command.bid and command.bid_size, -1: command.offer and command.offer_size}
            case RestrictShortSales():
                self.restricted = command.active
            case SetStatus():
                self.status = command.status

    def closed(self):
        return None if self.status is Status.TRADING else self.status.value

    def modify(self, order, ticket):
        old = order.ticket
        if not order.waiting and ticket.terms.stop_price != old.terms.stop_price:
            return "already-elected"
        if self.closed():
            return self.closed()
        leaves = max(0, order.leaves + ticket.quantity - old.quantity)
        newly_restricted = self.restricted and ticket.terms.short and not old.terms.short
        changed = ticket.quantity < old.quantity or ticket.terms != old.terms
        if not leaves or (ticket.limit == old.limit and ticket.quantity <= old.quantity and changed > newly_restricted):
            self.amend(order, ticket, leaves)
            return None
        self.remove(order)
        why = arrive(self, Entry(ticket, leaves, waiting=order.waiting), "Modified")
        if why:
            self.orders.append(order)
        return why

    def amend(self, order, ticket, leaves):
        order.ticket, order.leaves, order.shown = ticket, leaves, min(order.shown, leaves)
        if not leaves:
            self.remove(order)
            order.working = order.displayed = 0
        self.report_prices("Modified", order)

    def update_quotes(self, tickets):
        """At most one quote a side."""
        olds = [self.quote_of(ticket.terms) for ticket in tickets]
        for ticket, old in zip(tickets, olds, strict=True):
            if old and not self.shrinks(old, ticket):
                self.remove(old)
        for ticket, old in zip(tickets, olds, strict=True):
            self.update_quote(ticket, old if old and old.leaves else None)

    def quote_of(self, terms):
        quotes = (order for order in self.orders if order.terms.quote)
        return next((order for order in quotes if (order.terms.owner, order.sign) == (terms.owner, terms.sign)), None)

    def shrinks(self, old, ticket):
        same = (ticket.limit, ticket.terms) == (old.ticket.limit, old.terms)
        return same and 0 < ticket.quantity < old.leaves and not self.closed()

    def update_quote(self, ticket, old):
        if old and self.shrinks(old, ticket):
            self.amend(old, ticket.numbered(old.id), ticket.quantity)
            return
        if old:
            self.remove(old)
        if not ticket.quantity or not ticket.limit:
            if old:
                self.cancel(old, "quote-pulled")
            else:
                self.events.append(("Rejected", ticket.order_id, "unknown-order"))
            return
        why = self.closed() or self.quote_fault(ticket)
        if not why:
            if old and replace(old.terms, prevention=None) != replace(ticket.terms, prevention=None):
                self.cancel(old, "quote-replaced")
                old = None
            order = Entry(ticket.numbered(old.id) if old else ticket, ticket.quantity)
            why = arrive(self, order, "Modified" if old else "Accepted")
        if why:
            self.events.append(("Rejected", ticket.order_id, why))
            if old:
                self.cancel(old, "quote-replaced")

    def quote_fault(self, ticket):
        if self.venue.name != "bzx-options" and self.floor(ticket.limit) != ticket.limit:
            return "off-tick"
        nbo = self.nbo(ticket.terms.sign)
        buffer = min(max(abs(nbo) // 20, 5 * CENT), DOLLAR)
        return "through-buffer" if ticket.limit * ticket.terms.sign - nbo > buffer else None
