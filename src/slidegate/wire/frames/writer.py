"""Writes one field of a frame, as its `struct` code would. Compiled, no number becomes an object on the way."""

from librt.strings import BytesWriter, write_i64_le, write_u16_le, write_u32_le


def put_number(out: BytesWriter, value: int, size: int) -> None:
    """Eight bytes are signed, as prices are; ids and times stay under 2**63."""
    if size == 8:
        write_i64_le(out, value)
    elif size == 4:
        write_u32_le(out, value)
    elif size == 2:
        write_u16_le(out, value)
    else:
        out.append(value)


def put_text(out: BytesWriter, value: bytes, size: int) -> None:
    out.write(value if len(value) <= size else value[:size])
    for _ in range(size - len(value)):
        out.append(0)
