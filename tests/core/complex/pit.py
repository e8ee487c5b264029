"""A class with series A, B and C and a strategy S, for example tests.

Tests are written for a buyer. With `flip` -1 every side is swapped and every series' price is reflected about 1.50,
and results are reflected back. Names say who trades: one that starts with "c" is a customer.
"""

from dataclasses import replace

from slidegate.core.commands import AwayQuote, Cancel, DefineStrategy, Function, Modify, Press, Ticket
from slidegate.core.engine import Engine
from slidegate.core.events import Cancelled, Decremented, Filled, LegFilled, PressRefused, Rejected
from slidegate.core.prices import ALL_PENNY, BUY, SELL, format_price, parse_price
from slidegate.core.terms import ADJUST, Terms
from slidegate.core.venues import VENUES
from tests.core.complex.checks import check_packages, fills_of

FIRST_ID = 10**9
SPREAD = (("A", 1), ("B", -1))


class Pit:
    """Each action returns its trades as "name quantity at price", and what else ended or shrank an order."""

    def __init__(self, flip=1, allocation=None, legs=SPREAD, exception_class=False, venue="c1-options"):
        self.engine = Engine(VENUES[venue], ALL_PENNY, allocation, FIRST_ID, exception_class)
        self.flip = flip
        self.strategies = {}
        self.tickets = {}
        self.events = []
        self.now_ns = self.last_id = 0
        self.define("S", legs)

    def define(self, symbol, legs):
        self.strategies[symbol] = legs
        self.apply(DefineStrategy(symbol, legs))

    def reflect(self, symbol, price):
        weight = sum(ratio for _, ratio in self.strategies.get(symbol, [(symbol, 1)]))
        return price if self.flip > 0 else weight * parse_price("3.00") - price

    def price(self, symbol, text):
        return self.reflect(symbol, parse_price(text))

    def apply(self, command, pressed=None):
        self.events = self.engine.apply(command, self.now_ns)
        check_packages(self.events, self.strategies)
        return [line for event in self.events if (line := self._line(event, pressed))]

    def _line(self, event, pressed):
        if isinstance(event, Filled):
            if event.ticket.order_id == pressed and event.contra is not None:
                return None
            price = self.reflect(event.ticket.symbol, event.price)
            return f"{event.ticket.client_id.decode()} {event.quantity} at {format_price(price)}"
        if isinstance(event, Cancelled | Rejected | Decremented | PressRefused):
            return f"{event.ticket.client_id.decode()} {event.rule.value}"
        return None

    def leg_fills(self, name):
        """Of the last action, with sizes signed."""
        return [
            (each.symbol, each.sign * self.flip * each.quantity, format_price(self.reflect(each.symbol, each.price)))
            for each in self.events
            if isinstance(each, LegFilled) and each.ticket.client_id == name.encode()
        ]

    def ticket(self, name, sign, symbol, quantity, limit, **terms):
        legs = len(self.strategies.get(symbol, ()))
        usual = {"mode": ADJUST, "customer": name[0] == "c", "hidden": terms.get("all_or_none", False) and not legs}
        made = Terms(sign * self.flip, legs=legs, net_limit=bool(legs and limit), **usual | terms)
        self.last_id += 1
        price = self.price(symbol, limit) if limit else 0
        self.tickets[name] = Ticket(self.last_id, name.encode(), symbol, quantity, price, made)
        return self.tickets[name]

    def buy(self, name, symbol, quantity, limit=None, **terms):
        return self.apply(self.ticket(name, BUY, symbol, quantity, limit, **terms))

    def sell(self, name, symbol, quantity, limit=None, **terms):
        return self.apply(self.ticket(name, SELL, symbol, quantity, limit, **terms))

    def make_markets(self):
        """A is 1.40 x 1.50 and B 1.00 x 1.10, ten up, so the spread is 0.30 x 0.50."""
        for symbol, bid, offer in (("A", "1.40", "1.50"), ("B", "1.00", "1.10")):
            self.buy(f"bid{symbol}", symbol, 10, bid)
            self.sell(f"offer{symbol}", symbol, 10, offer)

    def away(self, symbol, bid, offer):
        low, high = (self.price(symbol, bid), self.price(symbol, offer))[:: self.flip]
        return self.apply(AwayQuote(symbol, low, 10, high, 10))

    def cancel(self, name):
        return self.apply(Cancel(self.tickets[name]))

    def modify(self, name, quantity, limit, **terms):
        old = self.tickets[name]
        price, changed = self.price(old.symbol, limit), replace(old.terms, **terms)
        self.tickets[name] = Ticket(old.order_id, old.client_id, old.symbol, quantity, price, changed)
        return self.apply(Modify(self.tickets[name]))

    def leaves(self, name):
        order = self.engine.order(self.tickets[name].order_id)
        return order and order.leaves

    def hold(self, symbol, quantity, limit=None, **terms):
        """Routes a bid named "par" to the floor."""
        assert self.buy("par", symbol, quantity, limit, workstation="W001", **terms) == []

    def disabled(self, function):
        rule = self.engine.disabled(self.tickets["par"].order_id, Function(function))
        return rule and rule.value

    def press(self, function, quantity=0, price=None):
        """Checks the preview too. The floor order's own fill is listed only where no single order is its contra."""
        ticket = self.tickets["par"]
        press = Press(ticket, Function(function), quantity, price and self.price(ticket.symbol, price))
        preview = self.engine.preview(press, self.now_ns)
        lines = self.apply(press, ticket.order_id)
        assert fills_of(preview, ticket) == fills_of(self.events, ticket)
        return lines
