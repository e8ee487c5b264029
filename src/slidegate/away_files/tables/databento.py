"""Databento's CSV for any schema that has the top of the book: mbp-1, mbp-10, cmbp-1, bbo, cbbo, tbbo and tcbbo."""

from collections.abc import Iterator, Mapping
from typing import ClassVar, Final

from slidegate.away_files.entries import NBBO, OURS, Entry
from slidegate.away_files.exchanges import NAMES
from slidegate.away_files.tables.table import Table
from slidegate.inputs.tables import Row

_NO_PRICE: Final = 2**63 - 1
_NANODOLLARS: Final = 100_000  # in 1/10000 dollar
# The record types cmbp-1, cbbo-1s, cbbo-1m and tcbbo, whose publisher is only that of the latest event.
_CONSOLIDATED_TYPES: Final = ("177", "192", "193", "194")
_CONSOLIDATED_PUBLISHERS: Final = ("0", "30", "59", "60", "90", "93", "94", "95", "96")


class Databento(Table):
    KNOWN_BY = "bid_px_00 ask_px_00"
    COLUMNS: ClassVar[Mapping[str, str]] = {
        "ts_recv": "",
        "ts_event": "",
        "rtype": "",
        "publisher_id": "",
        "symbol": "raw_symbol",
        "bid": "bid_px_00",
        "ask": "ask_px_00",
        "bid_size": "bid_sz_00",
        "ask_size": "ask_sz_00",
        "bid_pb_00": "",
    }
    REQUIRED = ("bid", "ask")

    def symbol(self, row: Row) -> str | None:
        if not row.cells.get("symbol"):
            raise row.error("there is no symbol; export from Databento with map_symbols")
        return self.reading.listing.traded(row.cells["symbol"])

    def entries(self, row: Row, symbol: str) -> Iterator[Entry]:
        # In the schemas of intervals, ts_recv is the interval's end, and ts_event may be long before it.
        time_ns = self.dated(row, "ts_recv" if "ts_recv" in row.cells else "ts_event", utc=True)
        best = "bid_pb_00" in row.cells or row.cells.get("rtype") in _CONSOLIDATED_TYPES
        yield Entry(
            time_ns, 0, row.line, symbol, NBBO if best else row.read("publisher_id", self._exchange), self.sides(row)
        )

    def price(self, text: str) -> int:
        # A whole number too small to be in billionths is dollars, which a spreadsheet left without decimals.
        if not (text.isascii() and text.isdecimal() and len(text) <= 19 and int(text) >= _NANODOLLARS):
            return super().price(text)
        if int(text) == _NO_PRICE:
            return 0
        if int(text) % _NANODOLLARS:
            raise ValueError("has more than 4 decimals, in billionths of a dollar")
        return int(text) // _NANODOLLARS

    def _exchange(self, text: str) -> int:
        publisher = str(self.whole(text))
        if publisher in _CONSOLIDATED_PUBLISHERS:
            return NBBO
        return OURS if publisher in NAMES[self.reading.venue.name].publishers else self.reading.exchange(publisher)
