"""Which kinds of request a port takes, and what becomes of each over its rate limit."""

from enum import Enum

from slidegate.exchange.ports import Port
from slidegate.exchange.rates import Threshold
from slidegate.exchange.rejects import Reject


class Kind(Enum):
    ORDER = "order"
    CROSS = "cross"
    MODIFY = "modify"
    CANCEL = "cancel"
    QUOTE = "quote"
    PURGE = "purge"
    OTHER = "other"


def barred(port: Port, kind: Kind) -> Reject | None:
    if kind is Kind.QUOTE and port.type != "quote":
        return Reject("F", "Quotes need a quote port")
    if (kind is Kind.PURGE) != port.purges:
        return Reject("A", "A purge port takes only Purge Orders" if port.purges else "Needs a purge port")
    if kind is Kind.CROSS and port.type == "quote":
        return Reject("A", "A quote port takes no crosses")
    return None


def over_the_limit(threshold: Threshold, kind: Kind) -> Reject | None:
    """Cancels and purges go on, and a modify becomes a cancel."""
    if kind is Kind.CANCEL or kind is Kind.PURGE or kind is Kind.MODIFY:
        return None
    return Reject("K", threshold.describe())
