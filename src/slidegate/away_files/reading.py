"""Away quotes from a CSV file."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from functools import partial
from pathlib import Path
from typing import Final, NamedTuple

from slidegate.config import Config
from slidegate.config.instrument_file import stock_symbol
from slidegate.config.instruments import parse_osi
from slidegate.core.prices import CENT, DOLLAR, MAX_PRICE, format_price
from slidegate.exchange.clock import SECOND_NS, in_new_york
from slidegate.inputs.errors import InputError
from slidegate.inputs.tables import Row, Sheet, quoted
from slidegate.inputs.times import Timing, parse_time
from slidegate.wire.away import FEED

DEFAULT_SIZE: Final = 100
MAX_SIZE: Final = 2**32 - 1
#: A file that starts later than this counts something else: a spreadsheet's days, HHMMSS, or seconds since midnight.
MAX_FIRST_OFFSET_S: Final = 10_000

_COLUMNS: Final = {
    "time": "timestamp ts datetime seconds offset time_et",
    "date": "day trade_date",
    "zone": "time_zone tz",
    "symbol": "sym osi osi_symbol option_symbol cboe_symbol ticker stock series instrument",
    "bid": "bid_price bid_px best_bid away_bid nbb",
    "bid_size": "bid_qty bid_quantity bid_sz",
    "ask": "offer ask_price ask_px offer_price offer_px best_ask best_offer away_ask away_offer nbo",
    "ask_size": "offer_size ask_qty offer_qty ask_quantity offer_quantity ask_sz",
}
_PART_OF_A_DAY: Final = re.compile("0[.,][1-9][0-9]{3,}[1-9]")
_AS_CAPTURED: Final = "; name a series as the capture does, natively or by OSI, or give a --config that has both"
_TIME_OF_DAY: Final = re.compile("[0-9]{1,2}:")
_NO_QUOTE: Final = ("", "-", "\u2013", "\u2014", "n/a", "na", "none", "null", "nan")


class Quote(NamedTuple):
    time_ns: int
    line: int
    frame: bytes


@dataclass
class AwayFile:
    """`quotes` are in order of time. `passed_over` counts the rows for instruments that the exchange lacks."""

    timing: Timing = Timing.OFFSET
    quotes: list[Quote] = field(default_factory=list)
    passed_over: int = 0
    notes: list[str] = field(default_factory=list)

    def __iter__(self) -> Iterator[Quote]:
        return iter(self.quotes)

    @property
    def first(self) -> Quote:
        return self.quotes[0]

    @property
    def last_ns(self) -> int:
        return self.quotes[-1].time_ns


def read_away(path: Path, config: Config, start_ns: int, all_known: bool = True) -> AwayFile:
    """Times are since 1970. Offsets count from `start_ns`, and times of day are on its date in New York."""
    sheet = Sheet(path, _COLUMNS, ["symbol", "bid", "ask"], numbers=["bid", "ask"], rare=["date", "zone"])
    timed = "time" in sheet.columns or "date" in sheet.columns
    symbols = {each.symbol: each.symbol for each in config.stocks}
    symbols |= {
        name: each.symbol for group in config.classes for each in group.series for name in (each.symbol, each.osi)
    }
    today, increment = in_new_york(start_ns).date(), config.profile().increment
    price, size = partial(_price, sheet, increment), partial(_size, sheet)
    away, unknown, last_ns = AwayFile(), None, None
    for row in sheet:
        time_ns = last_ns = _time(row, away, today, last_ns) if timed else 0
        fields = {}
        for side in ("bid", "ask"):
            amount = fields[f"{side.title()}Price"] = row.read(side, price)
            given = row.read(f"{side}_size", size) if amount and f"{side}_size" in sheet.columns else DEFAULT_SIZE
            fields[f"{side.title()}Size"] = given if amount else 0
        symbol = _symbol(row, symbols)
        if symbol is None:
            hint = "" if all_known or not config.classes else _AS_CAPTURED
            unknown = unknown or row.error(f"symbol {quoted(row.cells['symbol'])} is not one of the exchange's{hint}")
            if all_known:
                raise unknown
            away.passed_over += 1
        else:
            time_ns += start_ns if away.timing is Timing.OFFSET else 0
            away.quotes.append(Quote(time_ns, row.line, FEED.encode("Away Quote", 0, unit=0, Symbol=symbol, **fields)))
    if not away.quotes:
        raise unknown or InputError(f"{path}: there are no quotes under the header")
    away.quotes.sort()
    return away


def _whole_time(cells: dict[str, str]) -> str:
    """A date or a zone in a column of its own is part of the time."""
    text = cells.get("time", cells.get("date", ""))
    if "time" in cells and _TIME_OF_DAY.match(text):
        text = f"{cells.get('date', '')} {text}"
    return f"{text} {cells.get('zone', '')}".strip() if ":" in text else text


def _time(row: Row, away: AwayFile, today: date, last_ns: int | None) -> int:
    row.cells["time"] = _whole_time(row.cells)
    timing, time_ns = row.read("time", partial(parse_time, today=today))
    shown = quoted(row.cells["time"])
    if last_ns is None:
        away.timing = timing
        if timing is Timing.OFFSET and time_ns > MAX_FIRST_OFFSET_S * SECOND_NS:
            raise row.error(
                f"time {shown} is too large for the first row's seconds from the start; write it as 09:30:00"
            )
        if _PART_OF_A_DAY.fullmatch(row.cells["time"]):
            raise row.error(f"time {shown} may be a spreadsheet's part of a day; write it as 09:30:00, or start at 0")
    elif timing is not away.timing:
        raise row.error(f"time {shown} is {timing.value}, but the first row has {away.timing.value}")
    elif timing is Timing.CLOCK and time_ns < last_ns:
        raise row.error(f"time {shown} is before that of the row above; sort the rows, or add dates")
    return time_ns


def _symbol(row: Row, symbols: dict[str, str]) -> str | None:
    text = row.cells["symbol"]
    if text in symbols:
        return symbols[text]
    with suppress(ValueError):
        return symbols.get(str(parse_osi(text)))
    # A spreadsheet drops the zeros of a series' symbol. Its letters keep their case, unlike a stock's.
    symbol = symbols.get(text.zfill(6) if text.isdecimal() else row.read("symbol", stock_symbol))
    return symbol if symbol is None or text.isdecimal() or not any(map(str.isdigit, symbol)) else None


def _price(sheet: Sheet, increment: int, text: str) -> int:
    if text.lower() in _NO_QUOTE:
        return 0
    price = sheet.number(text.strip("$ "), 4)
    if price > MAX_PRICE:
        raise ValueError(f"is above {format_price(MAX_PRICE)}")
    if price % CENT and (price >= DOLLAR or price % increment):
        raise ValueError("is not in whole cents")
    return price


def _size(sheet: Sheet, text: str) -> int:
    size = sheet.number(text, 0)
    if size > MAX_SIZE:
        raise ValueError(f"is above {MAX_SIZE:,}")
    return size
