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
    for target in targets:
        if not (port.strict and port.venue.market == "options") or _is_due(exchange, port, target, 0):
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
    targets = [(target, 0 if target.root else unit) for target in _targets(port, letters, efid, root, group)]
    due = [(target, number) for target, number in targets if _is_due(exchange, port, target, number)]
    if not due:
        raise Reject(" ", "The same reset came within 100 milliseconds")
    for target, number in due:
        _lift(exchange, target, port.unit or number)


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


def _is_due(exchange: Exchange, port: Port, target: Scope | Trip, unit: int) -> bool:
    return port.allows((target, unit), 1, RESET_INTERVAL_NS, exchange.clock.now_ns)


def _lift(exchange: Exchange, target: Scope | Trip, number: int) -> None:
    if isinstance(target, Trip):
        exchange.risk.reset(target, exchange.units_for(number))
    else:
        for unit in exchange.units_for(number):
            unit.lockouts.release(target)
