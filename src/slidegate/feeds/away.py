"""The away-market feed. Connections only cut their bytes into frames; one coroutine applies them all, in order."""

import asyncio
import logging
from contextlib import suppress
from dataclasses import dataclass
from typing import Final

from slidegate.core.commands import AwayQuote, RestrictShortSales
from slidegate.core.prices import CENT, DOLLAR, MAX_PRICE, format_price
from slidegate.gateway.exchange import Exchange
from slidegate.gateway.instruments import Instrument
from slidegate.gateway.refusals import Refusal
from slidegate.inputs.text import printable
from slidegate.net.taps import Peer, peer_of
from slidegate.wire.away import FEED
from slidegate.wire.errors import WireError
from slidegate.wire.frames.framing import Framer, read_header

log = logging.getLogger("slidegate")

READ_BYTES: Final = 32 * 1024
MAX_WAITING_READS: Final = 16
MAX_LOGGED_REFUSALS: Final = 20

_QUOTE: Final = FEED.messages["Away Quote"]
_RESTRICTION: Final = FEED.messages["Short Sale Restriction"]


def quote_away(exchange: Exchange, symbol: str, bid: int, bid_size: int, offer: int, offer_size: int) -> None:
    """Queues an away quote. A `Refusal` carries a Feed Ack status."""
    instrument = _instrument(exchange, symbol)
    for price in (bid, offer):
        if not 0 <= price <= MAX_PRICE:
            raise Refusal("Z", f"the price {format_price(price)} is not from 0 to {format_price(MAX_PRICE)}")
        if price % CENT and (price >= DOLLAR or price % exchange.venue.increment):
            raise Refusal("Z", f"the price {format_price(price)} is not in whole cents")
    exchange.submit(instrument.lane, AwayQuote(symbol, bid, bid_size, offer, offer_size))


def restrict_short_sales(exchange: Exchange, symbol: str, active: bool) -> None:
    instrument = _instrument(exchange, symbol)
    if exchange.venue.market != "equities":
        raise Refusal("Z", f"{exchange.venue.name} has no short-sale restriction")
    exchange.submit(instrument.lane, RestrictShortSales(symbol, active))


def _instrument(exchange: Exchange, symbol: str) -> Instrument:
    instrument = exchange.directory.by_symbol.get(symbol)
    if instrument is None:
        raise Refusal("Y", f"unknown symbol {printable(symbol)}")
    return instrument


def apply_frame(exchange: Exchange, frame: bytes) -> None:
    message_type = read_header(frame)[0]
    if message_type not in (_QUOTE.type, _RESTRICTION.type):
        raise Refusal("Z", f"unknown inbound type 0x{message_type:02X}")
    message = FEED.by_type[message_type]
    record = message.shape().head
    if len(frame) != record.size:
        raise Refusal("Z", f"{message.name} of {len(frame)} bytes, not {record.size}")
    padded, *values = record.struct.unpack(frame)[5:]
    symbol = padded.rstrip(b"\0").decode("latin-1")
    if message is _QUOTE:
        quote_away(exchange, symbol, *values)
    elif values[0] > 1:
        raise Refusal("Z", "Active must be 0 or 1")
    else:
        restrict_short_sales(exchange, symbol, values[0] == 1)


@dataclass
class _Sender:
    writer: asyncio.StreamWriter
    peer: Peer
    refusals: int = 0
    unframed: bytes = b""


class AwayFeed:
    def __init__(self, exchange: Exchange) -> None:
        self._exchange = exchange
        # None in place of frames closes the connection, after all that it sent.
        self._reads: asyncio.Queue[tuple[_Sender, list[bytes] | None]] = asyncio.Queue(MAX_WAITING_READS)
        self._readers: dict[asyncio.StreamWriter, asyncio.Task[None]] = {}

    def accept(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        self._readers[writer] = asyncio.create_task(self._read(reader, writer))

    async def close(self) -> None:
        for writer, task in self._readers.items():
            task.cancel()
            writer.transport.abort()
        await asyncio.gather(*self._readers.values(), return_exceptions=True)

    async def _read(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        sender = _Sender(writer, peer_of("nbbo", writer))
        for tap in self._exchange.taps:
            tap.opened(sender.peer)
        framer = Framer()
        frames: list[bytes] = []
        try:
            with suppress(OSError):
                while data := await reader.read(READ_BYTES):
                    framer.feed(data)
                    while (frame := framer.next_frame()) is not None:
                        frames.append(frame)
                    await self._reads.put((sender, frames))
                    frames = []
                    # A sender that does not read its acknowledgments is not read either.
                    await writer.drain()
        except WireError as error:
            log.warning("away feed %s: disconnected for a protocol violation: %s", sender.peer, error)
            sender.unframed = framer.rest()
            await self._reads.put((sender, frames))
        await self._reads.put((sender, None))

    async def run(self) -> None:
        while True:
            sender, frames = await self._reads.get()
            if frames is None:
                for tap in self._exchange.taps:
                    if sender.unframed:
                        tap.received(sender.peer, sender.unframed)
                    tap.closed(sender.peer, not sender.unframed)
                sender.writer.close()
                del self._readers[sender.writer]
            else:
                self._apply(sender, frames)
                await asyncio.sleep(0)

    def _apply(self, sender: _Sender, frames: list[bytes]) -> None:
        exchange = self._exchange
        exchange.begin()
        acknowledgments = []
        for frame in frames:
            for tap in exchange.taps:
                tap.received(sender.peer, frame)
            status = "A"
            try:
                apply_frame(exchange, frame)
            except Refusal as refusal:
                status = refusal.code
                sender.refusals += 1
                if sender.refusals <= MAX_LOGGED_REFUSALS:
                    log.warning("away feed %s: message ignored: %s", sender.peer, refusal.text)
            if sequence := read_header(frame)[2]:
                acknowledgments.append(FEED.encode("Feed Ack", sequence, Status=status))
        if not acknowledgments:
            exchange.hand_over()
            return
        exchange.flush()
        if not sender.writer.is_closing():
            data = b"".join(acknowledgments)
            sender.writer.write(data)
            for tap in exchange.taps:
                tap.sent(sender.peer, data)
