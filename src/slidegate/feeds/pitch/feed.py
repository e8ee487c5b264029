"""One feed, simple or complex: its units with their lines, and what it sends as real time passes."""

from collections.abc import Callable
from typing import Final

from slidegate.config.pitch import PitchConfig
from slidegate.feeds.pitch.encoding import Encoder
from slidegate.feeds.pitch.history import History
from slidegate.feeds.pitch.lines import Faults, Line, Send
from slidegate.feeds.pitch.unit_feed import UnitFeed
from slidegate.net.addresses import COMPLEX

IP_AND_UDP_BYTES: Final = 28
TICKS_A_SECOND: Final = 10
MAPPINGS_A_TICK: Final = 76
LEAST_TICKS_A_ROUND: Final = 5 * TICKS_A_SECOND


class Feed:
    """`reach` gives the way to send to a destination."""

    def __init__(self, config: PitchConfig, encoder: Encoder, units: int, reach: Callable[[str], Send]) -> None:
        self.encoder = encoder
        self.faults = Faults()
        self.units: dict[int, UnitFeed] = {}
        self._gap_lines: list[Line] = []
        self._ticks = 0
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
            self.units[number] = UnitFeed(
                number, encoder, History(config.first_sequence, config.history), lines, replay
            )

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
