"""Version 2's session messages. Its login carries parameter groups, which the response repeats."""

from typing import Any

from slidegate.exchange.exchange import Exchange
from slidegate.exchange.ports import Port
from slidegate.exchange.rejects import Reject
from slidegate.gateway.boe2.handler import Boe2Handler
from slidegate.gateway.boe2.requests import by_type
from slidegate.gateway.handler import OrderHandler
from slidegate.gateway.protocol import Login, Protocol, unit_rows, units_in
from slidegate.wire.boe2 import dialect_for


class Boe2(Protocol):
    def __init__(self, market: str) -> None:
        super().__init__(dialect_for(market))

    def handler(self, exchange: Exchange, port: Port) -> OrderHandler:
        return Boe2Handler(exchange, port, self.dialect, by_type(self.dialect))

    def login_of(self, fields: dict[str, Any]) -> Login:
        groups = fields["ParamGroups"]
        skips = any(group.get("NoUnspecifiedUnitReplay") for group in groups)
        return Login(
            fields["Username"], fields["SessionSubID"], fields["Password"], _parameters(groups)[0], skips, fields
        )

    def check_login(self, login: Login, handler: OrderHandler) -> None:
        bitfields = _parameters(login.fields["ParamGroups"])[1]
        for message_type, bits in bitfields.items():
            self._check_return_bits(handler.port, message_type, bits)
        config = handler.port.config
        if config.done_for_day_restatements or config.carried_order_restatements:
            what = "Done For Day" if config.done_for_day_restatements else "A carried order"
            ack = self.dialect.messages["Order Acknowledgment"]
            if not {"BaseLiquidityIndicator", "SubLiquidityIndicator"} <= set(
                ack.selected(bitfields.get(ack.type, b""))
            ):
                raise Reject("F", f"{what} needs both liquidity indicators on type 0x25")

    def _check_return_bits(self, port: Port, message_type: int, bits: bytes) -> None:
        # Real clients send empty groups for types that are long gone, and Cboe accepts them.
        if not any(bits):
            return
        message = self.dialect.by_type.get(message_type)
        if message is None or message.inbound or message.bitfields_at is None:
            raise Reject("F", f"Type 0x{message_type:02X} has no return bitfields")
        refused = message.refused_bit(bits, port.venue.exchange, port.config.legacy_fields)
        if refused is not None:
            raise Reject("F", f"Type 0x{message_type:02X}: invalid {refused}")

    def accept_login(self, login: Login, handler: OrderHandler, sequences: dict[int, int]) -> bytes:
        handler.ask_for(_parameters(login.fields["ParamGroups"])[1])
        return self.dialect.encode(
            "Login Response",
            LoginResponseStatus="A",
            LoginResponseText="Login Accepted",
            NoUnspecifiedUnitReplay=int(login.skips_unlisted),
            LastReceivedSequenceNumber=handler.last_received,
            Units=unit_rows(sequences),
            ParamGroups=login.fields["ParamGroups"],
        )

    def logout(self, reason: str, text: str, last_received: int, sequences: dict[int, int]) -> bytes:
        fields: dict[str, Any] = {"LogoutReason": reason, "LogoutReasonText": text, "Units": unit_rows(sequences)}
        return self.dialect.encode("Logout", LastReceivedSequenceNumber=last_received, **fields)


def _parameters(groups: list[dict[str, Any]]) -> tuple[dict[int, int], dict[int, bytes]]:
    units: dict[int, int] | None = None
    bitfields: dict[int, bytes] = {}
    for group in groups:
        if group["group"] == "Return Bitfields":
            bits = bytes(group["bitfields"])
            if bitfields.setdefault(group["MessageType"], bits) != bits:
                raise Reject("M", f"Two Return Bitfields groups for type 0x{group['MessageType']:02X}")
        elif group["group"] != "Unit Sequences":
            raise Reject("M", f"Unknown ParamGroupType 0x{group['type']:02X}")
        elif units is not None:
            raise Reject("M", "More than one Unit Sequences group")
        else:
            units = units_in(group["Units"])
            if group["NoUnspecifiedUnitReplay"] > 1:
                raise Reject("M", "NoUnspecifiedUnitReplay must be 0 or 1")
    return units or {}, bitfields
