"""A server in this process whose feed goes to a loopback port that the test chose, and clients for it."""

import socket

from slidegate.client.pitch import PitchClient
from slidegate.server import Server
from slidegate.server.pitch import start
from tests.feeds.pitch.feed_rig import displayed, subscribed
from tests.server.running import PATIENCE_S, market

LOGIN = {"session_sub_id": "0001", "username": "FRMA", "password": "secret"}


def udp_socket():
    own = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    own.bind(("127.0.0.1", 0))
    own.settimeout(PATIENCE_S)
    return own


def free_destination():
    with udp_socket() as own:
        return f"127.0.0.1:{own.getsockname()[1]}"


def feed_server(venue="bzx-options", services=(), **pitch):
    table = {"destination": free_destination(), "gap_listen": 0, "spin_listen": 0} | pitch
    return Server(market(venue, {"rate_limit": 0}, pitch=table), services=[start, *services])


def subscriber_of(server, **options):
    return PitchClient(server.addresses, **LOGIN | {"timeout_s": PATIENCE_S} | options)


async def agree(server, subscriber):
    await subscriber.catch_up()
    assert subscriber.symbols() == sorted(server.exchange.directory.by_symbol)
    for symbol in subscriber.symbols():
        assert subscribed(subscriber.book(symbol)) == displayed(server.exchange, symbol)


async def trade(server, firm, random, count):
    """Orders on both units, each in a batch of its own."""
    first, *_, last = server.exchange.directory.by_symbol
    for _ in range(count):
        symbol, side = random.choice([first, first, last]), random.choice(["buy", "sell"])
        quantity, price = random.choice([50, 100, 400]), random.choice(["1.00", "1.05", "1.10", "1.15"])
        order = await firm.new_order(symbol, side, quantity, price, MaxFloor=random.choice([None, 100]))
        while (reply := await firm.receive()).name != "Order Acknowledgment":
            assert reply.name != "Order Rejected", reply
        assert reply["ClOrdID"] == order
