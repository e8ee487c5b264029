"""What an exchange holds before any traffic, which is only ever what a state file gave it."""

from collections.abc import Iterator

from slidegate.core.commands import Status
from slidegate.exchange.exchange import Exchange
from slidegate.wire.away import FEED


def away_frames(exchange: Exchange) -> Iterator[bytes]:
    """The away-feed messages that bring a fresh exchange to the same quotes and restrictions."""
    for trading_class in exchange.classes.values():
        for symbol in trading_class.engine.symbols():
            book = trading_class.engine.book(symbol, depth=0)
            if book.bids.away or book.offers.away:
                bid = {"BidPrice": book.bids.away, "BidSize": book.bids.away_size}
                offer = {"AskPrice": book.offers.away, "AskSize": book.offers.away_size}
                yield FEED.encode("Away Quote", 0, unit=0, Symbol=symbol, **bid, **offer)
            if book.restricted:
                yield FEED.encode("Short Sale Restriction", 0, unit=0, Symbol=symbol, Active=1)


def starts_empty(exchange: Exchange) -> bool:
    """Whether the config and `away_frames` are all that a replay needs."""
    config = exchange.config
    listed = len(config.stocks) + sum(len(each.series) for each in config.classes)
    return (
        len(exchange.directory.by_symbol) == listed
        and not exchange.directory.strategies
        and not any(unit.lockouts.locked for unit in exchange.units)
        and not any(port.tickets() for port in exchange.ports)
        and all(trading_class.engine.save().status is Status.TRADING for trading_class in exchange.classes.values())
    )
