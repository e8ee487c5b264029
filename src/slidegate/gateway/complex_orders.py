"""New Complex Order."""

from typing import Final

from slidegate.gateway.echo import LEG_POSITIONS, text_of
from slidegate.gateway.exchange import Exchange
from slidegate.gateway.instructions import terms_of
from slidegate.gateway.instruments import Instrument
from slidegate.gateway.orders import CLIENT_ID_SIZE, Standing, check_conditions, enter
from slidegate.gateway.port import Port
from slidegate.gateway.reading import check_identifier, fields_of, missing, rows_of, shape_of
from slidegate.gateway.refusals import Refusal, invalid, not_built
from slidegate.inputs.text import printable
from slidegate.wire.boe2.dialect import Message

# The most that LastShares holds.
MAX_LEG_SIZE: Final = 2**32 - 1


def new_complex_order(exchange: Exchange, port: Port, message: Message, frame: bytes) -> None:
    shape = shape_of(port, message, frame)
    sent = fields_of(shape, frame)
    client_id = sent.pop("ClOrdID", b"").ljust(CLIENT_ID_SIZE, b"\0")
    quantity, price, symbol = sent.pop("OrderQty", 0), sent.pop("Price", 0), text_of(sent, "Symbol")
    check_identifier("ClOrdID", client_id)
    strategy = exchange.directory.strategies.get(symbol)
    if strategy is None:
        raise Refusal("Y", f"Unknown complex instrument {printable(symbol)}") if symbol else missing(port, "Symbol")
    if sent.pop("NoLegs", 0) != len(strategy.legs):
        raise invalid(f"NoLegs must be {len(strategy.legs)}, as in the instrument")
    if "DrillThruProtection" in shape.tail.names:
        raise not_built("drill-through protection")
    # A net price of zero is a price, so only the field's absence says that there is none.
    if "Price" not in shape.tail.names and text_of(sent, "OrdType", "2") == "2":
        raise missing(port, "Price")
    del sent["Symbol"]
    sent[LEG_POSITIONS] = b"".join([row[0] for row in rows_of(shape, frame)])
    key = tuple(sent.items())
    standing = port.complex_standings.get(key)
    if not isinstance(standing, Standing):
        standing = Standing(terms_of(exchange.dialect, port, sent))
        if standing.terms.all_or_none and not standing.terms.workstation:
            raise not_built("complex all-or-none orders")
        port.remember(port.complex_standings, key, standing)
    check_conditions(exchange, port, standing, strategy.lane, quantity, price)
    check_leg_sizes(strategy, quantity)
    enter(exchange, port, standing, strategy, client_id, quantity, price)


def check_leg_sizes(instrument: Instrument, quantity: int) -> None:
    if any(quantity * abs(ratio) > MAX_LEG_SIZE for _, ratio in instrument.legs):
        raise Refusal("M", f"OrderQty times a leg's ratio is above {MAX_LEG_SIZE:,}")
