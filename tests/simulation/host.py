"""One server process, with lists in place of its event loop and its sockets."""

import json
from contextlib import suppress
from functools import partial

from slidegate.control.app import APP
from slidegate.control.context import Context
from slidegate.control.counterparty import COUNTERPARTY_PORT
from slidegate.exchange.turns import EngineTasks
from slidegate.feeds.away.sender import AwaySender
from slidegate.feeds.pitch.encoding import Encoder
from slidegate.feeds.pitch.feed import Feed
from slidegate.feeds.pitch.publisher import open_feeds
from slidegate.gateway.gateway import handler_of
from slidegate.gateway.session import Session
from slidegate.net.taps import Peer
from slidegate.server import Server
from slidegate.state.service import keeper
from slidegate.wire.pitch import dialect_for

AWAY = "away feed"


def finish(coroutine):
    """Runs a coroutine that never has to wait."""
    with suppress(StopIteration):
        coroutine.send(None)
        raise RuntimeError(f"{coroutine} needs an event loop")


class Scheduler(EngineTasks):
    """`ready` holds what an event loop would run next, by a key that keeps it from being there twice."""

    def __init__(self, gateway):
        self.ready = {}
        self._gateway = gateway

    def wake(self, trading_class):
        name, gateway = trading_class.name, self._gateway
        self.ready["engine", name] = lambda: gateway.turns.work(gateway.exchange.classes.get(name))

    def soon(self, callback):
        self.ready["soon", object()] = callback

    def run(self, index):
        self.ready.pop(list(self.ready)[index])()


class Link:
    """Stands for `Connection`. While `backlog` is not None, the client has stopped reading."""

    def __init__(self, host, key, peer, only):
        self.reading = True
        self.backlog = None
        self._host = host
        self._key = key
        self.session = Session(host.gateway, self, peer, host.monotonic_ns, only)

    def write(self, data):
        self._host.written.append((self._key, data))
        if self.backlog is not None:
            self.backlog += len(data)

    def unsent(self):
        return self.backlog or 0

    def set_reading(self, reading):
        self.reading = reading

    def call_again(self):
        self._host.scheduler.ready["proceed", self._key] = partial(self._proceed, 0)

    def call_later(self, delay_ns):
        self._host.scheduler.ready["timer", self._key] = partial(self._proceed, self._host.monotonic_ns + delay_ns)

    def close(self):
        self._host.connections.open.pop(self, None)
        self._host.written.append((self._key, b""))

    abort = close

    def tick(self, now_ns):
        self.session.tick(now_ns)

    def _proceed(self, due_ns):
        self._host.monotonic_ns = max(self._host.monotonic_ns, due_ns)
        self.session.proceed(self._host.monotonic_ns)


class Host(Server):
    """`written` gathers (connection, bytes), where no bytes mean a close. A look at the stopwatch takes `pace_ns`."""

    def __init__(self, config, now_ns=None, state=None, publish=None):
        self.written, self.links = [], {}
        self.monotonic_ns = self.pace_ns = self._stopwatch_ns = 0
        super().__init__(config, stopwatch=self._read_stopwatch)
        self.manual_time.now_ns = now_ns or self.manual_time.now_ns
        self.scheduler = self.gateway.turns.tasks = Scheduler(self.gateway)
        self.stack.callback(self.exchange.close)
        if state is not None:
            finish(keeper(state, [COUNTERPARTY_PORT])(self))
        if publish is not None:
            self._open_feeds(publish)
        self.context = Context(self)
        self.away_sender = AwaySender(self.gateway, Peer("nbbo"), self._away_flushed)

    def fail(self, error):
        raise error

    def close(self):
        finish(self.stack.aclose())

    def connect(self, key, service, only, secondary):
        link = self.links[key] = Link(self, key, Peer(service, secondary=secondary), only)
        self.connections.open[link] = None

    def receive(self, key, data):
        self.links[key].session.receive(data, self.monotonic_ns)

    def cut(self, key):
        self.exchange.begin()
        self.links[key].session.drop("the connection was lost", by_client=True)
        self.exchange.flush()

    def stall(self, key, stalled):
        self.links[key].backlog = 0 if stalled else None
        self.links[key].call_again()

    def receive_away(self, data):
        self.away_sender.feed(data)
        self.gateway.turns.ask(self.away_sender)

    def run(self, index, pace_ns):
        self.pace_ns = pace_ns
        self.scheduler.run(index)

    def tick(self, passed_ns):
        self.monotonic_ns += passed_ns
        self.exchange.round.defer(partial(self.connections.tick, self.monotonic_ns))

    def flush(self):
        self.exchange.flush()

    def log_everyone_out(self):
        self.connections.log_out("E", "The exchange is shutting down")

    def call(self, method, path, body=None):
        """A request to the control API, past its guard. Returns the status and the answer."""
        sent = []

        async def receive():
            return {"type": "http.request", "body": b"" if body is None else json.dumps(body).encode()}

        async def send(message):
            sent.append(message)

        scope = {"type": "http", "method": method, "path": path, "query_string": b"", "context": self.context}
        finish(APP(scope | {"headers": [(b"content-type", b"application/json")]}, receive, send))
        return sent[0]["status"], json.loads(sent[1]["body"])

    def counterparty_executions(self):
        """Nobody can log in to the control API's own port, so they come from its streams."""
        frames = []
        for unit in self.exchange.units:
            stream, start = unit.stream(self.context.counterparty.port.index), len(frames)
            while more := stream.after(len(frames) - start):
                frames += more
        return [each for each in map(self.gateway.dialect.decode, frames) if each["message"] == "Order Execution"]

    def lose_what_a_restart_would(self, restarted):
        """Connections, faults and changed attributes go, as docs/state.md says. Books and streams stay in memory."""
        exchange = self.exchange
        for link in list(self.connections.open):
            link.session.logout("E", "", market_closed=True)
        self.context.hang_up()
        self.context.clear_faults(exchange.ports)
        exchange.flush()
        while self.scheduler.ready:
            self.scheduler.run(0)
        for port, config in zip(exchange.ports, self.config.ports, strict=False):
            port.configure(config)
            if handler_of(port).failed_over:
                handler_of(port).fail_over()
        self.manual_time.now_ns = restarted.manual_time.now_ns
        exchange.begin()
        exchange.disconnect(exchange.ports)
        exchange.flush()
        # From here on, turns must run out at the same requests as in the new process.
        for name, trading_class in exchange.classes.items():
            trading_class.cost_ns = restarted.exchange.classes[name].cost_ns
        self.away_sender = AwaySender(self.gateway, Peer("nbbo"), self._away_flushed)
        self.monotonic_ns = self.pace_ns = 0
        self.connections.open.clear()
        self.written.clear()

    def _read_stopwatch(self):
        self._stopwatch_ns += self.pace_ns
        return self._stopwatch_ns

    def _away_flushed(self, data):
        if data:
            self.written.append((AWAY, data))
        if self.away_sender.behind:
            self.scheduler.ready[AWAY] = partial(self.gateway.turns.ask, self.away_sender)

    def _open_feeds(self, publish):
        config, venue, units = self.config.pitch, self.exchange.venue, len(self.exchange.units)
        markets = [venue.market, "complex"][: len(config.feeds())]
        feeds = [
            Feed(config, Encoder(dialect_for(each), venue), units, lambda _, each=each: partial(publish, each))
            for each in markets
        ]
        open_feeds(self.exchange, feeds)
