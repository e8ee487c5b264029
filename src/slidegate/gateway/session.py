"""One BOE connection as a state machine. Bytes and monotonic time come in; a `Link` carries everything out.

    CONNECTED --login--> REPLAYING --Replay Complete--> TRADING
        |                    |                             |
        +-- refused, silent--+-- logout, violation, drop --+--> ENDED

Replies pass through the port's outbox, so even the last words of a session follow the exchange's next flush.
"""

import logging
from enum import Enum
from typing import Any, Final

from librt.strings import read_u32_le

from slidegate.gateway import login, requests
from slidegate.gateway.clock import SECOND_NS
from slidegate.gateway.exchange import Exchange
from slidegate.gateway.faults import Fault, Faults, Kind, SlowLink
from slidegate.gateway.link import Link
from slidegate.gateway.port import Outbox, Port
from slidegate.gateway.refusals import Refusal, Violation
from slidegate.net.taps import Peer
from slidegate.wire.errors import WireError
from slidegate.wire.frames.framing import HEADER_SIZE, SEQUENCE_AT, TYPE_AT, UNIT_AT, Framer

log = logging.getLogger("slidegate")

HEARTBEAT_NS: Final = SECOND_NS
SILENCE_NS: Final = 5 * SECOND_NS
LOGIN_WAIT_NS: Final = 5 * SECOND_NS
MAX_UNANSWERED: Final = 1024
REPLAY_CHUNK_BYTES: Final = 64 * 1024
TEXT_SIZE: Final = 60
FULL_PACE: Final[tuple[int, bool]] = (0, False)


class State(Enum):
    CONNECTED = "connected"
    REPLAYING = "replaying"
    TRADING = "trading"
    ENDED = "ended"


class Session:
    def __init__(self, exchange: Exchange, link: Link, peer: Peer | str, now_ns: int, only: str = "") -> None:
        """`only` names the port whose own listener the client connected to."""
        self.state = State.CONNECTED
        self.port: Port | None = None
        self.peer = peer if isinstance(peer, Peer) else Peer("boe", remote=(peer, 0))
        self._exchange = exchange
        self._link = link
        self._only = only
        self._framer = Framer()
        self._requests = requests.by_type(exchange.dialect)
        self._outbox = Outbox(exchange.outboxes, self._flushed)
        self._max_unsent = exchange.config.limits.unsent_bytes
        self._now_ns = self._opened_ns = self._heard_ns = self._spoke_ns = now_ns
        self._unanswered = 0
        self._paused = False
        self._leaving = False
        self._closed = False
        # While replaying, the last sequence number sent on each unit.
        self._replayed: dict[int, int] = {}
        self._client_closed = False
        # Takes the link's place once a fault has slowed it. The pace is a delay, and whether to write byte by byte.
        self._slow: SlowLink | None = None
        self._pace = FULL_PACE
        for tap in exchange.taps:
            tap.opened(self.peer)

    def receive(self, data: bytes | bytearray, now_ns: int) -> None:
        self._now_ns = self._heard_ns = now_ns
        if self.state is not State.ENDED:
            self._framer.feed(data)
            self._read()

    def proceed(self, now_ns: int) -> None:
        """Goes on with what was put off: input that waited for answers, replay, and output that a fault held back."""
        self._now_ns = now_ns
        if self._slow is not None:
            self._slow.pump(now_ns)
        if self._paused:
            self._heard_ns = now_ns
            self._read()
        if self.state is State.REPLAYING and self._link.unsent() < REPLAY_CHUNK_BYTES:
            self._replay()
            self._exchange.flush()

    def tick(self, now_ns: int) -> None:
        """Keeps the timers. The caller flushes."""
        self._now_ns = now_ns
        if self.state is State.CONNECTED:
            if now_ns - self._opened_ns >= LOGIN_WAIT_NS:
                self.drop("no Login Request within 5 seconds")
        elif self.state is not State.ENDED:
            if now_ns - self._heard_ns >= SILENCE_NS and not self._paused:
                self.logout("!", "No data or heartbeat for 5 seconds")
            elif now_ns - self._spoke_ns >= HEARTBEAT_NS and _in_force(self.port, Kind.WITHHOLD_HEARTBEATS) is None:
                self._send("Server Heartbeat")

    def logout(self, reason: str, text: str, market_closed: bool = False) -> None:
        """Ends the session with a Logout, after the replies to all that it has sent. The caller flushes.

        Once the market has closed, a disconnect cancels nothing.
        """
        port = self.port
        if port is None or self.state is State.ENDED:
            self._end()
            return
        self._exchange.settle()
        sent = self._replayed or {unit: journal.sequence for unit, journal in sorted(port.journals.items())}
        self._send(
            "Logout",
            LogoutReason=reason,
            LogoutReasonText=text[:TEXT_SIZE],
            LastReceivedSequenceNumber=port.last_received,
            Units=[{"UnitNumber": unit, "UnitSequence": sequence} for unit, sequence in sent.items() if sequence],
        )
        if reason == "!":
            log.warning("%s: logged out for a protocol violation: %s", port.name, text)
        else:
            log.info("%s: logged out (%s): %s", port.name, reason, text)
        self._end(market_closed)

    def drop(self, why: str, by_client: bool = False) -> None:
        """Ends the session without a Logout. The caller flushes."""
        if self.state is not State.ENDED:
            self._client_closed = by_client
            log.info("%s: disconnected: %s", self.peer if self.port is None else self.port.name, why)
            self._end()

    def strike(self, fault: Fault) -> None:
        """Carries out a fault that ends the session. The caller flushes."""
        if fault.kind is Kind.LOGOUT:
            self.logout("A", fault.text)
            return
        if self._slow is not None and self._pace != FULL_PACE:
            self._slow.cut()
        self.drop("a staged fault")

    def follow_faults(self) -> None:
        """Writes at the pace that the port's faults now call for."""
        pace = _pace_of(self.port)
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
            self._outbox.enlist()
            if self.port is not None and market_closed:
                self.port.outbox = None
            elif self.port is not None:
                self._exchange.disconnect(self.port)

    def _read(self) -> None:
        self._exchange.begin()
        try:
            while self._unanswered <= MAX_UNANSWERED and self.state is not State.ENDED:
                frame = self._framer.next_frame()
                if frame is None:
                    break
                self._unanswered += 1
                for tap in self._exchange.taps:
                    tap.received(self.peer, frame)
                if self.port is None:
                    self._login(frame)
                else:
                    self._take(self.port, frame)
        except (Violation, WireError) as error:
            if isinstance(error, WireError):
                for tap in self._exchange.taps:
                    tap.received(self.peer, self._framer.rest())
            if self.port is None:
                self._refuse_login(str(self.peer), Refusal("M", str(error)))
            else:
                self.logout("!", str(error))
        paused = self._unanswered > MAX_UNANSWERED and self.state is not State.ENDED
        if paused != self._paused:
            self._paused = paused
            self._link.set_reading(not paused)
        self._outbox.enlist()
        self._exchange.hand_over()

    def _take(self, port: Port, frame: bytes) -> None:
        if self._leaving:
            return
        request = self._requests[frame[TYPE_AT]]
        sequence = int(read_u32_le(frame, SEQUENCE_AT))
        if request is None:
            raise Violation(f"Unknown inbound MessageType 0x{frame[TYPE_AT]:02X}")
        if frame[UNIT_AT]:
            raise Violation(f"MatchingUnit must be 0 in {request.name}, not {frame[UNIT_AT]}")
        if not request.sequenced:
            self._take_session_message(request.name, sequence, frame)
            return
        if 0 < sequence <= port.last_received:
            raise Violation(f"SequenceNumber {sequence} is not above {port.last_received}")
        refusal = None if self._outbox.live else Refusal("y", "Received during replay")
        if port.faults is None:
            requests.handle(self._exchange, port, request, frame, refusal)
        elif not self._take_with_faults(port, port.faults, request, frame, refusal):
            return
        if sequence:
            port.last_received = sequence

    def _take_with_faults(
        self, port: Port, faults: Faults, request: requests.Request, frame: bytes, refusal: Refusal | None
    ) -> bool:
        """Returns whether the request was processed."""
        ending = faults.count_request()
        self.follow_faults()
        processed = self.state is not State.ENDED and (ending is None or ending.kind is Kind.DROP_AFTER)
        if processed:
            self._exchange.settle()
            answered = len(self._outbox.frames)
            requests.handle(self._exchange, port, request, frame, refusal or faults.refusal_of(request.name))
            if ending is not None:
                # The journal keeps the sequenced ones for the next login.
                self._exchange.settle()
                del self._outbox.frames[answered:]
        if ending is not None:
            self.strike(ending)
        if not faults.staged:
            port.faults = None
        return processed

    def _take_session_message(self, name: str, sequence: int, frame: bytes) -> None:
        if name == "Login Request":
            raise Violation("A second Login Request on one connection")
        if sequence or len(frame) != HEADER_SIZE:
            raise Violation(f"{name} must have SequenceNumber 0 and no body")
        if name == "Logout Request":
            self._leaving = True
            if self.state is State.TRADING:
                self.logout("U", "User requested")

    def _login(self, frame: bytes) -> None:
        exchange = self._exchange
        who = str(self.peer)
        try:
            request = login.read_login(exchange, frame)
            who = f"{login.claimed_name(request)} from {self.peer}"
            granted = login.judge(exchange, request, self._only)
            if _in_force(granted.port, Kind.DISABLE_LOGIN) is not None:
                raise Refusal("D", "This port is disabled")
        except Refusal as refusal:
            self._refuse_login(who, refusal)
            return
        port = self.port = granted.port
        self.peer.port = port.name
        self.follow_faults()
        port.outbox = self._outbox
        port.ask_for(granted.bitfields)
        self.state = State.REPLAYING
        self._replayed = granted.seen
        self._send(
            "Login Response",
            LoginResponseStatus="A",
            LoginResponseText="Login Accepted",
            NoUnspecifiedUnitReplay=login.skips_unlisted_units(request),
            LastReceivedSequenceNumber=port.last_received,
            Units=[{"UnitNumber": unit, "UnitSequence": port.sequence(unit)} for unit in granted.seen],
            ParamGroups=request["ParamGroups"],
        )
        missed = sum([port.sequence(unit) - sequence for unit, sequence in granted.seen.items()])
        log.info("%s: logged in from %s; %d messages to replay", port.name, self.peer, missed)
        # A replay starts only after what came with the login has been read, and rejected as it would be at Cboe.
        if not missed:
            self._replay()

    def _refuse_login(self, who: str, refusal: Refusal) -> None:
        log.warning("%s: login refused (%s): %s", who, refusal.code, refusal.text)
        self._send("Login Response", LoginResponseStatus=refusal.code, LoginResponseText=refusal.text[:TEXT_SIZE])
        self._end()

    def _replay(self) -> None:
        """Sends one chunk. Messages made meanwhile join the journal, so the replay reaches them too."""
        port = self.port
        assert port is not None
        self._exchange.settle()
        size = 0
        for unit in self._replayed:
            while self._replayed[unit] < port.sequence(unit):
                if size >= REPLAY_CHUNK_BYTES:
                    return
                frames = port.journals[unit].after(self._replayed[unit])
                self._replayed[unit] += len(frames)
                self._outbox.put(b"".join(frames))
                size += len(self._outbox.frames[-1])
        self._send("Replay Complete")
        self._replayed = {}
        self._outbox.live = True
        self.state = State.TRADING
        if self._leaving:
            self.logout("U", "User requested")

    def _send(self, name: str, **fields: Any) -> None:
        self._outbox.put(self._exchange.dialect.encode(name, **fields))

    def _flushed(self, data: bytes) -> None:
        self._unanswered = 0
        if self._closed:
            return
        if data:
            self._spoke_ns = self._now_ns
            self._link.write(data)
            for tap in self._exchange.taps:
                tap.sent(self.peer, data)
        if self._link.unsent() > self._max_unsent:
            self._close()
            self._link.abort()
            self.drop(f"it stopped reading, and more than {self._max_unsent:,} bytes were waiting")
        elif self.state is State.ENDED:
            self._close()
            self._link.close()
        elif self._paused or (self.state is State.REPLAYING and self._link.unsent() < REPLAY_CHUNK_BYTES):
            self._link.call_again()

    def _close(self) -> None:
        self._closed = True
        for tap in self._exchange.taps:
            tap.closed(self.peer, self._client_closed)


def _in_force(port: Port | None, kind: Kind) -> Fault | None:
    return None if port is None or port.faults is None else port.faults.in_force(kind)


def _pace_of(port: Port | None) -> tuple[int, bool]:
    delay = _in_force(port, Kind.DELAY_REPLIES)
    return 0 if delay is None else delay.delay_ns, _in_force(port, Kind.BYTE_AT_A_TIME) is not None
