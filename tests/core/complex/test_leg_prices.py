from random import Random

import pytest

from slidegate.core.complex.legs import MAX_STEPS, Pricer
from slidegate.core.prices import CENT, format_price
from tests.core.complex.checks import leg_markets, possible_nets, standing
from tests.core.complex.pit import Pit


def market_of(ratios, quotes):
    """Each quote is a bid and an offer in cents, 0 for none, and the names of their owners."""
    legs = tuple((f"L{index}", ratio) for index, ratio in enumerate(ratios))
    pit = Pit(legs=legs)
    for (symbol, _), (bid, offer, *names) in zip(legs, quotes, strict=True):
        for enter, cents, name in zip((pit.buy, pit.sell), (bid, offer), names or "ff", strict=True):
            if cents:
                enter(name, symbol, 1, format_price(cents * CENT))
    return pit.engine._state.books["S"], legs, leg_markets(pit.engine, legs)


def check_prices(prices, legs, markets, net, yields=True):
    assert sum(price * ratio for price, (_, ratio) in zip(prices, legs, strict=True)) == net * CENT
    touches, improves = zip(*map(standing, [price // CENT for price in prices], markets), strict=True)
    assert any(improves) or not (yields and any(touches))


@pytest.mark.parametrize("seed", range(4))
def test_the_search_agrees_with_brute_force(seed):
    random = Random(seed)
    for _ in range(25):
        ratios = [random.choice([-1, 1]) * random.randint(1, 9) for _ in range(random.randint(2, 4))]
        bids = [random.randint(0, 5) for _ in ratios]
        quotes = [(bid, bid + random.randint(1, 4), *random.choices("cff", k=2)) for bid in bids]
        book, legs, markets = market_of(ratios, quotes)
        for yields in (True, False):
            nets = possible_nets(legs, markets, yields)
            for net in range(min(nets, default=0) - 3, max(nets, default=0) + 4):
                prices = Pricer(book, yields).at(net * CENT)
                assert (prices is not None) == (net in nets)
                if prices:
                    check_prices(prices, legs, markets, net, yields)
            sign, first = random.choice([-1, 1]), random.randint(-60, 60)
            found = Pricer(book, yields).nearest(sign, first * CENT, (first + 30) * CENT)
            reachable = [net * sign * CENT for net in nets if first <= net * sign <= first + 30]
            assert (found and found[0]) == min(reachable, default=None)


def test_a_leg_with_no_offer_stays_near_its_bid_when_it_must_improve():
    book, _, _ = market_of([1, -1, 1], [(100, 0), (100, 0), (50, 51, "c", "c")])
    assert Pricer(book).at(50 * CENT) == [101 * CENT, 101 * CENT, 50 * CENT]


def test_two_legs_take_a_few_steps_whatever_their_ratios():
    book, legs, markets = market_of([999_999, -999_998], [(0, 0), (0, 0)])
    pricer = Pricer(book)
    check_prices(pricer.at(12_345 * CENT), legs, markets, 12_345)
    assert pricer.steps == 3


@pytest.mark.parametrize("most", [3, 100])
def test_sixteen_legs_with_usual_ratios_are_always_priced(most):
    random = Random(most)
    for _ in range(30):
        ratios = [random.choice([-1, 1]) * random.randint(1, most) for _ in range(16)]
        quotes = [(bid, bid + random.randint(1, 20)) for bid in random.choices(range(1, 900), k=16)]
        book, legs, markets = market_of(ratios, quotes)
        net = sum(ratio * random.randint(*quote) for ratio, quote in zip(ratios, quotes, strict=True))
        check_prices(Pricer(book).at(net * CENT), legs, markets, net)


def test_the_search_gives_up_on_sixteen_huge_ratios_within_its_bound():
    ratios = [999_999 - 2 * index * index for index in range(16)]
    book, _, _ = market_of(ratios, [(100, 110, "c", "c")] * 16)
    pricer = Pricer(book)
    first = (105 * sum(ratios) + 500_000) * CENT
    assert pricer.nearest(1, first, first + 100_000 * CENT) is None
    assert MAX_STEPS < pricer.steps < MAX_STEPS + 400
