"""Duplicative order protection: a run of orders with one EFID, symbol, price and size, whatever their sides."""

from slidegate.exchange.rejects import Reject


class Duplicates:
    def __init__(self) -> None:
        self.disabled_efids: set[str] = set()
        self._last = ("", "", 0, 0)
        self._run = 0

    def check(self, efid: str, symbol: str, price: int, quantity: int, count: int, disables: bool) -> None:
        """Counts an order. The one that makes the run `count` long is the first to be rejected."""
        if efid in self.disabled_efids:
            raise Reject("A", f"EFID {efid} is disabled on this port for duplicate orders")
        order = (efid, symbol, price, quantity)
        self._run, self._last = self._run + 1 if order == self._last else 1, order
        if self._run >= count:
            if disables:
                self.disabled_efids.add(efid)
            raise Reject("A", f"Duplicate order: {self._run:,} in a row were the same")

    def enable(self, efid: str) -> None:
        self.disabled_efids.discard(efid)
        if self._last[0] == efid:
            self._run = 0
