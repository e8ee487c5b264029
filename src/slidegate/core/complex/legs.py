"""A strategy's legs: the synthetic market that they make, and prices for them that add up to a net price."""

from collections.abc import Iterator
from math import gcd
from typing import Final

from slidegate.core.book import search
from slidegate.core.book.book import Book, Leg
from slidegate.core.book.depth import CUSTOMERS
from slidegate.core.book.order import Queue
from slidegate.core.prices import BUY, CENT, FAR, MAX_PRICE, SELL

# Pricing legs is a knapsack problem, which only many legs with large ratios make hard. Then the search gives up.
MAX_STEPS: Final = 5_000
MAX_UNPRICED: Final = 64

_NO_OFFER: Final = MAX_PRICE // CENT


def leg_sign(leg: Leg, sign: int) -> int:
    """The side that an order on `sign`'s side of the strategy takes in this leg."""
    return sign if leg.ratio > 0 else -sign


def best(book: Book, sign: int) -> int:
    """A leg's best rank on one side. Where orders slide or work at dark pennies, it can be better than the display."""
    side = book.own(sign)
    return side.firm() if book.venue.dark_pennies else side.displayed


def synthetic(book: Book, sign: int) -> int:
    """The rank at which the legs' best prices would fill an order on this side; FAR if a leg has none."""
    total = 0
    for leg in book.legs:
        rank = best(leg.book, -leg_sign(leg, sign))
        if rank == -FAR:
            return FAR
        total -= rank * abs(leg.ratio)
    return total


def at_best(book: Book, sign: int) -> list[Queue]:
    """The queues of the displayed orders at the best price of one side of a book."""
    side = book.own(sign)
    queues: list[Queue] = []
    queue, rank = side.firm_top(), best(book, sign)
    while queue is not None and queue.rank >= rank:
        if not queue.conditional:
            queues.append(queue)
        queue = side.after(queue)
    return queues


def customer_at_best(book: Book, sign: int, since: int = FAR) -> bool:
    """Size that was reloaded from reserve under a public id later than `since` does not count."""
    for queue in at_best(book, sign):
        order = search.following(queue, CUSTOMERS)
        while order is not None:
            if order.public_id < since or order.public_id == order.ticket.order_id:
                return True
            order = search.following(queue, CUSTOMERS, order.stamp)
    return False


def nearest_prices(book: Book, yields: bool, sign: int, first: int, last: int) -> tuple[int, list[int]] | None:
    """As `Pricer.nearest`. A search that failed is not repeated until a leg's own market changes."""
    pricer = Pricer(book, yields)
    if pricer.choices != book.unpriced_in or len(book.unpriced) >= MAX_UNPRICED:
        book.unpriced_in, book.unpriced = pricer.choices, set()
    if (sign, first, last) in book.unpriced:
        return None
    # Whether a hard search gives up depends on its aims, so the one that decides must not aim by the away market.
    pricer.aims = [_aim(best(leg.book, BUY), best(leg.book, SELL)) for leg in book.legs]
    found = pricer.nearest(sign, first, last)
    if found is None:
        book.unpriced.add((sign, first, last))
        return None
    national = Pricer(book, yields)
    return found if national.aims == pricer.aims else (found[0], national.at(found[0] * sign) or found[1])


class Pricer:
    """Whole-cent leg prices, each above zero, within its leg's own market and near its NBBO's middle.

    If it `yields` to customers, a leg trades at a customer's price only if another trades strictly inside its market.
    """

    def __init__(self, book: Book, yields: bool = True, since: int = FAR) -> None:
        self.steps = 0
        self._ratios = [leg.ratio for leg in book.legs]
        self.aims = [_aim(leg.book.bids.national, leg.book.offers.national) for leg in book.legs]
        self._markets = [_market(leg.book, False, False) for leg in book.legs]
        clear = [_clear_of_customers(leg.book, since) for leg in book.legs] if yields else self._markets
        self.choices = [clear]
        if clear != self._markets:
            for index, leg in enumerate(book.legs):
                inside = _market(leg.book, True, True)
                self.choices.append([*self._markets[:index], inside, *self._markets[index + 1 :]])
        self._searches: dict[int, _Search] = {}

    def at(self, net_price: int) -> list[int] | None:
        for index, markets in enumerate(self.choices):
            if index not in self._searches:
                self._searches[index] = _Search(self, self._ratios, markets)
            prices = self._searches[index].prices(net_price // CENT)
            if prices is not None:
                return prices
        return None

    def nearest(self, sign: int, first: int, last: int) -> tuple[int, list[int]] | None:
        """The lowest rank from `first` to `last` that the legs can make, with their prices."""
        pairs = zip(self._ratios, self._markets, strict=True)
        ends = [(sign * ratio * low * CENT, sign * ratio * high * CENT) for ratio, (low, high) in pairs]
        for rank in range(max(first, sum(map(min, ends))), min(last, sum(map(max, ends))) + 1, CENT):
            prices = self.at(rank * sign)
            if prices is not None:
                return rank, prices
            if self.steps > MAX_STEPS:
                break
        return None


def _aim(bid: int, offer: int) -> int:
    """The middle of a market in cents, or its one side."""
    sides = [abs(rank) // CENT for rank in (bid, offer) if rank != -FAR]
    return sum(sides) // max(len(sides), 1)


def _clear_of_customers(book: Book, since: int) -> tuple[int, int]:
    return _market(book, customer_at_best(book, BUY, since), customer_at_best(book, SELL, since))


def _market(book: Book, above_bid: bool, under_offer: bool) -> tuple[int, int]:
    """The least and the most that a leg may trade at, in cents."""
    bid, offer = best(book, BUY), best(book, SELL)
    return 1 if bid == -FAR else bid // CENT + above_bid, _NO_OFFER if offer == -FAR else -offer // CENT - under_offer


class _Search:
    """Each leg starts at the end of its market that makes the net price least, and moves by some number of cents.

    Large ratios move first, and only so as to leave a sum that the later legs can reach and their ratios divide.
    """

    def __init__(self, pricer: Pricer, ratios: list[int], markets: list[tuple[int, int]]) -> None:
        self.pricer = pricer
        self.ratios = ratios
        self.markets = markets
        self.possible = all(low <= high for low, high in markets)
        self.turns = sorted(range(len(ratios)), key=lambda leg: -abs(ratios[leg]))
        self.dead_ends: set[tuple[int, int]] = set()
        self.least = 0
        # Of the legs from each turn on: the most that they can add, and what divides whatever they add.
        self.most, self.divisor = [0], [0]
        for leg in reversed(self.turns):
            ratio, (low, high) = ratios[leg], markets[leg]
            self.least += min(ratio * low, ratio * high)
            self.most.insert(0, self.most[0] + abs(ratio) * (high - low))
            self.divisor.insert(0, gcd(self.divisor[0], ratio if low < high else 0))

    def prices(self, net_cents: int) -> list[int] | None:
        self.pricer.steps += 1
        prices = [0] * len(self.ratios)
        return prices if self.possible and self._place(0, net_cents - self.least, prices) else None

    def _place(self, turn: int, total: int, prices: list[int]) -> bool:
        if turn == len(self.turns):
            return True
        if (turn, total) in self.dead_ends:
            return False
        leg = self.turns[turn]
        ratio, (low, high) = self.ratios[leg], self.markets[leg]
        aim = self.pricer.aims[leg]
        moves = self._moves(turn, total, abs(ratio), high - low)
        for move in _outwards(moves, aim - low if ratio > 0 else high - aim):
            self.pricer.steps += 1
            if self.pricer.steps > MAX_STEPS:
                return False
            if self._place(turn + 1, total - abs(ratio) * move, prices):
                prices[leg] = (low + move if ratio > 0 else high - move) * CENT
                return True
        self.dead_ends.add((turn, total))
        return False

    def _moves(self, turn: int, total: int, weight: int, width: int) -> range:
        common = gcd(weight, self.divisor[turn + 1])
        if total % common:
            return range(0)
        first, last = max(0, -((self.most[turn + 1] - total) // weight)), min(width, total // weight)
        stride = self.divisor[turn + 1] // common or 1
        fitting = total // common * pow(weight // common, -1, stride)
        return range(first + (fitting - first) % stride, last + 1, stride)


def _outwards(moves: range, middle: int) -> Iterator[int]:
    start = min(max((middle - moves.start) // moves.step, 0), len(moves) - 1)
    for distance in range(len(moves)):
        if start + distance < len(moves):
            yield moves[start + distance]
        if 0 < distance <= start:
            yield moves[start - distance]
