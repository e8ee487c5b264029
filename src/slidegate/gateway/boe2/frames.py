"""What a version 2 frame holds, by its bitfields."""

from collections.abc import Callable
from typing import Any, Generic

from slidegate.exchange.instruments import Directory
from slidegate.exchange.ports import Port
from slidegate.exchange.rejects import invalid, missing
from slidegate.gateway.fields import Violation, check_size, fields_of, unpadded
from slidegate.gateway.layouts import Checked, Layout, remember
from slidegate.wire.boe2.dialect import Message, Shape
from slidegate.wire.errors import WireError
from slidegate.wire.record import Record


def shape_of(port: Port, message: Message, frame: bytes) -> Shape:
    """The frame's shape. Bits that may not be set are a `Reject`, and a wrong length a `Violation`."""
    try:
        bitfields = message.bitfields_in(frame)
    except WireError as error:
        raise Violation(str(error)) from None
    refused = message.refused_bit(bitfields, port.venue.exchange, port.config.legacy_fields) if bitfields else None
    if refused is not None:
        raise invalid(f"Not allowed: {refused}")
    shape = message.shape(bitfields)
    check_size(message.name, shape, frame)
    return shape


def readable_fields(message: Message, frame: bytes) -> dict[str, Any]:
    """As much of a refused request as can be read, for its reject to echo."""
    try:
        shape = message.shape(message.bitfields_in(frame))
        if len(frame) >= shape.head.size + shape.tail.size:
            return fields_of(shape, frame)
    except WireError:
        pass
    fixed = Record(message.fixed)
    return unpadded(fixed.names, fixed.struct.unpack_from(frame)) if len(frame) >= fixed.size else {}


def check_required(port: Port, message: Message, shape: Shape, excused: tuple[str, ...] = ()) -> None:
    for name in sorted(message.required_on(port.venue.exchange, port.config.legacy_fields)):
        if name not in shape.tail.names and name not in excused:
            raise missing(port.venue, name)


def needs_send_time(port: Port, message: Message) -> bool:
    """BZX is taken as it was in 2019, before it asked for one, unless the port is strict."""
    legacy = port.config.legacy_fields
    required = message.required if port.strict and not legacy else message.required_on(port.venue.exchange, legacy)
    return "SendTime" in required


class Layouts(Generic[Checked]):
    """A port's layouts of one message, by their bitfields. Most clients keep to one."""

    def __init__(self, port: Port, directory: Directory, check: Callable[[dict[str, Any]], Checked]) -> None:
        self._port = port
        self._directory = directory
        self._check = check
        self._known: dict[bytes, Layout[Checked]] = {}
        self._last: Layout[Checked] | None = None
        self._last_bitfields = b""
        self._at = 0

    def of(self, message: Message, frame: bytes) -> Layout[Checked]:
        last = self._last
        if last is not None and len(frame) == last.size and _holds(frame, self._at, self._last_bitfields):
            return last
        at = self._at = self._at or message.bitfields_at or 0
        bitfields = frame[at : at + 1 + frame[at]] if at < len(frame) else b""
        layout = self._known.get(bitfields)
        if layout is None or len(frame) != layout.size:
            shape = shape_of(self._port, message, frame)
            # Whether a modify needs its Price depends on the order.
            check_required(self._port, message, shape, excused=("Price",))
            assert shape.whole is not None
            layout = remember(self._known, bitfields, Layout(shape.whole, self._directory, self._check))
        self._last, self._last_bitfields = layout, bitfields
        return layout


def _holds(frame: bytes, at: int, part: bytes) -> bool:
    return all(frame[at + index] == part[index] for index in range(len(part)))
