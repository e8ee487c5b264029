import pytest

from slidegate.config import from_mapping
from slidegate.inputs.errors import InputError
from tests.exchange.both_versions import complex_order, each_version, market, outcomes, quote_results, reset, strategy
from tests.gateway.rig import BUY, CLASSES, SECOND, SELL, Rig, px

IOC = {"TimeInForce": "3"}


def limited(version=2, venue="c1-options", **rule):
    rig, login = market(version, venue, {"risk": [{"efid": "FRMA"} | rule]})
    return rig, login("A"), login("B")


def trade(a, b, quantity=1, **fields):
    """B's order meets one of A's that is twice as large. Returns what A then hears."""
    a.order("rests", BUY, 2 * quantity, **fields)
    b.order("hits", SELL, quantity, Symbol=fields.get("Symbol", b.rig.symbol), **IOC)
    heard = outcomes(a.read())
    a.cancel("rests")
    return heard[1:]


@each_version
def test_the_execution_that_reaches_a_limit_completes_and_nothing_more_trades(version):
    rig, a, b = limited(version, "bzx-options", root="XYZ", contracts=15)
    for name in ("first", "second", "third"):
        a.order(name, BUY, 10)
    a.order("put", BUY, 10, Symbol="000002")
    a.order("other", BUY, 10, Symbol=rig.neighbour)
    fills = [each["LastShares"] for each in b.order("sweep", SELL, 30, **IOC) if "Execution" in each["message"]]
    assert fills == [10, 10]
    assert outcomes(a.read()) == ["first execution", "second execution", "third cancelled s s", "put cancelled s s"]
    assert outcomes(a.order("new")) == ["new rejected s"]
    assert outcomes(a.cancel("other")) == ["other cancelled U"]


@each_version
def test_an_inbound_order_that_trips_its_own_limit_loses_its_remainder(version):
    rig, a, b = limited(version, "bzx-options", executions=1)
    a.order("far", Symbol=rig.far)
    b.order("one", SELL, 1)
    b.order("two", SELL, 1)
    assert outcomes(a.order("takes", BUY, 5)) == [
        "takes accepted",
        "takes execution",
        "takes cancelled f f",
        "far cancelled f f",
    ]
    assert outcomes(a.order("new", Symbol=rig.far)) == ["new rejected f"]


@pytest.mark.parametrize(
    ("venue", "rule"),
    [
        ("c1-options", {"contracts": 3}),
        ("c1-options", {"executions": 3}),
        ("c1-options", {"notional": 300}),
        ("c1-options", {"percent_of_quote": 150}),
        ("bzx-equities", {"notional": 3}),
    ],
    ids=str,
)
def test_each_measure_trips_as_it_reaches_its_limit(venue, rule):
    _, a, b = limited(venue=venue, **rule)
    assert [len(trade(a, b)) for _ in range(3)] == [0, 0, 1]


def test_a_rejects_subreason_tells_a_trip_from_each_kind_of_lockout():
    rig, a, b = limited(root="FAR", executions=1)
    purges = rig.login("P")
    trade(a, b, Symbol=rig.far)
    replies = a.order("o1", Symbol=rig.far)
    for groups, fields in (([7], {}), ([], {"RiskRoot": "XYZ"}), ([], {})):
        purges.purge("FML", groups, ClearingFirm="FRMA", **fields)
        replies += a.order("o1", CustomGroupID=7)
    assert [each["OrderRejectReason"] + each["Subreason"] for each in replies] == ["ss", "fC", "sB", "fA"]


def test_a_window_forgets_what_is_older():
    rig, a, b = limited(executions=2, window_ms=1000)
    assert trade(a, b) == []
    rig.wait(SECOND)
    assert trade(a, b) == []
    rig.wait(SECOND - 1_000_000)
    assert trade(a, b) == ["rests cancelled f f"]


def test_a_limit_for_each_root_counts_them_apart_and_trips_count_towards_the_efid():
    rules = [{"efid": "FRMA", "root": "*", "executions": 2}, {"efid": "FRMA", "trips": 2}]
    rig = Rig("c1-options", {"risk": rules})
    a, b = rig.login("A"), rig.login("B")
    assert [trade(a, b), trade(a, b, Symbol=rig.far), trade(a, b)] == [[], [], ["rests cancelled s s"]]
    a.order("last", Symbol=rig.neighbour)
    assert sorted(trade(a, b, Symbol=rig.far)) == ["last cancelled f f", "rests cancelled f f"]


@each_version
def test_a_group_shares_its_count_its_trip_and_its_reset(version):
    _, login = market(version, tables={"risk": [{"efids": ["FRMA", "FRMC"], "executions": 2}]})
    a, b = login("A"), login("B")
    assert [trade(a, b), trade(a, b, ClearingFirm="FRMC")] == [[], ["rests cancelled + +"]]
    assert (reset(a, "F"), outcomes(a.order("o1"))) == ("Y", ["o1 rejected +"])
    assert (reset(a, "G"), trade(a, b, ClearingFirm="FRMC")) == ("Y", [])


@each_version
@pytest.mark.parametrize(("rule", "others", "own"), [({"root": "XYZ"}, "TFEG", "S"), ({}, "STEG", "F")])
def test_only_the_reset_of_its_own_level_lifts_a_trip_and_starts_the_count_again(version, rule, others, own):
    rig, a, b = limited(version, executions=2, **rule)
    trade(a, b), trade(a, b)
    assert reset(a, others, RiskRoot="XYZ") == "Y"
    assert "rejected" in outcomes(a.order("o1"))[0]
    rig.wait(SECOND)
    assert reset(a, own, RiskRoot="XYZ") == "Y"
    assert [len(trade(a, b)) for _ in range(2)] == [0, 1]


@each_version
def test_a_trip_takes_quotes_too(version):
    _, login = market(version, tables={"risk": [{"efid": "FRMA", "root": "XYZ", "contracts": 1}]})
    q, b = login("Q"), login("B")
    q.quote((BUY, 5, "1.00"), (SELL, 5, "1.10"))
    b.order("hits", SELL, 1, **IOC)
    assert outcomes(q.read()) == ["u1 execution", "u1 cancelled s s", "u1 cancelled s s"]
    assert quote_results(q.quote((BUY, 5, "1.00"))) == ["ss"]


def test_a_package_counts_by_its_legs():
    _, a, b = limited(contracts=10)
    strategy(a, ("000001", 1), ("000002", 1))
    for client, side, price in ((b, BUY, "0.90"), (b, SELL, "1.10")):
        for symbol in ("000001", "000002"):
            client.order(f"{side}{symbol}", side, 10, price, Symbol=symbol)
    complex_order(a, "c1", BUY, px("2.20"))
    assert outcomes(a.order("o1")) == ["o1 rejected f"]


def test_a_trip_in_one_class_stops_the_next_request_of_the_same_write_in_another():
    rig, a, b = limited(executions=1)
    b.order("near", SELL, 1)
    b.order("far", SELL, 1, Symbol=rig.far)
    both = a.order_frame("o1", BUY, 1) + a.order_frame("o2", BUY, 1, Symbol=rig.far)
    assert outcomes(a.send_bytes(both)) == ["o1 accepted", "o1 execution", "o2 rejected f"]


def test_the_end_of_the_day_lifts_trips_and_counts():
    rig, a, b = limited(executions=2)
    trade(a, b), trade(a, b)
    rig.exchange.end_day()
    assert trade(a, b) == []


@each_version
def test_reset_risk_with_no_root_skips_the_root_letter_as_in_the_published_example(version):
    _, a, _ = limited(version, executions=1)
    assert (reset(a, "SF", TargetMatchingUnit=1), reset(a, "S"), reset(a, "SF", RiskRoot="NONE")) == ("Y", "U", "U")


@pytest.mark.parametrize(
    ("rules", "words"),
    [
        ([{"efid": "A"}], "at least one limit"),
        ([{"contracts": 1}], "either efid"),
        ([{"efid": "A", "contracts": 0}], "above zero"),
        ([{"efid": "A", "contracts": 1, "root": "XYX"}], "'XYX' is not an underlying"),
        ([{"efid": "A", "trips": 1, "root": "XYZ"}], "takes no root"),
        ([{"efids": ["A", "B"], "contracts": 1, "root": "XYZ"}], "takes no root"),
        ([{"efid": "A", "contracts": 1}, {"efid": "A", "notional": 5}], "A for the day is given twice"),
        ([{"efids": ["A", "B"], "trips": 1}, {"efids": ["A", "C"], "trips": 1}], "a group for A is given twice"),
    ],
)
def test_a_limit_that_could_not_mean_what_it_says_is_an_error(rules, words):
    port = {"username": "A", "session_sub_id": "1", "password": "p"}
    with pytest.raises(InputError, match=words):
        from_mapping({"venue": "c1-options", "class": CLASSES, "port": [port], "risk": rules})


@each_version
@pytest.mark.parametrize(("first", "second", "where"), [("T", "S", {"RiskRoot": "XYZ"}), ("E", "F", {})])
def test_two_letters_of_one_level_share_its_100_ms(version, first, second, where):
    rig, login = market(version)
    a = login("A")
    assert reset(a, first, **where) == "Y"
    a.mass_cancel("FML", ClearingFirm="FRMA", **where)
    assert reset(a, second, **where).strip() == ""
    rig.wait(SECOND // 10)
    assert (reset(a, second, **where), outcomes(a.order("o1"))) == ("Y", ["o1 accepted"])


def test_a_unitized_reset_leaves_nothing_of_a_trip_in_an_underlying_that_only_its_unit_trades():
    rig, a, b = limited(3, root="*", executions=1)
    trade(a, b)
    assert reset(rig.login3("U"), "S", RiskRoot="XYZ") == "Y"
    assert [unit.lockouts.locked for unit in rig.exchange.units] == [set(), set()]


def test_a_unitized_reset_leaves_the_count_and_the_trip_of_another_units_underlying():
    rig, a, b = limited(3, root="*", executions=2)
    unitized = rig.login3("U")
    trade(a, b, Symbol=rig.far)
    reset(unitized, "S", RiskRoot="FAR")
    assert trade(a, b, Symbol=rig.far) == ["rests cancelled s s"]
    rig.wait(SECOND)
    reset(unitized, "S", RiskRoot="FAR")
    a.read()
    assert outcomes(a.order("o1", Symbol=rig.far)) == ["o1 rejected s"]
