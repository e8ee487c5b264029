"""Indexes of a deep queue, so that a search of it costs what it finds rather than what rests there.

They are built when a deep queue is first searched, and go when it empties. An order is known here by its stamp.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Final

from sortedcontainers import SortedDict, SortedList

from slidegate.core.book.minimums import Minimums
from slidegate.core.terms import Prevention, Terms

if TYPE_CHECKING:
    from slidegate.core.book.order import Order

# A queue of no more orders than this is simply walked.
SHALLOW: Final = 16

# Traits, as bits. A search asks for the orders that have all of some.
ANYONE: Final = 0
NOT_MAKERS: Final = 1
CUSTOMERS: Final = 2
NOT_OPENING: Final = 4
SWAPPING: Final = 8
POST_ONLY: Final = 16
REMOVING: Final = 32
LEGGING: Final = 64


def traits_of(terms: Terms) -> int:
    return (
        (0 if terms.market_maker else NOT_MAKERS)
        | (CUSTOMERS if terms.customer else 0)
        | (0 if terms.opens else NOT_OPENING)
        | (SWAPPING if terms.swaps else 0)
        | (POST_ONLY if terms.post_only else REMOVING)
        | (0 if terms.complex_only else LEGGING)
    )


class Entry:
    """An order as it was when filed."""

    def __init__(self, order: Order) -> None:
        self.order = order
        self.stamp = order.stamp
        self.traits = traits_of(order.terms)
        self.size = order.shown or order.leaves
        self.leaves = order.leaves
        self.minimum = order.minimum()
        own = order.terms.prevention
        self.parties: list[tuple[str, str | None]] = [] if own is None else [(own.party, None), (own.party, own.group)]
        # Two orders of one kind at one price can trade with exactly the same orders.
        self.kind = ""
        if self.minimum:
            self.kind = str(self.traits) + ("" if own is None else f" {own.modifier.name} {own.group}:{own.party}")


class Group:
    """The orders that have some traits: by time, largest first, by minimum and by party."""

    def __init__(self) -> None:
        self.stamps: SortedList[int] = SortedList()
        self.by_size: SortedList[tuple[int, int]] = SortedList()
        self.minimums = Minimums()
        # By party and trading group; the group None holds all of the party's.
        self.by_party: dict[tuple[str, str | None], SortedList[int]] = {}
        self.size = 0
        self.leaves = 0

    def add(self, entry: Entry) -> None:
        self.stamps.add(entry.stamp)
        self.by_size.add((-entry.size, entry.stamp))
        self.size += entry.size
        self.leaves += entry.leaves
        if entry.minimum:
            self.minimums.add(entry.stamp, entry.minimum)
        for party in entry.parties:
            self.by_party.setdefault(party, SortedList()).add(entry.stamp)

    def remove(self, entry: Entry) -> None:
        self.stamps.remove(entry.stamp)
        self.by_size.remove((-entry.size, entry.stamp))
        self.size -= entry.size
        self.leaves -= entry.leaves
        if entry.minimum:
            self.minimums.remove(entry.stamp)
        for party in entry.parties:
            self.by_party[party].remove(entry.stamp)
            if not self.by_party[party]:
                del self.by_party[party]


class Depth:
    def __init__(self, orders: list[Order]) -> None:
        self.entries: dict[int, Entry] = {}
        self.changes = 0
        self._groups: dict[int, Group] = {}
        # By minimum, and then by kind.
        self._kinds: SortedDict[int, dict[str, SortedList[int]]] = SortedDict()
        for order in orders:
            self.add(order)

    def add(self, order: Order) -> None:
        self.changes += 1
        entry = self.entries[order.stamp] = Entry(order)
        for traits, group in self._groups.items():
            if entry.traits & traits == traits:
                group.add(entry)
        if entry.minimum:
            self._kinds.setdefault(entry.minimum, {}).setdefault(entry.kind, SortedList()).add(entry.stamp)

    def remove(self, order: Order) -> None:
        self.changes += 1
        entry = self.entries.pop(order.stamp)
        for traits, group in self._groups.items():
            if entry.traits & traits == traits:
                group.remove(entry)
        if entry.minimum:
            kinds = self._kinds[entry.minimum]
            kinds[entry.kind].remove(entry.stamp)
            if not kinds[entry.kind]:
                del kinds[entry.kind]
            if not kinds:
                del self._kinds[entry.minimum]

    def group(self, traits: int) -> Group:
        if traits not in self._groups:
            group = self._groups[traits] = Group()
            for entry in self.entries.values():
                if entry.traits & traits == traits:
                    group.add(entry)
        return self._groups[traits]

    def before(self, stamp: int) -> Order | None:
        stamps = self.group(ANYONE).stamps
        index = stamps.bisect_left(stamp)
        return self.entries[stamps[index - 1]].order if index else None

    def after(self, stamp: int, traits: int) -> Order | None:
        return self._earliest([self.group(traits).stamps], stamp)

    def fitting_after(self, stamp: int, traits: int, quantity: int) -> Order | None:
        """Of the orders that have a minimum, the next for which `quantity` is enough."""
        found = self.group(traits).minimums.after(stamp, quantity)
        return None if found is None else self.entries[found].order

    def first_of_each_kind(self, quantity: int) -> list[Order]:
        """In time order, for each minimum up to `quantity`."""
        minimums = self._kinds.irange(None, quantity)
        firsts = [stamps[0] for each in minimums for stamps in self._kinds[each].values()]
        return [self.entries[stamp].order for stamp in sorted(firsts)]

    def conflicting_after(self, stamp: int, traits: int, prevention: Prevention) -> Order | None:
        groups: list[str | None] = ["", prevention.group] if prevention.group else [None]
        keys = [(prevention.party, group) for group in groups]
        by_party = self.group(traits).by_party
        return self._earliest([by_party[key] for key in keys if key in by_party], stamp)

    def _earliest(self, lists: list[SortedList[int]], after: int) -> Order | None:
        found = [stamps[stamps.bisect_right(after)] for stamps in lists if stamps and stamps[-1] > after]
        return self.entries[min(found)].order if found else None
