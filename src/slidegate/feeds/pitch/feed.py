"""One feed, simple or complex: its units with their lines, and what it sends as real time passes."""

from collections.abc import Callable
from typing import Final

from slidegate.config.pitch import PitchConfig
from slidegate.feeds.pitch.encoding import Encoder
from slidegate.feeds.pitch.history import History
from slidegate.feeds.pitch.lines import Faults, Line, Send
from slidegate.feeds.pitch.mirror import State
from slidegate.feeds.pitch.orders import Orders
from slidegate.feeds.pitch.unit import Unit
from slidegate.net.addresses import COMPLEX

IP_AND_UDP_BYTES: Final = 28
TICKS_A_SECOND: Final = 10
MAPPINGS_A_TICK: Final = 76
LEAST_TICKS_A_ROUND: Final = 5 * TICKS_A_SECOND


class Feed:
    """`reach` gives the way to send to a destination."""

    def __init__(self, config: PitchConfig, encoder: Encoder, units: int, reach: Callable[[str], Send]) -> None:
        self.encoder = encoder
        self.orders = Orders(encoder)
        self.faults = Faults()
        self.units: dict[int, Unit] = {}
        self._gap_lines: list[Line] = []
        self._ticks = 0
        self._touched: dict[int, Unit] = {}
        self._symbols: dict[str, list[bytes]] = {}
        destinations = config.feeds()[COMPLEX if encoder.complex else ""].destinations()
        room = config.mtu - IP_AND_UDP_BYTES
        for number in range(1, units + 1):
            a, b, gap = [
                destinations.get(f"{name}:{number}") or destinations.get(name, "")
                for name in ("pitch", "pitch-b", "pitch-gap")
            ]
            lines = [Line("pitch", number, room, reach(a))]
            if b:
                # Cboe frames its feeds differently, so a handler that arbitrates by datagram should fail here too.
                lines.append(Line("pitch-b", number, room // 2, reach(b)))
            replay = Line("pitch-gap", number, room, reach(gap or a))
            if gap not in ("", a, b):
                self._gap_lines.append(replay)
            self.units[number] = Unit(number, encoder, History(config.first_sequence, config.history), lines, replay)

    def touch(self, number: int) -> Unit:
        """The unit, noted as having something to commit."""
        unit = self._touched.get(number)
        if unit is None:
            unit = self._touched[number] = self.units[number]
        return unit

    def commit(self, now_ns: int) -> None:
        if self._touched:
            for unit in self._touched.values():
                unit.commit(now_ns)
            self._touched.clear()

    def clear(self, now_ns: int) -> None:
        self._symbols.clear()
        self.orders.clear()
        for number in self.units:
            self.touch(number).clear(now_ns)

    def enlist(self, number: int, root: str, state: State) -> None:
        self._symbols.setdefault(root, []).append(state.symbol)
        self.touch(number).set_state(state)

    def set_status(self, number: int, root: str, status: bytes, now_ns: int) -> None:
        unit = self.touch(number)
        for symbol in self._symbols.get(root, []):
            if (was := unit.states[symbol]).status != status:
                unit.set_state(State(symbol, status, was.restricted, now_ns))

    def lines(self) -> list[Line]:
        return [line for unit in self.units.values() for line in [*unit.lines, unit.replay]]

    def set_faults(self, faults: Faults) -> None:
        self.faults = faults
        for line in self.lines():
            line.set_faults(faults, self.encoder.dialect.market)

    def tick(self) -> None:
        """Heartbeats, and the next of the symbol mappings, which go round all day."""
        self._ticks += 1
        for unit in self.units.values():
            start = self._ticks % max(LEAST_TICKS_A_ROUND, len(unit.mappings) // MAPPINGS_A_TICK + 1) * MAPPINGS_A_TICK
            for line in unit.lines:
                line.announce(unit.mappings[start : start + MAPPINGS_A_TICK])
                line.tick(TICKS_A_SECOND, unit.history.last + 1)
            unit.replay.release()
        for line in self._gap_lines:
            line.tick(TICKS_A_SECOND, 0)

    def end(self, now_ns: int) -> None:
        for unit in self.units.values():
            unit.end_transaction(now_ns)
            unit.mark("End of Session", now_ns)
            unit.commit(now_ns)
        for line in self.lines():
            line.release()
