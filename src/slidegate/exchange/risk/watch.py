"""What one class's engine knows of the risk limits."""

from typing import Final

from slidegate.core.risk import RiskWatch
from slidegate.core.rules import Rule
from slidegate.core.terms import Terms
from slidegate.exchange.risk.limits import PERCENT, Risk
from slidegate.exchange.risk.lockouts import Level, Lockouts

TRIP_RULES: Final = {Level.ROOT: Rule.RISK_ROOT, Level.EFID: Rule.RISK_EFID, Level.GROUP: Rule.RISK_GROUP}


class ClassWatch(RiskWatch):
    def __init__(self, risk: Risk, lockouts: Lockouts, underlying: str, multiplier: int) -> None:
        self._risk = risk
        self._lockouts = lockouts
        self._underlying = underlying
        self._multiplier = multiplier

    def traded(self, terms: Terms, symbol: str, quantity: int, price: int, ticket_quantity: int) -> None:
        percent = -(-quantity * 100 * PERCENT // ticket_quantity)
        self._risk.traded(terms.efid, self._underlying, quantity, quantity * price * self._multiplier, percent)

    def tripped(self, terms: Terms) -> Rule | None:
        trip = self._lockouts.trip_of(terms.efid, self._underlying)
        return None if trip is None else TRIP_RULES[trip.level]
