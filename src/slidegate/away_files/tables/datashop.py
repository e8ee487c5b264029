"""Cboe DataShop's quotes of options and stocks, at intervals or at the day's end. Each row is an NBBO."""

from collections.abc import Iterator, Mapping
from typing import ClassVar, Final

from slidegate.away_files.entries import NBBO, Entry
from slidegate.away_files.tables.table import SERIES_PARTS, Table
from slidegate.inputs.tables import Row

_NAMING: Final = ("underlying_symbol", "root", *SERIES_PARTS)
_SIDES: Final = ("bid", "bid_size", "ask", "ask_size")
_SNAPSHOTS: Final = {"_1545": "15:45", "_eod": "16:00"}


class DataShop(Table):
    KNOWN_BY = "underlying_symbol quote_datetime"
    COLUMNS: ClassVar[Mapping[str, str]] = dict.fromkeys((*_NAMING, "quote_datetime"), "") | {
        name: f"best_{name}" for name in _SIDES
    }
    REQUIRED: ClassVar[tuple[str, ...]] = ("underlying_symbol", "quote_datetime", "bid", "ask")
    NAMING = _NAMING

    def symbol(self, row: Row) -> str | None:
        if any(name in row.cells for name in SERIES_PARTS):
            return self.series(row, row.cells.get("root") or row.cells["underlying_symbol"])
        return row.read("underlying_symbol", self.reading.listing.traded)

    def entries(self, row: Row, symbol: str) -> Iterator[Entry]:
        yield Entry(self.dated(row, "quote_datetime"), 0, row.line, symbol, NBBO, self.sides(row))


class DataShopEndOfDay(DataShop):
    KNOWN_BY = "underlying_symbol quote_date bid_1545"
    COLUMNS: ClassVar[Mapping[str, str]] = dict.fromkeys(
        (*_NAMING, "quote_date", *(name + end for name in _SIDES for end in _SNAPSHOTS)), ""
    )
    REQUIRED = ("underlying_symbol", "quote_date", "bid_1545", "ask_1545")

    def entries(self, row: Row, symbol: str) -> Iterator[Entry]:
        day = row.cells["quote_date"]
        for ending, clock in _SNAPSHOTS.items():
            if f"bid{ending}" in row.cells:
                row.cells["quote_date"] = f"{day} {clock}"
                yield Entry(
                    self.dated(row, "quote_date"), 0, row.line, symbol, NBBO, self.sides(row, pattern="{}" + ending)
                )
