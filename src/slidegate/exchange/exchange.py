"""One venue: its matching units, instruments and ports, and what happens to all of them at once.

Like Cboe's order handlers, this front part numbers the orders and knows which ClOrdIDs are open. It reaches a unit only
by a command or a call, and learns from it only by events.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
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
from slidegate.core.views import OrderView
from slidegate.exchange.clock import Clock
from slidegate.exchange.instruments import Directory, Instrument
from slidegate.exchange.observers import Observer
from slidegate.exchange.open_orders import Batch, OpenOrders
from slidegate.exchange.outbox import Outbox
from slidegate.exchange.ports import Port, Reporter, multiplier
from slidegate.exchange.risk.limits import Risk
from slidegate.exchange.risk.lockouts import Trip
from slidegate.exchange.risk.watch import TRIP_RULES, ClassWatch
from slidegate.exchange.rounds import Round
from slidegate.exchange.split_updates import PartOfUpdate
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
        self.round = Round(stopwatch, serial=bool(config.risk))
        self.risk = Risk(config.risk, self.units, clock)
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
            self.add_port(port, self.config.strict)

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
        self.risk = Risk(self.config.risk, self.units, self.clock)
        self.last_order_id = self.last_answered_id = FIRST_ORDER_ID
        self.classes_made = 0
        observers, self.observers = self.observers, []
        self._populate()
        self.observers = observers
        for observer in observers:
            observer.reset()

    def add_class(self, config: ClassConfig) -> None:
        allocation = Allocation(config.allocation) if config.allocation else None
        trading_class = self._add_engine(
            config.root, config.risk_root, config.unit, OPTION_TICKS[config.ticks], allocation
        )
        trading_class.proprietary = config.is_proprietary
        for series in config.series:
            self.add_series(trading_class, series)

    def add_series(self, trading_class: TradingClass, config: SeriesConfig) -> None:
        if config.closing_only:
            trading_class.engine.set_closing_only(config.symbol)
        self._list(Instrument(config.symbol, trading_class, parse_osi(config.osi), config.closing_only))

    def add_stock(self, config: StockConfig) -> None:
        self._list(Instrument(config.symbol, self._add_engine(config.symbol, config.symbol, config.unit, STOCK, None)))

    def add_port(self, config: PortConfig, strict: bool = False) -> Port:
        """A port that the config does not list is the server's own, and is never `strict`."""
        port = Port(len(self.ports), config, self.venue, self.config.workstations, strict)
        port.reporter = self._reporter_for(self, port)
        self.ports.append(port)
        return port

    def _list(self, instrument: Instrument) -> None:
        self.directory.add(instrument)
        for observer in self.observers_of(instrument.trading_class.unit):
            observer.listed(instrument)

    def _add_engine(
        self, name: str, underlying: str, number: int, ticks: Ticks, allocation: Allocation | None
    ) -> TradingClass:
        self.classes_made += 1
        unit, is_exception = self.unit(number), self.venue.market == "options" and underlying == "SPX"
        engine = Engine(self.venue, ticks, allocation, self.classes_made * IDS_PER_CLASS, is_exception)
        if self.risk.rules:
            engine.watch_risk(ClassWatch(self.risk, unit.lockouts, underlying, multiplier(self.venue)))
        trading_class = self.classes[name] = unit.classes[name] = TradingClass(name, underlying, unit, ticks, engine)
        self.directory.add_class(trading_class)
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
        while self.risk.fresh:
            self._cancel_tripped(self.risk.fresh.pop(0))
        while self.round.deferred and not self.round.entries:
            self.round.deferred.pop(0)()
        self.round.full = self.round.full or len(self.round.deferred) > 0

    def _cancel_tripped(self, trip: Trip) -> None:
        self.cancel_where(trip.root, lambda _, batch: batch.efid == trip.efid, TRIP_RULES[trip.level])

    def _report(self, job: Job) -> None:
        trading_class, events = job.trading_class, job.events
        if job.counted_by is not None:
            job.counted_by.count -= 1
        for event in events:
            if isinstance(event, OrderEvent):
                self.ports[event.ticket.terms.owner].report(event, job)
            elif isinstance(event, QuotesUpdated):
                command = job.command
                results = command.whole.take_results() if isinstance(command, PartOfUpdate) else event.results
                if results:
                    self.ports[results[0].ticket.terms.owner].reporter.quotes_updated(results, job)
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

    def open_orders(self, port: Port) -> OpenOrders:
        """Every job must have been reported."""
        if port.open_orders is None:
            port.open_orders = OpenOrders()
            for ticket in port.tickets():
                port.open_orders.add(ticket, self.class_of(ticket))
        return port.open_orders

    def views_of(self, port: Port) -> list[tuple[OrderView, Unit]]:
        """Its open orders, oldest first, but not its quotes. Every job must have been reported."""
        views = []
        for ticket in sorted(port.orders.values(), key=lambda ticket: ticket.order_id):
            trading_class = self.class_of(ticket)
            order = trading_class.engine.order(ticket.order_id)
            assert order is not None
            views.append((order, trading_class.unit))
        return views

    def cancel_all(self, tickets: Iterable[Ticket], rule: Rule) -> None:
        """Drain before choosing them."""
        chosen = [(self.class_of(ticket), [ticket.order_id]) for ticket in tickets]
        for trading_class, order_ids in by_class(chosen):
            self.execute(trading_class, CancelMany(order_ids, rule))

    def cancel_where(self, underlying: str, takes: Callable[[Port, Batch], bool], rule: Rule) -> None:
        """Submits the cancels of what it `takes`, in one underlying or in all. No new order may be queued."""
        chosen = [
            (batch.trading_class, order_ids)
            for port in self.ports
            for batch, order_ids in self.open_orders(port).batches(underlying)
            if takes(port, batch)
        ]
        for trading_class, order_ids_of_class in by_class(chosen):
            self.submit(trading_class, CancelMany(order_ids_of_class, rule))

    def disconnect(self, ports: list[Port]) -> None:
        """Their orders leave together, so that none trades because another port's have gone."""
        self.drain()
        tickets = [ticket for port in ports for ticket in port.tickets(port.config.cancel_on_disconnect)]
        self.cancel_all(tickets, Rule.DISCONNECTED)

    def end_day(self) -> None:
        """Expires what does not last overnight, restates what does, and starts the day's risk afresh."""
        self.drain()
        scope = "day" if self.venue.market == "options" else "all"
        self.cancel_all([ticket for port in self.ports for ticket in port.tickets(scope)], Rule.END_OF_DAY)
        for unit in self.units:
            unit.lockouts.clear()
        self.risk.clear()
        for port in self.ports:
            port.carried_up_to = self.last_order_id if port.orders else 0
            if port.exposure is not None:
                port.exposure.bought = port.exposure.sold = 0
            for order, unit in self.views_of(port):
                port.reporter.done_for_day(order, unit)

    def restate_carried(self, port: Port) -> None:
        """For the port's first login of a new day. Every job must have been reported."""
        last, port.carried_up_to = port.carried_up_to, 0
        for order, unit in self.views_of(port) if last else []:
            if order.ticket.order_id <= last:
                port.reporter.carried(order, unit)

    def fail_over(self, unit: Unit) -> None:
        """The unit is back at once, without the orders of the ports that cancel on its loss."""
        self.drain()
        self.cancel_where(
            "",
            lambda port, batch: (
                batch.trading_class.unit is unit and _within(port.config.cancel_on_me_disconnect, batch)
            ),
            Rule.UNIT_FAILED,
        )
        self.drain()

    def set_status(self, trading_class: TradingClass, status: Status) -> None:
        self.execute(trading_class, SetStatus(status))
        if status is Status.HALTED:
            self.cancel_where(
                trading_class.underlying,
                lambda port, batch: batch.trading_class is trading_class and _within(port.cancel_on_halt, batch),
                Rule.HALTED,
            )
            self.drain()


def by_class(chosen: Sequence[tuple[TradingClass, Collection[int]]]) -> list[tuple[TradingClass, tuple[int, ...]]]:
    """The order ids class by class: from the lowest matching unit, and within one from the oldest order."""
    grouped: dict[TradingClass, list[int]] = {}
    for trading_class, order_ids in chosen:
        grouped.setdefault(trading_class, []).extend(order_ids)
    classes = [(trading_class, tuple(sorted(order_ids))) for trading_class, order_ids in grouped.items()]
    return sorted(classes, key=lambda each: (each[0].unit.number, each[1][0]))


def _within(scope: str, batch: Batch) -> bool:
    """`scope` is as in a port attribute: all, day or none."""
    return scope == "all" or (scope == "day" and not batch.lasts)
