"""What all tables of away quotes share. A subclass names its columns, and says what a row of them means."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from operator import itemgetter
from typing import ClassVar, Final

from slidegate.away_files.entries import MAX_SIZE, Entry, Reading, Sides
from slidegate.away_files.packing import Member
from slidegate.config.instruments import Osi
from slidegate.inputs.tables import STOCK_SUFFIXES, SUFFIXES, Guards, Row, Sheet, clean
from slidegate.inputs.times import Timing, parse_date, parse_time

DEFAULT_SIZE: Final = 100
BLANK: Final = ("", "-", "\u2013", "\u2014", "n/a", "na", "<na>", "none", "null", "nan")
SERIES_PARTS: Final = ("expiration", "strike", "option_type")

#: The consolidated tape gave sizes in round lots until 3 November 2025, and has given shares since.
_SHARES_SINCE_NS: Final = 1_762_146_000 * 10**9
_ROUND_LOT: Final = 100
_LATEST_NS: Final = 2**63
_REMEMBERED: Final = 1 << 14


class Table(ABC):
    #: The titles that tell a vendor's header.
    KNOWN_BY: ClassVar[str] = ""
    #: Each column's other titles.
    COLUMNS: ClassVar[Mapping[str, str]]
    REQUIRED: ClassVar[tuple[str, ...]]
    #: The columns that name the instrument.
    NAMING: ClassVar[tuple[str, ...]] = ("symbol",)
    #: The columns that an unknown title may be a misspelling of.
    EXPECTED: ClassVar[tuple[str, ...]] = ()
    GUARDS: ClassVar[Guards] = {}
    TRAILER: ClassVar[str | None] = None

    def __init__(self, member: Member, reading: Reading) -> None:
        self.name = member.name
        self.reading = reading
        self.timing = Timing.DATED
        self.rows = 0
        guards = {**(STOCK_SUFFIXES if reading.venue.market == "equities" else SUFFIXES), **self.GUARDS}
        rare = self.COLUMNS.keys() - self.EXPECTED
        prices = [name for name in self.REQUIRED if "bid" in name or "ask" in name]
        self.sheet = Sheet(member.name, self.COLUMNS, self.REQUIRED, prices, rare, guards, member.lines, self.TRAILER)
        self._price = lru_cache(_REMEMBERED)(self._checked_price)
        self._size = lru_cache(_REMEMBERED)(self._checked_size)

    @abstractmethod
    def symbol(self, row: Row) -> str | None:
        """The native symbol, if it is listed. It depends on the NAMING columns alone."""

    @abstractmethod
    def entries(self, row: Row, symbol: str) -> Iterable[Entry]: ...

    def passed_over(self, line: int, cells: list[str]) -> None:
        if self.reading.pass_over():
            named = (clean(cells[self.sheet.columns[name]]) for name in self.NAMING if name in self.sheet.columns)
            self.reading.unlisted.setdefault(" ".join(named).strip(), f"{self.name}: line {line}")

    def __iter__(self) -> Iterator[Entry]:
        sheet = self.sheet
        places = [sheet.columns[name] for name in self.NAMING if name in sheet.columns]
        naming = itemgetter(*places) if places else lambda cells: ""
        symbols: dict[object, str | None] = {}
        for line, cells in sheet.records():
            self.rows += 1
            key = naming(cells)
            if key not in symbols:
                if len(symbols) > _REMEMBERED:
                    symbols.clear()
                symbols[key] = self.symbol(sheet.row(line, cells))
            symbol = symbols[key]
            if symbol is None:
                self.passed_over(line, cells)
                continue
            row = sheet.row(line, cells)
            for entry in self.entries(row, symbol):
                if not 0 <= entry.time_ns < _LATEST_NS:
                    raise row.error("the time is not between the years 1970 and 2262")
                yield entry
        if self.rows:
            self.reading.timed_by(self.timing, self.name)

    def dated(self, row: Row, column: str, utc: bool = False) -> int:
        def convert(text: str) -> int:
            timing, time_ns = parse_time(text, self.reading.today, utc)
            if timing is not Timing.DATED:
                raise ValueError("has no date")
            return time_ns

        return row.read(column, convert)

    def sides(self, row: Row, lot: int = 1, pattern: str = "{}") -> Sides:
        """From the columns bid, bid_size, ask and ask_size, each named by the `pattern`."""
        return (*self._side(row, "bid", lot, pattern), *self._side(row, "ask", lot, pattern))

    def lot_at(self, time_ns: int) -> int:
        """The shares in one unit of a size from the consolidated tape."""
        return _ROUND_LOT if time_ns < _SHARES_SINCE_NS and self.reading.venue.market == "equities" else 1

    def series(self, row: Row, root: str) -> str | None:
        """The series of that root which the SERIES_PARTS describe."""
        maturity = int(row.read("expiration", parse_date).strftime("%Y%m%d"))
        strike = row.read("strike", lambda text: self.sheet.number(text.strip("$ "), 3)) * 10
        osi = Osi(root.upper().lstrip("^$"), maturity, row.read("option_type", _is_call), strike)
        return self.reading.listing.by_osi.get(str(osi))

    def price(self, text: str) -> int:
        return self.sheet.number(text.strip("$ "), 4)

    def whole(self, text: str) -> int:
        """A count or a code, which is 0 if it is left out."""
        if text.lower() in BLANK:
            return 0
        if not (found := re.fullmatch(r"([0-9]{1,19})(?:\.0*)?", text)):
            raise ValueError("is not a whole number")
        return int(found[1])

    def _side(self, row: Row, side: str, lot: int, pattern: str) -> tuple[int, int]:
        price, column = row.read(pattern.format(side), self._price), pattern.format(f"{side}_size")
        if not price:
            return 0, 0
        return price, min(row.read(column, self._size) * lot, MAX_SIZE) if column in row.cells else DEFAULT_SIZE

    def _checked_price(self, text: str) -> int:
        return 0 if text.lower() in BLANK else self.reading.checked_price(self.price(text))

    def _checked_size(self, text: str) -> int:
        size = self.sheet.number(text, 0)
        if size > MAX_SIZE:
            raise ValueError(f"is above {MAX_SIZE:,}")
        return size


def _is_call(text: str) -> bool:
    if text.lower() not in ("c", "call", "p", "put"):
        raise ValueError("is neither C nor P")
    return text[0] in "Cc"
