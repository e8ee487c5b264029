"""Modifies. One is judged against the order as last reported; only a reject has to wait until that is sure."""

from collections.abc import Mapping
from typing import Any, Final

from slidegate.core.commands import Modify, Ticket
from slidegate.core.terms import Terms
from slidegate.exchange.exchange import Exchange
from slidegate.exchange.instructions.order_terms import changed_terms
from slidegate.exchange.instructions.sent import sent_with, text_of
from slidegate.exchange.ports import Port
from slidegate.exchange.rejects import Reject, invalid, missing
from slidegate.exchange.requests.orders import (
    check_exposure,
    check_limit,
    check_lockouts,
    check_reserve,
    check_size,
    check_value,
)

# Cboe ignores the other fields of a modify, ExecInst among them.
_CHANGEABLE: Final[tuple[str, ...]] = ("OrdType", "Side", "MaxFloor", "StopPx", "LocateBroker", "FrequentTraderID")


class Changes:
    """What a modify says besides its ids, OrderQty and Price. A field that is left out stays; a zero clears it."""

    def __init__(self, port: Port, sent: Mapping[str, Any]) -> None:
        self.fields = {name: sent[name] for name in _CHANGEABLE if name in sent}
        if not port.venue.modifies_max_floor:
            self.fields.pop("MaxFloor", None)
        self.efid = port.efid_of(text_of(sent, "ClearingFirm")) if "ClearingFirm" in sent else ""
        self.cancels_on_reject = cancels_on_reject(port, sent)


def cancels_on_reject(port: Port, sent: Mapping[str, Any]) -> bool:
    return text_of(sent, "CancelOrigOnReject", "Y" if port.config.cancel_on_reject else "N") == "Y"


def modify_order(
    exchange: Exchange,
    port: Port,
    ticket: Ticket,
    client_id: bytes,
    quantity: int,
    given_price: int | None,
    changes: Changes,
    request: bytes,
) -> None:
    instrument = exchange.directory.named(ticket.symbol)
    options = port.venue.market == "options"
    if options and changes.efid and changes.efid != ticket.terms.efid:
        raise Reject("A", "ClearingFirm is not that of the order")
    if quantity:
        check_size(port, instrument, quantity)
    terms = _changed_terms(port, changes.fields, ticket) if changes.fields else ticket.terms
    price, sent = given_price or 0, terms.echo
    # A peg's Price of zero reads as left out, and would silently lift its cap.
    if (given_price is None and not sent.unpriced) or (terms.peg is not None and ticket.limit and not price):
        raise missing(port.venue, "Price")
    check_limit(port, terms, price)
    check_value(terms, price, quantity)
    check_reserve(instrument.trading_class, terms)
    reuses_id = client_id in port.orders
    if reuses_id:
        exchange.round.require_reported()
        only_reduces = quantity < ticket.quantity and price == ticket.limit and terms is ticket.terms
        if not (client_id == ticket.client_id and only_reduces):
            raise Reject("D", "ClOrdID is in use; only a pure decrease may reuse it")
    overlaps = ticket.order_id > exchange.last_answered_id or ticket.order_id in exchange.unanswered_modifies
    if overlaps and port.config.reject_overlapped_modify and (not reuses_id or port.exposure is not None):
        raise Reject("P", "The order's last request has not been answered yet")
    if port.exposure is not None:
        # A queued command may yet decrement the order.
        exchange.round.require_reported()
        if _adds_value(ticket, sent.unpriced, price, quantity):
            check_exposure(exchange, port, port.exposure, sent.unpriced)
    # Only the options specification of version 2 lets the orders that a lockout spared be modified.
    if not options or port.config.protocol == "boe3":
        check_lockouts(port, terms, instrument.trading_class)
    modified = Ticket(ticket.order_id, client_id, ticket.symbol, quantity, price, terms)
    port.orders[client_id] = port.orders.pop(client_id, modified)
    exchange.unanswered_modifies.add(ticket.order_id)
    loses_priority = terms is not ticket.terms and any(
        sent.fields.get(name) != sent_with(ticket).get(name) for name in ("LocateBroker", "FrequentTraderID")
    )
    exchange.submit(instrument.trading_class, Modify(modified, changes.cancels_on_reject, loses_priority), request)


def _adds_value(ticket: Ticket, unpriced: bool, price: int, quantity: int) -> bool:
    if unpriced:
        return quantity > ticket.quantity or (quantity > 0 and not ticket.terms.echo.unpriced)
    if not price and not ticket.limit:
        return quantity > ticket.quantity
    return abs(price) * quantity > abs(ticket.limit) * ticket.quantity


def _changed_terms(port: Port, sent: dict[str, Any], ticket: Ticket) -> Terms:
    before = sent_with(ticket)
    known: dict[str, Any] = {"OrdType": b"2", **before}
    changes = {name: value for name, value in sent.items() if value != known.get(name, 0)}
    if not changes:
        return ticket.terms
    if "Side" in changes and b"1" in (changes["Side"], before["Side"]):
        raise invalid("Side may change only between sell and sell short")
    after: dict[str, Any] = {name: value for name, value in {**before, **changes}.items() if value}
    if "MaxFloor" not in after:
        after.pop("DisplayRange", None)  # no modify can name it
    if "OrdType" in changes:
        old, new = text_of(known, "OrdType"), text_of(after, "OrdType")
        listed = port.venue.market != "options" or (old, new) == ("2", "1")
        if not listed or "P" in (old, new) or (new in "34" and old not in "34"):
            raise invalid(f"OrdType may not change from {old} to {new}")
        if new not in "34" and "StopPx" not in sent:
            after.pop("StopPx", None)
    return changed_terms(port, ticket.terms, after)
