"""The naive book's state: one list of orders, and prices worked out afresh on every question.

Prices are multiplied by the asking order's sign, so that each rule reads as for a bid.
"""

from dataclasses import dataclass
from itertools import count

from slidegate.core.commands import Status, Ticket
from slidegate.core.terms import MIDPOINTS
from slidegate.core.venues import Allocation

NONE = 10**15
CENT = 100
DOLLAR = 10_000
STEPS = {"penny": (100, 500), "non-penny": (500, 1000), "all-penny": (100, 100), "stock": (1, 100)}


@dataclass(eq=False)
class Entry:
    ticket: Ticket
    leaves: int
    shown: int = 0
    working: int = 0
    displayed: int = 0
    ceiling: int = 0  # the limit, or the price to which it was adjusted for good
    allowed: int = 0  # where it would work had it not stepped back
    high: int = 0  # the best price at which it has worked
    time: int = 0
    waiting: bool = False
    triggered: bool = False
    modifies: int = 0
    drill: tuple | None = None  # when its next step is due, the price that it has reached, and the amount
    elected_at: int = NONE

    @property
    def id(self):
        return self.ticket.order_id

    @property
    def terms(self):
        return self.ticket.terms

    @property
    def sign(self):
        return self.ticket.terms.sign

    @property
    def limit(self):
        return self.ticket.limit * self.sign or NONE

    @property
    def priority_class(self):
        if not self.terms.hidden:
            return 0
        if self.terms.all_or_none or self.terms.min_quantity:
            return 5
        return 3 if self.terms.peg in MIDPOINTS else 2 if self.terms.peg else 1


class State:
    def __init__(self, venue, ticks, allocation):
        self.venue, self.allocation = venue, allocation or venue.allocation
        self.small, self.large = STEPS[ticks.name]
        self.options = venue.market == "options"
        self.orders = []
        self.away_prices = {1: 0, -1: 0}
        self.away_sizes = {1: 0, -1: 0}
        self.status = Status.TRADING
        self.restricted = False
        self.now_ns = 0
        self.clock = count(1)
        self.events = []

    def floor(self, price):
        if abs(price) > NONE // 2:
            return price
        step = self.small if abs(price) < (3 * DOLLAR if self.options else DOLLAR) else self.large
        return price // step * step

    def below(self, price):
        return self.floor(price - 1)

    def above(self, price):
        return -self.below(-price)

    def find(self, order_id):
        return next((order for order in self.orders if order.id == order_id), None)

    def queue(self, sign):
        resting = [order for order in self.orders if order.sign == sign and order.working]
        return sorted(
            resting, key=lambda order: (-order.working, order.priority_class, not self.goes_first(order), order.time)
        )

    def away(self, sign):
        """The away offer."""
        return self.away_prices[-sign] * sign or NONE

    def own_offer(self, sign, pegs=True):
        offers = [order for order in self.orders if order.sign != sign and order.working and not order.terms.hidden]
        return min((-order.displayed for order in offers if pegs or not order.terms.peg), default=NONE)

    def nbo(self, sign, pegs=True):
        return min(self.away(sign), self.own_offer(sign, pegs))

    def nbb(self, sign, pegs=True):
        return -self.nbo(-sign, pegs)

    def firm_offer(self, sign):
        """The best working offer that has no size condition."""
        return min((-order.working for order in self.queue(-sign) if order.priority_class < 5), default=NONE)

    def goes_first(self, order):
        return order.terms.customer and self.allocation is Allocation.CUSTOMER_PRO_RATA

    def is_restricted(self, order):
        return self.restricted and order.terms.short

    def report(self, kind, order, *details):
        self.events.append((kind, order.id, order.leaves, *details))

    def report_prices(self, kind, order):
        self.report(kind, order, *self.prices(order))

    def prices(self, order):
        return abs(order.working), 0 if order.terms.hidden else abs(order.displayed)

    def remove(self, order):
        if order in self.orders:
            self.orders.remove(order)

    def cancel(self, order, why):
        self.remove(order)
        order.leaves = order.shown = 0
        self.report("Cancelled", order, why)
