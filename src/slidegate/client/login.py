"""The Login Request of each version of BOE."""

from collections.abc import Iterable, Mapping
from typing import Any, Final

from slidegate.wire.boe2 import MARKETS, dialect_for
from slidegate.wire.boe2.dialect import Dialect, Message
from slidegate.wire.boe2.parts import names
from slidegate.wire.boe3 import BOE3

USEFUL_RETURNS: Final = names(
    "Side Symbol SymbolSfx Price OrderQty LeavesQty DisplayPrice WorkingPrice OrigClOrdID SecondaryOrderID"
    " BaseLiquidityIndicator SubLiquidityIndicator FeeCode MassCancelID Subreason"
)


def dialect_of(venue: str, protocol: str = "boe2") -> tuple[Dialect, str]:
    """A venue's dialect, and the name that the dialect has for it."""
    exchange, _, market = venue.lower().partition("-")
    if market not in MARKETS or exchange not in dialect_for(market).venues:
        known = [f"{each}-{market}" for market in MARKETS for each in sorted(dialect_for(market).venues)]
        raise ValueError(f"unknown venue {venue!r}: use one of {', '.join(known)}")
    if protocol not in ("boe2", "boe3"):
        raise ValueError(f"protocol must be boe2 or boe3, not {protocol!r}")
    if protocol == "boe3" and market != BOE3.market:
        raise ValueError(f"BOE 3 is built for the options venues; {venue} takes boe2")
    return BOE3 if protocol == "boe3" else dialect_for(market), exchange


def login_request(
    dialect: Dialect,
    exchange: str,
    *,
    session_sub_id: str,
    username: str,
    password: str,
    returns: Mapping[str, Iterable[str]],
    last_seen: Mapping[int, int],
    replay: str,
) -> bytes:
    """`replay` is version 3's ReplayInstruction. Version 2 has the like of R and S."""
    if dialect is BOE3:
        if returns:
            raise ValueError("returns: BOE 3 has no optional fields, so every reply has all of its own")
        fields = {"SessionId": username, "SessionSubId": session_sub_id, "ReplayInstruction": replay}
        return dialect.encode("Login Request", 0, unit=0, **fields, Password=password, Units=_units(last_seen))
    if replay not in ("R", "S"):
        raise ValueError(f"replay must be R or S over BOE 2, not {replay!r}")
    sequences = unit_sequences(last_seen) | {"NoUnspecifiedUnitReplay": int(replay == "S")}
    groups = [sequences, *return_bitfields(dialect, exchange, returns)]
    return dialect.encode(
        "Login Request", SessionSubID=session_sub_id, Username=username, Password=password, ParamGroups=groups
    )


def unit_sequences(last_seen: Mapping[int, int] | None) -> dict[str, Any]:
    units = _units(last_seen or {})
    return {"group": "Unit Sequences", "NoUnspecifiedUnitReplay": int(last_seen is None), "Units": units}


def _units(last_seen: Mapping[int, int]) -> list[dict[str, int]]:
    return [{"UnitNumber": unit, "UnitSequence": sequence} for unit, sequence in last_seen.items()]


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
