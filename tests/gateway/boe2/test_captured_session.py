"""A BZX equities session of 2014: the same requests draw the same replies."""

from slidegate.capture.events import IN, OUT, Frame
from slidegate.capture.traffic import read_traffic
from tests.gateway.rig import Rig
from tests.reference_material import shared

CAPTURE = shared("captures/boe2_useq.pcap")
OWN_TO_EACH_EXCHANGE = ("TransactionTime", "OrderID", "ExecID", "Text")
LOGIN = {"Username": "BATS", "SessionSubID": "0010", "Password": "test"}


def captured():
    """The client's frames and the exchange's."""
    frames = [event for event in read_traffic(CAPTURE) if isinstance(event, Frame)]
    return [[frame.data for frame in frames if frame.direction == direction] for direction in (IN, OUT)]


def configured(**attributes):
    port = {"session_sub_id": "0010", "password": "test", "efid": "BATS", "allowed_efids": ["BATS"]}
    return Rig("bzx-equities", {"stock": [{"symbol": "A"}], "units": 3}, BATS=port | attributes)


def comparable(messages):
    kept = [dict(each) for each in messages if each["message"] != "Server Heartbeat"]
    for message in kept:
        for field in OWN_TO_EACH_EXCHANGE:
            message.pop(field, None)
    return kept


def test_the_captured_requests_draw_the_captured_replies():
    requests, frames = captured()
    rig = configured(legacy_fields=True)
    real = [rig.dialect.decode(frame) for frame in frames]

    # The session before it: 40 replies, and six orders left for its disconnect to cancel.
    earlier = rig.connect()
    groups = [group for group in real[0]["ParamGroups"] if group["group"] == "Return Bitfields"]
    earlier.send("Login Request", ParamGroups=groups, **LOGIN)
    for _ in range(17):
        earlier.order("gone", Symbol="A", TimeInForce="3")
    for cancelled in real[1:7]:
        earlier.order(cancelled["ClOrdID"], quantity=cancelled["OrderQty"], Symbol="A", PreventMatch="NN")
    earlier.cancel("unknown", sequence=30)
    earlier.drop()

    client = rig.connect()
    ours = [reply for request in requests for reply in client.send_bytes(request)]
    assert len(comparable(real)) == 21
    assert comparable(ours) == comparable(real)


def test_without_legacy_fields_the_captured_login_is_refused_by_bit():
    (response,) = configured().connect().send_bytes(captured()[0][0])
    assert response["LoginResponseStatus"] == "F"
    assert "byte 1 bit 128 (MaxRemovePct)" in response["LoginResponseText"]
