"""A quote update over several classes of one underlying: each class gets its part, and the port one acknowledgment."""

from dataclasses import dataclass

from slidegate.core.commands import UpdateQuotes
from slidegate.core.events import QuoteResult, QuotesUpdated
from slidegate.exchange.units import Job, TradingClass


class SplitUpdate:
    """`classes` has the class of each quote, in the update's order."""

    def __init__(self, classes: list[TradingClass]) -> None:
        self.classes = classes
        self.jobs: list[Job] = []

    def take_results(self) -> tuple[QuoteResult, ...]:
        """Those of all the parts, the first time. A round is wholly applied before any of it is reported."""
        jobs, self.jobs = self.jobs, []
        results = {
            job.trading_class: list(reversed(event.results))
            for job in jobs
            for event in job.events
            if isinstance(event, QuotesUpdated)
        }
        return tuple([results[trading_class].pop() for trading_class in self.classes if jobs])


@dataclass(frozen=True)
class PartOfUpdate(UpdateQuotes):
    whole: SplitUpdate
