import pytest

from slidegate.inputs.errors import InputError
from tests.exchange.both_versions import each_version, market, outcomes, quote_results, reset
from tests.gateway.rig import BUY, SECOND, SELL, Rig, names, pick, px

STRICT = {"strict": True}
MARKET = {"OrdType": "1", "price": 0}
GTC = {"TimeInForce": "1"}


def codes(client, *orders):
    """The reject code of each order, or a dot. An order is a dict of fields."""
    replies = [client.order(f"o{len(client.link.written)}", **fields)[0] for fields in orders]
    return "".join(each.get("OrderRejectReason", ".") for each in replies)


def reconfigure(rig, name="A", **changes):
    (port,) = [each for each in rig.exchange.ports if each.config.username == name]
    port.configure(port.config.model_copy(update=changes))


def test_defaults_fill_only_what_an_order_leaves_out():
    port = {"default_account": "ACCT", "default_clearing_optional_data": "DATA", "default_client_id_attr": "DESK"}
    a = Rig("c1-options", A=port | {"default_attributed_quote": "Z"}).login()
    fields = "Account", "ClearingOptionalData", "ClientIDAttr", "AttributedQuote"
    assert pick(a.order("o1") + a.order("o2", Account="OWN", AttributedQuote="N"), *fields) == [
        ("Order Acknowledgment", "ACCT", "DATA", "DESK", "Z"),
        ("Order Acknowledgment", "OWN", "DATA", "DESK", "N"),
    ]


def test_an_order_cannot_override_never_attribute():
    assert Rig().login().order("o1", AttributedQuote="Y")[0]["AttributedQuote"] == "N"


def test_a_modified_order_keeps_what_it_took_from_its_port():
    rig = Rig("c1-options")
    a = rig.login()
    a.order("o1", ExecInst="f")
    reconfigure(rig, allow_iso=False, default_account="LATER", default_prevent_match="NF", max_order_value=1)
    assert pick(a.modify("m1", "o1", MaxFloor=5), "Account", "PreventMatch") == [("Order Modified", "", "")]


@each_version
def test_maximum_order_value(version):
    rig, login = market(version, A={"max_order_value": 1000}, Q={"max_order_value": 1000})
    a, q = login("A"), login("Q")
    rig.away("0.95", "1.05")
    assert codes(a, {"quantity": 10}, {"quantity": 11}, MARKET | {"quantity": 9}, MARKET | {"quantity": 10}) == ".m.m"
    a.order("small", quantity=1)
    assert outcomes(a.modify("m1", "small", 11) + q.quote((BUY, 11, "1.00"))) == ["m1 rejected m", "u1 rejected n"]


def test_the_gross_cutoff_goes_by_what_is_booked_and_traded_already():
    rig = Rig("bzx-equities", A={"gross_limit_cutoff": 150, "gross_market_cutoff": 50})
    a, b = rig.login("A"), rig.login("B")
    a.order("bid")
    assert codes(a, MARKET) == "m"
    a.order("offer", SELL, price="2.00")
    assert codes(a, {}) == "m"
    assert outcomes(a.modify("more", "bid", 101) + a.modify("less", "bid", 60)) == ["more rejected m", "less modified"]
    b.order("lifts", BUY, 50, "2.00")
    a.cancel("offer")
    assert codes(a, {}) == "m"
    rig.exchange.end_day()
    rig.run()
    a.read()
    assert codes(a, {}) == "."


def test_the_net_cutoff_lets_the_sides_offset_and_counts_orders_from_before_it_was_set():
    rig = Rig("bzx-equities")
    a = rig.login()
    a.order("bid", BUY, 300)
    a.order("offer", SELL, 100, "2.00")
    reconfigure(rig, net_limit_cutoff=px("100"))
    assert codes(a, {"quantity": 1}, {"quantity": 1}) == ".m"


@each_version
def test_duplicate_orders_are_a_run_whatever_their_sides(version):
    a = market(version, A={"duplicate_order_count": 3})[1]("A")
    ioc = {"TimeInForce": "3"}
    assert codes(a, ioc, ioc | {"side": SELL}, ioc, ioc, ioc | {"quantity": 1}, ioc) == "..AA.."


def test_duplicate_orders_can_disable_an_efid():
    a = Rig(A={"duplicate_order_count": 2, "duplicate_order_action": "disable"}).login()
    assert codes(a, {}, {}, {"quantity": 1}, {"ClearingFirm": "OTHR"}) == ".AA."


@each_version
def test_a_crossed_market_and_a_missing_one(version):
    rig, login = market(version, A={"reject_in_crossed_market": True, "reject_market_without_nbbo": True})
    a = login("A")
    assert codes(a, MARKET) == "A"
    a.order("rests", price="0.50")
    rig.away("1.10", "1.05")
    assert codes(a, {"price": "0.50"}) == "x"
    assert outcomes(a.modify("m1", "rests", price="0.55")) == ["m1 rejected x", "rests cancelled x"]


@each_version
def test_a_symbols_threshold_counts_its_cancels_and_modifies_and_spares_other_symbols(version):
    rig, login = market(version, A={"symbol_rate_limit": 3})
    a = login("A")
    a.order("o1"), a.order("o2"), a.cancel("o2")
    assert codes(a, {}, {"Symbol": rig.neighbour}) == "K."
    assert outcomes(a.modify("m1", "o1", 5)) == ["o1 cancelled U"]
    rig.wait(SECOND)
    assert codes(a, {}) == "."


@pytest.mark.parametrize("key", ["sustained_rate_limit", "sustained_symbol_rate_limit"])
def test_a_sustained_threshold_lasts_five_seconds(key):
    rig = Rig("edgx-equities", A={key: 2})
    a = rig.login()
    found = ""
    for _ in range(6):
        found += codes(a, {})
        rig.wait(SECOND)
        a.read()
    assert found == "..KKK."


def test_a_port_that_pauses_reads_on_when_its_window_ends_and_rejects_nothing():
    rig = Rig(A={"rate_limit": 2, "rate_limit_pauses": True})
    a = rig.login()
    batches = [a.send_bytes(b"".join(a.order_frame(f"o{n}") for n in range(5)))]
    assert not a.link.reading
    for step_ns in (SECOND // 2, SECOND // 2, SECOND):
        rig.wait(step_ns)
        batches.append([each for each in a.read() if "ClOrdID" in each])
    assert [[each["ClOrdID"] for each in batch] for batch in batches] == [["o0", "o1"], [], ["o2", "o3"], ["o4"]]
    assert a.link.reading
    assert len(rig.exchange.ports[0].orders) == 5


@each_version
def test_carried_orders_are_restated_once_at_the_next_days_first_login(version):
    rig, login = market(version, A={"carried_order_restatements": True, "cancel_on_disconnect": "none"})
    a = login("A")
    a.order("stays", **GTC), a.order("goes")
    rig.exchange.end_day()
    a.drop()
    a = login("A")
    carried = ("Order Acknowledgment", "stays", 100, "C") if version == 2 else ("Carried Restatement", "stays", 100)
    assert pick(a.greeting[-2:], "ClOrdID", "LeavesQty", "SubLiquidityIndicator") == [("Replay Complete",), carried]
    a.drop()
    assert names(login("A").greeting)[-1] == "Replay Complete"


def test_a_carried_order_needs_both_indicators_at_login():
    rig = Rig(A={"carried_order_restatements": True})
    assert rig.connect().send_bytes(rig.login_request())[0]["LoginResponseStatus"] == "F"


@each_version
def test_a_units_failover_cancels_as_each_port_asks(version):
    rig, login = market(version, A={"cancel_on_me_disconnect": "day"}, B={"cancel_on_me_disconnect": "none"})
    a, b = login("A"), login("B")
    a.order("day"), a.order("gtc", **GTC), a.order("far", Symbol=rig.far), b.order("kept")
    rig.exchange.fail_over(rig.exchange.unit(1))
    rig.run()
    assert outcomes(a.read() + b.read()) == ["day cancelled A K"]


@each_version
def test_a_port_with_no_default_efid(version):
    needs = {"require_clearing_firm": True}
    _, login = market(version, A=needs, Q=needs)
    a, q = login("A"), login("Q")
    assert outcomes(a.order("o1") + a.order("o2", ClearingFirm="FRMA")) == ["o1 rejected Z", "o2 accepted"]
    assert outcomes(a.cancel("o2")) == ["o2 cancelled U" if version == 2 else "o2 rejected Z"]
    assert outcomes(q.quote((BUY, 1, "1.00"))) == ["u1 rejected C"]
    assert quote_results(q.quote((BUY, 1, "1.00"), ClearingFirm="FRMA")) == ["A "]


@each_version
@pytest.mark.parametrize("strict", [False, True])
def test_strict_takes_back_each_lenient_default(version, strict):
    rig, login = market(version, tables={"strict": strict})
    a, p = login("A"), login("P")
    overlapped = a.send_bytes(a.order_frame("o1") + a.modify_frame("m1", "o1", price="1.01"))[-1]
    rejects = [overlapped, p.purge("AS", MassCancelID="p")[0], a.order("o2", Capacity="M")[0]]
    assert ["Rejected" in each["message"] for each in rejects] == [strict] * 3
    a.read()
    assert reset(a, "F") + reset(a, "S", RiskRoot=rig.root, ClearingFirm=None) == ("Dc" if strict else "YY")


def test_strict_leaves_a_key_that_was_given_and_a_purge_port_that_lists_its_efids():
    rig = Rig("c1-options", STRICT, A={"allow_efid_risk_reset": True}, P={"allowed_efids": ["FRMA"]}, C={})
    assert reset(rig.login("A"), "F") == "Y"
    assert names(rig.login("P").purge("AS", MassCancelID="p")) == ["Mass Cancel Acknowledgment"]
    assert codes(rig.login("C"), {}, {"ClearingFirm": "FRMC"}) == "Z."


def test_strict_wants_a_send_time_on_bzx_and_throttles_a_reset_on_an_order():
    a = Rig("bzx-options", STRICT).login()
    assert outcomes(a.cancel("none", SendTime=None)) == ["none rejected Z"]
    found = ""
    for _ in range(2):
        a.mass_cancel("FML", ClearingFirm="FRMA", RiskRoot="XYZ")
        found += codes(a, {"RiskReset": "S"})
    assert found == ".s"


@pytest.mark.parametrize(
    ("venue", "port", "words"),
    [
        ("bzx-equities", {"default_account": "A"}, "default_account: is for the options"),
        ("bzx-equities", {"default_routing_inst": "RS"}, "second letters D and L"),
        ("c2-options", {"default_rout_strategy": "ROUX"}, "has SWPA, ROUT, DIRC"),
        ("c2-options", {"default_attributed_quote": "R"}, "has X, N, Y, Z"),
        ("c2-options", {"max_order_value": 0}, "above zero"),
        ("c2-options", {"duplicate_order_action": "disable"}, "needs a duplicate_order_count"),
        ("c2-options", {"type": "quote", "cancel_on_me_disconnect": "none"}, "a quote port needs"),
    ],
)
def test_an_attribute_that_does_not_fit_is_an_error(venue, port, words):
    with pytest.raises(InputError, match=words):
        Rig(venue, A=port)


def test_over_a_cutoff_an_order_with_no_price_may_shrink_and_may_not_grow():
    a = Rig("bzx-equities", A={"gross_market_cutoff": 50}).login()
    a.order("stop", price=0, OrdType="3", StopPx=px("5.00"))
    a.order("bid")
    replies = (
        a.modify("less", "stop", 50, 0) + a.modify("more", "less", 60, 0) + a.modify("any", "bid", 5, 0, OrdType="1")
    )
    assert outcomes(replies) == ["less modified", "more rejected m", "any rejected m"]


@pytest.mark.parametrize("together", [False, True])
def test_a_cutoff_values_a_modify_against_what_trade_prevention_has_left(together):
    a = Rig("bzx-equities", A={"gross_market_cutoff": 1000, "net_limit_cutoff": 150}).login()
    a.order("bid", PreventMatch="DF")
    a.order("over", BUY, 1000, "0.50")
    frames = [a.order_frame("wash", SELL, 50, 0, OrdType="1", PreventMatch="DF"), a.modify_frame("back", "bid", 100)]
    replies = [each for data in ([b"".join(frames)] if together else frames) for each in a.send_bytes(data)]
    assert outcomes(replies)[-1] == "back rejected m"
