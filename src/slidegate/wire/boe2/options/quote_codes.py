"""The codes of the bulk quote messages."""

from slidegate.wire.boe2.codes import Codes, CodeTables, Only
from slidegate.wire.boe2.options.venues import BZX, C1

_POST_UNMOVED = {"R": "Post Only, never re-priced"}
_COMPLEX_POSTING = Codes(_POST_UNMOVED)
_COMPLEX_SESSIONS = Codes({"R": "regular hours", "B": "regular and curb hours"})

QUOTE_CODES: CodeTables = {
    "PostingInstruction": Codes(
        {
            "P": "Post Only",
            **_POST_UNMOVED,
            "B": "Book Only",
            "N": "Book Only, never re-priced",
            "I": "Book Only, immediate or cancel",
        }
    ),
    ("PostingInstruction", "Complex Quote Update"): _COMPLEX_POSTING,
    ("PostingInstruction", "Complex Quote Update (Short)"): _COMPLEX_POSTING,
    ("SessionEligibility", "Complex Quote Update"): _COMPLEX_SESSIONS,
    ("SessionEligibility", "Complex Quote Update (Short)"): _COMPLEX_SESSIONS,
    "QuoteRejectReason": Codes(
        {
            " ": "not rejected",
            "C": "bad EFID or clearing details",
            "D": "bad WashId",
            "E": "bad SessionEligibility",
            "F": "the port may not quote",
            "I": "sent to the wrong data center",
            "L": "bad QuoteCnt",
            "M": "the symbols are on different matching engines",
            "P": "bad PostingInstruction",
            "Q": "bad QuoteUpdateID",
            "R": "the symbols have different risk roots",
            "S": "no such symbol",
            "U": "the matching engine cannot be reached",
            "W": "bad WashPreventType",
            "a": "administrative",
            "c": "bad Capacity",
            "d": "only closing quotes are taken",
            "f": "firm or group risk limit",
            "m": "bad WashMethod",
            "n": "over the notional limit",
            "o": "bad OpenClose",
            "p": "risk root limit",
            "r": "bad remove",
            "s": "bad Side",
            "t": "bad SendTime",
            "u": "the symbols' range cannot be reached",
            "x": "over the size limit",
            "y": "arrived during replay",
        }
    ),
    "QuoteResult": Codes(
        {
            "A": "entered",
            "D": "entered, and may take liquidity",
            "I": "entered as immediate or cancel",
            "L": "changed, losing its place",
            "R": "changed, keeping its place",
            "d": "changed, and may take liquidity",
            "N": "unchanged",
            "V": Only(C1, "unchanged, as the constituent series cutoff has passed"),
            "U": "cancelled by the member",
            "O": "refused: no such quote",
            "P": "refused: it cannot be posted",
            "S": "refused: no such symbol",
            "a": "refused: administrative",
            "c": "refused: only closing quotes are taken",
            "f": "refused: firm or group risk limit",
            "p": "refused: bad price",
            "r": "refused: bad remove",
            "s": "refused: risk root limit",
            "u": "refused: another cause",
            "v": Only(C1, "refused: the constituent series cutoff has passed"),
            "+": "refused: EFID group risk limit",
        }
    ),
    ("RestatementReason", "Quote Restated"): Codes(
        {"Q": "liquidity indicator changed", "W": "reduced by trade prevention", "K": Only(BZX, "re-priced")}
    ),
    ("SubLiquidityIndicator", "Quote Update Acknowledgment"): Codes(
        {
            " ": "nothing rests",
            "N": "nothing to add",
            "S": "set the NBBO",
            "J": "joined the NBBO",
            "U": Only(C1, "turned the market"),
        }
    ),
}
