"""What a version 2 frame holds, by its bitfields."""

from typing import Any

from slidegate.exchange.ports import Port
from slidegate.exchange.rejects import invalid, missing
from slidegate.gateway.fields import Violation, check_size, fields_of, unpadded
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
    return "SendTime" in message.required_on(port.venue.exchange, port.config.legacy_fields)
