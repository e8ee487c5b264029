"""Instructions and messages that are valid at Cboe and not built here. Each is rejected by name."""

from collections.abc import Mapping
from typing import Any, Final

from slidegate.exchange.instructions.sent import text_of
from slidegate.exchange.rejects import not_built

UNBUILT_MESSAGES: Final = {
    "New Order Cross": "crosses and auctions",
    "New Order Cross Multileg": "crosses and auctions",
    "Complex Quote Update": "complex quotes",
    "Complex Quote Update (Short)": "complex quotes",
    "Add Floor Trade": "floor trade reports",
    "Floor Trade Confirmation": "floor trade reports",
    "Delete Floor Trade": "floor trade reports",
}
# Fields that ask for something unbuilt by being filled in at all.
UNBUILT_FIELDS: Final = {
    "AuctionId": "auction responses",
    "DiscretionAmount": "discretion",
    "CmcSessions": "Cboe Market Close",
    "StepUpAmount": "retail price improvement",
    "EquityLegShortSell": "stock legs",
}

# By field, the one-letter codes that do. The two markets never give one code two meanings of which one is built.
UNBUILT_CODES: Final = {
    "TimeInForce": {"2": "opening auctions", "7": "closing auctions"},
    "DisplayIndicator": {"N": "No Rescrape at Limit"},
    "ExecInst": {
        "s": "auction sweeps",
        "Q": "market maker pegs",
        "U": "supplemental pegs",
        **dict.fromkeys("de", "midpoint discretion"),
        **dict.fromkeys("roca", "auction orders"),
    },
    "RoutingInst": {**dict.fromkeys("SXK", "re-routing"), "A": "Post to Away"},
    "ExtExecInst": dict.fromkeys("PT", "retail price improvement"),
    "CrossTradeFlag": dict.fromkeys("12", "periodic auctions"),
    "PriceType": {"0": "cabinet orders", "3": "cash spread pricing"},
    "Compression": {"Y": "compression orders"},
    "MultiClassSprd": {"Y": "multi-class spreads"},
    "TiedHedge": {"Y": "tied hedges"},
}


def check_built(sent: Mapping[str, Any]) -> None:
    for name, what in UNBUILT_FIELDS.items():
        if name in sent:
            raise not_built(what)
    for name, codes in UNBUILT_CODES.items():
        code = text_of(sent, name)[:1]
        if code in codes:
            raise not_built(codes[code])
