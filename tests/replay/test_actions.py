"""A recording holds all that the exchange was given, so it replays exactly."""

import asyncio
import lzma
import shutil
import subprocess

import pytest

from slidegate.core.commands import Status
from slidegate.inputs.errors import InputError
from slidegate.replay.completeness import Incomplete
from tests.gateway.rig import BUY, OPTIONS, PASSWORD, SECOND, SELL, names
from tests.replay.captures import Taped, blocks_of, differences, replayed, report_of
from tests.replay.sessions import NEW_PASSWORD, TOKEN, aimed_at, recording, server_for


@pytest.fixture
def path(tmp_path):
    return tmp_path / "session.pcapng"


@pytest.mark.parametrize("seed", range(4))
async def test_a_random_session_with_control_actions(path, seed):
    venue, manual = OPTIONS[seed % 4], seed % 3 > 0
    async with recording(path, venue, manual, seed) as session:
        for _ in range(150):
            await session.step()
    here = await report_of(path)
    assert (differences(here), here["notes"]) == ([], [])
    assert here["matched"] > 60
    assert here["actions"] > 25
    async with server_for(venue, manual) as server:
        there = await report_of(path, **aimed_at(server))
    assert differences(there) == []
    assert (there["matched"], there["actions"]) == (here["matched"], here["actions"])


async def test_a_random_session_that_begins_on_the_state_of_another(tmp_path):
    for seed in (4, 5):
        async with recording(path := tmp_path / f"{seed}.pcapng", seed=seed, state=tmp_path / "market.db") as session:
            restored = sum(len(port.orders) for port in session.server.exchange.ports)
            for _ in range(60):
                await session.step()
    report = await report_of(path)
    assert restored
    assert (differences(report), report["notes"]) == ([], [])


async def halted_and_busted(path):
    async with recording(path) as session:
        await session.send("A", "order", "bid", BUY)
        await session.send("C", "order", "sell", SELL, 40)
        [trade] = await session.call("GET", "/trades")
        await session.call("POST", f"/trades/{trade['execution_id']}/bust")
        await session.call("PUT", "/status/XYZ", {"status": "halted"})
        await session.send("C", "order", "late", SELL)
    return path


async def test_an_action_names_the_ids_of_a_used_server_and_its_token_is_asked_for(path):
    await halted_and_busted(path)
    async with server_for("bzx-options", True) as server:
        for lacking, cause in (("control", "2 control actions.*--control"), ("token", "--token")):
            with pytest.raises(InputError, match=cause):
                await report_of(path, **aimed_at(server) | {lacking: None})
        assert not any(unit.streams for unit in server.exchange.units)
        for _ in range(2):
            assert differences(await report_of(path, **aimed_at(server))) == []
            assert server.history.trades[-1].quantity == 0
            report = await report_of(path, **aimed_at(server))
            assert any("halted" in reason for each in report["differences"] for reason in each["reasons"])
            server.exchange.set_status(server.exchange.classes["XYZ"], Status.TRADING)


async def test_an_action_with_another_answer_is_a_difference(path):
    path.write_bytes((await halted_and_busted(path)).read_bytes().replace(b"/status/XYZ", b"/status/XYY"))
    assert ("different", "Control Answer", ("Status", 200, 404)) in differences(await report_of(path))


async def test_a_recording_that_has_lost_an_action_does_not_pass(path):
    async with recording(path) as session:
        await session.call("PUT", "/status/FAR", {"status": "halted"})
        await session.send("A", "order", "bid")
    header, blocks = blocks_of(path)
    path.write_bytes(header + b"".join(each for each in blocks if b'{"a' not in each))
    with pytest.raises(Incomplete, match="missing comment of the recording 2"):
        await report_of(path)


async def test_no_token_or_password_is_recorded(path):
    async with recording(path) as session:
        await session.send("A", "order", "before")
        assert await session.call("PATCH", "/ports/B", {"Password": NEW_PASSWORD, "max_order_size": 5})
        assert not await session.call("PATCH", "/ports/B", {"pasword": NEW_PASSWORD})
    assert not [each for each in (TOKEN, PASSWORD, NEW_PASSWORD) if each.encode() in path.read_bytes()]
    assert (await report_of(path))["actions"] == 1


async def test_a_press_on_par(path):
    async with recording(path, "c1-options") as session:
        await session.send("B", "order", "offer", SELL)
        await session.send("A", "order", "floor", BUY, RoutingInst="R", FloorRoutingInst="D", FloorDestination="W001")
        [order] = (await session.call("GET", "/par/W001"))["orders"]
        assert await session.call("POST", f"/par/W001/orders/{order['order_id']}/ta/preview")
        assert await session.call("POST", f"/par/W001/orders/{order['order_id']}/ta")
    report = await report_of(path)
    assert (report["actions"], differences(report)) == (1, [])
    assert report["matched"] >= 4


def test_a_timer_that_fired_unheard_fires_at_the_same_time(path):
    rig = Taped("bzx-equities", A={"cancel_on_disconnect": "none"})
    a = rig.login("A")
    # A late look at the clock goes class by class, so looks on time give another order.
    for name, symbol, seconds in (("later", rig.symbol, 2), ("sooner", rig.neighbour, 1)):
        a.order(name, Symbol=symbol, TimeInForce="6", ExpireTime=rig.time.now_ns + seconds * SECOND)
    a.drop()
    rig.pass_time(SECOND)
    rig.pass_time(SECOND)
    assert [each["ClOrdID"] for each in rig.login("A", units={1: 2}).greeting[1:3]] == ["sooner", "later"]
    assert differences(replayed(rig.save(path, labelled=True))) == []


def test_drill_through_steps_are_taken_when_they_were(path):
    rig = Taped("edgx-options")
    a, b = rig.login("A"), rig.login3("D")
    for price in ("1.00", "1.25", "1.35"):
        b.order(f"at-{price}", SELL, 1, price)
    a.order("far", BUY, 3, "1.40")
    heard = []
    for tenths in (13, 8, 29, 11, 12, 15, 14):
        rig.pass_time(tenths * SECOND // 10)
        heard += names(a.read())
    assert "Order Execution" in heard
    report = replayed(rig.save(path, labelled=True))
    assert (differences(report), report["notes"]) == ([], [])


async def test_it_survives_compression_but_not_a_second_recording(path, tmp_path):
    recorded = (await halted_and_busted(path)).read_bytes()
    path.write_bytes(lzma.compress(recorded))
    assert (await report_of(path))["actions"] == 2
    path.write_bytes(recorded * 2)
    with pytest.raises(InputError, match="several recordings"):
        await report_of(path)


@pytest.mark.skipif(not (shutil.which("editcap") and shutil.which("mergecap")), reason="Wireshark is not installed")
def test_it_survives_editcap_and_mergecap(path, tmp_path):
    async def record():
        async with recording(path, seed=7) as session:
            for _ in range(40):
                await session.step()
            await session.call("POST", "/reset")
            await session.send("A", "order", "tomorrow")

    asyncio.run(record())
    whole, merged = replayed(path), tmp_path / "merged.pcapng"
    subprocess.run(["editcap", "-c", "7", "-t", "3600", path, tmp_path / "part.pcapng"], check=True)
    parts = sorted(tmp_path.glob("part_*"), reverse=True)
    subprocess.run(["mergecap", "-w", merged, *parts], check=True)
    assert replayed(merged) == replayed(parts) == whole
    assert differences(whole) == []
