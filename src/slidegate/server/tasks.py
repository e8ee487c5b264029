"""The server's tasks: one for each class, which applies its commands, and those of the services."""

import asyncio
from collections.abc import Callable, Coroutine
from typing import Any

from slidegate.exchange.turns import EngineTasks, Turns
from slidegate.exchange.units import TradingClass


class Tasks(EngineTasks):
    """Any exception goes to `fail`. A class's task starts with its first round, and serves its name across resets."""

    def __init__(self, turns: Turns, classes: dict[str, TradingClass], fail: Callable[[BaseException], None]) -> None:
        self._turns = turns
        self._classes = classes
        self._fail = fail
        self._running: set[asyncio.Task[None]] = set()
        self._wakeups: dict[str, asyncio.Future[None]] = {}

    def spawn(self, work: Coroutine[Any, Any, None], name: str) -> None:
        """Runs a task until the server stops."""
        task = asyncio.create_task(work, name=name)
        self._running.add(task)
        task.add_done_callback(self._ended)

    def wake(self, trading_class: TradingClass) -> None:
        name = trading_class.name
        wakeup = self._wakeups.get(name)
        if wakeup is None:
            wakeup = self._wakeups[name] = asyncio.get_running_loop().create_future()
            self.spawn(self._run_engine(name), f"engine of {name}")
        if not wakeup.done():
            wakeup.set_result(None)

    def soon(self, callback: Callable[[], None]) -> None:
        asyncio.get_running_loop().call_soon(self._call, callback)

    async def cancel(self) -> None:
        # What is still queued is applied on the spot from here on.
        self._turns.tasks = None
        for task in self._running:
            task.cancel()
        await asyncio.gather(*self._running, return_exceptions=True)

    async def _run_engine(self, name: str) -> None:
        wakeups, new_future, work = self._wakeups, asyncio.get_running_loop().create_future, self._turns.work
        while True:
            await wakeups[name]
            wakeups[name] = new_future()
            work(self._classes.get(name))

    def _call(self, callback: Callable[[], None]) -> None:
        try:
            callback()
        except Exception as error:
            self._fail(error)

    def _ended(self, task: asyncio.Task[None]) -> None:
        self._running.discard(task)
        if not task.cancelled() and (error := task.exception()) is not None:
            self._fail(error)
