"""Reading a request's fields, and the checks that every field gets: its characters and its codes."""

from collections.abc import Mapping
from typing import Any, Final

from mypy_extensions import i64

from slidegate.core.venues import Venue
from slidegate.exchange.instructions.sent import text_of
from slidegate.exchange.ports import CLIENT_ID_SIZE
from slidegate.exchange.rejects import Reject, invalid, missing
from slidegate.inputs.text import printable
from slidegate.wire.boe2.dialect import Dialect, Shape
from slidegate.wire.frames.framing import HEADER
from slidegate.wire.record import TEXT_KINDS, fits_kind

# A request's header has no unit, so a MatchingUnit is the optional field.
_FRAMING: Final = frozenset([*HEADER.names, "Bitfields", "ReservedInHeader", "ScratchPad"]) - {"MatchingUnit"}
# Checked where they are used, with errors of their own.
_CHECKED_ELSEWHERE: Final = ("ClOrdID", "OrigClOrdID", "Symbol", "SymbolSfx", "PreventMatch", "RiskRoot")
_BY_CHARACTER: Final = ("RoutingInst", "MassCancelInst", "RiskReset", "CmcSessions")


class Violation(Exception):
    """The client broke the protocol, which ends its session."""


def is_identifier(value: bytes) -> bool:
    """ASCII 33 to 126 without , ; | @ or a double quote, then padding."""
    used: i64 = 0
    at: i64 = 0
    while at < len(value):
        code: i64 = value[at]
        if code:
            if used != at or not 33 <= code <= 126 or code in (34, 44, 59, 64, 124):
                return False
            used += 1
        at += 1
    return used > 0


def check_identifier(name: str, value: bytes) -> None:
    if not is_identifier(value):
        if not value.strip(b"\0"):
            raise invalid(f"{name} is required")
        raise invalid(f'{name} may hold only ASCII 33-126, without , ; | @ "')


def unpadded(names: tuple[str, ...], values: tuple[Any, ...]) -> dict[str, Any]:
    """As `Sent` has them, without those of the framing."""
    sent = {}
    for name, value in zip(names, values, strict=True):
        if isinstance(value, bytes):
            value = value.rstrip(b"\0")
        if value and name not in _FRAMING:
            sent[name] = value
    return sent


def fields_of(shape: Shape, frame: bytes) -> dict[str, Any]:
    """The fields outside any repeating group."""
    sent = unpadded(shape.head.names, shape.head.struct.unpack_from(frame))
    sent.update(unpadded(shape.tail.names, shape.tail.struct.unpack_from(frame, len(frame) - shape.tail.size)))
    return sent


def original_id(sent: Mapping[str, Any]) -> bytes:
    """OrigClOrdID, padded as a port keeps it."""
    original: bytes = sent.get("OrigClOrdID", b"")
    return original.ljust(CLIENT_ID_SIZE, b"\0")


def rows_of(shape: Shape, frame: bytes) -> list[tuple[Any, ...]]:
    assert shape.row is not None
    return list(shape.row.struct.iter_unpack(frame[shape.head.size : len(frame) - shape.tail.size]))


def check_size(name: str, shape: Shape, frame: bytes) -> None:
    size = shape.head.size + shape.tail.size
    if shape.row is not None and len(frame) >= shape.head.size:
        size += shape.row.size * shape.head.struct.unpack_from(frame)[-1]
    if len(frame) != size:
        problem = "truncated" if len(frame) < size else "too long"
        raise Violation(f"{name} is {problem}: {len(frame)} bytes, not {size}")


def check_values(dialect: Dialect, venue: Venue, message: str, sent: Mapping[str, Any]) -> None:
    """Each text field holds only the characters of its kind, and each coded field a code of this venue."""
    for name, value in sent.items():
        field = dialect.optional_fields.get(name)
        if field is None or field.kind not in TEXT_KINDS or name in _CHECKED_ELSEWHERE:
            continue
        text = text_of(sent, name)
        if not fits_kind(field, value):
            raise invalid(f"{name} has a character that it may not hold: {printable(text)}")
        for position, code in enumerate(text if name in _BY_CHARACTER else [text]):
            codes = dialect.codes(name, message, venue.exchange, position)
            if codes is None and name in _BY_CHARACTER:
                raise invalid(f"{name} {printable(text)} is too long")
            if codes is not None and code not in codes:
                elsewhere = code in (dialect.codes(name, message, None, position) or ())
                problem = f"not available on {venue.name}" if elsewhere else "not valid"
                raise Reject(missing(venue, name).code, f"{name} {printable(text)} is {problem}")
