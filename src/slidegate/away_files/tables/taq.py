"""NYSE TAQ's quotes of single exchanges and its NBBO, as NYSE's daily files or as exports from WRDS."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import date
from pathlib import PurePath
from typing import ClassVar, Final

from slidegate.away_files.entries import NBBO, NO_QUOTE, OURS, Entry, Reading
from slidegate.away_files.exchanges import FIRM_ON_TAPE, NAMES, NOT_FIRM_ON_TAPE
from slidegate.away_files.packing import Member
from slidegate.away_files.tables.table import BLANK, Table
from slidegate.inputs.errors import InputError
from slidegate.inputs.tables import Row
from slidegate.inputs.times import Timing, parse_date, parse_time, with_colons

_NYSE_NAME: Final = re.compile("BBO(?:_[A-Z0-9]{1,2})?_(20[0-9]{6})")
_DATE_IN_NAME: Final = re.compile("(?<![0-9])(20[0-9]{2}-?[01][0-9]-?[0-3][0-9])(?![0-9])")
_TRAILER: Final = re.compile(r'"?END\W+(20[0-9]{6})\b')
_SECONDS: Final = re.compile(r"([0-9]{1,5})(\.[0-9]+)?")
_CANCELLED: Final = "B"


class _Taq(Table):
    #: Whether each row is the best of all the exchanges.
    BEST: ClassVar[bool] = False

    def listed(self, root: str, suffix: str) -> str | None:
        listing = self.reading.listing
        if not suffix:
            return listing.traded(root)
        # TAQ writes the fifth letter of a Nasdaq symbol as a suffix: GOOG L.
        return listing.stock(root, suffix) or (listing.stock(root + suffix, "") if len(root) == 4 else None)

    def entry(self, row: Row, symbol: str, time_ns: int) -> Entry:
        lot = self.lot_at(time_ns)
        if self.BEST:
            if "best_bid_size" in row.cells and "shares" in self.sheet.title("best_bid_size").lower():
                lot = 1
            # The row's condition is that of the one quote which moved the NBBO.
            return Entry(time_ns, 0, row.line, symbol, NBBO, self.sides(row, lot, "best_{}"))
        firm = row.read("condition", _is_firm) and row.cells.get("cancel") != _CANCELLED
        exchange = row.read("exchange", self._exchange)
        return Entry(time_ns, 0, row.line, symbol, exchange, self.sides(row, lot) if firm else NO_QUOTE)

    def _exchange(self, code: str) -> int:
        if len(code) != 1:
            raise ValueError("is not one letter")
        # Nasdaq is T for some stocks and Q for others.
        return OURS if code == NAMES[self.reading.venue.name].letter else self.reading.exchange(code.replace("T", "Q"))


def _is_firm(condition: str) -> bool:
    if condition not in FIRM_ON_TAPE and condition not in NOT_FIRM_ON_TAPE:
        raise ValueError("is not a quote condition of TAQ")
    return condition in FIRM_ON_TAPE


class DailyTaq(_Taq):
    KNOWN_BY = "Time Exchange Symbol Bid_Price Offer_Price Quote_Condition"
    COLUMNS: ClassVar[Mapping[str, str]] = {
        "time": "",
        "date": "",
        "symbol": "",
        "exchange": "",
        "condition": "Quote_Condition",
        "cancel": "Quote_Cancel_Correction",
        "bid": "Bid_Price",
        "bid_size": "",
        "ask": "Offer_Price",
        "ask_size": "Offer_Size",
    }
    REQUIRED: ClassVar[tuple[str, ...]] = ("time", "symbol", "bid", "ask")
    TRAILER = "END"

    def __init__(self, member: Member, reading: Reading) -> None:
        super().__init__(member, reading)
        self._day = _day_of(member)
        if self._day is None and "date" not in self.sheet.columns:
            self.timing = Timing.CLOCK

    def __iter__(self) -> Iterator[Entry]:
        yield from super().__iter__()
        trailers = [cells[1:3] for cells in self.sheet.trailers]
        days = {each[0] for each in trailers if each and re.fullmatch("20[0-9]{6}", each[0])}
        if self._day and "date" not in self.sheet.columns and (others := days - {f"{self._day:%Y%m%d}"}):
            raise InputError(f"{self.name}: its rows were taken for {self._day}'s, but a trailer says {min(others)}")
        counted = sum(int(each[1]) for each in trailers if each[1:] and re.fullmatch("[0-9]{1,19}", each[1]))
        if not trailers:
            self.reading.notes.append(f"{self.name} lacks TAQ's END line, so it may have been cut off.")
        elif counted and counted != self.rows:
            self.reading.notes.append(f"{self.name} has {self.rows:,} rows, but its END line says {counted:,}.")

    def symbol(self, row: Row) -> str | None:
        root, _, suffix = row.cells["symbol"].partition(" ")
        return row.read("symbol", lambda _: self.listed(root, suffix.strip()))

    def entries(self, row: Row, symbol: str) -> Iterator[Entry]:
        day = row.read("date", parse_date) if "date" in row.cells else self._day or self.reading.today

        def convert(text: str) -> int:
            # HHMMSS and 3, 6 or 9 decimals. Read as a number, it has lost its first zero.
            clock = text if ":" in text else with_colons(text.zfill(len(text) + (len(text) % 3 == 2)))
            if clock is None or len(text) < 5:
                raise ValueError("is not a time such as 093000123456789")
            return parse_time(clock, day)[1]

        yield self.entry(row, symbol, row.read("time", convert))


def _day_of(member: Member) -> date | None:
    """The rows have no date. NYSE's name for the file has it, which saves looking for the trailer."""
    name = PurePath(member.name).name
    found = _NYSE_NAME.search(name) or next(filter(None, map(_TRAILER.match, member.lines())), None)
    if found := found or _DATE_IN_NAME.search(name):
        with suppress(ValueError):
            return parse_date(found[1])
    return None


class DailyTaqNbbo(DailyTaq):
    KNOWN_BY = "Time Symbol Best_Bid_Exchange Best_Bid_Price Best_Offer_Price"
    COLUMNS: ClassVar[Mapping[str, str]] = {
        "time": "",
        "date": "",
        "symbol": "",
        "best_bid": "Best_Bid_Price",
        "best_bid_size": "",
        "best_ask": "Best_Offer_Price",
        "best_ask_size": "Best_Offer_Size",
    }
    REQUIRED = ("time", "symbol", "best_bid", "best_ask")
    BEST = True


_WRDS: Final = dict.fromkeys(("date", "time_m", "time_m_nano", "sym_root", "sym_suffix"), "")


class Wrds(_Taq):
    KNOWN_BY = "time_m sym_root"
    COLUMNS: ClassVar[Mapping[str, str]] = _WRDS | {
        "exchange": "ex",
        "condition": "qu_cond",
        "cancel": "qu_cancel",
        "bid": "",
        "bid_size": "bidsiz",
        "ask": "",
        "ask_size": "asksiz",
    }
    REQUIRED: ClassVar[tuple[str, ...]] = ("date", "time_m", "sym_root", "exchange", "bid", "ask")
    NAMING = ("sym_root", "sym_suffix")

    def symbol(self, row: Row) -> str | None:
        suffix = row.cells.get("sym_suffix", "")
        return row.read("sym_root", lambda root: self.listed(root, "" if suffix.lower() in BLANK else suffix))

    def entries(self, row: Row, symbol: str) -> Iterator[Entry]:
        day = row.read("date", parse_date)

        def convert(text: str) -> int:
            # SAS keeps a time as seconds since midnight.
            if found := _SECONDS.fullmatch(text):
                minutes, second = divmod(int(found[1]), 60)
                text = f"{minutes // 60}:{minutes % 60:02}:{second:02}{(found[2] or '')[:10]}"
            elif ":" not in text:
                raise ValueError("is not a time such as 9:30:00.123456789")
            return parse_time(text, day)[1]

        time_ns, nanoseconds = row.read("time_m", convert), row.read("time_m_nano", self.whole)
        if nanoseconds > 999:
            raise row.error("time_m_nano is above 999")
        yield self.entry(row, symbol, time_ns if time_ns % 1000 else time_ns + nanoseconds)


class WrdsNbbo(Wrds):
    KNOWN_BY = "time_m sym_root best_bid best_ask"
    COLUMNS: ClassVar[Mapping[str, str]] = _WRDS | {
        "best_bid": "",
        "best_bid_size": "best_bidsiz best_bidsizeshares",
        "best_ask": "",
        "best_ask_size": "best_asksiz best_asksizeshares",
    }
    REQUIRED = ("date", "time_m", "sym_root", "best_bid", "best_ask")
    BEST = True
