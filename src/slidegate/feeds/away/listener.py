"""The NBBO coroutine, which gives the senders of away quotes a turn each, and the connections that they come by."""

import asyncio
import logging
from collections.abc import Callable
from contextlib import suppress
from typing import Final

from slidegate.feeds.away.sender import AwaySender
from slidegate.gateway.gateway import Gateway
from slidegate.net.idle import Stall
from slidegate.net.taps import Peer, peer_of

log = logging.getLogger("slidegate")

READ_BYTES: Final = 32 * 1024
# The feed has no heartbeats, and a test may connect long before its first quote. Once it has sent one, it may be quiet.
FIRST_MESSAGE_WAIT_S: Final = 300
MAX_SILENT_CONNECTIONS: Final = 256
STALL_WAIT_S: Final = 30


class _Connection:
    def __init__(self, writer: asyncio.StreamWriter) -> None:
        self.transport = writer.transport
        self.peer = peer_of("nbbo", writer)
        # As of the last read that was applied: the bytes of whole messages, and those of one that is incomplete.
        self.whole_bytes = self.partial_bytes = 0
        self.applying = self._dropped = False
        self._stall = Stall()

    def tick(self) -> None:
        unsent = self.transport.get_write_buffer_size()
        seconds = self._stall.seconds_in((self.whole_bytes, self.partial_bytes > 0, unsent, self.applying))
        if self.applying or seconds < STALL_WAIT_S:
            return
        if unsent:
            self.drop(f"it has read no acknowledgment for {STALL_WAIT_S} seconds")
        elif self.partial_bytes:
            self.drop(f"a message has been incomplete for {STALL_WAIT_S} seconds")
        elif not self.whole_bytes and seconds >= FIRST_MESSAGE_WAIT_S:
            self.drop(f"no message within {FIRST_MESSAGE_WAIT_S} seconds of connecting")

    def drop(self, why: str) -> None:
        if not self._dropped:
            self._dropped = True
            log.warning("away feed %s: disconnected: %s", self.peer, why)
            self.transport.abort()


class AwayFeed:
    def __init__(self, gateway: Gateway) -> None:
        self._gateway = gateway
        self._waiting: asyncio.Queue[tuple[AwaySender, asyncio.Event]] = asyncio.Queue()
        self._flushed = asyncio.Event()
        self._readers: dict[_Connection, asyncio.Task[None]] = {}

    async def run(self) -> None:
        while True:
            sender, applied = await self._waiting.get()
            self._flushed.clear()
            self._gateway.turns.ask(sender)
            while not self._flushed.is_set() or sender.in_line:
                self._flushed.clear()
                await self._flushed.wait()
            if sender.behind:
                self._waiting.put_nowait((sender, applied))
                await asyncio.sleep(0)
            else:
                applied.set()

    def sender(self, peer: Peer, write: Callable[[bytes], None] | None = None) -> AwaySender:
        def flushed(data: bytes) -> None:
            self._flushed.set()
            if data and write is not None:
                write(data)

        return AwaySender(self._gateway, peer, flushed)

    async def send(self, sender: AwaySender, data: bytes) -> None:
        """Returns once all of it has been applied."""
        applied = asyncio.Event()
        sender.feed(data)
        self._waiting.put_nowait((sender, applied))
        await applied.wait()

    def accept(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        connection = _Connection(writer)
        self._readers[connection] = asyncio.create_task(self._read(connection, reader, writer))

    def tick(self) -> None:
        """Call it each second."""
        for connection in self._readers:
            connection.tick()
        silent = [each for each in self._readers if not each.whole_bytes and not each.applying]
        for connection in silent[:-MAX_SILENT_CONNECTIONS]:
            connection.drop(f"it is the oldest of more than {MAX_SILENT_CONNECTIONS} that have sent no message")

    async def close(self) -> None:
        for connection, task in self._readers.items():
            task.cancel()
            connection.transport.abort()
        await asyncio.gather(*self._readers.values(), return_exceptions=True)

    async def _read(self, connection: _Connection, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        def write(data: bytes) -> None:
            if not writer.is_closing():
                writer.write(data)
                for tap in self._gateway.taps:
                    tap.sent(sender.peer, data)

        sender, received = self.sender(connection.peer, write), 0
        with suppress(OSError):
            while not sender.lost and (data := await reader.read(READ_BYTES)):
                connection.applying = True
                await self.send(sender, data)
                received += len(data)
                connection.applying, connection.partial_bytes = False, sender.partial_bytes
                connection.whole_bytes = received - connection.partial_bytes
                # A sender that does not read its acknowledgments is not read either.
                if not writer.is_closing():
                    await writer.drain()
        sender.close()
        writer.close()
        # Closing waits for the last acknowledgments to be read, so it is timed too.
        with suppress(OSError):
            await writer.wait_closed()
        del self._readers[connection]
