"""One outbound message without a repeating group, in the shape that a login asked for."""

from collections.abc import Mapping
from itertools import groupby
from typing import Any, Final

from slidegate.core.events import OrderEvent
from slidegate.core.terms import Terms
from slidegate.gateway.echo import sent_with
from slidegate.gateway.returns import Getter, Values
from slidegate.wire.boe2.dialect import Message
from slidegate.wire.frames.framing import START
from slidegate.wire.frames.writer import FrameWriter
from slidegate.wire.record import NUMBER_KINDS, Field, Record

MAX_CACHED_ECHOES: Final = 256


class Reply:
    """Reserved fields are zero and take no value. The commonest messages use `begin` and `finish`, which are quick."""

    def __init__(self, message: Message, bitfields: bytes, values: Values) -> None:
        shape = message.shape(bitfields)
        assert shape.whole is not None
        reserved = [name for name in shape.head.names if name.startswith("Reserved")]
        counted = bytes([len(bitfields)]) + bitfields
        record = Record(shape.whole.fields, set(shape.whole.names) - set(reserved))
        self._pack = record.struct.pack
        self._start: tuple[object, ...] = (START, record.size - len(START), message.type)
        self._bitfields: tuple[object, ...] = () if message.bitfields_at is None else (counted,)
        self._blanks = _blanks(list(shape.tail.fields))
        self._getters = [values.getter(name) for name, _ in self._blanks]
        constants = {"Bitfields": counted, **dict.fromkeys(reserved, b"")}
        self._writer = FrameWriter(message.type, record.size, shape.head, constants)
        self._parts = _parts(list(shape.tail.fields), self._getters)

    def begin(self, unit: int, sequence: int) -> FrameWriter:
        """The caller writes the fixed fields."""
        return self._writer.begin(unit, sequence)

    def finish(self, event: OrderEvent) -> bytes:
        for part in self._parts:
            part.write(self._writer, event)
        return self._writer.frame()

    def of_event(
        self, unit: int, sequence: int, fixed: tuple[Any, ...], event: OrderEvent, instead: dict[str, Any] | None = None
    ) -> bytes:
        sent = sent_with(event.ticket)
        optional = [
            instead[name] if instead and name in instead else sent.get(name, blank) if getter is None else getter(event)
            for (name, blank), getter in zip(self._blanks, self._getters, strict=True)
        ] if self._blanks else []  # fmt: skip
        return self._pack(*self._start, unit, sequence, *fixed, *self._bitfields, *optional)

    def of_request(self, fixed: tuple[Any, ...], sent: Mapping[str, Any]) -> bytes:
        """Unsequenced, with the optional fields echoed from a request that never became an order."""
        optional = [sent.get(name, blank) for name, blank in self._blanks]
        return self._pack(*self._start, 0, 0, *fixed, *self._bitfields, *optional)


def _blanks(fields: list[Field]) -> list[tuple[str, object]]:
    return [(field.name.removeprefix("Optional"), 0 if field.kind in NUMBER_KINDS else b"") for field in fields]


class _Part:
    """Some of the optional fields."""

    def __init__(self, size: int) -> None:
        self.size = size

    def write(self, writer: FrameWriter, event: OrderEvent) -> None:
        raise NotImplementedError


class _Leaves(_Part):
    def write(self, writer: FrameWriter, event: OrderEvent) -> None:
        writer.put_number(event.leaves, self.size)


class _Displayed(_Part):
    def write(self, writer: FrameWriter, event: OrderEvent) -> None:
        writer.put_number(event.displayed, self.size)


class _Working(_Part):
    def write(self, writer: FrameWriter, event: OrderEvent) -> None:
        writer.put_number(event.working, self.size)


class _Computed(_Part):
    def __init__(self, size: int, getter: Getter) -> None:
        self.size = size
        self._getter = getter

    def write(self, writer: FrameWriter, event: OrderEvent) -> None:
        value = self._getter(event)
        if isinstance(value, bytes):
            writer.put_text(value, self.size)
        else:
            writer.put_number(value, self.size)


class _Echoed(_Part):
    """A run of fields that only repeat what the order said, and so are the same for all that share its terms."""

    def __init__(self, fields: list[Field]) -> None:
        self._record = Record(fields)
        self._blanks = _blanks(fields)
        self.size = self._record.size
        # By identity. Holding the terms keeps their id from being reused.
        self._packed: dict[int, tuple[Terms, bytes]] = {}

    def write(self, writer: FrameWriter, event: OrderEvent) -> None:
        terms = event.ticket.terms
        if id(terms) not in self._packed:
            if len(self._packed) >= MAX_CACHED_ECHOES:
                self._packed.clear()
            sent = sent_with(event.ticket)
            packed = self._record.struct.pack(*[sent.get(name, blank) for name, blank in self._blanks])
            self._packed[id(terms)] = (terms, packed)
        writer.put_text(self._packed[id(terms)][1], self.size)


# Nearly every client asks for these, so they skip the call to a getter.
_DIRECT: Final[dict[str, type[_Part]]] = {"LeavesQty": _Leaves, "DisplayPrice": _Displayed, "WorkingPrice": _Working}


def _parts(fields: list[Field], getters: list[Getter | None]) -> list[_Part]:
    parts: list[_Part] = []
    for getter, run in groupby(zip(fields, getters, strict=True), key=lambda each: each[1]):
        same = [field for field, _ in run]
        if getter is None:
            parts.append(_Echoed(same))
            continue
        for field in same:
            parts.append(_DIRECT[field.name](field.size) if field.name in _DIRECT else _Computed(field.size, getter))
    return parts
