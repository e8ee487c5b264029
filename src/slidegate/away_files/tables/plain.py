"""A table of away quotes as a person or a firm's own program writes it."""

import re
from collections.abc import Iterator, Mapping
from functools import partial
from typing import ClassVar, Final

from slidegate.away_files.entries import NBBO, OURS, Entry, Reading
from slidegate.away_files.exchanges import FIRM_ON_TAPE, NAMES, NOT_FIRM_ON_TAPE
from slidegate.away_files.packing import Member
from slidegate.away_files.tables.table import BLANK, SERIES_PARTS, Table
from slidegate.exchange.clock import SECOND_NS
from slidegate.inputs.tables import Guards, Row, quoted, spelling
from slidegate.inputs.times import Timing, is_unix_time, parse_time, with_colons
from slidegate.wire.opra.codes import FIRM_BIDS, FIRM_OFFERS, meaning

#: A file that starts later than this counts something else: a spreadsheet's days, HHMMSS, or seconds since midnight.
MAX_FIRST_OFFSET_S: Final = 10_000

_PART_OF_A_DAY: Final = re.compile("0[.,][1-9][0-9]{3,}[1-9]")
_TIME_OF_DAY: Final = re.compile("[0-9]{1,2}:")
_NO: Final = ("0", "n", "no", "f", "false")
_YES: Final = ("1", "y", "yes", "t", "true")
_FIRM: Final = ("", "regular", "firm", "normal", "open", "trading", "active", "ok")
_NOT_FIRM: Final = ("nonfirm", "notfirm", "halt", "halted", "rotation", "closed", "indicative")
_ALL_EXCHANGES: Final = ("", "nbbo", "opra", "sip", "cqs", "utp", "all", "away", "consolidated", "composite")
_QUOTE_KINDS: Final = ("q", "quote", "nbbo", "bbo", "stock", "equity", "option", "c", "call", "p", "put")
_FILLERS: Final = re.compile("^cboe(?=.)|(?:options?|equities|exchange|inc)+$")


class Plain(Table):
    COLUMNS: ClassVar[Mapping[str, str]] = {
        "time": "timestamp ts datetime seconds offset time_et",
        "date": "day trade_date quote_date",
        "zone": "time_zone tz",
        "symbol": "sym osi osi_symbol option_symbol cboe_symbol ticker stock series instrument",
        "suffix": "sfx sym_suffix symbol_suffix symbol_sfx",
        "expiration": "expiry expiration_date maturity maturity_date",
        "strike": "strike_price",
        "option_type": "put_call call_put put_or_call right cp_flag",
        "exchange": "ex exch venue mic participant participant_id market_center exchange_code exchange_id",
        "condition": "cond conditions quote_condition qu_cond",
        "level": "depth book_level",
        "bid": "bid_price bid_px best_bid away_bid nbb",
        "bid_size": "bid_qty bid_quantity bid_sz",
        "ask": "offer ask_price ask_px offer_price offer_px best_ask best_offer away_ask away_offer nbo",
        "ask_size": "offer_size ask_qty offer_qty ask_quantity offer_quantity ask_sz",
    }
    REQUIRED = ("symbol", "bid", "ask")
    EXPECTED = ("time", "bid_size", "ask_size")
    NAMING = ("symbol", "suffix", *SERIES_PARTS)
    GUARDS: ClassVar[Guards] = {
        # The exchange of one side only says who set an NBBO.
        "^(?!.*(?:bid|ask|offer)).*(?:exchange|exch|venue|publisher|participant|mpid|market cent\\w+)": _ALL_EXCHANGES,
        "currency|ccy": ("usd", "$"),
        "scale|divisor|denominator|factor|(?:price|size) multiplier": ("1",),
        "decimals|exponent|millis?|micros?|nanos?|(?:milli|micro|nano)seconds?|^[mun]s(?:ec)?$|fraction": ("0",),
        "(?:price|size|time) units?|^units$|^(?:size in )?(?:round )?lots$": (
            "1",
            "shares",
            "contracts",
            "dollars",
            "usd",
            "s",
            "seconds",
        ),
        "status|state|conditions?|cond|mode": _FIRM,
        r"halt\w*|cancel\w*|correct\w*|deleted?|indicative|stale|non ?firm": _NO,
        "^(?:is )?(?:firm|valid|eligible)$": _YES,
        "side|action|^(?:(?:quote|record|message|msg|event) )?type$": _QUOTE_KINDS,
        "zone|tz|timezone|(?:utc|gmt) offset|am ?pm": ("et", "america/new_york", "us/eastern"),
    }

    def __init__(self, member: Member, reading: Reading) -> None:
        super().__init__(member, reading)
        self.timing = Timing.OFFSET
        self._last_ns: int | None = None
        self._level = ""

    def symbol(self, row: Row) -> str | None:
        listing, text = self.reading.listing, row.cells["symbol"]
        if not text:
            raise row.error("symbol is empty")
        if not text.isascii() or text[-1] in ".,;:":
            raise row.error(f"symbol {quoted(text)} is mistyped: no exchange has one like it")
        if row.cells.get("suffix", "").lower() not in BLANK:
            return listing.stock(text, row.cells["suffix"])
        symbol = listing.named(text)
        # Beside a series' own symbol its parts only repeat it. Beside a root or a stock, they name an option.
        described = any(row.cells.get(name, "").lower() not in BLANK for name in SERIES_PARTS)
        if described and not (symbol and listing.by_osi) and text[0].isalpha() and len(text) <= 6:
            return self.series(row, text)
        return symbol

    def passed_over(self, line: int, cells: list[str]) -> None:
        super().passed_over(line, cells)
        # The rows above tell what kind of time a row has.
        self._time(self.sheet.row(line, cells))

    def entries(self, row: Row, symbol: str) -> Iterator[Entry]:
        time_ns = self._time(row) + (self.reading.start_ns if self.timing is Timing.OFFSET else 0)
        bid, bid_size, ask, ask_size = self.sides(row)
        if "condition" in row.cells:
            firm_bid, firm_ask = row.read("condition", self._firm)
            bid, bid_size, ask, ask_size = bid * firm_bid, bid_size * firm_bid, ask * firm_ask, ask_size * firm_ask
        if level := row.cells.get("level"):
            self._level = self._level or level
            if level != self._level or level not in ("0", "1"):
                raise row.error(f"level {quoted(level)}: only the top of the book can be used; leave out the others")
        exchange = row.read("exchange", self._exchange) if "exchange" in row.cells else NBBO
        yield Entry(time_ns, 0, row.line, symbol, exchange, (bid, bid_size, ask, ask_size))

    def _exchange(self, text: str) -> int:
        word, ours = _FILLERS.sub("", spelling(text).replace("cboeoptions", "c1")), NAMES[self.reading.venue.name]
        if word in _ALL_EXCHANGES:
            return NBBO
        if word.isdecimal():
            raise ValueError("is a number, and each vendor has its own; use the exchange's letter, MIC or name")
        return OURS if word in (ours.letter.lower(), *ours.words) else self.reading.exchange(word)

    def _firm(self, text: str) -> tuple[bool, bool]:
        """Of the bid and of the offer. A letter is OPRA's for options, and the consolidated tape's for stocks."""
        word = spelling(text)
        if word in _FIRM or word in _NOT_FIRM:
            return word in _FIRM, word in _FIRM
        if self.reading.venue.market == "options":
            if meaning("q", "Message Type", text):
                return text in FIRM_BIDS, text in FIRM_OFFERS
        elif text.isalpha() and text in FIRM_ON_TAPE | NOT_FIRM_ON_TAPE:
            return text in FIRM_ON_TAPE, text in FIRM_ON_TAPE
        raise ValueError('is not known; use "firm", "non-firm" or "halted"')

    def _whole_time(self, row: Row) -> str:
        """A date or a zone in a column of its own is part of the time."""
        cells = row.cells
        day, zone, text = cells.get("date", ""), cells.get("zone", ""), cells.get("time", cells.get("date", ""))
        if "time" in cells and (day or zone) and text and ":" not in text and not is_unix_time(text):
            clock = None if spelling(self.sheet.title("time")) in ("seconds", "offset") else with_colons(text)
            if clock is None:
                raise row.error(
                    f"time {quoted(text)} beside a {'date' if day else 'zone'} must be a time of day, such as 09:30:00"
                )
            text = clock
        if "time" in cells and _TIME_OF_DAY.match(text):
            text = f"{day} {text}"
        return f"{text} {zone}".strip() if ":" in text else text

    def _time(self, row: Row) -> int:
        if "time" not in row.cells and "date" not in row.cells:
            return 0
        text = row.cells["time"] = self._whole_time(row)
        timing, time_ns = row.read("time", partial(parse_time, today=self.reading.today))
        cause = None
        if self._last_ns is None:
            self.timing = timing
            if timing is Timing.OFFSET and time_ns > MAX_FIRST_OFFSET_S * SECOND_NS:
                cause = "is too large for the first row's seconds from the start; write it as 09:30:00"
            elif _PART_OF_A_DAY.fullmatch(text):
                cause = "may be a spreadsheet's part of a day; write it as 09:30:00, or start at 0"
        elif timing is not self.timing:
            cause = f"is {timing.value}, but the first row has {self.timing.value}"
        elif timing is Timing.CLOCK and time_ns < self._last_ns:
            cause = "is before that of the row above; sort the rows, or add dates"
        if cause:
            raise row.error(f"time {quoted(text)} {cause}")
        self._last_ns = time_ns
        return time_ns
