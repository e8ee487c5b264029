import logging

import pytest

from tests.gateway.rig import MARKETS, PASSWORD, SECOND, Rig, brief, names

ACK = 0x25


@pytest.fixture(params=MARKETS)
def rig(request):
    return Rig(request.param, OFF={"enabled": False})


def refused(rig, request, only=""):
    """The status and text of a login that must fail and close its connection."""
    client = rig.connect(only)
    (response,) = client.send_bytes(request)
    assert (response["message"], response["Units"], response["ParamGroups"]) == ("Login Response", [], [])
    assert client.link.closed
    return response["LoginResponseStatus"], response["LoginResponseText"]


def returns(message_type, *bitfields):
    return {"group": "Return Bitfields", "MessageType": message_type, "bitfields": list(bitfields)}


def sequences(*units, flag=0):
    listed = [{"UnitNumber": unit, "UnitSequence": 0} for unit in units]
    return {"group": "Unit Sequences", "NoUnspecifiedUnitReplay": flag, "Units": listed}


def test_a_login_is_answered_with_every_unit_and_its_own_groups(rig):
    groups = [returns(ACK, 1, 0, 0), sequences(2, flag=1), returns(0x2C)]
    response, complete = rig.connect().send_bytes(rig.login_request(ParamGroups=groups))
    assert response == {
        "message": "Login Response",
        "unit": 0,
        "sequence": 0,
        "LoginResponseStatus": "A",
        "LoginResponseText": "Login Accepted",
        "NoUnspecifiedUnitReplay": 1,
        "LastReceivedSequenceNumber": 0,
        "Units": [{"UnitNumber": 1, "UnitSequence": 0}, {"UnitNumber": 2, "UnitSequence": 0}],
        "ParamGroups": groups,
    }
    assert complete == {"message": "Replay Complete", "unit": 0, "sequence": 0}


@pytest.mark.parametrize(
    ("fields", "status"),
    [
        ({"Password": "wrong"}, "N"),
        ({"Password": ""}, "N"),
        ({"Password": PASSWORD.upper()}, "N"),
        ({"Username": "NONE"}, "N"),
        ({"SessionSubID": "0002", "Password": "wrong"}, "N"),
        ({"SessionSubID": "0002"}, "S"),
        ({"Username": "OFF"}, "D"),
        ({"units": {1: 1}}, "Q"),
        ({"units": {3: 0}}, "I"),
        ({"units": {0: 0}}, "I"),
        ({"ParamGroups": [returns(0x38, 1)]}, "F"),
        ({"ParamGroups": [returns(0x13, 1)]}, "F"),
        ({"ParamGroups": [returns(0xEE, 1)]}, "F"),
        ({"ParamGroups": [returns(ACK, *[0] * 30, 1)]}, "F"),
        ({"ParamGroups": [returns(ACK, 1), returns(ACK, 4)]}, "M"),
        ({"ParamGroups": [sequences(1), sequences(2)]}, "M"),
        ({"ParamGroups": [sequences(1, 1)]}, "M"),
        ({"ParamGroups": [sequences(flag=2)]}, "M"),
        ({"sequence": 1}, "M"),
        ({"unit": 1}, "M"),
        ({"extra": "00"}, "M"),
    ],
    ids=str,
)
def test_a_bad_login_gets_its_status_and_leaves_the_port_free(rig, fields, status):
    assert refused(rig, rig.login_request(**fields))[0] == status
    assert names(rig.login().greeting) == ["Login Response", "Replay Complete"]


def test_a_group_of_unknown_type_is_malformed(rig):
    request = bytearray(rig.login_request(ParamGroups=[returns(ACK)]))
    request[31] = 0x82
    assert refused(rig, request) == ("M", "Unknown ParamGroupType 0x82")


@pytest.mark.parametrize("data", [b"GET / HTTP/1.1\r\n", b"\xba\xba\x02\x00", b"\xba\xba\x08\x00\x03" + bytes(5)])
def test_anything_but_a_login_first_is_malformed(rig, data):
    assert refused(rig, data)[0] == "M"


def test_a_second_connection_is_refused_and_the_first_trades_on(rig):
    first = rig.login()
    first.order("o1")
    assert refused(rig, rig.login_request())[0] == "B"
    assert brief(first.cancel("o1")) == [("Order Cancelled", "o1", "U")]


def test_a_ports_own_listener_takes_only_its_login(rig):
    own = "A:0001"
    assert refused(rig, rig.login_request("B"), own)[0] == "S"
    assert rig.connect(own).send_bytes(rig.login_request("A"))[0]["LoginResponseStatus"] == "A"


def test_every_bit_that_a_reply_does_not_permit_is_refused_by_position(rig):
    for name in ("Order Acknowledgment", "Order Execution", "User Modify Rejected"):
        message = rig.dialect.messages[name]
        permitted = {message.bits.positions[field] for field in rig.every_return_field()[name]}
        for position in set(range(19 * 8)) - permitted:
            byte, bit = divmod(position, 8)
            status, text = refused(rig, rig.login_request(ParamGroups=[returns(message.type, *[0] * byte, 1 << bit)]))
            assert status == "F"
            assert f"byte {byte + 1} bit {1 << bit}" in text


def test_return_bitfields_come_back_with_their_trailing_zeros(rig):
    client = rig.connect()
    client.send_bytes(rig.login_request(ParamGroups=[returns(ACK, 1, 0, 0)]))
    (ack,), (cancelled,) = client.order("o1"), client.cancel("o1")
    assert (ack["bitfields"], ack["Side"], cancelled["bitfields"]) == ([1, 0, 0], "1", [])


def test_a_new_login_chooses_new_bitfields_but_replays_the_old(rig):
    first = rig.login(returns={"Order Acknowledgment": ["Side"]})
    (ack,) = first.order("o1")
    first.drop()
    second = rig.login(returns={"Order Acknowledgment": ["Price"]})
    assert second.greeting[1] == ack
    assert second.order("o2")[0]["bitfields"] == [4]


def test_a_withdrawn_bit_needs_legacy_fields():
    rig = Rig("bzx-equities", B={"legacy_fields": True})
    wanted = {"Order Acknowledgment": ["MaxRemovePct"]}
    assert refused(rig, rig.login_request("A", wanted)) == ("F", "Type 0x25: invalid byte 1 bit 128 (MaxRemovePct)")
    assert rig.login("B", wanted).order("o1", MaxRemovePct=7)[0]["MaxRemovePct"] == 7
    assert brief(rig.login("A").order("o1", MaxRemovePct=7)) == [("Order Rejected", "o1", "Z")]


def test_a_connection_that_never_finishes_a_login_is_dropped_after_five_seconds(rig):
    client = rig.connect()
    rig.wait(5 * SECOND - 1)
    client.receive(rig.login_request()[:12])
    assert not client.link.closed
    rig.wait(1)
    assert (client.link.closed, client.read()) == (True, [])


def test_each_login_logout_and_violation_is_one_log_line_without_a_password(rig, caplog):
    caplog.set_level(logging.INFO, "slidegate")
    refused(rig, rig.login_request(Password="hunter2"))
    refused(rig, rig.login_request(extra="00"))
    rig.login().send("Logout Request")
    rig.login().send_bytes(b"?")
    expected = ["login refused (N)", "login refused (M)", "logged in", "logged out (U)", "logged in", "violation"]
    assert all(words in line for words, line in zip(expected, caplog.messages, strict=True))
    assert "hunter2" not in caplog.text
    assert PASSWORD not in caplog.text
