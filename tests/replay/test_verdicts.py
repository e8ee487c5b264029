"""A pass means that all of the capture was read and compared, in whatever order its packets were filed."""

import asyncio
import tomllib
from struct import pack, unpack_from

import pytest

from slidegate.capture.pcapng import file_header, packet_block
from slidegate.replay.command import Options, replay
from slidegate.replay.completeness import Incomplete
from tests.gateway.rig import BUY, SECOND, SELL
from tests.replay.captures import Taped, blocks_of, differences, replayed

MICROSECOND = 1000


@pytest.fixture
def path(tmp_path):
    return tmp_path / "session.pcapng"


def sweep(version=2):
    """Three equal bids and a sell that takes them all, a millisecond apart."""
    rig = Taped("bzx-options")
    a = rig.login("A") if version == 2 else rig.login3("C")
    for name, side, quantity in [("zero", BUY, 10), ("one", BUY, 10), ("two", BUY, 10), ("sell", SELL, 30)]:
        rig.pass_time(SECOND // 1000)
        a.order(name, side, quantity)
    rig.pass_time(SECOND // 1000)
    a.send("Logout Request")
    return rig


def wrong_fill(each):
    return [each | {"LastShares": 999} if each.get("ClOrdID") == "one" and "ExecID" in each else each]


def from_exchange(block):
    return unpack_from("!H", block, 28 + 34)[0] < 49152


def payload_of(block):
    return block[28 + 54 : 28 + unpack_from("<I", block, 20)[0]]


def rewritten(path, change):
    header, blocks = blocks_of(path)
    path.write_bytes(header + b"".join(change(blocks)))
    return path


def skewed(path, lead_ns):
    """As two taps would file it, with the exchange's data stamped early. They started after the handshake."""

    def restamped(block):
        high, low = unpack_from("<II", block, 12)
        time_ns = (high << 32 | low) - lead_ns * from_exchange(block)
        return time_ns, block[:12] + pack("<II", *divmod(time_ns, 2**32)) + block[20:]

    return rewritten(path, lambda blocks: [each for _, each in sorted(map(restamped, filter(payload_of, blocks[2:])))])


@pytest.mark.parametrize("version", [2, 3])
@pytest.mark.parametrize("lead_ns", [100 * MICROSECOND, 2500 * MICROSECOND, SECOND // 2, -2500 * MICROSECOND])
def test_replies_filed_before_or_long_after_their_requests_are_compared(path, version, lead_ns):
    report = replayed(skewed(sweep(version).save(path), lead_ns))
    assert (report["matched"], report["history"], differences(report)) == (10, 0, [])
    report = replayed(skewed(sweep(version).tampered(path, wrong_fill), lead_ns))
    assert differences(report) == [("different", "Order Execution", ("LastShares", 999, 10))]


def test_replies_filed_beyond_reach_of_their_requests_do_not_pass(path, monkeypatch):
    monkeypatch.setattr("slidegate.replay.causality.MAX_LEAD", 1)
    report = replayed(skewed(sweep().tampered(path, wrong_fill), SECOND // 2), allow_incomplete=True)
    assert "lacks the login at the start" in report["incomplete"][0]


@pytest.mark.parametrize("version", [2, 3])
@pytest.mark.parametrize("renumbered", [True, False])
def test_equal_bids_filled_in_the_wrong_order_differ(path, version, renumbered):
    def swapped(each):
        step = {"one": 2, "two": -2}.get(each.get("ClOrdID")) if "ExecID" in each else None
        if step is None:
            return [each]
        other = "two" if step > 0 else "one"
        return [each | {"ClOrdID": other, "sequence": each["sequence"] + (0 if renumbered else step)}]

    report = replayed(sweep(version).tampered(path, swapped))
    assert {each["kind"] for each in report["differences"]} == {"order"}
    named = {each[side]["ClOrdID"] for each in report["differences"] for side in ("recorded", "swapped_with")}
    assert "two" in named


def test_the_order_between_units_is_free(path):
    rig = Taped("bzx-options")
    a = rig.login("A")
    a.order("near")
    a.order("far", Symbol=rig.far)
    assert [each["unit"] for each in a.mass_cancel("AM")] == [1, 2]
    held = []

    def change(each):
        if each["message"] != "Order Cancelled":
            return [each]
        held.append(each)
        return held[::-1] if len(held) == 2 else []

    report = replayed(rig.tampered(path, change))
    assert (report["matched"], differences(report)) == (4, [])


def test_a_difference_gives_our_reason(path, capsys):
    rig = Taped("bzx-options")
    rig.away("0.95", "1.00")
    rig.login("A").order("slid", BUY, 10, "1.00")
    rig.tampered(path, lambda each: [each | {"WorkingPrice": 9900} if "WorkingPrice" in each else each])
    [difference] = replayed(path)["differences"]
    assert "x 1.00)" in difference["reasons"][-1]
    assert asyncio.run(replay(Options([str(path)]))) == 1
    assert f"    our reason: {difference['reasons'][-1]}\n" in capsys.readouterr().out


def two_ports():
    rig = Taped("bzx-equities")
    a, b = rig.login("A"), rig.login("B")
    for number in range(3):
        a.order(f"a{number}")
        b.order(f"b{number}", Symbol=rig.far)
    return rig


def of_b(block):
    return 49153 in unpack_from("!HH", block, 28 + 34)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda blocks: [each for each in blocks if b"b1" not in payload_of(each)], "lost bytes"),
        (lambda blocks: [*blocks, blocks[-1][:40]], "cut-off record"),
        (lambda blocks: [*blocks, packet_block(1, bytes(12) + b"\x12\x34" + bytes(60))], "unknown EtherType 0x1234"),
        (lambda blocks: [each for each in blocks if not (of_b(each) and from_exchange(each))], "the exchange's side"),
        (lambda blocks: [each for each in blocks if not of_b(each) or from_exchange(each)], "the client's side"),
    ],
    ids=["a hole", "a cut file", "an unopened packet", "no replies", "no requests"],
)
def test_what_was_not_read_or_compared_fails_unless_it_is_allowed(path, change, cause):
    rewritten(two_ports().save(path), change)
    with pytest.raises(Incomplete, match=cause):
        replayed(path)
    report = replayed(path, allow_incomplete=True)
    assert cause in report["incomplete"][0]
    assert report["matched"] >= 3


def test_last_replies_that_the_end_cut_off_are_a_note(path):
    report = replayed(rewritten(two_ports().save(path), lambda blocks: blocks[:-1]))
    assert (report["matched"], report["incomplete"], differences(report)) == (5, [], [])
    assert "ends before they could come" in report["notes"][0]


def test_requests_with_no_reply_to_compare_do_not_pass(path):
    rig = Taped("bzx-equities")
    rig.login("A").order("o1")
    with pytest.raises(Incomplete, match="No reply to a request was compared"):
        replayed(rewritten(rig.save(path), lambda blocks: blocks[:-1]))


def test_rotated_files_are_one_capture_in_any_order(path, tmp_path):
    _, blocks = blocks_of(sweep().save(path))
    parts = [tmp_path / f"part{number}" for number in range(3)]
    for part, at in zip(parts, (0, 7, 11), strict=True):
        part.write_bytes(file_header([]) + b"".join(blocks[at : {0: 7, 7: 11}.get(at)]))
    report = replayed(parts[::-1])
    assert (report["matched"], differences(report)) == (10, [])


@pytest.mark.parametrize("labelled", [False, True])
def test_the_printed_config_can_be_corrected_and_passed_back(path, tmp_path, capsys, labelled):
    sweep(3).save(path, labelled)
    assert asyncio.run(replay(Options([str(path)], print_config=True))) == 0
    text, config = capsys.readouterr().out, tmp_path / "market.toml"
    assert next(port for port in tomllib.loads(text)["port"] if port["username"] == "C")["protocol"] == "boe3"
    config.write_text(text)
    assert differences(replayed(path, config=config)) == []
    config.write_text(text.replace('username = "C"', 'username = "C"\nmax_order_size = 20'))
    assert ("different", "Order Acknowledgment") in [each[:2] for each in differences(replayed(path, config=config))]
