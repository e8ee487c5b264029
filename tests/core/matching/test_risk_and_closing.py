"""The risk hook, and closing-only series."""

import pytest

from slidegate.core.risk import RiskWatch
from slidegate.core.rules import Rule
from slidegate.core.terms import Lifetime
from tests.core.complex.pit import Pit
from tests.core.market import Market
from tests.core.runs import SYMBOL


class OneTrade(RiskWatch):
    """EFID R trips at its first execution."""

    def __init__(self):
        self.seen = []

    def traded(self, terms, symbol, quantity, price, ticket_quantity):
        if terms.efid == "R":
            self.seen.append((symbol, quantity, price, ticket_quantity))

    def tripped(self, terms):
        return Rule.RISK_EFID if terms.efid == "R" and self.seen else None


@pytest.fixture(params=["bzx-options", "c2-options"])
def m(request):
    m = Market(request.param)
    m.engine.watch_risk(OneTrade())
    return m


def test_a_tripped_resting_order_is_cancelled_and_the_next_trades(m):
    for name, efid in (("A", "R"), ("B", "R"), ("C", "")):
        m.sell(name, 1, "1.00", efid=efid)
    lines = m.buy("X", 2, "1.00")
    assert lines[1::2] == ["A added 1 at 1.00" + lines[1][17:], "B cancelled risk-efid", lines[-1]]
    assert lines[-2].startswith("C added 1")


def test_a_tripped_incoming_order_stops_unless_it_must_be_whole(m):
    m.sell("A", 1, "1.00")
    m.sell("B", 1, "1.01")
    assert m.buy("X", 2, "1.01", efid="R")[3:] == ["X cancelled risk-efid"]
    m.engine.watch_risk(OneTrade())
    m.sell("A", 1, "1.00")
    assert m.buy("Y", 2, "1.01", efid="R", lifetime=Lifetime.FOK)[-1].startswith("Y removed 1 at 1.01")


@pytest.mark.parametrize("terms", [{}, {"workstation": "W"}])
def test_a_package_completes_and_is_reported_by_its_legs(terms):
    pit, watch = Pit(), OneTrade()
    pit.engine.watch_risk(watch)
    pit.make_markets()
    lines = pit.buy("par", "S", 15, "0.50", efid="R", **terms) + (pit.press("ta") if terms else [])
    assert lines == ["offerA 10 at 1.50", "bidB 10 at 1.00", "par 10 at 0.50", "par risk-efid"]
    assert watch.seen == [("A", 10, 15_000, 15), ("B", 10, 10_000, 15)]
    assert pit.engine.on_floor() == []


def test_an_opening_order_neither_trades_with_nor_through_another(m):
    m.engine.set_closing_only(SYMBOL)
    m.sell("A", 1, "1.00", opens=True)
    m.sell("B", 1, "1.01")
    assert m.buy("X", 1, "1.01", opens=True, lifetime=Lifetime.IOC) == ["X accepted", "X cancelled no-liquidity"]
    assert m.buy("Y", 1, "1.01")[1].startswith("A added 1")
