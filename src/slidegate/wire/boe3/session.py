"""Session messages. A login has no parameter groups."""

from slidegate.wire.boe2.parts import inbound, outbound
from slidegate.wire.boe3.fields import layout, rows

SESSION = [
    inbound(
        "Login Request",
        1,
        layout(
            "SessionId SessionSubId Password ReplayInstruction",
            rows("Units", "NumberOfUnits", "UnitNumber UnitSequence"),
        ),
        sequenced=False,
    ),
    inbound("Logout Request", 2, layout(), sequenced=False),
    inbound("Client Heartbeat", 3, layout(), sequenced=False),
    outbound(
        "Login Response",
        501,
        layout(
            "LoginResponseStatus LoginResponseText ClientSequence",
            rows("Units", "NumberOfUnits", "UnitNumber UnitSequence"),
        ),
        sequenced=False,
    ),
    outbound("Replay Complete", 502, layout(), sequenced=False, may_grow=True),
    outbound("Logout Response", 503, layout("LogoutReason LogoutReasonText"), sequenced=False, may_grow=True),
    outbound("Server Heartbeat", 504, layout(), sequenced=False, may_grow=True),
]
