"""Finding connections that nobody is using."""

import asyncio
import socket
from collections.abc import Callable
from contextlib import suppress
from typing import Any, Final

# A peer whose machine has gone is given up after two minutes: 60 s of quiet, then 6 probes 10 s apart.
_KEEPALIVE: Final = {"TCP_KEEPIDLE": 60, "TCP_KEEPALIVE": 60, "TCP_KEEPINTVL": 10, "TCP_KEEPCNT": 6}


def keep_alive(listening: Any) -> None:
    """The connections that it accepts inherit this. Each system has only some of the options."""
    listening.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
    for name, value in _KEEPALIVE.items():
        with suppress(AttributeError, OSError):
            listening.setsockopt(socket.IPPROTO_TCP, getattr(socket, name), value)


async def each_second(tick: Callable[[], None]) -> None:
    """Limits count ticks, not time, so that a stall of our own is not taken for a client's silence."""
    while True:
        await asyncio.sleep(1)
        tick()


class Stall:
    """For how many ticks a connection has been seen in the same state."""

    def __init__(self) -> None:
        self._state: object = None
        self._ticks = 0

    def seconds_in(self, state: object) -> int:
        self._ticks = self._ticks + 1 if state == self._state else 0
        self._state = state
        return self._ticks
