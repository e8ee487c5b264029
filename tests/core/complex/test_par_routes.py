import pytest

from slidegate.testing import ControlError
from tests.control.driver import MANUAL, Driver
from tests.core.complex.wire import CALL, FLOOR, PUT, leg


@pytest.fixture
def driver():
    with Driver("c1-options", clock=MANUAL) as running:
        running.firm = running.log_in()
        running.path = f"/par/W001/orders/{running.firm.order('x', price='1.05', **FLOOR)['OrderID']}"
        yield running


def customer(driver, side, quantity, price, symbol=CALL):
    order = {"symbol": symbol, "side": side, "quantity": quantity, "price": price, "fields": {"Capacity": "C"}}
    driver.call("POST", "/orders", order)


def test_a_preview_tells_what_the_press_then_does(driver):
    customer(driver, "sell", 4, "1.01")
    preview = driver.call("POST", f"{driver.path}/tb/preview")
    assert not driver.call("GET", "/par/W001")["orders"][0]["represented"]
    pressed = driver.call("POST", f"{driver.path}/tb", {})
    assert (pressed["traded"], pressed["leaves"], pressed["fills"][0]["price"]) == (4, 6, "1.01")
    assert preview == pressed | {"preview": True, "fills": [pressed["fills"][0] | {"execution_id": None}]}
    assert driver.firm.read()["RestatementReason"] == "F"
    assert str(driver.firm.read()["ExecID"]) == pressed["fills"][0]["execution_id"]
    assert driver.call("POST", f"{driver.path}/sweep")["fills"] == []
    assert driver.call("POST", f"{driver.path}/crowd", {"price": "1.02"})["leaves"] == 0
    assert driver.call("GET", "/par") == []


def test_a_complex_order_is_listed_with_its_functions_and_filled_with_its_legs(driver):
    symbol = driver.firm.send("New Complex Instrument", ClOrdID="i", Legs=[leg(CALL, 1), leg(PUT, -2)])["Symbol"]
    order = {"ClOrdID": "y", "Side": "1", "OrderQty": 5, "Price": "0", "Symbol": symbol, "Capacity": "F"}
    floor = FLOOR | {"FloorDestination": "W/2"}
    ack = driver.firm.send("New Complex Order", **order, **floor, Legs=[{"LegPositionEffect": "O"}] * 2)
    path = f"/par/W%2F2/orders/{ack['OrderID']}"
    assert [each["name"] for each in driver.call("GET", "/par")] == ["W/2", "W001"]
    (listed,) = driver.call("GET", "/par/W%2F2")["orders"]
    assert (listed["limit"], listed["legs"][1]) == ("0.00", {"symbol": PUT, "side": "sell", "ratio": 2})
    assert [name for name, each in listed["functions"].items() if not each["enabled"]] == ["tb", "sweep"]
    with pytest.raises(ControlError, match=listed["functions"]["tb"]["reason"]) as refused:
        driver.call("POST", f"{path}/tb")
    assert refused.value.status == 409
    customer(driver, "sell", 4, "1.50")
    customer(driver, "buy", 4, "1.00", PUT)
    (fill,) = driver.call("POST", f"{path}/tb", {"price": "-0.50"})["fills"]
    assert [(each.get("side"), each["quantity"], each["price"]) for each in (fill, *fill["legs"])] == [
        (None, 2, "-0.50"),
        ("buy", 2, "1.50"),
        ("sell", 4, "1.00"),
    ]


def test_a_bad_press_names_its_fault_and_changes_nothing(driver):
    booked = driver.firm.order("booked")["OrderID"]
    before = driver.call("GET", "/par")
    for path, body, refusal in [
        (f"{driver.path}/tx", None, (404, "function")),
        (f"{driver.path.replace('W001', 'W002')}/tb", None, (404, "order_id")),
        (f"{driver.path.replace('W001', 'TOOLONG')}/tb", None, (404, "workstation")),
        (f"/par/W001/orders/{booked}/tb", None, (404, "order_id")),
        ("/par/W001/orders/1/tb/preview", None, (404, "order_id")),
        ("/par/W001/orders/x/tb", None, (422, "order_id")),
        (f"{driver.path}/tb", {"quantity": 0}, (422, "quantity")),
        (f"{driver.path}/tb", {"size": 1}, (422, "size")),
        (f"{driver.path}/represent", {"quantity": 1}, (422, "quantity")),
        *[(f"{driver.path}/crowd", {"price": price}, (422, "price")) for price in (1.05, "1.005", "0", "-1", "x")],
        (f"{driver.path}/ta", {"quantity": 11}, (409, None)),
        (f"{driver.path}/crowd", None, (409, None)),
        (f"{driver.path}/crowd/preview", {"price": "1.06"}, (409, None)),
    ]:
        assert driver.refusal("POST", path, body) == refusal, (path, body)
    assert driver.call("GET", "/par") == before


def test_listed_workstations_are_the_only_ones():
    with Driver("c1-options", workstations=["W007"]) as driver:
        assert driver.call("GET", "/par") == [{"name": "W007", "orders": []}]
        assert driver.refusal("GET", "/par/W001") == (404, "workstation")


def test_a_venue_without_a_floor_says_so():
    with Driver("c2-options") as driver:
        for method, path in (("GET", "/par"), ("GET", "/par/W001"), ("POST", "/par/W001/orders/1/tb")):
            with pytest.raises(ControlError, match="c2-options has no floor"):
                driver.call(method, path)
