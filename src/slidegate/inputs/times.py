"""The ways that people write a time in a table. Every result is in whole nanoseconds."""

import re
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from enum import Enum
from functools import lru_cache
from typing import Final
from zoneinfo import ZoneInfo

_SECOND: Final = 10**9
_MONTHS: Final = "january february march april may june july august september october november december"
_ZONES: Final = {"z": 0, "utc": 0, "gmt": 0, "est": -5, "edt": -4, "cst": -6, "cdt": -5}
_PLACES: Final = {"et": "America/New_York", "ct": "America/Chicago"}
_LONG_PLACES: Final = {"america/new_york": "et", "us/eastern": "et", "america/chicago": "ct", "us/central": "ct"}
_FRACTION: Final = re.compile(r"([^.]*:[0-9]{2}:[0-9]{2})\.([0-9]{1,9})((?:[Z +-].*)?)")
_COMPACT: Final = re.compile(r"([0-9]{2})([0-9]{2})(?:([0-9]{2})(?:[.,]([0-9]{1,9})|((?:[0-9]{3}){1,3}))?)?")
_NUMBER: Final = re.compile(r"\+?([0-9]{1,19})(?:[.,]([0-9]{1,9})0*)?")
_TIME: Final = re.compile(
    r"(?P<day>.*?)(?:^|(?P<joint>[t_-])|,? +)"
    r"(?P<hour>[0-9]{1,2}):(?P<minute>[0-9]{2})(?::(?P<second>[0-9]{2})(?:[.,](?P<part>[0-9]{1,9})0*)?)?"
    r" *(?:(?P<half>[ap])\.?m\.?)? *(?P<zone>[a-z]{1,4})? *"
    r"(?:(?P<sign>[+-])(?P<hours>[01][0-9])(?::?(?P<minutes>[0-5][0-9]))?)?"
)
_EXAMPLES: Final = "is not a time such as 2026-01-05T09:30:00.250-05:00, 09:30:00.250 or 1.5 (seconds from the start)"
_LONGEST: Final = 64


class Timing(Enum):
    OFFSET = "seconds from the start"
    CLOCK = "a time of day"
    DATED = "a date and time"


def parse_time(text: str, today: date, utc: bool = False) -> tuple[Timing, int]:
    """Nanoseconds from the start, or else since 1970. A time of day is on `today`.

    A time with no zone is New York's, unless `utc`.
    """
    if found := _NUMBER.fullmatch(text):
        return _counted(found[1], found[2] or "")
    # Many rows share a second, so that is worked out once.
    if found := _FRACTION.fullmatch(text):
        timing, time_ns = _written(f"{found[1]}.0{found[3]}", today, utc)
        return timing, time_ns + int(found[2].ljust(9, "0"))
    return _written(text, today, utc)


def with_colons(text: str) -> str | None:
    """A time of day written as HHMM, HHMMSS, or HHMMSS and a fraction."""
    found = _COMPACT.fullmatch(text)
    return found and f"{found[1]}:{found[2]}:{found[3] or '00'}.{found[4] or found[5] or 0}"


def is_unix_time(text: str) -> bool:
    found = _NUMBER.fullmatch(text)
    return found is not None and len(found[1]) in (10, 13, 16, 19) and found[1][0] == "1"


@lru_cache(maxsize=1 << 12)
def _written(text: str, today: date, utc: bool) -> tuple[Timing, int]:
    if re.fullmatch("[0-9]{1,5}[.,][0-9]+", text):
        raise ValueError("has over nine decimals; if it is a spreadsheet's count of days, format it as a time")
    text = text.lower()
    for long, short in _LONG_PLACES.items():
        text = text.replace(long, short)
    found = _TIME.fullmatch(text) if len(text) <= _LONGEST else None
    if not found:
        raise ValueError(_EXAMPLES)
    hour = int(found["hour"])
    if found["half"]:
        if not 1 <= hour <= 12:
            raise ValueError("has an hour that does not go with AM or PM")
        hour = hour % 12 + 12 * (found["half"] == "p")
    try:
        clock = time(hour, int(found["minute"]), int(found["second"] or 0))
    except ValueError:
        raise ValueError("is not a time of day") from None
    # FIX timestamps are in UTC by definition.
    zone = _zone(found, utc or (found["joint"] == "-" and found["day"].isdecimal()))
    moment = datetime.combine(parse_date(found["day"]) if found["day"] else today, clock, zone)
    if moment.utcoffset() != moment.replace(fold=1).utcoffset():
        raise ValueError("is in the hour when the clocks change; add its offset, such as -05:00")
    nanoseconds = int(moment.timestamp()) * _SECOND + int((found["part"] or "").ljust(9, "0"))
    return Timing.DATED if found["day"] else Timing.CLOCK, nanoseconds


def _counted(whole: str, part: str) -> tuple[Timing, int]:
    if is_unix_time(whole):
        return Timing.DATED, int((whole + part).ljust(19, "0")[:19])
    if len(whole) > 6:
        raise ValueError("is neither seconds from the start nor a Unix time in s, ms, us or ns")
    if whole[0] == "0" and len(whole) in (4, 6) and whole[1] != "0":
        raise ValueError("could be seconds or a time of day; write it as 09:30:00, or without the leading zero")
    return Timing.OFFSET, int(whole + part.ljust(9, "0"))


def _zone(found: re.Match[str], utc: bool) -> tzinfo:
    name = found["zone"]
    if found["sign"] and name in (None, "utc", "gmt"):
        offset = timedelta(hours=int(found["hours"]), minutes=int(found["minutes"] or 0))
        return timezone(-offset if found["sign"] == "-" else offset)
    if found["sign"] or name not in (None, *_ZONES, *_PLACES):
        raise ValueError("has an unknown zone; use Z, ET, CT or an offset such as -05:00")
    if name in _ZONES:
        return timezone(timedelta(hours=_ZONES[name]))
    return UTC if utc and not name else ZoneInfo(_PLACES[name or "et"])


@lru_cache(maxsize=1 << 10)
def parse_date(text: str) -> date:
    text = text.lower()
    parts = re.findall("[0-9]+|[a-z]+", re.sub(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=\d)(st|nd|rd|th)", "", text))
    if len(parts) == 1 and len(parts[0]) == 8:
        parts = [parts[0][:4], parts[0][4:6], parts[0][6:]]
    named = [n for n, name in enumerate(_MONTHS.split(), 1) for each in parts if each[2:] and name.startswith(each)]
    numbers = [each for each in parts if each.isdecimal()]
    if len(parts) != 3 or len(named) + len(numbers) != 3 or len(named) > 1:
        raise ValueError("does not have a date such as 2026-01-05")
    if len(numbers[0]) == 4:
        year, *rest = map(int, numbers)
    elif len(numbers[-1]) == 4:
        *rest, year = map(int, numbers)
    else:
        raise ValueError("needs a year of four digits; write the date as 2026-01-05")
    month, day = *named, *rest
    if not named and len(numbers[0]) != 4:
        if "." in text or month > 12:
            month, day = day, month
        elif day <= 12 and day != month:
            raise ValueError("could have the day or the month first; write the date as 2026-01-05")
    try:
        return date(year, month, day)
    except (ValueError, OverflowError):
        raise ValueError("has no such date") from None
