from decimal import Decimal

import pytest

from slidegate.client import LoginRefused
from slidegate.control.counterparty import COUNTERPARTY_PORT
from slidegate.core.venues import VENUES
from slidegate.inputs.errors import InputError
from tests.control.driver import SERIES, START_NS, Driver, pick


@pytest.mark.parametrize("venue", VENUES)
def test_the_counterparty_trades_with_the_firm_and_cancels_the_rest(venue):
    with Driver(venue) as driver:
        firm = driver.log_in()
        firm.order("mine", quantity=4, price="1.01")
        report = driver.order(driver.symbol, "sell", 10, "1.00")
        fill = firm.read()
        assert pick(fill, "LastShares", "LastPx") == (4, Decimal("1.01"))
        assert pick(report, "status", "leaves", "filled") == ("open", 6, 4)
        assert report["fills"] == [
            {"execution_id": str(fill["ExecID"]), "quantity": 4, "price": "1.01", "liquidity": "removed", "legs": []}
        ]
        cancelled = driver.call("DELETE", f"/orders/{report['order_id']}")
        assert pick(cancelled, "status", "leaves", "filled") == ("cancelled", 0, 4)
        assert driver.refusal("DELETE", f"/orders/{report['order_id']}") == (409, "order_id")


def test_without_a_price_it_is_a_market_order(driver):
    driver.quote(SERIES, "0.99", "1.02")
    driver.order(SERIES, "sell", 5, "1.01")
    assert pick(driver.order(SERIES, "buy", 5), "status", "limit") == ("filled", None)


def test_further_fields_reach_the_book(driver):
    assert driver.order(SERIES, "buy", 5, "1.00", TimeInForce="3")["status"] == "cancelled"
    lasting = driver.order(SERIES, "buy", 5, "1.00", TimeInForce="6", ExpireTime=str(START_NS + 10**9))
    assert lasting["status"] == "open"


def test_the_gateway_checks_the_counterparty_like_anyone(driver):
    report = driver.order(SERIES, "buy", 5, "1.00", OpenClose="X")
    firm_reject = driver.log_in().order("same", OpenClose="X")
    assert pick(report, "order_id", "status") == (None, "rejected")
    assert report["reject"] == {"reason": firm_reject["OrderRejectReason"], "text": firm_reject["Text"]}


def test_a_generated_id_passes_over_one_that_was_chosen(driver):
    driver.order(SERIES, "buy", 1, "1.00", ClOrdID="house-1")
    assert pick(driver.order(SERIES, "buy", 1, "1.00"), "client_id", "status") == ("house-2", "open")
    assert driver.order(SERIES, "buy", 1, "1.00", ClOrdID="house-1")["reject"]["reason"] == "D"


def test_a_firms_order_is_listed_but_not_cancelled(driver):
    order_id = str(driver.log_in().order("mine")["OrderID"])
    driver.order("000002", "buy", 1, "1.00")
    assert [each["port"] for each in driver.call("GET", "/orders")] == ["FRMA:0001", "HOUS:0000"]
    for query in ("port=FRMA", f"symbol={SERIES}", "limit=1"):
        assert [each["order_id"] for each in driver.call("GET", f"/orders?{query}")] == [order_id]
    assert driver.refusal("DELETE", f"/orders/{order_id}") == (409, "order_id")


@pytest.mark.parametrize("used", [False, True])
async def test_nobody_logs_in_to_the_counterparty_port_even_with_its_password(driver, used):
    if used:
        driver.order(SERIES, "buy", 1, "1.00")
    with pytest.raises(LoginRefused, match="disabled"):
        await driver.client(username="HOUS", session_sub_id="0000", password=COUNTERPARTY_PORT.password).__aenter__()
    assert [port["name"] for port in driver.call("GET", "/ports")] == ["FRMA:0001", "FRMB:0001"]


def test_a_config_may_not_take_the_counterparty_ports_name():
    with pytest.raises(InputError, match="HOUS:0000 is the control API's own"):
        Driver(first_port={"username": "HOUS", "session_sub_id": "0000"}).__enter__()


def test_why_follows_an_order_through_a_slide_a_modify_and_a_trade(driver):
    firm = driver.log_in()
    driver.quote(SERIES, "0.98", "1.01")
    order_id = firm.order("first", price="1.02")["OrderID"]
    firm.send("Modify Order", ClOrdID="second", OrigClOrdID="first", OrderQty=5, Price="1.02")
    driver.order(SERIES, "sell", 5, "1.01")
    story = driver.why("first")
    assert story[0] == "Slid: limit 1.02 crosses the 1.01 offer; works at 1.01, shown at 1.00 (NBBO 0.98 x 1.01)"
    assert [sentence.split()[0] for sentence in story] == ["Slid:", "Modified.", "Traded"]
    assert driver.why("second", "FRMA") == story
    report = driver.call("GET", f"/orders/{order_id}")
    assert pick(report, "client_id", "status") == ("second", "filled")
    assert [step["text"] for step in report["history"]] == story
    assert pick(report["history"][0], "rule", "time_ns") == ("slid", str(START_NS))


def test_why_tells_of_a_reject_that_never_reached_a_book(driver):
    driver.log_in().order("lost", Symbol="NOPE")
    assert driver.why("lost") == ["New Order rejected (Y): Unknown symbol NOPE"]
    assert driver.refusal("GET", "/why?client_id=lost&port=FRMB") == (404, "client_id")


def test_a_later_use_of_its_clordid_is_no_part_of_an_orders_history(driver):
    firm = driver.log_in()
    order_id = firm.order("again", TimeInForce="3")["OrderID"]
    firm.read()
    assert firm.order("again", quantity=0).name == "Order Rejected"
    assert [step["rule"] for step in driver.call("GET", f"/orders/{order_id}")["history"]][-1] == "no-liquidity"
