"""The kinds of value that a config holds, each with an error that says what would be valid."""

import re
from collections.abc import Callable, Iterable
from decimal import Decimal
from difflib import get_close_matches
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from slidegate.core.prices import parse_price


def nearest(given: str, valid: Iterable[str]) -> str:
    """The end of an error message: the likeliest intended spelling, or else all of them."""
    names = list(valid)
    close = get_close_matches(given.lower(), names, n=1)
    return f'did you mean "{close[0]}"?' if close else f"use one of {', '.join(names)}"


def choose(given: object, names: Iterable[str]) -> str:
    """One of our own names, in any letter case."""
    valid = list(names)
    if isinstance(given, str) and given.strip().lower() in valid:
        return given.strip().lower()
    raise ValueError(f"{given!r} is not valid; {nearest(str(given), valid)}")


def one_of(*names: str) -> BeforeValidator:
    return BeforeValidator(lambda given: choose(given, names))


def matching(pattern: str, wanted: str, secret: bool = False) -> AfterValidator:
    matches = re.compile(pattern).fullmatch

    def check(value: str) -> str:
        if not matches(value):
            raise ValueError(f"must be {wanted}" + ("" if secret else f", not {value!r}"))
        return value

    return AfterValidator(check)


def _scaled(unit: str, divisor: int) -> Callable[[object], int]:
    def convert(value: object) -> int:
        if isinstance(value, bool) or not isinstance(value, str | int | float | Decimal):
            raise ValueError(f"must be a number of {unit}")
        try:
            amount = parse_price(str(value))
        except ValueError:
            raise ValueError(f"{str(value)!r} is not a number of {unit} with at most four decimals") from None
        if amount % divisor:
            raise ValueError(f"{str(value)!r} has more than two decimals")
        return amount // divisor

    return convert


def above_zero(amount: int) -> int:
    if amount <= 0:
        raise ValueError("must be above zero; leave it out for no limit")
    return amount


Dollars = Annotated[int, BeforeValidator(_scaled("dollars", 1))]
"""Written in dollars, held in 1/10000."""
Hundredths = Annotated[int, BeforeValidator(_scaled("percent", 100)), Field(ge=0)]
"""Written in percent, held in basis points."""
TcpPort = Annotated[int, Field(ge=0, le=65535)]
Unit = Annotated[int, Field(ge=1, le=255)]
Identifier = Annotated[str, matching("[A-Za-z0-9]{1,4}", "1 to 4 letters and digits")]
Password = Annotated[str, matching("[!-~]{1,10}", "1 to 10 ASCII characters", secret=True), Field(repr=False)]
Efid = Annotated[str, matching("[A-Za-z]{1,4}", "1 to 4 letters")]


class Table(BaseModel):
    """A TOML table. Its keys may be in any letter case, and an unknown one is an error."""

    model_config = ConfigDict(strict=True, frozen=True, extra="forbid", defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        valid = [field.alias or name for name, field in cls.model_fields.items()]
        lowered: dict[str, Any] = {}
        for key, value in given.items():
            name = str(key).lower()
            if name not in valid:
                raise ValueError(f"unknown key {key!r}; {nearest(name, valid)}")
            if name in lowered:
                raise ValueError(f"the key {name!r} is given twice")
            lowered[name] = value
        return lowered
