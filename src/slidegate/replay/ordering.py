"""Whether a port's messages on a matching unit come in the same order in both runs."""

from bisect import bisect_right
from typing import Final, Generic, TypeVar

#: For each port and unit, a message is held against at least this many before it.
MAX_REMEMBERED: Final = 2_000

Rank = tuple[int, int, int]
"""A message's place in its run: how often the numbering has begun again, its sequence number, and a tie-breaker."""

T = TypeVar("T")


class Ranks:
    """Of one connection in one run. A message that comes after a higher number ranks after it, whatever its own."""

    def __init__(self) -> None:
        self._last: dict[int, Rank] = {}

    def of(self, restarts: int, unit: int, sequence: int) -> Rank:
        rank, last = (restarts, sequence, 0), self._last.get(unit)
        self._last[unit] = rank if last is None or rank > last else (last[0], last[1], last[2] + 1)
        return self._last[unit]


class Order(Generic[T]):
    """The recent pairs of one port and unit, kept so that the ranks of both runs rise."""

    def __init__(self) -> None:
        self._pairs: list[tuple[Rank, Rank, T]] = []

    def add(self, recorded: Rank, ours: Rank, item: T) -> T | None:
        """Returns a pair that this one has changed places with. One message out of place is returned or told once."""
        other = self._place(recorded, ours, item)
        if other is None:
            return None
        # Either may be the one that moved, so the other goes, and this one stays only if it then fits.
        found = self._pairs.pop(other)[2]
        self._place(recorded, ours, item)
        return found

    def _place(self, recorded: Rank, ours: Rank, item: T) -> int | None:
        pairs = self._pairs
        at = bisect_right(pairs, (recorded, ours), key=lambda pair: pair[:2])
        if at and pairs[at - 1][1] > ours:
            return at - 1
        if at < len(pairs) and pairs[at][1] < ours:
            return at
        pairs.insert(at, (recorded, ours, item))
        if len(pairs) > 2 * MAX_REMEMBERED:
            del pairs[:MAX_REMEMBERED]
        return None
