"""The examples of Cboe's sheet on Display-Price Sliding for options."""

import pytest

from slidegate.core.prices import NON_PENNY, PENNY
from tests.core.market import OPTIONS


@pytest.mark.parametrize("limit", ["1.01", "1.02"], ids=["locking", "crossing"])
def test_penny_order_slides_and_unslides_once(market, limit):
    m = market("bzx-options", "1.00", "1.01")
    assert m.buy("A", 10, limit) == ["A accepted 1.01/1.00 slid"]
    assert m.sell("B", 1, "1.01") == ["B accepted", "A added 1 at 1.01", "B removed 1 at 1.01"]
    assert m.away("1.00", "1.02") == ["A repriced 1.01 unslid"]
    assert m.away("1.00", "1.05") == []


@pytest.mark.parametrize("limit", ["1.01", "1.02"], ids=["locking", "crossing"])
def test_penny_order_steps_back_from_a_post_only_offer(market, limit):
    m = market("bzx-options", "1.00", "1.01")
    m.buy("A", 10, limit)
    assert m.sell("B", 5, "1.01", post_only=True) == ["B accepted 1.01", "A repriced 1.00 stepped-back"]
    assert m.away("1.00", "1.02") == []
    assert m.cancel("B") == ["B cancelled user", "A repriced 1.01 unslid"]


def test_non_penny_order_slides_and_unslides_once(market):
    m = market("bzx-options", "1.00", "1.05", ticks=NON_PENNY)
    assert m.buy("A", 10, "1.06") == ["A accepted 1.05/1.00 slid"]
    assert m.sell("B", 1, "1.05") == ["B accepted", "A added 1 at 1.05", "B removed 1 at 1.05"]
    assert m.away("1.00", "1.10") == ["A repriced 1.05 unslid"]
    assert m.away("1.00", "1.20") == []


def test_non_penny_order_steps_back_one_cent_and_trades_there(market):
    m = market("bzx-options", "1.00", "1.05", ticks=NON_PENNY)
    m.buy("A", 10, "1.06")
    assert m.sell("B", 5, "1.05", post_only=True) == ["B accepted 1.05", "A repriced 1.04/1.00 stepped-back"]
    assert m.sell("C", 1, "1.00") == ["C accepted", "A added 1 at 1.04", "C removed 1 at 1.04"]
    assert m.cancel("B") == ["B cancelled user", "A repriced 1.05/1.00 returned"]


@pytest.mark.parametrize("venue", OPTIONS)
@pytest.mark.parametrize("limit", ["1.01", "1.02"], ids=["locking", "crossing"])
def test_opting_out_cancels_before_booking(market, venue, limit):
    m = market(venue, "1.00", "1.01")
    assert m.buy("A", 10, limit, "R") == ["A accepted", "A cancelled opted-out"]


def test_dark_penny(market):
    m = market("bzx-options", "1.00", "1.05", ticks=NON_PENNY)
    m.buy("A", 10, "1.00")
    assert m.buy("B", 10, "1.03") == ["B accepted 1.03/1.00 dark-penny"]
    assert m.sell("C", 1, "1.00") == ["C accepted", "B added 1 at 1.03", "C removed 1 at 1.03"]


@pytest.mark.parametrize("post_only", [False, True], ids=["book-only", "post-only"])
@pytest.mark.parametrize(
    ("ticks", "prices"), [(PENNY, "1.00 1.01 1.02 1.03"), (NON_PENNY, "1.00 1.05 1.10 1.15")], ids=["penny", "nickel"]
)
def test_multiple_sliding_follows_to_its_limit(market, ticks, prices, post_only):
    first, second, third, limit = prices.split()
    m = market("bzx-options", first, second, ticks=ticks)
    m.sell("B", 10, limit)
    assert m.buy("A", 20, limit, "M", post_only=post_only) == [f"A accepted {second}/{first} slid"]
    assert m.away(second, third) == [f"A repriced {third}/{second} followed"]
    removed = [f"B added 10 at {limit}", f"A removed 10 at {limit}", f"A repriced {limit}/{third} followed"]
    assert m.away(third, limit) == (["A cancelled would-remove-on-unslide"] if post_only else removed)


def test_post_only_order_removes_on_following_when_that_pays(market):
    m = market("bzx-options", "1.00", "1.01")
    m.sell("B", 10, "1.02")
    m.buy("A", 10, "1.03", "M", post_only=True)
    assert m.away("1.00", "1.02") == ["B added 10 at 1.02", "A removed 10 at 1.02 fee-test"]


@pytest.mark.parametrize("venue", OPTIONS)
class TestPriceAdjust:
    def test_ranks_at_a_quoting_increment(self, market, venue):
        m = market(venue, "1.00", "1.05", ticks=NON_PENNY)
        assert m.buy("A", 10, "1.03", "P") == ["A accepted 1.00 rounded"]

    @pytest.mark.parametrize("limit", ["1.01", "1.03"], ids=["locking", "crossing"])
    def test_readjusts_once_to_the_locking_price(self, market, venue, limit):
        m = market(venue, "1.00", "1.01")
        assert m.buy("A", 10, limit, "P") == ["A accepted 1.00 price-adjusted"]
        assert m.away("1.00", "1.05") == ["A repriced 1.01 readjusted"]
        assert m.away("1.00", "1.10") == []

    def test_never_ranks_at_the_locking_price(self, market, venue):
        m = market(venue, "1.00", "1.01")
        m.buy("A", 10, "1.01", "P")
        assert m.sell("B", 10, "1.01", "P") == ["B accepted 1.01"]

    def test_multiple_follows_to_its_limit(self, market, venue):
        m = market(venue, "1.00", "1.01")
        assert m.buy("A", 10, "1.03", "m") == ["A accepted 1.00 price-adjusted"]
        assert m.away("1.00", "1.02") == ["A repriced 1.01 followed"]
        assert m.away("1.00", "1.09") == ["A repriced 1.03 followed"]
        assert m.away("1.00", "1.10") == []
