"""What must hold after any command, judged from the engine's events and views alone."""

from slidegate.core.commands import AwayQuote, PassTime, Status
from slidegate.core.events import (
    Accepted,
    Arrival,
    Booked,
    Cancelled,
    CancelRejected,
    Decremented,
    Filled,
    Liquidity,
    Modified,
    ModifyRejected,
    OrderEvent,
    Rejected,
    Repriced,
)
from slidegate.core.explain import explain
from slidegate.core.prices import CENT, FAR
from slidegate.core.rules import Rule
from slidegate.core.terms import Lifetime
from tests.core.reference.protecting import SECOND
from tests.core.runs import SYMBOL


class Auditor:
    """Keeps each open order's last event, which is all that its owner knows of it."""

    def __init__(self, setting):
        self.engine, self.ticks = setting.engine(), setting.ticks
        self.options = setting.venue.market == "options"
        self.arrivals = {}
        self.drilling = []
        self.known = {}
        self.away = {1: 0, -1: 0}
        self.events = []
        self.execution_ids = set()

    def apply(self, command, now_ns):
        """What the time alone does is judged first, under the old market."""
        timed = self.judge(PassTime(), now_ns) if 0 < self.engine.next_expiry_ns <= now_ns else []
        self.events = timed + self.judge(command, now_ns)

    def judge(self, command, now_ns):
        self.events = self.engine.apply(command, now_ns)
        view = self.engine.book(SYMBOL)
        judged = not any(isinstance(event, Cancelled) and event.rule is Rule.EXPIRED for event in self.events)
        self.check_drill_through(now_ns)
        if isinstance(command, AwayQuote):
            self.away = {1: command.bid, -1: command.offer}
        fills = [event for event in self.events if isinstance(event, Filled)]
        self.check_pairs([fill for fill in fills if fill.liquidity is not Liquidity.ROUTED])
        for event in self.events:
            if isinstance(event, OrderEvent):
                assert explain(event).endswith(")"), "explained"
                if not isinstance(event, Rejected | ModifyRejected | CancelRejected):
                    self.check_event(event, view.restricted, judged)
        self.check_book(view)
        shown = [each for each, last in self.known.items() if not last.ticket.terms.hidden]
        self.drilling = [each for each in shown if self.engine.save_order(each).drill_ns]
        if self.engine.status is Status.TRADING:
            self.check_settled(view)
        else:
            assert not (judged and fills), "no trade while closed"
        return self.events

    def check_drill_through(self, now_ns):
        """At these prices a step is 0.10, and widening it to a tick adds under 0.10."""
        for event in self.events if self.options else []:
            if not isinstance(event, OrderEvent) or event.ticket.terms.quote or event.ticket.terms.sweep:
                continue
            sign, order_id = event.ticket.terms.sign, event.ticket.order_id
            if isinstance(event, Arrival) and event.rule is not Rule.KEPT_PRIORITY:
                contra = event.offer if sign > 0 else event.bid
                # One that joins a drill under way has that drill's price. A stop has the NBBO of its election.
                joined = [self.arrivals[each] for each in self.drilling if self.arrivals[each][0] == sign]
                if event.ticket.terms.stop_price or not contra:
                    self.arrivals[order_id] = (sign, FAR, now_ns)
                else:
                    reached = [self.furthest(each, now_ns + SECOND) for each in joined]
                    self.arrivals[order_id] = (sign, max([contra * sign + 19 * CENT, *reached]), now_ns)
            elif isinstance(event, Filled):
                assert event.price * sign <= self.furthest(self.arrivals[order_id], now_ns), "within its drill price"

    def furthest(self, arrival, now_ns):
        return arrival[1] + (now_ns - arrival[2]) // SECOND * 19 * CENT

    def check_pairs(self, fills):
        for resting, incoming in zip(fills[::2], fills[1::2], strict=True):
            trade = resting.execution_id, resting.quantity, resting.price
            assert trade == (incoming.execution_id, incoming.quantity, incoming.price), "both sides agree"
            assert {resting.liquidity, incoming.liquidity} == {Liquidity.ADDED, Liquidity.REMOVED}, "one remover"
            assert resting.ticket.terms.sign == -incoming.ticket.terms.sign, "a buyer and a seller"
            assert resting.execution_id not in self.execution_ids, "a fresh execution id"
            self.execution_ids.add(resting.execution_id)
            ours, theirs = resting.ticket.terms.prevention, incoming.ticket.terms.prevention
            assert not (ours and theirs and (ours.party, ours.group) == (theirs.party, theirs.group)), "no wash"

    def check_event(self, event, restricted, judged):
        before = self.known.pop(event.ticket.order_id, None)
        assert (before is None) == isinstance(event, Accepted), "only open orders have events"
        self.check_quantity(event, before)
        if isinstance(event, Filled):
            self.check_fill(event, before, restricted and judged, judged)
        elif event.working and isinstance(event, Arrival | Booked | Repriced) and event.rule is not Rule.KEPT_PRIORITY:
            self.check_prices(event, before, restricted, judged)
        if event.leaves:
            self.known[event.ticket.order_id] = event

    def check_quantity(self, event, before):
        if isinstance(event, Accepted) or (isinstance(event, Modified) and event.ticket.terms.quote):
            leaves = event.ticket.quantity
        elif isinstance(event, Modified):
            leaves = max(0, before.leaves + event.ticket.quantity - before.ticket.quantity)
        elif isinstance(event, Filled):
            leaves = before.leaves - event.quantity
        elif isinstance(event, Decremented):
            leaves = before.leaves - event.wash.quantity
        else:
            leaves = 0 if isinstance(event, Cancelled) else before.leaves
        assert 0 <= event.shown <= event.leaves == leaves, "quantity is conserved"

    def check_fill(self, fill, before, restricted, judged):
        terms, sign = fill.ticket.terms, fill.ticket.terms.sign
        assert min(fill.quantity, fill.price) > 0, "a real trade"
        assert not fill.ticket.limit or (fill.ticket.limit - fill.price) * sign >= 0, "within the limit"
        if restricted and terms.short and fill.price <= fill.bid:
            assert fill.price == (0 if terms.hidden else before.displayed), "a short sale at the bid was shown there"
        away = self.away[-sign]
        through = (fill.price - away) * sign if away and judged else 0
        if through > 0 and not terms.sweep and not (fill.contra and fill.contra.terms.sweep):
            # An order's allowance is judged once, before its first trade.
            crossed = any(event.bid > event.offer > 0 for event in self.events if isinstance(event, OrderEvent))
            assert crossed, "no trade-through"
            at_display = not terms.hidden and fill.price == before.displayed
            assert at_display or through <= (0 if terms.quote else max(5 * CENT, away // 200)), (
                "a crossed market's allowance"
            )

    def check_prices(self, event, before, restricted, judged):
        terms, sign = event.ticket.terms, event.ticket.terms.sign
        assert event.working > 0, "a positive price"
        assert not event.ticket.limit or (event.ticket.limit - event.working) * sign >= 0, "works within the limit"
        if terms.hidden:
            return
        assert (event.working - event.displayed) * sign >= 0, "works at or inside its display"
        assert self.ticks.floor(event.displayed) == event.displayed > 0, "displayed on a tick"
        if isinstance(event, Repriced):
            assert (event.working, event.displayed) != (before.working, before.displayed), "a real change"
            assert terms.peg or (event.displayed - before.displayed) * sign >= 0, "the display never retreats"
            if before.displayed and (event.displayed - before.displayed) * sign <= 0:
                return
        contra = event.offer if sign > 0 else event.bid
        if judged and contra and (not terms.sweep or isinstance(event, Repriced) or (restricted and terms.short)):
            assert (contra - event.displayed) * sign > 0, "never shown locking or crossing"

    def check_book(self, view):
        for order_id, last in self.known.items():
            order = self.engine.order(order_id)
            assert order is not None, "no order is lost"
            assert (order.leaves, order.shown, order.working) == (last.leaves, last.shown, last.working), "all told"
            assert order.ticket.terms.lifetime not in (Lifetime.IOC, Lifetime.FOK), "an immediate order never rests"
        for side, sign in ((view.bids, 1), (view.offers, -1)):
            assert {order.ticket.order_id for order in side.orders} <= self.known.keys(), "no order lingers"
            ranks = [order.working * sign for order in side.orders]
            assert ranks == sorted(ranks, reverse=True), "queued by price"
            lit = [order for order in side.orders if not order.ticket.terms.hidden]
            assert all(order.shown for order in lit), "a displayed order shows something"
            assert side.displayed == abs(max((order.displayed * sign for order in lit), default=0)), "the best display"
        assert not view.bids.displayed >= view.offers.displayed > 0, "our own display is never locked"

    def check_settled(self, view):
        firm = {}
        for side, sign in ((view.bids, 1), (view.offers, -1)):
            for order in side.orders:
                terms, away = order.ticket.terms, self.away[-sign]
                if terms.hidden or order.working != order.displayed:
                    assert not away or (away - order.working) * sign >= 0, "never works through away"
                    assert not (view.restricted and terms.short) or order.working > view.bids.national, "above the bid"
                if not terms.all_or_none and not terms.min_quantity:
                    firm.setdefault(sign, order.working)
        assert len(firm) < 2 or firm[1] <= firm[-1], "the book is never left crossed"
