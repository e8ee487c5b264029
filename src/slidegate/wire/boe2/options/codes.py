"""The codes of the options dialect."""

from slidegate.wire.boe2 import codes as shared
from slidegate.wire.boe2.codes import Codes, CodeTables, Only
from slidegate.wire.boe2.options.quote_codes import QUOTE_CODES
from slidegate.wire.boe2.options.venues import BZX, C1, C2, WITH_COMPLEX, WITH_CROSSES

# Each market's name, its code as an ExDestination, and its code as a ContraBroker.
MARKETS = [
    ("Cboe BZX", "Z", "BATS"),
    ("Cboe C1", "W", "CBOE"),
    ("Cboe C2", "H", "CTWO"),
    ("Cboe EDGX", "G", "EDGX"),
    ("BOX", "K", "BOX"),
    ("MEMX", "M", "MEMX"),
    ("MIAX", "F", "MIAX"),
    ("MIAX Emerald", "D", "EMLD"),
    ("MIAX Pearl", "P", "PERL"),
    ("MIAX Sapphire", "w", "SPHR"),
    ("Nasdaq", "N", "NOMX"),
    ("Nasdaq BX", "S", "NOBX"),
    ("Nasdaq GEMX", "g", "GMNI"),
    ("Nasdaq ISE", "E", "ISE"),
    ("Nasdaq MRX", "m", "MERC"),
    ("Nasdaq PHLX", "X", "PHLX"),
    ("NYSE American", "U", "AMEX"),
    ("NYSE Arca", "A", "ARCA"),
]

_YES_OR_NO = Codes({"N": "no (the default)", "Y": "yes"})
_POSITION_EFFECT = Codes({"O": "opens a position", "C": "closes a position", "N": "not stated"})
_LEG_TYPE = Codes({"OC": "a call", "OP": "a put", "E": Only(WITH_CROSSES, "stock")})

_CAPACITY = Codes(
    {
        "B": "a broker-dealer",
        "C": "a customer",
        "F": "the firm itself",
        "J": "a joint back office",
        "L": Only(C1 | C2, "an affiliate that holds no trading permit"),
        "M": "a market maker",
        "N": "another exchange's market maker",
        "U": "a professional customer",
    }
)

_SUBREASON = Codes(
    {
        "A": "the member purged the EFID",
        "B": "the member purged the symbol",
        "C": "the member purged the custom group",
        "E": "the trade desk locked the EFID out",
        "J": "the member disconnected",
        "K": "the matching engine disconnected",
        "L": "the market maker account is not registered",
        "S": "below the minimum size",
        "T": "action by the trade desk",
        "f": "a risk rule on the EFID",
        "s": "a risk rule on the symbol",
        "+": "a risk rule on the EFID group",
    }
)

_ORDER_CODES: CodeTables = {
    "AttributedQuote": Codes(
        {
            "N": "anonymous (the default)",
            "Y": "shown with the EFID",
            "C": "shown with the client ID",
            "Z": "shown with both",
        }
    ),
    "Capacity": _CAPACITY,
    "DisplayIndicator": Codes({**shared.REPRICING, **{code: Only(BZX, text) for code, text in shared.SLIDING.items()}}),
    "ExDestination": Codes({destination: name for name, destination, _ in MARKETS}),
    "ExecInst": Codes(
        {
            "": "no instruction",
            "f": "intermarket sweep order",
            "1": Only(C1, "the broker has discretion (not held)"),
            "r": Only(C1, "liquidity for a settlement opening"),
            "G": Only(WITH_CROSSES, "all or none"),
            "s": Only(WITH_CROSSES, "sweep, then AIM"),
        }
    ),
    "OpenClose": _POSITION_EFFECT,
    "OrdType": Codes(shared.ORDER_TYPES),
    "PreventMatch": Codes(
        shared.PREVENTION_ACTIONS, {"F": "across the firm", "M": "within the EFID"}, shared.PREVENTION_GROUPS
    ),
    "PutOrCall": Codes({"0": "put", "1": "call"}),
    "RoutingInst": Codes(
        {**shared.ROUTING_CHOICES, "Q": Only(BZX, "Post Only at Limit")},
        # Only C1 and EDGX hold the auction, but RS is the published default of every venue's ports.
        {"L": "skips the step-up auction", "S": "enters the step-up auction"},
    ),
    "RoutStrategy": Codes(
        {
            "DIRC": "this book, then the ExDestination",
            "ROUT": "this book, then all markets",
            "SWPA": "this book, then a sweep of all markets (the default)",
        }
    ),
    "SessionEligibility": Codes(
        {"R": "regular hours (the default)", "A": "global, regular and curb hours", "B": "regular and curb hours"}
    ),
    "Side": Codes(
        {
            **shared.SIDES,
            "5": Only(WITH_CROSSES, "short sale of a stock leg"),
            "6": Only(WITH_CROSSES, "exempt short sale of a stock leg"),
        }
    ),
    "TimeInForce": Codes(
        {
            "0": "Day (the default)",
            "1": "good till cancelled",
            "2": "opening only",
            "3": "immediate or cancel",
            "4": "fill or kill",
            "6": "good till ExpireTime",
            "7": "close only",
        }
    ),
}

_REPLY_CODES: CodeTables = {
    **shared.reason_codes(
        {
            **shared.ORDER_REASONS,
            "F": "could not be shown on OPRA",
            "c": "only closing orders are taken",
            "s": "risk root limit",
            "z": "the session ended",
            "+": "EFID group risk limit",
        }
    ),
    "BaseLiquidityIndicator": Codes(shared.LIQUIDITY),
    "CancelSubreason": _SUBREASON,
    "ContraBroker": Codes({**{broker: name for name, _, broker in MARKETS}, "FBKR": Only(C1, "another floor broker")}),
    "ContraCapacity": _CAPACITY,
    "MarketingFeeCode": Codes({"P": "penny class", "N": "non-penny class", "X": "no marketing fee"}),
    "RestatementReason": Codes(
        {
            **shared.RESTATEMENT_REASONS,
            "E": Only(C1, "reduced after its stock leg was refused"),
            "F": Only(C1, "now represented on the floor"),
            "f": Only(C1, "changed on the floor, unasked"),
        }
    ),
    "SubLiquidityIndicator": Codes(
        {
            "": "nothing to add",
            "S": "set the NBBO",
            "C": "carried over from an earlier day",
            "D": "finished for the day",
            "B": Only(WITH_CROSSES, "step-up auction (SUM)"),
            "b": Only(WITH_CROSSES, "improvement auction (AIM)"),
            "s": Only(WITH_CROSSES, "solicitation auction (SAM)"),
            "Q": Only(WITH_CROSSES, "qualified contingent cross"),
            "P": Only(C1, "position compression cross"),
            "F": Only(C1, "related futures cross"),
            "U": Only(C1, "turned the market"),
        }
    ),
    "Subreason": _SUBREASON,
}

_RISK_CODES: CodeTables = {
    "MassCancel": Codes(
        {
            "1": "any clearing firm, a reply for each order",
            "2": "the ClearingFirm given, a reply for each order",
            "3": "any clearing firm, one reply",
            "4": "the ClearingFirm given, one reply",
        }
    ),
    "MassCancelInst": Codes(
        shared.MASS_CANCEL_FIRMS,
        {
            **shared.MASS_CANCEL_REPLIES,
            "A": "one acknowledgment, and Purge Notifications (purges only)",
            "I": "an acknowledgment from each unit, then a last one (purges only)",
        },
        shared.MASS_CANCEL_LOCKOUT,
        {
            "B": Only(WITH_COMPLEX, "simple and complex orders (the default)"),
            "S": Only(WITH_COMPLEX, "simple orders"),
            "C": Only(WITH_COMPLEX, "complex orders"),
        },
        {"C": "GTC and GTD orders go too (the default)", "P": "GTC and GTD orders stay"},
    ),
    # Cboe spells the withdrawn optional field and Purge Notification's fixed one differently.
    "MassCancelLockout": Codes({"0": "new orders stay welcome", "1": "new orders are locked out"}),
    "MassCancelLockOut": Codes({"N": "new orders stay welcome", "Y": "new orders are locked out"}),
    "RiskReset": Codes(
        {
            "S": "reset the risk root",
            "T": "reset the risk root, but not its counters",
            "F": "reset the EFID",
            "E": "reset the EFID, but not its counters",
            "C": "reset the custom group",
            "G": "reset the EFID group",
        }
    ),
    "RiskResetResult": Codes(
        {
            "Y": "done",
            " ": "too soon after the last, so ignored",
            "C": "too many resets of the custom group",
            "F": "too many resets of the firm",
            "S": "too many resets of the risk root",
            "D": "automatic resets are turned off",
            "E": "RiskReset is empty",
            "I": "sent to the wrong data center",
            "M": "no such matching unit",
            "U": "no such RiskRoot",
            "c": "bad EFID",
            "y": "arrived during replay",
        }
    ),
}

_COMPLEX_AND_CROSS_CODES: CodeTables = {
    "AutoMatch": Codes(
        {
            "0": "off (the default)",
            "1": "matches any price",
            "2": "matches up to AutoMatchPrice",
            "3": "like 1, keeping the starting price",
            "4": "like 2, keeping the starting price",
        }
    ),
    "CrossExclusionIndicator": Codes({"N": "traded with the contra or a resting order", "Y": "traded with another"}),
    "CrossPrioritization": Codes(shared.SIDES),
    "CrossType": Codes(
        {
            "1": "improvement auction (AIM)",
            "2": "qualified contingent cross",
            "3": "solicitation auction (SAM)",
            "4": Only(C1, "position compression cross"),
            "5": Only(C1, "related futures cross (multileg)"),
        }
    ),
    "EquityExDestination": Codes(
        {
            "C": "TD Securities (the default)",
            "F": "FOG Equities",
            "L": "Libucki",
            "P": "Penserra",
            "S": "SRT Securities",
        }
    ),
    "EquityLegShortSell": Codes({"5": "short sale", "6": "exempt short sale"}),
    "EquityTradeVenue": Codes(
        {
            "Y": "Cboe BYX",
            "Z": "Cboe BZX",
            "J": "Cboe EDGA",
            "K": "Cboe EDGX",
            "M": "Chicago Stock Exchange",
            "I": "IEX",
            "Q": "Nasdaq",
            "B": "Nasdaq BX",
            "X": "Nasdaq PSX",
            "N": "NYSE",
            "A": "NYSE American",
            "P": "NYSE Arca",
            "C": "NYSE National",
        }
    ),
    "ExecLegCFICode": _LEG_TYPE,
    "LastPriority": Codes({"0": "off (the default)", "1": "the contra order trades last"}),
    "LegCFICode": _LEG_TYPE,
    "LegPositionEffect": _POSITION_EFFECT,
    "LegPositionEffects": _POSITION_EFFECT,
    "LegPositionEffectsExt": _POSITION_EFFECT,
    "LegSide": Codes(shared.SIDES),
    "MultilegReportingType": Codes(
        {"1": "a simple instrument", "2": "one leg", "3": "the complex instrument", "4": "the final leg"}
    ),
    "RevisedLegs": Codes({"1": "legs are in the order sent", "2": "legs were put in another order"}),
    ("RoutingInst", "New Complex Order"): Codes(
        {"B": "Book Only", "D": "never trades against the legs", "P": "Post Only"},
        {"L": "skips the complex order auction", "S": "enters the complex order auction"},
    ),
}

_FLOOR_CODES: CodeTables = {
    **dict.fromkeys(("ComboOrder", "Compression", "MultiClassSprd", "ORS", "TiedHedge"), _YES_OR_NO),
    "FloorRoutingInst": Codes(
        {
            "": "as the port is set",
            "D": "straight to the floor",
            "E": "never to the floor",
            "X": "to the floor if the book cannot take it",
        }
    ),
    "Held": Codes({"N": "the broker has discretion", "Y": "the broker has none"}),
    "PriceType": Codes({"0": "a cabinet price", "2": "a price per contract (the default)", "3": "a cash amount"}),
    ("PriceType", "Floor Trade Confirmation"): Codes({"1": "a percentage", "2": "a price per contract (the default)"}),
    "SenderLocationID": Codes({"": "off the floor", "F": "on the floor"}),
    "StrategyID": Codes(
        {
            "A": "box swap",
            "B": "box spread",
            "C": "conversion",
            "F": "compression forum",
            "J": "jelly roll",
            "M": "merger",
            "R": "reversal",
            "S": "short stock interest",
        }
    ),
    "TradeThroughAlertType": Codes(
        {
            "0": "no alert",
            "1": "through the NBBO",
            "2": "through the exchange's best price",
            "3": "through the synthetic best price",
            "4": "through the book",
            "5": "due diligence alert",
        }
    ),
}

CODES: CodeTables = {
    **shared.SHARED_CODES,
    **_ORDER_CODES,
    **_REPLY_CODES,
    **_RISK_CODES,
    **QUOTE_CODES,
    **_COMPLEX_AND_CROSS_CODES,
    **_FLOOR_CODES,
}
