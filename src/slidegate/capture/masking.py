"""Keeps passwords out of whatever is shown or written."""

import re
from typing import Final

from slidegate.capture.events import BOE, PITCH
from slidegate.wire.frames.framing import HEADER_SIZE

MASK: Final = b"*"
#: Passwords remembered, so as to mask them wherever else they turn up in hex.
MAX_PASSWORDS: Final = 1024

_NAMES_SIZE: Final = 8  # SessionSubID and Username
_PASSWORD_SIZE: Final = 10
_SHORTEST_SOUGHT: Final = 3
#: Where the type and the password are in a login. Type 0x01 is the login of BOE version 1.
_LOGINS: Final = {BOE: (4, b"\x37\x01", HEADER_SIZE + _NAMES_SIZE), PITCH: (1, b"\x01", 2 + _NAMES_SIZE)}
#: A login anywhere in the bytes, up to its password. A false length can leave one inside another message, where
#: it must look right in full, since an id or a price may start the same way by chance.
_STARTS: Final = {
    BOE: re.compile(rb"\xba\xba..[\x37\x01](?:(?<=\A.{5}).{13}|\0{5}[ -~][ -~\0]{7})", re.DOTALL),
    PITCH: re.compile(rb"\x16\x01[ -~]{4}[ -~\0]{4}[ \0]{2}"),
}


def masked(protocol: str, data: bytes) -> bytes:
    """The same number of bytes, with the password of each login among them overwritten."""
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
        if may_be_login or message[type_at] in types:
            # Where a login is malformed, its password could be anywhere after the names.
            shown = _overwritten(shown, names_end, len(shown))
        for password in self._passwords:
            shown = shown.replace(password, MASK * len(password))
        hidden = re.sub(rb"\*{2,}", lambda run: b"\0" * len(run[0]), shown)
        pairs = zip(message[start:], shown[start:], hidden[start:], strict=True)
        return "".join(f"{byte:02x}" if byte == once == twice else "**" for byte, once, twice in pairs)
