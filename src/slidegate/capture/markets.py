"""Works out which market a connection belongs to. Nothing on the wire says, and most messages read alike on all.

Each early message is read in every dialect, and each dialect is charged for what does not fit it. The least charged
one leads. Once it leads clearly the others are tried only when it fails, so a wrong lead can still be overturned.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, Final

from slidegate.wire.boe2.dialect import Dialect as BoeDialect
from slidegate.wire.boe3 import BOE3
from slidegate.wire.errors import WireError
from slidegate.wire.pitch.dialect import Dialect as PitchDialect

Dialect = BoeDialect | PitchDialect
Fields = dict[str, Any]

#: How many telling messages are read in every dialect, at most.
MAX_TRIALS: Final = 200
_CLEAR_LEAD: Final = 8
_UNREADABLE, _TOO_LONG, _ODD = 4, 2, 1
#: A long price above this is a negative one read without its sign.
_ABSURD_PRICE: Final = (1 << 63) - 1
_SYMBOLS: Final = ("Symbol", "Stock Symbol", "Complex Instrument Id")


class Judge:
    """Decodes the messages of one connection. `leaders` are the dialects that fit best so far, likeliest first."""

    def __init__(self, dialects: Sequence[Dialect]) -> None:
        self.leaders = tuple(dialects)
        self._charges = dict.fromkeys(dialects, 0)
        self._trials = MAX_TRIALS if len(dialects) > 1 else 0

    def decode(self, data: bytes) -> Fields | WireError:
        first = self.leaders[0]
        result = _read(first, data)
        if not self._trials and (len(self._charges) == 1 or not _misfit(result)):
            return result
        results = {each: result if each is first else _read(each, data) for each in self._charges}
        for dialect, each in results.items():
            self._charges[dialect] += _misfit(each) or _oddities(dialect, each)
        least, next_least = sorted(self._charges.values())[:2]
        self.leaders = tuple(dialect for dialect, charge in self._charges.items() if charge == least)
        # Capping the lead lets a few contrary messages overturn it.
        self._charges = {dialect: min(charge - least, 2 * _CLEAR_LEAD) for dialect, charge in self._charges.items()}
        if next_least - least >= _CLEAR_LEAD:
            self._trials = 0
        elif self._trials and (isinstance(result, WireError) or "Heartbeat" not in result["message"]):
            self._trials -= 1
        return results[self.leaders[0]]


def _read(dialect: Dialect, data: bytes) -> Fields | WireError:
    if dialect is BOE3:
        with suppress(WireError):
            return dialect.decode(data)  # a superseded layout that fits exactly is likelier than extra bytes
    try:
        return dialect.decode(data, lenient=True) if isinstance(dialect, BoeDialect) else dialect.decode(data)
    except WireError as error:
        return error


def _misfit(result: Fields | WireError) -> int:
    if isinstance(result, WireError) or result.get("Price", 0) > _ABSURD_PRICE:
        return _UNREADABLE
    return _TOO_LONG if "extra" in result else 0


def _oddities(dialect: Dialect, fields: Fields | WireError) -> int:
    assert not isinstance(fields, WireError)
    odd = sum(
        isinstance(value, str) and len(value) == 1 and value not in (dialect.codes(name, fields["message"]) or value)
        for name, value in fields.items()
    )
    # Cboe's symbols for options have digits, and those of stocks have none. An option may also be named by its root.
    for symbol in filter(None, map(fields.get, _SYMBOLS)):
        is_option = any(map(str.isdigit, symbol)) or "MaturityDate" in fields
        odd += is_option == (dialect.market == "equities")
    if isinstance(dialect, BoeDialect):
        odd += sum(_asks_for_foreign_field(dialect, group) for group in fields.get("ParamGroups", ()))
    return odd * _ODD


def _asks_for_foreign_field(dialect: BoeDialect, group: Mapping[str, Any]) -> bool:
    if not any(group.get("bitfields", ())):
        return False
    try:
        dialect.by_type[group["MessageType"]].selected(bytes(group["bitfields"]))
    except (KeyError, WireError):
        return True
    return False
