"""Our layouts, bits, permissions and codes against tables taken independently from Cboe's specifications."""

import json
import re
from string import ascii_letters, digits

import pytest

from slidegate.wire.boe2 import MARKETS, dialect_for
from slidegate.wire.boe2.parts import Bitfields, IfBit, Rows
from slidegate.wire.boe2.session import PARAM_GROUP, PARAM_GROUPS
from tests.reference_material import shared


def brought_up_to_date(text):
    """BZX Options has since gained complex orders, and with them all that the other three venues have in common."""
    return re.sub(r'"c1",\s*"c2",\s*"edgx"', r'"bzx", \g<0>', text).replace("c1 c2 edgx", "bzx c1 c2 edgx")


TABLES = {market: json.loads(brought_up_to_date(shared(f"wire/boe-{market}.json").read_text())) for market in MARKETS}
# RS is the published default of every venue's ports, so the second letter is taken everywhere.
TABLES["options"]["values"]["RoutingInst"][1] = {"L": "", "S": ""}
MESSAGES = [(market, name) for market in MARKETS for name in TABLES[market]["messages"]]
WITH_BITS = [(market, name) for market in MARKETS for name in TABLES[market]["permitted"]]
VENUES = {"options": {"bzx", "c1", "c2", "edgx"}, "equities": {"byx", "bzx", "edga", "edgx"}}


def described(layout):
    """One of our layouts in the notation of the tables."""
    entries = []
    for member in layout.subcons:
        part = member.subcon
        if isinstance(part, Bitfields):
            entries.append("bitfields")
        elif isinstance(part, Rows):
            rows = {"repeat": member.name, "count": [part.count.name, part.count.size]}
            rows["of"] = "param_groups" if part.row is PARAM_GROUP else described(part.row)
            entries.append(rows | ({"range": list(part.allowed)} if part.allowed else {}))
        elif isinstance(part, IfBit):
            entries.append([member.name, part.subcon.size, part.subcon.kind, "if_bit"])
        else:
            entries.append([member.name, part.size, part.kind])
    return entries


def published(body):
    kept = [entry for entry in body if isinstance(entry, list) or "optional" not in entry]
    return ["bitfields" if isinstance(entry, dict) and "bitfields" in entry else entry for entry in kept]


def published_bits(market, name):
    body = TABLES[market]["messages"][name]["body"]
    (table,) = [entry["bitfields"] for entry in body if isinstance(entry, dict) and "bitfields" in entry]
    return [bit for byte in TABLES[market]["bitfields"][table] for bit in byte]


def published_marks(market, name):
    marks = TABLES[market]["permitted"][name]["bits"].replace(" ", "")
    return {bit: mark for bit, mark in zip(published_bits(market, name), marks, strict=True) if bit}


def tags_of(market, field):
    return set(" ".join(TABLES[market]["optional_fields"][field][2:]).split())


@pytest.mark.parametrize("market", MARKETS)
def test_the_same_messages_exist(market):
    dialect = dialect_for(market)
    assert dialect.messages.keys() == TABLES[market]["messages"].keys()
    assert len(dialect.by_type) == len(dialect.messages)
    assert dialect.venues == VENUES[market]
    with_bits = {name for name, message in dialect.messages.items() if message.bitfields_at}
    assert with_bits == TABLES[market]["permitted"].keys()


@pytest.mark.parametrize(("market", "name"), MESSAGES)
def test_layout(market, name):
    ours, theirs = dialect_for(market).messages[name], TABLES[market]["messages"][name]
    assert described(ours.body) == published(theirs["body"])
    assert (ours.type, ours.inbound, ours.sequenced) == (
        theirs["type"],
        theirs["direction"] == "in",
        theirs["sequenced"],
    )
    assert (ours.venues, ours.may_grow) == (set(theirs.get("venues", [])), theirs.get("may_grow", False))
    no_bytes = [bit for entry in theirs["body"] if isinstance(entry, dict) for bit in entry.get("no_bytes", [])]
    assert ours.permission.no_bytes == set(no_bytes)


@pytest.mark.parametrize("market", MARKETS)
def test_login_parameter_groups(market):
    theirs = {g["type"]: (name, published(g["body"])) for name, g in TABLES[market]["param_groups"].items()}
    assert {code: (name, described(body)) for code, (name, body) in PARAM_GROUPS.items()} == theirs


@pytest.mark.parametrize("market", MARKETS)
def test_optional_fields(market):
    dialect = dialect_for(market)
    selectable = {bit for table in TABLES[market]["bitfields"].values() for byte in table for bit in byte}
    theirs = {name: entry for name, entry in TABLES[market]["optional_fields"].items() if name in selectable}
    assert {name: [f.size, f.kind] for name, f in dialect.optional_fields.items()} == {
        name: entry[:2] for name, entry in theirs.items()
    }
    assert dialect.field_venues == {name: tags_of(market, name) & VENUES[market] for name in theirs}


@pytest.mark.parametrize(("market", "name"), WITH_BITS)
def test_bit_names(market, name):
    ours = dict(dialect_for(market).messages[name].bits.names)
    if market == "options":
        # One table serves both markets, and the newer equities specification names a few more bits.
        for position in {"New Order": [74, 75]}.get(name, [150]):
            ours.pop(position, None)
    assert ours == {position: bit for position, bit in enumerate(published_bits(market, name)) if bit}


@pytest.mark.parametrize(("market", "name"), WITH_BITS)
def test_permitted_bits(market, name):
    message, overrides = dialect_for(market).messages[name], TABLES[market]["permitted"][name]
    assert message.required == {bit for bit, mark in published_marks(market, name).items() if mark == "R"}
    for venue in VENUES[market]:

        def allowed(marks, venue=venue):
            bits = {bit for bit, mark in marks.items() if mark in "OR"}
            elsewhere = {bit for bit in bits if venue not in (tags_of(market, bit) & VENUES[market] or {venue})}
            return bits - elsewhere if message.inbound else bits

        current = published_marks(market, name) | overrides.get(venue, {})
        older = current | overrides.get("legacy", {})
        assert message.permitted(venue) == allowed(current)
        assert message.required_on(venue, legacy=True) == {bit for bit, mark in older.items() if mark == "R"}
        added = message.permitted(venue, legacy=True) - allowed(current)
        assert message.permitted(venue, legacy=True) >= allowed(current)
        if market == "options":
            assert added == allowed(older) - allowed(current)
        else:
            assert all("legacy" in tags_of(market, bit) for bit in added)


@pytest.mark.parametrize("market", MARKETS)
def test_codes(market):
    dialect, values = dialect_for(market), TABLES[market]["values"]
    keys = values.keys() - {"OrderReason"}
    assert {key if isinstance(key, str) else "@".join(key) for key in dialect.code_tables} == keys
    for key in keys:
        field, _, message = key.partition("@")
        entry = values[values[key]] if isinstance(values[key], str) else values[key]
        for position, labels in enumerate(entry if isinstance(entry, list) else [entry]):
            if "0-9A-Za-z" in labels:
                labels = dict.fromkeys(digits + ascii_letters, "")
            assert dialect.codes(field, message, position=position).keys() == labels.keys(), key
            for venue in VENUES[market]:
                tags = {code: set(" ".join(re.findall(r"\[(.*)\]$", text)).split()) for code, text in labels.items()}
                here = {code for code in labels if venue in (tags[code] & VENUES[market] or {venue})}
                assert dialect.codes(field, message, venue, position).keys() == here, (key, venue)
        if isinstance(entry, list):
            assert dialect.codes(field, message, position=len(entry)) is None
