"""Makes the Wireshark dissector: the layouts as Lua tables, followed by the Lua in dissector/, which reads them."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from slidegate.wire import boe2 as boe
from slidegate.wire import pitch
from slidegate.wire.away import FEED
from slidegate.wire.boe2.parts import Bitfields, Count, Definition, IfBit, Rows
from slidegate.wire.boe2.session import PARAM_GROUP, PARAM_GROUPS
from slidegate.wire.boe3 import BOE3
from slidegate.wire.boe3.requests import SUPERSEDED
from slidegate.wire.errors import WireError
from slidegate.wire.frames import framing
from slidegate.wire.kinds import U8, U16
from slidegate.wire.pitch import framing as blocks
from slidegate.wire.record import TEXT_KINDS, Field

ENGINE = [Path(__file__).with_name("dissector") / f"{part}.lua" for part in ("reading", "showing", "protocols")]
NOTICE = """\
-- A Wireshark dissector for Cboe's BOE 2, BOE 3 and PITCH, and for slidegate's away feed. See README.md beside it.
-- Written by tools/generate_protocol.py from src/slidegate/wire and tools/dissector. Do not edit.
"""


def filter_name(name: str) -> str:
    """A field's name in display filters, after "boe.", "boe3." or "pitch."."""
    return re.sub(r"\W+", "_", name.lower())


def listed(values: Iterable[str]) -> str:
    return "{" + ", ".join(values) + "}"


def keyed(entries: Mapping[Any, str], separator: str = " ") -> str:
    return "{" + ",".join(f"{separator}[{json.dumps(key)}] = {value}" for key, value in entries.items()) + " }"


class Tables:
    """Lua for layouts. What several messages share is written once, in the table T."""

    def __init__(self) -> None:
        self.shared: dict[str, str] = {}
        self.filters: dict[str, str] = {}

    def once(self, lua: str) -> str:
        return self.shared.setdefault(lua, f"T[{len(self.shared) + 1}]")

    def field(self, field: Field) -> str:
        signed = field.code.islower()
        if field.kind in TEXT_KINDS:
            kind, wireshark = "text", "string"
        elif field.kind in ("raw", "reserved"):
            kind, wireshark = "bytes", "bytes"
        elif field.kind in ("price", "time"):
            kind, wireshark = field.kind, "int64" if field.kind == "price" else "absolute_time"
        else:
            kind, wireshark = "number", f"{'int' if signed else 'uint'}{64 if field.size == 8 else 32}"
        if self.filters.setdefault(field.name, wireshark) != wireshark:
            raise ValueError(f"{field.name} is both {self.filters[field.name]} and {wireshark}")
        return listed(map(json.dumps, (field.name, field.size, kind, signed and kind != "text", field.decimals)))

    def layout(self, layout: Any) -> str:
        return listed(self._part(member.name, member.subcon) for member in layout.subcons)

    def _part(self, name: str, part: Any) -> str:
        if isinstance(part, Bitfields):
            return f"{{bits = {self.once(keyed({at: json.dumps(bit) for at, bit in part.table.names.items()}))}}}"
        if isinstance(part, Rows):
            row = "" if part.row is PARAM_GROUP else f", row = {self.layout(part.row)}"
            apart = ", apart = true" * part.apart
            return f"{{rows = {json.dumps(name)}, count = {self.field(part.count)}{apart}{row}}}"
        if isinstance(part, Count):
            return self.field(part.subcon.field(name))
        if isinstance(part, IfBit):
            return f"{{bit = {part.position}, field = {self.field(part.subcon.field(name))}}}"
        return self.field(part.field(name))

    def optional(self, message: Any) -> str:
        """What each valid bit adds to the end of a BOE message."""
        added = {}
        for position, name in message.bits.names.items():
            try:
                fields = message.shape(message.bitfields([name])).tail.fields
            except WireError:
                continue  # a bit of another market
            added[position] = self.field(fields[0]) if fields else "true"
        return self.once(keyed(added))

    def _message(self, message: Any, *more: str) -> str:
        return listed([f"name = {json.dumps(message.name)}", *more, f"layout = {self.layout(message.body)}"])

    def _traits(self, dialect: Any, message: Any) -> list[str]:
        if dialect is BOE3:
            return ["may_grow = true"] * message.may_grow
        if dialect in pitch.DIALECTS.values():
            return [f"shortest = {message.shortest}"]
        return [f"optional = {self.optional(message)}"]

    def dialect(self, dialect: Any, superseded: Iterable[Definition] = ()) -> str:
        messages = {}
        for code, message in dialect.by_type.items():
            earlier = [f"superseded = {self._message(each)}" for each in superseded if each.type == code]
            messages[code] = self._message(message, *self._traits(dialect, message), *earlier)
        codes = {}
        for key in dialect.code_tables:
            names = (key,) if isinstance(key, str) else key
            labels = {code: json.dumps(label) for code, label in dialect.codes(*names).items()}
            codes["@".join(names)] = self.once(keyed(labels))
        lines = "\n  "
        return f'{{market = "{dialect.market}", messages = {keyed(messages, lines)}, codes = {keyed(codes, lines)}}}'

    def protocol(self, **parts: str) -> str:
        """A protocol's table, with the fields that were met since the last one."""
        filters = {name: listed(map(json.dumps, (filter_name(name), kind))) for name, kind in self.filters.items()}
        self.filters = {}
        return keyed({**parts, "filters": keyed(filters, "\n  ")}, "\n")


def _definitions(tables: Tables) -> Iterator[tuple[str, str]]:
    yield "PARAM_GROUP_START", listed(map(tables.field, (U16.field("ParamGroupLength"), U8.field("ParamGroupType"))))
    yield "PARAM_GROUPS", keyed({code: tables.layout(body) for code, (_, body) in PARAM_GROUPS.items()})
    dialects = listed(tables.dialect(boe.dialect_for(market)) for market in boe.MARKETS)
    yield (
        "BOE",
        tables.protocol(start=tables.layout(framing.HEADER_LAYOUT), dialects=dialects, feed=tables.dialect(FEED)),
    )
    dialects = listed([tables.dialect(BOE3, SUPERSEDED)])
    yield "BOE3", tables.protocol(start=tables.layout(BOE3.header.layout), dialects=dialects)
    header, start = tables.layout(blocks.HEADER_LAYOUT), tables.layout(blocks.PREFIX_LAYOUT)
    dialects = listed(map(tables.dialect, pitch.DIALECTS.values()))
    yield "PITCH", tables.protocol(header=header, start=start, dialects=dialects)


def dissector() -> str:
    tables = Tables()
    definitions = [f"local {name} = {lua}" for name, lua in _definitions(tables)]
    shared = [f"{place} = {lua}" for lua, place in tables.shared.items()]
    engine = [path.read_text(encoding="utf-8") for path in ENGINE]
    return "\n".join([NOTICE, "local T = {}", *shared, *definitions, "", *engine])
