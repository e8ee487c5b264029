"""Starting an exchange on an event loop, and stopping it in order."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from contextlib import AsyncExitStack
from functools import partial
from time import monotonic_ns
from typing import Any, Final, Self

from slidegate.config import Config
from slidegate.exchange.clock import SECOND_NS, Clock, ManualTime
from slidegate.exchange.history import History
from slidegate.feeds.away.listener import AwayFeed
from slidegate.gateway.connection import Listener
from slidegate.gateway.gateway import Gateway
from slidegate.net.idle import each_second
from slidegate.net.listeners import Listeners
from slidegate.server.connections import Connections
from slidegate.server.tasks import Tasks

TICK_S: Final = 0.05


class Server:
    """`async with Server(config) as server` runs an exchange on the current event loop.

    `addresses` gives HOST:PORT for each listener. A port with a listener of its own is under "boe:USER:SUBID"
    or "boe3:USER:SUBID", and its secondary address under "boe3-secondary:USER:SUBID".
    Each of the `services` is started in turn, before any client can connect.
    """

    def __init__(
        self,
        config: Config,
        clock: Clock | None = None,
        services: Sequence["Service"] = (),
        stopwatch: Callable[[], int] = monotonic_ns,
    ) -> None:
        self.config = config
        self.manual_time = ManualTime(config.clock.start_ns()) if config.clock.manual else None
        self.gateway = Gateway(config, clock if self.manual_time is None else Clock(self.manual_time.read), stopwatch)
        self.exchange = self.gateway.exchange
        self.history = History()
        self.exchange.observers.append(self.history)
        self.listeners = Listeners(config.listen.host)
        self.addresses = self.listeners.addresses
        self.connections = Connections(self.gateway, self.fail)
        self.tasks = self.gateway.turns.tasks = Tasks(self.gateway.turns, self.exchange.classes, self.fail)
        self.away = AwayFeed(self.gateway)
        # What each service leaves for the others, by its name.
        self.parts: dict[str, Any] = {}
        # Undone in reverse order when the server stops.
        self.stack = AsyncExitStack()
        self._services = services
        self._stopping = asyncio.Event()
        self._failure: BaseException | None = None

    async def __aenter__(self) -> Self:
        try:
            await self._start()
        except BaseException:
            await self._close()
            raise
        return self

    async def __aexit__(self, *_: object) -> None:
        await self._close()
        if self._failure is not None:
            raise self._failure

    def stop(self) -> None:
        self._stopping.set()

    async def stopped(self) -> None:
        await self._stopping.wait()

    def fail(self, error: BaseException) -> None:
        """Stops the server, which then raises `error`."""
        if self._failure is None:
            self._failure, self.exchange.failed = error, True
            self.connections.abort()
        self.stop()

    def reset(self) -> None:
        """Logs everyone out, and goes back to how the config starts the exchange."""
        self.connections.log_out("A", "The exchange was reset")
        if self.manual_time is not None:
            self.manual_time.now_ns = self.manual_time.start_ns
        self.exchange.begin()
        self.exchange.reset()
        self.exchange.flush()

    async def _start(self) -> None:
        listen = self.config.listen
        self.stack.callback(self.exchange.close)
        self.tasks.spawn(self._keep_time(), "timers")
        self.tasks.spawn(self.away.run(), "NBBO feed")
        self.tasks.spawn(each_second(self.away.tick), "away feed timers")
        self.stack.push_async_callback(self.away.close)
        for start in self._services:
            await start(self)
        await self._serve("boe", listen.boe, Listener("boe"))
        if listen.boe3 is not None or any(port.protocol == "boe3" for port in self.config.ports):
            await self._serve("boe3", listen.boe3, Listener("boe3"))
        await self.listeners.open("nbbo", listen.nbbo, partial(asyncio.start_server, self.away.accept))
        for port in self.config.ports:
            if port.listen is not None:
                await self._serve(f"{port.listener}:{port.name}", port.listen, Listener(port.listener, port.name))
            if port.secondary is not None:
                await self._serve(f"boe3-secondary:{port.name}", port.secondary, Listener("boe3", port.name, True))

    async def _serve(self, name: str, wanted: int | None, listener: Listener) -> None:
        await self.listeners.serve(name, wanted, partial(self.connections.accept, listener))

    async def _keep_time(self) -> None:
        while True:
            before_ns = monotonic_ns()
            await asyncio.sleep(TICK_S)
            now_ns = monotonic_ns()
            # After a stall of our own, clients' heartbeats are still unread: read them before judging silence.
            if now_ns - before_ns < SECOND_NS:
                self.exchange.round.defer(partial(self.connections.tick, now_ns))

    async def _close(self) -> None:
        self.listeners.close()
        try:
            await self.connections.close()
        finally:
            await self.tasks.cancel()
            await self.stack.aclose()


Service = Callable[[Server], Awaitable[None]]
