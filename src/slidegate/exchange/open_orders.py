"""A port's open orders and quotes, sorted by all that a mass cancel can ask, so that it never walks those it spares."""

from typing import NamedTuple

from slidegate.core.commands import Ticket
from slidegate.core.events import Accepted, Filled, Modified, OrderEvent, Reduced
from slidegate.core.terms import Lifetime
from slidegate.exchange.instructions.sent import sent_with
from slidegate.exchange.units import TradingClass


class Batch(NamedTuple):
    """Orders that every filter treats alike."""

    trading_class: TradingClass
    efid: str
    group: int
    routing_firm: bytes
    complex: bool
    lasts: bool


class OpenOrders:
    def __init__(self) -> None:
        self._by_underlying: dict[str, dict[Batch, set[int]]] = {}
        self._batches: dict[int, Batch] = {}

    def batches(self, underlying: str = "") -> list[tuple[Batch, set[int]]]:
        """Each with its order ids: of one underlying, or of all."""
        found = [self._by_underlying.get(underlying, {})] if underlying else list(self._by_underlying.values())
        return [each for batches in found for each in batches.items()]

    def add(self, ticket: Ticket, trading_class: TradingClass) -> None:
        terms, routing_firm = ticket.terms, sent_with(ticket).get("RoutingFirmID", b"")
        batch = Batch(trading_class, terms.efid, terms.group, routing_firm, terms.legs > 0, lasts(ticket))
        self._batches[ticket.order_id] = batch
        self._by_underlying.setdefault(trading_class.underlying, {}).setdefault(batch, set()).add(ticket.order_id)

    def track(self, event: OrderEvent, trading_class: TradingClass) -> None:
        ticket = event.ticket
        if not event.leaves:
            if isinstance(event, (Filled, Reduced, Modified)):
                self._remove(ticket.order_id)
        elif isinstance(event, Accepted) or (isinstance(event, Modified) and event.previous.terms is not ticket.terms):
            self._remove(ticket.order_id)
            self.add(ticket, trading_class)

    def _remove(self, order_id: int) -> None:
        batch = self._batches.pop(order_id, None)
        if batch is not None:
            batches = self._by_underlying[batch.trading_class.underlying]
            order_ids = batches[batch]
            order_ids.remove(order_id)
            if not order_ids:
                del batches[batch]
            if not batches:
                del self._by_underlying[batch.trading_class.underlying]


def lasts(ticket: Ticket) -> bool:
    """Whether it is a GTC or GTD order."""
    return ticket.terms.lifetime is Lifetime.GTC or ticket.terms.lifetime is Lifetime.GTD
