"""The examples of Cboe's sheet on Display-Price Sliding for equities."""

import pytest

from tests.core.market import EQUITIES

LIMITS = pytest.mark.parametrize("limit", ["10.01", "10.02"], ids=["locking", "crossing"])


@LIMITS
@pytest.mark.parametrize("venue", EQUITIES)
def test_order_slides_and_unslides_once(market, venue, limit):
    m = market(venue, "10.00", "10.01")
    assert m.buy("A", 500, limit) == ["A accepted 10.01/10.00 slid"]
    assert m.sell("B", 100, "10.01") == ["B accepted", "A added 100 at 10.01", "B removed 100 at 10.01"]
    assert m.away("10.00", "10.02") == ["A repriced 10.01 unslid"]
    assert m.away("10.00", "10.05") == []


@LIMITS
@pytest.mark.parametrize("venue", ["bzx-equities", "edgx-equities"])
def test_covered_order_trades_half_a_cent_lower_until_the_offers_are_gone(market, venue, limit):
    m = market(venue, "10.00", "10.01")
    m.buy("A", 500, limit)
    assert m.sell("B", 100, "10.01", post_only=True) == ["B accepted 10.01"]
    assert m.sell("C", 100, "10.01") == ["C accepted 10.01"]
    assert m.sell("D", 100, "10.00") == [
        "D accepted",
        "A added 100 at 10.005 covered",
        "D removed 100 at 10.005 covered",
    ]
    assert m.cancel("B") + m.cancel("C") == ["B cancelled user", "C cancelled user"]
    assert m.sell("E", 100, "10.01") == ["E accepted", "A added 100 at 10.01", "E removed 100 at 10.01"]


@LIMITS
@pytest.mark.parametrize("venue", EQUITIES)
def test_opting_out_is_rejected(market, venue, limit):
    assert market(venue, "10.00", "10.01").buy("A", 100, limit, "R") == ["A rejected opted-out"]


@pytest.mark.parametrize("venue", EQUITIES)
@pytest.mark.parametrize("post_only", [False, True], ids=["book-only", "post-only"])
def test_multiple_sliding_follows_to_its_limit(market, venue, post_only):
    m = market(venue, "10.00", "10.01")
    m.sell("B", 200, "10.03")
    assert m.buy("A", 500, "10.03", "M", post_only=post_only) == ["A accepted 10.01/10.00 slid"]
    assert m.away("10.01", "10.02") == ["A repriced 10.02/10.01 followed"]
    removal = "A removed 200 at 10.03" + " fee-test" * post_only
    expected = ["B added 200 at 10.03", removal, "A repriced 10.03/10.02 followed"]
    if post_only and venue != "byx-equities":
        expected = ["A cancelled would-remove-on-unslide"]
    assert m.away("10.02", "10.03") == expected
