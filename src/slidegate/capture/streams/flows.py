"""One conversation each: a TCP connection, a run of datagrams, or a plain stream. They append to a shared list."""

from collections.abc import Iterable, Iterator

from slidegate.capture.events import (
    IN,
    OPRA,
    OUT,
    PITCH,
    Chunk,
    Closed,
    Connection,
    Endpoint,
    Event,
    Frame,
    Opened,
    Problem,
    snapped,
)
from slidegate.capture.network import ACK, FIN, RST, SYN, Address, Segment
from slidegate.capture.streams.cutting import BOE_VERSIONS, Cutter, direction_of, is_block
from slidegate.capture.streams.tcp import Piece, Reassembler
from slidegate.wire import opra
from slidegate.wire.pitch.framing import HEADER, HEADER_SIZE


def _lost(size: int, source: Address) -> Problem:
    return Problem("lost bytes", f"{size} bytes from {Endpoint(*source)} are not in the capture")


class Flow:
    """`connection` is None until the flow has shown a protocol of ours."""

    def __init__(self, events: list[Event], numbers: Iterator[int]) -> None:
        self.connection: Connection | None = None
        self.packets = 0
        self._events = events
        self._numbers = numbers

    @property
    def held(self) -> int:
        """The bytes that wait for a missing segment."""
        return 0

    def stop_waiting(self) -> None:
        """Gives up on missing segments."""

    def close(self, time: int | None) -> None:
        if self.connection:
            self._events.append(Closed(time, self.connection))

    def _open(self, time: int | None, connection: Connection) -> Connection:
        self.connection = connection
        self._events.append(Opened(time, connection))
        return connection

    def _report(self, time: int | None, problem: Problem) -> None:
        self._events.append(problem._replace(time=time, connection=self.connection))


def _feed_in(data: bytes, missing: int) -> str | None:
    if opra.is_block(data + bytes(missing)):
        return OPRA
    sized = len(data) > HEADER_SIZE and HEADER.struct.unpack_from(data)[0] == len(data) + missing
    return PITCH if is_block(data, of_any_types=True) or (sized and direction_of(PITCH, data)) else None


class Datagrams(Flow):
    def add(self, segment: Segment) -> None:
        time, data, connection = segment.time, segment.payload, self.connection
        if connection is None and (protocol := _feed_in(data, segment.missing)):
            ends = Endpoint(*segment.destination), Endpoint(*segment.source)
            connection = self._open(time, Connection(next(self._numbers), protocol, "udp", *ends))
            if self.packets > 1:
                text = f"{self.packets - 1} before this one, between the same addresses, could not be read"
                self._report(time, Problem("skipped datagrams", text))
        if segment.missing and (connection or len(data) <= HEADER_SIZE + 1):
            self._report(time, snapped(segment.missing))
        if connection:
            self._events.append(Frame(time, connection, OUT, data))


class Stream(Flow):
    """Bytes without addresses. Both directions may be mixed, so each frame's type gives its own."""

    def __init__(self, events: list[Event], numbers: Iterator[int]) -> None:
        super().__init__(events, numbers)
        self._cutters = Cutter(mixed=True), Cutter(mixed=True)
        self._connections: dict[str, Connection] = {}

    def add(self, chunk: Chunk) -> None:
        cutter = self._cutters[chunk.side]
        if self.connection:
            cutter.protocol = self.connection.protocol
        for found in cutter.feed(chunk.data) if chunk.data else cutter.interrupt():
            assert cutter.protocol
            if isinstance(found, Problem):
                self._turn_to(cutter.protocol)
                self._report(None, found)
            else:
                protocol = PITCH if cutter.protocol == PITCH else BOE_VERSIONS[found[:2]]
                self._events.append(Frame(None, self._turn_to(protocol), direction_of(protocol, found), found))

    def close(self, time: int | None) -> None:
        for side in range(len(self._cutters)):
            self.add(Chunk(b"", side))
        self._events += [Closed(time, connection) for connection in self._connections.values()]

    def _turn_to(self, protocol: str) -> Connection:
        if protocol not in self._connections:
            self._connections[protocol] = self._open(None, Connection(next(self._numbers), protocol, "stream"))
        self.connection = self._connections[protocol]
        return self.connection


class _Half:
    def __init__(self, source: Address, destination: Address, first: int, from_start: bool) -> None:
        self.source = source
        self.destination = destination
        self.order = Reassembler(first, from_start)
        self.cutter = Cutter()
        self.acknowledged = 0  # by the peer's latest segment
        self.unreported: list[Problem] = []  # at most one: a loss from before the protocol was known


class Tcp(Flow):
    def __init__(self, events: list[Event], numbers: Iterator[int]) -> None:
        super().__init__(events, numbers)
        self._halves: dict[Address, _Half] = {}
        self._client: Address | None = None
        self._from_start = False
        self._closer: Address | None = None
        self._closed = False

    @property
    def held(self) -> int:
        held = 0
        for half in self._halves.values():
            held += half.order.held
        return held

    def servers(self) -> list[Endpoint]:
        """If it carried data, captured or not: the server's end, or both ends where nothing shows which that is."""
        halves = self._halves.values()
        half = next((each for each in halves if each.order.had_data(each.acknowledged)), None)
        return [Endpoint(*end) for end in (half.source, half.destination) if end != self._client] if half else []

    def is_over(self, segment: Segment) -> bool:
        """Whether this segment belongs to a later connection between the same ports."""
        half = self._halves.get(segment.source)
        if (segment.flags or 0) & SYN:
            return half.order.first != segment.sequence + 1 if half else self._closed
        if not self._closed or not segment.payload:
            return False
        return half is None or half.order.is_new(segment.sequence, len(segment.payload))

    def add(self, segment: Segment) -> None:
        time, source, destination, payload, missing, flags, sequence, acknowledged, first = segment
        assert flags is not None
        if self._closed:
            return
        if flags & RST:
            self._closer = self._closer or source
            self.close(time, reset=True)
            return
        if flags & SYN:
            sequence += 1
            self._from_start = self.connection is None
            self._client = self._client or (destination if flags & ACK else source)
        peer = self._halves.get(destination)
        if peer and flags & ACK:
            peer.acknowledged = acknowledged
            if peer.order.held:
                self._take(peer, peer.order.acknowledge(acknowledged))
        half = self._halves.get(source)
        if half is None:
            if not (payload or missing or flags & (SYN | FIN)):
                return
            first = sequence if first is None else first
            half = self._halves[source] = _Half(source, destination, first, bool(flags & SYN))
        if earlier := half.order.earlier(sequence, payload):
            cutter = Cutter(half.cutter.protocol)
            self._emit(time, half, cutter, cutter.feed(earlier.data) + cutter.interrupt())
            if earlier.lost and self.connection:
                self._report(time, _lost(earlier.lost, source))
        self._take(half, half.order.add(time, sequence, payload, missing, bool(flags & FIN)))
        if flags & FIN:
            self._closer = self._closer or source
        if self._closer and peer and peer.order.finished and half.order.finished:
            self.close(time)

    def stop_waiting(self) -> None:
        for half in self._halves.values():
            self._take(half, half.order.flush())

    def close(self, time: int | None, reset: bool = False) -> None:
        if self._closed:
            return
        self._closed = True
        self.stop_waiting()
        for half in self._halves.values():
            self._emit(time, half, half.cutter, self._cutter(half).interrupt())
        if self.connection:
            for half in self._halves.values():
                if half.acknowledged and (missing := half.order.missing_before(half.acknowledged)):
                    self._report(time, _lost(missing, half.source))
            by = None if self._closer is None else "client" if self._closer == self._client else "server"
            self._events.append(Closed(time, self.connection, by, reset))

    def _cutter(self, half: _Half) -> Cutter:
        if self.connection:
            half.cutter.protocol = self.connection.protocol
        return half.cutter

    def _take(self, half: _Half, pieces: Iterable[Piece]) -> None:
        for time, data, lost, cut in pieces:
            cutter = self._cutter(half)
            if lost:
                self._emit(time, half, cutter, cutter.interrupt())
                half.unreported = [_lost(lost, half.source)]
            self._emit(time, half, cutter, cutter.feed(data))
            if cut:
                self._emit(time, half, cutter, cutter.interrupt())
                self._report(time, snapped(cut))

    def _emit(self, time: int | None, half: _Half, cutter: Cutter, found: list[bytes | Problem]) -> None:
        connection = self.connection
        if connection is None:
            if not found:
                return
            assert cutter.protocol
            connection = self._announce(time, half, cutter.protocol, found)
        if half.unreported:
            self._report(time, half.unreported.pop())
        direction = IN if half.source == self._client else OUT
        for each in found:
            if isinstance(each, Problem):
                self._report(time, each._replace(direction=direction))
            else:
                self._events.append(Frame(time, connection, direction, each))

    def _announce(self, time: int | None, half: _Half, protocol: str, found: list[bytes | Problem]) -> Connection:
        if self._client is None:
            directions = (direction_of(protocol, each) for each in found if isinstance(each, bytes))
            # With neither a handshake nor a telling type, the higher port is likelier to be the client's.
            direction = next(filter(None, directions), IN if half.source[1] > half.destination[1] else OUT)
            self._client = half.source if direction == IN else half.destination
        server = half.destination if half.source == self._client else half.source
        ends = Endpoint(*self._client), Endpoint(*server)
        return self._open(time, Connection(next(self._numbers), protocol, "tcp", *ends, self._from_start))
