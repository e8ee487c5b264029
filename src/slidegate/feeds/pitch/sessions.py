"""TCP connections to the Gap Request Proxy and the Spin Servers: framing, logins, heartbeats and requests."""

import asyncio
import logging
from collections.abc import Sequence
from hmac import compare_digest
from itertools import islice
from typing import Any, Final, cast

from slidegate.config import PortConfig
from slidegate.config.pitch import PitchLogin
from slidegate.feeds.pitch.feed import TICKS_A_SECOND, Feed
from slidegate.feeds.pitch.gaps import DELAY_S, Gaps
from slidegate.feeds.pitch.lines import blocks
from slidegate.feeds.pitch.spins import Spins
from slidegate.feeds.pitch.unit_feed import UnitFeed
from slidegate.gateway.gateway import Gateway
from slidegate.inputs.text import printable
from slidegate.net.taps import Peer, peer_of
from slidegate.wire.errors import WireError
from slidegate.wire.pitch.framing import Framer, block, messages_in, read_header

log = logging.getLogger("slidegate")

SILENT_TICKS: Final = 10 * TICKS_A_SECOND
MAX_CONNECTIONS: Final = 4096
MAX_UNSENT_BYTES: Final = 4 * 1024 * 1024
BLOCK_BYTES: Final = 1460
# A spin goes out in pieces, so that orders are served between them.
MESSAGES_A_TURN: Final = 500


class Recovery:
    """What the connections of one feed share."""

    def __init__(self, gateway: Gateway, feed: Feed, logins: Sequence[PitchLogin]) -> None:
        self.exchange = gateway.exchange
        self.taps = gateway.taps
        self.feed = feed
        self.gaps = Gaps(feed)
        self.sessions: set[Session] = set()
        self._logins = logins
        self._timer: asyncio.TimerHandle | None = None

    def judge(self, request: dict[str, Any], listener: int) -> str:
        """The Status of the Login Response. Without logins of its own, the feed takes those of the BOE ports."""
        ports = [port.config for port in self.exchange.ports if port.config.enabled]
        known: Sequence[PitchLogin | PortConfig] = self._logins or ports
        own = [each for each in known if each.username == request["Username"]]
        named = [each for each in own if each.session_sub_id == request["SessionSubId"]]
        password = request["Password"].encode("latin-1")
        if not any(compare_digest(each.password.encode(), password) for each in named or own):
            return "N"
        if not named:
            return "S"
        return "B" if any((each.listener, each.name) == (listener, _name(request)) for each in self.sessions) else "A"

    def retransmit_soon(self) -> None:
        if self._timer is None:
            self._timer = asyncio.get_running_loop().call_later(DELAY_S, self._retransmit)

    def _retransmit(self) -> None:
        self._timer = None
        self.gaps.retransmit()

    def close(self) -> None:
        if self._timer is not None:
            self._timer.cancel()
        for session in list(self.sessions):
            session.end()


class Session(asyncio.Protocol):
    """A connection to the Spin Server of `unit`, or without one to the Gap Request Proxy."""

    def __init__(self, recovery: Recovery, unit: UnitFeed | None) -> None:
        self.listener = 0 if unit is None else unit.number
        self.name = ""
        self._recovery = recovery
        self._taps = recovery.taps
        self._dialect = recovery.feed.encoder.dialect
        self._spins = None if unit is None else Spins(unit)
        self._peer = Peer("gap" if unit is None else "spin")
        self._framer = Framer()
        self._ticks = self._heard_at = self._sent_at = 0
        self._paused = self._spinning = False

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.Transport, transport)
        self._peer = peer_of(self._peer.service, transport)
        self._recovery.sessions.add(self)
        for tap in self._taps:
            tap.opened(self._peer)
        if len(self._recovery.sessions) > MAX_CONNECTIONS:
            self.end(f"there are already {MAX_CONNECTIONS} gap and spin connections")

    def connection_lost(self, error: Exception | None) -> None:
        self._forget(by_client=True)

    def eof_received(self) -> None:
        self._forget(by_client=True)
        # Closing would wait for ever on a client that has half closed and does not read.
        self.end()

    def pause_writing(self) -> None:
        self._paused = True

    def resume_writing(self) -> None:
        self._paused = False
        self._spin_soon()

    def data_received(self, data: bytes) -> None:
        self._framer.feed(data)
        try:
            while self._is_open() and (whole := self._framer.next_block()) is not None:
                self._take(whole)
        except WireError as error:
            self.end(str(error))

    def tick(self) -> None:
        self._ticks += 1
        if self._ticks - self._heard_at > SILENT_TICKS:
            self.end(f"no {'heartbeat' if self.name else 'Login'} for {SILENT_TICKS // TICKS_A_SECOND} s")
        elif self.name and self._spins is not None:
            if self._ticks % TICKS_A_SECOND == 0:
                self._offer(self._spins)
        elif self.name and self._ticks - self._sent_at >= TICKS_A_SECOND:
            self._write(block(0, 0))

    def end(self, why: str = "") -> None:
        if why:
            log.warning("%s %s %s: disconnected: %s", self._peer.service, self._peer, self.name or "-", why)
        self._forget(by_client=False)
        if self._transport.get_write_buffer_size():
            self._transport.abort()
        else:
            self._transport.close()

    def _is_open(self) -> bool:
        return self in self._recovery.sessions

    def _forget(self, by_client: bool) -> None:
        if self._is_open():
            self._recovery.sessions.remove(self)
            for tap in self._taps:
                tap.closed(self._peer, by_client)

    def _take(self, whole: bytes) -> None:
        for tap in self._taps:
            tap.received(self._peer, whole)
        if read_header(whole)[2]:
            raise WireError("Hdr Sequence must be 0")
        for message in messages_in(whole):
            if self._is_open():
                self._act(self._dialect.decode(message))
        if self.name:
            self._heard_at = self._ticks

    def _act(self, request: dict[str, Any]) -> None:
        kind, spins = request["message"], self._spins
        if not self.name:
            if kind != "Login":
                raise WireError(f"The first message must be a Login, not {kind}")
            self._log_in(request)
        elif spins is None and kind == "Gap Request":
            gap, recovery = (request["Unit"], request["Sequence"], request["Count"]), self._recovery
            status = recovery.gaps.request(self.name, *gap, recovery.exchange.clock.source())
            self._send([recovery.feed.encoder.pack("Gap Response", *gap, status.encode())])
            recovery.retransmit_soon()
        elif spins is not None and kind == "Spin Request":
            self._send(spins.request(request["Sequence"]))
        elif spins is not None and kind == "Instrument Definition Request":
            self._send(spins.request_definitions(request["Sequence"]))
        else:
            raise WireError(f"{kind} is not a request that a {self._peer.service} session can make")
        self._spin_soon()

    def _log_in(self, request: dict[str, Any]) -> None:
        status = self._recovery.judge(request, self.listener)
        self._send([self._dialect.encode("Login Response", {"Status": status})])
        if status != "A":
            meaning = (self._dialect.codes("Status", "Login Response") or {})[status]
            self.end(f"login of {_name(request)} refused ({status}): {meaning}")
            return
        self.name = _name(request)
        self._ticks = self._sent_at = 0
        if self._spins is not None:
            self._offer(self._spins)

    def _offer(self, spins: Spins) -> None:
        # An image holds what has been committed, so a batch under way is finished first.
        self._recovery.exchange.flush()
        self._send(spins.offer())
        self._spin_soon()

    def _spin_soon(self) -> None:
        if self._spins is not None and self._spins.running is not None and not self._spinning and not self._paused:
            self._spinning = True
            asyncio.get_running_loop().call_soon(self._spin, self._spins)

    def _spin(self, spins: Spins) -> None:
        self._spinning = False
        if self._is_open() and spins.running is not None:
            messages = list(islice(spins.running, MESSAGES_A_TURN))
            if self._dialect.by_type[messages[-1][1]].name.endswith("Finished"):
                spins.running = None
            self._send(messages)
            self._spin_soon()

    def _send(self, messages: list[bytes]) -> None:
        if messages:
            self._write(b"".join(blocks(0, 0, messages, BLOCK_BYTES)))

    def _write(self, data: bytes) -> None:
        if not self._is_open() or self._transport.is_closing():
            return
        self._sent_at = self._ticks
        self._transport.write(data)
        for tap in self._taps:
            tap.sent(self._peer, data)
        if self._transport.get_write_buffer_size() > MAX_UNSENT_BYTES:
            self.end(f"more than {MAX_UNSENT_BYTES >> 20} MiB is waiting to be read")


def _name(login: dict[str, Any]) -> str:
    return printable(f"{login['Username']}:{login['SessionSubId']}")
