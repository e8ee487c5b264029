"""Files written in format 1 must open in every later release. Never write them again."""

import shutil
from pathlib import Path

from tests.gateway.rig import SECOND, SELL, brief, pick, px
from tests.state.kept import kept


def opened(tmp_path, venue):
    return kept(Path(shutil.copy(Path(__file__).parent / "format-1" / f"{venue}.db", tmp_path)), venue)


def open_orders(rig):
    tickets = [ticket for port in rig.exchange.ports for ticket in port.tickets()]
    views = [rig.exchange.class_of(ticket).engine.order(ticket.order_id) for ticket in tickets]
    return {each.ticket.client_id.rstrip(b"\0").decode(): (each.leaves, each.shown, each.working) for each in views}


def test_options(tmp_path):
    rig = opened(tmp_path, "c1-options")
    assert open_orders(rig) == {
        "adjusted": (10, 10, px("1.04")),
        "reserve": (30, 10, px("1.10")),
        "stop": (5, 0, 0),
        "floor": (7, 0, 0),
        "credit": (5, 5, px("-0.25")),
        "u1": (3, 3, px("1.09")),
    }
    a = rig.login("A")
    assert [each["ClOrdID"] for each in a.greeting[1:-1]] == ["adjusted", "reserve", "stop", "floor", "s", "credit"]
    rig.away("1.00", "1.08")
    assert pick(a.read(), "WorkingPrice", "Account", "PreventMatch") == [("Order Restated", px("1.05"), "ACCT", "DFa")]
    assert brief(a.order("locked", Symbol=rig.far)) == [("Order Rejected", "locked", "s")]
    rig.time.now_ns += 3600 * SECOND
    assert brief(a.send("Client Heartbeat")) == [("Order Cancelled", "reserve", "X")]


def test_equities(tmp_path):
    rig = opened(tmp_path, "edgx-equities")
    assert open_orders(rig) == {"short": (150, 150, px("10.01")), "swap": (300, 0, px("10.005"))}
    a = rig.login("A")
    assert pick(a.greeting[1:-1], "sequence") == [("Order Acknowledgment", 1), ("Order Execution", 2)]
    rig.away("9.99", "10.05")
    # The short sale follows the bid down, to where the midpoint peg has gone.
    assert pick(a.read(), "LastShares", "LastPx") == [("Order Execution", 150, px("10.00"))]
    fill = a.order("adds", SELL, 10, "10.02", RoutingInst="P", DisplayIndicator="I")[-1]
    assert (fill["LastPx"], fill["BaseLiquidityIndicator"]) == (px("10.02"), "A")
