"""What a recording may keep of the bytes that a client sent.

A password has a known place only in a well-formed login. Wherever a login could be malformed, all that could hold its
password is overwritten. The length never changes, and neither does the exchange's answer.
"""

import json
import re
from typing import Any, Final

from slidegate.capture.events import BOE
from slidegate.capture.masking import MASK, masked
from slidegate.exchange.exchange import Exchange
from slidegate.net.taps import Peer
from slidegate.wire.away import FEED
from slidegate.wire.boe2 import dialect_for
from slidegate.wire.boe2.dialect import Dialect
from slidegate.wire.boe3 import BOE3
from slidegate.wire.errors import WireError
from slidegate.wire.frames.framing import BOE2_HEADER, BOE3_HEADER, TYPE_AT
from slidegate.wire.pitch import framing as blocks

MAX_IDS: Final = 100

#: By version. Type 0x01 is the login of version 1 too.
_LOGIN_TYPES: Final = {2: (0x37, 0x01), 3: (0x01,)}
_NAME_SIZE: Final = 4
_PASSWORD_SIZE: Final = 10
_SECRET_KEY: Final = re.compile("password|token|secret", re.IGNORECASE)
_ID: Final = re.compile(rb'"(?:order|execution)_id":"([0-9]+)"')
#: By the length and type of each message that a gap or spin client sends: how much of it holds no password.
_PITCH_REQUESTS: Final = {b"\x16\x01": 10, b"\x09\x03": 9, b"\x06\x81": 6, b"\x06\x84": 6}


def redacted(exchange: Exchange, peer: Peer, data: bytes) -> bytes:
    if peer.service not in ("boe", "boe3", "nbbo"):
        return _pitch(data)
    boe = BOE3 if peer.service == "boe3" else dialect_for(exchange.venue.market)
    header, start = boe.header, boe.header.start
    try:
        message_type = header.read(data)[0]
    except WireError:
        # Up to the first wrong byte, which is all that the exchange looked at.
        return _keep(data, TYPE_AT if data.startswith(start) else 1 + data.startswith(start[:1]))
    if message_type in _LOGIN_TYPES[header.version]:
        return _login(exchange, boe, data)
    alone = data.find(BOE2_HEADER.start, 2) < 0 and data.find(BOE3_HEADER.start, 2) < 0
    if peer.port and alone and message_type in boe.by_type:
        return data
    dialect = FEED if boe is not BOE3 and message_type in FEED.by_type else boe
    fits = _fits(dialect, data)
    if fits and alone:
        return data
    # A false length can leave a login inside another message.
    known = peer.port and message_type in dialect.by_type
    return masked(BOE, data) if known or fits else _keep(data, header.size)


def without_secrets(body: bytes) -> Any:
    """A control request's JSON, less every key that names a password or a token. None if it has none."""
    try:
        return json.loads(body, object_pairs_hook=lambda pairs: {k: v for k, v in pairs if not _SECRET_KEY.search(k)})
    except (ValueError, RecursionError):
        return None


def ids_in(answer: bytes) -> list[str]:
    """All that is kept of a control answer: the ids that a later request may name."""
    return [each.decode() for each in _ID.findall(answer)[:MAX_IDS]]


def _keep(data: bytes, size: int) -> bytes:
    return data[:size].ljust(len(data), MASK)


def _fits(dialect: Dialect, frame: bytes) -> bool:
    try:
        return not any("data" in group for group in dialect.decode(frame).get("ParamGroups", ()))
    except WireError:
        return False


def _login(exchange: Exchange, dialect: Dialect, frame: bytes) -> bytes:
    size = dialect.header.size
    names_end = size + 2 * _NAME_SIZE
    names = frame[size:names_end]
    user = (names[:_NAME_SIZE] if dialect is BOE3 else names[_NAME_SIZE:]).rstrip(b"\0").decode("latin-1")
    secret = any(port.config.password.encode()[:_NAME_SIZE] in names for port in exchange.ports)
    known = [port.config for port in exchange.ports if port.config.username == user]
    fits = _fits(dialect, frame)
    # Under an unknown username, the fields may be in the wrong order.
    named = any(each.session_sub_id.encode() in names for each in known) if secret else known or fits
    if not fits:
        return _keep(frame, names_end if named else size)
    end = names_end + _PASSWORD_SIZE
    return _keep(frame[:end], names_end if named else size) + frame[end:]


def _pitch(data: bytes) -> bytes:
    try:
        messages = list(blocks.messages_in(data))
    except WireError:
        return _keep(data, 2)
    kept = [_keep(each, _PITCH_REQUESTS.get(each[:2], 2)) for each in messages]
    return b"".join([data[: blocks.HEADER_SIZE], *kept]).ljust(len(data), MASK)
