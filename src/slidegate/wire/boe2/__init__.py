"""Cboe's Binary Order Entry protocol, version 2, in its US options and US equities dialects."""

from functools import cache
from importlib import import_module

from slidegate.wire.boe2.dialect import Dialect
from slidegate.wire.errors import WireError

MARKETS = ("options", "equities")


@cache
def dialect_for(market: str) -> Dialect:
    """The dialect of "options" or "equities". Only that one is imported."""
    if market not in MARKETS:
        raise WireError(f"Unknown market {market!r}: use options or equities")
    dialect: Dialect = import_module(f"{__name__}.{market}").DIALECT
    return dialect
