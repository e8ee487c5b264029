"""Version 3's session messages, and its replay instructions."""

from typing import Any

from slidegate.exchange.exchange import Exchange
from slidegate.exchange.ports import Port
from slidegate.exchange.rejects import Reject
from slidegate.gateway.boe3.handler import Boe3Handler
from slidegate.gateway.boe3.requests import BY_TYPE
from slidegate.gateway.handler import OrderHandler
from slidegate.gateway.protocol import Login, Protocol, unit_rows, units_in
from slidegate.inputs.text import printable
from slidegate.wire.boe3 import BOE3


class Boe3(Protocol):
    def __init__(self) -> None:
        super().__init__(BOE3)

    def handler(self, exchange: Exchange, port: Port) -> OrderHandler:
        return Boe3Handler(exchange, port, BY_TYPE)

    def login_of(self, fields: dict[str, Any]) -> Login:
        instruction, units = fields["ReplayInstruction"], units_in(fields["Units"])
        names = fields["SessionId"], fields["SessionSubId"], fields["Password"]
        return Login(names[0], names[1], names[2], units, instruction == "S", fields, deep=instruction == "D")

    def check_login(self, login: Login, handler: OrderHandler) -> None:
        instruction = login.fields["ReplayInstruction"]
        if instruction not in ("R", "S", "F", "D"):
            raise Reject("X", f"ReplayInstruction {printable(instruction) or 'is blank, which'} is not R, S, F or D")
        unlisted = sorted(handler.reachable_sequences().keys() - login.units.keys())
        if instruction == "F" and unlisted:
            raise Reject("X", f"ReplayInstruction is F, and unit {unlisted[0]} is not listed")

    def accept_login(self, login: Login, handler: OrderHandler, sequences: dict[int, int]) -> bytes:
        return _response("A", "Login Accepted", handler.last_received, sequences)

    def refuse_login(self, reject: Reject, text: str, handler: OrderHandler | None) -> bytes:
        if handler is None or reject.code not in "QR":
            return _response(reject.code, text, 0, {})
        return _response(reject.code, text, handler.last_received, handler.reachable_sequences())

    def logout(self, reason: str, text: str, last_received: int, sequences: dict[int, int]) -> bytes:
        return BOE3.encode("Logout Response", LogoutReason=reason, LogoutReasonText=text)


def _response(status: str, text: str, last_received: int, sequences: dict[int, int]) -> bytes:
    fields: dict[str, Any] = {"LoginResponseStatus": status, "LoginResponseText": text, "Units": unit_rows(sequences)}
    return BOE3.encode("Login Response", ClientSequence=last_received, **fields)
