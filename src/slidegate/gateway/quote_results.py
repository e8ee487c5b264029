"""What became of each quote of an update, as the rows of its acknowledgment."""

from typing import Final

from librt.strings import BytesWriter, write_i64_le

from slidegate.core.book.order import BEHIND, JOINED, SET
from slidegate.core.events import Liquidity, Outcome, QuoteResult
from slidegate.core.rules import Rule
from slidegate.core.terms import Lifetime
from slidegate.gateway.return_fields import SUBREASONS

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
    Rule.GROUP_LOCKED_OUT: b"f",
    Rule.RISK_ROOT: b"s",
    Rule.RISK_EFID: b"f",
    Rule.RISK_GROUP: b"+",
    Rule.CLOSING_ONLY: b"c",
    Rule.HALTED: b"a",
    Rule.STALE_NBBO: b"a",
}
_STANDINGS: Final = {BEHIND: b"N", JOINED: b"J", SET: b"S"}


def write_row(out: BytesWriter, result: QuoteResult | None, size: int) -> None:
    """OrderID, QuoteResult, SubLiquidityIndicator and Subreason. A quote of an unknown symbol has no result."""
    stands = result is not None and result.outcome is not Outcome.REJECTED
    write_i64_le(out, result.ticket.order_id if result is not None and stands else 0)
    out.write(b"S" if result is None else _code(result))
    arrival = None if result is None else result.arrival
    standing = b" " if arrival is None or not arrival.working else _STANDINGS[arrival.standing]
    out.write(standing)
    out.write(b" " if result is None or stands else SUBREASONS.get(result.rule, b" "))
    for _ in range(size - 11):
        out.append(0)


def _code(result: QuoteResult) -> bytes:
    if result.arrival is None:
        return b"U" if result.outcome is Outcome.PULLED else _REJECTIONS[result.rule]
    removes = result.arrival.liquidity is not Liquidity.ADDED
    if result.ticket.terms.lifetime is Lifetime.IOC:
        return b"I"
    if result.outcome is Outcome.NEW:
        return b"D" if removes else b"A"
    if result.outcome is Outcome.REPLACED:
        return b"d" if removes else b"L"
    return b"R"
