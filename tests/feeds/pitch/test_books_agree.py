"""The subscriber's book is the engine's displayed book, whatever trades and whatever the network does."""

import os
from collections import Counter
from random import Random

import pytest

from slidegate.client.pitch.follower import Follower
from slidegate.core.events import Filled, LegFilled
from slidegate.exchange.observers import Observer
from slidegate.feeds.pitch.gaps import Gaps
from slidegate.feeds.pitch.lines import Faults
from slidegate.feeds.pitch.publisher import open_feeds
from slidegate.feeds.pitch.spins import Spins
from slidegate.wire.pitch.framing import MAX_SEQUENCE, messages_in, read_header
from slidegate.wire.pitch.sequences import sequence_at
from tests.feeds.pitch.feed_rig import COMPLEX, FeedRig, displayed, subscribed
from tests.feeds.pitch.market import PORTS, Market
from tests.gateway.rig import VENUES

STEPS = 300


@pytest.fixture(params=range(int(os.environ.get("SLIDEGATE_SEEDS", "1"))))
def seed(request):
    return request.param


class Log(Observer):
    def __init__(self):
        self.trades = {}
        self.kinds = Counter()

    def applied(self, trading_class, command, events, now_ns):
        for event in events:
            self.kinds[type(event).__name__] += 1
            if isinstance(event, Filled | LegFilled):
                package = isinstance(event, Filled) and event.ticket.terms.legs > 0
                self.trades[package, event.execution_id] = event.quantity, event.price


class Subscriber:
    """Followers of every unit, by whether it is of the complex feed; with gap requests and spins by function call."""

    def __init__(self, rig):
        self.rig = rig
        self.gaps = [Gaps(feed) for feed in rig.feeds]
        self.requests = 0
        units = {(feed.encoder.complex, number): unit for feed in rig.feeds for number, unit in feed.units.items()}
        self.followers = {key: Follower(key[0]) for key in units}
        self.spins = {key: Spins(unit) for key, unit in units.items()}
        self.offered = {key: rig.pitch.decode(each.offer()[0])["Sequence"] for key, each in self.spins.items()}

    def spin(self):
        """To the images that were offered as it was made, however long ago."""
        for key, spins in self.spins.items():
            spins.request(self.offered[key])
            self.followers[key].load(self.offered[key], spins.running)

    def read(self):
        for destination, datagram in self.rig.sent:
            self.followers[destination == COMPLEX, read_header(datagram)[1]].receive(datagram)
        self.rig.sent.clear()

    def recover(self):
        """Gives the feeds an idle second, then asks until nothing is missing."""
        for feed in self.rig.feeds * 10:
            feed.tick()
        self.read()
        for (kind, number), follower in self.followers.items():
            while missing := follower.missing(100):
                for gap in missing:
                    self.requests += 1
                    assert self.gaps[kind].request("S", number, *gap, self.rig.time.now_ns) == "A"
                self.gaps[kind].retransmit()
                self.read()

    def agrees(self):
        directory = self.rig.exchange.directory
        for symbol, instrument in (directory.by_symbol | directory.strategies).items():
            book = self.followers[bool(instrument.legs), instrument.trading_class.unit.number].books.book(symbol)
            assert subscribed(book) == displayed(self.rig.exchange, symbol)
            assert book.short_sales_restricted == instrument.trading_class.engine.book(symbol, 0).restricted
            assert book.legs == tuple((leg.symbol, ratio) for leg, ratio in instrument.legs)


def spoil(rig, faults):
    for feed in rig.feeds:
        feed.set_faults(faults)


@pytest.mark.parametrize("venue", VENUES)
def test_after_every_batch_with_each_trade_published_once_at_its_price(venue, seed):
    rig = FeedRig(venue, **PORTS)
    rig.exchange.observers.append(log := Log())
    market, subscriber = Market(rig, Random(seed)), Subscriber(rig)
    subscriber.spin()
    prices, trades = {}, []
    for _ in range(STEPS):
        market.step()
        for to, published in [
            (to, rig.decode(to, each)) for to, datagram in rig.sent for each in messages_in(datagram)
        ]:
            if "Execution Id" in published:
                quantity = published.get("Executed Quantity") or published["Quantity"]
                price = published["Price"] if "Price" in published else prices[published["Order Id"]]
                trades.append(((to == COMPLEX, published["Execution Id"]), (quantity, price)))
            elif "Price" in published:
                prices[published["Order Id"]] = published["Price"]
        subscriber.read()
        subscriber.agrees()
    assert sorted(trades) == sorted(log.trades.items())
    assert {"Booked", "Cancelled", "Elected", "Modified", "Reloaded", "Repriced"} <= log.kinds.keys()
    assert len(trades) > 50
    assert ("LegFilled" in log.kinds, "Represented" in log.kinds) == (market.complex, rig.exchange.venue.floor)


@pytest.mark.parametrize("venue", VENUES)
def test_with_loss_duplication_and_reordering_across_a_rollover(venue, seed):
    rig = FeedRig(venue, {"first_sequence": MAX_SEQUENCE - 200}, **PORTS)
    market, subscriber = Market(rig, Random(seed)), Subscriber(rig)
    subscriber.spin()
    spoil(rig, Faults(0.05, 0.05, 0.05, seed, ("pitch", "pitch-gap")))
    for step in range(1, STEPS + 1):
        market.step()
        subscriber.read()
        if step % 20 == 0:
            subscriber.recover()
            subscriber.agrees()
    line = rig.feed.units[1].lines[0]
    assert min(line.lost, line.duplicated, line.reordered, subscriber.requests) > 0
    assert sequence_at(rig.feed.units[1].history.last) < 10_000


@pytest.mark.parametrize("venue", VENUES)
def test_for_late_joiners_whose_spin_is_behind_the_lossy_feed(venue, seed):
    rig = FeedRig(venue, **PORTS)
    market = Market(rig, Random(seed))
    spoil(rig, Faults(0.05, 0.05, 0.05, seed))
    for _ in range(STEPS // 50):
        for _ in range(35):
            market.step()
        subscriber = Subscriber(rig)
        for step in range(15):
            market.step()
            if step == 3:
                rig.sent.clear()
        subscriber.read()
        subscriber.spin()
        subscriber.recover()
        subscriber.agrees()


@pytest.mark.parametrize("venue", VENUES)
def test_when_the_feed_opens_on_books_that_hold_orders(venue, seed):
    rig = FeedRig(venue, opened=False, **PORTS)
    market, subscriber = Market(rig, Random(seed)), Subscriber(rig)
    subscriber.spin()
    for _ in range(150):
        market.step()
    open_feeds(rig.exchange, rig.feeds)
    assert any(unit.orders for unit in rig.feed.units.values())
    for _ in range(50):
        subscriber.read()
        subscriber.agrees()
        market.step()


def test_a_manual_clock_and_a_seed_give_the_same_datagrams():
    def run():
        rig = FeedRig("c1-options", **PORTS)
        spoil(rig, Faults(0.1, 0.1, 0.1, 7))
        market = Market(rig, Random(5))
        for _ in range(100):
            market.step()
        return rig.sent

    assert run() == run() != []
