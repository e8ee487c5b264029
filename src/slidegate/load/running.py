"""A whole run: one step, or the steps of a ramp."""

from collections.abc import Callable
from dataclasses import dataclass, field
from math import ceil
from time import perf_counter_ns
from typing import Final, NamedTuple

from slidegate.load.options import MOST_RATE, RATE_PER_PORT, Options
from slidegate.load.percentiles import percentiles, quick_percentiles
from slidegate.load.plan import SECOND_NS, TICK_NS, Plan
from slidegate.load.pool import Pool
from slidegate.load.sending.tally import Tally

MOST_STEPS: Final = 14
MOST_POINTS: Final = 240
_CLOSE_ENOUGH: Final = 1.1
_TICK_S: Final = TICK_NS / SECOND_NS


class Point(NamedTuple):
    """The answers that came in the interval that ends at `second`. With none, it has no latencies."""

    second: float
    rate: int
    p50_us: int | None
    p99_us: int | None
    max_us: int | None


@dataclass
class Trial:
    """What one step gave."""

    rate: int | None
    seconds: float = 0.0
    tally: Tally = field(default_factory=Tally)
    timeline: list[Point] = field(default_factory=list)
    complete: bool = False

    @property
    def p99_us(self) -> int | None:
        return percentiles(self.tally.latencies, [99])[0] if self.tally.latencies else None

    @property
    def answer_rate(self) -> int:
        return self.per_second(self.tally.answered)

    def per_second(self, count: int) -> int:
        return round(count / self.seconds) if self.seconds else 0

    def holds(self, max_p99_us: int | None) -> bool:
        tally, p99_us = self.tally, self.p99_us
        sound = self.complete and not (tally.unsent or tally.rate_limited or tally.faults)
        return sound and p99_us is not None and (max_p99_us is None or p99_us <= max_p99_us)


@dataclass
class Run:
    trials: list[Trial] = field(default_factory=list)
    # What came while the ports were leaving. Only its faults count.
    aftermath: Tally = field(default_factory=Tally)
    error: str = ""
    interrupted: bool = False


Watcher = Callable[[Trial], None]


def drive(plan: Plan, options: Options, watch: Watcher = lambda _: None) -> Run:
    """Raises `InputError` if the ports cannot log in. Whatever goes wrong later is in the `Run`."""
    run = Run()
    weight = sum(login.weight for login in plan.logins)
    rate = options.rate or RATE_PER_PORT * plan.count("order") or round(RATE_PER_PORT * weight)
    with Pool(plan) as pool:
        try:
            trial: Trial | None = Trial(None if options.flat_out else rate)
            while trial is not None:
                run.trials.append(trial)
                _measure(pool, trial, options.seconds, watch)
                if trial.tally.error:
                    run.error = trial.tally.error
                    return run
                trial = _next_trial(run.trials, options.max_p99_us) if options.ramp else None
            run.aftermath = pool.leave()
            run.error = run.aftermath.error
        except KeyboardInterrupt:
            run.interrupted = True
    return run


def next_rate(held: list[int], missed: list[int]) -> int | None:
    """Doubles or halves until one rate has held and one has not, then closes in between them."""
    if len(held) + len(missed) >= MOST_STEPS:
        return None
    if not missed:
        rate = min(2 * max(held), MOST_RATE)
    elif not held:
        rate = min(missed) // 2
    elif min(missed) <= max(held) * _CLOSE_ENOUGH:
        return None
    else:
        rate = (max(held) + min(missed)) // 2
    return rate if rate and rate not in (*held, *missed) else None


def _next_trial(trials: list[Trial], max_p99_us: int | None) -> Trial | None:
    if trials[-1].tally.faults:
        return None
    rates: dict[bool, list[int]] = {True: [], False: []}
    for trial in trials:
        rates[trial.holds(max_p99_us)].append(trial.rate or 0)
    rate = next_rate(rates[True], rates[False])
    return None if rate is None else Trial(rate)


def _measure(pool: Pool, trial: Trial, seconds: float, watch: Watcher) -> None:
    step = pool.begin(trial.rate, seconds)
    ticks_a_point = ceil(seconds / _TICK_S / MOST_POINTS)
    # The interval under way, and the one before it.
    interval, since_s = Tally(), 0.0
    before, before_s = Tally(), 0.0
    for tick, tally in enumerate(pool.ticks(step), 1):
        trial.tally.add(tally)
        interval.add(tally)
        ticked_ns = min(perf_counter_ns(), step.start_ns + tick * TICK_NS)
        end_ns = max(min(ticked_ns, step.end_ns), trial.tally.last_answer_ns)
        trial.seconds = max(0, end_ns - step.start_ns) / SECOND_NS
        if tick % ticks_a_point == 0 and tick * _TICK_S <= trial.seconds:
            trial.timeline.append(_point(interval, since_s, tick * _TICK_S))
            before, before_s, interval, since_s = interval, since_s, Tally(), tick * _TICK_S
        watch(trial)
    if interval.latencies:
        # Alone, a last sliver would show a wild rate.
        if trial.timeline and trial.seconds - since_s < _TICK_S / 2:
            trial.timeline.pop()
            interval.add(before)
            since_s = before_s
        trial.timeline.append(_point(interval, since_s, max(trial.seconds, since_s + 0.001)))
    trial.complete = not trial.tally.error
    if trial.complete:
        trial.seconds = max(trial.seconds, seconds)


def _point(interval: Tally, since_s: float, until_s: float) -> Point:
    rate = round(interval.answered / (until_s - since_s))
    if not interval.latencies:
        return Point(round(until_s, 3), rate, None, None, None)
    return Point(round(until_s, 3), rate, *quick_percentiles(interval.latencies, [50, 99, 100]))
