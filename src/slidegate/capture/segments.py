"""The TCP segments and UDP datagrams of a capture, which may be several files."""

from collections import Counter
from collections.abc import Iterator, Sequence
from heapq import heappop, heapreplace
from itertools import chain
from typing import Final

from slidegate.capture.events import Chunk, Comment, Packet, Problem
from slidegate.capture.files.paths import File
from slidegate.capture.files.sources import Source
from slidegate.capture.layers.fragments import Fragments
from slidegate.capture.layers.headers import BY_LINK_TYPE
from slidegate.capture.layers.ip import segment_in
from slidegate.capture.network import Segment
from slidegate.capture.pcap import NotACapture
from slidegate.inputs.errors import InputError

#: A damaged file can show every EtherType there is. Beyond this many kinds of problem, the rest share one name.
MAX_KINDS: Final = 32

Item = Segment | Chunk | Comment | Problem


class Segments:
    """Iterate once. `packets` counts those read so far, and `bystanders` those that hold neither TCP nor UDP.

    `formats` has, for each file that was opened, its wrappers from the outside in.
    """

    def __init__(self, files: Sequence[File]) -> None:
        self.packets = 0
        self.bystanders: Counter[str] = Counter()
        self.formats: list[list[str]] = []
        self._files = files
        self._fragments = Fragments()
        self._kinds: set[str] = set()

    def __iter__(self) -> Iterator[Item]:
        if self._files[0].start is None:
            yield from chain.from_iterable(map(self._read, self._files))
        else:
            yield from self._by_time()
        self._fragments.stop_waiting()
        yield from self._fragments.problems

    def _by_time(self) -> Iterator[Item]:
        """Files that overlap, as those of two taps do, are merged. None is opened before its time."""
        heap: list[tuple[int, int, Item | None, Iterator[Item]]]
        heap = [(file.start or 0, rank, None, self._read(file)) for rank, file in enumerate(self._files)]
        while heap:
            time, rank, item, rest = heap[0]
            if item is not None:
                yield item
            item = next(rest, None)
            if item is None:
                heappop(heap)
            else:
                heapreplace(heap, (getattr(item, "time", None) or time, rank, item, rest))

    def _read(self, file: File) -> Iterator[Item]:
        source, fragments = Source(file.pieces), self._fragments
        self.formats.append(source.formats)
        where = f"{file.name}: " * (len(self._files) > 1)
        packets = unlinked = chunks = link_type = 0
        try:
            for item in source:
                if not isinstance(item, Packet):
                    chunks += isinstance(item, Chunk) and bool(item.data)
                    yield item._replace(text=where + item.text) if isinstance(item, Problem) else item
                    continue
                packets += 1
                self.packets += 1
                found = segment_in(item, fragments)
                if fragments.problems:
                    yield from fragments.problems
                    fragments.problems.clear()
                if isinstance(found, Segment):
                    yield found
                elif isinstance(found, str):
                    self.bystanders[found] += 1
                elif found is not None:
                    if item.link_type not in BY_LINK_TYPE:
                        unlinked, link_type = unlinked + 1, item.link_type
                    yield Problem(self._kind(found.kind), f"{where}packet {packets}: {found.text}", found.time)
        except NotACapture as error:
            raise InputError(f"{file.name}: {error}") from None
        if packets and unlinked == packets:
            raise InputError(f"{file.name}: link type {link_type} is not Ethernet, Linux cooked, loopback or raw IP")
        if not packets and not chunks and not source.formats[-1].startswith("pcap"):
            raise no_messages(file.name, source.formats)

    def _kind(self, kind: str) -> str:
        if len(self._kinds) < MAX_KINDS:
            self._kinds.add(kind)
        return kind if kind in self._kinds else "other unopened packet"


def no_messages(name: str, formats: list[str]) -> InputError:
    found = "text" if formats[-1] == "hex dump" else "binary data"
    wanted = "a pcap or pcapng capture, a raw BOE or PITCH stream, or a hex dump"
    return InputError(f"{name}: it is {found} with no BOE or PITCH message in it; give {wanted}")
