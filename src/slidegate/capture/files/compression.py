"""gzip, zstd, xz and bzip2, unpacked piece by piece.

The libraries' file readers are not used, since some of them pass over whatever follows the compressed data.
"""

import bz2
import lzma
import re
import sys
import zlib
from collections.abc import Callable, Generator, Iterator
from typing import Final, Protocol

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

#: What `zstd --long=31` needs, and more than `xz -9` does.
MAX_WINDOW_BITS: Final = 31
MAGIC_BYTES: Final = 6

_PIECE_BYTES: Final = 1 << 16
_MAGIC: Final = re.compile(
    rb"(?P<gzip>\x1f\x8b\x08)|(?P<zstd>\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18)|(?P<xz>\xfd7zXZ\0)|(?P<bzip2>BZh[1-9])"
)


class Damage(Exception):
    """Nothing more can be unpacked."""


class _Unpacker(Protocol):
    @property
    def eof(self) -> bool: ...
    @property
    def unused_data(self) -> bytes: ...
    def decompress(self, data: bytes, /, max_length: int) -> bytes: ...


_UNPACKERS: Final[dict[str, Callable[[], _Unpacker]]] = {
    "gzip": lambda: zlib.decompressobj(16 + zlib.MAX_WBITS),
    "zstd": lambda: zstd.ZstdDecompressor(options={zstd.DecompressionParameter.window_log_max: MAX_WINDOW_BITS}),
    "xz": lambda: lzma.LZMADecompressor(memlimit=1 << MAX_WINDOW_BITS),
    "bzip2": bz2.BZ2Decompressor,
}


def compression_of(head: bytes) -> str | None:
    found = _MAGIC.match(head)
    return found.lastgroup if found else None


def gather(head: bytes, pieces: Iterator[bytes], size: int) -> bytes:
    """`head`, and as many pieces after it as make `size` bytes."""
    while len(head) < size and (piece := next(pieces, b"")):
        head += piece
    return head


def unpacked(pieces: Iterator[bytes], plain: tuple[bytes, ...]) -> Iterator[bytes]:
    """Compressed files, one after another. A last one that is not compressed must start with one of `plain`."""
    data, name = b"", ""
    while data := gather(data, pieces, MAGIC_BYTES):
        if following := compression_of(data):
            name = following
            data = yield from _member(name, data, pieces)
        elif data.startswith(plain):
            yield data
            yield from pieces
            return
        elif data.startswith(b"\0"):  # padding
            data = data.lstrip(b"\0")
        else:
            raise Damage(f"its {name} data is followed by something else")


def _member(name: str, data: bytes, pieces: Iterator[bytes]) -> Generator[bytes, None, bytes]:
    """Returns the bytes that were read beyond its end."""
    unpacker = _UNPACKERS[name]()
    while True:
        try:
            piece = unpacker.decompress(data, _PIECE_BYTES)
        except (zlib.error, zstd.ZstdError, lzma.LZMAError, OSError):
            raise Damage(f"its {name} data is corrupt") from None
        if piece:
            yield piece
        if unpacker.eof:
            return unpacker.unused_data
        data = getattr(unpacker, "unconsumed_tail", b"")  # the others keep what they have not used
        if not (piece or data) and not (data := next(pieces, b"")):
            raise Damage(f"its {name} data is cut off")
