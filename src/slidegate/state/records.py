"""Orders and their terms as the JSON of format 1.

Every name and code here is stored in users' files. So the fields are listed rather than read off the classes, and a
field that is added later needs a default.
"""

import json
from typing import Any, Final

from slidegate.config.ports import DISPLAY_INDICATORS
from slidegate.core.commands import Ticket
from slidegate.core.saving import SavedOrder
from slidegate.core.terms import MAX_MODIFIES, FatFinger, Lifetime, Modifier, Peg, Prevention, Terms
from slidegate.exchange.instructions.sent import Sent

MAX_CACHED_TERMS: Final = 4096

ORDER_FIELDS: Final[tuple[str, ...]] = (
    "leaves", "shown", "filled", "notional", "cap", "allowed", "high", "working", "displayed", "stamp", "shown_at",
    "standing", "public_id", "modifies", "waiting", "represented",
)  # fmt: skip
# Stored only while the order drills through.
DRILL_FIELDS: Final[tuple[str, ...]] = ("drill_ns", "drill_price", "drill_amount")
# Stored only when not zero, empty or false.
TERMS_FIELDS: Final[tuple[str, ...]] = (
    "sign", "efid", "group", "expires_ns", "stop_price", "peg_offset", "hidden", "max_floor", "display_range",
    "min_quantity", "all_or_none", "post_only", "routable", "sweep", "swaps", "short", "customer", "market_maker",
    "quote", "spares_makers", "legs", "net_limit", "complex_only", "workstation", "refused_by_reject",
    "checks_width", "opens", "refuses_crossed", "needs_nbbo", "max_value",
)  # fmt: skip

_MODE_CODES: Final = {mode: code for code, mode in DISPLAY_INDICATORS.items()}

_encode: Final = json.JSONEncoder(separators=(",", ":")).encode


def dump(record: Any) -> bytes:
    return _encode(record).encode()


class OrderWriter:
    def __init__(self) -> None:
        # By identity. Holding the terms keeps their id from being reused.
        self._terms: dict[int, tuple[Terms, str]] = {}

    def dump(self, saved: SavedOrder, port: str) -> bytes:
        ticket = saved.ticket
        record = {name: getattr(saved, name) for name in ORDER_FIELDS}
        if saved.drill_ns:
            record.update({name: getattr(saved, name) for name in DRILL_FIELDS})
        record.update(client_id=ticket.client_id.decode("latin-1"), symbol=ticket.symbol)
        record.update(quantity=ticket.quantity, limit=ticket.limit)
        known = self._terms.get(id(ticket.terms))
        if known is None:
            if len(self._terms) >= MAX_CACHED_TERMS:
                self._terms.clear()
            known = self._terms[id(ticket.terms)] = (ticket.terms, _encode(_terms_record(ticket.terms, port)))
        return f"{_encode(record)}\n{known[1]}".encode()


def _terms_record(terms: Terms, port: str) -> dict[str, Any]:
    record = {name: getattr(terms, name) for name in TERMS_FIELDS if getattr(terms, name)}
    record.update(port=port, mode=_MODE_CODES[terms.mode], lifetime=terms.lifetime.name)
    if terms.peg is not None:
        record["peg"] = terms.peg.name
    if (prevention := terms.prevention) is not None:
        record["prevention"] = [
            prevention.modifier.name,
            prevention.party,
            prevention.group,
            prevention.accepts_decrement,
        ]
    if terms.fat_finger is not None:
        record["fat_finger"] = [terms.fat_finger.bands, terms.fat_finger.basis_points]
        if terms.fat_finger.band_basis_points:
            record["fat_finger_shares"] = terms.fat_finger.band_basis_points
    if terms.drill_override is not None:
        record["drill_override"] = terms.drill_override
    if terms.max_modifies != MAX_MODIFIES:
        record["max_modifies"] = terms.max_modifies
    record["sent"] = {
        name: value.decode("latin-1") if isinstance(value, bytes) else value
        for name, value in terms.echo.fields.items()
    }
    return record


class OrderReader:
    """`owners` gives each port's index. Orders that had the same terms share them again."""

    def __init__(self, owners: dict[str, int]) -> None:
        self._owners = owners
        self._terms: dict[bytes, Terms] = {}

    def load(self, order_id: int, body: bytes) -> SavedOrder:
        own, shared = body.split(b"\n")
        if shared not in self._terms:
            self._terms[shared] = self._load_terms(json.loads(shared))
        record = json.loads(own)
        client_id = record["client_id"].encode("latin-1")
        ticket = Ticket(order_id, client_id, record["symbol"], record["quantity"], record["limit"], self._terms[shared])
        names = ORDER_FIELDS + DRILL_FIELDS if "drill_ns" in record else ORDER_FIELDS
        return SavedOrder(ticket, **{name: record[name] for name in names})

    def _load_terms(self, record: dict[str, Any]) -> Terms:
        fields = {name: record[name] for name in (*TERMS_FIELDS, "drill_override", "max_modifies") if name in record}
        if "peg" in record:
            fields["peg"] = Peg[record["peg"]]
        if "prevention" in record:
            modifier, party, group, accepts_decrement = record["prevention"]
            fields["prevention"] = Prevention(Modifier[modifier], party, group, accepts_decrement)
        if "fat_finger" in record:
            bands, basis_points = record["fat_finger"]
            shares = tuple(record.get("fat_finger_shares", ()))
            fields["fat_finger"] = FatFinger(tuple((top, amount) for top, amount in bands), basis_points, shares)
        sent = {
            name: value.encode("latin-1") if isinstance(value, str) else value for name, value in record["sent"].items()
        }
        return Terms(
            owner=self._owners[record["port"]],
            mode=DISPLAY_INDICATORS[record["mode"]],
            lifetime=Lifetime[record["lifetime"]],
            echo=Sent(sent),
            **fields,
        )
