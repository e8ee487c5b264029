import subprocess
import sys

import pytest

from slidegate.wire.boe2 import dialect_for
from slidegate.wire.errors import WireError

OPTIONS, EQUITIES = dialect_for("options"), dialect_for("equities")

encoders = pytest.mark.parametrize("encode", [OPTIONS.encode, OPTIONS.build], ids=["derived", "construct"])
decoders = pytest.mark.parametrize("decode", [OPTIONS.decode, OPTIONS.parse], ids=["derived", "construct"])


def refusal(call, *args, **fields):
    with pytest.raises(WireError) as raised:
        call(*args, **fields)
    return str(raised.value)


def login_with(group):
    """A login whose one parameter group is these bytes."""
    frame = bytearray(OPTIONS.encode("Login Request", extra=group))
    frame[28] = 1
    return bytes(frame)


@encoders
@pytest.mark.parametrize(
    ("name", "fields", "text"),
    [
        ("New Ordr", {}, "No options message is named 'New Ordr'"),
        ("New Order", {"message": "Logout"}, "message is not New Order"),
        ("New Order", {"Prize": 1}, "New Order has no field Prize"),
        ("New Order", {"PegDifference": 1}, "New Order has no field PegDifference"),
        ("New Order", {"MessageLength": 1}, "New Order has no field MessageLength"),
        ("New Order", {"Price": 1.25}, "Price must be an integer"),
        ("New Order", {"Price": None}, "Price must be an integer"),
        ("New Order", {"OrderQty": -1}, "OrderQty is out of range"),
        ("New Order", {"sequence": 2**32}, "SequenceNumber is out of range"),
        ("New Order", {"unit": "1"}, "MatchingUnit must be an integer"),
        ("New Order", {"Side": 1}, "Side must be a string"),
        ("New Order", {"ClOrdID": "x" * 21}, "ClOrdID is longer than 20 bytes"),
        ("New Order", {"ClOrdID": "€"}, "ClOrdID has a character outside Latin-1"),
        ("New Order", {"Price": 1, "bitfields": [1]}, "bitfields lack byte 1 bit 4 (Price)"),
        ("New Order", {"bitfields": [0, 4]}, "Invalid byte 2 bit 4 (Currency)"),
        ("New Order", {"bitfields": [256]}, "bitfields must be at most 255 numbers from 0 to 255"),
        ("New Order", {"bitfields": 3}, "bitfields must be at most 255 numbers from 0 to 255"),
        ("New Order", {"bitfields": [0] * 256}, "bitfields must be at most 255 numbers from 0 to 255"),
        ("New Order", {"extra": "xy"}, "extra must be a hex string"),
        ("Logout Request", {"extra": "00" * 65528}, "A frame of 65538 bytes is too long for MessageLength"),
        ("Logout Request", {"bitfields": []}, "Logout Request has no field bitfields"),
        ("Reset Risk", {"Reserved": "00000000"}, "Reserved is longer than 3 bytes"),
        ("Quote Update", {"Quotes": [1]}, "Quotes must be a list of dicts"),
        ("Quote Update", {"Quotes": [{"Bid": 1}]}, "Quotes has no field Bid"),
        ("Quote Update", {"Quotes": [{}] * 256}, "Quotes has too many rows to count"),
        ("Quote Update", {"QuoteCnt": 1}, "Quote Update has no field QuoteCnt"),
        ("Quote Update (Short)", {"Quotes": [{"Price": 2**31}]}, "Price is out of range"),
        ("New Order Cross", {"Account": "A"}, "New Order Cross has no field Account"),
        ("Login Request", {"Password": "far too long"}, "Password is longer than 10 bytes"),
        ("Login Request", {"ParamGroups": [{"group": "Other"}]}, "Unknown parameter group 'Other'"),
        ("Login Request", {"ParamGroups": [{"group": "Unknown", "type": 128}]}, "Group type 0x80 is not Unknown"),
        ("Login Request", {"ParamGroups": [{"group": "Unit Sequences", "A": 1}]}, "Unit Sequences has no field A"),
    ],
)
def test_what_does_not_fit_is_refused_by_name(encode, name, fields, text):
    assert refusal(encode, name, **fields) == text


@decoders
@pytest.mark.parametrize(
    ("frame", "text"),
    [
        (bytes.fromhex("baba0800"), "A frame of 4 bytes is shorter than the header"),
        (bytes.fromhex("00ba0800030000000000"), "Bad StartOfMessage: 0x00 in place of 0xBA"),
        (bytes.fromhex("baba0900030000000000"), "MessageLength is 9, but should be 8"),
        (bytes.fromhex("baba0800010000000000"), "Unknown MessageType 0x01"),
        (bytes.fromhex("baba0800380000000000"), "New Order is truncated"),
        (bytes.fromhex("baba0a00030000000000ffff"), "Client Heartbeat has 2 bytes too many"),
        (bytes.fromhex(f"baba1f00390000000000{'00' * 20}020010"), "Invalid byte 2 bit 16 (reserved)"),
        (login_with("000080"), "A parameter group is truncated"),
        (login_with("0900802500"), "A parameter group is truncated"),
        (login_with("0700812500ffff"), "Return Bitfields group has 2 bytes too many"),
    ],
)
def test_a_bad_frame_is_refused_by_cause(decode, frame, text):
    assert refusal(decode, frame) == text


@encoders
def test_an_order_that_an_exchange_must_refuse_can_be_built(encode):
    order = OPTIONS.decode(encode("New Complex Order", Side="?", Legs=[{"LegPositionEffect": "Z"}] * 17))
    assert (order["Side"], order["OrderQty"], len(order["Legs"])) == ("?", 0, 17)


@encoders
def test_given_bitfields_are_kept_and_their_missing_fields_are_zero(encode):
    order = OPTIONS.decode(encode("New Order", bitfields=[4, 1, 0, 0]))
    assert (order["bitfields"], order["Price"], order["Symbol"]) == ([4, 1, 0, 0], 0, "")


@encoders
def test_a_field_in_one_row_sets_its_bit_for_all_rows(encode):
    cross = OPTIONS.decode(encode("New Order Cross", Allocations=[{}, {"CMTANumber": 7}]))
    assert ([row["CMTANumber"] for row in cross["Allocations"]], cross["bitfields"]) == ([0, 7], [0, 16])


@decoders
def test_lenient_decoding_keeps_what_a_later_version_appends(decode):
    frame = OPTIONS.encode("Quote Cancelled", Symbol="000001", extra="beef")
    assert decode(frame, lenient=True)["extra"] == "beef"
    assert "extra" not in decode(OPTIONS.encode("Quote Cancelled"), lenient=True)


def test_contra_capacity_has_a_byte_except_on_an_equities_acknowledgment():
    bits = bytes([0, 0, 0, 0, 0, 4])
    assert EQUITIES.messages["Order Acknowledgment"].shape(bits).tail.names == ()
    assert EQUITIES.messages["Order Execution"].shape(bits).tail.names == ("ContraCapacity",)
    assert OPTIONS.messages["Order Acknowledgment"].shape(bits).tail.names == ("ContraCapacity",)


def test_codes_depend_on_venue_message_and_character():
    assert OPTIONS.codes("DisplayIndicator", venue="bzx").keys() == set("VPmRSLMN")
    assert OPTIONS.codes("DisplayIndicator", venue="c2").keys() == set("VPmR")
    assert OPTIONS.codes("RestatementReason", "Quote Restated").keys() == set("QWK")
    assert OPTIONS.codes("Side", "New Order", "c2") == {"1": "buy", "2": "sell"}
    assert OPTIONS.codes("RoutingInst", venue="c1", position=1).keys() == set("LS")
    assert OPTIONS.codes("RoutingInst", position=2) is None
    assert OPTIONS.codes("RiskReset", position=2) == OPTIONS.codes("RiskReset")
    assert OPTIONS.codes("ClOrdID") is None


def test_an_unknown_market_or_venue_is_refused():
    assert refusal(dialect_for, "futures") == "Unknown market 'futures': use options or equities"
    assert refusal(OPTIONS.codes, "Side", venue="byx") == "Unknown venue 'byx': use one of bzx, c1, c2, edgx"
    assert refusal(OPTIONS.messages["New Order"].refused_bit, b"", "bzx-options").startswith("Unknown venue")


def test_only_the_dialect_asked_for_is_imported():
    program = "import sys; from slidegate.wire.boe2 import dialect_for; dialect_for('equities'); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout.split()
    assert "slidegate.wire.boe2.equities" in modules
    assert "slidegate.wire.boe2.options" not in modules
