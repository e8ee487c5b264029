"""Pairs the recorded replies with ours, as both arrive.

Replies are filed by port and by the id that they name, so a missing or extra one disturbs no other order. Within a
file, an exact match pairs at once. Whatever is older than such a pair can no longer match, so it differs.
The pairs of each port and matching unit must then be in the same order in both runs.
"""

from collections import Counter, OrderedDict, defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Final, NamedTuple

from slidegate.replay.asked import Request
from slidegate.replay.backends.explanations import Reasons
from slidegate.replay.ordering import Order, Rank
from slidegate.replay.steps import Fields

#: Beyond these, the oldest replies without a partner become differences.
MAX_WAITING: Final = 200_000
MAX_WAITING_FOR_ONE_ID: Final = 2_000

_TIMES: Final = ("TransactionTime", "SendTime", "OrigTime", "FloorTradeTime", "EquityTransactTime", "TradeDate")
_TIMING: Final = ("InFlight", "RequestReceivedTime")
_IDS: Final = ("OrderID", "SecondaryOrderID", "ExecID", "ExecRefID", "SecondaryExecID", "AuctionId", "AuctionID")
_TEXTS: Final = ("Text", "RejectText", "LoginResponseText", "LogoutReasonText")
_SEQUENCES: Final = ("sequence", "LastReceivedSequenceNumber", "ClientSequence", "Units")
#: Bitfields are compared through the fields that they select.
_FORM: Final = ("bitfields", "extra", "Reserved", "ReservedInternal", "ReservedInHeader")
SET_ASIDE: Final = frozenset(
    f"{prefix}{name}"
    for name in (*_TIMES, *_TIMING, *_IDS, *_TEXTS, *_SEQUENCES, *_FORM)
    for prefix in ("", "Optional")
)


@dataclass(eq=False, slots=True)
class Reply:
    """`request` names the same id, and `cause` is what was being sent when it came, if that is known.

    One with an `excuse` is only counted under it, should it find no match. Only a sequenced one has a `rank`.
    """

    fields: Fields
    compared: Fields
    time: int | None
    connection: int
    place: int
    request: Request | None
    cause: Request | None = None
    excuse: str = ""
    rank: Rank | None = None
    reasons: Reasons = list


class Difference(NamedTuple):
    """`swapped_with` is the recorded reply that a matching pair has changed places with."""

    port: str
    recorded: Reply | None
    ours: Reply | None
    swapped_with: Reply | None = None

    @property
    def kind(self) -> str:
        if self.swapped_with is not None:
            return "order"
        return "missing" if self.ours is None else "extra" if self.recorded is None else "different"

    @property
    def reply(self) -> Reply:
        reply = self.ours or self.recorded
        assert reply is not None
        return reply

    @property
    def cause(self) -> Request | None:
        return self.reply.cause or self.reply.request

    @property
    def place(self) -> tuple[int, int]:
        return (self.cause or self.reply).place, (self.recorded or self.reply).place

    def fields(self) -> list[tuple[str, Any, Any]]:
        """Each field that differs, with the recorded value and ours. None stands for an absent field."""
        if self.recorded is None or self.ours is None:
            return []
        one, two = self.recorded.compared, self.ours.compared
        if one["message"] != two["message"]:
            return [("message", one["message"], two["message"])]
        return _differing(one, two)


def _differing(one: Fields, two: Fields, prefix: str = "") -> list[tuple[str, Any, Any]]:
    found = []
    for name in one | two:
        first, second = one.get(name), two.get(name)
        if isinstance(first, list) and isinstance(second, list) and len(first) == len(second):
            for number, rows in enumerate(zip(first, second, strict=True), 1):
                found += _differing(*rows, f"{prefix}{name}[{number}].")
        elif first != second:
            found.append((prefix + name, first, second))
    return found


def comparable(fields: Fields, aside: frozenset[str]) -> Fields:
    kept = {name: value for name, value in fields.items() if name not in aside}
    for name, value in list(kept.items()):
        if name == "ParamGroups":
            del kept[name]
            for group in value:
                if any(group.get("bitfields", ())):
                    kept[f"Return[0x{group['MessageType']:02X}]"] = bytes(group["bitfields"]).rstrip(b"\0").hex()
        elif type(value) is list:
            kept[name] = [comparable(row, aside) for row in value]
    return kept


class Comparer:
    """`paired` is told of the replies that answer each other, alike or not."""

    def __init__(self, differs: Callable[[Difference], None], paired: Callable[[Fields, Fields], None]) -> None:
        self.matched: Counter[str] = Counter()
        self.excused: Counter[tuple[str, str]] = Counter()
        self._differs = differs
        self._paired = paired
        self._files: OrderedDict[tuple[str, str], tuple[list[Reply], list[Reply]]] = OrderedDict()
        self._orders: defaultdict[tuple[str, int], Order[Reply]] = defaultdict(Order)
        self._waiting = 0

    def add(self, port: str, key: str, reply: Reply, ours: bool) -> None:
        file = self._files.get((port, key)) or self._files.setdefault((port, key), ([], []))
        own, others = file[ours], file[not ours]
        before = len(own) + len(others)
        at = next((at for at, other in enumerate(others) if other.compared == reply.compared), None)
        if at is None:
            own.append(reply)
            # The next request may already need an id from it, long before it is settled as a difference.
            if likely := next((each for each in reversed(others) if _same_message(each, reply)), None):
                self._paired(*((likely.fields, reply.fields) if ours else (reply.fields, likely.fields)))
        else:
            other = others.pop(at)
            self.matched[reply.fields["message"]] += 1
            self._matched(port, *((other, reply) if ours else (reply, other)))
            if own or at:
                # Cboe keeps replies in order only within a matching unit.
                unit = reply.fields["unit"]
                older = _take(others, at, unit), _take(own, len(own), unit)
                self._settle(port, *(older if ours else older[::-1]))
        self._waiting += len(own) + len(others) - before
        if not own and not others:
            del self._files[port, key]
        elif len(own) > MAX_WAITING_FOR_ONE_ID:
            self._close((port, key))
        while self._waiting > MAX_WAITING:
            self._close(next(iter(self._files)))

    def _matched(self, port: str, recorded: Reply, ours: Reply) -> None:
        self._paired(recorded.fields, ours.fields)
        if recorded.rank is not None and ours.rank is not None:
            other = self._orders[port, recorded.fields["unit"]].add(recorded.rank, ours.rank, recorded)
            if other is not None:
                self._differs(Difference(port, recorded, ours, other))

    def finish(self) -> None:
        while self._files:
            self._close(next(iter(self._files)))

    def _close(self, key: tuple[str, str]) -> None:
        recorded, ours = self._files.pop(key)
        self._waiting -= len(recorded) + len(ours)
        self._settle(key[0], recorded, ours)

    def _settle(self, port: str, recorded: list[Reply], ours: list[Reply]) -> None:
        found = []
        for alike in (_same_message, _same_request):
            for one in list(recorded):
                two = next((each for each in ours if alike(one, each)), None)
                if two is not None:
                    recorded.remove(one)
                    ours.remove(two)
                    found.append(Difference(port, one, two))
        found += [Difference(port, one, None) for one in recorded] + [Difference(port, None, two) for two in ours]
        for difference in found:
            reply = difference.recorded or difference.reply
            if reply.excuse:
                self.excused[reply.excuse, reply.fields["message"]] += 1
            else:
                self._differs(difference)


def _take(replies: list[Reply], end: int, unit: int) -> list[Reply]:
    taken = [each for each in replies[:end] if each.fields["unit"] == unit]
    replies[:end] = [each for each in replies[:end] if each.fields["unit"] != unit]
    return taken


def _same_message(one: Reply, two: Reply) -> bool:
    return bool(one.fields["message"] == two.fields["message"])


def _same_request(one: Reply, two: Reply) -> bool:
    return one.request is not None and one.request is two.request
