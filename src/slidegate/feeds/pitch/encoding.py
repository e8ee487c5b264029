"""Feed messages as one venue sends them, each in the shortest form that fits."""

from datetime import datetime, timedelta
from typing import Final

from slidegate.core.prices import CENT
from slidegate.core.venues import Venue
from slidegate.exchange.clock import SECOND_NS, date_in_new_york, in_new_york
from slidegate.feeds.pitch.mirror import Attribution, Definition, Shown, State
from slidegate.wire.pitch.codes import DISPLAYED
from slidegate.wire.pitch.dialect import Dialect

SHORT_MOST: Final = 0xFFFF
NARROW: Final = 6


class Encoder:
    def __init__(self, dialect: Dialect, venue: Venue) -> None:
        self.dialect = dialect
        self.options = venue.market == "options"
        self.tells_date = venue.exchange == "c1"
        self.complex = dialect.market == "complex"
        self.marks_customers = self.complex or (self.options and venue.exchange != "c2")
        self.anonymous = Attribution(b"    ", b"N" if self.marks_customers else b" ", b"    ")
        # Only C1 has Global Trading Hours, and they are closed while its regular session runs.
        self._gth_status = b"H" if venue.exchange == "c1" else b" "
        # Net prices are signed, and the complex feed reserves the byte that holds flags elsewhere.
        self._lowest_short = -(SHORT_MOST // 2 + 1) * CENT if self.complex else 0
        self._highest_short = self._lowest_short + SHORT_MOST * CENT
        self._flags: object = b"" if self.complex else DISPLAYED
        messages = dialect.messages
        self._add_short = messages["Add Order (short)"].pack
        self._add_long = messages["Add Order (long)"].pack
        self._modify_short = messages["Modify Order (short)"].pack
        self._modify_long = messages["Modify Order (long)"].pack
        self._reduce_short = messages["Reduce Size (short)"].pack
        self._reduce_long = messages["Reduce Size (long)"].pack
        self._delete = messages["Delete Order"].pack
        self._executed = messages["Order Executed"].pack
        self._executed_at = messages["Order Executed at Price/Size"].pack

    def pack(self, name: str, *values: object) -> bytes:
        return self.dialect.messages[name].pack(*values)

    def add(self, offset: int, order: Shown) -> bytes:
        quantity, price, symbol = order.quantity, order.price, order.symbol
        if order.attribution is None and len(symbol) == NARROW:
            if self._is_short(quantity, price):
                return self._add_short(
                    offset, order.public_id, order.side, quantity, symbol, price // CENT, self._flags
                )
            return self._add_long(offset, order.public_id, order.side, quantity, symbol, price, self._flags)
        attribution = order.attribution or self.anonymous
        values: list[object] = [offset, order.public_id, order.side, quantity, symbol.ljust(8), price, self._flags]
        values += [attribution.participant, attribution.customer]
        if self.options:
            values += [attribution.client, b""]
        return self.pack("Add Order (expanded)", *values)

    def modify(self, offset: int, order: Shown) -> bytes:
        """It loses priority."""
        if self._is_short(order.quantity, order.price):
            return self._modify_short(offset, order.public_id, order.quantity, order.price // CENT, self._flags)
        return self._modify_long(offset, order.public_id, order.quantity, order.price, self._flags)

    def reduce(self, offset: int, order: Shown, quantity: int) -> bytes:
        if quantity <= SHORT_MOST:
            return self._reduce_short(offset, order.public_id, quantity)
        return self._reduce_long(offset, order.public_id, quantity)

    def delete(self, offset: int, order: Shown) -> bytes:
        return self._delete(offset, order.public_id)

    def executed(
        self, offset: int, order: Shown, quantity: int, price: int, execution_id: int, condition: bytes
    ) -> bytes:
        if price == order.price:
            if self.options:
                return self._executed(offset, order.public_id, quantity, execution_id, condition)
            return self._executed(offset, order.public_id, quantity, execution_id)
        left = order.quantity - quantity
        if self.options:
            return self._executed_at(offset, order.public_id, quantity, left, execution_id, price, condition)
        return self._executed_at(offset, order.public_id, quantity, left, execution_id, price)

    def trade(
        self, offset: int, order_id: int, symbol: bytes, quantity: int, price: int, execution_id: int, condition: bytes
    ) -> bytes:
        name = "Trade (long)"
        if len(symbol) > NARROW:
            name = "Trade (expanded)"
        elif self._is_short(quantity, price):
            name, price = "Trade (short)", price // CENT
        if self.options:
            return self.pack(name, offset, order_id, b"B", quantity, symbol, price, execution_id, condition)
        return self.pack(name, offset, order_id, b"B", quantity, symbol, price, execution_id)

    def status(self, offset: int, state: State) -> bytes:
        if self.options:
            return self.pack("Trading Status", offset, state.symbol, b"  ", state.status, b" ", self._gth_status, b" ")
        action = b"1" if state.restricted else b"0"
        return self.pack("Trading Status", offset, state.symbol.ljust(8), state.status, action, b" ", b" ")

    def mapping(self, symbol: bytes, osi: str, underlying: str, closing_only: bool) -> bytes:
        condition = b"C" if closing_only else b"N"
        return self.pack("Symbol Mapping", symbol, osi.encode(), condition, underlying.encode().ljust(8))

    def definition(self, offset: int, strategy: Definition) -> bytes:
        fields = {
            "Time Offset": offset,
            "Complex Instrument Id": strategy.symbol,
            "Complex Instrument Underlying": strategy.underlying,
            "Complex Instrument Type": "O",
            "Legs": [{"Leg Symbol": leg, "Leg Ratio": ratio, "Leg Security Type": "O"} for leg, ratio in strategy.legs],
        }
        return self.dialect.encode("Complex Instrument Definition Expanded", fields)

    def _is_short(self, quantity: int, price: int) -> bool:
        return quantity <= SHORT_MOST and self._lowest_short <= price <= self._highest_short and price % CENT == 0


class Timeline:
    """Puts a Time message into a stream wherever the second changes. `second_ns` is the start of the latest.

    On C1 it puts a Time Reference wherever the date changes. `reference_ns` is the time of the latest.
    """

    def __init__(self, encoder: Encoder) -> None:
        self.second_ns = -SECOND_NS
        self._encoder = encoder
        self.reference_ns = -1
        self._day_start_ns = self._day_end_ns = 0

    def needs_reference(self, now_ns: int) -> bool:
        return self._encoder.tells_date and not self._day_start_ns <= now_ns < self._day_end_ns

    def refer(self, now_ns: int, stream: list[bytes]) -> None:
        if not self.needs_reference(now_ns):
            return
        wall = in_new_york(now_ns)
        midnight = wall.replace(hour=0, minute=0, second=0, fold=0)
        start, end = int(midnight.timestamp()), int((midnight + timedelta(days=1)).timestamp())
        self._day_start_ns, self._day_end_ns = start * SECOND_NS, end * SECOND_NS
        self.reference_ns, self.second_ns = now_ns, -SECOND_NS
        date = date_in_new_york(now_ns)
        stream.append(self._encoder.pack("Time Reference", start, _second_of_day(wall), now_ns % SECOND_NS, date))

    def offset(self, now_ns: int, stream: list[bytes]) -> int:
        offset = now_ns - self.second_ns
        if 0 <= offset < SECOND_NS:
            return offset
        self.refer(now_ns, stream)
        offset = now_ns % SECOND_NS
        self.second_ns = now_ns - offset
        second, time = _second_of_day(in_new_york(now_ns)), self._encoder.dialect.messages["Time"]
        if self._encoder.tells_date:
            stream.append(time.pack(second, now_ns // SECOND_NS))
        else:
            stream.append(time.encode({"Time": second}, time.shortest))
        return offset


def _second_of_day(wall: datetime) -> int:
    return wall.hour * 3600 + wall.minute * 60 + wall.second
