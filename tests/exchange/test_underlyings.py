"""What goes by the underlying rather than the class, and what a class's and a series' own marks change."""

import pytest

from tests.exchange.both_versions import complex_order, each_version, market, outcomes, quote_results, reset, strategy
from tests.gateway.rig import BUY, OPTIONS, SELL, px


def listed(root, number, **more):
    closing = {"closing_only": more.pop("closing_only", False)}
    rights = [(f"{number}{right}", f"{root} 300118{right}00050000") for right in "CP"]
    series = [{"symbol": symbol, "osi": osi} | (closing if symbol[-1] == "C" else {}) for symbol, osi in rights]
    return {"root": root, "series": series} | more


TABLES = {
    "class": [
        listed("SPX", 1),
        listed("SPXW", 2, unit=2),
        listed("SDS", 3),
        listed("SDS1", 4, underlying="SDS"),
        listed("BRKB", 5, underlying="BRK.B"),
        listed("OLD", 6, closing_only=True),
    ]
}
MAKER = {"Capacity": "M", "ClearingAccount": "MMKR"}
IOC = {"TimeInForce": "3"}


@each_version
@pytest.mark.parametrize(
    ("root", "taken"), [("SPX", "1C 2C"), ("SPXW", "1C 2C"), ("SDS", "3C 4C"), ("BRK.B", "5C"), ("BRKB", "5C")]
)
def test_a_mass_cancel_a_lockout_and_a_reset_reach_the_whole_underlying(version, root, taken):
    a = market(version, tables=TABLES)[1]("A")
    for number in range(1, 6):
        a.order(f"{number}C", Symbol=f"{number}C")
    replies = a.mass_cancel("FML", ClearingFirm="FRMA", RiskRoot=root)
    assert outcomes(replies) == [f"{symbol} cancelled U B" for symbol in taken.split()]
    assert outcomes(a.order("o1", Symbol=taken[-2:])) == ["o1 rejected s"]
    assert (reset(a, "T", RiskRoot=root), outcomes(a.order("o1", Symbol=taken[-2:]))) == ("Y", ["o1 accepted"])


@each_version
def test_one_quote_update_may_span_the_roots_of_an_underlying_on_one_unit(version):
    _, login = market(version, tables=TABLES)
    q, b = login("Q"), login("B")
    b.order("offer", SELL, 5, "1.00", Symbol="4C")

    def update(*symbols):
        return q.quote(*[(BUY, 5, "1.00", {"Symbol" if version == 2 else "QuoteSymbol": each}) for each in symbols])

    replies = update("3C", "4C", "none", "3P")
    assert (outcomes(replies), quote_results(replies)) == (["u1 accepted", "u1 execution"], ["A ", "D ", "S ", "A "])
    assert outcomes(update("1C", "2C") + update("3C", "5C")) == ["u1 rejected M", "u1 rejected R"]


@each_version
@pytest.mark.parametrize("venue", OPTIONS)
def test_a_strategy_keeps_its_sides_and_needs_its_ratios_in_lowest_terms(version, venue):
    a = market(version, venue, TABLES)[1]("A")
    sells = strategy(a, ("3P", -1), ("3C", -2))
    legs = [tuple(leg[key] for key in leg if key.endswith(("Side", "RatioQty"))) for leg in sells["Legs"]]
    assert legs == [(2, SELL), (1, SELL)]
    assert strategy(a, ("3C", 2), ("3P", 1))["Symbol"] != sells["Symbol"]
    refused = [strategy(a, *legs) for legs in ([("3C", 2), ("3P", -2)], [("3C", 1), ("5C", 1)], [("3C", 1), ("4C", 1)])]
    assert outcomes(refused) == ["legs rejected Z", "legs rejected Y", "legs rejected A"]


@each_version
def test_a_proprietary_class_takes_no_reserve_and_spx_has_its_own_fat_finger_table(version):
    rig, login = market(version, tables=TABLES)
    a = login("A")
    assert outcomes(a.order("o1", Symbol="2C", MaxFloor=5) + a.order("o2", Symbol="2C")) == [
        "o1 rejected A",
        "o2 accepted",
    ]
    assert outcomes(a.modify("m1", "o2", MaxFloor=5)) == ["m1 rejected A"]
    for symbol in ("2P", "3P"):
        rig.away("2.90", "3.00", symbol)
    replies = [a.order(symbol, BUY, 1, "4.00", Symbol=symbol, **IOC)[0] for symbol in ("2P", "3P")]
    assert outcomes(replies) == ["2P accepted", "3P rejected A"]


@each_version
@pytest.mark.parametrize(
    ("fields", "passes"),
    [
        ({"OpenClose": "C"}, True),
        ({}, False),
        (IOC, False),
        (MAKER, False),
        (MAKER | IOC, True),
        (MAKER | IOC | {"RoutingInst": "R"}, False),
        (MAKER | {"RoutingInst": "P"}, True),
        (MAKER | {"RoutingInst": "P", "OpenClose": "N"}, False),
        (MAKER | IOC | {"Capacity": "N"}, False),
    ],
    ids=str,
)
def test_who_may_enter_a_closing_only_series(version, fields, passes):
    a = market(version, tables=TABLES)[1]("A")
    assert outcomes(a.order("o1", Symbol="6C", **fields))[0] == ("o1 accepted" if passes else "o1 rejected c")


@each_version
def test_in_a_closing_only_series_open_never_trades_with_open(version):
    _, login = market(version, tables=TABLES)
    a, b = login("A"), login("B")
    a.order("posts", SELL, Symbol="6C", RoutingInst="P", **MAKER)
    assert "opens execution" not in outcomes(b.order("opens", Symbol="6C", **MAKER, **IOC))
    assert "closes execution" in outcomes(b.order("closes", Symbol="6C", OpenClose="C"))


@each_version
def test_a_closing_only_leg_and_quote(version):
    _, login = market(version, tables=TABLES)
    a, q = login("A"), login("Q")
    strategy(a, ("6C", 1), ("6P", 1))
    tries = [("CO", {}), ("OC", {}), ("OC", MAKER | IOC), ("OC", MAKER | {"RoutingInst": "P"})]
    replies = [complex_order(a, f"c{n}", BUY, px("1"), legs, **fields)[0] for n, (legs, fields) in enumerate(tries)]
    assert outcomes(replies) == ["c0 accepted", "c1 rejected c", "c2 accepted", "c3 rejected c"]
    symbol = {"Symbol" if version == 2 else "QuoteSymbol": "6C"}
    results = [
        quote_results(q.quote((BUY, 5, "0.50", symbol | {"OpenClose": position}), PostingInstruction=posting))[0]
        for position, posting in ("OB", "NP", "OP", "CP")
    ]
    assert results == ["c ", "c ", "A ", "L "]
