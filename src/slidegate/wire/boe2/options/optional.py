"""The optional fields of the options dialect, by the venues that use them."""

from construct import Struct

from slidegate.wire.boe2.options.venues import BZX, C1, WITH_COMPLEX, WITH_CROSSES
from slidegate.wire.boe2.orders import SHARED_OPTIONAL_FIELDS
from slidegate.wire.boe2.parts import EVERYWHERE
from slidegate.wire.kinds import DATE, PRICE, TIME, U16, U32, U64, Alnum, Alpha, Text

_EVERY_VENUE = Struct(
    "AvgPx" / PRICE,
    "ClearingOptionalData" / Text(16),
    "ClientIDAttr" / Text(4),
    "CMTANumber" / U32,
    "ContraTrader" / Alnum(4),
    "CorrectedSize" / U32,
    "CrossType" / Alnum(1),
    "CumQty" / U32,
    "CustomGroupID" / U16,
    "DayAvgPx" / PRICE,
    "DayCumQty" / U32,
    "DayOrderQty" / U32,
    "ExecLegCFICode" / Alnum(6),
    "LegPositionEffectsExt" / Alpha(16),
    "MassCancel" / Alnum(1),
    "MassCancelLockout" / Alnum(1),
    "MaturityDate" / DATE,
    "OpenClose" / Alnum(1),
    "ORS" / Alpha(1),
    "PutOrCall" / Alnum(1),
    "RiskRoot" / Text(6),
    "RoutingFirmID" / Alpha(4),
    "SendTime" / TIME,
    "StrikePrice" / PRICE,
    "Subreason" / Alnum(1),
    "TradeDate" / DATE,
)

_COMPLEX = Struct(
    "AuctionId" / U64,
    "DrillThruProtection" / PRICE,
    "LegCFICode" / Alnum(6),
    "LegMaturityDate" / DATE,
    "LegStrikePrice" / PRICE,
    "MultilegReportingType" / Alnum(1),
    "SecondaryExecID" / U64,
)

_CROSSES = Struct(
    "AllocQty" / U32,
    "AutoMatch" / Alnum(1),
    "AutoMatchPrice" / PRICE,
    "CrossExclusionIndicator" / Alpha(1),
    "CrossID" / Text(20),
    "CrossInitiator" / Alpha(4),
    "CrossOnBehalfOfID" / Alpha(4),
    "CrossPrioritization" / Alnum(1),
    "EquityBuyClearingFirm" / Text(4),
    "EquityExDestination" / Alnum(1),
    "EquityLegShortSell" / Alnum(1),
    "EquityPartyId" / Alpha(4),
    "EquitySellClearingFirm" / Text(4),
    "EquityTradePrice" / PRICE,
    "EquityTradeSize" / U32,
    "EquityTradeVenue" / Text(1),
    "EquityTransactTime" / TIME,
    "GiveUpFirmID" / Alpha(4),
    "LastPriority" / Alnum(1),
    "MarketingFeeCode" / Alnum(2),
    "TargetPartyID" / Alpha(4),
)

_C1_ONLY = Struct(
    "ComboOrder" / Alpha(1),
    "Compression" / Alpha(1),
    "FloorDestination" / Text(4),
    "FloorRoutingInst" / Alnum(1),
    # No size is published for these two as optional fields, so they have that of their fixed namesakes.
    "FloorTraderAcronym" / Alpha(3),
    "FloorTradeTime" / TIME,
    "FrequentTraderID" / Text(6),
    "Held" / Alpha(1),
    "MultiClassSprd" / Alpha(1),
    "OrderOrigin" / Alnum(3),
    "PriceType" / Alnum(1),
    "SenderLocationID" / Alnum(1),
    "SessionEligibility" / Alpha(1),
    "StrategyID" / Alnum(1),
    "TiedHedge" / Alpha(1),
    "TradeThroughAlertType" / Alnum(1),
)

# A later entry narrows an earlier one.
OPTIONAL_FIELDS = [
    (EVERYWHERE, SHARED_OPTIONAL_FIELDS + _EVERY_VENUE),
    (WITH_COMPLEX, _COMPLEX),
    (WITH_CROSSES, _CROSSES),
    (C1, _C1_ONLY),
    (BZX, Struct(SHARED_OPTIONAL_FIELDS.MaxRemovePct)),
]
