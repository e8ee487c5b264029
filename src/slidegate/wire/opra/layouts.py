"""Every message of OPRA's Binary Data Recipient Interface 6.3a. Numbers are big-endian."""

from typing import Any, Final

from construct import Int16ub, Int32sb, Int32ub, Int64sb, Struct

from slidegate.wire.kinds import U8, Kind, Reserved, Spaced


def _number(kind: str, integer: Any) -> Kind:
    return Kind(kind, integer, integer.fmtstr.removeprefix(">"))


_CODE = Spaced(1)
_U16 = _number("uint", Int16ub)
_U32 = _number("uint", Int32ub)
# A price takes its decimals from a denominator code.
_PRICE = _number("price", Int32sb)
_SHORT_PRICE = _number("price", Int16ub)

_SYMBOL = "Security Symbol" / Spaced(5)
_EXPIRATION = ("Expiration Month" / _CODE, "Expiration Day" / U8, "Expiration Year" / U8)
_STRIKE = ("Strike Price Denominator Code" / _CODE, "Strike Price" / _PRICE)
_SERIES = (_SYMBOL, "Reserved" / Reserved(1), *_EXPIRATION, *_STRIKE)
_PREMIUM_CODE = "Premium Price Denominator Code" / _CODE
_INDEX = (_SYMBOL, "Reserved" / Reserved(1), "Index Value Denominator Code" / _CODE)

BLOCK_HEADER: Final = Struct(
    "Version" / U8,
    "Block Size" / _U16,
    "Data Feed Indicator" / _CODE,
    "Retransmission Indicator" / _CODE,
    "Session Indicator" / U8,
    "Block Sequence Number" / _U32,
    "Messages In Block" / U8,
    "Seconds" / _U32,
    "Nanoseconds" / _U32,
    "Block Checksum" / _U16,
)
MESSAGE_HEADER: Final = Struct(
    "Participant ID" / _CODE,
    "Message Category" / _CODE,
    "Message Type" / _CODE,
    "Message Indicator" / _CODE,
    "Transaction ID" / _U32,
    "Participant Reference Number" / _U32,
)
BEST_BID, BEST_OFFER = (
    Struct(
        f"Best {side} Participant ID" / _CODE,
        f"Best {side} Denominator Code" / _CODE,
        f"Best {side} Price" / _PRICE,
        f"Best {side} Size" / _U32,
    )
    for side in ("Bid", "Offer")
)

#: The name and the body of each message, by its category, or by its category and type where the type matters.
MESSAGES: Final = {
    "a": (
        "Last Sale",
        Struct(
            *_SERIES,
            "Volume" / _U32,
            _PREMIUM_CODE,
            "Premium Price" / _PRICE,
            "Trade Identifier" / _U32,
            "Reserved 2" / Reserved(4),
        ),
    ),
    "d": ("Open Interest", Struct(*_SERIES, "Open Interest Volume" / _U32)),
    "f": (
        "End of Day Summary",
        Struct(
            *_SERIES,
            "Volume" / _U32,
            "Open Interest Volume" / _U32,
            _PREMIUM_CODE,
            *(name / _PRICE for name in ("Open Price", "High Price", "Low Price", "Last Price", "Net Change")),
            "Underlying Price Denominator Code" / _CODE,
            "Underlying Price" / _number("price", Int64sb),
            "Bid Price" / _PRICE,
            "Offer Price" / _PRICE,
        ),
    ),
    "k": (
        "Long Quote",
        Struct(
            *_SERIES,
            _PREMIUM_CODE,
            "Bid Price" / _PRICE,
            "Bid Size" / _U32,
            "Offer Price" / _PRICE,
            "Offer Size" / _U32,
        ),
    ),
    "q": (
        "Short Quote",
        Struct(
            "Security Symbol" / Spaced(4),
            *_EXPIRATION,
            "Strike Price" / _SHORT_PRICE,
            "Bid Price" / _SHORT_PRICE,
            "Bid Size" / _U16,
            "Offer Price" / _SHORT_PRICE,
            "Offer Size" / _U16,
        ),
    ),
    "C": ("Administrative", Struct("Message Data Length" / _U16)),  # and that much text
    "H": ("Control", Struct()),
    "R": (
        "Series Mapping",
        Struct(_SYMBOL, *_EXPIRATION, *_STRIKE, "Multicast Line Number" / _U16, "Reserved" / Reserved(128)),
    ),
    "Y": ("Underlying Value", Struct(*_INDEX, "Index Value" / _PRICE, "Reserved 2" / Reserved(4))),
    "YI": ("Underlying Bid and Offer", Struct(*_INDEX, "Bid Index Value" / _PRICE, "Offer Index Value" / _PRICE)),
}

#: What follows a quote, by its Message Indicator.
APPENDAGES: Final = {
    **dict.fromkeys("CGK", (BEST_OFFER,)),
    **dict.fromkeys("MNP", (BEST_BID,)),
    "O": (BEST_BID, BEST_OFFER),
}
