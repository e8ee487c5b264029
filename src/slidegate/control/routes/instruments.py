"""Listing instruments and adding more."""

from dataclasses import dataclass
from itertools import chain, islice
from typing import Annotated, Final, Literal

from fastapi import APIRouter, Query
from pydantic import Field

from slidegate.config import from_mapping
from slidegate.config.instruments import ClassConfig, StockConfig, parse_osi
from slidegate.control.problems import Problem
from slidegate.control.routes.inputs import InContext, Input, Limit
from slidegate.control.views import SIDE_CODES, side_name
from slidegate.exchange import instruments
from slidegate.exchange.exchange import Exchange
from slidegate.exchange.requests.strategies import MAX_LEGS, MAX_RATIO, MIN_LEGS
from slidegate.inputs.errors import InputError

router = APIRouter(tags=["instruments"])

MAX_CLASSES: Final = 100_000
MAX_INSTRUMENTS: Final = 2_000_000


class Leg(Input):
    """`side` is what a buyer of the strategy does."""

    symbol: str
    side: Literal["buy", "sell"]
    ratio: Annotated[int, Field(ge=1, le=MAX_RATIO)] = 1


class NewStrategy(Input):
    legs: Annotated[list[Leg], Field(min_length=MIN_LEGS, max_length=MAX_LEGS)]


@dataclass
class Instrument:
    """`root` is that of its options class, or else the stock's own symbol. Only a strategy has `legs`."""

    symbol: str
    root: str
    osi: str | None
    unit: int
    ticks: str
    status: str
    legs: list[Leg]
    underlying: str
    closing_only: bool


class Additions(Input):
    """The config's own tables. A class that is there already gains the series."""

    classes: list[ClassConfig] = Field(default_factory=list, alias="class")
    stocks: list[StockConfig] = Field(default_factory=list, alias="stock")


@router.get("/instruments")
async def list_instruments(
    context: InContext, root: str | None = None, offset: Annotated[int, Query(ge=0, lt=2**32)] = 0, limit: Limit = 1000
) -> list[Instrument]:
    """Series or stocks, then strategies."""
    directory = context.exchange.directory
    if root is not None:
        context.trading_class(root)
    everything = chain(directory.by_symbol.values(), directory.strategies.values())
    chosen = (each for each in everything if root in (None, each.trading_class.name))
    return [_view(each) for each in islice(chosen, offset, offset + limit)]


@router.post("/instruments", status_code=201)
async def add_instruments(context: InContext, additions: Additions) -> list[Instrument]:
    """Adds all of them, or none. They last until a reset."""
    exchange = context.exchange
    symbols = _check(exchange, additions)
    with context.acting():
        for stock in additions.stocks:
            exchange.add_stock(stock)
        for group in additions.classes:
            if group.root in exchange.classes:
                for series in group.series:
                    exchange.add_series(exchange.classes[group.root], series)
            else:
                exchange.add_class(group)
    return [_view(exchange.directory.by_symbol[symbol]) for symbol in symbols]


@router.post("/strategies")
async def define_strategy(context: InContext, strategy: NewStrategy) -> Instrument:
    """Sends the counterparty's New Complex Instrument. The answer has the legs in the exchange's order."""
    exchange = context.exchange
    if exchange.venue.market != "options":
        raise Problem(409, f"{exchange.venue.name} has no complex orders")
    legs = [
        {"LegSymbol": context.instrument(leg.symbol).symbol, "LegRatioQty": leg.ratio, "LegSide": SIDE_CODES[leg.side]}
        for leg in strategy.legs
    ]
    frame = context.dialect.encode("New Complex Instrument", ClOrdID=context.counterparty.new_client_id(), Legs=legs)
    with context.acting():
        reply = context.counterparty.request(frame, ("Complex Instrument Accepted", "Complex Instrument Rejected"))
    if "Text" in reply:
        raise Problem(409, reply["Text"], "legs")
    return _view(exchange.directory.named(reply["Symbol"]))


def _check(exchange: Exchange, additions: Additions) -> list[str]:
    """Returns the new symbols."""
    units = {f"class[{at}].unit": group.unit for at, group in enumerate(additions.classes)}
    units |= {f"stock[{at}].unit": stock.unit for at, stock in enumerate(additions.stocks)}
    for field, unit in units.items():
        if unit > len(exchange.units):
            raise Problem(422, f"is {unit}, but the units are 1 to {len(exchange.units)}", field)
    market = {"class": additions.classes, "stock": additions.stocks, "port": exchange.config.ports[:1]}
    try:
        from_mapping({"venue": exchange.config.venue, "units": len(exchange.units), **market}, "body")
    except InputError as error:
        field, _, text = str(error).removeprefix("body: ").partition(": ")
        raise Problem(422, text, field) from None
    symbols = {stock.symbol: f"stock[{at}].symbol" for at, stock in enumerate(additions.stocks)}
    for at, group in enumerate(additions.classes):
        trading_class = exchange.classes.get(group.root)
        if trading_class is not None:
            for key, present in (
                ("ticks", trading_class.ticks.name),
                ("unit", trading_class.unit.number),
                ("underlying", trading_class.underlying),
                ("proprietary", trading_class.proprietary),
                ("allocation", None),
            ):
                if key in group.model_fields_set and getattr(group, key) != present:
                    raise Problem(409, f"cannot be set, since {group.root} is there already", f"class[{at}].{key}")
        for place, series in enumerate(group.series):
            symbols[series.symbol] = f"class[{at}].series[{place}].symbol"
            if parse_osi(series.osi) in exchange.directory.by_osi:
                raise Problem(409, f"{series.osi} is there already", f"class[{at}].series[{place}].osi")
    for symbol, field in symbols.items():
        if symbol in exchange.directory.by_symbol or symbol in exchange.directory.strategies:
            raise Problem(409, f"{symbol} is there already", field)
    classes = (
        len(exchange.classes) + len(additions.stocks) + sum(c.root not in exchange.classes for c in additions.classes)
    )
    if classes > MAX_CLASSES or len(exchange.directory.by_symbol) + len(symbols) > MAX_INSTRUMENTS:
        raise Problem(409, f"the limits are {MAX_CLASSES:,} classes or stocks and {MAX_INSTRUMENTS:,} series", "body")
    return list(symbols)


def _view(instrument: instruments.Instrument) -> Instrument:
    trading_class = instrument.trading_class
    osi = None if instrument.osi is None else str(instrument.osi)
    legs = [Leg(symbol=leg.symbol, side=side_name(ratio), ratio=abs(ratio)) for leg, ratio in instrument.legs]
    return Instrument(
        instrument.symbol,
        trading_class.name,
        osi,
        trading_class.unit.number,
        trading_class.ticks.name,
        trading_class.engine.status.value,
        legs,
        trading_class.underlying,
        instrument.closing_only,
    )
