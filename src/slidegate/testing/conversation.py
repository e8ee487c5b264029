"""All that was said on the wire during a test. The exchange's thread adds to it, and any other waits on it."""

import threading
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, takewhile
from typing import Final

from slidegate.client.replies import Reply, decode
from slidegate.net.taps import Peer, Tap
from slidegate.wire.away import FEED
from slidegate.wire.boe2.dialect import Dialect
from slidegate.wire.boe3 import BOE3
from slidegate.wire.errors import WireError
from slidegate.wire.frames.framing import Framer

MAX_LINES: Final = 100_000

_HEARTBEATS: Final = ("Client Heartbeat", "Server Heartbeat")


@dataclass
class Line:
    """A frame to (">") or from ("<") the exchange, or else a `remark` on a connection."""

    number: int
    peer: Peer
    arrow: str
    dialect: Dialect
    frame: bytes
    remark: str
    taken: bool = False

    @cached_property
    def message(self) -> Reply | str:
        """Text where there is no message. It never holds the bytes, among which a password could be."""
        if self.remark:
            return self.remark
        try:
            message = decode(self.dialect, self.frame)
        except WireError as error:
            return f"{len(self.frame)} bytes that are no message: {error}"
        fields = {name: value for name, value in message.fields.items() if name not in ("extra", "Reserved")}
        if "Password" in fields:
            fields["Password"] = "********"
        return replace(message, fields=fields)

    def __str__(self) -> str:
        message = self.message
        who = "away" if self.peer.service == "nbbo" else self.peer.port or str(self.peer)
        if isinstance(message, str):
            return f"{who:9} {self.arrow} {message}"
        place = f"  [{message.unit}:{message.sequence}]" if message.sequence else ""
        fields = {name: value for name, value in message.fields.items() if name != "ParamGroups"}
        return f"{who:9} {self.arrow} {replace(message, fields=fields)}{place}"


class Conversation(Tap):
    def __init__(self, dialect: Dialect) -> None:
        self._dialects = {"boe": dialect, "boe3": BOE3, "nbbo": FEED}
        self._lines: deque[Line] = deque(maxlen=MAX_LINES)
        self._count = 0
        self._lock = threading.Lock()
        self._wakers: list[Callable[[], object]] = []

    def opened(self, peer: Peer) -> None:
        self._add(peer, "-", [b""], "connected to the secondary address" if peer.secondary else "connected")

    def received(self, peer: Peer, data: bytes) -> None:
        self._add(peer, ">", [data])

    def sent(self, peer: Peer, data: bytes) -> None:
        if peer.service in self._dialects:
            framer = Framer(self._dialects[peer.service].header)
            framer.feed(data)
            self._add(peer, "<", list(iter(framer.next_frame, None)))

    def closed(self, peer: Peer, by_client: bool) -> None:
        self._add(peer, "-", [b""], f"closed by the {'client' if by_client else 'exchange'}")

    @contextmanager
    def waking(self, wake: Callable[[], object]) -> Iterator[None]:
        """Meanwhile, `wake` is called on the exchange's thread whenever more has been said."""
        with self._lock:
            self._wakers.append(wake)
        try:
            yield
        finally:
            with self._lock:
                self._wakers.remove(wake)

    def take(self, wanted: Callable[[Line], bool], after: int) -> tuple[Line | None, int]:
        """The oldest wanted line after that number that nobody has taken, and the number to go on from."""
        with self._lock:
            fresh = list(takewhile(lambda line: line.number > after, reversed(self._lines)))
            last = self._count
        for line in reversed(fresh):
            if not line.taken and wanted(line):
                with self._lock:
                    if not line.taken:
                        line.taken = True
                        return line, last
        return None, last

    def text(self, most: int) -> str:
        """The last lines, but for heartbeats."""
        with self._lock:
            lines = list(self._lines)
        spoken = (line for line in reversed(lines) if getattr(line.message, "name", "") not in _HEARTBEATS)
        shown = list(islice(spoken, most))[::-1]
        cut = [f"({shown[0].number - 1:,} earlier lines are left out)"] if next(spoken, None) else []
        return "\n".join([*cut, *map(str, shown)]) or "Nobody connected."

    def _add(self, peer: Peer, arrow: str, frames: list[bytes], remark: str = "") -> None:
        dialect = self._dialects.get(peer.service)
        if dialect is not None:
            with self._lock:
                for frame in frames:
                    self._count += 1
                    self._lines.append(Line(self._count, peer, arrow, dialect, frame, remark))
                for wake in self._wakers:
                    wake()
