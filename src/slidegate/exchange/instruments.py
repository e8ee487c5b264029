"""What can be traded, and the forms in which an order may name it."""

import re
from collections.abc import Mapping
from typing import Any, Final

from slidegate.config.instruments import Osi
from slidegate.exchange.rejects import Reject
from slidegate.exchange.units import TradingClass
from slidegate.inputs.text import printable

SYMBOL_FIELDS: Final = ("Symbol", "SymbolSfx", "MaturityDate", "StrikePrice", "PutOrCall")

# CMS and CQS suffixes, and what Cboe's own format writes in their place. What follows either is a class letter.
_SUFFIXES: Final = {"PR": "-", "p": "-", "WS": "+", "RT": "^", "r": "^", "WI": "#", "w": "#", "U": "=", "": "."}
_SUFFIX: Final = re.compile(r"[./]?(PR|p|WS|RT|r|WI|w|U|)[./]?([A-Z]?)")
_ROOT: Final = re.compile("[A-Za-z0-9]+")


class Instrument:
    def __init__(
        self, symbol: str, trading_class: TradingClass, osi: Osi | None = None, closing_only: bool = False
    ) -> None:
        self.symbol = symbol
        self.trading_class = trading_class
        self.osi = osi
        self.closing_only = closing_only
        self.legs: Legs = ()

    @property
    def root(self) -> str:
        """The Symbol that goes with an OSI description or a suffix."""
        found = _ROOT.match(self.symbol)
        return self.osi.root if self.osi else found[0] if found else self.symbol


Legs = tuple[tuple[Instrument, int], ...]
"""A strategy's series, each with its ratio: negative for one that a buyer of the strategy sells."""


class Directory:
    """Strategies are kept apart from `by_symbol`, which holds what a simple order, a quote or the feed may name."""

    def __init__(self) -> None:
        self.by_symbol: dict[str, Instrument] = {}
        self.by_osi: dict[Osi, Instrument] = {}
        # The underlying that a RiskRoot stands for: its own name, or that of one of its classes or OSI roots.
        self.underlyings: dict[str, str] = {}
        # By underlying, the matching units that trade it.
        self.units_of: dict[str, set[int]] = {}
        self.strategies: dict[str, Instrument] = {}
        self.by_legs: dict[Legs, Instrument] = {}
        self._by_padded: dict[bytes, Instrument] = {}
        self._spellings: dict[tuple[str, ...], dict[bytes, Instrument]] = {}

    def spellings(self, fields: tuple[str, ...]) -> dict[bytes, Instrument]:
        """What these fields' bytes have named so far. Each instrument has few spellings, which bounds it."""
        return self._spellings.setdefault(fields, {})

    def clear(self) -> None:
        self.by_symbol.clear()
        self.by_osi.clear()
        self.underlyings.clear()
        self.units_of.clear()
        self.strategies.clear()
        self.by_legs.clear()
        self._by_padded.clear()
        self._spellings.clear()

    def add(self, instrument: Instrument) -> None:
        self.by_symbol[instrument.symbol] = instrument
        if instrument.osi is not None:
            self.by_osi[instrument.osi] = instrument
            self.underlyings.setdefault(instrument.osi.root, instrument.trading_class.underlying)

    def add_class(self, trading_class: TradingClass) -> None:
        self.underlyings[trading_class.underlying] = trading_class.underlying
        self.underlyings.setdefault(trading_class.name, trading_class.underlying)
        self.units_of.setdefault(trading_class.underlying, set()).add(trading_class.unit.number)

    def add_strategy(self, symbol: str, legs: Legs) -> Instrument:
        strategy = self.strategies[symbol] = self.by_legs[legs] = Instrument(symbol, legs[0][0].trading_class)
        strategy.legs, strategy.closing_only = legs, any(series.closing_only for series, _ in legs)
        return strategy

    def named(self, symbol: str) -> Instrument:
        """The series, stock or strategy of an event or a ticket."""
        found = self.by_symbol.get(symbol)
        return self.strategies[symbol] if found is None else found

    def native(self, symbol: bytes) -> Instrument | None:
        found = self._by_padded.get(symbol)
        if found is None and (found := self.by_symbol.get(symbol.rstrip(b"\0").decode("latin-1"))) is not None:
            self._by_padded[symbol] = found
        return found

    def find(self, sent: Mapping[str, Any]) -> Instrument:
        """The instrument that a message's symbol fields name."""
        symbol = sent.get("Symbol", b"").rstrip(b"\0").decode("latin-1")
        suffix = sent.get("SymbolSfx", b"").rstrip(b"\0").decode("latin-1")
        maturity, strike = sent.get("MaturityDate", 0), sent.get("StrikePrice", 0)
        right = sent.get("PutOrCall", b"").rstrip(b"\0")
        if maturity or strike or right:
            if not maturity or "StrikePrice" not in sent or right not in (b"0", b"1"):
                raise Reject("Y", "OSI form needs MaturityDate, StrikePrice and PutOrCall")
            instrument = self.by_osi.get(Osi(symbol, maturity, right == b"1", strike))
            if instrument is None:
                raise Reject("Y", f"Unknown series of {printable(symbol)} expiring {maturity}")
            return instrument
        symbol = with_suffix(symbol, suffix)
        instrument = self.by_symbol.get(symbol)
        if instrument is None:
            raise Reject("Y", f"Unknown symbol {printable(symbol)}" if symbol else "Symbol is required")
        return instrument


def with_suffix(symbol: str, suffix: str) -> str:
    """The symbol in Cboe's own format."""
    if not suffix:
        return symbol
    found = _SUFFIX.fullmatch(suffix)
    if not found or not (found[1] or found[2]):
        raise Reject("Y", f"Unknown SymbolSfx {printable(suffix)}")
    return symbol + _SUFFIXES[found[1]] + found[2]
