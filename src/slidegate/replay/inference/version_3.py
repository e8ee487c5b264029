"""A BOE 3 message as BOE 2 would say it, so that one reading of the evidence serves both."""

from typing import Final

from slidegate.replay.steps import Fields

_MESSAGES: Final = {
    "Mass Cancel Order": "Cancel Order",
    "Purge Orders V2": "Purge Orders",
    "Modify Rejected": "User Modify Rejected",
    "New Complex Instrument Accepted": "Complex Instrument Accepted",
    "New Complex Instrument Rejected": "Complex Instrument Rejected",
}
_FIELDS: Final = {"QuoteSymbol": "Symbol", "OrderRestatementReason": "RestatementReason"}
#: In version 3 a blank is a field that was not given. Of a request, these are read all the same.
_KEPT: Final = ("unit", "sequence", "Symbol", "OrderQty", "Price", "Quotes")


def as_version_2(fields: Fields, is_request: bool) -> Fields:
    renamed = _renamed(fields) | {"message": _MESSAGES.get(fields["message"], fields["message"])}
    return {name: value for name, value in renamed.items() if value or name in _KEPT or not is_request}


def _renamed(fields: Fields) -> Fields:
    return {
        _FIELDS.get(name, name): [_renamed(row) for row in value] if isinstance(value, list) else value
        for name, value in fields.items()
    }
