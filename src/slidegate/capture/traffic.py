"""A capture as a stream of events: connections opening, their frames in order, their ends, and problems.

    for event in read_traffic("session.pcap"):
        if isinstance(event, Frame) and event.direction == IN: ...

The file is read once, as the events are taken, in memory that does not grow with it.
"""

import os
import sys
from collections import OrderedDict
from collections.abc import Iterator
from itertools import count
from typing import Final

from slidegate.capture.events import Chunk, Event, Packet, Problem
from slidegate.capture.files.sources import CHUNK_BYTES, Source
from slidegate.capture.network import LINK_TYPES, Address, Segment, segment_in
from slidegate.capture.pcap import NotACapture
from slidegate.capture.streams.flows import Datagrams, Flow, Stream, Tcp
from slidegate.inputs.errors import InputError
from slidegate.inputs.text import printable

#: Beyond this many conversations, the one that has been quiet longest is closed.
MAX_FLOWS: Final = 32768
#: Bytes that wait for missing segments, over all connections.
MAX_HELD_BYTES: Final = 64 << 20

_WANTED: Final = "a pcap or pcapng capture, a raw BOE or PITCH stream, or a hex dump"


def read_traffic(path: str | os.PathLike[str]) -> "Traffic":
    """The events of a file, or of standard input for "-". Iterating raises InputError if it is nothing that we read."""
    name = "standard input" if path == "-" else os.fsdecode(path)
    name = name if name.isprintable() else printable(name)
    return Traffic(_pieces(path, name), name)


def _pieces(path: str | os.PathLike[str], name: str) -> Iterator[bytes]:
    try:
        with open(sys.stdin.fileno() if path == "-" else path, "rb", buffering=0, closefd=path != "-") as file:
            while piece := file.read(CHUNK_BYTES):
                yield piece
    except OSError as error:
        raise InputError(f"{name}: {error.strerror}") from None


class Traffic:
    """Iterate once. `packets` counts those read so far, and `other_packets`, at the end, those of other protocols."""

    def __init__(self, pieces: Iterator[bytes], name: str) -> None:
        self.name = name
        self.packets = 0
        self.other_packets = 0
        self._source = Source(pieces)
        self.formats = self._source.formats
        self._events: list[Event] = []
        self._numbers = count(1)
        self._flows: OrderedDict[tuple[bool, Address, Address], Tcp | Datagrams] = OrderedDict()
        self._stream = Stream(self._events, self._numbers)
        self._held = 0
        self._time: int | None = None
        self._unreadable = 0
        self._link_types: set[int] = set()  # those that we cannot read

    def __iter__(self) -> Iterator[Event]:
        events = self._events
        try:
            for item in self._source:
                if isinstance(item, Packet):
                    self._take(item)
                elif isinstance(item, Chunk):
                    self._stream.add(item)
                else:
                    events.append(item)
                yield from events
                events.clear()
        except NotACapture as error:
            raise InputError(f"{self.name}: {error}") from None
        while self._flows:
            self._retire(self._flows.popitem(last=False)[1])
            yield from events
            events.clear()
        self._stream.close(None)
        yield from events
        self._refuse_if_unread()

    def _refuse_if_unread(self) -> None:
        if self.packets and self._unreadable == self.packets:
            raise InputError(f"{self.name}: {_unknown_link(min(self._link_types))}")
        if not self.packets and not self._stream.connection and not self.formats[-1].startswith("pcap"):
            found = "text" if self.formats[-1] == "hex dump" else "binary data"
            raise InputError(f"{self.name}: it is {found} with no BOE or PITCH message in it; give {_WANTED}")

    def _take(self, packet: Packet) -> None:
        self.packets += 1
        self._time = packet.time
        if packet.link_type not in LINK_TYPES:
            self._unreadable += 1
            self.other_packets += 1
            if packet.link_type not in self._link_types:
                self._link_types.add(packet.link_type)
                self._events.append(Problem("unknown link type", _unknown_link(packet.link_type), packet.time))
            return
        segment = segment_in(packet)
        if segment is None:
            self.other_packets += 1
        elif isinstance(segment, Problem):
            self._events.append(segment._replace(text=f"packet {self.packets}: {segment.text}"))
        else:
            self._route(segment)

    def _route(self, segment: Segment) -> None:
        flows, source, destination = self._flows, segment.source, segment.destination
        is_tcp = segment.flags is not None
        key = (is_tcp, destination, source) if is_tcp and destination < source else (is_tcp, source, destination)
        flow = flows.get(key)
        if flow is None or (isinstance(flow, Tcp) and flow.is_over(segment)):
            if flow is not None:
                self._retire(flow)
            elif len(flows) >= MAX_FLOWS:
                self._retire(flows.popitem(last=False)[1])
            flow = flows[key] = (Tcp if is_tcp else Datagrams)(self._events, self._numbers)
        flows.move_to_end(key)
        flow.packets += 1
        before = flow.held if self._held else 0
        flow.add(self._time, segment)
        self._held += flow.held - before
        if self._held > MAX_HELD_BYTES:
            for each in flows.values():
                each.stop_waiting()
            self._held = 0

    def _retire(self, flow: Flow) -> None:
        self._held -= flow.held
        flow.close(self._time)
        if flow.connection is None:
            self.other_packets += flow.packets


def _unknown_link(link_type: int) -> str:
    return f"link type {link_type} is not Ethernet, Linux cooked, loopback or raw IP"
