"""Link types, TCP's flags, and what is left of a packet when its headers are taken off."""

from typing import Final, NamedTuple

ETHERNET, RAW_IP, COOKED, COOKED2, LOOPBACK = 1, 101, 113, 276, 0
FIN, SYN, RST, ACK = 1, 2, 4, 16
TCP: Final = 6
UDP: Final = 17

Address = tuple[bytes, int]


class Segment(NamedTuple):
    """A TCP segment or, with `flags` None, a UDP datagram. `missing` bytes of its payload were not captured.

    `first` is set where a capture joins a stream at this segment, and one that is filed later has an earlier number.
    """

    time: int | None
    source: Address
    destination: Address
    payload: bytes
    missing: int
    flags: int | None = None
    sequence: int = 0
    acknowledged: int = 0
    first: int | None = None
