from collections import Counter

from slidegate.core.rules import Rule
from tests.core.complex.runs import FloorRun, Run


def test_legs_are_in_ratio_at_valid_prices_and_nothing_that_could_trade_rests():
    seen = Counter()
    for seed in range(6):
        run = Run(seed)
        for _ in range(600):
            run.step()
        seen += run.seen
    reached = {Rule.LEGGED, Rule.LEGGED_WITH_CUSTOMERS, Rule.PRO_RATA, Rule.PRICE_TIME, Rule.CROWD, Rule.PREVENTED}
    assert reached | {Rule.NEAREST_NET, Rule.MEETS_LEGS, Rule.RELOADED, Rule.EXPIRED} <= set(seen)


def test_no_par_fill_passes_a_better_price():
    for seed in range(3):
        run = FloorRun(seed)
        for _ in range(300):
            run.step()
