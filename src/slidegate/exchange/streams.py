"""A port's sequenced messages on one matching unit, kept for replay."""

import logging
from array import array
from tempfile import TemporaryFile
from typing import IO, Final

from librt.strings import BytesWriter, read_u16_le, write_u16_le

from slidegate.inputs.errors import InputError

log = logging.getLogger("slidegate")

BLOCK_MESSAGES: Final = 256
SPOOL_MEMORY_BYTES: Final = 1024 * 1024
MAX_MEMORY_BYTES: Final = 64 * 1024 * 1024


class Spool:
    """Blocks of old messages, for all streams of a unit: the newest in memory, and the rest in a temporary file.

    A full folder or a lack of descriptors may pass, so memory takes up to `most_bytes` while the file takes nothing.
    """

    def __init__(self, most_bytes: int = MAX_MEMORY_BYTES) -> None:
        self._most_bytes = most_bytes
        self._file: IO[bytes] | None = None
        self._filed = 0
        self._memory = bytearray()
        self._file_at = SPOOL_MEMORY_BYTES

    def write(self, block: bytes) -> int:
        at = self._filed + len(self._memory)
        self._memory.extend(block)
        if len(self._memory) > self._file_at:
            try:
                self._move_to_file()
            except OSError as error:
                self._keep_in_memory(error)
        return at

    def _move_to_file(self) -> None:
        if self._file is None:
            self._file = TemporaryFile(buffering=0)  # noqa: SIM115 - it lives as long as the exchange
        self._file.seek(self._filed)
        written = 0
        while written < len(self._memory):
            written += self._file.write(self._memory[written:])
        self._filed += written
        self._memory, self._file_at = bytearray(), SPOOL_MEMORY_BYTES

    def _keep_in_memory(self, error: OSError) -> None:
        cause = f"the temporary folder cannot take it ({error.strerror})"
        if len(self._memory) > self._most_bytes:
            raise InputError(
                f"replay history has outgrown {self._most_bytes >> 20} MiB of memory, and {cause};"
                " free some space, or set TMPDIR to another folder"
            ) from None
        if self._file_at == SPOOL_MEMORY_BYTES:
            log.warning("replay history stays in memory, up to %d MiB: %s", self._most_bytes >> 20, cause)
        self._file_at = len(self._memory) + SPOOL_MEMORY_BYTES

    def read(self, at: int, size: int) -> bytes:
        if self._file is None or at >= self._filed:
            return bytes(self._memory[at - self._filed : at - self._filed + size])
        self._file.seek(at)
        return self._file.read(size)

    def close(self) -> None:
        if self._file is not None:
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
