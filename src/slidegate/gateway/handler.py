"""A port's order handler: it takes each application message to the exchange, or rejects it. It outlives sessions."""

import logging
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any, Final

from slidegate.core.events import QuoteResult
from slidegate.core.terms import Terms
from slidegate.exchange.clock import SECOND_NS
from slidegate.exchange.exchange import Exchange
from slidegate.exchange.instructions.sent import text_of
from slidegate.exchange.observers import RejectedRequest
from slidegate.exchange.ports import Port
from slidegate.exchange.rates import Threshold
from slidegate.exchange.rejects import Reject
from slidegate.exchange.requests.modifies import Changes
from slidegate.exchange.requests.permissions import Kind, barred, over_the_limit
from slidegate.exchange.requests.quotes import QuoteTerms
from slidegate.exchange.requests.strategies import strategies_made
from slidegate.exchange.rounds import Pending
from slidegate.exchange.units import Job
from slidegate.gateway.faults import Faults
from slidegate.gateway.fields import Violation, check_identifier, check_values, fields_of, original_id, rows_of
from slidegate.gateway.layouts import Layout
from slidegate.gateway.reports import PortReporter
from slidegate.inputs.text import printable
from slidegate.wire.boe2.dialect import Dialect, Message, Shape
from slidegate.wire.record import Record

log = logging.getLogger("slidegate")

# Two replies have codes of their own. These stand in for the order reasons that any request can earn.
_OWN_CODES: Final = {
    "QuoteRejectReason": {"A": "a", "K": "a", "Z": "a"},
    "RiskResetResult": {"A": "D", "K": " ", "Z": "E"},
}
_MOST_LOGGED_A_SECOND: Final = 10

Enter = Callable[[Any, "Request", bytes], None]


class Request:
    """An inbound message type. `enter` takes the order handler and a frame to the exchange.

    `rejected_by` is the message that rejects it, and `id_field` the field that identifies it.
    """

    def __init__(self, message: Message, kind: Kind, enter: Enter | None, rejected_by: str, id_field: str) -> None:
        self.message = message
        self.name: str = message.name
        self.type: int = message.type
        self.fixed = Record(message.fixed)
        self.sequenced: bool = message.sequenced
        self.venues: frozenset[str] = message.venues
        self.kind = kind
        self.enter = enter
        self.rejected_by = rejected_by
        self.id_field = id_field


class OrderHandler(PortReporter):
    def __init__(self, exchange: Exchange, port: Port, dialect: Dialect) -> None:
        super().__init__(exchange, port)
        self.dialect = dialect
        # What was worked out from earlier requests under the port's present attributes.
        self.complex_terms: dict[tuple[Any, ...], Terms] = {}
        self.quote_terms: dict[tuple[Any, ...], QuoteTerms] = {}
        # A unitized port is active at its primary address until it fails over. The other takes one deep replay.
        self.failed_over = False
        self.end_deep_replay: Callable[[str, str], None] | None = None
        self.last_received = 0
        self.faults: Faults | None = None
        # The rate threshold that the request in hand is over.
        self.passed: Threshold | None = None

    def request_in(self, frame: bytes) -> Request:
        """Raises `Violation` for a header that no request has."""
        raise NotImplementedError

    def shape_of(self, request: Request, frame: bytes) -> Shape:
        """Raises `Violation` if the frame does not fit its type."""
        raise NotImplementedError

    def order_layout(self, request: Request, frame: bytes) -> Layout[Terms]:
        raise NotImplementedError

    def modify_layout(self, request: Request, frame: bytes) -> Layout[Changes]:
        raise NotImplementedError

    def fields_to_echo(self, request: Request, frame: bytes, reject: Reject) -> dict[str, Any]:
        """As much of a rejected request as can be read."""
        raise NotImplementedError

    def reconfigured(self) -> None:
        self.complex_terms, self.quote_terms = {}, {}

    def check_length(self, request: Request, frame: bytes) -> None:
        with suppress(Reject):
            self.shape_of(request, frame)

    def check_client_id(self, client_id: bytes) -> None:
        check_identifier("ClOrdID", client_id)

    def checked(self, message: str, sent: dict[str, Any]) -> dict[str, Any]:
        """The fields as the exchange names them, once their characters and codes are known to be valid."""
        check_values(self.dialect, self.port.venue, message, sent)
        return sent

    def header_of(self, message: Message, size: int) -> dict[str, Any]:
        start = self.dialect.header.start
        return {"StartOfMessage": start, "MessageLength": size - len(start), "MessageType": message.type}

    def row_for_each_quote(self, results: tuple[QuoteResult, ...], job: Job) -> list[QuoteResult | None]:
        """None is for a quote of an unknown symbol, which no engine saw."""
        rows: list[QuoteResult | None] = list(results)
        shape = self.request_in(job.request).message.shape()
        if len(rows) != job.request[shape.head.size - 1]:
            for index, quote in enumerate(rows_of(shape, job.request)):
                if self.exchange.directory.native(quote[0]) is None:
                    rows.insert(index, None)
        return rows

    def fail_over(self) -> None:
        """The active session must have ended."""
        self.failed_over = self.return_fields.failed_over = not self.failed_over
        if self.end_deep_replay is not None:
            self.end_deep_replay("A", "This address has become the active one")

    def must_wait(self, frame: bytes) -> bool:
        """Whether a port that pauses at its rate thresholds has no room for this message yet."""
        try:
            request = self.request_in(frame)
            symbol = self._rated_symbol(request, frame)
        except Violation:
            return False
        return request.sequenced and self.port.rates.is_full(symbol, self.exchange.clock.now_ns)

    def _rated_symbol(self, request: Request, frame: bytes) -> str:
        """The series, stock or strategy of an order, or of the order that a cancel or modify names."""
        if not self.port.rates.counts_symbols or request.kind not in (Kind.ORDER, Kind.MODIFY, Kind.CANCEL):
            return ""
        directory = self.exchange.directory
        try:
            sent = fields_of(self.shape_of(request, frame), frame)
            if request.kind is Kind.ORDER:
                return (directory.strategies.get(text_of(sent, "Symbol")) or directory.find(sent)).symbol
        except Reject:
            return ""
        # Whether the order is still open must not depend on how the input was cut.
        self.exchange.drain()
        ticket = self.port.orders.get(original_id(sent))
        return "" if ticket is None else ticket.symbol

    def take(self, request: Request, frame: bytes, reject: Reject | None) -> None:
        """Answers one request; with a `reject`, by that."""
        port = self.port
        self.passed = None
        if port.rates.limited:
            self.passed = port.rates.passed(self._rated_symbol(request, frame), self.exchange.clock.now_ns)
        if reject is None and request.venues and port.venue.exchange not in request.venues:
            reject = Reject("A", f"{request.name} is not available on {port.venue.name}")
        if reject is None:
            reject = barred(port, request.kind)
        if reject is None and self.passed is not None:
            reject = over_the_limit(self.passed, request.kind)
        if reject is None:
            self._enter(request, frame)
        else:
            self.check_length(request, frame)
            self.reject(request, frame, reject)

    def _enter(self, request: Request, frame: bytes) -> None:
        assert request.enter is not None
        try:
            request.enter(self, request, frame)
        except Reject as reject:
            self.reject(request, frame, reject)
        except Pending:
            self.exchange.round.defer(partial(self._enter, request, frame))

    def reject(self, request: Request, frame: bytes, reject: Reject) -> None:
        """Its place is after the replies to everything that was read before it."""
        self.exchange.round.then(partial(self._rejected, request, frame, reject, self.exchange.clock.now_ns))

    def send_reject(self, request: bytes, reject: Reject, now_ns: int) -> None:
        self._send_reject(self.request_in(request), request, reject, now_ns)

    def _rejected(self, request: Request, frame: bytes, reject: Reject, now_ns: int) -> None:
        client_id = self._send_reject(request, frame, reject, now_ns)
        for observer in self.exchange.observers:
            observer.rejected(
                RejectedRequest(self.port.index, request.name, client_id, reject.code, reject.text), now_ns
            )

    def _send_reject(self, request: Request, frame: bytes, reject: Reject, now_ns: int) -> bytes:
        """Returns the request's own identifier."""
        values, template = self.fields_to_echo(request, frame, reject), self.template(request.rejected_by)
        client_id: bytes = values.get(request.id_field, b"")
        if template.reason_field:  # a floor trade's reject has none, and repeats the request's time
            values["TransactionTime"] = now_ns
        values.setdefault("ClOrdID", client_id)
        values["RequestReceivedTime"] = self.return_fields.received_ns(now_ns)
        values["Text"] = values["RejectText"] = reject.text.encode()
        values["Subreason"] = reject.subreason.encode()
        if request.name == "New Complex Instrument":
            values["NoOfSecurities"] = strategies_made(self.exchange, self.port)
        own_codes = _OWN_CODES.get(template.reason_field)
        code = reject.code if own_codes is None else own_codes.get(reject.code, reject.code)
        values[template.reason_field] = code.encode()
        self.send(template.of_values(0, 0, values))
        # These replies have no Text field, so the log is where a user finds the cause.
        if own_codes is not None and self.port.allows("log", _MOST_LOGGED_A_SECOND, SECOND_NS, now_ns):
            log.warning("%s: %s %s rejected: %s", self.port.name, request.name, printable(client_id), reject.text)
        return client_id
