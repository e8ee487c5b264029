"""Order messages, their replies and their optional fields, as far as options and equities share them."""

from typing import Any

from construct import Struct

from slidegate.wire.boe2.bits import CANCEL_BITS, MODIFY_BITS, RETURN_BITS, BitTable
from slidegate.wire.boe2.parts import Bitfields, Definition, inbound, names, outbound
from slidegate.wire.kinds import PRICE, TIME, U8, U32, U64, Alnum, Alpha, Text

TRANSACTION_TIME = "TransactionTime" / TIME
CL_ORD_ID = "ClOrdID" / Text(20)
ORDER_ID = "OrderID" / U64
ORDER_TERMS = (CL_ORD_ID, "Side" / Alnum(1), "OrderQty" / U32)
MASS_CANCEL_RESULT = (TRANSACTION_TIME, "MassCancelID" / Text(20), "CancelledOrderCount" / U32)
RETURN_BITFIELDS = ("ReservedInternal" / U8, "Bitfields" / Bitfields(RETURN_BITS))


def refusal(reason: str) -> tuple[Any, Any]:
    """A reason code, under the name that the message gives it, and the text that explains it."""
    return reason / Text(1), "Text" / Text(60)


def new_order(bits: BitTable) -> Definition:
    return inbound("New Order", 0x38, Struct(*ORDER_TERMS, "Bitfields" / Bitfields(bits)))


def _reply(*members: Any) -> Any:
    return Struct(TRANSACTION_TIME, CL_ORD_ID, *members, *RETURN_BITFIELDS)


_EXECUTION = _reply(
    "ExecID" / U64,
    "LastShares" / U32,
    "LastPx" / PRICE,
    "LeavesQty" / U32,
    "BaseLiquidityIndicator" / Alnum(1),
    "SubLiquidityIndicator" / Alnum(1),
    "ContraBroker" / Alnum(4),
)

_TRADE_CANCEL_OR_CORRECT = _reply(
    ORDER_ID,
    "ExecRefID" / U64,
    "Side" / Alnum(1),
    "BaseLiquidityIndicator" / Alnum(1),
    "ClearingFirm" / Alpha(4),
    "ClearingAccount" / Text(4),
    "LastShares" / U32,
    "LastPx" / PRICE,
    "CorrectedPrice" / PRICE,
    "OrigTime" / TIME,
)

_PURGE_REJECTED = Struct(TRANSACTION_TIME, *refusal("PurgeRejectReason"), *RETURN_BITFIELDS)

ORDER_MESSAGES = [
    inbound("Cancel Order", 0x39, Struct("OrigClOrdID" / Text(20), "Bitfields" / Bitfields(CANCEL_BITS))),
    inbound("Modify Order", 0x3A, Struct(CL_ORD_ID, "OrigClOrdID" / Text(20), "Bitfields" / Bitfields(MODIFY_BITS))),
    outbound("Order Acknowledgment", 0x25, _reply(ORDER_ID)),
    outbound("Order Rejected", 0x26, _reply(*refusal("OrderRejectReason")), sequenced=False),
    outbound("Order Modified", 0x27, _reply(ORDER_ID)),
    outbound("Order Restated", 0x28, _reply(ORDER_ID, "RestatementReason" / Alnum(1))),
    outbound("User Modify Rejected", 0x29, _reply(*refusal("ModifyRejectReason")), sequenced=False),
    outbound("Order Cancelled", 0x2A, _reply("CancelReason" / Text(1))),
    outbound("Cancel Rejected", 0x2B, _reply(*refusal("CancelRejectReason")), sequenced=False),
    outbound("Order Execution", 0x2C, _EXECUTION),
    outbound("Trade Cancel or Correct", 0x2D, _TRADE_CANCEL_OR_CORRECT),
    outbound("Purge Rejected", 0x48, _PURGE_REJECTED, sequenced=False),
]

SHARED_OPTIONAL_FIELDS = Struct(
    "Account" / Text(16),
    "AttributedQuote" / Alnum(1),
    "BaseLiquidityIndicator" / Alnum(1),
    "CancelOrigOnReject" / Alpha(1),
    "Capacity" / Alpha(1),
    "ClearingAccount" / Text(4),
    "ClearingFirm" / Alpha(4),
    "ContraCapacity" / Alnum(1),
    "DisplayIndicator" / Alnum(1),
    "DisplayPrice" / PRICE,
    "DisplayRange" / U32,
    "EchoText" / Text(64),
    "ExDestination" / Text(1),
    "ExecInst" / Text(1),
    "ExpireTime" / TIME,
    "FeeCode" / Alnum(2),
    "LastPx" / PRICE,
    "LastShares" / U32,
    "LeavesQty" / U32,
    "MassCancelID" / Text(20),
    "MassCancelInst" / Text(16),
    "MatchingUnit" / U8,
    "MaxFloor" / U32,
    "MaxRemovePct" / U8,
    "MinQty" / U32,
    "OrderQty" / U32,
    "OrdType" / Alnum(1),
    "OrigClOrdID" / Text(20),
    "PreventMatch" / Alpha(3),
    "Price" / PRICE,
    "RiskReset" / Text(8),
    "RouteDeliveryMethod" / Text(3),
    "RoutingInst" / Text(4),
    "RoutStrategy" / Text(6),
    "SecondaryOrderID" / U64,
    "Side" / Alnum(1),
    "StopPx" / PRICE,
    "SubLiquidityIndicator" / Alnum(1),
    "Symbol" / Alnum(8),
    "TimeInForce" / Alnum(1),
    "WorkingPrice" / PRICE,
)

# Optional fields that both markets permit together or not at all.
INSTRUCTIONS = names("Price ExecInst OrdType TimeInForce MinQty StopPx EchoText")
HANDLING = names("Account ClearingFirm ClearingAccount DisplayIndicator MaxFloor PreventMatch AttributedQuote")
ROUTING = names("RoutingInst RoutStrategy RouteDeliveryMethod ExDestination")
ORDER_STATE = names(
    "OrigClOrdID LeavesQty LastShares LastPx DisplayPrice WorkingPrice BaseLiquidityIndicator ExpireTime"
    " SecondaryOrderID"
)
MODIFIABLE = names("ClearingFirm OrdType CancelOrigOnReject ExecInst MaxFloor StopPx")
