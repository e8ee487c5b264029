"""An outbound message as a port gets it, ready to be filled in: from an event, quickly, or from named values."""

from collections.abc import Mapping
from enum import Enum
from itertools import count, groupby
from typing import Any, Final

from librt.strings import BytesWriter

from slidegate.core.events import OrderEvent
from slidegate.exchange.instructions.sent import Sent
from slidegate.exchange.units import Job
from slidegate.gateway.return_fields import Getter, ReturnFields, execution_id, last_price, last_quantity, liquidity
from slidegate.wire.frames.writer import put_number, put_text
from slidegate.wire.record import NUMBER_KINDS, Field, Record

MAX_PACKED: Final = 64


class _From(Enum):
    """Where a run of bytes comes from. The fields that most replies have are spared the call of a getter."""

    CONSTANT = "a constant"
    SENT = "what the order said"
    GETTER = "a getter"
    UNIT = "MatchingUnit"
    SEQUENCE = "SequenceNumber"
    TIME = "TransactionTime"
    CLIENT_ID = "ClOrdID"
    ORDER_ID = "OrderID"
    LEAVES = "LeavesQty"
    DISPLAYED = "DisplayPrice"
    WORKING = "WorkingPrice"
    LIMIT = "Price"
    QUANTITY = "OrderQty"
    SYMBOL = "Symbol"
    EXECUTION_ID = "ExecID"
    LAST_QUANTITY = "LastShares"
    LAST_PRICE = "LastPx"
    LIQUIDITY = "BaseLiquidityIndicator"
    SUB_LIQUIDITY = "SubLiquidityIndicator"
    CONTRA_BROKER = "ContraBroker"
    IN_FLIGHT = "InFlight"
    RECEIVED = "RequestReceivedTime"


_SOURCES: Final = {each.value: each for each in _From} | {"QuoteUpdateID": _From.CLIENT_ID, "QuoteSymbol": _From.SYMBOL}
_keys: Final = count()


class _Run:
    """One field, or several in a row that are constant or only repeat what the order said."""

    def __init__(self, source: _From, fields: list[Field], constants: Mapping[str, Any], getter: Getter | None) -> None:
        self.source = source
        self.record = Record(fields)
        self.size: int = self.record.size
        self.getter = getter
        self.key: int = next(_keys)
        self.constant = self.record.struct.pack(*_values(self.record, constants)) if source is _From.CONSTANT else b""

    def of_order(self, sent: Sent) -> bytes:
        packed = sent.packed.get(self.key)
        if packed is None:
            if len(sent.packed) >= MAX_PACKED:
                sent.packed.clear()
            packed = sent.packed[self.key] = self.record.struct.pack(*_values(self.record, sent.fields))
        return packed


class Template:
    """`record` is the whole frame. A field that is neither in `constants` nor has a getter repeats the order's."""

    def __init__(self, record: Record, constants: Mapping[str, Any], return_fields: ReturnFields) -> None:
        self.record = record
        self.reason_field = next((name for name in record.names if name.endswith(("RejectReason", "Result"))), "")
        self._blank = _values(record, constants)
        self._places = {name: place for place, name in enumerate(record.names)}
        self._open_places: dict[str, list[int]] = {}
        self._fields = return_fields
        self._out = BytesWriter()
        self._runs: list[_Run] = []

        def source_of(field: Field) -> _From:
            if field.name in constants or field.name.startswith("Reserved"):
                return _From.CONSTANT
            return _SOURCES.get(field.name, _From.GETTER if field.name in return_fields.getters else _From.SENT)

        for place, field in enumerate(record.fields):
            if source_of(field) not in (_From.CONSTANT, _From.UNIT, _From.SEQUENCE):
                self._open_places.setdefault(field.name.removeprefix("Optional"), []).append(place)
        for source, run in groupby(record.fields, source_of):
            for fields in [list(run)] if source in (_From.CONSTANT, _From.SENT) else [[field] for field in run]:
                self._runs.append(_Run(source, fields, constants, return_fields.getters.get(fields[0].name)))

    @property
    def echoes(self) -> bool:
        """Whether it repeats anything of a request but its id."""
        return any(run.source is _From.SENT and run.record.names != (self.reason_field,) for run in self._runs)

    def of_event(
        self, unit: int, sequence: int, event: OrderEvent, job: Job, instead: Mapping[str, Any] | None = None
    ) -> bytes:
        out = self._out
        out.truncate(0)
        for run in self._runs:
            source, size = run.source, run.size
            if source is _From.CONSTANT:
                out.write(run.constant)
            elif source is _From.SENT:
                out.write(run.of_order(event.ticket.terms.echo))
            elif source is _From.UNIT:
                put_number(out, unit, size)
            elif source is _From.SEQUENCE:
                put_number(out, sequence, size)
            elif source is _From.TIME:
                put_number(out, job.now_ns, size)
            elif source is _From.CLIENT_ID:
                put_text(out, event.ticket.client_id, size)
            elif source is _From.ORDER_ID:
                put_number(out, event.ticket.order_id, size)
            elif source is _From.LEAVES:
                put_number(out, event.leaves, size)
            elif source is _From.DISPLAYED:
                put_number(out, event.displayed, size)
            elif source is _From.WORKING:
                put_number(out, event.working, size)
            elif source is _From.LIMIT:
                put_number(out, event.ticket.limit, size)
            elif source is _From.QUANTITY:
                put_number(out, event.ticket.quantity, size)
            elif source is _From.SYMBOL:
                put_text(out, self._fields.symbol(event), size)
            elif source is _From.EXECUTION_ID:
                put_number(out, execution_id(event), size)
            elif source is _From.LAST_QUANTITY:
                put_number(out, last_quantity(event), size)
            elif source is _From.LAST_PRICE:
                put_number(out, last_price(event), size)
            elif source is _From.LIQUIDITY:
                put_text(out, liquidity(event), size)
            elif source is _From.SUB_LIQUIDITY:
                put_text(out, self._fields.sub_liquidity(event), size)
            elif source is _From.CONTRA_BROKER:
                put_text(out, self._fields.contra_broker(event), size)
            elif source is _From.IN_FLIGHT:
                put_number(out, self._fields.in_flight(), size)
            elif source is _From.RECEIVED:
                put_number(out, self._fields.received_time(event, job), size)
            elif run.getter is not None:
                value = run.getter(event, job)
                if isinstance(value, bytes):
                    put_text(out, value, size)
                else:
                    put_number(out, value, size)
        frame = out.getvalue()
        if instead is None:
            return frame
        values = zip(self.record.names, self.record.struct.unpack(frame), strict=True)
        return self.record.struct.pack(*[instead.get(name, value) for name, value in values])

    def of_values(self, unit: int, sequence: int, values: Mapping[str, Any]) -> bytes:
        filled = self._blank.copy()
        filled[self._places["MatchingUnit"]], filled[self._places["SequenceNumber"]] = unit, sequence
        if "InFlight" in self._places:
            filled[self._places["InFlight"]] = self._fields.in_flight()
        for name, value in values.items():
            for place in self._open_places.get(name, ()):
                filled[place] = value
        return self.record.struct.pack(*filled)


def _values(record: Record, given: Mapping[str, Any]) -> list[Any]:
    return [given.get(field.name, 0 if field.kind in NUMBER_KINDS else b"") for field in record.fields]
