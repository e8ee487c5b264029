"""Price levels in order, most aggressive on top."""

from typing import Final

from sortedcontainers import SortedList

from slidegate.core.book.order import Queue

MAX_IDLE: Final = 32
NEAR_TOP: Final = 4
MAX_WALKED: Final = 64


class Ladder:
    """Levels near the market empty and fill all the time, so a few empty ones stay in place, idle.

    Each level is linked to its neighbours. A new one finds its place by a walk, or in a long ladder by sorted keys.
    """

    def __init__(self) -> None:
        self.levels: dict[int, Queue] = {}
        self.keys: SortedList[int] | None = None
        self.lowest: Queue | None = None
        self.top: Queue | None = None
        self.idle: dict[int, Queue] = {}

    def occupy(self, key: int, rank: int, tier: int) -> Queue:
        level = self._find(key)
        if level is None:
            level = self._open(Queue(key, rank, tier))
        elif not level.count:
            del self.idle[key]
        if self.top is None or key > self.top.key:
            self.top = level
        level.count += 1
        return level

    def vacate(self, level: Queue) -> None:
        level.count -= 1
        if level.count:
            return
        if level is self.top:
            self.top = self.after(level)
        self.idle[level.key] = level
        if len(self.idle) > MAX_IDLE:
            self._close(self.idle.pop(next(iter(self.idle))))

    def after(self, level: Queue) -> Queue | None:
        """The next occupied level down. The level itself may have emptied, or even closed, since it was met."""
        lower = self._under(level.key) if level.closed else level.lower
        while lower is not None and not lower.count:
            lower = lower.lower
        return lower

    def _find(self, key: int) -> Queue | None:
        # Most orders come near the top, where a few steps down are quicker than a look-up.
        level = self.top
        for _ in range(NEAR_TOP):
            if level is None or level.key <= key:
                break
            level = level.lower
        return level if level is not None and level.key == key else self.levels.get(key)

    def _under(self, key: int) -> Queue | None:
        if self.keys is not None:
            index = self.keys.bisect_left(key)
            return self.levels[self.keys[index - 1]] if index else None
        under: Queue | None = None
        level = self.lowest
        while level is not None and level.key < key:
            under, level = level, level.higher
        return under

    def _open(self, level: Queue) -> Queue:
        lower = level.lower = self._under(level.key)
        if lower is None:
            level.higher, self.lowest = self.lowest, level
        else:
            level.higher, lower.higher = lower.higher, level
        if level.higher is not None:
            level.higher.lower = level
        self.levels[level.key] = level
        if self.keys is not None:
            self.keys.add(level.key)
        elif len(self.levels) > MAX_WALKED:
            self.keys = SortedList(self.levels)
        return level

    def _close(self, level: Queue) -> None:
        if level.lower is None:
            self.lowest = level.higher
        else:
            level.lower.higher = level.higher
        if level.higher is not None:
            level.higher.lower = level.lower
        level.closed = True
        level.lower = level.higher = None
        del self.levels[level.key]
        if self.keys is not None:
            self.keys.remove(level.key)
