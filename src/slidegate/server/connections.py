"""All the order-entry connections of a server, and what happens to them together."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from typing import Final

from slidegate.gateway.connection import Connection, Listener
from slidegate.gateway.gateway import Gateway
from slidegate.net.polling import Poller

STOP_WAIT_S: Final = 1.0


class Connections:
    def __init__(self, gateway: Gateway, fail: Callable[[BaseException], None]) -> None:
        self.open: set[Connection] = set()
        # Off unless the server has a process to itself, since polling would starve the other threads of its own.
        self.poller = Poller(0)
        self._gateway = gateway
        self._exchange = gateway.exchange
        self._fail = fail

    def accept(self, listener: Listener) -> Connection:
        return Connection(self._gateway, listener, self.open, self._fail, self.poller)

    def tick(self, now_ns: int) -> None:
        self._exchange.begin()
        for connection in list(self.open):
            connection.tick(now_ns)
            if self._exchange.outboxes:
                self._exchange.flush()
        self._exchange.flush()

    def log_out(self, reason: str, text: str) -> None:
        self._exchange.begin()
        for connection in list(self.open):
            connection.session.logout(reason, text)
            # One at a time, so that taps see each logout before what its cancels do to the others.
            self._exchange.flush()
        self._exchange.flush()

    def abort(self) -> None:
        for connection in list(self.open):
            connection.abort()

    async def close(self) -> None:
        leaving = list(self.open)
        try:
            if not self._exchange.failed:
                self.log_out("E", "The exchange is shutting down")
                with suppress(TimeoutError):
                    async with asyncio.timeout(STOP_WAIT_S):
                        for connection in leaving:
                            await connection.gone.wait()
        finally:
            while self.open:
                self.abort()
                await next(iter(self.open)).gone.wait()
