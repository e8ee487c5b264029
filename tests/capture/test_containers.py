import gzip
import random
import struct

import pytest

from slidegate.capture.display import json_line, text_line
from slidegate.capture.events import Frame
from slidegate.capture.messages import Message
from slidegate.inputs.errors import InputError
from slidegate.wire import pitch
from slidegate.wire.pitch.framing import block
from tests.capture import building as b
from tests.capture.building import SESSION_FRAMES, T0, ether_type, ethernet, events, pcap, read, session, tool

LINKS = {
    "ethernet": (1, ethernet),
    "ethernet with its checksum": (1 | 0x24000000, lambda packet: ethernet(packet) + b"\xba\xba\1\2"),
    "three vlans": (1, lambda packet: ethernet(packet, b"\x88\xa8\0\1\x91\0\0\2\x81\0\0\3")),
    "cooked": (113, lambda packet: bytes(14) + ether_type(packet) + packet),
    "cooked v2": (276, lambda packet: ether_type(packet) + bytes(18) + packet),
    "loopback": (0, lambda packet: b"\2\0\0\0" + packet),
    "openbsd loopback": (108, lambda packet: b"\0\0\0\2" + packet),
    "raw": (101, bytes),
}
V6 = {"client": ("2001:db8::1", 40000), "server": ("2001:db8::2", 10100)}


def times(data):
    return [event.time for event in events(data) if isinstance(event, Frame)]


def ng_block(order, kind, body):
    body += bytes(-len(body) % 4)
    return struct.pack(f"{order}II", kind, len(body) + 12) + body + struct.pack(f"{order}I", len(body) + 12)


def ng_start(order, link_type=1, options=b""):
    section = ng_block(order, 0x0A0D0D0A, struct.pack(f"{order}IHHq", 0x1A2B3C4D, 1, 0, -1))
    return section + ng_block(order, 1, struct.pack(f"{order}HHI", link_type, 0, 0) + options)


def ng_packet(order, ticks, data, interface=0):
    return ng_block(order, 6, struct.pack(f"{order}5I", interface, *divmod(ticks, 2**32), len(data), len(data)) + data)


@pytest.mark.parametrize("ends", [{}, V6], ids=["ipv4", "ipv6"])
@pytest.mark.parametrize("link", LINKS)
def test_link_type(link, ends):
    assert read(pcap(session(**ends), *LINKS[link])) == (SESSION_FRAMES, [])


@pytest.mark.parametrize("nano", [False, True])
@pytest.mark.parametrize("order", "<>")
def test_pcap_keeps_every_digit_of_its_times(order, nano):
    assert times(pcap(session(), order=order, nano=nano)) == [T0 + 1000 * at + 7 * nano for at in (3, 4, 5, 6)]


def test_ipv6_extension_headers_are_passed_over():
    inner = b.tcp(V6["client"], V6["server"], 1, b.order())[40:]
    packet = b.ip(V6["client"][0], V6["server"][0], 0, b"\x3c\0" + bytes(6) + b"\6\1" + bytes(14) + inner)
    found = events(pcap([packet]))
    assert b.frames(found) == [b.order()]
    assert str(found[0].connection.server) == "[2001:db8::2]:10100"


def test_an_offloaded_segment_has_no_ip_length():
    packet = b.Talk().send(b.order())
    assert read(pcap([packet[:2] + b"\0\0" + packet[4:]])) == ([b.order()], [])


def test_a_fragment_is_reported():
    packet = b.udp(block(1, 1))
    assert read(pcap([packet[:6] + b"\x20\0" + packet[8:], packet])) == ([block(1, 1)], ["IP fragment"])


def test_pcapng_sections_have_their_own_byte_order_link_type_and_clock():
    talk = b.Talk()
    binary = struct.pack(">HHB3xHHq", 9, 1, 0x80 | 10, 14, 8, 100)
    simple = ethernet(talk.send(b.order(1)))
    data = ng_start("<") + ng_block("<", 3, struct.pack("<I", len(simple)) + simple) + ng_block("<", 0xBAD, b"noted")
    data += ng_packet("<", 5, ethernet(talk.send(b.order(2))))
    data += ng_start(">", 101, binary) + ng_packet(">", 1536, talk.send(b.order(3)))
    assert times(data) == [None, 5000, 101_500_000_000]


def test_a_pcapng_packet_of_no_interface_is_reported_and_the_next_is_read():
    packet = ethernet(b.Talk().send(b.order()))
    assert read(ng_start("<") + ng_packet("<", 1, packet, 9) + ng_packet("<", 2, packet)) == (
        [b.order()],
        ["damaged record"],
    )


@pytest.mark.parametrize("kind", ["pcapng", "nsecpcap", "modpcap"])
def test_a_file_written_by_editcap(kind):
    original = pcap(session(), nano=kind != "modpcap")
    converted = tool("editcap", "-F", kind, "-", "-", given=original)
    assert (read(converted), times(converted)) == ((SESSION_FRAMES, []), times(original))


def test_interfaces_of_different_kinds_merged_by_mergecap(tmp_path):
    (tmp_path / "a").write_bytes(pcap(session()))
    (tmp_path / "b").write_bytes(pcap(session(**V6), *LINKS["cooked"], nano=True))
    found = events(tool("mergecap", "-w", "-", tmp_path / "a", tmp_path / "b"))
    assert b.frames(found) == [frame for frame in SESSION_FRAMES for _ in "ab"]
    assert [event.time - T0 for event in found if isinstance(event, Frame)][:2] == [3000, 3007]


def test_a_file_written_by_text2pcap():
    dump = "".join(f"000000 {frame.hex(' ')}\n" for frame in SESSION_FRAMES).encode()
    assert read(tool("text2pcap", "-q", "-6", "::1,::2", "-T", "40000,10100", "-", "-", given=dump)) == (
        SESSION_FRAMES,
        [],
    )


def test_gzip_of_several_members_arriving_a_byte_at_a_time():
    data = pcap(session())
    found = events(gzip.compress(data[:100]) + gzip.compress(data[100:]), piece=1)
    assert (b.frames(found), b.problems(found)) == (SESSION_FRAMES, [])


def test_cut_off_gzip_gives_what_it_holds():
    found, kinds = read(gzip.compress(pcap(session()), compresslevel=0)[:-300])
    assert (found, kinds[-1]) == (SESSION_FRAMES[:3], "damaged file")


def test_a_cut_off_last_record_gives_its_whole_messages():
    talk = b.Talk()
    found, kinds = read(pcap([talk.send(b.order(1)), talk.send(b.order(2) + b.order(3))])[:-5])
    assert (found, kinds) == ([b.order(1), b.order(2)], ["cut-off record", "cut-off message", "snapped packet"])


def test_a_record_of_absurd_length_ends_the_reading():
    assert read(pcap(session()) + struct.pack("<4I", 0, 0, 2**31, 2**31)) == (SESSION_FRAMES, ["damaged file"])


def test_a_capture_without_packets_is_read():
    assert events(pcap([])) == []


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "it is empty"),
        (gzip.compress(b""), "it is empty"),
        (b"\x1f\x8b\x08" + bytes(range(200)), "gzip data is c"),
        (b"Dear Sir,\nplease find the capture attached.\n", "text with no BOE or PITCH message"),
        (b"dead beef cafe\n", "text with no BOE or PITCH message"),
        (random.Random(1).randbytes(300_000), "binary data with no BOE or PITCH message"),
        (bytes(5000), "binary data with no BOE or PITCH message"),
        (b"\x04\x22\x4d\x18....", "compressed with lz4"),
        (pcap([])[:20], "inside its pcap header"),
        (b"\n\r\r\n" + bytes(40), "pcapng header is damaged"),
        (pcap(session(), link_type=105), "link type 105"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_something_else_is_refused_with_the_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        events(data)


def test_no_damage_causes_anything_but_problems_or_a_refusal():
    rng = random.Random(5)
    feed = block(1, 1, [pitch.COMPLEX.encode(name) for name in pitch.COMPLEX.messages])
    packets = [*session(), b.udp(feed), b.Talk(first=9).reply(feed)]
    stream = b"".join(SESSION_FRAMES)
    originals = [
        pcap(packets),
        ng_start("<") + b"".join(ng_packet("<", T0 // 1000, ethernet(packet)) for packet in packets),
        stream,
        "".join(f"{at:08x}  {stream[at : at + 16].hex(' ')}\n" for at in range(0, len(stream), 16)).encode(),
    ]
    shown = 0
    for _ in range(600):
        data = bytearray(rng.choice(originals))
        for _ in range(rng.randint(1, 6)):
            at = rng.randrange(len(data))
            data[at : at + rng.choice([1, 1, 1, 0, 9])] = rng.randbytes(1)
        try:
            found = b.messages(bytes(data))
        except InputError:
            continue
        lines = [line(each) for each in found if isinstance(each, Message) for line in (text_line, json_line)]
        assert all(line.isascii() and line.isprintable() for line in lines)
        shown += len(lines)
    assert shown > 10_000
