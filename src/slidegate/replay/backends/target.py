"""A running server, over real sockets, at the addresses that the user gave and no others.

The order of requests across connections holds because each waits for its first answer. Away-feed messages are numbered
to get one, and a hang-up waits for the server's own. Only what has no answer of its own is waited for by time.
"""

import asyncio
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Final, cast

from slidegate.exchange.clock import SECOND_NS
from slidegate.inputs.errors import InputError
from slidegate.net.taps import Action, Address
from slidegate.replay.backends.backend import Hear
from slidegate.replay.backends.control_api import ControlApi
from slidegate.replay.backends.explanations import Reasons
from slidegate.replay.steps import Fields, id_of, with_sequence
from slidegate.replay.survey import Conversation
from slidegate.wire.boe2.dialect import Dialect
from slidegate.wire.boe3 import BOE3
from slidegate.wire.errors import WireError
from slidegate.wire.frames.framing import Framer

ANSWER_WAIT_S: Final = 10.0
#: For a recorded reply that nothing here is bound to cause. After `MAX_LONG_WAITS` in vain, the short wait is used.
REPLY_WAIT_S: Final = 1.0
MAX_LONG_WAITS: Final = 5
SHORT_WAIT_S: Final = 0.05
HEARTBEAT_S: Final = 1.0
#: Flat out must not run into the usual limit of 5,000 a second, which the captured session did not.
MOST_A_TENTH: Final = 450
#: The server is asked for its reasons for this many differences.
MAX_EXPLAINED: Final = 100
_SWEEPS: Final = ("Cancel Order", "Mass Cancel Order", "Purge Orders", "Purge Orders V2")


@dataclass
class Addresses:
    """`listeners` are by their names, and `secondaries` by port."""

    listeners: dict[str, Address] = field(default_factory=dict)
    secondaries: dict[str, Address] = field(default_factory=dict)

    def secondary_of(self, port: str) -> Address | None:
        return self.secondaries.get(port) or self.secondaries.get(port.partition(":")[0])

    def of(self, conversation: Conversation) -> Address:
        secondary = self.secondary_of(conversation.port) if conversation.secondary else None
        return secondary or self.listeners[conversation.service]


class _Socket(asyncio.Protocol):
    def __init__(self, backend: "Target", conversation: Conversation, dialect: Dialect) -> None:
        self.conversation = conversation
        self.heartbeat = dialect.encode("Client Heartbeat")
        self.ended = self.gone = self.trading = self.answered = False
        self.awaited = ""
        self.own_ack = False
        self.owed = 0
        self.spoke_s = 0.0
        self._backend = backend
        self._framer = Framer(dialect.header)

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self.transport = cast(asyncio.Transport, transport)

    def data_received(self, data: bytes) -> None:
        self._framer.feed(data)
        try:
            while not self.gone and (frame := self._framer.next_frame()) is not None:
                self._take(frame)
        except WireError as error:
            version = "BOE 3" if self.conversation.service == "boe3" else "BOE 2"
            self._backend.failure = InputError(f"the server at the target's address does not speak {version}: {error}")
        except Exception as error:
            self._backend.failure = error
        self._backend.news.set()

    def _take(self, frame: bytes) -> None:
        if self.own_ack:
            self.answered = True
            return
        fields = self._backend.hear(self.conversation, frame)
        name = fields["message"]
        self.owed -= name != "Server Heartbeat"
        self.trading |= name == "Replay Complete"
        self.ended |= "LogoutReason" in fields or fields.get("LoginResponseStatus", "A") != "A"
        named = self.trading and name != "Server Heartbeat" and (id_of(fields) == self.awaited or "Rejected" in name)
        self.answered |= named or self.conversation.feed or name == "Replay Complete"

    def connection_lost(self, error: Exception | None) -> None:
        self.ended = self.gone = True
        self._backend.news.set()

    def write(self, data: bytes) -> None:
        self.spoke_s = time.monotonic()
        self.transport.write(data)


class Target:
    hear: Hear

    def __init__(
        self,
        dialect: Dialect,
        addresses: Addresses,
        control: ControlApi | None,
        passwords: Callable[[Conversation, str], str],
        speed: float | None,
        shifts_expiry: bool,
        starts_as_recorded: bool,
    ) -> None:
        self.aside = frozenset(["ExpireTime"] if shifts_expiry else [])
        self.news = asyncio.Event()
        self.failure: Exception | None = None
        self.starts_as_recorded = starts_as_recorded
        self._dialect = dialect
        self._addresses = addresses
        self._control = control
        self._explained = 0
        self._passwords = passwords
        self._speed = speed
        self._sockets: dict[Conversation, _Socket] = {}
        self._owing: set[_Socket] = set()
        self._sent_s: deque[float] = deque(maxlen=MOST_A_TENTH)
        self._now_ns = self._waits_in_vain = 0
        self._beating: asyncio.Task[None] | None = None

    def password(self, conversation: Conversation, captured: str) -> str:
        return self._passwords(conversation, captured)

    def expiry(self, recorded_ns: int) -> int:
        """As far ahead of the server's clock as it was of the capture's."""
        if not self.aside:
            return recorded_ns
        return min(max(1, time.time_ns() + int((recorded_ns - self._now_ns) / (self._speed or 1))), 2**64 - SECOND_NS)

    def reasons(self, port: str, client_id: str) -> Reasons:
        return partial(self._ask_why, port, client_id)

    def _ask_why(self, port: str, client_id: str) -> list[str]:
        self._explained += 1
        if self._control is None or self._explained > MAX_EXPLAINED:
            return []
        return self._control.reasons(port, client_id)

    async def act(self, action: Action) -> tuple[int, bytes]:
        assert self._control is not None
        return await self._control.call(action)

    async def stop(self, text: str) -> bool:
        """The server is not ours to stop."""
        await self.finish()
        return False

    async def move_to(self, time_ns: int) -> None:
        self._now_ns = time_ns

    async def send(self, conversation: Conversation, data: bytes, fields: Fields) -> None:
        await self.settle()
        socket = self._sockets.get(conversation) or await self._connect(conversation)
        if socket.ended:
            return
        if self._speed is None and len(self._sent_s) == MOST_A_TENTH and not conversation.feed:
            await asyncio.sleep(self._sent_s[0] + 0.1 - time.monotonic())
        self._sent_s.append(time.monotonic())
        socket.own_ack = conversation.feed and not fields["sequence"]
        if socket.own_ack:
            data = with_sequence(data, 1)
        socket.answered, socket.awaited = False, id_of(fields)
        socket.write(data)
        if socket.trading and data == socket.heartbeat:
            return
        # A mass cancel that asks for no acknowledgment may have nothing to cancel.
        certain = not socket.trading or socket.awaited or fields["message"] not in _SWEEPS
        arrived = await self._until(lambda: socket.answered or socket.ended, ANSWER_WAIT_S if certain else SHORT_WAIT_S)
        if certain and not arrived:
            flag = "--away-feed" if conversation.feed else "--target"
            raise InputError(f"{flag}: the server did not answer {fields['message']} in {ANSWER_WAIT_S:g} seconds")

    async def _connect(self, conversation: Conversation) -> _Socket:
        address = self._addresses.of(conversation)
        socket = _Socket(self, conversation, BOE3 if conversation.service == "boe3" else self._dialect)
        try:
            async with asyncio.timeout(ANSWER_WAIT_S):
                await asyncio.get_running_loop().create_connection(lambda: socket, *address)
        except (OSError, UnicodeError) as error:
            raise InputError(f"cannot connect to {address[0]}:{address[1]}: {str(error) or 'timed out'}") from None
        self._sockets[conversation] = socket
        self._beating = self._beating or asyncio.create_task(self._beat())
        return socket

    async def _beat(self) -> None:
        while True:
            await asyncio.sleep(HEARTBEAT_S / 2)
            for socket in self._sockets.values():
                if socket.trading and not socket.ended and time.monotonic() - socket.spoke_s > HEARTBEAT_S:
                    socket.write(socket.heartbeat)

    async def _until(self, done: Callable[[], bool], wait_s: float) -> bool:
        with suppress(TimeoutError):
            async with asyncio.timeout(wait_s):
                while not done() and self.failure is None:
                    self.news.clear()
                    await self.news.wait()
        if self.failure is not None:
            raise self.failure
        return done()

    def expect(self, conversation: Conversation) -> None:
        if socket := self._sockets.get(conversation):
            socket.owed += 1
            self._owing.add(socket)

    async def settle(self) -> None:
        """Waits until each connection has had as many replies as the capture has so far."""
        if not self._owing:
            return
        wait_s = REPLY_WAIT_S if self._waits_in_vain < MAX_LONG_WAITS else SHORT_WAIT_S
        if not await self._until(lambda: all(each.owed <= 0 or each.ended for each in self._owing), wait_s):
            self._waits_in_vain += 1
        for socket in self._owing:
            socket.owed = min(socket.owed, 0)
        self._owing.clear()

    async def is_open(self, conversation: Conversation) -> bool:
        return conversation in self._sockets and not self._sockets[conversation].ended

    async def time_out(self, conversation: Conversation) -> bool:
        return False

    async def hang_up(self, conversation: Conversation) -> None:
        await self.settle()
        socket = self._sockets.get(conversation)
        if socket is not None:
            socket.ended = True
            if not socket.gone:
                with suppress(OSError):
                    socket.transport.write_eof()
            await self._until(lambda: socket.gone, ANSWER_WAIT_S)
            socket.transport.abort()
            del self._sockets[conversation]

    async def finish(self) -> None:
        await self.settle()
        # Nothing can announce a reply that the capture does not have.
        await self._until(lambda: not self._sockets, 2 * SHORT_WAIT_S)

    async def close(self) -> None:
        if self._beating is not None:
            self._beating.cancel()
        for socket in self._sockets.values():
            socket.gone = True
            socket.transport.abort()
        await asyncio.sleep(0)
