import pytest

from slidegate.capture.events import Problem
from tests.capture import building as b
from tests.capture.building import SESSION_FRAMES, events, pcap, read, session, tool

# Runs of zeros make `hexdump` print "*", and the text column of the last line looks like hex.
FRAMES = [*SESSION_FRAMES, b.order(3, EchoText=""), b.order(4, EchoText="ab cd ef 01 " * 5 + "beef")]
STREAM = b"".join(FRAMES)


def lines(data, line):
    def text(row):
        return "".join(chr(byte) if 32 <= byte < 127 else "." for byte in row)

    return "".join(line(at, data[at : at + 16], text(data[at : at + 16])) + "\n" for at in range(0, len(data), 16))


def wireshark(data):
    return lines(data, lambda at, row, text: f"{at:04x}   {row.hex(' '):47}   {text}")


def tcpdump(data):
    summary = "12:00:01.000001 IP 10.0.0.1.40000 > 10.0.0.2.10100: Flags [P.], length 9\n"
    return summary + lines(data, lambda at, row, text: f"\t0x{at:04x}:  {row.hex(' ', -2):39}  {text}")


STYLES = {
    "plain": STREAM.hex(),
    "upper case and spaces": STREAM.hex(" ").upper(),
    "colons": STREAM.hex(":"),
    "dashes": STREAM.hex("-"),
    "words": STREAM.hex(" ", -4),
    "a frame a line, with a title and comments": "Session:\n" + "".join(f"{each.hex()} # one\n\n" for each in FRAMES),
    "one 0x": "0x" + STREAM.hex(),
    "0x list": ", ".join(map(hex, STREAM)),
    "C array": "char peer0_0[] = { /* Packet 4 */\n"
    + lines(STREAM, lambda _, row, __: "".join(f"0x{x:02x}, " for x in row))
    + "};",
    "escapes": 'b"' + "".join(f"\\x{byte:02x}" for byte in STREAM) + '"',
    "log": "".join(f"2024-01-02 09:30:00.1 SEND {each.hex(' ')}\n" for each in FRAMES),
    "wireshark": wireshark(STREAM),
    "wireshark, a frame each": "\n".join(map(wireshark, FRAMES)),
    "tcpdump": tcpdump(STREAM),
}


@pytest.mark.parametrize("style", STYLES)
def test_style(style):
    assert read(STYLES[style].encode()) == (FRAMES, [])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("style", ["plain", "wireshark"])
def test_saved_on_windows(style, encoding):
    assert read(STYLES[style].replace("\n", "\r\n").encode(encoding)) == (FRAMES, [])


@pytest.mark.parametrize(
    "command",
    [
        "xxd",
        "xxd -p",
        "xxd -i",
        "xxd -a",
        "xxd -u -g1",
        "xxd -g1 -c8",
        "xxd -c32",
        "hexdump -C",
        "hexdump",
        "od -Ax -tx1z",
        "od -tx1",
    ],
)
def test_the_output_of(command):
    assert read(tool(*command.split(), given=STREAM)) == (FRAMES, [])
    assert read(tool(*command.split(), given=pcap(session()))) == (SESSION_FRAMES, [])


def test_the_output_of_tshark():
    assert read(tool("tshark", "-r", "-", "-P", "-x", given=pcap(session()))) == (SESSION_FRAMES, [])


@pytest.mark.parametrize(
    "style",
    [tcpdump, lambda packet: wireshark(b.ethernet(packet)) + "\n", lambda packet: b.ethernet(packet).hex() + "\n"],
    ids=["tcpdump -X", "wireshark", "hex stream"],
)
def test_dumped_packets_are_reassembled(style):
    packets = session()
    found = events("".join(map(style, [*packets[:5], *packets[4:]])).encode())
    assert (b.frames(found), b.problems(found), found[0].connection.server.port) == (SESSION_FRAMES, [], 10100)


def test_reassembled_data_that_wireshark_prints_again_is_read_once():
    packet = b.ethernet(b.Talk().send(b.order()))
    dump = f"Frame (99 bytes):\n{wireshark(packet)}Reassembled TCP (55 bytes):\n{wireshark(b.order())}\n"
    assert read((dump + wireshark(b.order(2))).encode()) == ([b.order(), b.order(2)], [])


def test_follow_tcp_stream_keeps_its_two_sides_apart():
    def side(indent, start, data):
        return lines(
            data, lambda at, row, text: f"{indent}{start + at:08X}  {row[:8].hex(' ')}  {row[8:].hex(' '):23}   {text}"
        )

    dump = (
        side("", 0, b.order()[:21])
        + side("    ", 0, b.acknowledgment())
        + side("", 21, b.order()[21:])
        + side("", 55, b.order(2))
    )
    assert len(b.order()) == 55
    assert read(dump.encode()) == ([b.acknowledgment(), b.order(), b.order(2)], [])


@pytest.mark.parametrize("separator", ["", " "])
def test_one_very_long_line(separator):
    stream = b.order() * 6000
    assert read((stream.hex(separator) if separator else stream.hex()).encode()) == ([b.order()] * 6000, [])


@pytest.mark.parametrize(("damage", "cause"), [("zz", "is not hex"), ("0", "has an odd number of hex digits")])
def test_a_mistyped_line_is_named_and_the_rest_is_read(damage, cause):
    found = events(f"{b.order(1).hex()}\n{b.order(2).hex()}{damage}\n{b.order(3).hex()}\n".encode())
    assert b.frames(found) == [b.order(1), b.order(3)]
    assert [event.text for event in found if isinstance(event, Problem)] == [f"line 2 {cause}"]


def test_a_missing_line_is_noticed_by_its_offset():
    rows = wireshark(b.order(1) + b.order(2) + b.order(3)).splitlines(keepends=True)
    del rows[5]
    assert read("".join(rows).encode()) == ([b.order(1), b.order(3)], ["bad line", "cut-off message", "skipped bytes"])


@pytest.mark.parametrize("form", ["hex", "raw"])
def test_a_stream_followed_by_tshark(form):
    assert read(tool("tshark", "-r-", "-q", f"-zfollow,tcp,{form},0", given=pcap(session()))) == (SESSION_FRAMES, [])


def test_a_dumped_packet_that_cannot_be_opened_is_a_problem_and_arp_is_not():
    def dump(kind):
        packets = [bytes(12) + kind + bytes(40), b.ethernet(b.Talk().send(b.order()))]
        return "\n\n".join(packet.hex(" ") for packet in packets).encode()

    assert read(dump(b"\x12\x34")) == ([b.order()], ["skipped bytes"])
    assert read(dump(b"\x08\x06\0\1\x08\0\6\4")) == ([b.order()], [])
