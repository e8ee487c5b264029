"""How the bytes on the wire can be followed. With no taps, they cost nothing."""

from dataclasses import dataclass
from typing import Any

Address = tuple[str, int]

NOWHERE: Address = ("0.0.0.0", 0)


@dataclass(eq=False)
class Peer:
    """One TCP connection. `service` is its listener: boe, boe3, nbbo, gap or spin.

    `port` names the BOE port, once known. `secondary` says that it came to a unitized port's secondary address.
    """

    service: str
    local: Address = NOWHERE
    remote: Address = NOWHERE
    port: str = ""
    secondary: bool = False

    def __str__(self) -> str:
        return address_of(self.remote)


@dataclass(eq=False)
class Action:
    """A request of the control API that changes the exchange. `path` is as in a URL. The body may hold a password."""

    method: str
    path: str
    body: bytes = b""


def address_of(address: Address) -> str:
    """As HOST:PORT."""
    return f"[{address[0]}]:{address[1]}" if ":" in address[0] else f"{address[0]}:{address[1]}"


def peer_of(service: str, transport: Any) -> Peer:
    local, remote = (transport.get_extra_info(name) or NOWHERE for name in ("sockname", "peername"))
    return Peer(service, local[:2], remote[:2])


class Tap:
    """Calls come in the order that things took effect, which for input can be later than it was read."""

    def opened(self, peer: Peer) -> None: ...

    def received(self, peer: Peer, data: bytes) -> None:
        """One frame, just before it is acted on; or the bytes that could not be framed."""

    def sent(self, peer: Peer, data: bytes) -> None:
        """Whole frames."""

    def closed(self, peer: Peer, by_client: bool) -> None: ...

    def published(self, source: Address, destination: Address, datagram: bytes) -> None: ...

    def acted(self, action: Action) -> None:
        """Just before it takes effect."""

    def answered(self, action: Action, status: int, body: bytes) -> None:
        """After all that it caused."""
