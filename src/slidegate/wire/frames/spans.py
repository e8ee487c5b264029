"""Some of the fields of a frame as one key, read where a `Record` puts them, without unpacking any."""

from collections.abc import Collection

from librt.strings import BytesWriter, read_i64_le, write_i64_le
from mypy_extensions import i64, u8

from slidegate.wire.record import Record


class _Word:
    """Eight bytes of a frame, of which `mask` keeps those that are wanted."""

    def __init__(self, number: u8, at: i64, mask: i64) -> None:
        self.number = number
        self.at = at
        self.mask = mask


class Spans:
    """A cheap key for what some fields mean. The record must have at least eight bytes, and under 2,048 wanted."""

    def __init__(self, record: Record, names: Collection[str]) -> None:
        wanted = b"".join([(b"\xff" if field.name in names else b"\0") * field.size for field in record.fields])
        self._words: list[_Word] = []
        self._out = BytesWriter()
        first = wanted.find(b"\xff")
        while first >= 0:
            at = min(first, len(wanted) - 8)
            self._words.append(_Word(u8(len(self._words)), at, read_i64_le(wanted, at)))
            first = wanted.find(b"\xff", at + 8)

    def cut(self, frame: bytes) -> bytes:
        """Two frames give one key only if they agree in all those fields. Words of zeros, the most, are left out."""
        out = self._out
        out.truncate(0)
        for word in self._words:
            value = read_i64_le(frame, word.at) & word.mask
            if value:
                out.append(word.number)
                write_i64_le(out, value)
        return out.getvalue()
