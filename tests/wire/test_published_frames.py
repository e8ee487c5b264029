"""The example frames of Cboe's specifications, and a real session of 2014, through both codecs."""

import json

import pytest

from slidegate.wire.boe2 import dialect_for
from slidegate.wire.frames.framing import START, Framer
from tests.reference_material import shared

EXAMPLES = json.loads(shared("wire/boe-examples.json").read_text())
EQUITIES = dialect_for("equities")


def round_trip(dialect, frame):
    decoded = dialect.decode(frame)
    assert dialect.parse(frame) == decoded
    assert dialect.encode(decoded["message"], **decoded) == frame
    assert dialect.build(decoded["message"], **decoded) == frame
    return decoded


def captured_frames():
    """The capture's frames. Each lies whole in one packet, so finding its start is enough."""
    capture = shared("captures/boe2_useq.pcap").read_bytes()
    frames = []
    while (at := capture.find(START)) >= 0:
        framer = Framer()
        framer.feed(capture[at:])
        frames.append(framer.next_frame())
        capture = capture[at + len(frames[-1]) :]
    return frames


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda e: f"{e['spec']} {e['version']} {e['message']}")
def test_example_decodes_and_encodes_byte_for_byte(example):
    decoded = round_trip(dialect_for(example["spec"]), bytes.fromhex(example["hex"]))
    assert decoded["message"] == example["message"]
    assert {name: decoded[name] for name in example["fields"]} == example["fields"]


def test_captured_session_decodes_and_encodes_byte_for_byte():
    decoded = [round_trip(EQUITIES, frame) for frame in captured_frames()]
    assert len(decoded) == 164
    assert decoded[0]["message"] == "Login Request"


def test_captured_login_is_permitted_only_with_legacy_fields():
    groups = EQUITIES.decode(captured_frames()[0])["ParamGroups"]
    asked = [(g["MessageType"], bytes(g["bitfields"])) for g in groups if any(g.get("bitfields", []))]
    refused = {EQUITIES.by_type[code].refused_bit(bits, "bzx") for code, bits in asked}
    assert "byte 1 bit 128 (MaxRemovePct)" in refused
    assert {EQUITIES.by_type[code].refused_bit(bits, "bzx", legacy=True) for code, bits in asked} == {None}
