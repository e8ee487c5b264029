"""A server's listening sockets, by name."""

import asyncio
import errno
from collections.abc import Awaitable, Callable
from functools import partial
from typing import Final

from slidegate.inputs.errors import InputError
from slidegate.net.addresses import DEFAULT_PORTS
from slidegate.net.idle import keep_alive
from slidegate.net.taps import address_of

BACKLOG: Final = 1024


class Listeners:
    def __init__(self, host: str) -> None:
        self.addresses: dict[str, str] = {}
        self._host = host
        self._open: list[asyncio.Server] = []

    async def serve(self, name: str, wanted: int | None, protocol: Callable[[], asyncio.BaseProtocol]) -> None:
        await self.open(name, wanted, partial(asyncio.get_running_loop().create_server, protocol))

    async def open(self, name: str, wanted: int | None, start: Callable[..., Awaitable[asyncio.Server]]) -> None:
        """Opens a listener with `start(host, port)`. With no port wanted: its default, or else a free one."""
        host = self._host
        try:
            try:
                listener = await start(host, DEFAULT_PORTS.get(name, 0) if wanted is None else wanted, backlog=BACKLOG)
                # Two servers that start together can both bind. uvloop then closes the loser, and raises nothing.
                if not all(listener.sockets):
                    raise OSError(errno.EADDRINUSE, "address already in use")
            except OSError as error:
                if wanted is not None or error.errno != errno.EADDRINUSE:
                    raise
                listener = await start(host, 0, backlog=BACKLOG)
        except (OSError, UnicodeError) as error:
            raise InputError(f"cannot listen for {name} on {host}, TCP port {wanted or 'any'}: {error}") from None
        self._open.append(listener)
        for each in listener.sockets:
            keep_alive(each)
        self.addresses[name] = address_of(listener.sockets[0].getsockname())

    def close(self) -> None:
        for listener in self._open:
            listener.close()
