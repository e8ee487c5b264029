from decimal import Decimal

import pytest

from tests.control.driver import SERIES, STOCK, pick

NEW_SERIES = {"symbol": "000009", "osi": "XYZ   300118C00060000"}


def test_a_book_shows_a_slid_order_at_its_limit_working_and_displayed_prices(driver):
    driver.quote(SERIES, "0.98", "1.01", offer_size=7)
    driver.log_in().order("slid", price="1.02")
    book = driver.book(SERIES)
    assert pick(book["bids"]["orders"][0], "port", "client_id", "limit", "working", "displayed") == (
        *("FRMA:0001", "slid", "1.02", "1.01", "1.00"),
    )
    assert pick(book["bids"], "national", "away", "displayed") == ("1.00", "0.98", "1.00")
    assert book["offers"] == {"national": "1.01", "away": "1.01", "away_size": 7, "displayed": None, "orders": []}


def test_a_moved_away_market_unslides_the_order(driver):
    firm = driver.log_in()
    driver.quote(SERIES, "0.98", "1.01")
    firm.order("slid", price="1.01")
    assert driver.quote(SERIES, "0.98", None)["bids"]["displayed"] == "1.01"
    assert pick(firm.read(), "RestatementReason", "DisplayPrice") == ("P", Decimal("1.01"))


def test_a_book_is_in_queue_order_with_hidden_size(stocks):
    stocks.order(STOCK, "buy", 300, "10.00", ClOrdID="dark", DisplayIndicator="I")
    stocks.order(STOCK, "buy", 500, "10.00", ClOrdID="reserve", MaxFloor=100)
    stocks.order(STOCK, "buy", 100, "10.01", ClOrdID="best")
    orders = stocks.book(STOCK)["bids"]["orders"]
    assert [pick(each, "client_id", "shown", "hidden", "displayed") for each in orders] == [
        ("best", 100, 0, "10.01"),
        ("reserve", 100, 400, "10.00"),
        ("dark", 0, 300, None),
    ]
    assert len(stocks.call("GET", f"/books/{STOCK}?depth=1")["bids"]["orders"]) == 1


def test_a_series_may_be_named_by_its_osi_symbol(driver):
    assert driver.book("XYZ   300118P00050000")["symbol"] == "000002"


def test_the_short_sale_restriction_keeps_a_short_sale_above_the_bid(stocks):
    stocks.quote(STOCK, "10.00", "10.05")
    assert stocks.call("PUT", f"/books/{STOCK}/short-sale-restriction", {"active": True})["short_sale_restricted"]
    assert pick(stocks.order(STOCK, "short", 100, "10.00"), "side", "working") == ("short", "10.01")


@pytest.mark.parametrize(("status", "reason"), [("halted", "H"), ("stale-nbbo", "A")])
def test_orders_are_rejected_until_trading_resumes(driver, status, reason):
    assert driver.call("PUT", "/status/XYZ", {"status": status}) == {"root": "XYZ", "status": status}
    assert driver.order(SERIES, "buy", 1, "1.00")["reject"]["reason"] == reason
    assert driver.order("000101", "buy", 1, "1.00")["status"] == "open"
    driver.call("PUT", "/status/XYZ", {"status": "trading"})
    assert driver.order(SERIES, "buy", 1, "1.00")["status"] == "open"


def test_added_classes_and_series_trade_over_boe(driver):
    other = {"root": "NEW", "unit": 2, "series": [{"symbol": "N1", "osi": "NEW300118P00001000"}]}
    added = driver.call("POST", "/instruments", {"class": [{"root": "XYZ", "series": [NEW_SERIES]}, other]})
    assert [pick(each, "symbol", "root", "unit") for each in added] == [("000009", "XYZ", 1), ("N1", "NEW", 2)]
    firm = driver.log_in()
    assert [(ack := firm.order(each, Symbol=each)).name and ack.unit for each in ("000009", "N1")] == [1, 2]
    assert driver.call("GET", "/instruments?root=NEW") == added[1:]


def test_an_added_stock_trades(stocks):
    stocks.call("POST", "/instruments", {"stock": [{"symbol": "NEW#"}]})
    stocks.order("NEW#", "buy", 100, "5.00")
    assert stocks.book("NEW#")["bids"]["displayed"] == "5.00"


@pytest.mark.parametrize(
    ("group", "refusal"),
    [
        ({"series": [NEW_SERIES, {"symbol": SERIES, "osi": "XYZ300118C00070000"}]}, (409, "class[0].series[1].symbol")),
        ({"series": [{"symbol": "9", "osi": "XYZ300118C00050000"}]}, (409, "class[0].series[0].osi")),
        ({"series": [NEW_SERIES, NEW_SERIES]}, (422, "class.series.symbol")),
        ({"series": [{"symbol": "9", "osi": "nonsense"}]}, (422, "class[0].series[0].osi")),
        ({"series": [NEW_SERIES], "ticks": "non-penny"}, (409, "class[0].ticks")),
        ({"series": [NEW_SERIES], "root": "FAR", "unit": 3}, (422, "class[0].unit")),
    ],
)
def test_a_refused_addition_adds_nothing(driver, group, refusal):
    before = driver.call("GET", "/instruments")
    assert driver.refusal("POST", "/instruments", {"class": [{"root": "XYZ", **group}]}) == refusal
    assert driver.call("GET", "/instruments") == before
