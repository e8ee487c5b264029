import asyncio
import json
import os
import re
import signal
import socket
import sys
from contextlib import asynccontextmanager, suppress
from subprocess import PIPE

import pytest

from slidegate.cli import main
from slidegate.client import Disconnected, OrderClient
from slidegate.config import template
from tests.feeds.pitch.live import udp_socket
from tests.server.running import PATIENCE_S, SERIES, free_listeners

LOGIN = {"venue": "bzx-options", "session_sub_id": "0001", "username": "FRMA", "timeout_s": PATIENCE_S}

WITHOUT_DEFAULT_PORTS = """
from slidegate.server import server
from slidegate import cli, config
from slidegate.config.pitch import PitchConfig
from slidegate.net import addresses

addresses.DEFAULT_PORTS.clear()
market = config.builtin("bzx-options")
pitch = PitchConfig(destination="127.0.0.1:{port}", gap_listen=0, spin_listen=0)
config.builtin = lambda venue: market.model_copy(update=dict(pitch=pitch))
cli.main()
"""
WITH_A_BROKEN_OBSERVER = """
from slidegate.cli import main, serving
from slidegate.exchange.observers import Observer

class Broken(Observer):
    def applied(self, trading_class, command, events, now_ns):
        raise RuntimeError("broken on purpose")

serving.Narrator = lambda exchange: Broken()
main()
"""


def config_file(folder, **listen):
    lines = "".join(f"{name} = {port}\n" for name, port in {**free_listeners(), **listen}.items())
    path = folder / "market.toml"
    path.write_text(
        re.sub(r"(?m)^(\[pitch]|destination).*", "", template("bzx-options"))
        .replace("[listen]\n", f"[listen]\n{lines}")
        .replace("secret", "hunter2")
    )
    return path


@asynccontextmanager
async def serving(ready, *arguments, start=("-m", "slidegate"), output=PIPE):
    """The process, and its addresses."""
    command = [sys.executable, *start, "serve", "--ready-file", ready, *arguments]
    process = await asyncio.create_subprocess_exec(*command, stdout=output, stderr=output)
    try:
        async with asyncio.timeout(PATIENCE_S):
            while not ready.exists():
                assert process.returncode is None, await process.stderr.read()
                await asyncio.sleep(0.01)
            yield process, json.loads(ready.read_text())
    finally:
        if process.returncode is None:
            process.kill()
            await process.communicate()


async def output_of(process):
    return [stream.decode() for stream in await process.communicate()]


async def stopped_by(number, process, client):
    process.send_signal(number)
    with pytest.raises(Disconnected) as ended:
        await client.receive()
    assert (ended.value.reason, ended.value.text) == ("E", "The exchange is shutting down")
    return await output_of(process)


async def test_the_built_in_market_prints_its_logins_and_stops_on_sigint(tmp_path):
    ready = tmp_path / "ready.json"
    with udp_socket() as feed:
        port = feed.getsockname()[1]
        async with (
            serving(ready, start=("-c", WITHOUT_DEFAULT_PORTS.format(port=port))) as (process, addresses),
            OrderClient(addresses["boe"], password="secret", **LOGIN) as client,
        ):
            banner, log = await stopped_by(signal.SIGINT, process, client)
    assert addresses["pitch"] == f"127.0.0.1:{port}"
    assert process.returncode == 0
    assert banner.startswith("slidegate is running bzx-options")
    for shown in (addresses["boe"], addresses["nbbo"], "000001 (XYZ   300118C00050000)", "FRMA  Password secret"):
        assert shown in banner
    assert "secret" not in log
    assert list(tmp_path.iterdir()) == []


async def test_a_configured_market_explains_shows_no_password_and_stops_on_sigterm(tmp_path):
    ready = tmp_path / "ready.json"
    async with (
        serving(ready, "--config", config_file(tmp_path), "--explain") as (process, addresses),
        OrderClient(addresses["boe"], password="hunter2", **LOGIN) as client,
    ):
        await client.new_order(SERIES, "buy", 1, "1.00", ClOrdID="a")
        await client.receive("Order Acknowledgment")
        banner, log = await stopped_by(signal.SIGTERM, process, client)
    assert process.returncode == 0
    assert "hunter2" not in banner + log
    for line in ("FRMA:0001: logged in from", "FRMA:0001 a: Rested: works at 1.00", "FRMA:0001: logged out (E)"):
        assert log.count(line) == 1
    assert not ready.exists()


async def test_an_engine_that_raises_ends_the_process_loudly(tmp_path):
    ready = tmp_path / "ready.json"
    arguments = ("--config", config_file(tmp_path), "--explain")
    async with (
        serving(ready, *arguments, start=("-c", WITH_A_BROKEN_OBSERVER)) as (process, addresses),
        OrderClient(addresses["boe"], password="hunter2", **LOGIN) as client,
    ):
        await client.new_order(SERIES, "buy", 1, "1.00")
        _, log = await output_of(process)
    assert process.returncode == 70
    assert "slidegate has stopped because of a fault of its own" in log
    assert "RuntimeError: broken on purpose" in log
    assert not ready.exists()


async def test_a_taken_port_is_bad_input_and_a_stale_ready_file_goes(tmp_path):
    ready = tmp_path / "ready.json"
    ready.write_text('{"boe": "127.0.0.1:1"}')
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        command = ["-m", "slidegate", "serve", "--config", config_file(tmp_path, boe=port), "--ready-file", ready]
        process = await asyncio.create_subprocess_exec(sys.executable, *command, stdout=PIPE, stderr=PIPE)
        banner, error = await asyncio.wait_for(output_of(process), PATIENCE_S)
    assert (process.returncode, banner, error.count("\n")) == (2, "", 1)
    assert error.startswith(f"slidegate: cannot listen for boe on 127.0.0.1, TCP port {port}")
    assert not ready.exists()


async def test_output_that_nobody_reads_holds_up_neither_trading_nor_a_stop(tmp_path):
    unread, full = os.pipe()
    os.set_blocking(full, False)
    with suppress(BlockingIOError):
        while True:
            os.write(full, bytes(4096))
    os.set_blocking(full, True)
    arguments = ("--config", config_file(tmp_path), "--explain")
    async with (
        serving(tmp_path / "ready.json", *arguments, output=full) as (process, addresses),
        OrderClient(addresses["boe"], password="hunter2", **LOGIN) as client,
    ):
        await client.new_order(SERIES, "buy", 1, "1.00")
        await client.receive("Order Acknowledgment")
        process.terminate()
        assert await process.wait() == 0
    os.close(unread)
    os.close(full)


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        ("serve --config none.toml", "none.toml: No such file"),
        ("serve --venue bzx-option", 'did you mean "bzx-options"?'),
        ("serve --config market.toml --venue c1-options", "--venue is c1-options, but market.toml says bzx-options"),
        ("serve --ready-file market.toml", "market.toml is there already, and is not a ready file"),
        ("init --venue nyse", "venue: 'nyse' is not valid; use one of bzx-options"),
        ("demo nothing", 'there is no story "nothing"'),
    ],
)
def test_bad_input_is_named_and_exits_with_2(arguments, text, tmp_path, monkeypatch, capsys):
    before = config_file(tmp_path).read_text()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "argv", ["slidegate", *arguments.split()])
    with pytest.raises(SystemExit) as ended:
        main()
    printed = capsys.readouterr()
    assert (ended.value.code, printed.out) == (2, "")
    assert text in printed.err
    assert (tmp_path / "market.toml").read_text() == before
