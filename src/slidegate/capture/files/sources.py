"""Tells from its first bytes what a file is, and unwraps it down to packets or a plain stream."""

import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any, Final

from slidegate.capture.events import Chunk, Comment, Packet, Problem
from slidegate.capture.files.compression import Damage, compression_of, gather, unpacked
from slidegate.capture.files.hexdump import read_hex
from slidegate.capture.pcap import PCAP_MAGIC, PCAPNG_MAGIC, NotACapture, read_captures
from slidegate.inputs.text import encoding_of
from slidegate.wire.frames.framing import BOE2_HEADER, BOE3_HEADER

CHUNK_BYTES: Final = 1 << 16
MAX_WRAPPERS: Final = 4

_SNIFF_BYTES: Final = 512
_CONTAINERS: Final = (*PCAP_MAGIC, PCAPNG_MAGIC)
_BOE_STARTS: Final = BOE2_HEADER.start, BOE3_HEADER.start
_CONTROLS: Final = re.compile("[\0-\x08\x0e-\x19\x1c-\x1f]")
_UNPACK: Final = "; unpack it first"
_CONVERT: Final = " capture; convert it with editcap -F pcapng"
_REFUSED: Final = {
    b"\x04\x22\x4d\x18": f"compressed with lz4{_UNPACK}",
    b"PK\x03\x04": f"a zip archive{_UNPACK}",
    b"7z\xbc\xaf": f"a 7z archive{_UNPACK}",
    b"snoop\0": f"a snoop{_CONVERT}",
    b"GMBU": f"a Network Monitor{_CONVERT}",
}

Item = Packet | Chunk | Comment | Problem


class _Pipe(io.RawIOBase):
    """A file that reads from pieces of bytes."""

    def __init__(self, pieces: Iterable[bytes]) -> None:
        self._pieces = filter(None, pieces)
        self._rest = memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        rest = self._rest or memoryview(next(self._pieces, b""))
        size = min(len(rest), len(buffer))
        buffer[:size] = rest[:size]
        self._rest = rest[size:]
        return size


class Source:
    """The packets and chunks of one file, which arrives in pieces. `formats` lists its wrappers, outermost first."""

    def __init__(self, pieces: Iterator[bytes]) -> None:
        self.formats: list[str] = []
        self._pieces = pieces
        self._damage: Problem | None = None

    def __iter__(self) -> Iterator[Item]:
        yield from self._read(self._pieces)
        if self._damage:
            yield self._damage

    def _read(self, pieces: Iterator[bytes]) -> Iterator[Item]:
        head = gather(b"", pieces, len(PCAPNG_MAGIC))
        if not _is_file(head) and not head.startswith(_BOE_STARTS):  # those need no more, so a live pipe starts at once
            head = gather(head, pieces, _SNIFF_BYTES)
        if not head:
            raise NotACapture(self._damage.text if self._damage else "it is empty")
        if len(self.formats) > MAX_WRAPPERS:
            raise NotACapture(f"it is wrapped more than {MAX_WRAPPERS} times")
        pieces = chain([head], pieces)
        file = io.BufferedReader(_Pipe(pieces), CHUNK_BYTES)
        if head.startswith(_CONTAINERS):
            self.formats.append("pcapng" if head.startswith(PCAPNG_MAGIC) else "pcap")
            return read_captures(file)
        if compression := compression_of(head):
            self.formats.append(compression)
            return self._read(self._unpacked(pieces))
        _refuse_by_name(head)
        encoding = encoding_of(head)
        if not head.startswith(_BOE_STARTS) and not _CONTROLS.search(head[:_SNIFF_BYTES].decode(encoding, "replace")):
            self.formats.append("hex dump")
            return self._dumped(read_hex(io.TextIOWrapper(file, encoding, "replace")))
        self.formats.append("raw stream")
        return map(Chunk, pieces)

    def _unpacked(self, pieces: Iterator[bytes]) -> Iterator[bytes]:
        try:
            yield from unpacked(pieces, _CONTAINERS)
        except Damage as damage:
            self._damage = Problem("damaged file", str(damage))

    def _dumped(self, items: Iterator[Item]) -> Iterator[Item]:
        """A dump's own items or, where it is the dump of a capture file, that file's."""
        first = next(items, None)
        if first is None:
            return items
        items = chain([first], items)
        if isinstance(first, Chunk) and _is_file(first.data):
            return self._read(self._dumped_file(items))
        return items

    def _dumped_file(self, items: Iterator[Item]) -> Iterator[bytes]:
        for item in items:
            if isinstance(item, Problem):
                self._damage = item._replace(text=f"{item.text}; nothing after it can be read")
                return
            if not isinstance(item, Comment):
                yield item.data


def _is_file(head: bytes) -> bool:
    return head.startswith(_CONTAINERS) or compression_of(head) is not None


def _refuse_by_name(head: bytes) -> None:
    for magic, what in _REFUSED.items():
        if head.startswith(magic):
            raise NotACapture(f"it is {what}")
    if head[257:262] == b"ustar":
        raise NotACapture(f"it is a tar archive{_UNPACK}")
