import asyncio
from contextlib import asynccontextmanager
from decimal import Decimal

import pytest

from slidegate.client import ClientError, Disconnected, LoginRefused, OrderClient, TimedOut, session
from slidegate.wire.boe2 import dialect_for
from slidegate.wire.frames.framing import Framer
from tests.server.running import SERIES, client_of, feed_of, names, server_for

OPTIONS = dialect_for("options")
LOGIN = {"venue": "bzx-options", "session_sub_id": "0001", "username": "FRMA", "password": "secret"}
WELCOME = OPTIONS.encode("Login Response", LoginResponseStatus="A") + OPTIONS.encode("Replay Complete")
KEEPS_ORDERS = {"cancel_on_disconnect": "none"}


@asynccontextmanager
async def scripted(answer, hang_up=False):
    """An exchange that only sends `answer`. Yields its address, and a queue of what it hears."""
    heard = asyncio.Queue()

    class Script(asyncio.Protocol):
        def connection_made(self, transport):
            self.transport, self.framer = transport, Framer()

        def data_received(self, data):
            self.framer.feed(data)
            while frame := self.framer.next_frame():
                heard.put_nowait(message := OPTIONS.decode(frame))
                if message["message"] == "Login Request":
                    self.transport.write(answer)
                if hang_up or message["message"] == "Logout Request":
                    self.transport.close()

    async with await asyncio.get_running_loop().create_server(Script, "127.0.0.1", 0) as listener:
        yield f"127.0.0.1:{listener.sockets[0].getsockname()[1]}", heard


async def test_a_refused_login_has_status_and_text():
    async with server_for() as server:
        with pytest.raises(LoginRefused, match=r"login refused \(N\)") as refused:
            await client_of(server, password="wrong").__aenter__()
    assert (refused.value.status, refused.value.text) == ("N", "Wrong username or password")


async def test_returns_replace_the_default_fields_of_the_messages_they_name():
    async with server_for() as server, client_of(server, returns={"Order Acknowledgment": ["EchoText"]}) as client:
        await client.cancel(await client.new_order(SERIES, "buy", 1, "1.00", EchoText="hello"))
        acknowledged, cancelled = await client.receive_all()
    assert list(acknowledged.fields) == ["TransactionTime", "ClOrdID", "OrderID", "EchoText"]
    assert (acknowledged["EchoText"], cancelled["Symbol"]) == ("hello", SERIES)
    assert "Symbol" not in acknowledged
    with pytest.raises(KeyError, match="Order Acknowledgment has no Symbol; it has TransactionTime"):
        acknowledged["Symbol"]


async def test_a_reconnection_replays_what_was_missed_and_goes_on_with_the_sequence():
    async with server_for(first_port=KEEPS_ORDERS) as server, client_of(server, "FRMB") as seller:
        async with client_of(server) as first:
            order = await first.new_order(SERIES, "buy", 10, "1.00")
        await seller.new_order(SERIES, "sell", 4, "1.00")
        await seller.receive_all()
        async with client_of(server, last_seen=first.last_seen) as second:
            await second.cancel(order)
            assert (await second.receive()).name == "Order Cancelled"
        async with client_of(server, last_seen={}) as everything:
            pass
        async with client_of(server) as nothing:
            pass
    assert [(reply.name, reply.sequence) for reply in second.replayed] == [("Order Execution", 2)]
    assert names(everything.replayed) == ["Order Acknowledgment", "Order Execution", "Order Cancelled"]
    assert nothing.replayed == []
    assert second.last_seen == nothing.last_seen == {1: 3, 2: 0}


async def test_receive_takes_the_match_and_leaves_the_rest_in_order():
    async with server_for() as server, client_of(server) as client:
        ids = [await client.new_order(SERIES, "buy", 1, price) for price in ("1.00", "1.10", "1.20")]
        assert (await client.receive("Order Rejected", "Order Acknowledgment", Price="1.1"))["ClOrdID"] == ids[1]
        assert [reply["ClOrdID"] for reply in await client.receive_all()] == [ids[0], ids[2]]


async def test_tasks_may_wait_at_once():
    async with server_for() as server, client_of(server) as client:
        waiting = asyncio.gather(*(client.receive(ClOrdID=name) for name in "ba"))
        await asyncio.gather(*(client.new_order(SERIES, "buy", 1, "1.00", ClOrdID=name) for name in "ab"))
        assert [reply.sequence for reply in await waiting] == [2, 1]
        assert await asyncio.gather(client.receive_all(), client.receive_all()) == [[], []]


async def test_receive_all_has_what_a_feed_message_caused():
    async with server_for() as server, client_of(server) as client, feed_of(server) as feed:
        await feed.quote(SERIES, "1.00", "1.01")
        await client.new_order(SERIES, "buy", 1, "1.01", RoutingInst="B")
        assert [reply["DisplayPrice"] for reply in await client.receive_all()] == [Decimal("1.00")]
        await feed.quote(SERIES, "1.00", "1.02")
        assert [reply["DisplayPrice"] for reply in await client.receive_all()] == [Decimal("1.01")]


async def test_a_time_out_says_what_was_awaited_and_what_came_instead():
    async with server_for() as server, client_of(server) as client:
        await client.new_order("NOSUCH", "buy", 1, "1.00", ClOrdID="a")
        await client.new_order(SERIES, "buy", 1, "1.00", ClOrdID="b")
        await client.receive(ClOrdID="b")
        with pytest.raises(TimedOut, match=r"0.01 s for Order Acknowledgment\(ClOrdID='a'\); 1 unread.*Order Rejected"):
            await client.receive("Order Acknowledgment", ClOrdID="a", timeout_s=0.01)
        with pytest.raises(ValueError, match="no options reply is named 'Order Ack'"):
            await client.receive("Order Ack")


async def test_a_receive_all_that_times_out_loses_nothing(monkeypatch):
    cancels = b"".join(OPTIONS.encode("Order Cancelled", number, unit=1) for number in (1, 2))
    async with scripted(WELCOME + cancels) as (address, _), OrderClient(address, **LOGIN) as client:
        # Only this wait is short: the login must not be hurried.
        with monkeypatch.context() as patch:
            patch.setattr(client, "_timeout_s", 0.05)
            with pytest.raises(TimedOut, match="receive_all"):
                await client.receive_all()
        assert [(await client.receive()).sequence for _ in range(2)] == [1, 2]


async def test_a_full_inbox_stops_reading_and_loses_nothing():
    async with server_for() as server, client_of(server, max_unread=3) as client:
        ids = [await client.new_order(SERIES, "buy", 1, "1.00") for _ in range(10)]
        with pytest.raises(ClientError, match="max_unread is 3"):
            await client.receive(ClOrdID=ids[-1])
        assert client.last_seen[1] == 3
        assert [reply["ClOrdID"] for reply in await client.receive_all()] == ids
        await client.logout()
        with pytest.raises(ClientError, match="the replay is longer than max_unread"):
            await client_of(server, last_seen={}, max_unread=3).__aenter__()


async def test_a_logout_by_the_exchange_is_raised_after_the_replies_before_it():
    async with server_for() as server, client_of(server) as client:
        await client.new_order(SERIES, "buy", 1, "1.00")
        await client.send("Cancel Order", sequence=1, OrigClOrdID="a")
        assert (await client.receive()).name == "Order Acknowledgment"
        with pytest.raises(Disconnected) as ended:
            await client.receive()
        assert (ended.value.reason, ended.value.text) == ("!", "SequenceNumber 1 is not above 1")
        with pytest.raises(Disconnected, match=r"logged out \(!\)"):
            await client.cancel("a")


async def test_replies_before_a_logout_can_be_received_after_it():
    async with server_for() as server, client_of(server) as client:
        await client.new_order(SERIES, "buy", 1, "1.00")
        await client.logout()
        assert (await client.receive()).name == "Order Acknowledgment"
        with pytest.raises(Disconnected, match=r"logged out \(U\)"):
            await client.receive()


@pytest.mark.parametrize(
    ("after", "text"), [(b"", "the exchange closed the connection"), (b"HTTP", "not options BOE: Bad StartOfMessage")]
)
async def test_a_lost_connection_has_no_reason(after, text):
    async with scripted(WELCOME + after, hang_up=True) as (address, _), OrderClient(address, **LOGIN) as client:
        with pytest.raises(Disconnected, match=text) as ended:
            await client.receive()
    assert ended.value.reason is None


async def test_an_idle_client_sends_heartbeats(monkeypatch):
    monkeypatch.setattr(session, "HEARTBEAT_S", 0.01)
    async with scripted(WELCOME) as (address, heard), OrderClient(address, **LOGIN), asyncio.timeout(30):
        assert [(await heard.get())["message"] for _ in range(3)] == ["Login Request", *["Client Heartbeat"] * 2]


async def test_a_silent_exchange_times_the_login_out():
    async with scripted(b"") as (address, _):
        with pytest.raises(TimedOut, match="a Login Response"):
            await OrderClient(address, timeout_s=1, **LOGIN).__aenter__()


async def test_a_stopped_server_cannot_be_connected_to():
    async with server_for() as server:
        client = client_of(server)
    with pytest.raises(ClientError, match="not connected"):
        await client.receive()
    with pytest.raises(Disconnected, match=f"cannot connect to {server.addresses['boe']}"):
        await client.__aenter__()


@pytest.mark.parametrize(
    ("address", "options", "text"),
    [
        ("127.0.0.1", {}, "is not HOST:PORT"),
        ("127.0.0.1:1", {"venue": "bzx"}, "unknown venue 'bzx': use one of bzx-options"),
        ("127.0.0.1:1", {"returns": {"New Order": []}}, "'New Order' is not a reply"),
        ("127.0.0.1:1", {"returns": {"Order Modified": ["Colour"]}}, "no optional field Colour"),
        ("127.0.0.1:1", {"password": "much-too-long"}, "^Password is longer than 10 bytes$"),
    ],
)
def test_a_bad_argument_is_named_before_any_connection(address, options, text):
    with pytest.raises(ValueError, match=text):
        OrderClient(address, **{**LOGIN, **options})
