"""Strategies on the complex feed, their legs on the simple feed, and the floor on both."""

import pytest

from slidegate.core.commands import Function, Status
from slidegate.feeds.pitch.orders import OBFUSCATED
from slidegate.feeds.pitch.spins import Spins
from slidegate.wire.pitch.framing import read_header
from tests.feeds.pitch.feed_rig import COMPLEX, FeedRig, complex_frame, define
from tests.gateway.rig import BUY, SELL, names, pick, px

TRADE = ("Symbol", "Complex Instrument Id", "Executed Quantity", "Quantity", "Price", "Trade Condition")
FLOOR = {"FloorRoutingInst": "D", "FloorDestination": "W001"}


class Spread:
    """Calls are 1.00 at 1.10 and puts 1.20 at 1.30, so the strategy is -0.30 at -0.10."""

    def __init__(self, **pitch):
        self.rig = FeedRig("c1-options", pitch)
        self.a, self.b = self.rig.login("A"), self.rig.login("B")
        for symbol, bid, offer in (("000001", "1.00", "1.10"), ("000002", "1.20", "1.30")):
            self.b.order(f"b{symbol}", BUY, 50, bid, Symbol=symbol)
            self.b.order(f"s{symbol}", SELL, 50, offer, Symbol=symbol)
        self.symbol = define(self.a)
        self.rig.sent.clear()

    def order(self, client_id, *terms, **fields):
        return self.a.send_bytes(complex_frame(self.a, client_id, self.symbol, *terms, **fields))[0]["OrderID"]

    def published(self):
        return [pick(each, *TRADE) for each in self.rig.published_by_both()]


def test_a_strategy_is_defined_in_sequence_then_goes_round_and_is_in_both_kinds_of_spin():
    rig = FeedRig("c2-options")
    symbol = define(rig.login(), ratio=2)
    assert [read_header(each)[2] for _, each in rig.sent] == [1]
    simple, (_, definition, *status) = rig.published_by_both()
    assert simple == []
    assert pick([definition], "Complex Instrument Id", "Complex Instrument Underlying", "Complex Instrument Type") == [
        ("Complex Instrument Definition Expanded", symbol, "XYZ", "O")
    ]
    assert [tuple(leg.values()) for leg in definition["Legs"]] == [("000001", 2, "O"), ("000002", -1, "O")]
    assert names(status) == ["Transaction Begin", "Trading Status", "Transaction End"]
    for _ in range(50):
        rig.feeds[1].tick()
    assert names(rig.published(to=COMPLEX)) == ["Symbol Mapping"] * 3 + [definition["message"]]
    spins = Spins(rig.feeds[1].units[1])
    spins.offer()
    spins.request(0)
    assert [rig.decode(COMPLEX, each) for each in spins.running][1:3] == [definition, status[1]]
    spins.running = None
    assert rig.decode(COMPLEX, spins.request_definitions(0)[0])["Instrument Count"] == 4


@pytest.mark.parametrize(
    ("side", "price", "form"),
    [(SELL, "0.00", "short"), (BUY, "-327.68", "short"), (BUY, "-327.69", "long"), (SELL, "327.68", "long")],
)
def test_a_net_price_is_signed(side, price, form):
    spread = Spread()
    spread.order("o1", side, 5, price)
    assert spread.published() == [[], [(f"Add Order ({form})", spread.symbol, 5, px(price))]]


@pytest.mark.parametrize("pitch", [{}, {"complex": None}])
def test_complex_against_complex_is_one_execution_and_one_trade_for_each_leg(pitch):
    spread = Spread(**pitch)
    spread.order("o1", BUY, 5, "-0.20")
    spread.published()
    spread.order("o2", SELL, 3, "-0.20")
    assert spread.published() == [
        [("Trade (short)", "000001", 3, px("1.05"), "f"), ("Trade (short)", "000002", 3, px("1.25"), "f")],
        [] if pitch else [("Order Executed", 3, "f")],
    ]


def test_legging_in_executes_the_simple_orders_and_tells_the_package():
    spread = Spread()
    spread.order("o1", BUY, 5, "-0.10")
    assert spread.published() == [
        [("Order Executed", 5, "j")] * 2,
        [("Trade (short)", spread.symbol, 5, px("-0.10"), "j")],
    ]
    spread.order("o2", BUY, 5, "-0.11")
    spread.published()
    spread.b.order("s2", SELL, 2, "1.09")
    assert spread.published()[1] == [("Order Executed", 2, "j")]


def test_a_halt_reaches_the_strategies():
    spread = Spread()
    spread.rig.set_status(Status.HALTED)
    assert pick(spread.rig.published(to=COMPLEX), "Complex Instrument Id", "Trading Status") == [
        ("Transaction Begin",),
        ("Trading Status", spread.symbol, "H"),
        ("Transaction End",),
    ]


def test_a_simple_floor_order_is_never_shown_and_its_trades_are_floor_trades():
    spread = Spread()
    order_id = spread.a.order("o1", BUY, 10, "1.10", **FLOOR)[0]["OrderID"]
    spread.rig.press(order_id, Function.CROWD, 4, px("1.05"))
    spread.rig.press(order_id, Function.TA)
    assert spread.published() == [[("Trade (short)", "000001", 4, px("1.05"), "e"), ("Order Executed", 6, "e")], []]


def test_a_complex_floor_order_trades_with_condition_m():
    spread = Spread()
    order_id = spread.order("o1", BUY, 10, "-0.10", **FLOOR)
    spread.rig.press(order_id, Function.CROWD, 4, px("-0.20"))
    spread.rig.press(order_id, Function.TA)
    assert [[(each[0], each[-1]) for each in published] for published in spread.published()] == [
        [("Trade (short)", "m")] * 2 + [("Order Executed", "m")] * 2,
        [("Trade (short)", "m")] * 2,
    ]


def test_a_press_that_is_refused_leaves_a_displayed_order_alone():
    spread = Spread()
    order_id = spread.a.order("o1", BUY, 10, "1.01")[0]["OrderID"]
    spread.published()
    spread.rig.press(order_id, Function.TA)
    assert spread.published() == [[], []]


@pytest.mark.parametrize(("fields", "named"), [({}, True), ({"MaxFloor": 2}, False)])
def test_a_complex_trade_names_its_order_unless_that_is_a_reserve_order(fields, named):
    spread = Spread()
    order_id = spread.order("o1", BUY, 5, "-0.10", **fields)
    trade = spread.rig.published(to=COMPLEX)[0]
    assert trade["Order Id"] == (order_id if named else OBFUSCATED + trade["Execution Id"])
