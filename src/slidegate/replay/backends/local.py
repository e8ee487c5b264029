"""A fresh exchange without sockets, whose clock is the capture's. The same capture always gives the same replies."""

import tempfile
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from urllib.parse import unquote

from starlette.types import Message

from slidegate.config import Config
from slidegate.config.model import ClockConfig
from slidegate.control.context import Context
from slidegate.control.counterparty import COUNTERPARTY_PORT
from slidegate.exchange.clock import Clock, ManualTime
from slidegate.exchange.ports import Port
from slidegate.exchange.rejects import Reject
from slidegate.feeds.away.sender import apply_frame
from slidegate.gateway.connection import Connection
from slidegate.gateway.gateway import handler_of
from slidegate.gateway.session import SILENCE_NS, Session, State
from slidegate.inputs.errors import InputError
from slidegate.net.taps import Action, Peer, Tap
from slidegate.recording.label import Label
from slidegate.replay.backends.backend import Hear
from slidegate.replay.backends.explanations import Explanations, Reasons
from slidegate.replay.steps import Fields, header_of
from slidegate.replay.survey import Conversation
from slidegate.server import Server
from slidegate.state.copying import write_copy
from slidegate.state.service import open_state
from slidegate.wire.away import FEED
from slidegate.wire.frames.framing import Framer

MAX_BATCH = 1024


class _Line(Connection):
    """A connection to a client that takes everything at once. Its time passes only when its session waits."""

    def __init__(self, called: dict["_Line", None]) -> None:
        self.now_ns = 0
        self._waiting = called

    def write(self, data: bytes) -> None: ...

    def unsent(self) -> int:
        return 0

    def set_reading(self, reading: bool) -> None: ...

    def call_again(self) -> None:
        self._waiting[self] = None

    def call_later(self, delay_ns: int) -> None:
        self.now_ns += delay_ns
        self.call_again()

    def close(self) -> None: ...

    def abort(self) -> None: ...


class Local(Tap):
    """It hears replies as a tap, as the recorder did, so a fault that delays or loses them changes nothing.

    Captures often lack heartbeats, so silence ends only the sessions that it ended in the capture.
    """

    aside: frozenset[str] = frozenset()
    hear: Hear

    def __init__(self, config: Config, label: Label | None = None) -> None:
        self.starts_as_recorded = label is not None and label.exact
        self._time = ManualTime(label.manual_start_ns if label else 0)
        # The server is never started. A stopwatch that stands still ends no turn, so a batch stays together.
        on_our_clock = config.model_copy(update={"clock": ClockConfig()})
        self._server = Server(on_our_clock, Clock(self._time.read), stopwatch=lambda: 0)
        self._server.manual_time = self._time if label and label.manual_clock else None
        self._gateway, self._exchange = self._server.gateway, self._server.exchange
        self._gateway.turns.tasks = None
        self._gateway.taps.append(self)
        if label is not None and label.state:
            self._restore(label.state)
        self._explanations = Explanations(self._exchange)
        self._exchange.observers.append(self._explanations)
        self._lines: dict[Conversation, _Line] = {}
        self._conversations: dict[Peer, Conversation] = {}
        self._called: dict[_Line, None] = {}
        self._pausing: dict[_Line, None] = {}
        self._used: set[str] = set()
        self._batch: list[bytes] = []
        self._batch_of: _Line | None = None

    def _restore(self, pieces: Sequence[str]) -> None:
        with tempfile.TemporaryDirectory(prefix="slidegate-") as folder:
            write_copy(pieces, path := Path(folder, "state"))
            observers = self._exchange.observers.copy()
            try:
                open_state(self._exchange, path, [COUNTERPARTY_PORT]).close()
            except InputError as error:
                raise InputError(str(error).replace(str(path), "the state in the recording")) from None
            self._exchange.observers[:] = observers

    def _port(self, name: str) -> Port | None:
        return next((port for port in self._exchange.ports if port.name == name), None)

    def password(self, conversation: Conversation, captured: str) -> str:
        user = conversation.port.partition(":")[0]
        port = self._port(conversation.port)
        port = port or next((each for each in self._exchange.ports if each.config.username == user), None)
        return port.config.password if port else captured

    def expiry(self, recorded_ns: int) -> int:
        return recorded_ns

    def reasons(self, port: str, client_id: str) -> Reasons:
        return self._explanations.of(port, client_id)

    def sent(self, peer: Peer, data: bytes) -> None:
        if conversation := self._conversations.get(peer):
            framer = Framer(header_of(data))
            framer.feed(data)
            while (frame := framer.next_frame()) is not None:
                self.hear(conversation, frame)

    async def move_to(self, time_ns: int) -> None:
        if time_ns != self._time.now_ns:
            self._run()
            self._time.now_ns = time_ns
            self._exchange.begin()
            # A request that waits for its port's rate window to end may be read now.
            self._called |= self._pausing
            self._run()

    async def send(self, conversation: Conversation, data: bytes, fields: Fields) -> None:
        if conversation.feed:
            self._run()
            self._feed(conversation, data, fields["sequence"])
            return
        line = self._lines.get(conversation)
        if line is not self._batch_of or len(self._batch) >= MAX_BATCH:
            self._run()
        line = self._batch_of = line or self._connect(conversation)
        self._batch.append(data)
        # Only with this attribute does it matter which requests were read together.
        handler = line.session.handler if line.session.state is State.TRADING else None
        if handler is not None and handler.port.pauses:
            self._pausing[line] = None
        if handler is None or not handler.port.config.reject_overlapped_modify:
            self._run()

    def _connect(self, conversation: Conversation) -> _Line:
        if conversation.status == "A" and conversation.port not in self._used and not self.starts_as_recorded:
            self._used.add(conversation.port)
            if port := self._port(conversation.port):
                handler_of(port).last_received = conversation.last_received
        if conversation.service not in self._gateway.protocols:
            raise InputError(f"the capture has BOE 3, which {self._exchange.venue.name} does not speak")
        # A port that exists gets status S only at the TCP port of another.
        only = "another port" if conversation.status == "S" else ""
        peer = Peer(conversation.service, secondary=conversation.secondary)
        line = self._lines[conversation] = _Line(self._called)
        line.session = Session(self._gateway, line, peer, 0, only)
        self._conversations[peer] = conversation
        self._server.connections.open[line] = None
        return line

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
            line, data, self._batch_of, self._batch = self._batch_of, b"".join(self._batch), None, []
            line.session.receive(data, line.now_ns)
        self._exchange.flush()
        while self._called:
            line = next(iter(self._called))
            del self._called[line]
            line.session.proceed(line.now_ns)
            self._exchange.flush()

    @cached_property
    def _context(self) -> Context:
        return Context(self._server)

    async def act(self, action: Action) -> tuple[int, bytes]:
        """Through the control API's own routes."""
        # FastAPI is slow to load, and most captures do not need it.
        from slidegate.control.app import APP

        answer: list[Message] = []

        async def receive() -> Message:
            return {"type": "http.request", "body": action.body}

        async def send(message: Message) -> None:
            answer.append(message)

        path, _, query = action.path.partition("?")
        request = {"method": action.method, "path": unquote(path), "query_string": query.encode()}
        headers = [(b"content-type", b"application/json")]
        await APP({"type": "http", "headers": headers, "context": self._context, **request}, receive, send)
        if self._exchange.failed:
            await self._server.__aexit__()
        self._run()
        return answer[0]["status"], b"".join(each.get("body", b"") for each in answer)

    async def stop(self, text: str) -> bool:
        self._run()
        self._server.connections.log_out("E", text)
        return True

    def expect(self, conversation: Conversation) -> None:
        if self._batch:
            self._run()

    async def is_open(self, conversation: Conversation) -> bool:
        self._run()
        return conversation in self._lines and self._lines[conversation].session.state is not State.ENDED

    async def time_out(self, conversation: Conversation) -> bool:
        line = self._lines[conversation]
        line.session.tick(line.now_ns + SILENCE_NS)
        self._run()
        return True

    async def hang_up(self, conversation: Conversation) -> None:
        self._run()
        if line := self._lines.pop(conversation, None):
            self._pausing.pop(line, None)
            line.session.drop("the capture ends the connection", by_client=True)
            self._run()
            del self._conversations[line.session.peer], self._server.connections.open[line]

    async def settle(self) -> None:
        self._run()

    async def finish(self) -> None:
        self._run()

    async def close(self) -> None:
        self._exchange.close()
