import asyncio
import logging

import pytest

from slidegate.client import Disconnected, LoginRefused
from slidegate.exchange.observers import Observer
from slidegate.wire.boe2 import dialect_for
from tests.server.running import PATIENCE_S, SERIES, Raw, client_of, feed_of, names, server_for

OPTIONS = dialect_for("options")


class Broken(Observer):
    def applied(self, trading_class, command, events, now_ns):
        raise RuntimeError("broken")


async def by_order(server, client):
    await client.new_order(SERIES, "buy", 1, "1.00")


async def by_quote_update(server, client):
    await client.quote_update([(SERIES, "buy", 1, "1.00")])


async def by_feed(server, client):
    async with feed_of(server) as feed:
        with pytest.raises(Disconnected):
            await feed.quote(SERIES, "1.00", "1.01")


@pytest.mark.parametrize("provoke", [by_order, by_quote_update, by_feed])
async def test_an_engine_that_raises_stops_the_server_before_any_reply(provoke):
    server = await server_for().__aenter__()
    async with client_of(server, "MMKA") as client:
        server.exchange.observers.append(Broken())
        provoking = asyncio.create_task(provoke(server, client))
        await asyncio.wait_for(server.stopped(), PATIENCE_S)
        with pytest.raises(RuntimeError, match="broken"):
            await server.__aexit__()
        await provoking
        with pytest.raises(Disconnected) as ended:
            await client.receive()
    assert ended.value.reason is None


@pytest.mark.parametrize(
    ("garbage", "cause"),
    [
        (b"GET / HTTP/1.1\r\n\r\n", "Bad StartOfMessage: 0x47"),
        (b"\xba\xba\x02\0\0\0", "MessageLength 2 is shorter"),
        (b"\xba\xba\x08\0\xfe\0\0\0\0\0", "Unknown inbound MessageType 0xFE"),
        (b"\xba\xba\x0a\0\x38\0\1\0\0\0ab", "New Order is truncated"),
        (b"\xff" * 1_000_000, "Bad StartOfMessage: 0xFF"),
    ],
    ids=["start", "length", "type", "truncated", "megabyte"],
)
async def test_garbage_ends_its_own_session_and_the_others_trade_on(garbage, cause):
    async with server_for() as server, client_of(server, "FRMB") as seller, client_of(server, "MMKA") as maker:
        await seller.new_order(SERIES, "sell", 1, "1.00")
        await seller.receive()
        async with Raw(server.addresses["boe"], OPTIONS) as bad:
            await bad.log_in()
            bad.writer.write(garbage)
            logout = await bad.read()
            assert await bad.read() is None
        await maker.quote_update([(SERIES, "buy", 1, "1.00")])
        assert (await seller.receive()).name == "Order Execution"
    assert (logout["message"], logout["LogoutReason"]) == ("Logout", "!")
    assert cause in logout["LogoutReasonText"]


async def test_a_dropped_connection_cancels_its_orders():
    async with server_for() as server:
        async with client_of(server) as first:
            await first.new_order(SERIES, "buy", 1, "1.00")
            await first.receive()
            [connection] = server.connections.open
            await first.disconnect()
        await asyncio.wait_for(connection.gone.wait(), PATIENCE_S)
        async with client_of(server, last_seen=first.last_seen) as second:
            assert names(second.replayed) == ["Order Cancelled"]


async def test_each_login_logout_and_violation_is_one_line_without_a_password(caplog):
    caplog.set_level(logging.DEBUG, "slidegate")
    async with server_for() as server:
        with pytest.raises(LoginRefused):
            await client_of(server, password="hunter2").__aenter__()
        with pytest.raises(LoginRefused):
            await client_of(server, username="A\nB").__aenter__()
        async with client_of(server):
            pass
        async with client_of(server, "FRMB") as client:
            await client.send("Client Heartbeat", sequence=1)
            with pytest.raises(Disconnected):
                await client.receive()
    lines = [record.getMessage() for record in caplog.records if record.name == "slidegate"]
    expected = [
        ("FRMA:0001 from 127.0.0.1:", "login refused (N)"),
        ("A\\nB:0001 from 127.0.0.1:", "login refused (N)"),
        ("FRMA:0001", "logged in from 127.0.0.1:"),
        ("FRMA:0001", "logged out (U)"),
        ("FRMB:0002", "logged in from 127.0.0.1:"),
        ("FRMB:0002", "protocol violation: Client Heartbeat must have SequenceNumber 0"),
    ]
    for line, (who, what) in zip(lines, expected, strict=True):
        assert line.startswith(who)
        assert what in line
    assert "hunter2" not in caplog.text
    assert "secret" not in caplog.text
