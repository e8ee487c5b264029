"""Opens a file as vendors ship it: plain, compressed, or a zip archive of several."""

import bz2
import gzip
import io
import lzma
import re
import shutil
import sys
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO, Any, Final

from slidegate.capture.pcap import PCAP_MAGIC, PCAPNG_MAGIC
from slidegate.inputs.errors import InputError
from slidegate.inputs.text import encoding_of, printable, read_lines

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

MAX_WRAPPERS: Final = 4

_HEAD_BYTES: Final = 512
_BUFFER_BYTES: Final = 1 << 16
_ZIP: Final = (b"PK\x03\x04", b"PK\x05\x06")
_UNPACKERS: Final[dict[bytes, Callable[[IO[bytes]], Any]]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9]": bz2.open,
    rb"\xfd7zXZ": lzma.open,
    rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18": zstd.open,
}
_REFUSED: Final = {
    rb"\xd0\xcf\x11\xe0": "a workbook; save it as CSV",
    rb"DBN[\x01-\x09]": "Databento's binary encoding; convert it with dbn --csv --map-symbols",
    rb"PAR1": "a Parquet file; export it as CSV",
    rb"\s*(\[\s*)?\{\s*\"": "JSON; export it as CSV",
    rb"7z\xbc\xaf|\x04\x22\x4d\x18|(?s:.{257})ustar": "a 7z, lz4 or tar archive; unpack it first",
}
# What vendors put in an archive beside the data.
_NOT_DATA: Final = re.compile(r"/$|^__MACOSX/|(^|/)(\.|symbology)|read_?me|\.(json|pdf|md|html?|docx?|xlsx?)$", re.I)
_DAMAGE: Final = (EOFError, zlib.error, lzma.LZMAError, zstd.ZstdError, zipfile.BadZipFile, NotImplementedError)

#: Hears how many bytes of the stored file have been read.
Progress = Callable[[int], object]


class _Followed(io.FileIO):
    progress: Progress

    def readinto(self, buffer: Any) -> int | None:
        self.progress(self.tell())
        return super().readinto(buffer)


class Member:
    """One table or capture, which can be read more than once. `path` is set if it is a file of its own."""

    def __init__(self, name: str, stored: Callable[[], IO[bytes]], path: Path | None = None) -> None:
        self.name = name
        self.path = path
        self._stored = stored
        with self.opened() as file:
            self._head = file.read(_HEAD_BYTES)
        self.is_capture = self._head.startswith((*PCAP_MAGIC, PCAPNG_MAGIC))
        for magic, what in _REFUSED.items():
            if re.match(magic, self._head):
                raise InputError(f"{name}: this is {what}")
        if self._head.startswith(_ZIP):
            raise InputError(f"{name}: this is an archive inside another; unpack it first")

    @contextmanager
    def opened(self) -> Iterator[IO[bytes]]:
        with _explained(self.name), ExitStack() as stack:
            file: Any = stack.enter_context(self._stored())
            for _ in range(MAX_WRAPPERS):
                head = file.peek(_HEAD_BYTES)
                unpack = next((each for magic, each in _UNPACKERS.items() if re.match(magic, head)), None)
                if unpack is None:
                    break
                file = stack.enter_context(unpack(file))
            yield file

    def lines(self) -> Iterator[str]:
        with self.opened() as file:
            yield from read_lines(file, encoding_of(self._head), self.name)


def members_of(path: Path, name: str, progress: Progress) -> Iterator[Member]:
    def stored() -> IO[bytes]:
        raw = _Followed(path)
        raw.progress = progress
        return io.BufferedReader(raw, _BUFFER_BYTES)

    with _explained(name), stored() as file:
        if file.read(4) not in _ZIP:
            yield Member(name, stored, path)
            return
        archive = zipfile.ZipFile(file)
        if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
            raise InputError(f"{name}: this is a workbook; save it as CSV")
        for each in archive.infolist():
            if each.flag_bits & 1:
                raise InputError(f"{name}: the archive has a password; unpack it first")
            if not _NOT_DATA.search(each.filename):
                yield Member(f"{name}/{printable(each.filename)}", partial(archive.open, each))


@contextmanager
def on_disk(path: Path) -> Iterator[Path]:
    """The file itself or, since a pipe can be read only once, a copy."""
    with ExitStack() as stack:
        with _explained(str(path)):
            if path.is_fifo():
                with path.open("rb") as pipe:
                    path = stack.enter_context(copied(pipe))
            elif path.is_char_device():
                raise InputError(f"{path}: this is a device, not a file")
        yield path


@contextmanager
def copied(file: IO[bytes]) -> Iterator[Path]:
    with TemporaryDirectory(prefix="slidegate-") as folder:
        with (path := Path(folder, "away")).open("wb") as copy:
            shutil.copyfileobj(file, copy)
        yield path


@contextmanager
def _explained(name: str) -> Iterator[None]:
    try:
        yield
    except (OSError, *_DAMAGE) as error:
        cause = getattr(error, "strerror", None) or f"it is cut off or damaged ({printable(str(error))})"
        raise InputError(f"{name}: {cause}") from None
