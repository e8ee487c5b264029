"""One matching unit's self-imposed risk lockouts: set by a mass cancel or purge, lifted by a risk reset."""

from typing import Final, NamedTuple

from slidegate.exchange.rejects import Reject

MAX_LOCKOUTS: Final = 1_000_000


class Scope(NamedTuple):
    """An EFID of a firm, narrowed to a root or a group when one is given."""

    firm: str
    efid: str
    root: str = ""
    group: int = 0


class Lockouts:
    def __init__(self) -> None:
        self.locked: set[Scope] = set()
        self.changes = 0

    def clear(self) -> None:
        self.locked.clear()
        self.changes += 1

    def lock(self, scopes: list[Scope]) -> None:
        self.locked.update(scopes)
        self.changes += 1

    def release(self, scope: Scope) -> None:
        self.changes += scope in self.locked
        self.locked.discard(scope)

    def reject_of(self, firm: str, efid: str, root: str, group: int) -> Reject | None:
        if not self.locked:
            return None
        for scope, code, text in (
            (Scope(firm, efid), "f", f"EFID {efid} is locked out"),
            (Scope(firm, efid, root), "s", f"EFID {efid} is locked out of {root}"),
            (Scope(firm, efid, "", group), "f", f"Group {group} of EFID {efid} is locked out"),
        ):
            if scope in self.locked:
                return Reject(code, f"{text} until a risk reset")
        return None
