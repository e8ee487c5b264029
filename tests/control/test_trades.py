from decimal import Decimal

import pytest

from tests.control.driver import MANUAL, SERIES, START_NS, STOCK, Driver, pick

BREAKS = {"send_trade_breaks": True}
RETURNS = {"Trade_Cancel_or_Correct": "Symbol CorrectedSize OpenClose"}


@pytest.fixture
def traded():
    with Driver(first_port=BREAKS, clock=MANUAL) as driver:
        firm = driver.log_in(**RETURNS)
        ack = firm.order("mine", price="1.05", ClearingAccount="ACCT")
        driver.order(SERIES, "sell", 6, "1.05")
        fill = firm.read()
        driver.advance(2)
        yield driver, firm, ack["OrderID"], fill["ExecID"]


def test_a_bust_is_a_sequenced_trade_cancel_with_zeros(traded):
    driver, firm, order_id, execution_id = traded
    (busted,) = driver.call("POST", f"/trades/{execution_id}/bust")
    assert pick(busted, "status", "quantity", "price", "told") == ("busted", 6, "1.05", ["FRMA:0001"])
    message = firm.read()
    assert (message.name, message.unit, message.sequence) == ("Trade Cancel or Correct", 1, 3)
    assert message.fields == {
        "TransactionTime": START_NS + 2 * 10**9,
        "ClOrdID": "mine",
        "OrderID": order_id,
        "ExecRefID": execution_id,
        "Side": "1",
        "BaseLiquidityIndicator": "A",
        "ClearingFirm": "FRMA",
        "ClearingAccount": "ACCT",
        "LastShares": 6,
        "LastPx": Decimal("1.05"),
        "CorrectedPrice": 0,
        "OrigTime": START_NS,
        "Symbol": SERIES,
        "OpenClose": "O",
        "CorrectedSize": 0,
    }
    assert driver.book(SERIES)["bids"]["orders"][0]["leaves"] == 4
    assert driver.why("mine")[-1] == "Busted: the trade of 6 at 1.05"
    assert driver.refusal("POST", f"/trades/{execution_id}/bust") == (409, "execution_id")


def test_a_second_correction_starts_from_the_first(traded):
    driver, firm, _, execution_id = traded
    driver.call("POST", f"/trades/{execution_id}/correct", {"price": "1.04"})
    driver.call("POST", f"/trades/{execution_id}/correct", {"quantity": 5})
    assert [pick(firm.read(), "LastShares", "LastPx", "CorrectedSize", "CorrectedPrice") for _ in range(2)] == [
        (6, Decimal("1.05"), 6, Decimal("1.04")),
        (6, Decimal("1.04"), 5, Decimal("1.04")),
    ]
    assert pick(driver.call("GET", "/trades")[0], "status", "quantity", "price") == ("corrected", 5, "1.04")
    assert driver.refusal("POST", f"/trades/{execution_id}/correct", {"quantity": 5}) == (422, "body")


def test_a_bust_waits_in_the_replay_of_a_firm_that_is_away(traded):
    driver, firm, _, execution_id = traded
    driver.fault("drop")
    driver.call("POST", f"/trades/{execution_id}/bust")
    assert firm.read() is None
    replayed = driver.log_in(last_seen={1: 2}, **RETURNS).replayed
    assert [(each.name, each.sequence) for each in replayed] == [("Order Cancelled", 3), ("Trade Cancel or Correct", 4)]


def test_both_sides_are_told_but_only_if_their_ports_ask(stocks):
    buyer, seller = stocks.log_in("FRMA"), stocks.log_in("FRMB")
    buyer.order("b", "1")
    seller.order("s", "2")
    execution_id = buyer.read()["ExecID"]
    seller.read()
    assert stocks.call("POST", f"/trades/{execution_id}/correct", {"price": "1.01"})["told"] == []
    assert "send_trade_breaks is off" in stocks.why("b")[-1]
    assert stocks.refusal("POST", f"/trades/{execution_id}/correct", {"quantity": 1}) == (422, "quantity")
    for name in ("FRMA", "FRMB"):
        stocks.call("PATCH", f"/ports/{name}", BREAKS)
    stocks.call("POST", f"/trades/{execution_id}/bust")
    assert [pick(firm.read(), "Side", "BaseLiquidityIndicator", "LastPx") for firm in (buyer, seller)] == [
        ("1", "A", Decimal("1.01")),
        ("2", "R", Decimal("1.01")),
    ]


def test_trades_are_listed_oldest_first_and_a_routed_one_has_one_party(stocks):
    stocks.quote(STOCK, "9.00", "10.00")
    stocks.order(STOCK, "buy", 100, "10.00", RoutingInst="R")
    stocks.log_in().order("mine", price="9.50")
    stocks.order(STOCK, "sell", 10, "9.50")
    trades = stocks.call("GET", "/trades")
    assert [[party["liquidity"] for party in each["parties"]] for each in trades] == [["routed"], ["added", "removed"]]
    assert stocks.call("GET", "/trades?port=FRMA") == stocks.call("GET", "/trades?limit=1") == trades[1:]
    assert stocks.call("GET", "/trades?symbol=XYZ.B") == []
