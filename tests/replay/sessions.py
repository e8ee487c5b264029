"""A real server that records a random session of both BOE versions, with control actions among the requests."""

import asyncio
import json
from contextlib import asynccontextmanager
from random import Random

from slidegate.client.channel import split_address
from slidegate.config import from_mapping
from slidegate.control import service as control
from slidegate.control.counterparty import COUNTERPARTY_PORT
from slidegate.gateway.gateway import handler_of
from slidegate.net.taps import Action, Tap
from slidegate.recording.recorder import recorder
from slidegate.replay.backends.control_api import ControlApi
from slidegate.server import Server
from slidegate.state.service import keeper
from tests.gateway.boe3.rig import Rig3, login_request
from tests.gateway.rig import BUY, CLASSES, PASSWORD, SECOND, SELL

TOKEN = "a-token-that-must-not-be-recorded"
NEW_PASSWORD = "changed"
PORTS = {"A": {}, "B": {"cancel_on_disconnect": "none"}, "C": {"protocol": "boe3"}}
PORTS["U"] = {"protocol": "boe3", "unit": 1, "secondary": 0}
# The last is far enough through the market to be held back, and then moved on each second.
PRICES = ["0.98", "0.99", "1.00", "1.01", "1.02", "1.40"]
FAULTS = [
    {"kind": "drop"},
    {"kind": "logout"},
    {"kind": "failover"},
    {"kind": "drop-after", "on_message": 2},
    {"kind": "logout", "on_message": 1},
    {"kind": "reject-order", "reason": "A"},
    {"kind": "disable-login"},
    {"kind": "delay-replies", "delay_ms": 1},
]


def server_for(venue, manual, *services):
    usual = {"session_sub_id": "0001", "password": PASSWORD, "send_trade_breaks": True}
    ports = [usual | {"username": name, "efid": f"FRM{name}"} | each for name, each in PORTS.items()]
    tables = {"venue": venue, "class": CLASSES, "port": ports, "clock": {"manual": manual}, "control": {"token": TOKEN}}
    listen = dict.fromkeys(("boe", "boe3", "nbbo", "control"), 0)
    return Server(from_mapping(tables | {"listen": listen}), services=[*services, control.start])


def aimed_at(server):
    at = server.addresses
    options = {"target": at["boe"], "boe3": at["boe3"], "control": at["control"], "token": TOKEN, "password": PASSWORD}
    return options | {"secondaries": [f"U={at['boe3-secondary:U:0001']}"]}


@asynccontextmanager
async def recording(path, venue="bzx-options", manual=True, seed=0, state=None):
    """The server stops with its clients logged in."""
    kept = [] if state is None else [keeper(state, [COUNTERPARTY_PORT])]
    async with server_for(venue, manual, *kept, recorder(path)) as server:
        session = Session(server, Random(seed))
        yield session
    await asyncio.gather(*session.readers)


class Session(Tap):
    """Each step ends when the server has read it."""

    def __init__(self, server, random):
        self.server, self.random = server, random
        self.api = ControlApi(split_address(server.addresses["control"]), TOKEN)
        self.writers, self.readers = {}, []
        self.rig = Rig3(server.config.venue)
        self.frames = {2: self.rig.connect(), 3: self.rig.connect3()}
        self.orders = 0
        self._read = asyncio.Event()
        server.gateway.taps.append(self)

    def received(self, peer, data):
        self._read.set()

    def handler(self, name):
        return handler_of(next(port for port in self.server.exchange.ports if port.config.username == name))

    async def call(self, method, path, body=None):
        status, answer = await self.api.call(Action(method, path, b"" if body is None else json.dumps(body).encode()))
        return json.loads(answer) if status < 400 else None

    async def log_in(self, name, deep=False):
        handler = self.handler(name)
        units = {unit: self.random.randint(0, last) for unit, last in handler.reachable_sequences().items()}
        listener = "boe3-secondary:U:0001" if deep != handler.failed_over else handler.port.config.listener
        reader, writer = await asyncio.open_connection(*split_address(self.server.addresses[listener]))
        if listener == "boe":
            writer.write(self.rig.login_request(name, self.rig.every_return_field(), units))
        else:
            writer.write(login_request(name, "D" if deep else "R", units))
        # The answer and a short replay are written together, before anything further is read.
        await reader.read(1)
        self.readers.append(asyncio.create_task(self._read_to_end(reader, writer)))
        if not deep:
            self.writers[name] = writer

    async def _read_to_end(self, reader, writer):
        try:
            await reader.read()
        except ConnectionError:
            pass
        finally:
            writer.close()

    async def send(self, name, kind, *terms, **fields):
        if self.handler(name).outbox is None:
            await self.log_in(name)
        if self.handler(name).outbox is not None:
            self._read.clear()
            client = self.frames[3 if "protocol" in PORTS[name] else 2]
            self.writers[name].write(getattr(client, f"{kind}_frame")(*terms, **fields))
            await self._read.wait()

    async def step(self):
        await (self.request() if self.random.random() < 0.65 else self.action())

    async def request(self):
        random, name = self.random, self.random.choice([*PORTS])
        self.orders += 1
        earlier, price = f"o{self.orders - random.randrange(1, 6)}", random.choice(PRICES)
        if (roll := random.random()) < 0.15:
            await self.send(name, "cancel", earlier)
        elif roll < 0.25:
            await self.send(name, "modify", f"o{self.orders}", earlier, 20, price)
        elif roll < 0.29:
            await self.log_in("U", deep=True)
        else:
            soon = self.server.exchange.clock.now_ns + random.randrange(1, 4) * SECOND
            more = [{}, {}, {"TimeInForce": "1"}, {"TimeInForce": "6", "ExpireTime": soon}]
            fields = random.choice(more if self.server.manual_time else more[:-1])
            side, quantity = random.choice([BUY, SELL]), random.randrange(1, 30)
            await self.send(name, "order", f"o{self.orders}", side, quantity, price, **fields)

    async def action(self):
        random, port, price = self.random, self.random.choice([*PORTS]), self.random.choice(PRICES)
        trade = next((each.first.execution_id for each in reversed(self.server.history.trades)), 1)
        own = await self.call("GET", "/orders?port=HOUS:0000")
        order = {"symbol": "000001", "side": random.choice(["buy", "sell"]), "quantity": 7, "price": price}
        series = {"symbol": f"{self.orders + 10:06}", "osi": f"XYZ   300118C{self.orders + 100:05}000"}
        weighted = [
            (4, "PUT", "/books/000001/away", {"bid": random.choice(["0.90", "0.99"]), "offer": "1.01"}),
            (4, "POST", "/orders", order),
            (2, "DELETE", f"/orders/{own[-1]['order_id'] if own else 1}"),
            (3, "PUT", "/status/XYZ", {"status": random.choice(["halted", "trading", "trading", "trading"])}),
            (4, "POST", "/clock/advance", {"seconds": "0.9"}),
            (5, "POST", f"/ports/{port}/faults", random.choice(FAULTS)),
            (1, "POST", "/ports/U/faults", {"kind": "failover"}),
            (3, "DELETE", f"/ports/{port}/faults"),
            (2, "PATCH", f"/ports/{port}", {"max_order_size": random.choice([15, 1000])}),
            (2, "POST", f"/trades/{trade}/bust"),
            (1, "POST", f"/trades/{trade}/correct", {"price": "1.05"}),
            (1, "POST", "/instruments", {"class": [{"root": "XYZ", "series": [series]}]}),
            (1, "POST", "/risk/trip", {"efid": f"FRM{port}", "root": "XYZ"}),
            (2, "POST", "/risk/reset", {"efid": f"FRM{port}", "root": "XYZ"}),
            (1, "POST", "/end-of-day", {"log_out": random.random() < 0.5}),
            (0.7, "POST", "/reset"),
        ]
        await self.call(*random.choices(weighted, [each[0] for each in weighted])[0][1:])
