"""The messages of one feed, and the codecs derived from their layouts.

There are two ways in. Records (`Message.pack`, `Message.only`) carry wire values: padded bytes, and cents in a short
price. Dicts (`Dialect.encode`, `Dialect.decode`) carry text without padding and every price in 1/10000 dollar.
"""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from itertools import accumulate
from typing import Any

from construct import Struct

from slidegate.wire.boe2.parts import Rows
from slidegate.wire.boe2.shape import checked_rows, unknown_field
from slidegate.wire.errors import WireError
from slidegate.wire.kinds import PRICE, fields_of
from slidegate.wire.pitch.framing import MAX_MESSAGE_SIZE, PREFIX_LAYOUT, PREFIX_SIZE
from slidegate.wire.record import TEXT_KINDS, Field, Record, hex_bytes, wire_value


class _Values:
    """Turns a run of fields into a dict's entries, and back."""

    def __init__(self, where: str, fields: Iterable[Field]) -> None:
        self.where = where
        self.record = Record(fields)
        fields = self.record.fields
        self._texts = [field.name for field in fields if field.kind in TEXT_KINDS]
        self._reserved = [field.name for field in fields if field.kind == "reserved"]
        self._scales = {
            field.name: 10 ** (PRICE.decimals - field.decimals)
            for field in fields
            if field.kind == "price" and field.decimals != PRICE.decimals
        }

    def read(self, data: bytes, at: int, into: dict[str, Any]) -> dict[str, Any]:
        into.update(zip(self.record.names, self.record.struct.unpack_from(data, at), strict=True))
        for name in self._texts:
            into[name] = into[name].rstrip(b" \0").decode("latin-1")
        for name, scale in self._scales.items():
            into[name] *= scale
        for name in self._reserved:
            if into[name].strip(b" \0"):
                into[name] = into[name].hex()
            else:
                del into[name]
        return into

    def write(self, given: Mapping[str, Any]) -> bytes:
        for name in given:
            if name not in self.record.names:
                raise unknown_field(self.where, name)
        return self.record.struct.pack(*(self._wire_value(field, given) for field in self.record.fields))

    def _wire_value(self, field: Field, given: Mapping[str, Any]) -> int | bytes:
        value = given.get(field.name, "" if field.name in self._texts + self._reserved else 0)
        if field.name in self._scales and isinstance(value, int):
            value, rest = divmod(value, self._scales[field.name])
            if rest:
                raise WireError(f"{field.name} is not in whole cents")
        raw = wire_value(field, value)
        return raw.ljust(field.size) if isinstance(raw, bytes) and field.kind in TEXT_KINDS else raw


class Message:
    """One message. `older` names the first field that an older version, or another venue, leaves out.

    `record` runs from Length to the last field before any legs, and `size` is its size. `pack` takes its values after
    Message Type, and returns the message. `shortest` is the least Length that can be read.
    """

    def __init__(self, name: str, code: int, *members: Any, older: str | None = None, inbound: bool = False) -> None:
        self.name = name
        self.type = code
        self.inbound = inbound
        self.body = Struct(*members)
        self.layout = PREFIX_LAYOUT + self.body
        legs = members[-1] if members and isinstance(members[-1].subcon, Rows) else None
        fields = (*fields_of(Struct(*members[:-1])), legs.subcon.count) if legs else fields_of(self.body)
        self.record = Record(fields_of(PREFIX_LAYOUT) + fields)
        self.size = self.record.size
        self.pack: Callable[..., bytes] = partial(self.record.struct.pack, self.size, code)
        self.rows_name: str | None = legs.name if legs else None
        self._row = _Values(legs.name, fields_of(legs.subcon.row)) if legs else None
        self.row: Record | None = self._row.record if self._row else None
        ends = list(accumulate((field.size for field in fields), initial=PREFIX_SIZE))
        least = [field.name for field in fields].index(older) if older else len(fields)
        self.shortest: int = ends[least]
        self._versions = {ends[count]: _Values(name, fields[:count]) for count in range(least, len(fields) + 1)}

    def __repr__(self) -> str:
        return f"<Message {self.name} 0x{self.type:02X}>"

    def only(self, *names: str) -> Record:
        """A record that unpacks just these fields, in wire order, from the first byte of the message.

        It ends with the last of them, so it also reads every older and longer version that has them.
        """
        for name in names:
            if name not in self.record.names:
                raise unknown_field(self.name, name)
        return Record(self.record.fields[: 1 + max(map(self.record.names.index, names))], only=names)

    def decode(self, data: bytes) -> dict[str, Any]:
        used = min(len(data), self.size)
        version = self._versions.get(used)
        if version is None:
            raise WireError(f"{self.name} is truncated")
        fields = version.read(data, PREFIX_SIZE, {"message": self.name})
        if row := self._row:
            used += fields.pop(self.record.names[-1]) * row.record.size
            if used > len(data):
                raise WireError(f"{self.name} is truncated")
            fields[row.where] = [row.read(data, at, {}) for at in range(self.size, used, row.record.size)]
        if used < len(data):
            fields["extra"] = data[used:].hex()
        return fields

    def encode(self, given: Mapping[str, Any], size: int | None = None) -> bytes:
        version = self._versions.get(self.size if size is None else size)
        if version is None:
            raise WireError(f"No version of {self.name} has {size} bytes")
        fields = dict(given)
        if fields.pop("message", self.name) != self.name:
            raise WireError(f"message is not {self.name}")
        tail = hex_bytes("extra", fields.pop("extra", ""))
        if row := self._row:
            rows = checked_rows(row.where, fields.pop(row.where, ()))
            fields[self.record.names[-1]] = len(rows)
            tail = b"".join(map(row.write, rows)) + tail
        body = version.write(fields) + tail
        if PREFIX_SIZE + len(body) > MAX_MESSAGE_SIZE:
            raise WireError(f"{self.name} is longer than {MAX_MESSAGE_SIZE} bytes")
        return bytes([PREFIX_SIZE + len(body), self.type]) + body


class Dialect:
    """The messages of one feed. `codes` is keyed by field name, or by field and message name."""

    def __init__(
        self, market: str, messages: Iterable[Message], codes: Mapping[str | tuple[str, str], Mapping[str, str]]
    ) -> None:
        self.market = market
        self.messages = {message.name: message for message in messages}
        self.by_type = {message.type: message for message in self.messages.values()}
        self.code_tables = codes

    def __repr__(self) -> str:
        return f"<PITCH dialect {self.market}>"

    def codes(self, field: str, message: str | None = None) -> Mapping[str, str] | None:
        """The labels of a field's codes, or None when it has no list of codes."""
        return self.code_tables.get((field, message or "")) or self.code_tables.get(field)

    def encode(self, name: str, fields: Mapping[str, Any] | None = None, size: int | None = None) -> bytes:
        """One message, without a header. Fields left out are zero or blank. `size` picks a shorter version."""
        if name not in self.messages:
            raise WireError(f"No {self.market} PITCH message is named {name!r}")
        return self.messages[name].encode(fields or {}, size)

    def decode(self, data: bytes) -> dict[str, Any]:
        """One message as a dict. A shorter version lacks its last fields; a longer one has "extra", in hex."""
        if len(data) < PREFIX_SIZE or data[0] != len(data):
            raise WireError(f"A message of {len(data)} bytes does not match its Length")
        message = self.by_type.get(data[1])
        if message is None:
            raise WireError(f"Unknown Message Type 0x{data[1]:02X}")
        return message.decode(data)
