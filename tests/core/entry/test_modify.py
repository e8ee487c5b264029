import pytest

from slidegate.core.commands import Modify
from tests.core.market import Market


@pytest.fixture
def m(market):
    m = market("bzx-options", "1.00", "1.05")
    m.buy("A", 10, "1.02")
    m.buy("B", 1, "1.02")
    return m


@pytest.mark.parametrize(("quantity", "terms"), [(9, {}), (10, {"max_floor": 2})], ids=["decrease", "max-floor"])
def test_keeps_priority(m, quantity, terms):
    assert m.modify("A", quantity, "1.02", **terms) == ["A modified 1.02 kept-priority"]
    assert m.bids() == [f"A {quantity} at 1.02", "B 1 at 1.02"]


@pytest.mark.parametrize("quantity", [10, 11], ids=["no-change", "increase"])
def test_loses_priority(m, quantity):
    assert m.modify("A", quantity, "1.02") == ["A modified 1.02"]
    assert m.bids() == ["B 1 at 1.02", f"A {quantity} at 1.02"]


def test_a_decrease_loses_priority_when_another_field_changes_with_it(m):
    assert m.apply(Modify(m.tickets["A"].resized(9), loses_priority=True)) == ["A modified 1.02"]
    assert m.bids() == ["B 1 at 1.02", "A 9 at 1.02"]


def test_change_in_quantity_applies_to_what_is_left(m):
    m.sell("C", 6, "1.02")
    m.modify("A", 8, "1.03")
    assert m.bids() == ["A 2 at 1.03", "B 1 at 1.02"]
    assert m.modify("A", 5, "1.03") == ["A modified reduced-to-nothing"]
    assert m.cancel("A") == ["A cancelrejected unknown-order"]
    assert m.modify("A", 9, "1.03") == ["A modifyrejected unknown-order"]


def test_new_price_is_an_arrival(m):
    m.sell("C", 1, "1.04")
    assert m.modify("A", 10, "1.06") == [
        "A modified",
        *("C added 1 at 1.04", "A removed 1 at 1.04"),
        "A booked 1.05/1.04 slid",
    ]


def test_rejected_modify_leaves_the_order_in_its_place_unless_told_to_cancel(market):
    m = market("bzx-equities", "10.00", "10.05")
    m.buy("A", 100, "10.02", "R")
    m.buy("B", 100, "10.02")
    assert m.modify("A", 100, "10.05") == ["A modifyrejected opted-out"]
    assert m.bids() == ["A 100 at 10.02", "B 100 at 10.02"]
    assert m.modify("A", 100, "10.05", True) == ["A modifyrejected opted-out", "A cancelled modify-failed"]


def test_an_order_takes_1295_modifies():
    m = Market()
    m.buy("A", 5000, "1.00")
    for count in range(1, 1296):
        assert m.modify("A", 5000 - count, "1.00" if count % 4 < 2 else "1.01")[0].startswith("A modified")
    assert m.modify("A", 1, "1.01") == ["A modifyrejected too-many-modifies"]
    assert m.cancel("A") == ["A cancelled user"]


def test_order_that_gives_up_its_max_floor_shows_the_rest_at_its_next_reload():
    m = Market()
    m.buy("A", 10, "1.00", max_floor=2)
    m.modify("A", 10, "1.00", max_floor=0)
    assert m.sell("B", 2, "1.00") == ["B accepted", "A added 2 at 1.00", "B removed 2 at 1.00", "A reloaded 8 of 8"]
