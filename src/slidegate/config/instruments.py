"""Options classes with their series, and stocks."""

import re
from datetime import date
from typing import Annotated, NamedTuple

from pydantic import AfterValidator

from slidegate.config.values import Table, Unit, matching, one_of
from slidegate.core.prices import OPTION_TICKS
from slidegate.core.venues import Allocation

_OSI = re.compile(r"([A-Z0-9]{1,6}) *([0-9]{2})([0-9]{2})([0-9]{2})([CP])([0-9]{8})")


class Osi(NamedTuple):
    root: str
    maturity: int  # YYYYMMDD
    call: bool
    strike: int

    def __str__(self) -> str:
        return f"{self.root:6}{self.maturity % 1_000_000:06}{'C' if self.call else 'P'}{self.strike // 10:08}"


def parse_osi(text: str) -> Osi:
    """An OSI symbol, with or without the spaces that pad its root."""
    found = _OSI.fullmatch(text.strip().upper().replace("\xa0", " "))
    if not found:
        raise ValueError(f'{text!r} is not an OSI symbol such as "XYZ   300118C00050000"')
    year, month, day = 2000 + int(found[2]), int(found[3]), int(found[4])
    try:
        date(year, month, day)
    except ValueError:
        raise ValueError(f"{text!r} has no such expiry date (YYMMDD)") from None
    return Osi(found[1], year * 10_000 + month * 100 + day, found[5] == "C", int(found[6]) * 10)


_INDEXES_OF_ROOTS = {"SPXW": "SPX", "VIXW": "VIX", "RUTW": "RUT"}
_PROPRIETARY = ("DJX", "RUT", "SPX", "VIX", "XSP")


class SeriesConfig(Table):
    symbol: Annotated[str, matching("[A-Za-z0-9]{1,6}", "1 to 6 letters and digits")]
    osi: Annotated[str, AfterValidator(lambda text: str(parse_osi(text)))]
    closing_only: bool = False


class ClassConfig(Table):
    root: Annotated[str, matching("[A-Z0-9]{1,6}", "1 to 6 capital letters and digits")]
    ticks: Annotated[str, one_of(*OPTION_TICKS)] = "penny"
    unit: Unit = 1
    allocation: Annotated[str, one_of(*(allocation.value for allocation in Allocation))] | None = None
    underlying: (
        Annotated[str, matching(r"[A-Z0-9][A-Z0-9.+=^#*/-]{0,7}(?<![./])", 'up to 8 capitals, such as "BRK.B"')] | None
    ) = None
    proprietary: bool | None = None
    series: list[SeriesConfig]

    @property
    def risk_root(self) -> str:
        return self.underlying or _INDEXES_OF_ROOTS.get(self.root, self.root)

    @property
    def is_proprietary(self) -> bool:
        return self.risk_root in _PROPRIETARY if self.proprietary is None else self.proprietary


class StockConfig(Table):
    symbol: Annotated[str, matching(r"[A-Z][A-Z0-9.+=^#*-]{0,7}", 'up to 8 capitals in Cboe format, such as "BRK.B"')]
    unit: Unit = 1
