"""Fee tests, refusals and covered orders."""

import pytest

from slidegate.core.terms import Peg
from tests.core.market import ADJUSTING, EQUITIES, Market


def removes(price):
    return ["B accepted", f"A added 1 at {price}", f"B removed 1 at {price} fee-test"]


def test_one_cent_passes_on_bzx_options(market):
    m = market("bzx-options", "1.00", "1.05")
    m.sell("A", 1, "1.02")
    assert m.buy("B", 1, "1.02", post_only=True) == ["B accepted", "B cancelled would-remove"]
    assert m.buy("B", 1, "1.03", post_only=True) == removes("1.02")


@pytest.mark.parametrize("venue", ADJUSTING)
def test_nothing_passes_on_the_other_options_venues(market, venue):
    m = market(venue, "1.00", "1.50")
    m.sell("A", 1, "1.02")
    assert m.buy("B", 1, "1.40", post_only=True) == ["B accepted 1.01 price-adjusted"]


@pytest.mark.parametrize("venue", ["bzx-equities", "edgx-equities"])
def test_half_a_cent_passes_on_equities(market, venue):
    m = market(venue, "10.00", "10.03")
    m.sell("A", 1, peg=Peg.MIDPOINT)
    assert m.buy("C", 1, "10.0199", peg=Peg.MIDPOINT, post_only=True) == ["C accepted 10.015/- pegged"]
    assert m.buy("B", 1, "10.02", post_only=True) == removes("10.015")


def test_everything_passes_on_the_inverted_venue(market):
    m = market("byx-equities", "10.00", "10.05")
    m.sell("A", 1, "10.02")
    assert m.buy("B", 1, "10.02", post_only=True) == removes("10.02")


@pytest.mark.parametrize("venue", EQUITIES)
def test_everything_passes_under_a_dollar(venue):
    m = Market(venue)
    m.sell("A", 1, "0.9999")
    assert m.buy("B", 1, "0.9999", post_only=True) == removes("0.9999")


@pytest.mark.parametrize("terms", [{}, {"hidden": True}, {"mode": "M"}, {"mode": "R"}])
def test_locking_our_displayed_offer_is_refused(market, terms):
    m = market("bzx-equities", "10.00", "10.05")
    m.sell("A", 1, "10.02")
    assert m.buy("B", 1, "10.02", post_only=True, **terms) == ["B rejected would-remove"]


def test_our_offer_beyond_away_does_not_count(market):
    m = market("bzx-options", "1.00", "1.05")
    m.sell("A", 1, "1.06")
    assert m.buy("B", 1, "1.06", post_only=True) == ["B accepted 1.05/1.04 slid"]


def test_pegs_to_one_midpoint_stay_locked_as_it_moves(market):
    m = market("bzx-equities", "10.00", "10.04")
    m.sell("A", 1, peg=Peg.MIDPOINT)
    m.buy("B", 1, peg=Peg.MIDPOINT, post_only=True)
    assert m.away("10.00", "10.06") == ["A repriced 10.03/- pegged", "B repriced 10.03/- pegged"]


def test_hidden_orders_that_lock_stay_locked(market):
    m = market("bzx-equities", "10.00", "10.04")
    m.sell("A", 1, "10.02", hidden=True)
    assert m.buy("B", 1, "10.02", hidden=True, post_only=True) == ["B accepted 10.02/-"]
    assert m.away("10.01", "10.05") == []


def test_no_half_cents_under_a_dollar():
    m = Market("bzx-equities")
    m.buy("A", 1, "1.00", hidden=True)
    m.sell("B", 1, "1.00", post_only=True)
    assert m.sell("C", 1, "0.99") == ["C accepted", "A added 1 at 0.9999 covered", "C removed 1 at 0.9999 covered"]
