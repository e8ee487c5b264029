"""Some of the fields of a frame, cut out where a `Record` puts them, without unpacking any."""

from collections.abc import Collection

from librt.strings import BytesWriter, read_i64_le, write_i64_le

from slidegate.wire.record import Record


class _Span:
    def __init__(self, start: int, end: int) -> None:
        self.start = start
        self.end = end


class Spans:
    """The bytes of some fields, run together: a cheap key for what they mean."""

    def __init__(self, record: Record, names: Collection[str]) -> None:
        self._spans: list[_Span] = []
        self._out = BytesWriter()
        at = 0
        for field in record.fields:
            if field.name in names:
                if not self._spans or self._spans[-1].end != at:
                    self._spans.append(_Span(at, at))
                self._spans[-1].end += field.size
            at += field.size

    def cut(self, frame: bytes) -> bytes:
        out = self._out
        out.truncate(0)
        for span in self._spans:
            at = span.start
            # Eight bytes at a time, which makes no object on the way.
            while at + 8 <= span.end:
                write_i64_le(out, read_i64_le(frame, at))
                at += 8
            while at < span.end:
                out.append(frame[at])
                at += 1
        return out.getvalue()
