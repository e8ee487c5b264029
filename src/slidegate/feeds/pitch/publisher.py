"""A matching unit's feed: it follows the unit's events, and turns each batch of them into datagrams.

A strategy's orders and packages are on the complex feed. Whatever trades in a series is on the simple feed, once.
"""

from typing import Final

from slidegate.core.commands import CancelMany, Command, DefineStrategy, Status
from slidegate.core.events import Event, Filled, LegFilled, OrderEvent, QuotesUpdated, RestrictionChanged, StatusChanged
from slidegate.core.rules import Rule
from slidegate.core.views import OrderView
from slidegate.exchange.clock import Clock
from slidegate.exchange.exchange import Exchange
from slidegate.exchange.instruments import Instrument
from slidegate.exchange.observers import Observer
from slidegate.exchange.units import TradingClass
from slidegate.feeds.pitch.conditions import condition_of, leg_conditions
from slidegate.feeds.pitch.feed import Feed
from slidegate.feeds.pitch.mirror import Definition, State, padded
from slidegate.feeds.pitch.orders import Orders
from slidegate.feeds.pitch.unit_feed import UnitFeed

_NO_LEGS: Final[dict[int, bytes]] = {}


def open_feeds(exchange: Exchange, feeds: list[Feed]) -> None:
    """Gives each unit its publisher, and publishes all that the exchange holds. The simple feed comes first."""
    exchange.flush()
    publishers = {
        unit: Publisher(exchange.clock, [feed.units[unit.number] for feed in feeds]) for unit in exchange.units
    }
    restored = any(trading_class.engine.symbols() for trading_class in exchange.classes.values())
    for unit, publisher in publishers.items():
        unit.feed = publisher
        if restored or not feeds[0].encoder.options:
            publisher.reset()
    for instrument in [*exchange.directory.by_symbol.values(), *exchange.directory.strategies.values()]:
        publishers[instrument.trading_class.unit].listed(instrument)
    # By port, since a reserve peg that waits off the book is in no book's view.
    for ticket in [ticket for port in exchange.ports for ticket in port.tickets()]:
        trading_class = exchange.class_of(ticket)
        publishers[trading_class.unit].recall_public_id(trading_class.engine.order(ticket.order_id))
    for trading_class in exchange.classes.values():
        for symbol in trading_class.engine.symbols():
            publishers[trading_class.unit].show_book(trading_class, symbol, symbol in exchange.directory.strategies)
    exchange.flush()


def tell_date(exchange: Exchange, feed: Feed) -> None:
    """Sends a Time Reference from each unit that midnight has found quiet."""
    if any(unit.needs_reference(exchange.clock.source()) for unit in feed.units.values()):
        exchange.flush()
        exchange.clock.read()
        exchange.flush()


class Publisher(Observer):
    """`feeds` are the unit's parts of the simple feed and, if there is one, of the complex feed."""

    def __init__(self, clock: Clock, feeds: list[UnitFeed]) -> None:
        self._clock = clock
        self._feeds = feeds
        self._simple = Orders(feeds[0])
        self._complex = Orders(feeds[1]) if len(feeds) > 1 else None
        self._has_strategies = False

    def applied(self, trading_class: TradingClass, command: Command, events: list[Event], now_ns: int) -> None:
        if not events:
            return
        if isinstance(command, DefineStrategy):
            self._define(trading_class, command.symbol, list(command.legs), now_ns)
        if not (isinstance(command, CancelMany) and command.rule is Rule.HALTED):
            for each in self._feeds:
                each.end_transaction(now_ns)
        simple = self._simple
        conditions = leg_conditions(events) if self._has_strategies else _NO_LEGS
        execution_id, first = 0, False
        for event in events:
            if isinstance(event, LegFilled):
                # A leg that met the series' own book has been published by the order that it met.
                if first and (event.package.contra is not None or event.rule is Rule.CROWD):
                    simple.trade_leg(event, conditions[event.execution_id], now_ns)
            elif isinstance(event, OrderEvent):
                feed = self._complex if event.ticket.terms.legs else simple
                if isinstance(event, Filled):
                    first, execution_id = event.execution_id != execution_id, event.execution_id
                    if first and feed is not None:
                        condition = conditions.get(execution_id) or condition_of(event)
                        feed.trade(event, condition, now_ns)
                        continue
                if feed is not None:
                    feed.publish(event, now_ns)
            elif isinstance(event, QuotesUpdated):
                if len(event.results) > 1:
                    simple.make_way(events, now_ns)
            elif isinstance(event, StatusChanged):
                for each in self._feeds:
                    each.set_status(trading_class.name, _code(event.status), now_ns)
            elif isinstance(event, RestrictionChanged):
                state = State(padded(event.symbol), _code(trading_class.engine.status), event.active, now_ns)
                simple.unit.set_state(state)

    def corrected(self, trading_class: TradingClass, execution_id: int, quantity: int, price: int, now_ns: int) -> None:
        """The simple feed has a message for a bust, and none for any other correction."""
        if not quantity:
            unit = self._simple.unit
            unit.end_transaction(now_ns)
            unit.pending.append(unit.encoder.pack("Trade Break", unit.offset(now_ns), execution_id))

    def listed(self, instrument: Instrument) -> None:
        trading_class, symbol, now_ns = instrument.trading_class, padded(instrument.symbol), self._clock.now_ns
        if instrument.legs:
            self._define(
                trading_class, instrument.symbol, [(leg.symbol, ratio) for leg, ratio in instrument.legs], now_ns
            )
            return
        simple = self._simple.unit
        if instrument.osi is None:
            simple.set_state(State(symbol, b"S", False, now_ns))
        else:
            mapping = simple.encoder.mapping(
                symbol, str(instrument.osi), trading_class.underlying, instrument.closing_only
            )
            for feed in self._feeds:
                feed.map(mapping)
        simple.enlist(trading_class.name, State(symbol, _code(trading_class.engine.status), False, now_ns))

    def reset(self) -> None:
        self._has_strategies = False
        self._simple.clear(self._clock.now_ns)
        if self._complex is not None:
            self._complex.clear(self._clock.now_ns)

    def commit(self) -> None:
        for feed in self._feeds:
            feed.commit(self._clock.now_ns)

    def recall_public_id(self, order: OrderView | None) -> None:
        assert order is not None
        feed = self._complex if order.ticket.terms.legs else self._simple
        if feed is not None and order.public_id != order.ticket.order_id:
            feed.unit.public_ids[order.ticket.order_id] = order.public_id

    def show_book(self, trading_class: TradingClass, symbol: str, is_strategy: bool) -> None:
        feed, book, now_ns = (
            self._complex if is_strategy else self._simple,
            trading_class.engine.book(symbol),
            self._clock.now_ns,
        )
        if feed is None:
            return
        feed.unit.end_transaction(now_ns)
        if book.restricted:
            feed.unit.set_state(State(padded(symbol), _code(trading_class.engine.status), True, now_ns))
        for order in sorted(book.bids.orders + book.offers.orders, key=lambda order: order.shown_at):
            if order.shown:
                feed.add(order.ticket.order_id, symbol, order.ticket.terms, order.shown, order.displayed, now_ns)

    def _define(self, trading_class: TradingClass, symbol: str, legs: list[tuple[str, int]], now_ns: int) -> None:
        self._has_strategies = True
        if self._complex is not None:
            feed = self._complex.unit
            feed.define(Definition(symbol, trading_class.underlying, legs, now_ns))
            feed.enlist(trading_class.name, State(padded(symbol), _code(trading_class.engine.status), False, now_ns))


def _code(status: Status) -> bytes:
    return b"H" if status is Status.HALTED else b"T"
