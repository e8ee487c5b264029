"""Modify Order."""

from typing import Any, Final

from slidegate.core.commands import Cancel, Modify, Ticket
from slidegate.core.rules import Rule
from slidegate.core.terms import Terms
from slidegate.gateway.complex_orders import check_leg_sizes
from slidegate.gateway.echo import sent_with, text_of
from slidegate.gateway.exchange import Exchange
from slidegate.gateway.instructions import terms_of
from slidegate.gateway.orders import UNKNOWN_ORDER, check_limit, check_size
from slidegate.gateway.plans import CLIENT_ID_SIZE, Plan, plan_for
from slidegate.gateway.port import Port
from slidegate.gateway.reading import (
    check_identifier,
    check_values,
    efid_of,
    fields_of,
    missing,
    readable_fields,
    shape_of,
)
from slidegate.gateway.refusals import Refusal, invalid
from slidegate.gateway.rejects import reject
from slidegate.wire.boe2.dialect import Message

# Cboe ignores the other fields of a modify, ExecInst among them.
_CHANGEABLE: Final[tuple[str, ...]] = ("OrdType", "Side", "MaxFloor", "StopPx", "LocateBroker", "FrequentTraderID")


class Change:
    """The repeating part of a modify, validated."""

    def __init__(self, exchange: Exchange, port: Port, sent: dict[str, Any]) -> None:
        check_values(exchange.dialect, port, "Modify Order", sent)
        self.sent = sent
        self.efid = efid_of(port, sent) if "ClearingFirm" in sent else ""
        self.cancels = _cancels_on_reject(port, sent)
        self.touches_terms = any(name in sent for name in _CHANGEABLE)


def modify_order(exchange: Exchange, port: Port, message: Message, frame: bytes) -> None:
    # A modify changes the ClOrdID that later requests look up, so it is never left in a queue.
    exchange.settle()
    try:
        plan = plan_for(exchange, port, message, frame)
        ticket = port.orders.get(plan.original_id(frame))
        if ticket is None:
            raise Refusal(UNKNOWN_ORDER.code, UNKNOWN_ORDER.text)
        key = plan.key.cut(frame)
        change = port.checked.get(key)
        if not isinstance(change, Change):
            change = Change(exchange, port, plan.repeating(frame))
            port.remember(port.checked, key, change)
        command = Modify(_modified(exchange, port, plan, frame, change, ticket), change.cancels)
    except Refusal as refusal:
        sent = readable_fields(message, frame)
        reject(exchange, port, message, sent, refusal)
        ticket = _original(port, sent)
        if ticket is not None and _cancels_on_reject(port, sent):
            exchange.execute(exchange.lane_of(ticket), Cancel(ticket, Rule.MODIFY_FAILED))
    else:
        exchange.unanswered_modifies.add(ticket.order_id)
        exchange.replies.modifying = change.sent
        exchange.execute(exchange.lane_of(ticket), command)


def modify_as_cancel(exchange: Exchange, port: Port, message: Message, frame: bytes) -> None:
    """What becomes of a modify over the rate limit."""
    sent = fields_of(shape_of(port, message, frame), frame)
    exchange.settle()
    ticket = _original(port, sent)
    if ticket is None:
        reject(exchange, port, message, sent, UNKNOWN_ORDER)
    else:
        exchange.execute(exchange.lane_of(ticket), Cancel(ticket, Rule.RATE_LIMITED))


def _original(port: Port, sent: dict[str, Any]) -> Ticket | None:
    return port.orders.get(sent.get("OrigClOrdID", b"").ljust(CLIENT_ID_SIZE, b"\0"))


def _cancels_on_reject(port: Port, sent: dict[str, Any]) -> bool:
    return text_of(sent, "CancelOrigOnReject", "Y" if port.config.cancel_on_reject else "N") == "Y"


def _modified(exchange: Exchange, port: Port, plan: Plan, frame: bytes, change: Change, ticket: Ticket) -> Ticket:
    client_id, quantity, price = plan.client_id(frame), plan.quantity(frame), plan.price(frame)
    check_identifier("ClOrdID", client_id)
    if change.efid and change.efid != ticket.terms.efid:
        raise Refusal("A", "ClearingFirm is not that of the order")
    if quantity:
        check_size(port, quantity)
        if ticket.terms.legs:
            check_leg_sizes(exchange.directory.named(ticket.symbol), quantity)
    terms = _changed_terms(exchange, port, change.sent, ticket) if change.touches_terms else ticket.terms
    if terms.net_limit and not plan.price_at:
        raise missing(port, "Price")
    check_limit(port, text_of(terms.echo.sent, "OrdType", "2"), terms, price)
    only_reduces = quantity < ticket.quantity and price == ticket.limit and terms is ticket.terms
    if client_id in port.orders and not (client_id == ticket.client_id and only_reduces):
        raise Refusal("D", "ClOrdID is in use; only a pure decrease may reuse it")
    unanswered = ticket.order_id > exchange.last_answered_id or ticket.order_id in exchange.unanswered_modifies
    if unanswered and port.config.reject_overlapped_modify and client_id != ticket.client_id:
        raise Refusal("P", "The order's last request has not been answered yet")
    if exchange.lockouts.locked:
        lane = exchange.lane_of(ticket)
        exchange.lockouts.check(port.firm, terms.efid, lane.name, terms.group, lane.unit)
    return Ticket(ticket.order_id, client_id, ticket.symbol, quantity, price, terms)


def _changed_terms(exchange: Exchange, port: Port, sent: dict[str, Any], ticket: Ticket) -> Terms:
    before = sent_with(ticket)
    known: dict[str, Any] = {"OrdType": b"2", **before}
    changes = {name: sent[name] for name in _CHANGEABLE if name in sent and sent[name] != known.get(name)}
    if not changes:
        return ticket.terms
    if "Side" in changes and b"1" in (changes["Side"], before["Side"]):
        raise invalid("Side may change only between sell and sell short")
    after: dict[str, Any] = {**before, **changes}
    if "OrdType" in changes:
        old, new = text_of(known, "OrdType"), text_of(after, "OrdType")
        if "P" in (old, new) or (new in "34" and old not in "34"):
            raise invalid(f"OrdType may not change from {old} to {new}")
        if new not in "34" and "StopPx" not in sent:
            after.pop("StopPx", None)
    return terms_of(exchange.dialect, port, after)
