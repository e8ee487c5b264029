import dataclasses
import random

import pytest

from slidegate.config.instruments import ClassConfig, SeriesConfig, StockConfig
from slidegate.core.commands import Status
from slidegate.core.saving import SavedOrder
from slidegate.core.terms import Terms
from slidegate.state import records
from tests.gateway.rig import BUY, CLASSES, SECOND, SELL, VENUES, brief, pick, px
from tests.gateway.traffic import Traffic
from tests.state.kept import complex_order, crash, kept, legs

KINDS = {"A": "order", "B": "order", "P": "purge", "Q": "quote"}
AWAY = ["0", "0.95", "0.99", "1.00", "1.01", "1.02", "1.05", "1.10"]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "state.db"


def random_step(chance, traffic, names):
    """Something to do to a rig and its clients, which can be done to more than one."""
    roll = chance.random()
    if roll < 0.15:
        bid, offer = sorted(chance.choices(AWAY, k=2))
        return lambda rig, _: rig.away(bid, offer, size=150)
    if roll < 0.17 and not traffic.rig.options:
        active = chance.random() < 0.5
        return lambda rig, _: rig.restrict_short_sales(active)
    if roll < 0.21:
        status = chance.choice([Status.TRADING] * 5 + [Status.STALE_NBBO])
        return lambda rig, _: rig.set_status(status)
    name = chance.choices(names, [20, 20, 1, 10][: len(names)])[0]
    frame = traffic.request(KINDS[name])
    return lambda _, clients: clients[name].receive(frame)


def books(rig):
    return {symbol: each.trading_class.engine.book(symbol) for symbol, each in rig.exchange.directory.by_symbol.items()}


@pytest.mark.parametrize("venue", VENUES)
def test_an_exchange_restored_at_any_point_goes_on_exactly_as_the_one_that_ran_on(path, venue):
    chance = random.Random(venue)
    names = list(KINDS)[: 4 if venue.endswith("options") else 3]
    original = kept(path, venue)
    clients = {name: original.login(name) for name in names}
    traffic = Traffic(original, chance, 0)
    open_orders = 0
    for number in range(8):
        for client in clients.values():
            client.send("Client Heartbeat")
        original.wait(SECOND)
        restored = kept(crash(path, f"{number}.db"), venue)
        restored.time.now_ns = original.time.now_ns
        assert books(restored) == books(original)
        open_orders += sum(len(port.tickets()) for port in restored.exchange.ports)
        twins = {name: restored.login(name, units={}) for name in names}
        for name in names:
            clients[name].frames()
            sequences = [original.exchange.unit(unit).sequence(names.index(name)) for unit in (1, 2)]
            assert len(twins[name].greeting) == sum(sequences) + 2
        for _ in range(120):
            step = random_step(chance, traffic, names)
            step(original, clients)
            step(restored, twins)
            assert {name: twins[name].frames() for name in names} == {name: clients[name].frames() for name in names}
    assert open_orders > 30


def test_a_restart_keeps_priority_and_slid_prices(path):
    before = kept(path)
    a, b = before.login("A"), before.login("B")
    before.away("1.00", "1.01")
    b.order("first", BUY, 1, "1.03")
    a.order("second", BUY, 1, "1.01")
    after = kept(crash(path))
    orders = after.exchange.classes["XYZ"].engine.book("000001").bids.orders
    assert [(each.ticket.client_id[:5], each.working, each.displayed) for each in orders] == [
        (b"first", px("1.01"), px("1.00")),
        (b"secon", px("1.01"), px("1.00")),
    ]
    b = after.login("B")
    after.away("1.00", "1.05")
    assert pick(b.read(), "WorkingPrice", "DisplayPrice") == [("Order Restated", px("1.01"), px("1.01"))]


def test_a_restart_cancels_on_disconnect_and_replays_it(path):
    before = kept(path, A={"cancel_on_disconnect": "day"})
    a = before.login("A")
    (first,) = a.send_bytes(a.order_frame("day", sequence=7))
    (second,) = a.order("lasting", TimeInForce="1")
    after = kept(crash(path), A={"cancel_on_disconnect": "day"})
    after.exchange.disconnect(after.exchange.ports)
    after.run()
    a = after.login("A", units={})
    response, *replayed, _ = a.greeting
    assert response["LastReceivedSequenceNumber"] == 7
    assert replayed[:2] == [first, second]
    assert pick(replayed[2:], "ClOrdID", "CancelReason", "sequence") == [("Order Cancelled", "day", "A", 3)]
    assert a.order("next")[0]["OrderID"] > second["OrderID"]
    assert brief(a.cancel("lasting")) == [("Order Cancelled", "lasting", "U")]


def test_a_cancel_made_at_a_restart_has_the_return_fields_of_the_last_login(path):
    kept_rig = kept(path)
    kept_rig.login("A", returns={"Order Cancelled": ["OrderQty"]}).order("day", quantity=7)
    after = kept(crash(path))
    after.exchange.disconnect(after.exchange.ports)
    after.run()
    assert pick(after.login("A", units={1: 1}).greeting[1:2], "OrderQty") == [("Order Cancelled", 7)]


def test_an_order_that_expired_while_the_server_was_down_is_cancelled(path):
    before = kept(path, A={"cancel_on_disconnect": "none"})
    before.login("A").order("brief", TimeInForce="6", ExpireTime=before.time.now_ns + SECOND)
    after = kept(crash(path), A={"cancel_on_disconnect": "none"})
    after.time.now_ns += 2 * SECOND
    after.exchange.disconnect(after.exchange.ports)
    after.run()
    assert brief(after.login("A", units={1: 1}).greeting[1:2]) == [("Order Cancelled", "brief", "X")]


def test_strategies_complex_orders_and_floor_orders_survive(path):
    before = kept(path, "c1-options")
    a = before.login("A")
    spread = legs(("000001", 1), ("000002", -1))
    symbol = a.send("New Complex Instrument", ClOrdID="s", Legs=spread)[0]["Symbol"]
    complex_order(a, "even", symbol, BUY, 0)
    a.order("held", FloorRoutingInst="D", FloorDestination="W001")
    after = kept(crash(path), "c1-options")
    a, b = after.login("A"), after.login("B")
    assert pick(a.send("New Complex Instrument", ClOrdID="t", Legs=spread), "Symbol", "NoOfSecurities") == [
        ("Complex Instrument Accepted", symbol, 1)
    ]
    assert [each.ticket.terms.workstation for each in after.exchange.classes["XYZ"].engine.on_floor()] == ["W001"]
    b.order("offer", SELL, 5, "1.00")
    b.order("bid", BUY, 5, "1.00", Symbol="000002")
    assert pick(a.read(), "Symbol", "LastPx") == [
        ("Order Execution", symbol, 0),
        ("Order Execution", "000001", px("1.00")),
        ("Order Execution", "000002", px("1.00")),
    ]


def test_a_lockout_and_a_halt_survive(path):
    before = kept(path)
    before.login("P").purge("FML", ClearingFirm="FRMA")
    before.set_status(Status.HALTED)
    after = kept(crash(path))
    assert brief(after.login("A").order("locked")) == [("Order Rejected", "locked", "f")]
    assert brief(after.login("B").order("halted")) == [("Order Rejected", "halted", "H")]


def test_instruments_added_while_running_survive(path, tmp_path):
    options, stocks = kept(path), kept(tmp_path / "stocks.db", "bzx-equities")
    series = [SeriesConfig(symbol="NEW1", osi="NEW300118C00010000")]
    options.exchange.add_class(ClassConfig(root="NEW", ticks="non-penny", series=series))
    stocks.exchange.add_stock(StockConfig(symbol="NEW1", unit=2))
    for rig, file in ((options, path), (stocks, tmp_path / "stocks.db")):
        rig.login("A").order("o", Symbol="NEW1")
        after = kept(crash(file, f"after-{file.name}"), rig.exchange.venue.name)
        assert books(after) == books(rig)
        assert len(books(after)["NEW1"].bids.orders) == 1


def test_execution_ids_stay_unique_when_the_config_gains_a_class(path):
    def trade(rig, symbol):
        a = rig.login("A")
        a.order("buy", Symbol=symbol)
        execution_id = a.order("sell", SELL, Symbol=symbol)[-1]["ExecID"]
        a.drop()
        return execution_id

    before = kept(path)
    ids = [trade(before, "000001")]
    first = {"root": "NEW", "series": [{"symbol": "NEW1", "osi": "NEW300118C00010000"}]}
    after = kept(crash(path), tables={"class": [first, *CLASSES]})
    ids += [trade(after, symbol) for symbol in ("NEW1", "000001", "000003", "000004")]
    assert len(set(ids)) == 5


def test_a_reset_empties_the_file(path):
    before = kept(path)
    a = before.login("A")
    a.order("old")
    a.drop()
    before.exchange.reset()
    before.login("B").order("new")
    after = kept(crash(path))
    assert [after.exchange.unit(1).sequence(port) for port in (0, 1)] == [0, 1]
    assert books(after) == books(before)


def test_every_field_of_an_order_and_its_terms_is_stored():
    apart = {"owner", "mode", "lifetime", "peg", "prevention", "fat_finger", "echo"}
    assert {field.name for field in dataclasses.fields(Terms)} == {
        *records.TERMS_FIELDS,
        *apart,
        "drill_override",
        "max_modifies",
    }
    assert {field.name for field in dataclasses.fields(SavedOrder)} == {
        *records.ORDER_FIELDS,
        *records.DRILL_FIELDS,
        "ticket",
    }
