"""Finds the next order whose minimum a quantity meets, in the same few steps however many minimums there are."""

from typing import Final

from slidegate.core.prices import FAR

_ROOT: Final = 1
_FIRST_LEAF: Final = 1 << 56


class Minimums:
    """A binary tree with a leaf for each stamp. Node n is over 2n and 2n + 1, and holds the least minimum under it."""

    def __init__(self) -> None:
        self._least: dict[int, int] = {}

    def add(self, stamp: int, minimum: int) -> None:
        node = _FIRST_LEAF + stamp
        while node and self._at(node) > minimum:
            self._least[node] = minimum
            node >>= 1

    def remove(self, stamp: int) -> None:
        node, least = _FIRST_LEAF + stamp, FAR
        while node and self._at(node) != least:
            if least == FAR:
                del self._least[node]
            else:
                self._least[node] = least
            least = min(least, self._at(node ^ 1))
            node >>= 1

    def after(self, stamp: int, quantity: int) -> int | None:
        """The first later stamp whose minimum is at most `quantity`, which is less than FAR."""
        if self._at(_ROOT) > quantity:
            return None
        node = _FIRST_LEAF + stamp + 1
        while self._at(node) > quantity:
            # On to the widest node that starts just after this one.
            node += 1
            while not node & 1:
                node >>= 1
            if node == _ROOT:
                return None
        while node < _FIRST_LEAF:
            node = 2 * node if self._at(2 * node) <= quantity else 2 * node + 1
        return node - _FIRST_LEAF

    def _at(self, node: int) -> int:
        return self._least.get(node, FAR)
