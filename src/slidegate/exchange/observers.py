"""How anything else follows the exchange without reaching into it. An exchange with no observers pays nothing."""

from mypy_extensions import mypyc_attr

from slidegate.core.commands import Command
from slidegate.core.events import Event
from slidegate.exchange.instruments import Instrument
from slidegate.exchange.units import TradingClass


class RejectedRequest:
    """A request that was rejected before any engine saw it. `client_id` is the request's own identifier."""

    def __init__(self, port: int, message: str, client_id: bytes, code: str, text: str) -> None:
        self.port = port
        self.message = message
        self.client_id = client_id
        self.code = code
        self.text = text


@mypyc_attr(allow_interpreted_subclasses=True)
class Observer:
    def applied(self, trading_class: TradingClass, command: Command, events: list[Event], now_ns: int) -> None:
        """After each command, in the order that they took effect."""

    def rejected(self, request: RejectedRequest, now_ns: int) -> None:
        """After each request that was rejected before any engine saw it."""

    def corrected(self, trading_class: TradingClass, execution_id: int, quantity: int, price: int, now_ns: int) -> None:
        """A trade now has this quantity and price. Both are 0 for a bust."""

    def listed(self, instrument: Instrument) -> None:
        """A series or stock that is not in the config was added."""

    def reset(self) -> None:
        """The exchange has just gone back to how its config starts it, with new classes and ports."""

    def commit(self) -> None:
        """At the end of each batch, before any of its replies is written."""
