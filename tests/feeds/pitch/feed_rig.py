"""The gateway's rig with a feed whose datagrams land in a list, and the engine's displayed book to compare with."""

from functools import partial

from slidegate.core.commands import Press
from slidegate.feeds.pitch.encoding import Encoder
from slidegate.feeds.pitch.feed import Feed
from slidegate.feeds.pitch.publisher import open_feeds
from slidegate.wire.pitch import dialect_for
from slidegate.wire.pitch.framing import messages_in, read_header
from tests.gateway.rig import BUY, SELL, Rig, px

# Nothing is sent to these: they only label the datagrams in the list.
A, B, GAP, COMPLEX = (f"127.0.0.1:{port}" for port in (1, 2, 3, 4))
WITH_COMPLEX = ("c1-options", "c2-options", "edgx-options")


class FeedRig(Rig):
    """`opening` holds what unit 1 said as the feed opened."""

    def __init__(self, venue="bzx-options", pitch=None, opened=True, tables=None, **ports):
        usual = {"destination": A} | ({"complex": {"destination": COMPLEX}} if venue in WITH_COMPLEX else {})
        super().__init__(venue, {"pitch": usual | (pitch or {})} | (tables or {}), **ports)
        exchange, config = self.exchange, self.exchange.config.pitch
        self.sent = []
        self.pitch = dialect_for(exchange.venue.market)
        self.feeds = [
            Feed(config, Encoder(dialect, exchange.venue), len(exchange.units), lambda to: partial(self._send, to))
            for dialect in [self.pitch, dialect_for("complex")][: len(config.feeds())]
        ]
        self.feed = self.feeds[0]
        if opened:
            open_feeds(exchange, self.feeds)
            self.opening = self.published()

    def _send(self, destination, datagram):
        self.sent.append((destination, datagram))

    def datagrams(self, to=None):
        """Those sent since the last call."""
        sent, self.sent = self.sent, []
        return [datagram for destination, datagram in sent if to in (None, destination)]

    def published(self, unit=1, to=A):
        own = [datagram for datagram in self.datagrams(to) if read_header(datagram)[1] == unit]
        return [self.decode(to, message) for datagram in own for message in messages_in(datagram)]

    def published_by_both(self):
        sent = self.sent.copy()
        simple, self.sent = self.published(), sent
        return simple, self.published(to=COMPLEX)

    def decode(self, destination, message):
        return (dialect_for("complex") if destination == COMPLEX else self.pitch).decode(message)

    def press(self, order_id, function, quantity=0, price=None):
        self.exchange.begin()
        trading_class = self.exchange.classes[self.root]
        self.exchange.execute(
            trading_class, Press(trading_class.engine.order(order_id).ticket, function, quantity, price)
        )
        self.run()


def define(client, ratio=1):
    """The symbol of a strategy that buys calls and sells a put."""
    legs = [("000001", ratio, BUY), ("000002", 1, SELL)]
    rows = [dict(zip(("LegSymbol", "LegRatioQty", "LegSide"), leg, strict=True)) for leg in legs]
    return client.send("New Complex Instrument", ClOrdID="i1", Legs=rows)[-1]["Symbol"]


def complex_frame(client, client_id, symbol, side, quantity, price, **fields):
    usual = {"ClOrdID": client_id, "Symbol": symbol, "Side": side, "OrderQty": quantity, "Price": px(price)}
    usual |= {"Capacity": "F", "Legs": [{"LegPositionEffect": "O"}] * 2}
    return client.frame("New Complex Order", **usual | fields)


def displayed(exchange, symbol):
    """Bids and offers as (id, price, size), in the order that the market should see them."""
    book = exchange.directory.named(symbol).trading_class.engine.book(symbol)
    return [
        [
            (order.public_id, order.displayed, order.shown)
            for order in sorted(side.orders, key=lambda order, sign=sign: (order.displayed * sign, order.shown_at))
            if order.shown
        ]
        for side, sign in ((book.bids, -1), (book.offers, 1))
    ]


def subscribed(book):
    return [[(each.order_id, px(str(each.price)), each.quantity) for each in side] for side in (book.bids, book.offers)]
