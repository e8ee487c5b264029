#!/usr/bin/env python3
"""Writes the wire reference and the dissector in protocol/ from the layouts. Run it after changing a layout."""

import re
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from slidegate.wire import pitch
from slidegate.wire.away import FEED
from slidegate.wire.boe2 import dialect_for
from slidegate.wire.boe2.bits import RETURN_BITS
from slidegate.wire.boe2.codes import Codes, Labels, Only
from slidegate.wire.boe2.dialect import Dialect, Message
from slidegate.wire.boe2.parts import Bitfields, Count, IfBit, Rows
from slidegate.wire.boe2.session import PARAM_GROUP, PARAM_GROUPS
from slidegate.wire.boe3 import BOE3
from slidegate.wire.boe3.requests import SUPERSEDED
from slidegate.wire.frames.framing import HEADER_LAYOUT
from slidegate.wire.kinds import U8, U16
from slidegate.wire.pitch import framing as blocks
from slidegate.wire.pitch.codes import FLAGS

PROTOCOL = Path(__file__).resolve().parents[1] / "protocol"
NOTICE = "<!-- Written by tools/generate_protocol.py from src/slidegate/wire. Do not edit. -->"

README = """\
# Wire reference

These pages are generated from the layouts that slidegate runs on. They give the bytes of each message, whether or
not the simulator acts on it. After changing a layout, run `.venv/bin/python tools/generate_protocol.py`.

| Page | Covers |
|---|---|
| [boe-options.md](boe-options.md) | Options order entry: BOE 2.11.90 for C1, C2 and EDGX, and 2.10.11 for BZX |
| [boe3-options.md](boe3-options.md) | Options order entry: BOE 3, 1.0.10 with the layouts of 1.1.23 |
| [boe-equities.md](boe-equities.md) | Equities order entry: BOE 2.4.55 for BYX, BZX, EDGA and EDGX |
| [away-feed.md](away-feed.md) | slidegate's own feed of the away market |
| [pitch-options.md](pitch-options.md) | Options depth of book, gap and spin: Multicast PITCH 2.41.66 |
| [pitch-equities.md](pitch-equities.md) | Equities depth of book, gap and spin: Multicast PITCH 2.41.66 |
| [pitch-complex.md](pitch-complex.md) | Complex options depth of book, gap and spin: Complex PITCH 2.1.61 |
| [slidegate.lua](slidegate.lua) | A [Wireshark dissector](#wireshark) for all of these |

## Header

Every BOE 2 frame starts with these ten bytes. StartOfMessage is `BA BA`, and MessageLength counts the bytes after it.

{header}

BOE 3 has twelve, and its StartOfMessage is `B0 E3`.

{boe3_header}

## Types

Numbers are little-endian. Text is padded on the right with NUL.

| Type | Holds |
|---|---|
| uint | An unsigned integer |
| price | A signed integer, in 1/10000 dollar |
| time | Nanoseconds since 1970, UTC |
| date | YYYYMMDD as one integer |
| alpha | Letters |
| alnum | Letters and digits |
| text | Printable ASCII |
| reserved | Bytes without meaning |
| raw | Bytes as they are |

## Bitfields

Only BOE 2 has them. A message with bitfields has a count byte, then that many bytes. Each set bit selects an optional
field. Those fields end the message, lowest byte and bit first, except for those that the layout puts in each row of a
repeating group. Bytes are numbered from 1, and bits by their value. A bit that a message does not list may not be set.

A login chooses the bits of the exchange's replies. It may ask for a field of another venue, which comes back as zeros.
On a request, another venue's field is refused.

## From Python

```python
from slidegate.wire.boe2 import dialect_for

boe = dialect_for("options")
frame = boe.encode("New Order", 1, ClOrdID="A1", Side="1", OrderQty=10, Price=12500, Symbol="000001", Capacity="F")
assert boe.decode(frame)["Price"] == 12500
```

Fields left out are zero, and the bitfields follow from the fields given. Only the layout is checked, so a test can
build an order that an exchange must refuse. Both calls raise `slidegate.wire.errors.WireError`, which names the cause.

BOE 3 has the same calls:

```python
from slidegate.wire.boe3 import BOE3

cancel = BOE3.encode("Cancel Order", 2, OrigClOrdID="A1")
assert BOE3.decode(cancel)["OrigClOrdID"] == "A1"
```

## PITCH

A datagram, or a piece of a gap or spin connection, is a block: this header, then Hdr Count messages. Hdr Length counts
the whole block. A count of 0 is a heartbeat. Hdr Sequence numbers the first message, rolls over to 1, and is 0 in an
unsequenced block.

{pitch_header}

Each message starts with its Length (1 byte, counting itself) and Message Type (1 byte). Text is padded with spaces.
A price of 2 bytes is in cents, and one of 8 bytes in 1/10000 dollar. Prices are signed only on the complex feed.

```python
from slidegate.wire.pitch import dialect_for
from slidegate.wire.pitch.framing import block, messages_in

feed = dialect_for("options")
add = feed.messages["Add Order (short)"]
datagram = block(1, 42, [add.pack(0, 7, b"B", 10, b"000001", 125, 1)])
(message,) = messages_in(datagram)
assert add.only("Order Id", "Price").struct.unpack_from(message) == (7, 125)
assert feed.decode(message)["Price"] == 12500
```

`pack` and `only` carry values as the wire does, so pad text with spaces. `encode` and `decode` take and give dicts,
with text unpadded and every price in 1/10000 dollar. An older message lacks its last fields; a longer one has "extra".

## Wireshark

Copy `slidegate.lua` to Wireshark's personal Lua plugins folder (Help, About, Folders), or name it on the command line:

```
tshark -X lua_script:protocol/slidegate.lua -r session.pcap -Y 'boe.message == "New Order"' -O boe
```

| Subject | Behaviour |
|---|---|
| Ports | Any. Where another protocol owns the port, use Decode As, or `-o tcp.try_heuristic_first:TRUE` (or `udp.`) |
| Filters | `boe.`, `boe3.` or `pitch.`, then the field in lower case with `_` for a space: `pitch.order_id` |
| Prices | Shown in dollars, filtered and exported in 1/10000 dollar: `boe.price > 12500` |
| Market | Detected for each conversation. The preferences `boe.market` and `pitch.market` set it |
| Problems | `boe.problem`, `boe3.problem` and `pitch.problem` find unknown, truncated and longer messages |
| Longer BOE 3 replies | Where Cboe may append fields, the further bytes are `boe3.extra`, and no problem |
| Superseded BOE 3 layouts | A frame that fits only the layout of 1.0.10 is read by that, and named for it |
| Passwords | Masked in the dissector's fields. Wireshark's bytes pane and `tcp.payload` still hold them |

## Assumptions

| Subject | What is published | What slidegate does |
|---|---|---|
| Quote Update Acknowledgment, Quote Cancelled | Sequenced in the list of types, not in their own tables | Unsequenced |
| Floor Trade Notification | Its sequencing is unclear | Sequenced |
| Optional FloorTraderAcronym, FloorTradeTime | No size | The size of the fixed field of that name |
| SendTime on options cancels and purges | Required in 2.11.90, absent from 2.10.11 | Optional on BZX and legacy ports |
| BZX Options layouts | 2.10.11 has two shorter replies | The 2.11.90 layouts on every venue |
| Withdrawn equities bits | Blank; traffic of 2014 sets them | MaxRemovePct on the same messages as BZX Options |
| ContraCapacity on an equities Order Acknowledgment | Blank; set in 2014 with no byte | The bit never carries a byte |
| BOE 3 replies added after 1.0.10 | Only their layouts | Sequenced, unless a reject or known not to be |
| Trade Condition on Trade (expanded) | Offset 41, inside Execution Id | Offset 43, as the total length implies |
| Older PITCH messages | Only today's layouts | They end before a field marked "May be absent" |
| PITCH field names | Spelling varies between tables | One spelling a feed; repeated reserved fields are numbered |
"""

FEED_INTRODUCTION = """\
The best bid and offer of all other exchanges, sent to the `nbbo` listener over TCP with the [BOE header](README.md).
A price of 0 means no quote on that side. A sequence number other than 0 asks for a Feed Ack with that number."""

BOE3_INTRODUCTION = """\
See the [overview](README.md) for the header and types. "In" is towards the exchange. Every field is always there, and
zero stands for a blank. A note names the venues of a field that only some of them use."""

SUPERSEDED_INTRODUCTION = """\
These layouts have since changed under the same type. `slidegate decode` and the dissector read a frame that fits only
one of them. The exchange ends the connection that sends one."""

LAYOUT_HEADINGS = ["Offset", "Field", "Size", "Type", "Note"]

Cells = Iterable[object]


def table(headings: Cells, rows: Iterable[Cells]) -> str:
    top, *body = ("| " + " | ".join(map(str, cells)) + " |" for cells in (headings, *rows))
    return "\n".join([top, "|" + "---|" * (top.count("|") - 1), *body])


def venue_list(venues: Iterable[str]) -> str:
    return ", ".join(sorted(venue.upper() for venue in venues))


def layout_rows(layout: Any, offset: int | None, notes: Mapping[str, str], prefix: str = "") -> Iterator[Cells]:
    """A row for each field. Offsets stop after the first field whose size varies."""
    groups = {member.subcon.count.name: member for member in layout.subcons if isinstance(member.subcon, Rows)}
    for member in layout.subcons:
        name, part, at = prefix + member.name, member.subcon, "" if offset is None else offset
        if isinstance(part, Bitfields):
            yield at, "Number of bitfields", U8.size, U8.kind, ""
            yield "" if offset is None else offset + U8.size, name, "varies", "raw", ""
            offset = None
        elif isinstance(part, Rows):
            if not part.apart:
                yield count_row(at, member)
            if part.row is PARAM_GROUP:
                yield "", name, "varies", "", "See [parameter groups](#login-parameter-groups)"
            else:
                yield from layout_rows(part.row, None, notes, f"{name}: ")
            offset = None
        elif isinstance(part, Count):
            yield count_row(at, groups[member.name])
            offset = None if offset is None else offset + part.subcon.size
        elif isinstance(part, IfBit):
            yield at, name, part.subcon.size, part.subcon.kind, "If its bit is set"
        else:
            yield at, name, part.size, part.kind, notes.get(member.name, "")
            offset = None if offset is None else offset + part.size


def count_row(at: object, group: Any) -> Cells:
    count, allowed = group.subcon.count, group.subcon.allowed
    return (
        at,
        count.name,
        count.size,
        count.kind,
        f"Rows of {group.name}" + (": {} to {}".format(*allowed) if allowed else ""),
    )


def layout_table(layout: Any, offset: int, notes: Mapping[str, str] | None = None) -> str:
    return table(LAYOUT_HEADINGS, layout_rows(layout, offset, notes or {}))


def body_table(dialect: Dialect, body: Any) -> str:
    """In BOE 2 only optional fields differ by venue, and the tables of bits say how."""
    venues = dialect.field_venues if dialect is BOE3 else {}
    return layout_table(body, dialect.header.size, {name: venue_list(where) for name, where in venues.items()})


def settable_bits(message: Message) -> dict[str, str]:
    """Each bit that some port may set, in bit order, with any condition other than its field's venues."""
    rules = message.permission
    notes = dict.fromkeys(rules.optional, "") | dict.fromkeys(rules.required, "required")
    notes |= dict.fromkeys(rules.added_later, f"required, except on {venue_list(rules.waived_on)} and legacy ports")
    notes |= {name: f"{venue.upper()} only" for venue, names in rules.also_on.items() for name in names}
    notes |= dict.fromkeys(rules.withdrawn, "legacy ports only")
    return {name: notes[name] for name in message.bits.positions if name in notes}


def bit_table(dialect: Dialect, positions: dict[str, int], notes: dict[str, str]) -> str:
    def row(name: str, note: str) -> Cells:
        field, (byte, bit) = dialect.optional_fields[name], divmod(positions[name], 8)
        return byte + 1, 1 << bit, name, field.size, field.kind, venue_list(dialect.field_venues[name]) or "all", note

    return table(["Byte", "Bit", "Field", "Size", "Type", "Venues", "Note"], (row(*each) for each in notes.items()))


def message_section(dialect: Dialect, message: Message) -> Iterator[str]:
    yield f"### {message.name}"
    yield body_table(dialect, message.body) if message.body.subcons else "The header alone."
    if message.may_grow:
        yield "Cboe may append fields to this message."
    if message.bitfields_at is None:
        return
    notes = settable_bits(message)
    if message.inbound:
        yield bit_table(dialect, message.bits.positions, notes)
    else:
        listed = ", ".join(f"{name} ({note})" if note else name for name, note in notes.items())
        yield f"Permitted [return bits](#return-bits): {listed or 'none'}."


def code_rows(labels: Labels) -> Iterator[Cells]:
    alike: dict[str | Only, list[str]] = {}
    for code, label in labels.items():
        alike.setdefault(label, []).append({"": "NUL", " ": "space"}.get(code, f"`{code}`"))
    for label, codes in alike.items():
        yield " ".join(codes), label if isinstance(label, str) else f"{label.label} ({venue_list(label.venues)})"


def code_sections(dialect: Dialect) -> Iterator[str]:
    titles = {key if isinstance(key, str) else " on ".join(key): codes for key, codes in dialect.code_tables.items()}
    sharing: dict[Codes, list[str]] = {}
    for title in sorted(titles):
        sharing.setdefault(titles[title], []).append(title)
    for codes, fields in sharing.items():
        yield f"### {', '.join(fields)}"
        if len(codes.positions) == 1:
            yield table(["Code", "Meaning"], code_rows(codes.positions[0]))
        else:
            rows = ((at, *row) for at, labels in enumerate(codes.positions, 1) for row in code_rows(labels))
            yield table(["Character", "Code", "Meaning"], rows)


def link(heading: str) -> str:
    return f"[{heading}](#{re.sub('[()/]', '', heading.lower()).replace(' ', '-')})"


def index_row(message: Message) -> Cells:
    direction, sequenced = "in" if message.inbound else "out", "yes" if message.sequenced else "no"
    return (
        f"0x{message.type:04X} ({message.type})" if message.header is BOE3.header else f"0x{message.type:02X}",
        link(message.name),
        direction,
        sequenced,
        venue_list(message.venues) or "all",
    )


def boe_sections(dialect: Dialect) -> Iterator[str]:
    yield "## Login parameter groups"
    yield "Each group starts with its length (2 bytes, counting itself) and its type (1 byte)."
    for code, (name, body) in PARAM_GROUPS.items():
        yield f"### {name} (0x{code:02X})"
        yield layout_table(body, U16.size + U8.size)
    yield "## Return bits"
    used = {name for message in dialect.messages.values() if not message.inbound for name in settable_bits(message)}
    yield bit_table(dialect, RETURN_BITS.positions, {name: "" for name in RETURN_BITS.positions if name in used})


def page(title: str, introduction: str, dialect: Dialect, more: Iterable[str] = ()) -> str:
    messages = dialect.messages.values()
    index = table(["Type", "Message", "Direction", "Sequenced", "Venues"], map(index_row, messages))
    sections = [block for message in messages for block in message_section(dialect, message)]
    blocks = [f"# {title}", introduction, index, "## Messages", *sections, *more, "## Codes", *code_sections(dialect)]
    return "\n\n".join(blocks) + "\n"


def boe_page(market: str) -> str:
    dialect = dialect_for(market)
    introduction = 'See the [overview](README.md) for the header, types and bitfields. "In" is towards the exchange.'
    return page(f"BOE for US {market}", introduction, dialect, boe_sections(dialect))


def boe3_page() -> str:
    superseded = [block for each in SUPERSEDED for block in (f"### {each.name}", body_table(BOE3, each.body))]
    more = ["## Superseded layouts", SUPERSEDED_INTRODUCTION, *superseded]
    return page("BOE 3 for US options", BOE3_INTRODUCTION, BOE3, more)


def pitch_section(message: pitch.dialect.Message) -> Iterator[str]:
    def noted(cells: Cells) -> Cells:
        offset, *rest, note = cells
        return offset, *rest, "May be absent" if isinstance(offset, int) and offset >= message.shortest else note

    yield f"### {message.name}"
    rows = map(noted, layout_rows(message.body, blocks.PREFIX_SIZE, {}))
    yield table(LAYOUT_HEADINGS, rows) if message.body.subcons else "Length and Message Type alone."


def pitch_page(dialect: pitch.dialect.Dialect) -> str:
    messages = dialect.messages.values()
    index = [
        (
            f"0x{each.type:02X}",
            link(each.name),
            "in" if each.inbound else "out",
            f"{each.size}{' + legs' * bool(each.row)}",
        )
        for each in messages
    ]
    parts = [
        f"# PITCH: the {dialect.market} feed",
        'See the [overview](README.md#pitch) for the header and types. "In" is towards a gap or spin server.',
        table(["Type", "Message", "Direction", "Size"], index),
        "## Messages",
        *(part for message in messages for part in pitch_section(message)),
        "## Codes",
    ]
    for key, labels in dialect.code_tables.items():
        parts += (
            f"### {key if isinstance(key, str) else ' on '.join(key)}",
            table(["Code", "Meaning"], code_rows(labels)),
        )
    for name, bits in FLAGS.items():
        if any(name in message.record.names for message in messages):
            parts += f"### {name}", table(["Bit value", "Meaning"], bits.items())
    return "\n\n".join(parts) + "\n"


def pages() -> dict[str, str]:
    """The text of each page, by file name."""
    texts = {
        "README.md": README.format(
            header=layout_table(HEADER_LAYOUT, 0),
            boe3_header=layout_table(BOE3.header.layout, 0),
            pitch_header=layout_table(blocks.HEADER_LAYOUT, 0),
        ),
        "boe-options.md": boe_page("options"),
        "boe3-options.md": boe3_page(),
        "boe-equities.md": boe_page("equities"),
        "away-feed.md": page("Away-market feed", FEED_INTRODUCTION, FEED),
        **{f"pitch-{market}.md": pitch_page(dialect) for market, dialect in pitch.DIALECTS.items()},
    }
    return {name: f"{NOTICE}\n\n{text}" for name, text in texts.items()}


if __name__ == "__main__":
    from generate_dissector import dissector

    for file_name, text in (pages() | {"slidegate.lua": dissector()}).items():
        (PROTOCOL / file_name).write_text(text, encoding="utf-8")
