"""The order handler of a version 2 port. Its bitfields choose the layout of each request and reply."""

from typing import Any

from librt.strings import BytesWriter

from slidegate.core.events import Filled, LegFilled, QuoteResult
from slidegate.core.terms import Terms
from slidegate.core.views import OrderView
from slidegate.exchange.exchange import Exchange
from slidegate.exchange.history import Trade
from slidegate.exchange.instructions.order_terms import terms_of
from slidegate.exchange.ports import CLIENT_ID_SIZE, Port
from slidegate.exchange.rejects import Reject
from slidegate.exchange.requests.modifies import Changes
from slidegate.exchange.requests.permissions import Kind
from slidegate.exchange.units import Job, Unit
from slidegate.gateway.boe2.frames import Layouts, needs_send_time, readable_fields, shape_of
from slidegate.gateway.fields import Violation
from slidegate.gateway.handler import OrderHandler, Request
from slidegate.gateway.layouts import Layout
from slidegate.gateway.quote_results import write_row
from slidegate.gateway.templates import Template
from slidegate.wire.boe2.dialect import Dialect, Shape
from slidegate.wire.frames.framing import HEADER_SIZE, START, TYPE_AT, UNIT_AT
from slidegate.wire.record import NUMBER_KINDS

MASS_CANCEL_FIELDS = ("MassCancelInst", "MassCancel", "MassCancelID", "RiskRoot", "MassCancelLockout")
# Cboe converts these strategies, and rejects the others that it has retired.
_RETIRED_ON_EDGX = {b"ROUD": b"ROUZ", b"ROUQ": b"ROUZ", b"ROUE": b"ROUT"}


class Boe2Handler(OrderHandler):
    """`requests` is indexed by message type."""

    def __init__(self, exchange: Exchange, port: Port, dialect: Dialect, requests: list[Request | None]) -> None:
        super().__init__(exchange, port, dialect)
        self.cancels_need_time = False
        self._requests = requests
        self.reconfigured()

    def reconfigured(self) -> None:
        super().reconfigured()
        self.orders: Layouts[Terms] = Layouts(self.port, self.exchange.directory, self._check_order)
        self.cancels: Layouts[bool] = Layouts(self.port, self.exchange.directory, self._check_cancel)
        self.modifies: Layouts[Changes] = Layouts(self.port, self.exchange.directory, self._check_modify)
        self.cancels_need_time = needs_send_time(self.port, self.dialect.messages["Cancel Order"])

    def request_in(self, frame: bytes) -> Request:
        request = self._requests[frame[TYPE_AT]]
        if request is None:
            raise Violation(f"Unknown inbound MessageType 0x{frame[TYPE_AT]:02X}")
        if frame[UNIT_AT]:
            raise Violation(f"MatchingUnit must be 0 in {request.name}, not {frame[UNIT_AT]}")
        return request

    def shape_of(self, request: Request, frame: bytes) -> Shape:
        return shape_of(self.port, request.message, frame)

    def order_layout(self, request: Request, frame: bytes) -> Layout[Terms]:
        return self.orders.of(request.message, frame)

    def modify_layout(self, request: Request, frame: bytes) -> Layout[Changes]:
        return self.modifies.of(request.message, frame)

    def _check_order(self, sent: dict[str, Any]) -> Terms:
        if self.port.venue.name == "edgx-equities" and sent.get("RoutStrategy") in _RETIRED_ON_EDGX:
            sent["RoutStrategy"] = _RETIRED_ON_EDGX[sent["RoutStrategy"]]
        self.checked("New Order", sent)
        return terms_of(self.port, sent)

    def _check_cancel(self, sent: dict[str, Any]) -> bool:
        """Whether it is a mass cancel."""
        self.checked("Cancel Order", sent)
        if "ClearingFirm" in sent:
            self.port.efid_of(sent["ClearingFirm"].decode())
        return any(name in sent for name in MASS_CANCEL_FIELDS)

    def _check_modify(self, sent: dict[str, Any]) -> Changes:
        sent.pop("ExecInst", None)  # Cboe ignores it, whatever it holds
        self.checked("Modify Order", sent)
        return Changes(self.port, sent)

    def fields_to_echo(self, request: Request, frame: bytes, reject: Reject) -> dict[str, Any]:
        # A request for an order that has gone is common, and its reject seldom repeats more than its first field.
        if reject.code == "O" and (
            request.kind is Kind.CANCEL
            or (request.kind is Kind.MODIFY and not self.template(request.rejected_by).echoes)
        ):
            return {request.id_field: frame[HEADER_SIZE : HEADER_SIZE + CLIENT_ID_SIZE]}
        return readable_fields(request.message, frame)

    def make_template(self, name: str) -> Template:
        message = self.dialect.messages[name]
        bitfields = b"" if message.bitfields_at is None else self.bitfields.get(message.type, b"")
        shape = message.shape(bitfields)
        assert shape.whole is not None
        constants = {**self.header_of(message, shape.whole.size), "Bitfields": bytes([len(bitfields)]) + bitfields}
        for name in shape.tail.names:
            # An optional field that this venue lacks may be asked for, and comes back zero.
            if name in self.return_fields.getters and not self._venue_has(name):
                constants[name] = 0 if self.dialect.optional_fields[name].kind in NUMBER_KINDS else b""
        return Template(shape.whole, constants, self.return_fields)

    def _venue_has(self, field: str) -> bool:
        venues = self.dialect.field_venues[field]
        return not venues or self.port.venue.exchange in venues

    def quotes_updated(self, results: tuple[QuoteResult, ...], job: Job) -> None:
        message = self.dialect.messages["Quote Update Acknowledgment"]
        head, row = message.shape().head, message.shape().row
        assert row is not None
        rows = self.row_for_each_quote(results, job)
        row_size: int = row.size
        length, update_id = head.size + len(rows) * row_size - len(START), job.request[HEADER_SIZE:]
        out = BytesWriter()
        out.write(head.struct.pack(START, length, message.type, 0, 0, job.now_ns, update_id, b" ", b"", len(rows)))
        for result in rows:
            write_row(out, result, row_size)
        self.send(out.getvalue())

    def trade_corrected(self, trade: Trade, fill: Filled | LegFilled, quantity: int, price: int, job: Job) -> bool:
        return self.port.config.send_trade_breaks and super().trade_corrected(trade, fill, quantity, price, job)

    def done_for_day(self, order: OrderView, unit: Unit) -> None:
        if self.port.config.done_for_day_restatements:
            self._acknowledge_again(order, unit, b"D")

    def carried(self, order: OrderView, unit: Unit) -> None:
        if self.port.config.carried_order_restatements:
            self._acknowledge_again(order, unit, b"C")

    def _acknowledge_again(self, order: OrderView, unit: Unit, why: bytes) -> None:
        values = self.values_of(order) | {"BaseLiquidityIndicator": b"A", "SubLiquidityIndicator": why}
        osi = self.exchange.directory.named(order.ticket.symbol).osi
        if osi is not None and "PutOrCall" in values:
            values |= {"Symbol": osi.root.encode(), "MaturityDate": osi.maturity, "StrikePrice": osi.strike}
        self.publish_values("Order Acknowledgment", unit, values)
