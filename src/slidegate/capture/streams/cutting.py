"""Cuts one direction of a byte stream into BOE frames or PITCH blocks, and finds its place again after a break.

In step, a length field is believed. Out of step (a capture that starts mid-stream, lost bytes, noise), the next frame
must prove itself: other protocols share these captures, and any two bytes can look like a start.
"""

import re
from collections.abc import Iterator
from functools import cache
from heapq import merge
from typing import Final

from slidegate.capture.events import BOE, IN, OUT, PITCH, Problem
from slidegate.wire import boe2 as boe
from slidegate.wire import pitch
from slidegate.wire.away import FEED
from slidegate.wire.boe2.dialect import Dialect as BoeDialect
from slidegate.wire.errors import WireError
from slidegate.wire.frames import framing
from slidegate.wire.pitch import framing as blocks
from slidegate.wire.pitch.dialect import Dialect as PitchDialect

#: Out of step, a longer frame or block is taken for noise.
MAX_FIRST_BYTES: Final = 4096

_TYPE_AT: Final = 4
_WAIT: Final = -1
_PITCH_TYPES: Final = {
    code: IN if message.inbound else OUT for each in pitch.DIALECTS.values() for code, message in each.by_type.items()
}
_BOE_START: Final = re.compile(re.escape(framing.START[:1]) + b"(?=" + re.escape(framing.START[1:]) + b"|\\Z)")
# Gap and spin traffic is unsequenced, so a header has a small length and ends in four zeros.
_PITCH_START: Final = re.compile(rb"(?=.[\x00-\x0f]..\x00{4})", re.DOTALL)


@cache
def _boe_dialects() -> list[BoeDialect]:
    return [*map(boe.dialect_for, boe.MARKETS), FEED]


@cache
def _boe_types() -> dict[int, str]:
    return {code: IN if message.inbound else OUT for each in _boe_dialects() for code, message in each.by_type.items()}


def direction_of(protocol: str, data: bytes) -> str | None:
    """Which way a frame travels, as far as its type says."""
    if protocol == BOE:
        return _boe_types().get(data[_TYPE_AT])
    if len(data) > blocks.HEADER_SIZE + 1:
        return _PITCH_TYPES.get(data[blocks.HEADER_SIZE + 1])
    return OUT if len(data) == blocks.HEADER_SIZE and any(blocks.read_header(data)) else None  # a feed's heartbeat


def is_block(data: bytes) -> bool:
    """Whether these bytes are exactly one PITCH heartbeat, or one block with a message of a known type."""
    try:
        types = [message[1] for message in blocks.messages_in(data)]
    except WireError:
        return False
    return not types or not _PITCH_TYPES.keys().isdisjoint(types)


class Cutter:
    """Bytes in; frames and problems out. Nothing is said of a stream until its protocol is known."""

    def __init__(self, protocol: str | None = None) -> None:
        self.protocol = protocol
        self._buffer = b""
        self._in_step = False
        self._at_start = True
        self._skipped = 0

    def feed(self, data: bytes) -> list[bytes | Problem]:
        self._buffer += data
        return self._cut(final=False)

    def interrupt(self) -> list[bytes | Problem]:
        """The stream ends here, or some of its bytes are lost."""
        found = self._cut(final=True)
        self._report_skipped(found)
        self._in_step = self._at_start = False
        return found

    def _cut(self, final: bool) -> list[bytes | Problem]:
        found: list[bytes | Problem] = []
        buffer, at = self._buffer, 0
        while at < len(buffer):
            if not self._in_step:
                start = self._search(at, final)
                self._skipped += start - at
                self._at_start &= start == at
                at = start
                if not self._in_step:
                    break
                self._report_skipped(found)
            size = self._size(at)
            if size > 0 and at + size <= len(buffer):
                found.append(buffer[at : at + size])
                at += size
                continue
            if size and not final:
                break
            self._in_step = self._at_start = False
            self._skipped += 1
            at += 1
            if size:
                found.append(Problem("cut-off message", f"a message breaks off after {len(buffer) - at + 1} bytes"))
                # A false length may have hidden whole frames. If none follows, the bytes are accounted for.
                start = self._search(at, final)
                self._skipped, at = 0, start
                if self._in_step:
                    found[-1] = Problem("cut-off message", "a message is shorter than its length says")
        self._buffer = buffer[at:]
        return found

    def _report_skipped(self, found: list[bytes | Problem]) -> None:
        if self._skipped and self.protocol:
            found.append(Problem("skipped bytes", f"{self._skipped} bytes are not part of a whole message"))
            self._skipped = 0

    def _size(self, at: int) -> int:
        """The size that the header here claims: 0 if it is no header, and _WAIT if it is too early to say."""
        return _boe_size(self._buffer, at) if self.protocol == BOE else _pitch_size(self._buffer, at)

    def _search(self, at: int, final: bool) -> int:
        """Where the next frame starts, with `_in_step` set; or else where bytes that may yet start one do."""
        buffer = self._buffer
        end = len(buffer)
        if self._at_start:
            if self.protocol != PITCH and _boe_size(buffer, at) > 0 and direction_of(BOE, buffer[at : at + 5]):
                self.protocol, self._in_step = BOE, True
                return at
            if end - at < blocks.HEADER_SIZE and not final:
                return at
        waiting = end if final or self.protocol == BOE else max(at, end - blocks.HEADER_SIZE + 1)
        for start, protocol in self._candidates(at):
            proven = self._proves_boe(start) if protocol == BOE else self._proves_pitch(start, start == at)
            if proven:
                self.protocol, self._in_step = protocol, True
                return start
            if proven is None and not final:
                waiting = min(waiting, start)
                if protocol == BOE:
                    break
        return waiting

    def _candidates(self, at: int) -> Iterator[tuple[int, str]]:
        """Where a frame could start, and of which protocol, nearest first."""
        buffer = self._buffer
        frames = ((each.start(), BOE) for each in _BOE_START.finditer(buffer, at))
        # PITCH has no start mark, so other traffic is given only its first bytes to be mistaken in.
        if self.protocol == BOE or (self.protocol is None and self._skipped >= MAX_FIRST_BYTES):
            return frames
        limit = len(buffer) if self.protocol else at + MAX_FIRST_BYTES
        headers = ((each.start(), PITCH) for each in _PITCH_START.finditer(buffer, at, limit))
        return merge([(at, PITCH)] * self._at_start, headers, () if self.protocol else frames)

    def _proves_boe(self, at: int) -> bool | None:
        buffer = self._buffer
        size = _boe_size(buffer, at)
        if size == 0 or size > MAX_FIRST_BYTES:
            return False
        if size == _WAIT or at + size > len(buffer):
            return None
        frame, following = buffer[at : at + size], buffer[at + size : at + size + len(framing.START)]
        if direction_of(BOE, frame) is None:
            return following == framing.START or (not following and self._at_start and at == 0)
        return framing.START.startswith(following) or any(_decodes(each, frame) for each in _boe_dialects())

    def _proves_pitch(self, at: int, first: bool) -> bool | None:
        buffer = self._buffer
        size = _pitch_size(buffer, at)
        if size <= 0 or size > MAX_FIRST_BYTES:
            return False
        if at + size > len(buffer):
            return None
        block = buffer[at : at + size]
        if size == blocks.HEADER_SIZE:  # a heartbeat is mostly zeros, as is much else
            alone = at + size == len(buffer)
            if not (first and self._at_start):
                return alone and self.protocol == PITCH and block == blocks.block(0, 0)
            return alone or _pitch_size(buffer, at + size) > 0
        return is_block(block) and all(
            any(_decodes(each, message) for each in pitch.DIALECTS.values()) for message in blocks.messages_in(block)
        )


def _decodes(dialect: BoeDialect | PitchDialect, data: bytes) -> bool:
    try:
        dialect.decode(data)
    except WireError:
        return False
    return True


def _boe_size(buffer: bytes, at: int) -> int:
    if len(buffer) - at <= _TYPE_AT:
        return _WAIT if framing.START.startswith(buffer[at : at + 2]) else 0
    size = len(framing.START) + (buffer[at + 2] | buffer[at + 3] << 8)
    return size if size >= framing.HEADER_SIZE and buffer.startswith(framing.START, at) else 0


def _pitch_size(buffer: bytes, at: int) -> int:
    if len(buffer) - at < blocks.HEADER_SIZE:
        return _WAIT
    size: int
    size, count, _, _ = blocks.HEADER.struct.unpack_from(buffer, at)
    return size if count * blocks.PREFIX_SIZE <= size - blocks.HEADER_SIZE <= count * blocks.MAX_MESSAGE_SIZE else 0
