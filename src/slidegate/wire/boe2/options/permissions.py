"""Which bits each options message may set."""

from slidegate.wire.boe2.options.venues import BZX
from slidegate.wire.boe2.orders import HANDLING, INSTRUCTIONS, MODIFIABLE, ORDER_STATE, ROUTING
from slidegate.wire.boe2.parts import Permission, names

_SERIES = names("MaturityDate StrikePrice PutOrCall")
_LEG_SERIES = names("LegCFICode LegMaturityDate LegStrikePrice")
_FLOOR = names("FrequentTraderID Compression FloorDestination FloorRoutingInst OrderOrigin PriceType Held")
_STRATEGY = names("ComboOrder MultiClassSprd StrategyID")
_CROSS_PARTIES = names("EquityPartyId CrossInitiator CrossOnBehalfOfID")
_MAX_REMOVE_ON_BZX = {"bzx": names("MaxRemovePct")}

# Requests.
_ANY_ORDER = names(
    "TargetPartyID AttributedQuote PreventMatch ExecInst SessionEligibility ORS ClientIDAttr RoutingFirmID"
    " Account CMTANumber ClearingAccount ClearingOptionalData FrequentTraderID Compression"
)
_BOOK_ORDER = _ANY_ORDER | HANDLING | _FLOOR | names("ExpireTime DisplayRange AuctionId RiskReset CustomGroupID")
_STOCK_TRADE = names(
    "EquityTradePrice EquityTradeSize EquityTradeVenue EquityTransactTime EquityBuyClearingFirm EquitySellClearingFirm"
)
_CROSS = _ANY_ORDER | _STOCK_TRADE | names("AutoMatch AutoMatchPrice LastPriority")
_MULTILEG = _CROSS_PARTIES | names("DrillThruProtection EquityLegShortSell EquityExDestination")
_MASS_CANCEL = names("ClearingFirm RiskRoot MassCancelID MassCancelInst RoutingFirmID")
_SEND_TIME = names("SendTime")

# Replies.
_CONTRACT = _SERIES | names("Capacity OpenClose CorrectedSize")
_AUCTION = names("MarketingFeeCode TargetPartyID AuctionId CMTANumber")
_ALLOCATION = names("CrossID AllocQty GiveUpFirmID RoutingFirmID CrossExclusionIndicator")
_TERMS = INSTRUCTIONS | _AUCTION | _ALLOCATION | names("Side Symbol")
_ORDER = _TERMS | HANDLING | ROUTING | _FLOOR | _STRATEGY | names("OrderQty ContraCapacity")
_FULL_ORDER = _ORDER | _CONTRACT | _CROSS_PARTIES | names("ClearingOptionalData")
_CROSS_TERMS = (
    _SERIES
    | _CROSS_PARTIES
    | names("Symbol Price OrderQty ExecInst PreventMatch AttributedQuote TargetPartyID")
    | names("CrossID CrossType CrossPrioritization RoutingFirmID FrequentTraderID Compression")
)
_CROSS_SIDES = _CROSS_TERMS | names("AuctionId Side AllocQty Capacity OpenClose GiveUpFirmID Account CMTANumber")

PERMISSIONS = {
    "New Order": Permission(
        _BOOK_ORDER | INSTRUCTIONS | ROUTING | _SERIES | names("OpenClose"),
        required=names("Symbol Capacity"),
        also_on=_MAX_REMOVE_ON_BZX,
    ),
    "Cancel Order": Permission(
        _MASS_CANCEL,
        required=_SEND_TIME,
        withdrawn=names("MassCancel MassCancelLockout"),
        added_later=_SEND_TIME,
        waived_on=BZX,
    ),
    "Modify Order": Permission(
        MODIFIABLE | names("RoutingFirmID"), required=names("OrderQty Price"), withdrawn=names("FrequentTraderID")
    ),
    "Purge Orders": Permission(
        _MASS_CANCEL | names("MatchingUnit"),
        required=_SEND_TIME,
        withdrawn=names("MassCancelLockout"),
        added_later=_SEND_TIME,
        waived_on=BZX,
    ),
    "New Complex Order": Permission(
        (_BOOK_ORDER - names("DisplayIndicator"))
        | _MULTILEG
        | _STRATEGY
        | names("Symbol Capacity Price OrdType TimeInForce RoutingInst EchoText TiedHedge")
    ),
    "New Complex Instrument": Permission(_LEG_SERIES | names("ClearingFirm")),
    "New Order Cross": Permission(_CROSS | _SERIES, required=names("Symbol")),
    "New Order Cross Multileg": Permission(
        _CROSS | _MULTILEG | names("LegPositionEffectsExt"), required=names("Symbol")
    ),
    "Order Acknowledgment": Permission(
        _FULL_ORDER | ORDER_STATE | names("SubLiquidityIndicator DrillThruProtection ClientIDAttr SessionEligibility"),
        also_on=_MAX_REMOVE_ON_BZX,
    ),
    "Order Rejected": Permission(
        _FULL_ORDER | names("SecondaryOrderID ClientIDAttr SessionEligibility Subreason"), also_on=_MAX_REMOVE_ON_BZX
    ),
    "Order Modified": Permission(_ORDER | ORDER_STATE, also_on=_MAX_REMOVE_ON_BZX),
    "Order Restated": Permission(_ORDER | ORDER_STATE | _CONTRACT | names("ClientIDAttr"), also_on=_MAX_REMOVE_ON_BZX),
    "User Modify Rejected": Permission(_ALLOCATION),
    "Order Cancelled": Permission(_FULL_ORDER | ORDER_STATE | names("Subreason"), also_on=_MAX_REMOVE_ON_BZX),
    "Cancel Rejected": Permission(
        _TERMS | _CONTRACT | names("ClearingOptionalData MassCancelID"), also_on=_MAX_REMOVE_ON_BZX
    ),
    "Order Execution": Permission(
        _FULL_ORDER
        | names("ContraTrader FeeCode TradeDate CumQty AvgPx DayOrderQty DayCumQty DayAvgPx ClientIDAttr")
        | names("CrossType CrossPrioritization DrillThruProtection EquityExDestination")
        | names("MultilegReportingType SecondaryExecID ExecLegCFICode")
        | names("TradeThroughAlertType SenderLocationID FloorTraderAcronym FloorTradeTime"),
        also_on=_MAX_REMOVE_ON_BZX,
    ),
    "Trade Cancel or Correct": Permission(
        _CONTRACT | _AUCTION | (_ALLOCATION - names("AllocQty")) | names("Symbol SubLiquidityIndicator")
    ),
    "Purge Rejected": Permission(names("MassCancelID")),
    "Complex Instrument Accepted": Permission(_LEG_SERIES),
    "Cross Order Acknowledgment": Permission(_CROSS_SIDES | names("ClearingAccount ClearingOptionalData ClientIDAttr")),
    "Cross Order Rejected": Permission(_CROSS_TERMS | names("Subreason")),
    "Cross Order Cancelled": Permission(_CROSS_SIDES | names("ClearingFirm")),
}
