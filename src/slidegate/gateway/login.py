"""Judging a Login Request. Refusals here carry LoginResponseStatus codes."""

from dataclasses import dataclass
from hmac import compare_digest
from typing import Any

from slidegate.gateway.exchange import Exchange
from slidegate.gateway.port import Port
from slidegate.gateway.refusals import Refusal
from slidegate.inputs.text import printable
from slidegate.wire.errors import WireError
from slidegate.wire.frames.framing import read_header


@dataclass(frozen=True)
class Login:
    """`seen` is, for every unit, the sequence number after which replay starts."""

    port: Port
    seen: dict[int, int]
    bitfields: dict[int, bytes]


def read_login(exchange: Exchange, frame: bytes) -> dict[str, Any]:
    message_type, unit, sequence = read_header(frame)
    if message_type != exchange.dialect.messages["Login Request"].type:
        raise Refusal("M", f"The first message must be a Login Request, not 0x{message_type:02X}")
    if unit or sequence:
        raise Refusal("M", "MatchingUnit and SequenceNumber must be 0 in a login")
    try:
        return exchange.dialect.decode(frame)
    except WireError as error:
        raise Refusal("M", str(error)) from None


def claimed_name(request: dict[str, Any]) -> str:
    return printable(f"{request['Username']}:{request['SessionSubID']}")


def skips_unlisted_units(request: dict[str, Any]) -> int:
    return max([0, *(group.get("NoUnspecifiedUnitReplay", 0) for group in request["ParamGroups"])])


def judge(exchange: Exchange, request: dict[str, Any], only: str) -> Login:
    """`only` names the port whose own listener the client connected to."""
    units, bitfields = _parameters(request["ParamGroups"])
    port = _authorize(exchange, request, only)
    if not port.config.enabled:
        raise Refusal("D", "This port is disabled")
    if port.outbox is not None:
        raise Refusal("B", "This port already has a connection")
    for message_type, bits in bitfields.items():
        _check_return_bits(exchange, port, message_type, bits)
    if port.config.done_for_day_restatements:
        ack = exchange.dialect.messages["Order Acknowledgment"]
        if not {"BaseLiquidityIndicator", "SubLiquidityIndicator"} <= set(ack.selected(bitfields.get(ack.type, b""))):
            raise Refusal("F", "Done For Day needs both liquidity indicators on type 0x25")
    for unit, sequence in units.items():
        if not 1 <= unit <= exchange.units:
            raise Refusal("I", f"Unit {unit} is not valid: the units are 1 to {exchange.units}")
        if sequence > port.sequence(unit):
            raise Refusal("Q", f"Sequence {sequence} is ahead of {port.sequence(unit)} on unit {unit}")
    skips = skips_unlisted_units(request)
    seen = {unit: units.get(unit, port.sequence(unit) if skips else 0) for unit in range(1, exchange.units + 1)}
    return Login(port, seen, bitfields)


def _parameters(groups: list[dict[str, Any]]) -> tuple[dict[int, int], dict[int, bytes]]:
    units: dict[int, int] | None = None
    bitfields: dict[int, bytes] = {}
    for group in groups:
        if group["group"] == "Return Bitfields":
            bits = bytes(group["bitfields"])
            if bitfields.setdefault(group["MessageType"], bits) != bits:
                raise Refusal("M", f"Two Return Bitfields groups for type 0x{group['MessageType']:02X}")
        elif group["group"] != "Unit Sequences":
            raise Refusal("M", f"Unknown ParamGroupType 0x{group['type']:02X}")
        elif units is not None:
            raise Refusal("M", "More than one Unit Sequences group")
        else:
            units = {each["UnitNumber"]: each["UnitSequence"] for each in group["Units"]}
            if len(units) != len(group["Units"]):
                raise Refusal("M", "A unit is listed twice")
            if group["NoUnspecifiedUnitReplay"] > 1:
                raise Refusal("M", "NoUnspecifiedUnitReplay must be 0 or 1")
    return units or {}, bitfields


def _authorize(exchange: Exchange, request: dict[str, Any], only: str) -> Port:
    password = request["Password"].encode("latin-1")
    own = [port for port in exchange.ports if port.config.username == request["Username"]]
    named = [port for port in own if port.config.session_sub_id == request["SessionSubID"]]
    if not any(compare_digest(port.config.password.encode(), password) for port in named or own):
        raise Refusal("N", "Wrong username or password")
    if not named:
        raise Refusal("S", "This username has no such SessionSubID")
    if only and named[0].name != only:
        raise Refusal("S", "This TCP port belongs to another session")
    return named[0]


def _check_return_bits(exchange: Exchange, port: Port, message_type: int, bits: bytes) -> None:
    # Real clients send empty groups for types that are long gone, and Cboe accepts them.
    if not any(bits):
        return
    message = exchange.dialect.by_type.get(message_type)
    if message is None or message.inbound or message.bitfields_at is None:
        raise Refusal("F", f"Type 0x{message_type:02X} has no return bitfields")
    refused = message.refused_bit(bits, exchange.venue.exchange, port.config.legacy_fields)
    if refused is not None:
        raise Refusal("F", f"Type 0x{message_type:02X}: invalid {refused}")
