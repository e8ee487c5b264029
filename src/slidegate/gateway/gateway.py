"""An exchange with its order entry: what every session of one server shares."""

from collections.abc import Callable
from time import monotonic_ns

from slidegate.config import Config
from slidegate.exchange.clock import Clock
from slidegate.exchange.exchange import Exchange
from slidegate.exchange.ports import Port
from slidegate.exchange.turns import Turns
from slidegate.gateway.boe2.protocol import Boe2
from slidegate.gateway.boe3.protocol import Boe3
from slidegate.gateway.handler import OrderHandler
from slidegate.gateway.protocol import Protocol
from slidegate.net.taps import Tap


class Gateway:
    def __init__(self, config: Config, clock: Clock | None = None, stopwatch: Callable[[], int] = monotonic_ns) -> None:
        # By the name of the listener that speaks it.
        self.protocols: dict[str, Protocol] = {"boe": Boe2(config.profile().market)}
        if config.profile().market == "options":
            self.protocols["boe3"] = Boe3()
        self.dialect = self.protocols["boe"].dialect
        self.taps: list[Tap] = []
        self.exchange = Exchange(config, clock or Clock(), self._handler, stopwatch)
        self.turns = Turns(self.exchange)

    def _handler(self, exchange: Exchange, port: Port) -> OrderHandler:
        return self.protocols[port.config.listener].handler(exchange, port)


def handler_of(port: Port) -> OrderHandler:
    handler = port.reporter
    assert isinstance(handler, OrderHandler)
    return handler
