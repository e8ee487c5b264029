"""From a file to a `Config`, or to an error that names the file and the key."""

import tomllib
from collections.abc import Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from slidegate.config.instrument_file import with_listed_instruments
from slidegate.config.model import Config
from slidegate.inputs.errors import InputError
from slidegate.inputs.text import printable, read_text

MAX_PROBLEMS_SHOWN = 10

_EXPECTED = {
    "missing": "is required",
    "string_type": "must be text in quotes",
    "int_type": "must be a whole number, without quotes",
    "bool_type": "must be true or false, without quotes",
    "list_type": "must be a list: [...] or, for tables, [[...]]",
    "model_type": "must be a table",
}


def load(path: Path | str) -> Config:
    return parse(read_text(Path(path)), str(path), Path(path).parent)


def parse(text: str, source: str = "config", folder: Path = Path()) -> Config:
    try:
        tables = tomllib.loads(text, parse_float=Decimal)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{source}: not valid TOML: {error}") from None
    return from_mapping(tables, source, folder)


def from_mapping(tables: Mapping[str, Any], source: str = "config", folder: Path = Path()) -> Config:
    """`folder` is where the files that the config names are looked for."""
    try:
        return Config.model_validate(with_listed_instruments(tables, source, folder))
    except ValidationError as error:
        raise InputError("\n".join(f"{source}: {problem}" for problem in problems(error))) from None


def problems(error: ValidationError) -> list[str]:
    """Each as "key: what is wrong". A table in a list is counted from 1."""
    found = []
    for detail in error.errors()[:MAX_PROBLEMS_SHOWN]:
        key = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in detail["loc"])
        what = _EXPECTED.get(detail["type"]) or detail["msg"].removeprefix("Value error, ").removeprefix("Input ")
        found.append(f"{printable(key[1:])}: {what}" if key else what)
    if error.error_count() > MAX_PROBLEMS_SHOWN:
        found.append(f"and {error.error_count() - MAX_PROBLEMS_SHOWN} more")
    return found
