"""The order handler of a version 3 port. Every field is always there, so each message has one layout."""

from collections.abc import Callable
from typing import Any, Final

from librt.strings import BytesWriter, read_u16_le

from slidegate.core.events import OrderEvent, QuoteResult, Represented
from slidegate.core.terms import Terms
from slidegate.core.views import OrderView
from slidegate.exchange.exchange import Exchange
from slidegate.exchange.instructions.order_terms import terms_of
from slidegate.exchange.instructions.sent import text_of
from slidegate.exchange.ports import Port
from slidegate.exchange.rejects import Reject, invalid
from slidegate.exchange.requests.modifies import Changes
from slidegate.exchange.requests.permissions import Kind
from slidegate.exchange.units import Job, Unit
from slidegate.gateway.fields import Violation, check_size, unpadded
from slidegate.gateway.handler import OrderHandler, Request
from slidegate.gateway.layouts import Checked, Layout
from slidegate.gateway.quote_results import write_row
from slidegate.gateway.templates import Template
from slidegate.wire.boe2.dialect import Shape
from slidegate.wire.boe3 import BOE3
from slidegate.wire.errors import WireError
from slidegate.wire.frames.framing import BOE3_HEADER, TYPE_AT
from slidegate.wire.record import Record

# Version 2's names, which the exchange uses.
_RENAMED: Final = {"AuctionID": "AuctionId", "OrderRouterSubsidy": "ORS"}
# A field that a venue lacks is still in the message, and may hold its default there.
_DEFAULTS: Final = {
    "SessionEligibility": b"R",
    "FloorRoutingInst": b"E",
    "PriceType": b"2",
    "Held": b"Y",
    **dict.fromkeys(("ComboOrder", "Compression", "OrderRouterSubsidy", "TiedHedge"), b"N"),
}
_ECHOED_OF_CANCEL: Final = Record(BOE3.messages["Cancel Order"].fixed, ("OrigClOrdID", "ClearingFirm", "RoutingFirmID"))
_TILDE: Final = 126


class Boe3Handler(OrderHandler):
    """`requests` are by message type."""

    def __init__(self, exchange: Exchange, port: Port, requests: dict[int, Request]) -> None:
        super().__init__(exchange, port, BOE3)
        self.return_fields.echoes_symbol_form = False
        self._requests = requests
        self._last = requests[1]
        # On a manual clock nothing takes any time, so nothing is in flight, and the bytes repeat exactly.
        self._counts_in_flight = exchange.clock.is_real
        self.reconfigured()

    def reconfigured(self) -> None:
        super().reconfigured()
        self._long = self._layout("New Order", self._check_order)
        self._short = self._layout("New Order (Short)", self._check_order)
        self._modifies = self._layout("Modify Order", self._check_modify)
        self._cancels = self._layout("Cancel Order", self._check_cancel)

    def _layout(self, name: str, check: Callable[[dict[str, Any]], Checked]) -> Layout[Checked]:
        return Layout(BOE3.messages[name].shape().head, self.exchange.directory, check)

    def request_in(self, frame: bytes) -> Request:
        message_type = int(read_u16_le(frame, TYPE_AT))
        request = self._last if message_type == self._last.type else self._requests.get(message_type)
        if request is None:
            raise Violation(f"Unknown inbound MessageType 0x{message_type:04X}")
        if frame[BOE3_HEADER.unit_at] and request.kind is not Kind.PURGE:
            raise Violation(f"MatchingUnit must be 0 in {request.name}, not {frame[BOE3_HEADER.unit_at]}")
        self._last = request
        return request

    def take(self, request: Request, frame: bytes, reject: Reject | None) -> None:
        entries = self.exchange.round.entries
        before = len(entries)
        super().take(request, frame, reject)
        if self._counts_in_flight and len(entries) > before:
            job = entries[-1]
            if isinstance(job, Job):
                job.counted_by = self.return_fields.unreported
                job.counted_by.count += 1

    def shape_of(self, request: Request, frame: bytes) -> Shape:
        shape: Shape = request.message.shape()
        check_size(request.name, shape, frame)
        return shape

    def check_length(self, request: Request, frame: bytes) -> None:
        if request.message.has_shape:
            self.shape_of(request, frame)
            return
        try:
            BOE3.parse(frame)
        except WireError as error:
            raise Violation(str(error)) from None

    def order_layout(self, request: Request, frame: bytes) -> Layout[Terms]:
        return self._fitting(self._long if request.name == "New Order" else self._short, request, frame)

    def modify_layout(self, request: Request, frame: bytes) -> Layout[Changes]:
        return self._fitting(self._modifies, request, frame)

    def cancel_layout(self, request: Request, frame: bytes) -> Layout[str]:
        """Its instructions are the EFID."""
        return self._fitting(self._cancels, request, frame)

    def _fitting(self, layout: Layout[Checked], request: Request, frame: bytes) -> Layout[Checked]:
        if len(frame) != layout.size:
            self.shape_of(request, frame)
        return layout

    def check_client_id(self, client_id: bytes) -> None:
        super().check_client_id(client_id)
        if client_id[0] == _TILDE:
            raise invalid("ClOrdID may not start with ~, which is for Cboe's own")

    def checked(self, message: str, sent: dict[str, Any]) -> dict[str, Any]:
        venue, used = self.port.venue, {}
        for name, value in sent.items():
            venues = BOE3.field_venues.get(name)
            if not venues or venue.exchange in venues:
                used[name] = value
            elif value != _DEFAULTS.get(name):
                raise invalid(f"{name} is not available on {venue.name}")
        return {_RENAMED.get(name, name): value for name, value in super().checked(message, used).items()}

    def _check_order(self, sent: dict[str, Any]) -> Terms:
        return terms_of(self.port, {"OrdType": b"2"} | self.checked("New Order", sent))

    def _check_cancel(self, sent: dict[str, Any]) -> str:
        return self.port.efid_of(text_of(self.checked("Cancel Order", sent), "ClearingFirm"))

    def _check_modify(self, sent: dict[str, Any]) -> Changes:
        """A modify gives every value, so a blank is the default and not what the order had."""
        defaults = {"OrdType": b"2", "MaxFloor": 0, "StopPx": 0}
        changes = Changes(self.port, defaults | self.checked("Modify Order", sent))
        changes.efid = changes.efid or self.port.efid_of("")
        return changes

    def fields_to_echo(self, request: Request, frame: bytes, reject: Reject) -> dict[str, Any]:
        # A cancel of an order that has gone is common, and its reject repeats little.
        fixed = _ECHOED_OF_CANCEL if request.name == "Cancel Order" else request.fixed
        sent = unpadded(fixed.names, fixed.struct.unpack_from(frame))
        sent.setdefault("ClearingFirm", self.port.efid.encode())
        return sent

    def make_template(self, name: str) -> Template:
        message = BOE3.messages[name]
        record: Record = message.shape().head
        constants = self.header_of(message, record.size)
        for field in record.fields:
            venues = BOE3.field_venues.get(field.name)
            if venues and self.port.venue.exchange not in venues:
                constants[field.name] = b"" if field.code.endswith("s") else 0
        return Template(record, constants, self.return_fields)

    def restated_by(self, event: OrderEvent) -> str:
        return "Floor Order Represented" if isinstance(event, Represented) else "Order Restated"

    def quotes_updated(self, results: tuple[QuoteResult, ...], job: Job) -> None:
        message, rows = BOE3.messages["Quote Update Acknowledgment"], self.row_for_each_quote(results, job)
        head, row = message.shape().head, message.shape().row
        assert row is not None
        row_size: int = row.size
        header = BOE3_HEADER.values(head.size + len(rows) * row_size, message.type, 0, 0)
        in_flight, received_ns = self.return_fields.in_flight(), self.return_fields.received_ns(job.now_ns)
        out = BytesWriter()
        out.write(
            head.struct.pack(*header, in_flight, job.now_ns, job.request[BOE3_HEADER.size :], received_ns, len(rows))
        )
        for result in rows:
            write_row(out, result, row_size)
        self.send(out.getvalue())

    def done_for_day(self, order: OrderView, unit: Unit) -> None:
        self.publish_values("Done For Day", unit, self.values_of(order))

    def carried(self, order: OrderView, unit: Unit) -> None:
        values, osi = self.values_of(order), self.exchange.directory.named(order.ticket.symbol).osi
        if osi is not None:
            values |= {"MaturityDate": osi.maturity, "StrikePrice": osi.strike, "PutOrCall": b"1" if osi.call else b"0"}
        self.publish_values("Carried Restatement", unit, values)
