"""New complex instruments: a strategy's legs are put in one order, so that the same strategy is found again."""

from math import gcd
from string import ascii_uppercase, digits
from typing import Any, Final

from slidegate.core.commands import DefineStrategy
from slidegate.exchange.exchange import Exchange
from slidegate.exchange.instructions.sent import text_of
from slidegate.exchange.instruments import Directory, Instrument, Legs
from slidegate.exchange.ports import Port
from slidegate.exchange.rejects import Reject, invalid, not_built
from slidegate.inputs.text import printable

MIN_LEGS: Final = 2
MAX_LEGS: Final = 16
MAX_RATIO: Final = 999_999
MAX_STRATEGIES: Final = 500_000

_RIGHTS: Final = {"": b"", "OC": b"1", "OP": b"0"}
_DIGITS: Final = digits + ascii_uppercase


def define_strategy(
    exchange: Exchange, port: Port, client_id: bytes, rows: list[dict[str, Any]]
) -> tuple[Instrument, bool]:
    """The strategy, new or known, and whether its legs were put in another order."""
    if not MIN_LEGS <= len(rows) <= MAX_LEGS:
        raise invalid(f"NoLegs must be from {MIN_LEGS} to {MAX_LEGS}")
    given = tuple([_leg(exchange.directory, row) for row in rows])
    if len({leg.symbol for leg, _ in given}) != len(given):
        raise invalid("Two legs are the same series")
    if len({leg.trading_class.underlying for leg, _ in given}) != 1:
        raise Reject("Y", "All legs must have the same underlying")
    if len({leg.trading_class.name for leg, _ in given}) != 1:
        raise not_built("legs in more than one class")
    if gcd(*[ratio for _, ratio in given]) != 1:
        raise invalid("The legs' ratios must be in lowest terms")
    port.check_reaches(given[0][0].trading_class.unit.number, "Y")
    exchange.round.require_reported()
    if client_id in port.orders:
        raise Reject("D", "ClOrdID is that of an open order")
    legs = tuple(sorted(given, key=_place))
    strategy = exchange.directory.by_legs.get(legs)
    if strategy is None:
        strategy = _define(exchange, legs)
        port.strategies_made += 1
    return strategy, legs != given


def strategies_made(exchange: Exchange, port: Port) -> int:
    """By the port's whole firm."""
    return sum([each.strategies_made for each in exchange.ports if each.firm == port.firm])


def _leg(directory: Directory, row: dict[str, Any]) -> tuple[Instrument, int]:
    kind, side, ratio = text_of(row, "LegCFICode"), text_of(row, "LegSide"), row.get("LegRatioQty", 0)
    if kind == "E":
        raise not_built("stock legs")
    if kind not in _RIGHTS:
        raise invalid(f"LegCFICode {printable(kind)} is not valid")
    if side not in ("1", "2"):
        raise invalid("LegSide must be 1 or 2")
    if not 1 <= ratio <= MAX_RATIO:
        raise invalid(f"LegRatioQty must be from 1 to {MAX_RATIO:,}")
    named = {
        "Symbol": row.get("LegSymbol", b""),
        "MaturityDate": row.get("LegMaturityDate", 0),
        "StrikePrice": row.get("LegStrikePrice", 0),
    }
    if named["MaturityDate"] or named["StrikePrice"]:
        if not (kind and named["MaturityDate"]):
            raise Reject("Y", "An OSI leg needs LegCFICode, LegMaturityDate, LegStrikePrice")
        named["PutOrCall"] = _RIGHTS[kind]
    series = directory.find(named)
    if kind and series.osi is not None and series.osi.call != (kind == "OC"):
        raise invalid(f"LegCFICode {kind} is not that of {series.symbol}")
    return series, ratio if side == "1" else -ratio


def _place(leg: tuple[Instrument, int]) -> tuple[bool, bool, int, int, str]:
    """Buys come first, then calls, then by expiry and strike."""
    series, ratio = leg
    assert series.osi is not None
    return ratio < 0, not series.osi.call, series.osi.maturity, series.osi.strike, series.symbol


def _define(exchange: Exchange, legs: Legs) -> Instrument:
    directory = exchange.directory
    if len(directory.strategies) >= MAX_STRATEGIES:
        raise Reject("A", f"There are already {MAX_STRATEGIES:,} complex instruments")
    number = len(directory.strategies) + 1
    while (symbol := _symbol(number)) in directory.by_symbol or symbol in directory.strategies:
        number += 1
    strategy = directory.add_strategy(symbol, legs)
    exchange.submit(
        strategy.trading_class, DefineStrategy(symbol, tuple([(series.symbol, ratio) for series, ratio in legs]))
    )
    return strategy


def _symbol(number: int) -> str:
    return "Z" + "".join([_DIGITS[number // 36**place % 36] for place in range(4, -1, -1)])
