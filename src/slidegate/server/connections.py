"""All the order-entry connections of a server, and what happens to them together."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from typing import Final

from slidegate.gateway.connection import Connection, Listener
from slidegate.gateway.gateway import Gateway
from slidegate.gateway.session import Session, State
from slidegate.net.polling import Poller

STOP_WAIT_S: Final = 1.0


class Connections:
    def __init__(self, gateway: Gateway, fail: Callable[[BaseException], None]) -> None:
        # In the order that they were accepted. A set's order would differ from run to run.
        self.open: dict[Connection, None] = {}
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
        """In port order. Their orders then leave together, as at a restart, so that no cancel lets another trade."""
        self._exchange.begin()
        sessions = sorted((each.session for each in self.open if each.session.state is not State.ENDED), key=_place)
        for session in sessions:
            session.logout(reason, text, market_closed=True)
        # Taps see the logouts before the cancels.
        self._exchange.flush()
        self._exchange.disconnect(
            [each.handler.port for each in sessions if each.handler is not None and not each.deep]
        )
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


def _place(session: Session) -> int:
    return -1 if session.handler is None else session.handler.port.index
