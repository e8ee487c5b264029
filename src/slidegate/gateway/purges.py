"""Mass cancel, which reaches one port's orders and quotes, and Purge Orders, which reaches the whole firm's."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Final

from slidegate.core.commands import Ticket
from slidegate.core.rules import Rule
from slidegate.gateway.clock import SECOND_NS
from slidegate.gateway.echo import sent_with, text_of
from slidegate.gateway.exchange import Exchange, lasts
from slidegate.gateway.lockouts import Scope
from slidegate.gateway.port import Port
from slidegate.gateway.reading import check_required, check_values, efid_of, fields_of, missing, rows_of, shape_of
from slidegate.gateway.refusals import Refusal, invalid
from slidegate.inputs.text import printable
from slidegate.wire.boe2.dialect import Message

MASS_CANCEL_FIELDS: Final = ("MassCancelInst", "MassCancel", "MassCancelID", "RiskRoot", "MassCancelLockout")
IDENTICAL_A_SECOND: Final = {"options": 10, "equities": 20}
MAX_GROUPS: Final = 10

_DEFAULTS: Final = "AMNBC"
_LEGACY: Final = {"1": "AM", "2": "FM", "3": "AS", "4": "FS"}


@dataclass(frozen=True)
class Selection:
    """Which orders go. An empty or zero filter lets all through."""

    efid: str
    routing_firm: bytes
    root: str
    groups: frozenset[int]
    unit: int
    locks: bool
    instruments: str
    keeps_lasting: bool

    def takes(self, exchange: Exchange, port: Port, ticket: Ticket) -> bool:
        lane, terms = exchange.lane_of(ticket), ticket.terms
        return (
            (terms.efid == self.efid if self.efid else port.allows_efid(terms.efid))
            and self.routing_firm in (b"", sent_with(ticket).get("RoutingFirmID"))
            and self.root in ("", lane.name)
            and (not self.groups or terms.group in self.groups)
            and self.unit in (0, lane.unit)
            and self.instruments != ("S" if terms.legs else "C")
            and not (self.keeps_lasting and lasts(ticket))
        )


def mass_cancel(exchange: Exchange, port: Port, sent: Mapping[str, Any], has_firm: bool) -> None:
    instruction = _instruction(sent)
    if "OrigClOrdID" in sent:
        raise invalid("A mass cancel must have an empty OrigClOrdID")
    if instruction[1] in "AI":
        raise invalid(f"Acknowledgment style {instruction[1]} is only for Purge Orders")
    if instruction[1] == "M" and "MassCancelID" in sent:
        raise invalid("Acknowledgment style M takes no MassCancelID")
    _cancel(exchange, port, [port], _selection(exchange, port, sent, has_firm, frozenset()), sent)


def purge_orders(exchange: Exchange, port: Port, message: Message, frame: bytes) -> None:
    shape = shape_of(port, message, frame)
    check_required(port, message, shape)
    sent = fields_of(shape, frame)
    if "SendTime" not in sent and "SendTime" in message.required_on(port.venue.exchange, port.config.legacy_fields):
        raise missing(port, "SendTime")
    check_values(exchange.dialect, port, message.name, sent)
    groups = [row[0] for row in rows_of(shape, frame)]
    if len(groups) > MAX_GROUPS or 0 in groups:
        raise invalid(f"A purge takes up to {MAX_GROUPS} group ids, none of them zero")
    selection = _selection(exchange, port, sent, "ClearingFirm" in shape.tail.names, frozenset(groups))
    _cancel(exchange, port, [each for each in exchange.ports if each.firm == port.firm], selection, sent)


def _instruction(sent: Mapping[str, Any]) -> str:
    """All five letters of MassCancelInst."""
    given = text_of(sent, "MassCancelInst")
    if not given and "MassCancel" in sent:
        given = _LEGACY[text_of(sent, "MassCancel")] + ("L" if sent.get("MassCancelLockout") == b"1" else "N")
    if not given:
        raise invalid("MassCancelInst is required")
    return given + _DEFAULTS[len(given) :]


def _selection(
    exchange: Exchange, port: Port, sent: Mapping[str, Any], has_firm: bool, groups: frozenset[int]
) -> Selection:
    firms, style, lockout, instruments, lasting = list(_instruction(sent))
    if style != "M" and "MassCancelID" not in sent:
        raise invalid(f"Acknowledgment style {style} needs a MassCancelID")
    if text_of(sent, "MassCancelID").endswith(" "):
        raise invalid("MassCancelID may not end in a space")
    if firms == "F" and not has_firm:
        raise invalid("MassCancelInst F needs the ClearingFirm field")
    efid = efid_of(port, sent) if "ClearingFirm" in sent else ""
    if lockout == "L" and not (firms == "F" and efid):
        raise invalid("A lockout needs MassCancelInst F and a ClearingFirm")
    names_symbol = "Symbol" in sent or "SymbolSfx" in sent
    root = exchange.directory.find(sent).lane.name if names_symbol else text_of(sent, "RiskRoot")
    if root and root not in exchange.lanes:
        raise Refusal("Y", f"Unknown RiskRoot {printable(root)}")
    unit = sent.get("MatchingUnit", 0)
    if root and (groups or unit):
        raise invalid("A symbol filter goes with no group ids and no MatchingUnit")
    if unit > exchange.units:
        raise invalid(f"There is no matching unit {unit}")
    efid, routing_firm = (efid, sent.get("RoutingFirmID", b"")) if firms == "F" else ("", b"")
    return Selection(efid, routing_firm, root, groups, unit, lockout == "L", instruments, lasting == "P")


def _cancel(exchange: Exchange, port: Port, owners: list[Port], selection: Selection, sent: Mapping[str, Any]) -> None:
    most = IDENTICAL_A_SECOND[exchange.venue.market]
    if not port.allows(selection, most, SECOND_NS, exchange.clock.now_ns):
        raise Refusal("K", f"More than {most} identical mass cancels in a second")
    if selection.locks:
        groups = sorted(selection.groups) or [0]
        scopes = [Scope(port.firm, selection.efid, selection.root, group) for group in groups]
        exchange.lockouts.lock(scopes, selection.unit)
    exchange.settle()
    tickets = [ticket for owner in owners for ticket in owner.tickets() if selection.takes(exchange, port, ticket)]
    style = _instruction(sent)[1]
    exchange.replies.silent = style not in "MB"
    exchange.values.subreason = b"B" if selection.root else b"C" if selection.groups else b"A"
    exchange.cancel_all(tickets, Rule.MASS_CANCELLED)
    exchange.replies.silent = False
    if style == "A":
        _notify_owners(exchange, tickets, selection, sent)
    if style == "I":
        for unit, count in sorted(Counter([exchange.lane_of(ticket).unit for ticket in tickets]).items()):
            _acknowledge(exchange, port, sent, count, unit)
    if style != "M":
        _acknowledge(exchange, port, sent, len(tickets), 0)


def _acknowledge(exchange: Exchange, port: Port, sent: Mapping[str, Any], count: int, unit: int) -> None:
    fixed = (exchange.clock.now_ns, sent["MassCancelID"], count)
    # Only the options message has a SourceMatchingUnit.
    source = (unit,) if exchange.venue.market == "options" else ()
    port.send(port.reply("Mass Cancel Acknowledgment").of_request((*fixed, *source), {}))


def _notify_owners(exchange: Exchange, tickets: list[Ticket], selection: Selection, sent: Mapping[str, Any]) -> None:
    counts = Counter([(ticket.terms.owner, exchange.lane_of(ticket).unit) for ticket in tickets])
    for (index, unit), count in sorted(counts.items()):
        owner = exchange.ports[index]
        fixed = (
            exchange.clock.now_ns, sent["MassCancelID"], count, unit, selection.efid.encode(), selection.root.encode(),
            b"Y" if selection.locks else b"N",
        )  # fmt: skip
        owner.send(owner.reply("Purge Notification").of_request(fixed, {}))
