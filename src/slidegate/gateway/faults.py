"""Faults staged on a port, and the link that writes late or a byte at a time. A session carries them out."""

from collections import deque
from dataclasses import dataclass
from enum import StrEnum
from typing import Final

from slidegate.exchange.rejects import Reject
from slidegate.gateway.link import Link

MAX_FAULTS: Final = 1000
# Bytes that are written together arrive together. A pause makes each of them a read of its own.
BYTE_GAP_NS: Final = 1_000_000


class Kind(StrEnum):
    DROP = "drop"
    DROP_AFTER = "drop-after"
    LOGOUT = "logout"
    WITHHOLD_HEARTBEATS = "withhold-heartbeats"
    DELAY_REPLIES = "delay-replies"
    BYTE_AT_A_TIME = "byte-at-a-time"
    REJECT_ORDER = "reject-order"
    DISABLE_LOGIN = "disable-login"
    FAILOVER = "failover"


ENDINGS: Final = (Kind.DROP, Kind.DROP_AFTER, Kind.LOGOUT, Kind.FAILOVER)


@dataclass(eq=False)
class Fault:
    """`requests_left` counts down to the request that sets it off, and is 0 from then on."""

    kind: Kind
    requests_left: int = 0
    delay_ns: int = 0
    reason: str = ""
    text: str = ""


class Faults:
    """Those of one port, oldest first. They outlive its connections."""

    def __init__(self) -> None:
        self.staged: list[Fault] = []

    def count_request(self) -> Fault | None:
        """Returns the fault that ends the session at this request, if any."""
        for fault in self.staged:
            fault.requests_left = max(fault.requests_left - 1, 0)
        return self._take(ENDINGS)

    def reject_of(self, request: str) -> Reject | None:
        fault = self._take((Kind.REJECT_ORDER,)) if request.startswith(("New Order", "New Complex Order")) else None
        return None if fault is None else Reject(fault.reason, fault.text)

    def in_force(self, kind: Kind) -> Fault | None:
        """The newest, so that a second delay takes the place of the first."""
        return next((each for each in reversed(self.staged) if each.kind is kind and not each.requests_left), None)

    def _take(self, kinds: tuple[Kind, ...]) -> Fault | None:
        fault = next((each for each in self.staged if each.kind in kinds and not each.requests_left), None)
        if fault is not None:
            self.staged.remove(fault)
        return fault


@dataclass
class _Held:
    data: memoryview
    delay_ns: int
    by_byte: bool
    due_ns: int | None = None


class SlowLink:
    """Stands between a session and its link, and keeps the bytes in order. The session bounds what it holds."""

    def __init__(self, link: Link) -> None:
        self._link = link
        self._delay_ns = 0
        self._by_byte = False
        self._held: deque[_Held] = deque()
        self._size = 0
        self._next_byte_ns = 0
        self._closing = False
        self._cut = False

    def set_pace(self, delay_ns: int, by_byte: bool) -> None:
        """For what is written from now on. With neither, all that is held goes at once."""
        self._delay_ns, self._by_byte = delay_ns, by_byte
        if not delay_ns and not by_byte:
            while self._held:
                self._write_out(len(self._held[0].data))
            self._close_if_done()

    def cut(self) -> None:
        """Loses what is held and all that follows, as a broken network would."""
        self._cut = True
        self._held.clear()
        self._size = 0

    def pump(self, now_ns: int) -> None:
        """Writes what is due. A delay runs from the first call after the write, so it is never short."""
        for held in reversed(self._held):
            if held.due_ns is not None:
                break
            held.due_ns = now_ns + held.delay_ns
        while self._held:
            held = self._held[0]
            due_ns = max(held.due_ns or 0, self._next_byte_ns if held.by_byte else 0)
            if due_ns > now_ns:
                self._link.call_later(due_ns - now_ns)
                return
            self._next_byte_ns = now_ns + BYTE_GAP_NS
            self._write_out(1 if held.by_byte else len(held.data))
        self._close_if_done()

    def write(self, data: bytes) -> None:
        if self._cut:
            return
        if self._held or self._delay_ns or self._by_byte:
            self._held.append(_Held(memoryview(data), self._delay_ns, self._by_byte))
            self._size += len(data)
            self._link.call_again()
        else:
            self._link.write(data)

    def unsent(self) -> int:
        return self._size + self._link.unsent()

    def set_reading(self, reading: bool) -> None:
        self._link.set_reading(reading)

    def call_again(self) -> None:
        self._link.call_again()

    def call_later(self, delay_ns: int) -> None:
        self._link.call_later(delay_ns)

    def close(self) -> None:
        self._closing = True
        self._close_if_done()

    def abort(self) -> None:
        self.cut()
        self._link.abort()

    def _write_out(self, size: int) -> None:
        held = self._held[0]
        self._link.write(bytes(held.data[:size]))
        self._size -= size
        held.data = held.data[size:]
        if not held.data:
            self._held.popleft()

    def _close_if_done(self) -> None:
        if self._closing and not self._held:
            self._closing = False
            self._link.close()
