"""Writing pcapng: the blocks, and the Ethernet, IP, TCP and UDP headers that make a payload a packet."""

from collections.abc import Iterable
from functools import lru_cache
from ipaddress import IPv6Address, ip_address
from struct import pack
from typing import Final

from slidegate.capture.pcap import PCAPNG_MAGIC

#: What fits in one IP packet, with room to spare.
MAX_PAYLOAD: Final = 32 * 1024
MAX_COMMENT: Final = 60_000

_BYTE_ORDER: Final = 0x1A2B3C4D
_ETHERNET, _COMMENT, _RESOLUTION = 1, 1, 9
_TCP, _UDP = 6, 17
_WINDOW: Final = 0xFFFF
# The largest window scale. Without it, Wireshark warns of a full window at every large reply.
_SYN_OPTIONS: Final = b"\x01\x03\x03\x0e"
_LOOPBACK: Final = "127.0.0.1"


def _block(kind: int, body: bytes) -> bytes:
    padding = -len(body) % 4
    size = len(body) + padding + 12
    return b"".join([pack("<II", kind, size), body, bytes(padding), pack("<I", size)])


def _options(options: Iterable[tuple[int, bytes]]) -> bytes:
    return b"".join(pack("<HH", code, len(text)) + text + bytes(-len(text) % 4) for code, text in options) + bytes(4)


def file_header(comments: Iterable[str]) -> bytes:
    """A section header, and one Ethernet interface that counts in nanoseconds."""
    section = pack("<IHHq", _BYTE_ORDER, 1, 0, -1) + _options((_COMMENT, each.encode()) for each in comments)
    interface = pack("<HHI", _ETHERNET, 0, 0) + _options([(_RESOLUTION, b"\x09")])
    return _block(int.from_bytes(PCAPNG_MAGIC), section) + _block(1, interface)


def packet_block(time_ns: int, packet: bytes, comment: str = "") -> bytes:
    body = pack("<IIIII", 0, time_ns >> 32, time_ns & 0xFFFFFFFF, len(packet), len(packet)) + packet
    return _block(6, body + bytes(-len(body) % 4) + _options([(_COMMENT, comment.encode())]) if comment else body)


def _checksum(data: bytes, start: int = 0) -> int:
    # 65536 is 1 modulo 65535, so the whole as one number has the remainder of the sum of its words.
    return -((int.from_bytes(data) << 8 * (len(data) % 2)) + start) % 0xFFFF


class Route:
    """One direction between two hosts and ports."""

    def __init__(self, source: tuple[str, int], destination: tuple[str, int]) -> None:
        self._ports = source[1], destination[1]
        self._ethernet, self._addresses = _hosts(source[0], destination[0])
        self._sum = int.from_bytes(self._addresses) % 0xFFFF

    def tcp(self, sequence: int, acknowledged: int, flags: int, payload: bytes, opening: bool = False) -> bytes:
        options = _SYN_OPTIONS if opening else b""
        words = 5 + len(options) // 4
        head = pack("!HHIIBBH", *self._ports, sequence % 2**32, acknowledged % 2**32, words << 4, flags, _WINDOW)
        rest = b"\0\0" + options + payload
        check = _checksum(head + rest, self._sum + _TCP + 4 * words + len(payload))
        return self._ip(_TCP, head + pack("!H", check) + rest)

    def udp(self, payload: bytes) -> bytes:
        size = 8 + len(payload)
        head = pack("!HHH", *self._ports, size)
        check = _checksum(head + payload, self._sum + _UDP + size) or 0xFFFF
        return self._ip(_UDP, head + pack("!H", check) + payload)

    def _ip(self, protocol: int, segment: bytes) -> bytes:
        if len(self._addresses) > 8:
            return self._ethernet + pack("!IHBB", 6 << 28, len(segment), protocol, 64) + self._addresses + segment
        head = pack("!BBHHHBB", 0x45, 0, 20 + len(segment), 0, 0x4000, 64, protocol)
        return self._ethernet + head + pack("!H", _checksum(head, self._sum)) + self._addresses + segment


@lru_cache(maxsize=1024)
def _hosts(source: str, destination: str) -> tuple[bytes, bytes]:
    """The Ethernet header, and both addresses in one family."""
    ends = [_address(host) for host in (source, destination)]
    if len(ends[0]) != len(ends[1]):
        ends = [each if len(each) > 4 else IPv6Address("::1").packed for each in ends]
    six, to = len(ends[1]) > 4, ends[1]
    station = b"\x02\0" + to[-4:]
    if ip_address(to).is_multicast:
        station = b"\x33\x33" + to[-4:] if six else b"\x01\0\x5e" + bytes([to[1] & 0x7F]) + to[2:]
    return station + b"\x02\0" + ends[0][-4:] + (b"\x86\xdd" if six else b"\x08\0"), ends[0] + to


def _address(host: str) -> bytes:
    try:
        address = ip_address(host.partition("%")[0])
    except ValueError:
        address = ip_address(_LOOPBACK)
    return (ip_address(_LOOPBACK) if address.is_unspecified else address).packed
