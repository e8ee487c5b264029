"""One matching unit of a feed: its sequence of messages, and the book that they describe."""

from slidegate.feeds.pitch.encoding import Encoder, Timeline
from slidegate.feeds.pitch.history import History
from slidegate.feeds.pitch.lines import Line
from slidegate.feeds.pitch.mirror import Definition, Shown, State


class Image:
    """A unit as it stood after the message at `position`."""

    def __init__(self, unit: "UnitFeed", timeline: Timeline) -> None:
        self.position = unit.history.last
        self.second_ns = timeline.second_ns
        self.reference_ns = timeline.reference_ns
        self.definitions = unit.definitions.copy()
        self.states = list(unit.states.values())
        self.orders = list(unit.orders.values())


class UnitFeed:
    """`orders` is keyed by the owner's order id and kept in time priority. `replay` carries retransmissions."""

    def __init__(self, number: int, encoder: Encoder, history: History, lines: list[Line], replay: Line) -> None:
        self.number = number
        self.encoder = encoder
        self.history = history
        self.lines = lines
        self.replay = replay
        self.orders: dict[int, Shown] = {}
        # The ids of reserve orders that have been reloaded. They outlast a spell off the book.
        self.public_ids: dict[int, int] = {}
        self.states: dict[bytes, State] = {}
        self.definitions: list[Definition] = []
        self._by_class: dict[str, list[bytes]] = {}
        # Symbol mappings and then definitions, as they go round unsequenced.
        self.mappings: list[bytes] = []
        self.pending: list[bytes] = []
        self.in_transaction = False
        self._timeline = Timeline(encoder)
        self._new_mappings: list[bytes] = []
        self._image: Image | None = None

    def offset(self, now_ns: int) -> int:
        """The Time Offset of the message that is about to be added."""
        return self._timeline.offset(now_ns, self.pending)

    def mark(self, name: str, now_ns: int) -> None:
        """Adds a message that has nothing but its time."""
        self.pending.append(self.encoder.pack(name, self.offset(now_ns)))

    def clear(self, now_ns: int) -> None:
        self.end_transaction(now_ns)
        self.orders.clear()
        self.public_ids.clear()
        self.states.clear()
        self._by_class.clear()
        self.definitions, self.mappings, self._new_mappings = [], [], []
        self.mark("Unit Clear", now_ns)

    def map(self, mapping: bytes) -> None:
        self.mappings.insert(len(self.mappings) - len(self.definitions), mapping)
        self._new_mappings.append(mapping)

    def define(self, strategy: Definition) -> None:
        self.definitions.append(strategy)
        self.mappings.append(self.encoder.definition(0, strategy))
        self.pending.append(self.encoder.definition(self.offset(strategy.time_ns), strategy))

    def enlist(self, root: str, state: State) -> None:
        self._by_class.setdefault(root, []).append(state.symbol)
        self.set_state(state)

    def set_status(self, root: str, status: bytes, now_ns: int) -> None:
        for symbol in self._by_class.get(root, []):
            if (was := self.states[symbol]).status != status:
                self.set_state(State(symbol, status, was.restricted, now_ns))

    def set_state(self, state: State) -> None:
        if self.encoder.options and not self.in_transaction:
            self.in_transaction = True
            self.mark("Transaction Begin", state.time_ns)
        self.states.pop(state.symbol, None)
        self.states[state.symbol] = state
        self.pending.append(self.encoder.status(self.offset(state.time_ns), state))

    def end_transaction(self, now_ns: int) -> None:
        if self.in_transaction:
            self.in_transaction = False
            self.mark("Transaction End", now_ns)

    def needs_reference(self, now_ns: int) -> bool:
        return self._timeline.needs_reference(now_ns)

    def commit(self, now_ns: int) -> None:
        self.end_transaction(now_ns)
        self._timeline.refer(now_ns, self.pending)
        if self._new_mappings:
            for line in self.lines:
                line.announce(self._new_mappings)
            self._new_mappings = []
        if not self.pending:
            return
        messages, self.pending = self.pending, []
        position = self.history.last + 1
        self.history.extend(messages)
        for line in self.lines:
            line.publish(position, messages)

    def image(self) -> Image:
        """Only with nothing pending."""
        if self._image is None or self._image.position != self.history.last:
            self._image = Image(self, self._timeline)
        return self._image
