"""What became of each quote of an update, as the rows of its acknowledgment."""

from typing import Final

from slidegate.core.book.order import JOINED, SET
from slidegate.core.events import Liquidity, Outcome, QuoteResult
from slidegate.core.rules import Rule
from slidegate.core.terms import Lifetime

UNKNOWN_SYMBOL: Final = (0, b"S", b" ")
_REJECTIONS: Final = {
    Rule.UNKNOWN_ORDER: b"O",
    Rule.THROUGH_BUFFER: b"p",
    Rule.OFF_TICK: b"p",
    Rule.INVALID_PRICE: b"p",
    Rule.OPTED_OUT: b"P",
    Rule.WOULD_REMOVE: b"P",
    Rule.NO_DISPLAY_PRICE: b"P",
    Rule.LOCKED_OUT: b"f",
    Rule.ROOT_LOCKED_OUT: b"s",
    Rule.HALTED: b"a",
    Rule.STALE_NBBO: b"a",
}
_STANDINGS: Final = {SET: b"S", JOINED: b"J"}


def row_of(result: QuoteResult) -> tuple[int, bytes, bytes]:
    """OrderID, QuoteResult and SubLiquidityIndicator."""
    arrival = result.arrival
    if arrival is None:
        if result.outcome is Outcome.PULLED:
            return result.ticket.order_id, b"U", b" "
        return 0, _REJECTIONS[result.rule], b" "
    removes = arrival.liquidity is not Liquidity.ADDED
    if result.ticket.terms.lifetime is Lifetime.IOC:
        code = b"I"
    elif result.outcome is Outcome.NEW:
        code = b"D" if removes else b"A"
    elif result.outcome is Outcome.REPLACED:
        code = b"d" if removes else b"L"
    else:
        code = b"R"
    return result.ticket.order_id, code, _STANDINGS.get(arrival.standing, b"N") if arrival.working else b" "
