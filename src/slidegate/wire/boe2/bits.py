"""What each bit of the bitfields selects, for the messages that options and equities share.

Cboe numbers these bits alike on all its markets, so a table also names fields that neither US market uses.
"""

from collections.abc import Iterable


class BitTable:
    """Bit names, eight to a byte, lowest bit first. Each argument is one byte, and "-" is a reserved bit."""

    def __init__(self, *bitfield_bytes: str) -> None:
        self._written = bitfield_bytes
        self.positions: dict[str, int] = {
            name: 8 * byte + bit
            for byte, text in enumerate(bitfield_bytes)
            for bit, name in enumerate(text.split())
            if name != "-"
        }
        self.names: dict[int, str] = {position: name for name, position in self.positions.items()}

    def renaming(self, old: str, new: str) -> "BitTable":
        return BitTable(*(text.replace(old, new) for text in self._written))

    def mask(self, names: Iterable[str]) -> int:
        """The bitfields that select `names`, as one little-endian number."""
        return sum({1 << self.positions[name] for name in names})

    def describe_lowest(self, mask: int) -> str:
        """The first set bit as Cboe counts: bytes from 1, and bits by their value."""
        position = (mask & -mask).bit_length() - 1
        return f"byte {position // 8 + 1} bit {1 << position % 8} ({self.names.get(position, 'reserved')})"


def shortest_bitfields(mask: int) -> bytes:
    return mask.to_bytes((mask.bit_length() + 7) // 8, "little")


NEW_ORDER_BITS = BitTable(
    "ClearingFirm ClearingAccount Price ExecInst OrdType TimeInForce MinQty MaxFloor",
    "Symbol SymbolSfx Currency IdSource SecurityId SecurityExchange Capacity RoutingInst",
    "Account DisplayIndicator MaxRemovePct DiscretionAmount PegDifference PreventMatch LocateReqd ExpireTime",
    "MaturityDate StrikePrice PutOrCall RiskReset OpenClose CMTANumber TargetPartyID",
    "SessionEligibility AttributedQuote BookingType ExtExecInst ClientID InvestorID ExecutorID OrderOrigination",
    "DisplayRange StopPx RoutStrategy RouteDeliveryMethod ExDestination EchoText AuctionId RoutingFirmID",
    "AlgorithmicIndicator CustomGroupID ClientQualifiedRole InvestorQualifiedRole ExecutorQualifiedRole CtiCode"
    " ManualOrderIndicator OperatorId",
    "- - ClearingOptionalData ClientIDAttr FrequentTraderID Compression FloorDestination FloorRoutingInst",
    "OrderOrigin ORS PriceType - - - CrossTradeFlag",
    "Held LocateBroker CmcSessions StepUpAmount",
)

CANCEL_BITS = BitTable(
    "ClearingFirm MassCancelLockout MassCancel RiskRoot MassCancelID RoutingFirmID ManualOrderIndicator OperatorId",
    "MassCancelInst Symbol SymbolSfx SendTime",
)

MODIFY_BITS = BitTable(
    "ClearingFirm - OrderQty Price OrdType CancelOrigOnReject ExecInst Side",
    "MaxFloor StopPx RoutingFirmID ManualOrderIndicator OperatorId FrequentTraderID - LocateBroker",
)

PURGE_BITS = BitTable(
    "ClearingFirm MassCancelLockout MassCancelInst RiskRoot MassCancelID RoutingFirmID ManualOrderIndicator OperatorId",
    "Symbol SymbolSfx - - - - SendTime MatchingUnit",
)

RETURN_BITS = BitTable(
    "Side PegDifference Price ExecInst OrdType TimeInForce MinQty MaxRemovePct",
    "Symbol SymbolSfx Currency IdSource SecurityId SecurityExchange Capacity ContraTrader",
    "Account ClearingFirm ClearingAccount DisplayIndicator MaxFloor DiscretionAmount OrderQty PreventMatch",
    "MaturityDate StrikePrice PutOrCall OpenClose ClOrdIdBatch CorrectedSize PartyID AccessFee",
    "OrigClOrdID LeavesQty LastShares LastPx DisplayPrice WorkingPrice BaseLiquidityIndicator ExpireTime",
    "SecondaryOrderID CCP ContraCapacity AttributedQuote ExtExecInst BulkOrderIds BulkRejectReasons PartyRole",
    "SubLiquidityIndicator TradeReportTypeReturn TradePublishIndReturn Text Bid Offer LargeSize LastMkt",
    "FeeCode EchoText StopPx RoutingInst RoutStrategy RouteDeliveryMethod ExDestination TradeReportRefID",
    "MarketingFeeCode TargetPartyID AuctionId OrderCategory LiquidityProvision CMTANumber CrossType"
    " CrossPrioritization",
    "CrossID AllocQty GiveUpFirmID RoutingFirmID WaiverType CrossExclusionIndicator PriceFormation ClientQualifiedRole",
    "ClientID InvestorID ExecutorID OrderOrigination Algo DeferralReason InvestorQualifiedRole ExecutorQualifiedRole",
    "CtiCode ManualOrderIndicator OperatorId TradeDate ClearingPrice ClearingSize ClearingSymbol ClearingOptionalData",
    "CumQty DayOrderQty DayCumQty AvgPx DayAvgPx PendingStatus DrillThruProtection MultilegReportingType",
    "LegCFICode LegMaturityDate LegStrikePrice RoomId SecondaryExecID UserRequestID SISUsername UserStatus",
    "TradeReportingIndicator EquityPartyId EquityNBBOProtect MassCancelID TradePublishInd ReportTime LegSymbolSfx"
    " ClientIDAttr",
    "FrequentTraderID SessionEligibility ComboOrder Compression FloorDestination FloorRoutingInst MultiClassSprd"
    " OrderOrigin",
    "PriceType StrategyID TradingSessionId TradeThroughAlertType SenderLocationID FloorTraderAcronym ExecLegCFICode"
    " CustOrderHandlingInst",
    "- CrossInitiator Subreason CrossTradeFlag - Held LocateBroker",
    "FloorTradeTime EquityExDestination CrossOnBehalfOfID CmcSessions IntraFirmTradeInd CmcMatchQty StepUpAmount",
)
