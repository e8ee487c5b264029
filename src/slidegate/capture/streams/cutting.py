"""Cuts one direction of a byte stream into BOE frames or PITCH blocks, and finds its place again after a break.

In step, a length field is believed. Out of step (a capture that starts mid-stream, lost bytes, noise), the next frame
must prove itself: other protocols share these captures, and any two bytes can look like a start.
"""

import re
from collections.abc import Iterator
from functools import cache
from heapq import merge
from typing import Final

from slidegate.capture.events import BOE, BOE3, IN, OUT, PITCH, Problem
from slidegate.wire import boe2 as boe
from slidegate.wire import boe3, pitch
from slidegate.wire.away import FEED
from slidegate.wire.boe2.dialect import Dialect as BoeDialect
from slidegate.wire.errors import WireError
from slidegate.wire.frames import framing
from slidegate.wire.pitch import framing as blocks
from slidegate.wire.pitch.dialect import Dialect as PitchDialect

#: Out of step, a longer frame or block is taken for noise.
MAX_FIRST_BYTES: Final = 4096

BOE_HEADERS: Final = {BOE: framing.BOE2_HEADER, BOE3: framing.BOE3_HEADER}
BOE_VERSIONS: Final = {header.start: protocol for protocol, header in BOE_HEADERS.items()}

_START_SIZE: Final = len(framing.START)
_WAIT: Final = -1
_PITCH_TYPES: Final = {
    code: IN if message.inbound else OUT for each in pitch.DIALECTS.values() for code, message in each.by_type.items()
}
_BOE_START: Final = re.compile(b"|".join(b"%c(?=%c|\\Z)" % tuple(start) for start in BOE_VERSIONS))
# Gap and spin traffic is unsequenced, so a header has a small length and ends in four zeros.
_PITCH_START: Final = re.compile(rb"(?=.[\x00-\x0f]..\x00{4})", re.DOTALL)


@cache
def _boe_dialects(protocol: str) -> list[BoeDialect]:
    return [boe3.BOE3] if protocol == BOE3 else [*map(boe.dialect_for, boe.MARKETS), FEED]


@cache
def _boe_types(protocol: str) -> dict[bytes, str]:
    size = BOE_HEADERS[protocol].unit_at - framing.TYPE_AT
    messages = [message for dialect in _boe_dialects(protocol) for message in dialect.by_type.values()]
    return {message.type.to_bytes(size, "little"): IN if message.inbound else OUT for message in messages}


def direction_of(protocol: str, data: bytes) -> str | None:
    """Which way a frame travels, as far as its type says."""
    if protocol != PITCH:
        return _boe_types(protocol).get(data[framing.TYPE_AT : BOE_HEADERS[protocol].unit_at])
    if len(data) > blocks.HEADER_SIZE + 1:
        return _PITCH_TYPES.get(data[blocks.HEADER_SIZE + 1])
    return OUT if len(data) == blocks.HEADER_SIZE and any(blocks.read_header(data)) else None  # a feed's heartbeat


def is_block(data: bytes, of_any_types: bool = False) -> bool:
    """Whether these bytes are exactly one PITCH heartbeat, or one block: by default, with a message of a known type."""
    try:
        types = [message[1] for message in blocks.messages_in(data)]
    except WireError:
        return False
    return of_any_types or not types or not _PITCH_TYPES.keys().isdisjoint(types)


class Cutter:
    """Bytes in; frames and problems out. Nothing is said of a stream until its protocol is known.

    A connection keeps to one version of BOE. A `mixed` stream, such as a gateway's log, may hold frames of both.
    """

    def __init__(self, protocol: str | None = None, mixed: bool = False) -> None:
        self.protocol = protocol
        self._mixed = mixed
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
        return _pitch_size(self._buffer, at) if self.protocol == PITCH else self._boe_size(at)

    def _boe_size(self, at: int) -> int:
        buffer = self._buffer
        protocol = BOE_VERSIONS.get(buffer[at : at + _START_SIZE])
        if protocol is None:
            return _WAIT if at == len(buffer) - 1 and _BOE_START.match(buffer, at) else 0
        if protocol != self.protocol and self.protocol and not self._mixed:
            return 0
        header = BOE_HEADERS[protocol]
        if len(buffer) - at < header.unit_at:
            return _WAIT
        size = _START_SIZE + (buffer[at + 2] | buffer[at + 3] << 8)
        return size if size >= header.size else 0

    def _step_in(self, at: int, protocol: str) -> int:
        self.protocol = protocol if protocol == PITCH else BOE_VERSIONS[self._buffer[at : at + _START_SIZE]]
        self._in_step = True
        return at

    def _search(self, at: int, final: bool) -> int:
        """Where the next frame starts, with `_in_step` set; or else where bytes that may yet start one do."""
        buffer = self._buffer
        end = len(buffer)
        if self._at_start:
            if self.protocol != PITCH and self._boe_size(at) > 0 and _is_known(buffer[at : at + framing.HEADER_SIZE]):
                return self._step_in(at, BOE)
            if end - at < blocks.HEADER_SIZE and not final:
                return at
        waiting = end if final or self.protocol in BOE_HEADERS else max(at, end - blocks.HEADER_SIZE + 1)
        for start, protocol in self._candidates(at):
            proven = self._proves_boe(start) if protocol == BOE else self._proves_pitch(start, start == at)
            if proven:
                return self._step_in(start, protocol)
            if proven is None and not final:
                waiting = min(waiting, start)
                if protocol == BOE:
                    break
        return waiting

    def _candidates(self, at: int) -> Iterator[tuple[int, str]]:
        """Where a frame could start, and whether of PITCH or of some version of BOE, nearest first."""
        buffer = self._buffer
        frames = ((each.start(), BOE) for each in _BOE_START.finditer(buffer, at))
        # PITCH has no start mark, so other traffic is given only its first bytes to be mistaken in.
        if self.protocol in BOE_HEADERS or (self.protocol is None and self._skipped >= MAX_FIRST_BYTES):
            return frames
        limit = len(buffer) if self.protocol else at + MAX_FIRST_BYTES
        headers = ((each.start(), PITCH) for each in _PITCH_START.finditer(buffer, at, limit))
        return merge([(at, PITCH)] * self._at_start, headers, () if self.protocol else frames)

    def _proves_boe(self, at: int) -> bool | None:
        buffer = self._buffer
        size = self._boe_size(at)
        if size == 0 or size > MAX_FIRST_BYTES:
            return False
        if size == _WAIT or at + size > len(buffer):
            return None
        frame, following = buffer[at : at + size], buffer[at + size : at + size + _START_SIZE]
        start = frame[:_START_SIZE]
        if not _is_known(frame):
            return following == start or (not following and self._at_start and at == 0)
        return start.startswith(following) or any(_decodes(each, frame) for each in _boe_dialects(BOE_VERSIONS[start]))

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


def _is_known(frame: bytes) -> bool:
    return direction_of(BOE_VERSIONS[frame[:_START_SIZE]], frame) is not None


def _pitch_size(buffer: bytes, at: int) -> int:
    if len(buffer) - at < blocks.HEADER_SIZE:
        return _WAIT
    size: int
    size, count, _, _ = blocks.HEADER.struct.unpack_from(buffer, at)
    return size if count * blocks.PREFIX_SIZE <= size - blocks.HEADER_SIZE <= count * blocks.MAX_MESSAGE_SIZE else 0
