"""Lockouts, trips and the counts of risk limits, as rows: one for each, so that a change writes only its own."""

import json
from collections import deque
from itertools import takewhile
from typing import Any, Final

from slidegate.exchange.exchange import Exchange
from slidegate.exchange.risk.limits import Meter
from slidegate.exchange.risk.lockouts import Level, Scope, Trip
from slidegate.state.file import Row
from slidegate.state.records import dump

# A window's counts are stored in slices of this length, so that an execution does not rewrite the whole window.
SLICE_MS: Final = 100


class RiskRows:
    """The file must hold what the exchange has when this is made."""

    def __init__(self, exchange: Exchange) -> None:
        self._exchange = exchange
        # By meter, the slices in the file, oldest first.
        self._stored = {
            meter.name: deque(sorted({time_ms // SLICE_MS for time_ms, _ in meter.recent}))
            for meter in exchange.risk.meters.values()
        }

    def take_changes(self) -> tuple[list[Row], list[str]]:
        """The rows to write since the last call, and the keys to delete."""
        exchange = self._exchange
        rows, gone = [], []
        for what in sorted({each for unit in exchange.units for each in unit.lockouts.take_changed()}, key=_key):
            units = [unit.number for unit in exchange.units if what in unit.lockouts.locked]
            if units:
                rows.append((_key(what), dump(units)))
            else:
                gone.append(_key(what))
        for name, meter in exchange.risk.changed.items():
            rows.append((f"meter {name}", dump({"rule": meter.rule.name, "root": meter.root, "totals": meter.totals})))
            changed, left = self._slices(meter)
            rows += [(f"recent {number} {name}", dump(entries)) for number, entries in changed.items()]
            gone += [f"recent {number} {name}" for number in left]
        exchange.risk.changed.clear()
        return rows, gone

    def _slices(self, meter: Meter) -> tuple[dict[int, list[Any]], list[int]]:
        """Those that may have changed, which are at the window's two ends, and those that have left it."""
        stored, recent = self._stored.setdefault(meter.name, deque()), meter.recent
        first, last = (recent[0][0] // SLICE_MS, recent[-1][0] // SLICE_MS) if recent else (0, -1)
        left = []
        while stored and stored[0] < first:
            left.append(stored.popleft())
        while stored and stored[-1] > last:
            left.append(stored.pop())
        newest = stored.pop() if stored else first
        changed: dict[int, list[Any]] = {}
        for entry in reversed(list(takewhile(lambda each: each[0] // SLICE_MS >= newest, reversed(recent)))):
            changed.setdefault(entry[0] // SLICE_MS, []).append(entry)
        stored.extend(changed)
        if first < newest:
            changed[first] = list(takewhile(lambda each: each[0] // SLICE_MS == first, recent))
        return changed, left


def restore(exchange: Exchange, records: dict[str, Any]) -> None:
    """The counts of a limit that the config no longer has are passed over."""
    # Format 1 has all the lockouts in one row, and names classes rather than underlyings.
    for firm, efid, root, group, units in records.get("lockouts", []):
        _lock(exchange, Scope(firm, efid, exchange.directory.underlyings.get(root, root), group), units)
    numbers = {rule.name: number for number, rule in enumerate(exchange.risk.rules)}
    recent: dict[str, list[Any]] = {}
    for key, record in records.items():
        kind, _, rest = key.partition(" ")
        if kind == "lockout":
            _lock(exchange, Scope(*json.loads(rest)), record)
        elif kind == "trip":
            level, efid, root = json.loads(rest)
            _lock(exchange, Trip(Level(level), efid, root), record)
        elif kind == "meter" and record["rule"] in numbers:
            meter = exchange.risk.meter(numbers[record["rule"]], record["root"])
            meter.totals = record["totals"]
        elif kind == "recent":
            recent.setdefault(rest.partition(" ")[2], []).extend(record)
    for meter in exchange.risk.meters.values():
        meter.recent.extend((time_ms, amounts) for time_ms, amounts in sorted(recent.get(meter.name, [])))


def _lock(exchange: Exchange, what: Scope | Trip, units: list[int]) -> None:
    for unit in exchange.units:
        if unit.number in units:
            unit.lockouts.lock(what)


def _key(what: Scope | Trip) -> str:
    if isinstance(what, Trip):
        return f"trip {json.dumps([what.level.value, what.efid, what.root])}"
    return f"lockout {json.dumps(what)}"
