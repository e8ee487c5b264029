"""Why orders did what they did: a bounded history of events and trades."""

from collections import deque
from dataclasses import dataclass
from typing import Final

from mypy_extensions import mypyc_attr

from slidegate.core.commands import Command, Ticket
from slidegate.core.events import (
    Accepted,
    CancelRejected,
    Event,
    Filled,
    LegFilled,
    ModifyRejected,
    OrderEvent,
    Rejected,
)
from slidegate.core.explain import explain
from slidegate.exchange.observers import Observer, RejectedRequest
from slidegate.exchange.units import TradingClass

MAX_EVENTS: Final = 50_000
MAX_TRADES: Final = 10_000
BLOCK_ENTRIES: Final = 256


class Note:
    """Something that happened to an order outside its engine, such as the bust of a trade."""

    def __init__(self, ticket: Ticket, sentence: str) -> None:
        self.ticket = ticket
        self.sentence = sentence


@mypyc_attr(acyclic=True)
class Trade:
    """One execution in one series or stock. A package is no trade, but each of its legs is.

    `quantity` and `price` are as last corrected, and 0 after a bust. A trade away or in the crowd has one fill.
    """

    def __init__(self, first: Filled | LegFilled, time_ns: int) -> None:
        self.first = first
        self.second: Filled | LegFilled | None = None
        self.symbol = first.symbol if isinstance(first, LegFilled) else first.ticket.symbol
        self.time_ns = time_ns
        self.quantity = first.quantity
        self.price = first.price

    def fills(self) -> list[Filled | LegFilled]:
        return [self.first] if self.second is None else [self.first, self.second]


@dataclass(frozen=True)
class Step:
    """One thing that happened to an order. `event` is None for a note, and for a `RejectedRequest`."""

    time_ns: int
    port: int
    client_id: str
    sentence: str
    event: OrderEvent | None
    order_id: int = 0


def step_of(entry: OrderEvent | RejectedRequest | Note, time_ns: int) -> Step:
    port, client_id = _name(entry)
    if isinstance(entry, RejectedRequest):
        return Step(time_ns, port, client_id, f"{entry.message} rejected ({entry.code}): {entry.text}", None)
    if isinstance(entry, Note):
        return Step(time_ns, port, client_id, entry.sentence, None, entry.ticket.order_id)
    return Step(time_ns, port, client_id, explain(entry), entry, entry.ticket.order_id)


def text_of_id(client_id: bytes) -> str:
    return client_id.rstrip(b"\0").decode("latin-1")


class History(Observer):
    """Keeps the events themselves, which costs next to nothing, and makes sentences only when asked."""

    def __init__(self, size: int = MAX_EVENTS) -> None:
        # The oldest are dropped a block at a time, which is kinder to the processor's cache than one by one.
        # A number in a block is the time of the entries that follow it.
        self._block_size = min(BLOCK_ENTRIES, size // 2)
        self._block: list[object] = []
        self._blocks: deque[list[object]] = deque([self._block], maxlen=size // self._block_size)
        self._kept = 0
        self._newest_ns = -1
        self.trades: deque[Trade] = deque(maxlen=MAX_TRADES)
        self.trade_count = self.volume = self.reject_count = 0

    def applied(self, trading_class: TradingClass, command: Command, events: list[Event], now_ns: int) -> None:
        traded = False
        for event in events:
            self._keep(event, now_ns)
            traded = traded or isinstance(event, Filled)
        if traded:
            self._keep_trades(events, now_ns)

    def rejected(self, request: RejectedRequest, now_ns: int) -> None:
        self.reject_count += 1
        self._keep(request, now_ns)

    def note(self, ticket: Ticket, sentence: str, now_ns: int) -> None:
        self._keep(Note(ticket, sentence), now_ns)

    def reset(self) -> None:
        self._block = []
        self._blocks.clear()
        self._blocks.append(self._block)
        self._kept, self._newest_ns = 0, -1
        self.trades.clear()
        self.trade_count = self.volume = self.reject_count = 0

    def _keep(self, entry: object, now_ns: int) -> None:
        if len(self._block) >= self._block_size:
            self._block = []
            self._blocks.append(self._block)
            self._newest_ns = -1
        if now_ns != self._newest_ns:
            self._newest_ns = now_ns
            self._block.append(now_ns)
        self._block.append(entry)
        self._kept += 1

    def _keep_trades(self, events: list[Event], now_ns: int) -> None:
        made: list[Trade] = []
        for event in events:
            if isinstance(event, LegFilled) or (isinstance(event, Filled) and not event.ticket.terms.legs):
                trade = _same_execution(made, event)
                if trade is None:
                    made.append(Trade(event, now_ns))
                    self.trades.append(made[-1])
                    self.trade_count += 1
                    self.volume += event.quantity
                else:
                    trade.second = event

    def mark(self) -> int:
        """The present place, for a later `since`. A reset makes it void."""
        return self._kept

    def entries(self, since: int = 0) -> list[tuple[OrderEvent | RejectedRequest | Note, int]]:
        """Oldest first, each with its time."""
        wanted = self._kept - since
        newest_first: list[tuple[object, int]] = []
        for block in reversed(self._blocks):
            if len(newest_first) >= wanted:
                break
            newest_first += _timed(block)[::-1]
        return [
            (entry, time_ns)
            for entry, time_ns in newest_first[:wanted][::-1]
            if isinstance(entry, (OrderEvent, RejectedRequest, Note))
        ]

    def latest(self, count: int, port: int | None = None) -> list[Step]:
        entries = [each for each in self.entries() if port is None or _owner(each[0]) == port]
        return [step_of(entry, time_ns) for entry, time_ns in entries[-count:]]

    def of_order(self, order_id: int, since: int = 0) -> list[Step]:
        """Its events, and the rejects of requests that named it."""
        steps = []
        name: tuple[int, str] | None = None
        is_open = False
        for entry, time_ns in self.entries(since):
            if isinstance(entry, RejectedRequest):
                # Once an order is done, its ClOrdID is free for another.
                if name == _name(entry) and (is_open or entry.message == "Cancel Order"):
                    steps.append(step_of(entry, time_ns))
            elif entry.ticket.order_id == order_id:
                if isinstance(entry, OrderEvent) and not isinstance(entry, (ModifyRejected, CancelRejected)):
                    name, is_open = _name(entry), entry.leaves > 0 and not isinstance(entry, Rejected)
                steps.append(step_of(entry, time_ns))
            elif name is not None and not is_open and isinstance(entry, Accepted) and name == _name(entry):
                name = None
        return steps

    def of_client_id(self, port: int | None, client_id: str) -> list[Step]:
        """All that happened under a ClOrdID, and to the same orders under the ids they had before and after."""
        entries = self.entries()
        ids = {
            entry.ticket.order_id
            for entry, _ in entries
            if isinstance(entry, OrderEvent) and _is_named(entry, port, client_id)
        }
        return [
            step_of(entry, time_ns)
            for entry, time_ns in entries
            if (
                _is_named(entry, port, client_id)
                if isinstance(entry, RejectedRequest)
                else entry.ticket.order_id in ids
            )
        ]


def _timed(block: list[object]) -> list[tuple[object, int]]:
    found: list[tuple[object, int]] = []
    time_ns = 0
    for entry in block:
        if isinstance(entry, int):
            time_ns = entry
        else:
            found.append((entry, time_ns))
    return found


def _same_execution(trades: list[Trade], fill: Filled | LegFilled) -> Trade | None:
    """The two sides of a trade come together, unless one of them is a leg. Ids rise, which ends the search."""
    for index in range(len(trades) - 1, -1, -1):
        known = trades[index].first.execution_id
        if known == fill.execution_id:
            return trades[index]
        if known < fill.execution_id or isinstance(fill, Filled):
            break
    return None


def _owner(entry: OrderEvent | RejectedRequest | Note) -> int:
    return entry.port if isinstance(entry, RejectedRequest) else entry.ticket.terms.owner


def _name(entry: OrderEvent | RejectedRequest | Note) -> tuple[int, str]:
    return _owner(entry), text_of_id(entry.client_id if isinstance(entry, RejectedRequest) else entry.ticket.client_id)


def _is_named(entry: OrderEvent | RejectedRequest, port: int | None, client_id: str) -> bool:
    owner, name = _name(entry)
    return name == client_id and (port is None or owner == port)
