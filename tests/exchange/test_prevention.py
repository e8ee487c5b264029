import pytest

from tests.gateway.rig import BUY, MARKETS, SELL, Rig, names, pick, px

GONE = ("Order Cancelled", "V")
CUT = ("Order Restated", "W")


def meet(rig, resting, arriving, port="A", **fields):
    """100 rest on port A, and 40 arrive. The replies after the acknowledgment, the resting order's first."""
    a = rig.login("A")
    other = a if port == "A" else rig.login(port)
    a.order("old", BUY, 100, PreventMatch=resting)
    replies = other.order("new", SELL, 40, PreventMatch=arriving, **fields)[1:]
    return a.read() + replies


@pytest.mark.parametrize("venue", MARKETS)
@pytest.mark.parametrize(
    ("resting", "arriving", "old", "new"),
    [
        ("NF", "NF", None, (*GONE, 40, 0)),
        ("NF", "OF", (*GONE, 100, 0), None),
        ("NF", "BF", (*GONE, 100, 0), (*GONE, 40, 0)),
        ("NF", "SF", None, (*GONE, 40, 0)),
        ("DF", "DF", (*CUT, 60, 60), (*GONE, 40, 0)),
        ("dF", "dF", (*CUT, 100, 60), (*GONE, 40, 0)),
        ("NF", "DF", (*GONE, 100, 0), (*GONE, 40, 0)),
    ],
    ids=str,
)
def test_each_modifier_on_the_wire(venue, resting, arriving, old, new):
    replies = meet(Rig(venue), resting, arriving)
    assert pick(replies, "CancelReason", "RestatementReason", "OrderQty", "LeavesQty") == [*filter(None, (old, new))]


def test_a_port_may_accept_decrements_that_its_orders_did_not_ask_for():
    replies = meet(Rig(A={"allow_mtp_decrement_override": True}), "NF", "DF")
    assert pick(replies[:1], "RestatementReason", "LeavesQty") == [(*CUT, 60)]


def test_a_prevented_match_names_the_contra_and_the_trade_that_did_not_happen():
    a = Rig().login()
    (old,) = a.order("old", BUY, 100, PreventMatch="BF")
    new, *cancels = a.order("new", SELL, 40, PreventMatch="BF")
    assert pick(cancels, "SecondaryOrderID", "LastShares", "LastPx", "BaseLiquidityIndicator") == [
        ("Order Cancelled", new["OrderID"], 40, px("1.00"), "A"),
        ("Order Cancelled", old["OrderID"], 40, px("1.00"), "R"),
    ]


@pytest.mark.parametrize(
    ("resting", "arriving", "attributes", "prevented"),
    [
        ("NF", "NF", {"efid": "FRMC", "firm": "FRMA"}, True),
        ("NF", "NF", {"efid": "FRMC"}, False),
        ("NM", "NM", {"efid": "FRMC", "firm": "FRMA"}, False),
        ("NM", "NM", {"efid": "FRMA"}, True),
        ("NX", "NX", {"efid": "FRMC", "affiliate": "FRMA"}, True),
        ("NX", "NX", {"efid": "FRMC"}, False),
        ("NF", "NM", {"efid": "FRMA"}, False),
        ("NFa", "NFa", {"efid": "FRMA"}, True),
        ("NFa", "NF", {"efid": "FRMA"}, True),
        ("NFa", "NFb", {"efid": "FRMA"}, False),
        (None, "NF", {"efid": "FRMA"}, False),
        ("NF", None, {"efid": "FRMA", "default_prevent_match": "NF"}, True),
        ("NF", "NM", {"efid": "FRMA", "default_prevent_match": "NF"}, False),
    ],
    ids=str,
)
def test_level_group_and_port_default_decide_who_is_the_same_party(resting, arriving, attributes, prevented):
    replies = meet(Rig("bzx-equities", C=attributes), resting, arriving, "C")
    assert names(replies) == (["Order Cancelled"] if prevented else ["Order Execution"] * 2)
