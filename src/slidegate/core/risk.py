"""How whoever keeps risk limits hears of executions, and stops the orders of a firm that has reached one."""

from abc import ABC, abstractmethod

from mypy_extensions import mypyc_attr

from slidegate.core.rules import Rule
from slidegate.core.terms import Terms


@mypyc_attr(allow_interpreted_subclasses=True)
class RiskWatch(ABC):
    """The engine cancels a tripped order when it would next trade or rest. Cancelling the others is the caller's job.

    A trade that must be whole (all legs of a package, or a minimum quantity) is reported when all of it is done.
    """

    @abstractmethod
    def traded(self, terms: Terms, symbol: str, quantity: int, price: int, ticket_quantity: int) -> None:
        """One side of one execution: a leg, never a package. `ticket_quantity` is the order's size in that symbol."""

    @abstractmethod
    def tripped(self, terms: Terms) -> Rule | None:
        """The rule that cancels orders with these terms, if a limit over them has been reached."""


class Risk:
    """An engine's link to its watch. While it holds executions back, what is tripped cannot change."""

    def __init__(self, watch: RiskWatch) -> None:
        self.watch = watch
        self._held: list[tuple[Terms, str, int, int, int]] | None = None
        self._holds = 0

    def note(self, terms: Terms, symbol: str, quantity: int, price: int, ticket_quantity: int) -> None:
        if self._held is None:
            self.watch.traded(terms, symbol, quantity, price, ticket_quantity)
        else:
            self._held.append((terms, symbol, quantity, price, ticket_quantity))

    def hold(self) -> None:
        """Holds nest, and the last release reports."""
        self._holds += 1
        if self._held is None:
            self._held = []

    def release(self) -> None:
        self._holds -= 1
        if self._holds:
            return
        held, self._held = self._held or [], None
        for terms, symbol, quantity, price, ticket_quantity in held:
            self.watch.traded(terms, symbol, quantity, price, ticket_quantity)
