"""The ContraBroker of a routed fill. The away feed names no market, so it is the first that the strategy would try."""

from collections.abc import Mapping
from typing import Any, Final

from slidegate.core.venues import Venue
from slidegate.exchange.instructions.sent import text_of
from slidegate.wire.boe2.equities.codes import MARKETS as EQUITIES_MARKETS
from slidegate.wire.boe2.options.codes import MARKETS as OPTIONS_MARKETS

_BY_DESTINATION: Final = {
    market: {destination: broker for _, destination, broker in markets}
    for market, markets in (("options", OPTIONS_MARKETS), ("equities", EQUITIES_MARKETS))
}
# A venue's own code would mean a trade on its own book, so it is passed over.
_BY_STRATEGY: Final = {
    "ROUZ": ["DRT"],
    "RDOT": ["NYSE"],
    "ALLB": ["BYXX", "BATS"],
    **{strategy: ["BYXX", "NSX"] for strategy in ("TRIM", "SLIM", "SLIM+")},
}


def away_broker(venue: Venue, sent: Mapping[str, Any]) -> bytes:
    strategy = text_of(sent, "RoutStrategy")
    if strategy == "DIRC":
        return _BY_DESTINATION[venue.market][text_of(sent, "ExDestination")].encode()
    brokers = _BY_STRATEGY.get(strategy, ["ARCA"])
    return brokers[brokers[0] == venue.broker].encode()
