"""One message of one dialect: its layout, its bits, and the shapes derived from them."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import takewhile
from typing import Any, Final

from construct import GreedyBytes, Struct

from slidegate.wire.boe2.bits import BitTable, shortest_bitfields
from slidegate.wire.boe2.parts import BITFIELDS, Bitfields, Definition, IfBit, Permission, Rows
from slidegate.wire.boe2.shape import Shape, checked_rows
from slidegate.wire.errors import WireError
from slidegate.wire.frames.framing import Header
from slidegate.wire.kinds import Kind, Raw
from slidegate.wire.record import Field, Record

#: Shapes kept for each message. Clients choose the bitfields, so the oldest makes way for a new one.
MAX_SHAPES: Final = 512
MAX_BITFIELDS: Final = 255

_NO_BITS: Final = BitTable()


class Message:
    """A definition joined with its market's optional fields and permissions.

    Wherever a method takes or returns bitfields, they are the bytes after the count byte.
    """

    def __init__(
        self,
        definition: Definition,
        permission: Permission,
        optional_kinds: Mapping[str, Kind],
        field_venues: Mapping[str, frozenset[str]],
        market_venues: frozenset[str],
        header: Header,
    ) -> None:
        self.header = header
        self.name = definition.name
        self.type = definition.type
        self.inbound = definition.inbound
        self.sequenced = definition.sequenced
        self.venues = definition.venues
        self.may_grow = definition.may_grow
        self.body = definition.body
        self.permission = permission
        self.required = permission.required

        members = self.body.subcons
        plain = takewhile(lambda member: isinstance(member.subcon, Kind), members)
        #: The fields before any bitfields or group, header included.
        self.fixed: tuple[Field, ...] = header.record.fields + tuple(
            member.subcon.field(member.name) for member in plain
        )
        tables = [member.subcon.table for member in members if isinstance(member.subcon, Bitfields)]
        self.bits: BitTable = tables[0] if tables else _NO_BITS
        self.bitfields_at: int | None = sum(field.size for field in self.fixed) if tables else None
        groups = [member for member in members if isinstance(member.subcon, Rows)]
        #: False for version 2's login messages, whose parameter groups differ in size, and where there are two groups.
        self.has_shape: bool = len(groups) < 2 and all(isinstance(group.subcon.row, Struct) for group in groups)
        self._group = groups[0] if groups and self.has_shape else None

        self._optional_kinds = optional_kinds
        self._field_venues = field_venues
        self._market_venues = market_venues
        self._permitted_masks: dict[tuple[str, bool], int] = {}
        self._shapes: dict[bytes, Shape] = {}

    def __repr__(self) -> str:
        return f"<Message {self.name} 0x{self.type:02X}>"

    @cached_property
    def layout(self) -> Any:
        """The whole frame as a construct `Struct`. "Optional" holds the optional fields and "Extra" what follows."""
        optional = Struct(*(key / IfBit(self._optional_kinds[bit], self.bits, bit) for bit, key in self._keys.items()))
        return Struct(*self.header.layout.subcons, *self.body.subcons, "Optional" / optional, "Extra" / GreedyBytes)

    def selected(self, bitfields: bytes) -> tuple[str, ...]:
        """The names of the set bits, in order. A bit that selects nothing on this market is a WireError."""
        mask = int.from_bytes(bitfields, "little")
        if mask & ~self._known_mask:
            raise WireError(f"Invalid {self.bits.describe_lowest(mask & ~self._known_mask)}")
        chosen = []
        while mask:
            lowest = mask & -mask
            chosen.append(self.bits.names[lowest.bit_length() - 1])
            mask ^= lowest
        return tuple(chosen)

    def bitfields(self, names: Iterable[str]) -> bytes:
        """The shortest bitfields that select `names`."""
        mask = 0
        for name in names:
            bit = self._tail_masks.get(name) or self.bits.mask({name} & self.bits.positions.keys())
            if not bit & self._known_mask:
                raise WireError(f"{self.name} has no optional field {name}")
            mask |= bit
        return shortest_bitfields(mask)

    def bitfields_for(self, fields: dict[str, Any]) -> bytes:
        """The bitfields of a message to be encoded. Takes them out of `fields` if they are given there."""
        mask = 0
        tail_masks = self._tail_masks
        for name in fields:
            if name in tail_masks:
                mask |= tail_masks[name]
        if self._group is not None:
            for row in checked_rows(self._group.name, fields.get(self._group.name, ())):
                for name, bit in self._row_masks.items():
                    if name in row:
                        mask |= bit
        if self.bitfields_at is None or "bitfields" not in fields:
            return shortest_bitfields(mask)
        given = checked_bitfields(fields.pop("bitfields"))
        unselected = mask & ~int.from_bytes(given, "little")
        if unselected:
            raise WireError(f"bitfields lack {self.bits.describe_lowest(unselected)}")
        return given

    def bitfields_in(self, frame: bytes) -> bytes:
        """The bitfields of a frame of this message; empty when the message has none."""
        at = self.bitfields_at
        if at is None:
            return b""
        if len(frame) <= at or len(frame) <= at + frame[at]:
            raise WireError(f"{self.name} is truncated")
        return bytes(frame[at + 1 : at + 1 + frame[at]])

    def permitted(self, venue: str, legacy: bool = False) -> frozenset[str]:
        """The bits that may be set on a venue. `legacy` adds the withdrawn ones."""
        check_venue(venue, self._market_venues)
        rules = self.permission
        allowed = rules.optional | rules.required | rules.also_on.get(venue, frozenset())
        if legacy:
            allowed |= rules.withdrawn
        if not self.inbound:
            return allowed  # another venue's field may be asked for, and comes back as zeros
        return frozenset(name for name in allowed if venue in (self._field_venues[name] or self._market_venues))

    def required_on(self, venue: str, legacy: bool = False) -> frozenset[str]:
        """`required`, less the bits that the version spoken by this venue, or by a legacy port, did not have."""
        check_venue(venue, self._market_venues)
        waived = legacy or venue in self.permission.waived_on
        return self.required - self.permission.added_later if waived else self.required

    def refused_bit(self, bitfields: bytes, venue: str, legacy: bool = False) -> str | None:
        """The first set bit that is not permitted, such as "byte 6 bit 4 (ContraCapacity)", or None."""
        allowed = self._permitted_masks.get((venue, legacy))
        if allowed is None:
            allowed = self._permitted_masks[venue, legacy] = self.bits.mask(self.permitted(venue, legacy))
        refused = int.from_bytes(bitfields, "little") & ~allowed
        return self.bits.describe_lowest(refused) if refused else None

    def shape(self, bitfields: bytes = b"") -> Shape:
        """The records of this message with these bitfields."""
        shape = self._shapes.get(bitfields)
        if shape is None:
            shape = self._derive(bitfields)
            if len(self._shapes) >= MAX_SHAPES:
                del self._shapes[next(iter(self._shapes))]
            self._shapes[bitfields] = shape
        return shape

    def _derive(self, bitfields: bytes) -> Shape:
        if not self.has_shape:
            raise WireError(f"{self.name} has no fixed shape")
        head = list(self.fixed)
        if self.bitfields_at is not None:
            head.append(Raw(1 + len(checked_bitfields(bitfields))).field(BITFIELDS))
        elif bitfields:
            raise WireError(f"{self.name} has no bitfields")
        chosen = self.selected(bitfields)
        tail = Record(self._tail_fields[name] for name in chosen if name in self._tail_fields)
        if self._group is None:
            return Shape(bitfields, Record(head), tail)
        rows = self._group.subcon
        row = [
            (member.subcon.subcon if member.name in self._row_masks else member.subcon).field(member.name)
            for member in rows.row.subcons
            if member.name in chosen or member.name not in self._row_masks
        ]
        return Shape(bitfields, Record([*head, rows.count]), tail, Record(row), self._group.name, rows.allowed)

    @cached_property
    def _row_masks(self) -> dict[str, int]:
        members = self._group.subcon.row.subcons if self._group else []
        return {member.name: 1 << member.subcon.position for member in members if isinstance(member.subcon, IfBit)}

    @cached_property
    def _keys(self) -> dict[str, str]:
        """For each bit whose field ends the message, the name that it has there."""
        elsewhere = self._row_masks.keys() | self.permission.no_bytes
        taken = {member.name for member in self.body.subcons}
        return {
            name: f"Optional{name}" if name in taken else name
            for name in self.bits.positions
            if name in self._optional_kinds and name not in elsewhere
        }

    @cached_property
    def _tail_fields(self) -> dict[str, Field]:
        return {name: self._optional_kinds[name].field(key) for name, key in self._keys.items()}

    @cached_property
    def _tail_masks(self) -> dict[str, int]:
        return {key: 1 << self.bits.positions[name] for name, key in self._keys.items()}

    @cached_property
    def _known_mask(self) -> int:
        return self.bits.mask([*self._keys, *self._row_masks, *self.permission.no_bytes])


def check_venue(venue: str, known: frozenset[str]) -> None:
    if venue not in known:
        raise WireError(f"Unknown venue {venue!r}: use one of {', '.join(sorted(known))}")


def checked_bitfields(given: object) -> bytes:
    """Bitfields given as bytes or as a list of ints."""
    if isinstance(given, (bytes, list, tuple)) and len(given) <= MAX_BITFIELDS:
        try:
            return bytes(given)
        except (TypeError, ValueError):
            pass
    raise WireError(f"bitfields must be at most {MAX_BITFIELDS} numbers from 0 to 255")
