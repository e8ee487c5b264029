"""A logged-in connection to the Gap Request Proxy or a Spin Server."""

import asyncio
from collections import deque
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from typing import Any, Final

from slidegate.client import real_time
from slidegate.client.channel import READ_BYTES, split_address, within
from slidegate.client.errors import ClientError, Disconnected, LoginRefused
from slidegate.wire.errors import WireError
from slidegate.wire.pitch.framing import Framer, block, messages_in
from slidegate.wire.pitch.layouts import OPTIONS

HEARTBEAT_S: Final = 1.0


def login_message(session_sub_id: str, username: str, password: str) -> bytes:
    try:
        return OPTIONS.encode("Login", {"SessionSubId": session_sub_id, "Username": username, "Password": password})
    except WireError as error:
        raise ValueError(str(error)) from None


class Session:
    def __init__(self, name: str, reader: asyncio.StreamReader, writer: asyncio.StreamWriter, timeout_s: float) -> None:
        self._name = name
        self._reader = reader
        self._writer = writer
        self._timeout_s = timeout_s
        self._framer = Framer()
        self._messages: deque[bytes] = deque()

    def send(self, *messages: bytes) -> None:
        if not self._writer.is_closing():
            self._writer.write(block(0, 0, messages))

    async def expect(self, name: str, passed: list[bytes] | None = None, patient: bool = False) -> dict[str, Any]:
        """The next message of this name. Those before it go into `passed`."""
        wanted = OPTIONS.messages[name]
        try:
            while True:
                while not self._messages:
                    if patient:
                        await self._read()
                    else:
                        async with within(self._timeout_s, lambda: f"a {name} from {self._name}"):
                            await self._read()
                message = self._messages.popleft()
                if message[1] == wanted.type:
                    return wanted.decode(message)
                if passed is not None:
                    passed.append(message)
        except WireError as error:
            raise Disconnected(None, f"{self._name} sent what is not PITCH: {error}") from None

    async def spin(self, sequence: int) -> tuple[int, list[bytes]]:
        """The sequence number of an image, and its messages after the unit's symbol mappings."""
        messages: list[bytes] = []
        for kind, asked in (("Instrument Definition", 0), ("Spin", sequence)):
            self.send(OPTIONS.encode(f"{kind} Request", {"Sequence": asked}))
            response = await self.expect(f"{kind} Response")
            if response["Status"] != "A":
                raise ClientError(f"{self._name} refused a {kind} Request ({response['Status']})")
            await self.expect(f"{kind} Finished", messages)
        return response["Sequence"], messages

    async def keep_alive(self) -> None:
        while True:
            await real_time.sleep(HEARTBEAT_S)
            self.send()

    async def _read(self) -> None:
        while not self._messages:
            try:
                data = await self._reader.read(READ_BYTES)
            except OSError as error:
                raise Disconnected(None, f"the connection to {self._name} was lost: {error}") from None
            if not data:
                raise Disconnected(None, f"{self._name} closed the connection")
            self._framer.feed(data)
            while (whole := self._framer.next_block()) is not None:
                self._messages.extend(messages_in(whole))


@asynccontextmanager
async def logged_in(service: str, address: str, login: bytes, timeout_s: float) -> AsyncIterator[Session]:
    name = f"the {service} at {address}"
    async with within(timeout_s, lambda: f"a connection to {name}"):
        try:
            reader, writer = await asyncio.open_connection(*split_address(address))
        except OSError as error:
            raise Disconnected(None, f"cannot connect to {name}: {error}") from None
    session = Session(name, reader, writer, timeout_s)
    heartbeats = asyncio.create_task(session.keep_alive())
    try:
        session.send(login)
        status = (await session.expect("Login Response"))["Status"]
        if status != "A":
            raise LoginRefused(status, (OPTIONS.codes("Status", "Login Response") or {}).get(status, "refused"))
        yield session
    finally:
        heartbeats.cancel()
        writer.transport.abort()
        with suppress(OSError):
            await writer.wait_closed()
