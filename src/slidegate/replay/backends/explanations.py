"""Why our exchange did what it did, for the orders that differences are about."""

from collections import OrderedDict
from collections.abc import Callable
from typing import Final

from slidegate.core.commands import Command
from slidegate.core.events import Event, OrderEvent
from slidegate.exchange.exchange import Exchange
from slidegate.exchange.history import step_of, text_of_id
from slidegate.exchange.observers import Observer, RejectedRequest
from slidegate.exchange.units import TradingClass

MAX_ORDERS: Final = 200_000
MAX_SENTENCES: Final = 5

Reasons = Callable[[], list[str]]
"""Sentences are made only for the few replies that differ."""

_Entry = OrderEvent | RejectedRequest


class Explanations(Observer):
    """For each port and ClOrdID, what the last command that touched it did to it."""

    def __init__(self, exchange: Exchange) -> None:
        self._ports = exchange.ports
        self._last: OrderedDict[tuple[str, str], list[_Entry]] = OrderedDict()

    def applied(self, trading_class: TradingClass, command: Command, events: list[Event], now_ns: int) -> None:
        by_order: dict[tuple[int, bytes], list[_Entry]] = {}
        for event in events:
            if isinstance(event, OrderEvent):
                by_order.setdefault((event.ticket.terms.owner, event.ticket.client_id), []).append(event)
        for (port, client_id), entries in by_order.items():
            self._keep(port, client_id, entries)

    def rejected(self, request: RejectedRequest, now_ns: int) -> None:
        self._keep(request.port, request.client_id, [request])

    def reset(self) -> None:
        self._last.clear()

    def of(self, port: str, client_id: str) -> Reasons:
        entries = self._last.get((port, client_id), [])
        return lambda: [step_of(entry, 0).sentence for entry in entries]

    def _keep(self, port: int, client_id: bytes, entries: list[_Entry]) -> None:
        key = self._ports[port].name, text_of_id(client_id)
        self._last[key] = entries[-MAX_SENTENCES:]
        self._last.move_to_end(key)
        if len(self._last) > MAX_ORDERS:
            self._last.popitem(last=False)
