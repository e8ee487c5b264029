"""Checks that every application message gets: its length, its bits, and the characters and codes of its fields."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any, Final

from slidegate.gateway.echo import text_of, unpadded
from slidegate.gateway.port import Port
from slidegate.gateway.refusals import Refusal, Violation, invalid
from slidegate.inputs.text import printable
from slidegate.wire.boe2.dialect import Dialect, Message, Shape
from slidegate.wire.errors import WireError
from slidegate.wire.frames.framing import HEADER
from slidegate.wire.record import TEXT_KINDS, Record, fits_kind

# Turns each character that an identifier may hold into "x", and keeps NUL, so that few results are valid.
_SHAPE: Final = bytes([0, *[ord("x") if 33 <= code <= 126 and code not in b'",;@|' else 1 for code in range(1, 256)]])
_VALID_SHAPES: Final = frozenset(b"x" * used + b"\0" * padding for used in range(1, 21) for padding in range(21 - used))

_FRAMING: Final = (*HEADER.names, "Bitfields")
# Checked where they are used, with errors of their own.
_CHECKED_ELSEWHERE: Final = ("ClOrdID", "OrigClOrdID", "Symbol", "SymbolSfx", "PreventMatch", "RiskRoot")
_BY_CHARACTER: Final = ("RoutingInst", "MassCancelInst", "RiskReset", "CmcSessions")


def is_identifier(value: bytes) -> bool:
    return value.translate(_SHAPE) in _VALID_SHAPES


def check_identifier(name: str, value: bytes) -> None:
    if not is_identifier(value):
        if not value.strip(b"\0"):
            raise invalid(f"{name} is required")
        raise invalid(f'{name} may hold only ASCII 33-126, without , ; | @ "')


def shape_of(port: Port, message: Message, frame: bytes) -> Shape:
    """The frame's shape. Bits that may not be set are a `Refusal`, and a wrong length a `Violation`."""
    try:
        bitfields = message.bitfields_in(frame)
    except WireError as error:
        raise Violation(str(error)) from None
    refused = message.refused_bit(bitfields, port.venue.exchange, port.config.legacy_fields) if bitfields else None
    if refused is not None:
        raise invalid(f"Not allowed: {refused}")
    shape = message.shape(bitfields)
    size = shape.head.size + shape.tail.size
    if shape.row is not None and len(frame) >= shape.head.size:
        size += shape.row.size * shape.head.struct.unpack_from(frame)[-1]
    if len(frame) != size:
        problem = "truncated" if len(frame) < size else "too long"
        raise Violation(f"{message.name} is {problem}: {len(frame)} bytes, not {size}")
    return shape


def check_length(port: Port, message: Message, frame: bytes) -> None:
    """`shape_of` for a request that is refused for another reason. Only the `Violation` counts."""
    with suppress(Refusal):
        shape_of(port, message, frame)


def fields_of(shape: Shape, frame: bytes) -> dict[str, Any]:
    """The fields outside any repeating group, as `Echo.sent` has them."""
    sent = unpadded(shape.head.names, shape.head.struct.unpack_from(frame))
    for name in _FRAMING:
        sent.pop(name, None)
    sent.update(unpadded(shape.tail.names, shape.tail.struct.unpack_from(frame, len(frame) - shape.tail.size)))
    return sent


def rows_of(shape: Shape, frame: bytes) -> list[tuple[Any, ...]]:
    assert shape.row is not None
    return list(shape.row.struct.iter_unpack(frame[shape.head.size : len(frame) - shape.tail.size]))


def readable_fields(message: Message, frame: bytes) -> dict[str, Any]:
    """As much of a refused request as can be read, for its reject to echo."""
    try:
        shape = message.shape(message.bitfields_in(frame))
        if len(frame) >= shape.head.size + shape.tail.size:
            return fields_of(shape, frame)
    except WireError:
        pass
    fixed = Record(message.fixed)
    return unpadded(fixed.names, fixed.struct.unpack_from(frame)) if len(frame) >= fixed.size else {}


def check_required(port: Port, message: Message, shape: Shape, excused: tuple[str, ...] = ()) -> None:
    for name in sorted(message.required_on(port.venue.exchange, port.config.legacy_fields)):
        if name not in shape.tail.names and name not in excused:
            raise missing(port, name)


def missing(port: Port, name: str) -> Refusal:
    undefined_capacity = name == "Capacity" and port.venue.market == "equities"
    return Refusal("C" if undefined_capacity else "Z", f"{name} is required")


def check_values(dialect: Dialect, port: Port, message: str, sent: Mapping[str, Any]) -> None:
    """Each text field holds only the characters of its kind, and each coded field a code of this venue."""
    for name, value in sent.items():
        field = dialect.optional_fields.get(name)
        if field is None or field.kind not in TEXT_KINDS or name in _CHECKED_ELSEWHERE:
            continue
        text = text_of(sent, name)
        if not fits_kind(field, value):
            raise invalid(f"{name} has a character that it may not hold: {printable(text)}")
        for position, code in enumerate(text if name in _BY_CHARACTER else [text]):
            codes = dialect.codes(name, message, port.venue.exchange, position)
            if codes is None and name in _BY_CHARACTER:
                raise invalid(f"{name} {printable(text)} is too long")
            if codes is not None and code not in codes:
                elsewhere = code in (dialect.codes(name, message, None, position) or ())
                problem = f"not available on {port.venue.name}" if elsewhere else "not valid"
                raise Refusal(missing(port, name).code, f"{name} {printable(text)} is {problem}")


def efid_of(port: Port, sent: Mapping[str, Any]) -> str:
    efid = text_of(sent, "ClearingFirm", port.efid)
    if not port.allows_efid(efid):
        raise Refusal("A", f"ClearingFirm {printable(efid)} is not allowed on this port")
    return efid
