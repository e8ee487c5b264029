"""A client's end of one BOE connection, and the bytes that are on their way in both directions."""

from slidegate.wire.frames.framing import Framer
from tests.simulation.checks import Broken

# Already connected, disabled by a fault, failed over meanwhile, or too far behind for a unitized port.
FAIR_REFUSALS = "BDXR"


class Connection:
    """`after` has, for each unit, the sequence number after which the login asks for replay."""

    def __init__(self, key, ledger, login, after, deep=False):
        self.key = key
        self.ledger = ledger
        self.deep = deep
        self.outgoing, self.incoming = bytearray(login), bytearray()
        self.accepted = self.trading = self.closed = self.stalled = False
        self._heard = dict(after)
        self._framer = Framer(ledger.dialect.header)
        # A client that does not wait for its Login Response cannot know the next number, and sends 0 throughout.
        self._numbered, self._sequence = True, 0

    def send(self, frame):
        self._numbered = self._numbered and self.accepted
        self._sequence += 1
        at = self.ledger.dialect.header.sequence_at
        self.outgoing += frame[:at] + (self._sequence * self._numbered).to_bytes(4, "little") + frame[at + 4 :]

    def read(self, data, plant):
        self._framer.feed(data)
        for sent in iter(self._framer.next_frame, None):
            if frame := plant.heard(self.ledger, sent):
                self._take(frame, self.ledger.dialect.decode(frame))

    def _take(self, frame, message):
        if sequence := message["sequence"]:
            unit = message["unit"]
            if sequence != self._heard[unit] + 1:
                raise Broken("gap", f"{self.ledger.port} heard {sequence} after {self._heard[unit]} on unit {unit}")
            self._heard[unit] = sequence
            self.ledger.hear(frame, message)
        elif message["message"] == "Login Response":
            self._log_in(message)
        elif message["message"] == "Replay Complete":
            self.trading = True

    def _log_in(self, response):
        port, status = self.ledger.port, response["LoginResponseStatus"]
        if status in FAIR_REFUSALS:
            return
        if status != "A":
            raise Broken("lost", f"{port} was refused ({status}): {response['LoginResponseText']}")
        self.accepted = True
        self._sequence = response.get("LastReceivedSequenceNumber") or response.get("ClientSequence", 0)
