"""Polygon's quotes of stocks and options, as flat files or as CSV from its REST API. Each row is an NBBO."""

import re
from collections.abc import Iterator, Mapping
from pathlib import PurePath
from typing import ClassVar, Final

from slidegate.away_files.entries import NBBO, NO_QUOTE, Entry
from slidegate.away_files.tables.table import Table
from slidegate.inputs.tables import Row

# Closed, a range indication, market makers closed, not firm, the kinds of halt, and a limit up-limit down pause.
_NOT_FIRM: Final = frozenset(map(str, (15, *range(18, 33), 43)))
_TICKER_FIRST: Final = re.compile(r"(?:O[:_])?([A-Z][A-Za-z0-9]*(?:\.[A-Z]+)*)(?:[-_. ][a-z0-9].*)?")


class Polygon(Table):
    KNOWN_BY = "sip_timestamp bid_price ask_price"
    COLUMNS: ClassVar[Mapping[str, str]] = {
        "ticker": "symbol",
        "sip_timestamp": "",
        "sequence_number": "",
        "conditions": "",
        "bid": "bid_price",
        "ask": "ask_price",
        "bid_size": "",
        "ask_size": "",
    }
    REQUIRED = ("sip_timestamp", "bid", "ask")
    NAMING = ("ticker",)

    def symbol(self, row: Row) -> str | None:
        if "ticker" in row.cells:
            return row.read("ticker", self.reading.listing.traded)
        # The REST API leaves out the ticker that was asked for.
        found = _TICKER_FIRST.fullmatch(PurePath(self.name).name)
        symbol = self.reading.listing.traded(found[1]) if found else None
        if symbol is None:
            raise row.error("there is no ticker column; start the file's name with a listed ticker, as in BAC.csv")
        return symbol

    def entries(self, row: Row, symbol: str) -> Iterator[Entry]:
        time_ns = self.dated(row, "sip_timestamp", utc=True)
        firm = _NOT_FIRM.isdisjoint(re.findall("[0-9]+", row.cells.get("conditions", "")))
        sides = self.sides(row, self.lot_at(time_ns)) if firm else NO_QUOTE
        # The REST API gives the newest first, even among quotes of one time.
        yield Entry(time_ns, row.read("sequence_number", self.whole), row.line, symbol, NBBO, sides)
