"""Dicts to frames and back through the construct layouts themselves: the measure of the fast codec."""

from collections.abc import Mapping
from typing import Any

from construct import ConstructError

from slidegate.wire.boe2.message import Message, checked_bitfields
from slidegate.wire.boe2.parts import BITFIELDS, Bitfields, Count, IfBit, Rows
from slidegate.wire.boe2.session import PARAM_GROUP, PARAM_GROUPS
from slidegate.wire.boe2.shape import checked_rows, unknown_field
from slidegate.wire.errors import WireError
from slidegate.wire.frames.framing import message_length
from slidegate.wire.kinds import U8, Reserved
from slidegate.wire.record import hex_bytes, wire_value

_GROUP_TYPES = {name: code for code, (name, _) in PARAM_GROUPS.items()}


def parse(message: Message, frame: bytes, into: dict[str, Any]) -> int:
    """Adds the frame's fields to `into`, and returns how many bytes they took."""
    message.selected(message.bitfields_in(frame))  # past a bit of unknown size, nothing can be read
    try:
        parsed = message.layout.parse(frame)
    except ConstructError as error:
        where = "A parameter group" if "ParamGroups" in (error.path or "") else message.name
        raise WireError(f"{where} is truncated") from None
    into.update(_plain(message.body, parsed))
    into.update(_plain(message.layout.Optional.subcon, parsed.Optional))
    return len(frame) - len(parsed.Extra)


def build(message: Message, sequence: int, unit: int, fields: dict[str, Any], extra: bytes) -> bytes:
    bitfields = message.bitfields_for(fields)
    message.selected(bitfields)
    optional = message.layout.Optional.subcon
    at_end = {member.name: fields.pop(member.name) for member in optional.subcons if member.name in fields}
    values = {
        "StartOfMessage": message.header.start,
        "ReservedInHeader": "",
        "MessageLength": 0,
        "MessageType": message.type,
        "MatchingUnit": unit,
        "SequenceNumber": sequence,
        **_complete(message.name, message.body, fields),
        BITFIELDS: bitfields,
        "Optional": _complete(message.name, optional, at_end),
        "Extra": extra,
    }
    values["MessageLength"] = message_length(len(message.layout.build(values)))
    frame: bytes = message.layout.build(values)
    return frame


def _plain(layout: Any, parsed: Any) -> dict[str, Any]:
    """What construct parsed, without the fields that are absent or are reserved and zero."""
    plain: dict[str, Any] = {}
    for member in layout.subcons:
        part, value = member.subcon, parsed[member.name]
        if isinstance(part, Bitfields):
            plain["bitfields"] = list(value)
        elif isinstance(part, Rows):
            plain[member.name] = [_plain_group(r) if part.row is PARAM_GROUP else _plain(part.row, r) for r in value]
        elif isinstance(part, Count):
            continue
        elif value is not None and (value or not isinstance(part, Reserved)):
            plain[member.name] = value
    return plain


def _plain_group(parsed: Any) -> dict[str, Any]:
    if parsed.ParamGroupType not in PARAM_GROUPS:
        return {"group": "Unknown", "type": parsed.ParamGroupType, "data": parsed.Rest.hex()}
    name, layout = PARAM_GROUPS[parsed.ParamGroupType]
    if parsed.Rest:
        raise WireError(f"{name} group has {len(parsed.Rest)} bytes too many")
    return {"group": name, **_plain(layout, parsed.ParamGroup)}


def _complete(where: str, layout: Any, given: Mapping[str, Any]) -> dict[str, Any]:
    """What construct needs to build `layout`: the given values, and zeros for the rest. Leaves out the bitfields."""
    values: dict[str, Any] = {}
    for member in layout.subcons:
        name, part = member.name, member.subcon
        if isinstance(part, Rows):
            rows = checked_rows(name, given.get(name, ()))
            values[name] = [
                _complete_group(r) if part.row is PARAM_GROUP else _complete(name, part.row, r) for r in rows
            ]
        elif not isinstance(part, (Bitfields, Count)):
            values[name] = given.get(name, (part.subcon if isinstance(part, IfBit) else part).blank)
    for name in given:
        if name not in values:
            raise unknown_field(where, name)
    return values


def _complete_group(given: Mapping[str, Any]) -> dict[str, Any]:
    fields = dict(given)
    name = fields.pop("group", None)
    if name == "Unknown":
        code = wire_value(U8.field("type"), fields.pop("type", None))
        data = hex_bytes("data", fields.pop("data", ""))
        if fields:
            raise unknown_field("An Unknown group", next(iter(fields)))
        if code in PARAM_GROUPS:
            raise WireError(f"Group type 0x{code:02X} is not Unknown")
        return {"ParamGroupType": code, "ParamGroup": None, "Rest": data}
    if not isinstance(name, str) or name not in _GROUP_TYPES:
        raise WireError(f"Unknown parameter group {name!r}")
    layout = PARAM_GROUPS[_GROUP_TYPES[name]][1]
    has_bitfields = any(member.name == BITFIELDS for member in layout.subcons)
    bitfields = checked_bitfields(fields.pop("bitfields", b"")) if has_bitfields else b""
    body = {**_complete(name, layout, fields), BITFIELDS: bitfields}
    return {"ParamGroupType": _GROUP_TYPES[name], "ParamGroup": body, "Rest": b""}
