"""Complex instruments and the orders for them."""

from typing import Any

from construct import Struct

from slidegate.wire.boe2.bits import RETURN_BITS, BitTable
from slidegate.wire.boe2.options.venues import WITH_COMPLEX
from slidegate.wire.boe2.orders import CL_ORD_ID, ORDER_TERMS, RETURN_BITFIELDS, TRANSACTION_TIME, refusal
from slidegate.wire.boe2.parts import Bitfields, Rows, if_bits, inbound, outbound
from slidegate.wire.kinds import DATE, PRICE, U8, U32, Alnum

_ORDER_BITS = BitTable(
    "ClearingFirm ClearingAccount Price OrdType TimeInForce Symbol Capacity RoutingInst",
    "Account PreventMatch ExpireTime CMTANumber TargetPartyID AttributedQuote EchoText AuctionId",
    "RoutingFirmID DrillThruProtection RiskReset CustomGroupID LegSide EquityPartyId - ClearingOptionalData",
    "ClientIDAttr FrequentTraderID SessionEligibility MaxFloor DisplayRange ComboOrder Compression EquityExDestination",
    "EquityLegShortSell FloorDestination FloorRoutingInst MultiClassSprd OrderOrigin ORS PriceType StrategyID",
    "- ExecInst TiedHedge",
    "- - - - - - - Held",
    "- CrossInitiator CrossOnBehalfOfID",
)

_INSTRUMENT_BITS = BitTable("LegCFICode LegMaturityDate LegStrikePrice ClearingFirm")


def _legs(leg: Any) -> Any:
    return "Legs" / Rows("NoLegs" / U8, leg, allowed=(2, 16))


def _instrument_leg(bits: BitTable) -> Any:
    return Struct(
        "LegSymbol" / Alnum(8),
        *if_bits(bits, "LegCFICode" / Alnum(6), "LegMaturityDate" / DATE, "LegStrikePrice" / PRICE),
        "LegRatioQty" / U32,
        "LegSide" / Alnum(1),
    )


_NEW_ORDER = Struct(*ORDER_TERMS, "Bitfields" / Bitfields(_ORDER_BITS), _legs(Struct("LegPositionEffect" / Alnum(1))))

_NEW_INSTRUMENT = Struct(CL_ORD_ID, "Bitfields" / Bitfields(_INSTRUMENT_BITS), _legs(_instrument_leg(_INSTRUMENT_BITS)))

_ACCEPTED = Struct(
    TRANSACTION_TIME,
    CL_ORD_ID,
    "Symbol" / Alnum(8),
    "RevisedLegs" / Alnum(1),
    "NoOfSecurities" / U32,
    *RETURN_BITFIELDS,
    _legs(_instrument_leg(RETURN_BITS)),
)

_REJECTED = Struct(
    TRANSACTION_TIME, CL_ORD_ID, *refusal("OrderRejectReason"), "NoOfSecurities" / U32, *RETURN_BITFIELDS
)

COMPLEX_MESSAGES = [
    inbound("New Complex Order", 0x4B, _NEW_ORDER, WITH_COMPLEX),
    inbound("New Complex Instrument", 0x4C, _NEW_INSTRUMENT, WITH_COMPLEX),
    outbound("Complex Instrument Accepted", 0x4D, _ACCEPTED, WITH_COMPLEX),
    outbound("Complex Instrument Rejected", 0x4E, _REJECTED, WITH_COMPLEX, sequenced=False),
]
