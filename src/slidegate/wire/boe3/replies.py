"""Replies. Those added since 1.0.10 are taken to be sequenced, unless they are rejects or known not to be."""

from slidegate.wire.boe2.options.venues import C1, EDGX
from slidegate.wire.boe2.parts import outbound
from slidegate.wire.boe3.fields import layout, rows

REPLIES = [
    outbound(
        "Order Acknowledgment",
        2501,
        layout(
            "InFlight TransactionTime ClOrdID OrderID Side Price Symbol ClearingFirm LeavesQty DisplayPrice"
            " WorkingPrice BaseLiquidityIndicator SubLiquidityIndicator RoutingFirmID RequestReceivedTime"
        ),
        may_grow=True,
    ),
    outbound(
        "Cross Order Acknowledgment",
        2502,
        layout(
            "InFlight TransactionTime CrossID AuctionID Price Symbol OrderQty RoutingFirmID RequestReceivedTime",
            rows("Allocations", "AllocCnt", "ClOrdID OrderID Side AllocQty GiveUpFirmID"),
        ),
        C1 | EDGX,
        may_grow=True,
    ),
    outbound(
        "Quote Update Acknowledgment",
        2517,
        layout(
            "InFlight TransactionTime QuoteUpdateID RequestReceivedTime",
            rows(
                "Quotes", "QuoteCnt", "OrderID QuoteResult SubLiquidityIndicator QuoteRejectSubReason", allowed=(1, 20)
            ),
        ),
        sequenced=False,
    ),
    outbound(
        "Order Rejected",
        2503,
        layout("InFlight TransactionTime ClOrdID ClearingFirm RoutingFirmID OrderRejectReason Text"),
        sequenced=False,
        may_grow=True,
    ),
    outbound(
        "Cross Order Rejected",
        2504,
        layout("InFlight TransactionTime CrossID RoutingFirmID OrderRejectReason Text"),
        C1 | EDGX,
        sequenced=False,
        may_grow=True,
    ),
    outbound(
        "Quote Update Rejected",
        2518,
        layout("InFlight TransactionTime QuoteUpdateID QuoteRejectReason"),
        sequenced=False,
        may_grow=True,
    ),
    outbound(
        "Order Modified",
        2507,
        layout(
            "InFlight TransactionTime ClOrdID OrigClOrdID OrderID ClearingFirm RoutingFirmID Symbol OrderQty Price"
            " OrdType MaxFloor StopPx LeavesQty DisplayPrice WorkingPrice BaseLiquidityIndicator SecondaryOrderID"
            " RequestReceivedTime"
        ),
        may_grow=True,
    ),
    outbound(
        "Order Restated",
        2509,
        layout(
            "InFlight TransactionTime ClOrdID OrderID ClearingFirm RoutingFirmID Symbol OrderRestatementReason"
            " OrderQty Price LeavesQty DisplayPrice WorkingPrice BaseLiquidityIndicator SecondaryOrderID LastShares"
            " LastPx"
        ),
        may_grow=True,
    ),
    outbound(
        "Quote Restated",
        2521,
        layout(
            "InFlight TransactionTime QuoteUpdateID OrderID LeavesQty WorkingPrice QuoteSymbol Side RestatementReason"
        ),
        may_grow=True,
    ),
    outbound(
        "Modify Rejected",
        2508,
        layout("InFlight TransactionTime ClOrdID ClearingFirm RoutingFirmID OrigClOrdID ModifyRejectReason Text"),
        sequenced=False,
        may_grow=True,
    ),
    outbound(
        "Order Cancelled",
        2512,
        layout(
            "InFlight TransactionTime ClOrdID CancelReason CancelSubReason ClearingFirm RoutingFirmID Symbol"
            " RequestReceivedTime"
        ),
        may_grow=True,
    ),
    outbound(
        "Quote Cancelled",
        2519,
        layout("InFlight TransactionTime QuoteUpdateID OrderID QuoteSymbol Side CancelReason CancelSubReason"),
        sequenced=False,
        may_grow=True,
    ),
    outbound(
        "Cross Order Cancelled",
        2513,
        layout(
            "InFlight TransactionTime CrossID RoutingFirmID CancelReason",
            rows("Allocations", "AllocCnt", "ClOrdID GiveUpFirmID"),
        ),
        C1 | EDGX,
    ),
    outbound(
        "Cancel Rejected",
        2514,
        layout("InFlight TransactionTime ClOrdID ClearingFirm RoutingFirmID CancelRejectReason Text"),
        sequenced=False,
        may_grow=True,
    ),
    outbound(
        "Order Execution",
        2515,
        layout(
            "InFlight TransactionTime ClOrdID ExecID LastShares LastPx LeavesQty BaseLiquidityIndicator"
            " SubLiquidityIndicator ContraBroker Side Symbol ContraTrader ClearingFirm ContraCapacity FeeCode"
            " MarketingFeeCode RoutingFirmID CrossExclusionIndicator TradeDate MultilegReportingType SecondaryExecID"
            " PriceType TradeThroughAlertType SenderLocationID FloorTraderAcronym FloorTradeTime ExDestination"
            " EquityExDestination"
        ),
        may_grow=True,
    ),
    outbound(
        "Quote Execution",
        2520,
        layout(
            "InFlight TransactionTime QuoteUpdateID OrderID ExecID QuoteSymbol ClearingFirm LastShares LastPx"
            " LeavesQty ContraTrader ContraCapacity Side BaseLiquidityIndicator SubLiquidityIndicator FeeCode"
            " MarketingFeeCode TradeDate"
        ),
        may_grow=True,
    ),
    outbound(
        "Trade Cancel or Correct",
        2516,
        layout(
            "InFlight TransactionTime ClOrdID OrderID ExecRefID Side BaseLiquidityIndicator SubLiquidityIndicator"
            " ClearingFirm ClearingAccount LastShares LastPx CorrectedPrice CorrectedSize OrigTime Symbol"
            " MaturityDate StrikePrice PutOrCall Capacity OpenClose MarketingFeeCode TargetPartyID CMTANumber"
        ),
        may_grow=True,
    ),
    outbound(
        "Purge Rejected",
        2526,
        layout("InFlight TransactionTime MassCancelID PurgeRejectReason Text"),
        sequenced=False,
        may_grow=True,
    ),
    outbound(
        "Reset Risk Acknowledgment",
        2522,
        layout("InFlight RiskStatusID RiskResetResult RequestReceivedTime"),
        sequenced=False,
        may_grow=True,
    ),
    outbound(
        "Mass Cancel Acknowledgment",
        2523,
        layout("InFlight TransactionTime MassCancelID CancelledOrderCount RequestReceivedTime"),
        sequenced=False,
        may_grow=True,
    ),
    outbound(
        "Mass Cancel Rejected",
        2524,
        layout("InFlight TransactionTime MassCancelID MassCancelRejectReason Text"),
        sequenced=False,
        may_grow=True,
    ),
    outbound(
        "Purge Acknowledgment",
        2525,
        layout("InFlight TransactionTime MassCancelID CancelledOrderCount SourceMatchingUnit RequestReceivedTime"),
        sequenced=False,
        may_grow=True,
    ),
    outbound(
        "Purge Notification",
        2527,
        layout(
            "InFlight TransactionTime MassCancelID CancelledOrderCount SourceMatchingUnit ClearingFirm RiskRoot"
            " MassCancelLockout"
        ),
        sequenced=False,
        may_grow=True,
    ),
    outbound(
        "New Complex Instrument Accepted",
        2505,
        layout(
            "InFlight TransactionTime ClOrdID Symbol NoOfSecurities",
            rows("Legs", "LegCnt", "Symbol MaturityDate StrikePrice CFICode RatioQty Side"),
        ),
    ),
    outbound(
        "New Complex Instrument Rejected",
        2506,
        layout("InFlight TransactionTime ClOrdID NoOfSecurities OrderRejectReason Text"),
        sequenced=False,
        may_grow=True,
    ),
    outbound(
        "Carried Restatement",
        2510,
        layout(
            "InFlight TransactionTime ClOrdID OrderID Side Price ExecInst OrdType TimeInForce MinQty Symbol"
            " Capacity Account ClearingFirm ClearingAccount DisplayIndicator MaxFloor OrderQty PreventMatch"
            " MaturityDate StrikePrice PutOrCall OpenClose LeavesQty DisplayPrice WorkingPrice ExpireTime"
            " AttributedQuote StopPx RoutingInst RoutStrategy RouteDeliveryMethod ExDestination TargetPartyID"
            " AuctionID CMTANumber RoutingFirmID ClearingOptionalData CumQty DrillThruProtection EquityPartyId"
            " ClientIDAttr FrequentTraderID SessionEligibility ComboOrder Compression FloorDestination"
            " FloorRoutingInst OrderOrigin PriceType StrategyID Held"
        ),
        may_grow=True,
    ),
    outbound(
        "Done For Day",
        2511,
        layout("InFlight TransactionTime ClOrdID ClearingFirm RoutingFirmID Symbol"),
        may_grow=True,
    ),
    outbound(
        "Complex Quote Execution",
        2529,
        layout(
            "InFlight TransactionTime QuoteUpdateID OrderID ExecID QuoteSymbol ClearingFirm LastShares LastPx"
            " LeavesQty ContraTrader ContraCapacity Side BaseLiquidityIndicator SubLiquidityIndicator FeeCode"
            " MarketingFeeCode TradeDate MultilegReportingType SecondaryExecID"
        ),
        C1,
        may_grow=True,
    ),
    outbound(
        "Floor Trade Notification",
        2530,
        layout(
            "InFlight TransactionTime ExecID Symbol PutOrCall StrikePrice MaturityDate OrderQty Price Side"
            " ContraTrader FloorTraderAcronym FloorTradeTime TradeThroughAlertType PriceType"
        ),
        C1,
        may_grow=True,
    ),
    outbound(
        "Add Floor Trade Rejected",
        2531,
        layout("InFlight TransactionTime ClOrdID OrderRejectReason Text"),
        C1,
        sequenced=False,
        may_grow=True,
    ),
    outbound(
        "Floor Trade Confirmation Rejected",
        2532,
        layout("InFlight TransactionTime ClOrdID ExecID OrderRejectReason Text"),
        C1,
        sequenced=False,
        may_grow=True,
    ),
    outbound(
        "Delete Floor Trade Rejected",
        2533,
        layout("InFlight TransactionTime ClOrdID ExecID OrderRejectReason Text"),
        C1,
        sequenced=False,
        may_grow=True,
    ),
    outbound(
        "Delete Floor Trade Acknowledgment",
        2534,
        layout("InFlight TransactionTime ClOrdID ExecID"),
        C1,
        sequenced=False,
        may_grow=True,
    ),
    outbound(
        "Floor Order Represented",
        2535,
        layout(
            "InFlight TransactionTime ClOrdID OrderID ClearingFirm RoutingFirmID FloorTraderAcronym"
            " OrderRestatementReason"
        ),
        C1,
        may_grow=True,
    ),
]
