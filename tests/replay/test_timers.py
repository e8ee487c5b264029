"""What the exchange does as time passes, and under its stricter settings, comes about again."""

import asyncio

import pytest

from slidegate.config.dumping import as_toml
from tests.gateway.rig import BUY, PASSWORD, SECOND, SELL, names
from tests.replay.captures import Taped, differences, replayed, report_of
from tests.replay.sessions import recording


@pytest.fixture
def path(tmp_path):
    return tmp_path / "session.pcapng"


def config_of(rig, tmp_path):
    (config := tmp_path / "market.toml").write_text(as_toml(rig.exchange.config, PASSWORD))
    return config


async def test_a_drill_through_step_on_the_real_clock(path):
    async with recording(path, manual=False) as session:
        await session.send("A", "order", "near", SELL, 1, "1.00")
        await session.send("A", "order", "far", SELL, 1, "1.15")
        await session.send("C", "order", "steps", BUY, 10, "1.35")
        stepped = asyncio.Event()
        session.sent = lambda peer, data: len(session.server.history.trades) > 1 and stepped.set()
        await asyncio.wait_for(stepped.wait(), 30)
    report = await report_of(path)
    assert (differences(report), report["notes"]) == ([], [])
    assert report["matched"] >= 7


def paused():
    rig = Taped("bzx-options", A={"rate_limit": 2, "rate_limit_pauses": True})
    a, b = rig.login("A"), rig.login("B")
    assert len(a.send_bytes(b"".join(a.order_frame(f"o{n}") for n in range(5)))) == 2
    for number in range(5):
        rig.wait(SECOND // 2)
        b.order(f"b{number}", SELL, 100)
    return rig


def test_a_recording_of_a_paused_port(path):
    report = replayed(paused().save(path, labelled=True))
    assert (report["matched"], differences(report), report["notes"]) == (20, [], [])


def test_a_capture_of_a_paused_port_whose_requests_came_at_once(path, tmp_path):
    rig = Taped("bzx-options", A={"rate_limit": 2, "rate_limit_pauses": True})
    a = rig.login("A")
    burst = [a.order_frame(f"o{n}") for n in range(5)]
    # A tap sees the requests when they are sent, and the recorder when they are read.
    for frame in burst:
        rig.recorder.received(a.session.peer, frame)
    rig.recorder.received = lambda peer, data: None
    a.send_bytes(b"".join(burst))
    for _ in range(2):
        rig.wait(SECOND + SECOND // 1000)
    report = replayed(rig.save(path), config=config_of(rig, tmp_path))
    assert (report["matched"], differences(report), report["notes"]) == (5, [], [])


@pytest.mark.parametrize("labelled", [True, False])
def test_a_strict_market_with_a_risk_limit(path, tmp_path, labelled):
    risk = [{"efid": "FRMA", "root": "XYZ", "contracts": 15, "window_ms": 1000}]
    rig = Taped("bzx-options", {"strict": True, "risk": risk})
    a, b = rig.login("A"), rig.login("B")
    a.order("bid", BUY, 100)
    for number, wait_ns in enumerate([0, 2 * SECOND, SECOND // 2]):
        rig.wait(wait_ns)
        b.order(f"s{number}", SELL, 10)
    assert a.read()[-1]["CancelReason"] == "s"
    assert names(a.order("locked out")) == ["Order Rejected"]
    if labelled:
        # Only a recording tells that these two packets were read together.
        replies = b.send_bytes(b.order_frame("new", SELL) + b.modify_frame("overlapped", "new", 50))
        assert "User Modify Rejected" in names(replies)
    report = replayed(rig.save(path, labelled), config=None if labelled else config_of(rig, tmp_path))
    assert (report["matched"], differences(report), report["notes"]) == (14 if labelled else 12, [], [])
