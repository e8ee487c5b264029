"""What the routes take: the context, prices and ids, and the error for a value that does not fit."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, Final

from fastapi import Depends, Query, Request
from pydantic import BeforeValidator, ConfigDict, Field, WithJsonSchema

from slidegate.config.values import Table, nearest
from slidegate.control.context import Context
from slidegate.control.problems import Problem
from slidegate.core.prices import CENT, MAX_PRICE, format_price, parse_price

MOST_LISTED: Final = 100_000

_EXPECTED: Final = {
    "missing": "is required",
    "string_type": "must be a string",
    "int_type": "must be a whole number, without quotes",
    "bool_type": "must be true or false",
    "model_type": "must be a JSON object",
    "model_attributes_type": "must be a JSON object",
    "dict_type": "must be a JSON object",
}


class Input(Table):
    """A request's body, as strict as a table of the config."""

    model_config = ConfigDict(defer_build=False)


async def _context(request: Request) -> Context:
    # A misspelt filter that was passed over would look like an answer.
    route = request.scope["route"]
    known = [each.alias for each in route.dependant.query_params]
    for name in request.query_params:
        if name not in known:
            hint = nearest(name, known) if known else "this route takes no query"
            raise Problem(422, f"is not known; {hint}", name)
    # So would a bust that named a quantity and took it all. Some HTTP clients cannot send less than an empty object.
    if route.body_field is None and b"".join((await request.body()).split()) not in (b"", b"{}", b"null"):
        raise Problem(422, "this route takes none", "body")
    context: Context = request.scope["context"]
    context.catch_up()
    return context


def _parsed(given: object) -> int:
    if not isinstance(given, str):
        raise ValueError('must be a decimal string such as "1.05"')
    return parse_price(given)


def _net_price(given: object) -> int:
    price = _parsed(given)
    if abs(price) > MAX_PRICE:
        raise ValueError(f"must be at most {format_price(MAX_PRICE)}")
    return price


def _whole_cents(given: object) -> int:
    price = _parsed(given)
    if price % CENT or abs(price) > MAX_PRICE:
        raise ValueError(f"must be in whole cents, and at most {format_price(MAX_PRICE)}")
    return price


_AS_TEXT: Final = WithJsonSchema({"type": "string", "examples": ["1.05"]})

InContext = Annotated[Context, Depends(_context)]
"""A route's handle on the exchange. Routes are `async def`, which keeps them on the exchange's loop."""
NetPrice = Annotated[int, BeforeValidator(_net_price), _AS_TEXT]
"""A strategy's, which may be zero or negative."""
FloorPrice = Annotated[int, BeforeValidator(_whole_cents), _AS_TEXT]
Price = Annotated[int, Field(gt=0), BeforeValidator(_net_price), _AS_TEXT]
Size = Annotated[int, Field(ge=0, lt=2**32)]
Limit = Annotated[int, Query(ge=1, le=MOST_LISTED)]


def id_of(text: str, field: str) -> int:
    if not (text.isascii() and text.isdecimal() and len(text) <= 20):
        raise Problem(422, "must be a 64-bit number in decimal", field)
    return int(text)


def problem_of(detail: Mapping[str, Any]) -> Problem:
    """From one of pydantic's errors. The input that it holds is left out, since that may be a password."""
    if detail["type"] == "json_invalid":
        return Problem(400, f"is not JSON: {detail['ctx']['error']} at character {detail['loc'][0]}", "body")
    field = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in detail["loc"])[1:]
    text = _EXPECTED.get(detail["type"]) or detail["msg"].removeprefix("Value error, ").removeprefix("Input ")
    if unknown := re.match(r"unknown key '(\w+)'; (.*)", text):
        field, text = f"{field}.{unknown[1]}".lstrip("."), f"is not known; {unknown[2]}"
    return Problem(422, text, field or "body")
