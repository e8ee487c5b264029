"""Risk resets, by Reset Risk or by an order's RiskReset field. They lift self-imposed lockouts."""

from collections.abc import Mapping
from typing import Any, Final

from slidegate.core.terms import Terms
from slidegate.exchange.clock import SECOND_NS
from slidegate.exchange.exchange import Exchange
from slidegate.exchange.instructions.sent import text_of
from slidegate.exchange.lockouts import Scope
from slidegate.exchange.ports import Port
from slidegate.exchange.rejects import Reject
from slidegate.exchange.units import TradingClass
from slidegate.inputs.text import printable

RESET_INTERVAL_NS: Final = SECOND_NS // 10
_LETTERS: Final = frozenset("SFCGTE")


def reset_with_order(exchange: Exchange, port: Port, letters: str, terms: Terms, trading_class: TradingClass) -> None:
    for scope in _scopes(port, letters, terms.efid, trading_class.name, terms.group):
        _release(exchange, scope, 0)


def reset_risk(exchange: Exchange, port: Port, sent: Mapping[str, Any]) -> None:
    """Its rejects carry RiskResetResult codes."""
    letters, root = text_of(sent, "RiskReset"), text_of(sent, "RiskRoot")
    efid, group = text_of(sent, "ClearingFirm", port.efid), sent.get("CustomGroupID", 0)
    if not letters or not set(letters) <= _LETTERS:
        raise Reject("E", f"RiskReset {printable(letters) or 'is empty, which'} is not valid")
    if not port.allows_efid(efid):
        raise Reject("c", f"ClearingFirm {printable(efid)} is not allowed on this port")
    if ("S" in letters or "T" in letters) and root not in exchange.classes:
        raise Reject("U", f"Unknown RiskRoot {printable(root)}")
    unit = sent.get("TargetMatchingUnit", 0)
    if unit > len(exchange.units) and letters.strip("ST"):
        raise Reject("M", f"There is no matching unit {unit}")
    if port.unit:
        port.check_reaches(unit or port.unit, "M")
    if "C" in letters and not group:
        raise Reject("E", "RiskReset C needs a CustomGroupID")
    now_ns = exchange.clock.now_ns
    scopes = _scopes(port, letters, efid, root, group)
    allowed = [
        scope for scope in scopes if port.allows((scope, 0 if scope.root else unit), 1, RESET_INTERVAL_NS, now_ns)
    ]
    if not allowed:
        raise Reject(" ", "The same reset came within 100 milliseconds")
    for scope in allowed:
        _release(exchange, scope, port.unit or (0 if scope.root else unit))


def _release(exchange: Exchange, scope: Scope, number: int) -> None:
    for unit in exchange.units_for(number):
        unit.lockouts.release(scope)


def _scopes(port: Port, letters: str, efid: str, root: str, group: int) -> list[Scope]:
    if not port.config.allow_efid_risk_reset and ("F" in letters or "G" in letters):
        raise Reject("A", "EFID risk resets are disabled on this port")
    scopes = []
    if "F" in letters or "E" in letters or "G" in letters:
        scopes.append(Scope(port.firm, efid))
    if "S" in letters or "T" in letters:
        scopes.append(Scope(port.firm, efid, root))
    if "C" in letters and group:
        scopes.append(Scope(port.firm, efid, "", group))
    return scopes
