import pytest

from slidegate.core.commands import Function, Press
from slidegate.exchange.corrections import correct_trade
from slidegate.exchange.history import History
from slidegate.exchange.instructions.unbuilt import UNBUILT_MESSAGES
from tests.gateway.boe3.rig import Rig3
from tests.gateway.rig import BUY, OPTIONS, SELL, START_NS, STRADDLE, names, pick, px


def reasons(messages):
    return [
        (each["message"], *(each[key] for key in each if key.endswith(("RejectReason", "Result")))) for each in messages
    ]


@pytest.mark.parametrize("venue", OPTIONS)
@pytest.mark.parametrize("name", ["New Order", "New Order (Short)"])
def test_an_order_is_acknowledged_and_filled_against_version_2(venue, name):
    rig = Rig3(venue)
    new, old = rig.login3(), rig.login("B")
    order = {"ClOrdID": "o1", "Side": BUY, "OrderQty": 10, "Price": px("1.00"), "Symbol": rig.symbol, "ScratchPad": 7}
    (ack,) = new.send(name, Capacity="F", OpenClose="O", SessionEligibility="R", **order)
    assert ack == {
        "message": "Order Acknowledgment", "unit": 1, "sequence": 1, "InFlight": 0, "TransactionTime": START_NS,
        "ClOrdID": "o1", "OrderID": ack["OrderID"], "Side": BUY, "Price": 10_000, "Symbol": "000001",
        "ClearingFirm": "FRMA", "LeavesQty": 10, "DisplayPrice": 10_000, "WorkingPrice": 10_000,
        "BaseLiquidityIndicator": "A", "SubLiquidityIndicator": "S", "RoutingFirmID": "",
        "RequestReceivedTime": START_NS,
    }  # fmt: skip
    theirs = old.order("s1", SELL, 4, Capacity="C")[-1]
    fields = (
        "ExecID",
        "LastShares",
        "LeavesQty",
        "ContraTrader",
        "ContraCapacity",
        "TradeDate",
        "MultilegReportingType",
    )
    assert pick(new.read(), *fields) == [("Order Execution", theirs["ExecID"], 4, 6, "FRMB", "C", 20270115, "1")]


def test_a_series_named_by_osi_comes_back_by_its_own_symbol():
    osi = {"Symbol": "XYZ", "MaturityDate": 20300118, "StrikePrice": px("50"), "PutOrCall": "0"}
    assert pick(Rig3().login3().order("o1", **osi), "Symbol") == [("Order Acknowledgment", "000002")]


@pytest.mark.parametrize(
    ("name", "fields", "code", "text"),
    [
        ("C", {"ClOrdID": "~1"}, "Z", "may not start with ~"),
        ("C", {"FloorDestination": "W001"}, "Z", "FloorDestination is not available on bzx-options"),
        ("C", {"AuctionID": 7}, "A", "Not supported by slidegate: auction responses"),
        ("C", {"Capacity": ""}, "Z", "Capacity is required"),
        ("C", {"TimeInForce": "9"}, "Z", "TimeInForce 9 is not valid"),
        ("U", {"Symbol": "000004"}, "Y", "this port reaches only unit 1"),
        ("K", {}, "A", "A purge port takes only Purge Orders"),
    ],
)
def test_a_bad_order_is_rejected_with_its_cause(name, fields, code, text):
    (reject,) = Rig3().login3(name).order("o1", **fields)
    assert pick([reject], "OrderRejectReason", "ClearingFirm", "unit") == [("Order Rejected", code, "FRMA", 0)]
    assert text in reject["Text"]


@pytest.mark.parametrize("name", UNBUILT_MESSAGES)
def test_what_is_not_built_gets_its_own_reject(name, caplog):
    (reject,) = Rig3("c1-options").login3("M" if "Quote" in name else "C").send(name)
    wanted = "Quote Update" if "Quote" in name else "Cross Order" if "Cross" in name else name
    assert reject["message"] == f"{wanted} Rejected"
    assert UNBUILT_MESSAGES[name] in reject.get("Text", caplog.text)


def test_a_modify_takes_defaults_for_its_blanks():
    client = Rig3().login3()
    client.order("o1", MaxFloor=10)
    assert pick(client.modify("m1", "o1", MaxFloor=20), "MaxFloor", "OrdType") == [("Order Modified", 20, "2")]
    assert pick(client.modify("m2", "m1"), "MaxFloor", "OrigClOrdID") == [("Order Modified", 0, "m1")]
    client.order("other", ClearingFirm="FRMC")
    assert pick(client.modify("m3", "other"), "OrigClOrdID", "Text") == [
        ("Modify Rejected", "other", "ClearingFirm is not that of the order")
    ]


def test_a_pure_decrease_keeps_priority_though_every_value_is_sent():
    rig = Rig3()
    client = rig.login3()
    client.send_bytes(client.order_frame("first") + client.order_frame("second"))
    assert names(client.modify("first", "first", 50, OrdType="2")) == ["Order Modified"]
    rig.login3("D").order("s1", SELL, 1)
    assert pick(client.read(), "ClOrdID") == [("Order Execution", "first")]


@pytest.mark.parametrize(
    ("quantity", "on_reject", "expected"),
    [
        (5, "N", [("Order Modified", "m1"), ("Order Cancelled", "m1")]),
        (10**6, "Y", [("Modify Rejected", "m1"), ("Order Cancelled", "o1"), ("Cancel Rejected", "m1")]),
        (10**6, "N", [("Modify Rejected", "m1"), ("Cancel Rejected", "m1")]),
    ],
)
def test_a_cancel_names_the_last_modify_sent_answered_or_not(quantity, on_reject, expected):
    client = Rig3().login3()
    client.order("o1")
    frames = client.modify_frame("m1", "o1", quantity, "0.99", CancelOrigOnReject=on_reject) + client.cancel_frame("m1")
    assert pick(client.send_bytes(frames), "ClOrdID") == expected


def test_only_a_cancel_that_was_asked_for_has_a_received_time():
    client = Rig3().login3()
    client.order("o1")
    assert client.cancel("o1")[0]["RequestReceivedTime"] == START_NS
    assert pick(client.order("o2", TimeInForce="3")[1:], "RequestReceivedTime") == [("Order Cancelled", 0)]


def test_a_mass_cancel_has_its_own_acknowledgment_and_reject():
    client = Rig3().login3()
    client.order("o1")
    assert reasons(client.mass_cancel("FS", MassCancelID="m")) == [("Mass Cancel Rejected", "Z")]
    assert reasons(client.mass_cancel("AM", SendTime=0)) == [("Mass Cancel Rejected", "Z")]
    assert pick(client.mass_cancel("AB", MassCancelID="m"), "CancelSubReason", "CancelledOrderCount") == [
        ("Order Cancelled", "A"),
        ("Mass Cancel Acknowledgment", 1),
    ]


@pytest.mark.parametrize("name", ["Purge Orders", "Purge Orders V2"])
def test_a_unitized_purge_reaches_both_versions_on_its_unit_alone(name):
    rig = Rig3()
    new, old, purger = rig.login3(), rig.login("A"), rig.login3("K")
    for client in (new, old):
        client.order("near")
        client.order("far", Symbol=rig.far)
    replies = purger.purge("FAL", name=name, MassCancelID="p", ClearingFirm="FRMA")
    assert pick(replies, "CancelledOrderCount") == [("Purge Acknowledgment", 2)]
    for client, key in ((new, "MassCancelLockout"), (old, "MassCancelLockOut")):
        assert pick(client.read(), "SourceMatchingUnit", key) == [("Purge Notification", 1, "Y")]
    assert reasons(new.order("again")) == [("Order Rejected", "f")]
    assert names(new.order("elsewhere", Symbol=rig.far)) == ["Order Acknowledgment"]


def test_a_convenience_purge_port_takes_only_the_later_purge():
    rig = Rig3(K={"unit": None})
    client, purger = rig.login3(), rig.login3("K")
    client.order("near")
    client.order("far", Symbol=rig.far)
    assert reasons(purger.purge("AM", ClearingFirm="FRMA")) == [("Purge Rejected", "A")]
    purger.purge("AM", name="Purge Orders V2", TargetMatchingUnit=2, ClearingFirm="FRMA")
    assert pick(client.read(), "ClOrdID") == [("Order Cancelled", "far")]


def test_a_reset_on_a_unitized_port_lifts_that_units_lockout_alone():
    rig = Rig3()
    client, unitized = rig.login3(), rig.login3("U")
    client.mass_cancel("FML", ClearingFirm="FRMA")
    reset = {"RiskReset": "E", "ClearingFirm": "FRMA"}
    assert unitized.send("Reset Risk", TargetMatchingUnit=2, **reset)[0]["RiskResetResult"] == "M"
    assert client.send("Reset Risk", TargetMatchingUnit=1, RiskRoot="XYZ", **reset)[0]["RiskResetResult"] == "M"
    assert unitized.send("Reset Risk", **reset)[0]["RiskResetResult"] == "Y"
    assert names(client.order("near") + client.order("far", Symbol=rig.far)) == [
        "Order Acknowledgment",
        "Order Rejected",
    ]


@pytest.mark.parametrize("name", ["Quote Update", "Quote Update (Short)"])
def test_quotes_are_set_reduced_and_pulled(name):
    rig = Rig3()
    maker = rig.login3("M")

    def results(*quotes, **fields):
        (ack,) = maker.quote(*quotes, name=name, **fields)
        return "".join(row["QuoteResult"] for row in ack["Quotes"])

    assert results((BUY, 10, "1.00"), (BUY, 1, "1.00", {"QuoteSymbol": "NONE"})) == "AS"
    assert results((BUY, 7, "1.00")) == "R"
    rig.login3("D").order("s1", SELL, 2)
    assert pick(maker.read(), "QuoteSymbol", "LeavesQty") == [("Quote Execution", "000001", 5)]
    assert results((BUY, 3, "1.00"), SizeModifier="R") == "R"
    assert results((BUY, 2, "1.00"), (BUY, 1, "1.00"), SizeModifier="R") == "UO"
    assert results((BUY, 9, "1.00"), (BUY, 0, "1.00")) == "AU"
    assert reasons(maker.quote((BUY, 1, "1.00", {"QuoteSymbol": rig.far}))) == [("Quote Update Rejected", "S")]
    assert reasons(maker.quote((BUY, 1, "1.00"), SizeModifier="X")) == [("Quote Update Rejected", "a")]


@pytest.mark.parametrize("venue", OPTIONS)
@pytest.mark.parametrize("name", ["New Complex Order", "New Complex Order (Short)", "New Complex Order V2"])
def test_a_complex_order_fills_as_a_package_and_its_legs(venue, name):
    rig = Rig3(venue)
    buyer, seller = rig.login3(), rig.login3("D")
    (accepted,) = buyer.send_bytes(buyer.instrument_frame(CFICode="O"))
    assert (accepted["Symbol"], [leg["Symbol"] for leg in accepted["Legs"]]) == (STRADDLE, ["000001", "000002"])
    seller.complex_order("s1", SELL, "2.00", name, Capacity="M", ClearingAccount="MMKR", Legs=[])
    fills = buyer.complex_order("b1", BUY, "2.00", name)[1:]
    assert [(each["Symbol"], each["MultilegReportingType"]) for each in fills] == [
        (STRADDLE, "3"), ("000001", "2"), ("000002", "2")
    ]  # fmt: skip
    assert fills[1]["LastPx"] + fills[2]["LastPx"] == fills[0]["LastPx"] == px("2.00")
    assert reasons(buyer.complex_order("b2", BUY, "2.00", name, Legs=[])) == [("Order Rejected", "Z")]


def test_a_floor_order_waits_on_par_and_is_reported_when_represented():
    rig = Rig3("c1-options")
    client = rig.login3()
    (ack,) = client.order("o1", FloorRoutingInst="D", FloorDestination="W001")
    trading_class = rig.exchange.classes["XYZ"]
    ticket = trading_class.engine.order(ack["OrderID"]).ticket
    rig.exchange.execute(trading_class, Press(ticket, Function.CROWD, 40, px("1.00")))
    rig.run()
    assert pick(client.read(), "OrderRestatementReason", "LastShares", "SenderLocationID") == [
        ("Floor Order Represented", "F"),
        ("Order Execution", 40, "F"),
    ]


def test_busts_and_done_for_day_need_no_port_attribute():
    rig = Rig3()
    rig.exchange.observers.append(history := History())
    client = rig.login3()
    client.order("o1", TimeInForce="1")
    rig.login3("D").order("s1", SELL, 4)
    (fill,) = client.read()
    correct_trade(rig.exchange, history, history.trades[0], 3, px("0.99"))
    rig.exchange.end_day()
    rig.run()
    assert pick(client.read(), "sequence", "ClOrdID", "Symbol", "ExecRefID", "LastShares", "CorrectedSize") == [
        ("Trade Cancel or Correct", 3, "o1", "000001", fill["ExecID"], 4, 3),
        ("Done For Day", 4, "o1", "000001"),
    ]


@pytest.mark.parametrize(("reply", "expected"), [("cancel", "Order Cancelled"), ("reject", "Order Rejected")])
def test_sliding_and_the_ports_opt_out(reply, expected):
    rig = Rig3(D={"default_display_indicator": "R", "opt_out_reply": reply})
    rig.away("1.00", "1.01")
    slider = rig.login3()
    prices = ("WorkingPrice", "DisplayPrice")
    assert pick(slider.order("o1", price="1.03"), *prices) == [("Order Acknowledgment", 10_100, 10_000)]
    assert names(rig.login3("D").order("o2", price="1.03"))[-1] == expected
    rig.away("1.00", "1.05")
    assert pick(slider.read(), "OrderRestatementReason", *prices) == [("Order Restated", "P", 10_100, 10_100)]


def test_a_blank_max_floor_ends_the_reserve_of_an_order_with_a_display_range():
    client = Rig3("c1-options").login3()
    client.order("o1", MaxFloor=10, DisplayRange=2)
    (reply,) = client.modify("m1", "o1")
    assert (reply["message"], reply.get("MaxFloor")) == ("Order Modified", 0)
