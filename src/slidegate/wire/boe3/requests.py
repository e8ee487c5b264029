"""Requests, as of version 1.0.10, with the changes and additions that are known of 1.1.23."""

from dataclasses import replace

from construct import Struct

from slidegate.wire.boe2.options.venues import C1, EDGX
from slidegate.wire.boe2.parts import Definition, inbound, two_groups
from slidegate.wire.boe3.fields import layout, rows
from slidegate.wire.kinds import PRICE4, U16

# Simple and complex quote updates differ only in their message types.
_QUOTES = layout(
    "QuoteUpdateID ClearingFirm ClearingAccount CMTANumber Account CustomGroupID SendTime"
    " PostingInstruction SessionEligibility SizeModifier ScratchPad",
    rows("Quotes", "QuoteCnt", "QuoteSymbol Side OpenClose Price OrderQty ScratchPad", allowed=(1, 20)),
)
_SHORT_QUOTES = layout(
    "QuoteUpdateID ClearingFirm ClearingAccount CustomGroupID SendTime PostingInstruction"
    " SessionEligibility SizeModifier ScratchPad",
    rows(
        "Quotes",
        "QuoteCnt",
        "QuoteSymbol Side OpenClose",
        "Price" / PRICE4,
        "OrderQty" / U16,
        "ScratchPad",
        allowed=(1, 20),
    ),
)

REQUESTS = [
    inbound(
        "New Order",
        2001,
        layout(
            "ClOrdID Side OrderQty ClearingFirm ClearingAccount Price ExecInst OrdType TimeInForce MinQty MaxFloor"
            " Symbol Capacity RoutingInst Account DisplayIndicator PreventMatch ExpireTime MaturityDate StrikePrice"
            " PutOrCall OpenClose CMTANumber TargetPartyID SessionEligibility AttributedQuote DisplayRange StopPx"
            " RoutStrategy RouteDeliveryMethod ExDestination AuctionID RoutingFirmID CustomGroupID"
            " ClearingOptionalData ClientIDAttr FrequentTraderID Compression FloorDestination FloorRoutingInst"
            " OrderOrigin OrderRouterSubsidy PriceType Held ScratchPad"
        ),
    ),
    inbound(
        "New Order (Short)",
        2002,
        layout(
            "ClOrdID Side OrderQty ClearingFirm ClearingAccount Price ExecInst OrdType TimeInForce MinQty MaxFloor"
            " Symbol Capacity RoutingInst Account DisplayIndicator PreventMatch OpenClose CMTANumber"
            " SessionEligibility AttributedQuote RoutStrategy ExDestination AuctionID CustomGroupID FrequentTraderID"
            " ScratchPad"
        ),
    ),
    inbound(
        "New Order Cross",
        2003,
        layout(
            "CrossID CrossType CrossPrioritization Price OrderQty Symbol MaturityDate StrikePrice PutOrCall"
            " ExecInst AttributedQuote TargetPartyID PreventMatch AutoMatch AutoMatchPrice LastPriority"
            " RoutingFirmID ClientIDAttr EquityTradePrice EquityTradeSize EquityTradeVenue EquityTransactTime"
            " EquityBuyClearingFirm EquitySellClearingFirm Compression OrderRouterSubsidy ScratchPad",
            rows(
                "Allocations",
                "AllocCnt",
                "Side AllocQty ClOrdID Capacity OpenClose GiveUpFirmID Account CMTANumber ClearingAccount"
                " ClearingOptionalData FrequentTraderID",
                allowed=(1, 11),
            ),
        ),
        C1 | EDGX,
    ),
    inbound(
        "New Complex Instrument",
        2005,
        layout(
            "ClOrdID ClearingFirm ScratchPad",
            rows("Legs", "LegCnt", "Symbol MaturityDate StrikePrice CFICode RatioQty Side"),
        ),
    ),
    inbound(
        "New Complex Order",
        2006,
        layout(
            "ClOrdID Side OrderQty ClearingFirm ClearingAccount Price ExecInst OrdType TimeInForce Symbol Capacity"
            " RoutingInst Account PreventMatch ExpireTime CMTANumber TargetPartyID AttributedQuote AuctionID"
            " RoutingFirmID DrillThruProtection UseDrillThruOverride CustomGroupID EquityPartyId"
            " ClearingOptionalData ClientIDAttr FrequentTraderID SessionEligibility MaxFloor DisplayRange ComboOrder"
            " Compression EquityExDestination EquityLegShortSell FloorDestination FloorRoutingInst OrderOrigin"
            " OrderRouterSubsidy PriceType StrategyID TiedHedge Held CrossInitiator CrossOnBehalfOfID ScratchPad",
            rows("Legs", "LegCnt", "LegPositionEffect"),
        ),
    ),
    inbound(
        "New Complex Order (Short)",
        2007,
        layout(
            "ClOrdID Side OrderQty ClearingFirm ClearingAccount Price ExecInst OrdType TimeInForce Symbol Capacity"
            " RoutingInst Account PreventMatch CMTANumber TargetPartyID AuctionID RoutingFirmID CustomGroupID"
            " EquityPartyId FrequentTraderID SessionEligibility MaxFloor FloorDestination FloorRoutingInst"
            " ScratchPad",
            rows("Legs", "LegCnt", "LegPositionEffect"),
        ),
    ),
    inbound(
        "New Order Cross Multileg",
        2008,
        layout(
            "CrossID CrossType CrossPrioritization Price OrderQty Symbol AttributedQuote TargetPartyID PreventMatch"
            " AutoMatch AutoMatchPrice LastPriority RoutingFirmID ClientIDAttr EquityTradePrice EquityTradeSize"
            " EquityTradeVenue EquityTransactTime EquityBuyClearingFirm EquitySellClearingFirm DrillThruProtection"
            " UseDrillThruOverride EquityExDestination Compression OrderRouterSubsidy CrossInitiator"
            " CrossOnBehalfOfID ScratchPad",
            *two_groups(
                "AllocCnt",
                "AllocLegCnt",
                Allocations=layout(
                    "Side AllocQty ClOrdID Capacity GiveUpFirmID Account CMTANumber"
                    " ClearingAccount ClearingOptionalData"
                    " EquityPartyId EquityLegShortSell FrequentTraderID"
                ),
                Legs=layout("LegPositionEffect"),
            ),
        ),
        C1 | EDGX,
    ),
    inbound("Cancel Order", 2010, layout("OrigClOrdID ClearingFirm RoutingFirmID ScratchPad")),
    inbound(
        "Mass Cancel Order",
        2015,
        layout("MassCancelID ClearingFirm RoutingFirmID RiskRoot MassCancelInst SendTime ScratchPad"),
    ),
    inbound(
        "Modify Order",
        2011,
        layout(
            "ClOrdID OrigClOrdID ClearingFirm RoutingFirmID OrderQty Price OrdType MaxFloor StopPx"
            " CancelOrigOnReject Reserved ScratchPad"
        ),
    ),
    inbound(
        "Quote Update",
        2012,
        _QUOTES,
    ),
    inbound(
        "Quote Update (Short)",
        2013,
        _SHORT_QUOTES,
    ),
    inbound(
        "Purge Orders",
        2016,
        layout(
            "MassCancelID ClearingFirm RoutingFirmID RiskRoot MassCancelInst SendTime ScratchPad",
            rows("CustomGroupIDs", "CustomGroupIDCnt", "CustomGroupID"),
        ),
    ),
    inbound(
        "Reset Risk",
        2014,
        layout("RiskStatusID RiskReset ClearingFirm RiskRoot TargetMatchingUnit CustomGroupID ScratchPad"),
    ),
    inbound(
        "New Complex Order V2",
        2023,
        layout(
            "ClOrdID Side OrderQty ClearingFirm ClearingAccount Price ExecInst OrdType TimeInForce Symbol Capacity"
            " RoutingInst Account PreventMatch ExpireTime CMTANumber TargetPartyID AttributedQuote AuctionID"
            " RoutingFirmID DrillThruProtection UseDrillThruOverride CustomGroupID EquityPartyId"
            " ClearingOptionalData ClientIDAttr FrequentTraderID SessionEligibility MaxFloor DisplayRange ComboOrder"
            " Compression EquityExDestination EquityLegShortSell FloorDestination FloorRoutingInst OrderOrigin"
            " OrderRouterSubsidy PriceType StrategyID TiedHedge Held CrossInitiator CrossOnBehalfOfID StopPx"
            " StopPxType ScratchPad",
            rows("Legs", "LegCnt", "LegPositionEffect"),
        ),
    ),
    inbound(
        "Purge Orders V2",
        2021,
        layout(
            "MassCancelID ClearingFirm RoutingFirmID RiskRoot MassCancelInst SendTime TargetMatchingUnit ScratchPad",
            rows("CustomGroupIDs", "CustomGroupIDCnt", "CustomGroupID"),
        ),
    ),
    inbound(
        "Complex Quote Update",
        2017,
        _QUOTES,
        C1,
    ),
    inbound(
        "Complex Quote Update (Short)",
        2018,
        _SHORT_QUOTES,
        C1,
    ),
    inbound(
        "Add Floor Trade",
        2019,
        layout(
            "ClOrdID Symbol PutOrCall StrikePrice MaturityDate MultilegReportingType ComboOrder Account"
            " ClearingOptionalData ClearingAccount CMTANumber FloorTraderAcronym Side OrderQty Price ReportTime"
            " OpenClose FloorTradeTime ContraTrader PriceType ScratchPad"
        ),
        C1,
    ),
    inbound(
        "Floor Trade Confirmation",
        2020,
        layout("ClOrdID ExecID Symbol PutOrCall StrikePrice MaturityDate ReportTime PriceType ScratchPad"),
        C1,
    ),
    inbound(
        "Delete Floor Trade",
        2022,
        layout("ClOrdID ExecID Symbol PutOrCall StrikePrice MaturityDate Side ScratchPad"),
        C1,
    ),
]


def _as_of_1_0_10(name: str, added: str, after_symbol: str = "") -> Definition:
    later = next(each for each in REQUESTS if each.name == name)
    members = [member for member in later.body.subcons if member.name not in added.split()]
    at = [member.name for member in members].index("Symbol") + 1
    return replace(
        later, name=f"{name} (1.0.10)", body=Struct(*members[:at], *layout(after_symbol).subcons, *members[at:])
    )


#: Provisional layouts that have since changed under the same type. They can be decoded, but no venue ever took them.
SUPERSEDED = [
    _as_of_1_0_10("New Complex Order", "UseDrillThruOverride CrossInitiator CrossOnBehalfOfID"),
    _as_of_1_0_10("New Order Cross Multileg", "UseDrillThruOverride CrossOnBehalfOfID", after_symbol="ExecInst"),
]
