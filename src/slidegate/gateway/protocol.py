"""What a session needs to know of its BOE version. A `Reject` here carries a LoginResponseStatus."""

from dataclasses import dataclass
from typing import Any

from slidegate.exchange.exchange import Exchange
from slidegate.exchange.ports import Port
from slidegate.exchange.rejects import Reject
from slidegate.gateway.handler import OrderHandler
from slidegate.wire.boe2.dialect import Dialect
from slidegate.wire.frames.framing import Framer


@dataclass(frozen=True)
class Login:
    """`units` has the last sequence number that the client saw on each unit it lists. `fields` is the whole request."""

    username: str
    session_sub_id: str
    password: str
    units: dict[int, int]
    skips_unlisted: bool
    fields: dict[str, Any]


class Protocol:
    def __init__(self, dialect: Dialect, header_size: int, sequence_at: int) -> None:
        self.dialect = dialect
        self.header_size = header_size
        self.sequence_at = sequence_at

    def framer(self) -> Framer:
        raise NotImplementedError

    def handler(self, exchange: Exchange, port: Port) -> OrderHandler:
        raise NotImplementedError

    def read_login(self, frame: bytes) -> Login:
        raise NotImplementedError

    def check_login(self, login: Login, handler: OrderHandler) -> None:
        """What this version asks of a login, beyond its password and its units."""
        raise NotImplementedError

    def accept_login(self, login: Login, handler: OrderHandler, sequences: dict[int, int]) -> bytes:
        raise NotImplementedError

    def refuse_login(self, reject: Reject, text: str) -> bytes:
        return self.dialect.encode("Login Response", LoginResponseStatus=reject.code, LoginResponseText=text)

    def logout(self, reason: str, text: str, last_received: int, sequences: dict[int, int]) -> bytes:
        raise NotImplementedError


def unit_rows(sequences: dict[int, int]) -> list[dict[str, int]]:
    return [{"UnitNumber": unit, "UnitSequence": sequence} for unit, sequence in sequences.items()]
