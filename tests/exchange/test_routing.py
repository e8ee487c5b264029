import pytest

from slidegate.config.ports import DEFAULT_STRATEGIES
from slidegate.gateway.away_brokers import away_broker
from slidegate.wire.boe2 import dialect_for
from tests.exchange.both_versions import complex_order, each_version, market, outcomes, strategy
from tests.gateway.rig import BUY, OPTIONS, VENUES, Rig, pick, px

MIDPOINT = {"OrdType": "P", "ExecInst": "M"}


def routed(venue, version=2, port=None, **fields):
    rig, login = market(version, venue, A=port or {})
    rig.away("0.95", "1.00")
    return login("A").order("o1", **{"RoutingInst": "R"} | fields)


@each_version
@pytest.mark.parametrize("venue", OPTIONS)
def test_a_step_up_auction_finds_nobody_and_the_order_goes_on(version, venue):
    assert outcomes(routed(venue, version, RoutingInst="RS")) == ["o1 accepted", "o1 execution"]
    assert outcomes(routed(venue, version, RoutingInst="BS")) == ["o1 accepted"]
    a = market(version, venue)[1]("A")
    strategy(a, ("000001", 1), ("000002", 1))
    assert outcomes(complex_order(a, "c1", BUY, px("1"), RoutingInst="BS")) == ["c1 accepted"]


@pytest.mark.parametrize(
    ("venue", "fields", "broker"),
    [
        ("c1-options", {}, "ARCA"),
        ("c1-options", {"RoutStrategy": "DIRC", "ExDestination": "X"}, "PHLX"),
        ("bzx-options", {"RoutStrategy": "DIRC", "ExDestination": "W", "ExecInst": "f"}, "CBOE"),
        ("bzx-equities", {"RoutStrategy": "DIRC", "ExDestination": "Q", "RoutingInst": "RL"}, "INET"),
        ("bzx-equities", {"RoutStrategy": "ROUT", "ExDestination": "Q"}, "ARCA"),
        ("bzx-equities", {"RoutStrategy": "ROUZ"}, "DRT"),
        ("edgx-equities", {"RoutStrategy": "RDOT"}, "NYSE"),
        ("bzx-equities", {"RoutStrategy": "ALLB"}, "BYXX"),
        ("byx-equities", {"RoutStrategy": "ALLB"}, "BATS"),
        ("bzx-equities", {"RoutStrategy": "TRIM", "RoutingInst": "RD"}, "BYXX"),
        ("byx-equities", {"RoutStrategy": "SLIM"}, "NSX"),
    ],
    ids=str,
)
def test_a_routed_fill_names_the_market_of_its_strategy(venue, fields, broker):
    assert pick(routed(venue, **fields)[1:], "ContraBroker", "BaseLiquidityIndicator") == [
        ("Order Execution", broker, "X")
    ]


@pytest.mark.parametrize("venue", VENUES)
def test_every_published_strategy_is_taken_and_may_be_a_default_unless_it_is_for_pegs(venue):
    exchange, kind = venue.split("-")
    published = set(dialect_for(kind).codes("RoutStrategy", venue=exchange))
    assert published - {"RMPT", "RMPL"} == {*DEFAULT_STRATEGIES[kind], *DEFAULT_STRATEGIES.get(venue, ())}
    for name in sorted(published):
        fields = MIDPOINT if name.startswith("RMP") else {}
        assert outcomes(routed(venue, RoutStrategy=name, ExDestination="N", **fields))[0] == "o1 accepted"


@pytest.mark.parametrize(
    ("venue", "port", "fields", "code"),
    [
        ("c1-options", {}, {"RoutStrategy": "DIRC"}, "Z"),
        ("c1-options", {}, {"RoutStrategy": "DIRC", "ExDestination": "W"}, "Z"),
        (
            "c1-options",
            {"allow_directed_iso": False},
            {"RoutStrategy": "DIRC", "ExDestination": "X", "ExecInst": "f"},
            "A",
        ),
        ("byx-equities", {}, {"RoutStrategy": "RMPT"}, "Z"),
        ("bzx-equities", {}, MIDPOINT | {"RoutStrategy": "DIRC", "ExDestination": "I"}, "Z"),
    ],
    ids=str,
)
def test_a_route_that_cannot_be_taken(venue, port, fields, code):
    assert outcomes(routed(venue, port=port, **fields)) == [f"o1 rejected {code}"]


def test_a_ports_default_route_is_overridden_field_by_field():
    port = {"default_routing_inst": "RS", "default_rout_strategy": "ROUT", "default_route_delivery_method": "RTF"}
    names = "RoutingInst", "RoutStrategy", "RouteDeliveryMethod"
    assert pick(routed("c1-options", port=port, RoutingInst=None), *names)[0][1:] == ("RS", "ROUT", "RTF")
    assert pick(routed("c1-options", port=port, RoutStrategy="SWPA"), *names)[0][1:] == ("R", "SWPA", "RTF")


def test_a_routable_ioc_ignores_its_minimum():
    assert outcomes(routed("c1-options", TimeInForce="3", MinQty=50)) == ["o1 accepted", "o1 execution"]


@pytest.mark.parametrize(
    ("venue", "field", "value"),
    [
        ("edgx-options", "TargetPartyID", "MMKR"),
        ("bzx-equities", "ExtExecInst", "R"),
        ("edgx-equities", "ExtExecInst", "X"),
    ],
)
def test_a_mark_is_accepted_and_comes_back(venue, field, value):
    assert pick(Rig(venue).login().order("o1", **{field: value}), field) == [("Order Acknowledgment", value)]


@pytest.mark.parametrize(("retired", "now"), [("ROUD", "ROUZ"), ("ROUQ", "ROUZ"), ("ROUE", "ROUT")])
def test_edgx_alone_converts_its_retired_strategies(retired, now):
    edgx, bzx = (
        Rig(venue).login().order("o1", RoutingInst="R", RoutStrategy=retired)[0]
        for venue in ("edgx-equities", "bzx-equities")
    )
    assert (edgx["message"], edgx["RoutStrategy"], bzx["OrderRejectReason"]) == ("Order Acknowledgment", now, "Z")


@pytest.mark.parametrize("venue", VENUES)
def test_a_venues_own_destination_is_the_one_that_names_it_as_broker(venue):
    profile = Rig(venue).exchange.venue
    assert away_broker(profile, {"RoutStrategy": b"DIRC", "ExDestination": profile.destination.encode()}) == (
        profile.broker.encode()
    )
