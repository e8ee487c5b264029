"""Puts one direction of a TCP connection back in order."""

from heapq import heappop, heappush
from typing import Final, NamedTuple

#: Waiting for a missing segment ends after this many bytes behind it, or this long on the capture's clock.
MAX_WAITING_BYTES: Final = 16 << 20
MAX_WAIT_NS: Final = 120 * 10**9

SPAN: Final = 1 << 32
_MAX_WINDOW: Final = 1 << 30
SEGMENT_COST: Final = 200  # what keeping a segment costs besides its bytes


class Piece(NamedTuple):
    """Bytes in order. `lost` bytes before them never appeared in the capture; `snapped` ones after them were cut."""

    time: int | None
    data: bytes
    lost: int = 0
    snapped: int = 0


class Reassembler:
    """Segments in, pieces out, each byte once. Positions count from `first`, and so do not wrap."""

    def __init__(self, first: int, from_start: bool) -> None:
        self.first = first
        self.held = 0
        self._next = 0
        self._earliest = -SPAN if from_start else 0
        self._end: int | None = None
        self._waiting: list[tuple[int, int, int | None, bytes, int]] = []
        self._arrivals = 0

    @property
    def finished(self) -> bool:
        return self._end is not None and self._next >= self._end

    def is_new(self, sequence: int, size: int) -> bool:
        return self._position(sequence) + size > self._next + 1  # a FIN takes one number

    def had_data(self, acknowledged: int) -> bool:
        """One byte does not count, since a keep-alive has as much. `acknowledged` is the peer's number, or 0."""
        return self._next > 1 or bool(acknowledged and self.missing_before(acknowledged))

    def missing_before(self, sequence: int) -> int:
        """How many bytes the capture lacks at the end of the stream, if the peer has all before `sequence`."""
        missing = self._position(sequence) - self._next
        return missing if self._end is None and 1 < missing < _MAX_WINDOW else 0  # a FIN takes one number

    def earlier(self, sequence: int, data: bytes) -> Piece | None:
        """Those of these bytes that lie before the point where a capture joined the stream, if not yet seen.

        Here `lost` counts those between them and that point.
        """
        at = self._position(sequence)
        if at >= self._earliest or len(data) <= 1:  # a keep-alive carries one old byte
            return None
        room, self._earliest = self._earliest - at, at
        return Piece(None, data[:room], max(0, room - len(data)))

    def add(self, time: int | None, sequence: int, data: bytes, snapped: int, fin: bool) -> list[Piece]:
        at = self._position(sequence)
        size = len(data) + snapped
        if fin:
            self._end = at + size
        if at == self._next and not self._waiting:
            self._next += size
            return [Piece(time, data, 0, snapped)] if size else []
        if at + size <= self._next or not (size or fin):
            return []
        self._arrivals += 1
        self.held += len(data) + SEGMENT_COST
        heappush(self._waiting, (at, self._arrivals, time, data, snapped))
        pieces = [piece._replace(time=time) for piece in self._drain()]
        while self._waiting and (self.held > MAX_WAITING_BYTES or elapsed(self._waiting[0][2], time) > MAX_WAIT_NS):
            pieces += self._skip()
        return pieces

    def acknowledge(self, sequence: int) -> list[Piece]:
        """The peer has every byte before `sequence`. What it has and the capture lacks will not be sent again."""
        pieces: list[Piece] = []
        while self._waiting and self._position(sequence) >= self._waiting[0][0]:
            pieces += self._skip()
        return pieces

    def flush(self) -> list[Piece]:
        """Stops waiting."""
        pieces: list[Piece] = []
        while self._waiting:
            pieces += self._skip()
        return pieces

    def _position(self, sequence: int) -> int:
        return self._next + (sequence - self.first - self._next + SPAN // 2) % SPAN - SPAN // 2

    def _skip(self) -> list[Piece]:
        at, _, time, _, _ = self._waiting[0]
        lost, self._next = at - self._next, at
        return [Piece(time, b"", lost), *self._drain()]

    def _drain(self) -> list[Piece]:
        pieces = []
        while self._waiting and self._waiting[0][0] <= self._next:
            at, _, time, data, snapped = heappop(self._waiting)
            self.held -= len(data) + SEGMENT_COST
            fresh = at + len(data) + snapped - self._next
            if fresh > 0:
                pieces.append(Piece(time, data[self._next - at :], 0, min(snapped, fresh)))
                self._next += fresh
        return pieces


def elapsed(since: int | None, now: int | None) -> int:
    return 0 if since is None or now is None else now - since
