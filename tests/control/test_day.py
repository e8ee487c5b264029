import pytest

from tests.control.driver import MANUAL, SERIES, START_NS, STOCK, Driver, brief, pick

SECOND = 10**9
GTC = {"TimeInForce": "1"}


def until(seconds):
    return {"TimeInForce": "6", "ExpireTime": START_NS + seconds * SECOND}


def test_advancing_expires_each_order_at_its_own_time(driver):
    firm = driver.log_in()
    firm.order("late", **until(20))
    firm.order("early", Symbol="000101", **until(10))
    firm.order("stays", **until(61))
    clock = driver.call("POST", "/clock/advance", {"seconds": 60.5})
    assert pick(clock, "time", "time_ns") == ("2026-01-05T14:31:00.500000000Z", str(START_NS + 60_500_000_000))
    assert [pick(firm.read(), "ClOrdID", "CancelReason", "TransactionTime") for _ in range(2)] == [
        ("early", "X", START_NS + 10 * SECOND),
        ("late", "X", START_NS + 20 * SECOND),
    ]
    assert [each["client_id"] for each in driver.call("GET", "/orders")] == ["stays"]


def test_a_market_order_that_steps_for_ever_does_not_hold_up_the_clock(driver, monkeypatch):
    monkeypatch.setattr("slidegate.control.routes.day.MAX_STOPS", 5)
    driver.order(SERIES, "sell", 1, "1.00")
    firm = driver.log_in()
    firm.order("steps", price="0", OrdType="1", TimeInForce="1")
    assert driver.call("POST", "/clock/advance", {"seconds": 10**8})["time_ns"] == str(START_NS + 10**8 * SECOND)
    assert {"drill-posted", "drilled"} <= {step["rule"] for step in driver.call("GET", "/why?client_id=steps")}
    times = [reply["TransactionTime"] for reply in (firm.read() for _ in range(9)) if reply.name == "Order Restated"]
    assert sorted({(each - START_NS) // SECOND for each in times} - {0}) == [1, 2, 3, 4, 5, 10**8]


def test_the_clock_goes_to_a_time_but_never_back(driver):
    clock = driver.call("POST", "/clock/advance", {"to": "2026-01-05T16:00:00-05:00"})
    assert clock["time"] == "2026-01-05T21:00:00.000000000Z"
    assert driver.refusal("POST", "/clock/advance", {"to": "2026-01-05T15:00:00Z"}) == (422, "to")


def test_a_real_clock_is_not_advanced():
    with Driver() as driver:
        assert driver.refusal("POST", "/clock/advance", {"seconds": 1}) == (409, None)


def a_morning(driver):
    driver.call("PATCH", "/ports/FRMA", {"send_trade_breaks": True})
    firm = driver.log_in()
    driver.quote(SERIES, "0.98", "1.01")
    firm.order("slid", price="1.02", **until(5))
    driver.advance("0.000000001")
    report = driver.order(SERIES, "sell", 4, "1.01")
    driver.quote(SERIES, "0.98", "1.05")
    driver.call("POST", f"/trades/{report['fills'][0]['execution_id']}/bust")
    driver.advance(9)
    driver.call("POST", "/end-of-day")
    assert [message.name for message in firm.read_to_end()] == [
        *("Order Execution", "Order Restated", "Trade Cancel or Correct", "Order Cancelled", "Logout"),
    ]
    return firm.heard, report, driver.call("GET", "/why")


def test_the_same_inputs_give_the_same_bytes_on_a_new_exchange_and_after_a_reset(driver):
    first = a_morning(driver)
    driver.call("POST", "/reset")
    assert a_morning(driver) == first
    with Driver(clock=MANUAL) as other:
        assert a_morning(other) == first


def test_a_reset_logs_out_and_forgets_everything(driver):
    paths = ("/instruments", "/ports", "/orders", "/trades", "/why", "/clock", f"/books/{SERIES}")
    fresh = [driver.call("GET", path) for path in paths]
    firm = driver.log_in()
    firm.order("one")
    driver.order(SERIES, "sell", 20, "1.00")
    driver.quote(SERIES, "0.50", "2.00")
    driver.advance(1)
    driver.fault("delay-replies", delay_ms=600_000)
    driver.call("PATCH", "/ports/FRMA", {"rate_limit": 1})
    driver.call(
        "POST", "/instruments", {"class": [{"root": "N", "series": [{"symbol": "N", "osi": "N300118C00001000"}]}]}
    )
    driver.call("PUT", "/status/XYZ", {"status": "halted"})
    driver.call("POST", "/reset")
    assert firm.read_to_end()[-1]["LogoutReason"] == "A"
    assert [driver.call("GET", path) for path in paths] == fresh


def test_the_day_ends_with_expiries_and_a_logout_that_spares_lasting_orders(driver):
    firm = driver.log_in()
    firm.order("day")
    firm.order("lasts", **GTC)
    driver.call("POST", "/end-of-day")
    cancelled, logout = firm.read_to_end()
    assert (*pick(cancelled, "ClOrdID", "CancelReason"), logout["LogoutReason"]) == ("day", "X", "E")
    assert [each["client_id"] for each in driver.call("GET", "/orders")] == ["lasts"]
    assert driver.log_in(last_seen={1: 3}).replayed == []


def test_equities_keep_nothing_overnight_and_sessions_may_stay(stocks):
    firm = stocks.log_in()
    firm.order("lasts", **GTC)
    stocks.order(STOCK, "sell", 1, "2.00")
    stocks.call("POST", "/end-of-day", {"log_out": False})
    assert stocks.call("GET", "/orders") == []
    assert brief([firm.read(), firm.order("next")]) == [("Order Cancelled", "lasts"), ("Order Acknowledgment", "next")]


@pytest.mark.parametrize(
    "named", [{}, {"Symbol": "XYZ", "MaturityDate": 20300118, "StrikePrice": "50", "PutOrCall": "1"}]
)
def test_done_for_day_restates_what_stays_as_it_was_acknowledged(named):
    returns = "BaseLiquidityIndicator SubLiquidityIndicator Symbol StrikePrice Price LeavesQty WorkingPrice Side"
    with Driver(first_port={"done_for_day_restatements": True}, clock=MANUAL) as driver:
        firm = driver.log_in(Order_Acknowledgment=returns)
        ack = firm.order("lasts", **GTC, **named)
        driver.order(SERIES, "sell", 3, "1.00")
        driver.call("POST", "/end-of-day")
        _, restated, _ = firm.read_to_end()
        assert (restated.name, restated.sequence) == ("Order Acknowledgment", 3)
        assert restated.fields == {**ack.fields, "SubLiquidityIndicator": "D", "LeavesQty": 7}
        assert driver.connect(Order_Acknowledgment="Symbol").read()["LoginResponseStatus"] == "F"
