"""An outbound message as a port gets it, ready to be filled in: from an event, quickly, or from named values."""

from collections.abc import Mapping
from itertools import count
from typing import Any, Final

from librt.strings import BytesWriter

from slidegate.core.events import Filled, OrderEvent
from slidegate.core.terms import Terms
from slidegate.exchange.instructions.sent import Sent
from slidegate.exchange.units import Job
from slidegate.gateway.return_fields import Getter, ReturnFields, last_price, last_quantity, liquidity, of_terms
from slidegate.wire.frames.writer import set_bytes, set_number, set_text
from slidegate.wire.record import NUMBER_KINDS, Record

MAX_PACKED: Final = 64
_keys: Final = count()


class _Computed:
    """A field that has a getter."""

    def __init__(self, at: int, size: int, getter: Getter) -> None:
        self.at = at
        self.size = size
        self.getter = getter


class Template:
    """`record` is the whole frame. A field that is neither in `constants` nor worked out repeats the order's.

    The fields that most replies have are spared the call of a getter. An offset of 0 is a field that is not there.
    """

    def __init__(self, record: Record, constants: Mapping[str, Any], return_fields: ReturnFields) -> None:
        self.record = record
        self.reason_field = next((name for name in record.names if name.endswith(("RejectReason", "Result"))), "")
        self._blank = [constants.get(field.name, 0 if field.kind in NUMBER_KINDS else b"") for field in record.fields]
        self._fields = return_fields
        self._out = BytesWriter()
        self._key: int = next(_keys)
        self._places: dict[str, list[int]] = {}
        left = {}
        for place, field in enumerate(record.fields):
            if field.name not in constants and not field.name.startswith("Reserved"):
                self._places.setdefault(field.name.removeprefix("Optional"), []).append(place)
                left[field.name] = record.offset(field.name), field.size
        self._unit_at = _take(left, "MatchingUnit")
        self._sequence_at = _take(left, "SequenceNumber")
        self._in_flight_at = _take(left, "InFlight")
        self._time_at = _take(left, "TransactionTime")
        self._received_at = _take(left, "RequestReceivedTime")
        self._client_id_at, self._client_id_size = left.pop("ClOrdID", left.pop("QuoteUpdateID", (0, 0)))
        self._order_id_at = _take(left, "OrderID")
        self._symbol_at = _take(left, "Symbol") or _take(left, "QuoteSymbol")
        self._quantity_at = _take(left, "OrderQty")
        self._limit_at = _take(left, "Price")
        self._leaves_at = _take(left, "LeavesQty")
        self._displayed_at = _take(left, "DisplayPrice")
        self._working_at = _take(left, "WorkingPrice")
        self._execution_id_at = _take(left, "ExecID")
        self._last_quantity_at = _take(left, "LastShares")
        self._last_price_at = _take(left, "LastPx")
        self._liquidity_at = _take(left, "BaseLiquidityIndicator")
        self._sub_liquidity_at = _take(left, "SubLiquidityIndicator")
        self._contra_broker_at = _take(left, "ContraBroker")
        getters = return_fields.getters
        self._computed = [_Computed(at, size, getters[name]) for name, (at, size) in left.items() if name in getters]
        self._repeated = [(place, name) for place, name in enumerate(record.names) if name in left.keys() - getters]
        # Whether it repeats anything of a request but its id.
        self.echoes = any(name != self.reason_field for _, name in self._repeated)
        self._constant: bytes = record.struct.pack(*self._blank)

    def of_event(
        self, unit: int, sequence: int, event: OrderEvent, job: Job, instead: Mapping[str, Any] | None = None
    ) -> bytes:
        out, ticket, fields = self._out, event.ticket, self._fields
        out.truncate(0)
        out.write(self._of_order(ticket.terms) if self._repeated else self._constant)
        set_number(out, self._unit_at, unit, 1)
        set_number(out, self._sequence_at, sequence, 4)
        set_number(out, self._time_at, job.now_ns, 8)
        set_bytes(out, self._client_id_at, ticket.client_id, self._client_id_size)
        set_number(out, self._order_id_at, ticket.order_id, 8)
        set_number(out, self._leaves_at, event.leaves, 4)
        if self._quantity_at or self._limit_at:
            set_number(out, self._quantity_at, ticket.quantity, 4)
            set_number(out, self._limit_at, ticket.limit, 8)
        if self._displayed_at or self._working_at:
            set_number(out, self._displayed_at, event.displayed, 8)
            set_number(out, self._working_at, event.working, 8)
        if self._in_flight_at:
            set_number(out, self._in_flight_at, fields.in_flight(), 2)
        if self._received_at:
            set_number(out, self._received_at, fields.received_time(event, job), 8)
        if self._symbol_at:
            set_text(out, self._symbol_at, fields.symbol(event))
        if self._execution_id_at and isinstance(event, Filled):
            set_number(out, self._execution_id_at, event.execution_id, 8)
        if self._last_quantity_at or self._last_price_at:
            set_number(out, self._last_quantity_at, last_quantity(event), 4)
            set_number(out, self._last_price_at, last_price(event), 8)
        if self._liquidity_at:
            set_bytes(out, self._liquidity_at, liquidity(event), 1)
        if self._sub_liquidity_at:
            set_bytes(out, self._sub_liquidity_at, fields.sub_liquidity(event), 1)
        if self._contra_broker_at:
            set_bytes(out, self._contra_broker_at, fields.contra_broker(event), 4)
        for field in self._computed:
            value = field.getter(event, job)
            if isinstance(value, bytes):
                set_bytes(out, field.at, value, field.size)
            else:
                set_number(out, field.at, value, field.size)
        frame = out.getvalue()
        if instead is None:
            return frame
        values = zip(self.record.names, self.record.struct.unpack(frame), strict=True)
        return self.record.struct.pack(*[instead.get(name, value) for name, value in values])

    def _of_order(self, terms: Terms) -> bytes:
        """The frame with its constants and what the order said, and all else zero."""
        sent: Sent = terms.echo
        packed = sent.packed.get(self._key)
        if packed is None:
            if len(sent.packed) >= MAX_PACKED:
                sent.packed.clear()
            filled, fields = self._blank.copy(), of_terms(terms)
            for place, name in self._repeated:
                filled[place] = fields.get(name, filled[place])
            packed = sent.packed[self._key] = self.record.struct.pack(*filled)
        return packed

    def of_values(self, unit: int, sequence: int, values: Mapping[str, Any]) -> bytes:
        filled = self._blank.copy()
        for name, value in values.items():
            for place in self._places.get(name, ()) if name != "MatchingUnit" else ():
                filled[place] = value
        out = self._out
        out.truncate(0)
        out.write(self.record.struct.pack(*filled))
        set_number(out, self._unit_at, unit, 1)
        set_number(out, self._sequence_at, sequence, 4)
        set_number(out, self._in_flight_at, self._fields.in_flight(), 2)
        return out.getvalue()


def _take(left: dict[str, tuple[int, int]], name: str) -> int:
    return left.pop(name, (0, 0))[0]
