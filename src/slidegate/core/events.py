"""What an engine reports. An order event is a snapshot of the order just after it, with the rule that caused it.

Prices here are true prices, and 0 where there is none. `shown` is the displayed size.
"""

from dataclasses import dataclass
from enum import Enum
from typing import ClassVar, Final

from mypy_extensions import mypyc_attr

from slidegate.core.book.book import Book
from slidegate.core.book.order import Order
from slidegate.core.commands import Status, Ticket
from slidegate.core.prices import FAR, signed
from slidegate.core.rules import Rule
from slidegate.core.value import Value

_ORDER_FIELDS: Final = ("ticket", "rule", "leaves", "shown", "working", "displayed", "standing", "bid", "offer")


class Liquidity(Enum):
    ADDED = "added"
    REMOVED = "removed"
    ROUTED = "routed"


@mypyc_attr(acyclic=True)
class Event(Value):
    pass


@mypyc_attr(acyclic=True)
class OrderEvent(Event):
    FIELDS: ClassVar[tuple[str, ...]] = _ORDER_FIELDS

    def __init__(self, book: Book, order: Order, rule: Rule) -> None:
        self.ticket = order.ticket
        self.rule = rule
        self.leaves = order.leaves
        self.shown = order.shown
        self.working = signed(order.working, order.sign)
        self.displayed = signed(order.displayed, order.sign)
        self.standing = order.standing
        self.bid_rank = book.bids.national
        self.offer_rank = book.offers.national

    @property
    def bid(self) -> int:
        """The national best bid that the rule saw."""
        return 0 if self.bid_rank == -FAR else self.bid_rank

    @property
    def offer(self) -> int:
        return 0 if self.offer_rank == -FAR else -self.offer_rank


@mypyc_attr(acyclic=True)
class Arrival(OrderEvent):
    """An order meets the book. If it trades, its prices are 0 here, and `Booked` gives those of any remainder."""

    FIELDS: ClassVar[tuple[str, ...]] = (*_ORDER_FIELDS, "liquidity")

    def __init__(self, book: Book, order: Order, rule: Rule) -> None:
        OrderEvent.__init__(self, book, order, rule)
        self.liquidity = Liquidity.ADDED

    def rest(self, order: Order, rule: Rule) -> None:
        self.rule = rule
        self.shown = order.shown
        self.working = signed(order.working, order.sign)
        self.displayed = signed(order.displayed, order.sign)
        self.standing = order.standing


@mypyc_attr(acyclic=True)
class Accepted(Arrival):
    pass


class Elected(Arrival):
    """A stop order's price was reached."""


@mypyc_attr(acyclic=True)
class Modified(Arrival):
    FIELDS: ClassVar[tuple[str, ...]] = (*_ORDER_FIELDS, "liquidity", "previous")

    def __init__(self, book: Book, order: Order, rule: Rule, previous: Ticket) -> None:
        Arrival.__init__(self, book, order, rule)
        self.previous = previous


@mypyc_attr(acyclic=True)
class Booked(OrderEvent):
    """What was left of an order after it traded on arrival now rests."""

    FIELDS: ClassVar[tuple[str, ...]] = (*_ORDER_FIELDS, "routed")

    def __init__(self, book: Book, order: Order, rule: Rule, routed: bool) -> None:
        OrderEvent.__init__(self, book, order, rule)
        self.routed = routed


@mypyc_attr(acyclic=True)
class Repriced(OrderEvent):
    pass


class Reloaded(OrderEvent):
    """A reserve order is shown afresh, under a new `public_id`."""

    FIELDS: ClassVar[tuple[str, ...]] = (*_ORDER_FIELDS, "public_id")

    def __init__(self, book: Book, order: Order) -> None:
        OrderEvent.__init__(self, book, order, Rule.RELOADED)
        self.public_id = order.public_id


@mypyc_attr(acyclic=True)
class Filled(OrderEvent):
    """One side of a trade; the resting side comes first. `filled` and `notional` are the order's totals so far."""

    FIELDS: ClassVar[tuple[str, ...]] = (
        *_ORDER_FIELDS,
        "execution_id",
        "quantity",
        "price",
        "liquidity",
        "contra",
        "filled",
        "notional",
    )

    def __init__(
        self,
        book: Book,
        order: Order,
        rule: Rule,
        execution_id: int,
        quantity: int,
        price: int,
        liquidity: Liquidity,
        contra: Ticket | None,
    ) -> None:
        OrderEvent.__init__(self, book, order, rule)
        self.execution_id = execution_id
        self.quantity = quantity
        self.price = price
        self.liquidity = liquidity
        self.contra = contra
        self.filled = order.filled
        self.notional = order.notional


class LegFilled(OrderEvent):
    """One part of the `Filled` before it, which was for a whole package. `sign` is the order's side in this leg."""

    FIELDS: ClassVar[tuple[str, ...]] = (
        *_ORDER_FIELDS,
        "symbol",
        "sign",
        "execution_id",
        "quantity",
        "price",
        "contra",
    )

    def __init__(
        self,
        package: Filled,
        symbol: str,
        sign: int,
        execution_id: int,
        quantity: int,
        price: int,
        contra: Ticket | None,
    ) -> None:
        self.package = package
        self.symbol = symbol
        self.sign = sign
        self.execution_id = execution_id
        self.quantity = quantity
        self.price = price
        self.contra = contra
        self.ticket, self.rule, self.leaves, self.shown = package.ticket, package.rule, package.leaves, package.shown
        self.working, self.displayed, self.standing = package.working, package.displayed, package.standing
        self.bid_rank, self.offer_rank = package.bid_rank, package.offer_rank


class Represented(OrderEvent):
    """A floor broker has made the order known to the crowd."""


class PressRefused(OrderEvent):
    """A PAR function changed nothing."""


@dataclass(frozen=True)
class Wash:
    """The trade that match trade prevention stopped."""

    contra_id: int
    quantity: int
    price: int
    liquidity: Liquidity


@mypyc_attr(acyclic=True)
class Reduced(OrderEvent):
    """Leaves fell without a trade."""

    FIELDS: ClassVar[tuple[str, ...]] = (*_ORDER_FIELDS, "wash")

    def __init__(self, book: Book, order: Order, rule: Rule, wash: Wash | None = None) -> None:
        OrderEvent.__init__(self, book, order, rule)
        self.wash = wash


@mypyc_attr(acyclic=True)
class Cancelled(Reduced):
    pass


class Decremented(Reduced):
    pass


class Rejected(OrderEvent):
    pass


class ModifyRejected(OrderEvent):
    """Its ticket is the one that was asked for; the order keeps the one it had."""


class CancelRejected(OrderEvent):
    pass


class Outcome(Enum):
    NEW = "new"
    REPLACED = "replaced"
    REDUCED = "reduced"
    PULLED = "pulled"
    REJECTED = "rejected"


@mypyc_attr(acyclic=True)
class QuoteResult(Value):
    """`arrival` is the quote's first event, unless it was pulled or rejected."""

    FIELDS: ClassVar[tuple[str, ...]] = ("ticket", "outcome", "rule", "arrival")

    def __init__(self, ticket: Ticket, outcome: Outcome, rule: Rule, arrival: Arrival | None = None) -> None:
        self.ticket = ticket
        self.outcome = outcome
        self.rule = rule
        self.arrival = arrival


@dataclass(frozen=True)
class QuotesUpdated(Event):
    """Comes before the events of the quotes themselves."""

    results: tuple[QuoteResult, ...]


@dataclass(frozen=True)
class StatusChanged(Event):
    status: Status


@dataclass(frozen=True)
class RestrictionChanged(Event):
    symbol: str
    active: bool


@dataclass(frozen=True)
class StrategyDefined(Event):
    symbol: str
    legs: tuple[tuple[str, int], ...]
