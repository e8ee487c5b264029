import asyncio
import errno
import os
import shutil
import subprocess
import tomllib

import pytest

from slidegate.capture.events import Frame
from slidegate.capture.pcapng import file_header
from slidegate.capture.traffic import read_traffic
from slidegate.config import from_mapping, template
from slidegate.config.dumping import as_toml
from slidegate.gateway.gateway import Gateway
from slidegate.inputs.errors import InputError
from slidegate.net.taps import Peer
from slidegate.recording import recorder as recording
from slidegate.recording.label import read_label
from slidegate.recording.recorder import Recorder, recorder
from slidegate.server import Server
from slidegate.wire import pitch
from slidegate.wire.pitch.framing import block
from tests.gateway.boe3.rig import login_request
from tests.gateway.rig import PASSWORD
from tests.replay.captures import Taped, busy
from tests.server.running import client_of, market

PORT = {"username": "A", "session_sub_id": "1", "password": PASSWORD}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "session.pcapng"


def frames(path):
    return [each.data for each in read_traffic(path) if isinstance(each, Frame)]


@pytest.mark.skipif(not shutil.which("tshark"), reason="tshark is not installed")
def test_tshark_finds_good_checksums_and_nothing_to_warn_of(path):
    rig = busy("bzx-options", 1, 60)
    rig.recorder.sent(Peer("boe", ("::1", 17001), ("::1", 40000)), rig.dialect.encode("Server Heartbeat") * 9000)
    rig.recorder.published(("10.0.0.1", 30001), ("239.1.2.3", 30001), block(1, 1) + b"x")
    rig.recorder.close_all()
    checks = [f"-o{layer}.check_checksum:TRUE" for layer in ("ip", "tcp", "udp")]
    fields = [f"-e{name}" for name in ("tcp.checksum.status", "udp.checksum.status", "_ws.expert.severity")]
    command = ["tshark", "-n", "-r", rig.save(path, labelled=True), *checks, "-Tfields", "-Eseparator=;", *fields]
    rows = [line.split(";") for line in subprocess.check_output(command, text=True).splitlines()]
    assert len(rows) == len(rig.blocks)
    assert {tcp + udp for tcp, udp, _ in rows} == {"1"}
    warning = 0x600000
    assert all(int(level) < warning for *_, levels in rows for level in levels.split(",") if level)


@pytest.mark.parametrize("service", ["boe", "boe3", "nbbo", "gap", "spin"])
def test_no_login_leaves_its_password_at_any_listener(path, service):
    rig = Taped("bzx-equities")
    login = rig.login_request("A")
    names = {"SessionSubId": "0001", "Username": "A", "Password": PASSWORD}
    feed_login = pitch.dialect_for("equities").encode("Login", names)
    attempts = [
        login,
        login[1:],
        login[:4] + b"\x01" + login[5:],
        login[:4] + b"\x7f" + login[5:],
        login[:2] + b"\x19\0" + login[4:10] + login[12:],
        login[:10] + login[18:28] + login[10:18] + login[28:],
        block(0, 0, [feed_login]),
        feed_login,
        PASSWORD.encode(),
    ]
    for each in attempts:
        rig.recorder.received(Peer(service), each)
    swallowing = rig.connect().order_frame("o1") + login
    rig.recorder.received(
        Peer(service, port="A:0001"), b"\xba\xba" + (len(swallowing) - 2).to_bytes(2, "little") + swallowing[4:]
    )
    assert PASSWORD[2:].encode() not in rig.save(path, labelled=True).read_bytes()


@pytest.mark.parametrize("service", ["boe", "boe3", "nbbo", "gap", "spin"])
@pytest.mark.parametrize("port", ["", "C:0001"])
def test_nor_does_a_login_of_version_3(path, service, port):
    rig, login = Taped("bzx-options"), login_request("C")
    attempts = [
        login,
        login[1:],
        login[:4] + b"\x37" + login[5:],
        login[:4] + b"\xd1\x07" + login[6:],
        login[:2] + b"\x1c\0" + login[4:12] + login[14:],
        login[:12] + login[20:30] + login[12:20] + login[30:],
        login[:16] + login[20:30] + login[16:20] + login[30:],
    ]
    for each in attempts[: 3 if port else None]:
        rig.recorder.received(Peer(service, port=port), each)
    for order in (rig.connect3().order_frame("o1"), rig.connect().order_frame("o1")):
        length = (len(order + login) - 2).to_bytes(2, "little")
        rig.recorder.received(Peer(service, port=port), order[:2] + length + order[4:] + login)
    recorded = rig.save(path, labelled=True).read_bytes()
    assert PASSWORD[:4].encode() not in recorded
    assert PASSWORD[2:].encode() not in recorded


def test_an_order_that_only_looks_like_a_login_is_kept_whole(path):
    rig = Taped("bzx-equities")
    a = rig.login("A")
    order = a.order_frame("7-and-a-long-id", sequence=0xBABA)
    a.send_bytes(order)
    assert order in frames(rig.save(path))


@pytest.mark.parametrize("stocks", [1, 5000])
def test_the_label_gives_back_the_config(path, stocks):
    config = from_mapping(
        {
            "venue": "byx-equities",
            "fees": {"remove_fee": "-0.0003"},
            "quote_buffer": {"percent": "2.25", "min": "0.07"},
            "stock": [{"symbol": f"S{number}"} for number in range(stocks)],
            "port": [PORT | {"fat_finger": {"dollars": "0.5"}}],
        }
    )
    blocks = []
    Recorder(Gateway(config).exchange, blocks.append).begin()
    path.write_bytes(file_header([]) + b"".join(blocks))
    tables = read_label(path, "session").market
    assert (
        from_mapping(tables | {"port": [tables["port"][0] | {"password": PASSWORD}]}).model_dump()
        == config.model_dump()
    )


def test_format_1_still_opens_and_a_later_one_is_refused(path):
    piece = 'slidegate: {"manual_clock":true,"config":{"venue":"bzx-equities","port":[]}}'
    path.write_bytes(file_header(["slidegate recording 1", piece]))
    assert read_label(path, "session")[:3] == ({"venue": "bzx-equities", "port": []}, True, False)
    path.write_bytes(file_header(["slidegate recording 3", piece]))
    with pytest.raises(InputError, match="format 3 needs a later release"):
        read_label(path, "session")


async def test_traffic_reaches_the_file_while_the_server_runs(path, monkeypatch):
    monkeypatch.setattr(recording, "FLUSH_S", 0)
    async with Server(market(), services=[recorder(path)]) as server, client_of(server):
        for _ in range(3):
            await asyncio.sleep(0)
        assert [frame[4] for frame in frames(path)] == [0x37, 0x24, 0x13]


async def test_a_file_that_is_there_is_left_alone(path):
    path.write_bytes(b"yesterday")
    with pytest.raises(InputError, match="is there already"):
        await Server(market(), services=[recorder(path)]).__aenter__()
    assert path.read_bytes() == b"yesterday"


async def test_a_server_that_fails_to_start_leaves_no_file(path):
    async def refuse(server):
        raise InputError("no")

    with pytest.raises(InputError):
        await Server(market(), services=[recorder(path), refuse]).__aenter__()
    assert not path.exists()


async def test_a_full_disk_stops_the_server_and_leaves_whole_blocks(path, monkeypatch):
    write = os.write

    def nearly_full(descriptor, data):
        write(descriptor, data[:7])
        raise OSError(errno.ENOSPC, "No space left on device")

    async def serve():
        async with Server(market(), services=[recorder(path)]) as server:
            monkeypatch.setattr(os, "write", nearly_full)
            server.gateway.taps[0].opened(Peer("boe"))
            await server.stopped()

    with pytest.raises(InputError, match=r"cannot record to .*No space left"):
        await serve()
    traffic = read_traffic(path)
    assert (list(traffic), traffic.packets) == ([], 1)


@pytest.mark.parametrize("venue", ["c1-options", "edgx-equities"])
def test_a_config_comes_back_from_its_toml(venue):
    tables = tomllib.loads(template(venue))
    tables = {key: value for key, value in tables.items() if key not in ("listen", "pitch", "control")}
    tables["port"] = [each | {"password": PASSWORD, "fat_finger": {"percent": "2.5"}} for each in tables["port"]]
    tables["risk"] = [{"efid": "FRMA", "notional": "1000.50", "executions": 3, "window_ms": 500}]
    config = from_mapping(tables | {"fees": {"remove_fee": "-0.0003"}})
    assert from_mapping(tomllib.loads(as_toml(config, PASSWORD))).model_dump() == config.model_dump()
