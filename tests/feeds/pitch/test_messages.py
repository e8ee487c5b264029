"""What the feed says of each thing that can happen."""

import pytest

from slidegate.config.instruments import SeriesConfig, StockConfig
from slidegate.core.commands import Status
from slidegate.wire.pitch.framing import block, read_header
from tests.feeds.pitch.feed_rig import GAP, A, B, FeedRig
from tests.gateway.rig import BUY, SECOND, SELL, START_NS, names, pick, px

ORDER = ("Order Id", "Quantity", "Price")
FILL = ("Order Id", "Executed Quantity", "Remaining Quantity", "Quantity", "Price", "Execution Id")


def rest(rig, client, *terms, **fields):
    """Enters an order, passes over what the feed said of it, and gives its id."""
    order_id = client.order(*terms, **fields)[0]["OrderID"]
    rig.published()
    return order_id


def test_options_open_with_mappings_and_one_transaction_of_statuses():
    assert pick(FeedRig().opening, "Feed Symbol", "OSI Symbol", "Underlying", "Time", "Symbol", "Trading Status") == [
        ("Symbol Mapping", "000001", "XYZ   300118C00050000", "XYZ"),
        ("Symbol Mapping", "000002", "XYZ   300118P00050000", "XYZ"),
        ("Symbol Mapping", "000003", "NKL   300118C00012500", "NKL"),
        ("Time", 36_000),
        ("Transaction Begin",),
        *[("Trading Status", f"00000{number}", "T") for number in (1, 2, 3)],
        ("Transaction End",),
    ]


def test_equities_open_with_unit_clear_and_each_stock_suspended_then_trading():
    assert pick(FeedRig("bzx-equities").opening, "Symbol", "Trading Status", "Reg SHO Action") == [
        ("Time",),
        ("Unit Clear",),
        *[("Trading Status", symbol, status, "0") for symbol in ("ABC", "BRK.B") for status in "ST"],
    ]


def test_an_add_is_these_bytes():
    rig = FeedRig()
    rig.time.now_ns += 447_000
    order_id = rig.login().order("o1", SELL, 7, "1.05")[0]["OrderID"]
    add = bytes.fromhex("1a22 18d20600") + order_id.to_bytes(8, "little") + b"S\x07\x00000001\x69\x00\x01"
    assert rig.datagrams() == [bytes.fromhex("2200 01 01 07000000") + add]


@pytest.mark.parametrize(
    ("quantity", "price", "form"),
    [(65_535, "655.35", "short"), (65_536, "1.00", "long"), (100, "655.36", "long"), (100, "0.5001", "long")],
)
def test_each_message_takes_the_shortest_form_that_fits(quantity, price, form):
    rig = FeedRig("bzx-equities", A={"max_order_size": 999_999}, B={"max_order_size": 999_999})
    a = rig.login()
    a.order("o1", BUY, quantity, price)
    a.modify("o2", "o1", quantity, price)
    a.cancel("o2")
    a.order("o3", BUY, quantity, price, DisplayIndicator="I")
    rig.login("B").order("o4", SELL, quantity, price)
    assert pick(rig.published(), "Quantity", "Price") == [
        (f"Add Order ({form})", quantity, px(price)),
        (f"Modify Order ({form})", quantity, px(price)),
        ("Delete Order",),
        (f"Trade ({form})", quantity, px(price)),
    ]


def test_a_symbol_of_over_six_characters_takes_the_expanded_forms():
    rig = FeedRig("bzx-equities", tables={"stock": [{"symbol": "ABCDEF.A"}]})
    a = rig.login()
    a.order("o1", BUY, 100, "1.00", Symbol="ABCDEF.A")
    a.order("o2", BUY, 100, "1.01", Symbol="ABCDEF.A", DisplayIndicator="I")
    a.order("o3", SELL, 100, "1.01", Symbol="ABCDEF.A")
    assert pick(rig.published(), "Symbol") == [("Add Order (expanded)", "ABCDEF.A"), ("Trade (expanded)", "ABCDEF.A")]


@pytest.mark.parametrize(
    ("venue", "fields", "published"),
    [
        ("edgx-options", {"Capacity": "C"}, ("", "C", "")),
        ("edgx-options", {"AttributedQuote": "Z", "ClientIDAttr": "DESK"}, ("FRMA", "N", "DESK")),
        ("edgx-options", {"AttributedQuote": "C", "ClientIDAttr": "DESK"}, ("", "N", "DESK")),
        ("c2-options", {"Capacity": "C", "AttributedQuote": "Y"}, ("FRMA", "", "")),
        ("bzx-equities", {"AttributedQuote": "R"}, ("RTAL", "")),
    ],
)
def test_attribution_and_customers_take_the_expanded_add(venue, fields, published):
    rig = FeedRig(venue, A={"default_attributed_quote": "N"})
    rig.login().order("o1", **fields)
    assert pick(rig.published(), "ParticipantID", "Customer Indicator", "Client ID") == [
        ("Add Order (expanded)", *published)
    ]


@pytest.mark.parametrize(("side", "other", "shown"), [(BUY, SELL, "1.04"), (SELL, BUY, "1.06")])
def test_a_slid_order_is_added_where_shown_trades_where_it_works_and_unslides_by_modify(side, other, shown):
    rig = FeedRig()
    rig.away(*(("1.00", "1.05") if side == BUY else ("1.05", "1.10")))
    order_id = rig.login().order("o1", side, 10, "1.05")[0]["OrderID"]
    assert pick(rig.published(), *ORDER) == [("Add Order (short)", order_id, 10, px(shown))]
    fill = rig.login("B").order("o2", other, 4, "1.05")[1]
    assert pick(rig.published(), *FILL) == [
        ("Order Executed at Price/Size", order_id, 4, 6, px("1.05"), fill["ExecID"])
    ]
    rig.away("1.00", "1.10")
    assert pick(rig.published(), *ORDER, "Modify Flags") == [("Modify Order (short)", order_id, 6, px("1.05"), 1)]


def test_a_change_of_working_price_alone_is_silent():
    rig = FeedRig()
    rig.away("1.00", "1.05")
    a = rig.login()
    rest(rig, a, "o1", BUY, 10, "1.05")
    rig.away("1.00", "1.04")
    assert pick(a.read(), "WorkingPrice", "DisplayPrice") == [("Order Restated", px("1.04"), px("1.04"))]
    assert rig.published() == []


def test_a_decrease_is_reduce_size_and_a_modify_that_trades_is_delete_then_add():
    rig = FeedRig()
    a = rig.login()
    bid, offer = rest(rig, a, "o1", BUY, 10, "1.00"), rest(rig, rig.login("B"), "o2", SELL, 3, "1.02")
    a.modify("o3", "o1", 8, "1.00")
    assert pick(rig.published(), "Order Id", "Canceled Quantity") == [("Reduce Size (short)", bid, 2)]
    a.modify("o4", "o3", 8, "1.02")
    assert pick(rig.published(), *ORDER) == [
        ("Delete Order", bid),
        ("Order Executed", offer),
        ("Add Order (short)", bid, 5, px("1.02")),
    ]


def test_a_reserve_order_is_executed_then_traded_under_another_id_then_added_afresh():
    rig = FeedRig("bzx-equities")
    a = rig.login()
    order_id = rest(rig, a, "o1", SELL, 500, "1.00", MaxFloor=100)
    rig.login("B").order("o2", BUY, 250, "1.00")
    first, second, restated = a.read()
    executed, trade, add = rig.published()
    assert pick([executed, add], *FILL) == [
        ("Order Executed", order_id, 100, first["ExecID"]),
        ("Add Order (short)", restated["SecondaryOrderID"], 100, px("1.00")),
    ]
    assert pick([trade], "Side Indicator", "Quantity", "Execution Id") == [
        ("Trade (short)", "B", 150, second["ExecID"])
    ]
    assert len({order_id, trade["Order Id"], add["Order Id"]}) == 3


def test_a_swap_is_one_trade():
    rig = FeedRig("edgx-equities")
    rest(rig, rig.login(), "o1", BUY, 100, "10.00", DisplayIndicator="I", RoutingInst="N")
    fill = rig.login("B").order("o2", SELL, 100, "10.00", RoutingInst="P")[1]
    assert fill["BaseLiquidityIndicator"] == "A"
    assert pick(rig.published(), "Quantity", "Execution Id") == [("Trade (short)", 100, fill["ExecID"])]


def test_a_routed_fill_is_a_trade_and_a_sweep_has_its_own_condition():
    rig = FeedRig()
    rig.away("1.00", "1.05")
    a = rig.login()
    a.order("o1", BUY, 5, "1.05", RoutingInst="R")
    assert pick(rig.published(), "Quantity", "Price", "Trade Condition") == [("Trade (short)", 5, px("1.05"), "I")]
    rest(rig, a, "o2", SELL, 5, "1.06")
    rig.login("B").order("o3", BUY, 5, "1.06", ExecInst="f")
    assert pick(rig.published(), "Trade Condition") == [("Order Executed", "S")]


def test_a_quote_update_never_shows_its_new_bid_against_its_old_offer():
    rig = FeedRig()
    q = rig.login("Q")
    q.quote((BUY, 5, "1.00"), (SELL, 5, "1.02"))
    bid, offer = [each["Order Id"] for each in rig.published()]
    q.quote((BUY, 5, "1.01"), (SELL, 5, "1.03"))
    assert names(rig.published()) == ["Modify Order (short)"] * 2
    q.quote((BUY, 5, "1.03"), (SELL, 5, "1.05"))
    assert pick(rig.published(), "Order Id", "Price") == [
        ("Delete Order", offer),
        ("Modify Order (short)", bid, px("1.03")),
        ("Add Order (short)", offer, px("1.05")),
    ]


def test_an_options_halt_and_its_cancels_are_one_transaction():
    rig = FeedRig()
    rest(rig, rig.login(), "o1")
    rig.set_status(Status.HALTED)
    assert pick(rig.published(), "Symbol", "Trading Status") == [
        ("Transaction Begin",),
        ("Trading Status", "000001", "H"),
        ("Trading Status", "000002", "H"),
        ("Delete Order",),
        ("Transaction End",),
    ]


def test_a_stock_keeps_its_restriction_through_a_halt_and_a_stale_nbbo_is_not_told():
    rig = FeedRig("bzx-equities")
    rig.restrict_short_sales()
    for status in (Status.HALTED, Status.TRADING, Status.STALE_NBBO):
        rig.set_status(status)
    assert [each[1:] for each in pick(rig.published(), "Trading Status", "Reg SHO Action")] == [
        ("T", "1"),
        ("H", "1"),
        ("T", "1"),
    ]


def test_a_bust_is_a_trade_break_and_a_correction_is_silent():
    rig = FeedRig()
    for quantity in (5, 0):
        rig.exchange.unit(1).feed.corrected(rig.exchange.classes["XYZ"], 77, quantity, quantity and 100, START_NS)
    rig.run()
    assert pick(rig.published(), "Execution Id") == [("Trade Break", 77)]


def test_instruments_added_later_are_announced():
    options, stocks = FeedRig(), FeedRig("bzx-equities")
    options.exchange.add_series(options.exchange.classes["XYZ"], SeriesConfig(symbol="N1", osi="XYZ   300118C00060000"))
    options.run()
    assert pick(options.published(), "Feed Symbol", "Symbol") == [
        ("Symbol Mapping", "N1"),
        ("Transaction Begin",),
        ("Trading Status", "N1"),
        ("Transaction End",),
    ]
    stocks.exchange.add_stock(StockConfig(symbol="NEW", unit=2))
    stocks.run()
    assert pick(stocks.published(2), "Symbol", "Trading Status") == [("Trading Status", "NEW", code) for code in "ST"]


def test_a_reset_clears_the_unit_and_its_sequence_goes_on():
    rig = FeedRig("bzx-equities", A={"cancel_on_disconnect": "none"})
    a = rig.login()
    rest(rig, a, "o1")
    a.drop()
    rig.exchange.reset()
    rig.run()
    assert read_header(rig.sent[0][1]) == (5, 1, 8)
    assert names(rig.published()) == ["Unit Clear"] + ["Trading Status"] * 4
    assert rig.feed.units[1].image().orders == []


def test_time_is_published_once_for_each_second_that_has_a_message():
    rig = FeedRig()
    a = rig.login()
    for number, passed in enumerate([5, 2 * SECOND, 1]):
        rig.time.now_ns += passed
        a.order(f"o{number}")
    assert [each[1:] for each in pick(rig.published(), "Time", "Epoch Time", "Time Offset")] == [
        (5,),
        (36_002,),
        (5,),
        (6,),
    ]


def test_c1_tells_the_date_at_the_start_and_after_midnight():
    rig = FeedRig("c1-options")
    midnight, fields = START_NS // SECOND - 36_000, ("Midnight Reference", "Time", "Trade Date", "Epoch Time")
    assert pick(rig.opening[3:5], *fields) == [
        ("Time Reference", midnight, 36_000, 20270115),
        ("Time", 36_000, START_NS // SECOND),
    ]
    rig.time.now_ns = (midnight + 86_401) * SECOND
    rig.login().order("o1")
    assert pick(rig.published()[:2], *fields) == [
        ("Time Reference", midnight + 86_400, 1, 20270116),
        ("Time", 1, midnight + 86_401),
    ]


def test_a_batch_fills_datagrams_to_the_mtu_and_the_b_feed_is_framed_differently():
    rig = FeedRig(pitch={"destination_b": B})
    a = rig.login()
    a.send_bytes(b"".join(a.order_frame(f"o{number}") for number in range(100)))
    sent = {to: [datagram for each, datagram in rig.sent if each == to] for to in (A, B)}
    assert [(len(each), read_header(each)) for each in sent[A]] == [(1464, (56, 1, 7)), (1152, (44, 1, 63))]
    assert len(sent[B]) == 4
    assert b"".join(each[8:] for each in sent[A]) == b"".join(each[8:] for each in sent[B])


def test_an_idle_second_brings_a_heartbeat_with_the_next_number_and_zero_on_the_gap_line():
    rig = FeedRig("bzx-equities", {"gap_destination": GAP})
    for _ in range(9):
        rig.feed.tick()
    assert rig.sent == []
    rig.feed.tick()
    assert rig.sent == [(A, block(1, 7)), (A, block(2, 5)), (GAP, block(1, 0)), (GAP, block(2, 0))]


def test_symbol_mappings_go_round_unsequenced():
    series = [{"symbol": f"S{number}", "osi": f"XYZ   300118C{number:05}000"} for number in range(1, 201)]
    rig = FeedRig(tables={"class": [{"root": "XYZ", "series": series}]})
    for _ in range(50):
        rig.feed.tick()
    assert {read_header(each)[2] for _, each in rig.sent if len(each) > 8} == {0}
    assert sorted(each["Feed Symbol"] for each in rig.published()) == sorted(each["symbol"] for each in series)
