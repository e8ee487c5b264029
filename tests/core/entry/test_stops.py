import pytest

from slidegate.core.commands import Status


@pytest.fixture
def m(market):
    return market("bzx-options", "1.00", "1.10")


def test_waits_off_the_book_and_can_be_cancelled(m):
    assert m.buy("A", 1, "1.06", stop="1.05") == ["A accepted stop-waiting"]
    assert m.sell("B", 1, "1.06") == ["B accepted 1.06"]
    assert m.cancel("A") == ["A cancelled user"]
    assert m.away("1.05", "1.10") == []


def test_options_stops_are_elected_by_the_bid_oldest_first(m):
    m.buy("A", 1, "1.06", stop="1.05")
    m.buy("B", 1, "1.06", stop="1.04")
    assert m.away("1.03", "1.10") == []
    assert m.away("1.05", "1.10") == ["A elected 1.06", "B elected 1.06"]


def test_equities_stop_is_elected_only_by_a_later_round_lot(market):
    m = market("bzx-equities", "10.00", "10.05")
    m.buy("Earlier", 1, routable=True)
    assert m.buy("A", 1, stop="10.05", routable=True) == ["A accepted stop-waiting"]
    assert m.away("10.05", "10.06", size=500) == []
    assert m.buy("Odd", 99, routable=True) == ["Odd accepted", "Odd routed 99 at 10.06"]
    assert m.buy("B", 100, routable=True)[1:] == ["B routed 100 at 10.06", "A elected", "A routed 1 at 10.06"]


def test_one_stop_elects_the_next(m):
    m.sell("S", 1, "1.05")
    m.sell("T", 1, "1.06")
    m.buy("A", 1, "1.04", stop="1.06")
    m.buy("B", 1, stop="1.05")
    assert m.buy("C", 1, "1.05") == [
        *("C accepted", "S added 1 at 1.05", "C removed 1 at 1.05"),
        *("B elected", "T added 1 at 1.06", "B removed 1 at 1.06"),
        "A elected 1.04",
    ]


def test_stop_price_changes_only_while_it_waits(m):
    m.buy("A", 1, "1.06", stop="1.05")
    assert m.modify("A", 1, "1.06", stop_price=m.price("1.00")) == ["A modified kept-priority", "A elected 1.06"]
    assert m.modify("A", 1, "1.06", stop_price=m.price("1.07")) == ["A modifyrejected already-elected"]


def test_not_elected_during_a_halt(m):
    m.buy("A", 1, "1.06", stop="1.05")
    m.status(Status.HALTED)
    assert m.away("1.05", "1.10") == []
    assert m.status(Status.TRADING) == ["A elected 1.06"]
