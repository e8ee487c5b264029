"""Risk limits: each counts its EFIDs' executions, and trips when a count reaches its limit.

The counts span matching units. So an engine reports each execution here, and a trip goes back to every unit at once.
The exchange then cancels what the trip covers.
"""

from collections import deque
from typing import Final

from slidegate.config.risk import EACH_ROOT, MEASURES, RiskConfig
from slidegate.exchange.clock import Clock
from slidegate.exchange.risk.lockouts import Level, Trip
from slidegate.exchange.units import Unit

MILLISECOND_NS: Final = 1_000_000
# Percent of quote is counted in millionths of a percent, each rounded up, so that three thirds reach 100.
PERCENT: Final = 1_000_000
_ONE_TRIP: Final = [0, 0, 0, 0, 1]


class Meter:
    """One rule's counts, in the order of `MEASURES`. `root` is its underlying, if it has one."""

    def __init__(self, rule: RiskConfig, root: str) -> None:
        self.rule = rule
        self.root = root
        self.level = Level.GROUP if rule.efids else Level.ROOT if root else Level.EFID
        self.name = rule.name.replace(f" in {EACH_ROOT} ", f" in each ({root}) ")
        self.limits: list[int] = [getattr(rule, measure) or 0 for measure in MEASURES]
        self.limits[MEASURES.index("percent_of_quote")] *= PERCENT
        self.totals = [0] * len(MEASURES)
        # With a window: what each millisecond in it added.
        self.recent: deque[tuple[int, list[int]]] = deque()
        self._window_ms: int = rule.window_ms or 0

    def add(self, amounts: list[int], now_ms: int) -> bool:
        """Whether a limit has been reached."""
        self.age(now_ms)
        self.totals = _sum(self.totals, amounts, 1)
        if self._window_ms:
            # The entries stay in order even if the clock is set back.
            if len(self.recent) > 0 and self.recent[-1][0] >= now_ms:
                now_ms, before = self.recent.pop()
                amounts = _sum(before, amounts, 1)
            self.recent.append((now_ms, amounts))
        return any(0 < limit <= total for limit, total in zip(self.limits, self.totals, strict=True))

    def age(self, now_ms: int) -> None:
        while self.recent and self.recent[0][0] <= now_ms - self._window_ms:
            self.totals = _sum(self.totals, self.recent.popleft()[1], -1)

    def clear(self) -> None:
        self.totals = [0] * len(MEASURES)
        self.recent.clear()


class Risk:
    def __init__(self, rules: list[RiskConfig], units: list[Unit], clock: Clock) -> None:
        self.rules = rules
        self.meters: dict[tuple[int, str], Meter] = {}
        # Trips whose orders have yet to be cancelled.
        self.fresh: list[Trip] = []
        # The meters that have changed since a keeper last cleared this.
        self.changed: dict[str, Meter] = {}
        self._units = units
        self._clock = clock
        self._rules_of: dict[str, list[int]] = {}
        for number, rule in enumerate(rules):
            for efid in rule.members:
                self._rules_of.setdefault(efid, []).append(number)

    def meter(self, number: int, root: str) -> Meter:
        if (number, root) not in self.meters:
            self.meters[number, root] = Meter(self.rules[number], root)
        return self.meters[number, root]

    def group_of(self, efid: str) -> list[str]:
        """The EFIDs of its group, or only itself."""
        rules = [self.rules[number] for number in self._rules_of.get(efid, [])]
        return next((rule.members for rule in rules if rule.efids), [efid])

    def traded(self, efid: str, root: str, quantity: int, notional: int, percent: int) -> None:
        for meter in self._meters_of(efid, root):
            self._count(meter, efid, [quantity, notional, 1, percent, 0])

    def trip(self, trip: Trip) -> None:
        """A group's trip takes in the whole group. A trip that is in force already does not count again."""
        if all(trip in unit.lockouts.locked for unit in self._units):
            return
        for each in self._spread(trip):
            self.fresh.append(each)
            for unit in self._units:
                unit.lockouts.lock(each)
        if trip.level is not Level.GROUP:
            # With no root, these are the EFID's and its group's.
            for meter in self._meters_of(trip.efid, ""):
                if meter.level is not trip.level:
                    self._count(meter, trip.efid, _ONE_TRIP)

    def reset(self, trip: Trip, units: list[Unit]) -> None:
        """Lifts it on these units, and starts the counts of its level again."""
        for each in self._spread(trip):
            for unit in units:
                unit.lockouts.release(each)
        for meter in self._meters_of(trip.efid, trip.root):
            if meter.level is trip.level:
                self._clear(meter)

    def pardon(self, efid: str, root: str) -> None:
        """The Trade Desk's reset: of all that holds the EFID back in one underlying, or without one, anywhere."""
        if not root:
            self.reset(Trip(Level.GROUP, efid), self._units)
        for unit in self._units:
            for what in [each for each in unit.lockouts.locked if each.efid == efid and root in ("", each.root)]:
                unit.lockouts.release(what)
        for meter in self.meters.values():
            if meter.rule.efid == efid and root in ("", meter.root):
                self._clear(meter)

    def clear(self) -> None:
        for meter in self.meters.values():
            self._clear(meter)

    def _clear(self, meter: Meter) -> None:
        meter.clear()
        self.changed[meter.name] = meter

    def _spread(self, trip: Trip) -> list[Trip]:
        return [Trip(Level.GROUP, efid) for efid in self.group_of(trip.efid)] if trip.level is Level.GROUP else [trip]

    def _meters_of(self, efid: str, root: str) -> list[Meter]:
        meters = []
        for number in self._rules_of.get(efid, []):
            covers = self.rules[number].root
            if covers is None or (root and covers in (root, EACH_ROOT)):
                meters.append(self.meter(number, "" if covers is None else root))
        return meters

    def _count(self, meter: Meter, efid: str, amounts: list[int]) -> None:
        self.changed[meter.name] = meter
        if meter.add(amounts, self._clock.now_ns // MILLISECOND_NS):
            self.trip(Trip(meter.level, efid, meter.root))


def _sum(totals: list[int], amounts: list[int], sign: int) -> list[int]:
    return [total + sign * amount for total, amount in zip(totals, amounts, strict=True)]
