"""Read-only pictures of an engine's state, in true prices, for whoever may not reach into a book."""

from dataclasses import dataclass

from slidegate.core.book.book import Book
from slidegate.core.book.order import Order
from slidegate.core.book.side import Side
from slidegate.core.commands import Ticket
from slidegate.core.prices import BUY, FAR, SELL


@dataclass(frozen=True)
class OrderView:
    """Prices are 0 for an order that waits off the book. `shown_at` orders the displayed queue at one price."""

    ticket: Ticket
    leaves: int
    shown: int
    working: int
    displayed: int
    filled: int
    public_id: int
    shown_at: int
    represented: bool


@dataclass(frozen=True)
class SideView:
    """`orders` are in priority. `displayed` is our own best displayed price."""

    orders: tuple[OrderView, ...]
    away: int
    away_size: int
    displayed: int
    national: int


@dataclass(frozen=True)
class BookView:
    symbol: str
    bids: SideView
    offers: SideView
    restricted: bool


def view_order(order: Order) -> OrderView:
    working, displayed = order.working * order.sign, order.displayed * order.sign
    return OrderView(
        order.ticket,
        order.leaves,
        order.shown,
        working,
        displayed,
        order.filled,
        order.public_id,
        order.shown_at,
        order.represented,
    )


def view_book(book: Book, depth: int | None) -> BookView:
    return BookView(
        book.symbol, _view_side(book.bids, BUY, depth), _view_side(book.offers, SELL, depth), book.restricted
    )


def _view_side(side: Side, sign: int, depth: int | None) -> SideView:
    orders: list[OrderView] = []
    queue = side.top
    order = None if queue is None else queue.first
    while queue is not None and order is not None and len(orders) != depth:
        orders.append(view_order(order))
        order = order.behind
        if order is None and (queue := side.after(queue)) is not None:
            order = queue.first
    away, displayed, national = [
        0 if rank == -FAR else rank * sign for rank in (side.away, side.displayed, side.national)
    ]
    return SideView(tuple(orders), away, side.away_size, displayed, national)
