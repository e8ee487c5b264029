"""The requests that read alike in both BOE versions, from their frames to the exchange."""

from typing import Any

from slidegate.core.rules import Rule
from slidegate.exchange.instructions.order_terms import terms_of
from slidegate.exchange.instructions.sent import LEG_POSITIONS, text_of
from slidegate.exchange.instructions.unbuilt import UNBUILT_MESSAGES
from slidegate.exchange.instruments import Instrument
from slidegate.exchange.ports import CLIENT_ID_SIZE
from slidegate.exchange.rejects import UNKNOWN_ORDER, Reject, missing, not_built
from slidegate.exchange.requests import modifies, orders, quotes, risk_resets, strategies
from slidegate.gateway.fields import fields_of, is_identifier, original_id, rows_of
from slidegate.gateway.handler import OrderHandler, Request
from slidegate.gateway.layouts import remember
from slidegate.inputs.text import printable


def new_order(handler: OrderHandler, request: Request, frame: bytes) -> None:
    layout = handler.order_layout(request, frame)
    client_id = layout.client_id(frame)
    handler.check_client_id(client_id)
    instrument, quantity, price = layout.instrument(frame), layout.quantity(frame), layout.price(frame)
    orders.enter_order(
        handler.exchange, handler.port, client_id, instrument, quantity, price, layout.instructions(frame)
    )


def modify_order(handler: OrderHandler, request: Request, frame: bytes) -> None:
    exchange, port = handler.exchange, handler.port
    if handler.passed is not None:
        original = original_id(fields_of(handler.shape_of(request, frame), frame))
        if not orders.cancel_order(exchange, port, original, frame, Rule.RATE_LIMITED):
            handler.reject(request, frame, UNKNOWN_ORDER)
        return
    try:
        layout = handler.modify_layout(request, frame)
        ticket = orders.open_order(exchange, port, layout.original_id(frame))
        if ticket is None:
            handler.reject(request, frame, UNKNOWN_ORDER)
            return
        changes, client_id = layout.instructions(frame), layout.client_id(frame)
        handler.check_client_id(client_id)
        price = layout.price(frame) if layout.price_at else None
        modifies.modify_order(exchange, port, ticket, client_id, layout.quantity(frame), price, changes, frame)
    except Reject as reject:
        # If a queued command ends the order, the reason is another.
        exchange.round.require_reported()
        handler.reject(request, frame, reject)
        sent = handler.fields_to_echo(request, frame, reject)
        if modifies.cancels_on_reject(port, sent):
            orders.cancel_order(exchange, port, original_id(sent), b"", Rule.MODIFY_FAILED)


def strategy_in(handler: OrderHandler, sent: dict[str, Any]) -> Instrument:
    """The first checks of a complex order."""
    handler.check_client_id(sent.get("ClOrdID", b""))
    symbol = sent.pop("Symbol", b"").decode("latin-1")
    strategy = handler.exchange.directory.strategies.get(symbol)
    if strategy is None:
        raise (
            Reject("Y", f"Unknown complex instrument {printable(symbol)}")
            if symbol
            else missing(handler.port.venue, "Symbol")
        )
    return strategy


def enter_complex_order(handler: OrderHandler, strategy: Instrument, sent: dict[str, Any], positions: bytes) -> None:
    """A DrillThruProtection that was given is in `sent` even if it is zero."""
    client_id = sent.pop("ClOrdID").ljust(CLIENT_ID_SIZE, b"\0")
    quantity, price, sent[LEG_POSITIONS] = sent.pop("OrderQty", 0), sent.pop("Price", 0), positions
    key = tuple(sent.items())
    terms = handler.complex_terms.get(key)
    if terms is None:
        terms = remember(handler.complex_terms, key, terms_of(handler.port, handler.checked("New Complex Order", sent)))
    orders.enter_order(handler.exchange, handler.port, client_id, strategy, quantity, price, terms)


def define_strategy(
    handler: OrderHandler, sent: dict[str, Any], legs: list[dict[str, Any]]
) -> tuple[Instrument, bool, dict[str, Any]]:
    """The strategy, whether its legs were revised, and the fields that each version's acceptance has."""
    client_id: bytes = sent.get("ClOrdID", b"")
    handler.check_client_id(client_id)
    exchange, port = handler.exchange, handler.port
    port.efid_of(text_of(handler.checked("New Complex Instrument", sent), "ClearingFirm"))
    strategy, revised = strategies.define_strategy(exchange, port, client_id.ljust(CLIENT_ID_SIZE, b"\0"), legs)
    fields = {"TransactionTime": exchange.clock.now_ns, "ClOrdID": client_id.decode(), "Symbol": strategy.symbol}
    return strategy, revised, fields | {"NoOfSecurities": strategies.strategies_made(exchange, port)}


def quote_update(handler: OrderHandler, request: Request, frame: bytes) -> None:
    shape = handler.shape_of(request, frame)
    sent, rows = fields_of(shape, frame), rows_of(shape, frame)
    update_id: bytes = sent.pop("QuoteUpdateID", b"")
    if not is_identifier(update_id):
        raise Reject("Q", "QuoteUpdateID is empty, or has a character that it may not hold")
    if not 1 <= len(rows) <= quotes.MAX_QUOTES:
        raise Reject("L", f"QuoteCnt must be from 1 to {quotes.MAX_QUOTES}")
    if not sent.pop("SendTime", 0):
        raise Reject("t", "SendTime is required")
    for name in ("QuoteCnt", "Reserved"):
        sent.pop(name, None)
    if handler.dialect.header.version == 3:
        sent["Capacity"] = b"M"
    reduces = sent.pop("SizeModifier", b"")
    if reduces not in (b"", b"R"):
        raise Reject("a", "SizeModifier is not valid")
    key = tuple(sent.items())
    terms = handler.quote_terms.get(key) or remember(handler.quote_terms, key, quotes.quote_terms(handler.port, sent))
    quotes.update_quotes(handler.exchange, handler.port, update_id, terms, rows, reduces == b"R", frame)


def reset_risk(handler: OrderHandler, request: Request, frame: bytes) -> None:
    sent = fields_of(handler.shape_of(request, frame), frame)
    if handler.dialect.header.version == 3 and "RiskRoot" in sent and "TargetMatchingUnit" in sent:
        raise Reject("M", "A reset may have a RiskRoot or a TargetMatchingUnit, but not both")
    risk_resets.reset_risk(handler.exchange, handler.port, sent)
    handler.answer(
        "Reset Risk Acknowledgment", {"RiskStatusID": sent.get("RiskStatusID", b""), "RiskResetResult": b"Y"}
    )


def unbuilt(handler: OrderHandler, request: Request, frame: bytes) -> None:
    handler.check_length(request, frame)
    raise not_built(UNBUILT_MESSAGES[request.name])
