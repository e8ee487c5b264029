"""Gives each server on a machine its own destinations.

A subscriber must be able to bind the UDP port, so a server claims it by listening on the loopback TCP port of the same
number. The system frees that however the server ends. Whoever connects there is told the feed's addresses.
"""

import asyncio
import json
import socket
from collections.abc import Mapping
from contextlib import suppress
from random import SystemRandom
from typing import Final, TypeVar, cast

from slidegate.config.pitch import DEFAULT_DESTINATIONS, LINES, LOOPBACK, FeedConfig, PitchConfig, PitchUnit
from slidegate.inputs.errors import InputError
from slidegate.net.addresses import COMPLEX

# Below the ports that systems hand out, so that none is given away before its subscriber binds it.
FREE_PORTS: Final = range(20_000, 30_000)
TRIES: Final = 200

_Feed = TypeVar("_Feed", bound=FeedConfig)
_Table = TypeVar("_Table", bound=FeedConfig | PitchUnit)


class Claims:
    def __init__(self, config: PitchConfig) -> None:
        self._config = config
        self._given = {each for feed in config.feeds().values() for each in feed.destinations().values()}
        self._held: list[socket.socket] = []
        self._servers: list[asyncio.Server] = []

    def settle(self) -> PitchConfig:
        """The config with a real port in each destination."""
        config = self._config
        complex_feed = config.complex and self._settle_feed(config.complex, COMPLEX)
        return self._settle_feed(config, "").model_copy(update={"complex": complex_feed})

    async def answer(self, addresses: Mapping[str, str]) -> None:
        # A config may name a default outright. It is used whoever holds it, but later servers keep off it.
        for destination in self._given & {*DEFAULT_DESTINATIONS.values()}:
            self._claim(_port(destination))
        text = json.dumps(addresses).encode()
        while self._held:
            self._servers.append(
                await asyncio.get_running_loop().create_server(lambda: _Answer(text), sock=self._held.pop())
            )

    def close(self) -> None:
        for server in self._servers:
            server.close()
        for held in self._held:
            held.close()

    def _settle_feed(self, feed: _Feed, prefix: str) -> _Feed:
        changes: dict[str, object] = {"units": [self._settle_lines(unit) for unit in feed.units]}
        if feed.destination is None:
            default = DEFAULT_DESTINATIONS[prefix]
            is_ours = default not in self._given and self._claim(_port(default))
            changes["destination"] = default if is_ours else self._free(LOOPBACK)
        return self._settle_lines(feed).model_copy(update=changes)

    def _settle_lines(self, table: _Table) -> _Table:
        asked = {key: getattr(table, key) or "" for key in LINES.values()}
        picked = {key: self._free(each.removesuffix(":0")) for key, each in asked.items() if each.endswith(":0")}
        return cast(_Table, table.model_copy(update=picked))

    def _free(self, host: str) -> str:
        given = {_port(each) for each in self._given}
        for port in SystemRandom().sample(FREE_PORTS, TRIES):
            if port not in given and self._claim(port):
                if _is_unbound(port):
                    return f"{host}:{port}"
                self._held.pop().close()
        raise InputError(f"pitch: found no free port from {FREE_PORTS[0]} to {FREE_PORTS[-1]}; give a destination")

    def _claim(self, port: int) -> bool:
        try:
            self._held.append(socket.create_server((LOOPBACK, port)))
        except OSError:
            return False
        return True


class _Answer(asyncio.Protocol):
    def __init__(self, text: bytes) -> None:
        self._text = text

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        cast(asyncio.Transport, transport).write(self._text)
        transport.close()


def _port(destination: str) -> int:
    return int(destination.rpartition(":")[2])


def _is_unbound(port: int) -> bool:
    with suppress(OSError), socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        probe.bind((LOOPBACK, port))
        return True
    return False
