"""Regulatory Circular RG17-039, for simple orders."""

import pytest

from slidegate.core.commands import SetStatus, Status
from slidegate.core.events import Represented
from slidegate.core.terms import Modifier, Prevention
from slidegate.core.venues import Allocation


def test_an_order_on_par_is_off_the_book(pit):
    pit.hold("A", 10, "1.05")
    assert pit.sell("firm", "A", 10, "1.00") == []
    assert [order.leaves for order in pit.engine.on_floor()] == [10]
    assert pit.cancel("par") == ["par user"]
    assert pit.engine.on_floor() == []
    assert pit.leaves("firm") == 10


def test_customers_then_the_crowd_then_the_rest_of_the_book(pit):
    pit.sell("firm", "A", 10, "1.01")
    pit.sell("cust", "A", 5, "1.01")
    pit.hold("A", 30, "1.01")
    assert pit.press("crowd", 15, "1.01") == ["par customers-ahead"]
    assert pit.press("tb") == ["cust 5 at 1.01"]
    assert pit.press("crowd", 15, "1.01") == ["par 15 at 1.01"]
    assert pit.press("ta") == ["firm 10 at 1.01"]
    assert pit.engine.on_floor() == []


@pytest.mark.parametrize(
    ("price", "outcome"),
    [
        ("1.06", "par beyond-limit"),
        ("1.05", "par book-is-better"),
        ("1.04", "par 10 at 1.04"),
        ("1.02", "par 10 at 1.02"),
        ("1.00", "par customers-ahead"),
        ("0.99", "par book-is-better"),
        (None, "par no-crowd-price"),
    ],
)
def test_the_crowd_trades_only_within_the_book(pit, price, outcome):
    pit.buy("cust", "A", 5, "1.00")
    pit.sell("firm", "A", 5, "1.04")
    pit.hold("A", 10, "1.05")
    assert pit.press("crowd", 0, price) == [outcome]


def test_tb_takes_only_customers_in_time_order_at_the_best_price(pit):
    for name, quantity, price in (("firm", 10, "1.01"), ("c1", 2, "1.01"), ("c2", 20, "1.01"), ("c3", 5, "1.02")):
        pit.sell(name, "A", quantity, price)
    pit.hold("A", 100, "1.05")
    assert pit.press("tb", 6) == ["c1 2 at 1.01", "c2 4 at 1.01"]
    assert pit.press("tb") == ["c2 16 at 1.01"]
    assert pit.press("tb") == []
    assert pit.leaves("par") == 78


def test_tb_takes_all_or_none_customers_at_every_better_price(pit):
    pit.sell("shown", "A", 5, "1.04")
    pit.sell("cust", "A", 5, "1.04")
    for name, quantity, price in (("c1", 20, "1.01"), ("firm", 5, "1.02"), ("c2", 500, "1.02"), ("c3", 30, "1.03")):
        pit.sell(name, "A", quantity, price, all_or_none=True)
    pit.hold("A", 100, "1.05")
    assert pit.press("tb") == ["c1 20 at 1.01", "c3 30 at 1.03", "cust 5 at 1.04"]


@pytest.mark.parametrize("function", ["ta", "sweep"])
def test_after_the_customers_the_class_allocation_applies(pit, function):
    for name, quantity in (("small", 10), ("large", 30), ("cust", 4)):
        pit.sell(name, "A", quantity, "1.01")
    pit.hold("A", 24, "1.05")
    by_time = pit.engine.allocation is Allocation.PRICE_TIME
    rest = ["small 10 at 1.01", "large 10 at 1.01"] if by_time else ["large 15 at 1.01", "small 5 at 1.01"]
    assert pit.press(function) == ["cust 4 at 1.01", *rest]


def test_ta_takes_one_displayed_price_and_better_all_or_none_orders(pit):
    pit.sell("first", "A", 10, "1.02")
    pit.sell("cust", "A", 10, "1.03")
    pit.sell("whole", "A", 7, "1.01", all_or_none=True)
    pit.hold("A", 100, "1.05")
    assert pit.press("ta") == ["whole 7 at 1.01", "first 10 at 1.02"]
    assert pit.leaves("par") == 83


def test_sweep_goes_price_by_price_to_the_sweep_price_and_the_rest_returns(pit):
    for name, price in (("f1", "1.01"), ("c1", "1.01"), ("f2", "1.02"), ("c2", "1.02"), ("f3", "1.03"), ("f4", "1.04")):
        pit.sell(name, "A", 5, price)
    pit.hold("A", 100, "1.03")
    assert pit.press("sweep", 0, "1.02") == ["c1 5 at 1.01", "f1 5 at 1.01", "c2 5 at 1.02", "f2 5 at 1.02"]
    assert pit.press("sweep", 0, "1.10") == ["f3 5 at 1.03"]
    assert [order.leaves for order in pit.engine.on_floor()] == [75]


@pytest.mark.parametrize("function", ["tb", "ta", "sweep"])
def test_only_a_press_without_a_quantity_reaches_reserve(pit, function):
    pit.sell("cust", "A", 50, "1.01", max_floor=5)
    pit.hold("A", 40, "1.01")
    assert pit.press(function, 5) == ["cust 5 at 1.01"]
    assert pit.press(function) == ["cust 5 at 1.01", "cust 30 at 1.01"]


def test_the_crowd_waits_for_a_customers_displayed_size_but_not_its_reserve(pit):
    pit.sell("cust", "A", 50, "1.01", max_floor=5)
    pit.buy("taker", "A", 5, "1.01")
    pit.hold("A", 40, "1.01")
    pit.press("tb", 3)
    assert pit.press("crowd", 10, "1.01") == ["par customers-ahead"]
    pit.press("tb", 2)
    assert pit.press("crowd", 10, "1.01") == ["par 10 at 1.01"]
    pit.sell("c2", "A", 1, "1.01")
    assert pit.press("crowd", 10, "1.01") == ["par customers-ahead"]


def test_nothing_trades_through_away(pit):
    pit.sell("near", "A", 5, "1.01")
    pit.sell("far", "A", 5, "1.03")
    pit.away("A", "0.90", "1.02")
    pit.hold("A", 100)
    assert pit.press("sweep") == ["near 5 at 1.01"]
    assert pit.press("crowd", 5, "1.03") == ["par through-away"]
    assert pit.press("crowd", 5, "0.89") == ["par through-away"]


def test_an_all_or_none_order_on_par_is_never_split(pit):
    pit.sell("cust", "A", 5, "1.01")
    pit.sell("firm", "A", 5, "1.01")
    pit.hold("A", 10, "1.01", all_or_none=True)
    assert pit.press("tb") == pit.press("ta", 5) == ["par all-or-none"]
    assert pit.press("ta") == ["cust 5 at 1.01", "firm 5 at 1.01"]


def test_a_refused_press_changes_nothing(pit):
    pit.sell("cust", "A", 5, "1.01")
    pit.hold("A", 10, "1.01")
    before = pit.engine.save(), pit.engine.on_floor(), pit.engine.book("A")
    assert pit.press("tb", 11) == ["par more-than-leaves"]
    assert (pit.engine.save(), pit.engine.on_floor(), pit.engine.book("A")) == before


def test_a_halt_disables_every_function(pit):
    pit.hold("A", 10, "1.01")
    pit.apply(SetStatus(Status.HALTED))
    for function in ("tb", "ta", "sweep", "crowd", "represent"):
        assert (pit.disabled(function), pit.press(function)) == ("halted", ["par halted"])


def test_an_order_is_represented_once_even_across_a_modify(pit):
    pit.hold("A", 10, "1.00")
    pit.press("tb")
    assert [type(event) for event in pit.events] == [Represented]
    pit.sell("firm", "A", 5, "1.01")
    assert pit.modify("par", 20, "1.01") == []
    pit.press("represent")
    assert pit.events == []
    assert pit.press("ta") == ["firm 5 at 1.01"]


def test_a_press_ignores_trade_prevention(pit):
    prevention = Prevention(Modifier.CANCEL_BOTH, "F")
    pit.sell("own", "A", 5, "1.01", prevention=prevention)
    pit.hold("A", 10, "1.01", prevention=prevention)
    assert pit.press("ta") == ["own 5 at 1.01"]
