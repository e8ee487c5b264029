"""Keeps passwords out of whatever is shown or written."""

import re
from typing import Final

from slidegate.capture.events import BOE, BOE3, PITCH
from slidegate.wire.frames.framing import BOE3_HEADER, HEADER_SIZE, TYPE_AT

MASK: Final = b"*"
#: Passwords remembered, so as to mask them wherever else they turn up in hex.
MAX_PASSWORDS: Final = 1024

_NAMES_SIZE: Final = 8  # SessionSubID and Username, or SessionId and SessionSubId
_PASSWORD_SIZE: Final = 10
_SHORTEST_SOUGHT: Final = 3
#: Where the type and the password are in a login. Type 0x01 is the login of BOE version 1.
_LOGINS: Final[dict[str, tuple[int, tuple[bytes, ...], int]]] = {
    BOE: (TYPE_AT, (b"\x37", b"\x01"), HEADER_SIZE + _NAMES_SIZE),
    BOE3: (TYPE_AT, (b"\x01\0",), BOE3_HEADER.size + _NAMES_SIZE),
    PITCH: (1, (b"\x01",), 2 + _NAMES_SIZE),
}
#: A login anywhere in the bytes, up to its password. A false length can leave one inside another message, where
#: it must look right in full, since an id or a price may start the same way by chance.
_BOE_LOGIN: Final = re.compile(
    rb"\xba\xba..[\x37\x01](?:(?<=\A.{5}).{13}|\0{5}[ -~][ -~\0]{7})"
    rb"|\xb0\xe3..\x01\0(?:(?<=\A.{6}).{14}|\0{6}[ -~][ -~\0]{7})",
    re.DOTALL,
)
_STARTS: Final = {
    BOE: _BOE_LOGIN,
    BOE3: _BOE_LOGIN,
    PITCH: re.compile(rb"\x16\x01[ -~]{4}[ -~\0]{4}[ \0]{2}"),
}


def masked(protocol: str, data: bytes) -> bytes:
    """The same number of bytes, with the password of each login among them overwritten.

    BOE and BOE3 each find the logins of both versions, since a client may send the wrong one.
    """
    found = _STARTS[protocol].search(data)
    while found:
        data = _overwritten(data, found.end(), found.end() + _PASSWORD_SIZE)
        found = _STARTS[protocol].search(data, found.start() + 1)
    return data


def _overwritten(data: bytes, start: int, end: int) -> bytes:
    return data[:start] + MASK * len(data[start:end]) + data[end:]


class Secrets:
    """The passwords of a capture so far."""

    def __init__(self) -> None:
        self._passwords: dict[bytes, None] = {}

    def learn(self, protocol: str, message: bytes) -> None:
        found = _STARTS[protocol].match(message)
        password = message[found.end() :][:_PASSWORD_SIZE].rstrip(b" \0") if found else b""
        if len(password) >= _SHORTEST_SOUGHT:
            self._passwords[password] = None
            if len(self._passwords) > MAX_PASSWORDS:
                del self._passwords[next(iter(self._passwords))]

    def hex(self, protocol: str, message: bytes, start: int = 0, may_be_login: bool = False) -> str:
        """A message from `start` on, in hex, with "**" for each byte that may belong to a password."""
        type_at, types, names_end = _LOGINS[protocol]
        shown = masked(protocol, message)
        if may_be_login or message.startswith(types, type_at):
            # Where a login is malformed, its password could be anywhere after the names.
            shown = _overwritten(shown, names_end, len(shown))
        for password in self._passwords:
            shown = shown.replace(password, MASK * len(password))
        hidden = re.sub(rb"\*{2,}", lambda run: b"\0" * len(run[0]), shown)
        pairs = zip(message[start:], shown[start:], hidden[start:], strict=True)
        return "".join(f"{byte:02x}" if byte == once == twice else "**" for byte, once, twice in pairs)
