"""Follows the exchange's events, and turns each batch of them into the datagrams of its feeds.

A strategy's orders and packages are on the complex feed. Whatever trades in a series is on the simple feed, once.
"""

from itertools import islice
from typing import Final

from slidegate.core.commands import CancelMany, Command, Status
from slidegate.core.events import (
    Event,
    Filled,
    LegFilled,
    OrderEvent,
    QuotesUpdated,
    RestrictionChanged,
    StatusChanged,
)
from slidegate.core.rules import Rule
from slidegate.feeds.pitch.conditions import condition_of, leg_conditions
from slidegate.feeds.pitch.feed import Feed
from slidegate.feeds.pitch.lines import Faults
from slidegate.feeds.pitch.mirror import Definition, State, padded
from slidegate.gateway.exchange import Exchange
from slidegate.gateway.instruments import Instrument
from slidegate.gateway.lanes import Lane
from slidegate.gateway.observers import Observer

_NO_LEGS: Final[dict[int, bytes]] = {}


class Publisher(Observer):
    """`feeds` are the simple feed and, if there is one, the complex feed."""

    def __init__(self, exchange: Exchange, feeds: list[Feed]) -> None:
        self._exchange = exchange
        self._feeds = feeds
        self._simple = feeds[0]
        self._complex = feeds[1] if len(feeds) > 1 else None
        self._listed = 0
        self._defined = 0

    def open(self) -> None:
        """Publishes all that the exchange holds, and follows it from here on."""
        exchange = self._exchange
        exchange.flush()
        now_ns = exchange.clock.now_ns
        if not self._simple.encoder.options or any(lane.engine.symbols() for lane in exchange.lanes.values()):
            self._clear(now_ns)
        self._list_new(now_ns)
        self._recall_public_ids()
        for lane in exchange.lanes.values():
            self._show_held(lane, now_ns)
        exchange.observers.append(self)
        self.commit()

    def applied(self, lane: Lane, command: Command, events: list[Event], now_ns: int) -> None:
        if not events:
            return
        self._list_new(now_ns)
        if not (isinstance(command, CancelMany) and command.rule is Rule.HALTED):
            for each in self._feeds:
                each.units[lane.unit].end_transaction(now_ns)
        simple = self._simple
        conditions = leg_conditions(events) if self._defined else _NO_LEGS
        execution_id, first = 0, False
        for event in events:
            if isinstance(event, LegFilled):
                # A leg that met the series' own book has been published by the order that it met.
                if first and (event.package.contra is not None or event.rule is Rule.CROWD):
                    simple.orders.trade_leg(simple.touch(lane.unit), event, conditions[event.execution_id], now_ns)
            elif isinstance(event, OrderEvent):
                feed = self._complex if event.ticket.terms.legs else simple
                if isinstance(event, Filled):
                    first, execution_id = event.execution_id != execution_id, event.execution_id
                    if first and feed is not None:
                        condition = conditions.get(execution_id) or condition_of(event)
                        feed.orders.trade(feed.touch(lane.unit), event, condition, now_ns)
                        continue
                if feed is not None:
                    feed.orders.publish(feed.touch(lane.unit), event, now_ns)
            elif isinstance(event, QuotesUpdated):
                if len(event.results) > 1:
                    simple.orders.make_way(simple.touch(lane.unit), events, now_ns)
            elif isinstance(event, StatusChanged):
                for each in self._feeds:
                    each.set_status(lane.unit, lane.name, _code(event.status), now_ns)
            elif isinstance(event, RestrictionChanged):
                state = State(padded(event.symbol), _code(lane.engine.status), event.active, now_ns)
                simple.touch(lane.unit).set_state(state)

    def corrected(self, lane: Lane, execution_id: int, quantity: int, price: int, now_ns: int) -> None:
        """The simple feed has a message for a bust, and none for any other correction."""
        if not quantity:
            unit = self._simple.touch(lane.unit)
            unit.end_transaction(now_ns)
            unit.pending.append(unit.encoder.pack("Trade Break", unit.offset(now_ns), execution_id))

    def reset(self) -> None:
        for feed in self._feeds:
            feed.set_faults(Faults())
        self._clear(self._exchange.clock.now_ns)

    def commit(self) -> None:
        now_ns = self._exchange.clock.now_ns
        self._list_new(now_ns)
        for feed in self._feeds:
            feed.commit(now_ns)

    def _clear(self, now_ns: int) -> None:
        self._listed = self._defined = 0
        for feed in self._feeds:
            feed.clear(now_ns)

    def _list_new(self, now_ns: int) -> None:
        """The directory only grows, whether by config, control API, order entry or state file."""
        directory = self._exchange.directory
        if self._listed != len(directory.by_symbol):
            for instrument in _after(self._listed, directory.by_symbol):
                self._list(instrument, now_ns)
            self._listed = len(directory.by_symbol)
        if self._defined != len(directory.strategies):
            if self._complex is not None:
                for strategy in _after(self._defined, directory.strategies):
                    _define(self._complex, strategy, now_ns)
            self._defined = len(directory.strategies)

    def _list(self, instrument: Instrument, now_ns: int) -> None:
        lane, symbol = instrument.lane, padded(instrument.symbol)
        if instrument.osi is None:
            self._simple.touch(lane.unit).set_state(State(symbol, b"S", False, now_ns))
        else:
            mapping = self._simple.encoder.mapping(symbol, str(instrument.osi), lane.name)
            for feed in self._feeds:
                feed.touch(lane.unit).map(mapping)
        self._simple.enlist(lane.unit, lane.name, State(symbol, _code(lane.engine.status), False, now_ns))

    def _recall_public_ids(self) -> None:
        """By port, since a reserve peg that waits off the book is in no book's view."""
        for port in self._exchange.ports:
            for ticket in port.tickets():
                lane = self._exchange.lane_of(ticket)
                order, feed = lane.engine.order(ticket.order_id), self._complex if ticket.terms.legs else self._simple
                if feed is not None and order is not None and order.public_id != ticket.order_id:
                    feed.units[lane.unit].public_ids[ticket.order_id] = order.public_id

    def _show_held(self, lane: Lane, now_ns: int) -> None:
        for symbol in lane.engine.symbols():
            feed = self._complex if symbol in self._exchange.directory.strategies else self._simple
            if feed is None:
                continue
            unit, book = feed.touch(lane.unit), lane.engine.book(symbol)
            unit.end_transaction(now_ns)
            if book.restricted:
                unit.set_state(State(padded(symbol), _code(lane.engine.status), True, now_ns))
            for order in sorted(book.bids.orders + book.offers.orders, key=lambda order: order.shown_at):
                if order.shown:
                    ticket = order.ticket
                    feed.orders.add(unit, ticket.order_id, symbol, ticket.terms, order.shown, order.displayed, now_ns)


def _define(feed: Feed, strategy: Instrument, now_ns: int) -> None:
    lane, legs = strategy.lane, [(leg.symbol, ratio) for leg, ratio in strategy.legs]
    feed.touch(lane.unit).define(Definition(strategy.symbol, lane.name, legs, now_ns))
    feed.enlist(lane.unit, lane.name, State(padded(strategy.symbol), _code(lane.engine.status), False, now_ns))


def _after(count: int, instruments: dict[str, Instrument]) -> list[Instrument]:
    return list(islice(reversed(instruments.values()), len(instruments) - count))[::-1]


def _code(status: Status) -> bytes:
    return b"H" if status is Status.HALTED else b"T"
