"""Market makers' bulk quotes and their replies. None has bitfields, and Symbol is six bytes in all of them."""

from typing import Any

from construct import Struct

from slidegate.wire.boe2.options.venues import C1
from slidegate.wire.boe2.orders import ORDER_ID, TRANSACTION_TIME
from slidegate.wire.boe2.parts import Rows, inbound, outbound
from slidegate.wire.kinds import PRICE, PRICE4, TIME, U8, U16, U32, U64, Alnum, Alpha, Reserved, Text

_UPDATE_ID = "QuoteUpdateID" / Text(16)
_SYMBOL = "Symbol" / Alnum(6)


def _update(sender: Any, terms: Any) -> Any:
    quote = Struct(_SYMBOL, "Side" / Text(1), "OpenClose" / Text(1), *terms.subcons)
    return Struct(
        _UPDATE_ID,
        "ClearingFirm" / Alpha(4),
        "ClearingAccount" / Alpha(4),
        *sender.subcons,
        "SendTime" / TIME,
        "PostingInstruction" / Text(1),
        "SessionEligibility" / Text(1),
        "Quotes" / Rows("QuoteCnt" / U8, quote, allowed=(1, 20)),
    )


_LONG_UPDATE = _update(
    sender=Struct(
        "CMTANumber" / U32,
        "Account" / Text(16),
        "CustomGroupID" / U16,
        "Capacity" / Alpha(1),
        "Reserved" / Reserved(15),
    ),
    terms=Struct("Price" / PRICE, "OrderQty" / U32, "Reserved" / Reserved(12)),
)

_SHORT_UPDATE = _update(
    sender=Struct("CustomGroupID" / U16, "Capacity" / Alpha(1), "Reserved" / Reserved(3)),
    terms=Struct("Price" / PRICE4, "OrderQty" / U16, "Reserved" / Reserved(2)),
)

_REJECTED = Struct(TRANSACTION_TIME, _UPDATE_ID, "QuoteRejectReason" / Text(1), "Reserved" / Reserved(17))

_RESULT = Struct(
    ORDER_ID,
    "QuoteResult" / Text(1),
    "SubLiquidityIndicator" / Text(1),
    "Subreason" / Text(1),
    "Reserved" / Reserved(5),
)

_ACKNOWLEDGMENT = _REJECTED + Struct("Quotes" / Rows("QuoteCnt" / U8, _RESULT, allowed=(0, 20)))

_ONE_QUOTE = Struct(TRANSACTION_TIME, _UPDATE_ID, ORDER_ID)

_RESTATED = _ONE_QUOTE + Struct(
    "LeavesQty" / U32,
    "WorkingPrice" / PRICE,
    _SYMBOL,
    "Side" / Alnum(1),
    "RestatementReason" / Alnum(1),
)

_CANCELLED = _ONE_QUOTE + Struct(_SYMBOL, "Side" / Alnum(1), "CancelReason" / Text(1), "CancelSubreason" / Text(1))

_EXECUTION = _ONE_QUOTE + Struct(
    "ExecID" / U64,
    _SYMBOL,
    "ClearingFirm" / Alpha(4),
    "LastShares" / U32,
    "LastPx" / PRICE,
    "LeavesQty" / U32,
    "ContraTrader" / Alnum(4),
    "ContraCapacity" / Alnum(1),
    "Side" / Alnum(1),
    "BaseLiquidityIndicator" / Alpha(1),
    "SubLiquidityIndicator" / Alpha(1),
    "FeeCode" / Alnum(2),
    "MarketingFeeCode" / Alnum(2),
)

_COMPLEX_EXECUTION = _EXECUTION + Struct("MultilegReportingType" / Alnum(1), "SecondaryExecID" / U64)

QUOTE_MESSAGES = [
    inbound("Quote Update", 0x55, _LONG_UPDATE),
    inbound("Quote Update (Short)", 0x59, _SHORT_UPDATE),
    inbound("Complex Quote Update", 0x84, _LONG_UPDATE, C1),
    inbound("Complex Quote Update (Short)", 0x86, _SHORT_UPDATE, C1),
    # Cboe's list of types calls the acknowledgment and Quote Cancelled sequenced; their own tables do not.
    outbound("Quote Update Acknowledgment", 0x51, _ACKNOWLEDGMENT, sequenced=False),
    outbound("Quote Update Rejected", 0x58, _REJECTED, sequenced=False),
    outbound("Quote Restated", 0x52, _RESTATED, may_grow=True),
    outbound("Quote Cancelled", 0x53, _CANCELLED, sequenced=False, may_grow=True),
    outbound("Quote Execution", 0x54, _EXECUTION, may_grow=True),
    outbound("Complex Quote Execution", 0x87, _COMPLEX_EXECUTION, C1, may_grow=True),
]
