"""The headers of BOE 2, which the away feed shares, and of BOE 3; and cutting a byte stream into frames."""

from typing import Any, Final

from construct import Struct

from slidegate.wire.errors import WireError
from slidegate.wire.kinds import U8, U16, U32, Raw, Reserved, fields_of
from slidegate.wire.record import Record

START: Final = b"\xba\xba"

HEADER_LAYOUT: Final = Struct(
    "StartOfMessage" / Raw(len(START)),
    "MessageLength" / U16,  # counts everything after StartOfMessage
    "MessageType" / U8,
    "MatchingUnit" / U8,
    "SequenceNumber" / U32,
)
HEADER: Final = Record(fields_of(HEADER_LAYOUT))
HEADER_SIZE: Final = HEADER.size

_START_SIZE: Final[int] = len(START)
_LENGTH_AT: Final[int] = HEADER.offset("MessageLength")
TYPE_AT: Final[int] = HEADER.offset("MessageType")
UNIT_AT: Final[int] = HEADER.offset("MatchingUnit")
SEQUENCE_AT: Final[int] = HEADER.offset("SequenceNumber")

MAX_FRAME_SIZE: Final = _START_SIZE + (1 << 8 * U16.size) - 1


class Header:
    """Both versions start with two fixed bytes and the length."""

    def __init__(self, version: int, start: bytes, layout: Any) -> None:
        self.version = version
        self.start = start
        self.layout = layout
        self.record = Record(fields_of(layout))
        self.size: int = self.record.size
        self.unit_at: int = self.record.offset("MatchingUnit")
        self.sequence_at: int = self.record.offset("SequenceNumber")
        self._used = Record(self.record.fields, HEADER.names)

    def values(self, frame_size: int, message_type: int, unit: object, sequence: object) -> list[Any]:
        """One for each field of `record`. Packing them is what checks a caller's `unit` and `sequence`."""
        reserved = [b""] * (len(self.record.fields) - len(HEADER.fields))
        return [self.start, message_length(frame_size), message_type, unit, *reserved, sequence]

    def read(self, frame: bytes) -> tuple[int, int, int]:
        """The message type, matching unit and sequence number of exactly one frame."""
        if len(frame) < self.size:
            raise WireError(f"A frame of {len(frame)} bytes is shorter than the header")
        start, length, message_type, unit, sequence = self._used.struct.unpack_from(frame)
        if start != self.start:
            _check_start(start, self.start)
        if length != len(frame) - _START_SIZE:
            raise WireError(f"MessageLength is {length}, but should be {len(frame) - _START_SIZE}")
        return message_type, unit, sequence


BOE2_HEADER: Final = Header(2, START, HEADER_LAYOUT)
BOE3_HEADER: Final = Header(
    3,
    b"\xb0\xe3",
    Struct(
        *HEADER_LAYOUT.subcons[:2],
        "MessageType" / U16,
        "MatchingUnit" / U8,
        "ReservedInHeader" / Reserved(1),
        "SequenceNumber" / U32,
    ),
)


class Framer:
    """Bytes in, whole frames out. Drained after each `feed`, it holds less than `MAX_FRAME_SIZE` bytes."""

    def __init__(self, header: Header = BOE2_HEADER) -> None:
        self._header = header
        self._buffer = b""
        self._at = 0
        # Pieces wait here until the frame that is under way could be whole, which keeps any split linear.
        self._pieces: list[bytes] = []
        self._in_pieces = 0

    @property
    def pending(self) -> int:
        """How many bytes were fed and not yet returned."""
        return len(self._buffer) - self._at + self._in_pieces

    def feed(self, data: bytes | bytearray | memoryview) -> None:
        piece = data if isinstance(data, bytes) else bytes(data)
        if self.pending:
            self._pieces.append(piece)
            self._in_pieces += len(piece)
        else:
            self._buffer = piece
            self._at = 0

    def next_frame(self) -> bytes | None:
        """The next frame, or None until it is whole. After a WireError the stream is lost, and the error repeats."""
        buffer = self._buffer
        at = self._at
        start = self._header.start
        if len(buffer) - at < TYPE_AT:
            _check_start(buffer[at:], start)
            return self._after_gathering(1)
        if buffer[at] != start[0] or buffer[at + 1] != start[1]:
            _check_start(buffer[at : at + _START_SIZE], start)
        length = buffer[at + _LENGTH_AT] | buffer[at + _LENGTH_AT + 1] << 8
        if length < self._header.size - _START_SIZE:
            raise WireError(f"MessageLength {length} is shorter than the header")
        end = at + _START_SIZE + length
        if end > len(buffer):
            return self._after_gathering(end - len(buffer))
        self._at = end
        return buffer[at:end]

    def rest(self) -> bytes:
        """The bytes that were fed and not yet returned."""
        return b"".join([self._buffer[self._at :], *self._pieces])

    def _after_gathering(self, wanted: int) -> bytes | None:
        if self._in_pieces < wanted:
            return None
        self._buffer = self.rest()
        self._at = self._in_pieces = 0
        self._pieces = []
        return self.next_frame()


def read_header(frame: bytes) -> tuple[int, int, int]:
    return BOE2_HEADER.read(frame)


def message_length(frame_size: int) -> int:
    """The MessageLength of a frame of this many bytes."""
    if frame_size > MAX_FRAME_SIZE:
        raise WireError(f"A frame of {frame_size} bytes is too long for MessageLength")
    return frame_size - _START_SIZE


def _check_start(received: bytes, start: bytes) -> None:
    # Naming only the first wrong byte gives the same text however the stream was split.
    for got, wanted in zip(received, start, strict=False):
        if got != wanted:
            raise WireError(f"Bad StartOfMessage: 0x{got:02X} in place of 0x{wanted:02X}")
