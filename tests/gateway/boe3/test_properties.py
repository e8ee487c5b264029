"""Seeded runs: any bytes, any split, and one flow over both versions."""

from itertools import pairwise
from random import Random

import pytest

from slidegate.wire.boe3 import BOE3
from tests.gateway.boe3.rig import Rig3, login_request
from tests.gateway.rig import BUY, OPTIONS, SELL, names
from tests.wire.test_boe3 import any_fields

REQUESTS = [each for each in BOE3.messages.values() if each.inbound and each.sequenced]


def request(rig, client, random, quotes=False):
    """One that means the same in both versions."""
    name, other, side = f"o{random.randrange(40)}", f"o{random.randrange(40)}", random.choice([BUY, SELL])
    price, quantity, roll = random.randrange(96, 105) * 100, random.randint(1, 9), random.random()
    if quotes:
        return client.quote_frame((side, quantity * (roll > 0.1), price), PostingInstruction=random.choice("BPNR"))
    if roll < 0.6:
        modes = "SLMPmRV" if rig.exchange.venue.exchange == "bzx" else "PmRV"
        fields = {"DisplayIndicator": random.choice(modes), "RoutingInst": random.choice("BBPR")}
        fields |= {"TimeInForce": random.choice("00013"), "Capacity": random.choice("CF")}
        return client.order_frame(name, side, quantity, price, Symbol=random.choice([rig.symbol, rig.far]), **fields)
    if roll < 0.98:
        return client.cancel_frame(name) if roll < 0.75 else client.modify_frame(name, other, quantity, price)
    return client.mass_cancel_frame("AM")


def play(venue, seed, version):
    rig, random = Rig3(venue), Random(seed)
    clients = [rig.login(name) for name in "ABQ"] if version == 2 else [rig.login3(name) for name in "CDM"]
    fills, books = [], []
    for _ in range(500):
        if random.random() < 0.1:
            bid = random.randrange(96, 104) * 100
            rig.away(bid, bid + random.choice([100, 300]), size=3)
        client = random.choice(clients)
        client.receive(request(rig, client, random, client is clients[2]))
        for at, each in enumerate(clients):
            keys = ("unit", "sequence", "ExecID", "LastShares", "LastPx", "LeavesQty", "BaseLiquidityIndicator")
            fills += [(at, *map(reply.get, keys)) for reply in each.read() if "Execution" in reply["message"]]
        book = rig.exchange.classes["XYZ"].engine.book(rig.symbol)
        books.append(
            [(o.ticket.order_id, o.leaves, o.working, o.displayed) for o in book.bids.orders + book.offers.orders]
        )
    return fills, books


@pytest.mark.parametrize(("seed", "venue"), list(enumerate(OPTIONS)))
def test_one_flow_over_both_versions_gives_the_same_books_and_fills(seed, venue):
    fills, books = play(venue, seed, 2)
    assert len(fills) > 50
    assert play(venue, seed, 3) == (fills, books)


@pytest.mark.parametrize(("seed", "venue"), list(enumerate(OPTIONS)))
def test_any_split_gives_the_same_bytes(seed, venue):
    def heard(segments):
        client = Rig3(venue).connect3()
        for segment in segments:
            client.receive(segment)
            client.rig.run()
        return bytes(client.link.written)

    rig, random = Rig3(venue), Random(seed)
    builder = rig.connect3()
    frames = [login_request(), *[request(rig, builder, random) for _ in range(200)], b"\xb0\x00"]
    whole, expected = b"".join(frames), heard(frames)
    assert b"Bad StartOfMessage" in expected
    for count in (0, 10, 2000):
        cuts = [0, *sorted(random.sample(range(1, len(whole)), count)), None]
        assert heard([whole[start:end] for start, end in pairwise(cuts)]) == expected


@pytest.mark.parametrize(("seed", "venue"), list(enumerate(OPTIONS)))
def test_arbitrary_bytes_get_well_formed_replies_and_never_raise(seed, venue):
    rig, random, clients, seen = Rig3(venue), Random(seed), {}, set()
    for _ in range(1200):
        name = random.choice("CCUMK")
        if name not in clients or clients[name].link.closed:
            clients[name] = rig.login3(name, replay="S")
        client, message = clients[name], random.choice(REQUESTS)
        usual = request(rig, client, random, name == "M")
        frame = bytearray(random.choice([usual, usual, BOE3.encode(message.name, **any_fields(message.body, random))]))
        for _ in range(random.randrange(3)):
            frame[random.randrange(0 if random.random() < 0.1 else 12, len(frame))] = random.choice([0, 49, 255, 78])
        replies = client.send_bytes(bytes(frame))
        seen.update(names(replies))
        if not replies:
            client.drop()
    assert {"Order Acknowledgment", "Quote Update Acknowledgment", "Purge Rejected", "Logout Response"} <= seen
