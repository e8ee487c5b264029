"""What every kind of away file is read into, and what is counted on the way."""

from dataclasses import dataclass, field
from datetime import date
from typing import Final, NamedTuple

from slidegate.away_files.symbols import Listing
from slidegate.core.prices import CENT, DOLLAR, MAX_PRICE, format_price
from slidegate.core.venues import Venue
from slidegate.inputs.errors import InputError
from slidegate.inputs.times import Timing

MAX_SIZE: Final = 2**32 - 1
MAX_EXCHANGES: Final = 1000
#: In place of an exchange: a quote that is the best of several already, and a quote of the venue that is simulated.
NBBO: Final = 0
OURS: Final = 1
MAX_NAMED: Final = 3

#: The bid and its size, then the offer and its size.
Sides = tuple[int, int, int, int]
NO_QUOTE: Final[Sides] = (0, 0, 0, 0)


class Entry(NamedTuple):
    """`sequence` orders entries of the same time. `line` is a table's line, or the number of a capture's datagram."""

    time_ns: int
    sequence: int
    line: int
    symbol: str
    exchange: int
    sides: Sides


@dataclass
class Reading:
    """What the readers of one file share."""

    venue: Venue
    listing: Listing
    start_ns: int
    today: date
    timing: Timing | None = None
    passed_over: int = 0
    #: The first few symbols that are not listed, and where each was first seen.
    unlisted: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    #: Those of the notes that tell of parts which could not be read.
    gaps: list[str] = field(default_factory=list)
    _exchanges: dict[str, int] = field(default_factory=dict)

    def pass_over(self) -> bool:
        """Counts a quote of an instrument that is not listed. True if it is still worth naming."""
        self.passed_over += 1
        return self.passed_over <= 1000 and len(self.unlisted) < MAX_NAMED

    def timed_by(self, timing: Timing, name: str) -> None:
        if self.timing not in (None, timing):
            raise InputError(f"{name}: it has {timing.value}, but the file before it has {self.timing.value}")
        self.timing = timing

    def exchange(self, code: str) -> int:
        """A number for another exchange."""
        number = self._exchanges.setdefault(code, OURS + 1 + len(self._exchanges))
        if len(self._exchanges) > MAX_EXCHANGES:
            raise ValueError(f"is one of over {MAX_EXCHANGES:,} exchanges")
        return number

    def checked_price(self, price: int) -> int:
        if price > MAX_PRICE:
            raise ValueError(f"is above {format_price(MAX_PRICE)}")
        if price % CENT and (price >= DOLLAR or price % self.venue.increment):
            raise ValueError("is not in whole cents")
        return price
