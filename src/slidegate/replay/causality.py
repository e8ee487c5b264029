"""Puts each reply after its request. A capture from two taps, whose clocks differ, often has it just before.

Requests keep their order and their times. A reply whose request lies ahead waits for it, and so do the later replies
of its conversation. To hold back a reply that did not need it changes no verdict.
"""

from collections import Counter, OrderedDict, deque
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice
from typing import Final

from slidegate.replay.steps import IDS, Act, Step, header_of, type_of
from slidegate.wire.boe2 import MARKETS, dialect_for
from slidegate.wire.boe3 import BOE3

#: How many steps before its request a reply may be filed.
MAX_LEAD: Final = 20_000
_MAX_REMEMBERED: Final = 100_000

#: What a request and its answer have in common: an id, or one of these.
_Subject = bytes | str
_SESSION: Final = {"Login Request": "login", "Login Response": "login", "Logout Request": "logout"}
_VIOLATION: Final = "violation"
_LOGOUTS: Final = {b"U": "logout", b"!": _VIOLATION}


@cache
def _layouts() -> dict[tuple[int, int], tuple[str, slice]]:
    """By version and type: a message's name, and where its id or its LogoutReason is."""
    found = {}
    for dialect in [*map(dialect_for, MARKETS), BOE3]:
        for code, message in dialect.by_type.items():
            place = slice(0)
            if message.has_shape:
                head = message.shape().head
                if field := next((each for each in head.fields if each.name in (*IDS, "LogoutReason")), None):
                    place = slice(head.offset(field.name), head.offset(field.name) + field.size)
            found[dialect.header.version, code] = message.name, place
    return found


def _subject(step: Step) -> _Subject:
    if not step.data:
        return ""
    unknown: tuple[str, slice] = "", slice(0)
    name, place = _layouts().get((header_of(step.data).version, type_of(step.data)), unknown)
    if name in ("Logout", "Logout Response"):
        return _LOGOUTS.get(step.data[place], "")
    return _SESSION.get(name) or step.data[place].rstrip(b"\0")


def in_causal_order(steps: Iterable[Step]) -> Iterator[Step]:
    order, rest = _Order(), iter(steps)
    for step in islice(rest, MAX_LEAD):
        order.add(step)
    for step in rest:
        order.add(step)
        yield from order.take()
    while order.window:
        yield from order.take()


class _Order:
    def __init__(self) -> None:
        self.window: deque[tuple[Step, _Subject]] = deque()
        # By conversation and subject. Every request also counts under _VIOLATION, since any may be one.
        self._ahead: Counter[tuple[int, _Subject]] = Counter()
        self._asked: OrderedDict[tuple[int, _Subject], None] = OrderedDict()
        self._held: dict[int, deque[tuple[Step, _Subject]]] = {}
        # The conversations that have shown a reply before its request.
        self._skewed: set[int] = set()

    def add(self, step: Step) -> None:
        subject = _subject(step)
        self.window.append((step, subject))
        if step.act is Act.REQUEST:
            self._ahead[step.conversation, subject] += 1
            self._ahead[step.conversation, _VIOLATION] += 1

    def take(self) -> Iterator[Step]:
        step, subject = self.window.popleft()
        number = step.conversation
        if step.act is Act.REPLY and (number in self._held or self._is_early(number, subject)):
            self._held.setdefault(number, deque()).append((step, subject))
            self._skewed.add(number)
            return
        yield step
        if step.act is Act.END:
            self._skewed.discard(number)
        elif step.act is Act.REQUEST:
            self._note(number, subject)
            held = self._held.get(number)
            while held and not self._is_early(number, held[0][1]):
                yield held.popleft()[0]._replace(time=step.time)
            if not held:
                self._held.pop(number, None)

    def _note(self, number: int, subject: _Subject) -> None:
        for key in ((number, subject), (number, _VIOLATION)):
            self._ahead[key] -= 1
            if not self._ahead[key]:
                del self._ahead[key]
        self._asked[number, subject] = None
        if len(self._asked) > _MAX_REMEMBERED:
            self._asked.popitem(last=False)

    def _is_early(self, number: int, subject: _Subject) -> bool:
        if not subject or (subject == _VIOLATION and number not in self._skewed):
            return False
        return (number, subject) in self._ahead and (number, subject) not in self._asked
