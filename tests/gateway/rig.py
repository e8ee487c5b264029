"""An exchange without sockets or real time, and clients that see only what it writes.

    rig = Rig("edgx-options", A={"rate_limit": 10})     # attributes by port; a new name adds a port
    a = rig.login("A")                                  # asks for every return field
    rig.away("1.00", "1.05")
    (ack,) = a.order("o1", BUY, 10, "1.01", TimeInForce="1")

Ports: A and B take orders for the firms FRMA and FRMB, P purges for FRMA, and on options Q quotes for FRMA.
"""

import weakref
from decimal import Decimal

from slidegate.config import from_mapping
from slidegate.core.commands import Status
from slidegate.exchange.clock import Clock
from slidegate.exchange.requests.away import quote_away, restrict_short_sales
from slidegate.gateway.gateway import Gateway
from slidegate.gateway.session import Session
from slidegate.net.taps import Peer
from slidegate.wire.frames.framing import Framer

OPTIONS = ("bzx-options", "edgx-options", "c1-options", "c2-options")
EQUITIES = ("bzx-equities", "byx-equities", "edgx-equities")
VENUES = OPTIONS + EQUITIES
MARKETS = ("bzx-options", "bzx-equities")

BUY, SELL, SHORT, SHORT_EXEMPT = "1", "2", "5", "6"
SECOND = 10**9
START_NS = 1_800_025_200 * SECOND  # Friday 15 January 2027, 10:00 in New York
PASSWORD = "secret"
STRADDLE = "Z00001"

# A rig's `symbol` and `neighbour` are on unit 1, in different classes, and its `far` is on unit 2.
CLASSES = [
    {
        "root": "XYZ",
        "series": [
            {"symbol": "000001", "osi": "XYZ   300118C00050000"},
            {"symbol": "000002", "osi": "XYZ   300118P00050000"},
        ],
    },
    {"root": "NKL", "ticks": "non-penny", "series": [{"symbol": "000003", "osi": "NKL   300118C00012500"}]},
    {"root": "FAR", "unit": 2, "series": [{"symbol": "000004", "osi": "FAR   300118C00050000"}]},
]
STOCKS = [{"symbol": "ABC"}, {"symbol": "BRK.B"}, {"symbol": "FAR", "unit": 2}]
PORTS = {
    "A": {"efid": "FRMA"},
    "B": {"efid": "FRMB"},
    "P": {"efid": "FRMA", "type": "purge"},
    "Q": {"efid": "FRMA", "type": "quote"},
}
_USUAL_LOGINS = {}


def px(dollars):
    """A wire price from text in dollars. A number is already one."""
    return int(Decimal(dollars) * 10_000) if isinstance(dollars, str) else dollars


def pick(messages, *fields):
    """Each message as a tuple of its name and those of `fields` that it has."""
    return [(each["message"], *(each[field] for field in fields if field in each)) for each in messages]


def names(messages):
    return [each["message"] for each in messages]


def brief(messages):
    """Each message as a tuple of its name, its ClOrdID and its reason code, as far as it has them."""
    reasons = ("OrderReject", "ModifyReject", "CancelReject", "PurgeReject", "Cancel", "Restatement", "Logout")
    return pick(messages, "ClOrdID", *(f"{each}Reason" for each in reasons))


class Time:
    def __init__(self):
        self.now_ns = START_NS

    def __call__(self):
        return self.now_ns


class FakeLink:
    """While `stalled`, what is written counts as not yet taken by the client."""

    def __init__(self):
        self.written = bytearray()
        self.stalled = False
        self.backlog = 0
        self.reading = True
        self.called = False
        self.closed = False
        self.aborted = False

    def write(self, data):
        assert not self.closed
        self.written += data
        if self.stalled:
            self.backlog += len(data)

    def unsent(self):
        return self.backlog

    def set_reading(self, reading):
        self.reading = reading

    def call_again(self):
        self.called = True

    def close(self):
        self.closed = True

    def abort(self):
        self.closed = self.aborted = True


class Rig:
    """`tables` are added to the config; `ports` are attributes by port name. By default no turn runs out."""

    def __init__(self, venue="bzx-options", tables=None, stopwatch=lambda: 0, **ports):
        self.options = venue.endswith("options")
        self.symbol, self.neighbour, self.far = (
            ("000001", "000003", "000004") if self.options else ("ABC", "BRK.B", "FAR")
        )
        self.root = "XYZ" if self.options else "ABC"
        usual = {name: each for name, each in PORTS.items() if self.options or name != "Q"}
        logins = [
            {"username": name, "session_sub_id": "0001", "password": PASSWORD} | usual.get(name, {}) | given
            for name, given in ({name: {} for name in usual} | ports).items()
        ]
        market = {"class": CLASSES} if self.options else {"stock": STOCKS}
        self.time = Time()
        config = from_mapping({"venue": venue, "port": logins} | market | (tables or {}))
        self.gateway = Gateway(config, Clock(self.time), stopwatch)
        self.exchange = self.gateway.exchange
        self.dialect = self.gateway.dialect
        self.clients = []
        weakref.finalize(self, self.exchange.close)

    def connect(self, only=""):
        """`only` names the port whose own listener this is, such as "A:0001"."""
        client = Client(self, only)
        self.clients.append(client)
        return client

    def login(self, name="A", returns=None, units=None):
        """A client that is logged in and past its replay, which it holds in `greeting`."""
        client = self.connect()
        if returns is None and units is None:
            key = self.exchange.venue.name, name
            request = _USUAL_LOGINS.get(key) or self.login_request(name, self.every_return_field())
            _USUAL_LOGINS[key] = request
        else:
            request = self.login_request(name, self.every_return_field() if returns is None else returns, units)
        client.greeting = client.send_bytes(request)
        assert client.greeting[0]["LoginResponseStatus"] == "A", client.greeting
        return client

    def login_request(self, name="A", returns=None, units=None, skip_unlisted=0, **fields):
        """`returns` has field names by message name, and `units` the last sequence number seen by unit."""
        groups = []
        if units is not None:
            listed = [{"UnitNumber": unit, "UnitSequence": sequence} for unit, sequence in units.items()]
            groups.append({"group": "Unit Sequences", "NoUnspecifiedUnitReplay": skip_unlisted, "Units": listed})
        for reply, wanted in (returns or {}).items():
            message = self.dialect.messages[reply]
            bitfields = list(message.bitfields(wanted))
            groups.append({"group": "Return Bitfields", "MessageType": message.type, "bitfields": bitfields})
        usual = {"SessionSubID": "0001", "Username": name, "Password": PASSWORD, "ParamGroups": groups}
        return self.dialect.encode("Login Request", **usual | fields)

    def every_return_field(self):
        replies = [each for each in self.dialect.messages.values() if not each.inbound and each.bitfields_at]
        return {each.name: each.permitted(self.exchange.venue.exchange) for each in replies}

    def run(self):
        """Does what the event loop would, until nothing is left to do."""
        self.exchange.flush()
        while waiting := [client for client in self.clients if client.link.called]:
            for client in waiting:
                client.proceed()

    def away(self, bid, offer, symbol=None, size=1000):
        self.exchange.begin()
        quote_away(self.exchange, symbol or self.symbol, px(bid), size, px(offer), size)
        self.run()

    def restrict_short_sales(self, active=True):
        self.exchange.begin()
        restrict_short_sales(self.exchange, self.symbol, active)
        self.run()

    def set_status(self, status: Status, root=None):
        self.exchange.begin()
        self.exchange.set_status(self.exchange.classes[root or self.root], status)
        self.run()

    def wait(self, nanoseconds):
        """Moves the clock, then gives every session one tick."""
        self.time.now_ns += nanoseconds
        self.exchange.begin()
        for client in self.clients:
            client.session.tick(self.time.now_ns)
        self.run()


class Client:
    """The `*_frame` methods build a request, and their namesakes send it and return the messages not yet read.

    A field given as None is left out.
    """

    def __init__(self, rig, only=""):
        self.rig = rig
        self.dialect = rig.dialect
        self.link = FakeLink()
        self.session = Session(rig.gateway, self.link, Peer("boe"), rig.time.now_ns, only)
        self.greeting = []
        self._read_to = 0

    def receive(self, data):
        """Delivers bytes and flushes, but leaves undone what the session puts off."""
        self.session.receive(data, self.rig.time.now_ns)
        self.rig.exchange.flush()

    def proceed(self):
        self.link.called = False
        self.session.proceed(self.rig.time.now_ns)
        self.rig.exchange.flush()

    def drop(self):
        self.rig.exchange.begin()
        self.session.drop("the client closed the connection")
        self.rig.run()

    def frames(self):
        framer = Framer(self.dialect.header)
        framer.feed(self.link.written[self._read_to :])
        self._read_to = len(self.link.written)
        frames = list(iter(framer.next_frame, None))
        assert not framer.pending
        return frames

    def read(self):
        return [self.dialect.decode(frame) for frame in self.frames()]

    def send_bytes(self, data):
        self.receive(data)
        self.rig.run()
        return self.read()

    def frame(self, name, **fields):
        return self.dialect.encode(name, **{key: value for key, value in fields.items() if value is not None})

    def send(self, name, **fields):
        return self.send_bytes(self.frame(name, **fields))

    def order_frame(self, client_id, side=BUY, quantity=100, price="1.00", **fields):
        usual = {"ClOrdID": client_id, "Side": side, "OrderQty": quantity, "Price": px(price)}
        usual |= {"Symbol": self.rig.symbol, "RoutingInst": "B"}
        usual |= {"Capacity": "F", "OpenClose": "O"} if self.rig.options else {"Capacity": "P"}
        return self.frame("New Order", **usual | fields)

    def cancel_frame(self, client_id, **fields):
        return self.frame("Cancel Order", **{"OrigClOrdID": client_id} | self._send_time() | fields)

    def modify_frame(self, client_id, original, quantity=100, price="1.00", **fields):
        usual = {"ClOrdID": client_id, "OrigClOrdID": original, "OrderQty": quantity, "Price": px(price)}
        return self.frame("Modify Order", **usual | fields)

    def purge_frame(self, instruction, groups=(), **fields):
        key = "CustomGroupID" if self.rig.options else "RiskGroupID"
        usual = {"MassCancelInst": instruction, f"{key}s": [{key: group} for group in groups]}
        return self.frame("Purge Orders", **usual | self._send_time() | fields)

    def quote_frame(self, *quotes, name="Quote Update", **fields):
        """Each quote is (side, quantity, price), and may end with a dict of other fields."""
        rows = [
            {"Symbol": self.rig.symbol, "Side": side, "OpenClose": "N", "OrderQty": quantity, "Price": px(price)}
            | dict(*more)
            for side, quantity, price, *more in quotes
        ]
        usual = {"QuoteUpdateID": "u1", "ClearingAccount": "MMKR", "Capacity": "M", "PostingInstruction": "B"}
        usual |= {"SessionEligibility": "R", "Quotes": rows}
        return self.frame(name, **usual | self._send_time() | fields)

    def order(self, *terms, **fields):
        return self.send_bytes(self.order_frame(*terms, **fields))

    def cancel(self, *terms, **fields):
        return self.send_bytes(self.cancel_frame(*terms, **fields))

    def modify(self, *terms, **fields):
        return self.send_bytes(self.modify_frame(*terms, **fields))

    def purge(self, *terms, **fields):
        return self.send_bytes(self.purge_frame(*terms, **fields))

    def quote(self, *quotes, **fields):
        return self.send_bytes(self.quote_frame(*quotes, **fields))

    def instrument_frame(self):
        """Asks for the call and put of the usual class together. As the first such request, it makes STRADDLE."""
        legs = [{"LegSymbol": each, "LegRatioQty": 1, "LegSide": BUY} for each in ("000001", "000002")]
        return self.frame("New Complex Instrument", ClOrdID="straddle", Legs=legs)

    def mass_cancel_frame(self, instruction, **fields):
        return self.cancel_frame("", MassCancelInst=instruction, **fields)

    def mass_cancel(self, instruction, **fields):
        return self.send_bytes(self.mass_cancel_frame(instruction, **fields))

    def _send_time(self):
        return {"SendTime": self.rig.time.now_ns} if self.rig.options else {}
