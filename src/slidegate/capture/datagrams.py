"""The UDP datagrams of a capture, whatever they carry, in memory that does not grow with it."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from slidegate.capture.events import Endpoint, Problem, snapped
from slidegate.capture.files.paths import Paths, files_at
from slidegate.capture.network import Segment
from slidegate.capture.segments import Segments


class Datagram(NamedTuple):
    time_ns: int | None  # None where the file has no times, as in a hex dump
    source: Endpoint
    destination: Endpoint
    payload: bytes


def read_datagrams(
    paths: Paths,
    on_problem: Callable[[Problem], object] = lambda problem: None,
    on_bytes: Callable[[int], object] = lambda size: None,
) -> Iterator[Datagram]:
    """The whole datagrams of one file or several, in order. Raises InputError for a file that cannot be read at all.

    `on_problem` hears of each packet that could not be opened or was cut short; such a datagram is not yielded.
    `on_bytes` hears the size of each piece read from the files as they are stored, for showing progress.
    """

    def counted(pieces: Iterator[bytes]) -> Iterator[bytes]:
        for piece in pieces:
            on_bytes(len(piece))
            yield piece

    files = files_at(paths)
    for file in files:
        file.pieces = counted(file.pieces)
    for item in Segments(files):
        if isinstance(item, Problem):
            on_problem(item)
        elif isinstance(item, Segment) and item.flags is None:
            if item.missing:
                on_problem(snapped(item.missing, item.time))
            else:
                yield Datagram(item.time, Endpoint(*item.source), Endpoint(*item.destination), item.payload)
