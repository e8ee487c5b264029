"""A port's notional cutoffs: what it has on the book and has traded today, in 1/10000 dollar."""

from slidegate.config.ports import PortConfig
from slidegate.core.commands import Ticket
from slidegate.core.events import Accepted, Filled, Modified, OrderEvent, Reduced
from slidegate.core.prices import format_price
from slidegate.exchange.rejects import Reject


class Exposure:
    """Quotes do not count. An options contract has a `multiplier` of 100."""

    def __init__(self, multiplier: int) -> None:
        self.bought = 0
        self.sold = 0
        # False until the orders that were open before the count began have been booked.
        self.complete = False
        self._multiplier = multiplier
        self._bid = 0
        self._offered = 0
        self._booked: dict[int, int] = {}

    def book(self, ticket: Ticket, leaves: int) -> None:
        value = abs(ticket.limit) * leaves * self._multiplier
        change = value - self._booked.pop(ticket.order_id, 0)
        if value:
            self._booked[ticket.order_id] = value
        if ticket.terms.sign > 0:
            self._bid += change
        else:
            self._offered += change

    def track(self, event: OrderEvent) -> None:
        if isinstance(event, (Accepted, Modified, Filled, Reduced)):
            self.book(event.ticket, event.leaves)
        if isinstance(event, Filled):
            value = abs(event.price) * event.quantity * self._multiplier
            if event.ticket.terms.sign > 0:
                self.bought += value
            else:
                self.sold += value

    def check(self, config: PortConfig, market: bool) -> None:
        """It goes by what is there already, so the order that takes the port over a cutoff still passes."""
        buys, sells = self._bid + self.bought, self._offered + self.sold
        for kind, exposure, cutoff in (
            ("Gross", buys + sells, config.gross_market_cutoff if market else config.gross_limit_cutoff),
            ("Net", abs(buys - sells), config.net_market_cutoff if market else config.net_limit_cutoff),
        ):
            if cutoff is not None and exposure > cutoff:
                raise Reject("m", f"{kind} exposure is above the cutoff of {format_price(cutoff)}")
