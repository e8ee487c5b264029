"""Clocks and timeouts that keep running while a test freezes time, as freezegun, time-machine and mock.patch do."""

import asyncio
import threading
import time
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from importlib.machinery import BuiltinImporter
from importlib.util import module_from_spec
from types import BuiltinFunctionType
from typing import Any, Final


def _fresh_time_module() -> Any:
    spec = BuiltinImporter.find_spec("time")
    assert spec is not None
    module = module_from_spec(spec)
    BuiltinImporter.exec_module(module)
    return module


#: A second copy of `time`. Patchers do not know its functions, so they leave alone every name bound to one.
UNPATCHED: Final = _fresh_time_module()
# time-machine patches below Python, and some of its versions take `monotonic` too. None takes `perf_counter`.
monotonic: Final[Callable[[], float]] = UNPATCHED.perf_counter
monotonic_ns: Final[Callable[[], int]] = UNPATCHED.perf_counter_ns


@asynccontextmanager
async def timeout(seconds: float) -> AsyncIterator[None]:
    """`asyncio.timeout`. An event loop's timers stop with `time.monotonic`, so a thread then keeps the time."""
    if seconds <= 0 or isinstance(time.monotonic, BuiltinFunctionType):
        async with asyncio.timeout(seconds):
            yield
        return
    loop, waiting = asyncio.get_running_loop(), True

    def expire() -> None:
        if waiting:
            limit.reschedule(loop.time())

    def ring() -> None:
        # A test may close its loop with this wait still on it.
        with suppress(RuntimeError):
            loop.call_soon_threadsafe(expire)

    async with asyncio.timeout(None) as limit:
        timer = threading.Timer(min(seconds, threading.TIMEOUT_MAX), ring)
        timer.daemon = True
        timer.start()
        try:
            yield
        finally:
            waiting = False
            timer.cancel()


async def sleep(seconds: float) -> None:
    with suppress(TimeoutError):
        async with timeout(seconds):
            await asyncio.Event().wait()
