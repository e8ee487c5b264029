from prometheus_client.parser import text_string_to_metric_families

from tests.control.driver import SERIES, pick


def test_a_port_shows_its_session_and_sequence_numbers(driver):
    assert pick(driver.call("GET", "/ports/FRMA"), "state", "peer") == ("offline", None)
    driver.log_in().order("one", sequence=7)
    port = driver.call("GET", "/ports/FRMA:0001")
    assert pick(port, "state", "last_received", "sequences", "open_orders") == ("trading", 7, {"1": 1}, 1)


def test_a_changed_attribute_holds_for_the_next_order_and_null_restores_it(driver):
    firm = driver.log_in()
    assert firm.order("before").name == "Order Acknowledgment"
    driver.call("PATCH", "/ports/FRMA", {"max_order_size": 5})
    assert firm.order("during")["OrderRejectReason"] == "M"
    driver.call("PATCH", "/ports/FRMA", {"max_order_size": None})
    assert firm.order("after").name == "Order Acknowledgment"


def test_the_attributes_that_are_read_can_be_written_back(driver):
    for limit in ({"dollars": "0.50"}, {"percent": "2.50"}):
        driver.call("PATCH", "/ports/FRMA", {"fat_finger": limit})
        attributes = driver.call("PATCH", "/ports/FRMA", {"rate_limit": 9})["attributes"]
        assert attributes["fat_finger"] == limit
        assert driver.call("PATCH", "/ports/FRMA", attributes)["attributes"] == attributes


def test_a_refused_change_changes_nothing(driver):
    before = driver.call("GET", "/ports/FRMA")
    for key, value in {"default_display_indicator": "?", "type": "purge", "rate_limt": None, "efid": 1}.items():
        assert driver.refusal("PATCH", "/ports/FRMA", {"max_order_size": 5, key: value}) == (422, key)
    assert driver.call("GET", "/ports/FRMA") == before


def test_metrics_count_what_happened(driver):
    firm = driver.log_in()
    firm.order("rests")
    firm.order("bad", quantity=0)
    driver.order(SERIES, "sell", 3, "1.00")
    samples = [
        each for family in text_string_to_metric_families(driver.call("GET", "/metrics")) for each in family.samples
    ]
    ours = {each.name: each.value for each in samples if each.labels.get("port", "FRMA:0001") == "FRMA:0001"}
    assert {name.removeprefix("slidegate_"): value for name, value in ours.items() if "slidegate" in name} == {
        "orders_total": 2,
        "gateway_rejects_total": 1,
        "trades_total": 1,
        "traded_quantity_total": 3,
        "log_lines_dropped_total": 0,
        "instruments": 5,
        "connections": 1,
        "port_logged_in": 1,
        "port_open_orders": 1,
        "port_sequenced_messages_total": 2,
    }
