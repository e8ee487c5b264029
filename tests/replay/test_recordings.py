"""What was recorded replays with no differences, and what was changed shows as exactly that."""

import asyncio

import pytest

from slidegate.capture.events import Frame
from slidegate.capture.traffic import read_traffic
from slidegate.inputs.errors import InputError
from tests.gateway.rig import BUY, SECOND, SELL, VENUES, names
from tests.replay.captures import Taped, busy, differences, replayed


@pytest.fixture
def path(tmp_path):
    return tmp_path / "session.pcapng"


def trading(venue="bzx-equities"):
    rig = Taped(venue)
    a, b = rig.login("A"), rig.login("B")
    for number in range(3):
        a.order(f"a{number}", BUY, 100, "1.00")
        b.order(f"b{number}", SELL, 40, "1.00")
        a.cancel(f"a{number}")
        rig.pass_time(SECOND)
    return rig, a, b


@pytest.mark.parametrize(("seed", "venue"), list(enumerate(VENUES)))
def test_a_busy_session(path, seed, venue):
    attributes = {
        "reject_overlapped_modify": seed % 2 == 1,
        "cancel_on_disconnect": ["all", "none", "day"][seed % 3],
        "rate_limit": [0, 12][seed % 2],
        "fat_finger": {"percent": "2.5"},
    }
    report = replayed(busy(venue, seed, 150, A=attributes).save(path, labelled=True))
    assert differences(report) == []
    assert report["matched"] > 150


@pytest.mark.parametrize(
    ("copies", "kind"), [(lambda each: [], "extra"), (lambda each: [each, each], "missing")], ids=["lost", "doubled"]
)
def test_one_lost_or_doubled_reply_is_one_difference(path, copies, kind):
    def change(each):
        return copies(each) if (each["message"], each.get("ClOrdID")) == ("Order Execution", "a0") else [each]

    assert differences(replayed(trading()[0].tampered(path, change))) == [(kind, "Order Execution")]


def test_a_changed_fill_is_shown_beside_the_order_of_the_other_port(path):
    def change(each):
        return [each | {"LastShares": 41} if each.get("ClOrdID") == "a1" and "ExecID" in each else each]

    report = replayed(trading()[0].tampered(path, change))
    assert differences(report) == [("different", "Order Execution", ("LastShares", 41, 40))]
    assert report["differences"][0]["request"]["ClOrdID"] == "b1"


def test_times_ids_and_sequence_offsets_are_set_aside(path):
    def change(each):
        if each["message"] == "Login Response":
            return [each | {"Units": [{"UnitNumber": 1, "UnitSequence": 500}], "LoginResponseText": "Welcome"}]
        return [
            each
            | {key: each[key] + 500 for key in ("TransactionTime", "OrderID", "ExecID", "sequence") if each.get(key)}
        ]

    report = replayed(trading()[0].tampered(path, change))
    assert (report["matched"], differences(report)) == (15, [])


def test_replies_to_one_order_out_of_turn_differ(path):
    held = []

    def change(each):
        if each.get("ClOrdID") == "b0" and each["message"] == "Order Acknowledgment":
            held.append(each)
            return []
        return [each, *held] if each.get("ClOrdID") == "b0" and "ExecID" in each else [each]

    found = differences(replayed(trading()[0].tampered(path, change)))
    assert sorted(found) == [("extra", "Order Acknowledgment"), ("missing", "Order Acknowledgment")]


def test_a_capture_that_starts_mid_session_and_then_reconnects(path):
    rig, a, _ = trading()
    a.order("old", BUY, 100, "0.90")
    rig.start_here()
    a.order("new", BUY, 100, "0.95")
    a.modify("older", "old", 50, "0.90")
    a.drop()
    again = rig.login("A", units={1: 2})
    again.order("newer", BUY, 100, "0.95")
    report = replayed(rig.save(path))
    assert differences(report) == []
    assert (report["matched"], report["history"]) == (4, 11)


def test_refused_logins_are_refused_again(path):
    rig = Taped("bzx-equities", D={"enabled": False})
    rig.login("A").order("o1")
    attempts = [
        rig.login_request("B", Password="wrong"),
        rig.login_request("A"),
        rig.login_request("D"),
        rig.login_request("B", SessionSubID="0009"),
        rig.login_request("B", units={1: 7}),
        rig.login_request("B", units={9: 0}),
        rig.login_request("B", extra="00"),
        b"GET / HTTP/1.1\r\n\r\n",
    ]
    assert [rig.connect().send_bytes(each)[0]["LoginResponseStatus"] for each in attempts] == list("NBDSQIMM")
    for labelled in (True, False):
        report = replayed(rig.save(path, labelled))
        assert (report["matched"], differences(report)) == (1, [])


def test_expiry_silence_and_bad_bytes_come_out_as_recorded(path):
    rig = Taped("bzx-equities")
    a, b = rig.login("A"), rig.login("B")
    a.order("o1", TimeInForce="6", ExpireTime=rig.time.now_ns + 2 * SECOND)
    a.order("o2")
    assert names(b.send_bytes(b"junk")) == ["Logout"]
    rig.wait(3 * SECOND)
    rig.wait(3 * SECOND)
    assert [name for name in names(a.read()) if name != "Server Heartbeat"] == ["Order Cancelled", "Logout"]
    rig.login("A", units={1: 3})
    report = replayed(rig.save(path))
    assert (report["matched"], differences(report)) == (4, [])
    assert not any("Logout" in note for note in report["notes"])


def test_a_long_silence_that_the_exchange_bore_ends_nothing(path):
    rig, a, _ = trading()
    rig.pass_time(60 * SECOND)
    a.order("late")
    assert differences(replayed(rig.save(path))) == []


def test_requests_rejected_during_a_replay_are_not_sent(path):
    rig, a, _ = trading()
    a.drop()
    rig.start_here()
    again = rig.connect()
    again.send_bytes(rig.login_request("A") + again.order_frame("hasty"))
    again.order("patient")
    report = replayed(rig.save(path))
    assert (report["matched"], differences(report)) == (1, [])
    assert "1 Order Rejected: rejects of requests that came before Replay Complete" in report["notes"][1]


def test_a_login_that_the_config_lacks_is_one_difference(path, tmp_path):
    rig = Taped("bzx-equities")
    a = rig.login("A")
    a.order("o1")
    a.cancel("o1")
    (config := tmp_path / "other.toml").write_text(
        'venue="bzx-equities"\nstock=[{symbol="ABC"}]\nport=[{username="X",session_sub_id="1",password="x"}]'
    )
    [(kind, message, status, *_)] = differences(replayed(rig.save(path), config=config))
    assert (kind, message, status) == ("different", "Login Response", ("LoginResponseStatus", "A", "N"))


def test_a_raw_stream_without_times(path, tmp_path):
    rig = Taped("bzx-options")
    for _ in range(2):
        a = rig.login("A")
        a.order("o1")
        a.drop()
    raw = tmp_path / "session.bin"
    raw.write_bytes(b"".join(each.data for each in read_traffic(rig.save(path)) if isinstance(each, Frame)))
    report = replayed(raw)
    assert (report["matched"], differences(report)) == (4, [])


def test_away_quotes_are_merged_by_time(path, tmp_path):
    rig = Taped("bzx-options")
    a = rig.login("A")
    rig.away("0.95", "1.00")
    a.order("o1", BUY, 10, "1.00")
    rig.pass_time(2 * SECOND)
    rig.away("0.95", "1.05")
    rig.pass_time(SECOND)
    a.cancel("o1")
    rig.tampered(path, lambda each: [] if each["message"] == "Away Quote" else [each])
    (away := tmp_path / "away.csv").write_text("time,symbol,bid,ask\n10:00:00,000001,0.95,1\n10:00:02,000001,0.95,1.05")
    assert differences(replayed(path, away=away)) == []
    assert differences(replayed(path))


def test_speed_aims_each_step_at_its_own_time(path, monkeypatch):
    now, due = [0.0], []

    async def oversleep(seconds):
        due.append(round(now[0] + seconds, 6))
        now[0] += seconds + 0.1

    trading()[0].save(path)
    monkeypatch.setattr("slidegate.replay.playing.monotonic", lambda: now[0])
    monkeypatch.setattr(asyncio, "sleep", oversleep)
    replayed(path, speed="2")
    assert [each for each in due if each] == [0.5, 1.0]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"speed": "0"}, "--speed"),
        ({"speed": "nan"}, "--speed"),
        ({"target": "localhost"}, "not HOST:PORT"),
        ({"venue": "bzx-options"}, "it is equities BOE"),
        ({"venue": "bats"}, "not valid"),
    ],
)
def test_bad_options_are_named(path, options, cause):
    with pytest.raises(InputError, match=cause):
        replayed(trading()[0].save(path), **options)


def test_one_side_alone_is_refused(path):
    rig = trading()[0]
    rig.tampered(path, lambda each: [each] * rig.dialect.messages[each["message"]].inbound)
    with pytest.raises(InputError, match="only the client's side"):
        replayed(path)


def test_a_strategy_is_traded_under_the_symbol_that_our_exchange_gave_it(path):
    rig = Taped("c1-options")
    a = rig.login("A")
    legs = [{"LegSymbol": symbol, "LegRatioQty": 1, "LegSide": BUY} for symbol in ("000001", "000002")]
    (accepted,) = a.send("New Complex Instrument", ClOrdID="s1", Legs=legs)
    terms = {"Side": BUY, "OrderQty": 1, "Price": 10_000, "Capacity": "F", "Legs": [{"LegPositionEffect": "O"}] * 2}
    assert names(a.send("New Complex Order", ClOrdID="o1", Symbol=accepted["Symbol"], **terms)) == [
        "Order Acknowledgment"
    ]
    rig.tampered(path, lambda each: [each | {"Symbol": "0Cboe1"} if each.get("Symbol") == accepted["Symbol"] else each])
    report = replayed(path)
    assert (report["matched"], differences(report)) == (2, [])

    def renumbered(each):
        return [each | {"NoOfSecurities": 99} if "NoOfSecurities" in each else each]

    [(_, message, (field, *_))] = differences(replayed(rig.tampered(path, renumbered)))
    assert (message, field) == ("Complex Instrument Accepted", "NoOfSecurities")
