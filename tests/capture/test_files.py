import bz2
import gzip
import lzma
import struct
import tracemalloc

import pytest

from slidegate.capture.comments import read_comments
from slidegate.capture.events import Comment, Frame, Opened, Problem
from slidegate.capture.files.compression import unpacked, zstd
from slidegate.capture.traffic import read_traffic
from slidegate.inputs.errors import InputError
from tests.capture import building as b
from tests.capture.building import SESSION_FRAMES, T0, events, pcap, read, session, tool

PACKERS = {"gzip": gzip.compress, "zstd": zstd.compress, "xz": lzma.compress, "bzip2": bz2.compress}


def rotated(packets, size):
    return [pcap(packets[at : at + size], start=T0 + 1000 * at) for at in range(0, len(packets), size)]


def as_pcapng(data):
    return tool("editcap", "-F", "pcapng", "-", "-", given=data)


@pytest.fixture
def saved(tmp_path):
    def save(*contents):
        paths = [tmp_path / f"day.pcap{number}" for number in range(len(contents))]
        for path, content in zip(paths, contents, strict=True):
            path.write_bytes(content)
        return paths

    return save


@pytest.mark.parametrize("piece", [1, 1 << 16])
@pytest.mark.parametrize("name", PACKERS)
def test_compressed_files_one_after_another(name, piece):
    found = events(b"".join(map(PACKERS[name], rotated(session(), 4))), piece)
    assert (b.frames(found), b.problems(found)) == (SESSION_FRAMES, [])


@pytest.mark.parametrize("name", PACKERS)
def test_damage_to_compressed_data_is_never_passed_over(name):
    packed = PACKERS[name](pcap(session()))
    assert read(packed + b"more bytes") == (SESSION_FRAMES, ["damaged file"])
    assert read(packed + packed[:8]) == (SESSION_FRAMES, ["damaged file"])
    assert read(packed + packed[:6] + b"\xff" * 99) == (SESSION_FRAMES, ["damaged file"])
    assert read(packed + bytes(512)) == (SESSION_FRAMES, [])


@pytest.mark.parametrize("name", ["gzip", "zstd", "bzip2"])
def test_a_small_file_that_unpacks_to_much_takes_little_memory(name):
    packed = PACKERS[name](bytes(16 << 20))
    tracemalloc.start()
    size = sum(map(len, unpacked(iter([packed]), ())))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (size, peak < 6 << 20) == (16 << 20, True)


def test_zstd_may_start_with_a_skippable_frame_and_have_a_long_window():
    packed = tool("zstd", "--long=31", "-c", given=pcap(session()))
    assert read(struct.pack("<III", 0x184D2A50, 4, len(packed)) + packed) == (SESSION_FRAMES, [])


def test_concatenated_files_may_differ_in_format_and_compression():
    first, second, third, last = rotated(session(), 3)
    assert read(first + as_pcapng(second) + third + last) == (SESSION_FRAMES, [])
    assert read(gzip.compress(first) + lzma.compress(as_pcapng(second)) + third + last) == (SESSION_FRAMES, [])
    assert read(pcap(session()) + last[:20]) == (SESSION_FRAMES, ["damaged file"])


def test_a_message_goes_on_from_file_to_file_in_whatever_order_they_are_named(saved):
    talk, sent = b.Talk(), b.LOGIN + b.order()
    packets = talk.open() + [talk.send(sent[at : at + 7]) for at in range(0, len(sent), 7)]
    paths = saved(*map(zstd.compress, rotated(packets, 1)), pcap([]))
    traffic = read_traffic(sorted(paths))
    found = list(traffic)
    assert (b.frames(found), traffic.unread, traffic.packets) == ([b.LOGIN, b.order()], {}, len(packets))
    assert sum(isinstance(each, Opened) for each in found) == 1


def test_a_missing_rotated_file_is_lost_bytes(saved):
    first, _, last = rotated(session(), 4)
    traffic = read_traffic(saved(first, last))
    assert (b.frames(traffic), traffic.unread) == ([b.LOGIN], {"lost bytes": 2})


def test_the_files_of_two_taps_are_merged_by_time(saved):
    talk = b.Talk()
    requests = pcap([talk.send(b.order(n)) for n in (1, 2)])
    replies = pcap([talk.reply(b.acknowledgment(n)) for n in (1, 2)], nano=True)
    expected = [b.order(1), b.acknowledgment(1), b.order(2), b.acknowledgment(2)]
    assert b.frames(read_traffic(saved(replies, requests))) == expected


def test_raw_streams_go_on_in_the_order_given(saved):
    assert b.frames(read_traffic(saved(b.LOGIN + b.order()[:20], b.order()[20:]))) == [b.LOGIN, b.order()]


@pytest.mark.parametrize(
    "stray", [b"", b"Notes on the capture\n", bytes(range(256)), pcap(session(), link_type=105)], ids=len
)
def test_a_stray_file_among_captures_is_refused_by_name(saved, stray):
    with pytest.raises(InputError, match=r"day\.pcap1: "):
        list(read_traffic(saved(pcap(session()), stray)))


def test_a_problem_names_its_file(saved):
    paths = saved(pcap(session()), pcap([]) + b"\0")
    (problem,) = [each for each in read_traffic(paths) if isinstance(each, Problem)]
    assert problem.text.startswith(f"{paths[1]}: the file ends")


def test_comments_are_found_after_editcap_and_mergecap(saved):
    noted = tool("editcap", "--capture-comment", "title", "-a", "5:fifth", "-", "-", given=pcap(session()))
    (path,) = saved(lzma.compress(tool("mergecap", "-w", "-", *saved(noted, pcap([b.udp(b"x")], start=5)))))
    comments = list(read_comments(path))
    assert any("title" in each.text for each in comments if each.on == "section")
    assert comments[-1] == Comment(T0 + 4000, "packet", "fifth")
    seen = []
    for event in read_traffic(path, lambda comment: seen.append(comment.text)):
        if isinstance(event, Frame):
            seen.append(event.data)
    assert seen[-5:] == [b.LOGIN, "fifth", *SESSION_FRAMES[1:]]


def test_comments_of_interfaces_and_of_later_sections(saved):
    section = struct.pack(">IIIHHqHH4sI", 0x0A0D0D0A, 36, 0x1A2B3C4D, 1, 0, -1, 1, 3, b"one", 36)
    interface = struct.pack(">IIHHIHH4sI", 1, 28, 1, 0, 0, 1, 4, b"two\xff", 28)
    found = read_comments(saved(pcap(session()) + section + interface))
    assert list(found) == [Comment(None, "section", "one"), Comment(None, "interface", "two\ufffd")]
