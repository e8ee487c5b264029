"""An engine's state as plain data, and back. Restoring runs no matching rule. Prices here are ranks."""

from dataclasses import dataclass

from slidegate.core.book.book import Book, ClassState
from slidegate.core.book.order import Order
from slidegate.core.commands import Status, Ticket
from slidegate.core.complex import waking
from slidegate.core.entry.arrival import rest
from slidegate.core.repricing import pegs


@dataclass(frozen=True)
class SavedOrder:
    ticket: Ticket
    leaves: int
    shown: int
    filled: int
    notional: int
    cap: int
    allowed: int
    high: int
    working: int
    displayed: int
    stamp: int
    shown_at: int
    standing: int
    public_id: int
    modifies: int
    waiting: bool
    represented: bool
    drill_ns: int = 0
    drill_price: int = 0
    drill_amount: int = 0


@dataclass(frozen=True)
class SavedBook:
    """`legs` are a strategy's symbols and signed ratios."""

    symbol: str
    away_bid: int
    away_bid_size: int
    away_offer: int
    away_offer_size: int
    restricted: bool
    legs: tuple[tuple[str, int], ...]


@dataclass(frozen=True)
class SavedClass:
    status: Status
    last_id: int
    last_stamp: int


def save_order(order: Order) -> SavedOrder:
    return SavedOrder(
        order.ticket, order.leaves, order.shown, order.filled, order.notional, order.cap, order.allowed, order.high,
        order.working, order.displayed, order.stamp, order.shown_at, order.standing, order.public_id, order.modifies,
        order.waiting, order.represented, order.drill_ns, order.drill_price, order.drill_amount,
    )  # fmt: skip


def save_book(book: Book) -> SavedBook:
    bids, offers = book.bids, book.offers
    legs = tuple([(leg.book.symbol, leg.ratio) for leg in book.legs])
    return SavedBook(book.symbol, bids.away, bids.away_size, offers.away, offers.away_size, book.restricted, legs)


def save_class(state: ClassState) -> SavedClass:
    return SavedClass(state.status, state.last_id, state.last_stamp)


def restore(state: ClassState, saved: SavedClass, books: list[SavedBook], orders: list[SavedOrder]) -> None:
    state.set_status(saved.status)
    state.last_id, state.last_stamp = saved.last_id, saved.last_stamp
    for each in books:
        book = state.strategy(each.symbol, each.legs) if each.legs else state.book(each.symbol)
        book.bids.quote_away(each.away_bid, each.away_bid_size)
        book.offers.quote_away(each.away_offer, each.away_offer_size)
        book.restricted = each.restricted
    for order in sorted(orders, key=lambda order: order.stamp):
        rest(state.book(order.ticket.symbol), _revived(order))
    for book in state.books.values():
        if book.legs:
            waking.file(book)
        if not state.trading:
            state.unsettled[book.symbol] = book
        for watches in book.watches.values():
            # The book was incomplete when each peg's reference was noted.
            watches.references = dict.fromkeys(watches.references, pegs.UNKNOWN)


def _revived(saved: SavedOrder) -> Order:
    order = Order(saved.ticket)
    order.leaves, order.shown, order.filled, order.notional = saved.leaves, saved.shown, saved.filled, saved.notional
    order.cap, order.allowed, order.high = saved.cap, saved.allowed, saved.high
    order.working, order.displayed = saved.working, saved.displayed
    order.stamp, order.shown_at, order.standing = saved.stamp, saved.shown_at, saved.standing
    order.public_id, order.modifies = saved.public_id, saved.modifies
    order.waiting, order.represented = saved.waiting, saved.represented
    order.drill_ns, order.drill_price, order.drill_amount = saved.drill_ns, saved.drill_price, saved.drill_amount
    return order
