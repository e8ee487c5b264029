"""Whose input is read next, and for how long.

Senders wait in line. The first fills a round, the classes' tasks apply it, and the last of them to finish reports it
and fills the next. After a few milliseconds the turn ends: replies are written, the sender leaves the line, and the
event loop looks at its sockets. A sender with input left asks again once its outbox has been flushed.
"""

from collections.abc import Callable
from typing import Final

from mypy_extensions import mypyc_attr

from slidegate.exchange.exchange import Exchange
from slidegate.exchange.outbox import Outbox
from slidegate.exchange.rounds import TURN_NS
from slidegate.exchange.units import TradingClass

# Requests that reach no engine fill no round, so the time is also looked at after this many.
REQUESTS_A_LOOK: Final = 16
_OVER: Final = -1


class Sender:
    """A connection or a file, with input for the exchange."""

    def __init__(self, outbox: Outbox) -> None:
        self.outbox = outbox
        self.in_line = False
        # Whether it used up its last turn.
        self.overran = False

    def read_on(self) -> bool:
        """Enters requests while `Turns.has_room`. True if it was stopped by that alone."""
        raise NotImplementedError


@mypyc_attr(allow_interpreted_subclasses=True)
class EngineTasks:
    """What `Turns` needs of an event loop."""

    def wake(self, trading_class: TradingClass) -> None:
        """Has the class's own task call `Turns.work`."""
        raise NotImplementedError

    def soon(self, callback: Callable[[], None]) -> None:
        raise NotImplementedError


class Turns:
    """Without `tasks`, as in a replay, every round is applied on the spot."""

    def __init__(self, exchange: Exchange) -> None:
        self.tasks: EngineTasks | None = None
        self._exchange = exchange
        self._round = exchange.round
        self._line: list[Sender] = []
        self._reading: Sender | None = None
        self._ends_ns = 0
        self._requests = 0

    def ask(self, sender: Sender) -> None:
        if not sender.in_line:
            sender.in_line = True
            self._line.append(sender)
            if len(self._line) == 1:
                self.work()

    def serve_at_once(self, sender: Sender) -> None:
        """For the server's own senders, which have little to say and need the answer before they return."""
        self._exchange.begin()
        while sender.read_on():
            self._exchange.drain()
        sender.outbox.enlist()
        self._exchange.flush()

    def has_room(self) -> bool:
        self._requests += 1
        if self._requests == REQUESTS_A_LOOK:
            self._requests = 0
            self._round.read_ns = self._round.stopwatch()
            self._round.full = self._round.full or self._is_over()
        return not self._round.full

    def work(self, own: TradingClass | None = None) -> None:
        """Goes as far as it can without another task. `own` is the class whose task is calling."""
        try:
            if own is not None:
                self._round.apply(own)
                if self._round.unapplied:
                    return
                if not self._finish_round():
                    return
            while self._fill_round(own) and self._finish_round():
                pass
        except Exception:
            self._exchange.failed = True
            raise

    def _fill_round(self, own: TradingClass | None) -> bool:
        """True if no class is left to apply its part."""
        line, current, tasks = self._line, self._round, self.tasks
        while line and not current.full:
            sender = line[0]
            if sender is not self._reading:
                if sender.overran and self._ends_ns:
                    # Those before it get their replies first.
                    self._ends_ns = _OVER
                    break
                self._reading, self._requests, sender.overran = sender, 0, False
                current.read_ns = current.stopwatch()
                self._ends_ns = self._ends_ns or current.read_ns + TURN_NS
                self._exchange.read_clock()
            if not sender.read_on():
                self._leave_line()
        # Waking a task for a lone request would take longer than the work.
        lone = len(current.entries) == 1 and not line and own is None
        for trading_class in current.fresh:
            if tasks is None or lone or trading_class is own:
                current.apply(trading_class)
            else:
                tasks.wake(trading_class)
        current.fresh.clear()
        return not current.unapplied

    def _finish_round(self) -> bool:
        """True if there is more to do now."""
        self._exchange.report_round()
        if self._round.entries or (self._line and not self._is_over()):
            return True
        if self._reading is not None:
            self._reading.overran = True
            self._leave_line()
        self._ends_ns = 0
        self._exchange.flush()
        if self._line and self.tasks is not None:
            self.tasks.soon(self.work)
            return False
        return bool(self._line)

    def _is_over(self) -> bool:
        return self._ends_ns != 0 and self._round.read_ns >= self._ends_ns

    def _leave_line(self) -> None:
        sender = self._line.pop(0)
        sender.in_line = False
        sender.outbox.enlist()
        self._reading = None
