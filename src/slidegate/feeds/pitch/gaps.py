"""The Gap Request Proxy's judgment of requests, and the retransmissions that it gathers."""

from typing import Final

from slidegate.exchange.clock import SECOND_NS, date_in_new_york
from slidegate.feeds.pitch.feed import Feed
from slidegate.wire.pitch.sequences import position_of

MAX_COUNT: Final = 100
DELAY_S: Final = 0.002
#: How many requests a session may make, by the status that refuses one more.
ALLOWANCES: Final = {"D": 100_000, "M": 1_500, "S": 320}


class Gaps:
    def __init__(self, feed: Feed) -> None:
        self._feed = feed
        # By session and status: the day, minute or second, and the requests accepted in it.
        self._used: dict[tuple[str, str], tuple[int, int]] = {}
        self._wanted: dict[int, set[int]] = {}

    def renew(self) -> None:
        self._used.clear()

    def request(self, session: str, number: int, sequence: int, count: int, now_ns: int) -> str:
        """The Status of the Gap Response. What is accepted waits for `retransmit`."""
        unit = self._feed.units.get(number)
        if self._feed.faults.refuse_gaps:
            return self._feed.faults.refuse_gaps
        if unit is None:
            return "I"
        if count > MAX_COUNT:
            return "C"
        position = position_of(sequence, unit.history.last)
        if not sequence or not count or position < unit.history.oldest() or position + count - 1 > unit.history.last:
            return "O"
        periods = {"D": date_in_new_york(now_ns), "M": now_ns // (60 * SECOND_NS), "S": now_ns // SECOND_NS}
        after = {}
        for status, period in periods.items():
            since, used = self._used.get((session, status), (period, 0))
            used = used if since == period else 0
            if used >= ALLOWANCES[status]:
                return status
            after[session, status] = period, used + 1
        self._used |= after
        self._wanted.setdefault(number, set()).update(range(position, position + count))
        return "A"

    def retransmit(self) -> None:
        """Sends the union of what has been accepted, each message once."""
        wanted, self._wanted = self._wanted, {}
        for number, positions in wanted.items():
            unit = self._feed.units[number]
            held = {position for position in positions if position >= unit.history.oldest()}
            starts = sorted(position for position in held if position - 1 not in held)
            ends = sorted(position + 1 for position in held if position + 1 not in held)
            for start, end in zip(starts, ends, strict=True):
                unit.replay.publish(start, unit.history.read(start, end - start))
