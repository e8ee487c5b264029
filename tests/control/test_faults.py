"""Each fault over real sockets. Those that need time to pass are in test_slow_faults.py."""

import pytest

from tests.control.driver import SERIES, brief, pick

ACK, CANCELLED = "Order Acknowledgment", "Order Cancelled"


def three_orders(firm):
    firm.write(*(firm.frame(f"o{number}", sequence=number) for number in (1, 2, 3)))


def test_a_drop_before_the_second_request_leaves_it_unprocessed(driver):
    driver.fault("drop", on_message=2)
    firm = driver.log_in()
    three_orders(firm)
    assert brief(firm.read_to_end()) == [(ACK, "o1")]
    again = driver.log_in(last_seen={1: 1})
    assert again.response["LastReceivedSequenceNumber"] == 1
    assert brief(again.replayed) == [(CANCELLED, "o1")]
    assert again.order("o2", sequence=2).name == ACK


def test_a_drop_after_the_second_request_leaves_its_answer_to_the_replay(driver):
    driver.fault("drop-after", on_message=2)
    firm = driver.log_in()
    three_orders(firm)
    assert brief(firm.read_to_end()) == [(ACK, "o1")]
    again = driver.log_in(last_seen={1: 1})
    assert again.response["LastReceivedSequenceNumber"] == 2
    assert brief(again.replayed) == [(ACK, "o2"), (CANCELLED, "o1"), (CANCELLED, "o2")]


def test_a_trade_that_the_dropped_firm_never_heard_of_still_reaches_the_other_side(driver):
    firm, other = driver.log_in(), driver.log_in("FRMB")
    other.order("offer", "2")
    driver.fault("drop-after")
    assert firm.order("takes") is None
    assert brief([other.read()]) == [("Order Execution", "offer")]
    assert brief(driver.log_in(last_seen={}).replayed) == [(ACK, "takes"), ("Order Execution", "takes")]


def test_an_administrative_logout_tells_how_far_it_had_read(driver):
    firm = driver.log_in()
    driver.fault("logout", on_message=3, text="Trade context")
    three_orders(firm)
    *acks, logout = firm.read_to_end()
    assert brief(acks) == [(ACK, "o1"), (ACK, "o2")]
    assert pick(logout, "LogoutReason", "LogoutReasonText", "LastReceivedSequenceNumber") == ("A", "Trade context", 2)


@pytest.mark.parametrize(("kind", "last_words"), [("drop", []), ("logout", ["Logout"])])
def test_a_session_ends_at_once_but_only_if_there_is_one(driver, kind, last_words):
    firm = driver.log_in()
    driver.fault(kind)
    assert driver.call("GET", "/ports/FRMA")["state"] == "offline"
    assert [message.name for message in firm.read_to_end()] == last_words
    assert driver.refusal("POST", "/ports/FRMA/faults", {"kind": kind}) == (409, "port")


def test_only_the_chosen_order_of_the_chosen_port_is_rejected(driver):
    firm = driver.log_in()
    driver.fault("reject-order", on_message=2, reason="K", text="Slow down")
    assert driver.log_in("FRMB").order("theirs").name == ACK
    assert firm.order("o1").name == ACK
    assert firm.send("Cancel Order", OrigClOrdID="o1", SendTime=1).name == CANCELLED
    assert pick(firm.order("o2"), "OrderRejectReason", "Text") == ("K", "Slow down")
    assert firm.order("o3").name == ACK
    assert driver.why("o2") == ["New Order rejected (K): Slow down"]
    assert driver.call("GET", "/ports/FRMA")["faults"] == []


def test_a_disabled_login_spares_the_session_that_is_there(driver):
    firm = driver.log_in()
    driver.fault("disable-login")
    assert firm.order("one").name == ACK
    driver.fault("drop")
    assert driver.connect().read()["LoginResponseStatus"] == "D"
    driver.clear_faults()
    assert driver.log_in().response["LoginResponseStatus"] == "A"


def test_a_waiting_fault_counts_down_and_heartbeats_do_not_count(driver):
    firm = driver.log_in()
    driver.fault("drop", on_message=3)
    firm.write(firm.dialect.encode("Client Heartbeat"))
    firm.order("one")
    assert pick(driver.call("GET", "/ports/FRMA")["faults"][0], "kind", "on_message") == ("drop", 2)


def test_delayed_replies_come_when_the_fault_is_cleared(driver):
    firm = driver.log_in()
    driver.fault("delay-replies", on_message=2, delay_ms=600_000)
    three_orders(firm)
    assert brief([firm.read()]) == [(ACK, "o1")]
    driver.wait_for("New Order", ClOrdID="o3")
    assert len(driver.call("GET", "/orders")) == 3
    driver.clear_faults()
    assert brief([firm.read(), firm.read()]) == [(ACK, "o2"), (ACK, "o3")]


@pytest.mark.parametrize("on_message", [None, 2])
@pytest.mark.parametrize(
    ("kind", "options"),
    [
        ("drop", {}),
        ("drop-after", {}),
        ("logout", {}),
        ("withhold-heartbeats", {}),
        ("delay-replies", {"delay_ms": 5}),
        ("delay-replies", {"delay_ms": 600_000}),
        ("byte-at-a-time", {}),
        ("reject-order", {"reason": "A"}),
        ("disable-login", {}),
    ],
)
def test_what_was_heard_and_what_is_replayed_make_up_the_whole_history(driver, kind, options, on_message):
    driver.call("PATCH", "/ports/FRMA", {"cancel_on_disconnect": "none"})
    firm = driver.log_in()
    heard = [firm.order("o0")]
    driver.fault(kind, on_message=on_message, **options)
    ended_at_once = kind in ("drop", "logout") and on_message is None
    if not ended_at_once:
        three_orders(firm)
        driver.wait_for("New Order", ClOrdID="o1")
    driver.order(SERIES, "sell", 15, "1.00")
    if driver.call("GET", "/ports/FRMA")["state"] != "offline":
        driver.fault("drop")
    heard += [message for message in firm.read_to_end() if message.sequence]
    driver.clear_faults()

    heard += driver.log_in(last_seen={1: heard[-1].sequence}).replayed
    driver.fault("logout")
    assert heard == driver.log_in(last_seen={}).replayed
    assert [message.sequence for message in heard] == list(range(1, len(heard) + 1))
    leaves = {message["ClOrdID"]: message["LeavesQty"] for message in heard}
    on_book = {order["client_id"]: order["leaves"] for order in driver.call("GET", "/orders?port=FRMA")}
    assert on_book == {name: left for name, left in leaves.items() if left}


def test_a_login_and_its_replay_arrive_whole_a_byte_at_a_time(driver):
    driver.log_in(Order_Acknowledgment="", Order_Cancelled="").order("one")
    driver.fault("drop")
    driver.fault("byte-at-a-time")
    assert brief(driver.log_in(last_seen={1: 1}).replayed) == [(CANCELLED, "one")]
