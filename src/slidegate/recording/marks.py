"""What a recording holds besides traffic. Each mark is a JSON object, in the comments of packets of its own.

Comments of packets, unlike those of the file, survive mergecap. A comment is "slidegate #N: " and the object, where N
counts the comments from 0. A long object goes on in the next comment, and "#N+" says so. By their first key:

    config     The label: how the exchange was set up. Always first.
    state      A piece of the state file that it started on.
    clock      The exchange's time for the requests that follow; null if it is that of their own packets again.
    timers     A time at which the exchange acted with no request, as when an order expired.
    action     A request of the control API, just before it takes effect.
    answered   The status that this action got, and the ids in its answer.
    secondary  An address that is a unitized port's secondary one.

No two packets have the same time, so that tools which sort by time keep their order. A packet that would is put a
nanosecond after the one before, and `clock` then gives the true time.
"""

import json
import re
from typing import Any, Final

from slidegate.capture.pcapng import MAX_COMMENT
from slidegate.inputs.errors import InputError

Mark = dict[str, Any]

MAX_MARK_BYTES: Final = 1 << 30

_COMMENT: Final = re.compile(r"slidegate #([0-9]{1,18})(\+?): (.*)", re.DOTALL)
#: By kind: the types of its values.
_SHAPES: Final[dict[str, dict[str, Any]]] = {
    "config": {"config": dict, "format": int, "time_ns": int, "manual_start_ns": int | None, "restored": bool},
    "state": {"state": str},
    "clock": {"clock": int | None},
    "timers": {"timers": int},
    "action": {"action": int, "time_ns": int, "method": str, "path": str, "body": object},
    "answered": {"answered": int, "status": int, "ids": list},
    "secondary": {"secondary": str},
}


def comments_for(mark: Mark, first: int) -> list[str]:
    text = json.dumps(mark, separators=(",", ":"))
    starts = range(0, len(text), MAX_COMMENT)
    return [
        f"slidegate #{number}{'+' * (at != starts[-1])}: {text[at : at + MAX_COMMENT]}"
        for number, at in enumerate(starts, first)
    ]


class MarkReader:
    """Give it a capture's comments in order. `lost` counts those that were cut out or damaged."""

    def __init__(self, name: str) -> None:
        self.lost = 0
        self._name = name
        self._next = 0
        self._pieces: list[str] = []

    def take(self, comment: str) -> Mark | None:
        found = _COMMENT.fullmatch(comment)
        if found is None:
            return None
        number = int(found[1])
        if number < self._next:
            raise InputError(f"{self._name}: it holds several recordings, or one out of order; replay each alone")
        if number > self._next or len(self._pieces) * MAX_COMMENT > MAX_MARK_BYTES:
            self.lost += max(1, number - self._next)
            self._pieces = []
        self._next = number + 1
        self._pieces.append(found[3])
        if found[2]:
            return None
        text, self._pieces = "".join(self._pieces), []
        try:
            mark: Mark = json.loads(text)
            if all(isinstance(mark[key], kind) for key, kind in _SHAPES[next(iter(mark))].items()):
                return mark
        except (ValueError, LookupError, TypeError, StopIteration, RecursionError):
            pass
        self.lost += 1
        return None
