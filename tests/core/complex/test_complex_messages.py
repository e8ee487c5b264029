from random import Random

import pytest

from slidegate.core.commands import Function, Status
from tests.core.complex.wire import CALL, FLOOR, PUT, SPREAD, complex_order, define, leg, press
from tests.gateway.rig import BUY, SECOND, SELL, Rig, brief, names, pick, px
from tests.gateway.traffic import Traffic

ACK, FILL = "Order Acknowledgment", "Order Execution"
LEG_FIELDS = ("MultilegReportingType", "Symbol", "Side", "LastShares", "LastPx", "LeavesQty", "OpenClose")


def opened(venue="c1-options", *legs, **ports):
    rig = Rig(venue, **ports)
    a, b = rig.login("A"), rig.login("B")
    define(a, *legs)
    return rig, a, b


@pytest.mark.parametrize("venue", ["c1-options", "c2-options", "edgx-options"])
def test_legging_reports_the_package_and_then_each_leg(venue):
    _, a, b = opened(venue, leg(CALL, 1), leg(PUT, -2))
    b.order("call", SELL, 3, "1.50")
    b.order("put", BUY, 10, "1.00", Symbol=PUT)
    _, package, *legs = complex_order(a, "x", price="-0.50")
    assert pick([package, *legs], *LEG_FIELDS) == [
        (FILL, "3", SPREAD, BUY, 3, px("-0.50"), 7, ""),
        (FILL, "2", CALL, BUY, 3, px("1.50"), 7, "O"),
        (FILL, "2", PUT, SELL, 6, px("1.00"), 7, "C"),
    ]
    assert {each["SecondaryExecID"] for each in (package, *legs)} == {package["ExecID"]}
    assert [each["ContraTrader"] for each in (package, *legs)] == ["", "FRMB", "FRMB"]
    assert [bool(each["ContraBroker"]) for each in (package, *legs)] == [False, True, True]
    simple = [(FILL, each["ExecID"], "1", 0) for each in legs]
    assert pick(b.read(), "ExecID", "MultilegReportingType", "SecondaryExecID") == simple


@pytest.mark.parametrize("price", ["0.10", "0", "-0.10"])
def test_both_sides_of_a_complex_trade_get_the_same_executions(price):
    _, a, b = opened()
    assert pick(complex_order(b, "y", SELL, price=price), "Price") == [(ACK, px(price))]
    ours, theirs = complex_order(a, "x", price=price)[1:], b.read()
    shared = ("ExecID", "Symbol", "LastShares", "LastPx", "MultilegReportingType", "ExecLegCFICode")
    assert pick(ours, *shared) == pick(theirs, *shared)
    assert [each["ExecLegCFICode"] for each in ours] == ["", "OC", "OP"]
    assert ours[0]["LastPx"] == ours[1]["LastPx"] - ours[2]["LastPx"] == px(price)
    assert [each["Side"] + each["BaseLiquidityIndicator"] for each in ours + theirs] == [
        "1R",
        "1R",
        "2R",
        "2A",
        "2A",
        "1A",
    ]
    assert {each["ContraTrader"] for each in ours} == {"FRMB"}


@pytest.mark.parametrize(
    ("fields", "code", "text"),
    [
        ({"Symbol": CALL}, "Y", "Unknown complex instrument"),
        ({"positions": "OOO"}, "Z", "NoLegs must be 2"),
        ({"positions": "ON"}, "Z", "LegPositionEffect"),
        ({"Price": None}, "Z", "Price"),
        ({"price": "0.505"}, "Z", "whole cents"),
        ({"TimeInForce": "4"}, "Z", "FOK"),
        ({"RoutingInst": "D", "TimeInForce": "1"}, "Z", "Day or IOC"),
        ({"AuctionId": 7}, "A", "Not supported by slidegate: auction responses"),
        ({"EquityLegShortSell": "5"}, "A", "Not supported by slidegate: stock legs"),
        ({"ExecInst": "G"}, "A", "Not supported by slidegate: complex all-or-none orders"),
    ],
)
def test_a_bad_complex_order_is_rejected_with_its_cause(fields, code, text):
    _, a, _ = opened("edgx-options")
    (reject,) = complex_order(a, "x", **fields)
    assert reject["OrderRejectReason"] == code
    assert text in reject["Text"]


def test_a_simple_order_may_not_name_a_strategy():
    assert brief(opened()[1].order("x", Symbol=SPREAD)) == [("Order Rejected", "x", "Y")]


def test_no_leg_may_be_larger_than_an_execution_can_report():
    _, a, b = opened("c1-options", leg(CALL, 999_999), leg(PUT, -999_998))
    assert brief(complex_order(a, "x", quantity=4295)) == [("Order Rejected", "x", "M")]
    complex_order(a, "x", quantity=4294)
    assert brief(a.modify("x2", "x", 4295, "0.50")) == [("User Modify Rejected", "x2", "M")]
    assert complex_order(b, "y", SELL, 4294)[2]["LastShares"] == 4294 * 999_999


def test_a_complex_order_is_modified_to_any_net_price_and_cancelled():
    _, a, _ = opened()
    complex_order(a, "x")
    assert pick(a.modify("x2", "x", 8, "0"), "Price", "LeavesQty") == [("Order Modified", 0, 8)]
    assert pick(a.modify("x3", "x2", 8, "-0.25"), "Price") == [("Order Modified", px("-0.25"))]
    assert brief(a.cancel("x3")) == [("Order Cancelled", "x3", "U")]


@pytest.mark.parametrize("fields", [{"TimeInForce": "3"}, {"OrdType": "1", "Price": None}])
def test_ioc_and_market_orders_do_not_rest(fields):
    assert brief(complex_order(opened()[1], "x", **fields)) == [(ACK, "x"), ("Order Cancelled", "x", "N")]


def test_a_reserve_order_is_restated_and_a_gtd_order_expires():
    rig, a, b = opened()
    complex_order(a, "x", MaxFloor=2, TimeInForce="6", ExpireTime=rig.time.now_ns + SECOND // 2)
    complex_order(b, "y", SELL, 2)
    assert brief(a.read())[-1] == ("Order Restated", "x", "L")
    rig.wait(SECOND // 2)
    assert brief(a.read()) == [("Order Cancelled", "x", "X")]


def test_a_post_only_order_is_cancelled_when_the_legs_reach_it():
    _, a, b = opened()
    complex_order(a, "x", RoutingInst="P")
    b.order("call", SELL, 3, "1.50")
    b.order("put", BUY, 10, "1.00", Symbol=PUT)
    assert brief(a.read()) == [("Order Cancelled", "x", "w")]


def test_a_halt_on_edgx_cancels_complex_orders():
    rig, a, _ = opened("edgx-options")
    complex_order(a, "x")
    rig.set_status(Status.HALTED)
    assert brief(a.read()) == [("Order Cancelled", "x", "H")]


@pytest.mark.parametrize(("letter", "gone"), [("B", ["simple", "complex"]), ("S", ["simple"]), ("C", ["complex"])])
def test_a_mass_cancel_filters_by_kind_of_instrument(letter, gone):
    _, a, _ = opened()
    a.order("simple")
    complex_order(a, "complex")
    assert [each["ClOrdID"] for each in a.mass_cancel(f"AMN{letter}", RiskRoot="XYZ")] == gone


def test_a_crowd_trade_names_the_floor_broker_on_its_legs_only():
    rig, a, _ = opened()
    (ack,) = complex_order(a, "x", **FLOOR)
    press(rig, ack, "crowd", 4, "0.50")
    assert pick(a.read(), "RestatementReason", "ContraBroker", "LeavesQty") == [
        ("Order Restated", "F", 10),
        *[(FILL, broker, 6) for broker in ("", "FBKR", "FBKR")],
    ]


class ComplexTraffic(Traffic):
    def _usual(self, field, message):
        choices = {"LegSymbol": [CALL, PUT], "LegRatioQty": [1, 2, 999_999], "LegSide": "12", "LegPositionEffect": "OC"}
        choices |= {"FloorDestination": ["W001"], "FloorRoutingInst": "DDXE"}
        if message == "New Complex Order":
            choices |= {"Symbol": [SPREAD, "Z00002"], "Price": [-10_000, -100, 0, 100], "RoutingInst": "BBDP"}
        return self.random.choice(choices[field.name]) if field.name in choices else super()._usual(field, message)


def play_traffic(seed, venue, count):
    """The kinds of reply that were seen. A session may end, but nothing may raise."""
    random, seen = Random(seed), set()
    rig, *clients = opened(venue, A={"default_floor_destination": "W001"} if venue == "c1-options" else {})
    traffic = ComplexTraffic(rig, random, 0.01)
    for _ in range(count):
        at = random.randrange(2)
        if clients[at].link.closed:
            clients[at] = rig.login("AB"[at], units={1: 0, 2: 0})
        name = random.choice(["New Complex Order"] * 8 + ["New Complex Instrument"] + [None] * 6)
        frame = traffic.frame(rig.dialect.messages[name]) if name else traffic.request()
        if name == "New Complex Order" and random.random() < 0.7:
            side, quantity, price = random.choice("12"), random.randint(1, 300), 100 * random.randint(-3, 3)
            floor = FLOOR if venue == "c1-options" and random.random() < 0.2 else {}
            replies = complex_order(clients[at], f"o{random.randrange(12)}", side, quantity, price, **floor)
        else:
            replies = clients[at].send_bytes(traffic.mutated(frame) if random.random() < 0.1 else frame)
        seen |= {*names(replies), *(each.get("MultilegReportingType") for each in replies)}
        for order in rig.exchange.classes[rig.root].engine.on_floor()[:1]:
            function, price = random.choice(list(Function)), random.choice([None, 100, 10_000])
            press(rig, {"OrderID": order.ticket.order_id}, function.value, random.randint(0, 3), price)
    return seen


@pytest.mark.parametrize("venue", ["c1-options", "edgx-options"])
def test_random_frames_and_presses_never_raise(venue):
    assert {"2", "3", "Order Rejected", "Complex Instrument Rejected"} <= play_traffic(1, venue, 300)
