"""How the exchange says no, and the reason code and text that go with each of the core's rules."""

from typing import Final

from slidegate.core.rules import Rule
from slidegate.core.venues import Venue


class Reject(Exception):
    """One request is rejected and the session goes on. `text` is cut to the 60 characters of a Text field."""

    def __init__(self, code: str, text: str, subreason: str = "") -> None:
        super().__init__(text)
        self.code = code
        self.text = text
        self.subreason = subreason


def invalid(text: str) -> Reject:
    return Reject("Z", text)


def missing(venue: Venue, name: str) -> Reject:
    undefined_capacity = name == "Capacity" and venue.market == "equities"
    return Reject("C" if undefined_capacity else "Z", f"{name} is required")


def not_built(what: str) -> Reject:
    return Reject("A", f"Not supported by slidegate: {what}")


UNKNOWN_ORDER: Final = Reject("O", "OrigClOrdID does not match an open order")
REASONS: Final = {
    Rule.OPTED_OUT: (b"L", "Would lock or cross the NBBO, and opted out of sliding"),
    Rule.WOULD_CROSS: (b"L", "Would cross the NBBO"),
    Rule.NO_DISPLAY_PRICE: (b"L", "No price at which it could be displayed"),
    Rule.WOULD_REMOVE: (b"W", "Post Only order would remove liquidity"),
    Rule.SHORT_SALE_REFUSED: (b"S", "Short sale at or under the NBB while restricted"),
    Rule.FAT_FINGER: (b"A", "Fat finger: the limit is too far through the NBBO"),
    Rule.WIDE_MARKET: (b"A", "The NBBO is too wide for a market order"),
    Rule.HALTED: (b"H", "Trading is halted"),
    Rule.STALE_NBBO: (b"A", "The NBBO is stale"),
    Rule.UNKNOWN_ORDER: (b"O", UNKNOWN_ORDER.text),
    Rule.TOO_MANY_MODIFIES: (b"A", "The order has had the most modifies allowed"),
    Rule.CROSSED_MARKET: (b"x", "The NBBO is crossed"),
    Rule.NO_NBBO: (b"A", "No NBBO for a market order"),
    Rule.MAX_VALUE: (b"m", "Over the port's maximum order value"),
    Rule.CLOSING_ONLY: (b"c", "The series is closing-only"),
    Rule.RISK_ROOT: (b"s", "Risk limit reached for the underlying"),
    Rule.RISK_EFID: (b"f", "Risk limit reached for the EFID"),
    Rule.RISK_GROUP: (b"+", "Risk limit reached for the EFID group"),
    Rule.ALREADY_ELECTED: (b"Z", "StopPx can change only while the stop order waits"),
    Rule.USER: (b"U", ""),
    Rule.RATE_LIMITED: (b"U", ""),
    Rule.MODIFY_FAILED: (b"U", ""),
    Rule.MASS_CANCELLED: (b"U", ""),
    Rule.NO_LIQUIDITY: (b"N", ""),
    Rule.DRILL_CAPPED: (b"N", ""),
    Rule.COLLARED: (b"N", ""),
    Rule.MINIMUM_UNMET: (b"N", ""),
    Rule.WOULD_REMOVE_ON_UNSLIDE: (b"w", ""),
    Rule.MEETS_LEGS: (b"w", ""),
    Rule.PREVENTED: (b"V", ""),
    Rule.EXPIRED: (b"X", ""),
    Rule.END_OF_DAY: (b"X", ""),
    Rule.DISCONNECTED: (b"A", ""),
    Rule.UNIT_FAILED: (b"A", ""),
}
