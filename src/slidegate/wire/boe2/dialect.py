"""A set of messages, and the codecs that turn them into dicts and back.

A decoded message is a dict of "message", "unit" and "sequence", then its fields under Cboe's names. Numbers are
ints, text is a string without padding, a repeating group is a list of dicts, and "bitfields" is a list of ints.
Reserved bytes appear, as hex, only when they are not zero. An optional field that repeats a fixed one has
"Optional" before its name. Only the layout is enforced, so a message that an exchange must refuse can be built.
"""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

from slidegate.wire.boe2 import through_construct
from slidegate.wire.boe2.codes import Codes
from slidegate.wire.boe2.message import Message, check_venue
from slidegate.wire.boe2.parts import EVERYWHERE, Definition, Permission
from slidegate.wire.boe2.shape import Codec, Shape
from slidegate.wire.errors import WireError
from slidegate.wire.frames.framing import BOE2_HEADER, Header
from slidegate.wire.record import Field, hex_bytes

__all__ = ["Dialect", "Message", "Shape"]


class Dialect:
    """The messages of one market.

    `optional` pairs a set of venues (empty for all) with a construct `Struct` of the optional fields that they use.
    `codes` is keyed by field name, or by field and message name where one message has codes of its own.
    A frame that fits only a `superseded` layout of its type is decoded by that, under that layout's name.
    """

    def __init__(
        self,
        market: str,
        definitions: Iterable[Definition],
        *,
        venues: frozenset[str] = EVERYWHERE,
        optional: Iterable[tuple[frozenset[str], Any]] = (),
        permissions: Mapping[str, Permission] | None = None,
        codes: Mapping[str | tuple[str, str], Codes],
        header: Header = BOE2_HEADER,
        superseded: Iterable[Definition] = (),
    ) -> None:
        self.header = header
        self.market = market
        self.venues = venues
        self.code_tables = codes
        members = [(where, member) for where, layout in optional for member in layout.subcons]
        kinds = {member.name: member.subcon for _, member in members}
        self.optional_fields: dict[str, Field] = {name: kind.field(name) for name, kind in kinds.items()}
        self.field_venues: dict[str, frozenset[str]] = {member.name: where for where, member in members}
        rules = permissions or {}
        self.messages: dict[str, Message] = {
            each.name: Message(each, rules.get(each.name) or Permission(), kinds, self.field_venues, venues, header)
            for each in definitions
        }
        self.by_type: dict[int, Message] = {message.type: message for message in self.messages.values()}
        self._superseded = {each.type: Message(each, Permission(), kinds, {}, venues, header) for each in superseded}

    def __repr__(self) -> str:
        return f"<Dialect {self.market}{' 3' * (self.header.version == 3)}>"

    def codes(
        self, field: str, message: str | None = None, venue: str | None = None, position: int = 0
    ) -> Mapping[str, str] | None:
        """The labels of a field's codes ("" is NUL), or None when it has no list of codes at that position."""
        if venue is not None:
            check_venue(venue, self.venues)
        table = self.code_tables.get((field, message or "")) or self.code_tables.get(field)
        return table.labels(position, venue) if table else None

    def encode(self, name: str, sequence: int = 0, *, unit: int = 0, **fields: Any) -> bytes:
        """A frame. Fields left out are zero, and the bitfields follow from the fields unless given."""
        message, extra = self._outgoing(name, fields)
        if not message.has_shape:
            return through_construct.build(message, sequence, unit, fields, extra)
        return _codec(message, message.bitfields_for(fields)).encode(sequence, unit, fields, extra)

    def decode(self, frame: bytes, lenient: bool = False) -> dict[str, Any]:
        """One whole frame as a dict. Bytes beyond the layout are an error, or with `lenient` are kept as "extra"."""
        message, fields = self._incoming(frame)
        try:
            return _decode(message, frame, fields, lenient)
        except WireError:
            earlier = self._superseded.get(message.type)
            if earlier is not None:
                with suppress(WireError):
                    return _decode(earlier, frame, {**self._incoming(frame)[1], "message": earlier.name}, False)
            raise

    def build(self, name: str, sequence: int = 0, *, unit: int = 0, **fields: Any) -> bytes:
        """`encode`, through construct."""
        message, extra = self._outgoing(name, fields)
        return through_construct.build(message, sequence, unit, fields, extra)

    def parse(self, frame: bytes, lenient: bool = False) -> dict[str, Any]:
        """`decode`, through construct."""
        message, fields = self._incoming(frame)
        used = through_construct.parse(message, frame, fields)
        return fields if used == len(frame) else _with_extra(fields, frame[used:], lenient)

    def _outgoing(self, name: str, fields: dict[str, Any]) -> tuple[Message, bytes]:
        message = self.messages.get(name) or next(
            (each for each in self._superseded.values() if each.name == name), None
        )
        if message is None:
            raise WireError(f"No {self.market} message is named {name!r}")
        # Accepting "message" lets a decoded dict be passed back as it is.
        if fields.pop("message", name) != name:
            raise WireError(f"message is not {name}")
        return message, hex_bytes("extra", fields.pop("extra")) if "extra" in fields else b""

    def _incoming(self, frame: bytes) -> tuple[Message, dict[str, Any]]:
        message_type, unit, sequence = self.header.read(frame)
        message = self.by_type.get(message_type)
        if message is None:
            raise WireError(f"Unknown MessageType 0x{message_type:02X}")
        return message, {"message": message.name, "unit": unit, "sequence": sequence}


def _decode(message: Message, frame: bytes, fields: dict[str, Any], lenient: bool) -> dict[str, Any]:
    if message.has_shape:
        used = _codec(message, message.bitfields_in(frame)).decode(frame, fields)
    else:
        used = through_construct.parse(message, frame, fields)
    return fields if used == len(frame) else _with_extra(fields, frame[used:], lenient)


def _codec(message: Message, bitfields: bytes) -> Codec:
    shape = message.shape(bitfields)
    if shape.codec is None:
        shape.codec = Codec(message.name, message.type, shape, message.header)
    return shape.codec


def _with_extra(fields: dict[str, Any], extra: bytes, lenient: bool) -> dict[str, Any]:
    if not lenient:
        raise WireError(f"{fields['message']} has {len(extra)} bytes too many")
    fields["extra"] = extra.hex()
    return fields
