"""Crosses: paired orders that start an auction, and their replies."""

from typing import Any

from construct import Struct

from slidegate.wire.boe2.bits import RETURN_BITS, BitTable
from slidegate.wire.boe2.options.venues import WITH_CROSSES
from slidegate.wire.boe2.orders import CL_ORD_ID, ORDER_ID, RETURN_BITFIELDS, TRANSACTION_TIME, refusal
from slidegate.wire.boe2.parts import Bitfields, Rows, if_bits, inbound, outbound
from slidegate.wire.kinds import PRICE, U16, U32, U64, Alnum, Alpha, Text

_BYTES_2_AND_3 = (
    "AutoMatch AutoMatchPrice LastPriority Account CMTANumber ClearingAccount RoutingFirmID ClearingOptionalData",
    "ClientIDAttr EquityTradePrice EquityTradeSize EquityTradeVenue EquityTransactTime EquityBuyClearingFirm"
    " EquitySellClearingFirm SessionEligibility",
)

_SIMPLE_BITS = BitTable(
    "Symbol MaturityDate StrikePrice PutOrCall ExecInst AttributedQuote TargetPartyID PreventMatch",
    *_BYTES_2_AND_3,
    "Compression ORS FrequentTraderID",
)

_MULTILEG_BITS = BitTable(
    "Symbol - - - ExecInst AttributedQuote TargetPartyID PreventMatch",
    *_BYTES_2_AND_3,
    "EquityPartyId EquityLegShortSell - - DrillThruProtection PriceType EquityExDestination Compression",
    "ORS FrequentTraderID CrossInitiator LegPositionEffectsExt CrossOnBehalfOfID",
)

_CROSS_ID = "CrossID" / Text(20)
_SIDE = "Side" / Alnum(1)
_ALLOC_QTY = "AllocQty" / U32
_CAPACITY = "Capacity" / Alpha(1)
_OPEN_CLOSE = "OpenClose" / Alnum(1)
_GIVE_UP = "GiveUpFirmID" / Alpha(4)
_ACCOUNTS = ("Account" / Text(16), "CMTANumber" / U32, "ClearingAccount" / Text(4))
_CLEARING_DATA = "ClearingOptionalData" / Text(16)
_FREQUENT_TRADER = "FrequentTraderID" / Text(6)


def _cross(bits: BitTable, *rest_of_allocation: Any) -> Any:
    allocation = Struct(_SIDE, _ALLOC_QTY, CL_ORD_ID, _CAPACITY, *rest_of_allocation)
    return Struct(
        _CROSS_ID,
        "CrossType" / Alnum(1),
        "CrossPrioritization" / Alnum(1),
        "Price" / PRICE,
        "OrderQty" / U32,
        "Bitfields" / Bitfields(bits),
        "Allocations" / Rows("GroupCnt" / U16, allocation, allowed=(2, 11)),
    )


_SIMPLE = _cross(
    _SIMPLE_BITS, _OPEN_CLOSE, _GIVE_UP, *if_bits(_SIMPLE_BITS, *_ACCOUNTS, _CLEARING_DATA, _FREQUENT_TRADER)
)

_MULTILEG = _cross(
    _MULTILEG_BITS,
    _GIVE_UP,
    "LegPositionEffects" / Alpha(12),
    *if_bits(
        _MULTILEG_BITS,
        *_ACCOUNTS,
        _CLEARING_DATA,
        "EquityPartyId" / Alpha(4),
        "EquityLegShortSell" / Alpha(1),
        _FREQUENT_TRADER,
        "LegPositionEffectsExt" / Alpha(16),
    ),
)

_RETURNED_ALLOCATIONS = "Allocations" / Rows(
    "GroupCnt" / U16,
    Struct(CL_ORD_ID, ORDER_ID, *if_bits(RETURN_BITS, _SIDE, _ALLOC_QTY, _CAPACITY, _OPEN_CLOSE, _GIVE_UP, *_ACCOUNTS)),
)

_ACKNOWLEDGMENT = Struct(TRANSACTION_TIME, _CROSS_ID, "AuctionId" / U64, *RETURN_BITFIELDS, _RETURNED_ALLOCATIONS)
_REJECTED = Struct(TRANSACTION_TIME, _CROSS_ID, *refusal("OrderRejectReason"), *RETURN_BITFIELDS)
_CANCELLED = Struct(TRANSACTION_TIME, _CROSS_ID, "CancelReason" / Text(1), *RETURN_BITFIELDS, _RETURNED_ALLOCATIONS)

CROSS_MESSAGES = [
    inbound("New Order Cross", 0x41, _SIMPLE, WITH_CROSSES),
    inbound("New Order Cross Multileg", 0x5A, _MULTILEG, WITH_CROSSES),
    outbound("Cross Order Acknowledgment", 0x43, _ACKNOWLEDGMENT, WITH_CROSSES),
    outbound("Cross Order Rejected", 0x44, _REJECTED, WITH_CROSSES, sequenced=False),
    outbound("Cross Order Cancelled", 0x46, _CANCELLED, WITH_CROSSES),
]
