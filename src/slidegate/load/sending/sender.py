"""One logged-in port: its connection, its ledger, and where it stands in its schedule."""

from math import ceil
from typing import Final

from slidegate.load.frames import login_request
from slidegate.load.lines import Line, Switchboard
from slidegate.load.mix import Mix
from slidegate.load.plan import SECOND_NS, Login, Plan, Step
from slidegate.load.sending.flow import Flow
from slidegate.load.sending.ledger import Ledger, Meter
from slidegate.load.sending.tally import note

# Answers are read between writes, so a long write would count against them.
MOST_IN_A_WRITE: Final = 128
FLAT_OUT_IN_FLIGHT: Final = 256
MOST_IN_FLIGHT: Final = 4096
MOST_IN_FLIGHT_IN_ALL: Final = 400_000
_UNSENT_GROUPS: Final = 200


class Sender:
    def __init__(self, board: Switchboard, meter: Meter, mix: Mix, plan: Plan, login: Login) -> None:
        self.login = login
        self.ledger = Ledger(meter, login)
        self.line = Line(board, f"port {login.name}", plan.target, plan.connect_s, self.ledger.receive)
        self.line.write(login_request(meter.dialect, login))
        self.flow = Flow(mix, login, self.ledger, plan.seed)
        # Since when the target has not been holding this port back.
        self.free_ns = 0
        self._meter = meter
        self._window = self._sent = self._total = 0
        self._first_ns = self._interval_ns = 0.0

    def begin(self, step: Step, share: float, phase: float) -> None:
        """`share` is its part of the rate. `phase`, from 0 to 1, keeps the ports from all sending at once."""
        self._sent = self._total = 0
        if step.rate is None:
            self._window = ceil(min(FLAT_OUT_IN_FLIGHT * self.login.weight, MOST_IN_FLIGHT_IN_ALL * share))
            return
        self._window = ceil(min(MOST_IN_FLIGHT * self.login.weight, MOST_IN_FLIGHT_IN_ALL * share))
        self._interval_ns = SECOND_NS / (step.rate * share)
        self._first_ns = step.start_ns + phase * self._interval_ns
        self._total = max(0, ceil((step.end_ns - self._first_ns) / self._interval_ns))

    @property
    def room(self) -> int:
        return 0 if self.line.unsent else self._window - self.ledger.in_flight

    @property
    def left(self) -> int:
        return self._total - self._sent

    @property
    def due_ns(self) -> float:
        """The intended time of the next request. It depends on the schedule alone, never on the target."""
        return self._first_ns + self._sent * self._interval_ns

    def send_due(self, now_ns: int) -> int:
        due_ns = self.due_ns
        count = min(int((now_ns - due_ns) / self._interval_ns) + 1, self.left, self.room, MOST_IN_A_WRITE)
        if count > 0:
            self.line.write(self.flow.take(count, int(due_ns), int(self._interval_ns)))
            self._sent += count
            note(self._meter.tally.send_lags, now_ns - max(int(due_ns), self.free_ns), count)
        return count

    def fill_window(self, now_ns: int) -> int:
        count = self.room
        if count > 0:
            self.line.write(self.flow.take(count, now_ns, 0))
        return count

    def abandon(self, now_ns: int) -> None:
        """Counts what was due and never sent as having waited until now. Left out, it would flatter the figures."""
        tally = self._meter.tally
        if self.left and now_ns >= self.due_ns:
            overdue = min(self.left, int((now_ns - self.due_ns) / self._interval_ns) + 1)
            tally.unsent += overdue
            size = ceil(overdue / _UNSENT_GROUPS)
            for first in range(0, overdue, size):
                waited_ns = now_ns - int(self.due_ns + first * self._interval_ns)
                note(tally.latencies, waited_ns, min(size, overdue - first))
        self._total = self._sent
