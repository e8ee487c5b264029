"""BOE 3 sessions, alone and beside BOE 2."""

import asyncio

import pytest

from slidegate.inputs.errors import InputError
from slidegate.replay.market import market_for
from slidegate.replay.script import Script
from slidegate.server import Server
from tests.gateway.boe3.rig import login_request
from tests.gateway.rig import BUY, OPTIONS, PASSWORD, SELL
from tests.replay.captures import Taped, differences, replayed, report_of


@pytest.fixture
def path(tmp_path):
    return tmp_path / "session.pcapng"


def mixed(venue="bzx-options"):
    rig = Taped(venue)
    a, c, u, m, k = rig.login("A"), *(rig.login3(name) for name in "CUMK")
    rig.away("0.90", "1.10")
    c.order("c1", BUY, 10, "1.00", sequence=1)
    c.order("far", BUY, 10, "1.00", Symbol=rig.far, sequence=2)
    c.modify("c2", "c1", 8, "1.01")
    c.modify("c3", "none")
    a.order("a1", SELL, 3, "1.01")
    u.order("u1", BUY, 10, "0.95")
    u.order("elsewhere", Symbol=rig.far)
    m.quote((SELL, 5, "1.05"))
    c.order("lifts", BUY, 2, "1.05")
    c.send_bytes(c.instrument_frame())
    c.complex_order("spread", BUY, "0.10")
    c.cancel("c2")
    rig.login3("U", replay="D", secondary=True).send("Logout Request")
    assert rig.attempt("U", secondary=True).status == rig.attempt("C", replay="D").status == "X"
    assert rig.attempt("D", Password="wrong").status == "N"
    k.purge("AS", MassCancelID="p1")
    c.send_bytes(c.mass_cancel_frame("AM"))
    c.drop()
    rig.login3("C", units={1: 2}).send("Logout Request")
    return rig


@pytest.mark.parametrize("labelled", [True, False])
@pytest.mark.parametrize("venue", OPTIONS)
def test_a_mixed_session_replays(path, venue, labelled):
    report = replayed(mixed(venue).save(path, labelled))
    assert differences(report) == []
    assert report["matched"] > 25


def test_its_ports_are_inferred(path):
    config = asyncio.run(market_for(Script(mixed().save(path), "session"), None, None)).config
    assert {port.username: (port.protocol, port.type, port.unit, port.secondary) for port in config.ports} == {
        "A": ("boe2", "order", None, None),
        "C": ("boe3", "order", None, None),
        "U": ("boe3", "order", 1, 0),
        "M": ("boe3", "quote", 1, None),
        "K": ("boe3", "purge", 1, None),
    }


def test_timing_is_set_aside_and_a_price_is_not(path):
    def change(each):
        timing = {key: 7 for key in ("InFlight", "RequestReceivedTime") if key in each}
        return [each | timing | ({"LastPx": 10_600} if each["message"] == "Quote Execution" else {})]

    rig = Taped()
    rig.login3("M").quote((SELL, 5, "1.05"))
    rig.login3("D").order("lifts", BUY, 2, "1.05")
    assert differences(replayed(rig.tampered(path, change))) == [
        ("different", "Quote Execution", ("LastPx", "1.06", "1.05"))
    ]


def test_a_capture_that_starts_mid_session(path):
    rig = Taped()
    c = rig.login3("C")
    c.order("old", price="0.90")
    rig.start_here()
    c.order("new")
    c.cancel("new")
    report = replayed(rig.save(path))
    assert (report["matched"], differences(report)) == (2, [])


@pytest.mark.parametrize("labelled", [True, False])
def test_a_login_at_the_other_versions_listener_is_refused_again(path, labelled):
    rig = Taped()
    rig.login3("C").order("o1")
    rig.connect().send_bytes(login_request("D"))
    rig.connect3().send_bytes(rig.login_request("A"))
    report = replayed(rig.save(path, labelled))
    assert (report["matched"], report["incomplete"], differences(report)) == (1, [], [])


async def test_against_a_server_each_address_is_asked_for(path):
    rig = mixed()
    rig.save(path, labelled=True)
    listen = rig.exchange.config.listen.model_copy(update={"boe": 0, "boe3": 0, "nbbo": 0})
    async with Server(rig.exchange.config.model_copy(update={"listen": listen})) as server:
        at = server.addresses
        options = {"target": at["boe"], "nbbo": at["nbbo"], "password": PASSWORD}
        for flag, more in [
            ("--boe3", {"boe3": at["boe3"]}),
            ("--secondary U:0001=", {"secondaries": [f"U={at['boe3-secondary:U:0001']}"]}),
        ]:
            with pytest.raises(InputError, match=flag):
                await report_of(path, **options)
            options |= more
        report = await report_of(path, **options)
    assert differences(report) == []
    assert report["matched"] == (await report_of(path))["matched"]
