"""An outbound message as a port gets it, ready to be filled in: from an event, quickly, or from named values."""

from collections.abc import Callable, Mapping
from itertools import count, groupby
from typing import Any, Final

from librt.strings import BytesWriter

from slidegate.core.events import OrderEvent
from slidegate.exchange.instructions.sent import Sent
from slidegate.exchange.units import Job
from slidegate.gateway.return_fields import Getter
from slidegate.wire.frames.writer import put_number, put_text
from slidegate.wire.record import NUMBER_KINDS, Field, Record

MAX_PACKED: Final = 64

# Where a run of bytes comes from. The fields that nearly every reply has are spared the call of a getter.
_CONSTANT: Final = 0
_UNIT: Final = 1
_SEQUENCE: Final = 2
_TIME: Final = 3
_CLIENT_ID: Final = 4
_ORDER_ID: Final = 5
_LEAVES: Final = 6
_DISPLAYED: Final = 7
_WORKING: Final = 8
_SENT: Final = 9
_COMPUTED: Final = 10
_SOURCES: Final = {
    "MatchingUnit": _UNIT,
    "SequenceNumber": _SEQUENCE,
    "TransactionTime": _TIME,
    "ClOrdID": _CLIENT_ID,
    "QuoteUpdateID": _CLIENT_ID,
    "OrderID": _ORDER_ID,
    "LeavesQty": _LEAVES,
    "DisplayPrice": _DISPLAYED,
    "WorkingPrice": _WORKING,
}
_keys: Final = count()


class _Run:
    """One field, or several in a row that are constant or only repeat what the order said."""

    def __init__(self, source: int, fields: list[Field], constants: Mapping[str, Any], getter: Getter | None) -> None:
        self.source = source
        self.record = Record(fields)
        self.size: int = self.record.size
        self.getter = getter
        self.key: int = next(_keys)
        self.constant = _pack(self.record, constants) if source == _CONSTANT else b""

    def of_order(self, sent: Sent) -> bytes:
        packed = sent.packed.get(self.key)
        if packed is None:
            if len(sent.packed) >= MAX_PACKED:
                sent.packed.clear()
            packed = sent.packed[self.key] = _pack(self.record, sent.fields)
        return packed


class Template:
    """`record` is the whole frame. A field that is neither in `constants` nor has a getter repeats the order's."""

    def __init__(self, record: Record, constants: Mapping[str, Any], getter: Callable[[str], Getter | None]) -> None:
        self.record = record
        self.reason_field = next((name for name in record.names if name.endswith(("RejectReason", "Result"))), "")
        self._constants = constants
        self._out = BytesWriter()
        self._runs: list[_Run] = []

        def source_of(field: Field) -> int:
            if field.name in constants or field.name.startswith("Reserved"):
                return _CONSTANT
            return _SOURCES.get(field.name, _SENT if getter(field.name) is None else _COMPUTED)

        for source, run in groupby(record.fields, source_of):
            for fields in [list(run)] if source in (_CONSTANT, _SENT) else [[field] for field in run]:
                self._runs.append(_Run(source, fields, constants, getter(fields[0].name)))

    def of_event(
        self, unit: int, sequence: int, event: OrderEvent, job: Job, instead: Mapping[str, Any] | None = None
    ) -> bytes:
        out = self._out
        out.truncate(0)
        for run in self._runs:
            source, size = run.source, run.size
            if source == _CONSTANT:
                out.write(run.constant)
            elif source == _UNIT:
                put_number(out, unit, size)
            elif source == _SEQUENCE:
                put_number(out, sequence, size)
            elif source == _TIME:
                put_number(out, job.now_ns, size)
            elif source == _CLIENT_ID:
                put_text(out, event.ticket.client_id, size)
            elif source == _ORDER_ID:
                put_number(out, event.ticket.order_id, size)
            elif source == _LEAVES:
                put_number(out, event.leaves, size)
            elif source == _DISPLAYED:
                put_number(out, event.displayed, size)
            elif source == _WORKING:
                put_number(out, event.working, size)
            elif run.getter is None:
                out.write(run.of_order(event.ticket.terms.echo))
            else:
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
        return _pack(self.record, {**values, **self._constants, "MatchingUnit": unit, "SequenceNumber": sequence})


def _pack(record: Record, values: Mapping[str, Any]) -> bytes:
    return record.struct.pack(
        *[
            values.get(field.name.removeprefix("Optional"), 0 if field.kind in NUMBER_KINDS else b"")
            for field in record.fields
        ]
    )
