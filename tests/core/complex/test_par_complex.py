"""Regulatory Circular RG17-039, for complex orders. The legs make 0.30 x 0.50, with no customers."""

import pytest

from slidegate.core.venues import Allocation
from tests.core.complex.pit import Pit


def customers_on_both_legs(pit, size=4, **terms):
    pit.sell("cA", "A", size, "1.50", **terms)
    pit.buy("cB", "B", size, "1.00", **terms)


@pytest.mark.parametrize(
    ("name", "price", "enabled"),
    [("cust", "0.49", True), ("cust", "0.50", True), ("cust", "0.51", False), ("firm", "0.49", False)],
)
def test_tb_is_enabled_by_a_customer_complex_order_at_or_inside_the_legs(spread, name, price, enabled):
    spread.sell(name, "S", 5, price)
    spread.hold("S", 20, "0.60")
    assert spread.disabled("tb") == (None if enabled else "no-customers")
    assert spread.press("tb") == [f"cust 5 at {price}" if enabled else "par no-customers"]


def test_tb_is_enabled_by_customers_at_the_best_price_of_every_leg(spread):
    spread.hold("S", 20, "0.60")
    spread.sell("cA", "A", 4, "1.50")
    spread.buy("cworse", "B", 4, "0.99")
    spread.sell("cwrong", "B", 4, "1.10")
    assert spread.disabled("tb") == "no-customers"
    spread.buy("cB", "B", 4, "1.00")
    assert spread.disabled("tb") is None


def test_tb_takes_the_legs_customers_then_complex_customers_in_time_order(spread):
    for name, size in (("firm", 5), ("c1", 2), ("c2", 30)):
        spread.sell(name, "S", size, "0.50")
    customers_on_both_legs(spread)
    spread.hold("S", 20, "0.50")
    legged = ["cA 4 at 1.50", "cB 4 at 1.00", "par 4 at 0.50"]
    assert spread.press("tb", 10) == [*legged, "c1 2 at 0.50", "c2 4 at 0.50"]
    assert spread.leaves("par") == 10


@pytest.mark.parametrize(("size", "legged"), [(1, []), (5, ["cA 2 at 1.50", "cB 4 at 1.00", "par 2 at -0.50"])])
def test_tb_legs_only_what_customers_fill_in_ratio(flip, size, legged):
    pit = Pit(flip, legs=(("A", 1), ("B", -2)))
    pit.make_markets()
    customers_on_both_legs(pit, size)
    pit.hold("S", 20, "-0.50")
    assert pit.press("tb") == legged


def test_tb_does_not_leg_beyond_the_orders_limit(spread):
    customers_on_both_legs(spread)
    spread.sell("cust", "S", 5, "0.45")
    spread.hold("S", 20, "0.49")
    assert spread.press("tb") == ["cust 5 at 0.45"]


def test_tb_takes_several_net_prices_and_stops_at_the_first_non_customer(spread):
    for name, price in (("c1", "0.45"), ("c2", "0.46"), ("firm", "0.47"), ("c3", "0.47"), ("c4", "0.48")):
        spread.sell(name, "S", 2, price)
    spread.hold("S", 20, "0.50")
    assert spread.press("tb") == ["c1 2 at 0.45", "c2 2 at 0.46", "c3 2 at 0.47"]
    assert spread.press("tb") == []


def test_a_customer_on_one_leg_does_not_block_a_customers_complex_order(spread):
    spread.sell("cA", "A", 4, "1.50")
    spread.sell("cust", "S", 5, "0.50")
    spread.hold("S", 20, "0.50")
    assert spread.press("tb") == ["cust 5 at 0.50"]


def test_ta_takes_leg_customers_complex_customers_the_legs_then_other_complex_orders(spread):
    spread.sell("firm", "S", 3, "0.50")
    spread.sell("cust", "S", 2, "0.50")
    spread.sell("deeper", "A", 10, "1.51")
    spread.buy("lower", "B", 10, "0.99")
    customers_on_both_legs(spread)
    spread.hold("S", 50, "0.60")
    assert spread.press("ta") == [
        *("cA 4 at 1.50", "cB 4 at 1.00", "par 4 at 0.50"),
        "cust 2 at 0.50",
        *("offerA 10 at 1.50", "bidB 10 at 1.00", "par 10 at 0.50"),
        "firm 3 at 0.50",
    ]
    assert [order.leaves for order in spread.engine.on_floor()] == [31]


def test_ta_never_puts_other_leg_interest_before_a_customers_complex_order(spread):
    spread.sell("firm", "S", 3, "0.50")
    spread.sell("cust", "S", 2, "0.50")
    spread.hold("S", 3, "0.50")
    assert spread.press("ta") == ["cust 2 at 0.50", "offerA 1 at 1.50", "bidB 1 at 1.00", "par 1 at 0.50"]


def test_ta_shares_the_legs_by_the_class_allocation(spread):
    spread.sell("large", "A", 30, "1.50")
    spread.sell("cA", "A", 1, "1.50")
    spread.hold("S", 9, "0.50")
    by_time = spread.engine.allocation is Allocation.PRICE_TIME
    shares = ["offerA 8 at 1.50"] if by_time else ["large 6 at 1.50", "offerA 2 at 1.50"]
    assert spread.press("ta") == ["cA 1 at 1.50", *shares, "bidB 9 at 1.00", "par 9 at 0.50"]


def test_ta_shares_the_complex_book_by_the_class_allocation(spread):
    spread.sell("small", "S", 10, "0.45")
    spread.sell("large", "S", 30, "0.45")
    spread.hold("S", 8, "0.45")
    by_time = spread.engine.allocation is Allocation.PRICE_TIME
    assert spread.press("ta") == (["small 8 at 0.45"] if by_time else ["large 6 at 0.45", "small 2 at 0.45"])


def test_there_is_no_complex_sweep(spread):
    spread.hold("S", 10, "0.60")
    assert (spread.disabled("sweep"), spread.press("sweep")) == ("no-complex-sweep", ["par no-complex-sweep"])


@pytest.mark.parametrize("function", ["tb", "ta"])
def test_only_a_press_without_a_quantity_reaches_reserve(spread, function):
    spread.sell("cust", "S", 50, "0.45", max_floor=5)
    spread.hold("S", 40, "0.45")
    assert spread.press(function, 5) == ["cust 5 at 0.45"]
    assert spread.press(function) == ["cust 5 at 0.45", "cust 30 at 0.45"]


def test_the_crowd_comes_after_a_complex_customers_displayed_size_and_before_others(spread):
    spread.sell("firm", "S", 5, "0.45")
    spread.sell("cust", "S", 50, "0.45", max_floor=5)
    spread.hold("S", 40, "0.50")
    assert spread.press("crowd", 10, "0.46") == ["par book-is-better"]
    assert spread.press("crowd", 10, "0.45") == ["par customers-ahead"]
    assert spread.press("tb", 5) == ["cust 5 at 0.45"]
    assert spread.press("crowd", 10, "0.45") == ["par 10 at 0.45"]


def test_the_crowd_comes_after_the_leg_customers_displayed_size_and_before_others(spread):
    customers_on_both_legs(spread, 50, max_floor=4)
    spread.hold("S", 40, "0.60")
    assert spread.press("crowd", 10, "0.51") == spread.press("crowd", 10, "0.29") == ["par no-leg-prices"]
    assert spread.press("crowd", 10, "0.50") == ["par customers-ahead"]
    assert spread.press("crowd", 10, "0.49") == ["par 10 at 0.49"]
    spread.press("tb", 4)
    assert spread.press("crowd", 10, "0.50") == ["par 10 at 0.50"]
    assert spread.leg_fills("par") == [("A", 10, "1.50"), ("B", -10, "1.00")]


def test_an_all_or_none_order_on_par_is_never_split(spread):
    spread.hold("S", 12, "0.50", all_or_none=True)
    assert spread.press("ta") == ["par all-or-none"]
    spread.sell("firm", "S", 2, "0.50")
    assert spread.press("ta") == ["offerA 10 at 1.50", "bidB 10 at 1.00", "par 10 at 0.50", "firm 2 at 0.50"]


@pytest.mark.parametrize(("function", "name"), [("tb", "cust"), ("ta", "cust"), ("ta", "firm")])
def test_a_better_priced_complex_order_goes_before_the_legs_customers(spread, function, name):
    customers_on_both_legs(spread)
    spread.sell(name, "S", 2, "0.42")
    spread.hold("S", 3, "0.50")
    assert spread.press(function) == [f"{name} 2 at 0.42", "cA 1 at 1.50", "cB 1 at 1.00", "par 1 at 0.50"]


def test_tb_does_not_pass_a_better_priced_non_customer(spread):
    customers_on_both_legs(spread)
    spread.sell("firm", "S", 2, "0.42")
    spread.hold("S", 3, "0.50")
    assert spread.press("tb") == []
