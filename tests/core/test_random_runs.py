"""Seeded runs on every venue. A failure names the seed and the step, which reproduce it."""

from dataclasses import replace

import pytest

import slidegate
from slidegate.core.commands import AwayQuote, Cancel, Modify, Quote, Ticket, UpdateQuotes
from slidegate.core.events import OrderEvent
from slidegate.core.prices import CENT, NON_PENNY, PENNY, STOCK
from slidegate.core.rules import Rule
from slidegate.core.venues import VENUES
from tests.core.comparing import outcomes
from tests.core.invariants import Auditor
from tests.core.runs import Run

STEPS = 80
EACH_VENUE = pytest.mark.parametrize("venue", VENUES)
# Ranges with one tick size throughout, whose ends are on ticks.
EVEN_RANGES = {
    "options": [(PENNY, range(10_000, 10_700, CENT)), (NON_PENNY, range(5000, 6600, CENT))],
    "equities": [(STOCK, range(100_000, 100_650, CENT // 2)), (STOCK, range(5000, 5006))],
}
# The runs prove little unless they reach these rules.
REACHED = """
    rested rounded dark-penny slid price-adjusted short-sale-slid held-at-away pegged peg-waiting stop-waiting elected
    unslid readjusted followed fell-back stepped-back returned reloaded kept-priority reduced-to-nothing price-time
    customer-first pro-rata covered fee-test swapped routed opted-out would-cross no-display-price would-remove
    short-sale-refused through-buffer off-tick halted stale-nbbo unknown-order already-elected no-liquidity
    minimum-unmet would-remove-on-unslide match-prevented expired modify-failed quote-pulled quote-replaced
    drill-through-posted drill-through-step collared
"""


@EACH_VENUE
def test_engine_agrees_with_the_naive_book(venue):
    for seed in range(400, 470):
        run = Run(venue, seed)
        for step, (engine, naive) in enumerate(outcomes(run.setting, run.commands(STEPS))):
            assert engine == naive, f"seed {seed}, step {step}"


def test_invariants_hold_in_runs_that_reach_the_books_rules():
    cited = set()
    for venue in VENUES:
        for seed in range(1000, 1050):
            run = Run(venue, seed)
            auditor = Auditor(run.setting)
            for step, (command, now_ns) in enumerate(run.commands(STEPS)):
                try:
                    auditor.apply(command, now_ns)
                except AssertionError as error:
                    raise AssertionError(f"{venue}, seed {seed}, step {step}: {error}") from error
                cited.update(event.rule for event in auditor.events if isinstance(event, OrderEvent))
    assert set(map(Rule, REACHED.split())) - cited == set()


@EACH_VENUE
def test_same_commands_give_the_same_events(venue):
    for seed in range(10):
        run = Run(venue, seed)
        commands = list(run.commands(STEPS))
        first, second = ([engine.apply(*each) for each in commands] for engine in [run.setting.engine() for _ in "12"])
        assert first == second, f"seed {seed}"


class Mirror:
    def __init__(self, prices):
        self.total = prices[0] + prices[-1]

    def price(self, price):
        return price and self.total - price

    def command(self, command):
        match command:
            case Ticket(terms=terms):
                stop_price = self.price(terms.stop_price)
                terms = replace(terms, sign=-terms.sign, peg_offset=-terms.peg_offset, stop_price=stop_price)
                limit = self.price(command.limit)
                return Ticket(command.order_id, command.client_id, command.symbol, command.quantity, limit, terms)
            case Cancel():
                return Cancel(self.command(command.ticket))
            case Modify():
                return Modify(self.command(command.ticket), command.cancel_on_reject)
            case UpdateQuotes():
                return UpdateQuotes(tuple(Quote(self.command(quote.ticket)) for quote in command.quotes))
            case AwayQuote():
                bid, offer = self.price(command.offer), self.price(command.bid)
                return AwayQuote(command.symbol, bid, command.offer_size, offer, command.bid_size)
        return command


def pictures(events, price, flip):
    return [
        (
            *(type(event), event.ticket.order_id, event.rule, event.leaves, event.shown, event.standing),
            *(price(each) for each in (event.working, event.displayed, getattr(event, "price", 0))),
            (price(event.bid), price(event.offer))[::flip],
        )
        for event in events
        if isinstance(event, OrderEvent)
    ]


@EACH_VENUE
def test_mirrored_run_gives_mirrored_events(venue):
    for seed in range(30):
        run = Run(
            venue,
            seed,
            EVEN_RANGES[VENUES[venue].market],
            without=["short", "market"] if VENUES[venue].drills else ["short"],
        )
        mirror, engine, other = Mirror(run.prices), run.setting.engine(), run.setting.engine()
        for step, (command, now_ns) in enumerate(run.commands(STEPS)):
            mirrored = pictures(other.apply(mirror.command(command), now_ns), mirror.price, -1)
            assert pictures(engine.apply(command, now_ns), int, 1) == mirrored, f"seed {seed}, step {step}"


@pytest.mark.skipif(slidegate.COMPILED, reason="compiled constants cannot be patched")
@EACH_VENUE
def test_indexed_queues_agree_with_the_naive_book(venue, monkeypatch):
    monkeypatch.setattr("slidegate.core.book.search.SHALLOW", 0)
    monkeypatch.setattr("slidegate.core.book.order.SHALLOW", 0)
    monkeypatch.setattr("slidegate.core.book.side.SHALLOW", 0)
    for seed in range(500, 520):
        run = Run(venue, seed)
        for step, (engine, naive) in enumerate(outcomes(run.setting, run.commands(STEPS))):
            assert engine == naive, f"seed {seed}, step {step}"
