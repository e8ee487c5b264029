"""What a recording may keep of the bytes that a client sent.

A password has a known place only in a well-formed login. Wherever a login could be malformed, all that could hold its
password is overwritten. The length never changes, and neither does the exchange's answer.
"""

from typing import Final

from slidegate.capture.events import BOE
from slidegate.capture.masking import MASK, masked
from slidegate.exchange.exchange import Exchange
from slidegate.net.taps import Peer
from slidegate.wire.away import FEED
from slidegate.wire.boe2 import dialect_for
from slidegate.wire.boe2.dialect import Dialect
from slidegate.wire.errors import WireError
from slidegate.wire.frames.framing import HEADER_SIZE, START, TYPE_AT, read_header
from slidegate.wire.pitch import framing as blocks

_LOGIN_TYPES: Final = b"\x37\x01"
_NAMES_END: Final = HEADER_SIZE + 8
_PASSWORD_END: Final = _NAMES_END + 10
#: By the length and type of each message that a gap or spin client sends: how much of it holds no password.
_PITCH_REQUESTS: Final = {b"\x16\x01": 10, b"\x09\x03": 9, b"\x06\x81": 6, b"\x06\x84": 6}


def redacted(exchange: Exchange, peer: Peer, data: bytes) -> bytes:
    if peer.service not in ("boe", "nbbo"):
        return _pitch(data)
    try:
        message_type = read_header(data)[0]
    except WireError:
        # Up to the first wrong byte, which is all that the exchange looked at.
        return _keep(data, TYPE_AT if data.startswith(START) else 1 + data.startswith(START[:1]))
    if message_type in _LOGIN_TYPES:
        return _login(exchange, data)
    boe = dialect_for(exchange.venue.market)
    if peer.port and data.find(START, len(START)) < 0 and message_type in boe.by_type:
        return data
    dialect = FEED if message_type in FEED.by_type else boe
    if _fits(dialect, data):
        return data
    # A false length can leave a login inside another message.
    return masked(BOE, data) if peer.port and message_type in dialect.by_type else _keep(data, HEADER_SIZE)


def _keep(data: bytes, size: int) -> bytes:
    return data[:size].ljust(len(data), MASK)


def _fits(dialect: Dialect, frame: bytes) -> bool:
    try:
        return not any("data" in group for group in dialect.decode(frame).get("ParamGroups", ()))
    except WireError:
        return False


def _login(exchange: Exchange, frame: bytes) -> bytes:
    names = frame[HEADER_SIZE:_NAMES_END]
    user = names[4:].rstrip(b"\0").decode("latin-1")
    # Under an unknown username, the fields may be in the wrong order.
    kept = _NAMES_END if any(port.config.username == user for port in exchange.ports) else HEADER_SIZE
    if not _fits(dialect_for(exchange.venue.market), frame):
        return _keep(frame, kept)
    if not any(port.config.password.encode()[:4] in names for port in exchange.ports):
        kept = _NAMES_END
    return _keep(frame[:_PASSWORD_END], kept) + frame[_PASSWORD_END:]


def _pitch(data: bytes) -> bytes:
    try:
        messages = list(blocks.messages_in(data))
    except WireError:
        return _keep(data, 2)
    kept = [_keep(each, _PITCH_REQUESTS.get(each[:2], 2)) for each in messages]
    return b"".join([data[: blocks.HEADER_SIZE], *kept]).ljust(len(data), MASK)
