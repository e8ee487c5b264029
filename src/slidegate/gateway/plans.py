"""Reading New Order, Cancel Order and Modify Order quickly.

Most of a request repeats from one to the next. So each port caches a `Plan` for each choice of bitfields, which says
where the few fields that do change are; and, under the bytes of all the others, whatever checking them led to.
"""

from typing import Any, Final

from librt.strings import read_i64_le, read_u32_le

from slidegate.gateway.echo import unpadded
from slidegate.gateway.exchange import Exchange
from slidegate.gateway.instruments import SYMBOL_FIELDS, Directory, Instrument
from slidegate.gateway.port import Port
from slidegate.gateway.reading import check_required, shape_of
from slidegate.wire.boe2.dialect import Message, Shape
from slidegate.wire.frames.framing import HEADER
from slidegate.wire.frames.spans import Spans
from slidegate.wire.record import Record

CLIENT_ID_SIZE: Final = 20

# PutOrCall and SymbolSfx stay among the repeating fields, where they tell in which form the symbol is echoed.
_CHANGING: Final = ("ClOrdID", "OrigClOrdID", "OrderQty", "Price", "SendTime", "Symbol", "MaturityDate", "StrikePrice")


class Plan:
    """An offset of 0 means that the field is not there, and reads as zero."""

    def __init__(self, message: Message, shape: Shape, directory: Directory, needs_time: bool) -> None:
        whole = shape.whole
        assert whole is not None
        self.message = message
        self.shape = shape
        self.size: int = whole.size
        self.id_at = _offset(whole, "ClOrdID")
        self.original_at = _offset(whole, "OrigClOrdID")
        self.quantity_at = _offset(whole, "OrderQty")
        self.price_at = _offset(whole, "Price")
        self.needed_time_at = _offset(whole, "SendTime") if needs_time else 0
        self._repeating = Record(whole.fields, set(whole.names) - {*HEADER.names, *_CHANGING})
        self.key = Spans(whole, self._repeating.names)
        self._symbol = Record(whole.fields, SYMBOL_FIELDS)
        self._symbol_key = Spans(whole, SYMBOL_FIELDS)
        self._directory = directory
        self._instruments = directory.spellings(self._symbol.names)

    def client_id(self, frame: bytes) -> bytes:
        return frame[self.id_at : self.id_at + CLIENT_ID_SIZE]

    def original_id(self, frame: bytes) -> bytes:
        return frame[self.original_at : self.original_at + CLIENT_ID_SIZE]

    def quantity(self, frame: bytes) -> int:
        return int(read_u32_le(frame, self.quantity_at))

    def price(self, frame: bytes) -> int:
        return int(read_i64_le(frame, self.price_at)) if self.price_at else 0

    def lacks_time(self, frame: bytes) -> bool:
        return self.needed_time_at != 0 and not read_i64_le(frame, self.needed_time_at)

    def instrument(self, frame: bytes) -> Instrument:
        named = self._symbol_key.cut(frame)
        instrument = self._instruments.get(named)
        if instrument is None:
            sent = dict(zip(self._symbol.names, self._symbol.struct.unpack(frame), strict=True))
            instrument = self._instruments[named] = self._directory.find(sent)
        return instrument

    def repeating(self, frame: bytes) -> dict[str, Any]:
        """The fields that `key` covers, as `Echo.sent` has them."""
        sent = unpadded(self._repeating.names, self._repeating.struct.unpack(frame))
        sent.pop("Bitfields", None)
        return sent


def _offset(record: Record, name: str) -> int:
    return record.offset(name) if name in record.names else 0


def plan_for(exchange: Exchange, port: Port, message: Message, frame: bytes) -> Plan:
    at: int = message.bitfields_at or 0
    key = frame[at : at + 1 + frame[at]] if at < len(frame) else b""
    plan = port.plans.get(key)
    if not isinstance(plan, Plan) or plan.message is not message or len(frame) != plan.size:
        shape = shape_of(port, message, frame)
        # Whether a modify needs its Price depends on the order.
        check_required(port, message, shape, excused=("Price",))
        needs_time = "SendTime" in message.required_on(port.venue.exchange, port.config.legacy_fields)
        plan = Plan(message, shape, exchange.directory, needs_time)
        port.remember(port.plans, key, plan)
    return plan
