"""Builds the displayed books from the feed. It starts from a spin, and mends gaps by request or by another spin."""

import asyncio
import socket
import sys
from collections.abc import Callable, Coroutine, Mapping
from contextlib import AbstractAsyncContextManager, AsyncExitStack, suppress
from ipaddress import IPv4Address
from typing import Any, Final, Self

from slidegate.client import real_time
from slidegate.client.channel import split_address, within
from slidegate.client.errors import ClientError, Disconnected
from slidegate.client.pitch.books import DisplayedBook
from slidegate.client.pitch.follower import Follower
from slidegate.client.pitch.session import Session, logged_in, login_message
from slidegate.client.session import TIMEOUT_S
from slidegate.net.addresses import COMPLEX
from slidegate.wire.errors import WireError
from slidegate.wire.pitch.framing import messages_in, read_header
from slidegate.wire.pitch.layouts import OPTIONS

BUFFER_BYTES: Final = 4 * 1024 * 1024
# Long enough for a datagram that is only out of order, or on the other feed, to arrive.
PATIENCE_S: Final = 0.002
RETRANSMISSION_S: Final = 0.1
MOST_REQUESTS: Final = 50


class PortTaken(ClientError):
    """The feed's address cannot be listened on."""


class _Datagrams(asyncio.DatagramProtocol):
    def __init__(self, receive: Callable[[bytes], None]) -> None:
        self._receive = receive

    def datagram_received(self, data: bytes, source: object) -> None:
        self._receive(data)


def of_feed(addresses: Mapping[str, str], complex_feed: bool) -> dict[str, str]:
    """Those of one feed, under the simple feed's names."""
    own = {name: each for name, each in addresses.items() if name.startswith(COMPLEX) == complex_feed}
    return {name.removeprefix(COMPLEX): each for name, each in own.items()}


def spin_servers(addresses: Mapping[str, str]) -> dict[int, str]:
    return {int(name[5:]): each for name, each in addresses.items() if name[:5] == "spin:" and name[5:].isdecimal()}


class PitchClient:
    """`addresses` is the content of a ready file. It follows each unit that has a "spin:UNIT" there.

    With `complex_feed` it reads Complex PITCH instead. It joins multicast groups on the local address `interface`.
    """

    def __init__(
        self,
        addresses: Mapping[str, str],
        *,
        session_sub_id: str,
        username: str,
        password: str,
        complex_feed: bool = False,
        interface: str = "127.0.0.1",
        timeout_s: float = TIMEOUT_S,
    ) -> None:
        addresses = of_feed(addresses, complex_feed)
        self._complex_feed = complex_feed
        self._spins = spin_servers(addresses)
        if not self._spins or "gap" not in addresses or "pitch" not in addresses:
            table = "[pitch.complex]" if complex_feed else "[pitch]"
            raise ValueError(f"the addresses lack the feed, its gap proxy or a spin server; is there a {table}?")
        self._gap = addresses["gap"]
        self._feeds = {
            split_address(addresses.get(f"{line}:{unit}") or addresses[line])
            for unit in self._spins
            for line in ("pitch", "pitch-b", "pitch-gap")
            if line in addresses or f"{line}:{unit}" in addresses
        }
        self._login = login_message(session_sub_id, username, password)
        self._interface = IPv4Address(interface)
        self._timeout_s = timeout_s
        self._followers: dict[int, Follower] = {}
        self._turns = {unit: asyncio.Lock() for unit in self._spins}
        self._refused: set[int] = set()
        self._stack: AsyncExitStack | None = None
        self._failure: Exception | None = None
        self._news = asyncio.Event()
        self._seen = 0

    async def __aenter__(self) -> Self:
        self._followers, self._failure = {unit: Follower(self._complex_feed) for unit in self._spins}, None
        async with AsyncExitStack() as stack:
            gaps = await stack.enter_async_context(logged_in("gap proxy", self._gap, self._login, self._timeout_s))
            for address in self._feeds:
                transport, _ = await asyncio.get_running_loop().create_datagram_endpoint(
                    lambda: _Datagrams(self._receive), sock=_listener(address, self._interface)
                )
                stack.push_async_callback(_close, transport)
            self._run(stack, self._read_responses(gaps))
            for unit in self._spins:
                await self._spin(unit)
                self._run(stack, self._recover(unit, gaps))
            self._stack = stack.pop_all()
        self._seen = self._progress()
        return self

    async def __aexit__(self, *_: object) -> None:
        stack, self._stack = self._stack, None
        self._wake()
        if stack is not None:
            await stack.aclose()

    def symbols(self) -> list[str]:
        return sorted(symbol for follower in self._followers.values() for symbol in follower.books.states)

    def book(self, symbol: str) -> DisplayedBook:
        """As far as the feed has been read. `symbol` may be an OSI symbol."""
        for follower in self._followers.values():
            if found := follower.books.find(symbol):
                return follower.books.book(found)
        raise ValueError(f"the feed has no symbol {symbol!r}")

    async def catch_up(self) -> None:
        """Returns once the books hold everything that the exchange had done when it was called."""
        self._check()
        goals = {}
        for unit, follower in self._followers.items():
            async with self._turns[unit], self._spin_server(unit) as session:
                goals[follower] = follower.hear((await session.expect("Spin Image Available"))["Sequence"])
        self._wake()
        async with within(self._timeout_s, lambda: "the feed to catch up"):
            await self._until(lambda: all(follower.applied >= goal for follower, goal in goals.items()))

    async def changed(self) -> None:
        """Waits, without limit, until a message has been applied since it last returned."""
        await self._until(lambda: self._progress() != self._seen)
        self._seen = self._progress()

    def _progress(self) -> int:
        return sum(follower.applied for follower in self._followers.values())

    def _check(self) -> None:
        if self._failure is not None:
            raise self._failure
        if self._stack is None:
            raise ClientError("the client is not connected; use it in `async with`")

    async def _until(self, done: Callable[[], bool], checked: bool = True) -> None:
        while not done():
            if checked:
                self._check()
            await self._news.wait()

    def _wake(self) -> None:
        self._news.set()
        self._news.clear()

    def _fail(self, error: Exception) -> None:
        if isinstance(error, WireError):
            error = Disconnected(None, f"the feed makes no sense ({error}); do two exchanges publish to one address?")
        self._failure = self._failure or error
        self._wake()

    def _run(self, stack: AsyncExitStack, work: Coroutine[Any, Any, None]) -> None:
        def ended(task: asyncio.Task[None]) -> None:
            if not task.cancelled() and isinstance(error := task.exception(), Exception):
                self._fail(error)

        task = asyncio.create_task(work)
        task.add_done_callback(ended)
        stack.push_async_callback(asyncio.wait, [task])
        stack.callback(task.cancel)

    def _receive(self, datagram: bytes) -> None:
        try:
            follower = self._followers.get(read_header(datagram)[1])
            for _ in messages_in(datagram):
                pass
        except WireError:
            # Anyone can send to a UDP port; and if this was ours, the gap will show.
            return
        if follower is not None and self._failure is None:
            try:
                follower.receive(datagram)
            except WireError as error:
                self._fail(error)
            self._wake()

    def _spin_server(self, unit: int) -> AbstractAsyncContextManager[Session]:
        return logged_in("spin server", self._spins[unit], self._login, self._timeout_s)

    async def _spin(self, unit: int) -> None:
        async with self._turns[unit], self._spin_server(unit) as session:
            offered = await session.expect("Spin Image Available")
            self._followers[unit].load(*await session.spin(offered["Sequence"]))
        self._wake()

    async def _read_responses(self, gaps: Session) -> None:
        while True:
            response = await gaps.expect("Gap Response", patient=True)
            if response["Status"] != "A":
                self._refused.add(response["Unit"])
                self._wake()

    async def _recover(self, unit: int, gaps: Session) -> None:
        follower = self._followers[unit]
        while True:
            await self._until(lambda: follower.applied < follower.heard, checked=False)
            await real_time.sleep(PATIENCE_S)
            if not await self._request(unit, follower, gaps):
                await self._spin(unit)

    async def _request(self, unit: int, follower: Follower, gaps: Session) -> bool:
        """Asks for what is missing. False if that is too much, is refused, or brings nothing."""
        before, goal, missing = follower.applied, follower.heard, follower.missing(MOST_REQUESTS)
        if not missing:
            return missing is not None
        self._refused.discard(unit)
        gaps.send(*(OPTIONS.messages["Gap Request"].pack(unit, sequence, count) for sequence, count in missing))
        with suppress(TimeoutError):
            async with real_time.timeout(RETRANSMISSION_S):
                await self._until(lambda: follower.applied >= goal or unit in self._refused, checked=False)
        return follower.applied > before and unit not in self._refused


def _listener(address: tuple[str, int], interface: IPv4Address) -> socket.socket:
    host, port = address
    group = IPv4Address(host)
    listener = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    try:
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, BUFFER_BYTES)
        if group.is_multicast:
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            listener.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, group.packed + interface.packed)
        # Windows cannot bind to a group.
        listener.bind(("" if group.is_multicast and sys.platform == "win32" else host, port))
    except OSError as error:
        listener.close()
        raise PortTaken(f"cannot listen for the feed on {host}:{port}: {error.strerror}") from None
    return listener


async def _close(transport: asyncio.BaseTransport) -> None:
    transport.close()
    # The socket closes on the loop's next turn, and only then is its port free.
    await asyncio.sleep(0)
