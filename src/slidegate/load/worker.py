"""A worker process: it logs its ports in, runs each `Step` that it is sent, and leaves when it is sent None.

It answers each of the three with a final `Tally`, and during a step also sends one for every tick.
"""

import gc
import signal
from collections.abc import Callable
from contextlib import suppress
from heapq import heapify, heappop, heappush
from multiprocessing.connection import Connection
from time import perf_counter_ns
from typing import Final

from slidegate.load.away import AwayMarket
from slidegate.load.lines import Switchboard
from slidegate.load.mix import Mix
from slidegate.load.plan import CATCH_UP_NS, SECOND_NS, TICK_NS, LoadError, Plan, Step
from slidegate.load.sending.ledger import Meter
from slidegate.load.sending.sender import Sender
from slidegate.load.sending.tally import Tally

SILENCE_S: Final = 5
LEAVING_S: Final = 2.0
_GLANCE_NS: Final = SECOND_NS // 200
_NEVER_NS: Final = 1 << 62


class _Recalled(Exception):
    """The command has stopped the run."""


def work(plan: Plan, number: int, pipe: Connection) -> None:
    # Ctrl-C reaches every process of the terminal. The command's own decides what follows.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    worker = Worker(plan, number, pipe)
    with suppress(EOFError, OSError, _Recalled):
        if worker.attempt(worker.log_in):
            while (step := worker.next_step()) is not None and worker.attempt(worker.run, step):
                pass
    with suppress(EOFError, OSError):
        worker.attempt(worker.leave)


class Worker:
    def __init__(self, plan: Plan, number: int, pipe: Connection) -> None:
        self._plan = plan
        self._number = number
        self._pipe = pipe
        self._board = Switchboard()
        self._meter = Meter(plan.dialect)
        self._heartbeat = self._meter.dialect.encode("Client Heartbeat")
        self._senders: list[Sender] = []
        self._active: list[Sender] = []
        self._away: AwayMarket | None = None
        self._visits = 0
        self._visit_ns = 0
        self._tick_ns = _NEVER_NS

    def attempt(self, task: Callable[..., None], *arguments: Step) -> bool:
        """Does the task, reports, and returns whether the run can go on."""
        try:
            if not self._meter.tally.error:
                task(*arguments)
        except LoadError as error:
            self._meter.tally.error = str(error)
        self._tick_ns = _NEVER_NS
        went_well = not self._meter.tally.error
        self._meter.tally.final = True
        self._report()
        return went_well

    def log_in(self) -> None:
        plan = self._plan
        mix = Mix(plan)
        # Nothing from here on makes a cycle, and a collection would show as latency.
        gc.disable()
        deadline_ns = _after(plan.login_wait_s)
        for login in plan.logins[self._number :: plan.workers]:
            self._senders.append(Sender(self._board, self._meter, mix, plan, login))
            self._turn(0)
            if perf_counter_ns() > deadline_ns:
                raise LoadError(f"{plan.target} took over {plan.login_wait_s:.0f} s to accept the connections")
        self._active = [sender for sender in self._senders if sender.login.weight]
        for sender in self._senders:
            if not self._wait(lambda ledger=sender.ledger: ledger.logged_in, deadline_ns):
                raise LoadError(f"{sender.line.name}: no answer to its login in {plan.login_wait_s:.0f} s")
        if plan.away_feed is not None and self._number == 0:
            away = self._away = AwayMarket(self._board, plan, plan.away_feed)
            if not self._wait(lambda: away.unconfirmed <= 0, _after(plan.login_wait_s)):
                raise LoadError(f"the away feed: no Feed Ack from {plan.away_feed} in {plan.login_wait_s:.0f} s")

    def next_step(self) -> Step | None:
        try:
            self._wait(self._pipe.poll, _NEVER_NS)
        except LoadError as error:
            self._meter.tally.error = str(error)
        step: Step | None = self._pipe.recv()
        return step

    def run(self, step: Step) -> None:
        plan = self._plan
        whole = sum(login.weight for login in plan.logins)
        for place, sender in enumerate(self._active):
            phase = (place * plan.workers + self._number) / (len(self._active) * plan.workers)
            sender.begin(step, sender.login.weight / whole, phase)
        self._wait(lambda: False, step.start_ns)
        self._tick_ns = step.start_ns + TICK_NS
        self._board.waited_ns = 0
        try:
            if step.rate is None:
                self._flat_out(step)
            else:
                self._on_schedule(step)
            self._meter.tally.busy = 1 - self._board.waited_ns / max(1, perf_counter_ns() - step.start_ns)
            for sender in self._active:
                sender.abandon(perf_counter_ns())
            self._drain()
        finally:
            now_ns = perf_counter_ns()
            for sender in self._active:
                sender.abandon(now_ns)
                sender.ledger.give_up(now_ns)

    def leave(self) -> None:
        """Cancels what is open, as a port may be set to keep it, and logs out. A late second answer still counts."""
        request = self._meter.dialect.encode("Logout Request")
        present = [sender for sender in self._senders if sender.ledger.logged_in and not sender.line.closed]
        if self._away is not None:
            self._away.line.close()
        for sender in self._senders:
            sender.ledger.leaving = sender.line.may_close = True
        for sender in present:
            sender.line.write(sender.flow.cancel_all(perf_counter_ns()) + request)
        deadline_ns = _after(min(LEAVING_S, self._plan.patience_s))
        for sender in present:
            while not (sender.ledger.left or sender.line.closed) and perf_counter_ns() < deadline_ns:
                self._board.turn(deadline_ns)

    def _on_schedule(self, step: Step) -> None:
        active = self._active
        due = [(sender.due_ns, place) for place, sender in enumerate(active) if sender.left]
        heapify(due)
        held: list[int] = []
        while (due or held) and (now_ns := perf_counter_ns()) < step.end_ns + CATCH_UP_NS:
            if held:
                for place in [place for place in held if active[place].room > 0]:
                    held.remove(place)
                    active[place].free_ns = now_ns
                    heappush(due, (active[place].due_ns, place))
            ready = []
            while due and due[0][0] <= now_ns:
                ready.append(heappop(due)[1])
            sent = 0
            for place in ready:
                sender = active[place]
                sent += sender.send_due(perf_counter_ns())
                if sender.left and sender.room > 0:
                    heappush(due, (sender.due_ns, place))
                elif sender.left:
                    held.append(place)
            self._move_away(sent)
            self._turn(int(due[0][0]) + 1 if due else now_ns + _GLANCE_NS)

    def _flat_out(self, step: Step) -> None:
        while perf_counter_ns() < step.end_ns:
            self._move_away(sum([sender.fill_window(perf_counter_ns()) for sender in self._active]))
            self._turn(step.end_ns)

    def _move_away(self, sent: int) -> None:
        if self._away is not None and sent:
            self._meter.tally.away_moves += self._away.keep_up(sent * self._plan.workers)

    def _drain(self) -> None:
        """A target that is slow has not lost anything, so the wait goes on while answers come."""
        last_ns = _after(self._plan.drain_s)
        while count := self._in_flight():
            if not self._wait(lambda: self._in_flight() < count, min(last_ns, _after(self._plan.patience_s))):
                return

    def _in_flight(self) -> int:
        return sum([sender.ledger.in_flight for sender in self._active])

    def _wait(self, done: Callable[..., bool], deadline_ns: int) -> bool:
        while not done():
            now_ns = perf_counter_ns()
            if now_ns >= deadline_ns:
                return False
            self._turn(min(deadline_ns, now_ns + _GLANCE_NS))
        return True

    def _turn(self, until_ns: int) -> None:
        self._board.turn(min(until_ns, self._visit_ns, self._tick_ns))
        now_ns = perf_counter_ns()
        if now_ns >= self._visit_ns:
            self._visit(now_ns)
        while now_ns >= self._tick_ns:
            self._tick_ns += TICK_NS
            self._report()
            if self._pipe.poll():
                raise _Recalled

    def _visit(self, now_ns: int) -> None:
        """Sees to each port's heartbeat once a second, one port at a time: hundreds at once would delay requests."""
        gap_ns = SECOND_NS // len(self._senders)
        self._visit_ns = max(self._visit_ns, now_ns - SECOND_NS)
        while self._visit_ns <= now_ns:
            self._visit_ns += gap_ns
            self._visits += 1
            sender = self._senders[self._visits % len(self._senders)]
            line = sender.line
            if not sender.ledger.logged_in:
                continue
            if now_ns - line.heard_ns > SILENCE_S * SECOND_NS:
                raise LoadError(f"{line.name}: no data or heartbeat from the target for {SILENCE_S} seconds")
            if not line.spoke and not line.unsent:
                line.write(self._heartbeat)
            line.spoke = False

    def _report(self) -> None:
        tally, self._meter.tally = self._meter.tally, Tally()
        self._pipe.send(tally)


def _after(seconds: float) -> int:
    return perf_counter_ns() + int(seconds * SECOND_NS)
