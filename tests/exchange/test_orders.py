"""The wire form of an order's life, and the port attributes that shape it."""

import pytest

from slidegate.core.commands import Status
from tests.gateway.rig import BUY, MARKETS, SECOND, SELL, SHORT, SHORT_EXEMPT, VENUES, Rig, brief, names, pick, px

ACK = ("Order Acknowledgment", "o1")
PRICES = ("WorkingPrice", "DisplayPrice")


def market(venue="bzx-options", **attributes):
    rig = Rig(venue, A=attributes)
    rig.away("0.95", "1.01")
    return rig, rig.login("A"), rig.login("B")


@pytest.mark.parametrize("venue", MARKETS)
@pytest.mark.parametrize(("given", "used", "working"), [(None, "P", "1.00"), ("V", "P", "1.00"), ("S", "S", "1.01")])
def test_an_orders_display_indicator_overrides_its_ports(venue, given, used, working):
    _, a, _ = market(venue, default_display_indicator="P")
    replies = a.order("o1", price="1.03", DisplayIndicator=given)
    assert pick(replies, "DisplayIndicator", *PRICES) == [("Order Acknowledgment", used, px(working), px("1.00"))]


@pytest.mark.parametrize(
    ("venue", "reply", "rejects"),
    [(MARKETS[0], None, False), (MARKETS[0], "reject", True), (MARKETS[1], None, True), (MARKETS[1], "cancel", False)],
)
def test_an_opted_out_order_is_refused_in_the_ports_way(venue, reply, rejects):
    _, a, _ = market(venue, default_display_indicator="R", opt_out_reply=reply)
    expected = [("Order Rejected", "o1", "L")] if rejects else [ACK, ("Order Cancelled", "o1", "L")]
    assert brief(a.order("o1", price="1.01")) == expected
    assert brief(a.order("o1", price="1.01", DisplayIndicator="S")) == [ACK]


@pytest.mark.parametrize(
    ("default", "given", "rest"),
    [
        ("R", None, [("Order Execution", "o1"), ("Order Restated", "o1", "R")]),
        ("R", "B", []),
        ("B", None, []),
        ("P", "R", [("Order Execution", "o1"), ("Order Restated", "o1", "R")]),
    ],
)
def test_an_orders_routing_overrides_its_ports(default, given, rest):
    _, a, _ = market(default_routing_inst=default)
    assert brief(a.order("o1", BUY, 1500, "1.01", RoutingInst=given)) == [ACK, *rest]


@pytest.mark.parametrize("restates", [True, False])
def test_an_unslide_is_restated_unless_the_port_says_not_to(restates):
    rig, a, _ = market(send_slide_restatements=restates)
    a.order("o1", price="1.03")
    rig.away("0.95", "1.05")
    expected = [("Order Restated", "P", px("1.01"), px("1.01"))]
    assert pick(a.read(), "RestatementReason", *PRICES) == (expected if restates else [])


@pytest.mark.parametrize("attributes", [{}, {"send_peg_restatements": True}])
def test_a_peg_move_is_restated_only_on_request(attributes):
    rig, a, _ = market("bzx-equities", **attributes)
    a.order("o1", price=None, OrdType="P", ExecInst="M", RoutingInst=None)
    rig.away("0.97", "1.01")
    assert pick(a.read(), "WorkingPrice") == ([("Order Restated", px("0.99"))] if attributes else [])


@pytest.mark.parametrize("venue", MARKETS)
@pytest.mark.parametrize(
    ("fields", "fills"),
    [
        ({"TimeInForce": "3"}, True),
        ({"OrdType": "1", "Price": None, "TimeInForce": "3"}, True),
        ({"TimeInForce": "4"}, False),
        ({"TimeInForce": "3", "MinQty": 41}, False),
        ({"TimeInForce": "3", "MinQty": 40}, True),
    ],
    ids=str,
)
def test_an_immediate_order_is_acknowledged_filled_and_cancelled_with_n(venue, fields, fills):
    _, a, b = market(venue)
    b.order("s1", SELL, 40)
    replies = a.order("o1", **fields)
    assert brief(replies) == [ACK, *[("Order Execution", "o1")] * fills, ("Order Cancelled", "o1", "N")]
    assert pick(replies[:1], "LeavesQty", *PRICES) == [("Order Acknowledgment", 100, 0, 0)]
    assert brief(a.cancel("o1")) == [("Cancel Rejected", "o1", "O")]


@pytest.mark.parametrize("fields", [{"RoutingInst": "P"}, {"RoutingInst": "Q", "MaxRemovePct": 100}])
def test_post_only_that_would_remove_gets_w(fields):
    _, a, b = market()
    b.order("s1", SELL)
    assert brief(a.order("o1", **fields)) == [ACK, ("Order Cancelled", "o1", "W")]


def test_a_sweep_ignores_the_away_market_where_the_port_allows_it():
    _, a, b = market(allow_iso=False)
    assert brief(a.order("o1", ExecInst="f")) == [("Order Rejected", "o1", "A")]
    assert pick(b.order("o1", price="1.03", ExecInst="f"), *PRICES) == [("Order Acknowledgment", 10_300, 10_300)]


def test_a_restricted_short_sale_slides_or_gets_s_and_an_exempt_one_does_not():
    rig, a, _ = market("bzx-equities")
    rig.away("10.00", "10.05")
    rig.restrict_short_sales()
    assert brief(a.order("o1", SHORT, price="10.00", DisplayIndicator="R")) == [("Order Rejected", "o1", "S")]
    replies = a.order("o1", SHORT, price="10.00") + a.order("o2", SHORT_EXEMPT, price="10.00")
    assert [each["WorkingPrice"] for each in replies] == [px("10.01"), px("10.00")]


@pytest.mark.parametrize(("venue", "code"), [("bzx-options", "6"), ("bzx-equities", "6"), ("bzx-equities", "T")])
def test_a_gtd_order_expires_at_its_time_even_after_a_modify(venue, code):
    rig, a, _ = market(venue)
    for number in (2, 1):
        a.order(f"o{number}", TimeInForce=code, ExpireTime=rig.time.now_ns + number * 1000)
    a.modify("m2", "o2", price="0.99")
    rig.wait(999)
    assert a.read() == []
    rig.wait(1)
    assert brief(a.read()) == [("Order Cancelled", "o1", "X")]
    rig.wait(1000)
    assert brief(a.read()) == [("Order Cancelled", "m2", "X")]


def test_an_order_that_is_due_expires_before_the_next_request_can_trade_with_it():
    rig, a, b = market()
    a.order("o1", TimeInForce="6", ExpireTime=rig.time.now_ns + SECOND)
    rig.time.now_ns += SECOND
    assert names(b.order("s1", SELL)) == ["Order Acknowledgment"]
    assert brief(a.read()) == [("Order Cancelled", "o1", "X")]


@pytest.mark.parametrize("venue", MARKETS)
@pytest.mark.parametrize("kind", [{"OrdType": "3", "Price": None}, {"OrdType": "4"}])
def test_a_stop_waits_without_prices_can_be_cancelled_and_trades_when_elected(venue, kind):
    _, a, b = market(venue)
    replies = a.order("o1", BUY, 10, StopPx=px("1.00"), **kind) + a.order("o2", BUY, 10, StopPx=px("1.00"), **kind)
    assert pick(replies, "LeavesQty", *PRICES) == [("Order Acknowledgment", 10, 0, 0)] * 2
    b.order("s1", SELL, 200)
    assert brief(a.cancel("o2")) == [("Order Cancelled", "o2", "U")]
    b.order("b1", BUY, 100)
    assert pick(a.read(), "ClOrdID", "LastShares", "LeavesQty") == [("Order Execution", "o1", 10, 0)]


@pytest.mark.parametrize("venue", MARKETS)
def test_each_reserve_reload_is_restated_with_a_new_public_id(venue):
    _, a, b = market(venue)
    (ack,) = a.order("o1", BUY, 500, MaxFloor=100)
    ids = {0, ack["OrderID"]}
    for leaves in (400, 300):
        b.order("s1", SELL)
        replies = a.read()
        expected = [("Order Execution", leaves), ("Order Restated", leaves, "L", ack["OrderID"])]
        assert pick(replies, "LeavesQty", "RestatementReason", "OrderID") == expected
        ids.add(replies[1]["SecondaryOrderID"])
    assert len(ids) == 4


def test_a_port_takes_only_its_allowed_efids():
    _, a, _ = market(allowed_efids=["FRMA", "FRMC"])
    replies = a.order("o1", ClearingFirm="FRMB") + a.order("o1", ClearingFirm="FRMC")
    assert brief(replies + a.cancel("o1", ClearingFirm="FRMB")) == [
        ("Order Rejected", "o1", "A"),
        ACK,
        ("Cancel Rejected", "o1", "A"),
    ]


def test_an_unlisted_market_maker_account_is_rejected_with_subreason_l():
    _, a, _ = market(market_maker_accounts=["MMKR"])
    replies = a.order("o1", Capacity="M", ClearingAccount="NOPE")
    assert pick(replies, "OrderRejectReason", "Subreason") == [("Order Rejected", "A", "L")]
    assert brief(a.order("o1", Capacity="M", ClearingAccount="MMKR")) == [ACK]


def test_size_and_open_order_limits():
    _, a, b = market(max_order_size=100, max_open_orders=2)
    assert brief(a.order("o1", BUY, 101) + a.order("o1") + a.order("o2") + a.order("o3")) == [
        ("Order Rejected", "o1", "M"),
        ACK,
        ("Order Acknowledgment", "o2"),
        ("Order Rejected", "o3", "o"),
    ]
    b.order("s1", SELL)
    assert names(a.order("o3")) == ["Order Execution", "Order Acknowledgment"]


@pytest.mark.parametrize(
    ("venue", "setting", "highest"),
    [
        ("c1-options", None, "1.50"),
        ("c2-options", None, "1.50"),
        ("bzx-options", "standard", "1.50"),
        ("bzx-options", {"dollars": "0.10"}, "1.10"),
        ("bzx-equities", {"percent": 20}, "1.20"),
    ],
    ids=str,
)
def test_fat_finger_rejects_one_cent_beyond_its_tolerance(venue, setting, highest):
    rig, a, _ = market(venue, fat_finger=setting)
    rig.away("0.95", "1.00")
    replies = a.order("o1", price=px(highest) + 100) + a.order("o1", price=highest)
    assert brief(replies) == [("Order Rejected", "o1", "A"), ACK]
    assert "Fat finger" in replies[0]["Text"]


@pytest.mark.parametrize(
    ("venue", "setting"), [*((each, None) for each in (*MARKETS, "edgx-options")), ("c1-options", "none")]
)
def test_fat_finger_is_off_elsewhere(venue, setting):
    assert brief(market(venue, fat_finger=setting)[1].order("o1", price="50")) == [ACK]


@pytest.mark.parametrize(
    ("venue", "check", "offer", "rejected"),
    [
        ("bzx-options", None, "6.00", False),
        ("bzx-options", None, "6.05", True),
        ("bzx-options", False, "6.05", False),
        ("bzx-equities", None, "6.05", False),
        ("bzx-equities", True, "6.05", True),
    ],
)
def test_a_market_order_is_rejected_in_a_wide_market(venue, check, offer, rejected):
    rig, a, _ = market(venue, market_width_check=check)
    rig.away("1.00", offer)
    first = brief(a.order("o1", price=None, OrdType="1"))[0]
    assert first == (("Order Rejected", "o1", "A") if rejected else ACK)


@pytest.mark.parametrize(("status", "code"), [(Status.HALTED, "H"), (Status.STALE_NBBO, "A")])
def test_a_halted_or_stale_class_takes_only_cancels_and_slides_on_resuming(status, code):
    rig, a, _ = market(cancel_on_halt="none")
    a.order("o1", price="1.03")
    a.order("o2")
    rig.set_status(status)
    rig.away("0.95", "1.05")
    assert brief(a.order("o3") + a.modify("m1", "o1", 50, "1.03") + a.cancel("o2") + a.order("o4", Symbol=rig.far)) == [
        ("Order Rejected", "o3", code),
        ("User Modify Rejected", "m1", code),
        ("Order Cancelled", "o2", "U"),
        ("Order Acknowledgment", "o4"),
    ]
    rig.set_status(Status.TRADING)
    assert brief(a.order("o3")) == [("Order Restated", "o1", "P"), ("Order Acknowledgment", "o3")]


@pytest.mark.parametrize(
    ("venue", "scope", "cancelled"),
    [
        *((each, None, ["day", "gtd"] if each in ("bzx-options", "edgx-options") else []) for each in VENUES),
        ("c1-options", "day", ["day"]),
        ("bzx-equities", "all", ["day", "gtd"]),
    ],
    ids=str,
)
def test_a_halt_cancels_that_classs_orders_as_the_port_says(venue, scope, cancelled):
    rig, a, _ = market(venue, cancel_on_halt=scope)
    a.order("day")
    a.order("gtd", TimeInForce="6", ExpireTime=rig.time.now_ns + SECOND)
    a.order("other", Symbol=rig.neighbour)
    rig.set_status(Status.HALTED)
    assert brief(a.read()) == [("Order Cancelled", each, "H") for each in cancelled]
