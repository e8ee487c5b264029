"""Hands each application message to its handler, or to the reject that its venue, port or moment calls for."""

from collections.abc import Callable
from functools import cache
from typing import Final

from slidegate.gateway.complex_orders import new_complex_order
from slidegate.gateway.exchange import Exchange
from slidegate.gateway.modifies import modify_as_cancel, modify_order
from slidegate.gateway.orders import cancel_order, new_order
from slidegate.gateway.port import Port
from slidegate.gateway.purges import purge_orders
from slidegate.gateway.quoting import quote_update
from slidegate.gateway.reading import check_length, readable_fields
from slidegate.gateway.refusals import Refusal, Violation, not_built
from slidegate.gateway.rejects import reject
from slidegate.gateway.resets import reset_risk
from slidegate.gateway.strategies import new_complex_instrument
from slidegate.gateway.unbuilt import UNBUILT_MESSAGES
from slidegate.wire.boe2.dialect import Dialect, Message
from slidegate.wire.errors import WireError

Handler = Callable[[Exchange, Port, Message, bytes], None]

# Every venue takes these on order and quote ports, so they need no further look.
_ORDER_HANDLERS: Final[dict[str, Handler]] = {
    "New Order": new_order,
    "Cancel Order": cancel_order,
    "Modify Order": modify_order,
}
_HANDLERS: Final[dict[str, Handler]] = {
    **_ORDER_HANDLERS,
    "New Complex Instrument": new_complex_instrument,
    "New Complex Order": new_complex_order,
    "Quote Update": quote_update,
    "Quote Update (Short)": quote_update,
    "Purge Orders": purge_orders,
    "Reset Risk": reset_risk,
}
# Over the rate limit these go on, and every other request is rejected.
_OVER_THE_LIMIT: Final[dict[str, Handler]] = {
    "Cancel Order": cancel_order,
    "Modify Order": modify_as_cancel,
    "Purge Orders": purge_orders,
}


class Request:
    """An inbound message type."""

    def __init__(self, message: Message) -> None:
        self.message = message
        self.name: str = message.name
        self.sequenced: bool = message.sequenced
        self.order_handler = _ORDER_HANDLERS.get(message.name)


@cache
def by_type(dialect: Dialect) -> list[Request | None]:
    messages = [dialect.by_type.get(message_type) for message_type in range(256)]
    return [Request(message) if message is not None and message.inbound else None for message in messages]


def handle(exchange: Exchange, port: Port, request: Request, frame: bytes, refusal: Refusal | None = None) -> None:
    """Answers one request; with a `refusal`, by that reject. Raises `Violation` if the frame does not fit its type."""
    message = request.message
    try:
        over_the_limit = port.rate_limit != 0 and not port.within_rate(exchange.clock.now_ns)
        handler = request.order_handler
        if handler is None or port.purges or refusal is not None:
            handler = _permitted(exchange, port, message, frame, refusal)
        if over_the_limit:
            handler = _OVER_THE_LIMIT.get(request.name, _rate_exceeded)
        handler(exchange, port, message, frame)
    except Refusal as refused:
        reject(exchange, port, message, readable_fields(message, frame), refused)
    except WireError as error:
        raise Violation(str(error)) from None


def _permitted(exchange: Exchange, port: Port, message: Message, frame: bytes, refusal: Refusal | None) -> Handler:
    name = message.name
    refusal = refusal or _barred(exchange, port, message)
    if refusal is None and name in UNBUILT_MESSAGES:
        refusal = not_built(UNBUILT_MESSAGES[name])
    if refusal is not None:
        check_length(port, message, frame)
        raise refusal
    return _HANDLERS[name]


def _barred(exchange: Exchange, port: Port, message: Message) -> Refusal | None:
    name = message.name
    if message.venues and exchange.venue.exchange not in message.venues:
        return Refusal("A", f"{name} is not available on {exchange.venue.name}")
    if "Quote Update" in name and port.type != "quote":
        return Refusal("F", "Quotes need a quote port")
    if (name == "Purge Orders") != (port.type == "purge"):
        return Refusal("A", "A purge port takes only Purge Orders" if port.type == "purge" else "Needs a purge port")
    if name.startswith("New Order Cross") and port.type == "quote":
        return Refusal("A", "A quote port takes no crosses")
    return None


def _rate_exceeded(exchange: Exchange, port: Port, message: Message, frame: bytes) -> None:
    check_length(port, message, frame)
    raise Refusal("K", f"Over this port's limit of {port.rate_limit:,} messages a second")
