"""A server on a thread and a loop of its own, so that a test may block, or run any loop it likes."""

import asyncio
import threading
from concurrent.futures import Future
from contextlib import suppress
from importlib import import_module

from slidegate.client import real_time
from slidegate.config import Config
from slidegate.control import service
from slidegate.exchange.clock import Clock
from slidegate.net import loops
from slidegate.net.taps import Tap
from slidegate.server import Server, pitch
from slidegate.testing import frozen_time

PATIENCE_S = 60
CATCH_UP_S = 5


class Background:
    def __init__(self, config: Config, tap: Tap) -> None:
        self._config = config
        self._tap = tap
        self._started: Future[tuple[Server, asyncio.AbstractEventLoop]] = Future()
        self._failure: BaseException | None = None
        self._clock = Clock(frozen_time.wall_clock())
        self._clock.is_real = True
        self._thread = threading.Thread(target=self._run, name="slidegate", daemon=True)

    def start(self) -> dict[str, str]:
        """Returns the listeners' addresses, once they accept."""
        # Left to itself the server would load these later, when the test may have frozen time.
        with frozen_time.thawed():
            import_module("slidegate.control.app")
        frozen_time.protect_stopwatches()
        self._thread.start()
        return dict(self._started.result(PATIENCE_S)[0].addresses)

    def catch_up(self) -> None:
        """Waits out what the exchange is doing. A client can read a reply before the tap has heard of it."""
        done = threading.Event()
        if self._thread.is_alive():
            with suppress(RuntimeError):
                self._started.result()[1].call_soon_threadsafe(done.set)
                done.wait(CATCH_UP_S)

    def stop(self) -> None:
        """Raises whatever stopped the server before its time."""
        server, loop = self._started.result()
        # The loop has closed if the server failed.
        with suppress(RuntimeError):
            loop.call_soon_threadsafe(_cut_off, server)
        self._thread.join(PATIENCE_S)
        if self._failure is not None:
            raise self._failure

    def _run(self) -> None:
        try:
            loops.run(self._serve())
        except BaseException as error:
            self._failure = error
            if not self._started.done():
                self._started.set_exception(error)

    async def _serve(self) -> None:
        loop = asyncio.get_running_loop()
        # uvloop has a clock of its own, but asyncio's loop reads `time.monotonic`.
        if isinstance(loop, asyncio.BaseEventLoop):
            vars(loop)["time"] = real_time.monotonic
        server = Server(self._config, self._clock, [pitch.start, service.start])
        server.gateway.taps.append(self._tap)
        async with server:
            self._started.set_result((server, loop))
            await server.stopped()


def _cut_off(server: Server) -> None:
    """An orderly stop waits for clients to leave, which one that a test has left behind never does."""
    server.connections.abort()
    server.stop()
