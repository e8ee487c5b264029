"""An order's fields as they were sent, under Cboe's names and codes, which every protocol shares.

Values are numbers, or text as bytes without padding. A field that was blank is left out.
"""

from collections.abc import Mapping
from typing import Any, Final

from slidegate.core.commands import Ticket

# The key of a complex order's LegPositionEffect codes, one for each leg. Only a complex order has it.
LEG_POSITIONS: Final = "LegPositionEffects"


class Sent:
    """What `Terms.echo` holds: the fields, with the port's defaults filled in."""

    def __init__(self, fields: Mapping[str, Any]) -> None:
        self.fields = fields
        self.unpriced = text_of(fields, "OrdType", "2") in "13"
        self.names_root = "PutOrCall" in fields or "SymbolSfx" in fields
        self.risk_reset = text_of(fields, "RiskReset")
        # Each reply with these fields filled in, kept here so that they go when the terms do.
        self.packed: dict[int, bytes] = {}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sent) and other.fields == self.fields


def sent_with(ticket: Ticket) -> Mapping[str, Any]:
    sent: Sent = ticket.terms.echo
    return sent.fields


def text_of(sent: Mapping[str, Any], name: str, default: str = "") -> str:
    value: bytes = sent.get(name, b"")
    return value.decode("latin-1") or default
