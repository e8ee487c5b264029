-- A Wireshark dissector for Cboe's BOE 2, BOE 3 and PITCH, and for slidegate's away feed. See README.md beside it.
-- Written by tools/generate_protocol.py from src/slidegate/wire and tools/dissector. Do not edit.

local T = {}
T[1] = { [0] = "Side", [1] = "PegDifference", [2] = "Price", [3] = "ExecInst", [4] = "OrdType", [5] = "TimeInForce", [6] = "MinQty", [7] = "MaxRemovePct", [8] = "Symbol", [9] = "SymbolSfx", [10] = "Currency", [11] = "IdSource", [12] = "SecurityId", [13] = "SecurityExchange", [14] = "Capacity", [15] = "ContraTrader", [16] = "Account", [17] = "ClearingFirm", [18] = "ClearingAccount", [19] = "DisplayIndicator", [20] = "MaxFloor", [21] = "DiscretionAmount", [22] = "OrderQty", [23] = "PreventMatch", [24] = "MaturityDate", [25] = "StrikePrice", [26] = "PutOrCall", [27] = "OpenClose", [28] = "ClOrdIdBatch", [29] = "CorrectedSize", [30] = "PartyID", [31] = "AccessFee", [32] = "OrigClOrdID", [33] = "LeavesQty", [34] = "LastShares", [35] = "LastPx", [36] = "DisplayPrice", [37] = "WorkingPrice", [38] = "BaseLiquidityIndicator", [39] = "ExpireTime", [40] = "SecondaryOrderID", [41] = "CCP", [42] = "ContraCapacity", [43] = "AttributedQuote", [44] = "ExtExecInst", [45] = "BulkOrderIds", [46] = "BulkRejectReasons", [47] = "PartyRole", [48] = "SubLiquidityIndicator", [49] = "TradeReportTypeReturn", [50] = "TradePublishIndReturn", [51] = "Text", [52] = "Bid", [53] = "Offer", [54] = "LargeSize", [55] = "LastMkt", [56] = "FeeCode", [57] = "EchoText", [58] = "StopPx", [59] = "RoutingInst", [60] = "RoutStrategy", [61] = "RouteDeliveryMethod", [62] = "ExDestination", [63] = "TradeReportRefID", [64] = "MarketingFeeCode", [65] = "TargetPartyID", [66] = "AuctionId", [67] = "OrderCategory", [68] = "LiquidityProvision", [69] = "CMTANumber", [70] = "CrossType", [71] = "CrossPrioritization", [72] = "CrossID", [73] = "AllocQty", [74] = "GiveUpFirmID", [75] = "RoutingFirmID", [76] = "WaiverType", [77] = "CrossExclusionIndicator", [78] = "PriceFormation", [79] = "ClientQualifiedRole", [80] = "ClientID", [81] = "InvestorID", [82] = "ExecutorID", [83] = "OrderOrigination", [84] = "Algo", [85] = "DeferralReason", [86] = "InvestorQualifiedRole", [87] = "ExecutorQualifiedRole", [88] = "CtiCode", [89] = "ManualOrderIndicator", [90] = "OperatorId", [91] = "TradeDate", [92] = "ClearingPrice", [93] = "ClearingSize", [94] = "ClearingSymbol", [95] = "ClearingOptionalData", [96] = "CumQty", [97] = "DayOrderQty", [98] = "DayCumQty", [99] = "AvgPx", [100] = "DayAvgPx", [101] = "PendingStatus", [102] = "DrillThruProtection", [103] = "MultilegReportingType", [104] = "LegCFICode", [105] = "LegMaturityDate", [106] = "LegStrikePrice", [107] = "RoomId", [108] = "SecondaryExecID", [109] = "UserRequestID", [110] = "SISUsername", [111] = "UserStatus", [112] = "TradeReportingIndicator", [113] = "EquityPartyId", [114] = "EquityNBBOProtect", [115] = "MassCancelID", [116] = "TradePublishInd", [117] = "ReportTime", [118] = "LegSymbolSfx", [119] = "ClientIDAttr", [120] = "FrequentTraderID", [121] = "SessionEligibility", [122] = "ComboOrder", [123] = "Compression", [124] = "FloorDestination", [125] = "FloorRoutingInst", [126] = "MultiClassSprd", [127] = "OrderOrigin", [128] = "PriceType", [129] = "StrategyID", [130] = "TradingSessionId", [131] = "TradeThroughAlertType", [132] = "SenderLocationID", [133] = "FloorTraderAcronym", [134] = "ExecLegCFICode", [135] = "CustOrderHandlingInst", [137] = "CrossInitiator", [138] = "Subreason", [139] = "CrossTradeFlag", [141] = "Held", [142] = "LocateBroker", [144] = "FloorTradeTime", [145] = "EquityExDestination", [146] = "CrossOnBehalfOfID", [147] = "CmcSessions", [148] = "IntraFirmTradeInd", [149] = "CmcMatchQty", [150] = "StepUpAmount" }
T[2] = { }
T[3] = { [0] = {"ClearingFirm", 4, "text", false, 0}, [1] = {"ClearingAccount", 4, "text", false, 0}, [2] = {"Price", 8, "price", true, 4}, [3] = {"ExecInst", 1, "text", false, 0}, [4] = {"OrdType", 1, "text", false, 0}, [5] = {"TimeInForce", 1, "text", false, 0}, [6] = {"MinQty", 4, "number", false, 0}, [7] = {"MaxFloor", 4, "number", false, 0}, [8] = {"Symbol", 8, "text", false, 0}, [14] = {"Capacity", 1, "text", false, 0}, [15] = {"RoutingInst", 4, "text", false, 0}, [16] = {"Account", 16, "text", false, 0}, [17] = {"DisplayIndicator", 1, "text", false, 0}, [18] = {"MaxRemovePct", 1, "number", false, 0}, [21] = {"PreventMatch", 3, "text", false, 0}, [23] = {"ExpireTime", 8, "time", false, 0}, [24] = {"MaturityDate", 4, "number", false, 0}, [25] = {"StrikePrice", 8, "price", true, 4}, [26] = {"PutOrCall", 1, "text", false, 0}, [27] = {"RiskReset", 8, "text", false, 0}, [28] = {"OpenClose", 1, "text", false, 0}, [29] = {"CMTANumber", 4, "number", false, 0}, [30] = {"TargetPartyID", 4, "text", false, 0}, [32] = {"SessionEligibility", 1, "text", false, 0}, [33] = {"AttributedQuote", 1, "text", false, 0}, [40] = {"DisplayRange", 4, "number", false, 0}, [41] = {"StopPx", 8, "price", true, 4}, [42] = {"RoutStrategy", 6, "text", false, 0}, [43] = {"RouteDeliveryMethod", 3, "text", false, 0}, [44] = {"ExDestination", 1, "text", false, 0}, [45] = {"EchoText", 64, "text", false, 0}, [46] = {"AuctionId", 8, "number", false, 0}, [47] = {"RoutingFirmID", 4, "text", false, 0}, [49] = {"CustomGroupID", 2, "number", false, 0}, [58] = {"ClearingOptionalData", 16, "text", false, 0}, [59] = {"ClientIDAttr", 4, "text", false, 0}, [60] = {"FrequentTraderID", 6, "text", false, 0}, [61] = {"Compression", 1, "text", false, 0}, [62] = {"FloorDestination", 4, "text", false, 0}, [63] = {"FloorRoutingInst", 1, "text", false, 0}, [64] = {"OrderOrigin", 3, "text", false, 0}, [65] = {"ORS", 1, "text", false, 0}, [66] = {"PriceType", 1, "text", false, 0}, [72] = {"Held", 1, "text", false, 0} }
T[4] = { [0] = "ClearingFirm", [1] = "ClearingAccount", [2] = "Price", [3] = "ExecInst", [4] = "OrdType", [5] = "TimeInForce", [6] = "MinQty", [7] = "MaxFloor", [8] = "Symbol", [9] = "SymbolSfx", [10] = "Currency", [11] = "IdSource", [12] = "SecurityId", [13] = "SecurityExchange", [14] = "Capacity", [15] = "RoutingInst", [16] = "Account", [17] = "DisplayIndicator", [18] = "MaxRemovePct", [19] = "DiscretionAmount", [20] = "PegDifference", [21] = "PreventMatch", [22] = "LocateReqd", [23] = "ExpireTime", [24] = "MaturityDate", [25] = "StrikePrice", [26] = "PutOrCall", [27] = "RiskReset", [28] = "OpenClose", [29] = "CMTANumber", [30] = "TargetPartyID", [32] = "SessionEligibility", [33] = "AttributedQuote", [34] = "BookingType", [35] = "ExtExecInst", [36] = "ClientID", [37] = "InvestorID", [38] = "ExecutorID", [39] = "OrderOrigination", [40] = "DisplayRange", [41] = "StopPx", [42] = "RoutStrategy", [43] = "RouteDeliveryMethod", [44] = "ExDestination", [45] = "EchoText", [46] = "AuctionId", [47] = "RoutingFirmID", [48] = "AlgorithmicIndicator", [49] = "CustomGroupID", [50] = "ClientQualifiedRole", [51] = "InvestorQualifiedRole", [52] = "ExecutorQualifiedRole", [53] = "CtiCode", [54] = "ManualOrderIndicator", [55] = "OperatorId", [58] = "ClearingOptionalData", [59] = "ClientIDAttr", [60] = "FrequentTraderID", [61] = "Compression", [62] = "FloorDestination", [63] = "FloorRoutingInst", [64] = "OrderOrigin", [65] = "ORS", [66] = "PriceType", [70] = "CrossTradeFlag", [72] = "Held", [73] = "LocateBroker", [74] = "CmcSessions", [75] = "StepUpAmount" }
T[5] = { [0] = {"ClearingFirm", 4, "text", false, 0}, [1] = {"MassCancelLockout", 1, "text", false, 0}, [2] = {"MassCancel", 1, "text", false, 0}, [3] = {"RiskRoot", 6, "text", false, 0}, [4] = {"MassCancelID", 20, "text", false, 0}, [5] = {"RoutingFirmID", 4, "text", false, 0}, [8] = {"MassCancelInst", 16, "text", false, 0}, [9] = {"Symbol", 8, "text", false, 0}, [11] = {"SendTime", 8, "time", false, 0} }
T[6] = { [0] = "ClearingFirm", [1] = "MassCancelLockout", [2] = "MassCancel", [3] = "RiskRoot", [4] = "MassCancelID", [5] = "RoutingFirmID", [6] = "ManualOrderIndicator", [7] = "OperatorId", [8] = "MassCancelInst", [9] = "Symbol", [10] = "SymbolSfx", [11] = "SendTime" }
T[7] = { [0] = {"ClearingFirm", 4, "text", false, 0}, [2] = {"OrderQty", 4, "number", false, 0}, [3] = {"Price", 8, "price", true, 4}, [4] = {"OrdType", 1, "text", false, 0}, [5] = {"CancelOrigOnReject", 1, "text", false, 0}, [6] = {"ExecInst", 1, "text", false, 0}, [7] = {"Side", 1, "text", false, 0}, [8] = {"MaxFloor", 4, "number", false, 0}, [9] = {"StopPx", 8, "price", true, 4}, [10] = {"RoutingFirmID", 4, "text", false, 0}, [13] = {"FrequentTraderID", 6, "text", false, 0} }
T[8] = { [0] = "ClearingFirm", [2] = "OrderQty", [3] = "Price", [4] = "OrdType", [5] = "CancelOrigOnReject", [6] = "ExecInst", [7] = "Side", [8] = "MaxFloor", [9] = "StopPx", [10] = "RoutingFirmID", [11] = "ManualOrderIndicator", [12] = "OperatorId", [13] = "FrequentTraderID", [15] = "LocateBroker" }
T[9] = { [0] = {"Side", 1, "text", false, 0}, [2] = {"Price", 8, "price", true, 4}, [3] = {"ExecInst", 1, "text", false, 0}, [4] = {"OrdType", 1, "text", false, 0}, [5] = {"TimeInForce", 1, "text", false, 0}, [6] = {"MinQty", 4, "number", false, 0}, [7] = {"MaxRemovePct", 1, "number", false, 0}, [8] = {"Symbol", 8, "text", false, 0}, [14] = {"Capacity", 1, "text", false, 0}, [15] = {"ContraTrader", 4, "text", false, 0}, [16] = {"Account", 16, "text", false, 0}, [17] = {"ClearingFirm", 4, "text", false, 0}, [18] = {"ClearingAccount", 4, "text", false, 0}, [19] = {"DisplayIndicator", 1, "text", false, 0}, [20] = {"MaxFloor", 4, "number", false, 0}, [22] = {"OrderQty", 4, "number", false, 0}, [23] = {"PreventMatch", 3, "text", false, 0}, [24] = {"MaturityDate", 4, "number", false, 0}, [25] = {"StrikePrice", 8, "price", true, 4}, [26] = {"PutOrCall", 1, "text", false, 0}, [27] = {"OpenClose", 1, "text", false, 0}, [29] = {"CorrectedSize", 4, "number", false, 0}, [32] = {"OrigClOrdID", 20, "text", false, 0}, [33] = {"LeavesQty", 4, "number", false, 0}, [34] = {"LastShares", 4, "number", false, 0}, [35] = {"LastPx", 8, "price", true, 4}, [36] = {"DisplayPrice", 8, "price", true, 4}, [37] = {"WorkingPrice", 8, "price", true, 4}, [38] = {"BaseLiquidityIndicator", 1, "text", false, 0}, [39] = {"ExpireTime", 8, "time", false, 0}, [40] = {"SecondaryOrderID", 8, "number", false, 0}, [42] = {"ContraCapacity", 1, "text", false, 0}, [43] = {"AttributedQuote", 1, "text", false, 0}, [48] = {"SubLiquidityIndicator", 1, "text", false, 0}, [56] = {"FeeCode", 2, "text", false, 0}, [57] = {"EchoText", 64, "text", false, 0}, [58] = {"StopPx", 8, "price", true, 4}, [59] = {"RoutingInst", 4, "text", false, 0}, [60] = {"RoutStrategy", 6, "text", false, 0}, [61] = {"RouteDeliveryMethod", 3, "text", false, 0}, [62] = {"ExDestination", 1, "text", false, 0}, [64] = {"MarketingFeeCode", 2, "text", false, 0}, [65] = {"TargetPartyID", 4, "text", false, 0}, [66] = {"AuctionId", 8, "number", false, 0}, [69] = {"CMTANumber", 4, "number", false, 0}, [70] = {"CrossType", 1, "text", false, 0}, [71] = {"CrossPrioritization", 1, "text", false, 0}, [72] = {"CrossID", 20, "text", false, 0}, [73] = {"AllocQty", 4, "number", false, 0}, [74] = {"GiveUpFirmID", 4, "text", false, 0}, [75] = {"RoutingFirmID", 4, "text", false, 0}, [77] = {"CrossExclusionIndicator", 1, "text", false, 0}, [91] = {"TradeDate", 4, "number", false, 0}, [95] = {"ClearingOptionalData", 16, "text", false, 0}, [96] = {"CumQty", 4, "number", false, 0}, [97] = {"DayOrderQty", 4, "number", false, 0}, [98] = {"DayCumQty", 4, "number", false, 0}, [99] = {"AvgPx", 8, "price", true, 4}, [100] = {"DayAvgPx", 8, "price", true, 4}, [102] = {"DrillThruProtection", 8, "price", true, 4}, [103] = {"MultilegReportingType", 1, "text", false, 0}, [104] = {"LegCFICode", 6, "text", false, 0}, [105] = {"LegMaturityDate", 4, "number", false, 0}, [106] = {"LegStrikePrice", 8, "price", true, 4}, [108] = {"SecondaryExecID", 8, "number", false, 0}, [113] = {"EquityPartyId", 4, "text", false, 0}, [115] = {"MassCancelID", 20, "text", false, 0}, [119] = {"ClientIDAttr", 4, "text", false, 0}, [120] = {"FrequentTraderID", 6, "text", false, 0}, [121] = {"SessionEligibility", 1, "text", false, 0}, [122] = {"ComboOrder", 1, "text", false, 0}, [123] = {"Compression", 1, "text", false, 0}, [124] = {"FloorDestination", 4, "text", false, 0}, [125] = {"FloorRoutingInst", 1, "text", false, 0}, [126] = {"MultiClassSprd", 1, "text", false, 0}, [127] = {"OrderOrigin", 3, "text", false, 0}, [128] = {"PriceType", 1, "text", false, 0}, [129] = {"StrategyID", 1, "text", false, 0}, [131] = {"TradeThroughAlertType", 1, "text", false, 0}, [132] = {"SenderLocationID", 1, "text", false, 0}, [133] = {"FloorTraderAcronym", 3, "text", false, 0}, [134] = {"ExecLegCFICode", 6, "text", false, 0}, [137] = {"CrossInitiator", 4, "text", false, 0}, [138] = {"Subreason", 1, "text", false, 0}, [141] = {"Held", 1, "text", false, 0}, [144] = {"FloorTradeTime", 8, "time", false, 0}, [145] = {"EquityExDestination", 1, "text", false, 0}, [146] = {"CrossOnBehalfOfID", 4, "text", false, 0} }
T[10] = { [0] = {"Side", 1, "text", false, 0}, [2] = {"Price", 8, "price", true, 4}, [3] = {"ExecInst", 1, "text", false, 0}, [4] = {"OrdType", 1, "text", false, 0}, [5] = {"TimeInForce", 1, "text", false, 0}, [6] = {"MinQty", 4, "number", false, 0}, [7] = {"MaxRemovePct", 1, "number", false, 0}, [8] = {"Symbol", 8, "text", false, 0}, [14] = {"Capacity", 1, "text", false, 0}, [15] = {"ContraTrader", 4, "text", false, 0}, [16] = {"Account", 16, "text", false, 0}, [17] = {"ClearingFirm", 4, "text", false, 0}, [18] = {"ClearingAccount", 4, "text", false, 0}, [19] = {"DisplayIndicator", 1, "text", false, 0}, [20] = {"MaxFloor", 4, "number", false, 0}, [22] = {"OrderQty", 4, "number", false, 0}, [23] = {"PreventMatch", 3, "text", false, 0}, [24] = {"MaturityDate", 4, "number", false, 0}, [25] = {"StrikePrice", 8, "price", true, 4}, [26] = {"PutOrCall", 1, "text", false, 0}, [27] = {"OpenClose", 1, "text", false, 0}, [29] = {"CorrectedSize", 4, "number", false, 0}, [32] = {"OrigClOrdID", 20, "text", false, 0}, [33] = {"OptionalLeavesQty", 4, "number", false, 0}, [34] = {"OptionalLastShares", 4, "number", false, 0}, [35] = {"OptionalLastPx", 8, "price", true, 4}, [36] = {"DisplayPrice", 8, "price", true, 4}, [37] = {"WorkingPrice", 8, "price", true, 4}, [38] = {"OptionalBaseLiquidityIndicator", 1, "text", false, 0}, [39] = {"ExpireTime", 8, "time", false, 0}, [40] = {"SecondaryOrderID", 8, "number", false, 0}, [42] = {"ContraCapacity", 1, "text", false, 0}, [43] = {"AttributedQuote", 1, "text", false, 0}, [48] = {"OptionalSubLiquidityIndicator", 1, "text", false, 0}, [56] = {"FeeCode", 2, "text", false, 0}, [57] = {"EchoText", 64, "text", false, 0}, [58] = {"StopPx", 8, "price", true, 4}, [59] = {"RoutingInst", 4, "text", false, 0}, [60] = {"RoutStrategy", 6, "text", false, 0}, [61] = {"RouteDeliveryMethod", 3, "text", false, 0}, [62] = {"ExDestination", 1, "text", false, 0}, [64] = {"MarketingFeeCode", 2, "text", false, 0}, [65] = {"TargetPartyID", 4, "text", false, 0}, [66] = {"AuctionId", 8, "number", false, 0}, [69] = {"CMTANumber", 4, "number", false, 0}, [70] = {"CrossType", 1, "text", false, 0}, [71] = {"CrossPrioritization", 1, "text", false, 0}, [72] = {"CrossID", 20, "text", false, 0}, [73] = {"AllocQty", 4, "number", false, 0}, [74] = {"GiveUpFirmID", 4, "text", false, 0}, [75] = {"RoutingFirmID", 4, "text", false, 0}, [77] = {"CrossExclusionIndicator", 1, "text", false, 0}, [91] = {"TradeDate", 4, "number", false, 0}, [95] = {"ClearingOptionalData", 16, "text", false, 0}, [96] = {"CumQty", 4, "number", false, 0}, [97] = {"DayOrderQty", 4, "number", false, 0}, [98] = {"DayCumQty", 4, "number", false, 0}, [99] = {"AvgPx", 8, "price", true, 4}, [100] = {"DayAvgPx", 8, "price", true, 4}, [102] = {"DrillThruProtection", 8, "price", true, 4}, [103] = {"MultilegReportingType", 1, "text", false, 0}, [104] = {"LegCFICode", 6, "text", false, 0}, [105] = {"LegMaturityDate", 4, "number", false, 0}, [106] = {"LegStrikePrice", 8, "price", true, 4}, [108] = {"SecondaryExecID", 8, "number", false, 0}, [113] = {"EquityPartyId", 4, "text", false, 0}, [115] = {"MassCancelID", 20, "text", false, 0}, [119] = {"ClientIDAttr", 4, "text", false, 0}, [120] = {"FrequentTraderID", 6, "text", false, 0}, [121] = {"SessionEligibility", 1, "text", false, 0}, [122] = {"ComboOrder", 1, "text", false, 0}, [123] = {"Compression", 1, "text", false, 0}, [124] = {"FloorDestination", 4, "text", false, 0}, [125] = {"FloorRoutingInst", 1, "text", false, 0}, [126] = {"MultiClassSprd", 1, "text", false, 0}, [127] = {"OrderOrigin", 3, "text", false, 0}, [128] = {"PriceType", 1, "text", false, 0}, [129] = {"StrategyID", 1, "text", false, 0}, [131] = {"TradeThroughAlertType", 1, "text", false, 0}, [132] = {"SenderLocationID", 1, "text", false, 0}, [133] = {"FloorTraderAcronym", 3, "text", false, 0}, [134] = {"ExecLegCFICode", 6, "text", false, 0}, [137] = {"CrossInitiator", 4, "text", false, 0}, [138] = {"Subreason", 1, "text", false, 0}, [141] = {"Held", 1, "text", false, 0}, [144] = {"FloorTradeTime", 8, "time", false, 0}, [145] = {"EquityExDestination", 1, "text", false, 0}, [146] = {"CrossOnBehalfOfID", 4, "text", false, 0} }
T[11] = { [0] = {"OptionalSide", 1, "text", false, 0}, [2] = {"Price", 8, "price", true, 4}, [3] = {"ExecInst", 1, "text", false, 0}, [4] = {"OrdType", 1, "text", false, 0}, [5] = {"TimeInForce", 1, "text", false, 0}, [6] = {"MinQty", 4, "number", false, 0}, [7] = {"MaxRemovePct", 1, "number", false, 0}, [8] = {"Symbol", 8, "text", false, 0}, [14] = {"Capacity", 1, "text", false, 0}, [15] = {"ContraTrader", 4, "text", false, 0}, [16] = {"Account", 16, "text", false, 0}, [17] = {"OptionalClearingFirm", 4, "text", false, 0}, [18] = {"OptionalClearingAccount", 4, "text", false, 0}, [19] = {"DisplayIndicator", 1, "text", false, 0}, [20] = {"MaxFloor", 4, "number", false, 0}, [22] = {"OrderQty", 4, "number", false, 0}, [23] = {"PreventMatch", 3, "text", false, 0}, [24] = {"MaturityDate", 4, "number", false, 0}, [25] = {"StrikePrice", 8, "price", true, 4}, [26] = {"PutOrCall", 1, "text", false, 0}, [27] = {"OpenClose", 1, "text", false, 0}, [29] = {"CorrectedSize", 4, "number", false, 0}, [32] = {"OrigClOrdID", 20, "text", false, 0}, [33] = {"LeavesQty", 4, "number", false, 0}, [34] = {"OptionalLastShares", 4, "number", false, 0}, [35] = {"OptionalLastPx", 8, "price", true, 4}, [36] = {"DisplayPrice", 8, "price", true, 4}, [37] = {"WorkingPrice", 8, "price", true, 4}, [38] = {"OptionalBaseLiquidityIndicator", 1, "text", false, 0}, [39] = {"ExpireTime", 8, "time", false, 0}, [40] = {"SecondaryOrderID", 8, "number", false, 0}, [42] = {"ContraCapacity", 1, "text", false, 0}, [43] = {"AttributedQuote", 1, "text", false, 0}, [48] = {"SubLiquidityIndicator", 1, "text", false, 0}, [56] = {"FeeCode", 2, "text", false, 0}, [57] = {"EchoText", 64, "text", false, 0}, [58] = {"StopPx", 8, "price", true, 4}, [59] = {"RoutingInst", 4, "text", false, 0}, [60] = {"RoutStrategy", 6, "text", false, 0}, [61] = {"RouteDeliveryMethod", 3, "text", false, 0}, [62] = {"ExDestination", 1, "text", false, 0}, [64] = {"MarketingFeeCode", 2, "text", false, 0}, [65] = {"TargetPartyID", 4, "text", false, 0}, [66] = {"AuctionId", 8, "number", false, 0}, [69] = {"CMTANumber", 4, "number", false, 0}, [70] = {"CrossType", 1, "text", false, 0}, [71] = {"CrossPrioritization", 1, "text", false, 0}, [72] = {"CrossID", 20, "text", false, 0}, [73] = {"AllocQty", 4, "number", false, 0}, [74] = {"GiveUpFirmID", 4, "text", false, 0}, [75] = {"RoutingFirmID", 4, "text", false, 0}, [77] = {"CrossExclusionIndicator", 1, "text", false, 0}, [91] = {"TradeDate", 4, "number", false, 0}, [95] = {"ClearingOptionalData", 16, "text", false, 0}, [96] = {"CumQty", 4, "number", false, 0}, [97] = {"DayOrderQty", 4, "number", false, 0}, [98] = {"DayCumQty", 4, "number", false, 0}, [99] = {"AvgPx", 8, "price", true, 4}, [100] = {"DayAvgPx", 8, "price", true, 4}, [102] = {"DrillThruProtection", 8, "price", true, 4}, [103] = {"MultilegReportingType", 1, "text", false, 0}, [104] = {"LegCFICode", 6, "text", false, 0}, [105] = {"LegMaturityDate", 4, "number", false, 0}, [106] = {"LegStrikePrice", 8, "price", true, 4}, [108] = {"SecondaryExecID", 8, "number", false, 0}, [113] = {"EquityPartyId", 4, "text", false, 0}, [115] = {"MassCancelID", 20, "text", false, 0}, [119] = {"ClientIDAttr", 4, "text", false, 0}, [120] = {"FrequentTraderID", 6, "text", false, 0}, [121] = {"SessionEligibility", 1, "text", false, 0}, [122] = {"ComboOrder", 1, "text", false, 0}, [123] = {"Compression", 1, "text", false, 0}, [124] = {"FloorDestination", 4, "text", false, 0}, [125] = {"FloorRoutingInst", 1, "text", false, 0}, [126] = {"MultiClassSprd", 1, "text", false, 0}, [127] = {"OrderOrigin", 3, "text", false, 0}, [128] = {"PriceType", 1, "text", false, 0}, [129] = {"StrategyID", 1, "text", false, 0}, [131] = {"TradeThroughAlertType", 1, "text", false, 0}, [132] = {"SenderLocationID", 1, "text", false, 0}, [133] = {"FloorTraderAcronym", 3, "text", false, 0}, [134] = {"ExecLegCFICode", 6, "text", false, 0}, [137] = {"CrossInitiator", 4, "text", false, 0}, [138] = {"Subreason", 1, "text", false, 0}, [141] = {"Held", 1, "text", false, 0}, [144] = {"FloorTradeTime", 8, "time", false, 0}, [145] = {"EquityExDestination", 1, "text", false, 0}, [146] = {"CrossOnBehalfOfID", 4, "text", false, 0} }
T[12] = { [0] = {"ClearingFirm", 4, "text", false, 0}, [1] = {"MassCancelLockout", 1, "text", false, 0}, [2] = {"MassCancelInst", 16, "text", false, 0}, [3] = {"RiskRoot", 6, "text", false, 0}, [4] = {"MassCancelID", 20, "text", false, 0}, [5] = {"RoutingFirmID", 4, "text", false, 0}, [8] = {"Symbol", 8, "text", false, 0}, [14] = {"SendTime", 8, "time", false, 0}, [15] = {"MatchingUnit", 1, "number", false, 0} }
T[13] = { [0] = "ClearingFirm", [1] = "MassCancelLockout", [2] = "MassCancelInst", [3] = "RiskRoot", [4] = "MassCancelID", [5] = "RoutingFirmID", [6] = "ManualOrderIndicator", [7] = "OperatorId", [8] = "Symbol", [9] = "SymbolSfx", [14] = "SendTime", [15] = "MatchingUnit" }
T[14] = { [0] = {"Side", 1, "text", false, 0}, [2] = {"Price", 8, "price", true, 4}, [3] = {"ExecInst", 1, "text", false, 0}, [4] = {"OrdType", 1, "text", false, 0}, [5] = {"TimeInForce", 1, "text", false, 0}, [6] = {"MinQty", 4, "number", false, 0}, [7] = {"MaxRemovePct", 1, "number", false, 0}, [8] = {"Symbol", 8, "text", false, 0}, [14] = {"Capacity", 1, "text", false, 0}, [15] = {"ContraTrader", 4, "text", false, 0}, [16] = {"Account", 16, "text", false, 0}, [17] = {"OptionalClearingFirm", 4, "text", false, 0}, [18] = {"ClearingAccount", 4, "text", false, 0}, [19] = {"DisplayIndicator", 1, "text", false, 0}, [20] = {"MaxFloor", 4, "number", false, 0}, [22] = {"OrderQty", 4, "number", false, 0}, [23] = {"PreventMatch", 3, "text", false, 0}, [24] = {"MaturityDate", 4, "number", false, 0}, [25] = {"StrikePrice", 8, "price", true, 4}, [26] = {"PutOrCall", 1, "text", false, 0}, [27] = {"OpenClose", 1, "text", false, 0}, [29] = {"CorrectedSize", 4, "number", false, 0}, [32] = {"OrigClOrdID", 20, "text", false, 0}, [33] = {"LeavesQty", 4, "number", false, 0}, [34] = {"LastShares", 4, "number", false, 0}, [35] = {"LastPx", 8, "price", true, 4}, [36] = {"DisplayPrice", 8, "price", true, 4}, [37] = {"WorkingPrice", 8, "price", true, 4}, [38] = {"BaseLiquidityIndicator", 1, "text", false, 0}, [39] = {"ExpireTime", 8, "time", false, 0}, [40] = {"SecondaryOrderID", 8, "number", false, 0}, [42] = {"ContraCapacity", 1, "text", false, 0}, [43] = {"AttributedQuote", 1, "text", false, 0}, [48] = {"SubLiquidityIndicator", 1, "text", false, 0}, [56] = {"FeeCode", 2, "text", false, 0}, [57] = {"EchoText", 64, "text", false, 0}, [58] = {"StopPx", 8, "price", true, 4}, [59] = {"RoutingInst", 4, "text", false, 0}, [60] = {"RoutStrategy", 6, "text", false, 0}, [61] = {"RouteDeliveryMethod", 3, "text", false, 0}, [62] = {"ExDestination", 1, "text", false, 0}, [64] = {"MarketingFeeCode", 2, "text", false, 0}, [65] = {"TargetPartyID", 4, "text", false, 0}, [66] = {"AuctionId", 8, "number", false, 0}, [69] = {"CMTANumber", 4, "number", false, 0}, [70] = {"CrossType", 1, "text", false, 0}, [71] = {"CrossPrioritization", 1, "text", false, 0}, [72] = {"CrossID", 20, "text", false, 0}, [73] = {"AllocQty", 4, "number", false, 0}, [74] = {"GiveUpFirmID", 4, "text", false, 0}, [75] = {"RoutingFirmID", 4, "text", false, 0}, [77] = {"CrossExclusionIndicator", 1, "text", false, 0}, [91] = {"TradeDate", 4, "number", false, 0}, [95] = {"ClearingOptionalData", 16, "text", false, 0}, [96] = {"CumQty", 4, "number", false, 0}, [97] = {"DayOrderQty", 4, "number", false, 0}, [98] = {"DayCumQty", 4, "number", false, 0}, [99] = {"AvgPx", 8, "price", true, 4}, [100] = {"DayAvgPx", 8, "price", true, 4}, [102] = {"DrillThruProtection", 8, "price", true, 4}, [103] = {"MultilegReportingType", 1, "text", false, 0}, [104] = {"LegCFICode", 6, "text", false, 0}, [105] = {"LegMaturityDate", 4, "number", false, 0}, [106] = {"LegStrikePrice", 8, "price", true, 4}, [108] = {"SecondaryExecID", 8, "number", false, 0}, [113] = {"EquityPartyId", 4, "text", false, 0}, [115] = {"OptionalMassCancelID", 20, "text", false, 0}, [119] = {"ClientIDAttr", 4, "text", false, 0}, [120] = {"FrequentTraderID", 6, "text", false, 0}, [121] = {"SessionEligibility", 1, "text", false, 0}, [122] = {"ComboOrder", 1, "text", false, 0}, [123] = {"Compression", 1, "text", false, 0}, [124] = {"FloorDestination", 4, "text", false, 0}, [125] = {"FloorRoutingInst", 1, "text", false, 0}, [126] = {"MultiClassSprd", 1, "text", false, 0}, [127] = {"OrderOrigin", 3, "text", false, 0}, [128] = {"PriceType", 1, "text", false, 0}, [129] = {"StrategyID", 1, "text", false, 0}, [131] = {"TradeThroughAlertType", 1, "text", false, 0}, [132] = {"SenderLocationID", 1, "text", false, 0}, [133] = {"FloorTraderAcronym", 3, "text", false, 0}, [134] = {"ExecLegCFICode", 6, "text", false, 0}, [137] = {"CrossInitiator", 4, "text", false, 0}, [138] = {"Subreason", 1, "text", false, 0}, [141] = {"Held", 1, "text", false, 0}, [144] = {"FloorTradeTime", 8, "time", false, 0}, [145] = {"EquityExDestination", 1, "text", false, 0}, [146] = {"CrossOnBehalfOfID", 4, "text", false, 0} }
T[15] = { [0] = {"ClearingFirm", 4, "text", false, 0}, [1] = {"ClearingAccount", 4, "text", false, 0}, [2] = {"Price", 8, "price", true, 4}, [3] = {"OrdType", 1, "text", false, 0}, [4] = {"TimeInForce", 1, "text", false, 0}, [5] = {"Symbol", 8, "text", false, 0}, [6] = {"Capacity", 1, "text", false, 0}, [7] = {"RoutingInst", 4, "text", false, 0}, [8] = {"Account", 16, "text", false, 0}, [9] = {"PreventMatch", 3, "text", false, 0}, [10] = {"ExpireTime", 8, "time", false, 0}, [11] = {"CMTANumber", 4, "number", false, 0}, [12] = {"TargetPartyID", 4, "text", false, 0}, [13] = {"AttributedQuote", 1, "text", false, 0}, [14] = {"EchoText", 64, "text", false, 0}, [15] = {"AuctionId", 8, "number", false, 0}, [16] = {"RoutingFirmID", 4, "text", false, 0}, [17] = {"DrillThruProtection", 8, "price", true, 4}, [18] = {"RiskReset", 8, "text", false, 0}, [19] = {"CustomGroupID", 2, "number", false, 0}, [21] = {"EquityPartyId", 4, "text", false, 0}, [23] = {"ClearingOptionalData", 16, "text", false, 0}, [24] = {"ClientIDAttr", 4, "text", false, 0}, [25] = {"FrequentTraderID", 6, "text", false, 0}, [26] = {"SessionEligibility", 1, "text", false, 0}, [27] = {"MaxFloor", 4, "number", false, 0}, [28] = {"DisplayRange", 4, "number", false, 0}, [29] = {"ComboOrder", 1, "text", false, 0}, [30] = {"Compression", 1, "text", false, 0}, [31] = {"EquityExDestination", 1, "text", false, 0}, [32] = {"EquityLegShortSell", 1, "text", false, 0}, [33] = {"FloorDestination", 4, "text", false, 0}, [34] = {"FloorRoutingInst", 1, "text", false, 0}, [35] = {"MultiClassSprd", 1, "text", false, 0}, [36] = {"OrderOrigin", 3, "text", false, 0}, [37] = {"ORS", 1, "text", false, 0}, [38] = {"PriceType", 1, "text", false, 0}, [39] = {"StrategyID", 1, "text", false, 0}, [41] = {"ExecInst", 1, "text", false, 0}, [42] = {"TiedHedge", 1, "text", false, 0}, [55] = {"Held", 1, "text", false, 0}, [57] = {"CrossInitiator", 4, "text", false, 0}, [58] = {"CrossOnBehalfOfID", 4, "text", false, 0} }
T[16] = { [0] = "ClearingFirm", [1] = "ClearingAccount", [2] = "Price", [3] = "OrdType", [4] = "TimeInForce", [5] = "Symbol", [6] = "Capacity", [7] = "RoutingInst", [8] = "Account", [9] = "PreventMatch", [10] = "ExpireTime", [11] = "CMTANumber", [12] = "TargetPartyID", [13] = "AttributedQuote", [14] = "EchoText", [15] = "AuctionId", [16] = "RoutingFirmID", [17] = "DrillThruProtection", [18] = "RiskReset", [19] = "CustomGroupID", [20] = "LegSide", [21] = "EquityPartyId", [23] = "ClearingOptionalData", [24] = "ClientIDAttr", [25] = "FrequentTraderID", [26] = "SessionEligibility", [27] = "MaxFloor", [28] = "DisplayRange", [29] = "ComboOrder", [30] = "Compression", [31] = "EquityExDestination", [32] = "EquityLegShortSell", [33] = "FloorDestination", [34] = "FloorRoutingInst", [35] = "MultiClassSprd", [36] = "OrderOrigin", [37] = "ORS", [38] = "PriceType", [39] = "StrategyID", [41] = "ExecInst", [42] = "TiedHedge", [55] = "Held", [57] = "CrossInitiator", [58] = "CrossOnBehalfOfID" }
T[17] = { [0] = true, [1] = true, [2] = true, [3] = {"ClearingFirm", 4, "text", false, 0} }
T[18] = { [0] = "LegCFICode", [1] = "LegMaturityDate", [2] = "LegStrikePrice", [3] = "ClearingFirm" }
T[19] = { [0] = {"Side", 1, "text", false, 0}, [2] = {"Price", 8, "price", true, 4}, [3] = {"ExecInst", 1, "text", false, 0}, [4] = {"OrdType", 1, "text", false, 0}, [5] = {"TimeInForce", 1, "text", false, 0}, [6] = {"MinQty", 4, "number", false, 0}, [7] = {"MaxRemovePct", 1, "number", false, 0}, [8] = {"OptionalSymbol", 8, "text", false, 0}, [14] = {"Capacity", 1, "text", false, 0}, [15] = {"ContraTrader", 4, "text", false, 0}, [16] = {"Account", 16, "text", false, 0}, [17] = {"ClearingFirm", 4, "text", false, 0}, [18] = {"ClearingAccount", 4, "text", false, 0}, [19] = {"DisplayIndicator", 1, "text", false, 0}, [20] = {"MaxFloor", 4, "number", false, 0}, [22] = {"OrderQty", 4, "number", false, 0}, [23] = {"PreventMatch", 3, "text", false, 0}, [24] = {"MaturityDate", 4, "number", false, 0}, [25] = {"StrikePrice", 8, "price", true, 4}, [26] = {"PutOrCall", 1, "text", false, 0}, [27] = {"OpenClose", 1, "text", false, 0}, [29] = {"CorrectedSize", 4, "number", false, 0}, [32] = {"OrigClOrdID", 20, "text", false, 0}, [33] = {"LeavesQty", 4, "number", false, 0}, [34] = {"LastShares", 4, "number", false, 0}, [35] = {"LastPx", 8, "price", true, 4}, [36] = {"DisplayPrice", 8, "price", true, 4}, [37] = {"WorkingPrice", 8, "price", true, 4}, [38] = {"BaseLiquidityIndicator", 1, "text", false, 0}, [39] = {"ExpireTime", 8, "time", false, 0}, [40] = {"SecondaryOrderID", 8, "number", false, 0}, [42] = {"ContraCapacity", 1, "text", false, 0}, [43] = {"AttributedQuote", 1, "text", false, 0}, [48] = {"SubLiquidityIndicator", 1, "text", false, 0}, [56] = {"FeeCode", 2, "text", false, 0}, [57] = {"EchoText", 64, "text", false, 0}, [58] = {"StopPx", 8, "price", true, 4}, [59] = {"RoutingInst", 4, "text", false, 0}, [60] = {"RoutStrategy", 6, "text", false, 0}, [61] = {"RouteDeliveryMethod", 3, "text", false, 0}, [62] = {"ExDestination", 1, "text", false, 0}, [64] = {"MarketingFeeCode", 2, "text", false, 0}, [65] = {"TargetPartyID", 4, "text", false, 0}, [66] = {"AuctionId", 8, "number", false, 0}, [69] = {"CMTANumber", 4, "number", false, 0}, [70] = {"CrossType", 1, "text", false, 0}, [71] = {"CrossPrioritization", 1, "text", false, 0}, [72] = {"CrossID", 20, "text", false, 0}, [73] = {"AllocQty", 4, "number", false, 0}, [74] = {"GiveUpFirmID", 4, "text", false, 0}, [75] = {"RoutingFirmID", 4, "text", false, 0}, [77] = {"CrossExclusionIndicator", 1, "text", false, 0}, [91] = {"TradeDate", 4, "number", false, 0}, [95] = {"ClearingOptionalData", 16, "text", false, 0}, [96] = {"CumQty", 4, "number", false, 0}, [97] = {"DayOrderQty", 4, "number", false, 0}, [98] = {"DayCumQty", 4, "number", false, 0}, [99] = {"AvgPx", 8, "price", true, 4}, [100] = {"DayAvgPx", 8, "price", true, 4}, [102] = {"DrillThruProtection", 8, "price", true, 4}, [103] = {"MultilegReportingType", 1, "text", false, 0}, [104] = true, [105] = true, [106] = true, [108] = {"SecondaryExecID", 8, "number", false, 0}, [113] = {"EquityPartyId", 4, "text", false, 0}, [115] = {"MassCancelID", 20, "text", false, 0}, [119] = {"ClientIDAttr", 4, "text", false, 0}, [120] = {"FrequentTraderID", 6, "text", false, 0}, [121] = {"SessionEligibility", 1, "text", false, 0}, [122] = {"ComboOrder", 1, "text", false, 0}, [123] = {"Compression", 1, "text", false, 0}, [124] = {"FloorDestination", 4, "text", false, 0}, [125] = {"FloorRoutingInst", 1, "text", false, 0}, [126] = {"MultiClassSprd", 1, "text", false, 0}, [127] = {"OrderOrigin", 3, "text", false, 0}, [128] = {"PriceType", 1, "text", false, 0}, [129] = {"StrategyID", 1, "text", false, 0}, [131] = {"TradeThroughAlertType", 1, "text", false, 0}, [132] = {"SenderLocationID", 1, "text", false, 0}, [133] = {"FloorTraderAcronym", 3, "text", false, 0}, [134] = {"ExecLegCFICode", 6, "text", false, 0}, [137] = {"CrossInitiator", 4, "text", false, 0}, [138] = {"Subreason", 1, "text", false, 0}, [141] = {"Held", 1, "text", false, 0}, [144] = {"FloorTradeTime", 8, "time", false, 0}, [145] = {"EquityExDestination", 1, "text", false, 0}, [146] = {"CrossOnBehalfOfID", 4, "text", false, 0} }
T[20] = { [0] = {"Symbol", 8, "text", false, 0}, [1] = {"MaturityDate", 4, "number", false, 0}, [2] = {"StrikePrice", 8, "price", true, 4}, [3] = {"PutOrCall", 1, "text", false, 0}, [4] = {"ExecInst", 1, "text", false, 0}, [5] = {"AttributedQuote", 1, "text", false, 0}, [6] = {"TargetPartyID", 4, "text", false, 0}, [7] = {"PreventMatch", 3, "text", false, 0}, [8] = {"AutoMatch", 1, "text", false, 0}, [9] = {"AutoMatchPrice", 8, "price", true, 4}, [10] = {"LastPriority", 1, "text", false, 0}, [11] = true, [12] = true, [13] = true, [14] = {"RoutingFirmID", 4, "text", false, 0}, [15] = true, [16] = {"ClientIDAttr", 4, "text", false, 0}, [17] = {"EquityTradePrice", 8, "price", true, 4}, [18] = {"EquityTradeSize", 4, "number", false, 0}, [19] = {"EquityTradeVenue", 1, "text", false, 0}, [20] = {"EquityTransactTime", 8, "time", false, 0}, [21] = {"EquityBuyClearingFirm", 4, "text", false, 0}, [22] = {"EquitySellClearingFirm", 4, "text", false, 0}, [23] = {"SessionEligibility", 1, "text", false, 0}, [24] = {"Compression", 1, "text", false, 0}, [25] = {"ORS", 1, "text", false, 0}, [26] = true }
T[21] = { [0] = "Symbol", [1] = "MaturityDate", [2] = "StrikePrice", [3] = "PutOrCall", [4] = "ExecInst", [5] = "AttributedQuote", [6] = "TargetPartyID", [7] = "PreventMatch", [8] = "AutoMatch", [9] = "AutoMatchPrice", [10] = "LastPriority", [11] = "Account", [12] = "CMTANumber", [13] = "ClearingAccount", [14] = "RoutingFirmID", [15] = "ClearingOptionalData", [16] = "ClientIDAttr", [17] = "EquityTradePrice", [18] = "EquityTradeSize", [19] = "EquityTradeVenue", [20] = "EquityTransactTime", [21] = "EquityBuyClearingFirm", [22] = "EquitySellClearingFirm", [23] = "SessionEligibility", [24] = "Compression", [25] = "ORS", [26] = "FrequentTraderID" }
T[22] = { [0] = {"Symbol", 8, "text", false, 0}, [4] = {"ExecInst", 1, "text", false, 0}, [5] = {"AttributedQuote", 1, "text", false, 0}, [6] = {"TargetPartyID", 4, "text", false, 0}, [7] = {"PreventMatch", 3, "text", false, 0}, [8] = {"AutoMatch", 1, "text", false, 0}, [9] = {"AutoMatchPrice", 8, "price", true, 4}, [10] = {"LastPriority", 1, "text", false, 0}, [11] = true, [12] = true, [13] = true, [14] = {"RoutingFirmID", 4, "text", false, 0}, [15] = true, [16] = {"ClientIDAttr", 4, "text", false, 0}, [17] = {"EquityTradePrice", 8, "price", true, 4}, [18] = {"EquityTradeSize", 4, "number", false, 0}, [19] = {"EquityTradeVenue", 1, "text", false, 0}, [20] = {"EquityTransactTime", 8, "time", false, 0}, [21] = {"EquityBuyClearingFirm", 4, "text", false, 0}, [22] = {"EquitySellClearingFirm", 4, "text", false, 0}, [23] = {"SessionEligibility", 1, "text", false, 0}, [24] = true, [25] = true, [28] = {"DrillThruProtection", 8, "price", true, 4}, [29] = {"PriceType", 1, "text", false, 0}, [30] = {"EquityExDestination", 1, "text", false, 0}, [31] = {"Compression", 1, "text", false, 0}, [32] = {"ORS", 1, "text", false, 0}, [33] = true, [34] = {"CrossInitiator", 4, "text", false, 0}, [35] = true, [36] = {"CrossOnBehalfOfID", 4, "text", false, 0} }
T[23] = { [0] = "Symbol", [4] = "ExecInst", [5] = "AttributedQuote", [6] = "TargetPartyID", [7] = "PreventMatch", [8] = "AutoMatch", [9] = "AutoMatchPrice", [10] = "LastPriority", [11] = "Account", [12] = "CMTANumber", [13] = "ClearingAccount", [14] = "RoutingFirmID", [15] = "ClearingOptionalData", [16] = "ClientIDAttr", [17] = "EquityTradePrice", [18] = "EquityTradeSize", [19] = "EquityTradeVenue", [20] = "EquityTransactTime", [21] = "EquityBuyClearingFirm", [22] = "EquitySellClearingFirm", [23] = "SessionEligibility", [24] = "EquityPartyId", [25] = "EquityLegShortSell", [28] = "DrillThruProtection", [29] = "PriceType", [30] = "EquityExDestination", [31] = "Compression", [32] = "ORS", [33] = "FrequentTraderID", [34] = "CrossInitiator", [35] = "LegPositionEffectsExt", [36] = "CrossOnBehalfOfID" }
T[24] = { [0] = true, [2] = {"Price", 8, "price", true, 4}, [3] = {"ExecInst", 1, "text", false, 0}, [4] = {"OrdType", 1, "text", false, 0}, [5] = {"TimeInForce", 1, "text", false, 0}, [6] = {"MinQty", 4, "number", false, 0}, [7] = {"MaxRemovePct", 1, "number", false, 0}, [8] = {"Symbol", 8, "text", false, 0}, [14] = true, [15] = {"ContraTrader", 4, "text", false, 0}, [16] = true, [17] = {"ClearingFirm", 4, "text", false, 0}, [18] = true, [19] = {"DisplayIndicator", 1, "text", false, 0}, [20] = {"MaxFloor", 4, "number", false, 0}, [22] = {"OrderQty", 4, "number", false, 0}, [23] = {"PreventMatch", 3, "text", false, 0}, [24] = {"MaturityDate", 4, "number", false, 0}, [25] = {"StrikePrice", 8, "price", true, 4}, [26] = {"PutOrCall", 1, "text", false, 0}, [27] = true, [29] = {"CorrectedSize", 4, "number", false, 0}, [32] = {"OrigClOrdID", 20, "text", false, 0}, [33] = {"LeavesQty", 4, "number", false, 0}, [34] = {"LastShares", 4, "number", false, 0}, [35] = {"LastPx", 8, "price", true, 4}, [36] = {"DisplayPrice", 8, "price", true, 4}, [37] = {"WorkingPrice", 8, "price", true, 4}, [38] = {"BaseLiquidityIndicator", 1, "text", false, 0}, [39] = {"ExpireTime", 8, "time", false, 0}, [40] = {"SecondaryOrderID", 8, "number", false, 0}, [42] = {"ContraCapacity", 1, "text", false, 0}, [43] = {"AttributedQuote", 1, "text", false, 0}, [48] = {"SubLiquidityIndicator", 1, "text", false, 0}, [56] = {"FeeCode", 2, "text", false, 0}, [57] = {"EchoText", 64, "text", false, 0}, [58] = {"StopPx", 8, "price", true, 4}, [59] = {"RoutingInst", 4, "text", false, 0}, [60] = {"RoutStrategy", 6, "text", false, 0}, [61] = {"RouteDeliveryMethod", 3, "text", false, 0}, [62] = {"ExDestination", 1, "text", false, 0}, [64] = {"MarketingFeeCode", 2, "text", false, 0}, [65] = {"TargetPartyID", 4, "text", false, 0}, [66] = {"OptionalAuctionId", 8, "number", false, 0}, [69] = true, [70] = {"CrossType", 1, "text", false, 0}, [71] = {"CrossPrioritization", 1, "text", false, 0}, [72] = {"OptionalCrossID", 20, "text", false, 0}, [73] = true, [74] = true, [75] = {"RoutingFirmID", 4, "text", false, 0}, [77] = {"CrossExclusionIndicator", 1, "text", false, 0}, [91] = {"TradeDate", 4, "number", false, 0}, [95] = {"ClearingOptionalData", 16, "text", false, 0}, [96] = {"CumQty", 4, "number", false, 0}, [97] = {"DayOrderQty", 4, "number", false, 0}, [98] = {"DayCumQty", 4, "number", false, 0}, [99] = {"AvgPx", 8, "price", true, 4}, [100] = {"DayAvgPx", 8, "price", true, 4}, [102] = {"DrillThruProtection", 8, "price", true, 4}, [103] = {"MultilegReportingType", 1, "text", false, 0}, [104] = {"LegCFICode", 6, "text", false, 0}, [105] = {"LegMaturityDate", 4, "number", false, 0}, [106] = {"LegStrikePrice", 8, "price", true, 4}, [108] = {"SecondaryExecID", 8, "number", false, 0}, [113] = {"EquityPartyId", 4, "text", false, 0}, [115] = {"MassCancelID", 20, "text", false, 0}, [119] = {"ClientIDAttr", 4, "text", false, 0}, [120] = {"FrequentTraderID", 6, "text", false, 0}, [121] = {"SessionEligibility", 1, "text", false, 0}, [122] = {"ComboOrder", 1, "text", false, 0}, [123] = {"Compression", 1, "text", false, 0}, [124] = {"FloorDestination", 4, "text", false, 0}, [125] = {"FloorRoutingInst", 1, "text", false, 0}, [126] = {"MultiClassSprd", 1, "text", false, 0}, [127] = {"OrderOrigin", 3, "text", false, 0}, [128] = {"PriceType", 1, "text", false, 0}, [129] = {"StrategyID", 1, "text", false, 0}, [131] = {"TradeThroughAlertType", 1, "text", false, 0}, [132] = {"SenderLocationID", 1, "text", false, 0}, [133] = {"FloorTraderAcronym", 3, "text", false, 0}, [134] = {"ExecLegCFICode", 6, "text", false, 0}, [137] = {"CrossInitiator", 4, "text", false, 0}, [138] = {"Subreason", 1, "text", false, 0}, [141] = {"Held", 1, "text", false, 0}, [144] = {"FloorTradeTime", 8, "time", false, 0}, [145] = {"EquityExDestination", 1, "text", false, 0}, [146] = {"CrossOnBehalfOfID", 4, "text", false, 0} }
T[25] = { [0] = {"Side", 1, "text", false, 0}, [2] = {"Price", 8, "price", true, 4}, [3] = {"ExecInst", 1, "text", false, 0}, [4] = {"OrdType", 1, "text", false, 0}, [5] = {"TimeInForce", 1, "text", false, 0}, [6] = {"MinQty", 4, "number", false, 0}, [7] = {"MaxRemovePct", 1, "number", false, 0}, [8] = {"Symbol", 8, "text", false, 0}, [14] = {"Capacity", 1, "text", false, 0}, [15] = {"ContraTrader", 4, "text", false, 0}, [16] = {"Account", 16, "text", false, 0}, [17] = {"ClearingFirm", 4, "text", false, 0}, [18] = {"ClearingAccount", 4, "text", false, 0}, [19] = {"DisplayIndicator", 1, "text", false, 0}, [20] = {"MaxFloor", 4, "number", false, 0}, [22] = {"OrderQty", 4, "number", false, 0}, [23] = {"PreventMatch", 3, "text", false, 0}, [24] = {"MaturityDate", 4, "number", false, 0}, [25] = {"StrikePrice", 8, "price", true, 4}, [26] = {"PutOrCall", 1, "text", false, 0}, [27] = {"OpenClose", 1, "text", false, 0}, [29] = {"CorrectedSize", 4, "number", false, 0}, [32] = {"OrigClOrdID", 20, "text", false, 0}, [33] = {"LeavesQty", 4, "number", false, 0}, [34] = {"LastShares", 4, "number", false, 0}, [35] = {"LastPx", 8, "price", true, 4}, [36] = {"DisplayPrice", 8, "price", true, 4}, [37] = {"WorkingPrice", 8, "price", true, 4}, [38] = {"BaseLiquidityIndicator", 1, "text", false, 0}, [39] = {"ExpireTime", 8, "time", false, 0}, [40] = {"SecondaryOrderID", 8, "number", false, 0}, [42] = {"ContraCapacity", 1, "text", false, 0}, [43] = {"AttributedQuote", 1, "text", false, 0}, [48] = {"SubLiquidityIndicator", 1, "text", false, 0}, [56] = {"FeeCode", 2, "text", false, 0}, [57] = {"EchoText", 64, "text", false, 0}, [58] = {"StopPx", 8, "price", true, 4}, [59] = {"RoutingInst", 4, "text", false, 0}, [60] = {"RoutStrategy", 6, "text", false, 0}, [61] = {"RouteDeliveryMethod", 3, "text", false, 0}, [62] = {"ExDestination", 1, "text", false, 0}, [64] = {"MarketingFeeCode", 2, "text", false, 0}, [65] = {"TargetPartyID", 4, "text", false, 0}, [66] = {"AuctionId", 8, "number", false, 0}, [69] = {"CMTANumber", 4, "number", false, 0}, [70] = {"CrossType", 1, "text", false, 0}, [71] = {"CrossPrioritization", 1, "text", false, 0}, [72] = {"OptionalCrossID", 20, "text", false, 0}, [73] = {"AllocQty", 4, "number", false, 0}, [74] = {"GiveUpFirmID", 4, "text", false, 0}, [75] = {"RoutingFirmID", 4, "text", false, 0}, [77] = {"CrossExclusionIndicator", 1, "text", false, 0}, [91] = {"TradeDate", 4, "number", false, 0}, [95] = {"ClearingOptionalData", 16, "text", false, 0}, [96] = {"CumQty", 4, "number", false, 0}, [97] = {"DayOrderQty", 4, "number", false, 0}, [98] = {"DayCumQty", 4, "number", false, 0}, [99] = {"AvgPx", 8, "price", true, 4}, [100] = {"DayAvgPx", 8, "price", true, 4}, [102] = {"DrillThruProtection", 8, "price", true, 4}, [103] = {"MultilegReportingType", 1, "text", false, 0}, [104] = {"LegCFICode", 6, "text", false, 0}, [105] = {"LegMaturityDate", 4, "number", false, 0}, [106] = {"LegStrikePrice", 8, "price", true, 4}, [108] = {"SecondaryExecID", 8, "number", false, 0}, [113] = {"EquityPartyId", 4, "text", false, 0}, [115] = {"MassCancelID", 20, "text", false, 0}, [119] = {"ClientIDAttr", 4, "text", false, 0}, [120] = {"FrequentTraderID", 6, "text", false, 0}, [121] = {"SessionEligibility", 1, "text", false, 0}, [122] = {"ComboOrder", 1, "text", false, 0}, [123] = {"Compression", 1, "text", false, 0}, [124] = {"FloorDestination", 4, "text", false, 0}, [125] = {"FloorRoutingInst", 1, "text", false, 0}, [126] = {"MultiClassSprd", 1, "text", false, 0}, [127] = {"OrderOrigin", 3, "text", false, 0}, [128] = {"PriceType", 1, "text", false, 0}, [129] = {"StrategyID", 1, "text", false, 0}, [131] = {"TradeThroughAlertType", 1, "text", false, 0}, [132] = {"SenderLocationID", 1, "text", false, 0}, [133] = {"FloorTraderAcronym", 3, "text", false, 0}, [134] = {"ExecLegCFICode", 6, "text", false, 0}, [137] = {"CrossInitiator", 4, "text", false, 0}, [138] = {"Subreason", 1, "text", false, 0}, [141] = {"Held", 1, "text", false, 0}, [144] = {"FloorTradeTime", 8, "time", false, 0}, [145] = {"EquityExDestination", 1, "text", false, 0}, [146] = {"CrossOnBehalfOfID", 4, "text", false, 0} }
T[26] = { [0] = true, [2] = {"Price", 8, "price", true, 4}, [3] = {"ExecInst", 1, "text", false, 0}, [4] = {"OrdType", 1, "text", false, 0}, [5] = {"TimeInForce", 1, "text", false, 0}, [6] = {"MinQty", 4, "number", false, 0}, [7] = {"MaxRemovePct", 1, "number", false, 0}, [8] = {"Symbol", 8, "text", false, 0}, [14] = true, [15] = {"ContraTrader", 4, "text", false, 0}, [16] = true, [17] = {"ClearingFirm", 4, "text", false, 0}, [18] = true, [19] = {"DisplayIndicator", 1, "text", false, 0}, [20] = {"MaxFloor", 4, "number", false, 0}, [22] = {"OrderQty", 4, "number", false, 0}, [23] = {"PreventMatch", 3, "text", false, 0}, [24] = {"MaturityDate", 4, "number", false, 0}, [25] = {"StrikePrice", 8, "price", true, 4}, [26] = {"PutOrCall", 1, "text", false, 0}, [27] = true, [29] = {"CorrectedSize", 4, "number", false, 0}, [32] = {"OrigClOrdID", 20, "text", false, 0}, [33] = {"LeavesQty", 4, "number", false, 0}, [34] = {"LastShares", 4, "number", false, 0}, [35] = {"LastPx", 8, "price", true, 4}, [36] = {"DisplayPrice", 8, "price", true, 4}, [37] = {"WorkingPrice", 8, "price", true, 4}, [38] = {"BaseLiquidityIndicator", 1, "text", false, 0}, [39] = {"ExpireTime", 8, "time", false, 0}, [40] = {"SecondaryOrderID", 8, "number", false, 0}, [42] = {"ContraCapacity", 1, "text", false, 0}, [43] = {"AttributedQuote", 1, "text", false, 0}, [48] = {"SubLiquidityIndicator", 1, "text", false, 0}, [56] = {"FeeCode", 2, "text", false, 0}, [57] = {"EchoText", 64, "text", false, 0}, [58] = {"StopPx", 8, "price", true, 4}, [59] = {"RoutingInst", 4, "text", false, 0}, [60] = {"RoutStrategy", 6, "text", false, 0}, [61] = {"RouteDeliveryMethod", 3, "text", false, 0}, [62] = {"ExDestination", 1, "text", false, 0}, [64] = {"MarketingFeeCode", 2, "text", false, 0}, [65] = {"TargetPartyID", 4, "text", false, 0}, [66] = {"AuctionId", 8, "number", false, 0}, [69] = true, [70] = {"CrossType", 1, "text", false, 0}, [71] = {"CrossPrioritization", 1, "text", false, 0}, [72] = {"OptionalCrossID", 20, "text", false, 0}, [73] = true, [74] = true, [75] = {"RoutingFirmID", 4, "text", false, 0}, [77] = {"CrossExclusionIndicator", 1, "text", false, 0}, [91] = {"TradeDate", 4, "number", false, 0}, [95] = {"ClearingOptionalData", 16, "text", false, 0}, [96] = {"CumQty", 4, "number", false, 0}, [97] = {"DayOrderQty", 4, "number", false, 0}, [98] = {"DayCumQty", 4, "number", false, 0}, [99] = {"AvgPx", 8, "price", true, 4}, [100] = {"DayAvgPx", 8, "price", true, 4}, [102] = {"DrillThruProtection", 8, "price", true, 4}, [103] = {"MultilegReportingType", 1, "text", false, 0}, [104] = {"LegCFICode", 6, "text", false, 0}, [105] = {"LegMaturityDate", 4, "number", false, 0}, [106] = {"LegStrikePrice", 8, "price", true, 4}, [108] = {"SecondaryExecID", 8, "number", false, 0}, [113] = {"EquityPartyId", 4, "text", false, 0}, [115] = {"MassCancelID", 20, "text", false, 0}, [119] = {"ClientIDAttr", 4, "text", false, 0}, [120] = {"FrequentTraderID", 6, "text", false, 0}, [121] = {"SessionEligibility", 1, "text", false, 0}, [122] = {"ComboOrder", 1, "text", false, 0}, [123] = {"Compression", 1, "text", false, 0}, [124] = {"FloorDestination", 4, "text", false, 0}, [125] = {"FloorRoutingInst", 1, "text", false, 0}, [126] = {"MultiClassSprd", 1, "text", false, 0}, [127] = {"OrderOrigin", 3, "text", false, 0}, [128] = {"PriceType", 1, "text", false, 0}, [129] = {"StrategyID", 1, "text", false, 0}, [131] = {"TradeThroughAlertType", 1, "text", false, 0}, [132] = {"SenderLocationID", 1, "text", false, 0}, [133] = {"FloorTraderAcronym", 3, "text", false, 0}, [134] = {"ExecLegCFICode", 6, "text", false, 0}, [137] = {"CrossInitiator", 4, "text", false, 0}, [138] = {"Subreason", 1, "text", false, 0}, [141] = {"Held", 1, "text", false, 0}, [144] = {"FloorTradeTime", 8, "time", false, 0}, [145] = {"EquityExDestination", 1, "text", false, 0}, [146] = {"CrossOnBehalfOfID", 4, "text", false, 0} }
T[27] = { ["N"] = "a refused modify leaves the order", ["Y"] = "a refused modify cancels the order" }
T[28] = { ["A"] = "logged in", ["N"] = "wrong username or password", ["D"] = "the session is disabled", ["B"] = "the session is already connected", ["S"] = "no such session", ["Q"] = "a sequence number is ahead of the exchange", ["I"] = "no such matching unit", ["F"] = "a return bit is not permitted", ["M"] = "the login is badly formed" }
T[29] = { ["U"] = "asked for by the member", ["E"] = "the day is over", ["A"] = "administrative", ["!"] = "the protocol was broken" }
T[30] = { ["0"] = "units not listed are replayed too", ["1"] = "only listed units are replayed" }
T[31] = { ["RTI"] = "for price improvement (the default)", ["RTF"] = "for the fill" }
T[32] = { ["N"] = "anonymous (the default)", ["Y"] = "shown with the EFID", ["C"] = "shown with the client ID", ["Z"] = "shown with both" }
T[33] = { ["B"] = "a broker-dealer", ["C"] = "a customer", ["F"] = "the firm itself", ["J"] = "a joint back office", ["L"] = "an affiliate that holds no trading permit", ["M"] = "a market maker", ["N"] = "another exchange's market maker", ["U"] = "a professional customer" }
T[34] = { ["V"] = "as the port is set", ["P"] = "Price Adjust, once", ["m"] = "Price Adjust, repeatedly", ["R"] = "never re-priced: cancelled back instead", ["S"] = "slides, and unslides once", ["L"] = "slides when locking, cancelled back when crossing", ["M"] = "slides, and unslides repeatedly", ["N"] = "does not rescrape at its limit" }
T[35] = { ["Z"] = "Cboe BZX", ["W"] = "Cboe C1", ["H"] = "Cboe C2", ["G"] = "Cboe EDGX", ["K"] = "BOX", ["M"] = "MEMX", ["F"] = "MIAX", ["D"] = "MIAX Emerald", ["P"] = "MIAX Pearl", ["w"] = "MIAX Sapphire", ["N"] = "Nasdaq", ["S"] = "Nasdaq BX", ["g"] = "Nasdaq GEMX", ["E"] = "Nasdaq ISE", ["m"] = "Nasdaq MRX", ["X"] = "Nasdaq PHLX", ["U"] = "NYSE American", ["A"] = "NYSE Arca" }
T[36] = { [""] = "no instruction", ["f"] = "intermarket sweep order", ["1"] = "the broker has discretion (not held)", ["r"] = "liquidity for a settlement opening", ["G"] = "all or none", ["s"] = "sweep, then AIM" }
T[37] = { ["O"] = "opens a position", ["C"] = "closes a position", ["N"] = "not stated" }
T[38] = { ["1"] = "market", ["2"] = "limit (the default)", ["3"] = "stop", ["4"] = "stop limit" }
T[39] = { ["N"] = "the newer order is cancelled", ["O"] = "the older order is cancelled", ["B"] = "both orders are cancelled", ["S"] = "the smaller order is cancelled", ["D"] = "the smaller is cancelled and the larger reduced", ["d"] = "like D, but OrderQty stays as it was" }
T[40] = { ["0"] = "put", ["1"] = "call" }
T[41] = { ["B"] = "Book Only: never routed", ["P"] = "Post Only", ["R"] = "may be routed", ["S"] = "Super Aggressive: routed again when locked or crossed", ["X"] = "Aggressive: routed again when crossed", ["Q"] = "Post Only at Limit" }
T[42] = { ["DIRC"] = "this book, then the ExDestination", ["ROUT"] = "this book, then all markets", ["SWPA"] = "this book, then a sweep of all markets (the default)" }
T[43] = { ["R"] = "regular hours (the default)", ["A"] = "global, regular and curb hours", ["B"] = "regular and curb hours" }
T[44] = { ["1"] = "buy", ["2"] = "sell", ["5"] = "short sale of a stock leg", ["6"] = "exempt short sale of a stock leg" }
T[45] = { ["0"] = "Day (the default)", ["1"] = "good till cancelled", ["2"] = "opening only", ["3"] = "immediate or cancel", ["4"] = "fill or kill", ["6"] = "good till ExpireTime", ["7"] = "close only" }
T[46] = { ["A"] = "administrative", ["D"] = "identifier already in use", ["H"] = "trading is halted", ["I"] = "sent to the wrong data center", ["J"] = "cancel came too late", ["K"] = "over the rate limit", ["L"] = "would lock or cross the NBBO", ["M"] = "over the size limit", ["N"] = "nothing left to trade with", ["O"] = "no order has that ClOrdID", ["P"] = "a fill is pending", ["Q"] = "the symbol has not traded yet", ["R"] = "cannot be routed now", ["T"] = "would trade through a better price", ["U"] = "asked for by the member", ["V"] = "would be a wash trade", ["W"] = "Post Only order would take liquidity", ["X"] = "the order's time ran out", ["Y"] = "symbol is not traded here", ["Z"] = "an unexpected cause", ["f"] = "firm or group risk limit", ["m"] = "market access risk limit", ["o"] = "over the limit on open orders", ["r"] = "reserve was reloaded", ["s"] = "risk root limit", ["w"] = "would take liquidity on unsliding", ["x"] = "the market is crossed", ["y"] = "arrived during replay", ["F"] = "could not be shown on OPRA", ["c"] = "only closing orders are taken", ["z"] = "the session ended", ["+"] = "EFID group risk limit" }
T[47] = { ["A"] = "added liquidity", ["R"] = "removed liquidity", ["X"] = "filled away", ["C"] = "auction trade" }
T[48] = { ["A"] = "the member purged the EFID", ["B"] = "the member purged the symbol", ["C"] = "the member purged the custom group", ["E"] = "the trade desk locked the EFID out", ["J"] = "the member disconnected", ["K"] = "the matching engine disconnected", ["L"] = "the market maker account is not registered", ["S"] = "below the minimum size", ["T"] = "action by the trade desk", ["f"] = "a risk rule on the EFID", ["s"] = "a risk rule on the symbol", ["+"] = "a risk rule on the EFID group" }
T[49] = { ["BATS"] = "Cboe BZX", ["CBOE"] = "Cboe C1", ["CTWO"] = "Cboe C2", ["EDGX"] = "Cboe EDGX", ["BOX"] = "BOX", ["MEMX"] = "MEMX", ["MIAX"] = "MIAX", ["EMLD"] = "MIAX Emerald", ["PERL"] = "MIAX Pearl", ["SPHR"] = "MIAX Sapphire", ["NOMX"] = "Nasdaq", ["NOBX"] = "Nasdaq BX", ["GMNI"] = "Nasdaq GEMX", ["ISE"] = "Nasdaq ISE", ["MERC"] = "Nasdaq MRX", ["PHLX"] = "Nasdaq PHLX", ["AMEX"] = "NYSE American", ["ARCA"] = "NYSE Arca", ["FBKR"] = "another floor broker" }
T[50] = { ["P"] = "penny class", ["N"] = "non-penny class", ["X"] = "no marketing fee" }
T[51] = { ["L"] = "reserve was reloaded", ["P"] = "re-priced", ["Q"] = "liquidity indicator changed", ["R"] = "routed again", ["S"] = "reduced by a sweep (SWP)", ["W"] = "reduced by trade prevention", ["E"] = "reduced after its stock leg was refused", ["F"] = "now represented on the floor", ["f"] = "changed on the floor, unasked" }
T[52] = { [""] = "nothing to add", ["S"] = "set the NBBO", ["C"] = "carried over from an earlier day", ["D"] = "finished for the day", ["B"] = "step-up auction (SUM)", ["b"] = "improvement auction (AIM)", ["s"] = "solicitation auction (SAM)", ["Q"] = "qualified contingent cross", ["P"] = "position compression cross", ["F"] = "related futures cross", ["U"] = "turned the market" }
T[53] = { ["1"] = "any clearing firm, a reply for each order", ["2"] = "the ClearingFirm given, a reply for each order", ["3"] = "any clearing firm, one reply", ["4"] = "the ClearingFirm given, one reply" }
T[54] = { ["A"] = "orders of any clearing firm", ["F"] = "orders of the ClearingFirm given" }
T[55] = { ["0"] = "new orders stay welcome", ["1"] = "new orders are locked out" }
T[56] = { ["N"] = "new orders stay welcome", ["Y"] = "new orders are locked out" }
T[57] = { ["S"] = "reset the risk root", ["T"] = "reset the risk root, but not its counters", ["F"] = "reset the EFID", ["E"] = "reset the EFID, but not its counters", ["C"] = "reset the custom group", ["G"] = "reset the EFID group" }
T[58] = { ["Y"] = "done", [" "] = "too soon after the last, so ignored", ["C"] = "too many resets of the custom group", ["F"] = "too many resets of the firm", ["S"] = "too many resets of the risk root", ["D"] = "automatic resets are turned off", ["E"] = "RiskReset is empty", ["I"] = "sent to the wrong data center", ["M"] = "no such matching unit", ["U"] = "no such RiskRoot", ["c"] = "bad EFID", ["y"] = "arrived during replay" }
T[59] = { ["P"] = "Post Only", ["R"] = "Post Only, never re-priced", ["B"] = "Book Only", ["N"] = "Book Only, never re-priced", ["I"] = "Book Only, immediate or cancel" }
T[60] = { ["R"] = "Post Only, never re-priced" }
T[61] = { ["R"] = "regular hours", ["B"] = "regular and curb hours" }
T[62] = { [" "] = "not rejected", ["C"] = "bad EFID or clearing details", ["D"] = "bad WashId", ["E"] = "bad SessionEligibility", ["F"] = "the port may not quote", ["I"] = "sent to the wrong data center", ["L"] = "bad QuoteCnt", ["M"] = "the symbols are on different matching engines", ["P"] = "bad PostingInstruction", ["Q"] = "bad QuoteUpdateID", ["R"] = "the symbols have different risk roots", ["S"] = "no such symbol", ["U"] = "the matching engine cannot be reached", ["W"] = "bad WashPreventType", ["a"] = "administrative", ["c"] = "bad Capacity", ["d"] = "only closing quotes are taken", ["f"] = "firm or group risk limit", ["m"] = "bad WashMethod", ["n"] = "over the notional limit", ["o"] = "bad OpenClose", ["p"] = "risk root limit", ["r"] = "bad remove", ["s"] = "bad Side", ["t"] = "bad SendTime", ["u"] = "the symbols' range cannot be reached", ["x"] = "over the size limit", ["y"] = "arrived during replay" }
T[63] = { ["A"] = "entered", ["D"] = "entered, and may take liquidity", ["I"] = "entered as immediate or cancel", ["L"] = "changed, losing its place", ["R"] = "changed, keeping its place", ["d"] = "changed, and may take liquidity", ["N"] = "unchanged", ["V"] = "unchanged, as the constituent series cutoff has passed", ["U"] = "cancelled by the member", ["O"] = "refused: no such quote", ["P"] = "refused: it cannot be posted", ["S"] = "refused: no such symbol", ["a"] = "refused: administrative", ["c"] = "refused: only closing quotes are taken", ["f"] = "refused: firm or group risk limit", ["p"] = "refused: bad price", ["r"] = "refused: bad remove", ["s"] = "refused: risk root limit", ["u"] = "refused: another cause", ["v"] = "refused: the constituent series cutoff has passed", ["+"] = "refused: EFID group risk limit" }
T[64] = { ["Q"] = "liquidity indicator changed", ["W"] = "reduced by trade prevention", ["K"] = "re-priced" }
T[65] = { [" "] = "nothing rests", ["N"] = "nothing to add", ["S"] = "set the NBBO", ["J"] = "joined the NBBO", ["U"] = "turned the market" }
T[66] = { ["0"] = "off (the default)", ["1"] = "matches any price", ["2"] = "matches up to AutoMatchPrice", ["3"] = "like 1, keeping the starting price", ["4"] = "like 2, keeping the starting price" }
T[67] = { ["N"] = "traded with the contra or a resting order", ["Y"] = "traded with another" }
T[68] = { ["1"] = "buy", ["2"] = "sell" }
T[69] = { ["1"] = "improvement auction (AIM)", ["2"] = "qualified contingent cross", ["3"] = "solicitation auction (SAM)", ["4"] = "position compression cross", ["5"] = "related futures cross (multileg)" }
T[70] = { ["C"] = "TD Securities (the default)", ["F"] = "FOG Equities", ["L"] = "Libucki", ["P"] = "Penserra", ["S"] = "SRT Securities" }
T[71] = { ["5"] = "short sale", ["6"] = "exempt short sale" }
T[72] = { ["Y"] = "Cboe BYX", ["Z"] = "Cboe BZX", ["J"] = "Cboe EDGA", ["K"] = "Cboe EDGX", ["M"] = "Chicago Stock Exchange", ["I"] = "IEX", ["Q"] = "Nasdaq", ["B"] = "Nasdaq BX", ["X"] = "Nasdaq PSX", ["N"] = "NYSE", ["A"] = "NYSE American", ["P"] = "NYSE Arca", ["C"] = "NYSE National" }
T[73] = { ["OC"] = "a call", ["OP"] = "a put", ["E"] = "stock" }
T[74] = { ["0"] = "off (the default)", ["1"] = "the contra order trades last" }
T[75] = { ["1"] = "a simple instrument", ["2"] = "one leg", ["3"] = "the complex instrument", ["4"] = "the final leg" }
T[76] = { ["1"] = "legs are in the order sent", ["2"] = "legs were put in another order" }
T[77] = { ["B"] = "Book Only", ["D"] = "never trades against the legs", ["P"] = "Post Only" }
T[78] = { ["N"] = "no (the default)", ["Y"] = "yes" }
T[79] = { [""] = "as the port is set", ["D"] = "straight to the floor", ["E"] = "never to the floor", ["X"] = "to the floor if the book cannot take it" }
T[80] = { ["N"] = "the broker has discretion", ["Y"] = "the broker has none" }
T[81] = { ["0"] = "a cabinet price", ["2"] = "a price per contract (the default)", ["3"] = "a cash amount" }
T[82] = { ["1"] = "a percentage", ["2"] = "a price per contract (the default)" }
T[83] = { [""] = "off the floor", ["F"] = "on the floor" }
T[84] = { ["A"] = "box swap", ["B"] = "box spread", ["C"] = "conversion", ["F"] = "compression forum", ["J"] = "jelly roll", ["M"] = "merger", ["R"] = "reversal", ["S"] = "short stock interest" }
T[85] = { ["0"] = "no alert", ["1"] = "through the NBBO", ["2"] = "through the exchange's best price", ["3"] = "through the synthetic best price", ["4"] = "through the book", ["5"] = "due diligence alert" }
T[86] = { [0] = {"ClearingFirm", 4, "text", false, 0}, [1] = {"ClearingAccount", 4, "text", false, 0}, [2] = {"Price", 8, "price", true, 4}, [3] = {"ExecInst", 1, "text", false, 0}, [4] = {"OrdType", 1, "text", false, 0}, [5] = {"TimeInForce", 1, "text", false, 0}, [6] = {"MinQty", 4, "number", false, 0}, [7] = {"MaxFloor", 4, "number", false, 0}, [8] = {"Symbol", 8, "text", false, 0}, [9] = {"SymbolSfx", 8, "text", false, 0}, [14] = {"Capacity", 1, "text", false, 0}, [15] = {"RoutingInst", 4, "text", false, 0}, [16] = {"Account", 16, "text", false, 0}, [17] = {"DisplayIndicator", 1, "text", false, 0}, [18] = {"MaxRemovePct", 1, "number", false, 0}, [19] = {"DiscretionAmount", 2, "number", false, 0}, [20] = {"PegDifference", 8, "price", true, 4}, [21] = {"PreventMatch", 3, "text", false, 0}, [22] = {"LocateReqd", 1, "text", false, 0}, [23] = {"ExpireTime", 8, "time", false, 0}, [27] = {"RiskReset", 8, "text", false, 0}, [33] = {"AttributedQuote", 1, "text", false, 0}, [35] = {"ExtExecInst", 1, "text", false, 0}, [40] = {"DisplayRange", 4, "number", false, 0}, [41] = {"StopPx", 8, "price", true, 4}, [42] = {"RoutStrategy", 6, "text", false, 0}, [43] = {"RouteDeliveryMethod", 3, "text", false, 0}, [44] = {"ExDestination", 1, "text", false, 0}, [45] = {"EchoText", 64, "text", false, 0}, [49] = {"RiskGroupID", 2, "number", false, 0}, [70] = {"CrossTradeFlag", 1, "text", false, 0}, [73] = {"LocateBroker", 4, "text", false, 0}, [74] = {"CmcSessions", 2, "text", false, 0}, [75] = {"StepUpAmount", 8, "price", true, 4} }
T[87] = { [0] = "ClearingFirm", [1] = "ClearingAccount", [2] = "Price", [3] = "ExecInst", [4] = "OrdType", [5] = "TimeInForce", [6] = "MinQty", [7] = "MaxFloor", [8] = "Symbol", [9] = "SymbolSfx", [10] = "Currency", [11] = "IdSource", [12] = "SecurityId", [13] = "SecurityExchange", [14] = "Capacity", [15] = "RoutingInst", [16] = "Account", [17] = "DisplayIndicator", [18] = "MaxRemovePct", [19] = "DiscretionAmount", [20] = "PegDifference", [21] = "PreventMatch", [22] = "LocateReqd", [23] = "ExpireTime", [24] = "MaturityDate", [25] = "StrikePrice", [26] = "PutOrCall", [27] = "RiskReset", [28] = "OpenClose", [29] = "CMTANumber", [30] = "TargetPartyID", [32] = "SessionEligibility", [33] = "AttributedQuote", [34] = "BookingType", [35] = "ExtExecInst", [36] = "ClientID", [37] = "InvestorID", [38] = "ExecutorID", [39] = "OrderOrigination", [40] = "DisplayRange", [41] = "StopPx", [42] = "RoutStrategy", [43] = "RouteDeliveryMethod", [44] = "ExDestination", [45] = "EchoText", [46] = "AuctionId", [47] = "RoutingFirmID", [48] = "AlgorithmicIndicator", [49] = "RiskGroupID", [50] = "ClientQualifiedRole", [51] = "InvestorQualifiedRole", [52] = "ExecutorQualifiedRole", [53] = "CtiCode", [54] = "ManualOrderIndicator", [55] = "OperatorId", [58] = "ClearingOptionalData", [59] = "ClientIDAttr", [60] = "FrequentTraderID", [61] = "Compression", [62] = "FloorDestination", [63] = "FloorRoutingInst", [64] = "OrderOrigin", [65] = "ORS", [66] = "PriceType", [70] = "CrossTradeFlag", [72] = "Held", [73] = "LocateBroker", [74] = "CmcSessions", [75] = "StepUpAmount" }
T[88] = { [0] = {"ClearingFirm", 4, "text", false, 0}, [4] = {"MassCancelID", 20, "text", false, 0}, [8] = {"MassCancelInst", 16, "text", false, 0}, [9] = {"Symbol", 8, "text", false, 0}, [10] = {"SymbolSfx", 8, "text", false, 0} }
T[89] = { [0] = {"ClearingFirm", 4, "text", false, 0}, [2] = {"OrderQty", 4, "number", false, 0}, [3] = {"Price", 8, "price", true, 4}, [4] = {"OrdType", 1, "text", false, 0}, [5] = {"CancelOrigOnReject", 1, "text", false, 0}, [6] = {"ExecInst", 1, "text", false, 0}, [7] = {"Side", 1, "text", false, 0}, [8] = {"MaxFloor", 4, "number", false, 0}, [9] = {"StopPx", 8, "price", true, 4}, [15] = {"LocateBroker", 4, "text", false, 0} }
T[90] = { [0] = {"Side", 1, "text", false, 0}, [1] = {"PegDifference", 8, "price", true, 4}, [2] = {"Price", 8, "price", true, 4}, [3] = {"ExecInst", 1, "text", false, 0}, [4] = {"OrdType", 1, "text", false, 0}, [5] = {"TimeInForce", 1, "text", false, 0}, [6] = {"MinQty", 4, "number", false, 0}, [7] = {"MaxRemovePct", 1, "number", false, 0}, [8] = {"Symbol", 8, "text", false, 0}, [9] = {"SymbolSfx", 8, "text", false, 0}, [14] = {"Capacity", 1, "text", false, 0}, [16] = {"Account", 16, "text", false, 0}, [17] = {"ClearingFirm", 4, "text", false, 0}, [18] = {"ClearingAccount", 4, "text", false, 0}, [19] = {"DisplayIndicator", 1, "text", false, 0}, [20] = {"MaxFloor", 4, "number", false, 0}, [21] = {"DiscretionAmount", 2, "number", false, 0}, [22] = {"OrderQty", 4, "number", false, 0}, [23] = {"PreventMatch", 3, "text", false, 0}, [32] = {"OrigClOrdID", 20, "text", false, 0}, [33] = {"LeavesQty", 4, "number", false, 0}, [34] = {"LastShares", 4, "number", false, 0}, [35] = {"LastPx", 8, "price", true, 4}, [36] = {"DisplayPrice", 8, "price", true, 4}, [37] = {"WorkingPrice", 8, "price", true, 4}, [38] = {"BaseLiquidityIndicator", 1, "text", false, 0}, [39] = {"ExpireTime", 8, "time", false, 0}, [40] = {"SecondaryOrderID", 8, "number", false, 0}, [42] = true, [43] = {"AttributedQuote", 1, "text", false, 0}, [44] = {"ExtExecInst", 1, "text", false, 0}, [48] = {"SubLiquidityIndicator", 1, "text", false, 0}, [56] = {"FeeCode", 2, "text", false, 0}, [57] = {"EchoText", 64, "text", false, 0}, [58] = {"StopPx", 8, "price", true, 4}, [59] = {"RoutingInst", 4, "text", false, 0}, [60] = {"RoutStrategy", 6, "text", false, 0}, [61] = {"RouteDeliveryMethod", 3, "text", false, 0}, [62] = {"ExDestination", 1, "text", false, 0}, [115] = {"MassCancelID", 20, "text", false, 0}, [139] = {"CrossTradeFlag", 1, "text", false, 0}, [142] = {"LocateBroker", 4, "text", false, 0}, [147] = {"CmcSessions", 2, "text", false, 0}, [149] = {"CmcMatchQty", 4, "number", false, 0}, [150] = {"StepUpAmount", 8, "price", true, 4} }
T[91] = { [0] = {"Side", 1, "text", false, 0}, [1] = {"PegDifference", 8, "price", true, 4}, [2] = {"Price", 8, "price", true, 4}, [3] = {"ExecInst", 1, "text", false, 0}, [4] = {"OrdType", 1, "text", false, 0}, [5] = {"TimeInForce", 1, "text", false, 0}, [6] = {"MinQty", 4, "number", false, 0}, [7] = {"MaxRemovePct", 1, "number", false, 0}, [8] = {"Symbol", 8, "text", false, 0}, [9] = {"SymbolSfx", 8, "text", false, 0}, [14] = {"Capacity", 1, "text", false, 0}, [16] = {"Account", 16, "text", false, 0}, [17] = {"ClearingFirm", 4, "text", false, 0}, [18] = {"ClearingAccount", 4, "text", false, 0}, [19] = {"DisplayIndicator", 1, "text", false, 0}, [20] = {"MaxFloor", 4, "number", false, 0}, [21] = {"DiscretionAmount", 2, "number", false, 0}, [22] = {"OrderQty", 4, "number", false, 0}, [23] = {"PreventMatch", 3, "text", false, 0}, [32] = {"OrigClOrdID", 20, "text", false, 0}, [33] = {"LeavesQty", 4, "number", false, 0}, [34] = {"LastShares", 4, "number", false, 0}, [35] = {"LastPx", 8, "price", true, 4}, [36] = {"DisplayPrice", 8, "price", true, 4}, [37] = {"WorkingPrice", 8, "price", true, 4}, [38] = {"BaseLiquidityIndicator", 1, "text", false, 0}, [39] = {"ExpireTime", 8, "time", false, 0}, [40] = {"SecondaryOrderID", 8, "number", false, 0}, [42] = {"ContraCapacity", 1, "text", false, 0}, [43] = {"AttributedQuote", 1, "text", false, 0}, [44] = {"ExtExecInst", 1, "text", false, 0}, [48] = {"SubLiquidityIndicator", 1, "text", false, 0}, [56] = {"FeeCode", 2, "text", false, 0}, [57] = {"EchoText", 64, "text", false, 0}, [58] = {"StopPx", 8, "price", true, 4}, [59] = {"RoutingInst", 4, "text", false, 0}, [60] = {"RoutStrategy", 6, "text", false, 0}, [61] = {"RouteDeliveryMethod", 3, "text", false, 0}, [62] = {"ExDestination", 1, "text", false, 0}, [115] = {"MassCancelID", 20, "text", false, 0}, [139] = {"CrossTradeFlag", 1, "text", false, 0}, [142] = {"LocateBroker", 4, "text", false, 0}, [147] = {"CmcSessions", 2, "text", false, 0}, [149] = {"CmcMatchQty", 4, "number", false, 0}, [150] = {"StepUpAmount", 8, "price", true, 4} }
T[92] = { [0] = {"Side", 1, "text", false, 0}, [1] = {"PegDifference", 8, "price", true, 4}, [2] = {"Price", 8, "price", true, 4}, [3] = {"ExecInst", 1, "text", false, 0}, [4] = {"OrdType", 1, "text", false, 0}, [5] = {"TimeInForce", 1, "text", false, 0}, [6] = {"MinQty", 4, "number", false, 0}, [7] = {"MaxRemovePct", 1, "number", false, 0}, [8] = {"Symbol", 8, "text", false, 0}, [9] = {"SymbolSfx", 8, "text", false, 0}, [14] = {"Capacity", 1, "text", false, 0}, [16] = {"Account", 16, "text", false, 0}, [17] = {"ClearingFirm", 4, "text", false, 0}, [18] = {"ClearingAccount", 4, "text", false, 0}, [19] = {"DisplayIndicator", 1, "text", false, 0}, [20] = {"MaxFloor", 4, "number", false, 0}, [21] = {"DiscretionAmount", 2, "number", false, 0}, [22] = {"OrderQty", 4, "number", false, 0}, [23] = {"PreventMatch", 3, "text", false, 0}, [32] = {"OrigClOrdID", 20, "text", false, 0}, [33] = {"OptionalLeavesQty", 4, "number", false, 0}, [34] = {"OptionalLastShares", 4, "number", false, 0}, [35] = {"OptionalLastPx", 8, "price", true, 4}, [36] = {"DisplayPrice", 8, "price", true, 4}, [37] = {"WorkingPrice", 8, "price", true, 4}, [38] = {"OptionalBaseLiquidityIndicator", 1, "text", false, 0}, [39] = {"ExpireTime", 8, "time", false, 0}, [40] = {"SecondaryOrderID", 8, "number", false, 0}, [42] = {"ContraCapacity", 1, "text", false, 0}, [43] = {"AttributedQuote", 1, "text", false, 0}, [44] = {"ExtExecInst", 1, "text", false, 0}, [48] = {"OptionalSubLiquidityIndicator", 1, "text", false, 0}, [56] = {"FeeCode", 2, "text", false, 0}, [57] = {"EchoText", 64, "text", false, 0}, [58] = {"StopPx", 8, "price", true, 4}, [59] = {"RoutingInst", 4, "text", false, 0}, [60] = {"RoutStrategy", 6, "text", false, 0}, [61] = {"RouteDeliveryMethod", 3, "text", false, 0}, [62] = {"ExDestination", 1, "text", false, 0}, [115] = {"MassCancelID", 20, "text", false, 0}, [139] = {"CrossTradeFlag", 1, "text", false, 0}, [142] = {"LocateBroker", 4, "text", false, 0}, [147] = {"CmcSessions", 2, "text", false, 0}, [149] = {"CmcMatchQty", 4, "number", false, 0}, [150] = {"StepUpAmount", 8, "price", true, 4} }
T[93] = { [0] = {"OptionalSide", 1, "text", false, 0}, [1] = {"PegDifference", 8, "price", true, 4}, [2] = {"Price", 8, "price", true, 4}, [3] = {"ExecInst", 1, "text", false, 0}, [4] = {"OrdType", 1, "text", false, 0}, [5] = {"TimeInForce", 1, "text", false, 0}, [6] = {"MinQty", 4, "number", false, 0}, [7] = {"MaxRemovePct", 1, "number", false, 0}, [8] = {"Symbol", 8, "text", false, 0}, [9] = {"SymbolSfx", 8, "text", false, 0}, [14] = {"Capacity", 1, "text", false, 0}, [16] = {"Account", 16, "text", false, 0}, [17] = {"OptionalClearingFirm", 4, "text", false, 0}, [18] = {"OptionalClearingAccount", 4, "text", false, 0}, [19] = {"DisplayIndicator", 1, "text", false, 0}, [20] = {"MaxFloor", 4, "number", false, 0}, [21] = {"DiscretionAmount", 2, "number", false, 0}, [22] = {"OrderQty", 4, "number", false, 0}, [23] = {"PreventMatch", 3, "text", false, 0}, [32] = {"OrigClOrdID", 20, "text", false, 0}, [33] = {"LeavesQty", 4, "number", false, 0}, [34] = {"OptionalLastShares", 4, "number", false, 0}, [35] = {"OptionalLastPx", 8, "price", true, 4}, [36] = {"DisplayPrice", 8, "price", true, 4}, [37] = {"WorkingPrice", 8, "price", true, 4}, [38] = {"OptionalBaseLiquidityIndicator", 1, "text", false, 0}, [39] = {"ExpireTime", 8, "time", false, 0}, [40] = {"SecondaryOrderID", 8, "number", false, 0}, [42] = {"ContraCapacity", 1, "text", false, 0}, [43] = {"AttributedQuote", 1, "text", false, 0}, [44] = {"ExtExecInst", 1, "text", false, 0}, [48] = {"SubLiquidityIndicator", 1, "text", false, 0}, [56] = {"FeeCode", 2, "text", false, 0}, [57] = {"EchoText", 64, "text", false, 0}, [58] = {"StopPx", 8, "price", true, 4}, [59] = {"RoutingInst", 4, "text", false, 0}, [60] = {"RoutStrategy", 6, "text", false, 0}, [61] = {"RouteDeliveryMethod", 3, "text", false, 0}, [62] = {"ExDestination", 1, "text", false, 0}, [115] = {"MassCancelID", 20, "text", false, 0}, [139] = {"CrossTradeFlag", 1, "text", false, 0}, [142] = {"LocateBroker", 4, "text", false, 0}, [147] = {"CmcSessions", 2, "text", false, 0}, [149] = {"CmcMatchQty", 4, "number", false, 0}, [150] = {"StepUpAmount", 8, "price", true, 4} }
T[94] = { [0] = {"ClearingFirm", 4, "text", false, 0}, [2] = {"MassCancelInst", 16, "text", false, 0}, [4] = {"MassCancelID", 20, "text", false, 0}, [8] = {"Symbol", 8, "text", false, 0}, [9] = {"SymbolSfx", 8, "text", false, 0}, [15] = {"MatchingUnit", 1, "number", false, 0} }
T[95] = { ["A"] = "administrative", ["D"] = "identifier already in use", ["H"] = "trading is halted", ["I"] = "sent to the wrong data center", ["J"] = "cancel came too late", ["K"] = "over the rate limit", ["L"] = "would lock or cross the NBBO", ["M"] = "over the size limit", ["N"] = "nothing left to trade with", ["O"] = "no order has that ClOrdID", ["P"] = "a fill is pending", ["Q"] = "the symbol has not traded yet", ["R"] = "cannot be routed now", ["T"] = "would trade through a better price", ["U"] = "asked for by the member", ["V"] = "would be a wash trade", ["W"] = "Post Only order would take liquidity", ["X"] = "the order's time ran out", ["Y"] = "symbol is not traded here", ["Z"] = "an unexpected cause", ["f"] = "firm or group risk limit", ["m"] = "market access risk limit", ["o"] = "over the limit on open orders", ["r"] = "reserve was reloaded", ["s"] = "symbol risk limit", ["w"] = "would take liquidity on unsliding", ["x"] = "the market is crossed", ["y"] = "arrived during replay", ["C"] = "no capacity given", ["E"] = "reduced by a sweep (SWP)", ["F"] = "could not be quoted", ["S"] = "breaks the short sale price test", ["u"] = "limit up-limit down" }
T[96] = { ["N"] = "anonymous", ["Y"] = "shown with the MPID", ["R"] = "shown as retail (RTAL)" }
T[97] = { ["A"] = "added liquidity", ["R"] = "removed liquidity", ["X"] = "filled away", ["C"] = "auction trade", ["W"] = "held for the pre-market (acknowledgments only)" }
T[98] = { ["A"] = "as agent", ["P"] = "as principal", ["R"] = "as riskless principal" }
T[99] = { ["A"] = "3:15 pm", ["D"] = "3:30 pm", ["L"] = "3:49 pm", ["S"] = "3:54 pm, for Nasdaq listings" }
T[100] = { ["BYXX"] = "Cboe BYX", ["BATS"] = "Cboe BZX", ["EDGA"] = "Cboe EDGA", ["EDGX"] = "Cboe EDGX", ["TFXE"] = "24X", ["IEX"] = "IEX", ["ICRS"] = "Intelligent Cross", ["LTSE"] = "Long-Term Stock Exchange", ["MEMX"] = "MEMX", ["PERL"] = "MIAX Pearl", ["INET"] = "Nasdaq", ["PSX"] = "Nasdaq PSX", ["BEX"] = "Nasdaq Texas", ["NYSE"] = "NYSE", ["AMEX"] = "NYSE American", ["ARCA"] = "NYSE Arca", ["NSX"] = "NYSE National", ["CHX"] = "NYSE Texas", ["TXSE"] = "Texas Stock Exchange", ["DRT"] = "a dark pool" }
T[101] = { ["0"] = "no periodic auctions", ["1"] = "periodic auctions alone", ["2"] = "periodic auctions and the book" }
T[102] = { ["V"] = "as the port is set", ["P"] = "Price Adjust, once", ["m"] = "Price Adjust, repeatedly", ["R"] = "never re-priced: cancelled back instead", ["S"] = "slides, and unslides once", ["L"] = "slides when locking, cancelled back when crossing", ["M"] = "slides, and unslides repeatedly", ["N"] = "does not rescrape at its limit", ["I"] = "hidden", ["r"] = "hidden and never re-priced: cancelled back instead", ["v"] = "a displayed peg" }
T[103] = { ["Y"] = "Cboe BYX", ["Z"] = "Cboe BZX", ["J"] = "Cboe EDGA", ["K"] = "Cboe EDGX", ["G"] = "24X", ["I"] = "IEX", ["T"] = "Intelligent Cross", ["L"] = "Long-Term Stock Exchange", ["U"] = "MEMX", ["H"] = "MIAX Pearl", ["Q"] = "Nasdaq", ["X"] = "Nasdaq PSX", ["B"] = "Nasdaq Texas", ["N"] = "NYSE", ["A"] = "NYSE American", ["P"] = "NYSE Arca", ["C"] = "NYSE National", ["M"] = "NYSE Texas", ["F"] = "Texas Stock Exchange" }
T[104] = { ["f"] = "intermarket sweep order", ["P"] = "pegged to the far side (market peg)", ["R"] = "pegged to the near side (primary peg)", ["Q"] = "market maker peg", ["U"] = "supplemental peg", ["M"] = "pegged to the midpoint", ["m"] = "pegged to the midpoint, idle in a locked market", ["L"] = "alternate midpoint peg", ["d"] = "discretion to the midpoint", ["e"] = "discretion to the midpoint, with quote depletion protection", ["r"] = "late order for an auction", ["o"] = "for the listing market's opening", ["c"] = "for the listing market's close", ["a"] = "for the listing market's opening and close" }
T[105] = { ["N"] = "not a retail order", ["R"] = "retail order", ["P"] = "retail order that trades only at an improved price", ["T"] = "offers price improvement to retail orders", ["X"] = "retail order with priority" }
T[106] = { ["N"] = "shares are located (the default)", ["Y"] = "shares are not located, so it is refused" }
T[107] = { ["1"] = "market", ["2"] = "limit (the default)", ["3"] = "stop", ["4"] = "stop limit", ["P"] = "peg" }
T[108] = { ["L"] = "reserve was reloaded", ["P"] = "re-priced", ["Q"] = "liquidity indicator changed", ["R"] = "routed again", ["S"] = "reduced by a sweep (SWP)", ["W"] = "reduced by trade prevention", ["C"] = "matched in Cboe Market Close" }
T[109] = { ["S"] = "reset the symbol", ["F"] = "reset the MPID", ["C"] = "reset the risk group" }
T[110] = { ["B"] = "Book Only: never routed", ["P"] = "Post Only", ["R"] = "may be routed", ["S"] = "Super Aggressive: routed again when locked or crossed", ["X"] = "Aggressive: routed again when crossed", ["K"] = "Super Aggressive once an odd lot", ["A"] = "posted on another market", ["N"] = "Non-Displayed Swap" }
T[111] = { ["ALLB"] = "this book, then Cboe's others", ["DIRC"] = "this book, dark pools, then the ExDestination", ["RDOT"] = "this book, dark pools, then NYSE", ["ROUT"] = "this book, dark pools, then all markets (the default)", ["ROUX"] = "this book, then all markets", ["ROUZ"] = "this book, then dark pools", ["SWPA"] = "intermarket sweep", ["RMPL"] = "a longer list of midpoint markets", ["RMPT"] = "midpoint markets", ["ROOC"] = "the listing market's opening and close", ["ROUC"] = "the cheapest markets first, then posted", ["SLIM"] = "this book, cheap markets, then the others", ["SLIM+"] = "like SLIM, starting at BYX", ["TRIM"] = "this book, then a short list of markets" }
T[112] = { ["1"] = "buy", ["2"] = "sell", ["5"] = "short sale", ["6"] = "exempt short sale" }
T[113] = { [""] = "nothing to add", ["H"] = "hidden liquidity", ["I"] = "hidden liquidity, at an improved price", ["V"] = "displayed liquidity, at an improved price", ["J"] = "joined the NBBO first", ["S"] = "set the NBBO, and earns its fee", ["s"] = "set the NBBO, without its fee", ["m"] = "a midpoint peg", ["E"] = "retail price improvement", ["P"] = "a periodic auction" }
T[114] = { ["0"] = "Day (the default)", ["1"] = "good till cancelled, which counts as Day", ["2"] = "opening auction", ["3"] = "immediate or cancel", ["4"] = "fill or kill", ["5"] = "good through extended hours (GTX)", ["6"] = "good till ExpireTime", ["7"] = "closing auction", ["E"] = "from the pre-market to the close (PRE)", ["R"] = "regular hours", ["T"] = "from the pre-market till ExpireTime (PTD)", ["X"] = "from the pre-market through extended hours (PTX)" }
T[115] = { ["0"] = "restriction lifted", ["1"] = "restriction in force" }
T[116] = { ["A"] = "applied", ["Y"] = "unknown symbol", ["Z"] = "invalid" }
T[117] = { ["A"] = "logged in", ["N"] = "wrong username or password", ["D"] = "the session is disabled", ["B"] = "the session is already connected", ["S"] = "no such session", ["Q"] = "a sequence number is ahead of the exchange", ["I"] = "no such matching unit", ["M"] = "the login is badly formed", ["R"] = "more is missing than this port replays", ["X"] = "the ReplayInstruction is not valid here" }
T[118] = { ["O"] = "an option", ["OC"] = "a call", ["OP"] = "a put", ["E"] = "stock" }
T[119] = { ["R"] = "units not listed are replayed from the start", ["S"] = "units not listed are skipped", ["F"] = "the login fails unless it lists every unit", ["D"] = "deep replay, at an inactive address of a unitized port" }
T[120] = { [""] = "OrderQty is the new size", ["R"] = "OrderQty is taken off what is left" }
T[121] = { ["B"] = "buy", ["S"] = "sell" }
T[122] = { ["A"] = "accepted", ["N"] = "wrong username or password", ["B"] = "session in use", ["S"] = "no such session" }
T[123] = { ["A"] = "accepted", ["O"] = "out of range", ["D"] = "over the day's allowance", ["M"] = "over the minute's allowance", ["S"] = "over the second's allowance", ["C"] = "too many messages in one request", ["I"] = "no such unit", ["U"] = "unit unavailable" }
T[124] = { ["A"] = "accepted", ["O"] = "out of range", ["S"] = "a spin is already running" }
T[125] = { ["N"] = "not a customer", ["C"] = "customer" }
T[126] = { ["N"] = "normal", ["C"] = "closing only" }
T[127] = { ["H"] = "halted", ["Q"] = "quoting only", ["T"] = "trading", ["L"] = "curb trading", ["R"] = "opening rotation" }
T[128] = { ["H"] = "halted", ["Q"] = "quoting only", ["T"] = "trading", ["R"] = "opening rotation" }
T[129] = { ["a"] = "single-leg auction", ["b"] = "single-leg auction, ISO", ["c"] = "single-leg cross", ["d"] = "single-leg cross, ISO", ["e"] = "single-leg floor trade", ["f"] = "complex against complex, electronic", ["g"] = "complex auction", ["h"] = "complex cross", ["j"] = "complex against single legs, electronic", ["k"] = "complex with stock, auction", ["m"] = "complex against single legs, floor", ["n"] = "complex with stock, electronic", ["o"] = "complex with stock, cross", ["p"] = "complex with stock, floor", ["t"] = "combo order on the floor", ["u"] = "multilateral compression", ["v"] = "extended hours", ["I"] = "electronic", ["K"] = "cabinet", ["O"] = "opening", ["S"] = "ISO" }
T[130] = { ["G"] = "GTH opening", ["O"] = "RTH opening", ["H"] = "re-opening after a halt", ["V"] = "volatility opening" }
T[131] = { ["B"] = "AIM or BAM", ["S"] = "solicitation", ["T"] = "step-up", ["A"] = "step-up, all or none" }
T[132] = { ["O"] = "would open", ["Q"] = "needs a quote", ["B"] = "needs buyers", ["S"] = "needs sellers", ["C"] = "composite market crossed" }
T[133] = { ["R"] = "regular", ["V"] = "volatility" }
T[134] = { ["R"] = "retail priority" }
T[135] = { ["H"] = "halted", ["Q"] = "quoting only", ["T"] = "trading", ["A"] = "queuing orders", ["S"] = "suspended by the exchange" }
T[136] = { ["0"] = "no price test", ["1"] = "price test in force" }
T[137] = { ["O"] = "opening", ["C"] = "closing", ["H"] = "halt", ["I"] = "IPO", ["M"] = "Cboe Market Close", ["P"] = "periodic", ["V"] = "volatility" }
T[138] = { ["B"] = "bid", ["S"] = "offer", ["A"] = "bid and offer", ["N"] = "none" }
T[139] = { ["G"] = "GTH opening", ["O"] = "RTH opening", ["H"] = "re-opening after a halt" }
T[140] = { ["C"] = "complex order auction", ["S"] = "solicitation", ["B"] = "AIM", ["O"] = "complex order auction, all or none" }
T[141] = { ["O"] = "options only", ["E"] = "with an equity leg" }
T[142] = { ["O"] = "option", ["E"] = "equity" }
local PARAM_GROUP_START = {{"ParamGroupLength", 2, "number", false, 0}, {"ParamGroupType", 1, "number", false, 0}}
local PARAM_GROUPS = { [128] = {{"NoUnspecifiedUnitReplay", 1, "number", false, 0}, {rows = "Units", count = {"NumberOfUnits", 1, "number", false, 0}, row = {{"UnitNumber", 1, "number", false, 0}, {"UnitSequence", 4, "number", false, 0}}}}, [129] = {{"MessageType", 1, "number", false, 0}, {bits = T[1]}} }
local BOE = {
["start"] = {{"StartOfMessage", 2, "bytes", true, 0}, {"MessageLength", 2, "number", false, 0}, {"MessageType", 1, "number", false, 0}, {"MatchingUnit", 1, "number", false, 0}, {"SequenceNumber", 4, "number", false, 0}},
["dialects"] = {{market = "options", messages = {
  [55] = {name = "Login Request", optional = T[2], layout = {{"SessionSubID", 4, "text", false, 0}, {"Username", 4, "text", false, 0}, {"Password", 10, "text", false, 0}, {rows = "ParamGroups", count = {"NumberOfParamGroups", 1, "number", false, 0}}}},
  [2] = {name = "Logout Request", optional = T[2], layout = {}},
  [3] = {name = "Client Heartbeat", optional = T[2], layout = {}},
  [36] = {name = "Login Response", optional = T[2], layout = {{"LoginResponseStatus", 1, "text", false, 0}, {"LoginResponseText", 60, "text", false, 0}, {"NoUnspecifiedUnitReplay", 1, "number", false, 0}, {"LastReceivedSequenceNumber", 4, "number", false, 0}, {rows = "Units", count = {"NumberOfUnits", 1, "number", false, 0}, row = {{"UnitNumber", 1, "number", false, 0}, {"UnitSequence", 4, "number", false, 0}}}, {rows = "ParamGroups", count = {"NumberOfParamGroups", 1, "number", false, 0}}}},
  [8] = {name = "Logout", optional = T[2], layout = {{"LogoutReason", 1, "text", false, 0}, {"LogoutReasonText", 60, "text", false, 0}, {"LastReceivedSequenceNumber", 4, "number", false, 0}, {rows = "Units", count = {"NumberOfUnits", 1, "number", false, 0}, row = {{"UnitNumber", 1, "number", false, 0}, {"UnitSequence", 4, "number", false, 0}}}}},
  [9] = {name = "Server Heartbeat", optional = T[2], layout = {}},
  [19] = {name = "Replay Complete", optional = T[2], layout = {}},
  [56] = {name = "New Order", optional = T[3], layout = {{"ClOrdID", 20, "text", false, 0}, {"Side", 1, "text", false, 0}, {"OrderQty", 4, "number", false, 0}, {bits = T[4]}}},
  [57] = {name = "Cancel Order", optional = T[5], layout = {{"OrigClOrdID", 20, "text", false, 0}, {bits = T[6]}}},
  [58] = {name = "Modify Order", optional = T[7], layout = {{"ClOrdID", 20, "text", false, 0}, {"OrigClOrdID", 20, "text", false, 0}, {bits = T[8]}}},
  [37] = {name = "Order Acknowledgment", optional = T[9], layout = {{"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"OrderID", 8, "number", false, 0}, {"ReservedInternal", 1, "number", false, 0}, {bits = T[1]}}},
  [38] = {name = "Order Rejected", optional = T[9], layout = {{"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"OrderRejectReason", 1, "text", false, 0}, {"Text", 60, "text", false, 0}, {"ReservedInternal", 1, "number", false, 0}, {bits = T[1]}}},
  [39] = {name = "Order Modified", optional = T[9], layout = {{"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"OrderID", 8, "number", false, 0}, {"ReservedInternal", 1, "number", false, 0}, {bits = T[1]}}},
  [40] = {name = "Order Restated", optional = T[9], layout = {{"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"OrderID", 8, "number", false, 0}, {"RestatementReason", 1, "text", false, 0}, {"ReservedInternal", 1, "number", false, 0}, {bits = T[1]}}},
  [41] = {name = "User Modify Rejected", optional = T[9], layout = {{"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"ModifyRejectReason", 1, "text", false, 0}, {"Text", 60, "text", false, 0}, {"ReservedInternal", 1, "number", false, 0}, {bits = T[1]}}},
  [42] = {name = "Order Cancelled", optional = T[9], layout = {{"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"CancelReason", 1, "text", false, 0}, {"ReservedInternal", 1, "number", false, 0}, {bits = T[1]}}},
  [43] = {name = "Cancel Rejected", optional = T[9], layout = {{"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"CancelRejectReason", 1, "text", false, 0}, {"Text", 60, "text", false, 0}, {"ReservedInternal", 1, "number", false, 0}, {bits = T[1]}}},
  [44] = {name = "Order Execution", optional = T[10], layout = {{"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"ExecID", 8, "number", false, 0}, {"LastShares", 4, "number", false, 0}, {"LastPx", 8, "price", true, 4}, {"LeavesQty", 4, "number", false, 0}, {"BaseLiquidityIndicator", 1, "text", false, 0}, {"SubLiquidityIndicator", 1, "text", false, 0}, {"ContraBroker", 4, "text", false, 0}, {"ReservedInternal", 1, "number", false, 0}, {bits = T[1]}}},
  [45] = {name = "Trade Cancel or Correct", optional = T[11], layout = {{"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"OrderID", 8, "number", false, 0}, {"ExecRefID", 8, "number", false, 0}, {"Side", 1, "text", false, 0}, {"BaseLiquidityIndicator", 1, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"ClearingAccount", 4, "text", false, 0}, {"LastShares", 4, "number", false, 0}, {"LastPx", 8, "price", true, 4}, {"CorrectedPrice", 8, "price", true, 4}, {"OrigTime", 8, "time", false, 0}, {"ReservedInternal", 1, "number", false, 0}, {bits = T[1]}}},
  [72] = {name = "Purge Rejected", optional = T[9], layout = {{"TransactionTime", 8, "time", false, 0}, {"PurgeRejectReason", 1, "text", false, 0}, {"Text", 60, "text", false, 0}, {"ReservedInternal", 1, "number", false, 0}, {bits = T[1]}}},
  [71] = {name = "Purge Orders", optional = T[12], layout = {{"Reserved", 1, "bytes", true, 0}, {bits = T[13]}, {rows = "CustomGroupIDs", count = {"CustomGroupIDCnt", 1, "number", false, 0}, row = {{"CustomGroupID", 2, "number", false, 0}}}}},
  [86] = {name = "Reset Risk", optional = T[2], layout = {{"RiskStatusID", 16, "text", false, 0}, {"RiskReset", 8, "text", false, 0}, {"TargetMatchingUnit", 1, "number", false, 0}, {"Reserved", 3, "bytes", true, 0}, {"ClearingFirm", 4, "text", false, 0}, {"RiskRoot", 6, "text", false, 0}, {"CustomGroupID", 2, "number", false, 0}}},
  [54] = {name = "Mass Cancel Acknowledgment", optional = T[2], layout = {{"TransactionTime", 8, "time", false, 0}, {"MassCancelID", 20, "text", false, 0}, {"CancelledOrderCount", 4, "number", false, 0}, {"ReservedInternal", 1, "number", false, 0}, {"SourceMatchingUnit", 1, "number", false, 0}}},
  [99] = {name = "Purge Notification", optional = T[14], layout = {{"TransactionTime", 8, "time", false, 0}, {"MassCancelID", 20, "text", false, 0}, {"CancelledOrderCount", 4, "number", false, 0}, {"SourceMatchingUnit", 1, "number", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"RiskRoot", 6, "text", false, 0}, {"MassCancelLockOut", 1, "text", false, 0}, {"ReservedInternal", 1, "number", false, 0}, {bits = T[1]}}},
  [87] = {name = "Reset Risk Acknowledgment", optional = T[2], layout = {{"RiskStatusID", 16, "text", false, 0}, {"RiskResetResult", 1, "text", false, 0}}},
  [85] = {name = "Quote Update", optional = T[2], layout = {{"QuoteUpdateID", 16, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"ClearingAccount", 4, "text", false, 0}, {"CMTANumber", 4, "number", false, 0}, {"Account", 16, "text", false, 0}, {"CustomGroupID", 2, "number", false, 0}, {"Capacity", 1, "text", false, 0}, {"Reserved", 15, "bytes", true, 0}, {"SendTime", 8, "time", false, 0}, {"PostingInstruction", 1, "text", false, 0}, {"SessionEligibility", 1, "text", false, 0}, {rows = "Quotes", count = {"QuoteCnt", 1, "number", false, 0}, row = {{"Symbol", 6, "text", false, 0}, {"Side", 1, "text", false, 0}, {"OpenClose", 1, "text", false, 0}, {"Price", 8, "price", true, 4}, {"OrderQty", 4, "number", false, 0}, {"Reserved", 12, "bytes", true, 0}}}}},
  [89] = {name = "Quote Update (Short)", optional = T[2], layout = {{"QuoteUpdateID", 16, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"ClearingAccount", 4, "text", false, 0}, {"CustomGroupID", 2, "number", false, 0}, {"Capacity", 1, "text", false, 0}, {"Reserved", 3, "bytes", true, 0}, {"SendTime", 8, "time", false, 0}, {"PostingInstruction", 1, "text", false, 0}, {"SessionEligibility", 1, "text", false, 0}, {rows = "Quotes", count = {"QuoteCnt", 1, "number", false, 0}, row = {{"Symbol", 6, "text", false, 0}, {"Side", 1, "text", false, 0}, {"OpenClose", 1, "text", false, 0}, {"Price", 4, "price", true, 4}, {"OrderQty", 2, "number", false, 0}, {"Reserved", 2, "bytes", true, 0}}}}},
  [132] = {name = "Complex Quote Update", optional = T[2], layout = {{"QuoteUpdateID", 16, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"ClearingAccount", 4, "text", false, 0}, {"CMTANumber", 4, "number", false, 0}, {"Account", 16, "text", false, 0}, {"CustomGroupID", 2, "number", false, 0}, {"Capacity", 1, "text", false, 0}, {"Reserved", 15, "bytes", true, 0}, {"SendTime", 8, "time", false, 0}, {"PostingInstruction", 1, "text", false, 0}, {"SessionEligibility", 1, "text", false, 0}, {rows = "Quotes", count = {"QuoteCnt", 1, "number", false, 0}, row = {{"Symbol", 6, "text", false, 0}, {"Side", 1, "text", false, 0}, {"OpenClose", 1, "text", false, 0}, {"Price", 8, "price", true, 4}, {"OrderQty", 4, "number", false, 0}, {"Reserved", 12, "bytes", true, 0}}}}},
  [134] = {name = "Complex Quote Update (Short)", optional = T[2], layout = {{"QuoteUpdateID", 16, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"ClearingAccount", 4, "text", false, 0}, {"CustomGroupID", 2, "number", false, 0}, {"Capacity", 1, "text", false, 0}, {"Reserved", 3, "bytes", true, 0}, {"SendTime", 8, "time", false, 0}, {"PostingInstruction", 1, "text", false, 0}, {"SessionEligibility", 1, "text", false, 0}, {rows = "Quotes", count = {"QuoteCnt", 1, "number", false, 0}, row = {{"Symbol", 6, "text", false, 0}, {"Side", 1, "text", false, 0}, {"OpenClose", 1, "text", false, 0}, {"Price", 4, "price", true, 4}, {"OrderQty", 2, "number", false, 0}, {"Reserved", 2, "bytes", true, 0}}}}},
  [81] = {name = "Quote Update Acknowledgment", optional = T[2], layout = {{"TransactionTime", 8, "time", false, 0}, {"QuoteUpdateID", 16, "text", false, 0}, {"QuoteRejectReason", 1, "text", false, 0}, {"Reserved", 17, "bytes", true, 0}, {rows = "Quotes", count = {"QuoteCnt", 1, "number", false, 0}, row = {{"OrderID", 8, "number", false, 0}, {"QuoteResult", 1, "text", false, 0}, {"SubLiquidityIndicator", 1, "text", false, 0}, {"Subreason", 1, "text", false, 0}, {"Reserved", 5, "bytes", true, 0}}}}},
  [88] = {name = "Quote Update Rejected", optional = T[2], layout = {{"TransactionTime", 8, "time", false, 0}, {"QuoteUpdateID", 16, "text", false, 0}, {"QuoteRejectReason", 1, "text", false, 0}, {"Reserved", 17, "bytes", true, 0}}},
  [82] = {name = "Quote Restated", optional = T[2], layout = {{"TransactionTime", 8, "time", false, 0}, {"QuoteUpdateID", 16, "text", false, 0}, {"OrderID", 8, "number", false, 0}, {"LeavesQty", 4, "number", false, 0}, {"WorkingPrice", 8, "price", true, 4}, {"Symbol", 6, "text", false, 0}, {"Side", 1, "text", false, 0}, {"RestatementReason", 1, "text", false, 0}}},
  [83] = {name = "Quote Cancelled", optional = T[2], layout = {{"TransactionTime", 8, "time", false, 0}, {"QuoteUpdateID", 16, "text", false, 0}, {"OrderID", 8, "number", false, 0}, {"Symbol", 6, "text", false, 0}, {"Side", 1, "text", false, 0}, {"CancelReason", 1, "text", false, 0}, {"CancelSubreason", 1, "text", false, 0}}},
  [84] = {name = "Quote Execution", optional = T[2], layout = {{"TransactionTime", 8, "time", false, 0}, {"QuoteUpdateID", 16, "text", false, 0}, {"OrderID", 8, "number", false, 0}, {"ExecID", 8, "number", false, 0}, {"Symbol", 6, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"LastShares", 4, "number", false, 0}, {"LastPx", 8, "price", true, 4}, {"LeavesQty", 4, "number", false, 0}, {"ContraTrader", 4, "text", false, 0}, {"ContraCapacity", 1, "text", false, 0}, {"Side", 1, "text", false, 0}, {"BaseLiquidityIndicator", 1, "text", false, 0}, {"SubLiquidityIndicator", 1, "text", false, 0}, {"FeeCode", 2, "text", false, 0}, {"MarketingFeeCode", 2, "text", false, 0}}},
  [135] = {name = "Complex Quote Execution", optional = T[2], layout = {{"TransactionTime", 8, "time", false, 0}, {"QuoteUpdateID", 16, "text", false, 0}, {"OrderID", 8, "number", false, 0}, {"ExecID", 8, "number", false, 0}, {"Symbol", 6, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"LastShares", 4, "number", false, 0}, {"LastPx", 8, "price", true, 4}, {"LeavesQty", 4, "number", false, 0}, {"ContraTrader", 4, "text", false, 0}, {"ContraCapacity", 1, "text", false, 0}, {"Side", 1, "text", false, 0}, {"BaseLiquidityIndicator", 1, "text", false, 0}, {"SubLiquidityIndicator", 1, "text", false, 0}, {"FeeCode", 2, "text", false, 0}, {"MarketingFeeCode", 2, "text", false, 0}, {"MultilegReportingType", 1, "text", false, 0}, {"SecondaryExecID", 8, "number", false, 0}}},
  [75] = {name = "New Complex Order", optional = T[15], layout = {{"ClOrdID", 20, "text", false, 0}, {"Side", 1, "text", false, 0}, {"OrderQty", 4, "number", false, 0}, {bits = T[16]}, {rows = "Legs", count = {"NoLegs", 1, "number", false, 0}, row = {{"LegPositionEffect", 1, "text", false, 0}}}}},
  [76] = {name = "New Complex Instrument", optional = T[17], layout = {{"ClOrdID", 20, "text", false, 0}, {bits = T[18]}, {rows = "Legs", count = {"NoLegs", 1, "number", false, 0}, row = {{"LegSymbol", 8, "text", false, 0}, {bit = 0, field = {"LegCFICode", 6, "text", false, 0}}, {bit = 1, field = {"LegMaturityDate", 4, "number", false, 0}}, {bit = 2, field = {"LegStrikePrice", 8, "price", true, 4}}, {"LegRatioQty", 4, "number", false, 0}, {"LegSide", 1, "text", false, 0}}}}},
  [77] = {name = "Complex Instrument Accepted", optional = T[19], layout = {{"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"Symbol", 8, "text", false, 0}, {"RevisedLegs", 1, "text", false, 0}, {"NoOfSecurities", 4, "number", false, 0}, {"ReservedInternal", 1, "number", false, 0}, {bits = T[1]}, {rows = "Legs", count = {"NoLegs", 1, "number", false, 0}, row = {{"LegSymbol", 8, "text", false, 0}, {bit = 104, field = {"LegCFICode", 6, "text", false, 0}}, {bit = 105, field = {"LegMaturityDate", 4, "number", false, 0}}, {bit = 106, field = {"LegStrikePrice", 8, "price", true, 4}}, {"LegRatioQty", 4, "number", false, 0}, {"LegSide", 1, "text", false, 0}}}}},
  [78] = {name = "Complex Instrument Rejected", optional = T[9], layout = {{"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"OrderRejectReason", 1, "text", false, 0}, {"Text", 60, "text", false, 0}, {"NoOfSecurities", 4, "number", false, 0}, {"ReservedInternal", 1, "number", false, 0}, {bits = T[1]}}},
  [65] = {name = "New Order Cross", optional = T[20], layout = {{"CrossID", 20, "text", false, 0}, {"CrossType", 1, "text", false, 0}, {"CrossPrioritization", 1, "text", false, 0}, {"Price", 8, "price", true, 4}, {"OrderQty", 4, "number", false, 0}, {bits = T[21]}, {rows = "Allocations", count = {"GroupCnt", 2, "number", false, 0}, row = {{"Side", 1, "text", false, 0}, {"AllocQty", 4, "number", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"Capacity", 1, "text", false, 0}, {"OpenClose", 1, "text", false, 0}, {"GiveUpFirmID", 4, "text", false, 0}, {bit = 11, field = {"Account", 16, "text", false, 0}}, {bit = 12, field = {"CMTANumber", 4, "number", false, 0}}, {bit = 13, field = {"ClearingAccount", 4, "text", false, 0}}, {bit = 15, field = {"ClearingOptionalData", 16, "text", false, 0}}, {bit = 26, field = {"FrequentTraderID", 6, "text", false, 0}}}}}},
  [90] = {name = "New Order Cross Multileg", optional = T[22], layout = {{"CrossID", 20, "text", false, 0}, {"CrossType", 1, "text", false, 0}, {"CrossPrioritization", 1, "text", false, 0}, {"Price", 8, "price", true, 4}, {"OrderQty", 4, "number", false, 0}, {bits = T[23]}, {rows = "Allocations", count = {"GroupCnt", 2, "number", false, 0}, row = {{"Side", 1, "text", false, 0}, {"AllocQty", 4, "number", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"Capacity", 1, "text", false, 0}, {"GiveUpFirmID", 4, "text", false, 0}, {"LegPositionEffects", 12, "text", false, 0}, {bit = 11, field = {"Account", 16, "text", false, 0}}, {bit = 12, field = {"CMTANumber", 4, "number", false, 0}}, {bit = 13, field = {"ClearingAccount", 4, "text", false, 0}}, {bit = 15, field = {"ClearingOptionalData", 16, "text", false, 0}}, {bit = 24, field = {"EquityPartyId", 4, "text", false, 0}}, {bit = 25, field = {"EquityLegShortSell", 1, "text", false, 0}}, {bit = 33, field = {"FrequentTraderID", 6, "text", false, 0}}, {bit = 35, field = {"LegPositionEffectsExt", 16, "text", false, 0}}}}}},
  [67] = {name = "Cross Order Acknowledgment", optional = T[24], layout = {{"TransactionTime", 8, "time", false, 0}, {"CrossID", 20, "text", false, 0}, {"AuctionId", 8, "number", false, 0}, {"ReservedInternal", 1, "number", false, 0}, {bits = T[1]}, {rows = "Allocations", count = {"GroupCnt", 2, "number", false, 0}, row = {{"ClOrdID", 20, "text", false, 0}, {"OrderID", 8, "number", false, 0}, {bit = 0, field = {"Side", 1, "text", false, 0}}, {bit = 73, field = {"AllocQty", 4, "number", false, 0}}, {bit = 14, field = {"Capacity", 1, "text", false, 0}}, {bit = 27, field = {"OpenClose", 1, "text", false, 0}}, {bit = 74, field = {"GiveUpFirmID", 4, "text", false, 0}}, {bit = 16, field = {"Account", 16, "text", false, 0}}, {bit = 69, field = {"CMTANumber", 4, "number", false, 0}}, {bit = 18, field = {"ClearingAccount", 4, "text", false, 0}}}}}},
  [68] = {name = "Cross Order Rejected", optional = T[25], layout = {{"TransactionTime", 8, "time", false, 0}, {"CrossID", 20, "text", false, 0}, {"OrderRejectReason", 1, "text", false, 0}, {"Text", 60, "text", false, 0}, {"ReservedInternal", 1, "number", false, 0}, {bits = T[1]}}},
  [70] = {name = "Cross Order Cancelled", optional = T[26], layout = {{"TransactionTime", 8, "time", false, 0}, {"CrossID", 20, "text", false, 0}, {"CancelReason", 1, "text", false, 0}, {"ReservedInternal", 1, "number", false, 0}, {bits = T[1]}, {rows = "Allocations", count = {"GroupCnt", 2, "number", false, 0}, row = {{"ClOrdID", 20, "text", false, 0}, {"OrderID", 8, "number", false, 0}, {bit = 0, field = {"Side", 1, "text", false, 0}}, {bit = 73, field = {"AllocQty", 4, "number", false, 0}}, {bit = 14, field = {"Capacity", 1, "text", false, 0}}, {bit = 27, field = {"OpenClose", 1, "text", false, 0}}, {bit = 74, field = {"GiveUpFirmID", 4, "text", false, 0}}, {bit = 16, field = {"Account", 16, "text", false, 0}}, {bit = 69, field = {"CMTANumber", 4, "number", false, 0}}, {bit = 18, field = {"ClearingAccount", 4, "text", false, 0}}}}}},
  [92] = {name = "Add Floor Trade", optional = T[2], layout = {{"ClOrdID", 20, "text", false, 0}, {"Symbol", 8, "text", false, 0}, {"PutOrCall", 1, "text", false, 0}, {"StrikePrice", 8, "price", true, 4}, {"MaturityDate", 4, "number", false, 0}, {"MultilegReportingType", 1, "text", false, 0}, {"ComboOrder", 1, "text", false, 0}, {"Account", 16, "text", false, 0}, {"ClearingOptionalData", 16, "text", false, 0}, {"ClearingAccount", 4, "text", false, 0}, {"CMTANumber", 4, "number", false, 0}, {"FloorTraderAcronym", 3, "text", false, 0}, {"Side", 1, "text", false, 0}, {"OrderQty", 4, "number", false, 0}, {"Price", 8, "price", true, 4}, {"TransactionTime", 8, "time", false, 0}, {"OpenClose", 1, "text", false, 0}, {"FloorTradeTime", 8, "time", false, 0}, {"ContraTrader", 4, "text", false, 0}, {"Reserved", 16, "bytes", true, 0}}},
  [91] = {name = "Floor Trade Confirmation", optional = T[2], layout = {{"ClOrdID", 20, "text", false, 0}, {"ExecID", 8, "number", false, 0}, {"Symbol", 8, "text", false, 0}, {"PutOrCall", 1, "text", false, 0}, {"StrikePrice", 8, "price", true, 4}, {"MaturityDate", 4, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"PriceType", 1, "text", false, 0}, {"Reserved", 15, "bytes", true, 0}}},
  [93] = {name = "Delete Floor Trade", optional = T[2], layout = {{"ClOrdID", 20, "text", false, 0}, {"ExecID", 8, "number", false, 0}, {"Symbol", 8, "text", false, 0}, {"PutOrCall", 1, "text", false, 0}, {"StrikePrice", 8, "price", true, 4}, {"MaturityDate", 4, "number", false, 0}, {"Side", 1, "text", false, 0}, {"Reserved", 16, "bytes", true, 0}}},
  [98] = {name = "Floor Trade Notification", optional = T[2], layout = {{"ExecID", 8, "number", false, 0}, {"Symbol", 8, "text", false, 0}, {"PutOrCall", 1, "text", false, 0}, {"StrikePrice", 8, "price", true, 4}, {"MaturityDate", 4, "number", false, 0}, {"OrderQty", 4, "number", false, 0}, {"Price", 8, "price", true, 4}, {"Side", 1, "text", false, 0}, {"ContraTrader", 4, "text", false, 0}, {"FloorTraderAcronym", 3, "text", false, 0}, {"FloorTradeTime", 8, "time", false, 0}, {"TradeThroughAlertType", 1, "text", false, 0}, {"PriceType", 1, "text", false, 0}, {"Reserved", 15, "bytes", true, 0}}},
  [95] = {name = "Add Floor Trade Rejected", optional = T[2], layout = {{"ClOrdID", 20, "text", false, 0}, {"Symbol", 8, "text", false, 0}, {"PutOrCall", 1, "text", false, 0}, {"StrikePrice", 8, "price", true, 4}, {"MaturityDate", 4, "number", false, 0}, {"MultilegReportingType", 1, "text", false, 0}, {"ComboOrder", 1, "text", false, 0}, {"Account", 16, "text", false, 0}, {"ClearingOptionalData", 16, "text", false, 0}, {"ClearingAccount", 4, "text", false, 0}, {"CMTANumber", 4, "number", false, 0}, {"FloorTraderAcronym", 3, "text", false, 0}, {"Side", 1, "text", false, 0}, {"OrderQty", 4, "number", false, 0}, {"Price", 8, "price", true, 4}, {"TransactionTime", 8, "time", false, 0}, {"OpenClose", 1, "text", false, 0}, {"FloorTradeTime", 8, "time", false, 0}, {"ContraTrader", 4, "text", false, 0}, {"Reserved", 16, "bytes", true, 0}, {"RejectText", 60, "text", false, 0}}},
  [94] = {name = "Floor Trade Confirmation Rejected", optional = T[2], layout = {{"ClOrdID", 20, "text", false, 0}, {"ExecID", 8, "number", false, 0}, {"Symbol", 8, "text", false, 0}, {"PutOrCall", 1, "text", false, 0}, {"StrikePrice", 8, "price", true, 4}, {"MaturityDate", 4, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"PriceType", 1, "text", false, 0}, {"Reserved", 15, "bytes", true, 0}, {"RejectText", 60, "text", false, 0}}},
  [96] = {name = "Delete Floor Trade Rejected", optional = T[2], layout = {{"ClOrdID", 20, "text", false, 0}, {"ExecID", 8, "number", false, 0}, {"Symbol", 8, "text", false, 0}, {"PutOrCall", 1, "text", false, 0}, {"StrikePrice", 8, "price", true, 4}, {"MaturityDate", 4, "number", false, 0}, {"Side", 1, "text", false, 0}, {"Reserved", 16, "bytes", true, 0}, {"RejectText", 60, "text", false, 0}}},
  [97] = {name = "Delete Floor Trade Acknowledgment", optional = T[2], layout = {{"ClOrdID", 20, "text", false, 0}, {"ExecID", 8, "number", false, 0}, {"Reserved", 16, "bytes", true, 0}}} }, codes = {
  ["CancelOrigOnReject"] = T[27],
  ["LoginResponseStatus"] = T[28],
  ["LogoutReason"] = T[29],
  ["NoUnspecifiedUnitReplay"] = T[30],
  ["RouteDeliveryMethod"] = T[31],
  ["AttributedQuote"] = T[32],
  ["Capacity"] = T[33],
  ["DisplayIndicator"] = T[34],
  ["ExDestination"] = T[35],
  ["ExecInst"] = T[36],
  ["OpenClose"] = T[37],
  ["OrdType"] = T[38],
  ["PreventMatch"] = T[39],
  ["PutOrCall"] = T[40],
  ["RoutingInst"] = T[41],
  ["RoutStrategy"] = T[42],
  ["SessionEligibility"] = T[43],
  ["Side"] = T[44],
  ["TimeInForce"] = T[45],
  ["OrderRejectReason"] = T[46],
  ["ModifyRejectReason"] = T[46],
  ["CancelReason"] = T[46],
  ["CancelRejectReason"] = T[46],
  ["PurgeRejectReason"] = T[46],
  ["BaseLiquidityIndicator"] = T[47],
  ["CancelSubreason"] = T[48],
  ["ContraBroker"] = T[49],
  ["ContraCapacity"] = T[33],
  ["MarketingFeeCode"] = T[50],
  ["RestatementReason"] = T[51],
  ["SubLiquidityIndicator"] = T[52],
  ["Subreason"] = T[48],
  ["MassCancel"] = T[53],
  ["MassCancelInst"] = T[54],
  ["MassCancelLockout"] = T[55],
  ["MassCancelLockOut"] = T[56],
  ["RiskReset"] = T[57],
  ["RiskResetResult"] = T[58],
  ["PostingInstruction"] = T[59],
  ["PostingInstruction@Complex Quote Update"] = T[60],
  ["PostingInstruction@Complex Quote Update (Short)"] = T[60],
  ["SessionEligibility@Complex Quote Update"] = T[61],
  ["SessionEligibility@Complex Quote Update (Short)"] = T[61],
  ["QuoteRejectReason"] = T[62],
  ["QuoteResult"] = T[63],
  ["RestatementReason@Quote Restated"] = T[64],
  ["SubLiquidityIndicator@Quote Update Acknowledgment"] = T[65],
  ["AutoMatch"] = T[66],
  ["CrossExclusionIndicator"] = T[67],
  ["CrossPrioritization"] = T[68],
  ["CrossType"] = T[69],
  ["EquityExDestination"] = T[70],
  ["EquityLegShortSell"] = T[71],
  ["EquityTradeVenue"] = T[72],
  ["ExecLegCFICode"] = T[73],
  ["LastPriority"] = T[74],
  ["LegCFICode"] = T[73],
  ["LegPositionEffect"] = T[37],
  ["LegPositionEffects"] = T[37],
  ["LegPositionEffectsExt"] = T[37],
  ["LegSide"] = T[68],
  ["MultilegReportingType"] = T[75],
  ["RevisedLegs"] = T[76],
  ["RoutingInst@New Complex Order"] = T[77],
  ["ComboOrder"] = T[78],
  ["Compression"] = T[78],
  ["MultiClassSprd"] = T[78],
  ["ORS"] = T[78],
  ["TiedHedge"] = T[78],
  ["FloorRoutingInst"] = T[79],
  ["Held"] = T[80],
  ["PriceType"] = T[81],
  ["PriceType@Floor Trade Confirmation"] = T[82],
  ["SenderLocationID"] = T[83],
  ["StrategyID"] = T[84],
  ["TradeThroughAlertType"] = T[85] }}, {market = "equities", messages = {
  [55] = {name = "Login Request", optional = T[2], layout = {{"SessionSubID", 4, "text", false, 0}, {"Username", 4, "text", false, 0}, {"Password", 10, "text", false, 0}, {rows = "ParamGroups", count = {"NumberOfParamGroups", 1, "number", false, 0}}}},
  [2] = {name = "Logout Request", optional = T[2], layout = {}},
  [3] = {name = "Client Heartbeat", optional = T[2], layout = {}},
  [36] = {name = "Login Response", optional = T[2], layout = {{"LoginResponseStatus", 1, "text", false, 0}, {"LoginResponseText", 60, "text", false, 0}, {"NoUnspecifiedUnitReplay", 1, "number", false, 0}, {"LastReceivedSequenceNumber", 4, "number", false, 0}, {rows = "Units", count = {"NumberOfUnits", 1, "number", false, 0}, row = {{"UnitNumber", 1, "number", false, 0}, {"UnitSequence", 4, "number", false, 0}}}, {rows = "ParamGroups", count = {"NumberOfParamGroups", 1, "number", false, 0}}}},
  [8] = {name = "Logout", optional = T[2], layout = {{"LogoutReason", 1, "text", false, 0}, {"LogoutReasonText", 60, "text", false, 0}, {"LastReceivedSequenceNumber", 4, "number", false, 0}, {rows = "Units", count = {"NumberOfUnits", 1, "number", false, 0}, row = {{"UnitNumber", 1, "number", false, 0}, {"UnitSequence", 4, "number", false, 0}}}}},
  [9] = {name = "Server Heartbeat", optional = T[2], layout = {}},
  [19] = {name = "Replay Complete", optional = T[2], layout = {}},
  [56] = {name = "New Order", optional = T[86], layout = {{"ClOrdID", 20, "text", false, 0}, {"Side", 1, "text", false, 0}, {"OrderQty", 4, "number", false, 0}, {bits = T[87]}}},
  [57] = {name = "Cancel Order", optional = T[88], layout = {{"OrigClOrdID", 20, "text", false, 0}, {bits = T[6]}}},
  [58] = {name = "Modify Order", optional = T[89], layout = {{"ClOrdID", 20, "text", false, 0}, {"OrigClOrdID", 20, "text", false, 0}, {bits = T[8]}}},
  [37] = {name = "Order Acknowledgment", optional = T[90], layout = {{"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"OrderID", 8, "number", false, 0}, {"ReservedInternal", 1, "number", false, 0}, {bits = T[1]}}},
  [38] = {name = "Order Rejected", optional = T[91], layout = {{"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"OrderRejectReason", 1, "text", false, 0}, {"Text", 60, "text", false, 0}, {"ReservedInternal", 1, "number", false, 0}, {bits = T[1]}}},
  [39] = {name = "Order Modified", optional = T[91], layout = {{"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"OrderID", 8, "number", false, 0}, {"ReservedInternal", 1, "number", false, 0}, {bits = T[1]}}},
  [40] = {name = "Order Restated", optional = T[91], layout = {{"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"OrderID", 8, "number", false, 0}, {"RestatementReason", 1, "text", false, 0}, {"ReservedInternal", 1, "number", false, 0}, {bits = T[1]}}},
  [41] = {name = "User Modify Rejected", optional = T[91], layout = {{"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"ModifyRejectReason", 1, "text", false, 0}, {"Text", 60, "text", false, 0}, {"ReservedInternal", 1, "number", false, 0}, {bits = T[1]}}},
  [42] = {name = "Order Cancelled", optional = T[91], layout = {{"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"CancelReason", 1, "text", false, 0}, {"ReservedInternal", 1, "number", false, 0}, {bits = T[1]}}},
  [43] = {name = "Cancel Rejected", optional = T[91], layout = {{"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"CancelRejectReason", 1, "text", false, 0}, {"Text", 60, "text", false, 0}, {"ReservedInternal", 1, "number", false, 0}, {bits = T[1]}}},
  [44] = {name = "Order Execution", optional = T[92], layout = {{"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"ExecID", 8, "number", false, 0}, {"LastShares", 4, "number", false, 0}, {"LastPx", 8, "price", true, 4}, {"LeavesQty", 4, "number", false, 0}, {"BaseLiquidityIndicator", 1, "text", false, 0}, {"SubLiquidityIndicator", 1, "text", false, 0}, {"ContraBroker", 4, "text", false, 0}, {"ReservedInternal", 1, "number", false, 0}, {bits = T[1]}}},
  [45] = {name = "Trade Cancel or Correct", optional = T[93], layout = {{"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"OrderID", 8, "number", false, 0}, {"ExecRefID", 8, "number", false, 0}, {"Side", 1, "text", false, 0}, {"BaseLiquidityIndicator", 1, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"ClearingAccount", 4, "text", false, 0}, {"LastShares", 4, "number", false, 0}, {"LastPx", 8, "price", true, 4}, {"CorrectedPrice", 8, "price", true, 4}, {"OrigTime", 8, "time", false, 0}, {"ReservedInternal", 1, "number", false, 0}, {bits = T[1]}}},
  [72] = {name = "Purge Rejected", optional = T[91], layout = {{"TransactionTime", 8, "time", false, 0}, {"PurgeRejectReason", 1, "text", false, 0}, {"Text", 60, "text", false, 0}, {"ReservedInternal", 1, "number", false, 0}, {bits = T[1]}}},
  [71] = {name = "Purge Orders", optional = T[94], layout = {{"ReservedInternal", 1, "number", false, 0}, {bits = T[13]}, {rows = "RiskGroupIDs", count = {"RiskGroupIDCnt", 1, "number", false, 0}, row = {{"RiskGroupID", 2, "number", false, 0}}}}},
  [54] = {name = "Mass Cancel Acknowledgment", optional = T[2], layout = {{"TransactionTime", 8, "time", false, 0}, {"MassCancelID", 20, "text", false, 0}, {"CancelledOrderCount", 4, "number", false, 0}, {"ReservedInternal", 1, "number", false, 0}}} }, codes = {
  ["CancelOrigOnReject"] = T[27],
  ["LoginResponseStatus"] = T[28],
  ["LogoutReason"] = T[29],
  ["NoUnspecifiedUnitReplay"] = T[30],
  ["RouteDeliveryMethod"] = T[31],
  ["OrderRejectReason"] = T[95],
  ["ModifyRejectReason"] = T[95],
  ["CancelReason"] = T[95],
  ["CancelRejectReason"] = T[95],
  ["PurgeRejectReason"] = T[95],
  ["AttributedQuote"] = T[96],
  ["BaseLiquidityIndicator"] = T[97],
  ["Capacity"] = T[98],
  ["CmcSessions"] = T[99],
  ["ContraBroker"] = T[100],
  ["CrossTradeFlag"] = T[101],
  ["DisplayIndicator"] = T[102],
  ["ExDestination"] = T[103],
  ["ExecInst"] = T[104],
  ["ExtExecInst"] = T[105],
  ["LocateReqd"] = T[106],
  ["MassCancelInst"] = T[54],
  ["OrdType"] = T[107],
  ["PreventMatch"] = T[39],
  ["RestatementReason"] = T[108],
  ["RiskReset"] = T[109],
  ["RoutingInst"] = T[110],
  ["RoutStrategy"] = T[111],
  ["Side"] = T[112],
  ["SubLiquidityIndicator"] = T[113],
  ["TimeInForce"] = T[114] }}},
["feed"] = {market = "feed", messages = {
  [224] = {name = "Away Quote", optional = T[2], layout = {{"Symbol", 8, "text", false, 0}, {"BidPrice", 8, "price", true, 4}, {"BidSize", 4, "number", false, 0}, {"AskPrice", 8, "price", true, 4}, {"AskSize", 4, "number", false, 0}}},
  [225] = {name = "Short Sale Restriction", optional = T[2], layout = {{"Symbol", 8, "text", false, 0}, {"Active", 1, "number", false, 0}}},
  [239] = {name = "Feed Ack", optional = T[2], layout = {{"Status", 1, "text", false, 0}}} }, codes = {
  ["Active"] = T[115],
  ["Status"] = T[116] }},
["filters"] = {
  ["ParamGroupLength"] = {"paramgrouplength", "uint32"},
  ["ParamGroupType"] = {"paramgrouptype", "uint32"},
  ["NoUnspecifiedUnitReplay"] = {"nounspecifiedunitreplay", "uint32"},
  ["UnitNumber"] = {"unitnumber", "uint32"},
  ["UnitSequence"] = {"unitsequence", "uint32"},
  ["NumberOfUnits"] = {"numberofunits", "uint32"},
  ["MessageType"] = {"messagetype", "uint32"},
  ["SessionSubID"] = {"sessionsubid", "string"},
  ["Username"] = {"username", "string"},
  ["Password"] = {"password", "string"},
  ["NumberOfParamGroups"] = {"numberofparamgroups", "uint32"},
  ["LoginResponseStatus"] = {"loginresponsestatus", "string"},
  ["LoginResponseText"] = {"loginresponsetext", "string"},
  ["LastReceivedSequenceNumber"] = {"lastreceivedsequencenumber", "uint32"},
  ["LogoutReason"] = {"logoutreason", "string"},
  ["LogoutReasonText"] = {"logoutreasontext", "string"},
  ["ClearingFirm"] = {"clearingfirm", "string"},
  ["ClearingAccount"] = {"clearingaccount", "string"},
  ["Price"] = {"price", "int64"},
  ["ExecInst"] = {"execinst", "string"},
  ["OrdType"] = {"ordtype", "string"},
  ["TimeInForce"] = {"timeinforce", "string"},
  ["MinQty"] = {"minqty", "uint32"},
  ["MaxFloor"] = {"maxfloor", "uint32"},
  ["Symbol"] = {"symbol", "string"},
  ["Capacity"] = {"capacity", "string"},
  ["RoutingInst"] = {"routinginst", "string"},
  ["Account"] = {"account", "string"},
  ["DisplayIndicator"] = {"displayindicator", "string"},
  ["MaxRemovePct"] = {"maxremovepct", "uint32"},
  ["PreventMatch"] = {"preventmatch", "string"},
  ["ExpireTime"] = {"expiretime", "absolute_time"},
  ["MaturityDate"] = {"maturitydate", "uint32"},
  ["StrikePrice"] = {"strikeprice", "int64"},
  ["PutOrCall"] = {"putorcall", "string"},
  ["RiskReset"] = {"riskreset", "string"},
  ["OpenClose"] = {"openclose", "string"},
  ["CMTANumber"] = {"cmtanumber", "uint32"},
  ["TargetPartyID"] = {"targetpartyid", "string"},
  ["SessionEligibility"] = {"sessioneligibility", "string"},
  ["AttributedQuote"] = {"attributedquote", "string"},
  ["DisplayRange"] = {"displayrange", "uint32"},
  ["StopPx"] = {"stoppx", "int64"},
  ["RoutStrategy"] = {"routstrategy", "string"},
  ["RouteDeliveryMethod"] = {"routedeliverymethod", "string"},
  ["ExDestination"] = {"exdestination", "string"},
  ["EchoText"] = {"echotext", "string"},
  ["AuctionId"] = {"auctionid", "uint64"},
  ["RoutingFirmID"] = {"routingfirmid", "string"},
  ["CustomGroupID"] = {"customgroupid", "uint32"},
  ["ClearingOptionalData"] = {"clearingoptionaldata", "string"},
  ["ClientIDAttr"] = {"clientidattr", "string"},
  ["FrequentTraderID"] = {"frequenttraderid", "string"},
  ["Compression"] = {"compression", "string"},
  ["FloorDestination"] = {"floordestination", "string"},
  ["FloorRoutingInst"] = {"floorroutinginst", "string"},
  ["OrderOrigin"] = {"orderorigin", "string"},
  ["ORS"] = {"ors", "string"},
  ["PriceType"] = {"pricetype", "string"},
  ["Held"] = {"held", "string"},
  ["ClOrdID"] = {"clordid", "string"},
  ["Side"] = {"side", "string"},
  ["OrderQty"] = {"orderqty", "uint32"},
  ["MassCancelLockout"] = {"masscancellockout", "string"},
  ["MassCancel"] = {"masscancel", "string"},
  ["RiskRoot"] = {"riskroot", "string"},
  ["MassCancelID"] = {"masscancelid", "string"},
  ["MassCancelInst"] = {"masscancelinst", "string"},
  ["SendTime"] = {"sendtime", "absolute_time"},
  ["OrigClOrdID"] = {"origclordid", "string"},
  ["CancelOrigOnReject"] = {"cancelorigonreject", "string"},
  ["ContraTrader"] = {"contratrader", "string"},
  ["CorrectedSize"] = {"correctedsize", "uint32"},
  ["LeavesQty"] = {"leavesqty", "uint32"},
  ["LastShares"] = {"lastshares", "uint32"},
  ["LastPx"] = {"lastpx", "int64"},
  ["DisplayPrice"] = {"displayprice", "int64"},
  ["WorkingPrice"] = {"workingprice", "int64"},
  ["BaseLiquidityIndicator"] = {"baseliquidityindicator", "string"},
  ["SecondaryOrderID"] = {"secondaryorderid", "uint64"},
  ["ContraCapacity"] = {"contracapacity", "string"},
  ["SubLiquidityIndicator"] = {"subliquidityindicator", "string"},
  ["FeeCode"] = {"feecode", "string"},
  ["MarketingFeeCode"] = {"marketingfeecode", "string"},
  ["CrossType"] = {"crosstype", "string"},
  ["CrossPrioritization"] = {"crossprioritization", "string"},
  ["CrossID"] = {"crossid", "string"},
  ["AllocQty"] = {"allocqty", "uint32"},
  ["GiveUpFirmID"] = {"giveupfirmid", "string"},
  ["CrossExclusionIndicator"] = {"crossexclusionindicator", "string"},
  ["TradeDate"] = {"tradedate", "uint32"},
  ["CumQty"] = {"cumqty", "uint32"},
  ["DayOrderQty"] = {"dayorderqty", "uint32"},
  ["DayCumQty"] = {"daycumqty", "uint32"},
  ["AvgPx"] = {"avgpx", "int64"},
  ["DayAvgPx"] = {"dayavgpx", "int64"},
  ["DrillThruProtection"] = {"drillthruprotection", "int64"},
  ["MultilegReportingType"] = {"multilegreportingtype", "string"},
  ["LegCFICode"] = {"legcficode", "string"},
  ["LegMaturityDate"] = {"legmaturitydate", "uint32"},
  ["LegStrikePrice"] = {"legstrikeprice", "int64"},
  ["SecondaryExecID"] = {"secondaryexecid", "uint64"},
  ["EquityPartyId"] = {"equitypartyid", "string"},
  ["ComboOrder"] = {"comboorder", "string"},
  ["MultiClassSprd"] = {"multiclasssprd", "string"},
  ["StrategyID"] = {"strategyid", "string"},
  ["TradeThroughAlertType"] = {"tradethroughalerttype", "string"},
  ["SenderLocationID"] = {"senderlocationid", "string"},
  ["FloorTraderAcronym"] = {"floortraderacronym", "string"},
  ["ExecLegCFICode"] = {"execlegcficode", "string"},
  ["CrossInitiator"] = {"crossinitiator", "string"},
  ["Subreason"] = {"subreason", "string"},
  ["FloorTradeTime"] = {"floortradetime", "absolute_time"},
  ["EquityExDestination"] = {"equityexdestination", "string"},
  ["CrossOnBehalfOfID"] = {"crossonbehalfofid", "string"},
  ["TransactionTime"] = {"transactiontime", "absolute_time"},
  ["OrderID"] = {"orderid", "uint64"},
  ["ReservedInternal"] = {"reservedinternal", "uint32"},
  ["OrderRejectReason"] = {"orderrejectreason", "string"},
  ["Text"] = {"text", "string"},
  ["RestatementReason"] = {"restatementreason", "string"},
  ["ModifyRejectReason"] = {"modifyrejectreason", "string"},
  ["CancelReason"] = {"cancelreason", "string"},
  ["CancelRejectReason"] = {"cancelrejectreason", "string"},
  ["OptionalLeavesQty"] = {"optionalleavesqty", "uint32"},
  ["OptionalLastShares"] = {"optionallastshares", "uint32"},
  ["OptionalLastPx"] = {"optionallastpx", "int64"},
  ["OptionalBaseLiquidityIndicator"] = {"optionalbaseliquidityindicator", "string"},
  ["OptionalSubLiquidityIndicator"] = {"optionalsubliquidityindicator", "string"},
  ["ExecID"] = {"execid", "uint64"},
  ["ContraBroker"] = {"contrabroker", "string"},
  ["OptionalSide"] = {"optionalside", "string"},
  ["OptionalClearingFirm"] = {"optionalclearingfirm", "string"},
  ["OptionalClearingAccount"] = {"optionalclearingaccount", "string"},
  ["ExecRefID"] = {"execrefid", "uint64"},
  ["CorrectedPrice"] = {"correctedprice", "int64"},
  ["OrigTime"] = {"origtime", "absolute_time"},
  ["PurgeRejectReason"] = {"purgerejectreason", "string"},
  ["MatchingUnit"] = {"matchingunit", "uint32"},
  ["Reserved"] = {"reserved", "bytes"},
  ["CustomGroupIDCnt"] = {"customgroupidcnt", "uint32"},
  ["RiskStatusID"] = {"riskstatusid", "string"},
  ["TargetMatchingUnit"] = {"targetmatchingunit", "uint32"},
  ["CancelledOrderCount"] = {"cancelledordercount", "uint32"},
  ["SourceMatchingUnit"] = {"sourcematchingunit", "uint32"},
  ["OptionalMassCancelID"] = {"optionalmasscancelid", "string"},
  ["MassCancelLockOut"] = {"masscancellockout", "string"},
  ["RiskResetResult"] = {"riskresetresult", "string"},
  ["QuoteUpdateID"] = {"quoteupdateid", "string"},
  ["PostingInstruction"] = {"postinginstruction", "string"},
  ["QuoteCnt"] = {"quotecnt", "uint32"},
  ["QuoteRejectReason"] = {"quoterejectreason", "string"},
  ["QuoteResult"] = {"quoteresult", "string"},
  ["CancelSubreason"] = {"cancelsubreason", "string"},
  ["EquityLegShortSell"] = {"equitylegshortsell", "string"},
  ["TiedHedge"] = {"tiedhedge", "string"},
  ["LegPositionEffect"] = {"legpositioneffect", "string"},
  ["NoLegs"] = {"nolegs", "uint32"},
  ["LegSymbol"] = {"legsymbol", "string"},
  ["LegRatioQty"] = {"legratioqty", "uint32"},
  ["LegSide"] = {"legside", "string"},
  ["OptionalSymbol"] = {"optionalsymbol", "string"},
  ["RevisedLegs"] = {"revisedlegs", "string"},
  ["NoOfSecurities"] = {"noofsecurities", "uint32"},
  ["AutoMatch"] = {"automatch", "string"},
  ["AutoMatchPrice"] = {"automatchprice", "int64"},
  ["LastPriority"] = {"lastpriority", "string"},
  ["EquityTradePrice"] = {"equitytradeprice", "int64"},
  ["EquityTradeSize"] = {"equitytradesize", "uint32"},
  ["EquityTradeVenue"] = {"equitytradevenue", "string"},
  ["EquityTransactTime"] = {"equitytransacttime", "absolute_time"},
  ["EquityBuyClearingFirm"] = {"equitybuyclearingfirm", "string"},
  ["EquitySellClearingFirm"] = {"equitysellclearingfirm", "string"},
  ["GroupCnt"] = {"groupcnt", "uint32"},
  ["LegPositionEffects"] = {"legpositioneffects", "string"},
  ["LegPositionEffectsExt"] = {"legpositioneffectsext", "string"},
  ["OptionalAuctionId"] = {"optionalauctionid", "uint64"},
  ["OptionalCrossID"] = {"optionalcrossid", "string"},
  ["RejectText"] = {"rejecttext", "string"},
  ["SymbolSfx"] = {"symbolsfx", "string"},
  ["DiscretionAmount"] = {"discretionamount", "uint32"},
  ["PegDifference"] = {"pegdifference", "int64"},
  ["LocateReqd"] = {"locatereqd", "string"},
  ["ExtExecInst"] = {"extexecinst", "string"},
  ["RiskGroupID"] = {"riskgroupid", "uint32"},
  ["CrossTradeFlag"] = {"crosstradeflag", "string"},
  ["LocateBroker"] = {"locatebroker", "string"},
  ["CmcSessions"] = {"cmcsessions", "string"},
  ["StepUpAmount"] = {"stepupamount", "int64"},
  ["CmcMatchQty"] = {"cmcmatchqty", "uint32"},
  ["RiskGroupIDCnt"] = {"riskgroupidcnt", "uint32"},
  ["StartOfMessage"] = {"startofmessage", "bytes"},
  ["MessageLength"] = {"messagelength", "uint32"},
  ["SequenceNumber"] = {"sequencenumber", "uint32"},
  ["BidPrice"] = {"bidprice", "int64"},
  ["BidSize"] = {"bidsize", "uint32"},
  ["AskPrice"] = {"askprice", "int64"},
  ["AskSize"] = {"asksize", "uint32"},
  ["Active"] = {"active", "uint32"},
  ["Status"] = {"status", "string"} } }
local BOE3 = {
["start"] = {{"StartOfMessage", 2, "bytes", true, 0}, {"MessageLength", 2, "number", false, 0}, {"MessageType", 2, "number", false, 0}, {"MatchingUnit", 1, "number", false, 0}, {"ReservedInHeader", 1, "bytes", true, 0}, {"SequenceNumber", 4, "number", false, 0}},
["dialects"] = {{market = "options", messages = {
  [1] = {name = "Login Request", layout = {{"SessionId", 4, "text", false, 0}, {"SessionSubId", 4, "text", false, 0}, {"Password", 10, "text", false, 0}, {"ReplayInstruction", 1, "text", false, 0}, {rows = "Units", count = {"NumberOfUnits", 1, "number", false, 0}, row = {{"UnitNumber", 1, "number", false, 0}, {"UnitSequence", 4, "number", false, 0}}}}},
  [2] = {name = "Logout Request", layout = {}},
  [3] = {name = "Client Heartbeat", layout = {}},
  [501] = {name = "Login Response", layout = {{"LoginResponseStatus", 1, "text", false, 0}, {"LoginResponseText", 60, "text", false, 0}, {"ClientSequence", 4, "number", false, 0}, {rows = "Units", count = {"NumberOfUnits", 1, "number", false, 0}, row = {{"UnitNumber", 1, "number", false, 0}, {"UnitSequence", 4, "number", false, 0}}}}},
  [502] = {name = "Replay Complete", may_grow = true, layout = {}},
  [503] = {name = "Logout Response", may_grow = true, layout = {{"LogoutReason", 1, "text", false, 0}, {"LogoutReasonText", 60, "text", false, 0}}},
  [504] = {name = "Server Heartbeat", may_grow = true, layout = {}},
  [2001] = {name = "New Order", layout = {{"ClOrdID", 20, "text", false, 0}, {"Side", 1, "text", false, 0}, {"OrderQty", 4, "number", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"ClearingAccount", 4, "text", false, 0}, {"Price", 8, "price", true, 4}, {"ExecInst", 1, "text", false, 0}, {"OrdType", 1, "text", false, 0}, {"TimeInForce", 1, "text", false, 0}, {"MinQty", 4, "number", false, 0}, {"MaxFloor", 4, "number", false, 0}, {"Symbol", 8, "text", false, 0}, {"Capacity", 1, "text", false, 0}, {"RoutingInst", 4, "text", false, 0}, {"Account", 16, "text", false, 0}, {"DisplayIndicator", 1, "text", false, 0}, {"PreventMatch", 3, "text", false, 0}, {"ExpireTime", 8, "time", false, 0}, {"MaturityDate", 4, "number", false, 0}, {"StrikePrice", 8, "price", true, 4}, {"PutOrCall", 1, "text", false, 0}, {"OpenClose", 1, "text", false, 0}, {"CMTANumber", 4, "number", false, 0}, {"TargetPartyID", 4, "text", false, 0}, {"SessionEligibility", 1, "text", false, 0}, {"AttributedQuote", 1, "text", false, 0}, {"DisplayRange", 4, "number", false, 0}, {"StopPx", 8, "price", true, 4}, {"RoutStrategy", 6, "text", false, 0}, {"RouteDeliveryMethod", 3, "text", false, 0}, {"ExDestination", 1, "text", false, 0}, {"AuctionID", 8, "number", false, 0}, {"RoutingFirmID", 4, "text", false, 0}, {"CustomGroupID", 2, "number", false, 0}, {"ClearingOptionalData", 16, "text", false, 0}, {"ClientIDAttr", 4, "text", false, 0}, {"FrequentTraderID", 6, "text", false, 0}, {"Compression", 1, "text", false, 0}, {"FloorDestination", 4, "text", false, 0}, {"FloorRoutingInst", 1, "text", false, 0}, {"OrderOrigin", 3, "text", false, 0}, {"OrderRouterSubsidy", 1, "text", false, 0}, {"PriceType", 1, "text", false, 0}, {"Held", 1, "text", false, 0}, {"ScratchPad", 2, "number", false, 0}}},
  [2002] = {name = "New Order (Short)", layout = {{"ClOrdID", 20, "text", false, 0}, {"Side", 1, "text", false, 0}, {"OrderQty", 4, "number", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"ClearingAccount", 4, "text", false, 0}, {"Price", 8, "price", true, 4}, {"ExecInst", 1, "text", false, 0}, {"OrdType", 1, "text", false, 0}, {"TimeInForce", 1, "text", false, 0}, {"MinQty", 4, "number", false, 0}, {"MaxFloor", 4, "number", false, 0}, {"Symbol", 8, "text", false, 0}, {"Capacity", 1, "text", false, 0}, {"RoutingInst", 4, "text", false, 0}, {"Account", 16, "text", false, 0}, {"DisplayIndicator", 1, "text", false, 0}, {"PreventMatch", 3, "text", false, 0}, {"OpenClose", 1, "text", false, 0}, {"CMTANumber", 4, "number", false, 0}, {"SessionEligibility", 1, "text", false, 0}, {"AttributedQuote", 1, "text", false, 0}, {"RoutStrategy", 6, "text", false, 0}, {"ExDestination", 1, "text", false, 0}, {"AuctionID", 8, "number", false, 0}, {"CustomGroupID", 2, "number", false, 0}, {"FrequentTraderID", 6, "text", false, 0}, {"ScratchPad", 2, "number", false, 0}}},
  [2003] = {name = "New Order Cross", layout = {{"CrossID", 20, "text", false, 0}, {"CrossType", 1, "text", false, 0}, {"CrossPrioritization", 1, "text", false, 0}, {"Price", 8, "price", true, 4}, {"OrderQty", 4, "number", false, 0}, {"Symbol", 8, "text", false, 0}, {"MaturityDate", 4, "number", false, 0}, {"StrikePrice", 8, "price", true, 4}, {"PutOrCall", 1, "text", false, 0}, {"ExecInst", 1, "text", false, 0}, {"AttributedQuote", 1, "text", false, 0}, {"TargetPartyID", 4, "text", false, 0}, {"PreventMatch", 3, "text", false, 0}, {"AutoMatch", 1, "text", false, 0}, {"AutoMatchPrice", 8, "price", true, 4}, {"LastPriority", 1, "text", false, 0}, {"RoutingFirmID", 4, "text", false, 0}, {"ClientIDAttr", 4, "text", false, 0}, {"EquityTradePrice", 8, "price", true, 4}, {"EquityTradeSize", 4, "number", false, 0}, {"EquityTradeVenue", 1, "text", false, 0}, {"EquityTransactTime", 8, "time", false, 0}, {"EquityBuyClearingFirm", 4, "text", false, 0}, {"EquitySellClearingFirm", 4, "text", false, 0}, {"Compression", 1, "text", false, 0}, {"OrderRouterSubsidy", 1, "text", false, 0}, {"ScratchPad", 2, "number", false, 0}, {rows = "Allocations", count = {"AllocCnt", 1, "number", false, 0}, row = {{"Side", 1, "text", false, 0}, {"AllocQty", 4, "number", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"Capacity", 1, "text", false, 0}, {"OpenClose", 1, "text", false, 0}, {"GiveUpFirmID", 4, "text", false, 0}, {"Account", 16, "text", false, 0}, {"CMTANumber", 4, "number", false, 0}, {"ClearingAccount", 4, "text", false, 0}, {"ClearingOptionalData", 16, "text", false, 0}, {"FrequentTraderID", 6, "text", false, 0}}}}},
  [2005] = {name = "New Complex Instrument", layout = {{"ClOrdID", 20, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"ScratchPad", 2, "number", false, 0}, {rows = "Legs", count = {"LegCnt", 1, "number", false, 0}, row = {{"Symbol", 8, "text", false, 0}, {"MaturityDate", 4, "number", false, 0}, {"StrikePrice", 8, "price", true, 4}, {"CFICode", 2, "text", false, 0}, {"RatioQty", 4, "number", false, 0}, {"Side", 1, "text", false, 0}}}}},
  [2006] = {name = "New Complex Order", superseded = {name = "New Complex Order (1.0.10)", layout = {{"ClOrdID", 20, "text", false, 0}, {"Side", 1, "text", false, 0}, {"OrderQty", 4, "number", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"ClearingAccount", 4, "text", false, 0}, {"Price", 8, "price", true, 4}, {"ExecInst", 1, "text", false, 0}, {"OrdType", 1, "text", false, 0}, {"TimeInForce", 1, "text", false, 0}, {"Symbol", 8, "text", false, 0}, {"Capacity", 1, "text", false, 0}, {"RoutingInst", 4, "text", false, 0}, {"Account", 16, "text", false, 0}, {"PreventMatch", 3, "text", false, 0}, {"ExpireTime", 8, "time", false, 0}, {"CMTANumber", 4, "number", false, 0}, {"TargetPartyID", 4, "text", false, 0}, {"AttributedQuote", 1, "text", false, 0}, {"AuctionID", 8, "number", false, 0}, {"RoutingFirmID", 4, "text", false, 0}, {"DrillThruProtection", 8, "price", true, 4}, {"CustomGroupID", 2, "number", false, 0}, {"EquityPartyId", 4, "text", false, 0}, {"ClearingOptionalData", 16, "text", false, 0}, {"ClientIDAttr", 4, "text", false, 0}, {"FrequentTraderID", 6, "text", false, 0}, {"SessionEligibility", 1, "text", false, 0}, {"MaxFloor", 4, "number", false, 0}, {"DisplayRange", 4, "number", false, 0}, {"ComboOrder", 1, "text", false, 0}, {"Compression", 1, "text", false, 0}, {"EquityExDestination", 1, "text", false, 0}, {"EquityLegShortSell", 1, "text", false, 0}, {"FloorDestination", 4, "text", false, 0}, {"FloorRoutingInst", 1, "text", false, 0}, {"OrderOrigin", 3, "text", false, 0}, {"OrderRouterSubsidy", 1, "text", false, 0}, {"PriceType", 1, "text", false, 0}, {"StrategyID", 1, "text", false, 0}, {"TiedHedge", 1, "text", false, 0}, {"Held", 1, "text", false, 0}, {"ScratchPad", 2, "number", false, 0}, {rows = "Legs", count = {"LegCnt", 1, "number", false, 0}, row = {{"LegPositionEffect", 1, "text", false, 0}}}}}, layout = {{"ClOrdID", 20, "text", false, 0}, {"Side", 1, "text", false, 0}, {"OrderQty", 4, "number", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"ClearingAccount", 4, "text", false, 0}, {"Price", 8, "price", true, 4}, {"ExecInst", 1, "text", false, 0}, {"OrdType", 1, "text", false, 0}, {"TimeInForce", 1, "text", false, 0}, {"Symbol", 8, "text", false, 0}, {"Capacity", 1, "text", false, 0}, {"RoutingInst", 4, "text", false, 0}, {"Account", 16, "text", false, 0}, {"PreventMatch", 3, "text", false, 0}, {"ExpireTime", 8, "time", false, 0}, {"CMTANumber", 4, "number", false, 0}, {"TargetPartyID", 4, "text", false, 0}, {"AttributedQuote", 1, "text", false, 0}, {"AuctionID", 8, "number", false, 0}, {"RoutingFirmID", 4, "text", false, 0}, {"DrillThruProtection", 8, "price", true, 4}, {"UseDrillThruOverride", 1, "text", false, 0}, {"CustomGroupID", 2, "number", false, 0}, {"EquityPartyId", 4, "text", false, 0}, {"ClearingOptionalData", 16, "text", false, 0}, {"ClientIDAttr", 4, "text", false, 0}, {"FrequentTraderID", 6, "text", false, 0}, {"SessionEligibility", 1, "text", false, 0}, {"MaxFloor", 4, "number", false, 0}, {"DisplayRange", 4, "number", false, 0}, {"ComboOrder", 1, "text", false, 0}, {"Compression", 1, "text", false, 0}, {"EquityExDestination", 1, "text", false, 0}, {"EquityLegShortSell", 1, "text", false, 0}, {"FloorDestination", 4, "text", false, 0}, {"FloorRoutingInst", 1, "text", false, 0}, {"OrderOrigin", 3, "text", false, 0}, {"OrderRouterSubsidy", 1, "text", false, 0}, {"PriceType", 1, "text", false, 0}, {"StrategyID", 1, "text", false, 0}, {"TiedHedge", 1, "text", false, 0}, {"Held", 1, "text", false, 0}, {"CrossInitiator", 4, "text", false, 0}, {"CrossOnBehalfOfID", 4, "text", false, 0}, {"ScratchPad", 2, "number", false, 0}, {rows = "Legs", count = {"LegCnt", 1, "number", false, 0}, row = {{"LegPositionEffect", 1, "text", false, 0}}}}},
  [2007] = {name = "New Complex Order (Short)", layout = {{"ClOrdID", 20, "text", false, 0}, {"Side", 1, "text", false, 0}, {"OrderQty", 4, "number", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"ClearingAccount", 4, "text", false, 0}, {"Price", 8, "price", true, 4}, {"ExecInst", 1, "text", false, 0}, {"OrdType", 1, "text", false, 0}, {"TimeInForce", 1, "text", false, 0}, {"Symbol", 8, "text", false, 0}, {"Capacity", 1, "text", false, 0}, {"RoutingInst", 4, "text", false, 0}, {"Account", 16, "text", false, 0}, {"PreventMatch", 3, "text", false, 0}, {"CMTANumber", 4, "number", false, 0}, {"TargetPartyID", 4, "text", false, 0}, {"AuctionID", 8, "number", false, 0}, {"RoutingFirmID", 4, "text", false, 0}, {"CustomGroupID", 2, "number", false, 0}, {"EquityPartyId", 4, "text", false, 0}, {"FrequentTraderID", 6, "text", false, 0}, {"SessionEligibility", 1, "text", false, 0}, {"MaxFloor", 4, "number", false, 0}, {"FloorDestination", 4, "text", false, 0}, {"FloorRoutingInst", 1, "text", false, 0}, {"ScratchPad", 2, "number", false, 0}, {rows = "Legs", count = {"LegCnt", 1, "number", false, 0}, row = {{"LegPositionEffect", 1, "text", false, 0}}}}},
  [2008] = {name = "New Order Cross Multileg", superseded = {name = "New Order Cross Multileg (1.0.10)", layout = {{"CrossID", 20, "text", false, 0}, {"CrossType", 1, "text", false, 0}, {"CrossPrioritization", 1, "text", false, 0}, {"Price", 8, "price", true, 4}, {"OrderQty", 4, "number", false, 0}, {"Symbol", 8, "text", false, 0}, {"ExecInst", 1, "text", false, 0}, {"AttributedQuote", 1, "text", false, 0}, {"TargetPartyID", 4, "text", false, 0}, {"PreventMatch", 3, "text", false, 0}, {"AutoMatch", 1, "text", false, 0}, {"AutoMatchPrice", 8, "price", true, 4}, {"LastPriority", 1, "text", false, 0}, {"RoutingFirmID", 4, "text", false, 0}, {"ClientIDAttr", 4, "text", false, 0}, {"EquityTradePrice", 8, "price", true, 4}, {"EquityTradeSize", 4, "number", false, 0}, {"EquityTradeVenue", 1, "text", false, 0}, {"EquityTransactTime", 8, "time", false, 0}, {"EquityBuyClearingFirm", 4, "text", false, 0}, {"EquitySellClearingFirm", 4, "text", false, 0}, {"DrillThruProtection", 8, "price", true, 4}, {"EquityExDestination", 1, "text", false, 0}, {"Compression", 1, "text", false, 0}, {"OrderRouterSubsidy", 1, "text", false, 0}, {"CrossInitiator", 4, "text", false, 0}, {"ScratchPad", 2, "number", false, 0}, {"AllocCnt", 1, "number", false, 0}, {"AllocLegCnt", 1, "number", false, 0}, {rows = "Allocations", count = {"AllocCnt", 1, "number", false, 0}, apart = true, row = {{"Side", 1, "text", false, 0}, {"AllocQty", 4, "number", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"Capacity", 1, "text", false, 0}, {"GiveUpFirmID", 4, "text", false, 0}, {"Account", 16, "text", false, 0}, {"CMTANumber", 4, "number", false, 0}, {"ClearingAccount", 4, "text", false, 0}, {"ClearingOptionalData", 16, "text", false, 0}, {"EquityPartyId", 4, "text", false, 0}, {"EquityLegShortSell", 1, "text", false, 0}, {"FrequentTraderID", 6, "text", false, 0}}}, {rows = "Legs", count = {"AllocLegCnt", 1, "number", false, 0}, apart = true, row = {{"LegPositionEffect", 1, "text", false, 0}}}}}, layout = {{"CrossID", 20, "text", false, 0}, {"CrossType", 1, "text", false, 0}, {"CrossPrioritization", 1, "text", false, 0}, {"Price", 8, "price", true, 4}, {"OrderQty", 4, "number", false, 0}, {"Symbol", 8, "text", false, 0}, {"AttributedQuote", 1, "text", false, 0}, {"TargetPartyID", 4, "text", false, 0}, {"PreventMatch", 3, "text", false, 0}, {"AutoMatch", 1, "text", false, 0}, {"AutoMatchPrice", 8, "price", true, 4}, {"LastPriority", 1, "text", false, 0}, {"RoutingFirmID", 4, "text", false, 0}, {"ClientIDAttr", 4, "text", false, 0}, {"EquityTradePrice", 8, "price", true, 4}, {"EquityTradeSize", 4, "number", false, 0}, {"EquityTradeVenue", 1, "text", false, 0}, {"EquityTransactTime", 8, "time", false, 0}, {"EquityBuyClearingFirm", 4, "text", false, 0}, {"EquitySellClearingFirm", 4, "text", false, 0}, {"DrillThruProtection", 8, "price", true, 4}, {"UseDrillThruOverride", 1, "text", false, 0}, {"EquityExDestination", 1, "text", false, 0}, {"Compression", 1, "text", false, 0}, {"OrderRouterSubsidy", 1, "text", false, 0}, {"CrossInitiator", 4, "text", false, 0}, {"CrossOnBehalfOfID", 4, "text", false, 0}, {"ScratchPad", 2, "number", false, 0}, {"AllocCnt", 1, "number", false, 0}, {"AllocLegCnt", 1, "number", false, 0}, {rows = "Allocations", count = {"AllocCnt", 1, "number", false, 0}, apart = true, row = {{"Side", 1, "text", false, 0}, {"AllocQty", 4, "number", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"Capacity", 1, "text", false, 0}, {"GiveUpFirmID", 4, "text", false, 0}, {"Account", 16, "text", false, 0}, {"CMTANumber", 4, "number", false, 0}, {"ClearingAccount", 4, "text", false, 0}, {"ClearingOptionalData", 16, "text", false, 0}, {"EquityPartyId", 4, "text", false, 0}, {"EquityLegShortSell", 1, "text", false, 0}, {"FrequentTraderID", 6, "text", false, 0}}}, {rows = "Legs", count = {"AllocLegCnt", 1, "number", false, 0}, apart = true, row = {{"LegPositionEffect", 1, "text", false, 0}}}}},
  [2010] = {name = "Cancel Order", layout = {{"OrigClOrdID", 20, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"RoutingFirmID", 4, "text", false, 0}, {"ScratchPad", 2, "number", false, 0}}},
  [2015] = {name = "Mass Cancel Order", layout = {{"MassCancelID", 20, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"RoutingFirmID", 4, "text", false, 0}, {"RiskRoot", 6, "text", false, 0}, {"MassCancelInst", 8, "text", false, 0}, {"SendTime", 8, "time", false, 0}, {"ScratchPad", 2, "number", false, 0}}},
  [2011] = {name = "Modify Order", layout = {{"ClOrdID", 20, "text", false, 0}, {"OrigClOrdID", 20, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"RoutingFirmID", 4, "text", false, 0}, {"OrderQty", 4, "number", false, 0}, {"Price", 8, "price", true, 4}, {"OrdType", 1, "text", false, 0}, {"MaxFloor", 4, "number", false, 0}, {"StopPx", 8, "price", true, 4}, {"CancelOrigOnReject", 1, "text", false, 0}, {"Reserved", 41, "bytes", true, 0}, {"ScratchPad", 2, "number", false, 0}}},
  [2012] = {name = "Quote Update", layout = {{"QuoteUpdateID", 16, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"ClearingAccount", 4, "text", false, 0}, {"CMTANumber", 4, "number", false, 0}, {"Account", 16, "text", false, 0}, {"CustomGroupID", 2, "number", false, 0}, {"SendTime", 8, "time", false, 0}, {"PostingInstruction", 1, "text", false, 0}, {"SessionEligibility", 1, "text", false, 0}, {"SizeModifier", 1, "text", false, 0}, {"ScratchPad", 2, "number", false, 0}, {rows = "Quotes", count = {"QuoteCnt", 1, "number", false, 0}, row = {{"QuoteSymbol", 6, "text", false, 0}, {"Side", 1, "text", false, 0}, {"OpenClose", 1, "text", false, 0}, {"Price", 8, "price", true, 4}, {"OrderQty", 4, "number", false, 0}, {"ScratchPad", 2, "number", false, 0}}}}},
  [2013] = {name = "Quote Update (Short)", layout = {{"QuoteUpdateID", 16, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"ClearingAccount", 4, "text", false, 0}, {"CustomGroupID", 2, "number", false, 0}, {"SendTime", 8, "time", false, 0}, {"PostingInstruction", 1, "text", false, 0}, {"SessionEligibility", 1, "text", false, 0}, {"SizeModifier", 1, "text", false, 0}, {"ScratchPad", 2, "number", false, 0}, {rows = "Quotes", count = {"QuoteCnt", 1, "number", false, 0}, row = {{"QuoteSymbol", 6, "text", false, 0}, {"Side", 1, "text", false, 0}, {"OpenClose", 1, "text", false, 0}, {"Price", 4, "price", true, 4}, {"OrderQty", 2, "number", false, 0}, {"ScratchPad", 2, "number", false, 0}}}}},
  [2016] = {name = "Purge Orders", layout = {{"MassCancelID", 20, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"RoutingFirmID", 4, "text", false, 0}, {"RiskRoot", 6, "text", false, 0}, {"MassCancelInst", 8, "text", false, 0}, {"SendTime", 8, "time", false, 0}, {"ScratchPad", 2, "number", false, 0}, {rows = "CustomGroupIDs", count = {"CustomGroupIDCnt", 1, "number", false, 0}, row = {{"CustomGroupID", 2, "number", false, 0}}}}},
  [2014] = {name = "Reset Risk", layout = {{"RiskStatusID", 16, "text", false, 0}, {"RiskReset", 8, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"RiskRoot", 6, "text", false, 0}, {"TargetMatchingUnit", 1, "number", false, 0}, {"CustomGroupID", 2, "number", false, 0}, {"ScratchPad", 2, "number", false, 0}}},
  [2023] = {name = "New Complex Order V2", layout = {{"ClOrdID", 20, "text", false, 0}, {"Side", 1, "text", false, 0}, {"OrderQty", 4, "number", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"ClearingAccount", 4, "text", false, 0}, {"Price", 8, "price", true, 4}, {"ExecInst", 1, "text", false, 0}, {"OrdType", 1, "text", false, 0}, {"TimeInForce", 1, "text", false, 0}, {"Symbol", 8, "text", false, 0}, {"Capacity", 1, "text", false, 0}, {"RoutingInst", 4, "text", false, 0}, {"Account", 16, "text", false, 0}, {"PreventMatch", 3, "text", false, 0}, {"ExpireTime", 8, "time", false, 0}, {"CMTANumber", 4, "number", false, 0}, {"TargetPartyID", 4, "text", false, 0}, {"AttributedQuote", 1, "text", false, 0}, {"AuctionID", 8, "number", false, 0}, {"RoutingFirmID", 4, "text", false, 0}, {"DrillThruProtection", 8, "price", true, 4}, {"UseDrillThruOverride", 1, "text", false, 0}, {"CustomGroupID", 2, "number", false, 0}, {"EquityPartyId", 4, "text", false, 0}, {"ClearingOptionalData", 16, "text", false, 0}, {"ClientIDAttr", 4, "text", false, 0}, {"FrequentTraderID", 6, "text", false, 0}, {"SessionEligibility", 1, "text", false, 0}, {"MaxFloor", 4, "number", false, 0}, {"DisplayRange", 4, "number", false, 0}, {"ComboOrder", 1, "text", false, 0}, {"Compression", 1, "text", false, 0}, {"EquityExDestination", 1, "text", false, 0}, {"EquityLegShortSell", 1, "text", false, 0}, {"FloorDestination", 4, "text", false, 0}, {"FloorRoutingInst", 1, "text", false, 0}, {"OrderOrigin", 3, "text", false, 0}, {"OrderRouterSubsidy", 1, "text", false, 0}, {"PriceType", 1, "text", false, 0}, {"StrategyID", 1, "text", false, 0}, {"TiedHedge", 1, "text", false, 0}, {"Held", 1, "text", false, 0}, {"CrossInitiator", 4, "text", false, 0}, {"CrossOnBehalfOfID", 4, "text", false, 0}, {"StopPx", 8, "price", true, 4}, {"StopPxType", 1, "text", false, 0}, {"ScratchPad", 2, "number", false, 0}, {rows = "Legs", count = {"LegCnt", 1, "number", false, 0}, row = {{"LegPositionEffect", 1, "text", false, 0}}}}},
  [2021] = {name = "Purge Orders V2", layout = {{"MassCancelID", 20, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"RoutingFirmID", 4, "text", false, 0}, {"RiskRoot", 6, "text", false, 0}, {"MassCancelInst", 8, "text", false, 0}, {"SendTime", 8, "time", false, 0}, {"TargetMatchingUnit", 1, "number", false, 0}, {"ScratchPad", 2, "number", false, 0}, {rows = "CustomGroupIDs", count = {"CustomGroupIDCnt", 1, "number", false, 0}, row = {{"CustomGroupID", 2, "number", false, 0}}}}},
  [2017] = {name = "Complex Quote Update", layout = {{"QuoteUpdateID", 16, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"ClearingAccount", 4, "text", false, 0}, {"CMTANumber", 4, "number", false, 0}, {"Account", 16, "text", false, 0}, {"CustomGroupID", 2, "number", false, 0}, {"SendTime", 8, "time", false, 0}, {"PostingInstruction", 1, "text", false, 0}, {"SessionEligibility", 1, "text", false, 0}, {"SizeModifier", 1, "text", false, 0}, {"ScratchPad", 2, "number", false, 0}, {rows = "Quotes", count = {"QuoteCnt", 1, "number", false, 0}, row = {{"QuoteSymbol", 6, "text", false, 0}, {"Side", 1, "text", false, 0}, {"OpenClose", 1, "text", false, 0}, {"Price", 8, "price", true, 4}, {"OrderQty", 4, "number", false, 0}, {"ScratchPad", 2, "number", false, 0}}}}},
  [2018] = {name = "Complex Quote Update (Short)", layout = {{"QuoteUpdateID", 16, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"ClearingAccount", 4, "text", false, 0}, {"CustomGroupID", 2, "number", false, 0}, {"SendTime", 8, "time", false, 0}, {"PostingInstruction", 1, "text", false, 0}, {"SessionEligibility", 1, "text", false, 0}, {"SizeModifier", 1, "text", false, 0}, {"ScratchPad", 2, "number", false, 0}, {rows = "Quotes", count = {"QuoteCnt", 1, "number", false, 0}, row = {{"QuoteSymbol", 6, "text", false, 0}, {"Side", 1, "text", false, 0}, {"OpenClose", 1, "text", false, 0}, {"Price", 4, "price", true, 4}, {"OrderQty", 2, "number", false, 0}, {"ScratchPad", 2, "number", false, 0}}}}},
  [2019] = {name = "Add Floor Trade", layout = {{"ClOrdID", 20, "text", false, 0}, {"Symbol", 8, "text", false, 0}, {"PutOrCall", 1, "text", false, 0}, {"StrikePrice", 8, "price", true, 4}, {"MaturityDate", 4, "number", false, 0}, {"MultilegReportingType", 1, "text", false, 0}, {"ComboOrder", 1, "text", false, 0}, {"Account", 16, "text", false, 0}, {"ClearingOptionalData", 16, "text", false, 0}, {"ClearingAccount", 4, "text", false, 0}, {"CMTANumber", 4, "number", false, 0}, {"FloorTraderAcronym", 3, "text", false, 0}, {"Side", 1, "text", false, 0}, {"OrderQty", 4, "number", false, 0}, {"Price", 8, "price", true, 4}, {"ReportTime", 8, "time", false, 0}, {"OpenClose", 1, "text", false, 0}, {"FloorTradeTime", 8, "time", false, 0}, {"ContraTrader", 4, "text", false, 0}, {"PriceType", 1, "text", false, 0}, {"ScratchPad", 2, "number", false, 0}}},
  [2020] = {name = "Floor Trade Confirmation", layout = {{"ClOrdID", 20, "text", false, 0}, {"ExecID", 8, "number", false, 0}, {"Symbol", 8, "text", false, 0}, {"PutOrCall", 1, "text", false, 0}, {"StrikePrice", 8, "price", true, 4}, {"MaturityDate", 4, "number", false, 0}, {"ReportTime", 8, "time", false, 0}, {"PriceType", 1, "text", false, 0}, {"ScratchPad", 2, "number", false, 0}}},
  [2022] = {name = "Delete Floor Trade", layout = {{"ClOrdID", 20, "text", false, 0}, {"ExecID", 8, "number", false, 0}, {"Symbol", 8, "text", false, 0}, {"PutOrCall", 1, "text", false, 0}, {"StrikePrice", 8, "price", true, 4}, {"MaturityDate", 4, "number", false, 0}, {"Side", 1, "text", false, 0}, {"ScratchPad", 2, "number", false, 0}}},
  [2501] = {name = "Order Acknowledgment", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"OrderID", 8, "number", false, 0}, {"Side", 1, "text", false, 0}, {"Price", 8, "price", true, 4}, {"Symbol", 8, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"LeavesQty", 4, "number", false, 0}, {"DisplayPrice", 8, "price", true, 4}, {"WorkingPrice", 8, "price", true, 4}, {"BaseLiquidityIndicator", 1, "text", false, 0}, {"SubLiquidityIndicator", 1, "text", false, 0}, {"RoutingFirmID", 4, "text", false, 0}, {"RequestReceivedTime", 8, "time", false, 0}}},
  [2502] = {name = "Cross Order Acknowledgment", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"CrossID", 20, "text", false, 0}, {"AuctionID", 8, "number", false, 0}, {"Price", 8, "price", true, 4}, {"Symbol", 8, "text", false, 0}, {"OrderQty", 4, "number", false, 0}, {"RoutingFirmID", 4, "text", false, 0}, {"RequestReceivedTime", 8, "time", false, 0}, {rows = "Allocations", count = {"AllocCnt", 1, "number", false, 0}, row = {{"ClOrdID", 20, "text", false, 0}, {"OrderID", 8, "number", false, 0}, {"Side", 1, "text", false, 0}, {"AllocQty", 4, "number", false, 0}, {"GiveUpFirmID", 4, "text", false, 0}}}}},
  [2517] = {name = "Quote Update Acknowledgment", layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"QuoteUpdateID", 16, "text", false, 0}, {"RequestReceivedTime", 8, "time", false, 0}, {rows = "Quotes", count = {"QuoteCnt", 1, "number", false, 0}, row = {{"OrderID", 8, "number", false, 0}, {"QuoteResult", 1, "text", false, 0}, {"SubLiquidityIndicator", 1, "text", false, 0}, {"QuoteRejectSubReason", 1, "text", false, 0}}}}},
  [2503] = {name = "Order Rejected", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"RoutingFirmID", 4, "text", false, 0}, {"OrderRejectReason", 1, "text", false, 0}, {"Text", 60, "text", false, 0}}},
  [2504] = {name = "Cross Order Rejected", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"CrossID", 20, "text", false, 0}, {"RoutingFirmID", 4, "text", false, 0}, {"OrderRejectReason", 1, "text", false, 0}, {"Text", 60, "text", false, 0}}},
  [2518] = {name = "Quote Update Rejected", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"QuoteUpdateID", 16, "text", false, 0}, {"QuoteRejectReason", 1, "text", false, 0}}},
  [2507] = {name = "Order Modified", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"OrigClOrdID", 20, "text", false, 0}, {"OrderID", 8, "number", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"RoutingFirmID", 4, "text", false, 0}, {"Symbol", 8, "text", false, 0}, {"OrderQty", 4, "number", false, 0}, {"Price", 8, "price", true, 4}, {"OrdType", 1, "text", false, 0}, {"MaxFloor", 4, "number", false, 0}, {"StopPx", 8, "price", true, 4}, {"LeavesQty", 4, "number", false, 0}, {"DisplayPrice", 8, "price", true, 4}, {"WorkingPrice", 8, "price", true, 4}, {"BaseLiquidityIndicator", 1, "text", false, 0}, {"SecondaryOrderID", 8, "number", false, 0}, {"RequestReceivedTime", 8, "time", false, 0}}},
  [2509] = {name = "Order Restated", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"OrderID", 8, "number", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"RoutingFirmID", 4, "text", false, 0}, {"Symbol", 8, "text", false, 0}, {"OrderRestatementReason", 1, "text", false, 0}, {"OrderQty", 4, "number", false, 0}, {"Price", 8, "price", true, 4}, {"LeavesQty", 4, "number", false, 0}, {"DisplayPrice", 8, "price", true, 4}, {"WorkingPrice", 8, "price", true, 4}, {"BaseLiquidityIndicator", 1, "text", false, 0}, {"SecondaryOrderID", 8, "number", false, 0}, {"LastShares", 4, "number", false, 0}, {"LastPx", 8, "price", true, 4}}},
  [2521] = {name = "Quote Restated", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"QuoteUpdateID", 16, "text", false, 0}, {"OrderID", 8, "number", false, 0}, {"LeavesQty", 4, "number", false, 0}, {"WorkingPrice", 8, "price", true, 4}, {"QuoteSymbol", 6, "text", false, 0}, {"Side", 1, "text", false, 0}, {"RestatementReason", 1, "text", false, 0}}},
  [2508] = {name = "Modify Rejected", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"RoutingFirmID", 4, "text", false, 0}, {"OrigClOrdID", 20, "text", false, 0}, {"ModifyRejectReason", 1, "text", false, 0}, {"Text", 60, "text", false, 0}}},
  [2512] = {name = "Order Cancelled", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"CancelReason", 1, "text", false, 0}, {"CancelSubReason", 1, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"RoutingFirmID", 4, "text", false, 0}, {"Symbol", 8, "text", false, 0}, {"RequestReceivedTime", 8, "time", false, 0}}},
  [2519] = {name = "Quote Cancelled", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"QuoteUpdateID", 16, "text", false, 0}, {"OrderID", 8, "number", false, 0}, {"QuoteSymbol", 6, "text", false, 0}, {"Side", 1, "text", false, 0}, {"CancelReason", 1, "text", false, 0}, {"CancelSubReason", 1, "text", false, 0}}},
  [2513] = {name = "Cross Order Cancelled", layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"CrossID", 20, "text", false, 0}, {"RoutingFirmID", 4, "text", false, 0}, {"CancelReason", 1, "text", false, 0}, {rows = "Allocations", count = {"AllocCnt", 1, "number", false, 0}, row = {{"ClOrdID", 20, "text", false, 0}, {"GiveUpFirmID", 4, "text", false, 0}}}}},
  [2514] = {name = "Cancel Rejected", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"RoutingFirmID", 4, "text", false, 0}, {"CancelRejectReason", 1, "text", false, 0}, {"Text", 60, "text", false, 0}}},
  [2515] = {name = "Order Execution", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"ExecID", 8, "number", false, 0}, {"LastShares", 4, "number", false, 0}, {"LastPx", 8, "price", true, 4}, {"LeavesQty", 4, "number", false, 0}, {"BaseLiquidityIndicator", 1, "text", false, 0}, {"SubLiquidityIndicator", 1, "text", false, 0}, {"ContraBroker", 4, "text", false, 0}, {"Side", 1, "text", false, 0}, {"Symbol", 8, "text", false, 0}, {"ContraTrader", 4, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"ContraCapacity", 1, "text", false, 0}, {"FeeCode", 2, "text", false, 0}, {"MarketingFeeCode", 2, "text", false, 0}, {"RoutingFirmID", 4, "text", false, 0}, {"CrossExclusionIndicator", 1, "text", false, 0}, {"TradeDate", 4, "number", false, 0}, {"MultilegReportingType", 1, "text", false, 0}, {"SecondaryExecID", 8, "number", false, 0}, {"PriceType", 1, "text", false, 0}, {"TradeThroughAlertType", 1, "text", false, 0}, {"SenderLocationID", 1, "text", false, 0}, {"FloorTraderAcronym", 3, "text", false, 0}, {"FloorTradeTime", 8, "time", false, 0}, {"ExDestination", 1, "text", false, 0}, {"EquityExDestination", 1, "text", false, 0}}},
  [2520] = {name = "Quote Execution", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"QuoteUpdateID", 16, "text", false, 0}, {"OrderID", 8, "number", false, 0}, {"ExecID", 8, "number", false, 0}, {"QuoteSymbol", 6, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"LastShares", 4, "number", false, 0}, {"LastPx", 8, "price", true, 4}, {"LeavesQty", 4, "number", false, 0}, {"ContraTrader", 4, "text", false, 0}, {"ContraCapacity", 1, "text", false, 0}, {"Side", 1, "text", false, 0}, {"BaseLiquidityIndicator", 1, "text", false, 0}, {"SubLiquidityIndicator", 1, "text", false, 0}, {"FeeCode", 2, "text", false, 0}, {"MarketingFeeCode", 2, "text", false, 0}, {"TradeDate", 4, "number", false, 0}}},
  [2516] = {name = "Trade Cancel or Correct", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"OrderID", 8, "number", false, 0}, {"ExecRefID", 8, "number", false, 0}, {"Side", 1, "text", false, 0}, {"BaseLiquidityIndicator", 1, "text", false, 0}, {"SubLiquidityIndicator", 1, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"ClearingAccount", 4, "text", false, 0}, {"LastShares", 4, "number", false, 0}, {"LastPx", 8, "price", true, 4}, {"CorrectedPrice", 8, "price", true, 4}, {"CorrectedSize", 4, "number", false, 0}, {"OrigTime", 8, "time", false, 0}, {"Symbol", 8, "text", false, 0}, {"MaturityDate", 4, "number", false, 0}, {"StrikePrice", 8, "price", true, 4}, {"PutOrCall", 1, "text", false, 0}, {"Capacity", 1, "text", false, 0}, {"OpenClose", 1, "text", false, 0}, {"MarketingFeeCode", 2, "text", false, 0}, {"TargetPartyID", 4, "text", false, 0}, {"CMTANumber", 4, "number", false, 0}}},
  [2526] = {name = "Purge Rejected", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"MassCancelID", 20, "text", false, 0}, {"PurgeRejectReason", 1, "text", false, 0}, {"Text", 60, "text", false, 0}}},
  [2522] = {name = "Reset Risk Acknowledgment", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"RiskStatusID", 16, "text", false, 0}, {"RiskResetResult", 1, "text", false, 0}, {"RequestReceivedTime", 8, "time", false, 0}}},
  [2523] = {name = "Mass Cancel Acknowledgment", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"MassCancelID", 20, "text", false, 0}, {"CancelledOrderCount", 4, "number", false, 0}, {"RequestReceivedTime", 8, "time", false, 0}}},
  [2524] = {name = "Mass Cancel Rejected", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"MassCancelID", 20, "text", false, 0}, {"MassCancelRejectReason", 1, "text", false, 0}, {"Text", 60, "text", false, 0}}},
  [2525] = {name = "Purge Acknowledgment", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"MassCancelID", 20, "text", false, 0}, {"CancelledOrderCount", 4, "number", false, 0}, {"SourceMatchingUnit", 1, "number", false, 0}, {"RequestReceivedTime", 8, "time", false, 0}}},
  [2527] = {name = "Purge Notification", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"MassCancelID", 20, "text", false, 0}, {"CancelledOrderCount", 4, "number", false, 0}, {"SourceMatchingUnit", 1, "number", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"RiskRoot", 6, "text", false, 0}, {"MassCancelLockout", 1, "text", false, 0}}},
  [2505] = {name = "New Complex Instrument Accepted", layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"Symbol", 8, "text", false, 0}, {"NoOfSecurities", 4, "number", false, 0}, {rows = "Legs", count = {"LegCnt", 1, "number", false, 0}, row = {{"Symbol", 8, "text", false, 0}, {"MaturityDate", 4, "number", false, 0}, {"StrikePrice", 8, "price", true, 4}, {"CFICode", 2, "text", false, 0}, {"RatioQty", 4, "number", false, 0}, {"Side", 1, "text", false, 0}}}}},
  [2506] = {name = "New Complex Instrument Rejected", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"NoOfSecurities", 4, "number", false, 0}, {"OrderRejectReason", 1, "text", false, 0}, {"Text", 60, "text", false, 0}}},
  [2510] = {name = "Carried Restatement", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"OrderID", 8, "number", false, 0}, {"Side", 1, "text", false, 0}, {"Price", 8, "price", true, 4}, {"ExecInst", 1, "text", false, 0}, {"OrdType", 1, "text", false, 0}, {"TimeInForce", 1, "text", false, 0}, {"MinQty", 4, "number", false, 0}, {"Symbol", 8, "text", false, 0}, {"Capacity", 1, "text", false, 0}, {"Account", 16, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"ClearingAccount", 4, "text", false, 0}, {"DisplayIndicator", 1, "text", false, 0}, {"MaxFloor", 4, "number", false, 0}, {"OrderQty", 4, "number", false, 0}, {"PreventMatch", 3, "text", false, 0}, {"MaturityDate", 4, "number", false, 0}, {"StrikePrice", 8, "price", true, 4}, {"PutOrCall", 1, "text", false, 0}, {"OpenClose", 1, "text", false, 0}, {"LeavesQty", 4, "number", false, 0}, {"DisplayPrice", 8, "price", true, 4}, {"WorkingPrice", 8, "price", true, 4}, {"ExpireTime", 8, "time", false, 0}, {"AttributedQuote", 1, "text", false, 0}, {"StopPx", 8, "price", true, 4}, {"RoutingInst", 4, "text", false, 0}, {"RoutStrategy", 6, "text", false, 0}, {"RouteDeliveryMethod", 3, "text", false, 0}, {"ExDestination", 1, "text", false, 0}, {"TargetPartyID", 4, "text", false, 0}, {"AuctionID", 8, "number", false, 0}, {"CMTANumber", 4, "number", false, 0}, {"RoutingFirmID", 4, "text", false, 0}, {"ClearingOptionalData", 16, "text", false, 0}, {"CumQty", 4, "number", false, 0}, {"DrillThruProtection", 8, "price", true, 4}, {"EquityPartyId", 4, "text", false, 0}, {"ClientIDAttr", 4, "text", false, 0}, {"FrequentTraderID", 6, "text", false, 0}, {"SessionEligibility", 1, "text", false, 0}, {"ComboOrder", 1, "text", false, 0}, {"Compression", 1, "text", false, 0}, {"FloorDestination", 4, "text", false, 0}, {"FloorRoutingInst", 1, "text", false, 0}, {"OrderOrigin", 3, "text", false, 0}, {"PriceType", 1, "text", false, 0}, {"StrategyID", 1, "text", false, 0}, {"Held", 1, "text", false, 0}}},
  [2511] = {name = "Done For Day", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"RoutingFirmID", 4, "text", false, 0}, {"Symbol", 8, "text", false, 0}}},
  [2529] = {name = "Complex Quote Execution", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"QuoteUpdateID", 16, "text", false, 0}, {"OrderID", 8, "number", false, 0}, {"ExecID", 8, "number", false, 0}, {"QuoteSymbol", 6, "text", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"LastShares", 4, "number", false, 0}, {"LastPx", 8, "price", true, 4}, {"LeavesQty", 4, "number", false, 0}, {"ContraTrader", 4, "text", false, 0}, {"ContraCapacity", 1, "text", false, 0}, {"Side", 1, "text", false, 0}, {"BaseLiquidityIndicator", 1, "text", false, 0}, {"SubLiquidityIndicator", 1, "text", false, 0}, {"FeeCode", 2, "text", false, 0}, {"MarketingFeeCode", 2, "text", false, 0}, {"TradeDate", 4, "number", false, 0}, {"MultilegReportingType", 1, "text", false, 0}, {"SecondaryExecID", 8, "number", false, 0}}},
  [2530] = {name = "Floor Trade Notification", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"ExecID", 8, "number", false, 0}, {"Symbol", 8, "text", false, 0}, {"PutOrCall", 1, "text", false, 0}, {"StrikePrice", 8, "price", true, 4}, {"MaturityDate", 4, "number", false, 0}, {"OrderQty", 4, "number", false, 0}, {"Price", 8, "price", true, 4}, {"Side", 1, "text", false, 0}, {"ContraTrader", 4, "text", false, 0}, {"FloorTraderAcronym", 3, "text", false, 0}, {"FloorTradeTime", 8, "time", false, 0}, {"TradeThroughAlertType", 1, "text", false, 0}, {"PriceType", 1, "text", false, 0}}},
  [2531] = {name = "Add Floor Trade Rejected", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"OrderRejectReason", 1, "text", false, 0}, {"Text", 60, "text", false, 0}}},
  [2532] = {name = "Floor Trade Confirmation Rejected", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"ExecID", 8, "number", false, 0}, {"OrderRejectReason", 1, "text", false, 0}, {"Text", 60, "text", false, 0}}},
  [2533] = {name = "Delete Floor Trade Rejected", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"ExecID", 8, "number", false, 0}, {"OrderRejectReason", 1, "text", false, 0}, {"Text", 60, "text", false, 0}}},
  [2534] = {name = "Delete Floor Trade Acknowledgment", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"ExecID", 8, "number", false, 0}}},
  [2535] = {name = "Floor Order Represented", may_grow = true, layout = {{"InFlight", 2, "number", false, 0}, {"TransactionTime", 8, "time", false, 0}, {"ClOrdID", 20, "text", false, 0}, {"OrderID", 8, "number", false, 0}, {"ClearingFirm", 4, "text", false, 0}, {"RoutingFirmID", 4, "text", false, 0}, {"FloorTraderAcronym", 3, "text", false, 0}, {"OrderRestatementReason", 1, "text", false, 0}}} }, codes = {
  ["CancelOrigOnReject"] = T[27],
  ["LoginResponseStatus"] = T[117],
  ["LogoutReason"] = T[29],
  ["RouteDeliveryMethod"] = T[31],
  ["AttributedQuote"] = T[32],
  ["Capacity"] = T[33],
  ["DisplayIndicator"] = T[34],
  ["ExDestination"] = T[35],
  ["ExecInst"] = T[36],
  ["OpenClose"] = T[37],
  ["OrdType"] = T[38],
  ["PreventMatch"] = T[39],
  ["PutOrCall"] = T[40],
  ["RoutingInst"] = T[41],
  ["RoutStrategy"] = T[42],
  ["SessionEligibility"] = T[43],
  ["Side"] = T[44],
  ["TimeInForce"] = T[45],
  ["OrderRejectReason"] = T[46],
  ["ModifyRejectReason"] = T[46],
  ["CancelReason"] = T[46],
  ["CancelRejectReason"] = T[46],
  ["PurgeRejectReason"] = T[46],
  ["BaseLiquidityIndicator"] = T[47],
  ["ContraBroker"] = T[49],
  ["ContraCapacity"] = T[33],
  ["MarketingFeeCode"] = T[50],
  ["RestatementReason"] = T[64],
  ["SubLiquidityIndicator"] = T[52],
  ["MassCancelInst"] = T[54],
  ["MassCancelLockout"] = T[56],
  ["RiskReset"] = T[57],
  ["RiskResetResult"] = T[58],
  ["PostingInstruction"] = T[59],
  ["PostingInstruction@Complex Quote Update"] = T[60],
  ["PostingInstruction@Complex Quote Update (Short)"] = T[60],
  ["SessionEligibility@Complex Quote Update"] = T[61],
  ["SessionEligibility@Complex Quote Update (Short)"] = T[61],
  ["QuoteRejectReason"] = T[62],
  ["QuoteResult"] = T[63],
  ["RestatementReason@Quote Restated"] = T[64],
  ["SubLiquidityIndicator@Quote Update Acknowledgment"] = T[65],
  ["AutoMatch"] = T[66],
  ["CrossExclusionIndicator"] = T[67],
  ["CrossPrioritization"] = T[68],
  ["CrossType"] = T[69],
  ["EquityExDestination"] = T[70],
  ["EquityLegShortSell"] = T[71],
  ["EquityTradeVenue"] = T[72],
  ["LastPriority"] = T[74],
  ["LegPositionEffect"] = T[37],
  ["MultilegReportingType"] = T[75],
  ["RoutingInst@New Complex Order"] = T[77],
  ["ComboOrder"] = T[78],
  ["Compression"] = T[78],
  ["TiedHedge"] = T[78],
  ["FloorRoutingInst"] = T[79],
  ["Held"] = T[80],
  ["PriceType"] = T[81],
  ["PriceType@Floor Trade Confirmation"] = T[82],
  ["SenderLocationID"] = T[83],
  ["StrategyID"] = T[84],
  ["TradeThroughAlertType"] = T[85],
  ["CancelSubReason"] = T[48],
  ["QuoteRejectSubReason"] = T[48],
  ["MassCancelRejectReason"] = T[46],
  ["OrderRestatementReason"] = T[51],
  ["CFICode"] = T[118],
  ["OrderRouterSubsidy"] = T[78],
  ["ReplayInstruction"] = T[119],
  ["RoutingInst@New Complex Order (Short)"] = T[77],
  ["RoutingInst@New Complex Order V2"] = T[77],
  ["SizeModifier"] = T[120],
  ["UseDrillThruOverride"] = T[78] }}},
["filters"] = {
  ["SessionId"] = {"sessionid", "string"},
  ["SessionSubId"] = {"sessionsubid", "string"},
  ["Password"] = {"password", "string"},
  ["ReplayInstruction"] = {"replayinstruction", "string"},
  ["UnitNumber"] = {"unitnumber", "uint32"},
  ["UnitSequence"] = {"unitsequence", "uint32"},
  ["NumberOfUnits"] = {"numberofunits", "uint32"},
  ["LoginResponseStatus"] = {"loginresponsestatus", "string"},
  ["LoginResponseText"] = {"loginresponsetext", "string"},
  ["ClientSequence"] = {"clientsequence", "uint32"},
  ["LogoutReason"] = {"logoutreason", "string"},
  ["LogoutReasonText"] = {"logoutreasontext", "string"},
  ["ClOrdID"] = {"clordid", "string"},
  ["Side"] = {"side", "string"},
  ["OrderQty"] = {"orderqty", "uint32"},
  ["ClearingFirm"] = {"clearingfirm", "string"},
  ["ClearingAccount"] = {"clearingaccount", "string"},
  ["Price"] = {"price", "int64"},
  ["ExecInst"] = {"execinst", "string"},
  ["OrdType"] = {"ordtype", "string"},
  ["TimeInForce"] = {"timeinforce", "string"},
  ["MinQty"] = {"minqty", "uint32"},
  ["MaxFloor"] = {"maxfloor", "uint32"},
  ["Symbol"] = {"symbol", "string"},
  ["Capacity"] = {"capacity", "string"},
  ["RoutingInst"] = {"routinginst", "string"},
  ["Account"] = {"account", "string"},
  ["DisplayIndicator"] = {"displayindicator", "string"},
  ["PreventMatch"] = {"preventmatch", "string"},
  ["ExpireTime"] = {"expiretime", "absolute_time"},
  ["MaturityDate"] = {"maturitydate", "uint32"},
  ["StrikePrice"] = {"strikeprice", "int64"},
  ["PutOrCall"] = {"putorcall", "string"},
  ["OpenClose"] = {"openclose", "string"},
  ["CMTANumber"] = {"cmtanumber", "uint32"},
  ["TargetPartyID"] = {"targetpartyid", "string"},
  ["SessionEligibility"] = {"sessioneligibility", "string"},
  ["AttributedQuote"] = {"attributedquote", "string"},
  ["DisplayRange"] = {"displayrange", "uint32"},
  ["StopPx"] = {"stoppx", "int64"},
  ["RoutStrategy"] = {"routstrategy", "string"},
  ["RouteDeliveryMethod"] = {"routedeliverymethod", "string"},
  ["ExDestination"] = {"exdestination", "string"},
  ["AuctionID"] = {"auctionid", "uint64"},
  ["RoutingFirmID"] = {"routingfirmid", "string"},
  ["CustomGroupID"] = {"customgroupid", "uint32"},
  ["ClearingOptionalData"] = {"clearingoptionaldata", "string"},
  ["ClientIDAttr"] = {"clientidattr", "string"},
  ["FrequentTraderID"] = {"frequenttraderid", "string"},
  ["Compression"] = {"compression", "string"},
  ["FloorDestination"] = {"floordestination", "string"},
  ["FloorRoutingInst"] = {"floorroutinginst", "string"},
  ["OrderOrigin"] = {"orderorigin", "string"},
  ["OrderRouterSubsidy"] = {"orderroutersubsidy", "string"},
  ["PriceType"] = {"pricetype", "string"},
  ["Held"] = {"held", "string"},
  ["ScratchPad"] = {"scratchpad", "uint32"},
  ["CrossID"] = {"crossid", "string"},
  ["CrossType"] = {"crosstype", "string"},
  ["CrossPrioritization"] = {"crossprioritization", "string"},
  ["AutoMatch"] = {"automatch", "string"},
  ["AutoMatchPrice"] = {"automatchprice", "int64"},
  ["LastPriority"] = {"lastpriority", "string"},
  ["EquityTradePrice"] = {"equitytradeprice", "int64"},
  ["EquityTradeSize"] = {"equitytradesize", "uint32"},
  ["EquityTradeVenue"] = {"equitytradevenue", "string"},
  ["EquityTransactTime"] = {"equitytransacttime", "absolute_time"},
  ["EquityBuyClearingFirm"] = {"equitybuyclearingfirm", "string"},
  ["EquitySellClearingFirm"] = {"equitysellclearingfirm", "string"},
  ["AllocQty"] = {"allocqty", "uint32"},
  ["GiveUpFirmID"] = {"giveupfirmid", "string"},
  ["AllocCnt"] = {"alloccnt", "uint32"},
  ["CFICode"] = {"cficode", "string"},
  ["RatioQty"] = {"ratioqty", "uint32"},
  ["LegCnt"] = {"legcnt", "uint32"},
  ["DrillThruProtection"] = {"drillthruprotection", "int64"},
  ["EquityPartyId"] = {"equitypartyid", "string"},
  ["ComboOrder"] = {"comboorder", "string"},
  ["EquityExDestination"] = {"equityexdestination", "string"},
  ["EquityLegShortSell"] = {"equitylegshortsell", "string"},
  ["StrategyID"] = {"strategyid", "string"},
  ["TiedHedge"] = {"tiedhedge", "string"},
  ["LegPositionEffect"] = {"legpositioneffect", "string"},
  ["UseDrillThruOverride"] = {"usedrillthruoverride", "string"},
  ["CrossInitiator"] = {"crossinitiator", "string"},
  ["CrossOnBehalfOfID"] = {"crossonbehalfofid", "string"},
  ["AllocLegCnt"] = {"alloclegcnt", "uint32"},
  ["OrigClOrdID"] = {"origclordid", "string"},
  ["MassCancelID"] = {"masscancelid", "string"},
  ["RiskRoot"] = {"riskroot", "string"},
  ["MassCancelInst"] = {"masscancelinst", "string"},
  ["SendTime"] = {"sendtime", "absolute_time"},
  ["CancelOrigOnReject"] = {"cancelorigonreject", "string"},
  ["Reserved"] = {"reserved", "bytes"},
  ["QuoteUpdateID"] = {"quoteupdateid", "string"},
  ["PostingInstruction"] = {"postinginstruction", "string"},
  ["SizeModifier"] = {"sizemodifier", "string"},
  ["QuoteSymbol"] = {"quotesymbol", "string"},
  ["QuoteCnt"] = {"quotecnt", "uint32"},
  ["CustomGroupIDCnt"] = {"customgroupidcnt", "uint32"},
  ["RiskStatusID"] = {"riskstatusid", "string"},
  ["RiskReset"] = {"riskreset", "string"},
  ["TargetMatchingUnit"] = {"targetmatchingunit", "uint32"},
  ["StopPxType"] = {"stoppxtype", "string"},
  ["MultilegReportingType"] = {"multilegreportingtype", "string"},
  ["FloorTraderAcronym"] = {"floortraderacronym", "string"},
  ["ReportTime"] = {"reporttime", "absolute_time"},
  ["FloorTradeTime"] = {"floortradetime", "absolute_time"},
  ["ContraTrader"] = {"contratrader", "string"},
  ["ExecID"] = {"execid", "uint64"},
  ["InFlight"] = {"inflight", "uint32"},
  ["TransactionTime"] = {"transactiontime", "absolute_time"},
  ["OrderID"] = {"orderid", "uint64"},
  ["LeavesQty"] = {"leavesqty", "uint32"},
  ["DisplayPrice"] = {"displayprice", "int64"},
  ["WorkingPrice"] = {"workingprice", "int64"},
  ["BaseLiquidityIndicator"] = {"baseliquidityindicator", "string"},
  ["SubLiquidityIndicator"] = {"subliquidityindicator", "string"},
  ["RequestReceivedTime"] = {"requestreceivedtime", "absolute_time"},
  ["QuoteResult"] = {"quoteresult", "string"},
  ["QuoteRejectSubReason"] = {"quoterejectsubreason", "string"},
  ["OrderRejectReason"] = {"orderrejectreason", "string"},
  ["Text"] = {"text", "string"},
  ["QuoteRejectReason"] = {"quoterejectreason", "string"},
  ["SecondaryOrderID"] = {"secondaryorderid", "uint64"},
  ["OrderRestatementReason"] = {"orderrestatementreason", "string"},
  ["LastShares"] = {"lastshares", "uint32"},
  ["LastPx"] = {"lastpx", "int64"},
  ["RestatementReason"] = {"restatementreason", "string"},
  ["ModifyRejectReason"] = {"modifyrejectreason", "string"},
  ["CancelReason"] = {"cancelreason", "string"},
  ["CancelSubReason"] = {"cancelsubreason", "string"},
  ["CancelRejectReason"] = {"cancelrejectreason", "string"},
  ["ContraBroker"] = {"contrabroker", "string"},
  ["ContraCapacity"] = {"contracapacity", "string"},
  ["FeeCode"] = {"feecode", "string"},
  ["MarketingFeeCode"] = {"marketingfeecode", "string"},
  ["CrossExclusionIndicator"] = {"crossexclusionindicator", "string"},
  ["TradeDate"] = {"tradedate", "uint32"},
  ["SecondaryExecID"] = {"secondaryexecid", "uint64"},
  ["TradeThroughAlertType"] = {"tradethroughalerttype", "string"},
  ["SenderLocationID"] = {"senderlocationid", "string"},
  ["ExecRefID"] = {"execrefid", "uint64"},
  ["CorrectedPrice"] = {"correctedprice", "int64"},
  ["CorrectedSize"] = {"correctedsize", "uint32"},
  ["OrigTime"] = {"origtime", "absolute_time"},
  ["PurgeRejectReason"] = {"purgerejectreason", "string"},
  ["RiskResetResult"] = {"riskresetresult", "string"},
  ["CancelledOrderCount"] = {"cancelledordercount", "uint32"},
  ["MassCancelRejectReason"] = {"masscancelrejectreason", "string"},
  ["SourceMatchingUnit"] = {"sourcematchingunit", "uint32"},
  ["MassCancelLockout"] = {"masscancellockout", "string"},
  ["NoOfSecurities"] = {"noofsecurities", "uint32"},
  ["CumQty"] = {"cumqty", "uint32"},
  ["StartOfMessage"] = {"startofmessage", "bytes"},
  ["MessageLength"] = {"messagelength", "uint32"},
  ["MessageType"] = {"messagetype", "uint32"},
  ["MatchingUnit"] = {"matchingunit", "uint32"},
  ["ReservedInHeader"] = {"reservedinheader", "bytes"},
  ["SequenceNumber"] = {"sequencenumber", "uint32"} } }
local PITCH = {
["header"] = {{"Hdr Length", 2, "number", false, 0}, {"Hdr Count", 1, "number", false, 0}, {"Hdr Unit", 1, "number", false, 0}, {"Hdr Sequence", 4, "number", false, 0}},
["start"] = {{"Length", 1, "number", false, 0}, {"Message Type", 1, "number", false, 0}},
["dialects"] = {{market = "options", messages = {
  [151] = {name = "Unit Clear", shortest = 6, layout = {{"Time Offset", 4, "number", false, 0}}},
  [45] = {name = "End of Session", shortest = 6, layout = {{"Timestamp", 4, "number", false, 0}}},
  [33] = {name = "Add Order (long)", shortest = 34, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Side Indicator", 1, "text", false, 0}, {"Quantity", 4, "number", false, 0}, {"Symbol", 6, "text", false, 0}, {"Price", 8, "price", false, 4}, {"Add Flags", 1, "number", false, 0}}},
  [34] = {name = "Add Order (short)", shortest = 26, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Side Indicator", 1, "text", false, 0}, {"Quantity", 2, "number", false, 0}, {"Symbol", 6, "text", false, 0}, {"Price", 2, "price", false, 2}, {"Add Flags", 1, "number", false, 0}}},
  [47] = {name = "Add Order (expanded)", shortest = 36, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Side Indicator", 1, "text", false, 0}, {"Quantity", 4, "number", false, 0}, {"Symbol", 8, "text", false, 0}, {"Price", 8, "price", false, 4}, {"Add Flags", 1, "number", false, 0}, {"ParticipantID", 4, "text", false, 0}, {"Customer Indicator", 1, "text", false, 0}, {"Client ID", 4, "text", false, 0}, {"Reserved", 5, "bytes", true, 0}}},
  [37] = {name = "Reduce Size (long)", shortest = 18, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Canceled Quantity", 4, "number", false, 0}}},
  [38] = {name = "Reduce Size (short)", shortest = 16, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Canceled Quantity", 2, "number", false, 0}}},
  [39] = {name = "Modify Order (long)", shortest = 27, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Quantity", 4, "number", false, 0}, {"Price", 8, "price", false, 4}, {"Modify Flags", 1, "number", false, 0}}},
  [40] = {name = "Modify Order (short)", shortest = 19, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Quantity", 2, "number", false, 0}, {"Price", 2, "price", false, 2}, {"Modify Flags", 1, "number", false, 0}}},
  [41] = {name = "Delete Order", shortest = 14, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}}},
  [35] = {name = "Order Executed", shortest = 26, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Executed Quantity", 4, "number", false, 0}, {"Execution Id", 8, "number", false, 0}, {"Trade Condition", 1, "text", false, 0}}},
  [36] = {name = "Order Executed at Price/Size", shortest = 38, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Executed Quantity", 4, "number", false, 0}, {"Remaining Quantity", 4, "number", false, 0}, {"Execution Id", 8, "number", false, 0}, {"Price", 8, "price", false, 4}, {"Trade Condition", 1, "text", false, 0}}},
  [42] = {name = "Trade (long)", shortest = 41, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Side Indicator", 1, "text", false, 0}, {"Quantity", 4, "number", false, 0}, {"Symbol", 6, "text", false, 0}, {"Price", 8, "price", false, 4}, {"Execution Id", 8, "number", false, 0}, {"Trade Condition", 1, "text", false, 0}}},
  [43] = {name = "Trade (short)", shortest = 33, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Side Indicator", 1, "text", false, 0}, {"Quantity", 2, "number", false, 0}, {"Symbol", 6, "text", false, 0}, {"Price", 2, "price", false, 2}, {"Execution Id", 8, "number", false, 0}, {"Trade Condition", 1, "text", false, 0}}},
  [48] = {name = "Trade (expanded)", shortest = 43, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Side Indicator", 1, "text", false, 0}, {"Quantity", 4, "number", false, 0}, {"Symbol", 8, "text", false, 0}, {"Price", 8, "price", false, 4}, {"Execution Id", 8, "number", false, 0}, {"Trade Condition", 1, "text", false, 0}}},
  [44] = {name = "Trade Break", shortest = 14, layout = {{"Time Offset", 4, "number", false, 0}, {"Execution Id", 8, "number", false, 0}}},
  [177] = {name = "Time Reference", shortest = 18, layout = {{"Midnight Reference", 4, "number", false, 0}, {"Time", 4, "number", false, 0}, {"Time Offset", 4, "number", false, 0}, {"Trade Date", 4, "number", false, 0}}},
  [32] = {name = "Time", shortest = 6, layout = {{"Time", 4, "number", false, 0}, {"Epoch Time", 4, "number", false, 0}}},
  [188] = {name = "Transaction Begin", shortest = 6, layout = {{"Time Offset", 4, "number", false, 0}}},
  [189] = {name = "Transaction End", shortest = 6, layout = {{"Time Offset", 4, "number", false, 0}}},
  [46] = {name = "Symbol Mapping", shortest = 29, layout = {{"Feed Symbol", 6, "text", false, 0}, {"OSI Symbol", 21, "text", false, 0}, {"Symbol Condition", 1, "text", false, 0}, {"Underlying", 8, "text", false, 0}}},
  [49] = {name = "Trading Status", shortest = 18, layout = {{"Time Offset", 4, "number", false, 0}, {"Symbol", 6, "text", false, 0}, {"Reserved", 2, "bytes", true, 0}, {"Trading Status", 1, "text", false, 0}, {"Reserved1", 1, "bytes", true, 0}, {"GTH Trading Status", 1, "text", false, 0}, {"Reserved2", 1, "bytes", true, 0}}},
  [209] = {name = "Options Auction Update", shortest = 47, layout = {{"Time Offset", 4, "number", false, 0}, {"Symbol", 8, "text", false, 0}, {"Auction Type", 1, "text", false, 0}, {"Reference Price", 8, "price", false, 4}, {"Buy Contracts", 4, "number", false, 0}, {"Sell Contracts", 4, "number", false, 0}, {"Indicative Price", 8, "price", false, 4}, {"Auction Only Price", 8, "price", false, 4}, {"Opening Condition", 1, "text", false, 0}, {"Composite Market Bid Price", 8, "price", false, 4}, {"Composite Market Offer Price", 8, "price", false, 4}}},
  [173] = {name = "Auction Notification", shortest = 43, layout = {{"Time Offset", 4, "number", false, 0}, {"Symbol", 6, "text", false, 0}, {"Auction ID", 8, "number", false, 0}, {"Auction Type", 1, "text", false, 0}, {"Side", 1, "text", false, 0}, {"Price", 8, "price", false, 4}, {"Contracts", 4, "number", false, 0}, {"Customer Indicator", 1, "text", false, 0}, {"ParticipantID", 4, "text", false, 0}, {"Auction End Offset", 4, "number", false, 0}, {"Client ID", 4, "text", false, 0}}},
  [174] = {name = "Auction Cancel", shortest = 14, layout = {{"Time Offset", 4, "number", false, 0}, {"Auction ID", 8, "number", false, 0}}},
  [175] = {name = "Auction Trade", shortest = 34, layout = {{"Time Offset", 4, "number", false, 0}, {"Auction ID", 8, "number", false, 0}, {"Execution ID", 8, "number", false, 0}, {"Price", 8, "price", false, 4}, {"Contracts", 4, "number", false, 0}}},
  [150] = {name = "Auction Summary", shortest = 27, layout = {{"Time Offset", 4, "number", false, 0}, {"Stock Symbol", 8, "text", false, 0}, {"Auction Type", 1, "text", false, 0}, {"Price", 8, "price", false, 4}, {"Contracts", 4, "number", false, 0}}},
  [210] = {name = "Width Update", shortest = 19, layout = {{"Time Offset", 4, "number", false, 0}, {"Underlying", 8, "text", false, 0}, {"Width Type", 1, "text", false, 0}, {"Multiplier", 4, "number", false, 1}}},
  [157] = {name = "SOQ Strike Range Update", shortest = 42, layout = {{"Time Offset", 4, "number", false, 0}, {"SOQ Identifier", 20, "text", false, 0}, {"Lower Strike Price", 8, "price", false, 4}, {"Upper Strike Price", 8, "price", false, 4}}},
  [158] = {name = "Constituent Symbol Mapping", shortest = 58, layout = {{"Feed Symbol", 6, "text", false, 0}, {"OSI Symbol", 21, "text", false, 0}, {"Symbol Condition", 1, "text", false, 0}, {"Underlying", 8, "text", false, 0}, {"SOQ Identifier", 20, "text", false, 0}}},
  [1] = {name = "Login", shortest = 22, layout = {{"SessionSubId", 4, "text", false, 0}, {"Username", 4, "text", false, 0}, {"Filler", 2, "text", false, 0}, {"Password", 10, "text", false, 0}}},
  [2] = {name = "Login Response", shortest = 3, layout = {{"Status", 1, "text", false, 0}}},
  [3] = {name = "Gap Request", shortest = 9, layout = {{"Unit", 1, "number", false, 0}, {"Sequence", 4, "number", false, 0}, {"Count", 2, "number", false, 0}}},
  [4] = {name = "Gap Response", shortest = 10, layout = {{"Unit", 1, "number", false, 0}, {"Sequence", 4, "number", false, 0}, {"Count", 2, "number", false, 0}, {"Status", 1, "text", false, 0}}},
  [128] = {name = "Spin Image Available", shortest = 6, layout = {{"Sequence", 4, "number", false, 0}}},
  [129] = {name = "Spin Request", shortest = 6, layout = {{"Sequence", 4, "number", false, 0}}},
  [130] = {name = "Spin Response", shortest = 11, layout = {{"Sequence", 4, "number", false, 0}, {"Order Count", 4, "number", false, 0}, {"Status", 1, "text", false, 0}}},
  [131] = {name = "Spin Finished", shortest = 6, layout = {{"Sequence", 4, "number", false, 0}}},
  [132] = {name = "Instrument Definition Request", shortest = 6, layout = {{"Sequence", 4, "number", false, 0}}},
  [133] = {name = "Instrument Definition Response", shortest = 11, layout = {{"Sequence", 4, "number", false, 0}, {"Instrument Count", 4, "number", false, 0}, {"Status", 1, "text", false, 0}}},
  [134] = {name = "Instrument Definition Finished", shortest = 2, layout = {}} }, codes = {
  ["Side Indicator"] = T[121],
  ["Status@Login Response"] = T[122],
  ["Status@Gap Response"] = T[123],
  ["Status@Spin Response"] = T[124],
  ["Status@Instrument Definition Response"] = T[124],
  ["Side"] = T[121],
  ["Customer Indicator"] = T[125],
  ["Symbol Condition"] = T[126],
  ["Trading Status"] = T[127],
  ["GTH Trading Status"] = T[128],
  ["Trade Condition"] = T[129],
  ["Auction Type"] = T[130],
  ["Auction Type@Auction Notification"] = T[131],
  ["Opening Condition"] = T[132],
  ["Width Type"] = T[133] }}, {market = "equities", messages = {
  [32] = {name = "Time", shortest = 6, layout = {{"Time", 4, "number", false, 0}}},
  [151] = {name = "Unit Clear", shortest = 6, layout = {{"Time Offset", 4, "number", false, 0}}},
  [45] = {name = "End of Session", shortest = 6, layout = {{"Timestamp", 4, "number", false, 0}}},
  [33] = {name = "Add Order (long)", shortest = 34, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Side Indicator", 1, "text", false, 0}, {"Quantity", 4, "number", false, 0}, {"Symbol", 6, "text", false, 0}, {"Price", 8, "price", false, 4}, {"Add Flags", 1, "number", false, 0}}},
  [34] = {name = "Add Order (short)", shortest = 26, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Side Indicator", 1, "text", false, 0}, {"Quantity", 2, "number", false, 0}, {"Symbol", 6, "text", false, 0}, {"Price", 2, "price", false, 2}, {"Add Flags", 1, "number", false, 0}}},
  [47] = {name = "Add Order (expanded)", shortest = 36, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Side Indicator", 1, "text", false, 0}, {"Quantity", 4, "number", false, 0}, {"Symbol", 8, "text", false, 0}, {"Price", 8, "price", false, 4}, {"Add Flags", 1, "number", false, 0}, {"ParticipantID", 4, "text", false, 0}, {"Customer Indicator", 1, "text", false, 0}}},
  [37] = {name = "Reduce Size (long)", shortest = 18, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Canceled Quantity", 4, "number", false, 0}}},
  [38] = {name = "Reduce Size (short)", shortest = 16, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Canceled Quantity", 2, "number", false, 0}}},
  [39] = {name = "Modify Order (long)", shortest = 27, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Quantity", 4, "number", false, 0}, {"Price", 8, "price", false, 4}, {"Modify Flags", 1, "number", false, 0}}},
  [40] = {name = "Modify Order (short)", shortest = 19, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Quantity", 2, "number", false, 0}, {"Price", 2, "price", false, 2}, {"Modify Flags", 1, "number", false, 0}}},
  [41] = {name = "Delete Order", shortest = 14, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}}},
  [35] = {name = "Order Executed", shortest = 26, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Executed Quantity", 4, "number", false, 0}, {"Execution Id", 8, "number", false, 0}}},
  [36] = {name = "Order Executed at Price/Size", shortest = 38, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Executed Quantity", 4, "number", false, 0}, {"Remaining Quantity", 4, "number", false, 0}, {"Execution Id", 8, "number", false, 0}, {"Price", 8, "price", false, 4}}},
  [42] = {name = "Trade (long)", shortest = 41, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Side Indicator", 1, "text", false, 0}, {"Quantity", 4, "number", false, 0}, {"Symbol", 6, "text", false, 0}, {"Price", 8, "price", false, 4}, {"Execution Id", 8, "number", false, 0}}},
  [43] = {name = "Trade (short)", shortest = 33, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Side Indicator", 1, "text", false, 0}, {"Quantity", 2, "number", false, 0}, {"Symbol", 6, "text", false, 0}, {"Price", 2, "price", false, 2}, {"Execution Id", 8, "number", false, 0}}},
  [48] = {name = "Trade (expanded)", shortest = 43, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Side Indicator", 1, "text", false, 0}, {"Quantity", 4, "number", false, 0}, {"Symbol", 8, "text", false, 0}, {"Price", 8, "price", false, 4}, {"Execution Id", 8, "number", false, 0}}},
  [44] = {name = "Trade Break", shortest = 14, layout = {{"Time Offset", 4, "number", false, 0}, {"Execution Id", 8, "number", false, 0}}},
  [49] = {name = "Trading Status", shortest = 18, layout = {{"Time Offset", 4, "number", false, 0}, {"Symbol", 8, "text", false, 0}, {"Trading Status", 1, "text", false, 0}, {"Reg SHO Action", 1, "text", false, 0}, {"Reserved1", 1, "bytes", true, 0}, {"Reserved2", 1, "bytes", true, 0}}},
  [149] = {name = "Auction Update", shortest = 47, layout = {{"Time Offset", 4, "number", false, 0}, {"Stock Symbol", 8, "text", false, 0}, {"Auction Type", 1, "text", false, 0}, {"Reference Price", 8, "price", false, 4}, {"Buy Shares", 4, "number", false, 0}, {"Sell Shares", 4, "number", false, 0}, {"Indicative Price", 8, "price", false, 4}, {"Auction Only Price", 8, "price", false, 4}}},
  [150] = {name = "Auction Summary", shortest = 27, layout = {{"Time Offset", 4, "number", false, 0}, {"Stock Symbol", 8, "text", false, 0}, {"Auction Type", 1, "text", false, 0}, {"Price", 8, "price", false, 4}, {"Shares", 4, "number", false, 0}}},
  [152] = {name = "Retail Price Improvement", shortest = 15, layout = {{"Time Offset", 4, "number", false, 0}, {"Symbol", 8, "text", false, 0}, {"Retail Price Improvement", 1, "text", false, 0}}},
  [1] = {name = "Login", shortest = 22, layout = {{"SessionSubId", 4, "text", false, 0}, {"Username", 4, "text", false, 0}, {"Filler", 2, "text", false, 0}, {"Password", 10, "text", false, 0}}},
  [2] = {name = "Login Response", shortest = 3, layout = {{"Status", 1, "text", false, 0}}},
  [3] = {name = "Gap Request", shortest = 9, layout = {{"Unit", 1, "number", false, 0}, {"Sequence", 4, "number", false, 0}, {"Count", 2, "number", false, 0}}},
  [4] = {name = "Gap Response", shortest = 10, layout = {{"Unit", 1, "number", false, 0}, {"Sequence", 4, "number", false, 0}, {"Count", 2, "number", false, 0}, {"Status", 1, "text", false, 0}}},
  [128] = {name = "Spin Image Available", shortest = 6, layout = {{"Sequence", 4, "number", false, 0}}},
  [129] = {name = "Spin Request", shortest = 6, layout = {{"Sequence", 4, "number", false, 0}}},
  [130] = {name = "Spin Response", shortest = 11, layout = {{"Sequence", 4, "number", false, 0}, {"Order Count", 4, "number", false, 0}, {"Status", 1, "text", false, 0}}},
  [131] = {name = "Spin Finished", shortest = 6, layout = {{"Sequence", 4, "number", false, 0}}},
  [132] = {name = "Instrument Definition Request", shortest = 6, layout = {{"Sequence", 4, "number", false, 0}}},
  [133] = {name = "Instrument Definition Response", shortest = 11, layout = {{"Sequence", 4, "number", false, 0}, {"Instrument Count", 4, "number", false, 0}, {"Status", 1, "text", false, 0}}},
  [134] = {name = "Instrument Definition Finished", shortest = 2, layout = {}} }, codes = {
  ["Side Indicator"] = T[121],
  ["Status@Login Response"] = T[122],
  ["Status@Gap Response"] = T[123],
  ["Status@Spin Response"] = T[124],
  ["Status@Instrument Definition Response"] = T[124],
  ["Customer Indicator"] = T[134],
  ["Trading Status"] = T[135],
  ["Reg SHO Action"] = T[136],
  ["Auction Type"] = T[137],
  ["Retail Price Improvement"] = T[138] }}, {market = "complex", messages = {
  [151] = {name = "Unit Clear", shortest = 6, layout = {{"Time Offset", 4, "number", false, 0}}},
  [45] = {name = "End of Session", shortest = 6, layout = {{"Timestamp", 4, "number", false, 0}}},
  [154] = {name = "Complex Instrument Definition Expanded", shortest = 25, layout = {{"Time Offset", 4, "number", false, 0}, {"Complex Instrument Id", 6, "text", false, 0}, {"Complex Instrument Underlying", 8, "text", false, 0}, {"Complex Instrument Type", 4, "text", false, 0}, {rows = "Legs", count = {"Leg Count", 1, "number", false, 0}, row = {{"Leg Symbol", 8, "text", false, 0}, {"Leg Ratio", 4, "number", true, 0}, {"Leg Security Type", 1, "text", false, 0}}}}},
  [159] = {name = "Exchange Designated Complex Instrument Definition", shortest = 63, layout = {{"Time Offset", 4, "number", false, 0}, {"Complex Instrument Id", 6, "text", false, 0}, {"Complex Instrument Underlying", 8, "text", false, 0}, {"EDCI Type", 20, "text", false, 0}, {"EDCI Subtype", 20, "text", false, 0}, {"Reserved", 2, "bytes", true, 0}, {rows = "Legs", count = {"Leg Count", 1, "number", false, 0}, row = {{"Leg Symbol", 6, "text", false, 0}, {"Leg Ratio", 4, "number", true, 0}}}}},
  [33] = {name = "Add Order (long)", shortest = 34, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Side Indicator", 1, "text", false, 0}, {"Quantity", 4, "number", false, 0}, {"Complex Instrument Id", 6, "text", false, 0}, {"Price", 8, "price", true, 4}, {"Reserved", 1, "bytes", true, 0}}},
  [34] = {name = "Add Order (short)", shortest = 26, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Side Indicator", 1, "text", false, 0}, {"Quantity", 2, "number", false, 0}, {"Complex Instrument Id", 6, "text", false, 0}, {"Price", 2, "price", true, 2}, {"Reserved", 1, "bytes", true, 0}}},
  [47] = {name = "Add Order (expanded)", shortest = 36, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Side Indicator", 1, "text", false, 0}, {"Quantity", 4, "number", false, 0}, {"Complex Instrument Id", 8, "text", false, 0}, {"Price", 8, "price", true, 4}, {"Reserved", 1, "bytes", true, 0}, {"Participant ID", 4, "text", false, 0}, {"Customer Indicator", 1, "text", false, 0}, {"Client ID", 4, "text", false, 0}, {"Reserved2", 5, "bytes", true, 0}}},
  [37] = {name = "Reduce Size (long)", shortest = 18, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Canceled Quantity", 4, "number", false, 0}}},
  [38] = {name = "Reduce Size (short)", shortest = 16, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Canceled Quantity", 2, "number", false, 0}}},
  [39] = {name = "Modify Order (long)", shortest = 27, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Quantity", 4, "number", false, 0}, {"Price", 8, "price", true, 4}, {"Reserved", 1, "bytes", true, 0}}},
  [40] = {name = "Modify Order (short)", shortest = 19, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Quantity", 2, "number", false, 0}, {"Price", 2, "price", true, 2}, {"Reserved", 1, "bytes", true, 0}}},
  [41] = {name = "Delete Order", shortest = 14, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}}},
  [35] = {name = "Order Executed", shortest = 26, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Executed Quantity", 4, "number", false, 0}, {"Execution Id", 8, "number", false, 0}, {"Trade Condition", 1, "text", false, 0}}},
  [36] = {name = "Order Executed at Price/Size", shortest = 38, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Executed Quantity", 4, "number", false, 0}, {"Remaining Quantity", 4, "number", false, 0}, {"Execution Id", 8, "number", false, 0}, {"Price", 8, "price", true, 4}, {"Trade Condition", 1, "text", false, 0}}},
  [42] = {name = "Trade (long)", shortest = 41, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Side Indicator", 1, "text", false, 0}, {"Quantity", 4, "number", false, 0}, {"Complex Instrument Id", 6, "text", false, 0}, {"Price", 8, "price", true, 4}, {"Execution Id", 8, "number", false, 0}, {"Trade Condition", 1, "text", false, 0}}},
  [43] = {name = "Trade (short)", shortest = 33, layout = {{"Time Offset", 4, "number", false, 0}, {"Order Id", 8, "number", false, 0}, {"Side Indicator", 1, "text", false, 0}, {"Quantity", 2, "number", false, 0}, {"Complex Instrument Id", 6, "text", false, 0}, {"Price", 2, "price", true, 2}, {"Execution Id", 8, "number", false, 0}, {"Trade Condition", 1, "text", false, 0}}},
  [177] = {name = "Time Reference", shortest = 18, layout = {{"Midnight Reference", 4, "number", false, 0}, {"Time", 4, "number", false, 0}, {"Time Offset", 4, "number", false, 0}, {"Trade Date", 4, "number", false, 0}}},
  [32] = {name = "Time", shortest = 6, layout = {{"Time", 4, "number", false, 0}, {"Epoch Time", 4, "number", false, 0}}},
  [188] = {name = "Transaction Begin", shortest = 6, layout = {{"Time Offset", 4, "number", false, 0}}},
  [189] = {name = "Transaction End", shortest = 6, layout = {{"Time Offset", 4, "number", false, 0}}},
  [46] = {name = "Symbol Mapping", shortest = 29, layout = {{"Feed Symbol", 6, "text", false, 0}, {"OSI Symbol", 21, "text", false, 0}, {"Symbol Condition", 1, "text", false, 0}, {"Underlying", 8, "text", false, 0}}},
  [49] = {name = "Trading Status", shortest = 18, layout = {{"Time Offset", 4, "number", false, 0}, {"Complex Instrument Id", 6, "text", false, 0}, {"Reserved", 2, "bytes", true, 0}, {"Trading Status", 1, "text", false, 0}, {"Reserved1", 1, "bytes", true, 0}, {"GTH Trading Status", 1, "text", false, 0}, {"Reserved2", 1, "bytes", true, 0}}},
  [209] = {name = "Options Auction Update", shortest = 47, layout = {{"Time Offset", 4, "number", false, 0}, {"Complex Instrument Id", 8, "text", false, 0}, {"Auction Type", 1, "text", false, 0}, {"Reference Price", 8, "price", true, 4}, {"Buy Contracts", 4, "number", false, 0}, {"Sell Contracts", 4, "number", false, 0}, {"Indicative Price", 8, "price", true, 4}, {"Auction Only Price", 8, "price", true, 4}, {"Opening Condition", 1, "text", false, 0}, {"Composite Market Bid Price", 8, "price", true, 4}, {"Composite Market Offer Price", 8, "price", true, 4}}},
  [173] = {name = "Auction Notification", shortest = 43, layout = {{"Time Offset", 4, "number", false, 0}, {"Complex Instrument Id", 6, "text", false, 0}, {"Auction ID", 8, "number", false, 0}, {"Auction Type", 1, "text", false, 0}, {"Side", 1, "text", false, 0}, {"Price", 8, "price", true, 4}, {"Quantity", 4, "number", false, 0}, {"Customer Indicator", 1, "text", false, 0}, {"ParticipantID", 4, "text", false, 0}, {"Auction End Offset", 4, "number", false, 0}, {"Client ID", 4, "text", false, 0}}},
  [174] = {name = "Auction Cancel", shortest = 14, layout = {{"Time Offset", 4, "number", false, 0}, {"Auction ID", 8, "number", false, 0}}},
  [175] = {name = "Auction Trade", shortest = 34, layout = {{"Time Offset", 4, "number", false, 0}, {"Auction ID", 8, "number", false, 0}, {"Execution ID", 8, "number", false, 0}, {"Price", 8, "price", true, 4}, {"Quantity", 4, "number", false, 0}}},
  [150] = {name = "Auction Summary", shortest = 27, layout = {{"Time Offset", 4, "number", false, 0}, {"Complex Instrument Id", 8, "text", false, 0}, {"Auction Type", 1, "text", false, 0}, {"Price", 8, "price", true, 4}, {"Quantity", 4, "number", false, 0}}},
  [1] = {name = "Login", shortest = 22, layout = {{"SessionSubId", 4, "text", false, 0}, {"Username", 4, "text", false, 0}, {"Filler", 2, "text", false, 0}, {"Password", 10, "text", false, 0}}},
  [2] = {name = "Login Response", shortest = 3, layout = {{"Status", 1, "text", false, 0}}},
  [3] = {name = "Gap Request", shortest = 9, layout = {{"Unit", 1, "number", false, 0}, {"Sequence", 4, "number", false, 0}, {"Count", 2, "number", false, 0}}},
  [4] = {name = "Gap Response", shortest = 10, layout = {{"Unit", 1, "number", false, 0}, {"Sequence", 4, "number", false, 0}, {"Count", 2, "number", false, 0}, {"Status", 1, "text", false, 0}}},
  [128] = {name = "Spin Image Available", shortest = 6, layout = {{"Sequence", 4, "number", false, 0}}},
  [129] = {name = "Spin Request", shortest = 6, layout = {{"Sequence", 4, "number", false, 0}}},
  [130] = {name = "Spin Response", shortest = 11, layout = {{"Sequence", 4, "number", false, 0}, {"Order Count", 4, "number", false, 0}, {"Status", 1, "text", false, 0}}},
  [131] = {name = "Spin Finished", shortest = 6, layout = {{"Sequence", 4, "number", false, 0}}},
  [132] = {name = "Instrument Definition Request", shortest = 6, layout = {{"Sequence", 4, "number", false, 0}}},
  [133] = {name = "Instrument Definition Response", shortest = 11, layout = {{"Sequence", 4, "number", false, 0}, {"Instrument Count", 4, "number", false, 0}, {"Status", 1, "text", false, 0}}},
  [134] = {name = "Instrument Definition Finished", shortest = 2, layout = {}} }, codes = {
  ["Side Indicator"] = T[121],
  ["Status@Login Response"] = T[122],
  ["Status@Gap Response"] = T[123],
  ["Status@Spin Response"] = T[124],
  ["Status@Instrument Definition Response"] = T[124],
  ["Side"] = T[121],
  ["Customer Indicator"] = T[125],
  ["Symbol Condition"] = T[126],
  ["Trading Status"] = T[127],
  ["GTH Trading Status"] = T[128],
  ["Trade Condition"] = T[129],
  ["Auction Type"] = T[139],
  ["Auction Type@Auction Notification"] = T[140],
  ["Complex Instrument Type"] = T[141],
  ["Leg Security Type"] = T[142] }}},
["filters"] = {
  ["Hdr Length"] = {"hdr_length", "uint32"},
  ["Hdr Count"] = {"hdr_count", "uint32"},
  ["Hdr Unit"] = {"hdr_unit", "uint32"},
  ["Hdr Sequence"] = {"hdr_sequence", "uint32"},
  ["Length"] = {"length", "uint32"},
  ["Message Type"] = {"message_type", "uint32"},
  ["Time Offset"] = {"time_offset", "uint32"},
  ["Timestamp"] = {"timestamp", "uint32"},
  ["Order Id"] = {"order_id", "uint64"},
  ["Side Indicator"] = {"side_indicator", "string"},
  ["Quantity"] = {"quantity", "uint32"},
  ["Symbol"] = {"symbol", "string"},
  ["Price"] = {"price", "int64"},
  ["Add Flags"] = {"add_flags", "uint32"},
  ["ParticipantID"] = {"participantid", "string"},
  ["Customer Indicator"] = {"customer_indicator", "string"},
  ["Client ID"] = {"client_id", "string"},
  ["Reserved"] = {"reserved", "bytes"},
  ["Canceled Quantity"] = {"canceled_quantity", "uint32"},
  ["Modify Flags"] = {"modify_flags", "uint32"},
  ["Executed Quantity"] = {"executed_quantity", "uint32"},
  ["Execution Id"] = {"execution_id", "uint64"},
  ["Trade Condition"] = {"trade_condition", "string"},
  ["Remaining Quantity"] = {"remaining_quantity", "uint32"},
  ["Midnight Reference"] = {"midnight_reference", "uint32"},
  ["Time"] = {"time", "uint32"},
  ["Trade Date"] = {"trade_date", "uint32"},
  ["Epoch Time"] = {"epoch_time", "uint32"},
  ["Feed Symbol"] = {"feed_symbol", "string"},
  ["OSI Symbol"] = {"osi_symbol", "string"},
  ["Symbol Condition"] = {"symbol_condition", "string"},
  ["Underlying"] = {"underlying", "string"},
  ["Trading Status"] = {"trading_status", "string"},
  ["Reserved1"] = {"reserved1", "bytes"},
  ["GTH Trading Status"] = {"gth_trading_status", "string"},
  ["Reserved2"] = {"reserved2", "bytes"},
  ["Auction Type"] = {"auction_type", "string"},
  ["Reference Price"] = {"reference_price", "int64"},
  ["Buy Contracts"] = {"buy_contracts", "uint32"},
  ["Sell Contracts"] = {"sell_contracts", "uint32"},
  ["Indicative Price"] = {"indicative_price", "int64"},
  ["Auction Only Price"] = {"auction_only_price", "int64"},
  ["Opening Condition"] = {"opening_condition", "string"},
  ["Composite Market Bid Price"] = {"composite_market_bid_price", "int64"},
  ["Composite Market Offer Price"] = {"composite_market_offer_price", "int64"},
  ["Auction ID"] = {"auction_id", "uint64"},
  ["Side"] = {"side", "string"},
  ["Contracts"] = {"contracts", "uint32"},
  ["Auction End Offset"] = {"auction_end_offset", "uint32"},
  ["Execution ID"] = {"execution_id", "uint64"},
  ["Stock Symbol"] = {"stock_symbol", "string"},
  ["Width Type"] = {"width_type", "string"},
  ["Multiplier"] = {"multiplier", "uint32"},
  ["SOQ Identifier"] = {"soq_identifier", "string"},
  ["Lower Strike Price"] = {"lower_strike_price", "int64"},
  ["Upper Strike Price"] = {"upper_strike_price", "int64"},
  ["SessionSubId"] = {"sessionsubid", "string"},
  ["Username"] = {"username", "string"},
  ["Filler"] = {"filler", "string"},
  ["Password"] = {"password", "string"},
  ["Status"] = {"status", "string"},
  ["Unit"] = {"unit", "uint32"},
  ["Sequence"] = {"sequence", "uint32"},
  ["Count"] = {"count", "uint32"},
  ["Order Count"] = {"order_count", "uint32"},
  ["Instrument Count"] = {"instrument_count", "uint32"},
  ["Reg SHO Action"] = {"reg_sho_action", "string"},
  ["Buy Shares"] = {"buy_shares", "uint32"},
  ["Sell Shares"] = {"sell_shares", "uint32"},
  ["Shares"] = {"shares", "uint32"},
  ["Retail Price Improvement"] = {"retail_price_improvement", "string"},
  ["Complex Instrument Id"] = {"complex_instrument_id", "string"},
  ["Complex Instrument Underlying"] = {"complex_instrument_underlying", "string"},
  ["Complex Instrument Type"] = {"complex_instrument_type", "string"},
  ["Leg Symbol"] = {"leg_symbol", "string"},
  ["Leg Ratio"] = {"leg_ratio", "int32"},
  ["Leg Security Type"] = {"leg_security_type", "string"},
  ["Leg Count"] = {"leg_count", "uint32"},
  ["EDCI Type"] = {"edci_type", "string"},
  ["EDCI Subtype"] = {"edci_subtype", "string"},
  ["Participant ID"] = {"participant_id", "string"} } }

-- The tables above describe the messages. A field is {name, size, kind, signed, decimals}; a layout is a list of
-- fields, bitfields and groups. A message is read into items in each candidate market, and the best fit is shown.

local MASK = "********"
local PITCH_HEADER_SIZE = 8
local UNREADABLE, TOO_LONG, CLEAR_LEAD = 4, 2, 8
local SYMBOLS = { ["Symbol"] = true, ["Stock Symbol"] = true, ["Complex Instrument Id"] = true }

local function number_at(data, at, size)
  local value = 0
  for place = at + size, at + 1, -1 do value = value * 256 + data:byte(place) end
  return value
end

local function is_set(bitfields, position)
  local byte = bitfields:byte(math.floor(position / 8) + 1) or 0
  return math.floor(byte / 2 ^ (position % 8)) % 2 == 1
end

local function text_of(protocol, data, item)
  return (data:sub(item.at + 1, item.at + item.size):gsub(protocol.padding, ""))
end

local function escaped(text)
  return (text:gsub("[^ -~]", function(character) return ("\\x%02x"):format(character:byte()) end))
end

-- Reading. Each function adds to `items`, and returns false when the bytes do not suffice or make no sense.

local function take(state, field, items)
  if state.at + field[2] > state.size then return false end
  items[#items + 1] = { field = field, at = state.at, size = field[2] }
  state.at = state.at + field[2]
  return true
end

local function take_bitfields(state, names, items)
  local count = state.at < state.size and state.data:byte(state.at + 1)
  if not count or state.at + 1 + count > state.size then return false end
  state.bitfields = state.data:sub(state.at + 2, state.at + 1 + count)
  state.selected = {}
  local listed = {}
  for position = 0, 8 * count - 1 do
    if is_set(state.bitfields, position) then
      state.selected[#state.selected + 1] = position
      listed[#listed + 1] = names[position] or ("bit " .. position)
    end
  end
  items[#items + 1] = { bitfields = table.concat(listed, " "), at = state.at, size = 1 + count }
  state.at = state.at + 1 + count
  return true
end

local take_layout

local function take_param_group(state, items)
  if state.at + 3 > state.size then return false end
  local group = { data = state.data, at = state.at, size = state.at + number_at(state.data, state.at, 2) }
  if group.size < state.at + 3 or group.size > state.size then return false end
  state.at = group.size
  take_layout(group, PARAM_GROUP_START, items)
  local layout = PARAM_GROUPS[state.data:byte(group.at)]
  if not layout then return true end
  local whole = take_layout(group, layout, items)
  if whole and group.selected then
    state.requests[#state.requests + 1] = { type = state.data:byte(items[3].at + 1), selected = group.selected }
  end
  return whole and group.at == group.size
end

local function take_rows(state, part, items)
  if not part.apart and not take(state, part.count, items) then return false end
  local count -- one that stands apart from its rows has been taken as a plain field
  for _, item in ipairs(items) do
    if item.field and item.field[1] == part.count[1] then count = number_at(state.data, item.at, item.size) end
  end
  for index = 1, count do
    local row = { title = part.rows .. " " .. index, at = state.at, items = {} }
    local whole
    if part.row then whole = take_layout(state, part.row, row.items) else whole = take_param_group(state, row.items) end
    row.size = state.at - row.at
    if row.size > 0 then items[#items + 1] = row end
    if not whole then return false end
  end
  return true
end

function take_layout(state, layout, items)
  for _, part in ipairs(layout) do
    local whole = true
    if part.bits then
      whole = take_bitfields(state, part.bits, items)
    elseif part.rows then
      whole = take_rows(state, part, items)
    elseif part.bit then
      whole = not is_set(state.bitfields, part.bit) or take(state, part.field, items)
    elseif state.at == state.size and state.shortest and state.at >= state.shortest then
      return true -- an older version ends here
    else
      whole = take(state, part, items)
    end
    if not whole then return false end
  end
  return true
end

local function type_of(protocol, data)
  return number_at(data, protocol.type_at, protocol.type_size)
end

local function read_as(protocol, dialect, message, data)
  local state = { data = data, at = 0, size = #data, requests = {}, shortest = message and message.shortest }
  local reading = { dialect = dialect, message = message, items = {}, misfit = UNREADABLE, requests = state.requests }
  take_layout(state, protocol.start, reading.items)
  if not message then
    reading.problem = ("Unknown message type 0x%02X"):format(type_of(protocol, data))
    return reading
  end
  local whole = take_layout(state, message.layout, reading.items)
  for _, position in ipairs(whole and state.selected or {}) do
    local field = message.optional[position] -- true where the bit has no bytes at the end
    if not field then
      reading.problem = ("Invalid bitfield byte %d bit %d"):format(math.floor(position / 8) + 1, 2 ^ (position % 8))
      return reading
    end
    whole = whole and (field == true or take(state, field, reading.items))
  end
  if not whole then
    reading.problem = message.name .. " is truncated"
  elseif state.at < state.size and message.may_grow then
    reading.misfit = 0
    take(state, { "Extra", state.size - state.at, "bytes" }, reading.items)
  elseif state.at < state.size then
    reading.problem, reading.misfit = (state.size - state.at) .. " bytes beyond the layout", TOO_LONG
  else
    reading.misfit = 0
  end
  return reading
end

local function read(protocol, dialect, data)
  local message = dialect.messages[type_of(protocol, data)]
  local reading = read_as(protocol, dialect, message, data)
  if reading.problem and message and message.superseded then
    local earlier = read_as(protocol, dialect, message.superseded, data)
    if not earlier.problem then return earlier end
  end
  return reading
end

-- Choosing the market: each is charged, by conversation, for what does not fit it.

local function labels_of(dialect, message, name)
  name = name:gsub("^Optional", "")
  return dialect.codes[name .. "@" .. message.name] or dialect.codes[name]
end

local function oddities(protocol, reading, data)
  local odd, symbol, is_option = 0, "", false
  for _, item in ipairs(reading.items) do
    local field = item.field
    if field and field[3] == "text" then
      local text, labels = text_of(protocol, data, item), labels_of(reading.dialect, reading.message, field[1])
      if #text == 1 and labels and not labels[text] then odd = odd + 1 end
      if SYMBOLS[field[1]] then symbol = text end
    elseif field and field[1] == "MaturityDate" then
      is_option = true
    elseif field and field[3] == "price" and field[2] == 8 and not field[4] and data:byte(item.at + 8) > 127 then
      odd = odd + UNREADABLE -- a negative price, read without its sign
    end
  end
  is_option = is_option or symbol:find("%d") ~= nil
  if symbol ~= "" and is_option == (reading.dialect.market == "equities") then odd = odd + 1 end
  for _, request in ipairs(reading.requests) do
    local reply = reading.dialect.messages[request.type]
    for _, position in ipairs(request.selected) do
      if not (reply and reply.optional[position]) then odd = odd + 1 break end
    end
  end
  return odd
end

local function conversation_of(pinfo)
  local from, to = tostring(pinfo.src) .. ":" .. pinfo.src_port, tostring(pinfo.dst) .. ":" .. pinfo.dst_port
  return from < to and from .. " " .. to or to .. " " .. from
end

-- The best reading, and every dialect that fits as well as its own.
local function best_reading(protocol, data, pinfo)
  local chosen = protocol.dialects[#protocol.dialects > 1 and protocol.proto.prefs.market or 1]
  if protocol.feed and protocol.feed.messages[type_of(protocol, data)] then chosen = protocol.feed end
  if chosen then return read(protocol, chosen, data), { chosen } end
  local key = conversation_of(pinfo)
  local charges, readings, leaders, least = protocol.charges[key] or {}, {}, {}, math.huge
  for index, dialect in ipairs(protocol.dialects) do
    local reading = read(protocol, dialect, data)
    local charge = reading.misfit > 0 and reading.misfit or oddities(protocol, reading, data)
    readings[index] = reading
    reading.charge = (charges[index] or 0) + charge
    least = math.min(least, reading.charge)
  end
  local best
  for index, reading in ipairs(readings) do
    if not pinfo.visited then charges[index] = math.min(reading.charge - least, 2 * CLEAR_LEAD) end
    if reading.charge == least then
      best = best or reading
      leaders[#leaders + 1] = reading.dialect
    end
  end
  protocol.charges[key] = charges
  return best, leaders
end

-- Showing.

local function with_decimals(number, decimals)
  local sign, digits = tostring(number):match("^(-?)(%d+)")
  digits = ("0"):rep(decimals + 1 - #digits) .. digits
  return sign .. digits:sub(1, -decimals - 1) .. "." .. (digits:sub(-decimals):gsub("^(%d%d%d-)0*$", "%1"))
end

local function label_of(leaders, message, name, text)
  local agreed
  for _, dialect in ipairs(leaders) do
    local label = (labels_of(dialect, message, name) or {})[text]
    if label and agreed and label ~= agreed then return nil end
    agreed = agreed or label
  end
  return agreed
end

local function show_field(view, tree, item)
  local name, size, kind, signed, decimals = item.field[1], item.size, item.field[3], item.field[4], item.field[5]
  local field, range = view.protocol.fields[name], view.tvb(view.start + item.at, size)
  if name == "Password" then return tree:add(field, MASK) end -- without its range, so that exports do not hold it
  if kind == "bytes" then return tree:add(field, range) end
  if kind == "price" then
    local price = (signed and range:le_int64() or Int64.new(range:le_uint64())) * math.floor(10 ^ (4 - decimals))
    return tree:add(field, range, price):set_text(name .. ": " .. with_decimals(price, 4))
  elseif kind == "time" then
    local time = range:le_uint64()
    return tree:add(field, range, NSTime.new((time / 1000000000):tonumber(), (time % 1000000000):tonumber()))
  end
  local text, node
  if kind == "text" then
    text = text_of(view.protocol, view.data, item)
    node = tree:add(field, range, escaped(text))
  else
    node = tree:add_le(field, range)
    text = size < 8 and tostring(range:le_uint()) or ""
    if decimals > 0 then node:append_text(" (" .. with_decimals(text, decimals) .. ")") end
  end
  local label = view.message and label_of(view.leaders, view.message, name, text)
  if label then node:append_text(" (" .. label .. ")") end
end

local function show_items(view, tree, items)
  for _, item in ipairs(items) do
    if item.field then
      show_field(view, tree, item)
    elseif item.bitfields then
      tree:add(view.protocol.fields.bitfields, view.tvb(view.start + item.at, item.size), item.bitfields)
    else
      show_items(view, tree:add(view.tvb(view.start + item.at, item.size), item.title), item.items)
    end
  end
end

-- Shows the message at `start` under a node of its own, and returns that node and the message's name.
local function show_message(protocol, tvb, start, size, pinfo, tree)
  local data = protocol.masked(tvb:raw(start, size))
  local reading, leaders = best_reading(protocol, data, pinfo)
  local name = reading.message and reading.message.name or "Unknown"
  local node = tree:add(protocol.fields.message, name)
  local view = { protocol = protocol, tvb = tvb, start = start, data = data }
  view.message, view.leaders = reading.message, leaders
  show_items(view, node, reading.items)
  if reading.problem then node:add_proto_expert_info(protocol.problem, reading.problem) end
  return node, name
end

local function name_in_columns(protocol, pinfo, names)
  local again = tostring(pinfo.cols.protocol) == protocol.title
  pinfo.cols.protocol = protocol.title
  local text = table.concat(names, ", ")
  if again then pinfo.cols.info:append(", " .. text) else pinfo.cols.info = text end
end

-- Shows each whole unit of a TCP stream, and asks for the rest of one that is cut. `size_at` gives 0 for no header.
local function dissect_stream(protocol, tvb, pinfo, tree, header_size, size_at, show)
  local at, names, length = 0, {}, tvb:len()
  while at < length do
    local size = length - at >= header_size and size_at(tvb, at) or nil
    if size == 0 then
      local found = protocol.mark and tvb:raw(at):find(protocol.mark, 2, true)
      size = found and found - 1 or length - at
      tree:add(protocol.proto, tvb(at, size)):add_proto_expert_info(protocol.problem, "Bytes outside any message")
    elseif not size or at + size > length then
      if length < tvb:reported_len() or pinfo.can_desegment == 0 then
        tree:add(protocol.proto, tvb(at)):add_proto_expert_info(protocol.problem, "The message is cut off")
      else
        pinfo.desegment_offset = at
        pinfo.desegment_len = size and at + size - length or DESEGMENT_ONE_MORE_SEGMENT
      end
      break
    else
      show(tvb, at, size, pinfo, tree:add(protocol.proto, tvb(at, size)), names)
    end
    at = at + size
  end
  if #names > 0 then name_in_columns(protocol, pinfo, names) end
  return length
end

local function register(protocol, id, description)
  local proto, markets = Proto(id, description), { { 1, "auto", 0 } }
  protocol.proto, protocol.charges = proto, {}
  protocol.fields = {
    message = ProtoField.string(id .. ".message", "Message"),
    bitfields = ProtoField.string(id .. ".bitfields", "Bitfields"),
  }
  for name, known in pairs(protocol.filters) do
    local base_of_type = known[2] == "absolute_time" and base.UTC or nil
    protocol.fields[name] = ProtoField[known[2]](id .. "." .. known[1], name, base_of_type)
  end
  proto.fields = protocol.fields
  protocol.problem = ProtoExpert.new(id .. ".problem", "Problem", expert.group.PROTOCOL, expert.severity.WARN)
  proto.experts = { protocol.problem }
  for index, dialect in ipairs(protocol.dialects) do markets[index + 1] = { index + 1, dialect.market, index } end
  if #protocol.dialects > 1 then
    proto.prefs.market = Pref.enum("Market", 0, "Whose layouts and codes to use", markets, false)
  end
  function proto.init() protocol.charges = {} end
  return proto
end

local function knows(protocol, code)
  for _, dialect in ipairs(protocol.dialects) do
    if dialect.messages[code] then return true end
  end
  return protocol.feed ~= nil and protocol.feed.messages[code] ~= nil
end

-- Both versions of BOE, and the away feed.

-- Each version's Login Request, up to its password. A false length can leave one inside another message.
local LOGINS = { "\186\186..\55\0\0\0\0\0[ -~].......", "\176\227..\1\0\0\0\0\0\0\0[ -~]......." }

local function without_passwords(data)
  for _, login in ipairs(LOGINS) do
    data = data:gsub("(" .. login .. ")(..?.?.?.?.?.?.?.?.?)", function(before, password)
      return before .. ("*"):rep(#password)
    end)
  end
  return data
end

local function register_boe(protocol, id, description)
  protocol.type_at, protocol.padding, protocol.masked = 4, "\0+$", without_passwords
  local proto, header_size = register(protocol, id, description), 0
  for _, field in ipairs(protocol.start) do header_size = header_size + field[2] end

  local function frame_size(tvb, at)
    local size = 2 + tvb(at + 2, 2):le_uint()
    return tvb:raw(at, 2) == protocol.mark and size >= header_size and size or 0
  end

  local function show_frame(tvb, at, size, pinfo, tree, names)
    names[#names + 1] = select(2, show_message(protocol, tvb, at, size, pinfo, tree))
  end

  -- The heuristic calls this directly: a call through `proto.dissector` would use up the right to ask for more segments.
  local function dissect(tvb, pinfo, tree)
    return dissect_stream(protocol, tvb, pinfo, tree, 4, frame_size, show_frame)
  end
  proto.dissector = dissect

  proto:register_heuristic("tcp", function(tvb, pinfo, tree)
    if tvb:len() < 2 or tvb:raw(0, 2) ~= protocol.mark then return false end
    local type_end = protocol.type_at + protocol.type_size
    if tvb:len() >= type_end then
      if frame_size(tvb, 0) == 0 or not knows(protocol, type_of(protocol, tvb:raw(0, type_end))) then return false end
    end
    pinfo.conversation = proto
    dissect(tvb, pinfo, tree)
    return true
  end)
  DissectorTable.get("tcp.port"):add_for_decode_as(proto)
end

BOE.title, BOE.type_size, BOE.mark = "BOE", 1, "\186\186"
register_boe(BOE, "boe", "Cboe Binary Order Entry")

BOE3.title, BOE3.type_size, BOE3.mark = "BOE3", 2, "\176\227"
BOE3.filters["Extra"] = { "extra", "bytes" }
register_boe(BOE3, "boe3", "Cboe Binary Order Entry, version 3")

-- PITCH, with its gap and spin connections.

PITCH.title, PITCH.type_at, PITCH.type_size, PITCH.padding = "PITCH", 1, 1, "[ \0]+$"
PITCH.filters["Message Sequence"] = { "message_sequence", "uint32" }
local pitch = register(PITCH, "pitch", "Cboe Multicast PITCH")

function PITCH.masked(data) return data end

local function pitch_size(tvb, at)
  local size = tvb(at, 2):le_uint()
  return size >= PITCH_HEADER_SIZE and size or 0
end

local function show_block(tvb, start, size, pinfo, tree, names)
  local data, header = tvb:raw(start, size), {}
  take_layout({ data = data, at = 0, size = size }, PITCH.header, header)
  show_items({ protocol = PITCH, tvb = tvb, start = start, data = data }, tree, header)
  local count, sequence, at = data:byte(3), number_at(data, 4, 4), PITCH_HEADER_SIZE
  if count == 0 then
    tree:add(PITCH.fields.message, "Heartbeat")
    names[#names + 1] = "Heartbeat"
  end
  for _ = 1, count do
    local length = data:byte(at + 1) or 0
    if length < 2 or at + length > size then
      return tree:add_proto_expert_info(PITCH.problem, "The block ends before its messages do")
    end
    local node, name = show_message(PITCH, tvb, start + at, length, pinfo, tree)
    node:add(PITCH.fields["Message Sequence"], sequence):set_generated()
    names[#names + 1] = name
    at, sequence = at + length, sequence > 0 and sequence % 4294967295 + 1 or 0
  end
  if at < size then tree:add_proto_expert_info(PITCH.problem, "The block has bytes after its messages") end
end

local function dissect_pitch(tvb, pinfo, tree)
  return dissect_stream(PITCH, tvb, pinfo, tree, PITCH_HEADER_SIZE, pitch_size, show_block)
end
pitch.dissector = dissect_pitch

-- PITCH has no start mark, so the lengths of the first block must add up, as far as it is there.
local function starts_with_block(tvb)
  if tvb:len() < PITCH_HEADER_SIZE then return false end
  local size, count, at = tvb(0, 2):le_uint(), tvb(2, 1):uint(), PITCH_HEADER_SIZE
  local known = count == 0
  for _ = 1, count do
    if at + 2 > tvb:len() then return known and at < size end
    local length = tvb(at, 1):uint()
    if length < 2 then return false end
    known = known or knows(PITCH, tvb(at + 1, 1):uint())
    at = at + length
  end
  return known and at == size
end

pitch:register_heuristic("udp", function(tvb, pinfo, tree)
  if not starts_with_block(tvb) or tvb(0, 2):le_uint() ~= tvb:reported_len() then return false end
  dissect_pitch(tvb, pinfo, tree)
  return true
end)

pitch:register_heuristic("tcp", function(tvb, pinfo, tree)
  local login_header = tvb:len() >= 3 and tvb:len() <= PITCH_HEADER_SIZE + 1 and tvb:raw(0, 3) == "\30\0\1"
  if not login_header and not (starts_with_block(tvb) and tvb(4, 4):le_uint() == 0) then return false end
  pinfo.conversation = pitch
  dissect_pitch(tvb, pinfo, tree)
  return true
end)
DissectorTable.get("udp.port"):add_for_decode_as(pitch)
DissectorTable.get("tcp.port"):add_for_decode_as(pitch)
