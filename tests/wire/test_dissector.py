"""The Wireshark dissector, run by tshark and compared with our own decoder."""

import random
import re
from functools import cache
from xml.etree import ElementTree

import pytest

from slidegate.capture.display import format_time
from slidegate.wire import pitch
from slidegate.wire.away import FEED
from slidegate.wire.boe3 import BOE3
from slidegate.wire.boe3.requests import SUPERSEDED
from slidegate.wire.pitch.framing import block
from tests.capture import building as b
from tests.reference_material import shared
from tests.wire.samples import value, values
from tools.generate_dissector import dissector, filter_name
from tools.generate_protocol import PROTOCOL

SCRIPT = PROTOCOL / "slidegate.lua"
FRAMING = {"startofmessage", "messagelength", "messagetype", "length", "message_type", "bitfields", "filler"}
FRAMING |= {"paramgrouplength", "paramgrouptype"}


def test_the_dissector_is_current():
    assert SCRIPT.read_text(encoding="utf-8") == dissector(), "run tools/generate_protocol.py"


@cache
def script_option():
    option = f"-Xlua_script:{SCRIPT}"
    if b"with Lua" not in b" ".join(b.tool("tshark", "-v").split()).replace(b"+Lua", b"with Lua"):
        pytest.skip("this tshark was built without Lua")
    return option


def pdml(capture, *options):
    text = b.tool("tshark", script_option(), "-r-", "-Tpdml", "-Jboe boe3 pitch _ws.lua", *options, given=capture)
    assert b"Lua Error" not in text
    return text


def dissected(capture, *options):
    """For each message: its name, and the name and value of each field in it."""
    found = []
    for node in ElementTree.fromstring(pdml(capture, *options)).iter("field"):
        if node.get("name") in ("boe.message", "boe3.message", "pitch.message"):
            inner = [each for each in node.iter("field") if each.get("name").startswith(("boe.", "boe3.", "pitch."))]
            found.append(
                [(each.get("name").partition(".")[2], each.get("show"), each.get("showname")) for each in inner]
            )
    return found


def flattened(fields):
    for name, held in fields.items():
        if isinstance(held, list):
            for row in held if name != "bitfields" else ():
                yield from flattened(row)
        elif name != "group":
            yield filter_name(name), held


def same(shown, ours):
    if shown.endswith(" UTC"):  # such as "Nov 14, 2023 22:13:20.123456000 UTC"
        date, time = format_time(ours).removesuffix("Z").split("T")
        return shown.endswith(f"{int(date[-2:])}, {date[:4]} {time} UTC")
    return str(ours) in (shown, shown.replace(":", ""))


def assert_agreement(capture, market=None, *options):
    ours, theirs = b.messages(capture, market), dissected(capture, *options)
    assert len(ours) == len(theirs) > 0
    for message, fields in zip(ours, theirs, strict=True):
        expected = [pair for pair in flattened(message.fields) if pair[0] not in FRAMING]
        named = {name for name, _ in expected}
        header = {
            name: int(shown)
            for name, shown, _ in fields[:7] + fields[-1:]
            if name in ("sequencenumber", "message_sequence")
        }
        assert set(header.values()) <= {message.sequence}
        assert "problem" not in [name for name, _, _ in fields]
        shown = [
            (name, text)
            for name, text, _ in fields[:1] + fields[6 if "sequencenumber" in header else 3 :]
            if name in named
        ]
        for pairs in (shown, expected):  # our dicts put a group after the optional fields
            pairs.sort(key=lambda pair: pair[0])
        assert [name for name, _ in shown] == [name for name, _ in expected]
        for (name, text), (_, held) in zip(shown, expected, strict=True):
            assert same(text, held), (message.fields["message"], name, text, held)


def every_boe_message(dialect, rng):
    for message in dialect.messages.values():
        optional = {member.name: member.subcon.subcon for member in message.layout.Optional.subcon.subcons}
        for share in (1, 0.3):
            chosen = {name: value(rng, kind.field(name)) for name, kind in optional.items() if rng.random() < share}
            yield dialect.encode(message.name, rng.randrange(99), unit=3, **values(rng, message.body), **chosen)


def in_segments(talk, stream, size):
    return talk.open() + [talk.send(stream[at : at + size]) for at in range(0, len(stream), size)]


@pytest.mark.parametrize("dialect", [b.OPTIONS, b.EQUITIES], ids=["options", "equities"])
def test_every_boe_message_and_optional_field_across_segments(dialect):
    rng = random.Random(3)
    stream = b"".join([*every_boe_message(dialect, rng), *every_boe_message(FEED, rng)])
    assert_agreement(b.pcap(in_segments(b.Talk(), stream, 211)), dialect.market, f"-oboe.market:{dialect.market}")


def test_every_boe3_message_and_superseded_layout_across_segments():
    rng, frames = random.Random(5), []
    for message in [*BOE3.messages.values(), *SUPERSEDED]:
        fields = values(rng, message.body)
        if {"Allocations", "Legs"} <= fields.keys():
            fields["Legs"] *= 3  # so that neither count could stand in for the other
        frames.append(BOE3.encode(message.name, rng.randrange(99), unit=3, **fields))
    assert_agreement(b.pcap(in_segments(b.Talk(), b"".join(frames), 211)))


def test_boe3_beside_boe2_with_longer_and_broken_frames_and_masking():
    talk, older = b.Talk(), b.Talk(client=("10.0.0.3", 41000))
    login = BOE3.encode("Login Request", SessionId="CNVA", SessionSubId="0001", Password=b.PASSWORD)
    cancel = BOE3.encode("Cancel Order")
    frames = [
        login[:5],
        login[5:],
        BOE3.encode("Order Acknowledgment", Price=-12345, Side="2", extra="c0ffee"),
        BOE3.encode("Modify Order", extra="0000"),
        BOE3.encode("Order Rejected", Text=login.decode("latin-1")),
        b"\xb0\xe3\x0a\0\xcc\x0c" + bytes(6),
        b"\xb0\xe3\x14\0" + cancel[4:22],
    ]
    capture = b.pcap([*talk.open(), *map(talk.send, frames), *older.open(), older.send(b.order())])
    lines = b.tool("tshark", script_option(), "-r-", "-Oboe,boe3", given=capture).decode()
    for line in ("Price: -1.2345", f"Side: 2 ({BOE3.codes('Side')['2']})", "Extra: c0ffee", "ClOrdID: A1"):
        assert line in lines
    assert re.findall(r"Expert Info \(Warning/Protocol\): (.*)\]", lines) == [
        "2 bytes beyond the layout",
        "Unknown message type 0xCCC",
        "Cancel Order is truncated",
    ]
    assert "Password: ********" in lines
    assert b.PASSWORD not in lines


@pytest.mark.parametrize("market", pitch.DIALECTS)
def test_every_pitch_message_on_udp_and_across_tcp_segments(market):
    rng, dialect = random.Random(4), pitch.DIALECTS[market]
    made = [dialect.encode(name, values(rng, message.body)) for name, message in dialect.messages.items()]
    older = [dialect.encode(name, size=message.shortest) for name, message in dialect.messages.items()]
    datagrams = [b.udp(block(2, 2**32 - 3, made)), b.udp(block(2, 9)), b.udp(block(2, 9, older))]
    stream = b"".join(block(0, 0, [message]) for message in [dialect.encode("Login"), *made])
    capture = b.pcap(datagrams + in_segments(b.Talk(), stream, 29))
    assert_agreement(capture, market, f"-opitch.market:{market}")


def test_the_real_captures_with_their_markets_detected():
    # `slidegate decode` also reads OPRA, which is no protocol of Cboe's.
    paths = [path for path in sorted(shared("captures").rglob("*.pcap")) if not path.parent.name.startswith("Opra")]
    assert_agreement(b.tool("mergecap", "-a", "-Fpcap", "-w-", *paths))


def test_prices_labels_problems_and_masking():
    talk, gap = b.Talk(), b.Talk(client=("10.0.0.3", 41000))
    swallowing = b.order(EchoText=b.LOGIN.decode("latin-1"))
    frames = [b.LOGIN[:3], b.LOGIN[3:], b.order(Price=-12345), b"\xba\xba\x08\0\xcc" + bytes(5), swallowing]
    short = b"\xba\xba\x14\0" + b.order()[4:22]
    login = block(0, 0, [pitch.OPTIONS.encode("Login", {"Username": "FRMA", "Password": b.PASSWORD})])
    capture = b.pcap([*talk.open(), *map(talk.send, [*frames, short]), *gap.open(), gap.send(login)])
    lines = b.tool("tshark", script_option(), "-r-", "-Oboe,pitch", given=capture).decode()
    for line in (
        "Price: -1.2345",
        f"Capacity: F ({b.OPTIONS.codes('Capacity')['F']})",
        "Unknown message type 0xCC",
        "New Order is truncated",
    ):
        assert line in lines
    assert lines.count("Password: ********") == 2
    assert b.PASSWORD not in lines


def test_detection_on_ordinary_ports_and_recovery_after_noise():
    talk = b.Talk(server=("10.0.0.2", 54321))
    capture = b.pcap([talk.send(b.order(1)), talk.send(b"noise" + b.order(2)), b.udp(b"not a block at all")])
    fields = ["-Tfields", "-eboe.clordid", "-eboe.problem", "-epitch.message"]
    assert b.tool("tshark", script_option(), "-r-", *fields, given=capture) == b"A1\t\t\nA2\t1\t\n\t\t\n"
