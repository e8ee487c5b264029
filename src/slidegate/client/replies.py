"""Messages as users see them: fields by their specification names, and prices as `Decimal`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import Any

from slidegate.core.prices import format_price, parse_price
from slidegate.wire.boe2.dialect import Dialect

Price = Decimal | str


@dataclass(frozen=True)
class Reply:
    """A message from the exchange. `unit` and `sequence` are 0 in an unsequenced one."""

    name: str
    unit: int
    sequence: int
    fields: Mapping[str, Any]

    def __getitem__(self, field: str) -> Any:
        if field not in self.fields:
            raise KeyError(f"{self.name} has no {field}; it has {', '.join(self.fields)}")
        return self.fields[field]

    def __contains__(self, field: object) -> bool:
        return field in self.fields

    def __str__(self) -> str:
        return describe(self.name, {name: value for name, value in self.fields.items() if value})


def describe(name: str, fields: Mapping[str, Any]) -> str:
    pairs = [f"{key}={value if isinstance(value, Decimal) else ascii(value)}" for key, value in fields.items()]
    return f"{name}({', '.join(pairs)})" if pairs else name


def matches(reply: Reply, names: tuple[str, ...], fields: Mapping[str, Any]) -> bool:
    if names and reply.name not in names:
        return False
    for name, wanted in fields.items():
        got = reply.fields.get(name)
        if got != (_from_wire(name, _to_wire(name, wanted)) if isinstance(got, Decimal) else wanted):
            return False
    return True


def encode(dialect: Dialect, name: str, sequence: int, fields: Mapping[str, Any]) -> bytes:
    """A field whose value is None is left out."""
    return dialect.encode(name, sequence, **_converted(fields, _price_fields(dialect, name), _to_wire))


def decode(dialect: Dialect, frame: bytes) -> Reply:
    # Cboe may append fields to some messages without notice.
    fields = dialect.decode(frame, lenient=True)
    name, unit, sequence = fields.pop("message"), fields.pop("unit"), fields.pop("sequence")
    fields.pop("bitfields", None)
    fields.pop("ReservedInternal", None)
    return Reply(name, unit, sequence, _converted(fields, _price_fields(dialect, name), _from_wire))


def _converted(fields: Mapping[str, Any], prices: frozenset[str], convert: Callable[[str, Any], Any]) -> dict[str, Any]:
    converted = {}
    for name, value in fields.items():
        if value is None:
            continue
        if name in prices:
            value = convert(name, value)
        elif isinstance(value, list | tuple):
            value = [_converted(row, prices, convert) if isinstance(row, Mapping) else row for row in value]
        converted[name] = value
    return converted


def _to_wire(name: str, price: object) -> int:
    # An int is refused too: it could mean dollars or the wire's 1/10000.
    if not isinstance(price, Decimal | str):
        raise TypeError(f'{name} must be a Decimal or a string such as "1.05", not {type(price).__name__}')
    try:
        return parse_price(price if isinstance(price, str) else f"{price:f}")
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None


def _from_wire(name: str, price: int) -> Decimal:
    return Decimal(format_price(price))


@lru_cache(maxsize=1024)
def _price_fields(dialect: Dialect, name: str) -> frozenset[str]:
    optional = [field.name for field in dialect.optional_fields.values() if field.kind == "price"]
    message = dialect.messages.get(name)
    # A superseded layout decodes under a name of its own.
    if message is None:
        return frozenset(optional)
    row = message.shape().row if message.has_shape else None
    own = [field.name for field in (*message.fixed, *(row.fields if row else ())) if field.kind == "price"]
    return frozenset([*own, *optional, *(f"Optional{each}" for each in optional)])
