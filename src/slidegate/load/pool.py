"""The worker processes, seen from the command's own. No wait for them is without a deadline."""

import multiprocessing
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from time import monotonic, perf_counter_ns
from typing import Final, Self

from slidegate.inputs.errors import InputError
from slidegate.load.plan import CATCH_UP_NS, SECOND_NS, Plan, Step
from slidegate.load.sending.tally import Tally
from slidegate.load.worker import LEAVING_S, work

# What a worker is allowed beyond its own deadlines, on a machine that is busy.
_SLACK_S: Final = 10.0
_NOTICE_NS: Final = SECOND_NS // 20


class Pool:
    """`with Pool(plan)` has every port logged in. A worker leaves by itself if this process dies."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._pipes: list[Connection] = []
        self._processes: list[BaseProcess] = []

    def __enter__(self) -> Self:
        try:
            self._start()
            for tally in self._gather(2 * self._plan.login_wait_s):
                if tally.error:
                    raise InputError(tally.error)
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        for pipe in self._pipes:
            pipe.close()
        deadline_s = monotonic() + LEAVING_S + 1
        try:
            for process in self._processes:
                process.join(max(0, deadline_s - monotonic()))
        finally:
            for process in self._processes:
                process.kill()
                process.join()

    def begin(self, rate: int | None, seconds: float) -> Step:
        start_ns = perf_counter_ns() + _NOTICE_NS
        step = Step(rate, start_ns, start_ns + int(seconds * SECOND_NS))
        self._send(step)
        return step

    def ticks(self, step: Step) -> Iterator[Tally]:
        """The sum of all workers for each tick of the step. It ends early with one that has an error."""
        return self._gather((step.end_ns + CATCH_UP_NS - step.start_ns) / SECOND_NS + self._plan.drain_s)

    def leave(self) -> Tally:
        self._send(None)
        return next(self._gather(LEAVING_S))

    def _start(self) -> None:
        context = multiprocessing.get_context("spawn")
        for number in range(self._plan.workers):
            ours, theirs = context.Pipe()
            process = context.Process(target=work, args=(self._plan, number, theirs), daemon=True)
            with _interrupts_ignored():
                process.start()
                self._processes.append(process)
            self._pipes.append(ours)
            theirs.close()

    def _send(self, step: Step | None) -> None:
        for pipe in self._pipes:
            # A worker that has gone is found out when it is next listened to.
            with suppress(OSError):
                pipe.send(step)

    def _gather(self, seconds: float) -> Iterator[Tally]:
        deadline_s = monotonic() + seconds + _SLACK_S
        working = self._pipes.copy()
        while working:
            total = Tally()
            for pipe in working.copy():
                tally = _receive(pipe, deadline_s)
                total.add(tally)
                if tally.final:
                    working.remove(pipe)
            yield total
            if total.error:
                return


def _receive(pipe: Connection, deadline_s: float) -> Tally:
    try:
        if not pipe.poll(max(0, deadline_s - monotonic())):
            return Tally(error="a worker process stopped reporting")
        tally: Tally = pipe.recv()
    except (EOFError, OSError):
        return Tally(error="a worker process has died")
    return tally


@contextmanager
def _interrupts_ignored() -> Iterator[None]:
    """A process started meanwhile inherits this, so Ctrl-C cannot catch it before it has seen to that itself."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)
