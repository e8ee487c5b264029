"""The US equities dialect: BOE 2.4.55, for BYX, BZX, EDGA and EDGX."""

from construct import Struct

from slidegate.wire.boe2.bits import NEW_ORDER_BITS, PURGE_BITS
from slidegate.wire.boe2.dialect import Dialect
from slidegate.wire.boe2.equities.codes import BYX, BZX, CODES
from slidegate.wire.boe2.equities.permissions import PERMISSIONS
from slidegate.wire.boe2.orders import MASS_CANCEL_RESULT, ORDER_MESSAGES, SHARED_OPTIONAL_FIELDS, new_order
from slidegate.wire.boe2.parts import EVERYWHERE, Bitfields, Rows, inbound, names, outbound
from slidegate.wire.boe2.session import SESSION_MESSAGES
from slidegate.wire.kinds import PRICE, U8, U16, U32, Alnum, Alpha, Text

_PURGE_ORDERS = Struct(
    "ReservedInternal" / U8,
    "Bitfields" / Bitfields(PURGE_BITS),
    "RiskGroupIDs" / Rows("RiskGroupIDCnt" / U8, Struct("RiskGroupID" / U16), allowed=(0, 10)),
)

_MASS_CANCEL_ACKNOWLEDGMENT = Struct(*MASS_CANCEL_RESULT, "ReservedInternal" / U8)

_OPTIONAL_FIELDS = Struct(
    "DiscretionAmount" / U16,
    "ExtExecInst" / Text(1),
    "LocateBroker" / Alpha(4),
    "LocateReqd" / Alpha(1),
    "PegDifference" / PRICE,
    "RiskGroupID" / U16,
    "SymbolSfx" / Alnum(8),
)

DIALECT = Dialect(
    "equities",
    [
        *SESSION_MESSAGES,
        new_order(NEW_ORDER_BITS.renaming("CustomGroupID", "RiskGroupID")),
        *ORDER_MESSAGES,
        inbound("Purge Orders", 0x47, _PURGE_ORDERS),
        outbound("Mass Cancel Acknowledgment", 0x36, _MASS_CANCEL_ACKNOWLEDGMENT, sequenced=False),
    ],
    venues=names("byx bzx edga edgx"),
    optional=[
        (EVERYWHERE, SHARED_OPTIONAL_FIELDS + _OPTIONAL_FIELDS),
        (BZX, Struct("CmcMatchQty" / U32, "CmcSessions" / Text(2))),
        (BYX, Struct("CrossTradeFlag" / Alnum(1), "StepUpAmount" / PRICE)),
    ],
    permissions=PERMISSIONS,
    codes=CODES,
)
