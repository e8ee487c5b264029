"""One port's requests against its replies: bytes and the time come in, and counts go to the worker's tally.

Four things can be wrong. A request has no answer. An answer has no request that awaits it, as when it comes twice. An
answer comes after that of a later request, on one matching unit or, for quotes, in one class. Or a unit's sequence
numbers do not go up by one. Rejects belong to no unit, and Cboe's gateway may send them early, so they have no order.
"""

from collections import deque
from collections.abc import Callable
from typing import Any, Final

from slidegate.inputs.text import printable
from slidegate.load.frames import named, readers
from slidegate.load.plan import LoadError, Login
from slidegate.load.sending.tally import Tally, note
from slidegate.wire.boe2.dialect import Dialect
from slidegate.wire.errors import WireError
from slidegate.wire.frames.framing import BOE2_HEADER, BOE3_HEADER, HEADER, START
from slidegate.wire.record import Record

_START_SIZE: Final = len(START)
_SLID: Final = 1
_TRADED: Final = 2
_UNITS: Final = 256
_UNKNOWN_ORDER: Final = b"O"
_OVER_THE_RATE: Final = b"K"
# Quote updates have no code for the rate limit, and are refused as administrative.
_QUOTES_OVER_THE_RATE: Final = b"a"
_QUOTE_TAKEN: Final = b"ADILRdNU"

# When it was due, its sequence number, the ClOrdID that it modifies, and its side or, for quotes, its class.
Request = tuple[int, int, bytes, int]
Reader = Callable[[bytes, int], tuple[Any, ...]]
Handler = Callable[[tuple[Any, ...], int], None]
# A reply's least size, what reads it, what counts it, and whether it is sequenced.
Handling = tuple[int, Reader | None, Handler | None, bool]


class Meter:
    """What the ports of one worker share: the tally of the tick under way, and how replies are read."""

    def __init__(self, dialect: Dialect) -> None:
        self.dialect = dialect
        self.start: bytes = dialect.header.start
        self.header_size: int = dialect.header.size
        self.read_header: Reader = Record(dialect.header.record.fields, HEADER.names).struct.unpack_from
        self.readers = readers(dialect)
        self.tally = Tally()


class Ledger:
    def __init__(self, meter: Meter, login: Login) -> None:
        self.meter = meter
        self.login = login
        self.logged_in = False
        self.leaving = False
        self.left = False
        self.sequence = 0
        # Orders that may be open, by ClOrdID, with what has been counted of each.
        self.orders: dict[bytes, int] = {}
        # Those that no request is yet meant to end, with their sides, oldest first.
        self.working: deque[tuple[bytes, int]] = deque()
        self.awaited: dict[bytes, Request] = {}
        self.cancels: dict[bytes, Request] = {}
        # The new ClOrdID of each order whose modify is awaited.
        self.changing: dict[bytes, bytes] = {}
        # Requests already counted as unanswered, and whether each is a cancel.
        self._given_up: set[tuple[bytes, bool]] = set()
        self._rest = b""
        self._now_ns = 0
        self._numbers = [0] * _UNITS
        # The latest request answered on each unit, then in each class.
        self._latest: dict[int, int] = {}
        handlers: dict[str, Handler] = {
            "Order Acknowledgment": self._acknowledged,
            "Order Modified": self._modified,
            "Order Cancelled": self._cancelled,
            "Order Restated": self._restated,
            "Order Execution": self._executed,
            "Order Rejected": self._order_rejected,
            "User Modify Rejected": self._modify_rejected,
            "Cancel Rejected": self._cancel_rejected,
            "Quote Update Acknowledgment": self._update_answered,
            "Quote Update Rejected": self._update_answered,
            "Quote Execution": self._quote_executed,
        }
        messages = meter.dialect.messages
        self._handlers: dict[int, Handling] = {}
        for name, reader in meter.readers.items():
            message = messages[named(meter.dialect, name)]
            self._handlers[message.type] = reader.size, reader.unpack_from, handlers[name], message.sequenced
        quoting = messages.get("Quote Update Acknowledgment")
        self._quoting_type = quoting.type if quoting else -1

    @property
    def in_flight(self) -> int:
        return len(self.awaited) + len(self.cancels)

    def receive(self, data: bytes, now_ns: int) -> None:
        """Frames are read where they lie: cutting each one out first would cost as much as the rest."""
        data = self._rest + data
        self._now_ns = now_ns
        header, header_size, our_start = self.meter.read_header, self.meter.header_size, self.meter.start
        handlers, numbers = self._handlers, self._numbers
        at, size = 0, len(data)
        while size - at >= header_size:
            start, length, kind, unit, number = header(data, at)
            length += _START_SIZE
            if start != our_start or length < header_size:
                raise LoadError(self._foreign(start))
            if at + length > size:
                break
            least, read, handle, sequenced = handlers.get(kind) or (0, None, None, False)
            if number or sequenced:
                if number == numbers[unit] + 1:
                    numbers[unit] = number
                else:
                    self._misnumbered(unit, number)
            if read is None or handle is None:
                self._session_message(kind, data[at : at + length])
            elif length < least:
                raise LoadError(f"the target's {self.meter.dialect.by_type[kind].name} is too short")
            else:
                handle(read(data, at), unit)
                if kind == self._quoting_type:
                    self._quote_results(data[at : at + length])
            at += length
        self._rest = data[at:]

    def give_up(self, now_ns: int) -> None:
        """Counts what is still awaited as unanswered, and as having waited until now."""
        tally = self.meter.tally
        for requests in (self.awaited, self.cancels):
            for request_id, request in requests.items():
                tally.unanswered += 1
                self._given_up.add((request_id, requests is self.cancels))
                note(tally.latencies, now_ns - request[0])
                self._fault(f"request {request[1]} ({printable(request_id)}) had no answer")
            requests.clear()
        self.changing.clear()

    def _foreign(self, start: bytes) -> str:
        ours = self.meter.dialect.header
        other = BOE2_HEADER if ours is BOE3_HEADER else BOE3_HEADER
        if start != other.start:
            return "the target sent what is not BOE"
        advice = f"give --protocol boe{other.version}, or its BOE {ours.version} listener"
        return f"the target answered in BOE {other.version}: {advice}"

    def _fault(self, what: str) -> None:
        tally = self.meter.tally
        tally.first_fault = tally.first_fault or f"port {self.login.name}: {what}"

    def _misnumbered(self, unit: int, number: int) -> None:
        self.meter.tally.misnumbered += 1
        self._fault(f"sequence number {number} followed {self._numbers[unit]} on unit {unit}")
        self._numbers[unit] = max(self._numbers[unit], number)

    def _answer(self, requests: dict[bytes, Request], request_id: bytes, stream: int) -> Request | None:
        """Closes a request. Answers keep their order within a `stream`, unless that is 0."""
        tally = self.meter.tally
        request = requests.pop(request_id, None)
        if request is None:
            if (request_id, requests is self.cancels) not in self._given_up:
                tally.surplus += 1
                self._fault(f"an answer for {printable(request_id)} came when none was awaited")
            return None
        tally.answered += 1
        tally.last_answer_ns = self._now_ns
        note(tally.latencies, self._now_ns - request[0])
        if stream:
            if request[1] > self._latest.get(stream, 0):
                self._latest[stream] = request[1]
            else:
                tally.overtaken += 1
                self._fault(f"request {request[1]} was answered after request {self._latest[stream]}")
        return request

    def _acknowledged(self, values: tuple[Any, ...], unit: int) -> None:
        order_id, price, displayed = values
        if self._answer(self.awaited, order_id, unit):
            self.meter.tally.accepted += 1
            if displayed and displayed != price:
                self.meter.tally.slid += self._first_time(order_id, _SLID)

    def _modified(self, values: tuple[Any, ...], unit: int) -> None:
        order_id, price, displayed = values
        if request := self._answer(self.awaited, order_id, unit):
            self.changing.pop(request[2], None)
            self.orders[order_id] = self.orders.pop(request[2], 0)
            if displayed and displayed != price:
                self.meter.tally.slid += self._first_time(order_id, _SLID)

    def _cancelled(self, values: tuple[Any, ...], unit: int) -> None:
        order_id, reason = values
        was_open = self.orders.pop(order_id, None) is not None
        if reason != b"U":
            return
        if order_id in self.changing:
            # Over the rate limit, a modify is taken as a cancel.
            new_id = self.changing.pop(order_id)
            self.orders.pop(new_id, None)
            self._answer(self.awaited, new_id, unit)
            self._refused("modify", _OVER_THE_RATE)
        elif order_id in self.cancels or not was_open:
            self._answer(self.cancels, order_id, unit)

    def _restated(self, values: tuple[Any, ...], unit: int) -> None:
        if values[1] == b"P":
            self.meter.tally.repriced += 1
            self.meter.tally.slid += self._first_time(values[0], _SLID)

    def _executed(self, values: tuple[Any, ...], unit: int) -> None:
        order_id, leaves = values
        self.meter.tally.executions += 1
        self.meter.tally.traded += self._first_time(order_id, _TRADED)
        if not leaves:
            self.orders.pop(order_id, None)

    def _quote_executed(self, values: tuple[Any, ...], unit: int) -> None:
        self.meter.tally.executions += 1

    def _first_time(self, order_id: bytes, mark: int) -> bool:
        marks = self.orders.get(order_id, mark)
        if marks & mark:
            return False
        self.orders[order_id] = marks | mark
        return True

    def _order_rejected(self, values: tuple[Any, ...], unit: int) -> None:
        if self._answer(self.awaited, values[0], 0):
            self.orders.pop(values[0], None)
            self._refused("order", values[1])

    def _modify_rejected(self, values: tuple[Any, ...], unit: int) -> None:
        if request := self._answer(self.awaited, values[0], 0):
            original = request[2]
            self.orders.pop(values[0], None)
            self.changing.pop(original, None)
            self._refused("modify", values[1])
            if values[1] == _UNKNOWN_ORDER:
                self.orders.pop(original, None)
            elif original in self.orders:
                self.working.append((original, request[3]))

    def _cancel_rejected(self, values: tuple[Any, ...], unit: int) -> None:
        if self._answer(self.cancels, values[0], 0):
            self.orders.pop(values[0], None)
            self._refused("cancel", values[1])

    def _update_answered(self, values: tuple[Any, ...], unit: int) -> None:
        update_id, reason = values[0], values[1] if len(values) > 1 else b" "
        refused = reason not in b" \0"
        stream = _UNITS + self.awaited[update_id][3] if update_id in self.awaited and not refused else 0
        if self._answer(self.awaited, update_id, stream) and refused:
            self._refused("quote update", reason)
            self.meter.tally.rate_limited += self.login.has_rate_limit and reason == _QUOTES_OVER_THE_RATE

    def _quote_results(self, frame: bytes) -> None:
        shape = self.meter.dialect.by_type[self._quoting_type].shape()
        assert shape.row is not None
        results = frame[shape.head.size + shape.row.offset("QuoteResult") :: shape.row.size]
        for code in results.translate(None, _QUOTE_TAKEN):
            self.meter.tally.rejects["quote", chr(code)] += 1

    def _refused(self, what: str, reason: bytes) -> None:
        self.meter.tally.rejects[what, reason.decode("latin-1")] += 1
        self.meter.tally.rate_limited += reason == _OVER_THE_RATE

    def _session_message(self, kind: int, frame: bytes) -> None:
        dialect = self.meter.dialect
        name = dialect.by_type[kind].name if kind in dialect.by_type else ""
        if name == "Replay Complete":
            self.logged_in = True
        logout = named(dialect, "Logout")
        if name not in ("Login Response", logout):
            return
        try:
            fields = dialect.decode(frame, lenient=True)
        except WireError as error:
            raise LoadError(f"the target's {name} cannot be read: {error}") from None
        if name == logout:
            if not self.leaving:
                raise LoadError(f"logged out {_why(fields, 'LogoutReason', 'LogoutReasonText')}")
            self.left = True
        elif fields["LoginResponseStatus"] != "A":
            raise LoadError(f"login refused {_why(fields, 'LoginResponseStatus', 'LoginResponseText')}")
        else:
            self.sequence = fields[named(dialect, "LastReceivedSequenceNumber")]
            for each in fields["Units"]:
                self._numbers[each["UnitNumber"]] = each["UnitSequence"]


def _why(fields: dict[str, Any], code: str, text: str) -> str:
    return printable(f"({fields[code]}): {fields[text]}")
