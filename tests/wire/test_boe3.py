"""Version 3's layouts against the specification's tables and examples, and its two codecs against each other."""

import json
from random import Random

import pytest

from slidegate.wire.boe2.parts import Count, Rows
from slidegate.wire.boe3 import BOE3
from slidegate.wire.errors import WireError
from slidegate.wire.frames.framing import Framer
from slidegate.wire.record import NUMBER_KINDS
from tests.reference_material import shared


def load_json(name):
    return json.loads(shared(name).read_text(encoding="utf-8"))


def any_fields(layout, random):
    fields = {}
    for member in layout.subcons:
        part = member.subcon
        if isinstance(part, Rows):
            fields[member.name] = [any_fields(part.row, random) for _ in range(random.randrange(4))]
        elif isinstance(part, Count) or part.kind == "reserved":
            continue
        elif part.kind in NUMBER_KINDS:
            fields[member.name] = random.randrange(2 ** (8 * part.size - 1))
        else:
            fields[member.name] = "".join(random.choices("ABCxyz019", k=random.randint(0, part.size)))
    return fields


@pytest.mark.parametrize("message", BOE3.messages.values(), ids=repr)
def test_the_fast_codec_and_construct_agree_and_round_trip(message):
    random = Random(message.type)
    for _ in range(5):
        fields = any_fields(message.body, random)
        frame = BOE3.encode(message.name, 7, unit=3, **fields)
        assert frame == BOE3.build(message.name, 7, unit=3, **fields)
        assert BOE3.decode(frame) == BOE3.parse(frame) == {"message": message.name, "unit": 3, "sequence": 7, **fields}


def test_arbitrary_bytes_decode_or_raise_a_wire_error():
    random, decoded = Random(3), 0
    for message in [*BOE3.messages.values()] * 20:
        frame = bytearray(BOE3.encode(message.name, **any_fields(message.body, random)))
        for _ in range(random.randrange(4)):
            frame[random.randrange(len(frame))] = random.randrange(256)
        framer = Framer(BOE3.header)
        framer.feed(frame + random.randbytes(random.choice([0, 40])))
        try:
            while (whole := framer.next_frame()) is not None:
                assert BOE3.parse(whole) == BOE3.decode(whole)
                decoded += 1
        except WireError:
            continue
    assert decoded > 500


def published_layout(layout):
    """As the tables have it: names and sizes, with each group after its count."""
    found = []
    for member in layout.subcons:
        part = member.subcon
        if isinstance(part, Rows):
            found += [] if part.apart else [(part.count.name, part.count.size)]
            found.append((member.name, published_layout(part.row)))
        else:
            found.append((member.name, member.sizeof()))
    return found


def tabled(body):
    return [tuple(each[:2]) if isinstance(each, list) else (each["repeat"], tabled(each["of"])) for each in body]


def test_every_layout_is_the_latest_that_is_published():
    tables = load_json("wire/boe3-options.json")
    published = tables["messages"] | tables["later"]["messages"]
    assert published.keys() == BOE3.messages.keys()
    for name, table in published.items():
        message = BOE3.messages[name]
        assert (message.type, message.inbound) == (table["type"], table["direction"] == "in")
        assert table["sequenced"] in (None, message.sequenced)
        assert published_layout(message.body) == tabled(table["body"])


def test_all_53_examples_round_trip():
    examples = load_json("wire/boe3-examples.json")
    assert len(examples) == 53
    for example in examples:
        frame = bytes.fromhex(example["hex"])
        fields = BOE3.decode(frame)
        name = fields["message"]
        assert name.removesuffix(" (1.0.10)") == example["message"]
        assert {key: fields[key] for key in example["fields"] if not isinstance(fields[key], list)} == {
            key: value for key, value in example["fields"].items() if not isinstance(value, list)
        }
        assert BOE3.encode(name, **fields) == BOE3.encode(name, **example["fields"]) == frame
