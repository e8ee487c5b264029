"""Nothing that a client sends may raise: an exception in the gateway stops the whole server."""

from collections import Counter
from random import Random

import pytest

from slidegate.core.commands import Status
from tests.gateway.rig import MARKETS, SECOND, VENUES, Rig, brief, names
from tests.gateway.traffic import Traffic

TYPES = {"A": "order", "B": "order", "P": "purge", "Q": "quote"}


def check_replies(rig, messages, sequences):
    for message in messages:
        for field in ("Text", "LogoutReasonText", "LoginResponseText"):
            assert all(" " <= character <= "~" for character in message.get(field, "")), message
        for field, code in message.items():
            if field.endswith(("Reason", "Result")):
                assert code in rig.dialect.codes(field, message["message"]), message
        if message["sequence"]:
            sequences[message["unit"]] += 1
            assert message["sequence"] == sequences[message["unit"]], message


def storm(venue, seed, steps):
    """Random requests on every port type, among market moves, halts and reconnects. Counts the kinds of reply."""
    random = Random(seed)
    attributes = {
        "A": {"legacy_fields": seed % 2 == 1, "cancel_on_disconnect": "none", "send_peg_restatements": True},
        "B": {"cancel_on_reject": True, "rate_limit": 20, "max_open_orders": 6, "firm": "FRMA"},
        "P": {"legacy_fields": seed % 2 == 1},
    }
    if venue.endswith("options"):
        attributes["Q"] = {"default_prevent_match": random.choice(["", "NF", "OF", "BM"])}
    rig = Rig(venue, **attributes)
    traffics = [Traffic(rig, random, wildness) for wildness in (0, 0, 0.02, 0.2)]
    clients = {name: rig.login(name) for name in attributes}
    if rig.options:
        clients["A"].receive(clients["A"].instrument_frame())
    sequences = {name: Counter() for name in clients}
    seen = Counter()
    for _ in range(steps):
        name = random.choice([name for name in "AAAABBQQQP" if name in clients])
        traffic, roll = random.choice(traffics), random.random()
        if roll < 0.08:
            bid = random.choice([0, 9_500, 9_900, 10_000, 10_200])
            rig.away(bid, random.choice([0, 10_000, 10_100, 10_300, 11_000]), size=random.choice([0, 5, 1000]))
        elif roll < 0.10:
            rig.set_status(random.choice([Status.TRADING] * 12 + list(Status)))
        elif roll < 0.11 and not rig.options:
            rig.restrict_short_sales(random.random() < 0.5)
        elif roll < 0.15:
            rig.wait(SECOND // 3)
        else:
            frames = [traffic.request(TYPES[name]) for _ in range(random.randint(1, 3))]
            clients[name].receive(b"".join(traffic.mutated(each) if roll > 0.92 else each for each in frames))
            rig.run()
        for name, client in clients.items():
            messages = client.read()
            if client.link.closed:
                rig.clients.remove(client)
                check_replies(rig, messages, sequences[name])
                clients[name] = rig.login(name, units=sequences[name])
                messages = clients[name].greeting
            check_replies(rig, messages, sequences[name])
            seen.update(names(messages))
    return seen


@pytest.mark.parametrize("venue", VENUES)
def test_random_requests_on_every_port_type_get_well_formed_replies(venue):
    seen = storm(venue, VENUES.index(venue), 700)
    expected = {"Order Acknowledgment", "Order Rejected", "Order Execution", "Order Modified", "Purge Rejected"}
    assert expected <= seen.keys()


@pytest.mark.parametrize("venue", VENUES)
def test_every_request_is_answered_on_every_port_type(venue):
    rig = Rig(venue)
    traffic = Traffic(rig, Random(1), 0.1)
    for name in "APQ" if rig.options else "AP":
        client = rig.login(name)
        for message in traffic.requests * 4:
            replies = client.send_bytes(traffic.frame(message))
            # A purge or mass cancel in style M is the one request that has no reply of its own.
            assert replies or message.name in ("Purge Orders", "Cancel Order"), message
            assert not client.link.closed, replies


@pytest.mark.parametrize("venue", MARKETS)
def test_arbitrary_bytes_end_only_that_session(venue):
    rig, random = Rig(venue), Random(2)
    bystander = rig.login("B")
    for _ in range(150):
        client = rig.login("A", returns={})
        noise = random.randbytes(random.randint(0, 120))
        header = b"\xba\xba" + (len(noise) + 8).to_bytes(2, "little") + bytes([random.randrange(0x90)]) + bytes(5)
        replies = client.send_bytes(random.choice([noise, header + noise]) + b"\x00")
        check_replies(rig, replies, Counter())
        assert brief(replies)[-1] == ("Logout", "!")
        assert client.link.closed
    assert brief(bystander.order("o1")) == [("Order Acknowledgment", "o1")]


@pytest.mark.parametrize("venue", MARKETS)
def test_a_mutated_login_gets_a_login_response(venue):
    rig, random = Rig(venue), Random(3)
    login = rig.login_request("A", {"Order Acknowledgment": ["Side", "LeavesQty"]}, {1: 0, 2: 0})
    traffic = Traffic(rig, random, 0)
    statuses = set()
    for _ in range(300):
        client = rig.connect()
        replies = client.send_bytes(traffic.mutated(login))
        check_replies(rig, replies, Counter())
        statuses.add(replies[0]["LoginResponseStatus"])
        assert client.link.closed == (replies[0]["LoginResponseStatus"] != "A")
        client.drop()
    assert statuses >= set("NSMFQ")
