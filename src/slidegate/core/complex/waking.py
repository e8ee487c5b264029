"""Which strategies a change in a leg could let trade, so that it visits no others.

A strategy that is some way from its legs' market shares that distance among them, and is woken when one has moved by
its share. One that is marketable and yet cannot trade is woken by any change at the top of a leg.
"""

from sortedcontainers import SortedList

from slidegate.core.book import search
from slidegate.core.book.book import Book
from slidegate.core.book.depth import ANYONE, NOT_OPENING
from slidegate.core.complex import legs
from slidegate.core.prices import BUY, FAR, SELL


def file(strategy: Book) -> None:
    """Call it once the strategy has done all that it can in the present market."""
    _unfile(strategy)
    if strategy.bids.top is None and strategy.offers.top is None:
        return
    for leg in strategy.legs:
        leg.book.strategies[strategy.symbol] = strategy
    if _is_marketable(strategy):
        for leg in strategy.legs:
            leg.book.marketable[strategy.symbol] = strategy
            if leg.book.last_top != _top(leg.book):
                leg.book.last_top = []
        return
    for sign in (BUY, SELL):
        top = strategy.own(sign).top
        if top is not None:
            _set_alarms(strategy, sign, top.rank)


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


def _is_marketable(strategy: Book) -> bool:
    for sign in (BUY, SELL):
        top = strategy.own(sign).top
        if top is not None and top.rank >= min(legs.synthetic(strategy, sign), -strategy.contra(sign).firm()):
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
    """All that a strategy can see of a leg."""
    seen: list[int] = []
    for sign in (BUY, SELL):
        queues = legs.at_best(book, sign)
        seen += [legs.best(book, sign), int(legs.customer_at_best(book, sign))]
        for traits in (ANYONE, NOT_OPENING) if book.closing_only else (ANYONE,):
            seen.append(sum([search.leaves(queue, traits) for queue in queues]))
    return seen
