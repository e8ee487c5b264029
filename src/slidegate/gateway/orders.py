"""New Order and Cancel Order."""

from typing import Final

from slidegate.core.commands import Cancel, Ticket
from slidegate.core.prices import CENT, MAX_PRICE
from slidegate.core.rules import Rule
from slidegate.core.terms import Terms
from slidegate.gateway.clock import SECOND_NS, date_in_new_york
from slidegate.gateway.echo import text_of
from slidegate.gateway.exchange import Exchange
from slidegate.gateway.instructions import check_price, terms_of
from slidegate.gateway.instruments import Instrument
from slidegate.gateway.lanes import Lane
from slidegate.gateway.plans import CLIENT_ID_SIZE as CLIENT_ID_SIZE
from slidegate.gateway.plans import plan_for
from slidegate.gateway.port import Port
from slidegate.gateway.purges import MASS_CANCEL_FIELDS, mass_cancel
from slidegate.gateway.reading import (
    check_identifier,
    check_values,
    efid_of,
    fields_of,
    missing,
)
from slidegate.gateway.refusals import REASONS, Refusal, invalid
from slidegate.gateway.rejects import reject
from slidegate.gateway.resets import release
from slidegate.wire.boe2.dialect import Message

_TWO_DAYS_NS: Final = 2 * 86_400 * SECOND_NS

UNKNOWN_ORDER: Final = Refusal("O", REASONS[Rule.UNKNOWN_ORDER][1])


class Standing:
    """The repeating part of an order, validated."""

    def __init__(self, terms: Terms) -> None:
        sent = terms.echo.sent
        self.terms = terms
        self.kind = text_of(sent, "OrdType", "2")
        self.risk_reset = text_of(sent, "RiskReset")
        self.plain = self.kind == "2" and not self.risk_reset and not terms.expires_ns and not terms.min_quantity


def new_order(exchange: Exchange, port: Port, message: Message, frame: bytes) -> None:
    plan = plan_for(exchange, port, message, frame)
    client_id, quantity, price = plan.client_id(frame), plan.quantity(frame), plan.price(frame)
    check_identifier("ClOrdID", client_id)
    instrument = plan.instrument(frame)
    key = plan.key.cut(frame)
    standing = port.checked.get(key)
    if not isinstance(standing, Standing):
        standing = Standing(terms_of(exchange.dialect, port, plan.repeating(frame)))
        port.remember(port.checked, key, standing)
    if not (standing.plain and 0 < quantity <= port.max_order_size and 0 < price <= MAX_PRICE and not price % CENT):
        check_conditions(exchange, port, standing, instrument.lane, quantity, price)
    enter(exchange, port, standing, instrument, client_id, quantity, price)


def enter(
    exchange: Exchange,
    port: Port,
    standing: Standing,
    instrument: Instrument,
    client_id: bytes,
    quantity: int,
    price: int,
) -> None:
    """The last checks, which depend on what the port has done before; then the order goes to its engine."""
    terms = standing.terms
    lane = instrument.lane
    if client_id in port.orders or len(port.orders) >= port.max_open_orders:
        _check_room(exchange, port, client_id)
    if standing.risk_reset:
        release(exchange, port, standing.risk_reset, terms.efid, lane.name, terms.group)
    if exchange.lockouts.locked:
        exchange.lockouts.check(port.firm, terms.efid, lane.name, terms.group, lane.unit)
    ticket = Ticket(exchange.new_order_id(), client_id, instrument.symbol, quantity, price, terms)
    port.orders[client_id] = ticket
    exchange.submit(lane, ticket)


def check_size(port: Port, quantity: int) -> None:
    if not quantity:
        raise invalid("OrderQty must be above zero")
    if quantity > port.max_order_size:
        raise Refusal("M", f"OrderQty is above this port's maximum of {port.max_order_size:,}")


def check_limit(port: Port, kind: str, terms: Terms, price: int) -> None:
    """`kind` is the OrdType."""
    if kind in "13":
        if price:
            raise invalid("A market or stop order may not have a Price")
    elif terms.legs:
        if price % CENT or abs(price) > MAX_PRICE:
            raise invalid("A net Price must be in whole cents, up to 999,999.99")
    elif price or kind != "P":
        check_price(port, "Price", price, not terms.hidden)


def check_conditions(exchange: Exchange, port: Port, standing: Standing, lane: Lane, quantity: int, price: int) -> None:
    terms = standing.terms
    check_size(port, quantity)
    check_limit(port, standing.kind, terms, price)
    if terms.min_quantity > quantity:
        raise invalid("MinQty is above OrderQty")
    if terms.expires_ns:
        now_ns = exchange.clock.now_ns
        if terms.expires_ns <= now_ns:
            raise Refusal("X", "ExpireTime has passed")
        if terms.spares_makers and (
            terms.expires_ns > now_ns + _TWO_DAYS_NS or date_in_new_york(terms.expires_ns) != date_in_new_york(now_ns)
        ):
            raise Refusal("A", "An order on a quote port must be Day, or GTD for today")
        exchange.watch_expiry(lane, terms.expires_ns)


def _check_room(exchange: Exchange, port: Port, client_id: bytes) -> None:
    # A queued command may yet end the order that is in the way.
    exchange.settle()
    if client_id in port.orders:
        raise Refusal("D", "ClOrdID is that of an open order")
    if len(port.orders) >= port.max_open_orders:
        raise Refusal("o", f"This port has its maximum of {port.max_open_orders:,} open orders")


def cancel_order(exchange: Exchange, port: Port, message: Message, frame: bytes) -> None:
    plan = plan_for(exchange, port, message, frame)
    if plan.lacks_time(frame):
        raise missing(port, "SendTime")
    key = plan.key.cut(frame)
    if port.checked.get(key) is not message:
        sent = fields_of(plan.shape, frame)
        check_values(exchange.dialect, port, message.name, sent)
        efid_of(port, sent)
        if any(name in sent for name in MASS_CANCEL_FIELDS):
            mass_cancel(exchange, port, sent, "ClearingFirm" in plan.shape.tail.names)
            return
        port.remember(port.checked, key, message)
    client_id = plan.original_id(frame)
    ticket = port.orders.get(client_id)
    if ticket is None:
        reject(exchange, port, message, {"OrigClOrdID": client_id}, UNKNOWN_ORDER)
    else:
        exchange.submit(exchange.lane_of(ticket), Cancel(ticket))
