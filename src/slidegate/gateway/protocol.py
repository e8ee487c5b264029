"""What a session needs to know of its BOE version. A `Reject` here carries a LoginResponseStatus."""

from dataclasses import dataclass
from typing import Any

from slidegate.exchange.exchange import Exchange
from slidegate.exchange.ports import Port
from slidegate.exchange.rejects import Reject
from slidegate.gateway.handler import OrderHandler
from slidegate.wire.boe2.dialect import Dialect
from slidegate.wire.errors import WireError
from slidegate.wire.frames.framing import Header


@dataclass(frozen=True)
class Login:
    """`units` has the last sequence number that the client saw on each unit it lists. `fields` is the whole request."""

    username: str
    session_sub_id: str
    password: str
    units: dict[int, int]
    skips_unlisted: bool
    fields: dict[str, Any]
    deep: bool = False


class Protocol:
    def __init__(self, dialect: Dialect) -> None:
        self.dialect = dialect
        self.header: Header = dialect.header

    def handler(self, exchange: Exchange, port: Port) -> OrderHandler:
        raise NotImplementedError

    def read_login(self, frame: bytes) -> Login:
        message_type, unit, sequence = self.header.read(frame)
        if message_type != self.dialect.messages["Login Request"].type:
            raise Reject("M", f"The first message must be a Login Request, not 0x{message_type:02X}")
        if unit or sequence:
            raise Reject("M", "MatchingUnit and SequenceNumber must be 0 in a login")
        try:
            return self.login_of(self.dialect.decode(frame))
        except WireError as error:
            raise Reject("M", str(error)) from None

    def login_of(self, fields: dict[str, Any]) -> Login:
        raise NotImplementedError

    def check_login(self, login: Login, handler: OrderHandler) -> None:
        """What this version asks beyond the password and the units."""
        raise NotImplementedError

    def accept_login(self, login: Login, handler: OrderHandler, sequences: dict[int, int]) -> bytes:
        raise NotImplementedError

    def refuse_login(self, reject: Reject, text: str, handler: OrderHandler | None) -> bytes:
        return self.dialect.encode("Login Response", LoginResponseStatus=reject.code, LoginResponseText=text)

    def logout(self, reason: str, text: str, last_received: int, sequences: dict[int, int]) -> bytes:
        raise NotImplementedError


def units_in(rows: list[dict[str, int]]) -> dict[int, int]:
    units = {row["UnitNumber"]: row["UnitSequence"] for row in rows}
    if len(units) != len(rows):
        raise Reject("M", "A unit is listed twice")
    return units


def unit_rows(sequences: dict[int, int]) -> list[dict[str, int]]:
    return [{"UnitNumber": unit, "UnitSequence": sequence} for unit, sequence in sequences.items()]
