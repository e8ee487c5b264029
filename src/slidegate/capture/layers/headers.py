"""The headers that can stand before IP, or between one IP header and the next: links, tags, labels and tunnels.

Each function takes a packet and the place where its header starts, and gives the EtherType and the place of what
follows. So they stack in any order. A header that runs past the packet's end raises IndexError.
"""

from collections.abc import Callable
from typing import Final

from slidegate.capture.network import COOKED, COOKED2, ETHERNET, LOOPBACK, RAW_IP
from slidegate.capture.streams.cutting import is_block

IPV4: Final = 0x0800
IPV6: Final = 0x86DD
_ETHERNET: Final = 0x6558  # a whole frame, as GRE names it
_MPLS: Final = 0x8847
_ERSPAN2: Final = 0x88BE
_MAX_LENGTH: Final = 1500  # up to here, an EtherType is the length of an LLC frame

#: What every network carries, and cannot hold a session.
_BYSTANDERS: Final = {
    0x0806: "ARP",
    0x8035: "ARP",
    0x0842: "Wake-on-LAN",
    0x6002: "MOP",
    0x8808: "Ethernet pause",
    0x8809: "LACP",
    0x888E: "802.1X",
    0x8899: "loop detection",
    0x88CC: "LLDP",
    0x88F7: "PTP",
    0x8902: "Ethernet OAM",
    0x9000: "loop detection",
}
_MACSEC: Final = 0x88E5
_SNAP: Final = b"\xaa\xaa\3\0\0\0"  # an LLC header that an EtherType follows

Next = tuple[int, int]
Header = Callable[[bytes, int], Next]


class Bystander(Exception):
    """The packet is of a protocol that carries neither TCP nor UDP. The argument is its name."""


class Unopened(Exception):
    """The packet may hold TCP or UDP that we cannot reach. The argument names what is in the way."""


def ip_under(header: Header, data: bytes, at: int) -> Next:
    """The version, as IPV4 or IPV6, and the place of the first IP header after this one."""
    kind, at = header(data, at)
    while kind != IPV4 and kind != IPV6:
        following = _BY_TYPE.get(kind)
        if following is None:
            if kind in _BYSTANDERS:
                raise Bystander(_BYSTANDERS[kind])
            if kind > _MAX_LENGTH:
                raise Unopened("encrypted with MACsec" if kind == _MACSEC else f"unknown EtherType 0x{kind:04X}")
            following = _llc
        kind, at = following(data, at)
    return kind, at


def _word(data: bytes, at: int) -> int:
    return data[at] << 8 | data[at + 1]


def _tag(size: int) -> Header:
    """So many bytes, and then an EtherType."""
    return lambda data, at: (data[at + size] << 8 | data[at + size + 1], at + size + 2)


def _before(kind: int, size: int) -> Header:
    return lambda data, at: (kind, at + size)


def _ip(data: bytes, at: int) -> Next:
    version = data[at] >> 4
    if version not in (4, 6):
        raise Unopened(f"unknown IP version {version}")
    return IPV4 if version == 4 else IPV6, at


def _llc(data: bytes, at: int) -> Next:
    if data.startswith(_SNAP, at):
        return _word(data, at + 6), at + 8
    if at >= 14 and data.startswith((b"\1\0\x0c\0\0", b"\3\0\x0c\0\0"), at - 14):  # Cisco's ISL
        return _ETHERNET, at + 12
    # Spanning tree, Cisco's and other makers' discovery protocols, IS-IS, NetBIOS and IPX.
    if data[at] in (0x42, 0xAA, 0xFE, 0xF0, 0xE0, 0xFF):
        raise Bystander("LLC")
    raise Unopened("unknown LLC frame")


def _arista(data: bytes, at: int) -> Next:
    subtype, version = _word(data, at), _word(data, at + 2)
    size = {1: 8, 2: 6}.get(version >> 4 & 15)  # of the timestamp
    if subtype != 1 or size is None:
        raise Unopened(f"unknown Arista header 0x{subtype:04X}")
    return _word(data, at + 4 + size), at + 6 + size


def _mpls(data: bytes, at: int) -> Next:
    """Labels do not say what they carry: IP, or an Ethernet frame with or without a control word before it."""
    while not data[at + 2] & 1:
        at += 4
    at += 4
    version = data[at] >> 4
    is_frame = _starts_frame(data, at)
    if version in (4, 6):
        size = _word(data, at + 2) if version == 4 else 40 + _word(data, at + 4)
        # No station's address starts as most IPv4 headers do.
        if not is_frame or data[at] == 0x45 or 0 <= len(data) - at - size <= 4:
            return _ip(data, at)
    if version == 0 and _starts_frame(data, at + 4) and not (is_frame and any(data[at : at + 2])):
        return _ETHERNET, at + 4
    if is_frame:
        return _ETHERNET, at
    raise Unopened("unknown MPLS payload")


def _starts_frame(data: bytes, at: int) -> bool:
    kind = int.from_bytes(data[at + 12 : at + 14])
    return kind in (IPV4, IPV6) or kind in _BY_TYPE or kind in _BYSTANDERS or data.startswith(_SNAP, at + 14)


def _gre(data: bytes, at: int) -> Next:
    flags, kind = _word(data, at), _word(data, at + 2)
    if flags & 0x4007:  # source routes, or PPTP
        raise Unopened("unknown form of GRE")
    if not kind:
        raise Bystander("GRE keepalive")
    if kind == _ERSPAN2 and not flags & 0x1000:  # ERSPAN I has no sequence number, and no header of its own
        kind = _ETHERNET
    return kind, at + 4 + 4 * (flags & 0xB000).bit_count()  # checksum, key and sequence number


def _erspan3(data: bytes, at: int) -> Next:
    flags = _word(data, at + 10)
    at += 20 if flags & 1 else 12
    return _ip(data, at) if flags >> 10 & 31 == 2 else (_ETHERNET, at)


def _vxlan(data: bytes, at: int) -> Next:
    if not data[at] & 4:
        return _ETHERNET, at + 8
    kind = {1: IPV4, 2: IPV6, 3: _ETHERNET, 5: _MPLS}.get(data[at + 3])  # the generic protocol extension
    if kind is None:
        raise Unopened("unknown VXLAN payload")
    return kind, at + 8


def _geneve(data: bytes, at: int) -> Next:
    return _word(data, at + 2), at + 8 + 4 * (data[at] & 63)


def tunnel_in_udp(port: int, data: bytes, at: int, size: int) -> Header | None:
    """The header that starts a datagram's `size` bytes of payload, if it is a tunnel's."""
    if data.startswith(b"\x08\0\0\0", at) and _starts_frame(data, at + 8) and size > 8:
        return _vxlan  # which sites run on many ports
    if port in _BY_PORT and not is_block(data[at : at + size], of_any_types=True):  # a feed may use any port
        return _BY_PORT[port]
    return None


_BY_TYPE: Final[dict[int, Header]] = {
    _ETHERNET: _tag(12),
    **dict.fromkeys((0x8100, 0x88A8, 0x9100, 0x9200, 0x9300), _tag(2)),  # VLANs
    0x8926: _tag(4),  # VN-Tag
    0x893F: _tag(6),  # E-Tag, its standard form
    0x8905: _tag(6),  # a Cisco Nexus timestamp
    0x8909: _tag(6),  # Cisco MetaData
    0xD28B: _arista,
    0x88E7: _before(_ETHERNET, 4),  # provider backbone bridging
    0x8903: _before(_ETHERNET, 2),  # FabricPath
    _MPLS: _mpls,
    0x8848: _mpls,
    _ERSPAN2: _before(_ETHERNET, 8),
    0x22EB: _erspan3,
}
_BY_PORT: Final[dict[int, Header]] = {4789: _vxlan, 4790: _vxlan, 8472: _vxlan, 6081: _geneve, 4754: _gre, 6635: _mpls}
BY_IP_PROTOCOL: Final[dict[int, Header]] = {4: _ip, 41: _ip, 47: _gre, 97: _before(_ETHERNET, 2), 137: _mpls}
BY_LINK_TYPE: Final[dict[int, Header]] = {
    ETHERNET: _BY_TYPE[_ETHERNET],
    COOKED: _tag(14),
    COOKED2: lambda data, at: (_word(data, at), at + 20),
    **dict.fromkeys((LOOPBACK, 108), lambda data, at: _ip(data, at + 4)),
    **dict.fromkeys((RAW_IP, 12, 14, 228, 229), _ip),
}
