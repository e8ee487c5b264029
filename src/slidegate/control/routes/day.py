"""The clock, the end of the day, and starting afresh."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from decimal import Decimal, InvalidOperation
from typing import Annotated, Final

from fastapi import APIRouter
from pydantic import AwareDatetime, BeforeValidator, Field, WithJsonSchema

from slidegate.control.context import Context
from slidegate.control.problems import Problem
from slidegate.control.routes.inputs import InContext, Input
from slidegate.exchange.clock import SECOND_NS

router = APIRouter(tags=["day"])

# A market order can step every second for ever. This many cover a trading day; past them the clock jumps.
MAX_STOPS: Final = 30_000
_EPOCH: Final = datetime.fromtimestamp(0, UTC)
_LAST: Final = datetime(2106, 1, 1, tzinfo=UTC)  # PITCH counts seconds since 1970 in 32 bits.
_LAST_S: Final = (_LAST - _EPOCH) // timedelta(seconds=1)


def _nanoseconds(given: object) -> int:
    try:
        seconds = Decimal(str(given))
        if 0 <= seconds <= _LAST_S and seconds == round(seconds, 9):
            return int(seconds * SECOND_NS)
    except InvalidOperation:
        pass
    raise ValueError("must be a number of seconds, not negative, with at most nine decimals")


def _moment(given: object) -> datetime:
    # pydantic would also take a number, and guess its unit from its size.
    if isinstance(given, str):
        with suppress(ValueError):
            return datetime.fromisoformat(given)
    raise ValueError('must be a date and time with its offset, such as "2026-01-05T16:00:00-05:00"')


_Seconds = Annotated[int, BeforeValidator(_nanoseconds), WithJsonSchema({"type": ["number", "string"]})]


class Advance(Input):
    """Either `seconds`, or `to` a time in ISO 8601 with its offset."""

    by_ns: _Seconds | None = Field(default=None, alias="seconds")
    to: Annotated[AwareDatetime, BeforeValidator(_moment)] | None = None


class EndOfDay(Input):
    log_out: bool = True


@dataclass
class Clock:
    manual: bool
    time_ns: str
    time: str


@router.get("/clock")
async def read_clock(context: InContext) -> Clock:
    return _clock(context)


@router.post("/clock/advance")
async def advance_clock(context: InContext, advance: Advance) -> Clock:
    """Moves a manual clock on. Each expiry and drill-through step on the way happens at its own time."""
    time = context.server.manual_time
    if time is None:
        raise Problem(409, "the clock follows real time; set manual = true under [clock] in the config")
    if (advance.by_ns is None) == (advance.to is None):
        raise Problem(422, "needs either seconds or to", "body")
    if advance.to is None:
        field, target_ns = "seconds", time.now_ns + (advance.by_ns or 0)
    else:
        field, target_ns = "to", (advance.to - _EPOCH) // timedelta(microseconds=1) * 1000
    if not time.now_ns <= target_ns <= _LAST_S * SECOND_NS:
        raise Problem(422, f"the clock goes only forward from {_clock(context).time}, and up to {_LAST.year}", field)
    with context.acting():
        for _ in range(MAX_STOPS):
            due_ns = min(unit.next_timer_ns for unit in context.exchange.units)
            if due_ns >= target_ns:
                break
            time.now_ns = max(time.now_ns, due_ns)
            context.exchange.begin()
        time.now_ns = target_ns
        context.exchange.begin()
    return _clock(context)


@router.post("/end-of-day")
async def end_day(context: InContext, ending: EndOfDay | None = None) -> Clock:
    """Expires the day's orders, restates those that stay, and logs everyone out with reason E."""
    with context.acting():
        context.exchange.end_day()
        if ending is None or ending.log_out:
            for _, session in sorted(context.sessions().items(), key=lambda pair: pair[0].index):
                session.logout("E", "End of day", market_closed=True)
    return _clock(context)


@router.post("/reset")
async def reset(context: InContext) -> Clock:
    """Logs everyone out, and goes back to how the config starts the exchange."""
    with context.acting():
        context.clear_faults(context.ports())
        context.counterparty.hang_up()
        context.server.reset()
        context.counterparty.attach()
    return _clock(context)


def _clock(context: Context) -> Clock:
    now_ns = context.exchange.clock.now_ns
    seconds, rest = divmod(now_ns, SECOND_NS)
    text = f"{datetime.fromtimestamp(seconds, UTC):%Y-%m-%dT%H:%M:%S}.{rest:09}Z"
    return Clock(context.server.manual_time is not None, str(now_ns), text)
