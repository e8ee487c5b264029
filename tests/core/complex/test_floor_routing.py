import pytest

from tests.core.complex.wire import FLOOR, complex_order, define, press
from tests.gateway.rig import BUY, SELL, Rig, brief, pick

BOOK, INELIGIBLE, NOWHERE = "", "must be routed to the floor", "needs a FloorDestination"

# The order's destination and instruction, the port's, then what becomes of a floor-only order and of any other.
TABLE = [
    (None, None, "", "E", INELIGIBLE, BOOK),
    (None, None, "", "D", NOWHERE, NOWHERE),
    (None, None, "", "X", NOWHERE, NOWHERE),
    (None, None, "W001", "E", INELIGIBLE, BOOK),
    (None, None, "W001", "D", "W001", "W001"),
    (None, None, "W001", "X", "W001", BOOK),
    ("W009", None, "", "E", INELIGIBLE, BOOK),
    ("W009", None, "W001", "D", "W009", "W009"),
    ("W009", None, "", "X", "W009", BOOK),
    ("W009", "E", "", "E", INELIGIBLE, BOOK),
    ("W009", "D", "", "E", "W009", "W009"),
    ("W009", "X", "", "E", "W009", BOOK),
    (None, "E", "", "E", INELIGIBLE, BOOK),
    (None, "D", "", "E", NOWHERE, NOWHERE),
    (None, "X", "", "E", NOWHERE, BOOK),
    # Beyond the published rows: the order's own instruction outranks the port's.
    (None, "E", "W001", "D", INELIGIBLE, BOOK),
]


def fate(rig, replies):
    (reply,) = replies
    if reply["message"] == "Order Rejected":
        return next((each for each in (INELIGIBLE, NOWHERE) if reply["Text"].endswith(each)), reply["Text"])
    return rig.exchange.classes["XYZ"].engine.order(reply["OrderID"]).ticket.terms.workstation


@pytest.mark.parametrize("row", TABLE, ids=str)
def test_floor_routing_follows_the_published_table(row):
    destination, instruction, port_destination, port_instruction, floor_only, other = row
    defaults = {"default_floor_destination": port_destination, "default_floor_routing_inst": port_instruction}
    rig = Rig("c1-options", A=defaults)
    a, own = rig.login("A"), {"FloorDestination": destination, "FloorRoutingInst": instruction}
    define(a)
    needy = [
        complex_order(a, "1", ExecInst="G", **own),
        a.order("2", ExecInst="1", **own),
        a.order("3", Held="N", **own),
    ]
    assert [fate(rig, each) for each in needy] == [floor_only] * 3
    assert [fate(rig, each) for each in (a.order("4", **own), complex_order(a, "5", **own))] == [other] * 2


@pytest.mark.parametrize(
    ("fields", "text"),
    [
        ({"FloorDestination": "W002"}, "FloorDestination W002 is not a PAR workstation"),
        ({"RoutingInst": "P"}, "FloorRoutingInst D needs RoutingInst B or R"),
        ({"TimeInForce": "3"}, "An IOC or GTD order cannot be routed to the floor"),
    ],
)
def test_what_cannot_go_to_the_floor_is_rejected(fields, text):
    rig = Rig("c1-options", {"workstations": ["W001"]})
    assert fate(rig, rig.login("A").order("x", **FLOOR | fields)) == text


@pytest.mark.parametrize(("destination", "sent", "held"), [("W001", None, "N"), ("W001", "Y", "Y"), ("PARO", None, "")])
def test_an_order_sent_direct_to_a_broker_is_not_held_by_default(destination, sent, held):
    (ack,) = Rig("c1-options").login("A").order("x", FloorRoutingInst="D", FloorDestination=destination, Held=sent)
    assert ack["Held"] == held


def test_a_press_restates_once_and_its_fills_reach_both_sides():
    rig = Rig("c1-options")
    a, b = rig.login("A"), rig.login("B")
    b.order("c", SELL, 5, "1.00", Capacity="C")
    (ack,) = a.order("x", BUY, 10, "1.00", **FLOOR)
    press(rig, ack, "tb", 2)
    press(rig, ack, "tb")
    press(rig, ack, "crowd", 1, "1.00")
    assert pick(a.read(), "RestatementReason", "LeavesQty") == [
        ("Order Restated", "F", 10),
        *[("Order Execution", leaves) for leaves in (8, 5, 4)],
    ]
    assert [each["LastShares"] for each in b.read()] == [2, 3]
    assert brief(a.cancel("x")) == [("Order Cancelled", "x", "U")]
