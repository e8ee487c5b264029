"""One sender of away quotes: bytes in, commands to the exchange, and acknowledgments out."""

import logging
from collections.abc import Callable
from typing import Final

from librt.strings import read_u32_le

from slidegate.exchange.exchange import Exchange
from slidegate.exchange.outbox import Outbox
from slidegate.exchange.rejects import Reject
from slidegate.exchange.requests.away import quote_away, restrict_short_sales
from slidegate.exchange.turns import Sender
from slidegate.gateway.gateway import Gateway
from slidegate.net.taps import Peer
from slidegate.wire.away import FEED
from slidegate.wire.errors import WireError
from slidegate.wire.frames.framing import SEQUENCE_AT, TYPE_AT, Framer

log = logging.getLogger("slidegate")

MAX_LOGGED_REJECTS: Final = 20

_QUOTE: Final[int] = FEED.messages["Away Quote"].type
_RECORDS: Final = {each.type: each.shape().head for each in FEED.messages.values() if each.inbound}


def apply_frame(exchange: Exchange, frame: bytes) -> None:
    """A `Reject` carries a Feed Ack status."""
    message_type = frame[TYPE_AT]
    record = _RECORDS.get(message_type)
    if record is None:
        raise Reject("Z", f"unknown inbound type 0x{message_type:02X}")
    if len(frame) != record.size:
        raise Reject("Z", f"{FEED.by_type[message_type].name} of {len(frame)} bytes, not {record.size}")
    values = record.struct.unpack(frame)
    padded: bytes = values[5]
    symbol = padded.rstrip(b"\0").decode("latin-1")
    if message_type == _QUOTE:
        quote_away(exchange, symbol, values[6], values[7], values[8], values[9])
    elif values[6] > 1:
        raise Reject("Z", "Active must be 0 or 1")
    else:
        restrict_short_sales(exchange, symbol, values[6] == 1)


class AwaySender(Sender):
    """`write` gets its acknowledgments, if any, at the end of each of its turns."""

    def __init__(self, gateway: Gateway, peer: Peer, write: Callable[[bytes], None]) -> None:
        super().__init__(Outbox(gateway.exchange.outboxes, write))
        self.peer = peer
        self.behind = False
        self.lost = False
        self._gateway = gateway
        self._framer = Framer()
        self._rejects = 0
        for tap in gateway.taps:
            tap.opened(peer)

    @property
    def partial_bytes(self) -> int:
        return self._framer.pending

    def feed(self, data: bytes) -> None:
        self._framer.feed(data)
        self.behind = True

    def close(self) -> None:
        for tap in self._gateway.taps:
            tap.closed(self.peer, not self.lost)

    def read_on(self) -> bool:
        try:
            while not self._framer.pending or self._gateway.turns.has_room():
                frame = self._framer.next_frame()
                if frame is None:
                    self.behind = False
                    return False
                self._take(frame)
        except WireError as error:
            log.warning("away feed %s: disconnected for a protocol violation: %s", self.peer, error)
            self.behind, self.lost = False, True
            for tap in self._gateway.taps:
                tap.received(self.peer, self._framer.rest())
        return self.behind

    def _take(self, frame: bytes) -> None:
        for tap in self._gateway.taps:
            tap.received(self.peer, frame)
        status = "A"
        try:
            apply_frame(self._gateway.exchange, frame)
        except Reject as reject:
            status = reject.code
            self._rejects += 1
            if self._rejects <= MAX_LOGGED_REJECTS:
                log.warning("away feed %s: message ignored: %s", self.peer, reject.text)
        if sequence := int(read_u32_le(frame, SEQUENCE_AT)):
            self.outbox.put(FEED.encode("Feed Ack", sequence, Status=status))
