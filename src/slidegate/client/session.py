"""The client's side of a BOE session: login, replay, sequence numbers, heartbeats, reading and logout."""

import asyncio
from collections.abc import Iterable, Mapping
from contextlib import suppress
from itertools import count
from secrets import token_hex
from time import time_ns
from typing import Any, Final, Literal, Self

from slidegate.client import login, real_time
from slidegate.client.channel import Channel, split_address, within
from slidegate.client.errors import ClientError, Disconnected, LoginRefused
from slidegate.client.inbox import Inbox
from slidegate.client.replies import Reply, describe, encode, matches

HEARTBEAT_S: Final = 1.0
TIMEOUT_S: Final = 5.0
MAX_UNREAD: Final = 200_000


class Session:
    """`async with` logs in, and logs out at the end. An object serves one connection."""

    def __init__(
        self,
        address: str,
        *,
        venue: str,
        session_sub_id: str,
        username: str,
        password: str,
        protocol: Literal["boe2", "boe3"] = "boe2",
        returns: Mapping[str, Iterable[str]] | None = None,
        last_seen: Mapping[int, int] | None = None,
        replay: Literal["R", "S", "F", "D"] | None = None,
        timeout_s: float = TIMEOUT_S,
        max_unread: int = MAX_UNREAD,
    ) -> None:
        split_address(address)
        if max_unread < 1:
            raise ValueError("max_unread must be at least 1")
        self._dialect, exchange = login.dialect_of(venue, protocol)
        self._version_3 = protocol == "boe3"
        self._replay = ("S" if last_seen is None else "R") if replay is None else replay
        self._login_request = login.login_request(
            self._dialect,
            exchange,
            session_sub_id=session_sub_id,
            username=username,
            password=password,
            returns=returns or {},
            last_seen=last_seen or {},
            replay=self._replay,
        )
        #: What came between the Login Response and Replay Complete.
        self.replayed: list[Reply] = []
        #: The highest sequence number received on each matching unit.
        self.last_seen: dict[int, int] = dict(last_seen or {})
        self._address = address
        self._timeout_s = timeout_s
        self._inbox = Inbox(max_unread)
        self._channel: Channel | None = None
        self._tasks: list[asyncio.Task[None]] = []
        self._sequence = 0
        self._spoke_s = 0.0
        self._probes: set[str] = set()
        # Orders outlive connections, so a counter alone would repeat the id of an open one.
        self._id_prefix = token_hex(3)
        self._ids = count(1)

    async def __aenter__(self) -> Self:
        if self._channel is not None:
            raise ClientError("a client connects only once; make a new one")
        self._channel = channel = await Channel.open(self._dialect, self._address, self._timeout_s)
        try:
            self._write(self._login_request)
            await self._read_login_response(channel)
            self._tasks.append(asyncio.create_task(self._beat()))
            await self._read_replay(channel)
        except BaseException:
            await self.disconnect()
            raise
        self._tasks.append(asyncio.create_task(self._read(channel)))
        return self

    async def __aexit__(self, *_: object) -> None:
        try:
            with suppress(ClientError):
                await self.logout()
        finally:
            await self.disconnect()

    async def send(self, name: str, *, sequence: int | None = None, **fields: Any) -> None:
        """Any message, with only the fields given. It gets the next sequence number unless `sequence` says another."""
        message = self._dialect.messages.get(name)
        following = self._sequence + 1 if message is not None and message.sequenced else 0
        sequence = following if sequence is None else sequence
        channel = self._write(encode(self._dialect, name, sequence, fields))
        # In version 3, sequence 0 uses up the next number.
        self._sequence = max(self._sequence, sequence or (following if self._version_3 else 0))
        await channel.drain(self._timeout_s)

    async def receive(self, *names: str, timeout_s: float | None = None, **fields: Any) -> Reply:
        """The oldest unread reply that has one of the names, if any are given, and these fields. Others stay unread."""
        for name in names:
            if name not in self._dialect.messages or self._dialect.messages[name].inbound:
                raise ValueError(f"no {'BOE 3' if self._version_3 else self._dialect.market} reply is named {name!r}")
        self._connected()

        def awaited() -> str:
            return describe(" or ".join(names) or "a reply", fields)

        timeout_s = self._timeout_s if timeout_s is None else timeout_s
        async with within(timeout_s, lambda: f"{awaited()}; {self._inbox.summary()}"):
            return await self._inbox.take(lambda reply: matches(reply, names, fields), awaited)

    async def receive_all(self) -> list[Reply]:
        """Every unread reply, up to all that the exchange had written once it had handled this client's requests.

        It cancels an order that does not exist, and reads up to the reject.
        """
        if self._replay == "D":
            raise ClientError("a deep replay takes no request, so receive_all would end it; read `replayed`")
        probe = f"sync-{self._new_id()}"
        replies: list[Reply] = []
        self._probes.add(probe)
        try:
            await self.send("Cancel Order", sequence=0, OrigClOrdID=probe, **self._send_time("Cancel Order"))
            while (reply := await self._next_before(probe)).fields.get("ClOrdID") != probe:
                replies.append(reply)
        except BaseException:
            self._inbox.give_back(replies)
            raise
        finally:
            self._probes.discard(probe)
        return replies

    async def logout(self) -> None:
        """Asks to be logged out and waits for the Logout. Replies that came before it can still be received."""
        await self.send("Logout Request")
        try:
            async with within(self._timeout_s, lambda: "a Logout"):
                await self._inbox.take(lambda _: False, lambda: "a Logout")
        except Disconnected as ended:
            if ended.reason != "U":
                raise
        finally:
            await self.disconnect()

    async def disconnect(self) -> None:
        """Drops the connection without logging out."""
        self._inbox.end(Disconnected(None, "the client has disconnected"))
        for task in self._tasks:
            task.cancel()
        if self._channel is not None:
            await self._channel.close()
        await asyncio.gather(*self._tasks, return_exceptions=True)

    def _new_id(self) -> str:
        return f"{self._id_prefix}-{next(self._ids)}"

    def _send_time(self, name: str) -> dict[str, int]:
        timed = name != "Cancel Order" if self._version_3 else self._dialect.market == "options"
        return {"SendTime": time_ns()} if timed else {}

    def _connected(self) -> Channel:
        if self._channel is None:
            raise ClientError("the client is not connected; use it in `async with`")
        return self._channel

    def _write(self, frame: bytes) -> Channel:
        channel = self._connected()
        self._inbox.check_open()
        channel.write(frame)
        self._spoke_s = real_time.monotonic()
        return channel

    async def _next_before(self, probe: str) -> Reply:
        async with within(self._timeout_s, lambda: f"the Cancel Rejected of {probe}, which ends receive_all"):
            return await self._inbox.take(
                lambda reply: (name := reply.fields.get("ClOrdID")) == probe or name not in self._probes, str
            )

    async def _read_login_response(self, channel: Channel) -> None:
        async with within(self._timeout_s, lambda: "a Login Response"):
            response = await channel.read()
        if response.name != "Login Response":
            raise Disconnected(None, f"the exchange answered the login with {response.name}")
        if response["LoginResponseStatus"] != "A":
            raise LoginRefused(response["LoginResponseStatus"], response["LoginResponseText"])
        self._sequence = response["ClientSequence" if self._version_3 else "LastReceivedSequenceNumber"]
        for each in response["Units"]:
            if self._replay == "S":
                self.last_seen.setdefault(each["UnitNumber"], each["UnitSequence"])
            elif self._version_3:
                # The next login may say F, which must list even the units that have sent nothing.
                self.last_seen.setdefault(each["UnitNumber"], 0)

    async def _read_replay(self, channel: Channel) -> None:
        while True:
            async with within(self._timeout_s, lambda: "Replay Complete"):
                reply = await self._next(channel)
            if reply.name == "Replay Complete":
                return
            if len(self.replayed) >= self._inbox.size:
                raise ClientError(f"the replay is longer than max_unread, which is {self._inbox.size:,}")
            self.replayed.append(reply)

    async def _next(self, channel: Channel) -> Reply:
        while (reply := await channel.read()).name == "Server Heartbeat":
            pass
        if reply.name in ("Logout", "Logout Response"):
            raise Disconnected(reply["LogoutReason"], reply["LogoutReasonText"])
        if reply.sequence:
            self.last_seen[reply.unit] = reply.sequence
        return reply

    async def _read(self, channel: Channel) -> None:
        try:
            while True:
                await self._inbox.room()
                reply = await self._next(channel)
                # The answer to a `receive_all` that was given up is nobody's.
                name = reply.fields.get("ClOrdID", "")
                if name in self._probes or not name.startswith(f"sync-{self._id_prefix}"):
                    self._inbox.put(reply)
        except Disconnected as ended:
            self._inbox.end(ended)
            await channel.close()

    async def _beat(self) -> None:
        while self._inbox.ended is None:
            quiet_s = real_time.monotonic() - self._spoke_s
            if quiet_s >= HEARTBEAT_S:
                self._write(self._dialect.encode("Client Heartbeat"))
            else:
                await real_time.sleep(HEARTBEAT_S - quiet_s)
