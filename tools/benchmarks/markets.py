"""The seeded order flow, and the markets and servers that it runs against."""

import json
import random
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from slidegate.wire.away import FEED
from slidegate.wire.boe2 import dialect_for
from slidegate.wire.frames.framing import Framer

BOE = dialect_for("options")
CENT = 100
AWAY_BID, AWAY_OFFER = 198 * CENT, 202 * CENT
PRICE_REPLIES = ("Order Acknowledgment", "Order Modified", "Order Restated")


def symbol(number):
    return f"S{number:05}"


def config_text(series=1, ports=1, more=""):
    lines = ['venue = "bzx-options"', "[listen]", "boe = 0", "nbbo = 0", "control = 0", more]
    lines += ["[[class]]", 'root = "XYZ"', "series = ["]
    lines += [f'{{ symbol = "{symbol(n)}", osi = "XYZ300118C{(n + 1) * 500:08}" }},' for n in range(series)]
    lines += ["]"]
    for number in range(ports):
        lines += ["[[port]]", f'session_sub_id = "{number:04}"', 'username = "FIRM"', 'password = "secret"']
        lines += ["rate_limit = 0", "max_open_orders = 2000000"]
    return "\n".join(lines)


def login(port=0, returns=None):
    """`returns` are the fields to ask for, by reply."""
    returns = returns or dict.fromkeys(PRICE_REPLIES, ("LeavesQty", "DisplayPrice", "WorkingPrice"))
    groups = [{"group": "Unit Sequences", "NoUnspecifiedUnitReplay": 1, "Units": []}]
    for name, fields in returns.items():
        message = BOE.messages[name]
        bits = message.bitfields(fields)
        groups.append({"group": "Return Bitfields", "MessageType": message.type, "bitfields": list(bits)})
    return BOE.encode(
        "Login Request", SessionSubID=f"{port:04}", Username="FIRM", Password="secret", ParamGroups=groups
    )


def order(name, buying, quantity, price, series=0, **fields):
    return BOE.encode(
        "New Order", ClOrdID=name, Side="1" if buying else "2", OrderQty=quantity, Price=price, Symbol=symbol(series),
        Capacity="F", OpenClose="O", RoutingInst="B", **fields,
    )  # fmt: skip


def cancel(name):
    return BOE.encode("Cancel Order", OrigClOrdID=name, SendTime=1)


def away_quote(series=0, sequence=0):
    sizes = {"BidSize": 100, "AskSize": 100}
    return FEED.encode("Away Quote", sequence, Symbol=symbol(series), BidPrice=AWAY_BID, AskPrice=AWAY_OFFER, **sizes)


def limit_orders(chance):
    """Side, quantity and price, from 8 cents behind the middle to 3 through it: about a third trade, and some slide."""
    while True:
        buying, lean = chance.random() < 0.5, chance.randint(-8, 3)
        yield buying, chance.randint(1, 9), (200 + (lean if buying else -lean)) * CENT


def flow(count, series=1, prefix="f", seed=7):
    """Limit orders, with one request in five cancelling one of the last hundred."""
    chance, frames, recent = random.Random(seed), [], []
    orders = limit_orders(chance)
    while len(frames) < count:
        if len(recent) > 100 and chance.random() < 0.2:
            frames.append(cancel(recent.pop(-chance.randint(1, 100))))
        else:
            recent.append(f"{prefix}{len(frames)}")
            frames.append(order(recent[-1], *next(orders), chance.randrange(series)))
    return frames


def emptying_flow(count):
    """It ends with a mass cancel, so that it can be sent again and again and the book stays bounded."""
    return [*flow(count - 1), BOE.encode("Cancel Order", MassCancelInst="AM", SendTime=1)]


def connect(address):
    host, port = address.rsplit(":", 1)
    connection = socket.create_connection((host, int(port)), timeout=60)
    connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return connection


def read_until(connection, name):
    framer, wanted = Framer(), BOE.messages[name].type
    while data := connection.recv(1 << 16):
        framer.feed(data)
        if any(frame[4] == wanted for frame in iter(framer.next_frame, None)):
            return
    raise ConnectionError(f"the server closed the connection before a {name}")


def session(address, port=0):
    connection = connect(address)
    connection.sendall(login(port))
    read_until(connection, "Replay Complete")
    return connection


class Served:
    def __init__(self, process, addresses, start_s):
        self.process = process
        self.addresses = addresses
        self.start_s = start_s

    def session(self):
        with connect(self.addresses["nbbo"]) as feed:
            feed.sendall(away_quote(sequence=1))
            feed.recv(64)
        return session(self.addresses["boe"])

    def resident_bytes(self):
        kibibytes = subprocess.check_output(["ps", "-o", "rss=", "-p", str(self.process.pid)])
        return int(kibibytes) * 1024


@contextmanager
def served(config, *flags, env=None):
    """`slidegate serve` in a process and a folder of its own."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "market.toml").write_text(config)
        ready = Path(folder, "ready.json")
        command = [sys.executable, "-m", "slidegate", "serve", "--config", "market.toml", "--ready-file", ready, *flags]
        start = time.perf_counter()
        with subprocess.Popen(
            command, cwd=folder, env=env, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
        ) as process:
            try:
                while not ready.exists():
                    if process.poll() is not None or time.perf_counter() - start > 60:
                        raise RuntimeError(f"the server did not start: {process.stderr.read1().decode()}")
                    time.sleep(0.005)
                yield Served(process, json.loads(ready.read_text()), time.perf_counter() - start)
            finally:
                process.kill()
