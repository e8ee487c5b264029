"""The codes of the equities dialect."""

from slidegate.wire.boe2 import codes as shared
from slidegate.wire.boe2.codes import Codes, CodeTables, Only
from slidegate.wire.boe2.parts import names

BYX, BZX, EDGA, EDGX = names("byx"), names("bzx"), names("edga"), names("edgx")

# Each market's name, its code as an ExDestination, and its code as a ContraBroker.
MARKETS = [
    ("Cboe BYX", "Y", "BYXX"),
    ("Cboe BZX", "Z", "BATS"),
    ("Cboe EDGA", "J", "EDGA"),
    ("Cboe EDGX", "K", "EDGX"),
    ("24X", "G", "TFXE"),
    ("IEX", "I", "IEX"),
    ("Intelligent Cross", "T", "ICRS"),
    ("Long-Term Stock Exchange", "L", "LTSE"),
    ("MEMX", "U", "MEMX"),
    ("MIAX Pearl", "H", "PERL"),
    ("Nasdaq", "Q", "INET"),
    ("Nasdaq PSX", "X", "PSX"),
    ("Nasdaq Texas", "B", "BEX"),
    ("NYSE", "N", "NYSE"),
    ("NYSE American", "A", "AMEX"),
    ("NYSE Arca", "P", "ARCA"),
    ("NYSE National", "C", "NSX"),
    ("NYSE Texas", "M", "CHX"),
    ("Texas Stock Exchange", "F", "TXSE"),
]

_CLOSE_SESSIONS = {"A": "3:15 pm", "D": "3:30 pm", "L": "3:49 pm", "S": "3:54 pm, for Nasdaq listings"}

CODES: CodeTables = {
    **shared.SHARED_CODES,
    **shared.reason_codes(
        {
            **shared.ORDER_REASONS,
            "C": "no capacity given",
            "E": "reduced by a sweep (SWP)",
            "F": "could not be quoted",
            "S": "breaks the short sale price test",
            "u": "limit up-limit down",
        }
    ),
    "AttributedQuote": Codes({"N": "anonymous", "Y": "shown with the MPID", "R": "shown as retail (RTAL)"}),
    "BaseLiquidityIndicator": Codes({**shared.LIQUIDITY, "W": "held for the pre-market (acknowledgments only)"}),
    "Capacity": Codes({"A": "as agent", "P": "as principal", "R": "as riskless principal"}),
    "CmcSessions": Codes(_CLOSE_SESSIONS, _CLOSE_SESSIONS),
    "ContraBroker": Codes({**{broker: name for name, _, broker in MARKETS}, "DRT": "a dark pool"}),
    "CrossTradeFlag": Codes(
        {"0": "no periodic auctions", "1": "periodic auctions alone", "2": "periodic auctions and the book"}
    ),
    "DisplayIndicator": Codes(
        {
            **shared.REPRICING,
            **shared.SLIDING,
            "I": "hidden",
            "r": "hidden and never re-priced: cancelled back instead",
            "v": "a displayed peg",
        }
    ),
    "ExDestination": Codes({destination: name for name, destination, _ in MARKETS}),
    "ExecInst": Codes(
        {
            "f": "intermarket sweep order",
            "P": "pegged to the far side (market peg)",
            "R": "pegged to the near side (primary peg)",
            "Q": "market maker peg",
            "U": "supplemental peg",
            "M": "pegged to the midpoint",
            "m": "pegged to the midpoint, idle in a locked market",
            "L": "alternate midpoint peg",
            "d": Only(EDGA | EDGX, "discretion to the midpoint"),
            "e": Only(EDGA | EDGX, "discretion to the midpoint, with quote depletion protection"),
            "r": Only(BZX, "late order for an auction"),
            "o": Only(BZX | EDGX, "for the listing market's opening"),
            "c": Only(BZX | EDGX, "for the listing market's close"),
            "a": Only(BZX | EDGX, "for the listing market's opening and close"),
        }
    ),
    "ExtExecInst": Codes(
        {
            "N": "not a retail order",
            "R": "retail order",
            "P": Only(BYX | EDGX, "retail order that trades only at an improved price"),
            "T": Only(BYX | EDGX, "offers price improvement to retail orders"),
            "X": Only(EDGX, "retail order with priority"),
        }
    ),
    "LocateReqd": Codes({"N": "shares are located (the default)", "Y": "shares are not located, so it is refused"}),
    "MassCancelInst": Codes(shared.MASS_CANCEL_FIRMS, shared.MASS_CANCEL_REPLIES, shared.MASS_CANCEL_LOCKOUT),
    "OrdType": Codes({**shared.ORDER_TYPES, "P": "peg"}),
    "PreventMatch": Codes(
        shared.PREVENTION_ACTIONS,
        {"F": "across the firm", "M": "within the MPID", "X": "across affiliates or sponsored participants"},
        shared.PREVENTION_GROUPS,
    ),
    "RestatementReason": Codes({**shared.RESTATEMENT_REASONS, "C": "matched in Cboe Market Close"}),
    "RiskReset": Codes({"S": "reset the symbol", "F": "reset the MPID", "C": "reset the risk group"}),
    "RoutingInst": Codes(
        {
            **shared.ROUTING_CHOICES,
            "K": "Super Aggressive once an odd lot",
            "A": "posted on another market",
            "N": "Non-Displayed Swap",
        },
        {"D": "dark pools too", "L": "lit markets alone"},
    ),
    "RoutStrategy": Codes(
        {
            "ALLB": "this book, then Cboe's others",
            "DIRC": "this book, dark pools, then the ExDestination",
            "RDOT": "this book, dark pools, then NYSE",
            "ROUT": "this book, dark pools, then all markets (the default)",
            "ROUX": "this book, then all markets",
            "ROUZ": "this book, then dark pools",
            "SWPA": "intermarket sweep",
            "RMPL": Only(BYX, "a longer list of midpoint markets"),
            "RMPT": Only(BYX, "midpoint markets"),
            "ROOC": Only(BZX | EDGX, "the listing market's opening and close"),
            "ROUC": Only(EDGA | EDGX, "the cheapest markets first, then posted"),
            "SLIM": Only(BYX | BZX, "this book, cheap markets, then the others"),
            "SLIM+": Only(BZX, "like SLIM, starting at BYX"),
            "TRIM": Only(BYX | BZX, "this book, then a short list of markets"),
        }
    ),
    "Side": Codes({**shared.SIDES, "5": "short sale", "6": "exempt short sale"}),
    "SubLiquidityIndicator": Codes(
        {
            "": "nothing to add",
            "H": "hidden liquidity",
            "I": "hidden liquidity, at an improved price",
            "V": "displayed liquidity, at an improved price",
            "J": "joined the NBBO first",
            "S": "set the NBBO, and earns its fee",
            "s": "set the NBBO, without its fee",
            "m": "a midpoint peg",
            "E": Only(BYX | EDGX, "retail price improvement"),
            "P": Only(BYX, "a periodic auction"),
        }
    ),
    "TimeInForce": Codes(
        {
            "0": "Day (the default)",
            "1": "good till cancelled, which counts as Day",
            "2": Only(BZX, "opening auction"),
            "3": "immediate or cancel",
            "4": "fill or kill",
            "5": "good through extended hours (GTX)",
            "6": "good till ExpireTime",
            "7": Only(BZX, "closing auction"),
            "E": "from the pre-market to the close (PRE)",
            "R": "regular hours",
            "T": "from the pre-market till ExpireTime (PTD)",
            "X": "from the pre-market through extended hours (PTX)",
        }
    ),
}
