"""Order events as feed messages.

An event is a snapshot, so each message comes from the difference between it and what was last published. A trade is
published once, by its resting side; the other side, if it was on display, only shrinks.
"""

from typing import Final

from slidegate.core.events import (
    Arrival,
    Cancelled,
    CancelRejected,
    Event,
    Filled,
    LegFilled,
    Modified,
    ModifyRejected,
    OrderEvent,
    PressRefused,
    Rejected,
    Reloaded,
)
from slidegate.core.rules import Rule
from slidegate.core.terms import Terms
from slidegate.exchange.instructions.sent import Sent
from slidegate.feeds.pitch.mirror import Attribution, Shown, padded
from slidegate.feeds.pitch.unit_feed import UnitFeed

# Added to an execution id, it makes an id that no order has.
OBFUSCATED: Final = 900_000_000_000_000_000


class Orders:
    def __init__(self, unit: UnitFeed) -> None:
        self.unit = unit
        self._encoder = unit.encoder
        self._symbols: dict[str, bytes] = {}

    def clear(self, now_ns: int) -> None:
        self._symbols.clear()
        self.unit.clear(now_ns)

    def publish(self, event: OrderEvent, now_ns: int) -> None:
        if isinstance(event, (Rejected, ModifyRejected, CancelRejected, PressRefused)):
            return
        order_id = event.ticket.order_id
        was = self.unit.orders.get(order_id)
        if isinstance(event, Reloaded):
            if was is not None:
                self._delete(order_id, was, now_ns)
            self.unit.public_ids[order_id] = event.public_id
            self._show(event, now_ns)
        elif was is None:
            # An arrival has nothing on display until it rests, and a fill never puts it there.
            if event.shown and not isinstance(event, Filled):
                self._show(event, now_ns)
        elif not event.shown:
            self._delete(order_id, was, now_ns)
        elif event.displayed != was.price or (isinstance(event, Modified) and event.rule is not Rule.KEPT_PRIORITY):
            del self.unit.orders[order_id]
            order = self.unit.orders[order_id] = was.changed(event.shown, event.displayed, now_ns)
            self.unit.pending.append(self._encoder.modify(self.unit.offset(now_ns), order))
        elif event.shown < was.quantity:
            self.unit.orders[order_id] = was.changed(event.shown, was.price, was.time_ns)
            self.unit.pending.append(self._encoder.reduce(self.unit.offset(now_ns), was, was.quantity - event.shown))
        if not event.leaves and self.unit.public_ids:
            self.unit.public_ids.pop(order_id, None)

    def trade(self, fill: Filled, condition: bytes, now_ns: int) -> None:
        was = self.unit.orders.get(fill.ticket.order_id)
        # A complex reserve order that legs in trades its reserve first, which leaves more on display.
        if was is None or was.quantity - fill.quantity != fill.shown:
            ticket = fill.ticket
            # The complex feed names the order, unless that would link the parts of a reserve order.
            named = self._encoder.complex and not ticket.terms.max_floor
            self._unseen(
                ticket.order_id if named else OBFUSCATED + fill.execution_id, ticket.symbol, fill, condition, now_ns
            )
        else:
            offset = self.unit.offset(now_ns)
            self.unit.pending.append(
                self._encoder.executed(offset, was, fill.quantity, fill.price, fill.execution_id, condition)
            )
            if fill.shown:
                self.unit.orders[fill.ticket.order_id] = was.changed(fill.shown, was.price, was.time_ns)
                return
            del self.unit.orders[fill.ticket.order_id]
        self.publish(fill, now_ns)

    def trade_leg(self, leg: LegFilled, condition: bytes, now_ns: int) -> None:
        self._unseen(OBFUSCATED + leg.execution_id, leg.symbol, leg, condition, now_ns)

    def add(self, order_id: int, symbol: str, terms: Terms, quantity: int, price: int, now_ns: int) -> None:
        public_id = self.unit.public_ids.get(order_id, order_id) if self.unit.public_ids else order_id
        side = b"B" if terms.sign > 0 else b"S"
        order = Shown(public_id, self._symbol(symbol), side, quantity, price, now_ns, self._attribution(terms))
        self.unit.orders[order_id] = order
        self.unit.pending.append(self._encoder.add(self.unit.offset(now_ns), order))

    def make_way(self, events: list[Event], now_ns: int) -> None:
        """Deletes each quote that an earlier quote of the same update would seem to lock, cross or trade through."""
        arrived: dict[str, OrderEvent] = {}
        for event in events:
            if not isinstance(event, OrderEvent) or not _replaces_a_quote(event):
                continue
            ticket = event.ticket
            sign = ticket.terms.sign
            earlier = arrived.get(ticket.symbol)
            if earlier is not None and earlier.ticket.terms.sign != sign:
                was = self.unit.orders.get(ticket.order_id)
                if was is not None and (was.price - (earlier.displayed or earlier.ticket.limit)) * sign >= 0:
                    self._delete(ticket.order_id, was, now_ns)
            if isinstance(event, Arrival):
                arrived[ticket.symbol] = event

    def _show(self, event: OrderEvent, now_ns: int) -> None:
        ticket = event.ticket
        self.add(ticket.order_id, ticket.symbol, ticket.terms, event.shown, event.displayed, now_ns)

    def _delete(self, order_id: int, was: Shown, now_ns: int) -> None:
        del self.unit.orders[order_id]
        self.unit.pending.append(self._encoder.delete(self.unit.offset(now_ns), was))

    def _unseen(self, order_id: int, symbol: str, fill: Filled | LegFilled, condition: bytes, now_ns: int) -> None:
        offset = self.unit.offset(now_ns)
        self.unit.pending.append(
            self._encoder.trade(
                offset, order_id, self._symbol(symbol), fill.quantity, fill.price, fill.execution_id, condition
            )
        )

    def _symbol(self, symbol: str) -> bytes:
        found = self._symbols.get(symbol)
        if found is None:
            found = self._symbols[symbol] = padded(symbol)
        return found

    def _attribution(self, terms: Terms) -> Attribution | None:
        echo: Sent = terms.echo
        asked: bytes = echo.fields.get("AttributedQuote", b"N")
        customer = terms.customer and self._encoder.marks_customers
        if asked == b"N" and not customer:
            return None
        participant = terms.efid.encode() if asked in (b"Y", b"Z") else b"RTAL" if asked == b"R" else b""
        client: bytes = echo.fields.get("ClientIDAttr", b"") if asked in (b"C", b"Z") else b""
        capacity = b"C" if customer else self._encoder.anonymous.customer
        return Attribution(participant.ljust(4), capacity, client.ljust(4))


def _replaces_a_quote(event: OrderEvent) -> bool:
    if isinstance(event, Cancelled):
        return event.rule is Rule.QUOTE_PULLED or event.rule is Rule.QUOTE_REPLACED
    return isinstance(event, Arrival) and event.rule is not Rule.KEPT_PRIORITY and event.ticket.terms.quote
