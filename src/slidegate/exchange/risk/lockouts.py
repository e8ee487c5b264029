"""Whose orders one matching unit refuses until a risk reset.

A firm imposes a lockout on itself, by a mass cancel or a purge. A trip is imposed by a risk limit. They are kept apart
because some resets lift only the first.
"""

from enum import Enum
from typing import Final, NamedTuple

from slidegate.exchange.rejects import Reject

MAX_LOCKOUTS: Final = 1_000_000


class Scope(NamedTuple):
    """An EFID of a firm, narrowed to an underlying or a custom group when one is given."""

    firm: str
    efid: str
    root: str = ""
    group: int = 0

    @property
    def subreason(self) -> str:
        return "B" if self.root else "C" if self.group else "A"


class Level(Enum):
    ROOT = "root"
    EFID = "efid"
    GROUP = "group"


TRIP_CODES: Final = {Level.ROOT: "s", Level.EFID: "f", Level.GROUP: "+"}


class Trip(NamedTuple):
    """A group's trip is one of these for each of its EFIDs. Only the root level has a `root`."""

    level: Level
    efid: str
    root: str = ""


class Lockouts:
    def __init__(self) -> None:
        self.locked: set[Scope | Trip] = set()
        # What has been locked or released, once somebody asks.
        self._changed: set[Scope | Trip] | None = None

    @property
    def has_changed(self) -> bool:
        return bool(self.locked if self._changed is None else self._changed)

    def take_changed(self) -> set[Scope | Trip]:
        """The first call gives all that is locked."""
        changed, self._changed = self._changed, set()
        return self.locked.copy() if changed is None else changed

    def clear(self) -> None:
        for each in list(self.locked):
            self.release(each)

    def lock(self, what: Scope | Trip) -> None:
        self.locked.add(what)
        if self._changed is not None:
            self._changed.add(what)

    def release(self, what: Scope | Trip) -> None:
        if what in self.locked:
            self.locked.remove(what)
            if self._changed is not None:
                self._changed.add(what)

    def trip_of(self, efid: str, root: str) -> Trip | None:
        """The widest one."""
        if self.locked:
            for trip in (Trip(Level.GROUP, efid), Trip(Level.EFID, efid), Trip(Level.ROOT, efid, root)):
                if trip in self.locked:
                    return trip
        return None

    def lockout_of(self, firm: str, efid: str, root: str, group: int) -> Scope | None:
        if self.locked:
            for scope in (Scope(firm, efid), Scope(firm, efid, root), Scope(firm, efid, "", group)):
                if scope in self.locked:
                    return scope
        return None

    def reject_of(self, firm: str, efid: str, root: str, group: int) -> Reject | None:
        trip = self.trip_of(efid, root)
        if trip is not None:
            whose = f"The group of {efid}" if trip.level is Level.GROUP else f"EFID {efid}"
            code, where = TRIP_CODES[trip.level], f" in {root}" if trip.root else ""
            return Reject(code, f"{whose} reached a risk limit{where}; send a risk reset", code)
        scope = self.lockout_of(firm, efid, root, group)
        if scope is None:
            return None
        whose, where = f"Group {group} of EFID" if scope.group else "EFID", f" of {root}" if scope.root else ""
        text = f"{whose} {efid} is locked out{where} until a risk reset"
        return Reject("s" if scope.root else "f", text, scope.subreason)
