"""Risk resets, by Reset Risk or by an order's RiskReset field. They lift lockouts and trips."""

from collections.abc import Mapping
from typing import Any, Final

from slidegate.core.terms import Terms
from slidegate.exchange.clock import SECOND_NS
from slidegate.exchange.exchange import Exchange
from slidegate.exchange.instructions.sent import text_of
from slidegate.exchange.ports import Port
from slidegate.exchange.rejects import Reject
from slidegate.exchange.risk.lockouts import Level, Scope, Trip
from slidegate.exchange.units import TradingClass
from slidegate.inputs.text import printable

RESET_INTERVAL_NS: Final = SECOND_NS // 10
_LETTERS: Final = frozenset("SFCGTE")


def reset_with_order(exchange: Exchange, port: Port, letters: str, terms: Terms, trading_class: TradingClass) -> None:
    targets = _targets(port, letters, terms.efid, trading_class.underlying, terms.group)
    for target in _due(exchange, port, targets, 0) if port.strict and port.venue.market == "options" else targets:
        _lift(exchange, target, 0)


def reset_risk(exchange: Exchange, port: Port, sent: Mapping[str, Any]) -> None:
    """Its rejects carry RiskResetResult codes."""
    letters, given_root = text_of(sent, "RiskReset"), text_of(sent, "RiskRoot")
    efid, group = text_of(sent, "ClearingFirm", "" if port.strict else port.efid), sent.get("CustomGroupID", 0)
    if not letters or not set(letters) <= _LETTERS:
        raise Reject("E", f"RiskReset {printable(letters) or 'is empty, which'} is not valid")
    if not efid or not port.allows_efid(efid):
        raise Reject("c", f"ClearingFirm {printable(efid) or 'is empty, which'} is not allowed on this port")
    root, only_root = exchange.directory.underlyings.get(given_root, ""), set(letters) <= {"S", "T"}
    if not root and (only_root or (given_root and ("S" in letters or "T" in letters))):
        raise Reject("U", f"Unknown RiskRoot {printable(given_root)}")
    unit = sent.get("TargetMatchingUnit", 0)
    if unit > len(exchange.units) and not only_root:
        raise Reject("M", f"There is no matching unit {unit}")
    if port.unit:
        port.check_reaches(unit or port.unit, "M")
    if "C" in letters and not group:
        raise Reject("E", "RiskReset C needs a CustomGroupID")
    due = _due(exchange, port, _targets(port, letters, efid, root, group), port.unit or unit)
    if not due:
        raise Reject(" ", "The same reset came within 100 milliseconds")
    for target in due:
        _lift(exchange, target, port.unit or (0 if target.root else unit))


def _targets(port: Port, letters: str, efid: str, root: str, group: int) -> list[Scope | Trip]:
    if not port.config.allow_efid_risk_reset and ("F" in letters or "G" in letters):
        raise Reject("A", "EFID risk resets are disabled on this port")
    targets: list[Scope | Trip] = []
    if "F" in letters or "E" in letters:
        targets.append(Scope(port.firm, efid))
    if root and ("S" in letters or "T" in letters):
        targets.append(Scope(port.firm, efid, root))
    if group and "C" in letters:
        targets.append(Scope(port.firm, efid, "", group))
    if root and "S" in letters:
        targets.append(Trip(Level.ROOT, efid, root))
    if "F" in letters:
        targets.append(Trip(Level.EFID, efid))
    if "G" in letters:
        targets.append(Trip(Level.GROUP, efid))
    return targets


def _due(exchange: Exchange, port: Port, targets: list[Scope | Trip], unit: int) -> list[Scope | Trip]:
    """Those not reset too lately. A level's lockout and trip count as one, so that no letter does half its work."""
    allowed: dict[tuple[str, str, int, bool, int], bool] = {}
    due: list[Scope | Trip] = []
    for target in targets:
        group = target.group if isinstance(target, Scope) else 0
        of_efids = isinstance(target, Trip) and target.level is Level.GROUP
        level = (target.efid, target.root, group, of_efids, 0 if target.root else unit)
        if level not in allowed:
            allowed[level] = port.allows(level, 1, RESET_INTERVAL_NS, exchange.clock.now_ns)
        if allowed[level]:
            due.append(target)
    return due


def _lift(exchange: Exchange, target: Scope | Trip, number: int) -> None:
    units = exchange.units_for(number)
    if number and target.root:
        trading = exchange.directory.units_of[target.root]
        if number in trading:
            # Otherwise it would stay listed on the units that do not trade the underlying.
            units = [unit for unit in exchange.units if unit.number == number or unit.number not in trading]
        elif isinstance(target, Trip):
            return
    if isinstance(target, Trip):
        exchange.risk.reset(target, units)
    else:
        for unit in units:
            unit.lockouts.release(target)
