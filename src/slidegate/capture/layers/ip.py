"""Opens a packet down to its innermost TCP or UDP payload. Checksums are ignored: offloading leaves them wrong."""

from struct import Struct
from struct import error as struct_error
from typing import Final

from slidegate.capture.events import Packet, Problem
from slidegate.capture.layers.fragments import Fragments
from slidegate.capture.layers.headers import (
    BY_IP_PROTOCOL,
    BY_LINK_TYPE,
    IPV4,
    Bystander,
    Header,
    Unopened,
    ip_under,
    tunnel_in_udp,
)
from slidegate.capture.network import COOKED, COOKED2, ETHERNET, LOOPBACK, RAW_IP, TCP, UDP, Segment

_FRAGMENT, _AUTHENTICATION, _ESP = 44, 51, 50
_EXTENSIONS: Final = frozenset({0, 43, 60, _FRAGMENT, _AUTHENTICATION})
_BYSTANDERS: Final = {
    1: "ICMP",
    2: "IGMP",
    46: "RSVP",
    58: "ICMP",
    59: "empty IPv6",
    88: "EIGRP",
    89: "OSPF",
    103: "PIM",
    112: "VRRP",
    132: "SCTP",
}

_IPV4: Final = Struct("!BxHHHxB2x4s4s")
_IPV6: Final = Struct("!B3xHBx16s16s")
_FRAGMENT_HEADER: Final = Struct("!BxHI")
_TCP_HEADER: Final = Struct("!HHIIBB")
_UDP_HEADER: Final = Struct("!HH4x")
_ARP: Final = b"\x08\x06\0\1\x08\0\6\4"
_TCP_SIZE: Final = 20
_MORE, _OFFSET = 0x2000, 0x1FFF


class _Damaged(Exception):
    pass


def segment_in(packet: Packet, fragments: Fragments) -> Segment | Problem | str | None:
    """A bystander gives its protocol's name, and a fragment that waits for the rest gives None."""
    try:
        return _segment(packet, fragments)
    except Bystander as bystander:
        return str(bystander)
    except Unopened as obstacle:
        return Problem(str(obstacle), f"its {packet.size} bytes could not be opened", packet.time)
    except _Damaged as damage:
        return Problem("damaged packet", str(damage), packet.time)
    except (struct_error, IndexError):
        kind = "snapped packet" if len(packet.data) < packet.size else "damaged packet"
        return Problem(kind, f"its {len(packet.data)} bytes end inside its headers", packet.time)


def link_type_of(data: bytes) -> int | None:
    """The link type under which these bytes are one IP packet, for dumps that do not say. ARP counts too."""
    if data.startswith(_ARP, 12):
        return ETHERNET
    for link_type in (ETHERNET, RAW_IP, COOKED, COOKED2, LOOPBACK):
        try:
            at = ip_under(BY_LINK_TYPE[link_type], data, 0)[1]
            first, length, _, _, protocol, _, _ = _IPV4.unpack_from(data, at)
        except (Bystander, Unopened, struct_error, IndexError):
            continue
        if first >> 4 == 6:
            length, protocol = _IPV6.size + int.from_bytes(data[at + 4 : at + 6]), data[at + 6]
        elif not 0x45 <= first <= 0x4F:
            continue
        typed = link_type not in (RAW_IP, LOOPBACK)
        # Ethernet pads a short packet, and may keep its checksum.
        if 0 <= len(data) - at - length <= 22 * typed and (typed or protocol in (TCP, UDP, *BY_IP_PROTOCOL)):
            return link_type
    return None


def _segment(packet: Packet, fragments: Fragments) -> Segment | Problem | None:
    time, link_type, data, end = packet
    header: Header | None = BY_LINK_TYPE.get(link_type)
    if header is None:
        raise Unopened(f"unknown link type {link_type}")
    at = 0
    while True:  # once for each IP header
        version, start = ip_under(header, data, at)
        if version == IPV4:
            first, length, identification, fragment, protocol, source, destination = _IPV4.unpack_from(data, start)
            if not 0x45 <= first <= 0x4F:
                raise _Damaged("its IPv4 header does not start as one")
            at, fragment = start + 4 * (first & 15), fragment & (_MORE | _OFFSET)
        else:
            first, length, protocol, source, destination = _IPV6.unpack_from(data, start)
            if first >> 4 != 6:
                raise _Damaged("its IPv6 header does not start as one")
            at = start = start + _IPV6.size
            identification = fragment = 0
        # Segmentation offload leaves the length for the network card to fill.
        end = start + length if length else max(end, len(data))
        while fragment or protocol in _EXTENSIONS:
            if fragment and protocol in _BYSTANDERS:
                break
            if fragment:
                if end > len(data):
                    return Problem("snapped packet", f"it is a fragment that lacks {end - len(data)} bytes", time)
                key, last = (source, destination, protocol, identification), not fragment & _MORE
                if at > end or (not last and (end - at) % 8):
                    raise _Damaged("it is a fragment of an impossible size")
                whole = fragments.add(time, key, 8 * (fragment & _OFFSET), data[at:end], last)
                if whole is None:
                    return None
                data, at, end, fragment = whole, 0, len(whole), 0
            elif protocol == _FRAGMENT:
                protocol, place, identification = _FRAGMENT_HEADER.unpack_from(data, at)
                at, fragment = at + _FRAGMENT_HEADER.size, place >> 3 | _MORE * (place & 1)
            else:
                size = 4 * (data[at + 1] + 2) if protocol == _AUTHENTICATION else 8 * (data[at + 1] + 1)
                protocol, at = data[at], at + size
        if protocol == TCP:
            from_port, to_port, sequence, acknowledged, words, flags = _TCP_HEADER.unpack_from(data, at)
            size = 4 * (words >> 4)
            if size < _TCP_SIZE:
                raise _Damaged("its TCP header is too short")
            at += size
            break
        if protocol == UDP:
            from_port, to_port = _UDP_HEADER.unpack_from(data, at)
            at += _UDP_HEADER.size
            header = tunnel_in_udp(to_port, data, at, end - at)
            if header is None:
                flags, sequence, acknowledged = None, 0, 0
                break
        else:
            header = _tunnel_in_ip(protocol)
        data = data[:end]  # a switch may add a trailer, which is no part of what the tunnel carries
    if at > end:
        raise _Damaged("its headers are longer than its IP length")
    payload = data[at:end]
    missing = end - at - len(payload)
    return Segment(time, (source, from_port), (destination, to_port), payload, missing, flags, sequence, acknowledged)


def _tunnel_in_ip(protocol: int) -> Header:
    if protocol in _BYSTANDERS:
        raise Bystander(_BYSTANDERS[protocol])
    if protocol not in BY_IP_PROTOCOL:
        raise Unopened("encrypted with IPsec" if protocol == _ESP else f"unknown IP protocol {protocol}")
    return BY_IP_PROTOCOL[protocol]
