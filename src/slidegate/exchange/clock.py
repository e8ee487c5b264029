"""The exchange's time of day: it stamps messages, expires orders and measures rate limits."""

import time
from collections.abc import Callable
from datetime import datetime
from typing import Final
from zoneinfo import ZoneInfo

from slidegate.inputs.errors import InputError

SECOND_NS: Final = 1_000_000_000
# The narrowest times on the wire are PITCH's Epoch Time and Midnight Reference, and a classic pcap's: seconds since
# 1970 in 32 bits. New York's first midnight in that range is on 2 January.
FIRST_NS: Final = 2 * 86_400 * SECOND_NS
END_NS: Final = 2**32 * SECOND_NS
# Read now: when an order first needs it, a flood of connections may hold every descriptor.
_NEW_YORK: Final = ZoneInfo("America/New_York")


class ManualTime:
    """A source for a `Clock` that stands still until it is moved."""

    def __init__(self, start_ns: int) -> None:
        self.start_ns = start_ns
        self.now_ns = start_ns

    def read(self) -> int:
        return self.now_ns


class Clock:
    """Read once for each batch of work, so that everything in the batch happens at `now_ns`."""

    def __init__(self, source: Callable[[], int] = time.time_ns) -> None:
        self.is_real = source is time.time_ns
        self.source = source
        self.now_ns = 0
        self.read()

    def read(self) -> int:
        now_ns = self.source()
        if now_ns >= END_NS or (self.is_real and now_ns < FIRST_NS):
            raise InputError(
                f"the clock reads {now_ns // SECOND_NS:,} seconds since 1970, and the wire holds times only from"
                " 3 January 1970 to 7 February 2106"
            )
        self.now_ns = now_ns
        return now_ns


def in_new_york(time_ns: int) -> datetime:
    return datetime.fromtimestamp(time_ns // SECOND_NS, _NEW_YORK)


def date_in_new_york(time_ns: int) -> int:
    """As YYYYMMDD."""
    day = in_new_york(time_ns)
    return day.year * 10_000 + day.month * 100 + day.day
