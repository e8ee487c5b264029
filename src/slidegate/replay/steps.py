"""The steps of a capture, and the fields of their frames in either version of BOE."""

from enum import Enum
from typing import Any, Final, NamedTuple

from slidegate.capture.events import Connection
from slidegate.wire.away import FEED
from slidegate.wire.boe2.dialect import Dialect
from slidegate.wire.boe3 import BOE3
from slidegate.wire.errors import WireError
from slidegate.wire.frames.framing import BOE2_HEADER, TYPE_AT, Header

Fields = dict[str, Any]

UNREADABLE: Final = "Unreadable message"
IDS: Final = ("ClOrdID", "QuoteUpdateID", "CrossID", "RiskStatusID", "OrigClOrdID", "MassCancelID")

_LOGIN_TYPES: Final = {2: 0x37, 3: BOE3.messages["Login Request"].type}


class Act(Enum):
    REQUEST = "the client sends a frame"
    REPLY = "the exchange sends a frame"
    NOISE = "bytes that are not BOE pass"
    END = "the connection ends"
    MARK = "a recording tells of something other than traffic"


class Step(NamedTuple):
    """`place` counts steps and `conversation` conversations. `by` says who ended one, where the capture shows it."""

    place: int
    time: int | None
    conversation: int
    connection: Connection
    act: Act
    data: bytes = b""
    by: str | None = None
    mark: Fields | None = None


def header_of(frame: bytes) -> Header:
    return BOE3.header if frame.startswith(BOE3.header.start) else BOE2_HEADER


def type_of(frame: bytes) -> int:
    return int.from_bytes(frame[TYPE_AT : header_of(frame).unit_at], "little")


def is_login(frame: bytes) -> bool:
    return type_of(frame) == _LOGIN_TYPES[header_of(frame).version]


def dialect_of(version_2: Dialect, frame: bytes) -> Dialect:
    """Version 3 has one dialect. That of version 2 depends on the market, which a frame does not show."""
    return BOE3 if header_of(frame) is BOE3.header else FEED if frame[TYPE_AT] in FEED.by_type else version_2


def fields_in(version_2: Dialect, frame: bytes) -> Fields:
    """A frame that fits no layout is given by its type and size alone: its bytes could hold a password."""
    try:
        return dialect_of(version_2, frame).decode(frame, lenient=True)
    except WireError:
        code, unit, sequence = header_of(frame).read(frame)
        return {"message": UNREADABLE, "unit": unit, "sequence": sequence, "type": f"0x{code:02X}", "size": len(frame)}


def with_sequence(frame: bytes, sequence: int) -> bytes:
    header = header_of(frame)
    return frame[: header.sequence_at] + sequence.to_bytes(4, "little") + frame[header.size :]


def id_of(fields: Fields) -> str:
    """What a request and its replies both name."""
    for name in IDS:
        if fields.get(name):
            return str(fields[name])
    return ""


def last_received_in(login_response: Fields) -> int:
    return int(login_response.get("ClientSequence") or login_response.get("LastReceivedSequenceNumber", 0))


def units_in(login_response: Fields) -> dict[int, int]:
    return {row["UnitNumber"]: row["UnitSequence"] for row in login_response["Units"]}


def refusal_in(fields: Fields) -> str:
    """The reason code of a reject, and nothing for any other reply."""
    if "Rejected" in fields["message"]:
        return next((str(value) for name, value in fields.items() if name.endswith("RejectReason")), "A")
    return "" if fields.get("RiskResetResult", "Y") == "Y" else str(fields["RiskResetResult"])
