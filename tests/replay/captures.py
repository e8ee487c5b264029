"""Captures made on the gateway's rig, ways to tamper with them, and a replay that returns its report."""

import asyncio
import io
import json
from contextlib import redirect_stdout
from random import Random

from slidegate.capture.events import IN, Closed, Frame, Opened
from slidegate.capture.pcapng import file_header
from slidegate.capture.traffic import read_traffic
from slidegate.gateway.gateway import handler_of
from slidegate.net.taps import Peer
from slidegate.recording.label import TITLE
from slidegate.recording.recorder import Recorder
from slidegate.replay.command import Options, replay
from slidegate.replay.steps import dialect_of
from slidegate.wire.away import FEED
from tests.gateway.boe3.rig import Rig3, with_version_3
from tests.gateway.rig import SECOND, Rig, px
from tests.gateway.traffic import Traffic


class Taped(Rig3):
    """A rig whose traffic is recorded. On options it has the ports of both versions."""

    def __init__(self, venue="bzx-options", tables=None, **ports):
        Rig.__init__(self, venue, tables, **(with_version_3(**ports) if venue.endswith("options") else ports))
        self.blocks = []
        self.recorder = Recorder(self.exchange, self.blocks.append)
        self.recorder.begin()
        self.gateway.taps.append(self.recorder)
        self.feed = Peer("nbbo")

    def away(self, bid, offer, symbol=None, size=1000):
        sides = {"BidPrice": px(bid), "BidSize": size, "AskPrice": px(offer), "AskSize": size}
        self.exchange.begin()
        self.recorder.received(self.feed, FEED.encode("Away Quote", Symbol=symbol or self.symbol, **sides))
        super().away(bid, offer, symbol, size)

    def pass_time(self, nanoseconds):
        """Without the sessions' timers."""
        self.time.now_ns += nanoseconds
        self.exchange.begin()
        self.run()

    def start_here(self):
        """Forgets what was recorded so far, as if the capture were started now."""
        self.blocks.clear()

    def save(self, path, labelled=False):
        """Unless `labelled`, as a capture from elsewhere would be."""
        blocks = [each for each in self.blocks if labelled or b"slidegate #" not in each]
        path.write_bytes(file_header([TITLE] * labelled) + b"".join(blocks))
        return path

    def tampered(self, path, change):
        """`change` gets each message's fields, and returns the messages to put in its place."""
        events = list(read_traffic(self.save(path)))
        self.blocks.clear()
        self.recorder, peers = Recorder(self.exchange, self.blocks.append), {}
        for event in events:
            self.exchange.clock.now_ns = event.time
            if isinstance(event, Opened):
                peers[event.connection] = Peer(event.connection.protocol, port="any")
            elif isinstance(event, Frame):
                dialect = dialect_of(self.dialect, event.data)
                for fields in change(dialect.decode(event.data)):
                    record = self.recorder.received if event.direction == IN else self.recorder.sent
                    record(peers[event.connection], dialect.encode(fields["message"], **fields))
            elif isinstance(event, Closed) and event.by:
                self.recorder.closed(peers[event.connection], event.by == "client")
        return self.save(path)


def busy(venue, seed, steps=400, wildness=0.01, **ports):
    """Several ports with away quotes, slides, quotes, purges, rejects, disconnects and silences."""
    rig, random = Taped(venue, **ports), Random(seed)
    traffic = Traffic(rig, random, wildness)
    kinds = {"A": "order", "B": "order", "P": "purge"} | ({"Q": "quote"} if rig.options else {})
    clients = {}
    for _ in range(steps):
        name = random.choice([*kinds, *"AAABB"])
        if name not in clients or clients[name].link.closed:
            sent = handler_of(next(port for port in rig.exchange.ports if port.name == f"{name}:0001")).sequences()
            seen = {unit: max(0, last - random.choice([0, 2, 5])) for unit, last in sent.items()}
            clients[name] = rig.login(name, units=seen)
        roll = random.random()
        if roll < 0.15:
            bid = random.randrange(97, 104) * 100
            rig.away(bid, bid + random.choice([100, 200, 500]))
        elif roll < 0.17:
            clients[name].drop()
        elif roll < 0.175:
            clients[name].send("Logout Request")
        else:
            clients[name].send_bytes(b"".join(traffic.request(kinds[name]) for _ in range(random.choice([1, 1, 3]))))
        rig.wait(random.choice([0, 1000, SECOND // 10]))
    return rig


def blocks_of(path):
    """The file's header, and its packets."""
    data, blocks = path.read_bytes(), []
    while data:
        size = int.from_bytes(data[4:8], "little")
        blocks.append(data[:size])
        data = data[size:]
    return b"".join(blocks[:2]), blocks[2:]


async def report_of(path, **options):
    files = [str(each) for each in (path if isinstance(path, list) else [path])]
    with redirect_stdout(io.StringIO()) as printed:
        count = await replay(Options(files, json=True, **options))
    report = json.loads(printed.getvalue())
    assert count == len(report["differences"])
    return report


def replayed(path, **options):
    return asyncio.run(report_of(path, **options))


def differences(report):
    """Each as its kind, its message, and the fields that differ."""
    return [
        (each["kind"], (each["recorded"] or each["ours"])["message"], *(tuple(one.values()) for one in each["fields"]))
        for each in report["differences"]
    ]
