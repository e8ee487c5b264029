"""`serve --record`: all that the taps see, as pcapng, in the order that it took effect and at the exchange's time."""

import asyncio
import os
import stat
from collections.abc import Callable
from contextlib import suppress
from itertools import cycle
from pathlib import Path
from typing import Final

from slidegate.capture.network import ACK, FIN, SYN
from slidegate.capture.pcapng import MAX_PAYLOAD, Route, file_header, packet_block
from slidegate.core.commands import Command
from slidegate.core.events import Event
from slidegate.exchange.exchange import Exchange
from slidegate.exchange.observers import Observer
from slidegate.exchange.units import TradingClass
from slidegate.inputs.errors import InputError
from slidegate.net.addresses import DEFAULT_PORTS
from slidegate.net.taps import Action, Address, Peer, Tap, address_of
from slidegate.recording.label import TITLE, label_for
from slidegate.recording.marks import Mark, comments_for
from slidegate.recording.redacting import ids_in, redacted, without_secrets
from slidegate.recording.restored import away_frames, starts_empty
from slidegate.server import Server, Service
from slidegate.state.copying import pieces_of

FLUSH_S: Final = 0.05
BUFFER_BYTES: Final = 256 * 1024

_PITCH_SERVICES: Final = ("gap", "spin")
_PUSH: Final = 0x08
_CLIENT, _SERVER = 0, 1
# Where senders inside the server seem to be: the file of away quotes, and the control API.
_INSIDE: Final = "127.0.0.2"
# To the discard port.
_MARK_PACKET: Final = Route((_INSIDE, 9), (_INSIDE, 9)).udp(b"slidegate: see this packet's comment")


def recorder(path: Path) -> Service:
    """Start it before the services whose traffic it is to hold."""

    async def start(server: Server) -> None:
        file = _File(path, server.fail)
        tap = Recorder(server.exchange, file.add)

        def finish() -> None:
            server.gateway.taps.remove(tap)
            server.exchange.observers.remove(tap.observer)
            tap.close_all()
            listeners = [
                "nbbo",
                *(f"{port.listener}:{port.name}" for port in server.config.ports if port.listen is not None),
            ]
            # A server that never started must not leave a file in the way of the next attempt.
            file.close(keep=all(name in server.addresses for name in listeners))

        server.gateway.taps.append(tap)
        server.stack.callback(finish)
        file.write(file_header([TITLE]))
        tap.begin()
        file.flush()
        server.tasks.spawn(file.keep_flushing(), "recording")

    return start


class _File:
    def __init__(self, path: Path, fail: Callable[[InputError], None]) -> None:
        self._path = path
        self._fail = fail
        self._buffer = bytearray()
        self._size = 0
        self._broken = False
        try:
            self._new = not path.exists()
            if not self._new and not _holds_nothing(path.stat()):
                raise FileExistsError
            self._descriptor = os.open(path, os.O_WRONLY | (os.O_CREAT | os.O_EXCL if self._new else 0), 0o666)
        except FileExistsError:
            raise InputError(f"{path} is there already; record to a new file, or remove it first") from None
        except OSError as error:
            raise InputError(f"cannot record to {path}: {error.strerror}") from None

    def add(self, block: bytes) -> None:
        self._buffer += block
        if len(self._buffer) >= BUFFER_BYTES:
            self.flush()

    def write(self, data: bytes) -> None:
        try:
            done = 0
            while done < len(data):
                done += os.write(self._descriptor, data[done:])
        except OSError as error:
            self._broken = True
            # Back to the last whole block, so that what was recorded still opens cleanly.
            with suppress(OSError):
                os.ftruncate(self._descriptor, self._size)
            raise InputError(f"cannot record to {self._path}: {error.strerror}") from None
        self._size += len(data)

    async def keep_flushing(self) -> None:
        while True:
            await asyncio.sleep(FLUSH_S)
            self.flush()

    def close(self, keep: bool) -> None:
        self.flush()
        os.close(self._descriptor)
        if self._new and not keep:
            self._path.unlink(missing_ok=True)

    def flush(self) -> None:
        data = bytes(self._buffer)
        self._buffer.clear()
        if data and not self._broken:
            try:
                self.write(data)
            except InputError as error:
                self._fail(error)


def _holds_nothing(status: os.stat_result) -> bool:
    return stat.S_ISCHR(status.st_mode) or (stat.S_ISREG(status.st_mode) and not status.st_size)


class _Tcp:
    def __init__(self, client: Address, server: Address, first: int) -> None:
        self.routes = Route(client, server), Route(server, client)
        self.next = [first, first]


class _Commands(Observer):
    def __init__(self, applied_at: Callable[[int], None]) -> None:
        self._applied_at = applied_at

    def applied(self, trading_class: TradingClass, command: Command, events: list[Event], now_ns: int) -> None:
        self._applied_at(now_ns)


class Recorder(Tap):
    """Gives `write` one pcapng block at a time."""

    def __init__(self, exchange: Exchange, write: Callable[[bytes], None]) -> None:
        self._exchange = exchange
        self._write = write
        self._open: dict[Peer, _Tcp] = {}
        self._spare_ports = cycle(range(49152, 65536))
        self._opened = self._comments = self._actions = 0
        self._unanswered: dict[Action, int] = {}
        self._clock = exchange.clock
        # The time of the last packet; the last time that a replay will move to; and that of the last clock mark.
        self._stamp_ns = self._reached_ns = 0
        self._held_ns: int | None = None
        self.observer = _Commands(self._applied_at)
        exchange.observers.append(self.observer)

    def begin(self) -> None:
        """Records how the exchange stands, before any traffic."""
        restored = not starts_empty(self._exchange)
        self._mark(label_for(self._exchange.config, self._clock.now_ns, restored))
        for piece in pieces_of(self._exchange):
            self._mark({"state": piece})
        if not restored:
            # These are all that a running server lacks, so it can be replayed against without the state file.
            peer = Peer("nbbo")
            for frame in away_frames(self._exchange):
                self.received(peer, frame)
            self.closed(peer, True)

    def opened(self, peer: Peer) -> None:
        client = peer.remote if peer.remote[1] else (_INSIDE, next(self._spare_ports))
        server = peer.local if peer.local[1] else (_INSIDE, DEFAULT_PORTS.get(peer.service, 1) + peer.secondary)
        if peer.secondary:
            self._mark({"secondary": address_of(server)})
        # A first sequence number of its own tells a connection from an earlier one between the same ports.
        self._opened += 1
        tcp = self._open[peer] = _Tcp(client, server, self._opened * 0x9E3779B1)
        self._segment(tcp, _CLIENT, SYN)
        self._segment(tcp, _SERVER, SYN | ACK)
        self._segment(tcp, _CLIENT, ACK)

    def received(self, peer: Peer, data: bytes) -> None:
        self._stream(peer, _CLIENT, redacted(self._exchange, peer, data))

    def sent(self, peer: Peer, data: bytes) -> None:
        self._stream(peer, _SERVER, data)

    def closed(self, peer: Peer, by_client: bool) -> None:
        tcp = self._open.pop(peer, None)
        if tcp is not None:
            first, second = (_CLIENT, _SERVER) if by_client else (_SERVER, _CLIENT)
            self._segment(tcp, first, FIN | ACK)
            self._segment(tcp, second, FIN | ACK)
            self._segment(tcp, first, ACK)

    def published(self, source: Address, destination: Address, datagram: bytes) -> None:
        self._packet(Route(source, destination).udp(datagram))

    def acted(self, action: Action) -> None:
        self._actions = self._unanswered[action] = self._actions + 1
        self._reached_ns = self._clock.now_ns
        request = {"method": action.method, "path": action.path, "body": without_secrets(action.body)}
        self._mark({"action": self._actions, "time_ns": self._reached_ns, **request})

    def answered(self, action: Action, status: int, body: bytes) -> None:
        self._mark({"answered": self._unanswered.pop(action), "status": status, "ids": ids_in(body)})

    def _applied_at(self, now_ns: int) -> None:
        if now_ns > self._reached_ns and not self._unanswered:
            self._reached_ns = now_ns
            self._mark({"timers": now_ns})

    def close_all(self) -> None:
        for peer in list(self._open):
            self.closed(peer, False)

    def _stream(self, peer: Peer, side: int, data: bytes) -> None:
        if peer not in self._open:
            self.opened(peer)
        tcp = self._open[peer]
        for at in range(0, len(data), MAX_PAYLOAD):
            if side == _CLIENT and peer.service not in _PITCH_SERVICES:
                self._keep_time()
            self._segment(tcp, side, _PUSH | ACK, data[at : at + MAX_PAYLOAD])

    def _segment(self, tcp: _Tcp, side: int, flags: int, payload: bytes = b"") -> None:
        acknowledged = tcp.next[1 - side] if flags & ACK else 0
        packet = tcp.routes[side].tcp(tcp.next[side], acknowledged, flags, payload, opening=bool(flags & SYN))
        tcp.next[side] += len(payload) + bool(flags & (SYN | FIN))
        self._packet(packet)

    def _keep_time(self) -> None:
        """Sees to it that a replay can tell the exchange's time at the next packet."""
        now_ns = self._reached_ns = self._clock.now_ns
        held_ns = None if now_ns > self._stamp_ns + 1 else now_ns
        if held_ns != self._held_ns:
            self._held_ns = held_ns
            self._mark({"clock": held_ns}, now_ns - 1)

    def _mark(self, mark: Mark, time_ns: int = 0) -> None:
        for comment in comments_for(mark, self._comments):
            self._comments += 1
            self._stamp_ns = max(time_ns or self._clock.now_ns, self._stamp_ns + 1)
            self._write(packet_block(self._stamp_ns, _MARK_PACKET, comment))

    def _packet(self, packet: bytes) -> None:
        self._stamp_ns = max(self._clock.now_ns, self._stamp_ns + 1)
        self._write(packet_block(self._stamp_ns, packet))
