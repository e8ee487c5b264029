"""Books, and what moves them from outside: the away market, the short-sale restriction and halts."""

from dataclasses import dataclass
from typing import Annotated, Any, Final

from fastapi import APIRouter
from pydantic import Field

from slidegate.control import views
from slidegate.control.context import Context
from slidegate.control.problems import Problem
from slidegate.control.routes.inputs import InContext, Input, Limit, Price, Size
from slidegate.core.commands import Status
from slidegate.core.prices import format_price
from slidegate.exchange.rejects import Reject
from slidegate.wire.away import FEED

router = APIRouter(tags=["market"])

DEPTH: Final = 100


class AwayQuote(Input):
    """The best bid and offer of all other exchanges. A side that is left out or null has no quote."""

    bid: Price | None = None
    offer: Price | None = None
    bid_size: Size = 100
    offer_size: Size = 100


class Restriction(Input):
    active: bool


class NewStatus(Input):
    status: Annotated[Status, Field(strict=False)]


@dataclass
class RootStatus:
    root: str
    status: str


@router.get("/books/{symbol}")
async def read_book(context: InContext, symbol: str, depth: Limit = DEPTH) -> views.Book:
    """`depth` is the most orders on each side."""
    return views.book_of(context.exchange, context.instrument(symbol), depth)


@router.put("/books/{symbol}/away")
async def quote_away(context: InContext, symbol: str, quote: AwayQuote) -> views.Book:
    bid, offer = quote.bid or 0, quote.offer or 0
    fields = {"BidPrice": bid, "BidSize": bid and quote.bid_size, "AskPrice": offer}
    try:
        return _feed(context, symbol, "Away Quote", **fields, AskSize=offer and quote.offer_size)
    except Reject as reject:
        raise Problem(422, reject.text, "bid" if f" {format_price(bid)} " in reject.text else "offer") from None


@router.put("/books/{symbol}/short-sale-restriction")
async def restrict_short_sales(context: InContext, symbol: str, restriction: Restriction) -> views.Book:
    try:
        return _feed(context, symbol, "Short Sale Restriction", Active=int(restriction.active))
    except Reject as reject:
        raise Problem(409, reject.text, "symbol") from None


@router.put("/status/{root}")
async def set_status(context: InContext, root: str, new: NewStatus) -> RootStatus:
    """Halts or resumes a whole options class or a stock, or makes its NBBO stale."""
    trading_class = context.trading_class(root)
    with context.acting():
        context.exchange.set_status(trading_class, new.status)
    return RootStatus(root, trading_class.engine.status.value)


def _feed(context: Context, symbol: str, message: str, **fields: Any) -> views.Book:
    instrument = context.instrument(symbol)
    if instrument.legs:
        raise Problem(409, "is a strategy, which has no away market; move those of its legs", "symbol")
    with context.acting():
        context.counterparty.feed(FEED.encode(message, Symbol=instrument.symbol, **fields))
    return views.book_of(context.exchange, instrument, DEPTH)
