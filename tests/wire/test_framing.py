from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from slidegate.wire.errors import WireError
from slidegate.wire.frames.framing import HEADER, HEADER_SIZE, MAX_FRAME_SIZE, START, Framer

HEARTBEAT = bytes.fromhex("baba 0800 03 00 00000000")


def framed(body):
    return START + (8 + len(body)).to_bytes(2, "little") + bytes(6) + body


def read(pieces):
    """The frames, and then the error or the count of bytes left over."""
    framer, frames = Framer(), []
    try:
        for piece in pieces:
            framer.feed(piece)
            frames.extend(iter(framer.next_frame, None))
    except WireError as error:
        return frames, str(error)
    return frames, framer.pending


def split(stream, cuts):
    return [stream[start:end] for start, end in pairwise([0, *sorted(cuts), None])]


def test_header():
    assert HEADER_SIZE == 10
    assert dict(zip(HEADER.names, HEADER.struct.unpack(bytes.fromhex("baba 0800 25 03 01020000")), strict=True)) == {
        "StartOfMessage": b"\xba\xba",
        "MessageLength": 8,
        "MessageType": 0x25,
        "MatchingUnit": 3,
        "SequenceNumber": 513,
    }


@given(st.lists(st.binary(max_size=30), max_size=6), st.integers(0, 9), st.lists(st.integers(0, 200)))
def test_any_split_gives_the_same_frames(bodies, unfinished, cuts):
    frames = [framed(body) for body in bodies]
    assert read(split(b"".join(frames) + HEARTBEAT[:unfinished], cuts)) == (frames, unfinished)


@given(
    st.lists(st.sampled_from([HEARTBEAT, START, b"\xba", b"\0"]) | st.binary(max_size=4)), st.lists(st.integers(0, 60))
)
def test_arbitrary_bytes_end_the_same_way_however_split(pieces, cuts):
    stream = b"".join(pieces)
    frames, ending = read([stream])
    assert read(split(stream, cuts)) == (frames, ending)
    assert stream.startswith(b"".join(frames))


@pytest.mark.parametrize(
    ("bad", "text"),
    [
        (b"G", "Bad StartOfMessage: 0x47 in place of 0xBA"),
        (b"\xba\xbb", "Bad StartOfMessage: 0xBB in place of 0xBA"),
        (b"\xba\xba\x07\x00", "MessageLength 7 is shorter than the header"),
    ],
)
def test_a_fault_is_raised_by_the_byte_that_shows_it(bad, text):
    assert read([HEARTBEAT + bad[:-1]]) == ([HEARTBEAT], len(bad) - 1)
    assert read([HEARTBEAT + bad]) == ([HEARTBEAT], text)


def test_the_longest_frame_arrives_a_byte_at_a_time():
    frame = framed(bytes(MAX_FRAME_SIZE - HEADER_SIZE))
    assert read(split(frame, range(len(frame)))) == ([frame], 0)


def test_returned_frames_are_not_kept():
    framer = Framer()
    for _ in range(100):
        framer.feed(HEARTBEAT)
        assert framer.next_frame() == HEARTBEAT
    assert len(framer._buffer) <= len(HEARTBEAT)
