"""Risk resets, by Reset Risk or by an order's RiskReset field. They lift self-imposed lockouts."""

from typing import Final

from slidegate.gateway.clock import SECOND_NS
from slidegate.gateway.echo import text_of
from slidegate.gateway.exchange import Exchange
from slidegate.gateway.lockouts import Scope
from slidegate.gateway.port import Port
from slidegate.gateway.reading import fields_of, shape_of
from slidegate.gateway.refusals import Refusal
from slidegate.inputs.text import printable
from slidegate.wire.boe2.dialect import Message

RESET_INTERVAL_NS: Final = SECOND_NS // 10


def release(exchange: Exchange, port: Port, letters: str, efid: str, root: str, group: int) -> None:
    for scope in _scopes(port, letters, efid, root, group):
        exchange.lockouts.release(scope)


def _scopes(port: Port, letters: str, efid: str, root: str, group: int) -> list[Scope]:
    if not port.config.allow_efid_risk_reset and ("F" in letters or "G" in letters):
        raise Refusal("A", "EFID risk resets are disabled on this port")
    scopes = []
    if "F" in letters or "E" in letters or "G" in letters:
        scopes.append(Scope(port.firm, efid))
    if "S" in letters or "T" in letters:
        scopes.append(Scope(port.firm, efid, root))
    if "C" in letters and group:
        scopes.append(Scope(port.firm, efid, "", group))
    return scopes


def reset_risk(exchange: Exchange, port: Port, message: Message, frame: bytes) -> None:
    """Its refusals carry RiskResetResult codes."""
    sent = fields_of(shape_of(port, message, frame), frame)
    letters, root = text_of(sent, "RiskReset"), text_of(sent, "RiskRoot")
    efid, group = text_of(sent, "ClearingFirm", port.efid), sent.get("CustomGroupID", 0)
    if not letters or not set(letters) <= set(exchange.dialect.codes("RiskReset") or ()):
        raise Refusal("E", f"RiskReset {printable(letters) or 'is empty, which'} is not valid")
    if not port.allows_efid(efid):
        raise Refusal("c", f"ClearingFirm {printable(efid)} is not allowed on this port")
    if ("S" in letters or "T" in letters) and root not in exchange.lanes:
        raise Refusal("U", f"Unknown RiskRoot {printable(root)}")
    unit = sent.get("TargetMatchingUnit", 0)
    if unit > exchange.units and letters.strip("ST"):
        raise Refusal("M", f"There is no matching unit {unit}")
    if "C" in letters and not group:
        raise Refusal("E", "RiskReset C needs a CustomGroupID")
    now_ns = exchange.clock.now_ns
    scopes = _scopes(port, letters, efid, root, group)
    allowed = [
        scope for scope in scopes if port.allows((scope, 0 if scope.root else unit), 1, RESET_INTERVAL_NS, now_ns)
    ]
    if not allowed:
        raise Refusal(" ", "The same reset came within 100 milliseconds")
    exchange.settle()
    for scope in allowed:
        exchange.lockouts.release(scope, 0 if scope.root else unit)
    port.send(port.reply("Reset Risk Acknowledgment").of_request((sent.get("RiskStatusID", b""), b"Y"), {}))
