import pytest

from tests.control.driver import MANUAL, SERIES, Driver
from tests.feeds.pitch.live import udp_socket


@pytest.fixture
def driver():
    with udp_socket() as own:
        pitch = {"destination": f"127.0.0.1:{own.getsockname()[1]}", "gap_listen": 0, "spin_listen": 0}
        with Driver(clock=MANUAL, pitch=pitch) as running:
            yield running


def test_faults_strike_until_they_are_cleared_or_the_exchange_is_reset(driver):
    before = driver.call("PUT", "/pitch/faults", {"loss": 1, "seed": 7})
    driver.order(SERIES, "buy", 5, "1.00")
    after = driver.call("GET", "/pitch")
    assert (after["lost"], after["faults"]["seed"]) == (1, 7)
    assert after["units"][0] == {**before["units"][0], "sequence": before["units"][0]["sequence"] + 1, "orders": 1}
    assert driver.call("DELETE", "/pitch/faults")["faults"]["loss"] == 0
    driver.call("PUT", "/pitch/faults", {"refuse_gaps": "U"})
    driver.call("POST", "/reset")
    assert driver.call("GET", "/pitch")["faults"]["refuse_gaps"] is None


def test_a_bad_fault_is_refused_by_field(driver):
    bodies = [{"loss": 5}, {"los": 0.1}, {"refuse_gaps": "A"}, {"lines": ["pitch-b"]}]
    assert [driver.refusal("PUT", "/pitch/faults", body) for body in bodies] == [
        (422, "loss"),
        (422, "los"),
        (422, "refuse_gaps"),
        (409, "lines"),
    ]


def test_without_a_feed_the_routes_say_so():
    with Driver(clock=MANUAL) as driver:
        assert driver.refusal("GET", "/pitch") == (409, None)
