import pytest

from tests.gateway.rig import EQUITIES, MARKETS, OPTIONS, SHORT, SHORT_EXEMPT, START_NS, VENUES, Rig, brief, pick, px

OSI = {"Symbol": "XYZ", "MaturityDate": 20300118, "StrikePrice": px("50"), "PutOrCall": "1"}
PEG = {"OrdType": "P", "ExecInst": "R"}

ON_BOTH = [
    ({"Side": ""}, "Z", "Side"),
    ({"Side": "3"}, "Z", "Side"),
    ({"OrderQty": 0}, "Z", "OrderQty"),
    ({"OrderQty": 25_001}, "M", "25,000"),
    ({"Symbol": None}, "Z", "Symbol"),
    ({"Symbol": ""}, "Y", "Symbol"),
    ({"Symbol": "NOPE"}, "Y", "NOPE"),
    ({"Price": None}, "Z", "Price"),
    ({"Price": 0}, "Z", "Price"),
    ({"Price": -100}, "Z", "Price"),
    ({"Price": px("1000000")}, "Z", "Price"),
    ({"Price": px("1.005")}, "Z", "whole cents"),
    ({"OrdType": "9"}, "Z", "OrdType"),
    ({"OrdType": "1"}, "Z", "Price"),
    ({"OrdType": "1", "Price": None, "RoutingInst": "P"}, "Z", "Post Only"),
    ({"OrdType": "1", "Price": None, "ExecInst": "f"}, "Z", "limit order"),
    ({"OrdType": "3", "StopPx": px("2")}, "Z", "Price"),
    ({"OrdType": "4"}, "Z", "StopPx"),
    ({"OrdType": "4", "StopPx": -100}, "Z", "StopPx"),
    ({"OrdType": "4", "StopPx": px("2"), "TimeInForce": "3"}, "Z", "IOC"),
    ({"StopPx": px("2")}, "Z", "StopPx"),
    ({"TimeInForce": "9"}, "Z", "TimeInForce"),
    ({"TimeInForce": "6"}, "Z", "ExpireTime"),
    ({"TimeInForce": "6", "ExpireTime": START_NS}, "X", "ExpireTime"),
    ({"ExecInst": "z"}, "Z", "ExecInst"),
    ({"ExecInst": "f", "RoutingInst": "R"}, "Z", "ISO"),
    ({"DisplayIndicator": "x"}, "Z", "DisplayIndicator"),
    ({"RoutingInst": "Z"}, "Z", "RoutingInst"),
    ({"RoutingInst": "BLL"}, "Z", "RoutingInst"),
    ({"RoutStrategy": "NOPE"}, "Z", "RoutStrategy"),
    ({"RouteDeliveryMethod": "NOP"}, "Z", "RouteDeliveryMethod"),
    ({"AttributedQuote": "x"}, "Z", "AttributedQuote"),
    ({"RiskReset": "Sx"}, "Z", "RiskReset"),
    ({"MaxFloor": 100, "DisplayRange": 100}, "Z", "DisplayRange"),
    ({"PreventMatch": "N"}, "Z", "PreventMatch"),
    ({"PreventMatch": "NN"}, "Z", "PreventMatch"),
    ({"PreventMatch": "XF"}, "Z", "PreventMatch"),
    ({"PreventMatch": "NF!"}, "Z", "PreventMatch"),
    ({"Account": "A B"}, "Z", "Account"),
    ({"ClearingFirm": "1234"}, "Z", "ClearingFirm"),
    ({"EchoText": "bell\a"}, "Z", "EchoText"),
]
ON_OPTIONS = [
    ({"Capacity": None}, "Z", "Capacity"),
    ({"Capacity": "A"}, "Z", "Capacity"),
    ({"Capacity": "L"}, "Z", "not available on bzx-options"),
    ({"Side": SHORT}, "Z", "Side"),
    ({"OpenClose": None}, "Z", "OpenClose"),
    ({"OpenClose": "N"}, "Z", "OpenClose"),
    ({"Price": px("0.505")}, "Z", "whole cents"),
    ({"ExecInst": "G"}, "Z", "not available on bzx-options"),
    ({"PreventMatch": "NFX", "SessionEligibility": "R"}, "Z", "byte 5 bit 1"),
    ({"PreventMatch": "NX"}, "Z", "PreventMatch"),
    ({"TimeInForce": "3", "MinQty": 101}, "Z", "MinQty"),
    ({"Symbol": "XYZ"}, "Y", "XYZ"),
    (OSI | {"PutOrCall": None}, "Y", "PutOrCall"),
    (OSI | {"MaturityDate": None}, "Y", "MaturityDate"),
    (OSI | {"StrikePrice": px("51")}, "Y", "Unknown series"),
    (OSI | {"Symbol": "000001"}, "Y", "Unknown series"),
]
ON_EQUITIES = [
    ({"Capacity": None}, "C", "Capacity"),
    ({"Capacity": ""}, "C", "Capacity"),
    ({"Capacity": "M"}, "C", "Capacity"),
    ({"Side": SHORT, "LocateReqd": "Y"}, "A", "LocateReqd"),
    ({"Side": SHORT_EXEMPT, "LocateReqd": "Y"}, "A", "LocateReqd"),
    ({"Account": "A-1"}, "Z", "Account"),
    ({"SymbolSfx": "B"}, "Y", "ABC.B"),
    ({"SymbolSfx": "XYZ"}, "Y", "SymbolSfx"),
    ({"OrdType": "P"}, "Z", "ExecInst"),
    ({"ExecInst": "M"}, "Z", "OrdType"),
    ({"PegDifference": 100}, "Z", "PegDifference"),
    (PEG | {"PegDifference": px("1.005")}, "Z", "PegDifference"),
    (PEG | {"RoutingInst": "R"}, "Z", "routable"),
    (PEG | {"DisplayIndicator": "v", "PegDifference": 100}, "Z", "aggressive"),
    (PEG | {"DisplayIndicator": "v", "PegDifference": -100, "TimeInForce": "5"}, "Z", "TimeInForce"),
    ({"DisplayIndicator": "v"}, "Z", "primary peg"),
    ({"DisplayIndicator": "I", "MaxFloor": 100}, "Z", "MaxFloor"),
    ({"MaxFloor": 200, "DisplayRange": 50}, "Z", "round lots"),
    ({"RoutingInst": "N"}, "Z", "DisplayIndicator I"),
]
CASES = [
    (venue, *case) for venue, own in zip(MARKETS, (ON_OPTIONS, ON_EQUITIES), strict=True) for case in ON_BOTH + own
]


@pytest.mark.parametrize(("venue", "fields", "code", "words"), CASES, ids=str)
def test_a_bad_order_is_rejected_by_name_each_time_and_the_session_goes_on(venue, fields, code, words):
    a = Rig(venue).login(returns={})
    a.order("before")
    replies = a.order("o1", **fields) + a.order("o1", **fields)
    assert brief(replies) == [("Order Rejected", "o1", code)] * 2
    assert words in replies[0]["Text"]
    assert brief(a.order("o1")) == [("Order Acknowledgment", "o1")]


@pytest.mark.parametrize("venue", MARKETS)
def test_a_client_id_holds_only_the_permitted_characters(venue):
    a = Rig(venue).login(returns={})
    frame = a.order_frame("a?b")
    replies = {code: a.send_bytes(frame.replace(b"a?b", bytes([97, code, 98])))[0] for code in range(256)}
    accepted = {code for code, reply in replies.items() if reply["message"] == "Order Acknowledgment"}
    assert accepted == set(range(33, 127)) - set(b',;|@"')
    assert brief(a.order("") + a.order("x" * 20)) == [("Order Rejected", "", "Z"), ("Order Acknowledgment", "x" * 20)]


@pytest.mark.parametrize("venue", MARKETS)
def test_a_client_id_is_a_duplicate_only_while_its_order_is_open_on_that_port(venue):
    rig = Rig(venue)
    a, b = rig.login("A"), rig.login("B")
    a.order("o1")
    assert brief(a.order("o1", Symbol=rig.far) + b.order("o1") + a.cancel("o1") + a.order("o1")) == [
        ("Order Rejected", "o1", "D"),
        ("Order Acknowledgment", "o1"),
        ("Order Cancelled", "o1", "U"),
        ("Order Acknowledgment", "o1"),
    ]


@pytest.mark.parametrize("venue", MARKETS)
def test_a_bit_that_selects_nothing_rejects_the_order(venue):
    a = Rig(venue).login()
    frame = bytearray(a.order_frame("o1"))
    frame[37] |= 4
    (reject,) = a.send_bytes(frame)
    assert brief([reject]) == [("Order Rejected", "o1", "Z")]
    assert "byte 2 bit 4" in reject["Text"]


@pytest.mark.parametrize("venue", VENUES)
def test_a_venue_takes_only_its_own_display_indicators(venue):
    a = Rig(venue).login(returns={})
    accepted = [code for code in "VSLMPmRIr" if "OrderID" in a.order(code, DisplayIndicator=code)[0]]
    assert "".join(accepted) == ("VSLMPmRIr" if venue in EQUITIES else "VSLMPmR" if venue == OPTIONS[0] else "VPmR")


@pytest.mark.parametrize("venue", OPTIONS)
@pytest.mark.parametrize("send_time", [None, 0])
def test_only_bzx_takes_a_cancel_or_purge_without_a_send_time(venue, send_time):
    rig = Rig(venue)
    a, p = rig.login("A"), rig.login("P")
    a.order("o1")
    replies = a.cancel("o1", SendTime=send_time) + p.purge("AS", MassCancelID="m1", SendTime=send_time)
    accepted = [("Order Cancelled", "o1", "U"), ("Mass Cancel Acknowledgment",)]
    rejected = [("Cancel Rejected", "o1", "Z"), ("Purge Rejected", "Z")]
    assert brief(replies) == (accepted if venue == "bzx-options" else rejected)


def test_a_swap_needs_a_hidden_order():
    (reject,) = Rig("edgx-equities").login().order("o1", RoutingInst="N")
    assert (reject["OrderRejectReason"], reject["Text"]) == ("Z", "Non-Displayed Swap needs DisplayIndicator I")


def test_all_or_none_may_not_be_post_only():
    a = Rig("c1-options").login()
    replies = a.order("o1", ExecInst="G", RoutingInst="P") + a.order("o1", ExecInst="G")
    assert brief(replies) == [("Order Rejected", "o1", "Z"), ("Order Acknowledgment", "o1")]


@pytest.mark.parametrize(
    ("venue", "fields"),
    [
        ("bzx-options", {"Capacity": "M", "OpenClose": None}),
        ("bzx-options", {"Capacity": "N", "OpenClose": "N"}),
        ("bzx-options", {"OrderQty": 25_000, "Price": px("999999.99"), "MinQty": 30_000}),
        ("bzx-options", {"MaturityDate": 0, "StrikePrice": 0, "PutOrCall": "", "OrdType": "", "StopPx": 0}),
        ("edgx-options", {"RoutingInst": "RL"}),
        ("bzx-equities", {"Price": px("0.9999"), "Account": "A:1"}),
        ("bzx-equities", {"Price": px("1.005"), "DisplayIndicator": "I"}),
        ("bzx-equities", {"LocateReqd": "Y", "SymbolSfx": ""}),
        *[("bzx-equities", {"TimeInForce": code}) for code in "015ERX"],
    ],
    ids=str,
)
def test_an_order_at_the_edge_of_validity_is_accepted(venue, fields):
    assert brief(Rig(venue).login().order("o1", **fields)) == [("Order Acknowledgment", "o1")]


def test_osi_and_native_symbols_name_one_book_and_each_is_echoed_in_its_own_form():
    rig = Rig()
    a, b = rig.login("A"), rig.login("B")
    a.order("call", **OSI)
    a.order("put", **OSI | {"PutOrCall": "0"})
    fields = ("ClOrdID", "Symbol", "MaturityDate", "StrikePrice", "PutOrCall")
    assert pick(b.order("s1", "2", Symbol="000002")[1:] + a.read(), *fields) == [
        ("Order Execution", "s1", "000002", 0, 0, ""),
        ("Order Execution", "put", "XYZ", 20300118, px("50"), "0"),
    ]


@pytest.mark.parametrize(
    ("listed", "suffix"),
    [("A.B", "B"), ("A-", "PR"), ("A-B", "PRB"), ("A-B", "pB"), ("A+", "WS"), ("A^", "RT"), ("A#", "WI"), ("A=", "U")],
)
def test_a_suffix_names_the_same_stock_as_cboes_format(listed, suffix):
    rig = Rig("bzx-equities", {"stock": [{"symbol": "A"}, {"symbol": listed}]})
    a, b = rig.login("A"), rig.login("B")
    a.order("o1", Symbol="A", SymbolSfx=suffix)
    fills = b.order("s1", "2", Symbol=listed)[1:] + a.read()
    assert pick(fills, "Symbol", "SymbolSfx") == [("Order Execution", listed, ""), ("Order Execution", "A", suffix)]
