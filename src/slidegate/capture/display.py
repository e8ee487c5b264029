"""Messages as lines: text for people, and JSON for programs. Both are plain ASCII."""

import json
import time
from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache, partial
from typing import Any, Final

from slidegate.capture.events import OPRA, PROTOCOL_NAMES, Closed, Connection, Opened, Problem
from slidegate.capture.markets import Dialect, Fields
from slidegate.capture.messages import Message
from slidegate.capture.pcap import SECOND
from slidegate.core.prices import format_price
from slidegate.inputs.text import printable
from slidegate.wire import opra
from slidegate.wire.boe2.bits import RETURN_BITS
from slidegate.wire.boe2.dialect import Dialect as BoeDialect
from slidegate.wire.boe2.parts import IfBit, Rows
from slidegate.wire.boe3.requests import SUPERSEDED
from slidegate.wire.kinds import Kind
from slidegate.wire.pitch.codes import FLAGS
from slidegate.wire.record import Field

_OPRA_TIME: Final = "Block Timestamp"
_YEAR_10000: Final = 253_402_300_800
_to_json: Final = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode
_price: Final = lru_cache(maxsize=8192)(format_price)


def json_line(message: Message, string_ids: bool = False) -> str:
    """With `string_ids`, what may need more than JavaScript's 53 bits is a string: ids and times."""
    line = {
        "time": str(message.time) if string_ids and message.time is not None else message.time,
        "direction": message.direction,
        "connection": message.connection.number,
        "unit": message.unit,
        "sequence": message.sequence,
        **message.fields,
    }
    if message.connection.protocol != OPRA:
        _spell(line, *_spellings_and_groups(message.dialects[0], message.fields["message"], string_ids))
    elif string_ids:
        line[_OPRA_TIME] = str(line[_OPRA_TIME])
    return _to_json(line)


def _spell(fields: Fields, spellings: Mapping[str, Callable[[int], str]], groups: tuple[str, ...] = ()) -> None:
    for name in spellings.keys() & fields.keys():
        fields[name] = spellings[name](fields[name])
    for name in groups:
        fields[name] = [dict(row) for row in fields[name]]
        for row in fields[name]:
            _spell(row, spellings)


def text_line(message: Message) -> str:
    fields = message.fields
    name = fields["message"]
    if message.connection.protocol == OPRA:
        values = "  ".join(_opra_values(fields))
    else:
        # Replies return whatever the login asked for, much of it blank.
        values = _values(fields, _formats(message.dialects, name), blanks=message.direction != "out")
    place = f"{message.unit}:{message.sequence}"
    return (
        f"{_start(message.time, message.connection)}{message.direction or '?':<3} {place:<9} {name}  {values}".rstrip()
    )


def connection_line(event: Opened | Closed) -> str | None:
    """None where there is nothing to say."""
    connection = event.connection
    if isinstance(event, Closed):
        how = "reset" if event.reset else "closed"
        return f"{_start(event.time, connection)}{how} by the {event.by}" if event.by else None
    protocol = PROTOCOL_NAMES[connection.protocol]
    if connection.transport == "udp":
        return f"{_start(event.time, connection)}{protocol} from {connection.server} to {connection.client} (UDP)"
    if connection.transport == "tcp":
        late = "" if connection.from_start else ", already open"
        return (
            f"{_start(event.time, connection)}{protocol} client {connection.client}, server {connection.server}{late}"
        )
    return None


def problem_line(problem: Problem) -> str:
    return f"{_start(problem.time, problem.connection)}{problem.kind}: {problem.text}"


def some(number: int, one: str, many: str = "") -> str:
    return f"{number:,} {one if number == 1 else many or one + 's'}"


def format_time(nanoseconds: int) -> str:
    """ISO 8601 in UTC, or the plain number if it is no date."""
    seconds, rest = divmod(nanoseconds, SECOND)
    return f"{_second(seconds)}.{rest:09}Z" if 0 <= seconds < _YEAR_10000 else str(nanoseconds)


@lru_cache(maxsize=64)
def _second(seconds: int) -> str:
    return time.strftime("%Y-%m-%dT%H:%M:%S", time.gmtime(seconds))


def _start(nanoseconds: int | None, connection: Connection | None) -> str:
    when = "" if nanoseconds is None else f"{format_time(nanoseconds)} "
    return f"{when}#{connection.number} " if connection and connection.transport != "stream" else when


def _values(fields: Fields, formats: Mapping[str, Callable[[Any], str]], blanks: bool) -> str:
    shown = []
    for name, value in fields.items():
        if name in formats:
            if value or (name != "ReservedInternal" and (blanks or value != "")):
                shown.append(f"{name}={formats[name](value)}")
        elif name == "ParamGroups":
            shown += map(_login_group, value)
        elif name == "extra":
            shown.append(f"extra={value}")
        elif isinstance(value, list) and name != "bitfields":
            shown.append(f"{name}=[{', '.join(f'({_values(row, formats, blanks)})' for row in value)}]")
    return "  ".join(shown)


def _opra_values(fields: Fields) -> Iterator[str]:
    for name, value in fields.items():
        if name == _OPRA_TIME:
            yield f"{name}={format_time(value)}"
        elif name != "message" and value != "":
            is_number = not isinstance(value, str) or name.endswith(("Price", "Value", "Change"))
            label = opra.meaning(fields["Message Category"], name, value)
            yield f"{name}={value if is_number else _text(value)}" + f" ({label})" * bool(label)


def _login_group(group: Fields) -> str:
    if "bitfields" in group:
        mask = int.from_bytes(bytes(group["bitfields"]), "little")
        names = [RETURN_BITS.names.get(bit, f"bit{bit}") for bit in range(mask.bit_length()) if mask >> bit & 1]
        return f"Return[0x{group['MessageType']:02X}]={','.join(names) or 'none'}"
    if "Units" in group:
        units = ",".join(f"{row['UnitNumber']}:{row['UnitSequence']}" for row in group["Units"])
        return f"NoUnspecifiedUnitReplay={group['NoUnspecifiedUnitReplay']}  UnitSequences={units or 'none'}"
    return f"Group[0x{group['type']:02X}]={group['data']}"


def _fields_in(layout: Any) -> Iterator[Field]:
    for member in getattr(layout, "subcons", ()):
        part = member.subcon.subcon if isinstance(member.subcon, IfBit) else member.subcon
        if isinstance(part, Kind):
            yield part.field(member.name)
        elif isinstance(part, Rows):
            yield from _fields_in(part.row)


def _layouts(dialect: Dialect, name: str) -> list[Any]:
    if name not in dialect.messages:
        return [each.body for each in SUPERSEDED if each.name == name]  # a PITCH heartbeat has none
    if isinstance(dialect, BoeDialect):
        message = dialect.messages[name]
        return [message.body, message.layout.Optional.subcon]
    return [dialect.messages[name].body]


def _fields_of(dialect: Dialect, name: str) -> list[Field]:
    return [field for layout in _layouts(dialect, name) for field in _fields_in(layout)]


@lru_cache(maxsize=1024)
def _spellings_and_groups(
    dialect: Dialect, name: str, string_ids: bool
) -> tuple[dict[str, Callable[[int], str]], tuple[str, ...]]:
    members = [member for layout in _layouts(dialect, name) for member in layout.subcons]
    spellings: dict[str, Callable[[int], str]] = {}
    for field in _fields_of(dialect, name):
        if field.kind == "price":
            spellings[field.name] = _price
        elif string_ids and field.size == 8 and field.kind in ("uint", "int", "time"):
            spellings[field.name] = str
    return spellings, tuple(member.name for member in members if isinstance(member.subcon, Rows))


@lru_cache(maxsize=1024)
def _formats(dialects: tuple[Dialect, ...], name: str) -> dict[str, Callable[[Any], str]]:
    return {field.name: _format(dialects, name, field) for field in _fields_of(dialects[0], name)}


def _format(dialects: tuple[Dialect, ...], message: str, field: Field) -> Callable[[Any], str]:
    coded = field.name.removeprefix("Optional")
    if field.kind == "price":
        return _price
    if field.kind == "time":
        return lambda value: format_time(value) if value else "0"
    if field.decimals:
        return lambda value: f"{value // 10**field.decimals}.{value % 10**field.decimals:0{field.decimals}}"
    if field.name in FLAGS:
        return partial(_flags, FLAGS[field.name])
    if dialects[0].codes(coded, message):
        return partial(_coded, dialects, message, coded)
    return str if field.kind in ("uint", "int", "date", "reserved") else _text


def _text(value: str) -> str:
    if value.isascii() and value.isalnum():
        return value
    return '"' + printable(value).replace('"', '\\"') + '"'


def _flags(labels: Mapping[int, str], value: int) -> str:
    named = ", ".join([label for bit, label in labels.items() if value & bit])
    return f"{value} ({named})" if named else str(value)


@lru_cache(maxsize=4096)
def _coded(dialects: tuple[Dialect, ...], message: str, field: str, value: str | int) -> str:
    # While the market is in doubt, a label is given only if no other candidate contradicts it.
    labels = {_label(each, message, field, str(value)) for each in dialects} - {""}
    if len(labels) != 1:
        return _text(str(value))
    return f"{_text(str(value))} ({labels.pop().replace(' (the default)', '')})"


def _label(dialect: Dialect, message: str, field: str, value: str) -> str:
    whole = (dialect.codes(field, message) or {}).get(value, "")
    if whole or not isinstance(dialect, BoeDialect):
        return whole
    parts = [(dialect.codes(field, message, position=at) or {}).get(code, "") for at, code in enumerate(value)]
    return "; ".join(part or f"{printable(code)}?" for part, code in zip(parts, value, strict=True)) * any(parts)
