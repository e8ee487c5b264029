"""A small BOE server on loopback that accepts everything, and misbehaves when told to."""

import socket
import threading
from contextlib import contextmanager, suppress

from slidegate.load.options import Options
from slidegate.load.plan import Login, Plan
from slidegate.load.reporting.report import summarize
from slidegate.load.running import drive
from slidegate.wire.boe2 import dialect_for
from slidegate.wire.frames.framing import Framer

BOE = dialect_for("options")
PRICES = {"Price": 0, "DisplayPrice": 0}


def answer_to(request):
    """The name and fields of the reply that accepts a request."""
    name = request["message"]
    if name == "Cancel Order":
        return "Order Cancelled", {"ClOrdID": request["OrigClOrdID"], "CancelReason": "U"}
    reply = "Order Acknowledgment" if name.startswith("New Order") else "Order Modified"
    return reply, {"ClOrdID": request["ClOrdID"], **PRICES}


class Fake:
    """One connection. Subclasses override `login` or `answer`."""

    def __init__(self, connection, ended):
        self.connection = connection
        self.ended = ended
        self.sequence = 0
        self.requests = 0

    def serve(self):
        framer = Framer()
        with self.connection, suppress(OSError):
            while data := self.connection.recv(65536):
                framer.feed(data)
                while (frame := framer.next_frame()) is not None:
                    self.take(BOE.decode(frame))

    def take(self, request):
        if request["message"] == "Login Request":
            self.login()
        elif request["message"] == "Logout Request":
            self.send("Logout", LogoutReason="U")
        elif request["message"] != "Client Heartbeat":
            self.requests += 1
            self.answer(self.requests, request)

    def login(self):
        self.send("Login Response", LoginResponseStatus="A")
        self.send("Replay Complete")

    def answer(self, number, request):
        self.accept(request)

    def accept(self, request):
        name, fields = answer_to(request)
        self.send(name, **fields)

    def send(self, name, **fields):
        sequenced = BOE.messages[name].sequenced
        self.sequence += sequenced
        self.connection.sendall(BOE.encode(name, self.sequence if sequenced else 0, unit=int(sequenced), **fields))


@contextmanager
def serving(behaviour):
    """Gives the address of a server whose connections each get a `behaviour`."""
    ended = threading.Event()

    def accept():
        with suppress(OSError):
            while True:
                connection, _ = listener.accept()
                threading.Thread(target=behaviour(connection, ended).serve, daemon=True).start()

    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=accept, daemon=True).start()
        try:
            yield f"127.0.0.1:{listener.getsockname()[1]}"
        finally:
            ended.set()
            with suppress(OSError):
                listener.shutdown(socket.SHUT_RDWR)


def run_against(behaviour, patience_s=5.0, connect_s=30.0, **flags):
    """The report of a short run on one port: 100 requests, unless the flags say otherwise."""
    with serving(behaviour) as address:
        options = Options(**{"target": address, "rate": 1000, "duration": 0.1, **flags})
        logins = (Login("FRMA", "0001", "secret"),)
        plan = Plan("bzx-options", address, None, logins, (("000001",),), patience_s=patience_s, connect_s=connect_s)
        return summarize(plan, options, drive(plan, options))
