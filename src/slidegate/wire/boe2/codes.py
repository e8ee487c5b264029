"""Lists of codes and what they mean, and the lists that options and equities share."""

from collections.abc import Mapping
from string import ascii_letters, digits
from types import MappingProxyType
from typing import NamedTuple


class Only(NamedTuple):
    """The label of a code that only some venues have."""

    venues: frozenset[str]
    label: str


Labels = Mapping[str, str | Only]


class Codes:
    """The codes of a field. Given several lists, each character of the field has its own; one list serves them all."""

    def __init__(self, *positions: Labels) -> None:
        self.positions = positions
        self._filtered: dict[tuple[int, str | None], Mapping[str, str]] = {}  # at most positions times venues

    def labels(self, position: int, venue: str | None) -> Mapping[str, str] | None:
        if len(self.positions) == 1:
            position = 0
        elif not 0 <= position < len(self.positions):
            return None
        if (position, venue) not in self._filtered:
            self._filtered[position, venue] = MappingProxyType(
                {
                    code: label if isinstance(label, str) else label.label
                    for code, label in self.positions[position].items()
                    if isinstance(label, str) or venue is None or venue in label.venues
                }
            )
        return self._filtered[position, venue]


CodeTables = dict[str | tuple[str, str], Codes]

SIDES = {"1": "buy", "2": "sell"}

ORDER_TYPES = {"1": "market", "2": "limit (the default)", "3": "stop", "4": "stop limit"}

LIQUIDITY = {"A": "added liquidity", "R": "removed liquidity", "X": "filled away", "C": "auction trade"}

REPRICING = {
    "V": "as the port is set",
    "P": "Price Adjust, once",
    "m": "Price Adjust, repeatedly",
    "R": "never re-priced: cancelled back instead",
}

SLIDING = {
    "S": "slides, and unslides once",
    "L": "slides when locking, cancelled back when crossing",
    "M": "slides, and unslides repeatedly",
    "N": "does not rescrape at its limit",
}

ROUTING_CHOICES = {
    "B": "Book Only: never routed",
    "P": "Post Only",
    "R": "may be routed",
    "S": "Super Aggressive: routed again when locked or crossed",
    "X": "Aggressive: routed again when crossed",
}

MASS_CANCEL_FIRMS = {"A": "orders of any clearing firm", "F": "orders of the ClearingFirm given"}
MASS_CANCEL_REPLIES = {
    "M": "an Order Cancelled for each order (the default)",
    "S": "one Mass Cancel Acknowledgment",
    "B": "both kinds of reply",
}
MASS_CANCEL_LOCKOUT = {"N": "new orders stay welcome (the default)", "L": "new orders are locked out"}

PREVENTION_ACTIONS = {
    "N": "the newer order is cancelled",
    "O": "the older order is cancelled",
    "B": "both orders are cancelled",
    "S": "the smaller order is cancelled",
    "D": "the smaller is cancelled and the larger reduced",
    "d": "like D, but OrderQty stays as it was",
}
PREVENTION_GROUPS = dict.fromkeys(digits + ascii_letters, "a trading group within that scope")

ORDER_REASONS = {
    "A": "administrative",
    "D": "identifier already in use",
    "H": "trading is halted",
    "I": "sent to the wrong data center",
    "J": "cancel came too late",
    "K": "over the rate limit",
    "L": "would lock or cross the NBBO",
    "M": "over the size limit",
    "N": "nothing left to trade with",
    "O": "no order has that ClOrdID",
    "P": "a fill is pending",
    "Q": "the symbol has not traded yet",
    "R": "cannot be routed now",
    "T": "would trade through a better price",
    "U": "asked for by the member",
    "V": "would be a wash trade",
    "W": "Post Only order would take liquidity",
    "X": "the order's time ran out",
    "Y": "symbol is not traded here",
    "Z": "an unexpected cause",
    "f": "firm or group risk limit",
    "m": "market access risk limit",
    "o": "over the limit on open orders",
    "r": "reserve was reloaded",
    "s": "symbol risk limit",
    "w": "would take liquidity on unsliding",
    "x": "the market is crossed",
    "y": "arrived during replay",
}

RESTATEMENT_REASONS = {
    "L": "reserve was reloaded",
    "P": "re-priced",
    "Q": "liquidity indicator changed",
    "R": "routed again",
    "S": "reduced by a sweep (SWP)",
    "W": "reduced by trade prevention",
}

SHARED_CODES: CodeTables = {
    "CancelOrigOnReject": Codes({"N": "a refused modify leaves the order", "Y": "a refused modify cancels the order"}),
    "LoginResponseStatus": Codes(
        {
            "A": "logged in",
            "N": "wrong username or password",
            "D": "the session is disabled",
            "B": "the session is already connected",
            "S": "no such session",
            "Q": "a sequence number is ahead of the exchange",
            "I": "no such matching unit",
            "F": "a return bit is not permitted",
            "M": "the login is badly formed",
        }
    ),
    "LogoutReason": Codes(
        {"U": "asked for by the member", "E": "the day is over", "A": "administrative", "!": "the protocol was broken"}
    ),
    "NoUnspecifiedUnitReplay": Codes({"0": "units not listed are replayed too", "1": "only listed units are replayed"}),
    "RouteDeliveryMethod": Codes({"RTI": "for price improvement (the default)", "RTF": "for the fill"}),
}


def reason_codes(reasons: Labels) -> CodeTables:
    """One list of reasons under the name that each reply gives its reason field."""
    fields = ("OrderRejectReason", "ModifyRejectReason", "CancelReason", "CancelRejectReason", "PurgeRejectReason")
    return dict.fromkeys(fields, Codes(reasons))
