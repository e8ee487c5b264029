"""A run's figures and verdicts as one dict. `--json` prints it, and the text and the page are drawn from it."""

from typing import Any, Final

from slidegate.inputs.text import printable
from slidegate.load.options import Options
from slidegate.load.percentiles import percentiles
from slidegate.load.plan import Plan
from slidegate.load.running import Run, Trial
from slidegate.load.sending.tally import Tally

Report = dict[str, Any]

PERCENTILES: Final = {"p50": 50, "p90": 90, "p99": 99, "p99.9": 99.9, "p99.99": 99.99, "max": 100}
INTERRUPTED: Final = "interrupted"

_CURVE: Final = [round(100 - 100 / 10 ** (step / 10), 4) for step in range(1, 41)]
_REASON_FIELDS: Final = {
    "order": "OrderRejectReason",
    "cancel": "CancelRejectReason",
    "modify": "ModifyRejectReason",
    "quote update": "QuoteRejectReason",
    "quote": "QuoteResult",
}
_BUSY: Final = 0.9
_NOTICEABLE_LAG_US: Final = 1_000


def summarize(plan: Plan, options: Options, run: Run) -> Report:
    limit_us = options.max_p99_us
    held = [trial for trial in run.trials if trial.holds(limit_us)] if options.ramp else []
    missed = [trial for trial in run.trials if trial.complete and trial not in held]
    trial = max(held, key=_rate) if held else run.trials[-1]
    # What ended a ramp shows in the lowest rate that it missed.
    limiting = min(missed, key=_rate) if options.ramp and missed else trial
    tally = trial.tally
    check = _check(run)
    thresholds = _thresholds(options, trial)
    error = INTERRUPTED if run.interrupted else run.error or None
    return {
        "passed": check["passed"] and not error and all(each["met"] for each in thresholds),
        "error": error,
        "venue": plan.venue,
        "protocol": plan.protocol,
        "target": options.target,
        "mode": "ramp" if options.ramp else "flat-out" if options.flat_out else "rate",
        "seed": plan.seed,
        "workers": plan.workers,
        "ports": {role: plan.count(role) for role in ("order", "quote", "idle")},
        "series": len(plan.symbols),
        "seconds": round(trial.seconds, 3),
        "intended_rate": trial.rate,
        "rate": trial.answer_rate,
        "requests": _counts(tally, "sent answered unsent orders cancels modifies quote_updates quotes"),
        "market": _counts(tally, "accepted slid traded repriced executions away_moves"),
        "latency_us": _spread(tally.latencies),
        "send_lag_us": _spread(tally.send_lags),
        "rejects": _rejects(plan, tally),
        "check": check,
        "limited_by": _limits(limiting, limit_us),
        "thresholds": thresholds,
        "ramp": _ramp(run, held) if options.ramp else None,
        "timeline": [point._asdict() for point in trial.timeline],
        "curve": _curve(tally.latencies),
    }


def duration(us: int | None) -> str:
    if us is None:
        return "none"
    return f"{us} us" if us < 1_000 else f"{us / 1e3:.3g} ms" if us < 999_500 else f"{us / 1e6:.3g} s"


def _rate(trial: Trial) -> int:
    return trial.rate or 0


def _counts(tally: Tally, names: str) -> dict[str, int]:
    return {name: getattr(tally, name) for name in names.split()}


def _spread(times: dict[int, int]) -> dict[str, int] | None:
    return dict(zip(PERCENTILES, percentiles(times, list(PERCENTILES.values())), strict=True)) if times else None


def _curve(times: dict[int, int]) -> list[dict[str, float]]:
    found = zip(_CURVE, percentiles(times, _CURVE), strict=True) if times else ()
    return [{"percentile": percentile, "us": us} for percentile, us in found]


def _rejects(plan: Plan, tally: Tally) -> list[dict[str, Any]]:
    return [
        {
            "request": what,
            "code": printable(code),
            "reason": (plan.dialect.codes(_REASON_FIELDS[what]) or {}).get(code, "not a published code"),
            "count": count,
        }
        for (what, code), count in tally.rejects.most_common()
    ]


def _check(run: Run) -> dict[str, Any]:
    whole = Tally()
    for tally in (*(trial.tally for trial in run.trials), run.aftermath):
        whole.add(tally)
    return {
        "passed": not whole.faults and not run.interrupted and not run.error and whole.sent == _answered(run),
        **_counts(whole, "unanswered surplus overtaken misnumbered"),
        "first_fault": whole.first_fault or None,
    }


def _answered(run: Run) -> int:
    return sum(trial.tally.answered for trial in run.trials)


def _thresholds(options: Options, trial: Trial) -> list[dict[str, Any]]:
    found = []
    if (most := options.max_p99_us) is not None:
        p99_us = trial.p99_us
        met = trial.holds(most) if options.ramp else p99_us is not None and p99_us <= most
        found.append({"name": "max_p99_us", "limit": most, "value": p99_us, "met": met})
    if options.min_rate is not None:
        rate = trial.per_second(trial.tally.answered - trial.tally.rate_limited)
        found.append({"name": "min_rate", "limit": options.min_rate, "value": rate, "met": rate >= options.min_rate})
    # Rejects are answered in good order too, so without this a run with the wrong symbols would pass.
    tally = trial.tally
    rejected = sum(count for (what, _), count in tally.rejects.items() if what != "quote") - tally.rate_limited
    if rejected > (half := tally.answered // 2):
        found.append({"name": "max_rejected", "limit": half, "value": rejected, "met": False})
    return found


def _limits(trial: Trial, max_p99_us: int | None) -> list[dict[str, str]]:
    """What held the run back, other than the speed of the target."""
    tally = trial.tally
    at = "" if trial.rate is None else f"at {trial.rate:,} a second "
    found = {}
    if tally.rate_limited:
        found["rate_limit"] = (
            f"The ports' rate limit was the limit: {at}it refused {tally.rate_limited:,} requests."
            " Use more ports, or raise their rate_limit."
        )
    advice = "Give it more --workers, or cores of its own."
    if trial.rate is None and tally.busy >= _BUSY:
        found["generator"] = f"The generator was the limit: a worker was busy {tally.busy:.0%} of the time. {advice}"
    elif tally.send_lags and (p99_us := trial.p99_us) is not None:
        (lag_us,) = percentiles(tally.send_lags, [99])
        if 2 * lag_us >= p99_us and lag_us >= min(_NOTICEABLE_LAG_US, (max_p99_us or 2 * _NOTICEABLE_LAG_US) // 2):
            found["generator"] = (
                f"The generator was the limit: {at}its own writes were {duration(lag_us)} late at p99,"
                f" which counts in the latency. {advice}"
            )
    return [{"cause": cause, "text": text} for cause, text in found.items()]


def _ramp(run: Run, held: list[Trial]) -> dict[str, Any]:
    steps = [
        {"intended_rate": trial.rate, "rate": trial.answer_rate, "p99_us": trial.p99_us, "held": trial in held}
        for trial in run.trials
    ]
    return {"highest_rate": max(map(_rate, held), default=None), "steps": steps}
