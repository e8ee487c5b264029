"""A seed's market, and what its firms, its away market and its operator do. Prices are few, so orders often meet."""

from slidegate.core.prices import format_price
from slidegate.wire.away import FEED
from tests.feeds.pitch.feed_rig import COMPLEX, A
from tests.gateway.boe3.rig import Client3, login_request, with_version_3
from tests.gateway.rig import BUY, SECOND, SELL, SHORT, Client, Rig

STRATEGIES = [(1, -1), (2, -1), (1, 1), (1, -2)]
CALL_AND_PUT = ("000001", "000002")
MIDDLE = 10_400
RETURNS = ["Symbol", "Side", "LeavesQty", "Price", "DisplayPrice", "WorkingPrice", "MultilegReportingType"]
RETURNS += ["BaseLiquidityIndicator", "SubLiquidityIndicator"]
CHANGES = [
    {"send_slide_restatements": True},
    {"cancel_on_disconnect": "all"},
    {"cancel_on_halt": "all"},
    {"max_order_size": 200},
    {"rate_limit": 3},
]
RISK_LIMITS = [
    {"efid": "FRMA", "root": "*", "contracts": 600, "window_ms": 5000},
    {"efid": "FRMB", "executions": 25},
    {"efids": ["FRMA", "FRMB"], "contracts": 4000},
]


class Flow:
    """It looks at the exchange only to choose among what is open. `rig` serves to build frames."""

    def __init__(self, venue, random):
        self.random = random
        options = venue.endswith("options")
        ports = {name: self._attributes(options, name in "QM") for name in ("ABQCDUM" if options else "ABE")}
        pitch = {"destination": A} | ({"complex": {"destination": COMPLEX}} if options else {})
        tables = {"clock": {"manual": True}, "pitch": pitch, "risk": random.sample(RISK_LIMITS, random.randrange(3))}
        self.rig = rig = Rig(venue, tables, **(with_version_3(**ports) if options else ports))
        self.config, self.venue = rig.exchange.config, rig.exchange.venue
        self.symbols = [rig.symbol] * 4 + [rig.far] + ["000002"] * 3 * options
        self._builders = {"boe2": Client(rig)} | ({"boe3": Client3(rig)} if options else {})
        self._modes = "SLMPmR" if venue == "bzx-options" or not options else "PmR"
        self._count = 0
        self._returns = {
            name: [field for field in RETURNS if field in permitted]
            for name, permitted in rig.every_return_field().items()
            if name in ("Order Acknowledgment", "Order Execution", "Order Restated", "Order Modified")
        }

    def _attributes(self, options, quotes):
        return {
            "cancel_on_disconnect": self.random.choice(["day", "all"] + ["none"] * 4 * (not quotes)),
            "cancel_on_halt": self.random.choice(["none", "none", "day"]),
            "send_slide_restatements": self.random.random() < 0.5,
            "send_trade_breaks": True,
            "cancel_on_me_disconnect": self.random.choice(["day", "all"] + ["none"] * (not quotes)),
            "carried_order_restatements": options and not quotes and self.random.random() < 0.3,
        }

    def login(self, port, after, deep):
        if port.config.protocol == "boe3":
            return login_request(port.config.username, "D" if deep else "R", after)
        return self.rig.login_request(port.config.username, self._returns, after)

    def request(self, exchange, port):
        random, build = self.random, self._builders[port.config.protocol]
        self.rig.time.now_ns, roll = exchange.clock.now_ns, random.random()
        if port.purges:
            return self._purge(build)
        if roll < 0.04 and self.rig.options:
            return build.frame("Reset Risk", RiskStatusID="r", RiskReset="SF", ClearingFirm=port.efid, RiskRoot="XYZ")
        if roll < 0.05 and self.rig.options:
            return self._everything(build.mass_cancel_frame)
        if port.type == "quote":
            return self._quotes(build)
        if roll < 0.3 and port.orders:
            return self._change(build, random.choice(list(port.orders.values())))
        if roll < 0.55 and self.rig.options:
            strategies = list(exchange.directory.strategies.values())
            if not strategies or random.random() < 0.1:
                return self._strategy(build)
            return self._complex_order(build, random.choice(strategies))
        return self._order(build)

    def away_quote(self):
        random, bid = self.random, self._price() - 100
        if not self.rig.options and random.random() < 0.1:
            return FEED.encode("Short Sale Restriction", 1, Symbol=self.rig.symbol, Active=random.randrange(2))
        prices = {"BidPrice": random.choice([bid] * 9 + [0]), "AskPrice": bid + random.choice([0, 100, 300, 600, 4000])}
        symbol = random.choice(self.symbols)
        return FEED.encode("Away Quote", random.randrange(2), Symbol=symbol, BidSize=50, AskSize=50, **prices)

    def control_action(self, host):
        """The method, path and body of a request."""
        random, exchange, roll = self.random, host.exchange, self.random.random()
        waiting = exchange.classes[self.rig.root].engine.on_floor()
        if waiting and roll < 0.4:
            order, function = random.choice(waiting), random.choice(["tb", "ta", "sweep", "crowd", "represent"])
            body = {"price": format_price(order.ticket.limit)} if function in ("crowd", "sweep") else {}
            return "POST", f"/par/W001/orders/{order.ticket.order_id}/{function}", body
        if roll < 0.5 and host.history.trades:
            trade = f"/trades/{random.choice(host.history.trades).first.execution_id}"
            return ("POST", f"{trade}/bust", None) if roll < 0.3 else ("POST", f"{trade}/correct", {"price": "1.11"})
        if roll < 0.6:
            return "PUT", f"/status/{self.rig.root}", {"status": random.choice(["halted", "stale-nbbo"])}
        if roll < 0.7:
            return "PATCH", f"/ports/{random.choice(self.config.ports).name}", random.choice(CHANGES)
        if roll < 0.73:
            return "POST", "/end-of-day", {"log_out": random.random() < 0.5}
        if roll < 0.8:
            return "POST", "/risk/trip", {"efid": random.choice(["FRMA", "FRMB"]), "root": self.rig.root}
        order = {"client_id": self._id(), "symbol": random.choice(self.symbols), "side": random.choice(["buy", "sell"])}
        return "POST", "/orders", order | {"quantity": 100, "price": format_price(self._price())}

    def fault(self, port):
        """The body that stages one."""
        random = self.random
        kinds = ["drop", "drop-after", "logout", "withhold-heartbeats", "delay-replies", "byte-at-a-time"]
        kind = random.choice([*kinds, "reject-order", "disable-login"] + ["failover"] * 4 * (port.unit > 0))
        more = {"delay-replies": {"delay_ms": 200}, "reject-order": {"reason": "A"}}.get(kind, {})
        return {"kind": kind, "on_message": random.choice([None, 1, 2, 3])} | more

    def _id(self):
        """Now and then one that may still be in use."""
        self._count += 1
        return f"o{self._count - self.random.choice([0] * 30 + [1, 2])}"

    def _price(self):
        return MIDDLE + 100 * self.random.randint(-3, 3)

    def _floor(self):
        return [{"FloorRoutingInst": "D", "FloorDestination": "W001"}] * self.venue.floor

    def _order(self, build):
        random, options = self.random, self.rig.options
        kinds = [{}, {}, {"MaxFloor": 100}, {"MaxFloor": 200, "DisplayRange": 100}, {"ExecInst": "f"}, *self._floor()]
        kinds += [{"RoutingInst": "P"}, {"RoutingInst": "R"}, {"TimeInForce": "3"}, {"TimeInForce": "4"}]
        kinds += [{"TimeInForce": "6", "ExpireTime": self.rig.time.now_ns + random.randint(1, 9) * SECOND}]
        kinds += [{"OrdType": "4", "StopPx": self._price()}, {"OrdType": "1", "Price": None}]
        kinds += [{"Price": MIDDLE + random.choice([-3000, 3000])}]
        if options:
            kinds += [{"Capacity": "C"}, {"ExecInst": "G"}, {"TimeInForce": "1"}]
        else:
            kinds += [{"DisplayIndicator": "I"}, {"DisplayIndicator": "I", "MinQty": 200, "OrderQty": 300}]
            kinds += [{"DisplayIndicator": "I", "RoutingInst": "N"}]
            kinds += [{"OrdType": "P", "ExecInst": peg, "DisplayIndicator": None} for peg in "MRP"]
        fields = {"Symbol": random.choice(self.symbols), "DisplayIndicator": random.choice(self._modes)}
        fields |= random.choice(kinds)
        if random.random() < 0.2:
            fields["PreventMatch"] = random.choice("NOBSDd") + "F"
        side = random.choice([BUY, SELL] if options else [BUY, BUY, SELL, SHORT])
        return build.order_frame(self._id(), side, random.choice([30, 100, 250, 700]), self._price(), **fields)

    def _change(self, build, ticket):
        random, original = self.random, ticket.client_id.rstrip(b"\0").decode()
        if random.random() < 0.4:
            return build.cancel_frame(original)
        quantity = max(1, ticket.quantity + random.choice([0, -30, -150, 100]))
        return build.modify_frame(self._id(), original, quantity, ticket.limit + random.choice([0, 0, -100, 100]))

    def _strategy(self, build):
        keys = ("Symbol", "RatioQty", "Side") if isinstance(build, Client3) else ("LegSymbol", "LegRatioQty", "LegSide")
        legs = [
            dict(zip(keys, (symbol, abs(ratio), BUY if ratio > 0 else SELL), strict=True))
            for symbol, ratio in zip(CALL_AND_PUT, self.random.choice(STRATEGIES), strict=True)
        ]
        return build.frame("New Complex Instrument", ClOrdID=self._id(), Legs=legs)

    def _complex_order(self, build, strategy):
        random = self.random
        price = sum(ratio for _, ratio in strategy.legs) * MIDDLE + 100 * random.randint(-4, 4)
        order = {"ClOrdID": self._id(), "Symbol": strategy.symbol, "Side": random.choice([BUY, SELL]), "Price": price}
        order |= {"OrderQty": random.choice([20, 60]), "Capacity": "F", "Legs": [{"LegPositionEffect": "O"}] * 2}
        kinds = [{}, {}, {"MaxFloor": 10}, {"Capacity": "C"}, {"RoutingInst": "P"}, {"TimeInForce": "1"}]
        return build.frame("New Complex Order", **order | random.choice(kinds + self._floor()))

    def _quotes(self, build):
        random, bid = self.random, self._price() - 100
        symbol = {"QuoteSymbol" if isinstance(build, Client3) else "Symbol": random.choice(CALL_AND_PUT)}
        sides = [
            (side, random.choice([0, 20, 50, 80]), price, symbol) for side, price in ((BUY, bid), (SELL, bid + 200))
        ]
        chosen = random.sample(sides, random.choice([1, 2, 2]))
        return build.quote_frame(*chosen, PostingInstruction=random.choice("BBBBP"))

    def _purge(self, build):
        if self.rig.options and self.random.random() < 0.3:
            return build.purge_frame("FBL", MassCancelID=self._id(), ClearingFirm="FRMA", RiskRoot="XYZ")
        return self._everything(build.purge_frame)

    def _everything(self, frame):
        return frame("AM") if self.random.random() < 0.5 else frame("AB", MassCancelID=self._id())
