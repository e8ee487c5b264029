"""Frames spelled out byte by byte, so that the codecs are held to something other than each other."""

import pytest

from slidegate.wire.away import FEED
from slidegate.wire.boe2 import dialect_for

OPTIONS, EQUITIES = dialect_for("options"), dialect_for("equities")


def text(value, size):
    return value.encode("latin-1").ljust(size, b"\0").hex()


GOLDEN = {
    "options order": (
        OPTIONS,
        f"baba 3700 38 00 07000000 {text('B1', 20)} 31 0a000000 03 044102 d430000000000000 {text('000001', 8)} 46 53",
        {"message": "New Order", "unit": 0, "sequence": 7, "ClOrdID": "B1", "Side": "1", "OrderQty": 10}
        | {"Price": 12500, "Symbol": "000001", "Capacity": "F", "DisplayIndicator": "S", "bitfields": [4, 65, 2]},
    ),
    "equities peg with a negative offset and a risk group": (
        EQUITIES,
        f"baba 3b00 38 00 01000000 {text('P', 20)} 35 64000000 07 00021000000002 {text('B', 8)} 9cffffffffffffff 0201",
        {"message": "New Order", "unit": 0, "sequence": 1, "ClOrdID": "P", "Side": "5", "OrderQty": 100}
        | {"SymbolSfx": "B", "PegDifference": -100, "RiskGroupID": 258, "bitfields": [0, 2, 16, 0, 0, 0, 2]},
    ),
    "restatement with both prices": (
        OPTIONS,
        f"baba 4400 28 02 03000000 0100000000000000 {text('B1', 20)} 0900000000000000 50 00 05 0000000030"
        " 1027000000000000 7427000000000000",
        {"message": "Order Restated", "unit": 2, "sequence": 3, "TransactionTime": 1, "ClOrdID": "B1", "OrderID": 9}
        | {"RestatementReason": "P", "ReservedInternal": 0, "DisplayPrice": 10000, "WorkingPrice": 10100}
        | {"bitfields": [0, 0, 0, 0, 48]},
    ),
    "purge whose MatchingUnit is not the header's, with a reserved byte set": (
        OPTIONS,
        "baba 1200 47 00 02000000 7f 02 0080 02 0100 0200 05",
        {"message": "Purge Orders", "unit": 0, "sequence": 2, "Reserved": "7f", "MatchingUnit": 5}
        | {"CustomGroupIDs": [{"CustomGroupID": 1}, {"CustomGroupID": 2}], "bitfields": [0, 128]},
    ),
    "cross reply with a field in each row and a repeated CrossID": (
        OPTIONS,
        f"baba 6b00 43 01 01000000 0000000000000000 {text('X', 20)} 0400000000000000 00 0a 01000000000000000001"
        f" 0100 {text('A', 20)} 0600000000000000 32 {text('Y', 20)}",
        {"message": "Cross Order Acknowledgment", "unit": 1, "sequence": 1, "TransactionTime": 0, "CrossID": "X"}
        | {"AuctionId": 4, "ReservedInternal": 0, "Allocations": [{"ClOrdID": "A", "OrderID": 6, "Side": "2"}]}
        | {"OptionalCrossID": "Y", "bitfields": [1, 0, 0, 0, 0, 0, 0, 0, 0, 1]},
    ),
    "text that is not text": (
        EQUITIES,
        f"baba 1d00 39 00 01000000 00ff0041{'00' * 16} 00",
        {"message": "Cancel Order", "unit": 0, "sequence": 1, "OrigClOrdID": "\0\xff\0A", "bitfields": []},
    ),
    "login with every kind of group": (
        EQUITIES,
        f"baba 3100 37 00 00000000 30303031 46524d41 {text('pw', 10)} 03"
        " 0a00 80 01 01 02 09000000  0700 81 25 02 0400  0500 99 abcd",
        {"message": "Login Request", "unit": 0, "sequence": 0, "SessionSubID": "0001", "Username": "FRMA"}
        | {
            "Password": "pw",
            "ParamGroups": [
                {
                    "group": "Unit Sequences",
                    "NoUnspecifiedUnitReplay": 1,
                    "Units": [{"UnitNumber": 2, "UnitSequence": 9}],
                },
                {"group": "Return Bitfields", "MessageType": 0x25, "bitfields": [4, 0]},
                {"group": "Unknown", "type": 0x99, "data": "abcd"},
            ],
        },
    ),
    "away quote": (
        FEED,
        f"baba 2800 e0 00 05000000 {text('ABC', 8)} 1027000000000000 0a000000 0429000000000000 14000000",
        {"message": "Away Quote", "unit": 0, "sequence": 5, "Symbol": "ABC"}
        | {"BidPrice": 10000, "BidSize": 10, "AskPrice": 10500, "AskSize": 20},
    ),
    "short sale restriction": (
        FEED,
        f"baba 1100 e1 00 00000000 {text('ABC', 8)} 01",
        {"message": "Short Sale Restriction", "unit": 0, "sequence": 0, "Symbol": "ABC", "Active": 1},
    ),
    "feed ack": (FEED, "baba 0900 ef 00 05000000 41", {"message": "Feed Ack", "unit": 0, "sequence": 5, "Status": "A"}),
}


@pytest.mark.parametrize(("dialect", "spelled", "fields"), GOLDEN.values(), ids=GOLDEN)
def test_golden_frame(dialect, spelled, fields):
    frame = bytes.fromhex(spelled)
    without_bitfields = {name: value for name, value in fields.items() if name != "bitfields"}
    for decode, encode in (dialect.decode, dialect.encode), (dialect.parse, dialect.build):
        assert decode(frame) == fields
        assert encode(fields["message"], **fields) == frame
        assert encode(fields["message"], **without_bitfields) == frame
    layout = dialect.messages[fields["message"]].layout
    assert layout.build(layout.parse(frame)) == frame
