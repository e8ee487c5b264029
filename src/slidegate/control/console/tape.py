"""The latest messages on the wire. It listens only while a console asks, and decodes only what it shows."""

import asyncio
from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from secrets import token_hex
from typing import Any, Final

from slidegate.capture.events import BOE, BOE3
from slidegate.capture.masking import masked
from slidegate.client.replies import decode
from slidegate.gateway.gateway import Gateway
from slidegate.inputs.text import printable
from slidegate.net.taps import Peer, Tap
from slidegate.wire.away import FEED
from slidegate.wire.errors import WireError
from slidegate.wire.frames.framing import BOE3_HEADER, Framer

LEASE_S = 3.0
MAX_CHUNKS: Final = 2048
MAX_CHUNK_BYTES: Final = 16 * 1024
MAX_LINES: Final = 60
MAX_VALUE: Final = 400

AWAY: Final = "away"

_IDS: Final = ("ClOrdID", "OrigClOrdID", "QuoteUpdateID", "MassCancelID", "RiskStatusID")
_ZERO_COUNTS: Final = ("OrderQty", "LeavesQty", "CancelledOrderCount", "ClientSequence", "UnitSequence")


@dataclass
class Line:
    """`way` is in, out, or note for what is no message."""

    time_ns: str
    who: str
    way: str
    name: str
    fields: dict[str, str] = field(default_factory=dict)
    client_id: str | None = None
    order_id: str | None = None


@dataclass
class Stretch:
    """`lines` are newest first. `gap` says that some before them are missing. `cursor` is where to go on from."""

    cursor: str
    gap: bool
    lines: list[Line]


class Tape(Tap):
    def __init__(self, gateway: Gateway) -> None:
        self._taps = gateway.taps
        self._clock = gateway.exchange.clock
        dialects = {service: protocol.dialect for service, protocol in gateway.protocols.items()}
        self._dialects = {**dialects, "nbbo": FEED}
        self._heartbeats = {
            each.encode(f"{who} Heartbeat") for each in dialects.values() for who in ("Client", "Server")
        }
        self._chunks: deque[tuple[int, Peer, str, bytes]] = deque(maxlen=MAX_CHUNKS)
        self._count = 0
        # Names one unbroken time of listening, so that a cursor from another is known for what it is.
        self._spell = ""
        self._lease: asyncio.TimerHandle | None = None

    def listen(self) -> None:
        """From now until `LEASE_S` after the last call."""
        if self._lease is None:
            self._spell = token_hex(4)
            self._taps.append(self)
        else:
            self._lease.cancel()
        self._lease = asyncio.get_running_loop().call_later(LEASE_S, self.stop)

    def stop(self) -> None:
        if self._lease is not None:
            self._lease.cancel()
            self._lease = None
            self._taps.remove(self)
            self._chunks.clear()
            self._count = 0

    def opened(self, peer: Peer) -> None:
        self._keep(peer, "note", b"Connected to the secondary address" if peer.secondary else b"Connected")

    def received(self, peer: Peer, data: bytes) -> None:
        self._keep(peer, "in", data)

    def sent(self, peer: Peer, data: bytes) -> None:
        self._keep(peer, "out", data)

    def closed(self, peer: Peer, by_client: bool) -> None:
        self._keep(peer, "note", b"Closed by the client" if by_client else b"Closed by the exchange")

    def _keep(self, peer: Peer, way: str, data: bytes) -> None:
        if peer.service in self._dialects and (len(data) > BOE3_HEADER.size or data not in self._heartbeats):
            self._count += 1
            self._chunks.append((self._clock.now_ns, peer, way, data[:MAX_CHUNK_BYTES]))

    def since(self, cursor: str, who: str) -> Stretch:
        """The newest lines after a cursor: of one port, of `AWAY`, or with no `who` of everyone."""
        spell, _, seen = cursor.partition("-")
        unbroken = spell == self._spell
        fresh = self._count - (int(seen) if unbroken else 0)
        stretch = Stretch(f"{self._spell}-{self._count}", fresh > MAX_CHUNKS or (bool(cursor) and not unbroken), [])
        for _, (time_ns, peer, way, data) in zip(range(fresh), reversed(self._chunks), strict=False):
            name = AWAY if peer.service == "nbbo" else peer.port or str(peer)
            if who not in ("", name):
                continue
            for line in self._lines(str(time_ns), name, peer.service, way, data):
                if len(stretch.lines) == MAX_LINES:
                    stretch.gap = True
                    return stretch
                stretch.lines.append(line)
        return stretch

    def _lines(self, time_ns: str, who: str, service: str, way: str, data: bytes) -> Iterator[Line]:
        if way == "note":
            yield Line(time_ns, who, way, data.decode())
            return
        frames = [data]
        if way == "out":
            framer = Framer(self._dialects[service].header)
            framer.feed(data)
            frames = list(iter(framer.next_frame, None))
            if len(data) == MAX_CHUNK_BYTES:
                yield Line(time_ns, who, "note", "The rest of a large batch is left out")
        for frame in reversed(frames):
            if way == "in" or frame not in self._heartbeats:
                yield self._decoded(Line(time_ns, who, way, ""), service, frame)

    def _decoded(self, line: Line, service: str, frame: bytes) -> Line:
        try:
            message = decode(self._dialects[service], masked(BOE, frame))
        except WireError as error:
            line.name, line.fields = "Unreadable", {"Bytes": str(len(frame)), "Why": str(error)}
            return line
        # Bytes that belong to no field could be anything, a password included.
        fields = {name: value for name, value in message.fields.items() if name != "extra"}
        line.name = message.name
        shown = _given(fields) if service == BOE3 else fields
        line.fields = {name: _text(value)[:MAX_VALUE] for name, value in shown.items() if value not in ("", [])}
        if message.sequence:
            line.fields["Sequence"] = f"{message.unit}:{message.sequence}" if message.unit else str(message.sequence)
        line.client_id = next((fields[name] for name in _IDS if fields.get(name)), None)
        line.order_id = str(fields["OrderID"]) if fields.get("OrderID") else None
        return line


def _given(fields: Mapping[str, Any]) -> dict[str, Any]:
    """A BOE 3 message has all its fields, and most of them are zero for "not given"."""
    return {
        name: [_given(row) for row in value] if isinstance(value, list) else value
        for name, value in fields.items()
        if value or name in _ZERO_COUNTS
    }


def _text(value: object) -> str:
    if isinstance(value, Mapping):
        return "{" + " ".join(f"{name}={_text(each)}" for name, each in value.items()) + "}"
    if isinstance(value, list | tuple):
        return " ".join(map(_text, value))
    return value.hex() if isinstance(value, bytes) else printable(str(value))
