"""`serve --explain`: the history as a running log."""

import logging

from slidegate.core.commands import Command
from slidegate.core.events import Event, OrderEvent
from slidegate.exchange.exchange import Exchange
from slidegate.exchange.history import Step, step_of
from slidegate.exchange.observers import Observer, RejectedRequest
from slidegate.exchange.units import TradingClass
from slidegate.inputs.text import printable

log = logging.getLogger("slidegate")


class Narrator(Observer):
    """Logs a line for each step."""

    def __init__(self, exchange: Exchange) -> None:
        self._ports = exchange.ports

    def applied(self, trading_class: TradingClass, command: Command, events: list[Event], now_ns: int) -> None:
        for event in events:
            if isinstance(event, OrderEvent):
                self._log(step_of(event, now_ns))

    def rejected(self, request: RejectedRequest, now_ns: int) -> None:
        self._log(step_of(request, now_ns))

    def _log(self, step: Step) -> None:
        log.info("%s %s: %s", self._ports[step.port].name, printable(step.client_id), step.sentence)
