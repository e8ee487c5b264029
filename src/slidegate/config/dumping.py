"""A config as plain data that `from_mapping` reads back, once it has been given passwords again."""

import json
from typing import Any, Final, get_args

from pydantic import BaseModel

from slidegate.config.model import Config
from slidegate.config.values import Dollars, Hundredths
from slidegate.core.prices import format_price

#: These say how the exchange is reached and what else it serves. They hold secrets, and change no reply.
_SURROUNDINGS: Final = ("listen", "control", "pitch", "limits", "clock")
#: By the validator of each kind of number: what brings it to 1/10000.
_SCALES: Final = ((get_args(Dollars)[1], 1), (get_args(Hundredths)[1], 100))


def market_of(config: Config) -> dict[str, Any]:
    """All that decides the exchange's replies, and no secret."""
    return _table(config)


def as_toml(config: Config, password: str) -> str:
    """The same, less what is at its default, as a file that `load` reads. Every port has `password`."""
    tables = _table(config, with_defaults=False)
    tables["port"] = [port | {"password": password} for port in tables["port"]]
    sections = {key: value for key, value in tables.items() if isinstance(value, list) and _has_tables(value)}
    lines = _assignments({key: value for key, value in tables.items() if key not in sections and value != {}})
    for key, rows in sections.items():
        for row in rows:
            lines += ["", f"[[{key}]]", *_assignments(row)]
    return "\n".join(lines) + "\n"


def _has_tables(values: list[Any]) -> bool:
    return any(isinstance(each, dict) for each in values)


def _assignments(table: dict[str, Any]) -> list[str]:
    return [f"{key} = {_toml(value)}" for key, value in table.items()]


def _toml(value: Any) -> str:
    if isinstance(value, dict):
        return f"{{ {', '.join(_assignments(value))} }}"
    if isinstance(value, list) and _has_tables(value):
        return "".join(["[\n", *(f"  {_toml(each)},\n" for each in value), "]"])
    return json.dumps(value)


def _table(model: BaseModel, with_defaults: bool = True) -> dict[str, Any]:
    table = {}
    for name, field in type(model).model_fields.items():
        value = getattr(model, name)
        wanted = with_defaults or field.is_required() or value != field.get_default(call_default_factory=True)
        if value is not None and wanted and field.repr and name not in _SURROUNDINGS:
            scale = _scale([field.annotation, *field.metadata]) if isinstance(value, int) else 0
            table[field.alias or name] = format_price(value * scale) if scale else _plain(value, with_defaults)
    return table


def _plain(value: Any, with_defaults: bool) -> Any:
    if isinstance(value, list):
        return [_plain(each, with_defaults) for each in value]
    return _table(value, with_defaults) if isinstance(value, BaseModel) else value


def _scale(parts: list[Any]) -> int:
    own = [scale for validator, scale in _SCALES for part in parts if part is validator]
    return max([0, *own, *(_scale(list(get_args(part))) for part in parts)])
