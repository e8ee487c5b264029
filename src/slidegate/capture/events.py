"""What reading a capture yields. Times are nanoseconds since 1970, or None where the file has none."""

from dataclasses import dataclass
from ipaddress import ip_address
from typing import Final, NamedTuple

BOE: Final = "boe"  # version 2, and the away feed, which has the same framing
BOE3: Final = "boe3"
PITCH: Final = "pitch"
OPRA: Final = "opra"
PROTOCOL_NAMES: Final = {BOE: "BOE", BOE3: "BOE 3", PITCH: "PITCH", OPRA: "OPRA"}

IN: Final = "in"  # towards the exchange
OUT: Final = "out"


class Endpoint(NamedTuple):
    address: bytes
    port: int

    @property
    def host(self) -> str:
        return str(ip_address(self.address))

    def __str__(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"


@dataclass(frozen=True, eq=False)
class Connection:
    """A TCP connection, the datagrams from one sender to one address, or a stream of bytes without addresses.

    `number` counts from 1. `server` is the exchange, so on UDP it is the sender and `client` the group.
    All its frames are of one `protocol`: a stream that mixes the versions of BOE is a connection for each.
    """

    number: int
    protocol: str
    transport: str  # "tcp", "udp" or "stream"
    client: Endpoint | None = None
    server: Endpoint | None = None
    from_start: bool = False  # its handshake was captured


class Opened(NamedTuple):
    """Comes just before a connection's first frame. Connections that carry other protocols are never announced."""

    time: int | None
    connection: Connection


class Frame(NamedTuple):
    """One BOE frame, or one PITCH or OPRA block, as it was sent: passwords are not masked.

    `time` is that of the packet which completed it. `direction` is None where a plain stream does not show it.
    """

    time: int | None
    connection: Connection
    direction: str | None
    data: bytes


class Closed(NamedTuple):
    """Follows a connection's last frame. `by` is "client", "server", or None when the capture does not show an end."""

    time: int | None
    connection: Connection
    by: str | None = None
    reset: bool = False


class Problem(NamedTuple):
    """Something that could not be read. `kind` is a few fixed words to count it by, and `text` the particulars.

    Only bytes of a TCP connection that are no whole message have a `direction`.
    """

    kind: str
    text: str
    time: int | None = None
    connection: Connection | None = None
    direction: str | None = None


def snapped(missing: int, time: int | None = None) -> Problem:
    return Problem("snapped packet", f"its last {missing} bytes were not captured", time)


Event = Opened | Frame | Closed | Problem


class Comment(NamedTuple):
    """A pcapng comment. `on` is "section", "interface" or "packet". A packet's has its time, and comes before it."""

    time: int | None
    on: str
    text: str


class Packet(NamedTuple):
    """One record of a capture. `size` is its size on the wire, which is more than len(data) if it was snapped."""

    time: int | None
    link_type: int
    data: bytes
    size: int


class Chunk(NamedTuple):
    """Bytes of a stream without packets. Empty `data` marks a break. A dump may interleave two sides, 0 and 1."""

    data: bytes
    side: int = 0
