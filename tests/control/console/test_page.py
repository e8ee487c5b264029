"""The console in a browser."""

from contextlib import contextmanager

import pytest

from slidegate.net.taps import Tap
from slidegate.testing.background import Background
from slidegate.testing.settings import config_for

ENTER, DOWN, TAB = "\ue007", "\ue015", "\ue004"
SERIES = "000001"


def test_a_newcomer_sees_a_slide_in_two_clicks_and_it_follows_the_offer(page, start):
    page.open(start().addresses["control"])
    page.click("#guide-next", "Quote 1.00")
    page.click("#guide-next", "Buy 10 at 1.07")
    page.draws("limit 1.07", "working 1.05", "displayed 1.04")
    page.shows("#story li", "Slid: limit 1.07 crosses the 1.05 offer")
    page.lists("#rows .price.best", ["1.05", "1.04"])
    page.click("#guide-next", "Raise the offer to 1.06")
    page.draws("limit 1.07", "working 1.06", "displayed 1.05")


def test_quick_nudges_each_move_a_tick_and_a_dark_penny_gets_a_row(page, start):
    exchange = start()
    exchange.quote("000101", "1.00", "1.40")
    exchange.order("000101", "sell", 30, "1.22", MaxFloor=10)
    page.open(exchange.addresses["control"], "000101")
    page.draws("working 1.22", "displayed 1.25")
    page.lists("#rows .off-tick .price", ["1.22"])
    page.lists("#rows [data-price='1.22'] .hidden.offers", ["20"])
    page.run("for (const _ of [1, 2]) arguments[0].click()", page.find("[data-side=bid][data-way=up]"))
    page.lists("#rows [data-price='1.10'] .away.bids", ["100"])
    assert exchange.book("000101")["bids"]["away"] == "1.10"


def test_equities_by_the_forms_with_errors_beside_their_fields(page, start):
    exchange = start("bzx-equities")
    page.open(exchange.addresses["control"])
    page.fill("#away", bid="10.00", offer="ten" + ENTER)
    page.shows("#away [name=offer][aria-invalid] + .error", "'ten' is not a price")
    page.fill("#away", offer="10.05" + ENTER)
    page.shows("#best", "10.05")
    assert page.texts(".error") == []
    page.click("#restriction")
    page.shows("#flags", "short sales restricted")
    page.fill("#order", ExecInst="M", price="10.04", quantity="1.5" + ENTER)
    page.shows("#order [name=quantity] + .error", "must be a whole number")
    page.fill("#order", quantity="1,000" + ENTER)
    page.draws("limit 10.04", "working 10.025")
    page.lists("#rows [data-price='10.025'] .hidden.bids", ["1000"])
    page.click("#cancel")
    page.shows("#story .flag", "cancelled")
    assert exchange.call("GET", "/orders") == []


async def test_what_a_client_sent_stays_text_and_a_reject_is_explained(page, start):
    exchange, markup = start(), "<img src=x id=bad>"
    page.open(exchange.addresses["control"])
    async with exchange.client("FRMA") as firm:
        await firm.new_order(SERIES, "buy", 1, "1.00", ClOrdID="<b>bold</b>")
        await firm.new_order(SERIES, "buy", 1, "1.005", ClOrdID=markup)
        await firm.receive("Order Rejected")
        for place in ("#lines .refused", "#subject", "#story dd"):
            page.click(place, markup)
        page.shows("#story li", "New Order rejected")
        page.shows("#ports .row", "FRMA:0001ordertrading1 open")
        page.click(".tie")
        page.lists("#subject", ["<b>bold</b>"])
        page.shows("#resting .row", "<b>bold</b>")
    assert page.run("return [...document.querySelectorAll('main img, #subject b, #resting b')]") == []
    page.shows("#lines .row", "Password=*")
    assert exchange.login("FRMA").password not in page.browser.page_source
    page.shows("#ports .row", "FRMA:0001orderoffline")


async def test_a_boe_3_port_shows_its_messages_unit_and_failover(page, start):
    exchange = start()
    page.open(exchange.addresses["control"])
    page.shows("#no-ports", f"{exchange.addresses['boe3']} for BOE 3")
    exchange.fault("failover", "UNTA")
    async with exchange.client("UNTA", secondary=True) as firm:
        await firm.new_order(SERIES, "buy", 1, "1.00", ClOrdID="first", short=True)
        page.shows("#ports .row", "UNTA:0008ordertrading1 openBOE 3, unit 1failed over")
        page.click("#lines .row", "New Order (Short)first buy 1 000001 @1.00")
        page.lists("#subject", ["first"])
    page.shows("#ports .row", "CNVA:0006orderoffline0 openBOE 3, convenience")


def test_by_keyboard_at_the_width_of_a_phone(page, start):
    exchange = start()
    for price in ("1.00", "1.01"):
        exchange.order("000004", "buy", 5, price, ClOrdID=f"at-{price}")
    page.size(360, 740, "dark")
    page.open(exchange.addresses["control"])
    page.press("/")
    page.press("xyz put")
    page.lists("#matches b", ["000002", "000004"])
    page.press(DOWN, ENTER)
    page.draws("displayed 1.00", "displayed 1.01")
    for key in (TAB, DOWN, ENTER):
        page.press(key)
    page.lists("#subject", ["at-1.00"])
    assert page.run("return document.documentElement.scrollWidth - document.documentElement.clientWidth") == 0


def test_a_hidden_tab_asks_for_nothing(page, start):
    exchange = start()
    page.open(exchange.addresses["control"])
    hide = """
        Object.defineProperty(document, "hidden", { value: arguments[0], configurable: true });
        document.dispatchEvent(new Event("visibilitychange"));
    """
    page.run(hide, True)
    page.shows("#link", "Paused")
    exchange.quote(SERIES, "1.00", "1.05")
    page.run("return import('./console/page/live.js').then((live) => live.refresh())")
    assert page.texts("#rows tr") == []
    page.run(hide, False)
    page.shows("#best", "1.05")


@contextmanager
def serving(venue, tcp_port=0, **control):
    config = config_for(venue, {"control": control})
    server = Background(
        config.model_copy(update={"listen": config.listen.model_copy(update={"control": tcp_port})}), Tap()
    )
    address = server.start()["control"]
    try:
        yield address, int(address.rpartition(":")[2])
    finally:
        server.stop()


def test_it_says_when_the_server_has_gone_and_takes_up_the_next(page):
    with serving("bzx-options") as (address, tcp_port):
        page.open(address, SERIES)
    page.shows("#gone", "The server has gone")
    with serving("bzx-equities", tcp_port):
        page.lists("#symbol", ["ABC"])
        page.shows("#flags", "000001 is not traded here")
        page.lists("#gone", [])


def test_the_token_is_the_browsers_password_and_a_new_one_is_asked_for(page):
    first, second = "the-first-token-1", "the-second-token-2"
    with serving("bzx-options", token=first) as (address, tcp_port):
        # WebDriver cannot type in the browser's own prompt. This fills the same store, and sends the same header.
        page.open(f"me:{first}@{address}")
        page.click("#guide-next")
        page.shows("#best", "1.05")
        # Without credentials a 401 goes straight to the page, as it does when the prompt is dismissed.
        page.run("const real = fetch; fetch = (url, options) => real(url, { ...options, credentials: 'omit' })")
        page.fill("#token", token=first + ENTER)
        page.shows("#link", "Live")
    with serving("bzx-equities", tcp_port, token=second):
        page.fill("#token", token=second + ENTER)
        page.lists("#symbol", ["ABC"])
        asked = page.run("return performance.getEntriesByType('resource').map((each) => each.name)")
        assert [url for url in asked if second in url] == []


@pytest.fixture
def floor(start):
    exchange = start("c1-options")
    for symbol in (SERIES, "000002"):
        exchange.quote(symbol, "1.00", "1.20")
        exchange.order(symbol, "buy", 10, "1.07")
        exchange.order(symbol, "sell", 20, "1.10")
    return exchange


def test_par_previews_and_warns_before_a_press_without_a_quantity(page, floor):
    floor.order(SERIES, "sell", 50, "1.10", MaxFloor=5, Capacity="C")
    page.open(floor.addresses["control"])
    page.fill("#order", quantity="100", price="1.12", FloorDestination="W001" + ENTER)
    page.lists("#tb-note", ["Would trade 50 at 1.10, leaving 50."])
    page.click("#tb")
    page.shows("#warning-text", "With no quantity, TB acts on all 100")
    assert floor.call("GET", "/trades") == []
    page.press(ENTER)
    page.press("5")
    page.lists("#tb-note", ["Would trade 5 at 1.10, leaving 95."])
    page.click("#tb")
    page.shows("#pressed", "traded 5 at 1.10, leaving 95")
    page.fill("#press", quantity="")
    page.click("#sweep")
    page.click("#confirm", "Sweep for all 95")
    page.shows("#pressed", "traded 65 at 1.10, leaving 30")
    page.fill("#press", quantity="30", price="1.09")
    page.click("#crowd")
    page.shows("#no-par", "No order is on the floor")
    assert sum(trade["quantity"] for trade in floor.call("GET", "/trades")) == 100


def test_par_says_why_a_button_is_disabled_and_net_prices_get_rows(page, floor):
    legs = [{"symbol": SERIES, "side": "buy", "ratio": 1}, {"symbol": "000002", "side": "sell", "ratio": 1}]
    strategy = floor.call("POST", "/strategies", {"legs": legs})["symbol"]
    floor.order(strategy, "buy", 5, "-0.01")
    floor.order(strategy, "sell", 5, "0.00")
    floor.order(strategy, "buy", 10, "0.02", FloorRoutingInst="D", FloorDestination="W001")
    page.open(floor.addresses["control"])
    page.click("#par-orders .row")
    page.draws("displayed -0.01", "displayed 0.00")
    page.lists("#rows tr:has(.away span) .price", ["0.03", "-0.03"])
    page.lists("#functions button:disabled", ["TB", "Sweep"])
    page.shows("#sweep-note", "only for simple orders")
