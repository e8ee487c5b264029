"""Finds where a TCP stream starts when its SYN was not captured: its first segment in the file may not be its first.

Everything is held back for a little after such a segment, so that all connections keep their order.
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import Final

from slidegate.capture.events import Chunk
from slidegate.capture.network import RST, SYN, Address, Segment
from slidegate.capture.segments import Item
from slidegate.capture.streams.tcp import MAX_WAITING_BYTES, SEGMENT_COST, SPAN, elapsed

#: An earlier segment is looked for among this many of the same direction, this long, and in this many bytes.
MAX_SEGMENTS: Final = 32
MAX_LOOK_NS: Final = 10**9
MAX_LOOK_BYTES: Final = 4 << 20
_MAX_DIRECTIONS: Final = 1 << 17

_Direction = tuple[Address, Address]


class _Start:
    def __init__(self, segment: Segment) -> None:
        self.segment = segment
        self.before = 0  # how many bytes before the segment the stream starts
        self.segments = 0

    def meet(self, later: Segment) -> None:
        self.segments = MAX_SEGMENTS if (later.flags or 0) & (SYN | RST) else self.segments + 1
        before = (self.segment.sequence - later.sequence) % SPAN
        if later.payload and self.before < before <= MAX_WAITING_BYTES:
            self.before = before


def with_starts(items: Iterable[Item], paused: Callable[[], bool]) -> Iterator[Item]:
    """The same items, with `Segment.first` set where it is needed. Nothing is held while a live input is `paused`."""
    known: set[_Direction] = set()
    starts: dict[_Direction, _Start] = {}
    held: deque[Item | _Start] = deque()
    size, now = 0, None

    def release(everything: bool) -> Iterator[Item]:
        nonlocal size
        while held:
            item = held[0]
            if isinstance(item, _Start):
                start, item = item, item.segment
                is_over = start.segments >= MAX_SEGMENTS or size > MAX_LOOK_BYTES
                if not (everything or is_over or elapsed(item.time, now) > MAX_LOOK_NS or (everything := paused())):
                    return
                del starts[item.source, item.destination]
                item = item._replace(first=item.sequence - start.before) if start.before else item
            held.popleft()
            size -= _cost(item)
            yield item

    for item in items:
        start = None
        if isinstance(item, Segment) and item.flags is not None:
            direction = item.source, item.destination
            if starts and direction in starts:
                if starts[direction].segments < MAX_SEGMENTS:
                    starts[direction].meet(item)
            elif direction not in known and (item.payload or item.flags & SYN):
                if len(known) >= _MAX_DIRECTIONS:
                    known.clear()
                known.add(direction)
                if not item.flags & SYN:
                    start = starts[direction] = _Start(item)
        if not starts:
            yield item
            continue
        held.append(start or item)
        size, now = size + _cost(item), getattr(item, "time", now)
        yield from release(everything=False)
    yield from release(everything=True)


def _cost(item: Item) -> int:
    return SEGMENT_COST + len(
        item.payload if isinstance(item, Segment) else item.data if isinstance(item, Chunk) else item.text
    )
