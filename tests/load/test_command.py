"""`slidegate load` as a user runs it."""

import json
import os
import select
import signal
import subprocess
import sys

import pytest

from slidegate.load.own_server import own_server

COMMAND = [sys.executable, "-m", "slidegate", "load"]
WAIT_S = 60
MARKET = """
venue = "byx-equities"
listen = {boe = 0, nbbo = 0, control = 0}
stock = [{symbol = "ABC"}]
port = [{session_sub_id = "1", username = "A", password = "hunter2", rate_limit = 20}]
"""


def load(*flags):
    return subprocess.run([*COMMAND, *map(str, flags)], capture_output=True, text=True, timeout=WAIT_S)


@pytest.mark.parametrize(("flags", "version"), [([], 2), (["--protocol", "boe3"], 3)])
def test_a_run_on_its_own_server_with_two_workers_and_idle_ports(tmp_path, flags, version):
    page = tmp_path / "load.html"
    done = load("--duration", 0.3, "--rate", 2000, "--workers", 2, "--idle-ports", 5, "--json", "--html", page, *flags)
    assert (done.returncode, done.stderr) == (0, "")
    report = json.loads(done.stdout)
    assert report["protocol"] == f"boe{version}"
    assert f"over BOE {version}" in page.read_text()
    assert report["ports"] == {"order": 8, "quote": 2, "idle": 5}
    assert report["requests"]["answered"] + report["requests"]["unsent"] == pytest.approx(600, abs=10)
    assert report["market"]["slid"]
    assert report["market"]["away_moves"]
    assert "<svg" in page.read_text()


def test_a_target_with_a_rate_limit_an_unknown_symbol_and_a_missed_threshold():
    with own_server(MARKET) as server:
        addresses = server.addresses()
        config = server.folder / "market.toml"
        aimed = ["--target", addresses["boe"], "--away-feed", addresses["nbbo"], "--config", config]
        unknown = load(*aimed, "--symbol", "NOPE")
        limited = load(*aimed, "--duration", 0.2, "--min-rate", 900)
    assert (unknown.returncode, unknown.stderr) == (2, "slidegate: the away feed: NOPE: unknown symbol\n")
    assert limited.returncode == 1
    assert "rate limit was the limit" in limited.stdout
    assert "passed: every request" in limited.stdout
    assert "hunter2" not in limited.stdout


@pytest.mark.skipif(sys.platform != "linux", reason="it finds the processes in /proc")
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_no_process_or_file_outlives_the_command(number, tmp_path):
    terminal, its_end = os.openpty()
    command = subprocess.Popen(
        [*COMMAND, "--duration", str(WAIT_S), "--rate", "200"],
        stdout=subprocess.PIPE,
        stderr=its_end,
        env={**os.environ, "TMPDIR": str(tmp_path)},
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        shown = b""
        while b"answers/s" not in shown:
            assert select.select([terminal], [], [], WAIT_S)[0], shown
            shown += os.read(terminal, 4096)
        with open(f"/proc/{command.pid}/task/{command.pid}/children") as listed:
            children = [os.pidfd_open(int(pid)) for pid in listed.read().split()]
        assert len(children) >= 2
        # A terminal sends Ctrl-C to the whole group.
        (os.killpg if number == signal.SIGINT else os.kill)(command.pid, number)
        printed = command.communicate(timeout=WAIT_S)[0]
        for child in children:
            assert select.select([child], [], [], WAIT_S)[0]
            os.close(child)
    finally:
        command.kill()
        os.close(terminal)
        os.close(its_end)
    assert not list(tmp_path.iterdir())
    if number == signal.SIGINT:
        assert command.returncode == 130
        assert b"interrupted. These are the figures so far." in printed
