"""The engine of one options class or one stock: commands in, events out."""

from slidegate.core import saving
from slidegate.core.book.book import Book, ClassState
from slidegate.core.book.order import Order
from slidegate.core.commands import (
    AwayQuote,
    Cancel,
    CancelMany,
    Command,
    DefineStrategy,
    Function,
    Modify,
    PassTime,
    Press,
    RestrictShortSales,
    SetStatus,
    Status,
    Ticket,
    UpdateQuotes,
)
from slidegate.core.complex import floor
from slidegate.core.complex.complex_orders import legs_traded, ripple
from slidegate.core.entry import protections
from slidegate.core.entry.admission import admit
from slidegate.core.entry.modify import modify
from slidegate.core.entry.quotes import update_quotes
from slidegate.core.events import (
    Accepted,
    CancelRejected,
    Event,
    ModifyRejected,
    PressRefused,
    Rejected,
    RestrictionChanged,
    StatusChanged,
    StrategyDefined,
)
from slidegate.core.matching.fills import cancel
from slidegate.core.prices import FAR, Ticks
from slidegate.core.repricing import stepping
from slidegate.core.repricing.repricing import reprice
from slidegate.core.risk import Risk, RiskWatch
from slidegate.core.rules import Rule
from slidegate.core.saving import SavedBook, SavedClass, SavedOrder
from slidegate.core.venues import Allocation, Venue
from slidegate.core.views import BookView, OrderView, view_book, view_order


class Engine:
    """The sender vouches for symbols and numbers the orders. Execution ids count up from `first_id`.

    An `exception_class` (SPX, SPXW) has its own standard fat finger table, and a wider complex drill-through amount.
    """

    def __init__(
        self,
        venue: Venue,
        ticks: Ticks,
        allocation: Allocation | None = None,
        first_id: int = 0,
        exception_class: bool = False,
    ) -> None:
        self._state = ClassState(venue, ticks, allocation or venue.allocation, first_id, exception_class)

    def __del__(self) -> None:
        for order in self._state.orders.values():
            order.ahead = order.behind = order.queue = order.level = None

    @property
    def status(self) -> Status:
        return self._state.status

    @property
    def allocation(self) -> Allocation:
        return self._state.allocation

    @property
    def next_expiry_ns(self) -> int:
        """When `PassTime` would next expire an order or take a drill-through step; 0 for never."""
        return self._state.next_expiry_ns

    def watch_risk(self, watch: RiskWatch | None) -> None:
        self._state.risk = None if watch is None else Risk(watch)

    def set_closing_only(self, symbol: str) -> None:
        """Two opening orders never trade with each other in this series. It is not saved."""
        self._state.closing_only.add(symbol)
        book = self._state.books.get(symbol)
        if book is not None:
            book.closing_only = True
            for strategy in self._state.books.values():
                strategy.closing_only |= any(leg.book is book for leg in strategy.legs)

    def symbols(self) -> list[str]:
        """Those whose books a command has touched. All other books are empty."""
        return list(self._state.books)

    def book(self, symbol: str, depth: int | None = None) -> BookView:
        """With a `depth`, only that many orders a side."""
        return view_book(self._state.books.get(symbol) or Book(symbol, self._state), depth)

    def order(self, order_id: int) -> OrderView | None:
        order = self._state.orders.get(order_id)
        return None if order is None else view_order(order)

    def on_floor(self) -> list[OrderView]:
        return [view_order(order) for order in self._state.on_floor.values()]

    def disabled(self, order_id: int, function: Function) -> Rule | None:
        """Why a PAR function is not enabled for an open order on the floor."""
        order = self._state.orders[order_id]
        return floor.disabled(self._state.book(order.ticket.symbol), order, function)

    def preview(self, press: Press, now_ns: int) -> list[Event]:
        """What a press for an open order would do, worked out on a copy."""
        order = self._state.orders[press.ticket.order_id]
        return self._copy(self._state.book(order.ticket.symbol), order).apply(press, now_ns)

    def save(self) -> SavedClass:
        return saving.save_class(self._state)

    def save_book(self, symbol: str) -> SavedBook:
        return saving.save_book(self._state.book(symbol))

    def save_order(self, order_id: int) -> SavedOrder | None:
        order = self._state.orders.get(order_id)
        return None if order is None else saving.save_order(order)

    def quietly_changed(self) -> list[int]:
        """The orders that changed without an event since the last call. The first call starts the count."""
        changed, self._state.quietly_changed = self._state.quietly_changed, []
        return changed or []

    def restore(self, saved: SavedClass, books: list[SavedBook], orders: list[SavedOrder]) -> None:
        """Only for an engine that has had no command."""
        saving.restore(self._state, saved, books, orders)

    def apply(self, command: Command, now_ns: int) -> list[Event]:
        events: list[Event] = []
        if 0 < self._state.next_expiry_ns <= now_ns:
            while 0 < self._state.next_expiry_ns <= now_ns:
                events += self._run_timers(now_ns)
            return events + self.apply(command, now_ns)
        self._state.now_ns = now_ns
        if isinstance(command, Ticket):
            book = self._enter(command, events)
        elif isinstance(command, Cancel):
            book = self._cancel(command, events)
        elif isinstance(command, AwayQuote):
            book = self._state.book(command.symbol)
            book.bids.quote_away(command.bid or -FAR, command.bid_size if command.bid else 0)
            book.offers.quote_away(-command.offer or -FAR, command.offer_size if command.offer else 0)
        elif isinstance(command, Modify):
            book = self._modify(command, events)
        else:
            ripple(self._apply_widely(command, events), events)
            return events
        if book.legs or book.strategies:
            ripple([book, *legs_traded(book, events)], events)
        elif book.watched:
            reprice(book, events)
        return events

    def _enter(self, ticket: Ticket, events: list[Event]) -> Book:
        book = self._state.book(ticket.symbol)
        order = Order(ticket)
        order.waiting = ticket.terms.stop_price != 0 or ticket.terms.workstation != ""
        refusal = protections.refusal(book, ticket, order.waiting)
        if refusal is None:
            refusal = admit(book, order, Accepted(book, order, Rule.ARRIVED), events)
        if refusal is not None:
            events.append(Rejected(book, order, refusal))
        return book

    def _cancel(self, command: Cancel, events: list[Event]) -> Book:
        book = self._state.book(command.ticket.symbol)
        order = self._state.orders.get(command.ticket.order_id)
        if order is None:
            events.append(CancelRejected(book, Order(command.ticket), Rule.UNKNOWN_ORDER))
        else:
            cancel(book, order, command.rule, events)
        return book

    def _modify(self, command: Modify, events: list[Event]) -> Book:
        book = self._state.book(command.ticket.symbol)
        order = self._state.orders.get(command.ticket.order_id)
        if order is None:
            events.append(ModifyRejected(book, Order(command.ticket), Rule.UNKNOWN_ORDER))
        else:
            modify(book, order, command, events)
        return book

    def _apply_widely(self, command: Command, events: list[Event]) -> list[Book]:
        """Applies a command that may touch several books, and returns them."""
        if isinstance(command, UpdateQuotes):
            quotes = [(self._state.book(quote.ticket.symbol), quote) for quote in command.quotes]
            update_quotes(quotes, events)
            return [book for book, _ in quotes if book.watched or book.strategies]
        if isinstance(command, CancelMany):
            return self._cancel_many(command, events)
        if isinstance(command, RestrictShortSales):
            book = self._state.book(command.symbol)
            if book.restricted != command.active:
                book.restricted = command.active
                events.append(RestrictionChanged(command.symbol, command.active))
            return [book]
        if isinstance(command, SetStatus):
            if command.status is not self._state.status:
                self._state.set_status(command.status)
                events.append(StatusChanged(command.status))
            if not self._state.trading:
                return []
            unsettled, self._state.unsettled = self._state.unsettled, {}
            return [unsettled[symbol] for symbol in sorted(unsettled)]
        if isinstance(command, Press):
            return self._press(command, events)
        if isinstance(command, DefineStrategy):
            self._state.strategy(command.symbol, command.legs)
            events.append(StrategyDefined(command.symbol, command.legs))
            return []
        if isinstance(command, PassTime):
            return []
        raise TypeError(f"the engine has no such command: {command!r}")

    def _press(self, press: Press, events: list[Event]) -> list[Book]:
        book = self._state.book(press.ticket.symbol)
        order = self._state.orders.get(press.ticket.order_id)
        if order is None or not order.terms.workstation:
            events.append(PressRefused(book, Order(press.ticket), Rule.UNKNOWN_ORDER))
            return []
        refusal = floor.refusal(book, order, press)
        if refusal is None and order.terms.all_or_none and self._copy(book, order)._splits(press):
            refusal = Rule.ALL_OR_NONE
        if refusal is not None:
            events.append(PressRefused(book, order, refusal))
            return []
        floor.press_button(book, order, press, events)
        return [book, *legs_traded(book, events)]

    def _splits(self, press: Press) -> bool:
        """Carries out the press, so call it on a copy."""
        order = self._state.orders[press.ticket.order_id]
        before = order.leaves
        floor.press_button(self._state.book(press.ticket.symbol), order, press, [])
        return 0 < order.leaves < before

    def _copy(self, book: Book, order: Order) -> "Engine":
        """An engine with one floor order and the books that it could trade in."""
        state = self._state
        books = [*[leg.book for leg in book.legs], book]
        samples = floor.within_reach(book, order.leaves)
        for leg in book.legs:
            samples += floor.within_reach(leg.book, order.leaves * abs(leg.ratio))
        orders = [order, *[one for sample, _ in samples for one in sample]]
        customer = floor.enabling_customer(book, order.sign) if book.legs else None
        if customer is not None and customer not in orders:
            orders.append(customer)
        copy = Engine(state.venue, state.ticks, state.allocation, 0, state.exception_class)
        copy._state.closing_only = state.closing_only
        copy.restore(self.save(), [saving.save_book(one) for one in books], [saving.save_order(one) for one in orders])
        for sample, uncopied in samples:
            queue = copy._state.orders[sample[0].ticket.order_id].queue
            assert queue is not None
            queue.uncopied = uncopied
        return copy

    def _cancel_many(self, command: CancelMany, events: list[Event]) -> list[Book]:
        touched: dict[str, Book] = {}
        for order_id in command.order_ids:
            order = self._state.orders.get(order_id)
            if order is not None:
                book = touched[order.ticket.symbol] = self._state.books[order.ticket.symbol]
                cancel(book, order, command.rule, events)
        return list(touched.values())

    def _run_timers(self, now_ns: int) -> list[Event]:
        """The first step that is due, or else the expiries up to it; so a clock that jumps keeps their order."""
        state = self._state
        events: list[Event] = []
        if state.expiries and state.expiries[0][0] == state.next_expiry_ns:
            until_ns = min(now_ns, state.steps[0][0]) if state.steps else now_ns
            due = list(state.expiries.irange(None, (until_ns + 1, -1)))
            state.now_ns = due[-1][0]
            expire = CancelMany(tuple([order_id for _, order_id in due]), Rule.EXPIRED)
            ripple(self._cancel_many(expire, events), events)
        else:
            books = {book.symbol: book for book in stepping.step(state, now_ns, events)}
            ripple([*books.values(), *[leg.book for book in books.values() for leg in book.legs]], events)
        return events
