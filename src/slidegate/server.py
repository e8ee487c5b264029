"""The running exchange: its listeners, its tasks, and an orderly stop."""

import asyncio
import errno
from collections.abc import Awaitable, Callable, Coroutine, Sequence
from contextlib import AsyncExitStack, suppress
from functools import partial
from time import monotonic_ns
from typing import Any, Final, Self

from slidegate.config import Config
from slidegate.feeds.away import AwayFeed
from slidegate.gateway.clock import SECOND_NS, Clock, ManualTime
from slidegate.gateway.connection import Connection
from slidegate.gateway.exchange import Exchange
from slidegate.gateway.explanations import History
from slidegate.gateway.lanes import Lane
from slidegate.inputs.errors import InputError
from slidegate.net.polling import Poller
from slidegate.net.taps import address_of

DEFAULT_PORTS: Final = {"boe": 17001, "nbbo": 17002, "control": 17080}
BACKLOG: Final = 1024
TICK_S: Final = 0.05
STOP_WAIT_S: Final = 1.0


class Server:
    """`async with Server(config) as server` runs an exchange on the current event loop.

    `addresses` gives HOST:PORT for each listener. A port with a listener of its own is under "boe:USER:SUBID".
    Each of the `services` is started in turn, before any client can connect.
    """

    def __init__(self, config: Config, clock: Clock | None = None, services: Sequence["Service"] = ()) -> None:
        self.config = config
        self.manual_time = ManualTime(config.clock.start_ns()) if config.clock.manual else None
        self.exchange = Exchange(config, clock if self.manual_time is None else Clock(self.manual_time.read))
        # What each service leaves for the others, by its name.
        self.parts: dict[str, Any] = {}
        # Off unless the server has a process to itself, since polling would starve the other threads of its own.
        self.poller = Poller(0)
        self._services = services
        self.history = History()
        self.exchange.observers.append(self.history)
        self.addresses: dict[str, str] = {}
        self.connections: set[Connection] = set()
        # Undone in reverse order when the server stops.
        self.stack = AsyncExitStack()
        self._listeners: list[asyncio.Server] = []
        self._tasks: set[asyncio.Task[None]] = set()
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

    def fail(self, error: BaseException) -> None:
        """Stops the server, which then raises `error`. An engine that has raised cannot be trusted with a book."""
        if self._failure is None:
            self._failure = error
            # Nothing that happens from here on may be stored or published.
            self.exchange.observers.clear()
            for connection in list(self.connections):
                connection.abort()
        self.stop()

    def log_everyone_out(self, reason: str, text: str) -> None:
        self.exchange.begin()
        for connection in list(self.connections):
            connection.session.logout(reason, text)
            # One at a time, so that taps see each logout before what its cancels do to the others.
            self.exchange.flush()
        self.exchange.flush()

    def reset(self) -> None:
        """Logs everyone out, and goes back to how the config starts the exchange."""
        self.log_everyone_out("A", "The exchange was reset")
        if self.manual_time is not None:
            self.manual_time.now_ns = self.manual_time.start_ns
        self.exchange.begin()
        self.exchange.reset()
        self.exchange.flush()

    async def stopped(self) -> None:
        await self._stopping.wait()

    def spawn(self, work: Coroutine[Any, Any, None], name: str) -> None:
        """Runs a task until the server stops. If it raises, the server fails."""
        task = asyncio.create_task(work, name=name)
        self._tasks.add(task)
        task.add_done_callback(self._task_ended)

    async def listen(self, name: str, wanted: int | None, start: Callable[..., Awaitable[asyncio.Server]]) -> None:
        """Opens a listener with `start(host, port)`. With no port wanted: its default, or else a free one."""
        host = self.config.listen.host
        try:
            try:
                listener = await start(host, DEFAULT_PORTS.get(name, 0) if wanted is None else wanted, backlog=BACKLOG)
            except OSError as error:
                if wanted is not None or error.errno != errno.EADDRINUSE:
                    raise
                listener = await start(host, 0, backlog=BACKLOG)
        except (OSError, UnicodeError) as error:
            raise InputError(f"cannot listen for {name} on {host}, TCP port {wanted or 'any'}: {error}") from None
        self._listeners.append(listener)
        self.addresses[name] = address_of(listener.sockets[0].getsockname())

    async def _start(self) -> None:
        exchange, listen = self.exchange, self.config.listen
        self.stack.callback(exchange.close)
        for lane in exchange.lanes.values():
            self._run_lane(lane)
        exchange.on_lane = self._run_lane
        self.spawn(self._keep_time(), "timers")
        feed = AwayFeed(exchange)
        self.spawn(feed.run(), "away feed")
        self.stack.push_async_callback(feed.close)
        for start in self._services:
            await start(self)
        await self._listen_for_boe("boe", listen.boe, "")
        await self.listen("nbbo", listen.nbbo, partial(asyncio.start_server, feed.accept))
        for port in exchange.ports:
            if port.config.listen is not None:
                await self._listen_for_boe(f"boe:{port.name}", port.config.listen, port.name)

    async def _listen_for_boe(self, name: str, wanted: int | None, only: str) -> None:
        connection = partial(Connection, self.exchange, only, self.connections, self.fail, self.poller)
        await self.listen(name, wanted, partial(asyncio.get_running_loop().create_server, connection))

    def _run_lane(self, lane: Lane) -> None:
        self.spawn(self._drain(lane), f"engine of {lane.name}")

    async def _drain(self, lane: Lane) -> None:
        while not lane.retired:
            await lane.ready.wait()
            lane.ready.clear()
            # A task's end is noticed only a turn later, and nothing may use the engine in between.
            try:
                self.exchange.flush()
            except Exception as error:
                self.fail(error)

    def _task_ended(self, task: asyncio.Task[None]) -> None:
        self._tasks.discard(task)
        if not task.cancelled() and (error := task.exception()) is not None:
            self.fail(error)

    async def _keep_time(self) -> None:
        while True:
            before_ns = monotonic_ns()
            await asyncio.sleep(TICK_S)
            now_ns = monotonic_ns()
            # After a stall of our own, clients' heartbeats are still unread: read them before judging silence.
            if now_ns - before_ns < SECOND_NS:
                self.exchange.begin()
                for connection in list(self.connections):
                    connection.tick(now_ns)
                    if self.exchange.outboxes:
                        self.exchange.flush()
                self.exchange.flush()

    async def _close(self) -> None:
        for listener in self._listeners:
            listener.close()
        connections = list(self.connections)
        try:
            if self._failure is None:
                self.log_everyone_out("E", "The exchange is shutting down")
                with suppress(TimeoutError):
                    async with asyncio.timeout(STOP_WAIT_S):
                        for connection in connections:
                            await connection.gone.wait()
        finally:
            while self.connections:
                connection = next(iter(self.connections))
                connection.abort()
                await connection.gone.wait()
            for task in self._tasks:
                task.cancel()
            await asyncio.gather(*self._tasks, return_exceptions=True)
            await self.stack.aclose()


Service = Callable[[Server], Awaitable[None]]
