"""The derived codecs against construct, on every message, for good frames and for damaged ones."""

import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from slidegate.wire.away import FEED
from slidegate.wire.boe2 import dialect_for
from slidegate.wire.boe2.parts import Bitfields, IfBit, Rows
from slidegate.wire.boe2.session import PARAM_GROUP, PARAM_GROUPS
from slidegate.wire.errors import WireError
from slidegate.wire.frames.framing import START

DIALECTS = [dialect_for("options"), dialect_for("equities"), FEED]
every_message = pytest.mark.parametrize(
    ("dialect", "message"),
    [pytest.param(d, m, id=f"{d.market} {m.name}") for d in DIALECTS for m in d.messages.values()],
)


def framed(content):
    return START + (len(content) + 2).to_bytes(2, "little") + content


def random_field(rng, size):
    return rng.randbytes(rng.choice([0, size, rng.randint(0, size)])).ljust(size, b"\0")


def random_body(rng, layout, chosen, bitfields):
    """Random bytes in the form of `layout`, made with neither codec."""
    body = b""
    for member in layout.subcons:
        part = member.subcon
        if isinstance(part, Bitfields):
            body += bytes([len(bitfields)]) + bitfields
        elif isinstance(part, Rows):
            count = rng.randint(0, 3)
            body += count.to_bytes(part.count.size, "little")
            for _ in range(count):
                body += random_group(rng) if part.row is PARAM_GROUP else random_body(rng, part.row, chosen, bitfields)
        elif isinstance(part, IfBit):
            body += random_field(rng, part.subcon.size) if member.name.removeprefix("Optional") in chosen else b""
        else:
            body += random_field(rng, part.size)
    return body


def random_group(rng):
    code = rng.choice([*PARAM_GROUPS, 0x07])
    noise = rng.randbytes(rng.randint(0, 4))
    body = random_body(rng, PARAM_GROUPS[code][1], (), noise) if code in PARAM_GROUPS else noise
    return (len(body) + 3).to_bytes(2, "little") + bytes([code]) + body


def random_frame(rng, dialect, message):
    share = rng.choice([0, 0.1, 0.5, 1])
    chosen = {name for name in message.bits.positions if name in dialect.optional_fields and rng.random() < share}
    bitfields = message.bitfields(chosen) + bytes(rng.choice([0, 0, 2]))
    body = random_body(rng, message.body, chosen, bitfields)
    tail = random_body(rng, message.layout.Optional.subcon, chosen, bitfields)
    return framed(bytes([message.type]) + rng.randbytes(5) + body + tail)


def outcome(decode, frame, lenient):
    try:
        return decode(frame, lenient)
    except WireError as error:
        return str(error)


def check_agreement(dialect, frame, lenient):
    decoded = outcome(dialect.decode, frame, lenient)
    assert decoded == outcome(dialect.parse, frame, lenient)
    if isinstance(decoded, str):
        assert 0 < len(decoded) <= 60
    else:
        assert dialect.encode(decoded["message"], **decoded) == frame
        assert dialect.build(decoded["message"], **decoded) == frame
    return decoded


@every_message
def test_random_frames_decode_alike_and_encode_to_the_same_bytes(dialect, message):
    rng = random.Random(message.type)
    for _ in range(20):
        assert check_agreement(dialect, random_frame(rng, dialect, message), False)["message"] == message.name


@every_message
def test_damaged_frames_meet_the_same_fate(dialect, message):
    rng = random.Random(message.type)
    for _ in range(20):
        content = bytearray(random_frame(rng, dialect, message)[4:])
        for _ in range(rng.randint(0, 4)):
            content[rng.randrange(1, len(content))] = rng.choice([0, 1, 255, rng.randrange(256)])
        content = content[: rng.choice([len(content), rng.randint(6, len(content))])] + rng.randbytes(rng.randint(0, 2))
        check_agreement(dialect, framed(bytes(content)), lenient=rng.random() < 0.5)


@every_message
def test_every_frame_cut_short_is_truncated(dialect, message):
    content = random_frame(random.Random(1), dialect, message)[4:]
    endings = {outcome(dialect.decode, framed(content[:size]), True) for size in range(6, len(content))}
    assert endings <= {f"{message.name} is truncated", "A parameter group is truncated"}
    assert bool(endings) == bool(message.body.subcons)


@given(st.sampled_from(DIALECTS), st.binary(max_size=80), st.booleans(), st.data())
def test_arbitrary_bytes_raise_only_wire_errors(dialect, noise, lenient, data):
    message_type = data.draw(st.sampled_from(list(dialect.by_type)))
    for frame in noise, START + noise, framed(noise), framed(bytes([message_type]) + noise):
        check_agreement(dialect, frame, lenient)
