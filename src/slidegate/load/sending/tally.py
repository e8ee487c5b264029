"""What was counted in some stretch of a run. Tallies add up."""

from collections import Counter
from dataclasses import dataclass, field, fields
from typing import Final

# A histogram of three significant figures tells apart this many leading bits.
_KEPT_BITS: Final = 11
_EXACT_US: Final = 1 << _KEPT_BITS


def note(times: dict[int, int], elapsed_ns: int, count: int = 1) -> None:
    """Counts a time under the top of its HdrHistogram bucket, in microseconds, at a tenth of that class's cost."""
    us = elapsed_ns // 1000
    if us >= _EXACT_US:
        us |= (1 << us.bit_length() - _KEPT_BITS) - 1
    times[us] = times.get(us, 0) + count


@dataclass(slots=True)
class Tally:
    orders: int = 0
    cancels: int = 0
    modifies: int = 0
    quote_updates: int = 0
    quotes: int = 0
    away_moves: int = 0
    # Due, but never sent.
    unsent: int = 0

    answered: int = 0
    rate_limited: int = 0
    accepted: int = 0
    slid: int = 0
    repriced: int = 0
    traded: int = 0
    executions: int = 0

    unanswered: int = 0
    surplus: int = 0
    overtaken: int = 0
    misnumbered: int = 0

    # From the intended send time to the answer, and to the write.
    latencies: dict[int, int] = field(default_factory=dict)
    send_lags: dict[int, int] = field(default_factory=dict)
    # By what was refused, and the reason code.
    rejects: Counter[tuple[str, str]] = field(default_factory=Counter)

    # The rest do not add up. The time of the last answer, and the share of the step that the busiest worker worked.
    last_answer_ns: int = 0
    busy: float = 0.0
    first_fault: str = ""
    error: str = ""
    # Whether this is the worker's last word on what it was told to do.
    final: bool = False

    @property
    def sent(self) -> int:
        return self.orders + self.cancels + self.modifies + self.quote_updates

    @property
    def faults(self) -> int:
        return self.unanswered + self.surplus + self.overtaken + self.misnumbered

    def add(self, other: "Tally") -> None:
        for name in _SUMMED:
            setattr(self, name, getattr(self, name) + getattr(other, name))
        for ours, theirs in ((self.latencies, other.latencies), (self.send_lags, other.send_lags)):
            for us, count in theirs.items():
                ours[us] = ours.get(us, 0) + count
        self.rejects.update(other.rejects)
        self.last_answer_ns = max(self.last_answer_ns, other.last_answer_ns)
        self.busy = max(self.busy, other.busy)
        self.first_fault = self.first_fault or other.first_fault
        self.error = self.error or other.error


_SUMMED: Final = [each.name for each in fields(Tally) if each.type is int and each.name != "last_answer_ns"]
