import random

import pytest
from librt.strings import BytesWriter

from slidegate.wire.boe2 import dialect_for
from slidegate.wire.frames.spans import Spans
from slidegate.wire.frames.writer import set_bytes, set_number
from slidegate.wire.record import NUMBER_KINDS

MESSAGES = [
    message
    for market in ("options", "equities")
    for message in dialect_for(market).messages.values()
    if message.has_shape and message.shape().whole is not None
]


def any_value(chance, field):
    if field.kind not in NUMBER_KINDS:
        return chance.randbytes(chance.randint(0, field.size + 2)).replace(b"\0", b"") + bytes(chance.randrange(3))
    span = min(2 ** (8 * field.size), 2**63)
    return chance.randrange(-span if field.kind == "price" else 0, span)


@pytest.mark.parametrize("message", MESSAGES, ids=repr)
def test_the_writer_gives_what_the_layouts_struct_gives(message):
    chance, record = random.Random(message.type), message.shape().whole
    for _ in range(20):
        values, out = [any_value(chance, field) for field in record.fields], BytesWriter()
        # Nothing is set at offset 0, so the frame starts one byte in.
        out.write(bytes(1 + record.size))
        at = 1
        for field, value in zip(record.fields, values, strict=True):
            (set_number if field.kind in NUMBER_KINDS else set_bytes)(out, at, value, field.size)
            at += field.size
        assert out.getvalue()[1:] == record.struct.pack(*values)


@pytest.mark.parametrize("message", MESSAGES[::5], ids=repr)
def test_a_key_changes_with_every_byte_of_the_chosen_fields_and_with_no_other(message):
    chance, record = random.Random(message.type), message.shape().whole
    for _ in range(5):
        frame = bytes(chance.choice([0, 0, 0, 1]) for _ in range(record.size))
        chosen = {field.name for field in record.fields if field.kind != "reserved" and chance.random() < 0.5}
        spans = Spans(record, chosen)
        wanted = [field.name in chosen for field in record.fields for _ in range(field.size)]
        keys = [spans.cut(frame[:at] + bytes([frame[at] ^ 1]) + frame[at + 1 :]) for at in range(record.size)]
        assert [key != spans.cut(frame) for key in keys] == wanted
        assert len(set(keys) - {spans.cut(frame)}) == sum(wanted)
