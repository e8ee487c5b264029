"""What OPRA's one-letter codes mean."""

from typing import Final

PARTICIPANTS: Final = {
    "A": "NYSE American",
    "B": "BOX",
    "C": "Cboe",
    "D": "MIAX Emerald",
    "E": "Cboe EDGX",
    "G": "MX2",
    "H": "Nasdaq GEMX",
    "I": "Nasdaq ISE",
    "J": "Nasdaq MRX",
    "M": "MIAX",
    "N": "NYSE Arca",
    "O": "OPRA",
    "P": "MIAX Pearl",
    "Q": "Nasdaq",
    "S": "MIAX Sapphire",
    "T": "Nasdaq BX",
    "U": "MEMX",
    "V": "IEX",
    "W": "Cboe C2",
    "X": "Nasdaq PHLX",
    "Z": "Cboe BZX",
}
#: The decimal places of each denominator code.
DECIMALS: Final = {code: places for places, code in enumerate("IABCDEFGH")}
#: The quote types whose bid, and whose offer, count towards the best prices.
FIRM_BIDS: Final = frozenset(["", *"ABOCX"])
FIRM_OFFERS: Final = frozenset(["", *"ABOCY"])

_QUOTE_TYPES: Final = {
    "": "regular",
    "A": "eligible for automatic execution",
    "B": "customer interest in the bid",
    "C": "customer interest in both sides",
    "F": "not firm",
    "I": "indicative",
    "O": "customer interest in the offer",
    "R": "rotation",
    "T": "halted",
    "X": "offer not firm",
    "Y": "bid not firm",
}
_SALES: Final = (
    "CANC OSEQ CNCL LATE CNCO OPEN CNOL OPNL AUTO REOP ISOI SLAN SLAI SLCN SCLI SLFT MLET MLAT MLCT MLFT MESL TLAT MASL"
    " MFSL TLET TLCT TLFT TESL TASL TFSL CBMO MCTP EXHT"
)
_TYPES: Final = {
    "k": _QUOTE_TYPES,
    "q": _QUOTE_TYPES,
    "a": dict(zip("ABCDEFGHIJSabcdefghijklmnopqrstuv", _SALES.split(), strict=True)),
    "H": {
        "C": "start of day",
        "E": "start of summary",
        "F": "end of summary",
        "J": "end of day",
        "K": "reset block sequence number",
        "L": "start of open interest",
        "M": "end of open interest",
        "N": "line integrity",
        "P": "disaster recovery site activated",
    },
}


def meaning(category: str, field: str, value: object) -> str | None:
    """Words for the value of a field, in a message of that Message Category."""
    if field.endswith("Participant ID"):
        return PARTICIPANTS.get(str(value))
    return _TYPES.get(category, {}).get(str(value)) if field == "Message Type" else None
