"""Which bits each equities message may set."""

from slidegate.wire.boe2.orders import HANDLING, INSTRUCTIONS, MODIFIABLE, ORDER_STATE, ROUTING
from slidegate.wire.boe2.parts import Permission, names

_TERMS = INSTRUCTIONS | names("Side Symbol SymbolSfx PegDifference")
_ORDER = _TERMS | HANDLING | ROUTING | names("OrderQty DiscretionAmount ExtExecInst")

# Traffic of 2014 asks for these. The current specification leaves their bits blank.
_MAX_REMOVE = names("MaxRemovePct")
_CONTRA_CAPACITY = names("ContraCapacity")

PERMISSIONS = {
    "New Order": Permission(
        INSTRUCTIONS
        | HANDLING
        | ROUTING
        | names("SymbolSfx DiscretionAmount PegDifference ExtExecInst ExpireTime DisplayRange LocateReqd LocateBroker")
        | names("RiskReset RiskGroupID CrossTradeFlag CmcSessions StepUpAmount"),
        required=names("Symbol Capacity"),
        withdrawn=_MAX_REMOVE,
    ),
    "Cancel Order": Permission(names("ClearingFirm")),
    "Modify Order": Permission(MODIFIABLE | names("Side LocateBroker"), required=names("OrderQty Price")),
    "Purge Orders": Permission(
        names("ClearingFirm MassCancelID Symbol SymbolSfx MatchingUnit"), required=names("MassCancelInst")
    ),
    "Order Acknowledgment": Permission(
        _ORDER
        | ORDER_STATE
        | names("Capacity SubLiquidityIndicator CrossTradeFlag LocateBroker CmcSessions StepUpAmount"),
        withdrawn=_MAX_REMOVE,
        no_bytes=_CONTRA_CAPACITY,  # BZX set this bit unasked in 2014, and sent no byte for it
    ),
    "Order Rejected": Permission(_ORDER | names("Capacity SecondaryOrderID"), withdrawn=_MAX_REMOVE),
    "Order Modified": Permission(_ORDER | ORDER_STATE | names("CrossTradeFlag LocateBroker"), withdrawn=_MAX_REMOVE),
    "Order Restated": Permission(
        _ORDER | ORDER_STATE | names("Capacity CmcMatchQty StepUpAmount"), withdrawn=_MAX_REMOVE
    ),
    "Order Cancelled": Permission(_ORDER | ORDER_STATE | names("Capacity CrossTradeFlag"), withdrawn=_MAX_REMOVE),
    "Cancel Rejected": Permission(_TERMS | names("Capacity"), withdrawn=_MAX_REMOVE),
    "Order Execution": Permission(
        _ORDER | names("Capacity FeeCode CrossTradeFlag LocateBroker"), withdrawn=_MAX_REMOVE | _CONTRA_CAPACITY
    ),
    "Trade Cancel or Correct": Permission(names("Symbol SymbolSfx Capacity SubLiquidityIndicator")),
    "Purge Rejected": Permission(names("MassCancelID")),
}
