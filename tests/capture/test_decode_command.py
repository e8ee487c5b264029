import gzip
import json
import os
import subprocess
import sys

import pytest

from slidegate.capture.decoding import report
from slidegate.inputs.errors import InputError
from slidegate.wire import pitch
from slidegate.wire.pitch.framing import block
from tests.capture import building as b

COMMAND = [sys.executable, "-m", "slidegate", "decode"]


def test_json_from_standard_input_has_only_messages_on_standard_output():
    given = gzip.compress(b.pcap(b.session()) + b"\0\0\0")
    done = subprocess.run([*COMMAND, "-", "--json"], input=given, capture_output=True, timeout=60)
    names = [json.loads(line)["message"] for line in done.stdout.splitlines()]
    assert (done.returncode, names) == (0, ["Login Request", "New Order", "Order Acknowledgment", "New Order"])
    assert done.stderr.decode().splitlines() == [
        "! cut-off record: the file ends inside the record after packet 10",
        "standard input (gzip of pcap): 4 messages (options BOE) in 10 packets; 1 problem (cut-off record 1)",
    ]


def test_a_live_pipe_is_shown_before_it_ends():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([*COMMAND, "-", "--json"], **pipes) as running:
        running.stdin.write(b.pcap([b.Talk().send(b.order())]))
        running.stdin.flush()
        assert json.loads(running.stdout.readline())["ClOrdID"] == "A1"


def test_a_missing_file_exits_with_2(tmp_path):
    done = subprocess.run([*COMMAND, "absent.pcap"], cwd=tmp_path, capture_output=True, text=True, timeout=60)
    assert (done.returncode, done.stderr) == (2, "slidegate: absent.pcap: No such file or directory\n")


@pytest.fixture
def decode(tmp_path, capsys):
    def run(data, venue=None):
        (tmp_path / "capture").write_bytes(data)
        report.decode([str(tmp_path / "capture")], False, venue)
        return capsys.readouterr()

    return run


def test_text_shows_connections_opening_and_closing(decode):
    first, *_, last = decode(b.pcap(b.session())).out.splitlines()
    assert first.endswith("#1 BOE client 10.0.0.1:40000, server 10.0.0.2:10100")
    assert last.endswith("#1 closed by the client")


def test_a_venue_in_any_case_sets_the_market(decode):
    assert "1 message (equities BOE)" in decode(b.LOGIN, "BZX-Equities").err


def test_a_misspelt_venue_gets_a_suggestion(decode):
    with pytest.raises(InputError, match='did you mean "c1-options"'):
        decode(b.LOGIN, "c1-option")


def test_a_flood_of_problems_is_counted_in_full(decode):
    lines = decode(b.order() + b"\xba\xba\x08\0\xcc\0\0\0\0\0" * 500).err.splitlines()
    assert len(lines) == report.MAX_REPORTS + 2
    assert lines[-1].endswith("500 problems (unknown type 500)")


def test_a_short_price_that_may_be_negative_is_pointed_out(decode):
    data = b.pcap([b.udp(block(1, 1, [pitch.COMPLEX.encode("Modify Order (short)", {"Price": -500})]))])
    assert "see --venue complex" in decode(data).err
    out, err = decode(data, "complex")
    assert ("Price=-0.05" in out, "--venue" in err) == (True, False)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="no /dev/full here")
def test_a_full_disk_is_named():
    with open("/dev/full", "w") as full:
        done = subprocess.run([*COMMAND, "-"], input=b.order(), stdout=full, stderr=subprocess.PIPE, timeout=60)
    assert (done.returncode, done.stderr) == (2, b"slidegate: standard output: No space left on device\n")
