"""The exchange as the API shows it. Prices, 64-bit ids and times are strings, and a price that there is not is null."""

from dataclasses import dataclass
from typing import Final, Literal

from slidegate.core.commands import Ticket
from slidegate.core.events import CancelRejected, Filled, LegFilled, ModifyRejected, OrderEvent, Rejected
from slidegate.core.prices import format_price
from slidegate.core.views import OrderView, SideView
from slidegate.exchange import history
from slidegate.exchange.exchange import Exchange
from slidegate.exchange.instructions.sent import sent_with, text_of
from slidegate.exchange.instruments import Instrument
from slidegate.exchange.rejects import REASONS

SIDE_CODES: Final = {"buy": "1", "sell": "2", "short": "5", "short-exempt": "6"}
_SIDE_NAMES: Final = {code: name for name, code in SIDE_CODES.items()}

OrderStatus = Literal["open", "filled", "cancelled", "rejected"]


@dataclass
class Error:
    error: str
    field: str | None


@dataclass
class Order:
    """`shown` and `hidden` add up to `leaves`. A request that the gateway rejected has no `order_id`."""

    order_id: str | None
    client_id: str
    port: str
    symbol: str
    side: str
    status: OrderStatus
    quantity: int
    limit: str | None
    leaves: int = 0
    filled: int = 0
    shown: int = 0
    hidden: int = 0
    working: str | None = None
    displayed: str | None = None
    workstation: str | None = None


@dataclass
class LegFill:
    execution_id: str
    symbol: str
    side: str
    quantity: int
    price: str


@dataclass
class Fill:
    """Only a complex order's has `legs`, and its price is then the net price."""

    execution_id: str
    quantity: int
    price: str
    liquidity: str
    legs: list[LegFill]


@dataclass
class Step:
    """`rule` is a stable name for the rule in `text`; it is null where no engine was involved."""

    time_ns: str
    port: str
    client_id: str
    order_id: str | None
    rule: str | None
    text: str


@dataclass
class Reject:
    reason: str
    text: str


@dataclass(kw_only=True)
class OrderReport(Order):
    fills: list[Fill]
    history: list[Step]
    reject: Reject | None = None


@dataclass
class Side:
    """`orders` are in queue order. `national` is the NBBO's side, and `displayed` the exchange's own best."""

    national: str | None
    away: str | None
    away_size: int
    displayed: str | None
    orders: list[Order]


@dataclass
class Book:
    symbol: str
    status: str
    short_sale_restricted: bool
    bids: Side
    offers: Side


@dataclass
class Party:
    """For a leg of a complex order, `strategy` and `package_id` are the symbol and the execution id of the whole."""

    port: str
    order_id: str
    client_id: str
    side: str
    liquidity: str
    strategy: str | None = None
    package_id: str | None = None


@dataclass
class Trade:
    """`quantity` and `price` are as last corrected; a busted trade shows those that it was made at."""

    execution_id: str
    time_ns: str
    symbol: str
    quantity: int
    price: str
    status: Literal["traded", "corrected", "busted"]
    parties: list[Party]


def price_text(price: int, zero_is_a_price: bool = False) -> str | None:
    """Zero is a price for a strategy, and otherwise stands for none."""
    return format_price(price) if price or zero_is_a_price else None


def side_name(sign: int) -> Literal["buy", "sell"]:
    return "buy" if sign > 0 else "sell"


def book_of(exchange: Exchange, instrument: Instrument, depth: int) -> Book:
    engine = instrument.trading_class.engine
    book = engine.book(instrument.symbol, depth)
    bids, offers = _side_of(exchange, book.bids), _side_of(exchange, book.offers)
    return Book(book.symbol, engine.status.value, book.restricted, bids, offers)


def _side_of(exchange: Exchange, side: SideView) -> Side:
    orders = [open_order(exchange, order) for order in side.orders]
    shows = any(order.shown for order in side.orders)
    national, displayed = price_text(side.national, shows), price_text(side.displayed, shows)
    return Side(national, price_text(side.away), side.away_size, displayed, orders)


def open_order(exchange: Exchange, view: OrderView) -> Order:
    order = _order_of(exchange, view.ticket, "open")
    order.leaves, order.filled = view.leaves, view.filled
    order.shown, order.hidden = view.shown, view.leaves - view.shown
    terms = view.ticket.terms
    order.working = price_text(view.working, terms.legs > 0 and not terms.workstation)
    order.displayed = format_price(view.displayed) if view.shown else None
    return order


def report_of(exchange: Exchange, view: OrderView | None, steps: list[history.Step]) -> OrderReport | None:
    """From the order if it is open, and its history. None if neither tells of it."""
    events = [step.event for step in steps if step.event is not None]
    changes = [event for event in events if not isinstance(event, ModifyRejected | CancelRejected | LegFilled)]
    fills = [event for event in events if isinstance(event, Filled)]
    if view is not None:
        order = open_order(exchange, view)
    elif changes:
        order = _order_of(exchange, changes[-1].ticket, _ending(changes[-1]))
        order.filled = fills[-1].filled if fills else 0
    else:
        return None
    return OrderReport(
        **vars(order),
        fills=_fills_of(events),
        history=steps_of(exchange, steps),
        reject=_reject_of(changes[-1]) if order.status == "rejected" else None,
    )


def _fills_of(events: list[OrderEvent]) -> list[Fill]:
    fills: list[Fill] = []
    for event in events:
        if isinstance(event, Filled):
            price = format_price(event.price)
            fills.append(Fill(str(event.execution_id), event.quantity, price, event.liquidity.value, []))
        # The history may have lost the package of its oldest legs.
        elif isinstance(event, LegFilled) and fills:
            side, price = side_name(event.sign), format_price(event.price)
            fills[-1].legs.append(LegFill(str(event.execution_id), event.symbol, side, event.quantity, price))
    return fills


def _ending(last: OrderEvent) -> OrderStatus:
    return "filled" if isinstance(last, Filled) else "rejected" if isinstance(last, Rejected) else "cancelled"


def _reject_of(event: OrderEvent) -> Reject | None:
    # A quote's reasons are not those of an order.
    if event.ticket.terms.quote:
        return None
    code, text = REASONS[event.rule]
    return Reject(code.decode(), text)


def _order_of(exchange: Exchange, ticket: Ticket, status: OrderStatus) -> Order:
    port, client_id = _names(exchange, ticket)
    limit = price_text(ticket.limit, ticket.terms.net_limit)
    order = Order(str(ticket.order_id), client_id, port, ticket.symbol, _side(ticket), status, ticket.quantity, limit)
    order.workstation = ticket.terms.workstation or None
    return order


def steps_of(exchange: Exchange, steps: list[history.Step]) -> list[Step]:
    return [
        Step(
            str(step.time_ns),
            exchange.ports[step.port].name,
            step.client_id,
            str(step.order_id) if step.order_id else None,
            None if step.event is None else step.event.rule.name.lower().replace("_", "-"),
            step.sentence,
        )
        for step in steps
    ]


def trade_of(exchange: Exchange, trade: history.Trade) -> Trade:
    first = trade.first
    untouched = (trade.quantity, trade.price) == (first.quantity, first.price)
    return Trade(
        str(first.execution_id),
        str(trade.time_ns),
        trade.symbol,
        trade.quantity or first.quantity,
        format_price(trade.price or first.price),
        "traded" if untouched else "corrected" if trade.quantity else "busted",
        [_party_of(exchange, fill) for fill in trade.fills()],
    )


def _party_of(exchange: Exchange, fill: Filled | LegFilled) -> Party:
    ticket = fill.ticket
    port, client_id = _names(exchange, ticket)
    if isinstance(fill, Filled):
        return Party(port, str(ticket.order_id), client_id, _side(ticket), fill.liquidity.value)
    side, liquidity, package_id = side_name(fill.sign), fill.package.liquidity.value, str(fill.package.execution_id)
    return Party(port, str(ticket.order_id), client_id, side, liquidity, ticket.symbol, package_id)


def _names(exchange: Exchange, ticket: Ticket) -> tuple[str, str]:
    return exchange.ports[ticket.terms.owner].name, history.text_of_id(ticket.client_id)


def _side(ticket: Ticket) -> str:
    return _SIDE_NAMES.get(text_of(sent_with(ticket), "Side"), side_name(ticket.terms.sign))
