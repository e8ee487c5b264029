"""Gap requests and spins, without sockets."""

from random import Random

import pytest

from slidegate.feeds.pitch.gaps import ALLOWANCES, Gaps
from slidegate.feeds.pitch.history import PAGE, History
from slidegate.feeds.pitch.lines import Faults
from slidegate.feeds.pitch.spins import Spins
from slidegate.wire.pitch.framing import MAX_SEQUENCE, messages_in, read_header
from tests.feeds.pitch.feed_rig import GAP, FeedRig
from tests.gateway.rig import BUY, SECOND, START_NS, pick, px


def busy_rig(**pitch):
    """Unit 1 has sent 156 messages."""
    rig = FeedRig(pitch={"gap_destination": GAP} | pitch)
    a = rig.login()
    a.send_bytes(b"".join(a.order_frame(f"o{number}") for number in range(150)))
    return rig


def decoded(rig, messages, *fields):
    return pick([rig.pitch.decode(each) for each in messages], *fields)


@pytest.mark.parametrize("limit", [1, PAGE - 1, PAGE, PAGE + 1, 3 * PAGE])
def test_history_holds_exactly_its_limit(limit):
    random, history, every = Random(limit), History(5, limit), []
    for _ in range(40):
        batch = [
            bytes([size]) + random.randbytes(size - 1) for size in random.choices([2, 30], k=random.randint(0, 300))
        ]
        history.extend(batch)
        every += batch
        assert history.read(1, 10**6) == every[-limit:]
        assert history.read(history.oldest() + 1, 3) == every[-limit:][1:4]
    assert len(history._pages) <= limit // PAGE + 1


@pytest.mark.parametrize(
    ("gap", "status"),
    [
        ((1, 57, 100), "A"),
        ((1, 37, 1), "A"),
        ((1, 36, 1), "O"),
        ((1, 156, 2), "O"),
        ((1, 0, 1), "O"),
        ((1, 60, 0), "O"),
        ((1, 40, 101), "C"),
        ((0, 1, 1), "I"),
        ((3, 1, 1), "I"),
    ],
)
def test_a_gap_request_is_judged_by_unit_count_and_range(gap, status):
    assert Gaps(busy_rig(history=120).feed).request("S", *gap, START_NS) == status


def test_each_session_has_an_allowance_for_the_second_the_minute_and_the_day(monkeypatch):
    monkeypatch.setitem(ALLOWANCES, "D", 1_600)
    gaps = Gaps(FeedRig().feed)

    def exhaust(second, session="S"):
        for accepted in range(1_000):
            if (status := gaps.request(session, 1, 1, 1, START_NS + second * SECOND)) != "A":
                return accepted, status
        return None

    assert [exhaust(second) for second in range(6)] == [(320, "S")] * 4 + [(220, "M"), (0, "M")]
    assert [exhaust(60), exhaust(60, "other"), exhaust(86_400)] == [(100, "D"), (320, "S"), (320, "S")]


def test_overlapping_requests_are_retransmitted_once_as_their_union():
    rig = busy_rig()
    original = [message for datagram in rig.datagrams() for message in messages_in(datagram)]
    gaps = Gaps(rig.feed)
    for gap in [(10, 5), (12, 8), (10, 5), (30, 2)]:
        gaps.request("S", 1, *gap, START_NS)
    gaps.retransmit()
    first, second = rig.datagrams(GAP)
    assert [read_header(first), read_header(second)] == [(10, 1, 10), (2, 1, 30)]
    assert [*messages_in(first), *messages_in(second)] == original[3:13] + original[23:25]


def test_a_gap_across_the_rollover_skips_zero():
    rig = busy_rig(first_sequence=MAX_SEQUENCE - 50)
    gaps = Gaps(rig.feed)
    assert gaps.request("S", 1, MAX_SEQUENCE - 1, 4, START_NS) == gaps.request("S", 1, 4, 1, START_NS) == "A"
    gaps.retransmit()
    assert [read_header(each) for each in rig.datagrams(GAP)] == [(4, 1, MAX_SEQUENCE - 1), (1, 1, 4)]


def test_a_fault_refuses_every_gap_request():
    rig = FeedRig()
    rig.feed.set_faults(Faults(refuse_gaps="U"))
    assert Gaps(rig.feed).request("S", 1, 1, 1, START_NS) == "U"


def test_a_spin_has_statuses_and_open_orders_under_their_own_times_and_ends_at_the_latest():
    rig = FeedRig("bzx-equities")
    a, spins = rig.login(), Spins(rig.feed.units[1])
    for request in (lambda: a.order("o1", BUY, 5), lambda: a.order("o2"), lambda: a.cancel("o2")):
        rig.time.now_ns += SECOND + 1
        request()
    assert decoded(rig, spins.offer(), "Sequence") == [("Spin Image Available", 12)]
    assert decoded(rig, spins.request(12), "Sequence", "Order Count", "Status") == [("Spin Response", 12, 1, "A")]
    assert decoded(rig, spins.running, "Time", "Time Offset", "Symbol", "Quantity", "Price", "Sequence") == [
        ("Time", 36_000),
        ("Trading Status", 0, "ABC"),
        ("Trading Status", 0, "BRK.B"),
        ("Time", 36_001),
        ("Add Order (short)", 1, "ABC", 5, px("1.00")),
        ("Time", 36_003),
        ("Spin Finished", 12),
    ]


@pytest.mark.parametrize(
    ("asked", "given", "orders"), [(0, 12, 6), (8, 12, 6), (14, 14, 8), (15, 16, 10), (30, 30, 24)]
)
def test_a_spin_is_of_the_first_of_the_last_ten_images_that_reaches_the_request(asked, given, orders):
    rig = FeedRig()
    a, spins = rig.login(), Spins(rig.feed.units[1])
    for number in range(12):
        a.order(f"a{number}")
        a.order(f"b{number}")
        spins.offer()
    assert decoded(rig, spins.request(asked), "Sequence", "Order Count") == [("Spin Response", given, orders)]
    assert [each[0] for each in decoded(rig, spins.running)].count("Add Order (short)") == orders


@pytest.mark.parametrize(("asked", "status"), [(7, "A"), (8, "O"), (MAX_SEQUENCE, "O")])
def test_a_request_ahead_of_the_images_waits_for_the_next(asked, status):
    rig = FeedRig()
    spins = Spins(rig.feed.units[1])
    spins.offer()
    assert spins.request(asked) == []
    assert decoded(rig, spins.request(6), "Sequence", "Order Count", "Status") == [("Spin Response", 0, 0, "S")]
    rig.login().order("o1")
    assert decoded(rig, spins.offer(), "Status") == [("Spin Image Available",), ("Spin Response", status)]


def test_instrument_definitions_need_sequence_zero_and_no_spin_under_way():
    rig = FeedRig()
    spins = Spins(rig.feed.units[2])
    responses = [each for sequence in (1, 0, 0) for each in spins.request_definitions(sequence)]
    assert [each[1:] for each in decoded(rig, responses, "Instrument Count", "Status")] == [
        (0, "O"),
        (1, "A"),
        (0, "S"),
    ]
    assert decoded(rig, spins.running, "Feed Symbol") == [
        ("Symbol Mapping", "000004"),
        ("Instrument Definition Finished",),
    ]
