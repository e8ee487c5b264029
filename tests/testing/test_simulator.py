import asyncio
import socket
import threading
from decimal import Decimal

import pytest

from slidegate.client import PitchClient, TimedOut
from slidegate.inputs.errors import InputError
from slidegate.testing import ControlError, Simulator
from tests.control.driver import SERIES, Driver
from tests.feeds.pitch.live import udp_socket


@pytest.fixture
def driver():
    with Driver() as running:
        yield running


def test_each_message_is_returned_once_and_oldest_first(driver):
    first, second = driver.log_in("FRMA"), driver.log_in("FRMB")
    first.order("a1")
    second.order("b1")
    first.order("a2", price="0.90")
    assert driver.wait_for("Order Acknowledgment", Price="0.9")["ClOrdID"] == "a2"
    assert driver.wait_for("Order Acknowledgment", port="FRMB")["ClOrdID"] == "b1"
    assert driver.wait_for("Order Acknowledgment")["ClOrdID"] == "a1"
    with pytest.raises(TimedOut, match=r"(?s)waited 0 s for Order Acknowledgment.*ClOrdID='a2'"):
        driver.wait_for("Order Acknowledgment", timeout_s=0)


def test_the_counterpartys_messages_are_not_the_firms(driver):
    driver.order(SERIES, "buy", 1, Decimal("1.00"))
    with pytest.raises(TimedOut):
        driver.wait_for("Order Acknowledgment", timeout_s=0)


def test_a_blocked_wait_wakes_for_a_later_message(driver):
    firm = driver.log_in()
    driver.fault("delay-replies", delay_ms=20)
    sender = threading.Thread(target=lambda: [firm.order(name) for name in ("one", "two")])
    sender.start()
    assert driver.wait_for("New Order", ClOrdID="two", timeout_s=30)["OrderQty"] == 10
    sender.join()


async def test_an_async_wait_leaves_the_loop_to_the_gateway(driver):
    async with driver.client() as firm:
        waiting = asyncio.create_task(driver.until("Order Acknowledgment", timeout_s=30))
        await asyncio.sleep(0)
        client_id = await firm.new_order(SERIES, "buy", 1, "1.00")
        assert (await waiting)["ClOrdID"] == client_id
        with pytest.raises(TimedOut, match="Order Execution"):
            await driver.until("Order Execution", timeout_s=0)


def test_mistakes_are_named(driver):
    with pytest.raises(ValueError, match='did you mean "Order Acknowledgment"'):
        driver.wait_for("Order Acknowledgement")
    with pytest.raises(ValueError, match="FRMA:0001, FRMB:0001"):
        driver.login("FRMC")
    with pytest.raises(ControlError, match="bid: must be a decimal string"):
        driver.quote(SERIES, 1.0, "1.05")
    with pytest.raises(InputError, match="the config says bzx-equities"):
        Simulator("c1-options", {"venue": "bzx-equities"})


def test_a_port_with_a_listener_of_its_own_gets_a_free_one():
    with Driver(first_port={"listen": 1}) as driver:
        assert driver.login().port not in (1, driver.login("FRMB").port)
        assert driver.log_in().order("one").name == "Order Acknowledgment"


def test_the_gap_and_spin_servers_of_both_feeds_get_free_ports():
    with socket.create_server(("127.0.0.1", 0)) as taken, udp_socket() as simple, udp_socket() as other:
        port = taken.getsockname()[1]
        fixed = {"gap_listen": port, "unit": [{"unit": 1, "spin_listen": port}]}
        feeds = [{"destination": f"127.0.0.1:{own.getsockname()[1]}", **fixed} for own in (simple, other)]
        with Simulator("c1-options", {"pitch": {**feeds[0], "complex": feeds[1]}}) as simulator:
            listeners = {simulator.addresses[name] for name in ("gap", "spin:1", "complex-gap", "complex-spin:1")}
    assert len(listeners - {f"127.0.0.1:{port}"}) == 4


async def test_pitch_needs_no_port_and_each_exchange_has_its_own():
    config = {"pitch": {"complex": {}}}
    with Simulator("c1-options", config) as first, Simulator("c1-options", config) as second:
        lines = {each.addresses[name] for each in (first, second) for name in ("pitch", "complex-pitch")}
        assert len(lines - {"127.0.0.1:30001", "127.0.0.1:30002"}) == 4
        async with PitchClient(first.addresses, session_sub_id="0001", username="FRMA", password="secret") as feed:
            second.order(SERIES, "buy", 1, "1.05")
            first.order(SERIES, "buy", 1, "1.00")
            await feed.catch_up()
            assert [bid.price for bid in feed.book(SERIES).bids] == [Decimal("1.00")]


def test_the_conversation_masks_a_broken_login_and_escapes_client_text(driver):
    login = driver.login()
    with socket.create_connection((login.host, login.port)) as connection:
        connection.sendall(b"\xba\xba\x1a\x00\x37" + bytes(5) + b"0001FRMAsecret\0\0\0\0")
        assert connection.recv(1)
    driver.log_in().order("\x1b[2J\n")
    report = driver.conversation() + driver.explanations()
    assert "28 bytes that are no message" in report
    assert report.count(r"\x1b[2J\n") == 3
    assert not [text for text in ("secret", b"secret".hex(), "\x1b") if text in report]


def test_stopping_leaves_no_thread_and_cuts_off_a_client_that_stayed():
    before = set(threading.enumerate())
    with Simulator() as simulator:
        login = simulator.login()
        connection = socket.create_connection((login.host, login.port), 30)
        simulator.call("GET", "/health")
    with connection:
        assert connection.recv(1) == b""
    assert set(threading.enumerate()) <= before
