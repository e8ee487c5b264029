import pytest

from slidegate.gateway.faults import Fault, Faults, Kind
from slidegate.wire.boe3 import BOE3
from tests.gateway.boe3.rig import Rig3, login_request
from tests.gateway.rig import SECOND, SELL, names, pick

KEEP = {"cancel_on_disconnect": "none", "rate_limit": 0}


def units_of(client):
    return {row["UnitNumber"]: row["UnitSequence"] for row in client.greeting[0]["Units"]}


def replayed(client):
    return [(each["unit"], each["sequence"]) for each in client.greeting[1:-1]]


def with_history(name, count):
    rig = Rig3(**{name: KEEP})
    client = rig.login3(name)
    client.send_bytes(b"".join(client.order_frame(f"o{number}") for number in range(count)))
    return rig, client


@pytest.mark.parametrize(
    ("name", "options", "status", "units"),
    [
        ("C", {"Password": "wrong"}, "N", {}),
        ("C", {"SessionSubId": "9"}, "S", {}),
        ("A", {}, "S", {}),
        ("D", {}, "D", {}),
        ("C", {"units": {3: 0}}, "I", {}),
        ("U", {"units": {2: 0}}, "I", {}),
        ("C", {"units": {2: 1}}, "Q", {1: 0, 2: 0}),
        ("U", {"units": {1: 1}}, "Q", {1: 0}),
        ("C", {"replay": "F", "units": {1: 0}}, "X", {}),
        ("C", {"replay": "D"}, "X", {}),
        ("U", {"replay": "D"}, "X", {}),
        ("U", {"secondary": True}, "X", {}),
        ("C", {"replay": ""}, "X", {}),
        ("C", {"sequence": 1}, "M", {}),
    ],
)
def test_a_login_is_refused_with_its_status(name, options, status, units):
    client = Rig3(D={"enabled": False}).attempt(name, **options)
    assert (names(client.greeting), client.status, units_of(client)) == (["Login Response"], status, units)
    assert client.link.closed


def test_a_port_takes_one_connection():
    rig = Rig3()
    assert [rig.attempt().status for _ in range(2)] == ["A", "B"]


def test_the_wrong_version_is_named_in_the_log(caplog):
    rig = Rig3()
    assert rig.connect3().send_bytes(rig.login_request())[0]["LoginResponseStatus"] == "M"
    assert rig.connect().send_bytes(login_request())[0]["LoginResponseStatus"] == "M"
    assert rig.connect().send_bytes(rig.login_request("C"))[0]["LoginResponseStatus"] == "S"
    assert [record.getMessage().split(": ", 2)[2] for record in caplog.records] == [
        "BOE 2 sent to the BOE 3 listener: use boe",
        "BOE 3 sent to the BOE 2 listener: use boe3",
        "This is a boe3 port; use the boe3 listener",
    ]


@pytest.mark.parametrize(
    ("replay", "units", "expected"),
    [("R", {}, [(1, 1), (1, 2), (2, 1)]), ("R", {1: 1}, [(1, 2), (2, 1)]), ("S", {1: 1}, [(1, 2)]), ("S", {}, []),
     ("F", {1: 2, 2: 0}, [(2, 1)])],
)  # fmt: skip
def test_the_instruction_says_what_unlisted_units_replay(replay, units, expected):
    rig, client = with_history("C", 2)
    client.order("far", Symbol=rig.far)
    client.drop()
    assert replayed(rig.login3(replay=replay, units=units)) == expected


def test_a_unitized_port_replays_1000_and_its_inactive_address_all():
    rig, client = with_history("U", 1001)
    client.drop()
    too_deep = rig.attempt("U")
    assert (too_deep.status, units_of(too_deep)) == ("R", {1: 1001})
    active = rig.login3("U", units={1: 1})
    deep = rig.login3("U", replay="D", secondary=True)
    assert (len(replayed(active)), len(replayed(deep))) == (1000, 1001)
    assert rig.attempt("U", replay="D", secondary=True).status == "B"
    assert names(active.order("live")) == ["Order Acknowledgment"]
    assert deep.read() == []


def test_a_convenience_port_replays_everything():
    rig, client = with_history("C", 1001)
    client.drop()
    assert len(replayed(rig.login3())) == 1001


def test_a_deep_replay_takes_no_order_and_its_end_cancels_nothing():
    rig = Rig3()
    active = rig.login3("U")
    active.order("o1")
    deep = rig.login3("U", replay="D", secondary=True)
    assert pick(deep.order("o2"), "LogoutReason") == [("Logout Response", "!")]
    assert active.read() == []
    assert names(active.cancel("o1")) == ["Order Cancelled"]


def test_an_idle_deep_replay_is_logged_out_after_30_seconds():
    rig = Rig3()
    deep = rig.login3("U", replay="D", secondary=True)
    heard = []
    for _ in range(10):
        assert not deep.link.closed
        deep.send("Client Heartbeat")
        rig.wait(3 * SECOND)
        heard = deep.read()
    assert pick(heard, "LogoutReason") == [("Logout Response", "A")]


def test_a_failover_moves_the_session_to_the_secondary_address():
    rig = Rig3()
    active, deep = rig.login3("U"), rig.login3("U", replay="D", secondary=True)
    assert active.order("o1")[0]["RequestReceivedTime"] == rig.time.now_ns
    faults = active.session.handler.faults = Faults()
    faults.staged.append(Fault(Kind.FAILOVER, 1))
    assert (active.order("lost"), active.link.closed) == ([], True)
    assert pick(deep.read(), "LogoutReason") == [("Logout Response", "A")]
    assert rig.attempt("U").status == "X"
    promoted = rig.login3("U", units={1: 1}, secondary=True)
    assert promoted.greeting[0]["ClientSequence"] == 1
    assert pick(promoted.greeting[1:-1], "ClOrdID", "CancelSubReason") == [("Order Cancelled", "o1", "J")]
    assert pick(promoted.order("o2"), "sequence", "RequestReceivedTime") == [("Order Acknowledgment", 3, 0)]
    assert len(replayed(rig.login3("U", replay="D"))) == 3


def test_sequence_zero_takes_the_next_number():
    client = Rig3().login3()
    for number, sequence in enumerate((0, 0, 10, 0)):
        assert names(client.order(f"o{number}", sequence=sequence)) == ["Order Acknowledgment"]
    assert pick(client.order("again", sequence=11), "LogoutReasonText") == [
        ("Logout Response", "SequenceNumber 11 is not above 11")
    ]


@pytest.mark.parametrize("name", [each.name for each in BOE3.messages.values() if each.inbound][1:])
@pytest.mark.parametrize("change", [-1, 1])
def test_a_wrong_length_ends_that_connection_only(name, change):
    rig = Rig3("c1-options")
    bad, other = rig.login3("M" if "Quote" in name else "C"), rig.login3("D")
    frame = BOE3.encode(name)
    size = len(frame) + change
    frame = frame[:2] + (size - 2).to_bytes(2, "little") + (frame + b"\0")[4:size]
    assert pick(bad.send_bytes(frame), "LogoutReason") == [("Logout Response", "!")]
    assert names(other.order("o1")) == ["Order Acknowledgment"]


def test_reading_pauses_above_1024_unanswered():
    client = Rig3(C=KEEP).login3()
    client.receive(b"".join(client.order_frame(f"o{number}") for number in range(1100)))
    assert (client.link.reading, len(client.frames())) == (False, 1025)
    client.proceed()
    assert (client.link.reading, len(client.frames())) == (True, 75)


@pytest.mark.parametrize(("real", "expected"), [(True, [2, 1, 0, 0, 0]), (False, [0] * 5)])
def test_in_flight_counts_the_requests_that_wait_for_their_engines(real, expected):
    rig = Rig3()
    rig.exchange.clock.is_real = real
    rig.exchange.reset()
    client = rig.login3()
    frames = [client.order_frame("a"), client.order_frame("b", Symbol=rig.far), client.order_frame("c", SELL)]
    assert [each["InFlight"] for each in client.send_bytes(b"".join(frames))] == expected
