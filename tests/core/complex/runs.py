"""Seeded runs of simple, complex and floor orders, checked after every command."""

from collections import Counter
from dataclasses import replace
from random import Random

from slidegate.core.commands import (
    AwayQuote,
    Cancel,
    CancelMany,
    DefineStrategy,
    Function,
    Modify,
    PassTime,
    Press,
    Quote,
    SetStatus,
    Status,
    Ticket,
    UpdateQuotes,
)
from slidegate.core.engine import Engine
from slidegate.core.events import Arrival, Filled, LegFilled, Modified, OrderEvent, Reduced, Rejected
from slidegate.core.prices import ALL_PENNY, CENT
from slidegate.core.rules import Rule
from slidegate.core.terms import ADJUST, MULTIPLE_ADJUST, Lifetime, Modifier, Prevention, Terms
from slidegate.core.venues import VENUES, Allocation
from tests.core.complex.checks import check_packages, fills_of, leg_markets, possible_nets, standing
from tests.core.runs import PACE_NS

SERIES = "ABC"
STRATEGIES = {
    "S": (("A", 1), ("B", -1)),
    "T": (("B", 3), ("C", -2)),
    "U": (("A", 1), ("C", 1), ("B", -2)),
    "V": (("A", 1), ("C", 4)),
}
MIDDLE = 6


class Run:
    def __init__(self, seed):
        self.random = Random(seed)
        self.engine = Engine(VENUES["c1-options"], ALL_PENNY, list(Allocation)[seed % 3], 10**9)
        self.now_ns = self.last_id = 0
        self.leaves = {}
        self.arrivals, self.met = {}, None
        self.seen = Counter()
        for symbol, legs in STRATEGIES.items():
            self.engine.apply(DefineStrategy(symbol, legs), 0)

    def step(self):
        self.now_ns += PACE_NS
        if 0 < self.engine.next_expiry_ns <= self.now_ns:
            self._apply(PassTime())
        self._apply(self._command())

    def _apply(self, command):
        preview = self.engine.preview(command, self.now_ns) if isinstance(command, Press) else None
        before = {symbol: leg_markets(self.engine, legs) for symbol, legs in STRATEGIES.items()}
        resting = self.engine.book(command.ticket.symbol) if isinstance(command, Press) else None
        self._note_arrival(command.ticket if isinstance(command, Modify) else command)
        events = self.engine.apply(command, self.now_ns)
        self._check_drill_through(events)
        check_packages(events, STRATEGIES)
        self._check_quantities(events)
        self._check_leg_markets(command, events, before)
        if preview is not None and not any(getattr(event, "rule", None) is Rule.EXPIRED for event in events):
            assert fills_of(preview, command.ticket) == fills_of(events, command.ticket)
            if command.ticket.terms.legs and command.function is not Function.CROWD:
                self._check_price_came_first(command.ticket, events, resting, before[command.ticket.symbol])
            elif not command.ticket.terms.legs:
                self._check_no_better_display(command.ticket, events, resting)
        if self.engine.status is Status.TRADING:
            for symbol, legs in STRATEGIES.items():
                self._check_nothing_could_trade(symbol, legs)
        self.seen.update(event.rule for event in events if isinstance(event, OrderEvent) and event.ticket.terms.legs)

    def _note_arrival(self, ticket):
        """The national synthetic price that a complex order is about to meet, as its rank."""
        self.met = None
        if isinstance(ticket, Ticket) and ticket.terms.legs:
            sign, legs = ticket.terms.sign, [(self.engine.book(leg), ratio) for leg, ratio in STRATEGIES[ticket.symbol]]
            prices = [((book.offers if sign * ratio > 0 else book.bids).national, ratio) for book, ratio in legs]
            if all(price for price, _ in prices) and not ticket.terms.workstation:
                self.met = sign * sum(price * ratio for price, ratio in prices)

    def _check_drill_through(self, events):
        for event in events:
            if not isinstance(event, Arrival | Filled) or not event.ticket.terms.legs:
                continue
            if isinstance(event, Filled):
                met, since_ns = self.arrivals[event.ticket.order_id]
                if met is not None:
                    amount = max(2, abs(met) // CENT * 5 // 100) * CENT
                    furthest = met + amount * (1 + (self.now_ns - since_ns) // 10**9)
                    assert event.price * event.ticket.terms.sign <= furthest, "within its drill-through price"
            elif event.rule is not Rule.KEPT_PRIORITY:
                self.arrivals[event.ticket.order_id] = self.met, self.now_ns

    def _check_no_better_display(self, ticket, events, book):
        """When a simple PAR order fills, all that was displayed at a better price has gone."""
        sign = ticket.terms.sign
        orders = (book.offers if sign > 0 else book.bids).orders
        left = {order.ticket.order_id: order.displayed for order in orders if order.shown}
        for event in events:
            if isinstance(event, Filled) and event.ticket.order_id == ticket.order_id:
                assert all(price * sign >= event.price * sign for price in left.values()), "no better price"
            elif isinstance(event, Filled) and not event.leaves:
                left.pop(event.ticket.order_id, None)

    def _check_price_came_first(self, ticket, events, book, markets):
        """When a PAR order fills, no complex order is left that could have given it a better price."""
        sign, nets = ticket.terms.sign, possible_nets(STRATEGIES[ticket.symbol], markets)
        left = {order.ticket.order_id: order.working for order in (book.offers if sign > 0 else book.bids).orders}
        for event in events:
            if isinstance(event, Filled) and event.ticket.order_id == ticket.order_id:
                better = [net for net in nets if net * CENT * sign < event.price * sign]
                assert not any(price * sign <= net * CENT * sign for price in left.values() for net in better)
                if event.contra is None:
                    return
            elif isinstance(event, Filled) and not event.leaves:
                left.pop(event.ticket.order_id, None)

    def _price(self, symbol, sign):
        random = self.random
        if symbol in STRATEGIES:
            return (MIDDLE * sum(ratio for _, ratio in STRATEGIES[symbol]) + random.randint(-6, 6)) * CENT
        return (MIDDLE - sign * random.randint(-1, 4)) * CENT

    def _ticket(self, symbol, **fixed):
        random, legs = self.random, len(STRATEGIES.get(symbol, ()))
        sign = random.choice([1, -1])
        extras = [
            *[{}] * 5,
            {"max_floor": 2},
            {"post_only": True},
            {"lifetime": Lifetime.IOC},
            {"lifetime": Lifetime.GTD, "expires_ns": self.now_ns + random.randint(1, 30) * PACE_NS},
            {"workstation": "W"},
            {"workstation": "W", "all_or_none": True, "hidden": not legs},
            {"complex_only": True} if legs else {"all_or_none": True, "hidden": True},
            {} if legs else {"stop_price": self._price(symbol, -sign)},
        ]
        chosen = fixed or random.choice(extras) | {"customer": random.random() < 0.4}
        if random.random() < 0.15:
            chosen["prevention"] = Prevention(random.choice(list(Modifier)[: 3 if fixed else None]), "F")
        limited = bool(fixed) or "post_only" in chosen or random.random() > 0.05
        mode = random.choice([ADJUST, MULTIPLE_ADJUST])
        terms = Terms(sign, mode=mode, legs=legs, net_limit=limited and bool(legs), **chosen)
        self.last_id += 1
        return Ticket(self.last_id, b"o", symbol, random.randint(1, 9), limited * self._price(symbol, sign), terms)

    def _command(self):
        random, engine = self.random, self.engine
        roll = random.random()
        if roll < 0.01 or (roll < 0.3 and engine.status is Status.HALTED):
            return SetStatus(Status.HALTED if engine.status is Status.TRADING else Status.TRADING)
        if roll < 0.13 and engine.on_floor():
            ticket = random.choice(engine.on_floor()).ticket
            price = random.choice([None, self._price(ticket.symbol, ticket.terms.sign)])
            return Press(ticket, random.choice(list(Function)), random.choice([0, 0, 2]), price)
        orders = [engine.order(order_id).ticket for order_id in self.leaves]
        orders = [ticket for ticket in orders if not ticket.terms.quote]
        if roll < 0.28 and orders:
            return self._change(random.choice(orders))
        if len(orders) > 45:
            return CancelMany(tuple(ticket.order_id for ticket in random.sample(orders, 12)), Rule.MASS_CANCELLED)
        if roll < 0.34:
            bid = random.randint(0, MIDDLE + 1)
            return AwayQuote(random.choice(SERIES), bid * CENT, 5, (bid + random.randint(1, 8)) * CENT, 5)
        if roll < 0.42:
            tickets = [self._ticket(symbol, quote=True, market_maker=True) for symbol in random.sample(SERIES, 2)]
            return UpdateQuotes(tuple(map(Quote, tickets)))
        return self._ticket(random.choice([*SERIES, *SERIES, *STRATEGIES]))

    def _change(self, ticket):
        random = self.random
        if random.random() < 0.5:
            return Cancel(ticket)
        terms = replace(ticket.terms, net_limit=bool(ticket.terms.legs))
        limit = random.choice([ticket.limit, self._price(ticket.symbol, terms.sign)])
        return Modify(Ticket(ticket.order_id, b"o", ticket.symbol, random.randint(1, 12), limit, terms))

    def _check_quantities(self, events):
        bought = Counter()
        for event in events:
            if not isinstance(event, Arrival | Filled | LegFilled | Reduced | Rejected):
                continue
            order_id = event.ticket.order_id
            if isinstance(event, LegFilled):
                bought[event.execution_id, event.symbol, event.price] += (
                    event.sign * event.quantity * bool(event.contra)
                )
                continue
            if isinstance(event, Filled):
                assert 0 < event.quantity == self.leaves[order_id] - event.leaves
                signed = event.ticket.terms.sign * event.quantity
                bought[event.execution_id, event.ticket.symbol, event.price] += signed * bool(event.contra)
            elif isinstance(event, Modified) and event.ticket.terms.legs:
                assert event.leaves == max(0, self.leaves[order_id] + event.ticket.quantity - event.previous.quantity)
            if not isinstance(event, Rejected):
                self.leaves[order_id] = event.leaves
        assert not any(bought.values())
        self.leaves = {order_id: leaves for order_id, leaves in self.leaves.items() if leaves}
        assert {order_id: self.engine.order(order_id).leaves for order_id in self.leaves} == self.leaves

    def _check_leg_markets(self, command, events, before):
        """Exact wherever no simple book changed in the command before the trade, or none did after it."""
        simple = [at for at, each in enumerate(events) if isinstance(each, OrderEvent) and not each.ticket.terms.legs]
        for at, package in enumerate(events):
            if not isinstance(package, Filled) or not package.ticket.terms.legs:
                continue
            legs = STRATEGIES[package.ticket.symbol]
            if package.contra is None and package.rule is not Rule.CROWD:
                continue
            if not simple or at < simple[0]:
                markets = before[package.ticket.symbol]
            elif at > simple[-1]:
                markets = leg_markets(self.engine, legs)
            else:
                continue
            prices = [leg.price // CENT for leg in events[at + 1 : at + 1 + len(legs)]]
            touches, improves = zip(*map(standing, prices, markets), strict=True)
            assert any(improves) or not any(touches) or isinstance(command, Press)

    def _check_nothing_could_trade(self, symbol, legs):
        book = self.engine.book(symbol)
        for sign, side in ((1, book.bids), (-1, book.offers)):
            net, enough = 0, True
            for series, ratio in legs if side.orders else ():
                leg = self.engine.book(series)
                contra = leg.offers if sign * ratio > 0 else leg.bids
                if not contra.displayed:
                    break
                net += ratio * contra.displayed
                size = sum(each.leaves for each in contra.orders if each.shown and each.displayed == contra.displayed)
                enough &= size >= abs(ratio)
            else:
                for order in side.orders:
                    if order.working * sign >= net * sign:
                        assert not order.ticket.terms.post_only
                        assert order.ticket.terms.complex_only or not enough
        if book.bids.orders and book.offers.orders:
            crossed = range(book.offers.orders[0].working // CENT, book.bids.orders[0].working // CENT + 1)
            assert not crossed or not possible_nets(legs, leg_markets(self.engine, legs)) & set(crossed)


class FloorRun(Run):
    """Mostly presses for orders whose limit stops nothing, in books with many customers and uncrossed prices."""

    def _price(self, symbol, sign):
        middle = MIDDLE * sum(ratio for _, ratio in STRATEGIES.get(symbol, [(symbol, 1)]))
        return (middle - sign * self.random.randint(1, 3)) * CENT

    def _command(self):
        random = self.random
        for order in self.engine.on_floor():
            if self.engine.save_order(order.ticket.order_id).represented or random.random() < 0.2:
                return Cancel(order.ticket)
            return Press(order.ticket, random.choice([Function.TB, Function.TA, Function.SWEEP]))
        if len(self.leaves) > 30:
            return CancelMany(tuple(random.sample(sorted(self.leaves), 10)), Rule.MASS_CANCELLED)
        symbol = random.choice("ABSS")
        if random.random() < 0.75:
            return self._ticket(symbol, customer=random.random() < 0.6)
        ticket = self._ticket(symbol, workstation="W")
        limit = ticket.limit + ticket.terms.sign * 9 * CENT
        return Ticket(ticket.order_id, b"o", symbol, 9, limit if ticket.terms.legs else max(limit, CENT), ticket.terms)
