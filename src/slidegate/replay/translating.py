"""Carries numbers that the exchange hands out from the recorded run over to ours: sequences, ids and symbols."""

from collections import OrderedDict
from dataclasses import dataclass, field
from typing import Any, Final
from urllib.parse import quote

from slidegate.inputs.errors import InputError
from slidegate.replay.steps import Fields, id_of, last_received_in, units_in
from slidegate.replay.survey import Conversation

MAX_IDS_MAPPED: Final = 200_000
MAX_IDS_KNOWN: Final = 20_000_000
MAX_SEQUENCE: Final = 2**32 - 1

#: By reply: the field that a later request may name.
_HANDED_OUT: Final = {
    "Order Execution": "ExecID",
    "Floor Trade Notification": "ExecID",
    "Complex Instrument Accepted": "Symbol",
    "New Complex Instrument Accepted": "Symbol",
}


@dataclass
class Run:
    """One port's sequence numbers in one run, by unit: the last from before it began, and the highest seen."""

    earlier: dict[int, int] | None = None
    highest: dict[int, int] = field(default_factory=dict)

    #: How often its numbers have begun again, as after a reset.
    restarts: int = 0

    def logged_in(self, made: dict[int, int]) -> None:
        if any(made.get(unit, 0) < last for unit, last in self.highest.items() if unit in made):
            self.earlier, self.highest, self.restarts = {}, {}, self.restarts + 1

    def before(self, unit: int) -> int:
        return (self.earlier or {}).get(unit, 0)

    def is_history(self, fields: Fields) -> bool:
        unit, sequence = fields["unit"], fields["sequence"]
        self.highest[unit] = max(sequence, self.highest.get(unit, 0))
        return bool(0 < sequence <= self.before(unit))

    def last(self, unit: int) -> int:
        return max(self.before(unit), self.highest.get(unit, 0))


class PortRuns:
    """`alike` says that both runs began with the same messages, so that none is history."""

    def __init__(self, earlier: dict[int, int], has_past: bool, alike: bool = False) -> None:
        self.recorded = Run({} if alike else earlier)
        self.ours = Run({} if alike else None)
        self._alike = alike
        #: What to add to the client's sequence numbers, where our port has already seen higher ones.
        self.sequence_shift = 0
        # By unit: what a login says that it has, though the capture never showed it. Asked for, then granted.
        self._skips: dict[int, range] = {}
        self._skipped: dict[int, range] = {}
        self._known: set[int] | None = set() if has_past else None

    def logged_in(self, conversation: Conversation, response: Fields) -> int:
        """Returns how many messages the recorded login had, which neither the capture nor our run has."""
        made = units_in(response)
        self.ours.logged_in(made)
        self._skipped = {
            unit: range(skipped.start, min(skipped.stop, made.get(unit, 0) + 1))
            for unit, skipped in self._skips.items()
        }
        unknown = sum(len(asked) - len(self._skipped[unit]) for unit, asked in self._skips.items())
        self._skips = {}
        if self.ours.earlier is None:
            self.ours.earlier = made
            self.sequence_shift = max(0, last_received_in(response) - conversation.last_received)
        return unknown

    def our_sequence(self, conversation: Conversation, unit: int, sequence: int) -> int:
        """For a login. It is as far from the last that we sent as the recorded one was, whatever differed before."""
        if self._alike:
            behind = max(0, self.recorded.last(unit) - self.ours.last(unit))
            return sequence if conversation.status == "Q" else max(0, sequence - behind)
        if conversation.status == "Q" and sequence > self.recorded.last(unit):
            return MAX_SEQUENCE
        if sequence <= self.recorded.before(unit) or self.ours.earlier is None:
            return self.ours.before(unit)
        last, ahead = self.ours.last(unit), sequence - self.recorded.last(unit)
        if ahead > 0 and conversation.status == "A":
            # Asking for more than we have made would be refused, so they are replayed and dropped.
            self._skips[unit] = range(last + 1, last + 1 + ahead)
            self.recorded.highest[unit] = sequence
        return max(self.ours.before(unit), last + min(ahead, 0))

    def is_news(self, ours: Fields) -> bool:
        """Whether a reply of ours has its place in the capture."""
        return not self.ours.is_history(ours) and ours["sequence"] not in self._skipped.get(ours["unit"], ())

    def note(self, request: Fields) -> None:
        if self._known is not None and not self.is_from_before(request.get("OrigClOrdID", "")):
            if len(self._known) >= MAX_IDS_KNOWN:
                raise InputError(f"a port with earlier history has more than the limit of {MAX_IDS_KNOWN:,} orders")
            self._known.update(hash(id_of(each)) for each in [request, *request.get("Allocations", ())])

    def is_from_before(self, client_id: str) -> bool:
        """Whether this may be the id of an order that was entered before the capture began."""
        return bool(client_id) and self._known is not None and hash(client_id) not in self._known


class Ids:
    """Execution ids and complex instruments' symbols, as ours stand for the recorded ones."""

    def __init__(self) -> None:
        self._ours: dict[str, OrderedDict[Any, Any]] = {name: OrderedDict() for name in _HANDED_OUT.values()}
        # Those that the path of a control action may name.
        self._named: OrderedDict[str, str] = OrderedDict()

    def learn(self, recorded: Fields, ours: Fields) -> None:
        for key in ("OrderID", "ExecID"):
            if recorded.get(key) and ours.get(key):
                self.learn_named(str(recorded[key]), str(ours[key]))
        name = _HANDED_OUT.get(recorded["message"])
        if name is not None and ours["message"] == recorded["message"]:
            known = self._ours[name]
            known[recorded[name]] = ours[name]
            if len(known) > MAX_IDS_MAPPED:
                known.popitem(last=False)

    def learn_named(self, recorded: str, ours: str) -> None:
        self._named[recorded] = ours
        if len(self._named) > 2 * MAX_IDS_MAPPED:
            self._named.popitem(last=False)

    def translated_path(self, path: str) -> str:
        symbols = self._ours["Symbol"]
        return "/".join(self._named.get(part) or quote(symbols.get(part, "")) or part for part in path.split("/"))

    def translated(self, fields: Fields) -> Fields:
        changes = {name: known[fields[name]] for name, known in self._ours.items() if fields.get(name) in known}
        if self._ours["Symbol"] and "Quotes" in fields:
            changes["Quotes"] = [self.translated(row) for row in fields["Quotes"]]
        return fields | changes if changes else fields
