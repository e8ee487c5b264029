"""Recent trades, and busting or correcting them."""

from dataclasses import dataclass
from itertools import islice
from typing import Annotated

from fastapi import APIRouter
from pydantic import Field

from slidegate.control import views
from slidegate.control.context import Context
from slidegate.control.problems import Problem
from slidegate.control.routes.inputs import InContext, Input, Limit, Price, id_of
from slidegate.core.events import Filled, LegFilled
from slidegate.exchange import corrections
from slidegate.exchange.history import MAX_TRADES, Trade

router = APIRouter(tags=["trades"])


class Correction(Input):
    """What is left out stays as it is. Equities correct only the price."""

    price: Price | None = None
    quantity: Annotated[int, Field(ge=1, le=999_999)] | None = None


@dataclass
class ChangedTrade(views.Trade):
    """`told` are the ports that were sent a Trade Cancel or Correct: those whose `send_trade_breaks` is on."""

    told: list[str]


@router.get("/trades")
async def list_trades(
    context: InContext, port: str | None = None, symbol: str | None = None, limit: Limit = 1000
) -> list[views.Trade]:
    """The last `limit` trades, oldest first. A complex order makes one for each leg."""
    owner = None if port is None else context.port(port, or_counterparty=True).index
    wanted = None if symbol is None else context.instrument(symbol).symbol
    newest = (
        trade
        for trade in reversed(context.history.trades)
        if wanted in (None, trade.symbol, *(fill.ticket.symbol for fill in trade.fills()))
        and any(owner in (None, fill.ticket.terms.owner) for fill in trade.fills())
    )
    return [views.trade_of(context.exchange, trade) for trade in islice(newest, limit)][::-1]


@router.post("/trades/{execution_id}/bust")
async def bust_trade(context: InContext, execution_id: str) -> list[ChangedTrade]:
    """Busts one trade, or by a package's execution id each of its legs."""
    trades = _unbusted_trades(context, execution_id)
    with context.acting():
        return [_change(context, trade, 0, 0) for trade in trades]


@router.post("/trades/{execution_id}/correct")
async def correct_trade(context: InContext, execution_id: str, correction: Correction) -> ChangedTrade:
    trade = _unbusted_trades(context, execution_id)[0]
    if trade.first.execution_id != int(execution_id):
        raise Problem(409, "is that of a package; correct its legs by their own ids", "execution_id")
    quantity, price = correction.quantity or trade.quantity, correction.price or trade.price
    if quantity != trade.quantity and context.exchange.venue.market == "equities":
        raise Problem(422, f"{context.exchange.venue.name} corrects only the price of a trade", "quantity")
    if (quantity, price) == (trade.quantity, trade.price):
        raise Problem(422, "changes nothing; give another price or quantity", "body")
    with context.acting():
        return _change(context, trade, quantity, price)


def _unbusted_trades(context: Context, execution_id: str) -> list[Trade]:
    number = id_of(execution_id, "execution_id")
    trades = [trade for trade in context.history.trades if any(_has_id(fill, number) for fill in trade.fills())]
    if not trades:
        raise Problem(404, f"{number} is not among the last {MAX_TRADES:,} trades", "execution_id")
    if not any(trade.quantity for trade in trades):
        raise Problem(409, "is busted already", "execution_id")
    return [trade for trade in trades if trade.quantity]


def _has_id(fill: Filled | LegFilled, number: int) -> bool:
    return fill.execution_id == number or (isinstance(fill, LegFilled) and fill.package.execution_id == number)


def _change(context: Context, trade: Trade, quantity: int, price: int) -> ChangedTrade:
    told = corrections.correct_trade(context.exchange, context.history, trade, quantity, price)
    return ChangedTrade(**vars(views.trade_of(context.exchange, trade)), told=[port.name for port in told])
