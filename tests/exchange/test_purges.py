"""Mass cancel, Purge Orders, lockouts and risk resets."""

from random import Random

import pytest

from tests.exchange import both_versions
from tests.gateway.rig import BUY, MARKETS, SECOND, SELL, Rig, brief, names, pick

ID = {"MassCancelID": "m1"}
FIRM = {"ClearingFirm": "FRMA"}
COUNTS = ("CancelledOrderCount", "SourceMatchingUnit")
EVERY = "plain group near efid gtd far"


def stocked(venue="bzx-options", **purge_port):
    """Port A holds the orders in EVERY. Port C, of the same firm, and port B hold one each."""
    rig = Rig(venue, C={"efid": "FRMA"}, P=purge_port)
    a, b, c, p = (rig.login(name) for name in "ABCP")
    a.order("plain")
    a.order("group", **in_group(rig, 7))
    a.order("near", Symbol=rig.neighbour)
    a.order("efid", ClearingFirm="FRMC", **{"RoutingFirmID": "RTFM"} if rig.options else {})
    a.order("gtd", TimeInForce="6", ExpireTime=rig.time.now_ns + 60 * SECOND)
    a.order("far", Symbol=rig.far)
    b.order("theirs")
    c.order("sister", Symbol=rig.far)
    return rig, a, b, c, p


def in_group(rig, number):
    return {"CustomGroupID" if rig.options else "RiskGroupID": number}


def of_root(rig, root=None):
    return {"RiskRoot" if rig.options else "Symbol": root or rig.root}


def gone(replies):
    assert all(each["CancelReason"] == "U" for each in replies)
    return {each["ClOrdID"] for each in replies}


def refusals(rig, a):
    """What becomes of new orders: plain, in group 7, in another class, on unit 2, and of another EFID."""
    kinds = [{}, in_group(rig, 7), {"Symbol": rig.neighbour}, {"Symbol": rig.far}, {"ClearingFirm": "FRMC"}]
    a.read()
    return "".join(a.order("try", TimeInForce="3", **kind)[0].get("OrderRejectReason", "-") for kind in kinds)


@pytest.mark.parametrize(
    ("instruction", "fields", "expected", "subreason"),
    [
        ("A", {}, EVERY, "A"),
        ("A", {"ClearingFirm": "FRMC"}, EVERY, "A"),
        ("F", {"ClearingFirm": ""}, EVERY, "A"),
        ("F", {"ClearingFirm": "FRMC"}, "efid", "A"),
        ("F", {"ClearingFirm": "", "RoutingFirmID": "RTFM"}, "efid", "A"),
        ("A", {"RiskRoot": "NKL"}, "near", "B"),
        ("AMNBP", {}, "plain group near efid far", "A"),
        ("AMNS", {}, EVERY, "A"),
        ("AMNC", {}, "", "A"),
    ],
    ids=str,
)
def test_a_mass_cancel_filters_its_own_ports_orders(instruction, fields, expected, subreason):
    _, a, b, c, _ = stocked("c1-options")
    replies = a.mass_cancel(instruction, **fields)
    assert gone(replies) == set(expected.split())
    assert all(each["Subreason"] == subreason for each in replies)
    assert b.read() + c.read() == []


@pytest.mark.parametrize(("style", "each"), [("S", 0), ("B", 6)])
def test_a_mass_cancel_acknowledges_last_and_frees_the_ids(style, each):
    _, a, *_ = stocked()
    replies = a.mass_cancel(f"A{style}", **ID)
    assert names(replies[:-1]) == ["Order Cancelled"] * each
    assert pick(replies[-1:], "sequence", "MassCancelID", *COUNTS) == [("Mass Cancel Acknowledgment", 0, "m1", 6, 0)]
    assert names(a.order("plain")) == ["Order Acknowledgment"]


@pytest.mark.parametrize(
    ("instruction", "fields", "code"),
    [
        ("", ID, "Z"),
        ("X", {}, "Z"),
        ("A\0L", {}, "Z"),
        ("AMNBCC", {}, "Z"),
        ("A", {"OrigClOrdID": "plain"}, "Z"),
        ("AM", ID, "Z"),
        ("AS", {}, "Z"),
        ("AS", {"MassCancelID": "m1 "}, "Z"),
        ("AA", ID, "Z"),
        ("AI", ID, "Z"),
        ("F", {}, "Z"),
        ("AML", FIRM, "Z"),
        ("FML", {"ClearingFirm": ""}, "Z"),
        ("A", {"RiskRoot": "NOPE"}, "Y"),
    ],
    ids=str,
)
def test_a_bad_mass_cancel_is_rejected_and_cancels_nothing(instruction, fields, code):
    _, a, *_ = stocked("c1-options")
    assert pick(a.mass_cancel(instruction, **fields), "CancelRejectReason") == [("Cancel Rejected", code)]
    assert len(a.mass_cancel("A")) == 6


def test_the_withdrawn_mass_cancel_fields_need_legacy_fields():
    rig = Rig(B={"legacy_fields": True})
    fields = {"MassCancel": "4", "MassCancelLockout": "1", "ClearingFirm": "FRMB"} | ID
    assert brief(rig.login("A").cancel("", **fields)) == [("Cancel Rejected", "", "Z")]
    b = rig.login("B")
    b.order("o1")
    assert pick(b.cancel("", **fields), "CancelledOrderCount") == [("Mass Cancel Acknowledgment", 1)]
    assert brief(b.order("o2")) == [("Order Rejected", "o2", "f")]


@pytest.mark.parametrize("venue", MARKETS)
@pytest.mark.parametrize(
    ("instruction", "fields", "expected"),
    [
        ("A", lambda rig: {}, f"{EVERY} sister"),
        ("AM", lambda rig: ID, f"{EVERY} sister"),
        ("F", lambda rig: {"ClearingFirm": "FRMC"}, "efid"),
        ("A", lambda rig: of_root(rig, "FAR"), "far sister"),
        ("A", lambda rig: {"groups": (7, 8)}, "group"),
        ("F", lambda rig: FIRM | {"MatchingUnit": 1}, "plain group near gtd"),
    ],
)
def test_a_purge_filters_the_whole_firms_orders(venue, instruction, fields, expected):
    rig, a, b, c, p = stocked(venue)
    assert p.purge(instruction, **fields(rig)) == []
    assert gone(a.read() + c.read()) == set(expected.split())
    assert b.read() == []


def test_a_purge_by_suffix_reaches_that_stock():
    _, a, _, _, p = stocked("bzx-equities")
    assert brief(p.purge("A", SymbolSfx="B")) == [("Purge Rejected", "Y")]
    p.purge("A", Symbol="BRK", SymbolSfx="B")
    assert gone(a.read()) == {"near"}


def test_a_purge_port_with_allowed_efids_reaches_only_those():
    _, a, _, _, p = stocked(allowed_efids=["FRMA"])
    assert brief(p.purge("F", ClearingFirm="FRMC")) == [("Purge Rejected", "A")]
    p.purge("A")
    assert gone(a.read()) == set(EVERY.split()) - {"efid"}


@pytest.mark.parametrize(
    ("style", "counts", "to_owner"),
    [
        ("S", [(7, 0)], []),
        ("B", [(7, 0)], [("Order Cancelled",)] * 6),
        ("A", [(7, 0)], [("Purge Notification", 5, 1), ("Purge Notification", 1, 2)]),
        ("I", [(5, 1), (2, 2), (7, 0)], []),
    ],
)
def test_each_acknowledgment_style_of_a_purge(style, counts, to_owner):
    _, a, _, _, p = stocked()
    assert pick(p.purge(f"A{style}", **ID), *COUNTS) == [("Mass Cancel Acknowledgment", *each) for each in counts]
    assert pick(a.read(), *COUNTS) == to_owner


def test_a_purge_notification_repeats_the_filters():
    _, _, _, c, p = stocked()
    p.purge("FAL", RiskRoot="FAR", **FIRM, **ID)
    fields = ("MassCancelID", "ClearingFirm", "RiskRoot", "MassCancelLockOut")
    assert pick(c.read(), *fields) == [("Purge Notification", "m1", "FRMA", "FAR", "Y")]


@pytest.mark.parametrize("venue", MARKETS)
@pytest.mark.parametrize(
    ("instruction", "fields", "code"),
    [
        (None, lambda rig: {}, "Z"),
        ("AS", lambda rig: {}, "Z"),
        ("F", lambda rig: {}, "Z"),
        ("AML", lambda rig: FIRM, "Z"),
        ("A", lambda rig: {"groups": range(1, 12)}, "Z"),
        ("A", lambda rig: {"groups": (0,)}, "Z"),
        ("A", lambda rig: {"groups": (7,)} | of_root(rig), "Z"),
        ("A", lambda rig: {"MatchingUnit": 1} | of_root(rig), "Z"),
        ("A", lambda rig: {"MatchingUnit": 3}, "Z"),
        ("A", lambda rig: of_root(rig, "NOPE"), "Y"),
    ],
)
def test_a_bad_purge_is_rejected_and_cancels_nothing(venue, instruction, fields, code):
    rig, a, _, _, p = stocked(venue)
    assert brief(p.purge(instruction, **fields(rig))) == [("Purge Rejected", code)]
    assert a.read() == []


def test_purges_and_lockouts_reach_quotes():
    rig = Rig()
    q, p = rig.login("Q"), rig.login("P")
    for fields, subreason, result in (({"groups": (7,)}, "C", "f"), ({"RiskRoot": "XYZ"}, "B", "s")):
        q.quote((BUY, 5, "1.00"), CustomGroupID=7)
        p.purge("FML", **FIRM, **fields)
        assert pick(q.read(), "CancelReason", "CancelSubreason") == [("Quote Cancelled", "U", subreason)]
        assert q.quote((BUY, 5, "1.00"), CustomGroupID=7)[0]["Quotes"][0]["QuoteResult"] == result
        q.send("Reset Risk", RiskReset="C", CustomGroupID=7)


@pytest.mark.parametrize(
    ("venue", "name", "most"), [(MARKETS[0], "A", 10), (MARKETS[0], "P", 10), (MARKETS[1], "P", 20)]
)
def test_identical_requests_are_throttled(venue, name, most):
    rig = Rig(venue)
    client = rig.login(name)
    send = client.purge if name == "P" else client.mass_cancel
    replies = [send("AS", MassCancelID=f"m{number}")[0] for number in range(most + 1)]
    assert names(replies[:-1]) == ["Mass Cancel Acknowledgment"] * most
    assert brief(replies)[-1][-1] == "K"
    assert names(send("AS", **ID, **of_root(rig))) == ["Mass Cancel Acknowledgment"]
    rig.wait(SECOND)
    assert names(send("AS", **ID)) == ["Server Heartbeat", "Mass Cancel Acknowledgment"]


@pytest.mark.parametrize("venue", MARKETS)
@pytest.mark.parametrize(
    ("fields", "locked", "letter"),
    [
        (lambda rig: {}, "ffff-", "F"),
        (lambda rig: {"MatchingUnit": 2}, "---f-", "F"),
        (of_root, "ss---", "S"),
        (lambda rig: {"groups": (7,)}, "-f---", "C"),
    ],
)
def test_a_lockout_holds_until_an_order_resets_its_own_level(venue, fields, locked, letter):
    rig, a, b, _, p = stocked(venue)
    p.purge("FML", **FIRM, **fields(rig))
    assert refusals(rig, a) == locked
    assert refusals(rig, b) == "-----"
    a.order("wrong", RiskReset="SFC".replace(letter, ""), **in_group(rig, 7))
    assert refusals(rig, a) == locked
    assert names(a.order("right", RiskReset=letter, **in_group(rig, 7))) == ["Order Acknowledgment"]
    assert refusals(rig, a) == "-----"


@pytest.mark.parametrize(
    ("lock", "reset", "after"),
    [
        ({}, {"RiskReset": "F"}, "-----"),
        ({}, {"RiskReset": "E"}, "-----"),
        ({}, {"RiskReset": "E", "TargetMatchingUnit": 1}, "---f-"),
        ({}, {"RiskReset": "E", "ClearingFirm": "FRMC"}, "ffff-"),
        ({"RiskRoot": "XYZ"}, {"RiskReset": "T", "RiskRoot": "XYZ", "TargetMatchingUnit": 9}, "-----"),
        ({"RiskRoot": "XYZ"}, {"RiskReset": "S", "RiskRoot": "NKL"}, "ss---"),
    ],
    ids=str,
)
def test_reset_risk_lifts_the_lockout_that_it_names(lock, reset, after):
    rig, a, _, c, _ = stocked()
    c.mass_cancel("FML", **FIRM, **lock)
    replies = a.send("Reset Risk", RiskStatusID="r1", **reset)
    assert pick(replies, "RiskStatusID", "RiskResetResult") == [("Reset Risk Acknowledgment", "r1", "Y")]
    assert refusals(rig, a) == after


@pytest.mark.parametrize(
    ("fields", "result"),
    [
        ({"RiskReset": ""}, "E"),
        ({"RiskReset": "x"}, "E"),
        ({"RiskReset": "C"}, "E"),
        ({"RiskReset": "S", "RiskRoot": "NOPE"}, "U"),
        ({"RiskReset": "E", "TargetMatchingUnit": 3}, "M"),
        ({"RiskReset": "E", "ClearingFirm": "FRMB"}, "c"),
        ({"RiskReset": "F"}, "D"),
        ({"RiskReset": "G"}, "D"),
        ({"RiskReset": "E"}, "Y"),
    ],
    ids=str,
)
def test_reset_risk_results(fields, result):
    a = Rig(A={"allowed_efids": ["FRMA"], "allow_efid_risk_reset": False}).login()
    assert pick(a.send("Reset Risk", **fields), "RiskResetResult") == [("Reset Risk Acknowledgment", result)]


def test_the_same_reset_is_ignored_for_100_milliseconds():
    rig = Rig()
    a = rig.login()
    results = ""
    for pause, group in ((0, 1), (SECOND // 10 - 1, 1), (0, 2), (1, 1)):
        rig.wait(pause)
        results += a.send("Reset Risk", RiskReset="C", CustomGroupID=group)[0]["RiskResetResult"]
    assert results == "Y YY"


@pytest.mark.parametrize(
    ("version", "venue", "reply"),
    [(2, "c1-options", "m1 modified"), (3, "c1-options", "m1 rejected f")],
)
def test_a_lockout_spares_the_modifies_of_live_orders_in_version_2(version, venue, reply):
    a = both_versions.market(version, venue)[1]("A")
    a.order("o1", TimeInForce="1")
    a.mass_cancel("FMLBP", ClearingFirm="FRMA")
    assert both_versions.outcomes(a.modify("m1", "o1", 200)) == [reply]


@both_versions.each_version
def test_a_lockout_spares_the_updates_of_live_quotes(version):
    q = both_versions.market(version)[1]("Q")
    q.quote((BUY, 5, "1.00"))
    q.mass_cancel("FMLC", ClearingFirm="FRMA")
    assert both_versions.quote_results(q.quote((BUY, 9, "0.99"), (SELL, 5, "1.10"))) == ["L ", "fA"]
    assert both_versions.outcomes(q.quote((BUY, 1, "1"), (SELL, 1, "2"), PostingInstruction="I")) == ["u1 rejected L"]


@pytest.mark.parametrize("seed", range(3))
def test_what_a_mass_cancel_would_find_is_always_what_is_open(seed):
    rig, random = Rig("c1-options"), Random(seed)
    a, q = rig.login("A"), rig.login("Q")
    for port in rig.exchange.ports:
        rig.exchange.open_orders(port)
    for number in range(300):
        name, other, side = f"o{number}", f"o{random.randint(max(0, number - 9), number)}", random.choice([BUY, SELL])
        size, price, group = random.randrange(4), random.choice(["0.99", "1.00", "1.01"]), random.randrange(3)
        step = random.choice(
            [
                a.order_frame(name, side, size, price, CustomGroupID=group, TimeInForce=random.choice("013")),
                a.order_frame(name, side, size, price, PreventMatch="DF"),
                a.modify_frame(name, other, size, price, MaxFloor=group),
                a.cancel_frame(other),
            ]
        )
        a.send_bytes(step)
        q.quote((side, size, price), CustomGroupID=group, PostingInstruction=random.choice("BPR"))
        for port in rig.exchange.ports:
            found = {(each, batch.group) for batch, ids in port.open_orders.batches() for each in ids}
            assert found == {(ticket.order_id, ticket.terms.group) for ticket in port.tickets()}


def test_a_purge_of_all_efids_reaches_a_port_whose_efid_is_its_username():
    rig = Rig(TRD1={"firm": "FRMA"})
    trader = rig.login("TRD1")
    trader.order("o1")
    assert rig.login("P").purge("AB", MassCancelID="p")[0]["CancelledOrderCount"] == 1
