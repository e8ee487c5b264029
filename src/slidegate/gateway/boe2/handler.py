"""The order handler of a version 2 port. Its bitfields choose the layout of each request and reply."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

from slidegate.core.events import Filled, LegFilled, QuoteResult
from slidegate.core.terms import Terms
from slidegate.core.views import OrderView
from slidegate.exchange.exchange import Exchange
from slidegate.exchange.history import Trade
from slidegate.exchange.instructions.order_terms import terms_of
from slidegate.exchange.instructions.sent import sent_with
from slidegate.exchange.ports import CLIENT_ID_SIZE, Port
from slidegate.exchange.rejects import Reject
from slidegate.exchange.requests.modifies import Changes
from slidegate.exchange.requests.permissions import Kind
from slidegate.exchange.requests.quotes import QuoteTerms
from slidegate.exchange.units import Job, Unit
from slidegate.gateway.boe2.frames import check_required, needs_send_time, readable_fields, shape_of
from slidegate.gateway.fields import Violation, check_values, rows_of
from slidegate.gateway.handler import OrderHandler, Request
from slidegate.gateway.layouts import Checked, Layout, remember
from slidegate.gateway.quote_results import UNKNOWN_SYMBOL, row_of
from slidegate.gateway.return_fields import Getter
from slidegate.gateway.templates import Template
from slidegate.wire.boe2.dialect import Dialect, Message
from slidegate.wire.frames.framing import HEADER_SIZE, START, TYPE_AT, UNIT_AT
from slidegate.wire.record import Record

MASS_CANCEL_FIELDS = ("MassCancelInst", "MassCancel", "MassCancelID", "RiskRoot", "MassCancelLockout")


class Boe2Handler(OrderHandler):
    """`requests` is indexed by message type."""

    def __init__(self, exchange: Exchange, port: Port, dialect: Dialect, requests: list[Request | None]) -> None:
        super().__init__(exchange, port)
        self.dialect = dialect
        self.cancels_need_time = False
        # What was worked out from earlier requests under the port's present attributes. Layouts are by bitfields.
        self.complex_terms: dict[tuple[Any, ...], Terms] = {}
        self.quote_terms: dict[tuple[Any, ...], QuoteTerms] = {}
        self._orders: dict[bytes, Layout[Terms]] = {}
        self._cancels: dict[bytes, Layout[bool]] = {}
        self._modifies: dict[bytes, Layout[Changes]] = {}
        self._requests = requests
        self._quote_acknowledgment: tuple[Record, Record] | None = None
        self.reconfigured()

    def reconfigured(self) -> None:
        self.complex_terms, self.quote_terms, self._orders, self._cancels, self._modifies = {}, {}, {}, {}, {}
        self.cancels_need_time = needs_send_time(self.port, self.dialect.messages["Cancel Order"])

    def request_in(self, frame: bytes) -> Request:
        request = self._requests[frame[TYPE_AT]]
        if request is None:
            raise Violation(f"Unknown inbound MessageType 0x{frame[TYPE_AT]:02X}")
        if frame[UNIT_AT]:
            raise Violation(f"MatchingUnit must be 0 in {request.name}, not {frame[UNIT_AT]}")
        return request

    def check_length(self, request: Request, frame: bytes) -> None:
        with suppress(Reject):
            shape_of(self.port, request.message, frame)

    def check_values(self, message: str, sent: Mapping[str, Any]) -> None:
        check_values(self.dialect, self.port.venue, message, sent)

    def order_layout(self, request: Request, frame: bytes) -> Layout[Terms]:
        return _known(self._orders, request, frame) or self._learn(self._orders, request, frame, self._check_order)

    def cancel_layout(self, request: Request, frame: bytes) -> Layout[bool]:
        """Its instructions say whether it is a mass cancel."""
        return _known(self._cancels, request, frame) or self._learn(self._cancels, request, frame, self._check_cancel)

    def modify_layout(self, request: Request, frame: bytes) -> Layout[Changes]:
        return _known(self._modifies, request, frame) or self._learn(self._modifies, request, frame, self._check_modify)

    def _learn(
        self,
        known: dict[bytes, Layout[Checked]],
        request: Request,
        frame: bytes,
        check: Callable[[dict[str, Any]], Checked],
    ) -> Layout[Checked]:
        shape = shape_of(self.port, request.message, frame)
        # Whether a modify needs its Price depends on the order.
        check_required(self.port, request.message, shape, excused=("Price",))
        assert shape.whole is not None
        return remember(known, _bitfields(request, frame), Layout(shape.whole, self.exchange.directory, check))

    def _check_order(self, sent: dict[str, Any]) -> Terms:
        self.check_values("New Order", sent)
        return terms_of(self.port, sent)

    def _check_cancel(self, sent: dict[str, Any]) -> bool:
        self.check_values("Cancel Order", sent)
        self.port.efid_of(sent.get("ClearingFirm", b"").decode())
        return any(name in sent for name in MASS_CANCEL_FIELDS)

    def _check_modify(self, sent: dict[str, Any]) -> Changes:
        self.check_values("Modify Order", sent)
        return Changes(self.port, sent)

    def fields_to_echo(self, request: Request, frame: bytes, reject: Reject) -> dict[str, Any]:
        if request.kind is Kind.CANCEL and reject.code == "O":
            return {"OrigClOrdID": frame[HEADER_SIZE : HEADER_SIZE + CLIENT_ID_SIZE]}
        return readable_fields(request.message, frame)

    def make_template(self, name: str) -> Template:
        message = self.dialect.messages[name]
        bitfields = b"" if message.bitfields_at is None else self.bitfields.get(message.type, b"")
        shape = message.shape(bitfields)
        assert shape.whole is not None
        constants = {"StartOfMessage": START, "MessageLength": shape.whole.size - len(START)}
        constants |= {"MessageType": message.type, "Bitfields": bytes([len(bitfields)]) + bitfields}
        return Template(shape.whole, constants, partial(self._getter, shape.tail.names))

    def _getter(self, optional: tuple[str, ...], name: str) -> Getter | None:
        """An optional field that this venue lacks is never sent, so it comes back zero."""
        venues = self.dialect.field_venues.get(name) if name in optional else None
        return None if venues and self.port.venue.exchange not in venues else self.return_fields.getters.get(name)

    def quotes_updated(self, results: tuple[QuoteResult, ...], job: Job) -> None:
        message = self.dialect.messages["Quote Update Acknowledgment"]
        self._quote_acknowledgment = self._quote_acknowledgment or _acknowledgment_records(message)
        head, row = self._quote_acknowledgment
        rows = [row_of(result) for result in results]
        shape = self.request_in(job.request).message.shape()
        if len(rows) != job.request[shape.head.size - 1]:
            for index, quote in enumerate(rows_of(shape, job.request)):
                if self.exchange.directory.native(quote[0]) is None:
                    rows.insert(index, UNKNOWN_SYMBOL)
        length, update_id = head.size + len(rows) * row.size - len(START), job.request[HEADER_SIZE:]
        start = head.struct.pack(START, length, message.type, 0, 0, job.now_ns, update_id, b" ", len(rows))
        pack = row.struct.pack
        self.send(start + b"".join([pack(*each) for each in rows]))

    def trade_corrected(self, trade: Trade, fill: Filled | LegFilled, quantity: int, price: int, job: Job) -> bool:
        return self.port.config.send_trade_breaks and super().trade_corrected(trade, fill, quantity, price, job)

    def done_for_day(self, order: OrderView, unit: Unit) -> None:
        """A second acknowledgment, for the ports that ask for it."""
        if not self.port.config.done_for_day_restatements:
            return
        ticket = order.ticket
        values = {**sent_with(ticket), "Symbol": ticket.symbol.encode(), "Price": ticket.limit}
        osi = self.exchange.directory.named(ticket.symbol).osi
        if osi is not None and "PutOrCall" in values:
            values |= {"Symbol": osi.root.encode(), "MaturityDate": osi.maturity, "StrikePrice": osi.strike}
        values |= {"TransactionTime": self.exchange.clock.now_ns, "ClOrdID": ticket.client_id}
        values |= {"OrderID": ticket.order_id, "OrderQty": ticket.quantity, "LeavesQty": order.leaves}
        values |= {"DisplayPrice": order.displayed, "WorkingPrice": order.working}
        values |= {"BaseLiquidityIndicator": b"A", "SubLiquidityIndicator": b"D"}
        self.publish(
            unit, self.template("Order Acknowledgment").of_values(unit.number, self.next_sequence(unit), values)
        )


def _bitfields(request: Request, frame: bytes) -> bytes:
    at = request.bitfields_at
    return frame[at : at + 1 + frame[at]] if at < len(frame) else b""


def _known(layouts: dict[bytes, Layout[Checked]], request: Request, frame: bytes) -> Layout[Checked] | None:
    layout = layouts.get(_bitfields(request, frame))
    return layout if layout is not None and len(frame) == layout.size else None


def _acknowledgment_records(message: Message) -> tuple[Record, Record]:
    shape = message.shape()
    assert shape.row is not None
    head = Record(shape.head.fields, [name for name in shape.head.names if name != "Reserved"])
    return head, Record(shape.row.fields, ("OrderID", "QuoteResult", "SubLiquidityIndicator"))
