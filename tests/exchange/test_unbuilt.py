from pathlib import Path

import pytest

from slidegate.exchange.instructions.unbuilt import UNBUILT_CODES, UNBUILT_FIELDS, UNBUILT_MESSAGES
from slidegate.wire.boe2 import dialect_for
from tests.gateway.rig import OPTIONS, STRADDLE, VENUES, Rig, brief

MANUAL = Path(__file__).resolve().parents[2] / "docs" / "orders.md"
FILLED_IN = {"CmcSessions": "A", "EquityLegShortSell": "5"}
ALLOCATIONS = {"Symbol": "000001", "CrossID": "r1"}
# By request: its fields and its reject.
REQUESTS = {
    "New Order Cross": (ALLOCATIONS, "Cross Order Rejected"),
    "New Order Cross Multileg": (ALLOCATIONS, "Cross Order Rejected"),
    "Complex Quote Update": ({"QuoteUpdateID": "r1"}, "Quote Update Rejected"),
    "Complex Quote Update (Short)": ({"QuoteUpdateID": "r1"}, "Quote Update Rejected"),
    "Add Floor Trade": ({"ClOrdID": "r1"}, "Add Floor Trade Rejected"),
    "Floor Trade Confirmation": ({"ClOrdID": "r1"}, "Floor Trade Confirmation Rejected"),
    "Delete Floor Trade": ({"ClOrdID": "r1"}, "Delete Floor Trade Rejected"),
}


def rejected_by_name(venue, fields, what):
    rig = Rig(venue)
    a = rig.login(returns={})
    if fields.keys() <= rig.dialect.messages["New Order"].permitted(rig.exchange.venue.exchange):
        (reject,) = a.order("o1", **fields)
    else:
        a.send_bytes(a.instrument_frame())
        terms = {"ClOrdID": "o1", "Side": "1", "OrderQty": 1, "Price": 100, "Symbol": STRADDLE, "Capacity": "F"}
        (reject,) = a.send("New Complex Order", Legs=[{"LegPositionEffect": "O"}] * 2, **terms, **fields)
    assert brief([reject]) == [("Order Rejected", "o1", "A")]
    assert reject["Text"] == f"Not supported by slidegate: {what}"


def venues_with(field, code=None):
    found = []
    for venue in VENUES:
        exchange, market = venue.split("-")
        dialect = dialect_for(market)
        orders = [each for name, each in dialect.messages.items() if name in ("New Order", "New Complex Order")]
        permitted = any(field in each.permitted(exchange) for each in orders if exchange in (each.venues or [exchange]))
        if permitted and (code is None or code in dialect.codes(field, "New Order", exchange)):
            found.append(venue)
    assert found
    return found


@pytest.mark.parametrize("field", UNBUILT_FIELDS)
def test_an_unbuilt_field_is_rejected_wherever_it_is_valid(field):
    for venue in venues_with(field):
        rejected_by_name(venue, {field: FILLED_IN.get(field, 10)}, UNBUILT_FIELDS[field])


@pytest.mark.parametrize(("field", "code"), [(field, code) for field, codes in UNBUILT_CODES.items() for code in codes])
def test_an_unbuilt_code_is_rejected_wherever_it_is_valid(field, code):
    for venue in venues_with(field, code):
        rejected_by_name(venue, {field: code}, UNBUILT_CODES[field][code])


@pytest.mark.parametrize("venue", OPTIONS)
@pytest.mark.parametrize("name", UNBUILT_MESSAGES)
def test_an_unbuilt_message_gets_its_own_reject(venue, name, caplog):
    rig = Rig(venue)
    fields, reject_name = REQUESTS[name]
    (reject,) = rig.login("Q" if "Quote" in name else "A").send(name, **fields)
    codes = [value for field, value in reject.items() if field.endswith("Reason")]
    assert (reject["message"], codes) == (reject_name, [] if "Floor" in name else ["a" if "Quote" in name else "A"])
    assert "r1" in reject.values()
    at_cboe = rig.exchange.venue.exchange in rig.dialect.messages[name].venues
    text = reject.get("Text") or reject.get("RejectText") or caplog.text
    assert (UNBUILT_MESSAGES[name] if at_cboe else f"not available on {venue}") in text


def test_the_manual_lists_exactly_what_is_rejected_as_unbuilt():
    rows = [f"| {name} | message | {what} |" for name, what in UNBUILT_MESSAGES.items()]
    rows += [f"| {name} | any | {what} |" for name, what in UNBUILT_FIELDS.items()]
    for name, codes in UNBUILT_CODES.items():
        for what in dict.fromkeys(codes.values()):
            rows.append(f"| {name} | {' '.join(f'`{code}`' for code in codes if codes[code] == what)} | {what} |")
    manual = MANUAL.read_text()
    table = manual.split("| Message or field | Value | Asks for |\n|---|---|---|\n")[1].split("\n\n")[0]
    assert sorted(table.splitlines()) == sorted(rows)
