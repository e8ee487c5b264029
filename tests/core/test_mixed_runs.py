"""Seeded runs of what the naive book leaves out: risk trips, closing-only series, restarts and BZX's complex book."""

from collections import Counter
from dataclasses import replace
from random import Random

import pytest

from slidegate.core.commands import (
    AwayQuote,
    CancelMany,
    DefineStrategy,
    Function,
    Modify,
    Press,
    Quote,
    Ticket,
    UpdateQuotes,
)
from slidegate.core.events import Filled, LegFilled, OrderEvent
from slidegate.core.explain import explain
from slidegate.core.prices import CENT
from slidegate.core.risk import RiskWatch
from slidegate.core.rules import Rule
from slidegate.core.terms import Lifetime, Terms
from tests.core.runs import PACE_NS, Run

STRATEGIES = {"S": (("A", 1), ("B", -1)), "T": (("A", 1), ("B", 2))}


class Limit(RiskWatch):
    def __init__(self, most):
        self.most, self.counts = most, Counter()

    def traded(self, terms, symbol, quantity, price, ticket_quantity):
        self.counts[terms.efid] += 1

    def tripped(self, terms):
        return Rule.RISK_EFID if self.counts[terms.efid] >= self.most else None


class Mixed:
    """Two engines get the same commands, and one of them is restarted from its saved state again and again."""

    def __init__(self, venue, seed):
        self.random, self.run = Random(seed), Run(venue, seed)
        self.closing_only = self.run.options and seed % 4 == 0
        most = self.random.choice([2, 4, 999])
        self.watches = [Limit(most), Limit(most)]
        self.engines = [self.engine(watch) for watch in self.watches]
        for engine in self.engines if self.run.options else []:
            for symbol, legs in STRATEGIES.items():
                engine.apply(DefineStrategy(symbol, legs), 0)

    def engine(self, watch):
        engine = self.run.setting.engine()
        engine.watch_risk(watch)
        if self.closing_only:
            engine.set_closing_only("A")
        return engine

    def open_orders(self):
        return [order for each in range(self.run.last_id + 1) if (order := self.engines[1].save_order(each))]

    def restart(self):
        old, new = self.engines[1], self.engine(self.watches[1])
        new.restore(old.save(), [old.save_book(symbol) for symbol in old.symbols()], self.open_orders())
        self.engines[1] = new

    def placed(self, ticket):
        """In one of two series, for one of three firms."""
        number, terms = ticket.order_id, ticket.terms
        # Only an IOC or Post Only order may open a position in a closing-only series.
        opens = terms.post_only or terms.lifetime is Lifetime.IOC
        terms = replace(terms, efid="XYZ"[terms.owner or number % 3], opens=opens)
        return Ticket(number, b"", "AB"[number * 7 // 5 % 2], ticket.quantity, ticket.limit, terms)

    def spread(self):
        random, run = self.random, self.run
        symbol = random.choice([*STRATEGIES, "A"])
        legs = STRATEGIES.get(symbol, ())
        net = sum(ratio * random.choice(run.on_tick) for _, ratio in legs or [("A", 1)])
        extras = [{}, {}, {"post_only": True}, {"complex_only": True}, {"max_floor": 2}, {"drill_override": CENT}]
        if run.venue.floor:
            extras += [{"workstation": "W"}, {"workstation": "W", "all_or_none": True, "hidden": not legs}]
        extra, limited = random.choice(extras), random.random() < 0.9
        terms = Terms(random.choice([1, -1]), efid=random.choice("XYZ"), mode=run.venue.modes[0], **extra)
        limited |= terms.post_only
        terms = replace(terms, legs=len(legs), net_limit=limited and bool(legs), customer=random.random() < 0.3)
        run.last_id += 1
        return Ticket(run.last_id, b"", symbol, run.size(), net * limited, terms)

    def command(self, command):
        random, floor = self.random, self.engines[0].on_floor()
        if floor and random.random() < 0.15:
            return Press(random.choice(floor).ticket, random.choice([Function.TA, Function.TB, Function.SWEEP]))
        if self.run.options and random.random() < 0.2:
            return self.spread()
        if isinstance(command, Ticket):
            return self.placed(command)
        if isinstance(command, UpdateQuotes):
            return UpdateQuotes(tuple(Quote(self.placed(quote.ticket)) for quote in command.quotes))
        if hasattr(command, "ticket"):
            ticket = self.placed(command.ticket)
            return Modify(ticket, command.cancel_on_reject) if isinstance(command, Modify) else type(command)(ticket)
        if isinstance(command, AwayQuote):
            return AwayQuote(**command.values() | {"symbol": random.choice("AB")})
        return replace(command, symbol=random.choice("AB")) if hasattr(command, "symbol") else command

    def apply(self, command, now_ns):
        events, again = (engine.apply(command, now_ns) for engine in self.engines)
        assert events == again, "a restart changes nothing"
        check(events)
        tripped = [each.ticket.order_id for each in self.open_orders() if self.watches[0].tripped(each.ticket.terms)]
        if tripped:
            self.apply(CancelMany(tuple(tripped), Rule.RISK_EFID), now_ns)
        for watch in self.watches:
            watch.counts = Counter({efid: count for efid, count in watch.counts.items() if count < watch.most})


def check(events):
    nets, whole = Counter(), {}
    for event in events:
        if isinstance(event, OrderEvent):
            assert explain(event)
        if isinstance(event, LegFilled):
            nets[event.ticket.order_id] -= event.sign * event.quantity * event.price
        elif isinstance(event, Filled):
            terms = event.ticket.terms
            assert not (event.ticket.limit or terms.net_limit) or (event.ticket.limit - event.price) * terms.sign >= 0
            if terms.legs:
                nets[event.ticket.order_id] += terms.sign * event.quantity * event.price
            if terms.all_or_none or terms.lifetime is Lifetime.FOK:
                whole[event.ticket.order_id] = event.leaves
    assert not any(nets.values()), "the legs add up to the net price"
    assert not any(whole.values()), "all or none"


def play(venue, seed, steps=120):
    mixed = Mixed(venue, seed)
    for step, (command, now_ns) in enumerate(mixed.run.commands(steps)):
        try:
            # Whole seconds, so that the steps of different books often fall together.
            mixed.apply(mixed.command(command), now_ns - now_ns % (5 * PACE_NS // 2) if seed % 2 else now_ns)
        except AssertionError as error:
            raise AssertionError(f"{venue}, seed {seed}, step {step}: {error}") from error
        if step % 5 == 0:
            mixed.restart()


@pytest.mark.parametrize("venue", ["bzx-options", "c1-options", "c2-options", "edgx-equities"])
def test_trades_stay_whole_and_a_restart_changes_nothing(venue):
    for seed in range(12):
        play(venue, seed)
