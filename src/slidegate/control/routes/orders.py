"""Every port's orders and why they did what they did, and the counterparty's own."""

from difflib import get_close_matches
from heapq import nsmallest
from typing import Annotated, Any, Final, Literal

from fastapi import APIRouter
from pydantic import Field

from slidegate.client.orders import PARTY
from slidegate.client.replies import encode
from slidegate.control import views
from slidegate.control.context import Context
from slidegate.control.counterparty import COUNTERPARTY
from slidegate.control.problems import Problem
from slidegate.control.routes.inputs import InContext, Input, Limit, NetPrice, Size, id_of
from slidegate.core.prices import format_price
from slidegate.core.views import OrderView
from slidegate.wire.boe2.dialect import Dialect
from slidegate.wire.errors import WireError
from slidegate.wire.record import NUMBER_KINDS

router = APIRouter(tags=["orders"])

_OWN_KEYS: Final = {
    "ClOrdID": "client_id",
    "Symbol": "symbol",
    "Side": "side",
    "OrderQty": "quantity",
    "Price": "price",
}


class NewOrder(Input):
    """With no price it is a market order. `fields` are further New Order fields, by Cboe's names.

    For a strategy it is a New Complex Order, and `OpenClose` is the LegPositionEffect of every leg.
    """

    symbol: str
    side: Literal["buy", "sell", "short", "short-exempt"]
    quantity: Size
    price: NetPrice | None = None
    client_id: Annotated[str, Field(pattern="^[ -~]{1,20}$")] | None = None
    fields: dict[str, Any] = Field(default_factory=dict)


@router.get("/orders")
async def list_orders(
    context: InContext, port: str | None = None, symbol: str | None = None, limit: Limit = 1000
) -> list[views.Order]:
    """Open orders and quotes, oldest first."""
    exchange = context.exchange
    ports = exchange.ports if port is None else [context.port(port, or_counterparty=True)]
    wanted = None if symbol is None else context.instrument(symbol).symbol
    tickets = (ticket for each in ports for ticket in each.tickets() if wanted in (None, ticket.symbol))
    oldest = nsmallest(limit, tickets, key=lambda ticket: ticket.order_id)
    found = (exchange.class_of(ticket).engine.order(ticket.order_id) for ticket in oldest)
    return [views.open_order(exchange, order) for order in found if order is not None]


@router.post("/orders")
async def enter_order(context: InContext, order: NewOrder) -> views.OrderReport:
    """Enters an order for the counterparty. The exchange's reject is an answer too: `status` is then "rejected"."""
    dialect = context.dialect
    instrument = context.instrument(order.symbol)
    symbol, message = instrument.symbol, "New Complex Order" if instrument.legs else "New Order"
    if order.price is not None and order.price <= 0 and not instrument.legs:
        raise Problem(422, "must be above zero", "price")
    further = {name: _checked(dialect, message, name, value) for name, value in order.fields.items()}
    client_id = order.client_id or context.counterparty.new_client_id()
    limit = None if order.price is None else format_price(order.price)
    fields = {"ClOrdID": client_id, "Symbol": symbol, "Side": views.SIDE_CODES[order.side], "OrderQty": order.quantity}
    fields |= {**({"Price": limit} if limit else {"OrdType": "1"}), **PARTY[dialect.market], **further}
    if instrument.legs:
        fields["Legs"] = [{"LegPositionEffect": fields.pop("OpenClose")}] * len(instrument.legs)
    frame = encode(dialect, message, 0, fields)
    with context.acting():
        since = context.history.mark()
        reply = context.counterparty.request(frame, ("Order Acknowledgment", "Order Rejected"))
    if reply.name == "Order Acknowledgment":
        return _report(context, reply["OrderID"], since)
    steps = context.history.latest(1, context.counterparty.port.index)
    if steps[0].order_id:
        return _report(context, steps[0].order_id, since)
    return views.OrderReport(
        *(None, client_id, COUNTERPARTY, symbol, order.side, "rejected", order.quantity, limit),
        fills=[],
        history=views.steps_of(context.exchange, steps),
        reject=views.Reject(reply["OrderRejectReason"], reply["Text"]),
    )


@router.get("/orders/{order_id}")
async def read_order(context: InContext, order_id: str) -> views.OrderReport:
    """An open or recent order of any port, with its fills and its history."""
    return _report(context, id_of(order_id, "order_id"))


@router.delete("/orders/{order_id}")
async def cancel_order(context: InContext, order_id: str) -> views.OrderReport:
    """Cancels an order of the counterparty."""
    exchange, number = context.exchange, id_of(order_id, "order_id")
    order = _report(context, number)
    if order.port != COUNTERPARTY:
        raise Problem(409, f"belongs to {order.port}; only the counterparty's orders are cancelled here", "order_id")
    if order.status != "open":
        raise Problem(409, f"is {order.status} already", "order_id")
    timed = {"SendTime": exchange.clock.now_ns} if context.dialect.market == "options" else {}
    frame = encode(context.dialect, "Cancel Order", 0, {"OrigClOrdID": order.client_id, **timed})
    with context.acting():
        context.counterparty.request(frame, ("Order Cancelled", "Cancel Rejected"))
    return _report(context, number)


@router.get("/why")
async def explain(
    context: InContext, client_id: str | None = None, port: str | None = None, limit: Limit = 1000
) -> list[views.Step]:
    """What happened under a ClOrdID, rejects included; or without one, to every order. The last `limit` steps."""
    index = None if port is None else context.port(port, or_counterparty=True).index
    if client_id is None:
        return views.steps_of(context.exchange, context.history.latest(limit, index))
    steps = context.history.of_client_id(index, client_id)
    if not steps:
        raise Problem(404, f"no recent request had the id {client_id!r}", "client_id")
    return views.steps_of(context.exchange, steps[-limit:])


def _report(context: Context, order_id: int, since: int = 0) -> views.OrderReport:
    steps = context.history.of_order(order_id, since)
    report = views.report_of(context.exchange, _open_order(context, order_id), steps)
    if report is None:
        raise Problem(404, f"no open or recent order has the id {order_id}", "order_id")
    return report


def _open_order(context: Context, order_id: int) -> OrderView | None:
    found = (trading_class.engine.order(order_id) for trading_class in context.exchange.classes.values())
    return next((order for order in found if order is not None), None)


def _checked(dialect: Dialect, message: str, name: str, value: Any) -> Any:
    """The value of a further field, once it is known to fit its place on the wire. Null leaves out a default."""
    if name in _OWN_KEYS:
        raise Problem(422, f'is given as "{_OWN_KEYS[name]}", outside fields', f"fields.{name}")
    if name == "OpenClose":
        message = "New Order"
    known = [each for each in dialect.messages[message].bits.positions if each in dialect.optional_fields]
    if name not in known:
        by_lower = {each.lower(): each for each in known}
        close = get_close_matches(name.lower(), by_lower, n=1)
        hint = f'; did you mean "{by_lower[close[0]]}"?' if close else ""
        raise Problem(422, f"is no optional field of {message}{hint}", f"fields.{name}")
    kind = dialect.optional_fields[name].kind
    try:
        if kind in NUMBER_KINDS and kind != "price" and isinstance(value, str) and value.isdecimal():
            value = int(value)
        if isinstance(value, bool | list | dict):
            raise TypeError("must be a string or a whole number")
        encode(dialect, message, 0, {name: value})
    except (WireError, TypeError, ValueError) as error:
        raise Problem(422, str(error).removeprefix(name).lstrip(": "), f"fields.{name}") from None
    return value
