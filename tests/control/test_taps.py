from tests.control.driver import SERIES


def test_the_apis_orders_and_quotes_pass_the_taps_as_ordinary_connections(driver):
    driver.quote(SERIES, "0.98", "1.01")
    driver.order(SERIES, "buy", 1, "1.00")
    driver.call("POST", "/reset")
    assert [" ".join(line.partition("(")[0].split()) for line in driver.conversation().splitlines()] == [
        "away - connected",
        "away > Away Quote",
        "HOUS:0000 - connected",
        "HOUS:0000 > Login Request",
        "HOUS:0000 < Login Response",
        "HOUS:0000 < Replay Complete",
        "HOUS:0000 > New Order",
        "HOUS:0000 < Order Acknowledgment",
        "HOUS:0000 - closed by the client",
        "away - closed by the client",
    ]
