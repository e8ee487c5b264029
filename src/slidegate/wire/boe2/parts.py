"""What BOE layouts are made of, besides plain fields: bitfields, repeating groups, and fields behind a bit."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from construct import Adapter, Array, GreedyBytes, Prefixed, PrefixedArray, Rebuild, Subconstruct, this

from slidegate.wire.boe2.bits import BitTable
from slidegate.wire.errors import WireError
from slidegate.wire.kinds import U8, Kind, name_in
from slidegate.wire.record import Field

BITFIELDS = "Bitfields"
EVERYWHERE: frozenset[str] = frozenset()


def names(text: str) -> frozenset[str]:
    """A set of field or venue names, written with spaces between them."""
    return frozenset(text.split())


class Bitfields(Subconstruct):  # type: ignore[misc]
    """A count, then that many bytes, whose bits `table` names. The selected fields end the message, in bit order."""

    def __init__(self, table: BitTable) -> None:
        super().__init__(Prefixed(U8, GreedyBytes))
        self.table = table


class IfBit(Subconstruct):  # type: ignore[misc]
    """A field that is there only when the bit of its name is set in the message's bitfields. Absent, it is None."""

    def __init__(self, kind: Kind, table: BitTable, name: str) -> None:
        super().__init__(kind)
        self.flagbuildnone = True
        self.position = table.positions[name]

    def is_set(self, bitfields: bytes) -> bool:
        return bool(int.from_bytes(bitfields, "little") >> self.position & 1)

    def _parse(self, stream: Any, context: Any, path: str) -> Any:
        present = self.is_set(context._root[BITFIELDS])
        return self.subcon._parsereport(stream, context, path) if present else None

    def _build(self, obj: object, stream: Any, context: Any, path: str) -> Any:
        present = self.is_set(context._root[BITFIELDS])
        return self.subcon._build(obj, stream, context, path) if present else None


def if_bits(table: BitTable, *members: Any) -> list[Any]:
    """Members of a row that are each present only when their bit is set; they then leave the end of the message."""
    return [member.name / IfBit(member.subcon, table, member.name) for member in members]


class Rows(Adapter):  # type: ignore[misc]
    """A repeating group: a count, then that many rows.

    `allowed` is the least and most rows that the exchange accepts. It is not enforced here.
    If the count stands `apart`, it is an earlier member of the layout, a `Count`.
    """

    def __init__(self, count: Any, row: Any, allowed: tuple[int, int] | None = None, apart: bool = False) -> None:
        super().__init__(Array(this[count.name], row) if apart else PrefixedArray(count.subcon, row))
        self.apart = apart
        self.count: Field = count.subcon.field(count.name)
        self.row = row
        self.allowed = allowed

    def _decode(self, obj: Any, context: Any, path: str) -> list[Any]:
        return list(obj)

    def _encode(self, obj: list[Any], context: Any, path: str) -> list[Any]:
        if len(obj) >> 8 * self.count.size:
            raise WireError(f"{name_in(path)} has too many rows to count")
        return obj


class Count(Rebuild):  # type: ignore[misc]
    """The number of rows of a later group."""

    def __init__(self, group: str) -> None:
        super().__init__(U8, lambda context: len(context[group]))


def two_groups(*counts: str, **rows: Any) -> list[Any]:
    """The members for groups whose counts all come before the first of them."""
    pairs = list(zip(counts, rows, strict=True))
    groups = [name / Rows(count / U8, rows[name], apart=True) for count, name in pairs]
    return [*[count / Count(name) for count, name in pairs], *groups]


@dataclass(frozen=True)
class Definition:
    """A message as written down. `body` is the construct `Struct` between the header and the optional fields."""

    name: str
    type: int
    body: Any
    inbound: bool
    sequenced: bool
    venues: frozenset[str] = EVERYWHERE
    may_grow: bool = False


def inbound(name: str, code: int, body: Any, venues: frozenset[str] = EVERYWHERE, sequenced: bool = True) -> Definition:
    """A message from the member to the exchange."""
    return Definition(name, code, body, True, sequenced, venues)


def outbound(
    name: str,
    code: int,
    body: Any,
    venues: frozenset[str] = EVERYWHERE,
    sequenced: bool = True,
    may_grow: bool = False,
) -> Definition:
    """A message from the exchange to the member. With `may_grow`, Cboe may append fields without notice."""
    return Definition(name, code, body, False, sequenced, venues, may_grow)


@dataclass(frozen=True)
class Permission:
    """Which bits one message may set on one market."""

    optional: frozenset[str] = frozenset()
    required: frozenset[str] = frozenset()
    #: Further bits, by the only venue that takes them.
    also_on: Mapping[str, frozenset[str]] = field(default_factory=dict)
    #: Bits of earlier versions, which a port may be set to accept.
    withdrawn: frozenset[str] = frozenset()
    #: Required bits that earlier versions lacked, and the venues that still do without them.
    added_later: frozenset[str] = frozenset()
    waived_on: frozenset[str] = frozenset()
    #: Bits that have been seen set with no field behind them.
    no_bytes: frozenset[str] = frozenset()
