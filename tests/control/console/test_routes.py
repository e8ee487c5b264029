"""What the page is served, and the bounds on it."""

import re
from http.client import HTTPConnection
from importlib.resources import files

import pytest

from slidegate.control.console import ladder, symbols
from slidegate.core.prices import ALL_PENNY, NON_PENNY, STOCK
from slidegate.testing.simulator import ControlError

FILES = list((files("slidegate.control.console") / "page").iterdir())


def test_every_file_is_served_under_a_strict_policy(start):
    connection = HTTPConnection(start().addresses["control"])
    for path in ["/", *(f"/console/page/{file.name}" for file in FILES)]:
        connection.request("GET", path)
        response = connection.getresponse()
        policy = response.getheader("content-security-policy")
        assert (response.status, bool(response.read())) == (200, True), path
        assert policy.startswith("default-src 'none'")
        assert not re.search(r"unsafe|http|\*", policy)
    connection.close()


def test_no_script_can_turn_text_into_markup():
    sinks = re.compile("innerHTML|outerHTML|insertAdjacentHTML|document.write|DOMParser")
    assert [file.name for file in FILES if sinks.search(file.read_text("utf-8"))] == []


@pytest.mark.parametrize(
    ("path", "status", "field"),
    [("/console/page/routes.py", 404, "name"), ("/console/view?cursor=x-1", 422, "cursor")],
)
def test_a_bad_request_names_its_field(start, path, status, field):
    with pytest.raises(ControlError) as refused:
        start().call("GET", path)
    assert (refused.value.status, refused.value.field) == (status, field)


def test_search_is_bounded_and_puts_an_exact_symbol_first(start):
    series = [{"symbol": str(600 - at), "osi": f"BIG300118C{at + 1:05}000"} for at in range(600)]
    exchange = start(config={"class": [{"root": "BIG", "series": series}]})

    def search(text):
        found = exchange.call("GET", f"/console/symbols?text={text}")
        return [match["symbol"] for match in found["matches"]], found["more"]

    found, more = search("1")
    assert (found[0], found.count("1"), len(found), more) == ("1", 1, symbols.MAX_MATCHES, True)
    assert search("call+599.00+big") == search("BIG+++300118C00599000") == (["2"], False)
    assert search("put") == ([], False)


@pytest.mark.parametrize(("levels", "counted"), [(1, ladder.MAX_COUNTED), (600, ladder.MAX_LEVELS)])
async def test_a_large_book_is_cut_and_says_so(start, levels, counted):
    exchange = start("bzx-equities")
    async with exchange.client() as firm:
        for at in range(600):
            await firm.new_order("ABC", "buy", 100, f"{1 + at % levels}.00")
        await firm.receive_all()
        view = exchange.call("GET", "/console/view?symbol=ABC")["ladder"]
    bids = view["bids"]
    assert (bids["more"], bids["counted"], sum(bids["shown"].values())) == (True, counted, counted * 100)
    assert len(bids["orders"]) == min(counted, ladder.MAX_DRAWN)
    assert len(view["rows"]) <= ladder.MAX_LEVELS + ladder.MAX_EMPTY_TICKS + 2 * ladder.MARGIN_TICKS


def between(rows, high, low):
    prices = [row.price + "*" * (not row.on_tick) + "~" * row.skips for row in rows]
    return prices[prices.index(high) : prices.index(low) + 1]


def test_rows_follow_the_ticks_across_their_boundary():
    rows = ladder.rows_for({29_700}, NON_PENNY, False)
    assert between(rows, "3.20", "2.90") == ["3.20", "3.10", "3.00", "2.97*", "2.95", "2.90"]
    assert between(ladder.rows_for({10_000}, STOCK, False), "1.01", "0.9999") == ["1.01", "1.00", "0.9999"]


def test_a_wide_gap_is_folded():
    rows = ladder.rows_for({10_000, 20_000}, ALL_PENNY, False)
    assert between(rows, "2.00", "1.00") == ["2.00", "1.99", "1.98~", "1.02", "1.01", "1.00"]


def test_only_net_prices_go_below_a_tick():
    assert [ladder.rows_for({100}, ALL_PENNY, signed)[-1].price for signed in (False, True)] == ["0.01", "-0.11"]
