"""One venue: its engines, instruments and ports, and the order in which things happen among them.

Commands wait in their class's queue, and that class's task drains them in a batch. But whatever must come after them
(a command for another class, a reject by the gateway, a look at a book) calls `settle` and drains them first. So
every request takes effect in the order that it was read, and the same input gives the same output however TCP cut it
up. Replies gather in outboxes until `flush`, which lets observers commit the batch before anyone hears of it.
"""

from collections.abc import Callable, Iterable
from typing import Final

from slidegate.config import Config, PortConfig
from slidegate.config.instruments import ClassConfig, SeriesConfig, StockConfig, parse_osi
from slidegate.core.commands import CancelMany, Command, PassTime, SetStatus, Status, Ticket
from slidegate.core.engine import Engine
from slidegate.core.events import Event
from slidegate.core.prices import OPTION_TICKS, STOCK, Ticks
from slidegate.core.rules import Rule
from slidegate.core.terms import Lifetime
from slidegate.core.venues import Allocation
from slidegate.gateway.clock import Clock
from slidegate.gateway.instruments import Directory, Instrument
from slidegate.gateway.journal import Spool
from slidegate.gateway.lanes import Lane
from slidegate.gateway.lockouts import Lockouts
from slidegate.gateway.observers import Observer
from slidegate.gateway.port import Outbox, Port
from slidegate.gateway.replies import Replies
from slidegate.gateway.returns import Values
from slidegate.net.taps import Tap
from slidegate.wire.boe2 import dialect_for

# As large as Cboe's, so that a client that keeps ids in 32 bits or in a float fails here too.
FIRST_ORDER_ID: Final = 171_000_000_000_000_000
# Execution ids must fit nine base-36 characters, with room for 100,000 classes.
IDS_PER_LANE: Final = 10**9
NEVER_NS: Final = 2**62 - 1


class Exchange:
    def __init__(self, config: Config, clock: Clock | None = None) -> None:
        self.config = config
        self.venue = config.profile()
        self.dialect = dialect_for(self.venue.market)
        self.clock = clock or Clock()
        self.units = config.unit_count()
        self.directory = Directory()
        self.lanes: dict[str, Lane] = {}
        self.ports: list[Port] = []
        self.lockouts = Lockouts(self.units)
        self.observers: list[Observer] = []
        self.taps: list[Tap] = []
        self.outboxes: list[Outbox] = []
        self.last_order_id = self.last_answered_id = FIRST_ORDER_ID
        self.unanswered_modifies: set[int] = set()
        self.values = Values(self.venue, self.dialect, self.directory, self.clock)
        self.replies = Replies(self.venue, self.ports, self.values)
        # Told of each lane that is added from now on, so that it gets its task.
        self.on_lane: Callable[[Lane], None] | None = None
        self._spool = Spool()
        self._queued: Lane | None = None
        self._expiring: dict[str, Lane] = {}
        self._next_expiry_ns = 0
        self.lanes_made = 0
        self._populate()

    def _populate(self) -> None:
        for option_class in self.config.classes:
            self.add_class(option_class)
        for stock in self.config.stocks:
            self.add_stock(stock)
        for port in self.config.ports:
            self.add_port(port)

    def close(self) -> None:
        self._spool.close()

    def reset(self) -> None:
        """Back to how the config starts it. Every session must have ended."""
        self.flush()
        for lane in self.lanes.values():
            lane.retired = True
            lane.ready.set()
        for collection in (self.lanes, self._expiring):
            collection.clear()
        self.lockouts.clear()
        self.ports.clear()
        self.directory.clear()
        self._spool.close()
        self._spool = Spool()
        self.last_order_id = self.last_answered_id = FIRST_ORDER_ID
        self.lanes_made = 0
        observers, self.observers = self.observers, []
        self._populate()
        self.observers = observers
        for observer in observers:
            observer.reset()

    def add_class(self, config: ClassConfig) -> Lane:
        allocation = Allocation(config.allocation) if config.allocation else None
        lane = self._add_lane(config.root, config.unit, OPTION_TICKS[config.ticks], allocation)
        for series in config.series:
            self.add_series(lane, series)
        return lane

    def add_series(self, lane: Lane, config: SeriesConfig) -> None:
        self._list(Instrument(config.symbol, lane, parse_osi(config.osi)))

    def add_stock(self, config: StockConfig) -> None:
        self._list(Instrument(config.symbol, self._add_lane(config.symbol, config.unit, STOCK, None)))

    def _list(self, instrument: Instrument) -> None:
        self.directory.add(instrument)
        for observer in self.observers:
            observer.listed(instrument)

    def add_port(self, config: PortConfig) -> Port:
        port = Port(len(self.ports), config, self.venue, self.dialect, self.values, self._spool)
        port.workstations = self.config.workstations
        self.ports.append(port)
        return port

    def _add_lane(self, name: str, unit: int, ticks: Ticks, allocation: Allocation | None) -> Lane:
        self.lanes_made += 1
        engine = Engine(self.venue, ticks, allocation, self.lanes_made * IDS_PER_LANE)
        lane = self.lanes[name] = Lane(name, unit, ticks, engine)
        if self.on_lane is not None:
            self.on_lane(lane)
        return lane

    def new_order_id(self) -> int:
        self.last_order_id += 1
        return self.last_order_id

    def lane_of(self, ticket: Ticket) -> Lane:
        return self.directory.named(ticket.symbol).lane

    def submit(self, lane: Lane, command: Command) -> None:
        if lane is not self._queued:
            self.settle()
            self._queued = lane
        lane.queue.append(command)

    def settle(self) -> None:
        """Applies every queued command."""
        lane = self._queued
        if lane is not None:
            commands = lane.queue
            lane.queue = []
            self._queued = None
            for command in commands:
                self.report(lane, command, lane.engine.apply(command, self.clock.now_ns))

    def execute(self, lane: Lane, command: Command) -> list[Event]:
        """Applies a command at once, after those that were queued."""
        self.settle()
        events = lane.engine.apply(command, self.clock.now_ns)
        self.report(lane, command, events)
        return events

    def report(self, lane: Lane, command: Command, events: list[Event]) -> None:
        now_ns = self.clock.now_ns
        self.replies.report(events, lane.unit, now_ns)
        for observer in self.observers:
            observer.applied(lane, command, events, now_ns)

    def begin(self) -> None:
        """Starts a batch at the time of the moment. What was queued before takes effect at its own time."""
        self.settle()
        now_ns = self.clock.read()
        if now_ns >= self._next_expiry_ns:
            self._expire(now_ns)

    def hand_over(self) -> None:
        """Ends a batch of requests. The task of the class that they wait for finishes it.

        A lone request is finished here, because waking the task would take longer than the work.
        """
        if self._queued is None or len(self._queued.queue) == 1:
            self.flush()
        else:
            self._queued.ready.set()

    def flush(self) -> None:
        self.settle()
        self.last_answered_id = self.last_order_id
        if self.unanswered_modifies:
            self.unanswered_modifies.clear()
        # Writing can end a session, whose cancels can fill more outboxes.
        while True:
            for observer in self.observers:
                observer.commit()
            if not self.outboxes:
                return
            waiting = self.outboxes.copy()
            self.outboxes.clear()
            for outbox in waiting:
                outbox.flush()

    def watch_expiry(self, lane: Lane, expires_ns: int) -> None:
        """The lane is about to hold an order that expires."""
        self._next_expiry_ns = min(self._next_expiry_ns, expires_ns)
        self._expiring[lane.name] = lane

    def _expire(self, now_ns: int) -> None:
        for lane in self._expiring.values():
            if 0 < lane.engine.next_expiry_ns <= now_ns:
                self.execute(lane, PassTime())
        self._expiring = {name: lane for name, lane in self._expiring.items() if lane.engine.next_expiry_ns}
        self._next_expiry_ns = min([NEVER_NS, *[lane.engine.next_expiry_ns for lane in self._expiring.values()]])

    def cancel_all(self, tickets: Iterable[Ticket], rule: Rule) -> None:
        """Cancels orders and quotes class by class, from the lowest matching unit. Settle before choosing them."""
        by_lane: dict[str, list[int]] = {}
        for ticket in tickets:
            by_lane.setdefault(self.lane_of(ticket).name, []).append(ticket.order_id)
        for name in sorted(by_lane, key=lambda name: self.lanes[name].unit):
            self.execute(self.lanes[name], CancelMany(tuple(sorted(by_lane[name])), rule))

    def disconnect(self, port: Port) -> None:
        self.settle()
        port.outbox = None
        self.cancel_all(in_scope(port.tickets(), port.config.cancel_on_disconnect), Rule.DISCONNECTED)

    def end_day(self) -> None:
        """Expires what does not last overnight, and lifts lockouts. Options keep their GTC and GTD orders."""
        self.settle()
        scope = "day" if self.venue.market == "options" else "all"
        self.cancel_all([ticket for port in self.ports for ticket in in_scope(port.tickets(), scope)], Rule.END_OF_DAY)
        self.lockouts.clear()

    def set_status(self, lane: Lane, status: Status) -> None:
        self.execute(lane, SetStatus(status))
        if status is Status.HALTED:
            tickets = [ticket for port in self.ports for ticket in in_scope(port.tickets(), port.cancel_on_halt)]
            self.cancel_all([ticket for ticket in tickets if self.lane_of(ticket) is lane], Rule.HALTED)


def lasts(ticket: Ticket) -> bool:
    """Whether it is a GTC or GTD order."""
    return ticket.terms.lifetime is Lifetime.GTC or ticket.terms.lifetime is Lifetime.GTD


def in_scope(tickets: list[Ticket], scope: str) -> list[Ticket]:
    """`scope` is a port attribute: all, day or none."""
    return [] if scope == "none" else [ticket for ticket in tickets if scope == "all" or not lasts(ticket)]
