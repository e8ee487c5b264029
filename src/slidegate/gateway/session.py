"""One BOE connection as a state machine. Bytes and monotonic time come in; a `Link` carries everything out.

    CONNECTED --login--> REPLAYING --Replay Complete--> TRADING
        |                    |                             |
        +-- refused, silent--+-- logout, violation, drop --+--> ENDED

A deep replay, at a unitized port's inactive address, never trades: after Replay Complete it only waits to be ended.
Replies pass through the port's outbox, so even the last words of a session follow the exchange's next flush.
"""

import logging
from enum import Enum
from typing import Final

from librt.strings import read_u32_le

from slidegate.exchange.clock import SECOND_NS
from slidegate.exchange.outbox import Outbox
from slidegate.exchange.rejects import Reject
from slidegate.exchange.turns import Sender
from slidegate.gateway.faults import Fault, Faults, Kind, SlowLink
from slidegate.gateway.fields import Violation
from slidegate.gateway.gateway import Gateway, handler_of
from slidegate.gateway.handler import OrderHandler, Request
from slidegate.gateway.link import Link
from slidegate.gateway.login import authorize, replay_from
from slidegate.inputs.text import printable
from slidegate.net.taps import Peer
from slidegate.wire.errors import WireError
from slidegate.wire.frames.framing import BOE2_HEADER, BOE3_HEADER, Framer

log = logging.getLogger("slidegate")

HEARTBEAT_NS: Final = SECOND_NS
SILENCE_NS: Final = 5 * SECOND_NS
DEEP_REPLAY_IDLE_NS: Final = 30 * SECOND_NS
LOGIN_WAIT_NS: Final = 5 * SECOND_NS
MAX_SEQUENCE: Final = 2**32 - 1
MAX_UNANSWERED: Final = 1024
REPLAY_CHUNK_BYTES: Final = 64 * 1024
TEXT_SIZE: Final = 60
FULL_PACE: Final[tuple[int, bool]] = (0, False)


class State(Enum):
    CONNECTED = "connected"
    REPLAYING = "replaying"
    TRADING = "trading"
    ENDED = "ended"


class Session(Sender):
    def __init__(self, gateway: Gateway, link: Link, peer: Peer, now_ns: int, only: str = "") -> None:
        """`only` names the port whose own listener the client connected to."""
        super().__init__(Outbox(gateway.exchange.outboxes, self._flushed))
        self.state = State.CONNECTED
        self.handler: OrderHandler | None = None
        self.peer = peer
        self.deep = False
        self._exchange = gateway.exchange
        self._turns = gateway.turns
        self._taps = gateway.taps
        self._protocol = gateway.protocols[peer.service]
        self._link = link
        self._only = only
        self._framer = Framer(self._protocol.header)
        self._max_unsent = gateway.exchange.config.limits.unsent_bytes
        self._now_ns = self._opened_ns = self._heard_ns = self._spoke_ns = now_ns
        self._unanswered = 0
        # Whether input has been received and not yet read, and whether the link is paused for that.
        self._behind = False
        self._paused = False
        # A message that waits, unread, for its port's rate window to end.
        self._held: bytes | None = None
        self._leaving = False
        self._closed = False
        # While replaying, the last sequence number sent on each unit.
        self._replayed: dict[int, int] = {}
        self._client_closed = False
        # Takes the link's place once a fault has slowed it. The pace is a delay, and whether to write byte by byte.
        self._slow: SlowLink | None = None
        self._pace = FULL_PACE
        for tap in self._taps:
            tap.opened(peer)

    def receive(self, data: bytes | bytearray, now_ns: int, at_once: bool = False) -> None:
        self._now_ns = self._heard_ns = now_ns
        if self.state is not State.ENDED:
            self._framer.feed(data)
            self._behind = True
            if at_once:
                self._turns.serve_at_once(self)
            else:
                self._turns.ask(self)
            self._pace_reading()

    def proceed(self, now_ns: int) -> None:
        """Goes on with what was put off: input that waited its turn, replay, and output that a fault held back."""
        self._now_ns = now_ns
        if self._slow is not None:
            self._slow.pump(now_ns)
        if self._behind:
            self._turns.ask(self)
        if self.state is State.REPLAYING and not self._behind and self._link.unsent() < REPLAY_CHUNK_BYTES:
            self._replay()
            self._exchange.flush()

    def tick(self, now_ns: int) -> None:
        """Keeps the timers. The caller flushes."""
        self._now_ns = now_ns
        if self._behind:
            self._heard_ns = now_ns
            if self._held is not None:
                self._link.call_again()
        if self.state is State.CONNECTED:
            if now_ns - self._opened_ns >= LOGIN_WAIT_NS and not self._behind:
                self.drop("no Login Request within 5 seconds")
        elif self.state is not State.ENDED:
            if now_ns - self._heard_ns >= SILENCE_NS:
                self.logout("!", "No data or heartbeat for 5 seconds")
            elif self.deep and self.state is State.TRADING and now_ns - self._opened_ns >= DEEP_REPLAY_IDLE_NS:
                self.logout("A", "The deep replay has been idle for 30 seconds")
            elif now_ns - self._spoke_ns >= HEARTBEAT_NS and _in_force(self.handler, Kind.WITHHOLD_HEARTBEATS) is None:
                self.outbox.put(self._protocol.dialect.encode("Server Heartbeat"))

    def logout(self, reason: str, text: str, market_closed: bool = False) -> None:
        """Ends the session with a Logout, after the replies to all that it has sent. The caller flushes.

        Once the market has closed, a disconnect cancels nothing.
        """
        handler = self.handler
        if handler is None or self.state is State.ENDED:
            self._end()
            return
        self._exchange.drain()
        sent = {unit: sequence for unit, sequence in (self._replayed or handler.sequences()).items() if sequence}
        self.outbox.put(self._protocol.logout(reason, text[:TEXT_SIZE], handler.last_received, sent))
        if reason == "!":
            log.warning("%s: logged out for a protocol violation: %s", self.peer.port, text)
        else:
            log.info("%s: logged out (%s): %s", self.peer.port, reason, text)
        self._end(market_closed)

    def drop(self, why: str, by_client: bool = False) -> None:
        """Ends the session without a Logout. The caller flushes."""
        if self.state is not State.ENDED:
            self._client_closed = by_client
            log.info("%s: disconnected: %s", self.peer.port or self.peer, why)
            self._end()

    def strike(self, fault: Fault) -> None:
        """Carries out a fault that ends the session. The caller flushes."""
        if fault.kind is Kind.LOGOUT:
            self.logout("A", fault.text)
            return
        if self._slow is not None and self._pace != FULL_PACE:
            self._slow.cut()
        self.drop("a staged fault")
        if fault.kind is Kind.FAILOVER and self.handler is not None:
            self.handler.fail_over()

    def follow_faults(self) -> None:
        """Writes at the pace that the port's faults now call for."""
        pace = _pace_of(self.handler)
        if pace != self._pace:
            # What was answered before the change goes at the pace before it.
            self._exchange.flush()
            self._pace = pace
            if self._slow is None:
                self._link = self._slow = SlowLink(self._link)
            self._slow.set_pace(pace[0], pace[1])
            self._link.call_again()

    def _end(self, market_closed: bool = False) -> None:
        if self.state is not State.ENDED:
            self.state = State.ENDED
            self._behind = False
            self._pace_reading()
            self.outbox.enlist()
            if self.handler is not None and self.deep:
                self.handler.end_deep_replay = None
            elif self.handler is not None:
                self._exchange.drain()
                self.handler.outbox = None
                if not market_closed:
                    self._exchange.disconnect([self.handler.port])

    def read_on(self) -> bool:
        try:
            while self._behind and self._unanswered <= MAX_UNANSWERED:
                if (self._framer.pending or self._held is not None) and not self._turns.has_room():
                    return True
                frame, self._held = self._framer.next_frame() if self._held is None else self._held, None
                if frame is None:
                    self._behind = False
                    self._pace_reading()
                    break
                if self.handler is not None and self.handler.port.pauses and self.handler.must_wait(frame):
                    self._held = frame
                    break
                self._unanswered += 1
                for tap in self._taps:
                    tap.received(self.peer, frame)
                if self.handler is None:
                    self._login(frame)
                elif not self._leaving:
                    self._take(self.handler, frame)
        except (Violation, WireError) as error:
            if isinstance(error, WireError):
                for tap in self._taps:
                    tap.received(self.peer, self._framer.rest())
            if self.handler is None:
                self._refuse_login(str(self.peer), Reject("M", self._other_version() or str(error)), None)
            else:
                self.logout("!", str(error))
        return False

    def _other_version(self) -> str:
        """Judged by the first byte, which is all that is sure to have arrived."""
        ours = self._protocol.header
        other, listener = (BOE2_HEADER, "boe") if ours is BOE3_HEADER else (BOE3_HEADER, "boe3")
        if self._framer.rest()[:1] != other.start[:1]:
            return ""
        where = f"use {listener}" if self._exchange.venue.market == "options" else "equities have no other"
        return f"BOE {other.version} sent to the BOE {ours.version} listener: {where}"

    def _pace_reading(self) -> None:
        if self._paused != self._behind:
            self._paused = self._behind
            self._link.set_reading(not self._behind)

    def _take(self, handler: OrderHandler, frame: bytes) -> None:
        request = handler.request_in(frame)
        sequence = int(read_u32_le(frame, self._protocol.header.sequence_at))
        if not request.sequenced:
            self._take_session_message(request.name, sequence, frame)
            return
        if self.deep:
            raise Violation(f"A deep replay takes no {request.name}")
        if 0 < sequence <= handler.last_received:
            raise Violation(f"SequenceNumber {sequence} is not above {handler.last_received}")
        reject = None if handler.live else Reject("y", "Received during replay")
        if handler.faults is None:
            handler.take(request, frame, reject)
        elif not self._take_with_faults(handler, handler.faults, request, frame, reject):
            return
        if sequence:
            handler.last_received = sequence
        elif self._protocol.header.version == 3 and handler.last_received < MAX_SEQUENCE:
            handler.last_received += 1

    def _take_with_faults(
        self, handler: OrderHandler, faults: Faults, request: Request, frame: bytes, reject: Reject | None
    ) -> bool:
        """Returns whether the request was processed."""
        ending = faults.count_request()
        self.follow_faults()
        processed = self.state is not State.ENDED and (ending is None or ending.kind is Kind.DROP_AFTER)
        if processed:
            if ending is not None:
                self._exchange.drain()
            answered = len(self.outbox.data)
            handler.take(request, frame, reject or faults.reject_of(request.name))
            if ending is not None:
                # The streams keep the sequenced ones for the next login.
                self._exchange.drain()
                self.outbox.data.truncate(answered)
        if ending is not None:
            self.strike(ending)
        if not faults.staged:
            handler.faults = None
        return processed

    def _take_session_message(self, name: str, sequence: int, frame: bytes) -> None:
        if name == "Login Request":
            raise Violation("A second Login Request on one connection")
        if sequence or len(frame) != self._protocol.header.size:
            raise Violation(f"{name} must have SequenceNumber 0 and no body")
        if name == "Logout Request":
            self._leaving = True
            if self.state is State.TRADING:
                self.logout("U", "User requested")

    def _login(self, frame: bytes) -> None:
        exchange, protocol = self._exchange, self._protocol
        exchange.drain()
        who = str(self.peer)
        handler: OrderHandler | None = None
        try:
            login = protocol.read_login(frame)
            who = f"{printable(login.username)}:{printable(login.session_sub_id)} from {self.peer}"
            handler = handler_of(authorize(exchange, login, self._only, self.peer.service))
            seen = replay_from(protocol, login, handler, self.peer.secondary)
            if _in_force(handler, Kind.DISABLE_LOGIN) is not None:
                raise Reject("D", "This port is disabled")
        except Reject as reject:
            self._refuse_login(who, reject, handler)
            return
        self.handler, self.peer.port = handler, handler.port.name
        self.follow_faults()
        if login.deep:
            self.deep, handler.end_deep_replay = True, self.logout
        else:
            handler.outbox, handler.live = self.outbox, False
        self.state, self._replayed = State.REPLAYING, seen
        sequences = handler.reachable_sequences()
        self.outbox.put(protocol.accept_login(login, handler, sequences))
        missed = sum(sequences.values()) - sum(seen.values())
        log.info("%s: logged in from %s; %d messages to replay", self.peer.port, self.peer, missed)
        # A replay starts only after what came with the login has been read, and rejected as it would be at Cboe.
        if not missed:
            self._replay()

    def _refuse_login(self, who: str, reject: Reject, handler: OrderHandler | None) -> None:
        log.warning("%s: login refused (%s): %s", who, reject.code, reject.text)
        self.outbox.put(self._protocol.refuse_login(reject, reject.text[:TEXT_SIZE], handler))
        self._end()

    def _replay(self) -> None:
        """Sends one chunk. Messages made meanwhile join the streams, so the replay reaches them too."""
        handler = self.handler
        assert handler is not None
        self._exchange.drain()
        size = 0
        for number in self._replayed:
            unit = self._exchange.unit(number)
            while self._replayed[number] < unit.sequence(handler.port.index):
                if size >= REPLAY_CHUNK_BYTES:
                    return
                frames = unit.stream(handler.port.index).after(self._replayed[number])
                self._replayed[number] += len(frames)
                self.outbox.put(b"".join(frames))
                size += sum(map(len, frames))
        self.outbox.put(self._protocol.dialect.encode("Replay Complete"))
        self._replayed = {}
        handler.live = handler.live or not self.deep
        if not self.deep:
            self._exchange.restate_carried(handler.port)
        self.state, self._opened_ns = State.TRADING, self._now_ns
        if self._leaving:
            self.logout("U", "User requested")

    def _flushed(self, data: bytes) -> None:
        self._unanswered = 0
        if self._closed:
            return
        if data:
            self._spoke_ns = self._now_ns
            self._link.write(data)
            for tap in self._taps:
                tap.sent(self.peer, data)
        if self._link.unsent() > self._max_unsent:
            self._close()
            self._link.abort()
            self.drop(f"it stopped reading, and more than {self._max_unsent:,} bytes were waiting")
        elif self.state is State.ENDED:
            self._close()
            self._link.close()
        elif (self._behind and not self.in_line and self._held is None) or (
            self.state is State.REPLAYING and self._link.unsent() < REPLAY_CHUNK_BYTES
        ):
            self._link.call_again()

    def _close(self) -> None:
        self._closed = True
        for tap in self._taps:
            tap.closed(self.peer, self._client_closed)


def _in_force(handler: OrderHandler | None, kind: Kind) -> Fault | None:
    return None if handler is None or handler.faults is None else handler.faults.in_force(kind)


def _pace_of(handler: OrderHandler | None) -> tuple[int, bool]:
    delay = _in_force(handler, Kind.DELAY_REPLIES)
    return 0 if delay is None else delay.delay_ns, _in_force(handler, Kind.BYTE_AT_A_TIME) is not None
