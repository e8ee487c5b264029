import pytest

from slidegate.wire.boe2 import dialect_for
from slidegate.wire.boe2.message import MAX_SHAPES
from slidegate.wire.errors import WireError
from slidegate.wire.frames.framing import HEADER

OPTIONS, EQUITIES = dialect_for("options"), dialect_for("equities")
NEW_ORDER = OPTIONS.messages["New Order"]


def test_names_and_bitfields_convert_both_ways():
    assert NEW_ORDER.bitfields(["Capacity", "Price", "Symbol", "Price"]) == bytes([4, 65])
    assert NEW_ORDER.selected(bytes([4, 65, 0])) == ("Price", "Symbol", "Capacity")
    assert NEW_ORDER.bitfields([]) == b""


@pytest.mark.parametrize("name", ["Nothing", "Currency", "LeavesQty"])
def test_a_name_that_selects_nothing_is_refused(name):
    with pytest.raises(WireError, match=f"New Order has no optional field {name}"):
        NEW_ORDER.bitfields([name])


@pytest.mark.parametrize(
    ("bitfields", "text"),
    [
        (bytes([4, 12]), "Invalid byte 2 bit 4 (Currency)"),
        (bytes([0, 0, 0, 128]), "Invalid byte 4 bit 128 (reserved)"),
        (bytes(254) + b"\1", "Invalid byte 255 bit 1 (reserved)"),
    ],
)
def test_a_bit_that_selects_nothing_is_named(bitfields, text):
    with pytest.raises(WireError) as raised:
        NEW_ORDER.shape(bitfields)
    assert str(raised.value) == text


@pytest.mark.parametrize(
    ("dialect", "name", "field", "venue", "legacy", "refused"),
    [
        (OPTIONS, "New Order", "Held", "c1", False, None),
        (OPTIONS, "New Order", "Held", "c2", False, "byte 10 bit 1 (Held)"),
        (OPTIONS, "Order Acknowledgment", "Held", "c2", False, None),
        (OPTIONS, "Order Acknowledgment", "FeeCode", "c2", True, "byte 8 bit 1 (FeeCode)"),
        (OPTIONS, "Order Acknowledgment", "MaxRemovePct", "bzx", False, None),
        (OPTIONS, "Order Acknowledgment", "MaxRemovePct", "c1", False, "byte 1 bit 128 (MaxRemovePct)"),
        (OPTIONS, "Cancel Order", "MassCancel", "bzx", False, "byte 1 bit 4 (MassCancel)"),
        (OPTIONS, "Cancel Order", "MassCancel", "bzx", True, None),
        (OPTIONS, "Cancel Order", "SendTime", "bzx", True, None),
        (EQUITIES, "Order Execution", "ContraCapacity", "bzx", False, "byte 6 bit 4 (ContraCapacity)"),
        (EQUITIES, "Order Execution", "ContraCapacity", "bzx", True, None),
        (EQUITIES, "Order Acknowledgment", "ContraCapacity", "bzx", True, "byte 6 bit 4 (ContraCapacity)"),
    ],
)
def test_refused_bit(dialect, name, field, venue, legacy, refused):
    message = dialect.messages[name]
    assert message.refused_bit(message.bitfields([field]), venue, legacy) == refused


def test_send_time_is_required_except_on_bzx_and_legacy_ports():
    cancel = OPTIONS.messages["Cancel Order"]
    assert cancel.required == cancel.required_on("c1") == {"SendTime"}
    assert cancel.required_on("bzx") == cancel.required_on("c1", legacy=True) == set()


def test_a_message_without_a_group_is_one_record():
    frame = OPTIONS.encode("New Order", 3, ClOrdID="A", Side="2", OrderQty=5, Price=100)
    shape = NEW_ORDER.shape(NEW_ORDER.bitfields_in(frame))
    assert (NEW_ORDER.bitfields_at, shape.bitfields, shape.row, shape.rows_name) == (35, b"\4", None, None)
    assert shape.head.names == (*HEADER.names, "ClOrdID", "Side", "OrderQty", "Bitfields")
    assert shape.whole.names == (*shape.head.names, "Price")
    assert shape.whole.struct.unpack(frame) == (b"\xba\xba", 43, 0x38, 0, 3, b"A" + bytes(19), b"2", 5, b"\1\4", 100)


def test_a_message_with_a_group_is_head_rows_and_tail():
    message = OPTIONS.messages["New Complex Instrument"]
    shape = message.shape(message.bitfields(["LegStrikePrice", "ClearingFirm"]))
    assert shape.head.names == (*HEADER.names, "ClOrdID", "Bitfields", "NoLegs")
    assert shape.row.names == ("LegSymbol", "LegStrikePrice", "LegRatioQty", "LegSide")
    assert (shape.rows_name, shape.rows_range, shape.tail.names, shape.whole) == (
        "Legs",
        (2, 16),
        ("ClearingFirm",),
        None,
    )


def test_logins_have_no_shape():
    with pytest.raises(WireError, match="Login Request has no fixed shape"):
        OPTIONS.messages["Login Request"].shape()


def test_a_message_without_bitfields_takes_none():
    with pytest.raises(WireError, match="Logout has no bitfields"):
        OPTIONS.messages["Logout"].shape(b"\0")


def test_the_cache_of_shapes_is_bounded():
    first = NEW_ORDER.shape(b"\4")
    assert NEW_ORDER.shape(b"\4") is first
    for number in range(2 * MAX_SHAPES):
        NEW_ORDER.shape(bytes([number % 256]) + bytes(1 + number // 256))
    assert len(NEW_ORDER._shapes) == MAX_SHAPES
    again = NEW_ORDER.shape(b"\4")
    assert again is not first
    assert again.whole.fields == first.whole.fields
