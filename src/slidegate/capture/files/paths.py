"""The files of one capture."""

import os
import sys
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from select import select
from typing import Final

from slidegate.capture.events import Chunk, Packet
from slidegate.capture.files.sources import CHUNK_BYTES, Source
from slidegate.capture.pcap import NotACapture
from slidegate.inputs.errors import InputError
from slidegate.inputs.text import printable

#: Standard input counts as live when nothing comes for this long.
_PAUSE_S: Final = 0.25

Path = str | os.PathLike[str]
Paths = Path | Sequence[Path]


@dataclass
class File:
    """`name` is as errors show it. `start` is the time of its first packet, where the files are read by time.

    `paused` says whether more bytes may be long in coming.
    """

    name: str
    pieces: Iterator[bytes]
    start: int | None = None
    paused: Callable[[], bool] = lambda: False


def files_at(paths: Paths) -> list[File]:
    """Each is opened when its first bytes are wanted. "-" is standard input.

    Several captures are put in order of time, since a shell lists `day.pcap10` before `day.pcap2`. If one of them is a
    pipe, or has no times, they stay in the order given.
    """
    listed = [paths] if isinstance(paths, (str, os.PathLike)) else paths
    if not listed:
        raise InputError("name at least one capture")
    if listed.count("-") > 1:
        raise InputError("standard input can be read only once")
    files = [File(_name(path), _pieces(path)) for path in listed]
    if "-" in listed:
        files[listed.index("-")].paused = _input_paused
    elif len(files) > 1 and all(
        os.path.isfile(path) or os.path.isdir(path) or not os.path.exists(path) for path in listed
    ):
        starts = [_start(path) for path in listed]
        if None not in starts:
            for file, start in zip(files, starts, strict=True):
                file.start = start
            files.sort(key=lambda file: file.start or 0)
    return files


def _name(path: Path) -> str:
    name = "standard input" if path == "-" else os.fsdecode(path)
    return name if name.isprintable() else printable(name)


def _pieces(path: Path) -> Generator[bytes, None, None]:
    try:
        with open(sys.stdin.fileno() if path == "-" else path, "rb", buffering=0, closefd=path != "-") as file:
            while piece := file.read(CHUNK_BYTES):
                yield piece
    except OSError as error:
        raise InputError(f"{_name(path)}: {error.strerror}") from None


def _start(path: Path) -> int | None:
    """0 for a file without packets. What is wrong with a file is said when it is read."""
    with closing(_pieces(path)) as pieces, suppress(NotACapture):
        for item in Source(pieces):
            if isinstance(item, (Packet, Chunk)):
                return item.time if isinstance(item, Packet) else None
    return 0


def _input_paused() -> bool:
    try:
        return not select([sys.stdin], [], [], _PAUSE_S)[0]
    except OSError:  # Windows cannot wait for a pipe
        return True
