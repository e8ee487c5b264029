"""Every return field of every reply: those listed have that value, and all the others are zero."""

import pytest

from slidegate.core.commands import Status
from tests.gateway.rig import BUY, EQUITIES, OPTIONS, SECOND, SELL, SHORT, START_NS, VENUES, Rig, pick, px

COMMON = {
    "Account": "ACCT1",
    "AttributedQuote": "Y",
    "ClearingAccount": "CLR1",
    "ClearingFirm": "OTHR",
    "DisplayIndicator": "m",
    "EchoText": "any text, at all",
    "ExDestination": "N",
    "ExpireTime": START_NS + 60 * SECOND,
    "MaxFloor": 200,
    "MinQty": 7,
    "OrdType": "2",
    "PreventMatch": "NFa",
    "RouteDeliveryMethod": "RTF",
    "RoutingInst": "B",
    "RoutStrategy": "ROUT",
    "TimeInForce": "6",
}
ON_OPTIONS = {
    "Capacity": "M",
    "ClearingOptionalData": "DATA",
    "ClientIDAttr": "ATTR",
    "CMTANumber": 123,
    "MaturityDate": 20300118,
    "OpenClose": "C",
    "PutOrCall": "1",
    "RoutingFirmID": "RTFM",
    "StrikePrice": px("50"),
    "Symbol": "XYZ",
}
ON_EQUITIES = {"Capacity": "R", "LocateBroker": "LOCB", "ExtExecInst": "N", "Symbol": "BRK", "SymbolSfx": "B"}
ON_ONE_VENUE = {
    "bzx-options": {"MaxRemovePct": 5},
    "byx-equities": {"CrossTradeFlag": "0"},
    "c1-options": {
        "Compression": "N",
        "FloorDestination": "W001",
        "FloorRoutingInst": "E",
        "FrequentTraderID": "FT1",
        "Held": "Y",
        "OrderOrigin": "ABC",
        "PriceType": "2",
        "SessionEligibility": "A",
    },
}


def check(rig, message, name, expected):
    assert message["message"] == name
    fields = {key.removeprefix("Optional"): value for key, value in message.items()}
    permitted = rig.every_return_field()[name]
    wanted = {field: expected.get(field) or None for field in permitted}
    assert {field: fields[field] or None for field in permitted} == wanted
    assert message["TransactionTime"] == rig.time.now_ns


@pytest.mark.parametrize("venue", VENUES)
def test_an_orders_whole_life(venue):
    rig = Rig(venue, A={"default_attributed_quote": "N"})
    a, b = rig.login("A"), rig.login("B")
    symbol = rig.symbol if rig.options else "BRK.B"
    sent = COMMON | (ON_OPTIONS if rig.options else ON_EQUITIES) | ON_ONE_VENUE.get(venue, {})
    rig.away("0.90", "1.02", symbol)

    (ack,) = a.order("o1", BUY, 500, "1.10", **sent)
    order = sent | {"Side": BUY, "OrderQty": 500, "Price": px("1.10")}
    state = {"LeavesQty": 500, "DisplayPrice": px("1.01"), "WorkingPrice": px("1.01"), "BaseLiquidityIndicator": "A"}
    check(rig, ack, "Order Acknowledgment", order | state | {"SubLiquidityIndicator": "S"})

    check(rig, a.order("o1", BUY, 500, "1.10", **sent)[0], "Order Rejected", order)

    rig.wait(1000)
    rig.away("0.90", "1.04", symbol)
    state |= {"DisplayPrice": px("1.03"), "WorkingPrice": px("1.03"), "OrigClOrdID": "o1"}
    (restated,) = a.read()
    check(rig, restated, "Order Restated", order | state)

    (modified,) = a.modify("o2", "o1", 400, "1.10")
    order["OrderQty"] = state["LeavesQty"] = 400
    check(rig, modified, "Order Modified", order | state)
    assert ack["OrderID"] == restated["OrderID"] == modified["OrderID"]

    b.order("s1", SELL, 10, "1.03", Symbol=symbol, Capacity="C" if rig.options else "A")
    fill = {"ContraCapacity": "C", "ContraTrader": "FRMB", "TradeDate": 20270115, "CumQty": 10, "AvgPx": px("1.03")}
    fill |= {"DayOrderQty": 400, "DayCumQty": 10, "DayAvgPx": px("1.03"), "FeeCode": "PA" if rig.options else "A"}
    fill["MultilegReportingType"] = "1"
    fill["MarketingFeeCode"] = "P" if venue in ("c1-options", "edgx-options") else ""
    check(rig, a.read()[0], "Order Execution", order | fill)

    check(rig, a.cancel("o2")[0], "Order Cancelled", order | {"OrigClOrdID": "o2", "BaseLiquidityIndicator": "A"})
    check(rig, a.cancel("o2")[0], "Cancel Rejected", {})


@pytest.mark.parametrize("venue", VENUES)
def test_a_bare_order_echoes_port_defaults_and_nothing_of_the_order_before(venue):
    rig = Rig(venue, A={"default_prevent_match": "OM"})
    a = rig.login()
    a.order("o0", price="1.01", **COMMON)
    (ack,) = a.order("o1", RoutingInst=None)
    expected = {"Side": BUY, "OrderQty": 100, "LeavesQty": 100, "Symbol": rig.symbol, "BaseLiquidityIndicator": "A"}
    expected |= dict.fromkeys(("Price", "DisplayPrice", "WorkingPrice"), px("1.00"))
    expected |= {"ClearingFirm": "FRMA", "PreventMatch": "OM", "RoutingInst": "R", "RouteDeliveryMethod": "RTI"}
    expected["DisplayIndicator"] = "P" if venue in OPTIONS[1:] else "S"
    expected |= {"Capacity": "F", "OpenClose": "O"} if rig.options else {"Capacity": "P"}
    expected["FloorRoutingInst"] = "E" if venue == "c1-options" else ""
    expected["RoutStrategy"] = "SWPA" if rig.options else "ROUT"
    check(rig, ack, "Order Acknowledgment", expected)


def test_a_pegs_and_a_stops_own_fields_are_echoed():
    rig = Rig("bzx-equities")
    a = rig.login()
    rig.away("1.00", "1.10")
    replies = a.order("o1", SHORT, price=None, OrdType="P", ExecInst="R", PegDifference=200)
    fields = ("Side", "OrdType", "ExecInst", "PegDifference", "DisplayIndicator", "Price", "WorkingPrice")
    assert pick(replies, *fields) == [("Order Acknowledgment", SHORT, "P", "R", 200, "I", 0, px("1.12"))]
    replies = a.order("o2", OrdType="4", StopPx=px("2")) + a.cancel("o2")
    assert [each["StopPx"] for each in replies] == [px("2")] * 2


def test_rejects_echo_the_request_whoever_refuses_it():
    rig = Rig("c1-options")
    a = rig.login()
    a.order("o1")
    rig.set_status(Status.HALTED)
    for price, code in ((0, "Z"), ("1.01", "H")):
        (reject,) = a.modify("o2", "o1", price=price, RoutingFirmID="RTFM")
        check(rig, reject, "User Modify Rejected", {"RoutingFirmID": "RTFM"})
        assert reject["ModifyRejectReason"] == code
    check(rig, a.mass_cancel("AM", MassCancelID="m1")[0], "Cancel Rejected", {"MassCancelID": "m1"})
    check(rig, a.purge("AS", MassCancelID="m2")[0], "Purge Rejected", {"MassCancelID": "m2"})


def test_running_totals_cover_all_fills_and_day_totals_only_lasting_orders():
    rig = Rig()
    a, b = rig.login("A"), rig.login("B")
    b.order("s1", SELL, 1, "1.00")
    b.order("s2", SELL, 2, "1.01")
    fills = a.order("o1", BUY, 5, "1.01")[1:3]
    assert pick(fills, "LastShares", "LeavesQty", "CumQty", "AvgPx", "DayOrderQty", "DayCumQty", "DayAvgPx") == [
        ("Order Execution", 1, 4, 1, 10_000, 0, 0, 0),
        ("Order Execution", 2, 2, 3, 10_067, 0, 0, 0),
    ]


@pytest.mark.parametrize(
    ("venue", "broker"), [("c2-options", "0123"), *zip(EQUITIES, ("BATS", "BYXX", "EDGX"), strict=True)]
)
def test_both_sides_share_an_execution_id_that_no_other_unit_uses(venue, broker):
    rig = Rig(venue, B={"clearing_number": "0123"})
    a, b = rig.login("A"), rig.login("B")
    ids = []
    for symbol in (rig.symbol, rig.neighbour, rig.far):
        b.order("s1", SELL, Symbol=symbol)
        ours, theirs = a.order("o1", Symbol=symbol)[1], b.read()[0]
        assert (ours["ExecID"], ours["ContraBroker"]) == (theirs["ExecID"], broker)
        ids.append(ours["ExecID"])
    assert len(set(ids)) == 3
    assert max(ids) < 36**9


@pytest.mark.parametrize(
    ("resting", "flags"),
    [({}, ("A", "S", "a")), ({"DisplayIndicator": "I"}, ("A", "H", "h")), ({"OrdType": "P", "ExecInst": "M"}, "Amh")],
)
def test_fee_codes_and_liquidity_flags_follow_the_kind_of_fill(resting, flags):
    fees = {"add_code": "a", "hidden_add_code": "h", "remove_code": "r", "route_code": "x"}
    rig = Rig("bzx-equities", {"fees": fees})
    a, b = rig.login("A"), rig.login("B")
    rig.away("9.99", "10.01")
    b.order("s1", SELL, 100, "10.00", **resting)
    fields = ("BaseLiquidityIndicator", "SubLiquidityIndicator", "FeeCode")
    assert pick(a.order("o1", BUY, 150, "10.01", RoutingInst="R")[1:], *fields, "LastPx", "ContraBroker") == [
        ("Order Execution", "R", "", "r", px("10.00"), "BATS"),
        ("Order Execution", "X", "", "x", px("10.01"), "ARCA"),
    ]
    assert pick(b.read(), *fields) == [("Order Execution", *flags)]


@pytest.mark.parametrize(
    "kind",
    [
        {},
        {"OrdType": "P", "ExecInst": "M"},
        {"OrdType": "P", "ExecInst": "R", "PegDifference": 100},
        {"OrdType": "P", "ExecInst": "P", "PegDifference": -100},
    ],
)
def test_a_swap_makes_the_resting_order_the_remover(kind):
    rig = Rig("edgx-equities")
    a, b = rig.login("A"), rig.login("B")
    rig.away("9.99", "10.01")
    a.order("o1", BUY, 100, "10.00", RoutingInst="N", DisplayIndicator="I", **kind)
    fields = ("BaseLiquidityIndicator", "FeeCode", "LastPx")
    assert pick(b.order("s1", SELL, 100, "10.00", RoutingInst="P")[1:], *fields) == [
        ("Order Execution", "A", "A", px("10.00"))
    ]
    assert pick(a.read(), *fields) == [("Order Execution", "R", "R", px("10.00"))]
