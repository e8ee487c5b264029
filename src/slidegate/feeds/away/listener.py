"""The NBBO coroutine, which gives the senders of away quotes a turn each, and the connections that they come by."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from typing import Final

from slidegate.feeds.away.sender import AwaySender
from slidegate.gateway.gateway import Gateway
from slidegate.net.taps import Peer, peer_of

READ_BYTES: Final = 32 * 1024


class AwayFeed:
    def __init__(self, gateway: Gateway) -> None:
        self._gateway = gateway
        self._waiting: asyncio.Queue[tuple[AwaySender, asyncio.Event]] = asyncio.Queue()
        self._flushed = asyncio.Event()
        self._readers: dict[asyncio.StreamWriter, asyncio.Task[None]] = {}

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
        self._readers[writer] = asyncio.create_task(self._read(reader, writer))

    async def close(self) -> None:
        for writer, task in self._readers.items():
            task.cancel()
            writer.transport.abort()
        await asyncio.gather(*self._readers.values(), return_exceptions=True)

    async def _read(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        def write(data: bytes) -> None:
            if not writer.is_closing():
                writer.write(data)
                for tap in self._gateway.taps:
                    tap.sent(sender.peer, data)

        sender = self.sender(peer_of("nbbo", writer), write)
        with suppress(OSError):
            while not sender.lost and (data := await reader.read(READ_BYTES)):
                await self.send(sender, data)
                # A sender that does not read its acknowledgments is not read either.
                await writer.drain()
        sender.close()
        writer.close()
        del self._readers[writer]
