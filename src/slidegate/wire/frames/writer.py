"""Fills in one field of a frame, as its `struct` code would. Compiled, no number becomes an object on the way.

The field must hold zeros. Offset 0 stands for a field that the frame lacks, and nothing is written there.
"""

from librt.strings import BytesWriter
from mypy_extensions import i64


def set_number(out: BytesWriter, at: i64, value: i64, size: i64) -> None:
    """Eight bytes are signed, as prices are; ids and times stay under 2**63."""
    end = at + size if at else 0
    while value and at < end:
        code: int = value & 0xFF
        out[at] = code
        value >>= 8
        at += 1


def set_bytes(out: BytesWriter, at: i64, value: bytes, size: i64) -> None:
    """Text ends at its first NUL."""
    index: i64 = 0
    end: i64 = len(value) if len(value) < size else size
    while index < end and at and (code := value[index]):
        out[at + index] = code
        index += 1


def set_text(out: BytesWriter, at: i64, value: str) -> None:
    """The caller knows that it is ASCII, and fits."""
    for character in value if at else "":
        out[at] = ord(character)
        at += 1
