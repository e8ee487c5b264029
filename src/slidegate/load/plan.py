"""What a worker is told: whom to log in as, what to trade, and how fast."""

from dataclasses import dataclass, field
from typing import Final

from slidegate.core.venues import VENUES
from slidegate.wire.boe2 import dialect_for
from slidegate.wire.boe2.dialect import Dialect
from slidegate.wire.boe3 import BOE3

SECOND_NS: Final = 1_000_000_000
TICK_NS: Final = SECOND_NS // 4
# How long after a step's end a port that has fallen behind may still send what was due.
CATCH_UP_NS: Final = SECOND_NS
QUOTES_PER_UPDATE: Final = 20
PROTOCOL_NAMES: Final = {"boe2": "BOE 2", "boe3": "BOE 3"}


class LoadError(Exception):
    """The run cannot go on. Its message names the port or address, and the cause."""


@dataclass(frozen=True)
class Login:
    """`role` is order, quote or idle. `account` is the ClearingAccount of a quote port's quotes.

    `unit` is that of a unitized port, and 0 for a port that reaches every unit.
    """

    username: str
    session_sub_id: str
    password: str = field(repr=False)
    role: str = "order"
    account: str = "MM"
    has_rate_limit: bool = False
    unit: int = 0

    @property
    def name(self) -> str:
        return f"{self.username}:{self.session_sub_id}"

    @property
    def weight(self) -> float:
        """Its share of the rate. An update counts for its quotes, so that every port sends as many prices."""
        return {"order": 1.0, "quote": 1 / QUOTES_PER_UPDATE, "idle": 0.0}[self.role]


@dataclass(frozen=True)
class Plan:
    """`classes` holds the symbols that may share a quote update. `patience_s` bounds each wait for an answer.

    `units` has the matching unit of each class, or 0 where it is not known. Only unitized ports need it.
    """

    venue: str
    target: str
    away_feed: str | None
    logins: tuple[Login, ...]
    classes: tuple[tuple[str, ...], ...]
    workers: int = 1
    seed: int = 1
    patience_s: float = 5.0
    connect_s: float = 5.0
    protocol: str = "boe2"
    units: tuple[int, ...] = ()

    @property
    def dialect(self) -> Dialect:
        return BOE3 if self.protocol == "boe3" else dialect_for(VENUES[self.venue].market)

    def classes_of(self, unit: int) -> list[int]:
        """The numbers of the classes that a port of this unit may trade."""
        return [number for number in range(len(self.classes)) if not unit or self.units[number] == unit]

    def count(self, role: str) -> int:
        return sum(login.role == role for login in self.logins)

    @property
    def symbols(self) -> list[str]:
        return [symbol for group in self.classes for symbol in group]

    @property
    def drain_s(self) -> float:
        """The longest wait for a step's last answers, so long as they keep coming."""
        return 6 * self.patience_s

    @property
    def login_wait_s(self) -> float:
        return self.connect_s + len(self.logins) / 200 + len(self.symbols) / 10_000


@dataclass(frozen=True)
class Step:
    """A stretch at one rate, in requests a second over all ports. No rate is flat out."""

    rate: int | None
    start_ns: int
    end_ns: int
