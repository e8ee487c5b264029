"""Joins the fragments of IP packets."""

from collections import OrderedDict
from typing import Final

from slidegate.capture.events import Endpoint, Problem

#: The oldest packet is given up when fragments take this much memory, or when it has waited this long.
MAX_FRAGMENT_BYTES: Final = 16 << 20
MAX_FRAGMENT_WAIT_NS: Final = 30 * 10**9

_UNIT: Final = 8  # offsets count these
_PACKET_COST: Final = 500  # what keeping a packet costs besides its bytes

#: Source, destination, protocol and identification.
Key = tuple[bytes, bytes, int, int]


class _Packet:
    def __init__(self, time: int | None) -> None:
        self.time = time
        self.data = bytearray()
        self.units = 0  # a bit for each that has arrived
        self.size: int | None = None

    @property
    def whole(self) -> bool:
        return self.size is not None and self.units == _bits(0, self.size)

    def agrees(self, offset: int, data: bytes, last: bool) -> bool:
        """Whether this fragment can be one of this packet's, and not of a later one with the same identification."""
        end = offset + len(data)
        if self.size is None:
            fits = not last or end >= len(self.data)
        else:
            fits = end == self.size if last else end <= self.size
        if not fits or not self.units & _bits(offset, end):
            return fits
        return all(
            self.data[at : at + _UNIT] == data[at - offset : at - offset + _UNIT]
            for at in range(offset, end, _UNIT)
            if self.units >> at // _UNIT & 1
        )

    def add(self, offset: int, data: bytes, last: bool) -> None:
        end = offset + len(data)
        self.data += bytes(max(0, offset - len(self.data)))
        self.data[offset:end] = data
        self.units |= _bits(offset, end)
        if last:
            self.size = end


def _bits(start: int, end: int) -> int:
    return (1 << -(-end // _UNIT)) - (1 << start // _UNIT)


class Fragments:
    """`problems` gathers a report of each packet that was given up, for the caller to take."""

    def __init__(self) -> None:
        self.problems: list[Problem] = []
        # Joined packets stay too: a mirror port often shows each fragment twice.
        self._packets: OrderedDict[Key, _Packet] = OrderedDict()
        self._held = 0

    def add(self, time: int | None, key: Key, offset: int, data: bytes, last: bool) -> bytes | None:
        """The whole payload, if this fragment completes it."""
        while self._packets and (self._held > MAX_FRAGMENT_BYTES or self._oldest_is_late(time)):
            self._drop(next(iter(self._packets)))
        packet = self._packets.get(key)
        if packet is not None and not packet.agrees(offset, data, last):
            self._drop(key)
            packet = None
        if packet is None:
            packet = self._packets[key] = _Packet(time)
            self._held += _PACKET_COST
        elif packet.whole:
            return None
        self._held -= len(packet.data)
        packet.add(offset, data, last)
        self._held += len(packet.data)
        return bytes(packet.data) if packet.whole else None

    def stop_waiting(self) -> None:
        for key in list(self._packets):
            self._drop(key)

    def _oldest_is_late(self, now: int | None) -> bool:
        since = next(iter(self._packets.values())).time
        return now is not None and since is not None and now - since > MAX_FRAGMENT_WAIT_NS

    def _drop(self, key: Key) -> None:
        packet = self._packets.pop(key)
        self._held -= _PACKET_COST + len(packet.data)
        if not packet.whole:
            source, destination = (Endpoint(address, 0).host for address in key[:2])
            text = f"a packet from {source} to {destination} lacks some of its fragments"
            self.problems.append(Problem("IP fragment", text, packet.time))
