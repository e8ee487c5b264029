"""Version 3's table of requests, and those that it reads in its own way."""

from functools import partial
from typing import Any, Final

from slidegate.exchange.instructions.sent import text_of
from slidegate.exchange.instruments import Instrument
from slidegate.exchange.rejects import UNKNOWN_ORDER, Reject, invalid, missing, not_built
from slidegate.exchange.requests import mass_cancels, orders
from slidegate.exchange.requests.permissions import Kind
from slidegate.gateway.boe3.handler import Boe3Handler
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
from slidegate.wire.boe3 import BOE3


def cancel_order(handler: Boe3Handler, request: Request, frame: bytes) -> None:
    layout = handler.cancel_layout(request, frame)
    layout.instructions(frame)
    if not orders.cancel_order(handler.exchange, handler.port, layout.original_id(frame), frame):
        handler.reject(request, frame, UNKNOWN_ORDER)


def new_complex_order(handler: Boe3Handler, request: Request, frame: bytes) -> None:
    shape = handler.shape_of(request, frame)
    sent = fields_of(shape, frame)
    strategy = strategy_in(handler, sent)
    if sent.pop("LegCnt", 0) not in (0, len(strategy.legs)):
        raise invalid(f"LegCnt must be 0 or {len(strategy.legs)}, as in the instrument")
    if "StopPx" in sent or "StopPxType" in sent:
        raise not_built("complex stop orders")
    # The field cannot be left out, so a protection of zero needs the flag.
    if text_of(sent, "UseDrillThruOverride") == "Y":
        sent.setdefault("DrillThruProtection", 0)
    elif "DrillThruProtection" in sent and text_of(sent, "UseDrillThruOverride") == "N":
        del sent["DrillThruProtection"]
    sent.setdefault("OrdType", b"2")
    positions = b"".join([row[0] for row in rows_of(shape, frame)])
    enter_complex_order(handler, strategy, sent, positions or b"N" * len(strategy.legs))


def new_complex_instrument(handler: Boe3Handler, request: Request, frame: bytes) -> None:
    shape = handler.shape_of(request, frame)
    assert shape.row is not None
    names = tuple([f"Leg{name}" for name in shape.row.names])
    legs = [unpadded(names, row) for row in rows_of(shape, frame)]
    for leg in legs:
        # It says only that the leg is an option, which a native symbol says too.
        if leg.get("LegCFICode") == b"O":
            if "LegMaturityDate" in leg:
                raise Reject("Y", "An OSI leg needs CFICode OC or OP")
            del leg["LegCFICode"]
    strategy, _, fields = define_strategy(handler, fields_of(shape, frame), legs)
    handler.exchange.round.then(partial(_accept_strategy, handler, strategy, fields))


def _accept_strategy(handler: Boe3Handler, strategy: Instrument, fields: dict[str, Any]) -> None:
    rows = []
    for series, ratio in strategy.legs:
        assert series.osi is not None
        row = {"Symbol": series.symbol, "MaturityDate": series.osi.maturity, "StrikePrice": series.osi.strike}
        rows.append({**row, "CFICode": "O", "RatioQty": abs(ratio), "Side": "1" if ratio > 0 else "2"})
    unit = strategy.trading_class.unit
    stream = unit.stream(handler.port.index)
    fields |= {"unit": unit.number, "InFlight": handler.return_fields.in_flight(), "Legs": rows}
    handler.publish(stream, BOE3.encode("New Complex Instrument Accepted", stream.sequence + 1, **fields))


def _selecting_fields(handler: Boe3Handler, request: Request, frame: bytes) -> dict[str, Any]:
    sent = handler.checked(request.name, fields_of(handler.shape_of(request, frame), frame))
    if "SendTime" not in sent:
        raise missing(handler.port.venue, "SendTime")
    return sent


def mass_cancel(handler: Boe3Handler, request: Request, frame: bytes) -> None:
    sent = _selecting_fields(handler, request, frame)
    outcome = mass_cancels.mass_cancel(handler.exchange, handler.port, sent, "ClearingFirm" in sent)
    handler.acknowledge_cancels("Mass Cancel Acknowledgment", sent, outcome)


def purge_orders(handler: Boe3Handler, request: Request, frame: bytes) -> None:
    sent = _selecting_fields(handler, request, frame)
    if not handler.port.unit and request.name == "Purge Orders":
        raise Reject("A", "Purge Orders needs a unitized port; send Purge Orders V2")
    if "TargetMatchingUnit" in sent:
        sent["MatchingUnit"] = sent["TargetMatchingUnit"]
    groups = [row[0] for row in rows_of(request.message.shape(), frame)]
    outcome = mass_cancels.purge(handler.exchange, handler.port, sent, True, groups)
    handler.acknowledge_cancels("Purge Acknowledgment", sent, outcome)


def _family(
    names: str, kind: Kind, enter: Enter | None, rejected_by: str = "", id_field: str = "ClOrdID"
) -> list[Request]:
    return [Request(BOE3.messages[name], kind, enter, rejected_by, id_field) for name in names.split(", ")]


_COMPLEX_ORDERS: Final = "New Complex Order, New Complex Order (Short), New Complex Order V2"
_COMPLEX_QUOTES: Final = "Complex Quote Update, Complex Quote Update (Short)"
_ALL: Final = [
    *_family("Login Request, Logout Request, Client Heartbeat", Kind.OTHER, None),
    *_family("New Order, New Order (Short)", Kind.ORDER, new_order, "Order Rejected"),
    *_family(_COMPLEX_ORDERS, Kind.ORDER, new_complex_order, "Order Rejected"),
    *_family("Cancel Order", Kind.CANCEL, cancel_order, "Cancel Rejected", "OrigClOrdID"),
    *_family("Modify Order", Kind.MODIFY, modify_order, "Modify Rejected"),
    *_family("Mass Cancel Order", Kind.CANCEL, mass_cancel, "Mass Cancel Rejected", "MassCancelID"),
    *_family("Purge Orders, Purge Orders V2", Kind.PURGE, purge_orders, "Purge Rejected", "MassCancelID"),
    *_family("New Complex Instrument", Kind.OTHER, new_complex_instrument, "New Complex Instrument Rejected"),
    *_family("Reset Risk", Kind.OTHER, reset_risk, "Reset Risk Acknowledgment", "RiskStatusID"),
    *_family("Quote Update, Quote Update (Short)", Kind.QUOTE, quote_update, "Quote Update Rejected", "QuoteUpdateID"),
    *_family(_COMPLEX_QUOTES, Kind.QUOTE, unbuilt, "Quote Update Rejected", "QuoteUpdateID"),
    *_family("New Order Cross, New Order Cross Multileg", Kind.CROSS, unbuilt, "Cross Order Rejected", "CrossID"),
    *_family("Add Floor Trade", Kind.OTHER, unbuilt, "Add Floor Trade Rejected"),
    *_family("Floor Trade Confirmation", Kind.OTHER, unbuilt, "Floor Trade Confirmation Rejected"),
    *_family("Delete Floor Trade", Kind.OTHER, unbuilt, "Delete Floor Trade Rejected"),
]
BY_TYPE: Final = {request.type: request for request in _ALL}
