"""Finds the exchange's instruments under the names that files give them."""

import re
from contextlib import suppress
from typing import Final

from slidegate.config import Config
from slidegate.config.instrument_file import stock_symbol
from slidegate.config.instruments import parse_osi
from slidegate.exchange.instruments import with_suffix
from slidegate.exchange.rejects import Reject

_SUFFIXED: Final = re.compile("([A-Z]+)(?:[ ./]+|(?=[prw]))(.+)")


class Listing:
    """Each method gives the native symbol, or None for an instrument that is not listed."""

    def __init__(self, config: Config) -> None:
        self._stocks = {each.symbol for each in config.stocks}
        series = [each for group in config.classes for each in group.series]
        self._native = {each.symbol for each in series}
        self.by_osi = {each.osi: each.symbol for each in series}

    def named(self, text: str) -> str | None:
        """A stock, or a series by either of its symbols."""
        # A spreadsheet drops the zeros of a series' symbol. Its letters keep their case, unlike a stock's.
        native = text.zfill(6) if text.isdecimal() and text not in self._native else text
        return native if native in self._native else self.traded(text)

    def traded(self, text: str) -> str | None:
        """A stock, or a series by its OSI symbol: the names that others know them by."""
        if self._stocks:
            text = stock_symbol(text)
            if text in self._stocks:
                return text
            found = _SUFFIXED.fullmatch(text)
            return self.stock(found[1], found[2]) if found else None
        with suppress(ValueError):
            return self.by_osi.get(str(parse_osi(text.removeprefix("O:"))))
        return None

    def stock(self, root: str, suffix: str) -> str | None:
        """The suffix is in CMS, CQS or Cboe's own form."""
        root, suffix = stock_symbol(root), suffix.replace(" ", "")
        symbol = root + suffix if suffix.startswith(tuple("-+=^#*")) else None
        for spelt in (suffix, suffix.upper()):
            with suppress(Reject):
                symbol = symbol or with_suffix(root, spelt)
        return symbol if symbol in self._stocks else None
