"""Finding an instrument among very many."""

import asyncio
from dataclasses import dataclass
from typing import Final

from slidegate.core.prices import format_price
from slidegate.exchange.instruments import Directory, Instrument

MAX_MATCHES: Final = 30
# The search shares the exchange's loop, so it gives way after this many.
_STRIDE: Final = 250


@dataclass
class Match:
    symbol: str
    label: str


@dataclass
class Matches:
    matches: list[Match]
    more: bool


def label_of(instrument: Instrument) -> str:
    if instrument.legs:
        legs = ", ".join(f"{ratio:+} × {leg.symbol}" for leg, ratio in instrument.legs)  # noqa: RUF001
        return f"{instrument.trading_class.name} complex: {legs}"
    osi = instrument.osi
    if osi is None:
        return "stock"
    day = str(osi.maturity)
    return f"{osi.root} {day[:4]}-{day[4:6]}-{day[6:]} {format_price(osi.strike)} {'call' if osi.call else 'put'}"


def named(directory: Directory, symbol: str) -> Instrument | None:
    return directory.by_symbol.get(symbol) or directory.strategies.get(symbol)


async def search(directory: Directory, text: str) -> Matches:
    """Those with every word in their symbol, label or OSI symbol. One that has exactly this symbol comes first."""
    words = text.lower().split()
    exact = named(directory, text.strip()) or named(directory, text.strip().upper())
    found = [] if exact is None else [Match(exact.symbol, label_of(exact))]
    for at, instrument in enumerate([*directory.by_symbol.values(), *directory.strategies.values()], 1):
        label = label_of(instrument)
        known_as = f"{instrument.symbol} {label} {str(instrument.osi or '').replace(' ', '')}".lower()
        if instrument is not exact and all(word in known_as for word in words):
            if len(found) == MAX_MATCHES:
                return Matches(found, True)
            found.append(Match(instrument.symbol, label))
        if at % _STRIDE == 0:
            await asyncio.sleep(0)
    return Matches(found, False)
