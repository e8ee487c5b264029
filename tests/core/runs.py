"""Seeded runs of commands in tight price ranges, with only the terms that the gateway can produce."""

from dataclasses import dataclass, replace
from random import Random

from slidegate.core.commands import (
    AwayQuote,
    Cancel,
    CancelMany,
    Modify,
    PassTime,
    Quote,
    RestrictShortSales,
    SetStatus,
    Status,
    Ticket,
    UpdateQuotes,
)
from slidegate.core.engine import Engine
from slidegate.core.prices import ALL_PENNY, BUY, CENT, DOLLAR, NON_PENNY, PENNY, SELL, STOCK, Ticks
from slidegate.core.rules import Rule
from slidegate.core.terms import MULTIPLE_SLIDE, OPT_OUT, SLIDE, Lifetime, Modifier, Peg, Prevention, Terms
from slidegate.core.venues import VENUES, Allocation, Venue

SYMBOL = "XYZ"
PACE_NS = 400_000_000
FEATURES = (
    "post", "route", "sweep", "immediate", "market", "reserve", "conditional", "prevention", "stop", "expiry",
    "quote", "halt", "hidden", "peg", "short", "swap", "modify", "cross", "odd-away",
)  # fmt: skip
_OPTION_RANGES = [
    (PENNY, range(100, 107)),
    (PENNY, [297, 298, 299, 300, 301, 305, 308, 310, 315]),
    (PENNY, range(1, 6)),
    (NON_PENNY, [95, 100, 101, 103, 104, 105, 106, 110, 115]),
    (NON_PENNY, [285, 290, 295, 299, 300, 305, 310, 320]),
    (NON_PENNY, [1, 4, 5, 7, 10, 15]),
    (ALL_PENNY, range(297, 304)),
    (PENNY, [100, 105, 111, 120, 133, 140, 160]),
    (NON_PENNY, [270, 285, 295, 310, 330, 350]),
]
OPTION_RANGES = [(ticks, [cents * CENT for cents in prices]) for ticks, prices in _OPTION_RANGES]
STOCK_RANGES = [
    (STOCK, [*range(100_000, 100_700, CENT), 100_250]),
    (STOCK, [100_000, 100_100, 100_200, 100_300, 100_900, 101_000]),
    (STOCK, [9997, 9998, 9999, 10_000, 10_050, 10_100, 10_200]),
    (STOCK, list(range(5000, 5006))),
    (STOCK, list(range(1, 6))),
    (STOCK, [94_000, 99_000, 100_000, 105_000, 105_100, 112_000]),
]


@dataclass
class Setting:
    venue: Venue
    ticks: Ticks
    allocation: Allocation | None

    def engine(self):
        return Engine(self.venue, self.ticks, self.allocation)


class Run:
    """Each run uses a random few of the features, so that any two of them meet often."""

    def __init__(self, venue_name, seed, ranges=None, without=()):
        self.random = random = Random(f"{venue_name} {seed}")
        self.venue = VENUES[venue_name]
        self.options = self.venue.market == "options"
        ticks, self.prices = random.choice(ranges or (OPTION_RANGES if self.options else STOCK_RANGES))
        self.on_tick = [price for price in self.prices if ticks.floor(price) == price]
        self.setting = Setting(self.venue, ticks, random.choice([None, None, *Allocation]) if self.options else None)
        self.features = {name for name in FEATURES if random.random() < 0.5} - set(without)
        self.tickets = []
        self.now_ns = self.last_id = 0

    def commands(self, count):
        """Pairs of a command and its time."""
        for self.now_ns in range(PACE_NS, (count + 1) * PACE_NS, PACE_NS):
            yield self.command(), self.now_ns

    def uses(self, feature, chance):
        return feature in self.features and self.random.random() < chance

    def command(self):
        random = self.random
        if random.random() < 0.3:
            return self.away()
        if self.tickets and random.random() < 0.15:
            return Cancel(random.choice(self.tickets[-12:]))
        if self.tickets and random.random() < 0.02:
            return CancelMany(tuple(ticket.order_id for ticket in self.tickets[::2]), Rule.MASS_CANCELLED)
        if self.tickets and self.uses("modify", 0.2):
            return self.modify()
        if self.uses("halt", 0.12):
            return SetStatus(random.choice([*Status, *[Status.TRADING] * 6]))
        if self.uses("expiry", 0.03):
            return PassTime()
        if not self.options and self.uses("short", 0.1):
            return RestrictShortSales(SYMBOL, random.random() < 0.7)
        if self.options and self.uses("quote", 0.35):
            return self.quotes()
        self.tickets.append(self.order())
        return self.tickets[-1]

    def away(self):
        random = self.random
        prices = self.prices if self.options and self.uses("odd-away", 0.3) else self.on_tick
        bid, offer = random.choice(prices), random.choice(prices)
        if bid > offer and not self.uses("cross", 0.3):
            bid, offer = offer, bid
        bid, offer = (0 if random.random() < 0.08 else price for price in (bid, offer))
        return AwayQuote(SYMBOL, bid, self.size(), offer, self.size())

    def size(self):
        return self.random.randint(1, 9) * (1 if self.options else 50)

    def limit(self, terms):
        return self.random.choice(self.prices if self.options or terms.hidden else self.on_tick)

    def ticket(self, quantity, limit, terms):
        self.last_id += 1
        return Ticket(self.last_id, b"", SYMBOL, quantity, limit, terms)

    def prevention(self, modifiers):
        if not self.uses("prevention", 0.5):
            return None
        choice = self.random.choice
        return Prevention(choice(modifiers), choice("AAB"), choice(["", "", "1", "2"]), choice([False, True]))

    def order(self):
        terms = self.conditions(self.routing(self.display()))
        quantity, limit = max(self.size(), terms.min_quantity), self.limit(terms)
        if terms.peg:
            limit = self.random.choice([0, limit])
        elif not (terms.post_only or terms.sweep) and self.uses("market", 0.1):
            limit = 0
        return self.ticket(quantity, limit, terms)

    def display(self):
        random = self.random
        sign, capacity = random.choice([BUY, SELL]), random.choice("CFM" if self.options else "F")
        terms = Terms(
            sign,
            mode=random.choice(self.venue.modes),
            customer=capacity == "C",
            market_maker=capacity == "M",
            short=sign == SELL and not self.options and self.uses("short", 0.6),
            prevention=self.prevention(list(Modifier)),
            refused_by_reject=self.venue.refused_by_reject != (random.random() < 0.1),
        )
        if self.options:
            whole = self.venue.exchange in ("c1", "edgx") and self.uses("conditional", 0.25)
            return replace(terms, all_or_none=whole, hidden=whole)
        if self.uses("peg", 0.35):
            peg, step = random.choice(list(Peg)), CENT if self.prices[0] >= DOLLAR else 1
            offset = 0 if "MIDPOINT" in peg.name else random.choice([0, 0, step, -step])
            if peg is Peg.PRIMARY and random.random() < 0.5:
                return replace(terms, peg=peg, peg_offset=-abs(offset) * sign, mode=MULTIPLE_SLIDE)
            mode = random.choice([MULTIPLE_SLIDE] * 5 + [OPT_OUT])
            return replace(terms, peg=peg, peg_offset=offset, hidden=True, mode=mode)
        if self.uses("hidden", 0.35):
            return replace(terms, hidden=True, mode=random.choice([SLIDE] * 5 + [OPT_OUT]))
        return terms

    def routing(self, terms):
        if terms.peg is None and not terms.all_or_none:
            if self.uses("route", 0.2):
                return replace(terms, routable=True)
            terms = replace(terms, sweep=self.uses("sweep", 0.15))
        if self.venue.swaps and terms.hidden and terms.mode is not OPT_OUT and self.uses("swap", 0.6):
            return replace(terms, swaps=True)
        return replace(terms, post_only=not terms.all_or_none and self.uses("post", 0.45))

    def conditions(self, terms):
        random = self.random
        if self.uses("immediate", 0.15):
            terms = replace(terms, lifetime=random.choice([Lifetime.IOC, Lifetime.IOC, Lifetime.FOK]))
        elif self.uses("expiry", 0.2):
            terms = replace(terms, lifetime=Lifetime.GTD, expires_ns=self.now_ns + random.randint(1, 10) * PACE_NS)
        elif terms.peg is None and not terms.sweep and self.uses("stop", 0.2):
            terms = replace(terms, stop_price=random.choice(self.on_tick))
        if not terms.hidden and self.uses("reserve", 0.35):
            terms = replace(terms, max_floor=random.randint(1, 3) * self.venue.round_lot)
        if (terms.lifetime is Lifetime.IOC or (terms.hidden and not self.options)) and self.uses("conditional", 0.4):
            terms = replace(terms, min_quantity=self.size())
        if terms.min_quantity or terms.lifetime is Lifetime.FOK:
            terms = replace(terms, routable=False)
        return terms

    def modify(self):
        random = self.random
        index = random.randrange(max(0, len(self.tickets) - 6), len(self.tickets))
        old = self.tickets[index]
        terms = old.terms
        if terms.sign == SELL and not self.options and self.uses("short", 0.3):
            terms = replace(terms, short=not terms.short)
        if terms.max_floor and random.random() < 0.3:
            terms = replace(terms, max_floor=random.randint(1, 3) * self.venue.round_lot)
        if terms.stop_price and random.random() < 0.3:
            terms = replace(terms, stop_price=random.choice(self.on_tick))
        limit = random.choice([old.limit, self.limit(terms)]) if old.limit else 0
        quantity = random.choice([old.quantity, self.size()])
        self.tickets[index] = Ticket(old.order_id, b"", SYMBOL, quantity, limit, terms)
        return Modify(self.tickets[index], random.random() < 0.2)

    def quotes(self):
        random = self.random
        posting = random.choice("BBBBPPNRI")
        terms = Terms(
            BUY,
            owner=random.randint(1, 2),
            mode=OPT_OUT if posting in "NR" else self.venue.modes[0],
            lifetime=Lifetime.IOC if posting == "I" else Lifetime.DAY,
            post_only=posting in "PR",
            market_maker=True,
            quote=True,
            spares_makers=self.venue.quotes_spare_makers,
            prevention=self.prevention([Modifier.CANCEL_NEWEST, Modifier.CANCEL_OLDEST, Modifier.CANCEL_BOTH]),
            refused_by_reject=True,
        )
        prices = random.choice([self.on_tick, self.on_tick, self.prices])
        tickets = [
            self.ticket(random.randint(0, 9), random.choice(prices), replace(terms, sign=sign))
            for sign in random.sample([BUY, SELL], random.randint(1, 2))
        ]
        return UpdateQuotes(tuple(map(Quote, tickets)))
