"""Market-maker quotes: each statement of Cboe's notice on each venue that it names, and the update as a whole."""

import pytest

from slidegate.core.commands import Status, UpdateQuotes
from slidegate.core.events import Outcome
from slidegate.core.prices import ALL_PENNY, BUY, NON_PENNY, SELL
from slidegate.core.rules import Rule
from slidegate.core.venues import Allocation
from tests.core.market import ADJUSTING, OPTIONS, Market

BY_TIME = {"allocation": Allocation.PRICE_TIME}


def outcomes(m):
    return [result.outcome for result in m.events[0].results]


@pytest.mark.parametrize("venue", OPTIONS)
@pytest.mark.parametrize(
    ("nbbo", "sign", "edge", "beyond"),
    [
        ("0.50", BUY, "0.55", "0.56"),
        ("0.50", SELL, "0.45", "0.44"),
        ("2.00", BUY, "2.10", "2.11"),
        ("2.00", SELL, "1.90", "1.89"),
        ("30.00", BUY, "31.00", "31.01"),
        ("30.00", SELL, "29.00", "28.99"),
    ],
)
def test_buffer_is_five_percent_from_a_nickel_to_a_dollar(venue, nbbo, sign, edge, beyond):
    m = Market(venue, ALL_PENNY)
    m.away(nbbo, nbbo)
    for posting in "BPNRI":
        assert m.quote("Q", sign, 10, beyond, posting) == ["Q rejected through-buffer"]
    m.quote("Q", sign, 10, edge)
    assert outcomes(m) == [Outcome.NEW]


@pytest.mark.parametrize("venue", ADJUSTING)
class TestAdjustingVenues:
    @pytest.fixture
    def m(self, market, venue):
        return market(venue, "1.00", "1.05", **BY_TIME)

    def test_trades_with_others_up_to_away(self, m):
        m.sell("A", 2, "1.05")
        m.sell("B", 2, "1.06")
        assert m.quote("Q", BUY, 10, "1.07") == [
            "Q accepted",
            "A added 2 at 1.05",
            "Q removed 2 at 1.05",
            "Q booked 1.04 price-adjusted",
        ]

    def test_trades_with_others_up_to_the_best_maker_but_not_with_it(self, m):
        m.quote("M", SELL, 5, "1.03", owner=2)
        m.sell("A", 2, "1.03")
        m.sell("B", 2, "1.04")
        assert m.quote("Q", BUY, 10, "1.04") == [
            "Q accepted",
            "A added 2 at 1.03",
            "Q removed 2 at 1.03",
            "Q booked 1.02 price-adjusted",
        ]

    def test_does_not_trade_with_a_makers_order(self, m):
        m.sell("A", 2, "1.03", market_maker=True)
        assert m.quote("Q", BUY, 10, "1.03") == ["Q accepted 1.02 price-adjusted"]

    @pytest.mark.parametrize("posting", "BP")
    def test_adjusts_and_readjusts_once(self, m, posting):
        assert m.quote("Q", BUY, 10, "1.08", posting) == ["Q accepted 1.04 price-adjusted"]
        assert m.away("1.00", "1.07") == ["Q repriced 1.05 readjusted"]
        assert m.away("1.00", "1.10") == []

    def test_post_only_is_adjusted_from_our_own_offer(self, m):
        m.sell("A", 2, "1.03")
        assert m.quote("Q", BUY, 10, "1.04", "P") == ["Q accepted 1.02 price-adjusted"]
        assert m.cancel("A") == ["A cancelled user", "Q repriced 1.03 readjusted"]

    def test_off_tick_price_is_rejected(self, market, venue):
        assert market(venue, "1.00", "1.05", ticks=NON_PENNY).quote("Q", BUY, 1, "1.03") == ["Q rejected off-tick"]


class TestBzx:
    def test_trades_with_anything_within_the_nbbo(self, market):
        m = market("bzx-options", "1.00", "1.05")
        m.quote("M", SELL, 2, "1.05", owner=2)
        m.sell("B", 2, "1.06")
        assert m.quote("Q", BUY, 10, "1.07") == [
            "Q accepted",
            "M added 2 at 1.05",
            "Q removed 2 at 1.05",
            "Q booked 1.05/1.04 slid",
        ]

    @pytest.mark.parametrize("posting", "BP")
    def test_slides_and_unslides_once(self, market, posting):
        m = market("bzx-options", "1.00", "1.05")
        assert m.quote("Q", BUY, 10, "1.08", posting) == ["Q accepted 1.05/1.04 slid"]
        assert m.away("1.00", "1.07") == ["Q repriced 1.05 unslid"]
        assert m.away("1.00", "1.10") == []

    def test_post_only_takes_the_fee_test(self, market):
        m = market("bzx-options", "1.00", "1.05")
        m.sell("A", 2, "1.02")
        assert m.quote("P", BUY, 10, "1.02", "P") == ["P rejected would-remove"]
        assert m.quote("Q", BUY, 10, "1.04", "P")[1:] == [
            "A added 2 at 1.02",
            "Q removed 2 at 1.02 fee-test",
            "Q booked 1.04",
        ]


@pytest.mark.parametrize("venue", OPTIONS)
class TestEveryVenue:
    @pytest.fixture
    def m(self, market, venue):
        return market(venue, "1.00", "1.05", **BY_TIME)

    @pytest.mark.parametrize("posting", "NR")
    def test_no_slide_is_refused(self, m, posting):
        assert m.quote("Q", BUY, 10, "1.05", posting) == ["Q rejected opted-out"]

    @pytest.mark.parametrize(("posting", "why"), [("N", "opted-out"), ("I", "no-liquidity")])
    def test_remainder_is_cancelled(self, m, posting, why):
        m.sell("A", 2, "1.04")
        assert m.quote("Q", BUY, 10, "1.06", posting) == [
            "Q accepted",
            "A added 2 at 1.04",
            "Q removed 2 at 1.04",
            f"Q cancelled {why}",
        ]

    def test_only_a_decrease_keeps_priority(self, m):
        m.quote("Q", BUY, 10, "1.02")
        m.buy("A", 1, "1.02")
        assert m.quote("Q", BUY, 9, "1.02") == ["Q modified 1.02 kept-priority"]
        assert (outcomes(m), m.bids()) == ([Outcome.REDUCED], ["Q 9 at 1.02", "A 1 at 1.02"])
        assert m.quote("Q", BUY, 9, "1.02") == ["Q modified 1.02"]
        assert (outcomes(m), m.bids()) == ([Outcome.REPLACED], ["A 1 at 1.02", "Q 9 at 1.02"])

    def test_size_is_absolute(self, m):
        m.quote("Q", BUY, 10, "1.02")
        m.sell("A", 6, "1.02")
        m.quote("Q", BUY, 7, "1.02")
        assert m.bids() == ["Q 7 at 1.02"]

    @pytest.mark.parametrize(("size", "price"), [(0, "1.02"), (10, None)])
    def test_zero_pulls(self, m, size, price):
        m.quote("Q", BUY, 10, "1.02")
        assert m.quote("R", BUY, size, price) == ["Q cancelled quote-pulled"]
        assert m.quote("R", BUY, size, price) == ["R rejected unknown-order"]

    def test_rejected_quote_fails_alone_and_pulls_the_one_before(self, m):
        m.quote("Q", BUY, 10, "1.02")
        update = UpdateQuotes((m.quoted("R", BUY, 10, "1.03", fault=Rule.LOCKED_OUT), m.quoted("S", SELL, 5, "1.04")))
        assert m.apply(update) == ["R rejected locked-out", "Q cancelled quote-replaced", "S accepted 1.04"]
        assert outcomes(m) == [Outcome.REJECTED, Outcome.NEW]

    def test_new_bid_never_meets_the_offer_that_it_replaces(self, m):
        m.apply(UpdateQuotes((m.quoted("B", BUY, 5, "1.01"), m.quoted("S", SELL, 5, "1.02"))))
        update = UpdateQuotes((m.quoted("B", BUY, 5, "1.03"), m.quoted("S", SELL, 5, "1.04")))
        assert m.apply(update) == ["B modified 1.03", "S modified 1.04"]

    def test_later_quote_of_one_update_replaces_an_earlier_one(self, m):
        update = UpdateQuotes((m.quoted("Q", BUY, 5, "1.01"), m.quoted("R", BUY, 6, "1.02")))
        assert m.apply(update) == ["Q accepted 1.01", "R modified 1.02"]
        assert m.bids() == ["R 6 at 1.02"]

    def test_halt_rejects_a_quote_and_allows_a_pull(self, m):
        m.quote("Q", BUY, 10, "1.02")
        m.status(Status.HALTED)
        assert m.quote("S", SELL, 10, "1.04") == ["S rejected halted"]
        assert m.quote("Q", BUY, 0, "1.02") == ["Q cancelled quote-pulled"]

    def test_never_trades_through_away_in_a_crossed_market(self, m):
        m.sell("A", 2, "1.06")
        m.away("1.06", "1.05")
        assert m.quote("Q", BUY, 2, "1.06", "I") == ["Q accepted", "Q cancelled no-liquidity"]
