"""An exchange on its own thread, and clients for it that block and need no event loop."""

import socket
from contextlib import ExitStack, closing
from http.client import HTTPConnection

import pytest

from slidegate.client import login
from slidegate.client.channel import split_address
from slidegate.client.replies import decode, encode
from slidegate.testing import ControlError, Simulator
from slidegate.wire.frames.framing import Framer

SERIES = "000001"
STOCK = "ABC"
MANUAL = {"manual": True}
START_NS = 1_767_623_400 * 10**9
PATIENCE_S = 30


class Driver(Simulator):
    """`first_port` has further attributes for FRMA, and `tables` go into the config."""

    def __init__(self, venue="bzx-options", first_port=None, **tables):
        ports = [{"username": name, "session_sub_id": "0001", "password": "secret"} for name in ("FRMA", "FRMB")]
        ports[0].update(first_port or {})
        super().__init__(venue, {"port": ports, **tables})
        self.symbol = self.symbols[0]
        self.firms = ExitStack()

    def __exit__(self, *error):
        self.firms.close()
        super().__exit__(*error)

    def connect(self, name="FRMA", last_seen=None, **returns):
        """A firm that has sent its login. With `last_seen` it asks for a replay."""
        return self.firms.enter_context(closing(Firm(self, name, last_seen, returns)))

    def log_in(self, name="FRMA", last_seen=None, **returns):
        firm = self.connect(name, last_seen, **returns)
        firm.response = firm.read()
        assert firm.response["LoginResponseStatus"] == "A", firm.response
        firm.replayed = list(iter(lambda: (each := firm.read()).name != "Replay Complete" and each, False))
        return firm

    def refusal(self, method, path, body=None):
        """The status and the field of a call that must be refused."""
        with pytest.raises(ControlError) as caught:
            self.call(method, path, body)
        return caught.value.status, caught.value.field

    def http(self, method, path, body=None, **headers):
        """The status, headers and body. An iterator is sent in chunks."""
        with closing(HTTPConnection(*split_address(self.addresses["control"]), timeout=PATIENCE_S)) as connection:
            connection.request(method, path, body, {name.replace("_", "-"): value for name, value in headers.items()})
            response = connection.getresponse()
            return response.status, response.headers, response.read()


class Firm:
    def __init__(self, driver, name, last_seen, returns):
        self.dialect, exchange = login.dialect_of(driver.venue)
        self.symbol = driver.symbol
        self.heard = b""
        self._framer = Framer()
        account = driver.login(name)
        self._socket = socket.create_connection((account.host, account.port), PATIENCE_S)
        wanted = {message.replace("_", " "): fields.split() for message, fields in returns.items()}
        groups = [login.unit_sequences(last_seen), *login.return_bitfields(self.dialect, exchange, wanted)]
        names = {"SessionSubID": account.session_sub_id, "Username": account.username, "Password": account.password}
        self.write(self.dialect.encode("Login Request", **names, ParamGroups=groups))

    def close(self):
        self._socket.close()

    def write(self, *frames):
        self._socket.sendall(b"".join(frames))

    def frame(self, client_id, side="1", quantity=10, price="1.00", sequence=0, **fields):
        party = {"Capacity": "F", "OpenClose": "O"} if self.dialect.market == "options" else {"Capacity": "P"}
        order = {"ClOrdID": client_id, "Side": side, "OrderQty": quantity, "Price": price, "Symbol": self.symbol}
        return encode(self.dialect, "New Order", sequence, {**order, "RoutingInst": "B", **party, **fields})

    def order(self, *terms, **fields):
        """Returns the first reply."""
        self.write(self.frame(*terms, **fields))
        return self.read()

    def send(self, name, **fields):
        self.write(encode(self.dialect, name, 0, fields))
        return self.read()

    def read(self):
        """The next message but for heartbeats, or None at the end of the stream."""
        while (frame := self._framer.next_frame()) is None:
            if not (data := self._socket.recv(65536)):
                return None
            self._framer.feed(data)
        message = decode(self.dialect, frame)
        if message.name == "Server Heartbeat":
            return self.read()
        self.heard += frame
        return message

    def read_to_end(self):
        return list(iter(self.read, None))


def brief(messages):
    return [(each.name, each.fields.get("ClOrdID")) for each in messages]


def pick(found, *keys):
    return tuple(found[key] for key in keys)
