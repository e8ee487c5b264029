"""What the away market says. A `Reject` here carries a Feed Ack status."""

from slidegate.core.commands import AwayQuote, RestrictShortSales
from slidegate.core.prices import CENT, DOLLAR, MAX_PRICE, format_price
from slidegate.exchange.exchange import Exchange
from slidegate.exchange.instruments import Instrument
from slidegate.exchange.rejects import Reject
from slidegate.inputs.text import printable


def quote_away(exchange: Exchange, symbol: str, bid: int, bid_size: int, offer: int, offer_size: int) -> None:
    instrument = _instrument(exchange, symbol)
    for price in (bid, offer):
        if not 0 <= price <= MAX_PRICE:
            raise Reject("Z", f"the price {format_price(price)} is not from 0 to {format_price(MAX_PRICE)}")
        if price % CENT and (price >= DOLLAR or price % exchange.venue.increment):
            raise Reject("Z", f"the price {format_price(price)} is not in whole cents")
    exchange.submit(instrument.trading_class, AwayQuote(symbol, bid, bid_size, offer, offer_size))


def restrict_short_sales(exchange: Exchange, symbol: str, active: bool) -> None:
    instrument = _instrument(exchange, symbol)
    if exchange.venue.market != "equities":
        raise Reject("Z", f"{exchange.venue.name} has no short-sale restriction")
    exchange.submit(instrument.trading_class, RestrictShortSales(symbol, active))


def _instrument(exchange: Exchange, symbol: str) -> Instrument:
    instrument = exchange.directory.by_symbol.get(symbol)
    if instrument is None:
        raise Reject("Y", f"unknown symbol {printable(symbol)}")
    return instrument
