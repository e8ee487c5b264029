"""What the player needs of an exchange."""

from collections.abc import Callable
from typing import Final, Protocol

from slidegate.net.taps import Action
from slidegate.replay.backends.explanations import Reasons
from slidegate.replay.steps import Fields
from slidegate.replay.survey import Conversation

Hear = Callable[[Conversation, bytes], Fields]

#: No port can have it, since it has a space.
WRONG_PASSWORD: Final = "not it"


class Backend(Protocol):
    """Times are those of the exchange that was captured."""

    #: Fields that this backend cannot bring out as recorded.
    aside: frozenset[str]
    #: Whether its sequence numbers start where those of an exact recording did.
    starts_as_recorded: bool
    #: Given each frame that the exchange sends.
    hear: Hear

    def password(self, conversation: Conversation, captured: str) -> str: ...

    def expiry(self, recorded_ns: int) -> int:
        """The ExpireTime to send in place of this one."""

    def reasons(self, port: str, client_id: str) -> Reasons:
        """Why our exchange did what it last did to this order."""

    async def act(self, action: Action) -> tuple[int, bytes]:
        """Sends a control request. Returns the status and the body of its answer."""

    async def stop(self, text: str) -> bool:
        """Logs everyone out as a server that stops does, if this backend can."""

    async def settle(self) -> None:
        """Waits for the replies that the capture has so far."""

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
