from decimal import Decimal

import pytest

from tests.control.driver import MANUAL, Driver, pick

CALL, HIGHER_CALL = "000001", "000003"
SPREAD = {"legs": [{"symbol": HIGHER_CALL, "side": "sell"}, {"symbol": CALL, "side": "buy"}]}


@pytest.fixture
def spread():
    attributes = {"send_trade_breaks": True, "done_for_day_restatements": True}
    with Driver("c1-options", attributes, clock=MANUAL) as driver:
        for symbol in (CALL, HIGHER_CALL):
            driver.order(symbol, "buy", 10, "1.00")
            driver.order(symbol, "sell", 10, "1.10")
        firm = driver.log_in(Trade_Cancel_or_Correct="Symbol OpenClose")
        yield driver, firm, driver.call("POST", "/strategies", SPREAD)["symbol"]


def buy(firm, symbol, price, **fields):
    legs = [{"LegPositionEffect": "O"}, {"LegPositionEffect": "C"}]
    order = {"ClOrdID": "mine", "Side": "1", "OrderQty": 2, "Symbol": symbol, "Price": price, "Capacity": "F"}
    return firm.send("New Complex Order", **order, Legs=legs, **fields)


def test_a_strategy_is_listed_in_normal_form_and_found_again(spread):
    driver, _, symbol = spread
    listed = driver.call("GET", "/instruments")[-1]
    assert listed["legs"] == [{**leg, "ratio": 1} for leg in reversed(SPREAD["legs"])]
    assert driver.call("POST", "/strategies", SPREAD) == listed
    assert driver.refusal("POST", "/strategies", {"legs": SPREAD["legs"][:1] * 2}) == (409, "legs")
    assert driver.refusal("PUT", f"/books/{symbol}/away", {}) == (409, "symbol")


def test_a_venue_without_complex_orders_says_so(stocks):
    assert stocks.refusal("POST", "/strategies", SPREAD) == (409, None)


@pytest.mark.parametrize("price", ["0.00", "-0.02"])
def test_a_net_price_may_be_zero_or_negative(spread, price):
    driver, _, symbol = spread
    report = driver.order(symbol, "buy", 2, price, OpenClose="C")
    assert pick(report, "limit", "working", "displayed") == (price,) * 3
    book = driver.book(symbol)
    assert (book["bids"]["displayed"], book["offers"]["displayed"]) == (price, None)
    assert driver.call("DELETE", f"/orders/{report['order_id']}")["status"] == "cancelled"


@pytest.mark.parametrize("price", ["0.10", "0.00"], ids=["legged", "crossed"])
def test_each_leg_is_a_trade_and_busting_the_package_busts_each(spread, price):
    driver, firm, symbol = spread
    if price == "0.00":
        driver.order(symbol, "sell", 2, price)
    order_id = buy(firm, symbol, price)["OrderID"]
    package, *legs = (firm.read() for _ in range(3))
    report = driver.call("GET", f"/orders/{order_id}")
    assert (report["status"], report["filled"], report["fills"][0]["price"]) == ("filled", 2, price)
    assert [leg["execution_id"] for leg in report["fills"][0]["legs"]] == [str(leg["ExecID"]) for leg in legs]
    trades = driver.call("GET", f"/trades?symbol={symbol}")
    assert [(trade["symbol"], [party["side"] for party in trade["parties"]]) for trade in trades] == [
        (CALL, ["sell", "buy"]),
        (HIGHER_CALL, ["buy", "sell"]),
    ]

    path = f"/trades/{package['ExecID']}"
    assert driver.refusal("POST", f"{path}/correct", {"price": "1.00"}) == (409, "execution_id")
    assert [trade["status"] for trade in driver.call("POST", f"{path}/bust")] == ["busted", "busted"]
    driver.fault("drop")
    assert [pick(each, "ExecRefID", "Symbol", "Side", "OpenClose", "LastPx") for each in firm.read_to_end()] == [
        (legs[0]["ExecID"], CALL, "1", "O", legs[0]["LastPx"]),
        (legs[1]["ExecID"], HIGHER_CALL, "2", "C", legs[1]["LastPx"]),
    ]


def test_a_lasting_complex_order_is_restated_at_the_end_of_the_day(spread):
    driver, firm, symbol = spread
    buy(firm, symbol, "-0.02", TimeInForce="1")
    driver.call("POST", "/end-of-day")
    assert pick(firm.read(), "Symbol", "Price", "SubLiquidityIndicator") == (symbol, Decimal("-0.02"), "D")


def test_a_floor_order_names_its_workstation_and_its_crowd_trade_can_be_busted(spread):
    driver, firm, _ = spread
    order_id = firm.order("floor", price="1.05", FloorRoutingInst="D", FloorDestination="W1")["OrderID"]
    assert pick(driver.call("GET", f"/orders/{order_id}"), "workstation", "working", "displayed") == ("W1", None, None)
    driver.call("POST", f"/par/W1/orders/{order_id}/crowd", {"price": "1.05"})
    (trade,) = driver.call("GET", "/trades")
    assert driver.call("POST", f"/trades/{trade['execution_id']}/bust")[0]["told"] == ["FRMA:0001"]
