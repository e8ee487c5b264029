"""Reading a new order, a cancel or a modify straight from its frame.

Most of a request repeats from one to the next. So a layout remembers, under the bytes of the fields that repeat, what
checking them led to, and reads only the others.
"""

from collections.abc import Callable
from typing import Any, Final, Generic, TypeVar

from librt.strings import read_i64_le, read_u32_le

from slidegate.exchange.instruments import SYMBOL_FIELDS, Directory, Instrument
from slidegate.exchange.ports import CLIENT_ID_SIZE
from slidegate.gateway.fields import unpadded
from slidegate.wire.frames.framing import HEADER
from slidegate.wire.frames.spans import Spans
from slidegate.wire.record import Record

MAX_REMEMBERED: Final = 1024
# PutOrCall and SymbolSfx stay among the repeating fields, where they tell in which form the symbol is echoed.
_CHANGING: Final = ("ClOrdID", "OrigClOrdID", "OrderQty", "Price", "SendTime", "Symbol", "MaturityDate", "StrikePrice")

Key = TypeVar("Key")
Checked = TypeVar("Checked")


def remember(known: dict[Key, Checked], key: Key, value: Checked) -> Checked:
    if len(known) >= MAX_REMEMBERED:
        known.clear()
    known[key] = value
    return value


class Layout(Generic[Checked]):
    """`check` takes the repeating fields, and may raise `Reject`. An offset of 0 is a field that is not there."""

    def __init__(self, whole: Record, directory: Directory, check: Callable[[dict[str, Any]], Checked]) -> None:
        self.size: int = whole.size
        self.price_at = _offset(whole, "Price")
        self._id_at = _offset(whole, "ClOrdID")
        self._original_at = _offset(whole, "OrigClOrdID")
        self._quantity_at = _offset(whole, "OrderQty")
        self._time_at = _offset(whole, "SendTime")
        self._repeating = Record(
            whole.fields, set(whole.names) - {*HEADER.names, *_CHANGING, "ScratchPad", "ReservedInHeader", "Reserved"}
        )
        self._repeating_bytes = Spans(whole, self._repeating.names)
        self._check = check
        self._checked: dict[bytes, Checked] = {}
        self._symbol = Record(whole.fields, SYMBOL_FIELDS)
        self._symbol_bytes = Spans(whole, SYMBOL_FIELDS)
        self._directory = directory
        self._instruments = directory.spellings(self._symbol.names)

    def client_id(self, frame: bytes) -> bytes:
        return frame[self._id_at : self._id_at + CLIENT_ID_SIZE]

    def original_id(self, frame: bytes) -> bytes:
        return frame[self._original_at : self._original_at + CLIENT_ID_SIZE]

    def quantity(self, frame: bytes) -> int:
        return int(read_u32_le(frame, self._quantity_at))

    def price(self, frame: bytes) -> int:
        return int(read_i64_le(frame, self.price_at)) if self.price_at else 0

    def has_send_time(self, frame: bytes) -> bool:
        return self._time_at != 0 and read_i64_le(frame, self._time_at) != 0

    def instrument(self, frame: bytes) -> Instrument:
        spelling = self._symbol_bytes.cut(frame)
        instrument = self._instruments.get(spelling)
        if instrument is None:
            sent = dict(zip(self._symbol.names, self._symbol.struct.unpack(frame), strict=True))
            instrument = self._instruments[spelling] = self._directory.find(sent)
        return instrument

    def instructions(self, frame: bytes) -> Checked:
        key = self._repeating_bytes.cut(frame)
        checked = self._checked.get(key)
        if checked is None:
            sent = unpadded(self._repeating.names, self._repeating.struct.unpack(frame))
            checked = remember(self._checked, key, self._check(sent))
        return checked


def _offset(record: Record, name: str) -> int:
    return record.offset(name) if name in record.names else 0
