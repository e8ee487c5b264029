import pytest

from slidegate.core.commands import Status
from tests.gateway.rig import BUY, OPTIONS, SECOND, SELL, Rig, brief, names, pick, px

FORMS = ("Quote Update", "Quote Update (Short)")
PUT = {"Symbol": "000002"}
MAKER = {"Capacity": "M", "ClearingAccount": "MMKR"}
ADJUSTING = OPTIONS[1:]


def market(venue="bzx-options", tables=None, **attributes):
    rig = Rig(venue, tables, Q=attributes)
    rig.away("0.90", "1.10")
    return rig, rig.login("Q"), rig.login("B")


def results(replies):
    assert (replies[0]["message"], replies[0]["QuoteRejectReason"]) == ("Quote Update Acknowledgment", " ")
    return "".join(each["QuoteResult"] for each in replies[0]["Quotes"])


def best_bid(b):
    """The price at which a sell of one trades here, or None."""
    fills = [each["LastPx"] for each in b.order("probe", SELL, 1, "0.90", TimeInForce="3") if "ExecID" in each]
    return fills[0] if fills else None


@pytest.mark.parametrize("venue", OPTIONS)
@pytest.mark.parametrize("form", FORMS)
def test_a_quotes_life_keeps_one_order_id(venue, form):
    _, q, _ = market(venue)
    steps = [(10, "1.00"), (5, "1.00"), (5, "1.00"), (6, "1.00"), (5, "1.01"), (0, "1.01"), (0, "1.01")]
    answers = [q.quote((BUY, *step), name=form) for step in steps]
    assert "".join(map(results, answers)) == "ARLLLUO"
    assert [len(each) for each in answers] == [1] * 7
    rows = [each[0]["Quotes"][0] for each in answers]
    assert [row["OrderID"] for row in rows] == [rows[0]["OrderID"]] * 6 + [0]
    assert results(q.quote((BUY, 5, "1.00"), (SELL, 5, "1.05"))) == "AA"
    assert results(q.quote((BUY, 5, 0), (SELL, 0, 0))) == "UU"


def test_a_new_posting_instruction_brings_a_new_order_id_and_each_efid_has_its_own_quote():
    _, q, _ = market()
    updates = [{}, {"PostingInstruction": "P"}, {"ClearingFirm": "FRMC"}]
    answers = [q.quote((BUY, 5, "1.00"), **fields) for fields in updates]
    assert "".join(map(results, answers)) == "ALA"
    assert len({each[0]["Quotes"][0]["OrderID"] for each in answers}) == 3


def test_the_acknowledgment_tells_each_quotes_standing():
    _, q, _ = market()
    (ack,) = q.quote((BUY, 5, "0.90"), (SELL, 5, "1.15"), (BUY, 5, "1.00", PUT), (SELL, 0, 0, PUT))
    assert [each["SubLiquidityIndicator"] for each in ack["Quotes"]] == ["J", "N", "S", " "]
    assert (ack["QuoteUpdateID"], ack["sequence"]) == ("u1", 0)


@pytest.mark.parametrize("venue", OPTIONS)
def test_a_quote_execution_is_sequenced_and_names_the_latest_update(venue):
    rig, q, b = market(venue)
    order_id = q.quote((BUY, 10, "1.00"))[0]["Quotes"][0]["OrderID"]
    q.quote((BUY, 9, "1.00"), QuoteUpdateID="u2")
    execution_id = b.order("s1", SELL, 4, Capacity="C")[1]["ExecID"]
    assert q.read() == [
        {"message": "Quote Execution", "unit": 1, "sequence": 1, "TransactionTime": rig.time.now_ns}
        | {"QuoteUpdateID": "u2", "OrderID": order_id, "ExecID": execution_id, "Symbol": "000001"}
        | {"ClearingFirm": "FRMA", "LastShares": 4, "LastPx": px("1.00"), "LeavesQty": 5, "ContraTrader": "FRMB"}
        | {"ContraCapacity": "C", "Side": BUY, "BaseLiquidityIndicator": "A", "SubLiquidityIndicator": "S"}
        | {"FeeCode": "PA", "MarketingFeeCode": "P" if venue == "edgx-options" else ""}
    ]


@pytest.mark.parametrize("venue", OPTIONS)
@pytest.mark.parametrize(
    ("posting", "result", "after"),
    [
        ("B", "D", [("Quote Execution", 6), ("Quote Restated", 6, "Q")]),
        ("N", "D", [("Quote Execution", 6), ("Quote Restated", 6, "Q")]),
        ("I", "I", [("Quote Execution", 6), ("Quote Cancelled", "N")]),
        ("R", "P", []),
    ],
)
def test_a_marketable_quote_by_posting_instruction(venue, posting, result, after):
    _, q, b = market(venue)
    b.order("s1", SELL, 4)
    replies = q.quote((BUY, 10, "1.00"), PostingInstruction=posting)
    assert results(replies) == result
    assert pick(replies[1:], "LeavesQty", "RestatementReason", "CancelReason") == after


def test_a_changed_quote_that_removes_is_lower_case_d():
    _, q, b = market()
    b.order("s1", SELL, 4)
    q.quote((BUY, 4, "0.99"))
    replies = q.quote((BUY, 4, "1.00"))
    assert (results(replies), names(replies[1:])) == ("d", ["Quote Execution"])


@pytest.mark.parametrize("venue", OPTIONS)
@pytest.mark.parametrize("posting", "BPNR")
def test_a_quote_within_the_buffer_slides_or_not_and_readjusts_when_the_nbbo_fades(venue, posting):
    rig, q, b = market(venue)
    assert results(q.quote((BUY, 5, "1.16"), PostingInstruction=posting)) == "p"
    assert results(q.quote((BUY, 5, "1.15"), PostingInstruction=posting)) == ("A" if posting in "BP" else "P")
    if posting in "BP":
        assert best_bid(b) == px("1.09" if venue in ADJUSTING else "1.10")
        q.read()
        rig.away("0.90", "1.20")
        restated = [] if venue in ADJUSTING else [("Quote Restated", "K", px("1.10"))]
        assert pick(q.read(), "RestatementReason", "WorkingPrice") == restated
        assert best_bid(b) == px("1.10")


def test_the_buffer_is_configurable():
    _, q, _ = market(tables={"quote_buffer": {"min": "0.20"}})
    assert results(q.quote((BUY, 5, "1.31"))) + results(q.quote((BUY, 5, "1.30"))) == "pA"


@pytest.mark.parametrize("venue", OPTIONS)
def test_only_on_bzx_does_a_quote_trade_with_a_market_maker(venue):
    _, q, b = market(venue)
    b.order("s1", SELL, 5, **MAKER)
    assert results(q.quote((BUY, 5, "1.00"))) == ("A" if venue in ADJUSTING else "D")


@pytest.mark.parametrize(
    ("bad", "code"),
    [((5, "1.16"), "p"), ((5, "1.005"), "p"), ((5, -100), "p"), ((5, "1.10"), "P")],
    ids=str,
)
@pytest.mark.parametrize("form", FORMS)
def test_a_bad_quote_fails_alone_and_takes_the_one_it_was_to_replace(bad, code, form):
    _, q, b = market()
    q.quote((BUY, 5, "1.00"))
    quotes = [(BUY, 5, "1.00", {"Symbol": "NOPE"}), (BUY, *bad), (BUY, 5, "1.00", PUT)]
    replies = q.quote(*quotes, name=form, PostingInstruction="N")
    assert (results(replies), len(replies)) == (f"S{code}A", 1)
    assert best_bid(b) is None


@pytest.mark.parametrize("venue", OPTIONS)
def test_only_bzx_takes_a_quote_between_ticks(venue):
    rig, q, _ = market(venue)
    assert results(q.quote((BUY, 5, "1.03", {"Symbol": rig.neighbour}))) == ("p" if venue in ADJUSTING else "A")


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    ("fields", "last", "code"),
    [
        ({"QuoteUpdateID": ""}, {}, "Q"),
        ({"QuoteUpdateID": "u|1"}, {}, "Q"),
        ({"SendTime": 0}, {}, "t"),
        ({"Capacity": "F"}, {}, "c"),
        ({"ClearingAccount": ""}, {}, "C"),
        ({"ClearingAccount": "\x01"}, {}, "C"),
        ({"ClearingFirm": "1234"}, {}, "C"),
        ({"PostingInstruction": ""}, {}, "P"),
        ({"PostingInstruction": "x"}, {}, "P"),
        ({"SessionEligibility": "x"}, {}, "E"),
        ({}, {"Side": "5"}, "s"),
        ({}, {"OpenClose": "x"}, "o"),
        ({}, {"OrderQty": 25_001}, "x"),
        ({}, {"Symbol": "000003"}, "R"),
        ({}, {"Symbol": "000004"}, "M"),
    ],
    ids=str,
)
def test_a_bad_update_fails_whole_changes_nothing_and_is_logged(form, fields, last, code, caplog):
    _, q, b = market("c1-options")
    q.quote((BUY, 5, "1.00"))
    replies = q.quote((BUY, 5, "1.01"), (SELL, 5, "1.05", last), name=form, **fields)
    expected = ("Quote Update Rejected", fields.get("QuoteUpdateID", "u1"), code)
    assert pick(replies, "QuoteUpdateID", "QuoteRejectReason") == [expected]
    assert "rejected" in caplog.text
    assert best_bid(b) == px("1.00")


def test_an_update_holds_1_to_20_quotes_and_at_least_one_known_symbol():
    _, q, _ = market()
    replies = q.quote() + q.quote(*[(BUY, 5, "1.00")] * 21) + q.quote((BUY, 5, "1.00", {"Symbol": "NOPE"}))
    assert [each["QuoteRejectReason"] for each in replies] == ["L", "L", "S"]
    assert results(q.quote(*[(BUY, 30 - number, "1.00") for number in range(20)])) == "A" + "R" * 19


def test_a_port_that_lists_accounts_or_efids_takes_only_those():
    _, q, _ = market(market_maker_accounts=["MMKR"], allowed_efids=["FRMA"])
    replies = q.quote((BUY, 5, "1.00"), ClearingAccount="NOPE") + q.quote((BUY, 5, "1.00"), ClearingFirm="FRMC")
    assert pick(replies, "QuoteRejectReason") == [("Quote Update Rejected", "C")] * 2
    assert results(q.quote((BUY, 5, "1.00"))) == "A"


def test_a_new_bid_never_meets_the_offer_that_the_same_update_replaces():
    _, q, _ = market()
    q.quote((BUY, 5, "1.00"), (SELL, 5, "1.02"))
    replies = q.quote((BUY, 5, "1.03"), (SELL, 5, "1.05"))
    assert (results(replies), len(replies)) == ("LL", 1)


def test_a_halt_cancels_quotes_and_refuses_new_ones():
    rig, q, _ = market()
    q.quote((BUY, 5, "1.00"))
    rig.set_status(Status.HALTED)
    assert pick(q.read(), "sequence", "Symbol", "Side", "CancelReason") == [("Quote Cancelled", 0, "000001", BUY, "H")]
    assert results(q.quote((BUY, 5, "1.00"))) == "a"


def test_quotes_leave_with_their_connection_and_a_cancel_order_cannot_name_one():
    _, q, b = market(cancel_on_disconnect="day")
    q.quote((BUY, 5, "1.00"))
    assert brief(q.cancel("u1")) == [("Cancel Rejected", "u1", "O")]
    q.drop()
    assert best_bid(b) is None


@pytest.mark.parametrize(
    ("arriving", "expected"), [("OF", ("Quote Cancelled", "V")), ("DF", ("Quote Restated", "W", 6))]
)
def test_a_quote_takes_its_ports_trade_prevention(arriving, expected):
    rig, q, _ = market(default_prevent_match="NF", allow_mtp_decrement_override=True)
    q.quote((BUY, 10, "1.00"))
    rig.login("A").order("s1", SELL, 4, PreventMatch=arriving)
    assert pick(q.read(), "CancelReason", "RestatementReason", "LeavesQty") == [expected]


def test_each_port_type_refuses_what_is_not_its_own():
    rig = Rig("c1-options")

    def answers(name):
        client = rig.login(name)
        replies = client.order("o1", **MAKER) + client.modify("m1", "o1") + client.cancel("m1")
        replies += client.quote((BUY, 5, "1.00")) + client.send("Reset Risk", RiskReset="E")
        replies += client.purge("AS", MassCancelID="m1")
        fields = ("OrderReject", "ModifyReject", "CancelReject", "QuoteReject", "PurgeReject")
        return [each[1:] for each in pick(replies, *(f"{each}Reason" for each in fields), "RiskResetResult")]

    assert answers("A") == [(), (), (), ("F",), ("Y",), ("A",)]
    assert answers("Q") == [(), (), (), (" ",), ("Y",), ("A",)]
    assert answers("P") == [("A",), ("A",), ("A",), ("F",), ("D",), ()]


def test_a_quote_port_takes_no_cross():
    (reject,) = Rig("c1-options").login("Q").send("New Order Cross", CrossID="x1", Symbol="000001")
    assert (reject["message"], reject["Text"]) == ("Cross Order Rejected", "A quote port takes no crosses")


@pytest.mark.parametrize("venue", OPTIONS)
def test_outside_bzx_an_order_on_a_quote_port_is_for_today_and_removes_only_for_a_market_maker(venue):
    rig, q, _ = market(venue)
    hours = [{"TimeInForce": "6", "ExpireTime": rig.time.now_ns + each * 3600 * SECOND} for each in (13, 14)]
    good = [MAKER, {"Capacity": "M"}, {"RoutingInst": "P"}, MAKER | hours[0]]
    barred = [{}, MAKER | {"TimeInForce": "1"}, MAKER | {"TimeInForce": "3"}, MAKER | hours[1]]
    codes = [q.order(f"o{number}", **fields)[0].get("OrderRejectReason") for number, fields in enumerate(good + barred)]
    assert codes == [None] * 4 + ["A" if venue in ADJUSTING else None] * 4
    assert brief(q.order("x", PreventMatch="DF", **MAKER)) == [("Order Rejected", "x", "Z")]
