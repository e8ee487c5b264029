"""A port's sequenced messages on one matching unit, kept for replay."""

import logging
from array import array
from io import BytesIO
from tempfile import TemporaryFile
from typing import IO, Final

from librt.strings import BytesWriter, read_u16_le, write_u16_le

log = logging.getLogger("slidegate")

BLOCK_MESSAGES: Final = 256
SPOOL_MEMORY_BYTES: Final = 1024 * 1024


class Spool:
    """Blocks of old messages, for all streams of a unit: in memory up to a bound, then in a temporary file."""

    def __init__(self) -> None:
        self._memory: BytesIO | None = BytesIO()
        self._file: IO[bytes] = self._memory
        self._end = 0
        self._warned = False

    def write(self, block: bytes) -> int:
        at = self._end
        self._file.seek(at)
        self._end += self._file.write(block)
        if self._memory is not None and self._end > SPOOL_MEMORY_BYTES:
            self._move_to_file(self._memory)
        return at

    def _move_to_file(self, memory: BytesIO) -> None:
        try:
            self._file = TemporaryFile()  # noqa: SIM115 - it lives as long as the exchange
        except OSError as error:
            # A flood of connections can hold every descriptor for a while. The next block tries again.
            if not self._warned:
                self._warned = True
                log.warning("replay history stays in memory until a temporary file can be opened: %s", error)
        else:
            self._file.write(memory.getvalue())
            self._memory = None

    def read(self, at: int, size: int) -> bytes:
        self._file.seek(at)
        return self._file.read(size)

    def close(self) -> None:
        self._file.close()


class Stream:
    """Each frame is kept behind its length."""

    def __init__(self, spool: Spool) -> None:
        self.sequence = 0
        self._spool = spool
        self._recent = BytesWriter()
        self._offsets = array("q")
        self._sizes = array("q")

    def append(self, frame: bytes) -> None:
        """Keeps the frame that was built with `sequence + 1`."""
        self.sequence += 1
        write_u16_le(self._recent, len(frame))
        self._recent.write(frame)
        if not self.sequence % BLOCK_MESSAGES:
            self._offsets.append(self._spool.write(self._recent.getvalue()))
            self._sizes.append(len(self._recent))
            self._recent.truncate(0)

    def after(self, sequence: int) -> list[bytes]:
        """The next messages after that one: up to a block of them, and none only at the end."""
        block, skipped = divmod(sequence, BLOCK_MESSAGES)
        spooled = block < len(self._offsets)
        data = self._spool.read(self._offsets[block], self._sizes[block]) if spooled else self._recent.getvalue()
        frames = []
        at = 0
        while at < len(data):
            start = at + 2
            at = start + int(read_u16_le(data, at))
            if skipped <= 0:
                frames.append(data[start:at])
            skipped -= 1
        return frames
