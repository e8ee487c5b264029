"""One Spin Server session: the images that it has been offered, and the spin under way."""

from collections import deque
from collections.abc import Iterator, Sequence
from heapq import merge
from typing import Final

from slidegate.feeds.pitch.encoding import Timeline
from slidegate.feeds.pitch.mirror import Definition, Shown, State
from slidegate.feeds.pitch.unit_feed import Image, UnitFeed
from slidegate.wire.pitch.sequences import position_of, sequence_at

IMAGES_KEPT: Final = 10


class Spins:
    """Each method returns the messages to send at once. `running` has the rest of a spin, until set to None."""

    def __init__(self, unit: UnitFeed) -> None:
        self.running: Iterator[bytes] | None = None
        self._unit = unit
        self._pack = unit.encoder.pack
        self._images: deque[Image] = deque(maxlen=IMAGES_KEPT)
        self._waiting: int | None = None

    def offer(self) -> list[bytes]:
        self._images.append(self._unit.image())
        messages = [self._pack("Spin Image Available", sequence_at(self._images[-1].position))]
        sequence, self._waiting = self._waiting, None
        if sequence is not None:
            messages.append(self._start(sequence) or self._pack("Spin Response", sequence, 0, b"O"))
        return messages

    def request(self, sequence: int) -> list[bytes]:
        if self._busy():
            return [self._pack("Spin Response", 0, 0, b"S")]
        if response := self._start(sequence):
            return [response]
        self._waiting = sequence
        return []

    def request_definitions(self, sequence: int) -> list[bytes]:
        if self._busy() or sequence:
            return [self._pack("Instrument Definition Response", 0, 0, b"S" if self._busy() else b"O")]
        self.running = iter([*self._unit.mappings, self._pack("Instrument Definition Finished")])
        return [self._pack("Instrument Definition Response", 0, len(self._unit.mappings), b"A")]

    def _busy(self) -> bool:
        return self.running is not None or self._waiting is not None

    def _start(self, sequence: int) -> bytes | None:
        """The Spin Response, if an image reaches that far."""
        position = position_of(sequence, self._images[-1].position) if sequence else 0
        if sequence and position < 1:
            # Nothing came before the start, so this number has yet to come.
            return None
        for image in self._images:
            if position <= image.position:
                self.running = self._spin(image, sequence)
                return self._pack("Spin Response", sequence_at(image.position), len(image.orders), b"A")
        return None

    def _spin(self, image: Image, asked: int) -> Iterator[bytes]:
        encoder = self._unit.encoder
        timeline = Timeline(encoder)
        times: list[bytes] = []
        kinds: list[Sequence[Definition | State | Shown]] = [image.definitions, image.states, image.orders]
        for entry in merge(*kinds, key=lambda entry: entry.time_ns):
            offset = timeline.offset(entry.time_ns, times)
            yield from times
            times.clear()
            if isinstance(entry, Shown):
                yield encoder.add(offset, entry)
            else:
                yield encoder.status(offset, entry) if isinstance(entry, State) else encoder.definition(offset, entry)
        if image.second_ns >= 0:
            timeline.offset(image.second_ns, times)
        if image.reference_ns >= 0:
            timeline.refer(image.reference_ns, times)
        yield from times
        yield self._pack("Spin Finished", asked)
