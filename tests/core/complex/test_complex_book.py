"""Electronic complex orders. In `spread` the legs make 0.30 x 0.50, ten up, with no customers."""

import pytest

from slidegate.core.commands import PassTime, Quote, SetStatus, Status, UpdateQuotes
from slidegate.core.events import Filled
from slidegate.core.prices import SELL
from slidegate.core.terms import SLIDE, Lifetime, Modifier, Prevention
from slidegate.core.venues import Allocation
from tests.core.complex.pit import Pit

LEGGED = ["offerA 10 at 1.50", "bidB 10 at 1.00", "x 10 at 0.50"]


@pytest.mark.parametrize("price", ["0.25", "0.00", "-0.25"])
def test_complex_orders_trade_at_the_resting_net_price_of_any_sign(pit, price):
    pit.sell("y", "S", 5, price)
    assert pit.buy("x", "S", 8, "0.30") == [f"y 5 at {price}", f"x 5 at {price}"]
    assert pit.leaves("x") == 3


def test_a_net_price_of_zero_is_a_limit(spread):
    assert spread.buy("x", "S", 5, "0.00") == []
    assert spread.leaves("x") == 5


def test_leg_prices_are_the_middle_of_their_markets_if_that_fits(spread):
    spread.sell("y", "S", 5, "0.40")
    spread.buy("x", "S", 5, "0.40")
    assert spread.leg_fills("x") == [("A", 5, "1.45"), ("B", -5, "1.05")]
    assert spread.leg_fills("y") == [("A", -5, "1.45"), ("B", 5, "1.05")]


def test_legs_with_empty_books_are_priced_by_the_away_market(pit):
    pit.away("A", "1.40", "1.50")
    pit.sell("y", "S", 5, "0.40")
    pit.buy("x", "S", 5, "0.40")
    assert pit.leg_fills("x") == [("A", 5, "1.45"), ("B", -5, "1.05")]


def test_a_better_complex_price_then_leg_customers_then_complex_orders_then_the_legs(spread):
    spread.sell("same", "S", 3, "0.50")
    spread.sell("better", "S", 2, "0.49")
    spread.sell("cA", "A", 4, "1.50")
    spread.buy("cB", "B", 4, "1.00")
    assert spread.buy("x", "S", 30, "0.50") == [
        *("better 2 at 0.49", "x 2 at 0.49"),
        *("cA 4 at 1.50", "cB 4 at 1.00", "x 4 at 0.50"),
        *("same 3 at 0.50", "x 3 at 0.50"),
        *LEGGED,
    ]


def test_no_complex_trade_is_at_a_leg_customers_price_unless_a_leg_improves(spread):
    spread.sell("cA", "A", 4, "1.50")
    spread.sell("y", "S", 5, "0.50")
    assert spread.buy("x", "S", 5, "0.50", complex_only=True) == []
    assert spread.cancel("cA") == ["cA user", "y 5 at 0.50", "x 5 at 0.50"]


def test_a_trade_moves_to_the_nearest_net_price_that_the_legs_can_make(flip):
    pit = Pit(flip, legs=(("A", 5), ("B", -4)))
    for symbol in "AB":
        pit.buy(f"bid{symbol}", symbol, 1, "1.00")
        pit.sell(f"offer{symbol}", symbol, 1, "1.01")
    # The legs can make 0.96, 1.00, 1.01 and 1.05.
    pit.sell("y", "S", 1, "0.97")
    assert pit.buy("low", "S", 1, "0.99") == []
    assert pit.buy("x", "S", 1, "1.03") == ["y 1 at 1.00", "x 1 at 1.00"]
    assert {event.rule.value for event in pit.events if isinstance(event, Filled)} == {"nearest-net-price"}


def test_no_leg_trades_at_zero():
    pit = Pit(legs=(("A", 1), ("B", 1)))
    pit.sell("y", "S", 1, "0.00")
    assert pit.buy("low", "S", 1, "0.01") == []
    assert pit.buy("x", "S", 1, "0.05") == ["y 1 at 0.02", "x 1 at 0.02"]


def test_legging_is_in_ratio_and_all_legs_or_none(flip):
    pit = Pit(flip, legs=(("A", 1), ("B", -3), ("C", 2)))
    pit.make_markets()
    assert pit.buy("x", "S", 5, "2.00") == []
    assert pit.sell("one", "C", 1, "1.20") == []
    assert pit.sell("more", "C", 4, "1.20")[-1] == "x 2 at 0.90"
    assert [pit.leaves(name) for name in ("x", "offerA", "bidB")] == [3, 8, 4]


def test_a_market_order_legs_price_after_price_within_its_drill_through_price(spread):
    spread.sell("nextA", "A", 5, "1.60")
    spread.buy("nextB", "B", 9, "0.90")
    deeper = ["nextA 5 at 1.60", "nextB 5 at 0.90", "x 5 at 0.70"]
    wide = {"drill_override": 2000, "lifetime": Lifetime.IOC}
    assert spread.buy("x", "S", 30, **wide) == [*LEGGED, *deeper, "x no-liquidity"]


def test_what_is_left_of_an_ioc_order_is_cancelled(spread):
    assert spread.buy("x", "S", 30, "0.50", lifetime=Lifetime.IOC) == [*LEGGED, "x no-liquidity"]


def test_legging_passes_over_all_or_none_orders_and_ignores_away(spread):
    spread.sell("whole", "A", 10, "1.45", all_or_none=True)
    spread.away("A", "1.40", "1.48")
    assert spread.buy("x", "S", 10, "0.50") == LEGGED


def test_a_resting_order_legs_when_an_order_moves_a_leg(spread):
    spread.buy("x", "S", 4, "0.49")
    assert spread.sell("new", "A", 9, "1.48") == ["new 4 at 1.48", "bidB 4 at 1.00", "x 4 at 0.48"]


def test_a_resting_order_legs_when_a_quote_moves_a_leg(spread):
    spread.buy("x", "S", 4, "0.49")
    quote = Quote(spread.ticket("maker", SELL, "A", 9, "1.49", quote=True, market_maker=True))
    assert spread.apply(UpdateQuotes((quote,))) == ["maker 4 at 1.49", "bidB 4 at 1.00", "x 4 at 0.49"]


def test_a_resting_order_legs_when_a_cancel_uncovers_enough_size(flip):
    pit = Pit(flip, legs=(("A", 2), ("B", -1)))
    pit.make_markets()
    pit.sell("odd", "A", 1, "1.49")
    assert pit.buy("x", "S", 2, "2.00") == []
    assert pit.cancel("odd") == ["odd user", "offerA 4 at 1.50", "bidB 2 at 1.00", "x 2 at 2.00"]


def test_a_resting_order_legs_when_an_adjusted_order_moves_back(spread):
    spread.away("B", "0.90", "1.02")
    spread.buy("adjusted", "B", 5, "1.02")
    assert spread.buy("x", "S", 5, "0.48") == []
    assert spread.away("B", "0.90", "1.08") == ["offerA 5 at 1.50", "adjusted 5 at 1.02", "x 5 at 0.48"]


def test_resting_orders_leg_in_priority_past_one_that_may_not_leg(spread):
    spread.buy("only", "S", 5, "0.49", complex_only=True)
    spread.buy("second", "S", 5, "0.47")
    spread.buy("first", "S", 5, "0.48")
    spread.sell("new", "A", 7, "1.45")
    assert [spread.leaves(name) for name in ("only", "first", "second")] == [5, None, 3]


def test_legging_elects_a_stop_order_in_the_leg(spread):
    spread.sell("next", "A", 5, "1.55")
    spread.buy("stop", "A", 5, "1.55", stop_price=spread.price("A", "1.50"))
    assert spread.buy("x", "S", 10, "0.50") == [*LEGGED, "next 5 at 1.55", "stop 5 at 1.55"]


def test_a_complex_book_only_order_rests_through_the_legs_and_trades_within_them(spread):
    assert spread.buy("x", "S", 5, "0.60", complex_only=True) == []
    assert spread.sell("y", "S", 5, "0.35") == ["x 5 at 0.50", "y 5 at 0.50"]


def test_post_only_may_lock_neither_the_legs_nor_the_complex_book(spread):
    assert spread.buy("x", "S", 5, "0.50", post_only=True) == ["x would-remove"]
    spread.sell("y", "S", 5, "0.45")
    assert spread.buy("x", "S", 5, "0.45", post_only=True, refused_by_reject=True) == ["x would-remove"]
    assert spread.buy("x", "S", 5, "0.44", post_only=True) == []
    assert spread.sell("new", "A", 1, "1.44") == ["x meets-legs"]


def test_a_reserve_order_reloads_once_behind_displayed_size(spread):
    spread.sell("cust", "S", 100, "0.45", max_floor=2)
    spread.sell("firm", "S", 1, "0.45")
    assert spread.buy("x", "S", 50, "0.45")[::2] == ["cust 2 at 0.45", "firm 1 at 0.45", "cust 47 at 0.45"]
    assert spread.engine.order(spread.tickets["cust"].order_id).shown == 2


def test_a_decrease_keeps_priority_and_a_new_price_trades(flip):
    pit = Pit(flip, Allocation.PRICE_TIME)
    pit.make_markets()
    for name in "wxy":
        pit.buy(name, "S", 10, "0.40")
    pit.modify("w", 11, "0.40")
    pit.modify("y", 9, "0.40")
    assert pit.modify("x", 10, "0.50") == LEGGED
    assert pit.sell("z", "S", 10, "0.40")[::2] == ["y 9 at 0.40", "w 1 at 0.40"]


def test_a_cancelled_or_expired_order_no_longer_legs(spread):
    spread.buy("x", "S", 5, "0.49")
    spread.buy("y", "S", 5, "0.49", lifetime=Lifetime.GTD, expires_ns=10)
    assert spread.cancel("x") == ["x user"]
    spread.now_ns = 10
    assert spread.apply(PassTime()) == ["y expired"]
    assert spread.sell("new", "A", 5, "1.45") == []


@pytest.mark.parametrize(
    ("modifier", "lines", "leaves"),
    [
        (Modifier.CANCEL_NEWEST, ["x match-prevented"], [5, None]),
        (Modifier.CANCEL_OLDEST, ["y match-prevented"], [None, 8]),
        (Modifier.DECREMENT, ["y match-prevented", "x match-prevented"], [None, 3]),
    ],
)
def test_trade_prevention_between_complex_orders_follows_the_modifier(spread, modifier, lines, leaves):
    spread.sell("y", "S", 5, "0.45", prevention=Prevention(modifier, "F"))
    assert spread.buy("x", "S", 8, "0.45", prevention=Prevention(modifier, "F")) == lines
    assert [spread.leaves("y"), spread.leaves("x")] == leaves


def test_an_order_that_would_leg_into_its_own_firm_is_cancelled(spread):
    prevention = Prevention(Modifier.CANCEL_OLDEST, "F")
    spread.sell("own", "A", 5, "1.50", prevention=prevention)
    assert spread.buy("x", "S", 8, "0.50", prevention=prevention) == ["x match-prevented"]


def test_a_halt_rejects_complex_orders_and_puts_off_legging(flip):
    pit = Pit(flip, legs=(("A", 2), ("B", -1)))
    pit.make_markets()
    pit.sell("odd", "A", 1, "1.49")
    pit.buy("x", "S", 2, "2.00")
    pit.apply(SetStatus(Status.HALTED))
    assert pit.sell("y", "S", 2, "2.00") == ["y halted"]
    assert pit.cancel("odd") == ["odd user"]
    assert pit.apply(SetStatus(Status.TRADING))[-1] == "x 2 at 2.00"


def test_a_leg_knows_only_the_strategies_that_use_it_and_have_orders():
    pit = Pit()
    pit.define("T", (("B", 1), ("C", -1)))
    pit.define("idle", (("A", 1), ("C", 1)))
    pit.buy("x", "S", 1, "0.10")
    pit.buy("y", "T", 1, "0.10")
    books = pit.engine._state.books
    assert [list(books[leg].strategies) for leg in "ABC"] == [["S"], ["S", "T"], ["T"]]
    pit.cancel("y")
    assert list(books["C"].strategies) == []


def test_a_slid_leg_trades_at_its_working_price(flip):
    pit = Pit(flip, venue="bzx-options")
    pit.make_markets()
    pit.away("A", "1.45", "1.60")
    assert pit.buy("x", "S", 5, "0.45") == []
    assert pit.sell("slid", "A", 2, "1.45", mode=SLIDE) == ["slid 2 at 1.45", "bidB 2 at 1.00", "x 2 at 0.45"]
