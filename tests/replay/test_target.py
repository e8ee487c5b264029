"""Replaying over real sockets, against servers that these tests start."""

import pytest

from slidegate.config import from_mapping
from slidegate.inputs.errors import InputError
from slidegate.recording.recorder import recorder
from slidegate.server import Server
from tests.gateway.rig import BUY, PASSWORD, SELL, STOCKS
from tests.replay.captures import Taped, differences, report_of


def server(**options):
    ports = [{"username": name, "session_sub_id": "0001", "password": PASSWORD, "efid": f"FRM{name}"} for name in "AB"]
    tables = {"venue": "bzx-equities", "listen": {"boe": 0, "nbbo": 0}, "stock": STOCKS, "port": ports}
    return Server(from_mapping(tables), **options)


def aimed_at(running, **options):
    return {"target": running.addresses["boe"], "nbbo": running.addresses["nbbo"], "password": PASSWORD} | options


@pytest.fixture
def capture(tmp_path):
    rig = Taped("bzx-equities")
    a, b = rig.login("A", units={1: 0}), rig.login("B", units={1: 0})
    rig.away("1.00", "1.05")
    a.order("slid", BUY, 100, "1.05", sequence=1)
    a.order("timed", BUY, 100, "1.00", TimeInForce="6", ExpireTime=rig.time.now_ns + 10**12, sequence=2)
    rig.away("1.00", "1.10")
    b.order("taker", SELL, 40, "1.05")
    b.mass_cancel("AM")
    rig.connect().send_bytes(rig.login_request("B", Password="wrong"))
    a.drop()
    rig.login("A", units={1: 3}).send("Logout Request")
    b.drop()
    return rig.save(tmp_path / "session.pcapng", labelled=True)


async def test_a_capture_matches_on_a_fresh_server_and_again_on_the_used_one(capture):
    async with server() as running:
        first, second = [await report_of(capture, **aimed_at(running)) for _ in range(2)]
    assert differences(first) == differences(second) == []
    assert first["matched"] == second["matched"] == (await report_of(capture))["matched"] == 10


async def test_what_a_real_server_recorded_replays(capture, tmp_path):
    async with server(services=[recorder(tmp_path / "again.pcapng")]) as running:
        sent = await report_of(capture, **aimed_at(running))
    again = await report_of(tmp_path / "again.pcapng")
    assert (again["matched"], differences(again)) == (sent["matched"], [])


@pytest.mark.parametrize(("lacking", "cause"), [("password", "A:0001 is masked"), ("nbbo", "--away-feed")])
async def test_what_the_target_needs_is_asked_for_before_anything_is_sent(capture, lacking, cause):
    async with server() as running:
        with pytest.raises(InputError, match=cause):
            await report_of(capture, **aimed_at(running, **{lacking: None}))
        assert not any(unit.streams for unit in running.exchange.units)
