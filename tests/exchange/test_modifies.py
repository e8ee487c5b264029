import pytest

from tests.gateway.rig import BUY, MARKETS, SELL, SHORT, Rig, brief, names, pick, px

MODIFIED = ("Order Modified", "m1")


@pytest.fixture(params=MARKETS)
def venue(request):
    return request.param


def resting(venue, side=BUY, fields=None, **attributes):
    rig = Rig(venue, A=attributes)
    a, b = rig.login("A"), rig.login("B")
    assert names(a.order("o1", side, **fields or {})) == ["Order Acknowledgment"]
    return a, b


def test_a_modify_renames_the_order_and_moves_leaves_by_the_difference(venue):
    a, b = resting(venue)
    b.order("s1", SELL, 30)
    a.read()
    fields = ("ClOrdID", "OrigClOrdID", "OrderQty", "LeavesQty", "WorkingPrice")
    assert pick(a.modify("m1", "o1", 150, "0.99"), *fields) == [(*MODIFIED, "o1", 150, 120, px("0.99"))]
    assert brief(a.cancel("o1") + a.cancel("m1")) == [("Cancel Rejected", "o1", "O"), ("Order Cancelled", "m1", "U")]


@pytest.mark.parametrize("quantity", [30, 10, 0])
def test_a_modify_down_to_nothing_ends_the_order(venue, quantity):
    a, b = resting(venue)
    b.order("s1", SELL, 30)
    a.read()
    assert pick(a.modify("m1", "o1", quantity), "ClOrdID", "LeavesQty") == [(*MODIFIED, 0)]
    assert brief(a.cancel("m1") + a.order("m1")) == [("Cancel Rejected", "m1", "O"), ("Order Acknowledgment", "m1")]


@pytest.mark.parametrize("terms", [{"price": "1.01"}, {"price": None, "OrdType": "1"}])
def test_a_modify_that_becomes_marketable_is_answered_before_its_fill(venue, terms):
    a, b = resting(venue)
    b.order("s1", SELL, price="1.01")
    assert brief(a.modify("m1", "o1", **terms)) == [MODIFIED, ("Order Execution", "m1")]


def test_only_a_pure_decrease_may_reuse_a_client_id(venue):
    a, _ = resting(venue)
    a.order("o2")
    attempts = a.modify("o1", "o1", 100) + a.modify("o1", "o1", 50, "0.99") + a.modify("o2", "o1", 50)
    assert [each["ModifyRejectReason"] for each in attempts] == ["D"] * 3
    assert pick(a.modify("o1", "o1", 50), "ClOrdID", "LeavesQty") == [("Order Modified", "o1", 50)]


@pytest.mark.parametrize(
    ("fields", "code"),
    [
        ({"OrigClOrdID": "nope"}, "O"),
        ({"ClOrdID": "m,1"}, "Z"),
        ({"OrderQty": None}, "Z"),
        ({"OrderQty": 25_001}, "M"),
        ({"Price": None}, "Z"),
        ({"Price": px("1.005")}, "Z"),
        ({"OrdType": "1"}, "Z"),
        ({"OrdType": "4", "StopPx": px("2")}, "Z"),
        ({"StopPx": px("2")}, "Z"),
        ({"Side": SELL}, "Z"),
        ({"CancelOrigOnReject": "x"}, "Z"),
    ],
    ids=str,
)
def test_a_bad_modify_is_rejected_and_leaves_the_order(venue, fields, code):
    a, _ = resting(venue)
    assert brief(a.modify("m1", "o1", **fields)) == [("User Modify Rejected", fields.get("ClOrdID", "m1"), code)]
    assert brief(a.cancel("o1")) == [("Order Cancelled", "o1", "U")]


@pytest.mark.parametrize(("port", "given", "cancels"), [(False, "Y", True), (True, None, True), (True, "N", False)])
@pytest.mark.parametrize(("fault", "code"), [({"price": 0}, "Z"), ({"Side": SELL}, "Z"), ({"price": "5"}, "A")])
def test_cancel_on_reject_follows_the_modify_and_then_the_port(port, given, cancels, fault, code):
    a, _ = resting("c1-options", cancel_on_reject=port)
    a.rig.away("0.90", "1.10")
    replies = a.modify("m1", "o1", CancelOrigOnReject=given, **fault)
    assert brief(replies) == [("User Modify Rejected", "m1", code), *[("Order Cancelled", "o1", "U")] * cancels]


def test_max_floor_and_stop_price_change_while_exec_inst_and_a_zero_floor_are_ignored(venue):
    a, _ = resting(venue, fields={"OrdType": "4", "StopPx": px("2"), "MaxFloor": 50})
    replies = a.modify("m1", "o1", MaxFloor=20, StopPx=px("3")) + a.modify("m2", "m1", MaxFloor=0, ExecInst="f")
    assert pick(replies, "MaxFloor", "StopPx", "ExecInst") == [("Order Modified", 20, px("3"), "")] * 2


def test_a_sell_may_become_a_short_sale_but_not_a_buy_or_a_peg():
    a, _ = resting("bzx-equities", SELL)
    assert pick(a.modify("m1", "o1", Side=SHORT), "Side") == [("Order Modified", SHORT)]
    replies = a.modify("m2", "m1", Side=BUY) + a.modify("m2", "m1", OrdType="P", ExecInst="M")
    assert brief(replies) == [("User Modify Rejected", "m2", "Z")] * 2


def test_an_order_takes_1295_modifies():
    a, _ = resting("bzx-options", fields={"quantity": 2000})
    a.receive(b"".join(a.modify_frame("o1", "o1", 1999 - number) for number in range(1296)))
    a.rig.run()
    last = [a.rig.dialect.decode(frame) for frame in a.frames()[1294:]]
    assert brief(last) == [("Order Modified", "o1"), ("User Modify Rejected", "o1", "A")]


@pytest.mark.parametrize("strict", [False, True])
def test_an_overlapped_modify_is_rejected_only_where_the_port_asks(venue, strict):
    a, _ = resting(venue, reject_overlapped_modify=strict)
    after_modify = a.send_bytes(a.modify_frame("m1", "o1", 90) + a.modify_frame("m2", "m1", 80))
    after_order = a.send_bytes(a.order_frame("o2") + a.modify_frame("o2", "o2", 90) + a.modify_frame("m2x", "o2", 80))
    assert brief(after_modify[:1] + after_order[1:2]) == [MODIFIED, ("Order Modified", "o2")]
    expected = [("User Modify Rejected", each, "P") if strict else ("Order Modified", each) for each in ("m2", "m2x")]
    assert brief(after_modify[1:] + after_order[2:]) == expected


@pytest.mark.parametrize("price", [None, 0])
def test_a_modify_never_lifts_a_pegs_cap_by_leaving_out_its_price(price):
    a = Rig("bzx-equities").login()
    a.order("capped", OrdType="P", ExecInst="R")
    a.order("free", price=None, OrdType="P", ExecInst="R")
    replies = a.modify("m1", "capped", 50, price) + a.modify("m2", "free", 50, price)
    assert [each.get("ModifyRejectReason") for each in replies] == ["Z", "Z" if price is None else None]


@pytest.mark.parametrize(
    ("venue", "fields", "code"),
    [
        ("bzx-equities", {"ExecInst": "?"}, None),
        ("bzx-equities", {"ClearingFirm": "FRMB"}, None),
        ("bzx-options", {"ClearingFirm": "FRMB"}, "A"),
    ],
)
def test_what_a_modify_ignores(venue, fields, code):
    a, _ = resting(venue)
    assert a.modify("m1", "o1", 50, **fields)[0].get("ModifyRejectReason") == code


@pytest.mark.parametrize(("venue", "floor"), [("c1-options", 5), ("edgx-options", 10)])
def test_only_edgx_options_keeps_the_first_max_floor(venue, floor):
    a = Rig(venue).login()
    a.order("o1", MaxFloor=10)
    assert a.modify("m1", "o1", MaxFloor=5)[0]["MaxFloor"] == floor


def test_on_options_the_only_change_of_type_is_from_limit_to_market():
    a = Rig().login()
    a.order("stop", OrdType="4", StopPx=px("2"))
    assert brief(a.modify("m1", "stop", OrdType="2")) == [("User Modify Rejected", "m1", "Z")]


@pytest.mark.parametrize(
    ("fields", "first"),
    [
        ({"LocateBroker": "LOCB"}, "o2"),
        ({"LocateBroker": "LOCB", "quantity": 50}, "o2"),
        ({"Side": "5"}, "m1"),
        ({"Side": "6"}, "m1"),
    ],
)
def test_only_the_listed_changes_keep_priority(fields, first):
    rig = Rig("bzx-equities")
    a, b = rig.login("A"), rig.login("B")
    a.order("o1", "2")
    a.order("o2", "2")
    a.modify("m1", "o1", **fields)
    b.order("b1", "1", 10)
    assert [each["ClOrdID"] for each in a.read()] == [first]
