"""Each version 2 request, read from its frame and given to the exchange."""

from collections.abc import Mapping
from functools import cache, partial
from typing import Any, Final

from slidegate.core.rules import Rule
from slidegate.exchange.instructions.order_terms import terms_of
from slidegate.exchange.instructions.sent import LEG_POSITIONS, text_of
from slidegate.exchange.instructions.unbuilt import UNBUILT_MESSAGES
from slidegate.exchange.instruments import Instrument
from slidegate.exchange.ports import CLIENT_ID_SIZE
from slidegate.exchange.rejects import UNKNOWN_ORDER, Reject, invalid, missing, not_built
from slidegate.exchange.requests import mass_cancels, modifies, orders, quotes, risk_resets, strategies
from slidegate.exchange.requests.permissions import Kind
from slidegate.gateway.boe2.frames import check_required, needs_send_time, readable_fields, shape_of
from slidegate.gateway.boe2.handler import Boe2Handler
from slidegate.gateway.fields import check_identifier, fields_of, is_identifier, rows_of, unpadded
from slidegate.gateway.handler import Enter, Request
from slidegate.gateway.layouts import remember
from slidegate.inputs.text import printable
from slidegate.wire.boe2.dialect import Dialect

# The withdrawn MassCancel field, as the start of a MassCancelInst.
_LEGACY_MASS_CANCELS: Final = {"1": b"AM", "2": b"FM", "3": b"AS", "4": b"FS"}


def new_order(handler: Boe2Handler, request: Request, frame: bytes) -> None:
    layout = handler.orders.of(request.message, frame)
    client_id = layout.client_id(frame)
    check_identifier("ClOrdID", client_id)
    instrument, quantity, price = layout.instrument(frame), layout.quantity(frame), layout.price(frame)
    orders.enter_order(
        handler.exchange, handler.port, client_id, instrument, quantity, price, layout.instructions(frame)
    )


def cancel_order(handler: Boe2Handler, request: Request, frame: bytes) -> None:
    layout = handler.cancels.of(request.message, frame)
    if handler.cancels_need_time and not layout.has_send_time(frame):
        raise missing(handler.port.venue, "SendTime")
    if layout.instructions(frame):
        _mass_cancel(handler, request, frame)
    elif not orders.cancel_order(handler.exchange, handler.port, layout.original_id(frame), frame):
        handler.reject(request, frame, UNKNOWN_ORDER)


def modify_order(handler: Boe2Handler, request: Request, frame: bytes) -> None:
    exchange, port = handler.exchange, handler.port
    if handler.over_the_limit:
        original = _original_id(fields_of(shape_of(port, request.message, frame), frame))
        if not orders.cancel_order(exchange, port, original, frame, Rule.RATE_LIMITED):
            handler.reject(request, frame, UNKNOWN_ORDER)
        return
    try:
        layout = handler.modifies.of(request.message, frame)
        ticket = orders.open_order(exchange, port, layout.original_id(frame))
        if ticket is None:
            handler.reject(request, frame, UNKNOWN_ORDER)
            return
        changes, client_id = layout.instructions(frame), layout.client_id(frame)
        check_identifier("ClOrdID", client_id)
        price = layout.price(frame) if layout.price_at else None
        modifies.modify_order(exchange, port, ticket, client_id, layout.quantity(frame), price, changes, frame)
    except Reject as reject:
        # If a queued command ends the order, the reason is another.
        exchange.round.require_reported()
        handler.reject(request, frame, reject)
        sent = readable_fields(request.message, frame)
        if modifies.cancels_on_reject(port, sent):
            orders.cancel_order(exchange, port, _original_id(sent), b"", Rule.MODIFY_FAILED)


def _original_id(sent: Mapping[str, Any]) -> bytes:
    original: bytes = sent.get("OrigClOrdID", b"")
    return original.ljust(CLIENT_ID_SIZE, b"\0")


def new_complex_order(handler: Boe2Handler, request: Request, frame: bytes) -> None:
    port = handler.port
    shape = shape_of(port, request.message, frame)
    sent = fields_of(shape, frame)
    client_id = sent.pop("ClOrdID", b"").ljust(CLIENT_ID_SIZE, b"\0")
    quantity, price = sent.pop("OrderQty", 0), sent.pop("Price", 0)
    check_identifier("ClOrdID", client_id)
    symbol = sent.pop("Symbol", b"").decode("latin-1")
    strategy = handler.exchange.directory.strategies.get(symbol)
    if strategy is None:
        raise (
            Reject("Y", f"Unknown complex instrument {printable(symbol)}") if symbol else missing(port.venue, "Symbol")
        )
    if sent.pop("NoLegs", 0) != len(strategy.legs):
        raise invalid(f"NoLegs must be {len(strategy.legs)}, as in the instrument")
    if "DrillThruProtection" in shape.tail.names:
        raise not_built("drill-through protection")
    # A net price of zero is a price, so only the field's absence says that there is none.
    if "Price" not in shape.tail.names and text_of(sent, "OrdType", "2") == "2":
        raise missing(port.venue, "Price")
    sent[LEG_POSITIONS] = b"".join([row[0] for row in rows_of(shape, frame)])
    key = tuple(sent.items())
    terms = handler.complex_terms.get(key)
    if terms is None:
        handler.check_values("New Complex Order", sent)
        terms = remember(handler.complex_terms, key, terms_of(port, sent))
    orders.enter_order(handler.exchange, port, client_id, strategy, quantity, price, terms)


def new_complex_instrument(handler: Boe2Handler, request: Request, frame: bytes) -> None:
    exchange, port = handler.exchange, handler.port
    shape = shape_of(port, request.message, frame)
    assert shape.row is not None
    sent, rows = fields_of(shape, frame), [unpadded(shape.row.names, row) for row in rows_of(shape, frame)]
    client_id: bytes = sent.get("ClOrdID", b"")
    check_identifier("ClOrdID", client_id)
    handler.check_values(request.name, sent)
    port.efid_of(text_of(sent, "ClearingFirm"))
    strategy, revised = strategies.define_strategy(exchange, port, client_id.ljust(CLIENT_ID_SIZE, b"\0"), rows)
    fields = {"TransactionTime": exchange.clock.now_ns, "ClOrdID": client_id.decode(), "Symbol": strategy.symbol}
    fields |= {"RevisedLegs": "2" if revised else "1", "NoOfSecurities": port.strategies_made}
    in_osi = all(row.get("LegMaturityDate") for row in rows)
    exchange.round.then(partial(_accept_strategy, handler, strategy, fields, in_osi))


def _accept_strategy(handler: Boe2Handler, strategy: Instrument, fields: dict[str, Any], in_osi: bool) -> None:
    message = handler.dialect.messages["Complex Instrument Accepted"]
    bitfields = handler.bitfields.get(message.type, b"")
    wanted = message.selected(bitfields)
    rows = []
    for series, ratio in strategy.legs:
        assert series.osi is not None
        described = {
            "LegCFICode": "OC" if series.osi.call else "OP",
            "LegMaturityDate": series.osi.maturity,
            "LegStrikePrice": series.osi.strike,
        }
        row = {name: value for name, value in described.items() if name in wanted}
        # A root names a leg only together with all three of those fields.
        symbol = series.osi.root if in_osi and len(row) == len(described) else series.symbol
        rows.append({**row, "LegSymbol": symbol, "LegRatioQty": abs(ratio), "LegSide": "1" if ratio > 0 else "2"})
    unit = strategy.trading_class.unit
    fields |= {"unit": unit.number, "bitfields": list(bitfields), "Legs": rows}
    stream = unit.stream(handler.port.index)
    handler.publish(stream, handler.dialect.encode(message.name, stream.sequence + 1, **fields))


def quote_update(handler: Boe2Handler, request: Request, frame: bytes) -> None:
    shape = shape_of(handler.port, request.message, frame)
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
    key = tuple(sent.items())
    terms = handler.quote_terms.get(key) or remember(handler.quote_terms, key, quotes.quote_terms(handler.port, sent))
    quotes.update_quotes(handler.exchange, handler.port, update_id, terms, rows, frame)


def _mass_cancel(handler: Boe2Handler, request: Request, frame: bytes) -> None:
    shape = shape_of(handler.port, request.message, frame)
    sent = fields_of(shape, frame)
    if "MassCancel" in sent and "MassCancelInst" not in sent:
        lockout = b"L" if sent.get("MassCancelLockout") == b"1" else b"N"
        sent["MassCancelInst"] = _LEGACY_MASS_CANCELS[text_of(sent, "MassCancel")] + lockout
    outcome = mass_cancels.mass_cancel(handler.exchange, handler.port, sent, "ClearingFirm" in shape.tail.names)
    handler.acknowledge_cancels("Mass Cancel Acknowledgment", sent, outcome)


def purge_orders(handler: Boe2Handler, request: Request, frame: bytes) -> None:
    port = handler.port
    shape = shape_of(port, request.message, frame)
    check_required(port, request.message, shape)
    sent, groups = fields_of(shape, frame), [row[0] for row in rows_of(shape, frame)]
    if "SendTime" not in sent and needs_send_time(port, request.message):
        raise missing(port.venue, "SendTime")
    handler.check_values(request.name, sent)
    outcome = mass_cancels.purge(handler.exchange, port, sent, "ClearingFirm" in shape.tail.names, groups)
    handler.acknowledge_cancels("Mass Cancel Acknowledgment", sent, outcome)


def reset_risk(handler: Boe2Handler, request: Request, frame: bytes) -> None:
    sent = fields_of(shape_of(handler.port, request.message, frame), frame)
    risk_resets.reset_risk(handler.exchange, handler.port, sent)
    handler.answer(
        "Reset Risk Acknowledgment", {"RiskStatusID": sent.get("RiskStatusID", b""), "RiskResetResult": b"Y"}
    )


def _unbuilt(handler: Boe2Handler, request: Request, frame: bytes) -> None:
    handler.check_length(request, frame)
    raise not_built(UNBUILT_MESSAGES[request.name])


_CROSS: Final = (Kind.CROSS, _unbuilt, "Cross Order Rejected", "CrossID")
_QUOTE: Final = (Kind.QUOTE, quote_update, "Quote Update Rejected", "QuoteUpdateID")
_COMPLEX_QUOTE: Final = (Kind.QUOTE, _unbuilt, "Quote Update Rejected", "QuoteUpdateID")
# The arguments of each `Request`.
_REQUESTS: Final[dict[str, tuple[Kind, Enter | None, str, str]]] = {
    "New Order": (Kind.ORDER, new_order, "Order Rejected", "ClOrdID"),
    "New Complex Order": (Kind.ORDER, new_complex_order, "Order Rejected", "ClOrdID"),
    "Cancel Order": (Kind.CANCEL, cancel_order, "Cancel Rejected", "OrigClOrdID"),
    "Modify Order": (Kind.MODIFY, modify_order, "User Modify Rejected", "ClOrdID"),
    "Purge Orders": (Kind.PURGE, purge_orders, "Purge Rejected", "MassCancelID"),
    "New Complex Instrument": (Kind.OTHER, new_complex_instrument, "Complex Instrument Rejected", "ClOrdID"),
    "Reset Risk": (Kind.OTHER, reset_risk, "Reset Risk Acknowledgment", "RiskStatusID"),
    "Quote Update": _QUOTE,
    "Quote Update (Short)": _QUOTE,
    "Complex Quote Update": _COMPLEX_QUOTE,
    "Complex Quote Update (Short)": _COMPLEX_QUOTE,
    "New Order Cross": _CROSS,
    "New Order Cross Multileg": _CROSS,
    **{
        name: (Kind.OTHER, _unbuilt, f"{name} Rejected", "ClOrdID")
        for name in ("Add Floor Trade", "Floor Trade Confirmation", "Delete Floor Trade")
    },
}


@cache
def by_type(dialect: Dialect) -> list[Request | None]:
    requests: list[Request | None] = [None] * 256
    for message in dialect.messages.values():
        if message.inbound:
            kind, enter, rejected_by, id_field = _REQUESTS.get(message.name, (Kind.OTHER, None, "", ""))
            requests[message.type] = Request(message, kind, enter, rejected_by, id_field)
    return requests
