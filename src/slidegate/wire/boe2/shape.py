"""The fast codec: one message with one choice of bitfields is a fixed head, fixed rows and a fixed tail."""

import struct
from collections.abc import Mapping, Sequence
from typing import Any

from slidegate.wire.errors import WireError
from slidegate.wire.frames.framing import Header
from slidegate.wire.record import NUMBER_KINDS, TEXT_KINDS, Field, Record, wire_value


def unknown_field(where: str, name: object) -> WireError:
    return WireError(f"{where} has no field {name}")


def checked_rows(name: str, rows: object) -> Sequence[Mapping[str, Any]]:
    if not isinstance(rows, (list, tuple)) or not all(isinstance(row, dict) for row in rows):
        raise WireError(f"{name} must be a list of dicts")
    return rows


class _Values:
    """Turns the values of one record into a dict's entries, and back. `hidden` are the places that framing fills."""

    def __init__(self, where: str, record: Record, hidden: Sequence[int] = ()) -> None:
        shown = [(at, field) for at, field in enumerate(record.fields) if at not in hidden]
        self.where = where
        self.record = record
        self.blanks: list[Any] = [0 if field.kind in NUMBER_KINDS else b"" for field in record.fields]
        self.places = {field.name: (at, field, field.kind in TEXT_KINDS) for at, field in shown}
        self.reading = [(at, field.name, field.kind in TEXT_KINDS) for at, field in shown]
        self.reserved = [field.name for _, field in shown if field.kind == "reserved"]

    def read(self, values: tuple[Any, ...], into: dict[str, Any]) -> dict[str, Any]:
        for at, name, is_text in self.reading:
            into[name] = values[at].rstrip(b"\0").decode("latin-1") if is_text else values[at]
        for name in self.reserved:
            if any(into[name]):
                into[name] = into[name].hex()
            else:
                del into[name]
        return into

    def write(self, given: Mapping[str, Any]) -> list[Any]:
        values = self.blanks.copy()
        for name, value in given.items():
            place = self.places.get(name)
            if place is None:
                raise unknown_field(self.where, name)
            at, field, is_text = place
            if is_text and type(value) is str and value.isascii() and len(value) <= field.size:
                values[at] = value.encode()
            elif type(value) is int and field.kind in NUMBER_KINDS:
                values[at] = value  # `pack` checks its range
            else:
                values[at] = wire_value(field, value)
        return values

    def pack(self, values: list[Any]) -> bytes:
        try:
            return self.record.struct.pack(*values)
        except struct.error:
            # struct does not say which value it refused.
            for field, value in zip(self.record.fields, values, strict=True):
                if field.kind in NUMBER_KINDS:
                    wire_value(field, value)
            raise


class Shape:
    """The records of one message with one choice of bitfields.

    `head` runs from the first byte of the frame to the end of the bitfields, or to the count of the repeating group
    when there is one. Its field "Bitfields" holds the count byte and the bitfields together. `row` is one row of the
    group, `tail` the optional fields at the end, and `whole` the entire frame of a message that has no group.
    """

    def __init__(
        self,
        bitfields: bytes,
        head: Record,
        tail: Record,
        row: Record | None = None,
        rows_name: str | None = None,
        rows_range: tuple[int, int] | None = None,
    ) -> None:
        self.bitfields = bitfields
        self.head = head
        self.tail = tail
        self.row = row
        self.rows_name = rows_name
        self.rows_range = rows_range
        self.whole: Record | None = Record(head.fields + tail.fields) if row is None else None
        self.codec: Codec | None = None  # made on first use: a gateway needs only the records


class Codec:
    """Dicts to frames and back, for one shape."""

    def __init__(self, name: str, message_type: int, shape: Shape, header: Header) -> None:
        self._header = header
        self._name = name
        self._type = message_type
        self._bitfields = shape.bitfields
        self._counted_bitfields = bytes([len(shape.bitfields)]) + shape.bitfields
        self._head_size = shape.head.size
        self._rows_name = shape.rows_name or ""
        self._row = _Values(self._rows_name, shape.row) if shape.row else None
        # Head and tail are handled as one record, and the rows are cut out of the frame or spliced into it.
        fields: tuple[Field, ...] = shape.head.fields + shape.tail.fields
        self._bitfields_place = shape.head.names.index("Bitfields") if "Bitfields" in shape.head.names else 0
        self._count_place = len(shape.head.fields) - 1 if shape.row else 0
        self._count = Record(shape.head.fields[-1:])
        hidden = [*range(len(header.record.fields)), self._bitfields_place, self._count_place]
        self._fixed = _Values(name, shape.whole or Record(fields), hidden)

    def decode(self, frame: bytes, into: dict[str, Any]) -> int:
        """Adds the frame's fields to `into`, and returns how many bytes they took."""
        fixed = self._fixed
        row = self._row
        size = fixed.record.size
        rows_size = 0
        if row is not None and len(frame) >= size:
            rows_size = row.record.size * self._count.struct.unpack_from(frame, self._head_size - self._count.size)[0]
        if len(frame) < size + rows_size:
            raise WireError(f"{self._name} is truncated")
        rows_end = self._head_size + rows_size
        without_rows = frame[: self._head_size] + frame[rows_end:] if rows_size else frame
        fixed.read(fixed.record.struct.unpack_from(without_rows), into)
        if row is not None:
            unpacked = row.record.struct.iter_unpack(frame[self._head_size : rows_end])
            into[self._rows_name] = [row.read(values, {}) for values in unpacked]
        if self._bitfields_place:
            into["bitfields"] = list(self._bitfields)
        return size + rows_size

    def encode(self, sequence: int, unit: int, fields: dict[str, Any], extra: bytes) -> bytes:
        """The frame. Takes the rows, which the caller has checked to be a list of dicts, out of `fields`."""
        fixed = self._fixed
        row = self._row
        rows = fields.pop(self._rows_name, ()) if row is not None else ()
        packed_rows = b"".join([row.pack(row.write(each)) for each in rows]) if row is not None else b""
        values = fixed.write(fields)
        header = self._header.values(fixed.record.size + len(packed_rows) + len(extra), self._type, unit, sequence)
        values[: len(header)] = header
        if self._bitfields_place:
            values[self._bitfields_place] = self._counted_bitfields
        if row is None:
            return fixed.pack(values) + extra
        if len(rows) >> 8 * self._count.size:
            raise WireError(f"{self._rows_name} has too many rows to count")
        values[self._count_place] = len(rows)
        frame = fixed.pack(values)
        return frame[: self._head_size] + packed_rows + frame[self._head_size :] + extra
