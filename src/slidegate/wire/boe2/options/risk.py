"""Purges and risk resets."""

from construct import Struct

from slidegate.wire.boe2.bits import PURGE_BITS
from slidegate.wire.boe2.orders import MASS_CANCEL_RESULT, RETURN_BITFIELDS
from slidegate.wire.boe2.parts import Bitfields, Rows, inbound, outbound
from slidegate.wire.kinds import U8, U16, Alnum, Alpha, Reserved, Text

_PURGE_ORDERS = Struct(
    "Reserved" / Reserved(1),
    "Bitfields" / Bitfields(PURGE_BITS),
    "CustomGroupIDs" / Rows("CustomGroupIDCnt" / U8, Struct("CustomGroupID" / U16), allowed=(0, 10)),
)

_MASS_CANCEL_ACKNOWLEDGMENT = Struct(*MASS_CANCEL_RESULT, "ReservedInternal" / U8, "SourceMatchingUnit" / U8)

_PURGE_NOTIFICATION = Struct(
    *MASS_CANCEL_RESULT,
    "SourceMatchingUnit" / U8,
    "ClearingFirm" / Alpha(4),
    "RiskRoot" / Text(6),
    "MassCancelLockOut" / Alpha(1),
    *RETURN_BITFIELDS,
)

_RESET_RISK = Struct(
    "RiskStatusID" / Text(16),
    "RiskReset" / Text(8),
    "TargetMatchingUnit" / U8,
    "Reserved" / Reserved(3),
    "ClearingFirm" / Alpha(4),
    "RiskRoot" / Alnum(6),
    "CustomGroupID" / U16,
)

_RESET_RISK_ACKNOWLEDGMENT = Struct("RiskStatusID" / Text(16), "RiskResetResult" / Text(1))

RISK_MESSAGES = [
    inbound("Purge Orders", 0x47, _PURGE_ORDERS),
    inbound("Reset Risk", 0x56, _RESET_RISK),
    outbound("Mass Cancel Acknowledgment", 0x36, _MASS_CANCEL_ACKNOWLEDGMENT, sequenced=False),
    outbound("Purge Notification", 0x63, _PURGE_NOTIFICATION, sequenced=False),
    outbound("Reset Risk Acknowledgment", 0x57, _RESET_RISK_ACKNOWLEDGMENT, sequenced=False),
]
