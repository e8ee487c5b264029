"""A capture as a stream of events: connections opening, their frames in order, their ends, and problems.

    traffic = read_traffic(["day.pcap", "day.pcap1"])
    for event in traffic:
        if isinstance(event, Frame) and event.direction == IN: ...
    if traffic.unread: ...  # such as {"unknown EtherType 0x1234": 2, "lost bytes": 1}

The files are read once, as the events are taken, in memory that does not grow with them.
"""

from collections import Counter, OrderedDict
from collections.abc import Callable, Iterator, Sequence
from itertools import count
from typing import Final

from slidegate.capture.events import BOE, BOE3, Chunk, Comment, Endpoint, Event, Problem
from slidegate.capture.files.paths import File, Paths, files_at
from slidegate.capture.network import Address, Segment
from slidegate.capture.segments import Segments, no_messages
from slidegate.capture.streams.flows import Datagrams, Flow, Stream, Tcp
from slidegate.capture.streams.starts import with_starts

#: Beyond this many conversations, the one that has been quiet longest is closed.
MAX_FLOWS: Final = 32768
#: Bytes that wait for missing segments, over all connections.
MAX_HELD_BYTES: Final = 64 << 20


def read_traffic(paths: Paths, on_comment: Callable[[Comment], object] | None = None) -> "Traffic":
    """The events of one file or several; "-" is standard input. Connections go on from one file to the next.

    Iterating raises InputError at a file that is nothing we read. `on_comment` is given each pcapng comment, after the
    events of the packets before it.
    """
    return Traffic(files_at(paths), on_comment)


class Traffic:
    """Iterate once. The counts are complete at the end.

    `unread` counts every Problem by its kind: if it is empty, the capture was read whole. A Problem without a
    connection may have hidden part of any session. `bystanders` counts, by name, the packets that were opened and are
    of other protocols, such as "ARP" and "other TCP". They are no problem.

    `on_not_boe` hears of each TCP connection that had data and no BOE, by the ends that may be its server.
    """

    def __init__(self, files: Sequence[File], on_comment: Callable[[Comment], object] | None = None) -> None:
        self._files = files
        self._segments = Segments(files)
        self.unread: Counter[str] = Counter()
        self.bystanders = self._segments.bystanders
        self.formats = self._segments.formats
        self.on_not_boe: Callable[[list[Endpoint]], object] | None = None
        self._on_comment = on_comment
        self._events: list[Event] = []
        self._numbers = count(1)
        self._flows: OrderedDict[tuple[bool, Address, Address], Tcp | Datagrams] = OrderedDict()
        self._stream = Stream(self._events, self._numbers)
        self._held = 0
        self._time: int | None = None

    @property
    def name(self) -> str:
        """As errors and reports show it. A caller that made a copy of one file may set it."""
        first, others = self._files[0].name, len(self._files) - 1
        return f"{first} and {others} more" if others else first

    @name.setter
    def name(self, name: str) -> None:
        if len(self._files) == 1:
            self._files[0].name = name

    @property
    def packets(self) -> int:
        return self._segments.packets

    def __iter__(self) -> Iterator[Event]:
        events = self._events
        for _ in self._steps():
            for event in events:
                if isinstance(event, Problem):
                    self.unread[event.kind] += 1
                yield event
            events.clear()

    def _steps(self) -> Iterator[None]:
        """Each step may add to `_events`."""
        loose = 0  # bytes that came without packets
        for item in with_starts(self._segments, lambda: any(file.paused() for file in self._files)):
            if isinstance(item, Segment):
                self._route(item)
            elif isinstance(item, Chunk):
                loose += len(item.data)
                self._stream.add(item)
            elif isinstance(item, Problem):
                self._events.append(item)
            elif self._on_comment:
                self._on_comment(item)
            yield
        while self._flows:
            self._retire(self._flows.popitem(last=False)[1])
            yield
        self._stream.close(None)
        yield
        if not loose or self._stream.connection:
            return
        if self.packets and len(self._files) == 1:
            self._events.append(Problem("skipped bytes", f"{loose} bytes of the dump are neither packets nor messages"))
            yield
            return
        for file, formats in zip(self._files, self.formats, strict=True):
            if not formats[-1].startswith("pcap"):
                raise no_messages(file.name, formats)

    def _route(self, segment: Segment) -> None:
        self._time = segment.time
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
        flow.add(segment)
        self._held += flow.held - before
        if self._held > MAX_HELD_BYTES:
            for each in flows.values():
                each.stop_waiting()
            self._held = 0

    def _retire(self, flow: Flow) -> None:
        self._held -= flow.held
        flow.close(self._time)
        is_boe = flow.connection is not None and flow.connection.protocol in (BOE, BOE3)
        if self.on_not_boe and isinstance(flow, Tcp) and not is_boe and (servers := flow.servers()):
            self.on_not_boe(servers)
        if flow.connection is None:
            self.bystanders["other TCP" if isinstance(flow, Tcp) else "other UDP"] += flow.packets
