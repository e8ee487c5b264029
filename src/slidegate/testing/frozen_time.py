"""Keeps the exchange on real time while a test freezes its own, as an exchange on another machine would be."""

import datetime
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import BuiltinFunctionType
from typing import Any, Final

from slidegate.client import real_time

_CLOCKS: Final = ("time", "time_ns", "monotonic", "monotonic_ns", "perf_counter", "perf_counter_ns")
_STOPWATCHES: Final = {"monotonic": real_time.monotonic, "monotonic_ns": real_time.monotonic_ns}


@contextmanager
def thawed() -> Iterator[None]:
    """For imports. A module keeps the fakes that it was imported with, and pydantic refuses a fake `date`."""
    real: dict[tuple[Any, str], Any] = {
        (time, name): getattr(real_time.UNPATCHED, name)
        for name in _CLOCKS
        if not isinstance(getattr(time, name), BuiltinFunctionType)
    }
    for name in ("date", "datetime"):
        # A mock leaves `_datetime` alone, and freezegun puts a subclass there.
        bases = getattr(sys.modules.get("_datetime", datetime), name).__mro__
        real[datetime, name] = next(base for base in bases if base.__module__ == "datetime")
    found = {place: getattr(*place) for place in real}
    _put(real)
    try:
        yield
    finally:
        _put(found)


def _put(values: dict[tuple[Any, str], Any]) -> None:
    for (module, name), value in values.items():
        setattr(module, name, value)


def protect_stopwatches() -> None:
    """freezegun swaps these in every module. Heartbeats would stop, and the jump would log everyone out as silent."""
    modules = [module for name, module in list(sys.modules.items()) if name.startswith("slidegate.")]
    _put({(each, name): real for each in modules for name, real in _STOPWATCHES.items() if name in vars(each)})


def wall_clock() -> Callable[[], int]:
    """Nanoseconds since 1970. The time of day is read only now, since time-machine may replace it at any moment."""
    read = real_time.UNPATCHED.time_ns
    hatch = getattr(sys.modules.get("time_machine"), "escape_hatch", None)
    if hatch is not None and hatch.is_travelling():
        read = hatch.time.time_ns
    # A pause between the two readings makes the difference too small.
    offset_ns: int = max(read() - real_time.monotonic_ns() for _ in range(3))
    return lambda: offset_ns + real_time.monotonic_ns()
