"""A round: the commands that wait for their classes, and the order in which their results come out.

Each class applies its own queue, in any order among the classes. When the last has done so, the results are reported in
the order that the requests arrived. So the bytes depend neither on scheduling nor on how TCP cut the input.

A request that cannot be judged until earlier results are known, such as a new order under a ClOrdID that is still in
use, raises `Pending`. That closes the round, and the request is tried again when the round has been reported.

A round is kept to about one turn's work by what each class's commands last cost. Since a class can turn slow at any
time, it also gets only a few commands in one round.

Risk limits make one class's trades matter to the next command of any other. With them, rounds are `serial`: they take
one request each, and its commands are applied in order.
"""

from collections.abc import Callable
from typing import Final

from slidegate.exchange.units import Job, TradingClass

TURN_NS: Final = 5_000_000
MAX_QUEUED: Final = 8


class Pending(Exception):
    """Raised before the request has changed anything."""


class Round:
    def __init__(self, stopwatch: Callable[[], int], serial: bool = False) -> None:
        self._serial = serial
        self.stopwatch = stopwatch
        self.read_ns = 0
        # In order of arrival: jobs, and replies that need no engine.
        self.entries: list[Job | Callable[[], None]] = []
        self.deferred: list[Callable[[], None]] = []
        # The classes whose queues have just been started.
        self.fresh: list[TradingClass] = []
        self.unapplied = 0
        self.full = False
        self._expected_ns = 0

    def add(self, job: Job) -> None:
        if self._serial:
            self.full = True
            while self.fresh:
                self.apply(self.fresh.pop(0))
        trading_class = job.trading_class
        queue = trading_class.queue
        if not queue:
            self.fresh.append(trading_class)
            self.unapplied += 1
        queue.append(job)
        self.entries.append(job)
        self._expected_ns += trading_class.cost_ns
        # A round of one class saves no switch between tasks, so it may as well be short.
        if len(queue) >= (MAX_QUEUED if self.unapplied > 1 else 2) or self._expected_ns >= TURN_NS:
            self.full = True

    def then(self, reply: Callable[[], None]) -> None:
        """Calls it in its place among the results. It may send, but not submit."""
        if self.entries:
            self.entries.append(reply)
        else:
            reply()

    def defer(self, work: Callable[[], None]) -> None:
        """Calls it when every result so far has been reported, and lets nothing else in before it."""
        if self.entries:
            self.deferred.append(work)
            self.full = True
        else:
            work()

    def require_reported(self) -> None:
        if self.entries:
            raise Pending

    def apply(self, trading_class: TradingClass) -> None:
        queue = trading_class.queue
        if queue:
            start_ns = self.read_ns if len(queue) == len(self.entries) else self.stopwatch()
            for job in queue:
                job.events = trading_class.engine.apply(job.command, job.now_ns)
            self.read_ns = self.stopwatch()
            trading_class.cost_ns = max((self.read_ns - start_ns) // len(queue), trading_class.cost_ns // 2)
            queue.clear()
            trading_class.unit.note_timer(trading_class)
            self.unapplied -= 1

    def close(self) -> list[Job | Callable[[], None]]:
        """Applies what no task has reached, and gives the entries to report. The next round starts empty."""
        entries = self.entries
        if self.unapplied:
            for entry in entries:
                if isinstance(entry, Job):
                    self.apply(entry.trading_class)
        self.entries, self._expected_ns, self.full = [], 0, False
        self.fresh.clear()
        return entries
