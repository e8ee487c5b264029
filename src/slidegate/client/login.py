"""The parameter groups of a Login Request."""

from collections.abc import Iterable, Mapping
from typing import Any, Final

from slidegate.wire.boe2 import MARKETS, dialect_for
from slidegate.wire.boe2.dialect import Dialect, Message
from slidegate.wire.boe2.parts import names

USEFUL_RETURNS: Final = names(
    "Side Symbol SymbolSfx Price OrderQty LeavesQty DisplayPrice WorkingPrice OrigClOrdID SecondaryOrderID"
    " BaseLiquidityIndicator SubLiquidityIndicator FeeCode MassCancelID Subreason"
)


def dialect_of(venue: str) -> tuple[Dialect, str]:
    """A venue's dialect, and the name that the dialect has for it."""
    exchange, _, market = venue.lower().partition("-")
    if market not in MARKETS or exchange not in dialect_for(market).venues:
        known = [f"{each}-{market}" for market in MARKETS for each in sorted(dialect_for(market).venues)]
        raise ValueError(f"unknown venue {venue!r}: use one of {', '.join(known)}")
    return dialect_for(market), exchange


def unit_sequences(last_seen: Mapping[int, int] | None) -> dict[str, Any]:
    units = [{"UnitNumber": unit, "UnitSequence": sequence} for unit, sequence in (last_seen or {}).items()]
    return {"group": "Unit Sequences", "NoUnspecifiedUnitReplay": int(last_seen is None), "Units": units}


def return_bitfields(dialect: Dialect, exchange: str, returns: Mapping[str, Iterable[str]]) -> list[dict[str, Any]]:
    """`returns` takes the place of the default for each message that it names."""
    replies = {
        name: each for name, each in dialect.messages.items() if not each.inbound and each.bitfields_at is not None
    }
    for name, fields in returns.items():
        if name not in replies:
            raise ValueError(f"returns: {name!r} is not a reply with optional fields")
        if isinstance(fields, str):
            raise TypeError(f"returns: the fields of {name} must be a list of names")
    groups = []
    for name, message in replies.items():
        bitfields = message.bitfields(returns[name] if name in returns else _useful(dialect, exchange, message))
        if bitfields:
            groups.append({"group": "Return Bitfields", "MessageType": message.type, "bitfields": bitfields})
    return groups


def _useful(dialect: Dialect, exchange: str, message: Message) -> list[str]:
    if message.venues and exchange not in message.venues:
        return []
    wanted = (USEFUL_RETURNS & message.permitted(exchange)) - {field.name for field in message.fixed}
    return [name for name in wanted if exchange in (dialect.field_venues[name] or dialect.venues)]
