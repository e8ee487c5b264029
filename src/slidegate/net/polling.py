"""Busy polling: waking a sleeping process can take longer than answering it, so stay awake briefly after input."""

import asyncio
import os
from time import monotonic_ns

_give_way = getattr(os, "sched_yield", lambda: None)


class Poller:
    """While a callback is waiting, the event loop polls its sockets instead of sleeping on them."""

    def __init__(self, period_ns: int) -> None:
        self._period_ns = period_ns
        self._until_ns = 0
        self._polling = False

    def stay_awake(self) -> None:
        self._until_ns = monotonic_ns() + self._period_ns
        if self._period_ns and not self._polling:
            self._polling = True
            asyncio.get_running_loop().call_soon(self._poll)

    def _poll(self) -> None:
        self._polling = monotonic_ns() < self._until_ns
        if self._polling:
            # The client may be waiting for this very core.
            _give_way()
            asyncio.get_running_loop().call_soon(self._poll)
