"""A seeded, busy market: valid orders of every kind at a few prices, so that they meet often."""

from slidegate.core.commands import Function, Status
from slidegate.exchange.clock import SECOND_NS
from tests.feeds.pitch.feed_rig import WITH_COMPLEX, complex_frame, define
from tests.gateway.rig import BUY, SELL, SHORT

PORTS = {name: {"rate_limit": 0, "cancel_on_halt": "none"} for name in "AB"}


class Market:
    def __init__(self, rig, random):
        self.rig = rig
        self.random = random
        self.traders = {name: rig.login(name, returns={}) for name in "AB"}
        self.maker = rig.login("Q", returns={}) if rig.options else None
        self.modes = "SLMPmR" if rig.exchange.venue.name == "bzx-options" or not rig.options else "PmR"
        self.count = 0
        self.strategies = []
        self.complex = rig.exchange.venue.name in WITH_COMPLEX

    def step(self):
        """One batch of requests, or one move of the market."""
        rig, random = self.rig, self.random
        rig.time.now_ns += random.choice([0, 1_000, 1_000_000, SECOND_NS // 5])
        roll = random.random()
        if roll < 0.2:
            bid = self._price() - 100
            rig.away(random.choice([bid] * 9 + [0]), bid + random.choice([0, 100, 200, 300, 600]), self._symbol(), 50)
        elif roll < 0.21:
            rig.set_status(random.choice([Status.HALTED, Status.STALE_NBBO]))
            self._send(self.traders["A"], self._order(self.traders["A"]))
            rig.set_status(Status.TRADING)
        elif roll < 0.23 and not rig.options:
            rig.restrict_short_sales(random.random() < 0.5)
        elif (roll < 0.25 and self.complex and len(self.strategies) < 2) or (self.complex and not self.strategies):
            self.strategies.append(define(self.traders["A"], len(self.strategies) + 1))
        elif roll < 0.3 and (waiting := rig.exchange.classes[rig.root].engine.on_floor()):
            order, function = random.choice(waiting), random.choice(list(Function))
            price = order.ticket.limit if function is Function.CROWD else None
            rig.press(order.ticket.order_id, function, random.choice([0, 10]), price)
        elif roll < 0.4 and self.maker:
            self._send(self.maker, self._quotes())
        else:
            name = random.choice("AB")
            self._send(self.traders[name], b"".join(self._request(name) for _ in range(random.randint(1, 3))))

    def _send(self, client, data):
        client.receive(data)
        self.rig.run()
        assert not client.link.closed

    def _price(self):
        return 10_000 + 100 * self.random.randint(1, 7)

    def _symbol(self):
        return self.random.choice([self.rig.symbol] * 6 + [self.rig.far] + ["000002"] * 3 * self.complex)

    def _id(self):
        self.count += 1
        return f"o{self.count}"

    def _request(self, name):
        client, random = self.traders[name], self.random
        port = next(port for port in self.rig.exchange.ports if port.config.username == name)
        roll = random.random()
        if not port.orders or roll < 0.6:
            return self._order(client)
        ticket = random.choice(list(port.orders.values()))
        original = ticket.client_id.rstrip(b"\0").decode()
        if roll < 0.72:
            return client.cancel_frame(original)
        quantity = max(1, ticket.quantity + random.choice([0, 0, -30, -150, 100]))
        moved = ticket.limit + random.choice([-200, -100, 100, 200])
        return client.modify_frame(self._id(), original, quantity, random.choice([ticket.limit] * 2 + [moved]))

    def _order(self, client):
        random, options = self.random, self.rig.options
        floor = [{"FloorRoutingInst": "D", "FloorDestination": "W001"}] if self.rig.exchange.venue.floor else []
        if self.strategies and random.random() < 0.35:
            return self._complex_order(client, floor)
        kinds = [
            *floor,
            {},
            {},
            {},
            {"MaxFloor": 100},
            {"MaxFloor": 10 if options else 100},
            {"MaxFloor": 200, "DisplayRange": 100},
            {"RoutingInst": "P"},
            {"RoutingInst": "R"},
            {"TimeInForce": "3"},
            {"ExecInst": "f"},
            {"TimeInForce": "6", "ExpireTime": self.rig.time.now_ns + SECOND_NS},
            {"OrdType": "4", "StopPx": self._price()},
            {"AttributedQuote": "Y"},
        ]
        if options:
            kinds += [{"Capacity": "C"}, {"ExecInst": "G"}]
        else:
            kinds += [{"DisplayIndicator": "I"}, {"DisplayIndicator": "I", "RoutingInst": "N"}, {"RoutingInst": "P"}]
            kinds += [{"OrdType": "P", "ExecInst": peg, "DisplayIndicator": None} for peg in "MRP"]
            kinds += [{"OrdType": "P", "ExecInst": "R", "DisplayIndicator": "v", "MaxFloor": 100}]
        fields = {"Symbol": self._symbol(), "DisplayIndicator": random.choice(self.modes)} | random.choice(kinds)
        if random.random() < 0.3:
            fields["PreventMatch"] = random.choice("NOBSDd") + "F"
        side = random.choice([BUY, SELL] if options else [BUY, BUY, SELL, SHORT])
        return client.order_frame(self._id(), side, random.choice([30, 100, 250, 700]), self._price(), **fields)

    def _complex_order(self, client, floor):
        random = self.random
        index = random.randrange(len(self.strategies))
        fields = random.choice([{}, {}, {"MaxFloor": 10}, {"Capacity": "C"}, {"RoutingInst": "P"}, *floor])
        terms = random.choice([BUY, SELL]), random.choice([20, 60]), index * 10_400 + 100 * random.randint(-4, 4)
        return complex_frame(client, self._id(), self.strategies[index], *terms, **fields)

    def _quotes(self):
        random, bid = self.random, self._price() - 100
        sides = [(BUY, random.choice([0, 20, 50, 80]), bid), (SELL, random.choice([0, 20, 50, 80]), bid + 200)]
        chosen = random.sample(sides, random.choice([1, 2, 2]))
        return self.maker.quote_frame(*chosen, PostingInstruction=random.choice("BBBBP"))
