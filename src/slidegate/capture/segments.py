"""The TCP segments and UDP datagrams of a capture, which may be several files."""

from collections.abc import Iterator, Sequence

from slidegate.capture.events import Chunk, Packet, Problem
from slidegate.capture.files.paths import File
from slidegate.capture.files.sources import Source
from slidegate.capture.network import LINK_TYPES, Segment, segment_in
from slidegate.capture.pcap import NotACapture
from slidegate.inputs.errors import InputError


class Segments:
    """Iterate once. `time` is that of the latest packet."""

    def __init__(self, files: Sequence[File]) -> None:
        self.time: int | None = None
        self._files = files

    def __iter__(self) -> Iterator[Segment | Chunk | Problem]:
        for name, pieces in self._files:
            try:
                for item in Source(pieces):
                    if not isinstance(item, Packet):
                        yield item
                    elif item.link_type not in LINK_TYPES:
                        yield Problem("unknown link type", f"link type {item.link_type}", item.time)
                    elif (segment := segment_in(item)) is not None:
                        self.time = item.time
                        yield segment
            except NotACapture as error:
                raise InputError(f"{name}: {error}") from None
