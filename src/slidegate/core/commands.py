"""What an engine can be told. Commands are plain data and are never changed once made."""

from dataclasses import dataclass
from enum import Enum
from typing import ClassVar

from mypy_extensions import mypyc_attr

from slidegate.core.rules import Rule
from slidegate.core.terms import Terms
from slidegate.core.value import Value


@mypyc_attr(acyclic=True)
class Command(Value):
    pass


@mypyc_attr(acyclic=True)
class Ticket(Command):
    """An order as its owner last stated it. As a command, it enters the order.

    `limit` is 0 for a market order, a stop order and a peg without one. `client_id` is the owner's own label.
    """

    FIELDS: ClassVar[tuple[str, ...]] = ("order_id", "client_id", "symbol", "quantity", "limit", "terms")

    def __init__(self, order_id: int, client_id: bytes, symbol: str, quantity: int, limit: int, terms: Terms) -> None:
        self.order_id = order_id
        self.client_id = client_id
        self.symbol = symbol
        self.quantity = quantity
        self.limit = limit
        self.terms = terms

    def resized(self, quantity: int) -> "Ticket":
        return Ticket(self.order_id, self.client_id, self.symbol, quantity, self.limit, self.terms)

    def numbered(self, order_id: int) -> "Ticket":
        return Ticket(order_id, self.client_id, self.symbol, self.quantity, self.limit, self.terms)


@mypyc_attr(acyclic=True)
class Cancel(Command):
    FIELDS: ClassVar[tuple[str, ...]] = ("ticket", "rule")

    def __init__(self, ticket: Ticket, rule: Rule = Rule.USER) -> None:
        self.ticket = ticket
        self.rule = rule


@dataclass(frozen=True)
class CancelMany(Command):
    """All leave together, so that none of them trades because another left. Unknown ids are passed over."""

    order_ids: tuple[int, ...]
    rule: Rule


@mypyc_attr(acyclic=True)
class Modify(Command):
    """It `loses_priority` if it changes an echoed field that Cboe's list of harmless changes leaves out."""

    FIELDS: ClassVar[tuple[str, ...]] = ("ticket", "cancel_on_reject", "loses_priority")

    def __init__(self, ticket: Ticket, cancel_on_reject: bool = False, loses_priority: bool = False) -> None:
        self.ticket = ticket
        self.cancel_on_reject = cancel_on_reject
        self.loses_priority = loses_priority


@mypyc_attr(acyclic=True)
class Quote(Value):
    """One side of one series. The ticket's id is used if the quote needs a new one.

    A zero quantity or limit pulls the quote. With a `fault`, it is rejected, which also pulls the one before it.
    If it `reduces`, its quantity is taken from what the live quote has left, which keeps its price and priority, and
    is pulled at zero or less. With `only_if_live`, it is rejected by that rule unless it updates a live quote.
    """

    FIELDS: ClassVar[tuple[str, ...]] = ("ticket", "fault", "reduces", "only_if_live")

    def __init__(
        self, ticket: Ticket, fault: Rule | None = None, reduces: bool = False, only_if_live: Rule | None = None
    ) -> None:
        self.ticket = ticket
        self.fault = fault
        self.reduces = reduces
        self.only_if_live = only_if_live


@dataclass(frozen=True)
class UpdateQuotes(Command):
    quotes: tuple[Quote, ...]


@mypyc_attr(acyclic=True)
class AwayQuote(Command):
    """The best bid and offer of all other exchanges. Price 0 is no quote."""

    FIELDS: ClassVar[tuple[str, ...]] = ("symbol", "bid", "bid_size", "offer", "offer_size")

    def __init__(self, symbol: str, bid: int, bid_size: int, offer: int, offer_size: int) -> None:
        self.symbol = symbol
        self.bid = bid
        self.bid_size = bid_size
        self.offer = offer
        self.offer_size = offer_size


@dataclass(frozen=True)
class RestrictShortSales(Command):
    symbol: str
    active: bool


@dataclass(frozen=True)
class DefineStrategy(Command):
    """`legs` are symbols of this class, each with its ratio: negative for a leg that a buyer of the strategy sells."""

    symbol: str
    legs: tuple[tuple[str, int], ...]


class Function(Enum):
    TB = "tb"
    TA = "ta"
    SWEEP = "sweep"
    CROWD = "crowd"
    REPRESENT = "represent"


@dataclass(frozen=True)
class Press(Command):
    """A PAR function, for an order on the floor. Quantity 0 is all of it; `price` further limits or sets the price."""

    ticket: Ticket
    function: Function
    quantity: int = 0
    price: int | None = None


class Status(Enum):
    TRADING = "trading"
    HALTED = "halted"
    STALE_NBBO = "stale-nbbo"


@dataclass(frozen=True)
class SetStatus(Command):
    status: Status


@dataclass(frozen=True)
class PassTime(Command):
    """Nothing but the time, which expires orders and takes drill-through steps."""
