"""One venue: its matching units, instruments and ports, and what happens to all of them at once.

Like Cboe's order handlers, this front part numbers the orders and knows which ClOrdIDs are open. It reaches a unit only
by a command or a call, and learns from it only by events.
"""

from collections.abc import Callable, Iterable
from time import monotonic_ns
from typing import Final

from slidegate.config import Config, PortConfig
from slidegate.config.instruments import ClassConfig, SeriesConfig, StockConfig, parse_osi
from slidegate.core.commands import CancelMany, Command, PassTime, SetStatus, Status, Ticket
from slidegate.core.engine import Engine
from slidegate.core.events import Event, OrderEvent, QuotesUpdated
from slidegate.core.prices import OPTION_TICKS, STOCK, Ticks
from slidegate.core.rules import Rule
from slidegate.core.venues import Allocation
from slidegate.exchange.clock import Clock
from slidegate.exchange.instruments import Directory, Instrument
from slidegate.exchange.observers import Observer
from slidegate.exchange.outbox import Outbox
from slidegate.exchange.ports import Port, Reporter
from slidegate.exchange.rounds import Round
from slidegate.exchange.units import Job, TradingClass, Unit

# As large as Cboe's, so that a client that keeps ids in 32 bits or in a float fails here too.
FIRST_ORDER_ID: Final = 171_000_000_000_000_000
# Execution ids must fit nine base-36 characters, with room for 100,000 classes.
IDS_PER_CLASS: Final = 10**9


class Exchange:
    """`reporter_for` gives each port the object that turns its events into messages. `stopwatch` times the turns."""

    def __init__(
        self,
        config: Config,
        clock: Clock,
        reporter_for: Callable[["Exchange", Port], Reporter],
        stopwatch: Callable[[], int] = monotonic_ns,
    ) -> None:
        self.config = config
        self.venue = config.profile()
        self.clock = clock
        self.units = [Unit(number) for number in range(1, config.unit_count() + 1)]
        self.round = Round(stopwatch)
        self.directory = Directory()
        self.classes: dict[str, TradingClass] = {}
        self.classes_made = 0
        self.ports: list[Port] = []
        self.observers: list[Observer] = []
        self.outboxes: list[Outbox] = []
        self.last_order_id = self.last_answered_id = FIRST_ORDER_ID
        self.unanswered_modifies: set[int] = set()
        # An engine that has raised cannot be trusted, so nothing more is stored, published or written.
        self.failed = False
        self._reporter_for = reporter_for
        self._populate()

    def _populate(self) -> None:
        for option_class in self.config.classes:
            self.add_class(option_class)
        for stock in self.config.stocks:
            self.add_stock(stock)
        for port in self.config.ports:
            self.add_port(port)

    def close(self) -> None:
        for unit in self.units:
            unit.close()

    def reset(self) -> None:
        """Back to how the config starts it. Every session must have ended."""
        self.flush()
        for unit in self.units:
            unit.reset()
            if unit.feed is not None:
                unit.feed.reset()
        self.classes.clear()
        self.ports.clear()
        self.directory.clear()
        self.last_order_id = self.last_answered_id = FIRST_ORDER_ID
        self.classes_made = 0
        observers, self.observers = self.observers, []
        self._populate()
        self.observers = observers
        for observer in observers:
            observer.reset()

    def add_class(self, config: ClassConfig) -> None:
        allocation = Allocation(config.allocation) if config.allocation else None
        trading_class = self._add_engine(config.root, config.unit, OPTION_TICKS[config.ticks], allocation)
        trading_class.underlying, trading_class.proprietary = config.risk_root, config.is_proprietary
        self.directory.add_class(trading_class)
        for series in config.series:
            self.add_series(trading_class, series)

    def add_series(self, trading_class: TradingClass, config: SeriesConfig) -> None:
        self._list(Instrument(config.symbol, trading_class, parse_osi(config.osi), config.closing_only))

    def add_stock(self, config: StockConfig) -> None:
        trading_class = self._add_engine(config.symbol, config.unit, STOCK, None)
        self.directory.add_class(trading_class)
        self._list(Instrument(config.symbol, trading_class))

    def add_port(self, config: PortConfig) -> Port:
        port = Port(len(self.ports), config, self.venue, self.config.workstations)
        port.reporter = self._reporter_for(self, port)
        self.ports.append(port)
        return port

    def _list(self, instrument: Instrument) -> None:
        self.directory.add(instrument)
        for observer in self.observers_of(instrument.trading_class.unit):
            observer.listed(instrument)

    def _add_engine(self, name: str, number: int, ticks: Ticks, allocation: Allocation | None) -> TradingClass:
        self.classes_made += 1
        unit, engine = self.unit(number), Engine(self.venue, ticks, allocation, self.classes_made * IDS_PER_CLASS)
        trading_class = self.classes[name] = unit.classes[name] = TradingClass(name, unit, ticks, engine)
        return trading_class

    def unit(self, number: int) -> Unit:
        return self.units[number - 1]

    def units_for(self, number: int) -> list[Unit]:
        """In a request, unit 0 is all of them."""
        return [self.unit(number)] if number else self.units

    def observers_of(self, unit: Unit) -> list[Observer]:
        return self.observers if unit.feed is None else [*self.observers, unit.feed]

    def class_of(self, ticket: Ticket) -> TradingClass:
        return self.directory.named(ticket.symbol).trading_class

    def new_order_id(self) -> int:
        self.last_order_id += 1
        return self.last_order_id

    def submit(self, trading_class: TradingClass, command: Command, request: bytes = b"") -> Job:
        job = Job(trading_class, command, self.clock.now_ns, request)
        self.round.add(job)
        return job

    def execute(self, trading_class: TradingClass, command: Command) -> list[Event]:
        """Applies a command at once, after those that were queued."""
        self.drain()
        job = self.submit(trading_class, command)
        self.drain()
        return job.events

    def drain(self) -> None:
        """Finishes the round without its tasks, for a caller that cannot wait. A round is short, so this is too."""
        self.report_round()
        while self.round.entries:
            self.report_round()

    def report_round(self) -> None:
        for entry in self.round.close():
            if self.failed:
                break
            if isinstance(entry, Job):
                self._report(entry)
            else:
                entry()
        while self.round.deferred and not self.round.entries:
            self.round.deferred.pop(0)()
        self.round.full = self.round.full or len(self.round.deferred) > 0

    def _report(self, job: Job) -> None:
        trading_class, events = job.trading_class, job.events
        job.reported = True
        for event in events:
            if isinstance(event, OrderEvent):
                self.ports[event.ticket.terms.owner].report(event, job)
            elif isinstance(event, QuotesUpdated):
                self.ports[event.results[0].ticket.terms.owner].reporter.quotes_updated(event.results, job)
        for observer in self.observers:
            observer.applied(trading_class, job.command, events, job.now_ns)
        unit = trading_class.unit
        if unit.feed is not None:
            unit.feed.applied(trading_class, job.command, events, job.now_ns)

    def begin(self) -> None:
        """Starts a batch outside any turn, at the time of the moment. The caller flushes."""
        self.drain()
        self.round.read_ns = self.round.stopwatch()
        self.read_clock()

    def read_clock(self) -> None:
        now_ns = self.clock.read()
        for unit in self.units:
            if unit.next_timer_ns <= now_ns:
                self.drain()
                for trading_class in unit.take_timed():
                    if 0 < trading_class.engine.next_expiry_ns <= now_ns:
                        self.execute(trading_class, PassTime())
                    unit.note_timer(trading_class)

    def flush(self) -> None:
        """Lets the observers commit what has happened, and only then the feeds and the clients hear of it."""
        self.drain()
        self.last_answered_id = self.last_order_id
        if self.unanswered_modifies:
            self.unanswered_modifies.clear()
        # Writing can end a session, whose cancels can fill more outboxes.
        while not self.failed:
            # A batch that fails to commit is half accounted for, so no later one may go on top of it.
            self.failed = True
            for observer in self.observers:
                observer.commit()
            self.failed = False
            for unit in self.units:
                if unit.feed is not None:
                    unit.feed.commit()
            if not self.outboxes:
                return
            waiting = self.outboxes.copy()
            self.outboxes.clear()
            for outbox in waiting:
                outbox.flush()

    def by_class(self, tickets: Iterable[Ticket]) -> list[tuple[TradingClass, tuple[int, ...]]]:
        """Their order ids, class by class from the lowest matching unit."""
        grouped: dict[TradingClass, list[int]] = {}
        for ticket in tickets:
            grouped.setdefault(self.class_of(ticket), []).append(ticket.order_id)
        return [(each, tuple(sorted(grouped[each]))) for each in sorted(grouped, key=lambda each: each.unit.number)]

    def cancel_all(self, tickets: Iterable[Ticket], rule: Rule) -> None:
        """Drain before choosing them."""
        for trading_class, order_ids in self.by_class(tickets):
            self.execute(trading_class, CancelMany(order_ids, rule))

    def disconnect(self, ports: list[Port]) -> None:
        """Their orders leave together, so that none trades because another port's have gone."""
        self.drain()
        tickets = [ticket for port in ports for ticket in port.tickets(port.config.cancel_on_disconnect)]
        self.cancel_all(tickets, Rule.DISCONNECTED)

    def end_day(self) -> None:
        """Expires what does not last overnight, restates what does, and lifts lockouts."""
        self.drain()
        scope = "day" if self.venue.market == "options" else "all"
        self.cancel_all([ticket for port in self.ports for ticket in port.tickets(scope)], Rule.END_OF_DAY)
        for unit in self.units:
            unit.lockouts.clear()
        for port in self.ports:
            for ticket in sorted(port.orders.values(), key=lambda ticket: ticket.order_id):
                trading_class = self.class_of(ticket)
                order = trading_class.engine.order(ticket.order_id)
                assert order is not None
                port.reporter.done_for_day(order, trading_class.unit)

    def set_status(self, trading_class: TradingClass, status: Status) -> None:
        self.execute(trading_class, SetStatus(status))
        if status is Status.HALTED:
            tickets = [ticket for port in self.ports for ticket in port.tickets(port.cancel_on_halt)]
            self.cancel_all([ticket for ticket in tickets if self.class_of(ticket) is trading_class], Rule.HALTED)
