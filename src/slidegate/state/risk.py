"""Lockouts, trips and the counts of risk limits, as rows: one for each, so that a change writes only its own."""

import json
from typing import Any

from slidegate.exchange.exchange import Exchange
from slidegate.exchange.risk.lockouts import Level, Scope, Trip
from slidegate.state.file import Row
from slidegate.state.records import dump


def take_changes(exchange: Exchange) -> tuple[list[Row], list[str]]:
    """The rows to write since the last call, and the keys to delete."""
    rows, gone = [], []
    for what in sorted({each for unit in exchange.units for each in unit.lockouts.take_changed()}, key=_key):
        units = [unit.number for unit in exchange.units if what in unit.lockouts.locked]
        if units:
            rows.append((_key(what), dump(units)))
        else:
            gone.append(_key(what))
    for name, meter in exchange.risk.changed.items():
        record = {"rule": meter.rule.name, "root": meter.root, "totals": meter.totals, "recent": list(meter.recent)}
        rows.append((f"meter {name}", dump(record)))
    exchange.risk.changed.clear()
    return rows, gone


def restore(exchange: Exchange, records: dict[str, Any]) -> None:
    """The counts of a limit that the config no longer has are passed over."""
    # Format 1 has all the lockouts in one row, and names classes rather than underlyings.
    for firm, efid, root, group, units in records.get("lockouts", []):
        _lock(exchange, Scope(firm, efid, exchange.directory.underlyings.get(root, root), group), units)
    numbers = {rule.name: number for number, rule in enumerate(exchange.risk.rules)}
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
            meter.recent.extend((time_ms, amounts) for time_ms, amounts in record["recent"])


def _lock(exchange: Exchange, what: Scope | Trip, units: list[int]) -> None:
    for unit in exchange.units:
        if unit.number in units:
            unit.lockouts.lock(what)


def _key(what: Scope | Trip) -> str:
    if isinstance(what, Trip):
        return f"trip {json.dumps([what.level.value, what.efid, what.root])}"
    return f"lockout {json.dumps(what)}"
