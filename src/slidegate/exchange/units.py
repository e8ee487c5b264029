"""A matching unit and its classes. A unit shares no state with another: commands come in, and events go out."""

from typing import TYPE_CHECKING, Final

from mypy_extensions import mypyc_attr

from slidegate.core.commands import Command
from slidegate.core.engine import Engine
from slidegate.core.events import Event
from slidegate.core.prices import Ticks
from slidegate.exchange.risk.lockouts import Lockouts
from slidegate.exchange.streams import Spool, Stream

if TYPE_CHECKING:
    from slidegate.exchange.observers import Observer

NEVER_NS: Final = 2**62 - 1
# What a command is taken to cost until its class has applied one.
FIRST_COST_NS: Final = 10_000
_NO_EVENTS: Final[list[Event]] = []


class Unit:
    def __init__(self, number: int) -> None:
        self.number = number
        self.feed: Observer | None = None
        self.classes: dict[str, TradingClass] = {}
        self.lockouts = Lockouts()
        # By port index.
        self.streams: list[Stream] = []
        # No timer of any class is due before this.
        self.next_timer_ns = NEVER_NS
        self._timed: dict[str, TradingClass] = {}
        self._spool = Spool()

    def close(self) -> None:
        self._spool.close()

    def reset(self) -> None:
        self._spool.close()
        self._spool = Spool()
        self.classes, self.streams, self._timed = {}, [], {}
        self.lockouts = Lockouts()

    def stream(self, port: int) -> Stream:
        while len(self.streams) <= port:
            self.streams.append(Stream(self._spool))
        return self.streams[port]

    def sequence(self, port: int) -> int:
        return self.streams[port].sequence if port < len(self.streams) else 0

    def note_timer(self, trading_class: "TradingClass") -> None:
        due_ns = trading_class.engine.next_expiry_ns
        if due_ns:
            self._timed[trading_class.name] = trading_class
            self.next_timer_ns = min(self.next_timer_ns, due_ns)

    def take_timed(self) -> list["TradingClass"]:
        """The classes that had a timer. The caller notes each again.

        The earliest comes first. The order in which they were noted depends on how TCP cut the input.
        """
        timed, self._timed, self.next_timer_ns = self._timed, {}, NEVER_NS
        return sorted(timed.values(), key=lambda each: (each.engine.next_expiry_ns, each.name))


class TradingClass:
    """An options class or a stock: its engine, and the jobs that wait for it. `name` is the root or the symbol.

    Mass cancels and risk go by `underlying`, which several classes may share. A `proprietary` class takes no reserve.
    """

    def __init__(self, name: str, underlying: str, unit: Unit, ticks: Ticks, engine: Engine) -> None:
        self.name = name
        self.underlying = underlying
        self.proprietary = False
        self.unit = unit
        self.ticks = ticks
        self.engine = engine
        self.queue: list[Job] = []
        self.cost_ns = FIRST_COST_NS


class InFlight:
    """How many of one port's jobs have not been reported."""

    def __init__(self) -> None:
        self.count = 0


@mypyc_attr(acyclic=True)
class Job:
    """One command on its way through a class. `request` is what its protocol wants back with the events."""

    def __init__(self, trading_class: TradingClass, command: Command, now_ns: int, request: bytes = b"") -> None:
        self.trading_class = trading_class
        self.command = command
        self.now_ns = now_ns
        self.request = request
        self.events = _NO_EVENTS
        self.counted_by: InFlight | None = None
