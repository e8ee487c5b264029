"""Builds captures for tests, byte by byte and without the code under test."""

import shutil
import struct
import subprocess
from ipaddress import ip_address

import pytest

from slidegate.capture.events import Frame, Problem
from slidegate.capture.files.paths import File
from slidegate.capture.messages import Message, read_messages
from slidegate.capture.traffic import Traffic
from slidegate.wire.boe2 import dialect_for

OPTIONS, EQUITIES = dialect_for("options"), dialect_for("equities")
T0 = 1_700_000_000_123_456_000
CLIENT, SERVER, GROUP = ("10.0.0.1", 40000), ("10.0.0.2", 10100), ("239.1.2.3", 30001)
FIN, SYN, RST, ACK = 1, 2, 4, 16

PASSWORD = "Zq7Kw9Vj4X"
LOGIN = OPTIONS.encode("Login Request", SessionSubID="0001", Username="FRMA", Password=PASSWORD)


def order(number=1, **fields):
    terms = {"ClOrdID": f"A{number}", "Side": "1", "OrderQty": 10, "Price": 12500, "Symbol": "000001", "Capacity": "F"}
    return OPTIONS.encode("New Order", number, **terms | fields)


def acknowledgment(number=1):
    return OPTIONS.encode("Order Acknowledgment", number, unit=1, ClOrdID=f"A{number}", OrderID=7, TransactionTime=T0)


def ip(source, destination, protocol, payload):
    addresses = ip_address(source).packed + ip_address(destination).packed
    if ":" in source:
        return struct.pack("!IHBB", 6 << 28, len(payload), protocol, 64) + addresses + payload
    return struct.pack("!BBHHHBBH", 0x45, 0, 20 + len(payload), 0, 0x4000, 64, protocol, 0) + addresses + payload


def tcp(source, destination, sequence, payload=b"", flags=ACK, acknowledged=0):
    header = struct.pack(
        "!HHIIBBHI", source[1], destination[1], sequence % 2**32, acknowledged % 2**32, 0x50, flags, 65535, 0
    )
    return ip(source[0], destination[0], 6, header + payload)


def udp(payload, source=SERVER, destination=GROUP):
    return ip(
        source[0], destination[0], 17, struct.pack("!4H", source[1], destination[1], 8 + len(payload), 0) + payload
    )


def ether_type(packet):
    return b"\x08\x00" if packet[0] >> 4 == 4 else b"\x86\xdd"


def ethernet(packet, tags=b""):
    return (bytes(range(2, 14)) + tags + ether_type(packet) + packet).ljust(60, b"\0")


class Talk:
    """One TCP connection. Each method returns IP packets."""

    def __init__(self, client=CLIENT, server=SERVER, first=1000):
        self.client, self.server = client, server
        self.next = {client: first, server: 5000}

    def _packet(self, source, payload=b"", flags=ACK):
        peer = self.server if source == self.client else self.client
        packet = tcp(source, peer, self.next[source], payload, flags, self.next[peer] if flags & ACK else 0)
        self.next[source] += len(payload) + bool(flags & (SYN | FIN))
        return packet

    def open(self):
        return [self._packet(self.client, flags=SYN), self._packet(self.server, flags=SYN | ACK), self.send(b"")]

    def send(self, payload, flags=ACK):
        return self._packet(self.client, payload, flags)

    def reply(self, payload, flags=ACK):
        return self._packet(self.server, payload, flags)

    def close(self):
        return [self.send(b"", FIN | ACK), self.reply(b"", FIN | ACK), self.send(b"")]


SESSION_FRAMES = [LOGIN, order(1), acknowledgment(1), order(2)]


def session(**ends):
    talk = Talk(**ends)
    start = [*talk.open(), talk.send(LOGIN), talk.send(order(1))]
    return [*start, talk.reply(acknowledgment(1)), talk.send(order(2)), *talk.close()]


def pcap(packets, link_type=1, wrap=ethernet, order="<", nano=False, snap=262144, start=T0):
    """Packets are a microsecond apart."""
    parts = [struct.pack(f"{order}IHHiIII", 0xA1B23C4D if nano else 0xA1B2C3D4, 2, 4, 0, 0, snap, link_type)]
    for number, packet in enumerate(map(wrap, packets)):
        seconds, rest = divmod(start + 1000 * number, 10**9)
        sizes = min(len(packet), snap), len(packet)
        parts += struct.pack(f"{order}IIII", seconds, rest + 7 if nano else rest // 1000, *sizes), packet[:snap]
    return b"".join(parts)


def traffic_of(data, piece=1 << 16):
    return Traffic([File("capture", (data[at : at + piece] for at in range(0, len(data), piece)))])


def events(data, piece=1 << 16):
    return list(traffic_of(data, piece))


def frames(found):
    return [event.data for event in found if isinstance(event, Frame)]


def problems(found):
    return [event.kind for event in found if isinstance(event, Problem)]


def read(data):
    found = events(data)
    return frames(found), problems(found)


def messages(data, market=None):
    return [event for event in read_messages(events(data), market) if isinstance(event, (Message, Problem))]


def tool(name, *arguments, given=None):
    """The output of an installed program. Skips the test where there is none."""
    if not shutil.which(name):
        pytest.skip(f"{name} is not installed")
    return subprocess.run([name, *map(str, arguments)], input=given, capture_output=True, check=True, timeout=60).stdout
