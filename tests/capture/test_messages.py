import json

import pytest

from slidegate.capture.display import json_line, problem_line, text_line
from slidegate.capture.events import Problem
from slidegate.capture.masking import masked
from slidegate.wire import pitch
from slidegate.wire.away import FEED
from slidegate.wire.frames.framing import message_length
from slidegate.wire.pitch.framing import MAX_SEQUENCE, block
from tests.capture import building as b
from tests.capture.building import EQUITIES, LOGIN, OPTIONS, PASSWORD, messages, order, pcap, udp
from tests.reference_material import shared


def resized(frame):
    return frame[:2] + message_length(len(frame)).to_bytes(2, "little") + frame[4:]


def markets(message):
    return [dialect.market for dialect in message.dialects]


def everything_shown(data):
    found = messages(data)
    return "\n".join(
        problem_line(each) if isinstance(each, Problem) else text_line(each) + json_line(each) for each in found
    )


def feed(dialect, name, fields, **more):
    return udp(block(1, 1, [dialect.encode(name, fields)]), **more)


def test_a_line_for_people():
    (message,) = messages(pcap([b.Talk().send(order(ClOrdID='a "b"\x1b[2J\n\xe9', Price=12345))]))
    assert text_line(message) == (
        "2023-11-14T22:13:20.123456000Z #1 in  0:1       New Order  "
        r'ClOrdID="a \"b\"\x1b[2J\n\xe9"  Side=1 (buy)  OrderQty=10  Price=1.2345'
        "  Symbol=000001  Capacity=F (the firm itself)"
    )


def test_a_line_for_programs():
    (message,) = messages(pcap([b.Talk().send(order())]))
    assert json.loads(json_line(message)) == {
        **{"time": b.T0, "direction": "in", "connection": 1, "unit": 0, "sequence": 1, "message": "New Order"},
        **{"ClOrdID": "A1", "Side": "1", "OrderQty": 10, "Price": "1.25", "Symbol": "000001", "Capacity": "F"},
        "bitfields": [4, 65],
    }


def test_prices_in_groups_are_dollars_too():
    (message,) = messages(OPTIONS.encode("Quote Update (Short)", 1, Quotes=[{"Symbol": "000001", "Price": -50}]))
    assert json.loads(json_line(message))["Quotes"][0]["Price"] == "-0.005"
    assert "Price=-0.005" in text_line(message)


def test_the_away_feed():
    quote, ack = messages(
        FEED.encode("Away Quote", 3, Symbol="ABC", BidPrice=10100) + FEED.encode("Feed Ack", 3, Status="A")
    )
    assert (
        text_line(quote) == "in  0:3       Away Quote  Symbol=ABC  BidPrice=1.01  BidSize=0  AskPrice=0.00  AskSize=0"
    )
    assert text_line(ack) == "out 0:3       Feed Ack  Status=A (applied)"


PEG_LOGIN = [{"group": "Return Bitfields", "MessageType": 0x25, "bitfields": [2]}]


@pytest.mark.parametrize(
    ("frame", "expected"),
    [
        (LOGIN, ["options", "equities"]),
        (order(), ["options"]),
        (order(Symbol="SPY", MaturityDate=20300118), ["options"]),
        (EQUITIES.encode("New Order", 1, Symbol="ABC"), ["equities"]),
        (EQUITIES.encode("New Order", 1, PegDifference=1), ["equities"]),
        (EQUITIES.encode("Mass Cancel Acknowledgment"), ["equities"]),
        (EQUITIES.encode("Login Request", ParamGroups=PEG_LOGIN), ["equities"]),
        (OPTIONS.encode("Quote Update"), ["options"]),
    ],
    ids=range(8),
)
def test_the_market_is_detected(frame, expected):
    assert [markets(message) for message in messages(frame)] == [expected]


def test_each_connection_has_its_own_market():
    one, two = b.Talk(), b.Talk(client=("10.0.0.3", 1))
    packets = [
        one.send(order()),
        two.send(EQUITIES.encode("New Order", 1, Symbol="ABC")),
        one.send(LOGIN),
        two.send(LOGIN),
    ]
    assert [markets(message) for message in messages(pcap(packets))] == [["options"], ["equities"]] * 2


def test_one_stray_field_does_not_overturn_a_settled_market():
    *_, stray, after = messages(order() * 20 + EQUITIES.encode("New Order", 1, PegDifference=1) + order())
    assert (stray.kind, markets(after)) == ("malformed message", ["options"])
    assert stray.text.startswith("New Order: Invalid byte 3 bit 16 (PegDifference) (read as options")


def test_a_given_market_is_not_second_guessed():
    assert messages(OPTIONS.encode("Quote Update"), "equities")[0].kind == "unknown type"


def test_unknown_and_longer_messages_are_reported_and_the_rest_is_read():
    unknown = b.acknowledgment()[:4] + b"\xcc" + b.acknowledgment()[5:]
    _, first, longer, second, last = messages(order(1) + unknown + resized(order(2) + b"\1\2") + order(3))
    assert (first.kind, second.kind) == ("unknown type", "longer message")
    assert "0xCC" in first.text
    assert (longer.fields["ClOrdID"], longer.fields["extra"], last.fields["ClOrdID"]) == ("A2", "0102", "A3")


PITCH_LOGIN = pitch.OPTIONS.encode("Login", {"SessionSubId": "0001", "Username": "FRMA", "Password": PASSWORD})
LEAKS = {
    "a login": LOGIN,
    "a short login": resized(LOGIN[:-2]),
    "a long login": resized(LOGIN + PASSWORD.encode()),
    "a login with wide names": resized(LOGIN[:10] + b"0001    FRMA    " + LOGIN[18:]),
    "a login with a bad group": resized(LOGIN[:-1] + b"\1\x50\0\x80"),
    "a login of version 1": LOGIN[:4] + b"\1" + LOGIN[5:],
    "a login of an unknown type": LOGIN[:4] + b"\xcc" + LOGIN[5:],
    "a login beyond a layout": resized(order() + LOGIN),
    "a login inside a field": order(EchoText=LOGIN.decode("latin-1")),
    "a password repeated later": LOGIN + resized(order() + PASSWORD.encode()),
    "a gap login": block(0, 0, [PITCH_LOGIN]),
    "a short gap login": block(0, 0, [b"\x14" + PITCH_LOGIN[1:10] + PITCH_LOGIN[12:]]),
    "a long gap login": block(0, 0, [b"\x20" + PITCH_LOGIN[1:] + PASSWORD.encode()]),
}


@pytest.mark.parametrize("case", LEAKS)
def test_no_password_is_shown_from(case):
    talk = b.Talk()
    start = order() if LEAKS[case].startswith(b"\xba") else block(0, 0)
    shown = everything_shown(pcap([*talk.open(), talk.send(start), talk.send(LEAKS[case])]))
    assert "**" in shown
    for at in range(len(PASSWORD) - 2):
        assert PASSWORD[at : at + 3] not in shown
        assert PASSWORD[at : at + 3].encode().hex() not in shown


def test_masking_keeps_the_size_and_leaves_lookalikes_alone():
    assert masked("boe", LOGIN) == LOGIN.replace(PASSWORD.encode(), b"*" * 10)
    lookalike = OPTIONS.encode("Order Acknowledgment", OrderID=0x37_0101_BABA, Account="ACCOUNT1", Price=12500)
    assert masked("boe", lookalike) == lookalike


def test_pitch_messages_are_numbered_through_the_rollover():
    clear = pitch.OPTIONS.encode("Unit Clear")
    found = messages(pcap([udp(block(3, MAX_SEQUENCE, [clear] * 2)), udp(block(3, 2)), udp(block(3, 0, [clear] * 2))]))
    assert [(each.unit, each.sequence) for each in found] == [(3, MAX_SEQUENCE), (3, 1), (3, 2), (3, 0), (3, 0)]
    assert json.loads(json_line(found[2]))["message"] == "Heartbeat"


def test_a_complex_feed_shows_itself_and_then_has_negative_short_prices():
    modify = feed(pitch.COMPLEX, "Modify Order (short)", {"Price": -500})
    before, _, after = messages(pcap([modify, feed(pitch.COMPLEX, "Modify Order (long)", {"Price": -1}), modify]))
    assert (before.fields["Price"], after.fields["Price"]) == (6_553_100, -500)
    assert messages(pcap([modify]), "complex")[0].fields["Price"] == -500


def test_an_equities_trading_status_keeps_its_whole_symbol():
    (message,) = messages(pcap([feed(pitch.EQUITIES, "Trading Status", {"Symbol": "ABCDEFGH", "Reg SHO Action": "1"})]))
    assert "Symbol=ABCDEFGH  Reg SHO Action=1 (price test in force)" in text_line(message)


def test_an_unknown_pitch_message_is_stepped_over_by_its_length():
    clear = pitch.OPTIONS.encode("Unit Clear")
    unknown, message, broken, last = messages(
        pcap([udp(block(1, 5, [b"\3\xee\7", clear])), udp(b"\1\2"), udp(block(1, 7))])
    )
    assert (unknown.kind, message.sequence, broken.kind, last.sequence) == ("unknown type", 6, "malformed block", 7)
    assert unknown.text.endswith("03ee07")


def test_every_real_pitch_capture_decodes_with_no_problem():
    paths = [path for path in shared("captures").rglob("*.pcap") if "pitch" in str(path).lower()]
    assert len(paths) >= 18
    for path in paths:
        found = messages(path.read_bytes())
        assert found, path
        assert not [each for each in found if isinstance(each, Problem)], path


def test_the_real_session_is_read_as_equities():
    found = messages(shared("captures/boe2_useq.pcap").read_bytes())
    assert (len(found), markets(found[-1])) == (164, ["equities"])
    prices = [each.fields["Price"] for each in found if each.fields["message"] == "New Order"]
    assert prices == [200000, 200000, 200000, 25, 200100, 200100]
