"""Mass cancel, which reaches one port's orders and quotes, and purge, which reaches the whole firm's."""

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any, Final

from slidegate.core.commands import CancelMany
from slidegate.core.rules import Rule
from slidegate.exchange.clock import SECOND_NS
from slidegate.exchange.exchange import Exchange, by_class
from slidegate.exchange.instructions.sent import text_of
from slidegate.exchange.open_orders import Batch
from slidegate.exchange.ports import Port
from slidegate.exchange.rejects import Reject, invalid
from slidegate.exchange.risk.lockouts import MAX_LOCKOUTS, Scope
from slidegate.exchange.units import TradingClass
from slidegate.inputs.text import printable

IDENTICAL_A_SECOND: Final = {"options": 10, "equities": 20}
MAX_GROUPS: Final = 10
_DEFAULTS: Final = "AMNBC"


@dataclass(frozen=True)
class MassCancel(CancelMany):
    """If `silent`, the owners get no message for each order."""

    silent: bool
    subreason: bytes


@dataclass(frozen=True)
class Selection:
    """Which orders go. An empty or zero filter lets all through. `root` is an underlying."""

    efid: str
    routing_firm: bytes
    root: str
    groups: frozenset[int]
    unit: int
    locks: bool
    instruments: str
    keeps_lasting: bool

    def takes(self, port: Port, batch: Batch) -> bool:
        """Of the batches in its underlying."""
        listed = port.config.allowed_efids
        return (
            (batch.efid == self.efid if self.efid else listed is None or batch.efid in listed)
            and self.routing_firm in (b"", batch.routing_firm)
            and (not self.groups or batch.group in self.groups)
            and self.unit in (0, batch.trading_class.unit.number)
            and self.instruments != ("S" if batch.complex else "C")
            and not (self.keeps_lasting and batch.lasts)
        )


@dataclass(frozen=True)
class Outcome:
    """`style` is the acknowledgment style, and `counts` what goes, by port index and matching unit."""

    selection: Selection
    style: str
    counts: Counter[tuple[int, int]]


def mass_cancel(exchange: Exchange, port: Port, sent: Mapping[str, Any], has_firm: bool) -> Outcome:
    """`has_firm` says that the request has a ClearingFirm field, even a blank one."""
    style = _instruction(sent)[1]
    if "OrigClOrdID" in sent:
        raise invalid("A mass cancel must have an empty OrigClOrdID")
    if style in "AI":
        raise invalid(f"Acknowledgment style {style} is only for Purge Orders")
    if style == "M" and "MassCancelID" in sent:
        raise invalid("Acknowledgment style M takes no MassCancelID")
    return _cancel(exchange, port, [port], _selection(exchange, port, sent, has_firm, frozenset()), style)


def purge(exchange: Exchange, port: Port, sent: Mapping[str, Any], has_firm: bool, groups: list[int]) -> Outcome:
    if len(groups) > MAX_GROUPS or 0 in groups:
        raise invalid(f"A purge takes up to {MAX_GROUPS} group ids, none of them zero")
    names_efid = "ClearingFirm" in sent or port.config.allowed_efids is not None
    if port.strict and port.venue.market == "options" and not names_efid:
        raise invalid("ClearingFirm is required unless the port lists its EFIDs")
    selection = _selection(exchange, port, sent, has_firm, frozenset(groups))
    owners = [each for each in exchange.ports if each.firm == port.firm]
    return _cancel(exchange, port, owners, selection, _instruction(sent)[1])


def _instruction(sent: Mapping[str, Any]) -> str:
    """All five letters of MassCancelInst."""
    given = text_of(sent, "MassCancelInst")
    if not given:
        raise invalid("MassCancelInst is required")
    return given + _DEFAULTS[len(given) :]


def _selection(
    exchange: Exchange, port: Port, sent: Mapping[str, Any], has_firm: bool, groups: frozenset[int]
) -> Selection:
    firms, style, lockout, instruments, lasting = list(_instruction(sent))
    if style != "M" and "MassCancelID" not in sent:
        raise invalid(f"Acknowledgment style {style} needs a MassCancelID")
    if port.venue.market == "options" and text_of(sent, "MassCancelID").endswith(" "):
        raise invalid("MassCancelID may not end in a space")
    if firms == "F" and not has_firm:
        raise invalid("MassCancelInst F needs the ClearingFirm field")
    efid = port.efid_of(text_of(sent, "ClearingFirm")) if "ClearingFirm" in sent else ""
    if lockout == "L" and not (firms == "F" and efid):
        raise invalid("A lockout needs MassCancelInst F and a ClearingFirm")
    names_symbol = "Symbol" in sent or "SymbolSfx" in sent
    given = exchange.directory.find(sent).trading_class.name if names_symbol else text_of(sent, "RiskRoot")
    root = exchange.directory.underlyings.get(given, "")
    if given and not root:
        raise Reject("Y", f"Unknown RiskRoot {printable(given)}")
    unit = sent.get("MatchingUnit", 0)
    if port.unit:
        port.check_reaches(unit or port.unit, "Z")
    if root and (groups or (unit and not port.unit)):
        raise invalid("A symbol filter goes with no group ids and no MatchingUnit")
    if unit > len(exchange.units):
        raise invalid(f"There is no matching unit {unit}")
    efid, routing_firm = (efid, sent.get("RoutingFirmID", b"")) if firms == "F" else ("", b"")
    return Selection(efid, routing_firm, root, groups, unit or port.unit, lockout == "L", instruments, lasting == "P")


def _cancel(exchange: Exchange, port: Port, owners: list[Port], selection: Selection, style: str) -> Outcome:
    exchange.round.require_reported()
    most = IDENTICAL_A_SECOND[exchange.venue.market]
    if not port.allows(selection, most, SECOND_NS, exchange.clock.now_ns):
        raise Reject("K", f"More than {most} identical mass cancels in a second")
    if selection.locks:
        _lock(exchange, port, selection)
    chosen: list[tuple[TradingClass, Collection[int]]] = []
    counts: Counter[tuple[int, int]] = Counter()
    for owner in owners:
        for batch, order_ids in exchange.open_orders(owner).batches(selection.root):
            if selection.takes(port, batch):
                chosen.append((batch.trading_class, order_ids))
                counts[owner.index, batch.trading_class.unit.number] += len(order_ids)
    subreason = b"B" if selection.root else b"C" if selection.groups else b"A"
    for trading_class, of_class in by_class(chosen):
        exchange.submit(trading_class, MassCancel(of_class, Rule.MASS_CANCELLED, style not in "MB", subreason))
    return Outcome(selection, style, counts)


def _lock(exchange: Exchange, port: Port, selection: Selection) -> None:
    scopes = [Scope(port.firm, selection.efid, selection.root, group) for group in sorted(selection.groups) or [0]]
    units = exchange.units_for(selection.unit)
    if any(len(unit.lockouts.locked) + len(scopes) > MAX_LOCKOUTS for unit in units):
        raise Reject("A", f"There are already {MAX_LOCKOUTS:,} lockouts")
    for unit in units:
        for scope in scopes:
            unit.lockouts.lock(scope)
