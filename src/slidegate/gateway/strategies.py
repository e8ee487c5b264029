"""New Complex Instrument: a strategy's legs are put in one normal form, so that the same strategy is found again."""

from itertools import count
from math import gcd
from string import ascii_uppercase, digits
from typing import Any, Final

from slidegate.core.commands import DefineStrategy
from slidegate.gateway.echo import text_of, unpadded
from slidegate.gateway.exchange import Exchange
from slidegate.gateway.instruments import Directory, Instrument, Legs
from slidegate.gateway.orders import CLIENT_ID_SIZE
from slidegate.gateway.port import Port
from slidegate.gateway.reading import check_identifier, check_values, efid_of, fields_of, rows_of, shape_of
from slidegate.gateway.refusals import Refusal, invalid, not_built
from slidegate.inputs.text import printable
from slidegate.wire.boe2.dialect import Message

MIN_LEGS: Final = 2
MAX_LEGS: Final = 16
MAX_RATIO: Final = 999_999
MAX_STRATEGIES: Final = 500_000

_RIGHTS: Final = {"": b"", "OC": b"1", "OP": b"0"}
_DIGITS: Final = digits + ascii_uppercase


def new_complex_instrument(exchange: Exchange, port: Port, message: Message, frame: bytes) -> None:
    shape = shape_of(port, message, frame)
    assert shape.row is not None
    sent, rows = fields_of(shape, frame), [unpadded(shape.row.names, row) for row in rows_of(shape, frame)]
    client_id: bytes = sent.get("ClOrdID", b"")
    check_identifier("ClOrdID", client_id)
    check_values(exchange.dialect, port, message.name, sent)
    efid_of(port, sent)
    if not MIN_LEGS <= len(rows) <= MAX_LEGS:
        raise invalid(f"NoLegs must be from {MIN_LEGS} to {MAX_LEGS}")
    given = tuple([_leg(exchange.directory, row) for row in rows])
    if len({leg.symbol for leg, _ in given}) != len(given):
        raise invalid("Two legs are the same series")
    if len({leg.lane.name for leg, _ in given}) != 1:
        raise Refusal("Y", "All legs must have the same underlying")
    exchange.settle()
    if client_id.ljust(CLIENT_ID_SIZE, b"\0") in port.orders:
        raise Refusal("D", "ClOrdID is that of an open order")
    legs = _normal_form(given)
    strategy = exchange.directory.by_legs.get(legs)
    if strategy is None:
        strategy = _define(exchange, legs)
        port.strategies_made += 1
    _accept(exchange, port, client_id, strategy, legs != given, all(row.get("LegMaturityDate") for row in rows))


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
            raise Refusal("Y", "An OSI leg needs LegCFICode, LegMaturityDate, LegStrikePrice")
        named["PutOrCall"] = _RIGHTS[kind]
    series = directory.find(named)
    if kind and series.osi is not None and series.osi.call != (kind == "OC"):
        raise invalid(f"LegCFICode {kind} is not that of {series.symbol}")
    return series, ratio if side == "1" else -ratio


def _normal_form(legs: Legs) -> Legs:
    """Ratios in lowest terms, and buys first; a strategy of nothing but sells becomes one of buys."""
    divisor = gcd(*[ratio for _, ratio in legs])
    if all(ratio < 0 for _, ratio in legs):
        divisor = -divisor
    return tuple(sorted([(series, ratio // divisor) for series, ratio in legs], key=_place))


def _place(leg: tuple[Instrument, int]) -> tuple[bool, bool, int, int, str]:
    series, ratio = leg
    assert series.osi is not None
    return ratio < 0, not series.osi.call, series.osi.maturity, series.osi.strike, series.symbol


def _define(exchange: Exchange, legs: Legs) -> Instrument:
    directory = exchange.directory
    if len(directory.strategies) >= MAX_STRATEGIES:
        raise Refusal("A", f"There are already {MAX_STRATEGIES:,} complex instruments")
    symbols = (_symbol(number) for number in count(len(directory.strategies) + 1))
    symbol = next(each for each in symbols if each not in directory.by_symbol and each not in directory.strategies)
    strategy = directory.add_strategy(symbol, legs)
    exchange.execute(strategy.lane, DefineStrategy(symbol, tuple([(series.symbol, ratio) for series, ratio in legs])))
    return strategy


def _symbol(number: int) -> str:
    return "Z" + "".join([_DIGITS[number // 36**place % 36] for place in range(4, -1, -1)])


def _accept(
    exchange: Exchange, port: Port, client_id: bytes, strategy: Instrument, revised: bool, in_osi: bool
) -> None:
    message = exchange.dialect.messages["Complex Instrument Accepted"]
    bitfields = port.bitfields.get(message.type, b"")
    wanted = message.selected(bitfields)
    rows = []
    for series, ratio in strategy.legs:
        assert series.osi is not None
        described = {
            "LegCFICode": "OC" if series.osi.call else "OP",
            "LegMaturityDate": series.osi.maturity,
            "LegStrikePrice": series.osi.strike,
        }
        row = {name: value for name, value in described.items() if name in wanted}
        # A root names a leg only together with all three of those fields.
        symbol = series.osi.root if in_osi and len(row) == len(described) else series.symbol
        rows.append({**row, "LegSymbol": symbol, "LegRatioQty": abs(ratio), "LegSide": "1" if ratio > 0 else "2"})
    journal = port.journal(strategy.lane.unit)
    frame = exchange.dialect.encode(
        message.name,
        journal.sequence + 1,
        unit=strategy.lane.unit,
        TransactionTime=exchange.clock.now_ns,
        ClOrdID=client_id.decode(),
        Symbol=strategy.symbol,
        RevisedLegs="2" if revised else "1",
        NoOfSecurities=port.strategies_made,
        bitfields=list(bitfields),
        Legs=rows,
    )
    port.publish(journal, frame)
