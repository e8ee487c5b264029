"""`instruments = "FILE.csv"`: series or stocks from a table, added to those that the config lists itself."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Final

from pydantic import ValidationError

from slidegate.config.instruments import ClassConfig, SeriesConfig, StockConfig, parse_osi
from slidegate.config.values import Table
from slidegate.core.venues import VENUES
from slidegate.inputs.errors import InputError
from slidegate.inputs.tables import Row, Sheet
from slidegate.inputs.text import printable

KEY: Final = "instruments"

_UNIT: Final = "matching_unit"
_STOCKS: Final = {"symbol": "ticker stock", "unit": _UNIT}
_SERIES: Final = {
    "symbol": "cboe_symbol native_symbol",
    "osi": "osi_symbol occ_symbol",
    "root": "class risk_root",
    "ticks": "tick tick_table",
    "unit": _UNIT,
    "allocation": "",
    "underlying": "underlying_symbol",
    "closing_only": "close_only",
}
_NATIVE_SIZE: Final = 6
_TRUTHS: Final = dict.fromkeys(("true", "yes", "y", "1"), True) | dict.fromkeys(("false", "no", "n", "0"), False)


def with_listed_instruments(given: Mapping[str, Any], source: str, folder: Path) -> dict[str, Any]:
    tables = dict(given)
    keys = [key for key in tables if str(key).lower() == KEY]
    if not keys:
        return tables
    name = tables.pop(keys[0])
    if len(keys) > 1 or not isinstance(name, str) or not name:
        raise InputError(f'{source}: {KEY}: must be the name of one CSV file, such as "instruments.csv"')
    venue = VENUES.get(str(tables.get(_key(tables, "venue"))).strip().lower())
    if venue is None:
        return tables  # which the model refuses, by its venue
    key = _key(tables, "class" if venue.market == "options" else "stock")
    listed = tables.get(key, [])
    if isinstance(listed, list) and all(isinstance(each, dict) for each in listed):
        path = folder / name
        tables[key] = _classes(path, listed) if venue.market == "options" else listed + _stocks(path)
    return tables


def _key(table: Mapping[str, Any], name: str) -> str:
    return next((key for key in table if str(key).lower() == name), name)


def _stocks(path: Path) -> list[dict[str, Any]]:
    sheet, lines, stocks = Sheet(path, _STOCKS, ["symbol"]), dict[str, int](), []
    for row in sheet:
        symbol = row.read("symbol", stock_symbol)
        stocks.append(_checked(row, StockConfig, {"symbol": symbol, **_settings(sheet, row)}))
        _only_once(row, lines, symbol)
    return _not_empty(path, stocks)


def stock_symbol(text: str) -> str:
    """A small letter among capitals is a CQS suffix, which is not to be taken for a capital."""
    if not text:
        raise ValueError
    return text.upper() if text.islower() else text


def _classes(path: Path, listed: list[dict[str, Any]]) -> list[dict[str, Any]]:
    sheet, lines = Sheet(path, _SERIES, ["symbol", "osi"]), dict[str, int]()
    classes = [{str(key).lower(): value for key, value in each.items()} for each in listed]
    by_root = {str(each.get("root")): each for each in classes}
    series: dict[str, list[dict[str, Any]]] = {}
    for row in sheet:
        entry = _checked(row, SeriesConfig, {"symbol": row.read("symbol", _native), "osi": row.cells["osi"]})
        if row.cells.get("closing_only") and row.read("closing_only", _yes_or_no):
            entry["closing_only"] = True
        _only_once(row, lines, entry["symbol"])
        _only_once(row, lines, entry["osi"])
        root = row.cells.get("root", "").upper() or parse_osi(entry["osi"]).root
        settings = _checked(row, ClassConfig, {"root": root, "series": [], **_settings(sheet, row)})
        del settings["series"]
        if root not in by_root:
            classes.append(by_root.setdefault(root, {}))
        for key, value in settings.items():
            earlier = by_root[root].setdefault(key, value)
            if str(earlier).lower() != str(value).lower():
                raise row.error(f"{key} is {value}, but the class {root} already has {printable(str(earlier))}")
        series.setdefault(root, []).append(entry)
    for root in _not_empty(path, list(series)):
        own = by_root[root].get("series", [])
        by_root[root]["series"] = own + series[root] if isinstance(own, list) else own
    return classes


def _native(text: str) -> str:
    if not text or (text.isdecimal() and len(text) < _NATIVE_SIZE):
        raise ValueError("may have lost its leading zeros in a spreadsheet; write all six digits")
    return text


def _yes_or_no(text: str) -> bool:
    if text.lower() not in _TRUTHS:
        raise ValueError("is not True or False")
    return _TRUTHS[text.lower()]


def _settings(sheet: Sheet, row: Row) -> dict[str, Any]:
    settings: dict[str, Any] = {
        name: re.sub("[ _]+", "-", row.cells[name]) for name in ("ticks", "allocation") if row.cells.get(name)
    }
    if row.cells.get("underlying"):
        settings["underlying"] = row.cells["underlying"].upper()
    if row.cells.get("unit"):
        settings["unit"] = row.read("unit", lambda text: sheet.number(text, 0))
    return settings


def _checked(row: Row, model: type[Table], entry: dict[str, Any]) -> dict[str, Any]:
    try:
        return model.model_validate(entry).model_dump(exclude_unset=True)
    except ValidationError as error:
        detail = error.errors()[0]
        cause = detail["msg"].removeprefix("Value error, ").removeprefix("Input ")
        raise row.error(f"{detail['loc'][0]}: {cause}") from None


def _only_once(row: Row, lines: dict[str, int], name: str) -> None:
    if lines.setdefault(name, row.line) != row.line:
        raise row.error(f"{name} is also on line {lines[name]}")


def _not_empty(path: Path, entries: list[Any]) -> list[Any]:
    if not entries:
        raise InputError(f"{path}: there are no instruments under the header")
    return entries
