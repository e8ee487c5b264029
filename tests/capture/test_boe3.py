import json
import random

import pytest

from slidegate.capture.display import json_line, problem_line, text_line
from slidegate.capture.events import BOE, BOE3, IN, OUT, Frame, Problem
from slidegate.capture.masking import masked
from slidegate.wire import boe3
from slidegate.wire.boe3.requests import SUPERSEDED
from tests.capture import building as b
from tests.capture.building import PASSWORD, Talk, events, messages, pcap, read
from tests.reference_material import shared

encode = boe3.BOE3.encode
LOGIN = encode("Login Request", SessionId="FRMA", SessionSubId="0001", Password=PASSWORD, ReplayInstruction="S")
ORDER = encode("New Order", 1, ClOrdID="A1", Side="1", OrderQty=10, Price=12500, Symbol="000001")
ACK = encode("Order Acknowledgment", 1, unit=1, ClOrdID="A1", OrderID=7)


def longer(frame, more):
    return frame[:2] + (len(frame) + len(more) - 2).to_bytes(2, "little") + frame[4:] + more


def shown(data):
    return "\n".join(problem_line(each) if isinstance(each, Problem) else text_line(each) for each in messages(data))


@pytest.mark.parametrize("size", [1, 5, 13, 1000])
def test_a_connection_is_recognised_however_it_is_cut(size):
    talk, sent = Talk(), LOGIN + ORDER
    packets = [talk.send(sent[at : at + size]) for at in range(0, len(sent), size)] + [talk.reply(ACK)]
    found = [(e.connection.protocol, e.direction, e.data) for e in events(pcap(packets)) if isinstance(e, Frame)]
    assert found == [(BOE3, IN, LOGIN), (BOE3, IN, ORDER), (BOE3, OUT, ACK)]


def test_a_capture_that_starts_inside_a_message():
    assert read(pcap([Talk().send(ORDER[9:] + ORDER)])) == ([ORDER], ["skipped bytes"])


@pytest.mark.parametrize("form", [bytes, lambda f: f.hex(" ").encode() + b"\n", lambda f: f"sent {f.hex()}\n".encode()])
def test_streams_dumps_and_logs_may_mix_the_versions(form):
    found = events(b"".join(map(form, [LOGIN, b.LOGIN, ORDER, b.order(), ACK])))
    assert [each.connection.protocol for each in found if isinstance(each, Frame)] == [BOE3, BOE, BOE3, BOE, BOE3]
    assert b.problems(found) == []


def test_a_connection_keeps_to_one_version():
    assert read(pcap([Talk().send(LOGIN + b.order() + ORDER)])) == ([LOGIN, ORDER], ["skipped bytes"])


def test_every_message_is_shown_with_all_its_fields():
    names = [*boe3.BOE3.messages, *(each.name for each in SUPERSEDED)]
    for name, message in zip(names, messages(b"".join(map(encode, names))), strict=True):
        line = text_line(message._replace(direction=IN))
        assert json.loads(json_line(message))["message"] == name
        assert [field for field in message.fields if f"{field}=" not in line and "Reserved" not in field] == ["message"]


def test_prices_and_codes_are_spelt():
    (order,) = messages(ORDER)
    assert json.loads(json_line(order))["Price"] == "1.25"
    assert "Side=1 (buy)" in text_line(order)


def test_a_reply_may_grow_and_a_longer_request_is_shown_and_pointed_out():
    reply, request, problem = messages(longer(ACK, b"\1\2") + longer(ORDER, b"\3"))
    assert (reply.fields["extra"], request.fields["extra"], problem.kind) == ("0102", "03", "longer message")


@pytest.mark.parametrize(
    "data",
    [
        LOGIN,
        longer(LOGIN[:30], b""),
        longer(ORDER, LOGIN),
        longer(b.order(), LOGIN),
        LOGIN + longer(ORDER, PASSWORD.encode()),
        ORDER + LOGIN[:4] + b"\x09\0" + LOGIN[6:],
    ],
    ids=["login", "short login", "inside a request", "inside version 2", "seen earlier", "unknown type"],
)
def test_a_password_is_never_shown(data):
    text = shown(data)
    assert "****" in text
    assert PASSWORD not in text
    assert PASSWORD.encode().hex() not in text


def test_masking_changes_the_password_alone():
    assert masked(BOE3, LOGIN) == masked(BOE, LOGIN) == LOGIN.replace(PASSWORD.encode(), b"*" * 10)


def test_cboes_examples_as_a_hex_dump():
    examples = json.loads(shared("wire/boe3-examples.json").read_text())
    found = messages("\n".join(each["hex"] for each in examples).encode())
    assert [each.fields["message"].removesuffix(" (1.0.10)") for each in found] == [
        each["message"] for each in examples
    ]
    assert all(text_line(each).isascii() and "extra" not in json.loads(json_line(each, True)) for each in found)


def test_no_damage_causes_anything_but_problems():
    rng = random.Random(6)
    frames = [LOGIN, *map(encode, boe3.BOE3.messages)]
    damaged = []
    for frame in rng.choices(frames, k=2000):
        at = rng.randrange(len(frame))
        damaged.append(frame[:at] + rng.randbytes(1) + frame[at + rng.choice([0, 1, 1, 5]) :])
    lines = shown(LOGIN + b"".join(damaged)).splitlines()
    assert len(lines) > 300  # a false length takes many frames with it
    assert all(line.isascii() and line.isprintable() for line in lines)
