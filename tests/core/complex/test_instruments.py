import pytest

from tests.core.complex.wire import CALL, PUT, SPREAD, define, leg
from tests.gateway.rig import Rig

OSI = {"LegMaturityDate": 20300118, "LegStrikePrice": 500_000}


def legs_of(reply):
    return [(row["LegSymbol"], row["LegRatioQty"] * (1 if row["LegSide"] == "1" else -1)) for row in reply["Legs"]]


@pytest.fixture
def a():
    return Rig("c1-options").login("A")


@pytest.mark.parametrize(
    ("given", "normal"),
    [
        ([(CALL, 2), (PUT, -1)], [(CALL, 2), (PUT, -1)]),
        ([(CALL, -1), (PUT, 2)], [(PUT, 2), (CALL, -1)]),
        ([(PUT, 1), (CALL, 1)], [(CALL, 1), (PUT, 1)]),
        ([(CALL, -1), (PUT, -3)], [(CALL, -1), (PUT, -3)]),
    ],
)
def test_legs_come_back_in_normal_form(a, given, normal):
    reply = define(a, *[leg(*each) for each in given])
    assert (legs_of(reply), reply["RevisedLegs"]) == (normal, "1" if given == normal else "2")
    assert (reply["unit"], reply["sequence"]) == (1, 1)


@pytest.mark.parametrize("venue", ["c1-options", "c2-options", "edgx-options"])
def test_a_strategy_is_found_again_by_anyone(venue):
    rig = Rig(venue)
    a, b = rig.login("A"), rig.login("B")
    replies = [define(a), define(b, leg(PUT, -1), leg(CALL, 1)), define(a, leg(CALL, 1), leg(PUT, 1))]
    assert [(each["Symbol"], each["NoOfSecurities"]) for each in replies] == [(SPREAD, 1), (SPREAD, 0), ("Z00002", 2)]


def test_osi_legs_name_the_same_strategy_and_come_back_as_osi(a):
    define(a)
    reply = define(a, leg("XYZ", 1, LegCFICode="OC", **OSI), leg("XYZ", -1, LegCFICode="OP", **OSI))
    assert reply["Symbol"] == SPREAD
    assert reply["Legs"] == [leg("XYZ", 1, LegCFICode="OC", **OSI), leg("XYZ", -1, LegCFICode="OP", **OSI)]


def test_a_native_symbol_may_come_with_its_cfi_code(a):
    reply = define(a, leg(CALL, 1, LegCFICode="OC"), leg(PUT, -1, LegCFICode="OP"))
    assert legs_of(reply) == [(CALL, 1), (PUT, -1)]


@pytest.mark.parametrize(
    ("others", "code", "text"),
    [
        ([], "Z", "NoLegs must be from 2 to 16"),
        ([leg(PUT, 1)] * 16, "Z", "NoLegs must be from 2 to 16"),
        ([leg(CALL, -2)], "Z", "the same series"),
        ([leg("000003", 1)], "Y", "the same underlying"),
        ([leg("NOSUCH", 1)], "Y", "Unknown symbol NOSUCH"),
        ([leg(PUT, 0)], "Z", "LegRatioQty"),
        ([leg(PUT, 1_000_000)], "Z", "LegRatioQty"),
        ([leg(PUT, 1, LegSide="5")], "Z", "LegSide"),
        ([leg(PUT, 1, LegCFICode="OC")], "Z", "LegCFICode OC is not that of 000002"),
        ([leg(PUT, 1, LegCFICode="XX")], "Z", "LegCFICode XX"),
        ([leg("XYZ", 1, **OSI)], "Y", "An OSI leg needs LegCFICode"),
        ([leg("XYZ", 100, LegCFICode="E")], "A", "Not supported by slidegate: stock legs"),
    ],
)
def test_a_bad_instrument_is_rejected_with_its_cause(a, others, code, text):
    legs = [leg(CALL, 1), *others]
    blank = {"LegCFICode": "", "LegMaturityDate": 0, "LegStrikePrice": 0}
    reply = define(a, *[blank | each for each in legs])
    assert (reply["message"], reply["OrderRejectReason"], reply["sequence"]) == ("Complex Instrument Rejected", code, 0)
    assert text in reply["Text"]
    assert not a.rig.exchange.directory.strategies


def test_bzx_has_complex_instruments():
    assert define(Rig("bzx-options").login("A"))["message"] == "Complex Instrument Accepted"
