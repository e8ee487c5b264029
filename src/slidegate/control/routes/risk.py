"""Risk: what is counted and locked, and the Trade Desk's hand in it. Also the loss of a matching unit."""

from dataclasses import dataclass

from fastapi import APIRouter

from slidegate.config.risk import MEASURES
from slidegate.config.values import Efid
from slidegate.control.context import Context
from slidegate.control.problems import Problem
from slidegate.control.routes.inputs import InContext, Input
from slidegate.core.prices import format_price
from slidegate.exchange.risk import lockouts
from slidegate.exchange.risk.limits import MILLISECOND_NS, PERCENT, Meter
from slidegate.exchange.risk.lockouts import Level, Scope

router = APIRouter(tags=["risk"])


class Reset(Input):
    """Without a `root`, it is for the whole EFID."""

    efid: Efid
    root: str | None = None


class NewTrip(Reset):
    """With `group`, it is for every EFID of this one's group."""

    group: bool = False


@dataclass
class Count:
    """What one limit has counted in its window, or today. `notional` is in dollars."""

    efids: list[str]
    root: str | None
    window_ms: int | None
    contracts: int
    notional: str
    executions: int
    percent_of_quote: int
    trips: int


@dataclass
class Trip:
    """`level` is root, efid or group. `units` are the matching units on which it holds."""

    level: str
    efid: str
    root: str | None
    units: list[int]


@dataclass
class Lockout:
    efid: str
    root: str | None
    custom_group: int | None
    units: list[int]


@dataclass
class Risk:
    """`disabled` has, by port, the EFIDs that duplicate orders have disabled there."""

    counts: list[Count]
    trips: list[Trip]
    lockouts: list[Lockout]
    disabled: dict[str, list[str]]


@dataclass
class Failover:
    """How many orders and quotes it ended."""

    ended: int


@router.get("/risk")
async def read_risk(context: InContext) -> Risk:
    return _view(context)


@router.post("/risk/trip")
async def trip(context: InContext, new: NewTrip) -> Risk:
    """As if a limit had been reached: cancels what is open in its scope, and rejects new orders until a reset."""
    root, risk = _underlying(context, new.root), context.exchange.risk
    if new.group and root:
        raise Problem(422, "a group's trip covers every underlying", "root")
    with context.acting():
        risk.trip(lockouts.Trip(Level.GROUP if new.group else Level.ROOT if root else Level.EFID, new.efid, root))
    return _view(context)


@router.post("/risk/reset")
async def reset_risk(context: InContext, reset: Reset) -> Risk:
    """Lifts the EFID's trips and lockouts, and starts its counts again, whatever its ports allow."""
    root, exchange = _underlying(context, reset.root), context.exchange
    with context.acting():
        exchange.risk.pardon(reset.efid, root)
        for port in [] if root else exchange.ports:
            port.duplicates.enable(reset.efid)
    return _view(context)


@router.post("/units/{unit}/failover")
async def fail_over(context: InContext, unit: int) -> Failover:
    """The matching unit is lost and back at once. Each port's cancel_on_me_disconnect decides what is left on it."""
    exchange = context.exchange
    if not 1 <= unit <= len(exchange.units):
        raise Problem(404, f"the units are 1 to {len(exchange.units)}", "unit")
    with context.acting():
        before = _open(context)
        exchange.fail_over(exchange.unit(unit))
    return Failover(before - _open(context))


def _open(context: Context) -> int:
    return sum(len(port.orders) + len(port.quotes) for port in context.exchange.ports)


def _underlying(context: Context, root: str | None) -> str:
    underlyings = context.exchange.directory.underlyings
    if root is not None and root not in underlyings:
        raise Problem(404, f"{root!r} is no underlying, root or stock; GET /instruments lists them", "root")
    return "" if root is None else underlyings[root]


def _view(context: Context) -> Risk:
    exchange = context.exchange
    units: dict[Scope | lockouts.Trip, list[int]] = {}
    for unit in exchange.units:
        for what in unit.lockouts.locked:
            units.setdefault(what, []).append(unit.number)
    view = Risk([_count(meter, exchange.clock.now_ns) for meter in exchange.risk.meters.values()], [], [], {})
    for what in sorted(units, key=repr):
        if isinstance(what, Scope):
            view.lockouts.append(Lockout(what.efid, what.root or None, what.group or None, units[what]))
        else:
            view.trips.append(Trip(what.level.value, what.efid, what.root or None, units[what]))
    for port in exchange.ports:
        if port.duplicates.disabled_efids:
            view.disabled[port.name] = sorted(port.duplicates.disabled_efids)
    return view


def _count(meter: Meter, now_ns: int) -> Count:
    meter.age(now_ns // MILLISECOND_NS)
    total = dict(zip(MEASURES, meter.totals, strict=True))
    return Count(
        meter.rule.members,
        meter.root or None,
        meter.rule.window_ms,
        total["contracts"],
        format_price(total["notional"]),
        total["executions"],
        total["percent_of_quote"] // PERCENT,
        total["trips"],
    )
