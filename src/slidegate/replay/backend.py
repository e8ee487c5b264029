"""What a capture is played against: a fresh exchange in this process, or a running server."""

from collections.abc import Callable
from typing import Final, Protocol

from slidegate.replay.script import Fields
from slidegate.replay.survey import Conversation

Hear = Callable[[Conversation, bytes], Fields]

#: No port can have it, since it has a space.
WRONG_PASSWORD: Final = "not it"


class Backend(Protocol):
    """Times are those of the exchange that was captured."""

    #: Fields that this backend cannot bring out as recorded.
    aside: frozenset[str]
    #: Given each frame that the exchange sends.
    hear: Hear

    def password(self, conversation: Conversation, captured: str) -> str: ...

    def expiry(self, recorded_ns: int) -> int:
        """The ExpireTime to send in place of this one."""

    async def move_to(self, time_ns: int) -> None: ...

    async def send(self, conversation: Conversation, data: bytes, fields: Fields) -> None:
        """Connects if need be. When it returns, the request has taken effect, or will before any that follows."""

    def expect(self, conversation: Conversation) -> None:
        """The capture has one more reply here."""

    async def is_open(self, conversation: Conversation) -> bool: ...

    async def time_out(self, conversation: Conversation) -> bool:
        """Lets the session run into its limit on silence, if this backend can."""

    async def hang_up(self, conversation: Conversation) -> None: ...

    async def finish(self) -> None:
        """Waits for the last replies. What is still open is left so: the capture ends, not the sessions."""

    async def close(self) -> None: ...
