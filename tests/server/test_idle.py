"""The limits count ticks, so these tests give the ticks themselves."""

import asyncio
import socket
from contextlib import suppress

import pytest

from slidegate.control import service
from slidegate.feeds.away import listener
from slidegate.server import Server
from slidegate.wire.away import FEED
from tests.server.running import PATIENCE_S, SERIES, Raw, feed_of, market, server_for

QUOTE = FEED.encode("Away Quote", Symbol=SERIES)


async def ticks_until_closed(raw, tick):
    async def closed():
        with suppress(ConnectionError):
            await raw.reader.read()

    ending, ticks = asyncio.create_task(closed()), 0
    async with asyncio.timeout(PATIENCE_S):
        while not ending.done():
            tick()
            ticks += 1
            await asyncio.sleep(0)
    return ticks


@pytest.mark.parametrize(
    "sent", [b"", b"GET /health HTTP/1.1\r\nHo", b"GET /health HTTP/1.1\r\nHost: elsewhere\r\n\r\nGET /hea"]
)
async def test_a_control_connection_without_a_whole_request_is_closed(sent):
    async with Server(market(), services=[service.start]) as server, Raw(server.addresses["control"], None) as raw:
        raw.writer.write(sent)
        assert await ticks_until_closed(raw, server.parts["control-idle"].tick) >= service.REQUEST_WAIT_S


async def test_a_control_request_that_is_being_answered_is_left_alone():
    async with Server(market(), services=[service.start]) as server, Raw(server.addresses["control"], None) as raw:
        raw.writer.write(
            b"POST /reset HTTP/1.1\r\nHost: localhost\r\nExpect: 100-continue\r\nContent-Length: 2\r\n\r\n"
        )
        assert b"100 Continue" in await raw.reader.readuntil(b"\r\n\r\n")
        for _ in range(10 * service.REQUEST_WAIT_S):
            server.parts["control-idle"].tick()
        raw.writer.write(b"{}")
        assert b"200 OK" in await raw.reader.readline()


@pytest.mark.parametrize(
    ("sent", "why"),
    [(b"", "no message within 300"), (QUOTE[:9], "incomplete for 30"), (QUOTE + QUOTE[:9], "incomplete for 30")],
)
async def test_an_away_sender_that_is_silent_or_stalled_is_closed_and_a_quiet_one_is_not(sent, why, caplog):
    async with server_for() as server, feed_of(server) as quiet, Raw(server.addresses["nbbo"], FEED) as raw:
        await quiet.quote(SERIES, "1.00", "1.05")
        raw.writer.write(sent)
        assert await ticks_until_closed(raw, server.away.tick) >= listener.STALL_WAIT_S
        await quiet.quote(SERIES, "1.00", "1.10")
    assert caplog.text.count("disconnected") == caplog.text.count(why) == 1


async def test_the_oldest_of_too_many_silent_away_connections_goes(monkeypatch, caplog):
    monkeypatch.setattr(listener, "MAX_SILENT_CONNECTIONS", 1)
    async with server_for() as server, Raw(server.addresses["nbbo"], FEED) as oldest, feed_of(server) as newer:
        await ticks_until_closed(oldest, server.away.tick)
        await newer.quote(SERIES, "1.00", "1.05")
    assert "is the oldest" in caplog.text


async def test_accepted_connections_have_keepalive():
    async with server_for() as server, Raw(server.addresses["boe"], server.gateway.dialect) as raw:
        await raw.log_in()
        [connection] = server.connections.open
        assert connection._transport.get_extra_info("socket").getsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE)
