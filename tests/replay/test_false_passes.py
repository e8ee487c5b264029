"""One sound session must not let another that was unread, partly missing or wrong pass beside it."""

from struct import unpack_from

import pytest

from slidegate.capture.pcapng import file_header, packet_block
from slidegate.replay.completeness import Incomplete
from tests.capture.building import SYN, Talk, ethernet
from tests.gateway.rig import BUY, SECOND, SELL, START_NS
from tests.replay.captures import Taped, blocks_of, differences, replayed
from tests.replay.test_verdicts import from_exchange, of_b, payload_of, rewritten, two_ports

TLS = b"\x16\x03\x01\x00\x2a" + bytes(range(1, 43))
PITCH_HEARTBEAT = b"\x08\x00\x00\x01\x01\x00\x00\x00"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "session.pcapng"


def log_in(rig, version):
    return rig.login("B") if version == 2 else rig.login3("C")


def with_a_sound_session():
    rig = Taped("bzx-options")
    rig.login("A").order("sound", Symbol=rig.far)
    return rig


def assert_incomplete(path, cause):
    assert differences(replayed(path, allow_incomplete=True)) == []
    with pytest.raises(Incomplete, match=cause):
        replayed(path)


def beside(path, packets_of, port_offset=0, first=False):
    """Adds a connection to the address of the BOE sessions."""
    _, blocks = blocks_of(two_ports().save(path))
    talk = Talk(server=("127.0.0.2", unpack_from("!H", blocks[0], 28 + 36)[0] + port_offset))
    added = [packet_block(START_NS, ethernet(each)) for each in packets_of(talk)]
    return rewritten(path, lambda blocks: added + blocks if first else blocks + added)


def in_tls(talk):
    return [*talk.open(), talk.send(TLS), talk.reply(TLS), *talk.close()]


@pytest.mark.parametrize("first", [False, True])
@pytest.mark.parametrize(
    "packets_of",
    [
        in_tls,
        lambda talk: [talk.reply(TLS)],
        lambda talk: [*talk.open(), *[talk.send(TLS), *talk.close()][1:]],
        lambda talk: [*talk.open(), *[talk.send(TLS), talk.reply(b"")][1:]],
        lambda talk: [*talk.open(), talk.reply(PITCH_HEARTBEAT * 3)],
    ],
    ids=["TLS", "mid-stream", "data not captured", "data only acknowledged", "taken for PITCH"],
)
def test_a_connection_to_a_boe_address_that_is_not_boe(path, packets_of, first):
    assert_incomplete(beside(path, packets_of, first=first), "connection to a BOE address")


def test_other_addresses_and_connections_without_data_are_no_loss(path):
    assert replayed(beside(path, in_tls, port_offset=1))["incomplete"] == []
    assert replayed(beside(path, lambda talk: [*talk.open(), *talk.close()]))["incomplete"] == []


@pytest.mark.parametrize("version", [2, 3])
def test_a_login_and_one_order_without_the_exchanges_side(path, version):
    rig = with_a_sound_session()
    before = len(rig.blocks)
    log_in(rig, version).order("unanswered")
    rig.blocks[before:] = [each for each in rig.blocks[before:] if not from_exchange(each)]
    rig.save(path)
    assert_incomplete(path, "the exchange's side")


@pytest.mark.parametrize("answer", ["quote", "reject", "modify"])
def test_any_answers_without_the_clients_side(path, answer):
    rig = Taped("bzx-options")
    a, b = rig.login("A"), rig.login("Q" if answer == "quote" else "B")
    if answer == "modify":
        b.order("old")
    before = len(rig.blocks)
    a.order("sound", Symbol=rig.far)
    if answer == "quote":
        b.quote((BUY, 10, "0.99"))
    elif answer == "reject":
        b.order("refused", Symbol="NONE")
    else:
        b.modify("new", "old", 20, "1.00")
    rig.blocks[:] = [
        each for at, each in enumerate(rig.blocks) if not of_b(each) or (at >= before and from_exchange(each))
    ]
    assert_incomplete(rig.save(path), "the client's side")


@pytest.mark.parametrize("shown_by", ["BOE 2 requests", "BOE 3 requests", "sequenced replies"])
def test_a_whole_connection_in_the_gap_between_rotated_files(path, tmp_path, shown_by):
    rig, ends = Taped("bzx-options"), [0]
    for number in range(3):
        rig.pass_time(SECOND)
        if shown_by == "sequenced replies":
            client = rig.login("B", units={1: 2 * number})
            client.order(f"o{number}", TimeInForce="3")
        else:
            client = log_in(rig, int(shown_by[4]))
            client.order(f"o{number}", quantity=0, ClearingFirm="FRMA", sequence=number + 1)
        client.send("Logout Request")
        ends.append(len(rig.blocks))
    assert replayed(rig.save(path))["incomplete"] == []
    parts = [tmp_path / "first", tmp_path / "third"]
    for part, at in zip(parts, (0, 2), strict=True):
        blocks = [each for each in rig.blocks[ends[at] : ends[at + 1]] if b"slidegate #" not in each]
        part.write_bytes(file_header([]) + b"".join(blocks))
    assert_incomplete(parts, "lacks requests" if "requests" in shown_by else "lacks sequenced replies")


@pytest.mark.parametrize("version", [2, 3])
def test_a_log_of_messages_with_a_hole(path, version):
    rig = Taped("bzx-options")
    client = log_in(rig, version)
    for name in ("first", "hidden", "last"):
        client.order(name)
    payloads = [payload_of(each) for each in blocks_of(rig.save(path))[1]]
    path.write_bytes(b"".join(each for each in payloads if b"hidden" not in each))
    assert_incomplete(path, "sequenced replies")


@pytest.mark.parametrize("version", [2, 3])
def test_a_live_reply_with_an_old_sequence_number_is_no_history(path, version):
    rig = Taped("bzx-options")
    earlier = log_in(rig, version)
    earlier.order("old", TimeInForce="3")
    earlier.drop()
    rig.start_here()
    client = log_in(rig, version)
    client.order("bid", BUY)
    client.order("sell", SELL)

    def doubled(each):
        return [each, each | {"sequence": 1}] if "ExecID" in each and each["ClOrdID"] == "bid" else [each]

    assert differences(replayed(rig.tampered(path, doubled))) == [("missing", "Order Execution")]


def with_noise(rig, client, from_the_exchange):
    record = rig.recorder.sent if from_the_exchange else rig.recorder.received
    record(client.session.peer, b"not a message")


def test_a_recording_whose_replies_are_damaged(path):
    rig = Taped("bzx-options")
    a = rig.login("A")
    with_noise(rig, a, from_the_exchange=True)
    a.order("o1")
    assert_incomplete(rig.save(path, labelled=True), "skipped bytes")


def test_a_logout_for_a_violation_does_not_excuse_damaged_replies(path):
    rig = Taped("bzx-options")
    a = rig.login("A")
    a.order("o1")
    with_noise(rig, a, from_the_exchange=True)
    a.send_bytes(b"not a message")
    assert_incomplete(rig.save(path), "skipped bytes")


def test_bytes_before_a_login_are_no_message_that_the_start_cut_through(path):
    rig = with_a_sound_session()
    client = rig.connect()
    with_noise(rig, client, from_the_exchange=False)
    client.send_bytes(rig.login_request("B"))
    client.order("o1")
    rewritten(rig.save(path), lambda blocks: [each for each in blocks if not (of_b(each) and each[28 + 47] & SYN)])
    assert_incomplete(path, "skipped bytes")


@pytest.mark.parametrize("version", [2, 3])
def test_a_reject_for_coming_during_replay_long_after_replay_complete_differs(path, version):
    rig = with_a_sound_session()
    client = log_in(rig, version)
    rig.pass_time(2 * SECOND)
    client.order("late", quantity=0, ClearingFirm="FRMA")
    rig.tampered(path, lambda each: [each | {"OrderRejectReason": "y"} if "OrderRejectReason" in each else each])
    assert [each[:2] for each in differences(replayed(path))] == [("different", "Order Rejected")]
