"""One seed: clients and faults against a server, and against a twin that never crashes.

The twin gets the same input, cut and scheduled in the same way, and must write the same bytes. When the server is
restarted from its state file, the twin only loses its connections and what the manual says that a restart forgets.
"""

import hashlib
from collections import Counter
from itertools import count, zip_longest
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from slidegate.exchange.observers import Observer
from slidegate.exchange.rounds import TURN_NS
from slidegate.gateway.gateway import handler_of
from slidegate.wire.frames.framing import Framer
from tests.gateway.rig import SECOND, VENUES
from tests.simulation.checks import Broken, Ledger, Subscriber, check_fills, difference
from tests.simulation.connection import Connection
from tests.simulation.flow import Flow
from tests.simulation.host import AWAY, Host
from tests.state.kept import crash

STEPS = 400
MOST_MOVES = 100_000
PACES_NS = [0, 0, TURN_NS // 20, TURN_NS // 3, 2 * TURN_NS]
# Longer than any rate limit's window, since a restart forgets those.
DOWNTIME_NS = 3 * SECOND


class Plant:
    """Where a test plants a fault, to show that it is caught. This one plants none."""

    def heard(self, ledger, frame):
        return frame

    def published(self, datagram):
        return datagram

    def left_behind(self, state_file): ...


class Killed(Exception):
    pass


class Killer(Observer):
    def commit(self):
        raise Killed


class Simulation:
    """`faults` and `done` count by kind. `digest` covers every byte that the server wrote."""

    def __init__(self, seed, plant=None, trace=None):
        self.venue = VENUES[seed % len(VENUES)]
        self.step = 0
        self.faults, self.done = Counter(), Counter()
        self.digest = hashlib.sha256()
        self._random = Random(seed)
        self._plant = plant or Plant()
        self._trace = trace
        self._flow = Flow(self.venue, self._random)
        self._connections = {}
        self._numbers = count()
        self._away = bytearray()

    def run(self, steps=STEPS):
        weights = {self._trade: 50, self._move_away: 10, self._pass_time: 8, self._control: 6, self._reconnect: 9}
        weights |= {self._stage_fault: 7, self._break_connection: 10, self._replay: 4, self._restart: 2.5}
        weights |= {self._mend: 7, self._check_books: 5, self._lose_unit: 0.5, self._reset: 0.1}
        with TemporaryDirectory(prefix="slidegate-simulation-") as folder:
            self._twin = Host(self._flow.config)
            self._start(Path(folder) / "state.db", None)
            try:
                self._open_ledgers()
                for self.step in range(1, steps + 1):
                    self._random.choices(list(weights), list(weights.values()))[0]()
                    self._move(self._random.choice([0, 2, 5, 20, 200]))
                self._audit()
            finally:
                self._server.close()
                self._twin.close()
        return self

    def _start(self, state_file, now_ns):
        self._state_file, self._subscriber = state_file, Subscriber()
        self._server = Host(self._flow.config, now_ns, state_file, self._publish)

    def _open_ledgers(self):
        self._ledgers = {port.name: Ledger(port.name, handler_of(port).dialect) for port in self._ports()}
        self._with_crowd = set()

    def _ports(self):
        return self._server.context.ports()

    def _publish(self, market, datagram):
        self.digest.update(datagram)
        self._subscriber.receive(market, self._plant.published(datagram))

    def _note(self, text):
        if self._trace is not None:
            self._trace(f"{self.step:4} {text}")

    def _inject(self, kind):
        self._note(f"FAULT {kind}")
        self.faults[kind] += 1

    def _both(self, act, *arguments):
        self._note(f"{act.__name__} {arguments}")
        results = [act(host, *arguments) for host in (self._server, self._twin)]
        if self._server.written != self._twin.written:
            raise Broken("twin", self._first_difference())
        if len(self._server.scheduler.ready) != len(self._twin.scheduler.ready):
            raise Broken("twin", "the server and its twin have different work left")
        self._twin.written.clear()
        self._take_written()
        return results

    def _first_difference(self):
        ours, theirs = (
            [(key, message) for key, data in host.written for message in self._decoded(key, data)]
            for host in (self._server, self._twin)
        )
        one, other = next(pair for pair in zip_longest(ours, theirs, fillvalue=("", {})) if pair[0] != pair[1])
        return f"the server wrote to {one[0]}, and its twin to {other[0]}: {difference(one[1], other[1])}"

    def _decoded(self, key, data):
        if key == AWAY or len(data) < 2:
            return [{"bytes": data}]
        dialect = self._ledgers[key[0]].dialect
        framer = Framer(dialect.header)
        framer.feed(data)
        return map(dialect.decode, iter(framer.next_frame, None))

    def _take_written(self):
        for key, data in self._server.written:
            self.digest.update(data)
            if self._trace is not None:
                for message in self._decoded(key, data):
                    self._note(f"  to {key}: { {name: value for name, value in message.items() if value} }")
            if (connection := self._connections.get(key)) is not None:
                connection.incoming += data
                connection.closed = connection.closed or not data
        self._server.written.clear()

    def _call(self, method, path, body=None):
        (status, answer), (twins, _) = self._both(Host.call, method, path, body)
        if status != twins:
            raise Broken("twin", f"{method} {path} got {status}, and {twins} from the twin")
        return answer if status < 300 else None

    # The network and the event loop

    def _move(self, most):
        """Makes up to `most` moves, each chosen among all that could come next. True if nothing is left to do."""
        for _ in range(most):
            moves = [(self._run_task, index) for index in range(len(self._server.scheduler.ready))]
            for connection in list(self._connections.values()):
                if connection.incoming and not connection.stalled:
                    moves.append((self._read, connection))
                if connection.closed and not connection.incoming:
                    del self._connections[connection.key]
                elif connection.outgoing and not connection.closed and self._server.links[connection.key].reading:
                    moves.append((self._deliver, connection))
            if self._away and not self._server.away_sender.behind:
                moves.append((self._deliver_away, self._away))
            if not moves:
                return True
            move, subject = self._random.choice(moves)
            move(subject)
        return False

    def _settle(self):
        if not self._move(MOST_MOVES):
            raise Broken("stuck", f"there is still work after {MOST_MOVES:,} moves")

    def _segment(self, waiting):
        size = len(waiting) if self._random.random() < 0.7 else self._random.randint(1, len(waiting))
        data = bytes(waiting[:size])
        del waiting[:size]
        return data

    def _run_task(self, index):
        self._both(Host.run, index, self._random.choice(PACES_NS))

    def _deliver(self, connection):
        self._both(Host.receive, connection.key, self._segment(connection.outgoing))

    def _deliver_away(self, waiting):
        self._both(Host.receive_away, self._segment(waiting))

    def _read(self, connection):
        connection.read(self._segment(connection.incoming), self._plant)

    # Ordinary life

    def _connect(self, port, back=0, deep=False):
        ledger = self._ledgers[port.name]
        units = self._server.exchange.units_for(port.unit)
        after = {unit.number: max(0, len(ledger.streams[unit.number]) - back) for unit in units}
        key, secondary = (port.name, next(self._numbers)), handler_of(port).failed_over != deep
        self._connections[key] = Connection(key, ledger, self._flow.login(port, after, deep), after, deep)
        self._both(Host.connect, key, port.config.listener, port.name if secondary else "", secondary)
        return self._connections[key]

    def _open(self, port=None):
        every = self._connections.values()
        return [each for each in every if not each.closed and (port is None or each.ledger.port == port.name)]

    def _connection_of(self, port):
        return next((each for each in self._open(port) if not each.deep), None) or self._connect(port)

    def _reconnect(self):
        for port in self._ports():
            self._connection_of(port)

    def _trade(self):
        for _ in range(self._random.choice([1, 1, 2, 3])):
            [port] = self._random.choices(self._ports(), [0.1 if each.purges else 1 for each in self._ports()])
            connection = self._connection_of(port)
            if connection.trading or self._random.random() < 0.2:
                for _ in range(self._random.choice([1, 1, 2, 6])):
                    connection.send(self._flow.request(self._server.exchange, port))
                    self.done["requests"] += 1

    def _move_away(self):
        for _ in range(self._random.choice([1, 1, 5])):
            self._away += self._flow.away_quote()

    def _pass_time(self):
        self._call("POST", "/clock/advance", {"seconds": self._random.choice(["0.001", "0.4", "1", "2.5"])})
        self._both(Host.tick, self._random.choice([SECOND // 20, SECOND]))

    def _control(self):
        method, path, body = self._flow.control_action(self._server)
        answer = self._call(method, path, body)
        self.done["control actions"] += answer is not None
        if answer and path.endswith("/crowd"):
            self._with_crowd |= {
                int(each["execution_id"]) for fill in answer["fills"] for each in [fill, *fill["legs"]]
            }

    def _mend(self):
        if self._server.exchange.classes[self._flow.rig.root].engine.status.value != "trading":
            self._call("PUT", f"/status/{self._flow.rig.root}", {"status": "trading"})
        if any(unit.lockouts.locked for unit in self._server.exchange.units):
            self._call("POST", "/risk/reset", {"efid": self._random.choice(["FRMA", "FRMB"])})
        for port in self._ports():
            if handler_of(port).faults is not None:
                self._call("DELETE", f"/ports/{port.name}/faults")
        for connection in self._connections.values():
            if connection.stalled:
                connection.stalled = False
                self._both(Host.stall, connection.key, False)

    # Faults

    def _stage_fault(self):
        port = self._random.choice(self._ports())
        body = self._flow.fault(port)
        if self._call("POST", f"/ports/{port.name}/faults", body) is not None:
            self._inject(f"staged {body['kind']}")

    def _lose_unit(self):
        if self._call("POST", f"/units/{self._random.choice([1, 2])}/failover") is not None:
            self._inject("matching unit failover")

    def _break_connection(self):
        if not self._open():
            return
        connection, roll = self._random.choice(self._open()), self._random.random()
        if roll < 0.6:
            self._inject("cut connection")
            self._cut(connection)
        elif roll < 0.8:
            self._inject("garbage")
            connection.outgoing += self._random.randbytes(self._random.randint(1, 20))
        elif not connection.stalled:
            self._inject("stalled reader")
            connection.stalled = True
            self._both(Host.stall, connection.key, True)

    def _cut(self, connection):
        del self._connections[connection.key]
        self._both(Host.cut, connection.key)

    def _replay(self):
        """A client that has forgotten its last messages. Its old connection may still be there."""
        port = self._random.choice(self._ports())
        deep = port.config.secondary is not None and self._random.random() < 0.5
        self._inject("deep replay" if deep else "login that rewinds")
        if self._random.random() < 0.8 and not deep:
            for connection in self._open(port):
                self._cut(connection)
        self._connect(port, self._random.choice([1, 10, 300]), deep)

    def _restart(self):
        kind = self._random.choice(["kill after a commit", "kill before a commit", "clean stop"])
        self._inject(kind)
        # The twin could not be made to forget away quotes that it has read.
        self._away.clear()
        while self._server.away_sender.behind:
            self._run_task(0)
        self._both(Host.log_everyone_out if kind == "clean stop" else Host.flush)
        now_ns = self._server.manual_time.now_ns + DOWNTIME_NS
        if kind == "kill before a commit":
            self._work_until_killed()
        for connection in self._connections.values():
            if connection.incoming:
                self._read(connection)
        self._connections.clear()
        left = self._state_file if kind == "clean stop" else crash(self._state_file, f"{self.step}.db")
        self._server.close()
        self._plant.left_behind(left)
        self._start(left, now_ns)
        for port in self._ports():
            self._ledgers[port.name].check_kept(handler_of(port).sequences())
        self._twin.lose_what_a_restart_would(self._server)

    def _work_until_killed(self):
        """The twin gets none of this, so no client may hear of it and the state file may not hold it."""
        server = self._server
        server.exchange.observers.insert(0, Killer())
        try:
            for connection in self._open():
                if connection.trading and server.links[connection.key].reading:
                    connection.send(self._flow.request(server.exchange, server.context.port(connection.ledger.port)))
                    server.receive(connection.key, bytes(connection.outgoing))
            server.flush()
        except Killed:
            self._take_written()

    def _reset(self):
        self._audit()
        self._inject("reset")
        self._call("POST", "/reset")
        self._connections.clear()
        self._open_ledgers()

    # Checks

    def _check_books(self):
        self._both(Host.flush)
        self._subscriber.check_books(self._server.exchange)

    def _audit(self):
        """Every port logs in afresh, and hears its whole day again. Then nothing is left unheard."""
        self._mend()
        for connection in list(self._connections.values()):
            self._cut(connection)
        self._settle()
        for port in self._ports():
            self._connect(port, back=400 if port.unit else 2**32)
        self._settle()
        self._check_books()
        for port in self._ports():
            heard = {unit: len(stream) for unit, stream in self._ledgers[port.name].streams.items() if stream}
            if heard != handler_of(port).sequences():
                raise Broken("gap", f"{port.name} has heard up to {heard} of {handler_of(port).sequences()}")
        executions = [each for ledger in self._ledgers.values() for each in ledger.executions]
        self.done["fills"] += check_fills(executions + self._server.counterparty_executions(), self._with_crowd)
