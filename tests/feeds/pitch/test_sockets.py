"""The feed, its gap and spin servers and the subscriber, over loopback."""

import asyncio
import errno
import socket
import subprocess
import sys
from contextlib import asynccontextmanager
from pathlib import Path
from random import Random

import pytest

from slidegate.client import ClientError, Disconnected, LoginRefused
from slidegate.client.channel import split_address
from slidegate.client.pitch.session import logged_in, login_message
from slidegate.feeds.pitch.lines import Faults
from slidegate.feeds.pitch.sessions import SILENT_TICKS
from slidegate.inputs.errors import InputError
from slidegate.net.taps import Tap
from slidegate.server import Server
from slidegate.server.pitch import start
from slidegate.wire.pitch.framing import Framer, block, messages_in
from slidegate.wire.pitch.layouts import OPTIONS
from tests.feeds.pitch.live import LOGIN, agree, feed_server, free_destination, subscriber_of, trade, udp_socket
from tests.server.running import PATIENCE_S, SERIES, client_of, market

LOG_IN = login_message(**LOGIN)


@asynccontextmanager
async def connected(address):
    reader, writer = await asyncio.open_connection(*split_address(address))
    try:
        async with asyncio.timeout(PATIENCE_S):
            yield reader, writer
    finally:
        writer.transport.abort()


def published(stream):
    framer = Framer()
    framer.feed(stream)
    return [OPTIONS.decode(each) for whole in iter(framer.next_block, None) for each in messages_in(whole)]


@pytest.mark.parametrize("venue", ["bzx-options", "edgx-equities"])
async def test_an_early_and_a_late_subscriber_keep_the_book_through_a_bad_network(venue):
    random = Random(1)
    async with feed_server(venue, gap_destination=free_destination()) as server, client_of(server) as firm:
        feed = server.parts["pitch"].feeds[0]
        feed.set_faults(Faults(0.05, 0.05, 0.05, 1, ("pitch", "pitch-gap")))
        for _ in range(2):
            await trade(server, firm, random, 40)
            async with subscriber_of(server) as subscriber:
                await trade(server, firm, random, 120)
                await agree(server, subscriber)
        assert feed.units[1].lines[0].lost > 0
        assert server.parts["pitch"].recoveries[0].gaps._used


async def test_the_complex_feed_has_its_own_lines_servers_and_subscriber():
    table = {"destination": free_destination(), "gap_listen": 0, "spin_listen": 0}
    async with feed_server("c2-options", complex=table) as server, client_of(server) as firm:
        legs = [
            {"LegSymbol": symbol, "LegRatioQty": 1, "LegSide": side}
            for symbol, side in ((SERIES, "1"), ("000003", "2"))
        ]
        await firm.send("New Complex Instrument", ClOrdID="i1", Legs=legs)
        symbol = (await firm.receive("Complex Instrument Accepted"))["Symbol"]
        async with subscriber_of(server) as simple, subscriber_of(server, complex_feed=True) as subscriber:
            server.parts["pitch"].feeds[1].set_faults(Faults(loss=0.5))
            for cents in range(10):
                order = {"ClOrdID": f"o{cents}", "Side": "1", "OrderQty": 1, "Price": f"-0.0{cents}", "Capacity": "F"}
                await firm.send("New Complex Order", **order, Symbol=symbol, Legs=[{"LegPositionEffect": "O"}] * 2)
                await firm.receive("Order Acknowledgment")
            await subscriber.catch_up()
            book = subscriber.book(symbol)
            assert (book.legs, [order.price * -100 for order in book.bids]) == (
                ((SERIES, 1), ("000003", -1)),
                [*range(10)],
            )
            await agree(server, simple)


async def test_a_venue_without_complex_orders_has_no_complex_feed():
    with pytest.raises(InputError, match="bzx-equities has no complex orders"):
        await feed_server("bzx-equities", complex={"destination": free_destination()}).__aenter__()


async def test_a_disabled_port_is_no_login():
    config = market(first_port={"enabled": False}, pitch=feed_server().config.pitch)
    async with Server(config, services=[start]) as server:
        with pytest.raises(LoginRefused):
            await subscriber_of(server).__aenter__()


async def test_the_b_feed_alone_is_enough():
    async with feed_server(destination_b=free_destination()) as server, client_of(server) as firm:
        server.parts["pitch"].feeds[0].set_faults(Faults(loss=1, lines=("pitch", "pitch-gap")))
        async with subscriber_of(server) as subscriber:
            await firm.new_order(SERIES, "buy", 5, "1.00")
            await asyncio.wait_for(subscriber.changed(), PATIENCE_S)
            assert [order.quantity for order in subscriber.book("XYZ 300118C00050000").bids] == [5]
            assert not server.parts["pitch"].recoveries[0].gaps._used


@pytest.mark.parametrize("faults", [Faults(loss=1, refuse_gaps="D"), Faults(loss=1, lines=("pitch", "pitch-gap"))])
async def test_the_subscriber_spins_when_gap_requests_bring_nothing(faults):
    async with feed_server() as server, client_of(server) as firm, subscriber_of(server) as subscriber:
        server.parts["pitch"].feeds[0].set_faults(faults)
        await trade(server, firm, Random(2), 20)
        await agree(server, subscriber)


async def test_a_spin_of_many_orders_arrives_whole():
    async with feed_server() as server, client_of(server) as firm:
        for number in range(1_200):
            await firm.new_order(SERIES, "buy", 1 + number, "1.00")
        await firm.receive_all()
        async with subscriber_of(server) as subscriber:
            assert [order.quantity for order in subscriber.book(SERIES).bids] == list(range(1, 1_201))


async def test_the_subscriber_follows_a_reset_ignores_noise_and_says_when_the_exchange_has_gone():
    server = await feed_server().__aenter__()
    async with subscriber_of(server) as subscriber:
        async with client_of(server) as firm:
            await trade(server, firm, Random(3), 10)
        with udp_socket() as noise:
            noise.sendto(b"not PITCH", split_address(server.addresses["pitch"]))
        server.reset()
        await agree(server, subscriber)
        await subscriber.changed()
        await server.__aexit__()
        with pytest.raises(Disconnected, match="gap proxy"):  # noqa: PT012
            while True:
                await subscriber.changed()
    with pytest.raises(ValueError, match="no symbol 'NOPE'"):
        subscriber.book("NOPE")


async def test_a_unicast_port_that_is_taken_is_named():
    with udp_socket() as own:
        address = f"127.0.0.1:{own.getsockname()[1]}"
        async with feed_server(destination=address) as server:
            with pytest.raises(ClientError, match=f"cannot listen for the feed on {address}"):
                await subscriber_of(server).__aenter__()


async def test_each_unit_goes_to_its_own_destination_and_ends_with_end_of_session():
    with udp_socket() as first, udp_socket() as second:
        one, two = (f"127.0.0.1:{each.getsockname()[1]}" for each in (first, second))
        async with feed_server(destination=one, unit=[{"unit": 2, "destination": two}]) as server:
            assert (server.addresses["pitch"], server.addresses["pitch:2"]) == (one, two)
        for unit, own in enumerate((first, second), 1):
            datagrams = [own.recv(2_000)]
            while "End of Session" not in str(published(datagrams[-1])):
                datagrams.append(own.recv(2_000))
            assert {each[3] for each in datagrams} == {unit}


async def test_a_full_socket_buffer_loses_datagrams_but_no_orders(monkeypatch, caplog):
    def full(*_):
        raise BlockingIOError(errno.EAGAIN, "the buffer is full")

    async with feed_server() as server, client_of(server) as firm, subscriber_of(server) as subscriber:
        with monkeypatch.context() as patch:
            patch.setattr(socket.socket, "sendto", full)
            await trade(server, firm, Random(4), 10)
        assert server.parts["pitch"].sockets.unsent > 1
        assert caplog.text.count("the buffer is full") == 1
        await agree(server, subscriber)


@pytest.mark.parametrize("service", ["gap", "spin:1"])
async def test_logins_are_refused_by_cause(service, caplog):
    async with feed_server() as server, logged_in("", server.addresses[service], LOG_IN, PATIENCE_S):
        for change, status in [
            ({"password": "wr0ng"}, "N"),
            ({"username": "WHO"}, "N"),
            ({"session_sub_id": "9"}, "S"),
            ({}, "B"),
        ]:
            async with connected(server.addresses[service]) as (reader, writer):
                writer.write(block(0, 0, [login_message(**LOGIN | change)]))
                assert published(await reader.read()) == [{"message": "Login Response", "Status": status}]
    assert "wr0ng" not in caplog.text


async def test_with_logins_of_its_own_the_feed_takes_no_others():
    own = {"session_sub_id": "0007", "username": "FEED", "password": "pitch"}
    async with feed_server(login=[own]) as server:
        with pytest.raises(LoginRefused, match=r"\(N\)"):
            await subscriber_of(server).__aenter__()
        async with subscriber_of(server, **own) as subscriber:
            assert subscriber.book(SERIES).status == "T"


@pytest.mark.parametrize(
    ("service", "sent", "cause"),
    [
        ("gap", block(0, 0, [OPTIONS.encode("Gap Request")]), "must be a Login"),
        ("gap", block(0, 0, [LOG_IN, OPTIONS.encode("Spin Request")]), "not a request that a gap session"),
        ("spin:1", block(0, 0, [LOG_IN, OPTIONS.encode("Gap Request")]), "not a request that a spin session"),
        ("gap", block(0, 1, [LOG_IN]), "Hdr Sequence must be 0"),
        ("gap", block(0, 0, [b"\x03\x01X"]), "Login is truncated"),
        ("spin:1", bytes(8), "shorter than the header"),
    ],
)
async def test_a_protocol_violation_ends_the_connection_with_its_cause_logged(service, sent, cause, caplog):
    async with feed_server() as server, connected(server.addresses[service]) as (reader, writer):
        writer.write(sent)
        await reader.read()
    assert cause in caplog.text


async def test_a_silent_gap_session_gets_heartbeats_and_is_then_dropped(caplog):
    async with feed_server() as server, connected(server.addresses["gap"]) as (reader, writer):
        writer.write(block(0, 0, [LOG_IN]))
        await reader.readexactly(11)
        (session,) = server.parts["pitch"].recoveries[0].sessions
        for _ in range(SILENT_TICKS + 1):
            session.tick()
        assert await reader.read() == block(0, 0) * 10
    assert "no heartbeat for 10 s" in caplog.text


@pytest.mark.parametrize(("service", "login"), [("gap", False), ("spin:1", False), ("spin:1", True)])
async def test_any_other_idle_connection_is_dropped_too(service, login, caplog):
    async with feed_server() as server, connected(server.addresses[service]) as (reader, writer):
        if login:
            writer.write(block(0, 0, [LOG_IN]))
            await reader.readexactly(11)
        # A later connection that has been answered shows that this one has been accepted.
        sessions = server.parts["pitch"].recoveries[0].sessions
        async with logged_in("", server.addresses["spin:2"], LOG_IN, PATIENCE_S):
            (session,) = [each for each in sessions if each.listener != 2]
        for _ in range(SILENT_TICKS + 1):
            session.tick()
        await reader.read()
    assert f"no {'heartbeat' if login else 'Login'} for 10 s" in caplog.text


async def test_taps_see_datagrams_and_both_kinds_of_connection():
    seen = []

    class Notes(Tap):
        def opened(self, peer):
            seen.append(("opened", peer.service))

        def received(self, peer, data):
            seen.extend((peer.service, each["message"]) for each in published(data))

        sent = received

        def closed(self, peer, by_client):
            seen.append(("closed", peer.service))

        def published(self, source, destination, datagram):
            seen.extend((destination, each["message"]) for each in published(datagram))

    server = feed_server()
    server.gateway.taps.append(Notes())
    async with server, subscriber_of(server):
        pass
    assert {(split_address(server.addresses["pitch"]), name) for name in ("Time", "End of Session")} < set(seen)
    assert {("gap", "Login"), ("gap", "Login Response"), ("spin", "Spin Request"), ("spin", "Time")} < set(seen)
    assert [seen.count((event, "spin")) for event in ("opened", "closed")] == [2, 2]
    assert seen.count(("closed", "gap")) == 1


def test_multicast_reaches_two_subscribers_inside_a_network_namespace():
    isolated = ["unshare", "--map-root-user", "--net", "sh", "-c", 'ip link set lo up && exec "$@"', "-"]
    try:
        subprocess.run([*isolated, "true"], check=True, capture_output=True)
    except (OSError, subprocess.CalledProcessError):
        pytest.skip("cannot make a network namespace here")
    command = [*isolated, sys.executable, "-m", "tests.feeds.pitch.multicast"]
    done = subprocess.run(command, cwd=Path(__file__).parents[3], capture_output=True, text=True, timeout=60)
    assert (done.returncode, done.stdout) == (0, "both agree\n"), done.stderr
