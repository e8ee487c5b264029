import random
import tracemalloc
from itertools import pairwise

import pytest

from slidegate.capture import traffic
from slidegate.capture.events import Closed, Frame, Opened
from slidegate.capture.files.paths import File
from slidegate.capture.streams import tcp
from slidegate.wire import pitch
from slidegate.wire.pitch.framing import block
from tests.capture import building as b
from tests.capture.building import ACK, CLIENT, LOGIN, RST, SERVER, T0, Talk, acknowledgment, events, order, pcap, read


def story(data):
    def told(event):
        if isinstance(event, Frame):
            return event.connection.number, event.direction, event.data
        if isinstance(event, Closed):
            return event.connection.number, "reset" if event.reset else "closed", event.by
        return (event.connection.number, "opened") if isinstance(event, Opened) else event.kind

    return [told(event) for event in events(data)]


def test_a_whole_session():
    found = events(pcap(b.session()))
    connection = found[0].connection
    assert (str(connection.client), str(connection.server), connection.from_start) == (
        "10.0.0.1:40000",
        "10.0.0.2:10100",
        True,
    )
    assert found == [
        Opened(T0 + 3000, connection),
        Frame(T0 + 3000, connection, "in", LOGIN),
        Frame(T0 + 4000, connection, "in", order(1)),
        Frame(T0 + 5000, connection, "out", acknowledgment(1)),
        Frame(T0 + 6000, connection, "in", order(2)),
        Closed(T0 + 8000, connection, "client"),
    ]


@pytest.mark.parametrize("seed", range(30))
def test_split_coalesced_repeated_overlapping_and_shuffled_across_the_wrap(seed):
    rng = random.Random(seed)
    sent = [LOGIN, *map(order, range(1, 30))]
    stream, first = b"".join(sent), 2**32 - 500
    cuts = sorted({0, len(stream), *rng.sample(range(len(stream)), rng.choice([3, 40, 900]))})
    spans = [*pairwise(cuts), *(sorted(rng.sample(cuts, 2)) for _ in range(10))]
    rng.shuffle(spans)
    packets = [b.tcp(CLIENT, SERVER, first + 1 + start, stream[start:end]) for start, end in spans]
    assert read(pcap(Talk(first=first).open() + packets)) == (sent, [])


def test_connections_interleave_in_captured_order():
    one, two = Talk(), Talk(client=("10.0.0.1", 40001))
    packets = [one.send(order(1)[:20]), two.send(order(2)), one.send(order(1)[20:]), two.reply(b"", RST)]
    assert story(pcap(packets)) == [
        (1, "opened"),
        (1, "in", order(2)),
        (2, "opened"),
        (2, "in", order(1)),
        (1, "reset", "server"),
        (2, "closed", None),
    ]


@pytest.mark.parametrize("ended", [True, False])
def test_ports_used_again_make_a_new_connection(ended):
    one, two = Talk(), Talk(first=77)
    packets = [*one.open(), one.send(order(1)), *(one.close() if ended else []), *two.open(), two.send(order(2))]
    assert [each[:2] for each in story(pcap(packets))] == [
        (n, what) for n in (1, 2) for what in ("opened", "in", "closed")
    ]


def test_a_retransmission_after_the_close_is_not_read_twice():
    packets = b.session()
    assert read(pcap([*packets, packets[4]])) == (b.SESSION_FRAMES, [])


@pytest.mark.parametrize("cut", range(1, len(order()), 5))
def test_starting_inside_a_message_finds_the_next(cut):
    decoy = order(1, ClOrdID="\xba\xba\x30\0\x38\xba\xba\x08\0\x03x")
    talk = Talk()
    assert read(pcap([talk.send(decoy[max(cut, 16) :]), talk.send(order(2)), talk.send(order(3))])) == (
        [order(2), order(3)],
        ["skipped bytes"],
    )
    assert read(pcap([Talk().send(order(1)[cut:] + order(2))])) == ([order(2)], ["skipped bytes"])


def test_without_a_handshake_the_message_type_says_who_the_client_is():
    opened, frame, _ = events(pcap([Talk(client=("10.0.0.1", 80), server=("10.0.0.2", 50000)).reply(acknowledgment())]))
    assert (opened.connection.client.port, opened.connection.from_start, frame.direction) == (80, False, "out")


def test_the_first_segments_of_a_late_start_may_be_swapped():
    talk = Talk()
    first, second = talk.send(order(1)), talk.send(order(2))
    assert read(pcap([second, first, first, talk.send(order(3))])) == ([order(1), order(2), order(3)], [])


def test_a_keep_alive_adds_nothing():
    talk = Talk()
    first = talk.send(order(1))
    assert read(pcap([first, b.tcp(CLIENT, SERVER, talk.next[CLIENT] - 1, b"\0"), talk.send(order(2))])) == (
        [order(1), order(2)],
        [],
    )


def test_a_late_start_on_a_keep_alive_loses_no_message():
    talk = Talk()
    assert read(pcap([b.tcp(CLIENT, SERVER, 999, b"\0"), talk.send(order(1))]))[0] == [order(1)]


def test_a_segment_that_the_capture_missed_is_given_up_once_acknowledged():
    talk = Talk()
    packets = [talk.send(order(1)), talk.send(order(2)), talk.send(order(3)), talk.reply(acknowledgment(3))]
    del packets[1]
    assert story(pcap(packets))[1:-1] == [
        (1, "in", order(1)),
        "lost bytes",
        (1, "in", order(3)),
        (1, "out", acknowledgment(3)),
    ]


def test_a_duplicate_acknowledgment_keeps_the_wait_going():
    talk = Talk()
    first, second, third = talk.send(order(1)), talk.send(order(2)), talk.send(order(3))
    duplicate = b.tcp(SERVER, CLIENT, 5000, b"", ACK, 1000 + len(order(1)))
    assert read(pcap([first, third, duplicate, second])) == ([order(1), order(2), order(3)], [])


@pytest.mark.parametrize("limit", [(tcp, "MAX_WAITING_BYTES"), (traffic, "MAX_HELD_BYTES"), (tcp, "MAX_WAIT_NS")])
def test_waiting_for_a_segment_is_bounded(monkeypatch, limit):
    monkeypatch.setattr(*limit, 2000)
    talk = Talk()
    packets = [talk.send(order(number)) for number in range(1, 30)]
    packets.append(packets.pop(1))
    assert read(pcap(packets)) == ([order(1), *map(order, range(3, 30))], ["lost bytes"])


def test_a_snapped_packet_loses_only_what_was_cut():
    talk = Talk()
    packets = [talk.send(order(1) + order(2) + order(3)), talk.send(order(4))]
    found = read(pcap(packets, snap=54 + len(order()) + 20))
    assert found == ([order(1), order(4)], ["cut-off message", "snapped packet"])


def test_noise_between_frames_is_skipped():
    assert read(order(1) + b"\r\n\xba\xba\xff\xffnoise" + order(2) + order(3)) == (
        [order(1), order(2), order(3)],
        ["skipped bytes"],
    )


def test_a_length_beyond_the_end_does_not_hide_what_follows():
    found = read(order(1) + order(2)[:2] + b"\0\x70" + order(2)[4:] + order(3))
    assert found == ([order(1), order(3)], ["cut-off message"])


def test_other_protocols_are_counted_and_not_shown():
    rng, talk = random.Random(2), Talk(server=("10.0.0.9", 443))
    others = [
        *talk.open(),
        *(talk.reply(rng.randbytes(1400)) for _ in range(300)),
        b.udp(rng.randbytes(40)),
        b.udp(b""),
    ]
    reader = b.traffic_of(pcap(others + b.session()))
    found = list(reader)
    assert (b.frames(found), b.problems(found), reader.bystanders.total()) == (b.SESSION_FRAMES, [], len(others))


def test_the_quietest_conversation_makes_way(monkeypatch):
    monkeypatch.setattr(traffic, "MAX_FLOWS", 2)
    packets = [Talk(client=("10.0.0.1", port)).send(order()) for port in (1, 2, 3)]
    assert story(pcap(packets))[4:6] == [(1, "closed", None), (3, "opened")]


GAP_LOGIN = block(0, 0, [pitch.OPTIONS.encode("Login", {"SessionSubId": "0001", "Username": "FRMA", "Password": "pw"})])
SPIN = block(1, 0, [pitch.OPTIONS.encode("Add Order (long)", {"Order Id": n, "Symbol": "000001"}) for n in range(5)])


@pytest.mark.parametrize("size", [1, 7, 1000])
def test_a_spin_connection_in_segments_of_any_size(size):
    talk, replies = Talk(), SPIN + block(0, 0) + SPIN
    packets = talk.open() + [talk.send(GAP_LOGIN[at : at + size]) for at in range(0, len(GAP_LOGIN), size)]
    packets += [talk.reply(replies[at : at + size]) for at in range(0, len(replies), size)]
    assert story(pcap(packets))[1:-1] == [
        (1, "in", GAP_LOGIN),
        (1, "out", SPIN),
        (1, "out", block(0, 0)),
        (1, "out", SPIN),
    ]


@pytest.mark.parametrize("cut", range(1, len(SPIN), 13))
def test_a_spin_joined_inside_a_block(cut):
    assert read(pcap([Talk().reply(SPIN[cut:] + SPIN)])) == ([SPIN], ["skipped bytes"])


def test_memory_does_not_grow_with_the_file():
    def peak(count):
        def pieces():
            talk = Talk()
            yield pcap([])
            for _ in range(count):
                yield pcap([talk.send(frames)])[24:]

        frames = order() * 20
        tracemalloc.start()
        assert sum(isinstance(event, Frame) for event in traffic.Traffic([File("capture", pieces())])) == 20 * count
        used = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return used

    small = peak(100)
    assert peak(1000) < small + 50_000


def test_a_late_start_gives_every_message_in_order_however_its_first_segments_are_shuffled():
    rng, sent = random.Random(4), b"".join(map(order, range(1, 5)))
    for _ in range(100):
        talk, size = Talk(first=rng.choice([9, 2**32 - 70])), rng.choice([9, 30, len(order()), 70])
        packets = [talk.send(sent[at : at + size]) for at in range(0, len(sent), size)]
        rng.shuffle(packets)
        assert read(pcap(packets)) == (list(map(order, range(1, 5))), [])


def test_looking_for_the_start_keeps_the_order_of_connections():
    one, other = Talk(), Talk(client=("10.0.0.9", 1))
    packets = [one.send(order(1)), *other.open(), other.send(order(2)), one.send(order(3))]
    assert read(pcap(packets)) == ([order(1), order(2), order(3)], [])


def test_a_segment_from_long_before_the_start_is_read_and_the_gap_after_it_reported():
    talk = Talk()
    first, _, *rest = [talk.send(order(number)) for number in range(1, 50)]
    found, kinds = read(pcap([*rest, first]))
    assert (len(found), found[-1], kinds) == (48, order(1), ["lost bytes"])


def test_last_bytes_that_were_acknowledged_and_not_captured_are_lost():
    talk = Talk()
    kept, _ = [talk.send(order(1)), talk.send(order(2))]
    assert read(pcap([kept, talk.reply(b"")])) == ([order(1)], ["lost bytes"])


def test_a_feeds_first_datagrams_are_counted_though_unknown_or_damaged():
    new = block(1, 1, [b"\x07\xf3abcde"])
    assert [each.kind for each in b.messages(pcap([b.udp(new)]))] == ["unknown type"]
    assert read(pcap([b.udp(new[3:]), b.udp(new)])) == ([new], ["skipped datagrams"])
