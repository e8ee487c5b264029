"""The one adapter between asyncio and a BOE session."""

import asyncio
import select
from collections.abc import Callable, Iterable
from time import monotonic_ns
from typing import Final, NamedTuple, cast

from slidegate.exchange.clock import SECOND_NS
from slidegate.gateway.gateway import Gateway
from slidegate.gateway.session import REPLAY_CHUNK_BYTES, Session, State
from slidegate.net.polling import Poller
from slidegate.net.taps import peer_of

LINGER_NS: Final = 5 * SECOND_NS
# A client that sends this little at a time is likely to be waiting for each answer.
LONE_REQUEST_BYTES: Final = 1024
HELD_LOGIN_RETRY_S: Final = 0.001


class Listener(NamedTuple):
    """`service` is boe or boe3. `only` names the port whose own listener it is."""

    service: str
    only: str = ""
    secondary: bool = False


class Connection(asyncio.Protocol):
    """The session's `Link`. Any exception is our fault, not the client's, and goes to `fail`."""

    def __init__(
        self,
        gateway: Gateway,
        listener: Listener,
        everyone: dict["Connection", None],
        fail: Callable[[Exception], None],
        poller: Poller,
    ) -> None:
        self._gateway = gateway
        self._exchange = gateway.exchange
        self._listener = listener
        self._everyone = everyone
        self._fail = fail
        self._poller = poller
        self._heard = False
        self._called = False
        self._timer: asyncio.TimerHandle | None = None
        self._lingering_since_ns = 0
        self._unsent_then = 0
        self.gone = asyncio.Event()

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.Transport, transport)
        # So that `resume_writing` is called whenever a replay has stopped for lack of room.
        self._transport.set_write_buffer_limits(REPLAY_CHUNK_BYTES // 2)
        peer = peer_of(self._listener.service, transport)
        peer.secondary = self._listener.secondary
        self.session = Session(self._gateway, self, peer, monotonic_ns(), self._listener.only)
        self._descriptor: int = transport.get_extra_info("socket").fileno()
        self._everyone[self] = None

    def data_received(self, data: bytes) -> None:
        if not self._heard:
            self._heard = True
            # A client that reconnects at once can overtake its own close, and would find its port still in use.
            if leaving := _hung_up(self._everyone):
                self.set_reading(False)
                self._receive_after(leaving, data)
                return
        try:
            self.session.receive(data, monotonic_ns())
        except Exception as error:
            self._fail(error)
        if len(data) <= LONE_REQUEST_BYTES:
            self._poller.stay_awake()

    def eof_received(self) -> None:
        self._drop("the client closed the connection")

    def connection_lost(self, error: Exception | None) -> None:
        self._everyone.pop(self, None)
        self._cancel_timer()
        self._drop("the connection was lost")
        self.gone.set()

    def resume_writing(self) -> None:
        self.call_again()

    def tick(self, now_ns: int) -> None:
        self.session.tick(now_ns)
        if self._lingering_since_ns:
            if self.unsent() != self._unsent_then:
                self._lingering_since_ns, self._unsent_then = now_ns, self.unsent()
            elif now_ns - self._lingering_since_ns > LINGER_NS:
                self.abort()

    def write(self, data: bytes) -> None:
        if not self._transport.is_closing():
            self._transport.write(data)

    def unsent(self) -> int:
        return self._transport.get_write_buffer_size()

    def set_reading(self, reading: bool) -> None:
        if not self._transport.is_closing():
            (self._transport.resume_reading if reading else self._transport.pause_reading)()

    def call_again(self) -> None:
        if not self._called:
            self._called = True
            asyncio.get_running_loop().call_soon(self._proceed)

    def call_later(self, delay_ns: int) -> None:
        self._cancel_timer()
        if not self._transport.is_closing():
            # uvloop rounds to milliseconds, and would spin on less.
            self._timer = asyncio.get_running_loop().call_later(max(delay_ns / SECOND_NS, 0.001), self.call_again)

    def close(self) -> None:
        # Closing a socket with unread input resets it, and the client could lose its Logout. So end only our half, and
        # discard input until the client closes or stops taking what is left.
        self._lingering_since_ns = monotonic_ns()
        if not self._transport.is_closing():
            self._transport.resume_reading()
            try:
                self._transport.write_eof()
            except OSError:
                self.abort()

    def abort(self) -> None:
        self._transport.abort()

    def _receive_after(self, leaving: list[Session], data: bytes) -> None:
        if self.session.state is State.ENDED:
            return
        if any(session.state is not State.ENDED for session in leaving):
            asyncio.get_running_loop().call_later(HELD_LOGIN_RETRY_S, self._receive_after, leaving, data)
        else:
            self.set_reading(True)
            self.data_received(data)

    def _cancel_timer(self) -> None:
        if self._timer is not None:
            self._timer.cancel()

    def _proceed(self) -> None:
        self._called = False
        try:
            self.session.proceed(monotonic_ns())
        except Exception as error:
            self._fail(error)

    def _drop(self, why: str) -> None:
        try:
            self._exchange.begin()
            self.session.drop(why, by_client=True)
            self._exchange.flush()
        except Exception as error:
            self._fail(error)


def _hung_up(connections: Iterable[Connection]) -> list[Session]:
    """The sessions that still hold a port although their clients have closed."""
    if not hasattr(select, "poll"):
        return []
    # Linux tells of a client's close even while bytes before it are unread.
    hung_up = getattr(select, "POLLRDHUP", select.POLLHUP)
    holding = {
        each._descriptor: each.session
        for each in connections
        if each.session.handler is not None and each.session.state is not State.ENDED
    }
    poll = select.poll()
    for descriptor in holding:
        poll.register(descriptor, hung_up)
    return [holding[descriptor] for descriptor, _ in poll.poll(0)]
