"""A fresh exchange without sockets, whose clock is the capture's. The same capture always gives the same replies."""

from slidegate.config import Config
from slidegate.exchange.clock import Clock, ManualTime
from slidegate.exchange.rejects import Reject
from slidegate.feeds.away.sender import apply_frame
from slidegate.gateway.gateway import Gateway, handler_of
from slidegate.gateway.session import SILENCE_NS, Session, State
from slidegate.net.taps import Peer
from slidegate.replay.backend import Hear
from slidegate.replay.script import Fields
from slidegate.replay.survey import Conversation
from slidegate.wire.away import FEED
from slidegate.wire.frames.framing import Framer

MAX_BATCH = 1024


class _Line:
    """A `Link` to a client that takes everything at once."""

    def __init__(self, backend: "Local", conversation: Conversation) -> None:
        self._backend = backend
        self._conversation = conversation
        self._framer = Framer()

    def write(self, data: bytes) -> None:
        self._framer.feed(data)
        while (frame := self._framer.next_frame()) is not None:
            self._backend.hear(self._conversation, frame)

    def unsent(self) -> int:
        return 0

    def set_reading(self, reading: bool) -> None: ...

    def call_again(self) -> None:
        self._backend.called[self._conversation] = None

    def call_later(self, delay_ns: int) -> None:
        self.call_again()

    def close(self) -> None: ...

    def abort(self) -> None: ...


class Local:
    """Captures often lack heartbeats, so silence ends only the sessions that it ended in the capture."""

    aside: frozenset[str] = frozenset()
    hear: Hear

    def __init__(self, config: Config) -> None:
        self.called: dict[Conversation, None] = {}
        self._time = ManualTime(0)
        # A stopwatch that stands still ends no turn, so what was read together stays together.
        self._gateway = Gateway(config, Clock(self._time.read), stopwatch=lambda: 0)
        self._exchange = self._gateway.exchange
        self._ports = {port.name: port for port in self._exchange.ports}
        self._passwords = {port.username: port.password for port in config.ports}
        self._sessions: dict[Conversation, Session] = {}
        self._unused = set(self._ports)
        # Only with this attribute does it matter which requests were read together.
        self._batched = {port.name for port in config.ports if port.reject_overlapped_modify}
        self._batch: list[bytes] = []
        self._batch_of: Conversation | None = None

    def password(self, conversation: Conversation, captured: str) -> str:
        port = self._ports.get(conversation.port)
        return port.config.password if port else self._passwords.get(conversation.port.partition(":")[0], captured)

    def expiry(self, recorded_ns: int) -> int:
        return recorded_ns

    async def move_to(self, time_ns: int) -> None:
        if time_ns != self._time.now_ns:
            self._run()
            self._time.now_ns = time_ns
            self._exchange.begin()
            self._run()

    async def send(self, conversation: Conversation, data: bytes, fields: Fields) -> None:
        if conversation is not self._batch_of or len(self._batch) >= MAX_BATCH:
            self._run()
        if conversation.feed:
            self._feed(conversation, data, fields["sequence"])
            return
        session = self._sessions.get(conversation) or self._connect(conversation)
        self._batch_of = conversation
        self._batch.append(data)
        if conversation.port not in self._batched or session.state is not State.TRADING:
            self._run()

    def _connect(self, conversation: Conversation) -> Session:
        if conversation.status == "A" and conversation.port in self._unused:
            self._unused.remove(conversation.port)
            handler_of(self._ports[conversation.port]).last_received = conversation.last_received
        # A port that exists gets status S only at the TCP port of another.
        only = "another port" if conversation.status == "S" else ""
        session = self._sessions[conversation] = Session(self._gateway, _Line(self, conversation), Peer("boe"), 0, only)
        return session

    def _feed(self, conversation: Conversation, frame: bytes, sequence: int) -> None:
        status = "A"
        try:
            apply_frame(self._exchange, frame)
        except Reject as reject:
            status = reject.code
        self._run()
        if sequence:
            self.hear(conversation, FEED.encode("Feed Ack", sequence, Status=status))

    def _run(self) -> None:
        if self._batch_of is not None:
            conversation, data, self._batch_of, self._batch = self._batch_of, b"".join(self._batch), None, []
            self._sessions[conversation].receive(data, 0)
        self._exchange.flush()
        while self.called:
            conversation = next(iter(self.called))
            del self.called[conversation]
            self._sessions[conversation].proceed(0)
            self._exchange.flush()

    def expect(self, conversation: Conversation) -> None:
        if self._batch:
            self._run()

    async def is_open(self, conversation: Conversation) -> bool:
        self._run()
        return conversation in self._sessions and self._sessions[conversation].state is not State.ENDED

    async def time_out(self, conversation: Conversation) -> bool:
        self._sessions[conversation].tick(SILENCE_NS)
        self._run()
        return True

    async def hang_up(self, conversation: Conversation) -> None:
        self._run()
        if conversation in self._sessions:
            self._sessions[conversation].drop("the capture ends the connection", by_client=True)
            self._run()
            del self._sessions[conversation]

    async def finish(self) -> None:
        self._run()

    async def close(self) -> None:
        self._exchange.close()
