import asyncio

import pytest

from slidegate.control.console import tape as taping
from slidegate.control.console.tape import MAX_CHUNKS, MAX_LINES, Tape
from slidegate.gateway.gateway import Gateway
from slidegate.net.taps import Peer
from slidegate.testing.settings import config_for
from slidegate.wire.away import FEED
from slidegate.wire.boe3 import BOE3

FIRM = Peer("boe", port="FRMA:0001")


@pytest.fixture
def gateway():
    made = Gateway(config_for(None, None))
    yield made
    made.exchange.close()


@pytest.fixture
async def tape(gateway):
    made = Tape(gateway)
    made.listen()
    yield made
    made.stop()


def cancel(gateway, number):
    return gateway.dialect.encode("Cancel Order", OrigClOrdID=str(number))


async def test_it_lets_go_when_nobody_asks_and_then_admits_the_gap(gateway, tape, monkeypatch):
    tape.received(FIRM, cancel(gateway, 1))
    cursor = tape.since("", "").cursor
    monkeypatch.setattr(taping, "LEASE_S", 0)
    tape.listen()
    assert gateway.taps == [tape]
    async with asyncio.timeout(10):
        while gateway.taps:  # noqa: ASYNC110
            await asyncio.sleep(0)
    tape.listen()
    stretch = tape.since(cursor, "")
    assert (stretch.gap, stretch.lines) == (True, [])


async def test_each_line_comes_once_newest_first_and_without_heartbeats(gateway, tape):
    beat = gateway.dialect.encode("Server Heartbeat")
    tape.received(FIRM, cancel(gateway, 1))
    cursor = tape.since("", "").cursor
    for _ in range(MAX_CHUNKS):
        tape.received(FIRM, gateway.dialect.encode("Client Heartbeat"))
    tape.sent(FIRM, gateway.dialect.encode("Replay Complete") + beat + gateway.dialect.encode("Logout"))
    stretch = tape.since(cursor, "")
    assert (stretch.gap, [line.name for line in stretch.lines]) == (False, ["Logout", "Replay Complete"])
    assert tape.since(stretch.cursor, "").lines == []


async def test_of_a_flood_only_what_is_shown_is_decoded(gateway, tape, monkeypatch):
    decoded, decode = [], taping.decode
    monkeypatch.setattr(taping, "decode", lambda *given: decoded.append(given) or decode(*given))
    for number in range(5000):
        tape.received(FIRM, cancel(gateway, number))
    stretch = tape.since("", "")
    assert (stretch.gap, len(stretch.lines), stretch.lines[0].client_id) == (True, MAX_LINES, "4999")
    assert len(decoded) <= MAX_LINES + 1


async def test_a_large_batch_is_cut_and_says_so(gateway, tape):
    tape.sent(FIRM, gateway.dialect.encode("Logout") * 5000)
    assert [line.name for line in tape.since("", "").lines[:2]] == ["The rest of a large batch is left out", "Logout"]


async def test_it_can_keep_to_one_sender(gateway, tape):
    tape.received(Peer("nbbo"), FEED.encode("Away Quote", Symbol="000001", BidPrice=10_100))
    tape.received(FIRM, cancel(gateway, 1))
    assert [line.fields["BidPrice"] for line in tape.since("", "away").lines] == ["1.01"]
    assert [line.client_id for line in tape.since("", FIRM.port).lines] == ["1"]


async def test_no_password_is_shown_even_of_a_damaged_login(gateway, tape):
    login = gateway.dialect.encode("Login Request", SessionSubID="0001", Username="FRMA", Password="hunter2")
    swallowing = cancel(gateway, 1)[:10] + login
    swallowing = swallowing[:2] + (len(swallowing) - 2).to_bytes(2, "little") + swallowing[4:]
    for data in (login, login[1:], login[:-1], swallowing):
        tape.received(FIRM, data)
    lines = tape.since("", "").lines
    assert (len(lines), lines[-1].fields["Password"]) == (4, "*" * 10)
    assert "hu" not in repr(lines)


async def test_boe_3_is_decoded_without_its_blanks_heartbeats_or_password(tape):
    peer = Peer("boe3", port="UNTA:0008", secondary=True)
    tape.opened(peer)
    tape.received(peer, BOE3.encode("Login Request", SessionId="UNTA", SessionSubId="0008", Password="hunter2"))
    tape.received(peer, BOE3.encode("Client Heartbeat"))
    tape.received(peer, BOE3.encode("New Complex Order (1.0.10)", 1, Legs=[{"LegPositionEffect": "O"}]))
    fill = BOE3.encode("Order Execution", 7, unit=1, ClOrdID="a", LastShares=2, LastPx=10_100)
    tape.sent(peer, BOE3.encode("Server Heartbeat") + fill)
    filled, superseded, login, connected = tape.since("", "").lines
    assert filled.fields == {"ClOrdID": "a", "LastShares": "2", "LastPx": "1.01", "LeavesQty": "0", "Sequence": "1:7"}
    assert (superseded.name, superseded.fields["Legs"]) == ("New Complex Order (1.0.10)", "{LegPositionEffect=O}")
    assert (login.fields["Password"], connected.name) == ("*" * 10, "Connected to the secondary address")
