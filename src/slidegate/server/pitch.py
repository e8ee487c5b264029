"""Starts and stops the feed with the server."""

import asyncio
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from slidegate.exchange.observers import Observer
from slidegate.feeds.pitch.claims import Claims
from slidegate.feeds.pitch.encoding import Encoder
from slidegate.feeds.pitch.feed import TICKS_A_SECOND, Feed
from slidegate.feeds.pitch.lines import Faults
from slidegate.feeds.pitch.publisher import open_feeds, tell_date
from slidegate.feeds.pitch.sessions import Recovery, Session
from slidegate.feeds.pitch.udp import Sockets
from slidegate.feeds.pitch.unit_feed import UnitFeed
from slidegate.inputs.errors import InputError
from slidegate.net.addresses import COMPLEX
from slidegate.server.server import Server
from slidegate.wire.pitch import dialect_for

_FEED_NAME = re.compile(f"({COMPLEX})?(pitch|gap|spin)")


@dataclass(frozen=True)
class Pitch:
    """What the service leaves in `server.parts["pitch"]`. The simple feed comes first."""

    feeds: list[Feed]
    sockets: Sockets
    recoveries: list[Recovery]


class _Renewal(Observer):
    def __init__(self, recoveries: list[Recovery]) -> None:
        self._recoveries = recoveries

    def reset(self) -> None:
        for recovery in self._recoveries:
            recovery.gaps.renew()
            recovery.feed.set_faults(Faults())


async def start(server: Server) -> None:
    """Start it after whatever restores or stores the books, and after the recorder."""
    config, exchange, venue = server.config.pitch, server.exchange, server.exchange.venue
    if config is None:
        return
    if config.complex is not None and venue.market != "options":
        raise InputError(f"pitch.complex: {venue.name} has no complex orders")
    claims = Claims(config)
    server.stack.callback(claims.close)
    config = claims.settle()
    sockets = Sockets(config, server.gateway.taps)
    server.stack.callback(sockets.close)
    dialects = [dialect_for("complex" if prefix == COMPLEX else venue.market) for prefix in config.feeds()]
    feeds = [Feed(config, Encoder(dialect, venue), len(exchange.units), sockets.reach) for dialect in dialects]
    recoveries = [Recovery(server.gateway, feed, config.logins) for feed in feeds]
    server.parts["pitch"] = Pitch(feeds, sockets, recoveries)
    open_feeds(exchange, feeds)
    exchange.observers.append(_Renewal(recoveries))

    def stop() -> None:
        for recovery in recoveries:
            if not exchange.failed:
                recovery.feed.end(exchange.clock.read())
            recovery.close()

    server.stack.callback(stop)
    for recovery, (prefix, table) in zip(recoveries, config.feeds().items(), strict=True):
        server.addresses |= {prefix + name: address for name, address in table.destinations().items()}
        units: list[UnitFeed | None] = [None, *recovery.feed.units.values()]
        for unit, (name, ports) in zip(units, table.listeners(prefix, len(exchange.units)).items(), strict=True):
            await _listen(server, prefix + name, *ports, partial(Session, recovery, unit))
    await claims.answer({name: each for name, each in server.addresses.items() if _FEED_NAME.match(name)})
    server.tasks.spawn(_keep_time(recoveries), "PITCH timers")


async def _listen(server: Server, name: str, wanted: int | None, default: int, session: Callable[[], Session]) -> None:
    try:
        await server.listeners.serve(name, default if wanted is None else wanted, session)
    except InputError:
        if wanted is not None:
            raise
        await server.listeners.serve(name, 0, session)


async def _keep_time(recoveries: list[Recovery]) -> None:
    """Counts ticks, not time, so that a stall of our own is not taken for a client's silence."""
    while True:
        await asyncio.sleep(1 / TICKS_A_SECOND)
        for recovery in recoveries:
            tell_date(recovery.exchange, recovery.feed)
            recovery.feed.tick()
            for session in list(recovery.sessions):
                session.tick()
