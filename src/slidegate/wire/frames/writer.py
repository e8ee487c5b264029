"""Writes a frame a field at a time, in the order and the sizes of its layout.

It gives what the layout's `struct` would. Compiled, it is several times quicker, because no number becomes an object.
"""

from collections.abc import Mapping

from librt.strings import BytesWriter, write_i64_le, write_u16_le, write_u32_le

from slidegate.wire.frames.framing import HEADER, START, UNIT_AT
from slidegate.wire.record import Record


class _Slot:
    """A field that takes a value, and the bytes that always follow it."""

    def __init__(self, size: int) -> None:
        self.size = size
        self.then = b""
        self.following: _Slot | None = None


class FrameWriter:
    """Call `begin`, then `number` or `text` for each field of `head` after the header that is not in `constants`."""

    def __init__(self, message_type: int, frame_size: int, head: Record, constants: Mapping[str, bytes]) -> None:
        self._start: bytes = HEADER.struct.pack(START, frame_size - len(START), message_type, 0, 0)[:UNIT_AT]
        self._out = BytesWriter()
        self._header = self._slot = _Slot(0)
        for field in head.fields[len(HEADER.fields) :]:
            if field.name in constants:
                self._slot.then += constants[field.name].ljust(field.size, b"\0")
            else:
                self._slot.following = _Slot(field.size)
                self._slot = self._slot.following

    def begin(self, unit: int, sequence: int) -> "FrameWriter":
        self._out.truncate(0)
        self._out.write(self._start)
        self._out.append(unit)
        write_u32_le(self._out, sequence)
        self._slot = self._header
        return self._next()

    def number(self, value: int) -> "FrameWriter":
        self.put_number(value, self._slot.size)
        return self._next()

    def text(self, value: bytes) -> "FrameWriter":
        self.put_text(value, self._slot.size)
        return self._next()

    def put_number(self, value: int, size: int) -> None:
        """For a field after the head. Eight bytes are signed, as prices are; ids and times stay under 2**63."""
        if size == 8:
            write_i64_le(self._out, value)
        elif size == 4:
            write_u32_le(self._out, value)
        elif size == 2:
            write_u16_le(self._out, value)
        else:
            self._out.append(value)

    def put_text(self, value: bytes, size: int) -> None:
        self._out.write(value if len(value) <= size else value[:size])
        for _ in range(size - len(value)):
            self._out.append(0)

    def frame(self) -> bytes:
        return self._out.getvalue()

    def _next(self) -> "FrameWriter":
        slot = self._slot
        if slot.then:
            self._out.write(slot.then)
        if slot.following is not None:
            self._slot = slot.following
        return self
