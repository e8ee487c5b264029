"""One TCP connection that carries frames, with every way that it can end turned into a `ClientError`."""

import asyncio
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from typing import Final, Self

from slidegate.client import real_time
from slidegate.client.errors import Disconnected, TimedOut
from slidegate.client.replies import Reply, decode
from slidegate.wire.boe2.dialect import Dialect
from slidegate.wire.errors import WireError
from slidegate.wire.frames.framing import BOE2_HEADER, BOE3_HEADER, Framer

READ_BYTES: Final = 64 * 1024


@asynccontextmanager
async def within(timeout_s: float, awaited: Callable[[], str]) -> AsyncIterator[None]:
    try:
        async with real_time.timeout(timeout_s):
            yield
    except TimedOut:
        raise
    except TimeoutError:
        raise TimedOut(f"waited {timeout_s:g} s for {awaited()}") from None


def split_address(address: str) -> tuple[str, int]:
    host, _, port = address.rpartition(":")
    if not (host and port.isdecimal() and 0 < int(port) < 65536):
        raise ValueError(f'{address!r} is not HOST:PORT, such as "127.0.0.1:17001"')
    return host.strip("[]"), int(port)


class Channel:
    def __init__(self, dialect: Dialect, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        self._dialect = dialect
        self._reader = reader
        self._writer = writer
        self._framer = Framer(dialect.header)

    @classmethod
    async def open(cls, dialect: Dialect, address: str, timeout_s: float) -> Self:
        async with within(timeout_s, lambda: f"a connection to {address}"):
            try:
                return cls(dialect, *await asyncio.open_connection(*split_address(address)))
            except OSError as error:
                raise Disconnected(None, f"cannot connect to {address}: {error}") from None

    async def read(self) -> Reply:
        try:
            while (frame := self._framer.next_frame()) is None:
                data = await self._reader.read(READ_BYTES)
                if not data:
                    raise Disconnected(None, "the exchange closed the connection")
                self._framer.feed(data)
            return decode(self._dialect, frame)
        except OSError as error:
            raise Disconnected(None, f"the connection was lost: {error}") from None
        except WireError as error:
            raise Disconnected(
                None, self._other_version() or f"the exchange sent what is not {self._spoken()}: {error}"
            ) from None

    def _spoken(self) -> str:
        return "BOE 3" if self._dialect.header is BOE3_HEADER else f"{self._dialect.market} BOE"

    def _other_version(self) -> str:
        other = BOE2_HEADER if self._dialect.header is BOE3_HEADER else BOE3_HEADER
        if self._framer.rest()[:1] != other.start[:1]:
            return ""
        return f"the exchange answered in BOE {other.version}: check the address and the client's protocol"

    def write(self, frame: bytes) -> None:
        """On a lost connection this does nothing: `read` tells of the loss, after all that came before it."""
        if not self._writer.is_closing():
            self._writer.write(frame)

    async def drain(self, timeout_s: float) -> None:
        if not self._writer.is_closing() and self._writer.transport.get_write_buffer_size():
            async with within(timeout_s, lambda: "the exchange to read what was sent"):
                with suppress(OSError):
                    await self._writer.drain()

    async def close(self) -> None:
        self._writer.transport.abort()
        # Everyone who closes waits on one future, which must outlive the cancelling of any of them.
        await asyncio.shield(self._closed())

    async def _closed(self) -> None:
        with suppress(OSError):
            await self._writer.wait_closed()
