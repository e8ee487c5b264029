import pytest

from tests.control.driver import MANUAL, Driver, brief

NOTHING = {"counts": [], "trips": [], "lockouts": [], "disabled": {}}


@pytest.mark.parametrize(
    ("scope", "level", "code"), [({"root": "XYZ"}, "root", "s"), ({}, "efid", "f"), ({"group": True}, "group", "+")]
)
def test_a_staged_trip_cancels_and_rejects_until_the_desk_resets_it(driver, scope, level, code):
    firm = driver.log_in()
    firm.order("rests")
    (trip,) = driver.call("POST", "/risk/trip", {"efid": "FRMA"} | scope)["trips"]
    assert (trip["level"], firm.read()["CancelReason"], firm.order("new")["OrderRejectReason"]) == (level, code, code)
    assert "risk limit" in str(driver.call("GET", "/why?client_id=rests"))
    assert driver.call("POST", "/risk/reset", {"efid": "FRMA"}) == NOTHING
    assert brief([firm.order("new")]) == [("Order Acknowledgment", "new")]


def test_counts_and_disabled_efids_are_shown_and_reset():
    port = {"duplicate_order_count": 2, "duplicate_order_action": "disable"}
    with Driver(first_port=port, clock=MANUAL, risk=[{"efid": "FRMA", "root": "XYZ", "contracts": 99}]) as driver:
        firm = driver.log_in()
        firm.order("o1"), firm.order("o2")
        driver.log_in("FRMB").order("hits", "2", 4)
        risk = driver.call("GET", "/risk")
        (count,) = risk["counts"]
        assert [count[key] for key in ("contracts", "notional", "percent_of_quote")] == [4, "400.00", 40]
        assert risk["disabled"] == {"FRMA:0001": ["FRMA"]}
        risk = driver.call("POST", "/risk/reset", {"efid": "FRMA"})
        assert (risk["counts"][0]["contracts"], risk["disabled"]) == (0, {})


def test_a_unit_fails_over(driver):
    firm = driver.log_in()
    firm.order("rests")
    assert driver.call("POST", "/units/1/failover") == {"ended": 1}
    assert brief([firm.read()]) == [("Order Cancelled", "rests")]


def test_what_names_nothing_is_refused(driver):
    assert driver.refusal("POST", "/risk/trip", {"efid": "FRMA", "root": "NONE"}) == (404, "root")
    assert driver.refusal("POST", "/risk/trip", {"efid": "FRMA", "root": "XYZ", "group": True}) == (422, "root")
    assert driver.refusal("POST", "/risk/reset", {"efid": "TOOLONG"}) == (422, "efid")
    assert driver.refusal("POST", "/units/99/failover") == (404, "unit")
    assert driver.call("GET", "/risk") == NOTHING


def test_an_amount_in_dollars_survives_another_change_of_its_port(driver):
    driver.call("PATCH", "/ports/FRMA", {"max_order_value": "1500.50"})
    assert driver.call("PATCH", "/ports/FRMA", {"rate_limit": 5})["attributes"]["max_order_value"] == "1500.50"
