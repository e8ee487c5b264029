"""Version 2's table of requests, and those that it reads in its own way."""

from functools import cache, partial
from typing import Any, Final

from slidegate.exchange.instructions.sent import text_of
from slidegate.exchange.instruments import Instrument
from slidegate.exchange.rejects import UNKNOWN_ORDER, invalid, missing
from slidegate.exchange.requests import mass_cancels, orders
from slidegate.exchange.requests.permissions import Kind
from slidegate.gateway.boe2.frames import check_required, needs_send_time, shape_of
from slidegate.gateway.boe2.handler import Boe2Handler
from slidegate.gateway.fields import fields_of, rows_of, unpadded
from slidegate.gateway.handler import Enter, Request
from slidegate.gateway.requests import (
    define_strategy,
    enter_complex_order,
    modify_order,
    new_order,
    quote_update,
    reset_risk,
    strategy_in,
    unbuilt,
)
from slidegate.wire.boe2.dialect import Dialect

# The withdrawn MassCancel field, as the start of a MassCancelInst.
_LEGACY_MASS_CANCELS: Final = {"1": b"AM", "2": b"FM", "3": b"AS", "4": b"FS"}


def cancel_order(handler: Boe2Handler, request: Request, frame: bytes) -> None:
    layout = handler.cancels.of(request.message, frame)
    if handler.cancels_need_time and not layout.has_send_time(frame):
        raise missing(handler.port.venue, "SendTime")
    if layout.instructions(frame):
        _mass_cancel(handler, request, frame)
    elif not orders.cancel_order(handler.exchange, handler.port, layout.original_id(frame), frame):
        handler.reject(request, frame, UNKNOWN_ORDER)


def new_complex_order(handler: Boe2Handler, request: Request, frame: bytes) -> None:
    shape = handler.shape_of(request, frame)
    sent = fields_of(shape, frame)
    strategy = strategy_in(handler, sent)
    if sent.pop("NoLegs", 0) != len(strategy.legs):
        raise invalid(f"NoLegs must be {len(strategy.legs)}, as in the instrument")
    if "DrillThruProtection" in shape.tail.names:
        sent.setdefault("DrillThruProtection", 0)
    # A net price of zero is a price, so only the field's absence says that there is none.
    if "Price" not in shape.tail.names and text_of(sent, "OrdType", "2") == "2":
        raise missing(handler.port.venue, "Price")
    enter_complex_order(handler, strategy, sent, b"".join([row[0] for row in rows_of(shape, frame)]))


def new_complex_instrument(handler: Boe2Handler, request: Request, frame: bytes) -> None:
    shape = handler.shape_of(request, frame)
    assert shape.row is not None
    legs = [unpadded(shape.row.names, row) for row in rows_of(shape, frame)]
    strategy, revised, fields = define_strategy(handler, fields_of(shape, frame), legs)
    fields["RevisedLegs"] = "2" if revised else "1"
    in_osi = all(leg.get("LegMaturityDate") for leg in legs)
    handler.exchange.round.then(partial(_accept_strategy, handler, strategy, fields, in_osi))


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
    handler.checked(request.name, sent)
    outcome = mass_cancels.purge(handler.exchange, port, sent, "ClearingFirm" in shape.tail.names, groups)
    handler.acknowledge_cancels("Mass Cancel Acknowledgment", sent, outcome)


_CROSS: Final = (Kind.CROSS, unbuilt, "Cross Order Rejected", "CrossID")
_QUOTE: Final = (Kind.QUOTE, quote_update, "Quote Update Rejected", "QuoteUpdateID")
_COMPLEX_QUOTE: Final = (Kind.QUOTE, unbuilt, "Quote Update Rejected", "QuoteUpdateID")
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
        name: (Kind.OTHER, unbuilt, f"{name} Rejected", "ClOrdID")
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
