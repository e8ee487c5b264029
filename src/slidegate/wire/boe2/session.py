"""Session messages, which are the same on options and equities."""

from construct import GreedyBytes, Prefixed, Struct, Switch, this

from slidegate.wire.boe2.bits import RETURN_BITS
from slidegate.wire.boe2.parts import Bitfields, Rows, inbound, outbound
from slidegate.wire.kinds import U8, U16, U32, Alnum, Text

_UNITS = "Units" / Rows("NumberOfUnits" / U8, Struct("UnitNumber" / U8, "UnitSequence" / U32))

#: The name and body of each login parameter group, by its type.
PARAM_GROUPS = {
    0x80: ("Unit Sequences", Struct("NoUnspecifiedUnitReplay" / U8, _UNITS)),
    0x81: ("Return Bitfields", Struct("MessageType" / U8, "Bitfields" / Bitfields(RETURN_BITS))),
}

PARAM_GROUP = Prefixed(
    "ParamGroupLength" / U16,
    Struct(
        "ParamGroupType" / U8,
        "ParamGroup" / Switch(this.ParamGroupType, {code: body for code, (_, body) in PARAM_GROUPS.items()}),
        "Rest" / GreedyBytes,  # the whole body of a group of unknown type
    ),
    includelength=True,
)

_PARAM_GROUPS = "ParamGroups" / Rows("NumberOfParamGroups" / U8, PARAM_GROUP)

_LOGIN_REQUEST = Struct("SessionSubID" / Alnum(4), "Username" / Alnum(4), "Password" / Alnum(10), _PARAM_GROUPS)

_LOGIN_RESPONSE = Struct(
    "LoginResponseStatus" / Alnum(1),
    "LoginResponseText" / Text(60),
    "NoUnspecifiedUnitReplay" / U8,
    "LastReceivedSequenceNumber" / U32,
    _UNITS,
    _PARAM_GROUPS,
)

_LOGOUT = Struct("LogoutReason" / Alnum(1), "LogoutReasonText" / Text(60), "LastReceivedSequenceNumber" / U32, _UNITS)

SESSION_MESSAGES = [
    inbound("Login Request", 0x37, _LOGIN_REQUEST, sequenced=False),
    inbound("Logout Request", 0x02, Struct(), sequenced=False),
    inbound("Client Heartbeat", 0x03, Struct(), sequenced=False),
    outbound("Login Response", 0x24, _LOGIN_RESPONSE, sequenced=False),
    outbound("Logout", 0x08, _LOGOUT, sequenced=False),
    outbound("Server Heartbeat", 0x09, Struct(), sequenced=False),
    outbound("Replay Complete", 0x13, Struct(), sequenced=False),
]
