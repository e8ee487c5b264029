"""One instrument's book, and the state that the books of a class share."""

from sortedcontainers import SortedList

from slidegate.core.book import order as tiers
from slidegate.core.book.depth import Depth
from slidegate.core.book.order import Order
from slidegate.core.book.side import Side
from slidegate.core.book.watch import Watches
from slidegate.core.commands import Status
from slidegate.core.prices import FAR, Ticks
from slidegate.core.risk import Risk
from slidegate.core.rules import Rule
from slidegate.core.terms import MIDPOINTS, Terms
from slidegate.core.venues import Allocation, Venue


class ClassState:
    def __init__(
        self, venue: Venue, ticks: Ticks, allocation: Allocation, first_id: int, exception_class: bool
    ) -> None:
        self.venue = venue
        self.ticks = ticks
        self.allocation = allocation
        self.exception_class = exception_class
        self.risk: Risk | None = None
        self.pro_rata = allocation is not Allocation.PRICE_TIME
        self.customers_first = allocation is Allocation.CUSTOMER_PRO_RATA
        self.closing_only: set[str] = set()
        self.status = Status.TRADING
        self.trading = True
        self.books: dict[str, Book] = {}
        self.orders: dict[int, Order] = {}
        self.on_floor: dict[int, Order] = {}
        self.expiries: SortedList[tuple[int, int]] = SortedList()
        # The drill-through steps to come. Like `expiries`, each is a time and an order id.
        self.steps: SortedList[tuple[int, int]] = SortedList()
        self.next_expiry_ns = 0
        self.now_ns = 0
        # The books that changed while the class was not trading.
        self.unsettled: dict[str, Book] = {}
        self.last_id = first_id
        self.last_stamp = 0
        # When not None, collects the ids of orders that changed in ways that no event reports.
        self.quietly_changed: list[int] | None = None

    def set_status(self, status: Status) -> None:
        self.status = status
        self.trading = status is Status.TRADING

    def stoppage(self) -> Rule:
        return Rule.HALTED if self.status is Status.HALTED else Rule.STALE_NBBO

    def book(self, symbol: str) -> "Book":
        book = self.books.get(symbol)
        if book is None:
            book = self.books[symbol] = Book(symbol, self)
        return book

    def strategy(self, symbol: str, legs: tuple[tuple[str, int], ...]) -> "Book":
        book = self.book(symbol)
        book.legs = [Leg(self.book(leg), ratio) for leg, ratio in legs]
        for leg in book.legs:
            leg.book.ratios.add(abs(leg.ratio))
        book.closing_only = any(leg.book.closing_only for leg in book.legs)
        return book

    def new_id(self) -> int:
        """For an execution or a reloaded order."""
        self.last_id += 1
        return self.last_id

    def new_stamp(self) -> int:
        self.last_stamp += 1
        return self.last_stamp

    def register(self, order: Order) -> None:
        terms = order.terms
        self.orders[order.ticket.order_id] = order
        if order.waiting and terms.workstation:
            self.on_floor[order.ticket.order_id] = order
        if terms.expires_ns:
            self.expiries.add((terms.expires_ns, order.ticket.order_id))
            self.note_next_time()

    def forget(self, order: Order) -> bool:
        """False if it was not open."""
        if self.orders.pop(order.ticket.order_id, None) is None:
            return False
        terms = order.terms
        if order.waiting and terms.workstation:
            del self.on_floor[order.ticket.order_id]
        if terms.expires_ns:
            self.expiries.remove((terms.expires_ns, order.ticket.order_id))
            self.note_next_time()
        return True

    def note_next_time(self) -> None:
        self.next_expiry_ns = min([times[0][0] for times in (self.expiries, self.steps) if times], default=0)

    def tier(self, terms: Terms) -> int:
        first = terms.customer and self.customers_first
        if not terms.hidden:
            return tiers.CUSTOMER if first else tiers.DISPLAYED
        if terms.all_or_none:
            return tiers.CUSTOMER_ALL_OR_NONE if first else tiers.ALL_OR_NONE
        if terms.min_quantity:
            return tiers.MIN_QUANTITY
        if terms.peg is None:
            return tiers.HIDDEN
        return tiers.MIDPOINT if terms.peg in MIDPOINTS else tiers.PEGGED


def quote_key(terms: Terms) -> int:
    """A book has one quote for each port, EFID and side. A number is much quicker to look up than a tuple."""
    key = 2 * terms.owner + (terms.sign > 0)
    for at in range(4):
        key = key * 128 + (ord(terms.efid[at]) if at < len(terms.efid) else 0)
    return key


class Leg:
    def __init__(self, book: "Book", ratio: int) -> None:
        self.book = book
        self.ratio = ratio


class Book:
    """A series, a stock or, if it has `legs`, a strategy."""

    def __init__(self, symbol: str, state: ClassState) -> None:
        self.symbol = symbol
        self.state = state
        self.venue = state.venue
        self.ticks = state.ticks
        self.bids = Side()
        self.offers = Side()
        self.restricted = False
        self.closing_only = symbol in state.closing_only
        self.quotes: dict[int, Order] = {}
        self.legs: list[Leg] = []
        # The legs' prices in the trade that a strategy is making.
        self.leg_prices: list[int] = []
        # Those with resting orders that have this book as a leg.
        self.strategies: dict[str, Book] = {}
        # The ratios that any strategy has in this leg.
        self.ratios: set[int] = set()
        # See `complex/waking.py`. Of a leg: its marketable strategies, its top when they last saw it, and by side
        # the best ranks above which others wake. Of a strategy: where its own alarms are.
        self.marketable: dict[str, Book] = {}
        self.last_top: list[int] = []
        self.alarms: dict[int, SortedList[tuple[int, str]]] = {}
        self.alarms_set: list[tuple[Book, int, int]] = []
        # The searches for leg prices that failed, and the leg markets in which they did.
        self.unpriced: set[tuple[int, int, int]] = set()
        self.unpriced_in: list[list[tuple[int, int]]] = []
        # By side, the orders that are drilling through. In a simple book they share one price and one timer.
        # All-or-none orders are left out: they step past offers that they cannot take, so no arrival may join them.
        self.drilling: dict[int, dict[int, Order]] = {}
        # How the book stood when all-or-none orders were last tried in vain. See `repricing/all_or_none.py`.
        self.tried_in: tuple[list[tuple[Depth, int]], bool, int] | None = None
        # How many orders a market move could affect. While there are none, no move costs anything.
        self.watched = 0
        self.watches: dict[int, Watches] = {}

    def own(self, sign: int) -> Side:
        return self.bids if sign > 0 else self.offers

    def contra(self, sign: int) -> Side:
        return self.offers if sign > 0 else self.bids

    def watch(self, order: Order) -> Watches:
        """The watches of the order's side, which it is about to join."""
        if not order.watched:
            order.watched = True
            self.watched += 1
        if order.sign not in self.watches:
            self.watches[order.sign] = Watches()
        return self.watches[order.sign]

    def unwatch(self, order: Order) -> None:
        if order.watched:
            order.watched = False
            self.watched -= 1
            self.watches[order.sign].discard(order)

    def lift(self, order: Order) -> None:
        """Takes the order out of its queue, if it is in one. It stays open."""
        if order.queue is not None:
            (self.bids if order.sign > 0 else self.offers).remove(order)

    def register(self, order: Order) -> None:
        self.state.register(order)
        if order.terms.quote:
            self.quotes[quote_key(order.terms)] = order
        elif order.drill_ns:
            self._add_step(order)

    def schedule(self, order: Order, due_ns: int) -> None:
        """Sets the time of an open order's next drill-through step; 0 for none."""
        if order.drill_ns:
            self._remove_step(order)
        order.drill_ns = due_ns
        if due_ns:
            self._add_step(order)

    def _add_step(self, order: Order) -> None:
        if not order.terms.hidden:
            self.drilling.setdefault(order.sign, {})[order.ticket.order_id] = order
        self.state.steps.add((order.drill_ns, order.ticket.order_id))
        self.state.note_next_time()

    def _remove_step(self, order: Order) -> None:
        if not order.terms.hidden:
            del self.drilling[order.sign][order.ticket.order_id]
            if not self.drilling[order.sign]:
                del self.drilling[order.sign]
        self.state.steps.remove((order.drill_ns, order.ticket.order_id))
        self.state.note_next_time()

    def retire(self, order: Order) -> None:
        self.lift(order)
        if order.watched:
            self.unwatch(order)
        if not self.state.forget(order):
            return
        if order.terms.quote:
            del self.quotes[quote_key(order.terms)]
        elif order.drill_ns:
            self._remove_step(order)


def national_contra(book: Book, sign: int) -> int:
    """The rank at which an order on this side meets the NBBO, or a strategy's synthetic NBBO; FAR if there is none."""
    if not book.legs:
        return -book.contra(sign).national
    total = 0
    for leg in book.legs:
        national = leg.book.contra(sign * leg.ratio).national
        if national == -FAR:
            return FAR
        total -= national * abs(leg.ratio)
    return total
