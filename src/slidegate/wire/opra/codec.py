"""Reads OPRA's blocks, of which a datagram holds one: whole, as dicts, or just their quotes, quickly."""

from collections.abc import Iterator
from functools import lru_cache
from struct import Struct
from typing import Any, Final, NamedTuple

from slidegate.wire.errors import WireError
from slidegate.wire.kinds import fields_of
from slidegate.wire.opra import layouts
from slidegate.wire.opra.codes import DECIMALS, FIRM_BIDS, FIRM_OFFERS

VERSION: Final = 6

_PREMIUM_CODE: Final = "Premium Price Denominator Code"
_STRIKE_CODE: Final = "Strike Price Denominator Code"
_SHORT_CODES: Final = {_STRIKE_CODE: "A", _PREMIUM_CODE: "B"}
_CODE_OF: Final = {
    "Strike Price": _STRIKE_CODE,
    "Underlying Price": "Underlying Price Denominator Code",
    "Best Bid Price": "Best Bid Denominator Code",
    "Best Offer Price": "Best Offer Denominator Code",
    **dict.fromkeys(("Index Value", "Bid Index Value", "Offer Index Value"), "Index Value Denominator Code"),
}
_MONTHS: Final = "ABCDEFGHIJKLMNOPQRSTUVWX"  # of calls, then of puts


class _Run:
    """The fields of one layout, read by one `struct.Struct`."""

    def __init__(self, layout: Any) -> None:
        self.fields = fields_of(layout)
        self.struct = Struct(">" + "".join(field.code for field in self.fields))
        self.size = self.struct.size

    def read(self, data: bytes, at: int) -> dict[str, Any]:
        values: dict[str, Any] = {}
        for field, value in zip(self.fields, self.struct.unpack_from(data, at), strict=True):
            if field.kind == "price":
                code = _CODE_OF.get(field.name, _PREMIUM_CODE)
                values[field.name] = _dollars(value, values.get(code, _SHORT_CODES.get(code, "")))
            elif field.kind != "reserved":
                values[field.name] = _text(value) if isinstance(value, bytes) else value
        return values


_BLOCK: Final = _Run(layouts.BLOCK_HEADER)
_HEADER: Final = _Run(layouts.MESSAGE_HEADER)
_BODIES: Final = {key.encode(): (name, _Run(layout)) for key, (name, layout) in layouts.MESSAGES.items()}
_APPENDAGES: Final = {ord(key): [_Run(each) for each in runs] for key, runs in layouts.APPENDAGES.items()}
_APPENDED_SIZES: Final = {key: sum(run.size for run in runs) for key, runs in _APPENDAGES.items()}
_LONG, _SHORT, _TEXT = (_BODIES[category][1] for category in (b"k", b"q", b"C"))


class Quote(NamedTuple):
    """Prices are in 1/10000 dollar. A side that is absent or not firm has a price and a size of 0."""

    sequence: int
    participant: str
    osi: str
    bid: int
    bid_size: int
    offer: int
    offer_size: int


class Quotes(NamedTuple):
    time_ns: int  # when OPRA processed the block
    retransmitted: bool
    quotes: list[Quote]


def is_block(datagram: bytes) -> bool:
    """Whether it starts as a block of its own length does, of any version."""
    return (
        len(datagram) >= _BLOCK.size
        and datagram[3:5] in (b"O ", b"OV")
        and int.from_bytes(datagram[1:3]) == len(datagram)
    )


def decode(datagram: bytes) -> list[dict[str, Any]]:
    """A dict for each message, or WireError. Text has no padding, and prices are exact text in dollars.

    Before its fields each has `message`, `sequence`, the block's `Block Timestamp` in nanoseconds, its
    `Retransmission Indicator` and `Session Indicator`, and `Series`, the OSI symbol, where it names one.
    """
    block, messages = None, []
    for number, (name, body, at, end) in enumerate(_messages(datagram)):
        block = block or _BLOCK.read(datagram, 0)
        fields = _HEADER.read(datagram, at - _HEADER.size) | body.read(datagram, at)
        message = {
            "message": name,
            "sequence": block["Block Sequence Number"] + number,
            "Block Timestamp": block["Seconds"] * 10**9 + block["Nanoseconds"],
            "Retransmission Indicator": block["Retransmission Indicator"],
            "Session Indicator": block["Session Indicator"],
        }
        if "Strike Price" in fields:
            values = dict(zip((each.name for each in body.fields), body.struct.unpack_from(datagram, at), strict=True))
            names = ("Security Symbol", "Expiration Month", "Expiration Day", "Expiration Year", _STRIKE_CODE)
            message["Series"] = _osi(*(values.get(each, b"A") for each in names), values["Strike Price"])
        at += body.size
        if body is _TEXT:
            fields["Message Data"] = datagram[at:end].decode("latin-1")
        elif at < end:
            for run in _APPENDAGES[ord(fields["Message Indicator"])]:
                fields |= run.read(datagram, at)
                at += run.size
        messages.append(message | fields)
    return messages


def quotes_in(datagram: bytes) -> Quotes:
    """The participants' own quotes, without the best prices that OPRA appends. Raises WireError."""
    messages, quotes = list(_messages(datagram)), []
    _, _, _, resent, _, first, _, seconds, nanoseconds, _ = _BLOCK.struct.unpack_from(datagram)
    for number, (_, body, at, _) in enumerate(messages):
        if body is _SHORT:
            root, month, day, year, strike, bid, bid_size, offer, offer_size = body.struct.unpack_from(datagram, at)
            osi, bid, offer = _osi(root, month, day, year, b"A", strike), bid * 100, offer * 100
        elif body is _LONG:
            root, _, month, day, year, strike_code, strike, code, *sides = body.struct.unpack_from(datagram, at)
            osi, bid_size, offer_size = _osi(root, month, day, year, strike_code, strike), sides[1], sides[3]
            bid, offer = _scaled(sides[0], code, 4), _scaled(sides[2], code, 4)
        else:
            continue
        participant, kind = chr(datagram[at - _HEADER.size]), chr(datagram[at - _HEADER.size + 2]).strip()
        if not bid or kind not in FIRM_BIDS:
            bid = bid_size = 0
        if not offer or kind not in FIRM_OFFERS:
            offer = offer_size = 0
        quotes.append(Quote(first + number, participant, osi, bid, bid_size, offer, offer_size))
    return Quotes(seconds * 10**9 + nanoseconds, resent == b"V", quotes)


def _messages(datagram: bytes) -> Iterator[tuple[str, _Run, int, int]]:
    """Each message's name and body, where the body starts, and where the message ends."""
    if not is_block(datagram):
        raise WireError("Not an OPRA block, or not a whole one")
    version, size, _, _, _, _, count, _, _, checksum = _BLOCK.struct.unpack_from(datagram)
    if version != VERSION:
        raise WireError(f"OPRA block version {version} is not supported, only {VERSION}")
    end = _BLOCK.size
    if (sum(datagram) - sum(datagram[end - 2 : end])) & 0xFFFF != checksum:
        raise WireError("The OPRA block's checksum is wrong")
    for _ in range(count):
        start, at = end, end + _HEADER.size
        if at > size:
            raise WireError("The OPRA block has fewer messages than it says")
        category = datagram[start + 1 : start + 2]
        found = _BODIES.get(datagram[start + 1 : start + 3]) or _BODIES.get(category)
        if found is None:
            raise WireError(f"Unknown OPRA message category 0x{category.hex()}")
        name, body = found
        end = at + body.size
        if body is _SHORT or body is _LONG:
            end += _APPENDED_SIZES.get(datagram[start + 3], 0)
        elif body is _TEXT:
            end += int.from_bytes(datagram[at:end])
        if end > size:
            raise WireError(f"The OPRA block ends inside its {name}")
        yield name, body, at, end
    if size - end > 1:  # a byte pads it to an even length
        raise WireError(f"The OPRA block has {size - end} bytes after its last message")


def _text(raw: bytes) -> str:
    return raw.rstrip(b" \0").decode("latin-1")


def _places(code: str) -> int:
    if code not in DECIMALS:
        raise WireError(f"Unknown OPRA denominator code {code!a}")
    return DECIMALS[code]


def _dollars(value: int, code: str) -> str:
    places = _places(code) if value else 0
    whole, part = divmod(abs(value), 10**places)
    return f"{'-' * (value < 0)}{whole}.{str(part).zfill(places).rstrip('0').ljust(2, '0')}"


def _scaled(value: int, code: bytes, places: int) -> int:
    if not value:
        return 0
    scaled, rest = divmod(value * int(10**places), int(10 ** _places(code.decode("latin-1"))))
    if rest or value < 0:
        raise WireError(f"An OPRA price is negative or has over {places} decimals")
    return scaled


@lru_cache(maxsize=1 << 15)
def _osi(root: bytes, month: bytes, day: int, year: int, code: bytes, strike: int) -> str:
    at = _MONTHS.find(month.decode("latin-1"))
    if at < 0:
        raise WireError(f"Unknown OPRA expiration month 0x{month.hex()}")
    return f"{_text(root):6}{year:02}{at % 12 + 1:02}{day:02}{'CP'[at // 12]}{_scaled(strike, code, 3):08}"
