import json
import subprocess

import pytest

from slidegate.capture.decoding import filters, report
from slidegate.capture.decoding.filters import Filters
from slidegate.inputs.errors import InputError
from slidegate.wire import pitch
from slidegate.wire.boe3 import BOE3
from slidegate.wire.pitch.framing import block
from tests.capture import building as b
from tests.capture.building import OPTIONS, T0
from tests.capture.test_decode_command import COMMAND

BIG = 2**63 + 1


def capture():
    """One message in each packet, a microsecond apart from 22:13:20.123456 UTC."""
    one, other = b.Talk(), b.Talk(client=("10.0.0.3", 40001), server=("10.0.0.2", 10103))

    def feed(name, **fields):
        return b.udp(block(1, 1, [pitch.OPTIONS.encode(name, {"Order Id": BIG, **fields})]))

    return b.pcap(
        [
            one.send(b.LOGIN),
            one.send(b.order(1)),
            one.reply(b.acknowledgment(1)),
            one.send(b.order(2, Symbol="000002")),
            one.send(OPTIONS.encode("Modify Order", 3, ClOrdID="A3", OrigClOrdID="A1", OrderQty=5, Price=100)),
            one.reply(OPTIONS.encode("Order Modified", 2, unit=1, ClOrdID="A3", OrderID=BIG)),
            other.send(BOE3.encode("Login Request", SessionId="FRMB", SessionSubId="0002", Password="secret")),
            other.reply(BOE3.encode("Order Acknowledgment", 1, ClOrdID="A1", OrderID=BIG)),
            feed("Add Order (short)", Symbol="000001"),
            feed("Delete Order"),
            feed("Delete Order", **{"Order Id": 9}),
        ]
    )


@pytest.fixture
def decode(tmp_path, capsys):
    def run(as_json=True, string_ids=False, data=None, **given):
        (tmp_path / "capture").write_bytes(data or capture())
        report.decode([str(tmp_path / "capture")], as_json, None, Filters(**given), string_ids)
        out, err = capsys.readouterr()
        return [json.loads(line) if as_json else line for line in out.splitlines()], err

    return run


@pytest.mark.parametrize(
    ("given", "packets"),
    [
        ({"ports": ["10103"]}, [6, 7]),
        ({"ports": ["40001", "30001"]}, [6, 7, 8, 9, 10]),
        ({"ports": ["FRMA"]}, [0, 1, 2, 3, 4, 5]),
        ({"ports": ["FRMB:0002"]}, [6, 7]),
        ({"ports": ["0002"]}, [6, 7]),
        ({"ports": ["FRMB:0001"]}, []),
        ({"messages": ["new-order", "ADD ORDER"]}, [1, 3, 8]),
        ({"clordids": ["A1"]}, [1, 2, 4, 7]),
        ({"clordids": ["A1"], "ports": ["FRMA"], "messages": ["Order Acknowledgment"]}, [2]),
        ({"symbols": ["000001"]}, [1, 2, 4, 5, 8, 9]),
        ({"symbols": ["000001"], "since": "22:13:20.123461"}, [5, 8, 9]),
        ({"since": "2023-11-14T22:13:20.123458000Z", "until": "17:13:20.123459 ET"}, [2, 3]),
        ({"until": "+0.000001"}, [0, 1]),
        ({"since": str(T0 + 10_000)}, [10]),
    ],
    ids=str,
)
def test_filter(decode, given, packets):
    lines, summary = decode(**given)
    assert [(line["time"] - T0) // 1000 for line in lines] == packets
    assert f"in 11 packets; {len(packets)} passed the filters; no problems" in summary


def test_text_shows_only_the_connections_of_what_passes(decode):
    opened, _ = decode(as_json=False, ports=["FRMB"], messages=["Order Acknowledgment"])[0]
    assert "#2 BOE 3 client 10.0.0.3:40001" in opened


def test_forgetting_an_order_is_said(decode, monkeypatch):
    monkeypatch.setattr(filters, "MAX_ORDERS", 2)
    assert "--symbol lost track of 1 order" in decode(symbols=["000001"])[1]


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"messages": ["Order Rejcted"]}, 'did you mean "Order Rejected" or'),
        ({"messages": ["order ack"]}, 'did you mean "Order Acknowledgment" or'),
        ({"messages": ["zzz"]}, "as decode prints it"),
        ({"ports": ["70000"]}, "up to 65535"),
        ({"ports": ["10.0.0.2:10100"]}, "FRMA:0001"),
        ({"since": "0930"}, "write it as 09:30:00"),
        ({"until": "noon"}, "--until: 'noon' is not a time such as 14:30"),
        ({"since": "10:00", "until": "09:00"}, "later than --until"),
        ({"since": "10:00", "data": b.LOGIN}, "has no times"),
        ({"as_json": False, "string_ids": True}, "goes with --json"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_mistake_is_named(decode, given, cause):
    with pytest.raises(InputError, match=cause):
        decode(**given)


def test_string_ids_change_only_what_javascript_would_round(decode):
    for plain, spelt in zip(decode()[0], decode(string_ids=True)[0], strict=True):
        long = {"time", "TransactionTime", "RequestReceivedTime", "OrderID", "Order Id"} & plain.keys()
        assert spelt == plain | {name: str(plain[name]) for name in long}


def test_the_command_takes_several_files_and_every_flag(tmp_path):
    (tmp_path / "a").write_bytes(capture())
    (tmp_path / "b").write_bytes(b.pcap([]))
    flags = "--json --string-ids --port FRMA --message OrderModified --clordid A3 --symbol 000001 --since +0 --until +1"
    done = subprocess.run([*COMMAND, "a", "b", *flags.split()], cwd=tmp_path, capture_output=True, timeout=60)
    assert json.loads(done.stdout)["OrderID"] == str(BIG)
