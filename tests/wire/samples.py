"""Seeded values for every field of a layout."""

from slidegate.wire.boe2.parts import IfBit, Rows
from slidegate.wire.kinds import Kind


def value(rng, field):
    """A value as the dict codecs take it."""
    if field.kind == "reserved":
        return "7f" * field.size
    if field.code.endswith("s"):
        return "".join(rng.choices("ABCXYZabc019", k=rng.randint(1, field.size)))
    if field.kind == "time":
        return rng.randrange(2 * 10**18)
    bits = 8 * field.size - (field.kind == "price" and field.size == 8)
    number = rng.getrandbits(bits) - (1 << bits - 1 if field.code.islower() else 0)
    return number * 100 if field.kind == "price" and field.decimals == 2 else number


def values(rng, layout):
    made = {}
    for member in layout.subcons:
        part = member.subcon.subcon if isinstance(member.subcon, IfBit) else member.subcon
        if isinstance(part, Kind):
            made[member.name] = value(rng, part.field(member.name))
        elif isinstance(part, Rows) and hasattr(part.row, "subcons"):
            made[member.name] = [values(rng, part.row) for _ in range(2)]
    return made
