"""Servers on one machine have their own destinations."""

import asyncio
import socket

import pytest

from slidegate import config as configs
from slidegate.cli.book_watching import _configured
from slidegate.config.pitch import DEFAULT_DESTINATIONS
from slidegate.net.addresses import COMPLEX
from tests.feeds.pitch.live import feed_server, subscriber_of
from tests.server.running import SERIES, client_of, market

LEFT_OUT = {"destination": None, "complex": {"gap_listen": 0, "spin_listen": 0}}


@pytest.fixture(autouse=True)
def defaults(monkeypatch):
    """Ports of the test's own, so that it meets no other server."""
    with socket.create_server(("127.0.0.1", 0)) as one, socket.create_server(("127.0.0.1", 0)) as other:
        for prefix, each in (("", one), (COMPLEX, other)):
            monkeypatch.setitem(DEFAULT_DESTINATIONS, prefix, f"127.0.0.1:{each.getsockname()[1]}")
    return list(DEFAULT_DESTINATIONS.values())


def lines(server):
    return [address for name, address in server.addresses.items() if "pitch" in name]


@pytest.mark.parametrize("venue", ["bzx-options", "c1-options"])
def test_the_built_in_market_leaves_both_destinations_to_the_server(venue):
    assert [feed.destinations() for feed in configs.builtin(venue).pitch.feeds().values()] == [{}, {}]


async def test_the_first_server_has_the_defaults_until_it_stops_and_the_second_has_its_own(defaults):
    async with feed_server(**LEFT_OUT) as first, feed_server(**LEFT_OUT) as second:
        assert lines(first) == defaults
        assert len({*lines(first), *lines(second)}) == 4
        async with subscriber_of(first) as one, subscriber_of(second) as other, client_of(second) as firm:
            await firm.new_order(SERIES, "buy", 5, "1.00")
            await firm.receive_all()
            await other.catch_up()
            await one.catch_up()
            assert [len(each.book(SERIES).bids) for each in (one, other)] == [0, 1]
    async with feed_server(**LEFT_OUT) as third:
        assert lines(third) == defaults


async def test_port_0_is_a_free_port_on_every_line(defaults):
    free = {"destination": "127.0.0.1:0", "destination_b": "127.0.0.1:0"}
    async with feed_server(**free, unit=[{"unit": 2} | free], complex=LEFT_OUT["complex"] | free) as server:
        assert len({*lines(server)} - {*defaults, "127.0.0.1:0"}) == 6


async def test_a_default_that_a_config_names_is_always_used_and_others_keep_off_it(defaults):
    async with (
        feed_server(destination=defaults[0]) as first,
        feed_server(destination=defaults[0]) as second,
        feed_server(destination=None) as third,
    ):
        assert lines(first) == lines(second) == defaults[:1] != lines(third)


async def test_book_listens_on_the_default_only_if_its_own_server_has_it(defaults):
    async with feed_server(destination=None) as first, feed_server(destination=None) as second:
        for server, expected in ((first, defaults[0]), (second, None)):
            config = market(pitch={"spin_listen": int(server.addresses["spin:1"].rpartition(":")[2])})
            assert (await asyncio.to_thread(_configured, config, config.pitch)).get("pitch") == expected
