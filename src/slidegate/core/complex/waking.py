"""Which strategies a change in a leg could let trade, so that it visits no others.

A strategy that is some way from its legs' market shares that distance among them, and is woken when one has moved by
its share. One that is marketable and yet cannot trade is woken when a leg's best price changes, gains or loses its
customers, or gains or loses the size that some ratio needs.
"""

from sortedcontainers import SortedList

from slidegate.core.book import search
from slidegate.core.book.book import Book
from slidegate.core.book.depth import ANYONE, LEGGING, NOT_OPENING, POST_ONLY
from slidegate.core.complex import legs, packages
from slidegate.core.prices import BUY, FAR, SELL


def file(strategy: Book) -> None:
    """Call it once the strategy has done all that it can in the present market."""
    _unfile(strategy)
    if strategy.bids.top is None and strategy.offers.top is None:
        return
    for leg in strategy.legs:
        leg.book.strategies[strategy.symbol] = strategy
    ranks = {sign: _rank_for_legs(strategy, sign) for sign in (BUY, SELL)}
    if _is_marketable(strategy, ranks):
        for leg in strategy.legs:
            leg.book.marketable[strategy.symbol] = strategy
            if leg.book.last_top != _top(leg.book):
                leg.book.last_top = []
        return
    for sign, rank in ranks.items():
        if rank != -FAR:
            _set_alarms(strategy, sign, rank)


def woken(book: Book) -> list[Book]:
    """Includes every strategy that the book's changes since the last call have let trade."""
    if book.legs:
        return [book]
    found: list[Book] = []
    if book.marketable and (top := _top(book)) != book.last_top:
        book.last_top = top
        found += book.marketable.values()
    for sign, alarms in book.alarms.items():
        best = legs.best(book, sign)
        if alarms and alarms[0][0] < best:
            found += [book.strategies[symbol] for _, symbol in alarms.irange(None, (best, ""))]
    return found


def _rank_for_legs(strategy: Book, sign: int) -> int:
    """A side's best rank, passing over the complex-only orders that the legs' market has reached to no effect."""
    side = strategy.own(sign)
    queue = side.top
    synthetic = FAR if queue is None else legs.synthetic(strategy, sign)
    while queue is not None:
        if queue.rank < synthetic or search.count(queue, LEGGING) or search.count(queue, POST_ONLY):
            return queue.rank
        queue = side.after(queue)
    return -FAR


def _is_marketable(strategy: Book, ranks: dict[int, int]) -> bool:
    for sign, rank in ranks.items():
        top = strategy.own(sign).top
        if top is not None and (rank >= legs.synthetic(strategy, sign) or top.rank >= -strategy.contra(sign).firm()):
            return True
    return False


def _set_alarms(strategy: Book, sign: int, rank: int) -> None:
    synthetic = legs.synthetic(strategy, sign)
    for leg in strategy.legs:
        side = -legs.leg_sign(leg, sign)
        threshold = legs.best(leg.book, side)
        if synthetic != FAR:
            threshold += (synthetic - rank - 1) // (len(strategy.legs) * abs(leg.ratio))
        elif threshold != -FAR:
            continue
        if side not in leg.book.alarms:
            leg.book.alarms[side] = SortedList()
        leg.book.alarms[side].add((threshold, strategy.symbol))
        strategy.alarms_set.append((leg.book, side, threshold))


def _unfile(strategy: Book) -> None:
    for book, side, threshold in strategy.alarms_set:
        book.alarms[side].remove((threshold, strategy.symbol))
    strategy.alarms_set = []
    for leg in strategy.legs:
        leg.book.strategies.pop(strategy.symbol, None)
        leg.book.marketable.pop(strategy.symbol, None)


def _top(book: Book) -> list[int]:
    """All of a leg that decides whether a strategy can trade. Of its size, that is the largest ratio which it fills."""
    seen: list[int] = []
    for sign in (BUY, SELL):
        queues = legs.at_best(book, sign)
        seen += [legs.best(book, sign), int(legs.customer_at_best(book, sign))]
        for traits in (ANYONE, NOT_OPENING) if book.closing_only else (ANYONE,):
            size = packages.untripped(book, queues, traits, max(book.ratios))
            seen.append(max([ratio for ratio in book.ratios if ratio <= size], default=0))
    return seen
