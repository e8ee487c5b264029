import random
import struct

import pytest

from slidegate.capture.events import Problem
from slidegate.capture.layers import fragments
from slidegate.wire import pitch
from slidegate.wire.pitch.framing import block
from tests.capture import building as b
from tests.capture.building import SESSION_FRAMES, ether_type, ethernet, pcap, read, session, tool, traffic_of

V4, V6 = ("192.0.2.1", "192.0.2.2"), ("2001:db8::1", "2001:db8::2")
LABELS = b"\0\1\0\x40\0\2\1\x40"
BLOCK = block(1, 1, [pitch.EQUITIES.encode("Delete Order", {"Order Id": number}) for number in range(20)])


def frame(kind, payload):
    return bytes(range(2, 14)) + kind + payload


def tagged(tag):
    return lambda inner: inner[:12] + tag + inner[12:]


def in_ip(protocol, header, ends=V4):
    return lambda inner: ethernet(b.ip(*ends, protocol, header + inner))


def in_udp(port, header):
    return lambda inner: ethernet(b.udp(header + inner, (V4[0], 50000), (V4[1], port)))


# Each makes an Ethernet frame of an Ethernet frame.
WRAPPERS = {
    "vlan": tagged(b"\x81\0\0\5"),
    "arista 64": tagged(b"\xd2\x8b\0\1\0\x10" + bytes(8)),
    "arista 48 utc": tagged(b"\xd2\x8b\0\1\1\x20" + bytes(6)),
    "nexus timestamp": tagged(b"\x89\5" + bytes(6)),
    "vn-tag": tagged(b"\x89\x26" + bytes(4)),
    "e-tag": tagged(b"\x89\x3f" + bytes(6)),
    "metadata": tagged(b"\x89\x09\1\1\0\1\0\2"),
    "trailer": lambda inner: inner + b"\xba" * 16,
    "pbb": lambda inner: frame(b"\x88\xe7", bytes(4) + inner),
    "pseudowire": lambda inner: frame(b"\x88\x47", LABELS + bytes(4) + inner),
    "pseudowire without control word": lambda inner: frame(b"\x88\x47", LABELS + b"\x44" + inner[1:]),
    "gre": in_ip(47, b"\0\0\x65\x58"),
    "gre with every option": in_ip(47, b"\xb0\0\x65\x58" + bytes(12), V6),
    "erspan 1": in_ip(47, b"\0\0\x88\xbe"),
    "erspan 2": in_ip(47, b"\x10\0\x88\xbe\0\0\0\1\x10\1\0\1" + bytes(4)),
    "erspan 3": in_ip(47, b"\x10\0\x22\xeb\0\0\0\1\x20\1\0\1" + bytes(8)),
    "erspan 3 with subheader": in_ip(47, b"\0\0\x22\xeb\x20\1\0\1" + bytes(7) + b"\1\x0c" + bytes(7)),
    "vxlan": in_udp(4789, b"\x08\0\0\0\0\0\1\0"),
    "vxlan with group policy": in_udp(8472, b"\x88\0\0\7\0\0\1\0"),
    "vxlan on another port": in_udp(9999, b"\x08\0\0\0\0\0\1\0"),
    "geneve": in_udp(6081, b"\1\0\x65\x58\0\0\1\0\1\2\3\0"),
}
# Each makes an Ethernet frame of an IP packet.
CARRIERS = {
    "mpls": lambda packet: frame(b"\x88\x47", LABELS + packet),
    "mpls in gre": lambda packet: in_ip(47, b"\0\0\x88\x47" + LABELS)(packet),
    "gre": lambda packet: in_ip(47, b"\0\0" + ether_type(packet))(packet),
    "ip in ip": lambda packet: in_ip(4 if packet[0] >> 4 == 4 else 41, b"")(packet),
    "erspan 3": in_ip(47, b"\0\0\x22\xeb\x20\1\0\1" + bytes(6) + b"\x08\0"),
    "snap": lambda packet: frame(struct.pack("!H", 8 + len(packet)), b"\xaa\xaa\3\0\0\0" + ether_type(packet) + packet),
}


def fragmented(packet, size, identification=7):
    six = packet[0] >> 4 == 6
    payload = packet[40 if six else 20 :]
    pieces = []
    for at in range(0, len(payload), size):
        piece, more = payload[at : at + size], at + size < len(payload)
        if six:
            head = packet[:4] + struct.pack("!HB", 8 + len(piece), 44) + packet[7:40]
            head += struct.pack("!BxHI", packet[6], at | more, identification)
        else:
            head = packet[:2] + struct.pack("!3H", 20 + len(piece), identification, more << 13 | at // 8) + packet[8:20]
        pieces.append(head + piece)
    return pieces


@pytest.mark.parametrize("name", WRAPPERS)
def test_a_frame_under_a_header(name):
    assert read(pcap(session(), wrap=lambda packet: WRAPPERS[name](ethernet(packet)))) == (SESSION_FRAMES, [])


@pytest.mark.parametrize("ends", [{}, {"client": (V6[0], 40000), "server": (V6[1], 10100)}], ids=["ipv4", "ipv6"])
@pytest.mark.parametrize("name", CARRIERS)
def test_an_ip_packet_under_a_header(name, ends):
    assert read(pcap(session(**ends), wrap=CARRIERS[name])) == (SESSION_FRAMES, [])


def test_wireshark_finds_the_same_port_under_these_headers():
    packet = b.Talk().send(b"x")
    frames = {name: wrap(ethernet(packet)) for name, wrap in WRAPPERS.items()}
    frames |= {f"ip in {name}": carry(packet) for name, carry in CARRIERS.items()}
    del frames["pseudowire without control word"], frames["ip in erspan 3"]  # which it does not open
    hints = ["-dudp.port==9999,vxlan", "-dudp.port==8472,vxlan", "-dethertype==0x8905,ttag"]
    ports = tool("tshark", "-r-", "-Tfields", "-etcp.dstport", *hints, given=pcap(frames.values(), wrap=bytes))
    assert dict(zip(frames, ports.splitlines(), strict=True)) == dict.fromkeys(frames, b"10100")


def test_headers_stack_in_any_order():
    rng = random.Random(1)

    def wrap(packet):
        data = rng.choice([ethernet, *CARRIERS.values()])(packet)
        for name in rng.choices(list(WRAPPERS), k=rng.randint(1, 6)):
            data = WRAPPERS[name](data)
        return data

    for _ in range(100):
        assert read(pcap(session(), wrap=wrap)) == (SESSION_FRAMES, [])


def test_a_mirror_that_truncates_is_reported():
    data = pcap(
        [b.Talk().send(b.order(1) + b.order(2))], wrap=lambda p: WRAPPERS["erspan 2"](ethernet(p)[:-5]) + bytes(9)
    )
    assert read(data) == ([b.order(1)], ["cut-off message", "snapped packet"])


def test_a_feed_may_use_a_tunnels_port():
    blocks = [block(0, 0), BLOCK]
    assert read(pcap([b.udp(each, destination=("239.1.1.1", 4789)) for each in blocks])) == (blocks, [])


@pytest.mark.parametrize(
    ("data", "kind"),
    [
        (frame(b"\x12\x34", bytes(50)), "unknown EtherType 0x1234"),
        (WRAPPERS["vxlan"](frame(b"\x12\x34", bytes(50))), "unknown EtherType 0x1234"),
        (frame(b"\x88\xe5", bytes(50)), "encrypted with MACsec"),
        (in_ip(50, b"")(bytes(50)), "encrypted with IPsec"),
        (in_ip(253, b"")(bytes(50)), "unknown IP protocol 253"),
        (in_ip(47, b"\x30\x81\x88\x0b")(bytes(50)), "unknown form of GRE"),
        (frame(b"\x88\x47", LABELS + b"\x70" * 50), "unknown MPLS payload"),
        (frame(b"\xd2\x8b", b"\0\x09" + bytes(50)), "unknown Arista header 0x0009"),
        (frame(b"\x08\0", bytes(50)), "damaged packet"),
        (frame(b"\x81\0", b"\0"), "damaged packet"),
        (bytes(60), "unknown LLC frame"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_opened_is_named_and_counted(data, kind):
    traffic = traffic_of(pcap([data, data], wrap=bytes))
    assert b.problems(traffic) == [kind, kind]
    assert (traffic.unread, traffic.bystanders) == ({kind: 2}, {})


def test_bystanders_are_counted_apart():
    others = [frame(b"\x08\x06", bytes(46)), frame(b"\0\x26", b"\x42\x42\3" + bytes(43)), in_ip(2, b"")(bytes(8))]
    traffic = traffic_of(pcap([*others, *map(ethernet, [b.udp(b"time?"), *session()])], wrap=bytes))
    assert b.frames(traffic) == SESSION_FRAMES
    assert (traffic.unread, traffic.bystanders) == ({}, {"ARP": 1, "LLC": 1, "IGMP": 1, "other UDP": 1})


def test_the_kinds_of_problem_are_bounded():
    traffic = traffic_of(pcap([frame(struct.pack("!H", 0x7000 + n), bytes(46)) for n in range(100)], wrap=bytes))
    assert len(list(traffic)) == traffic.unread.total() == 100
    assert (len(traffic.unread), traffic.unread["other unopened packet"]) == (33, 68)


@pytest.mark.parametrize("ends", [V4, V6], ids=["ipv4", "ipv6"])
def test_fragments_are_joined_in_any_order_though_repeated_or_overlapping(ends):
    rng = random.Random(2)
    packet = b.udp(BLOCK, (ends[0], 1), (ends[1], 2))
    for _ in range(30):
        pieces = [piece for size in (64, 64, 104) for piece in fragmented(packet, size)]
        rng.shuffle(pieces)
        assert read(pcap(pieces)) == ([BLOCK], [])


def test_a_fragmented_tunnel_may_carry_fragments():
    inner = fragmented(b.Talk().send(b.order()), 40)
    outer = [WRAPPERS["erspan 2"](ethernet(each))[14:] for each in inner]
    pieces = [piece for number, each in enumerate(outer) for piece in fragmented(each, 48, number)]
    assert read(pcap(pieces)) == ([b.order()], [])


def test_fragments_of_two_packets_with_one_identification_are_not_mixed():
    other = BLOCK[:4] + b"\x09" + BLOCK[5:]
    pieces = fragmented(b.udp(BLOCK), 160)[:1] + fragmented(b.udp(other), 160) + fragmented(b.udp(BLOCK), 160)
    assert read(pcap(pieces)) == ([other, BLOCK], ["IP fragment"])


@pytest.mark.parametrize("limit", ["MAX_FRAGMENT_BYTES", "MAX_FRAGMENT_WAIT_NS"])
def test_waiting_for_fragments_is_bounded(monkeypatch, limit):
    monkeypatch.setattr(fragments, limit, 3000)
    firsts = [fragmented(b.udp(BLOCK), 160, number)[0] for number in range(50)]
    found = b.events(pcap([*firsts, b.udp(BLOCK)]))
    assert b.problems(found) == ["IP fragment"] * 50
    assert all(isinstance(each, Problem) for each in found[:44])


def test_no_damage_to_headers_is_more_than_a_problem():
    rng = random.Random(3)
    packets = []
    for _ in range(3000):
        data = ethernet(rng.choice(fragmented(b.udp(BLOCK, *[(rng.choice([V4[0], V6[0]]), 1)] * 2), 160)))
        for name in rng.choices(list(WRAPPERS), k=2):
            data = WRAPPERS[name](data)
        at = rng.randrange(12, 140)
        packets.append((data[:at] + rng.randbytes(1) + data[at + 1 :])[: rng.choice([at + 3, None])])
    assert len(b.problems(b.events(pcap(packets, wrap=bytes)))) > 1000
