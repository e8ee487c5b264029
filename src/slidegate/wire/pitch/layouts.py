"""Every message of Multicast PITCH 2.41.66 and Complex PITCH 2.1.61."""

from typing import Any

from construct import Struct

from slidegate.wire.boe2.parts import Rows
from slidegate.wire.kinds import (
    DATE,
    I32,
    PRICE,
    PRICE2,
    SIGNED_PRICE2,
    TENTHS,
    U8,
    U16,
    U32,
    U64,
    UNSIGNED_PRICE,
    Kind,
    Reserved,
    Spaced,
)
from slidegate.wire.pitch.codes import COMPLEX_CODES, EQUITIES_CODES, OPTIONS_CODES
from slidegate.wire.pitch.dialect import Dialect, Message

_CODE = Spaced(1)
_OFFSET = "Time Offset" / U32
_ORDER = (_OFFSET, "Order Id" / U64)
_EXECUTION_ID = "Execution Id" / U64
_SEQUENCE = "Sequence" / U32
_STATUS = "Status" / _CODE
_GAP = ("Unit" / U8, _SEQUENCE, "Count" / U16)
_AUCTION_ID = "Auction ID" / U64
_AUCTION_TYPE = "Auction Type" / _CODE
_CUSTOMER = "Customer Indicator" / _CODE
_CLIENT_ID = "Client ID" / Spaced(4)
_COMPLEX_ID = "Complex Instrument Id"
_LOGIN = ("SessionSubId" / Spaced(4), "Username" / Spaced(4), "Filler" / Spaced(2), "Password" / Spaced(10))

#: What gap and spin connections carry besides feed messages. All are unsequenced.
SESSION_MESSAGES = [
    Message("Login", 0x01, *_LOGIN, inbound=True),
    Message("Login Response", 0x02, _STATUS),
    Message("Gap Request", 0x03, *_GAP, inbound=True),
    Message("Gap Response", 0x04, *_GAP, _STATUS),
    Message("Spin Image Available", 0x80, _SEQUENCE),
    Message("Spin Request", 0x81, _SEQUENCE, inbound=True),
    Message("Spin Response", 0x82, _SEQUENCE, "Order Count" / U32, _STATUS),
    Message("Spin Finished", 0x83, _SEQUENCE),
    Message("Instrument Definition Request", 0x84, _SEQUENCE, inbound=True),
    Message("Instrument Definition Response", 0x85, _SEQUENCE, "Instrument Count" / U32, _STATUS),
    Message("Instrument Definition Finished", 0x86),
]

_UNIT_MESSAGES = [Message("Unit Clear", 0x97, _OFFSET), Message("End of Session", 0x2D, "Timestamp" / U32)]


def _book(symbol: str, long: Kind, short: Kind, flags: tuple[Any, Any], *attribution: Any) -> list[Message]:
    """The messages that add, change and remove orders."""
    add, modify = flags
    return [
        Message("Add Order (long)", 0x21, *_terms(U32, symbol, 6, long), add),
        Message("Add Order (short)", 0x22, *_terms(U16, symbol, 6, short), add),
        Message(
            "Add Order (expanded)", 0x2F, *_terms(U32, symbol, 8, long), add, *attribution, older=attribution[0].name
        ),
        Message("Reduce Size (long)", 0x25, *_ORDER, "Canceled Quantity" / U32),
        Message("Reduce Size (short)", 0x26, *_ORDER, "Canceled Quantity" / U16),
        Message("Modify Order (long)", 0x27, *_ORDER, "Quantity" / U32, "Price" / long, modify),
        Message("Modify Order (short)", 0x28, *_ORDER, "Quantity" / U16, "Price" / short, modify),
        Message("Delete Order", 0x29, *_ORDER),
    ]


def _terms(quantity: Kind, symbol: str, width: int, price: Kind) -> tuple[Any, ...]:
    return *_ORDER, "Side Indicator" / _CODE, "Quantity" / quantity, symbol / Spaced(width), "Price" / price


def _trades(symbol: str, long: Kind, short: Kind, *condition: Any, simple: bool = True) -> list[Message]:
    def trade(name: str, code: int, *members: Any) -> Message:
        return Message(name, code, *members, *condition, older=condition[0].name if condition else None)

    executed = (*_ORDER, "Executed Quantity" / U32)
    everywhere = [
        trade("Order Executed", 0x23, *executed, _EXECUTION_ID),
        trade(
            "Order Executed at Price/Size", 0x24, *executed, "Remaining Quantity" / U32, _EXECUTION_ID, "Price" / long
        ),
        trade("Trade (long)", 0x2A, *_terms(U32, symbol, 6, long), _EXECUTION_ID),
        trade("Trade (short)", 0x2B, *_terms(U16, symbol, 6, short), _EXECUTION_ID),
    ]
    if not simple:
        return everywhere
    expanded = trade("Trade (expanded)", 0x30, *_terms(U32, symbol, 8, long), _EXECUTION_ID)
    return [*everywhere, expanded, Message("Trade Break", 0x2C, _OFFSET, _EXECUTION_ID)]


def _auction_state(symbol: str, amount: str, price: Kind) -> tuple[Any, ...]:
    return (
        _OFFSET,
        symbol / Spaced(8),
        _AUCTION_TYPE,
        "Reference Price" / price,
        f"Buy {amount}" / U32,
        f"Sell {amount}" / U32,
        "Indicative Price" / price,
        "Auction Only Price" / price,
    )


def _auction_summary(symbol: str, amount: str, price: Kind) -> Message:
    return Message("Auction Summary", 0x96, _OFFSET, symbol / Spaced(8), _AUCTION_TYPE, "Price" / price, amount / U32)


_MAPPING = ("Feed Symbol" / Spaced(6), "OSI Symbol" / Spaced(21), "Symbol Condition" / _CODE, "Underlying" / Spaced(8))
_CONDITION = "Trade Condition" / _CODE


def _derivatives(symbol: str, amount: str, price: Kind) -> list[Message]:
    """What the simple and the complex options feeds share."""
    return [
        Message("Time Reference", 0xB1, "Midnight Reference" / U32, "Time" / U32, _OFFSET, "Trade Date" / DATE),
        Message("Time", 0x20, "Time" / U32, "Epoch Time" / U32, older="Epoch Time"),
        Message("Transaction Begin", 0xBC, _OFFSET),
        Message("Transaction End", 0xBD, _OFFSET),
        Message("Symbol Mapping", 0x2E, *_MAPPING, older="Symbol Condition"),
        Message(
            "Trading Status",
            0x31,
            _OFFSET,
            symbol / Spaced(6),
            "Reserved" / Reserved(2),
            "Trading Status" / _CODE,
            "Reserved1" / Reserved(1),
            "GTH Trading Status" / _CODE,
            "Reserved2" / Reserved(1),
        ),
        Message(
            "Options Auction Update",
            0xD1,
            *_auction_state(symbol, "Contracts", price),
            "Opening Condition" / _CODE,
            "Composite Market Bid Price" / price,
            "Composite Market Offer Price" / price,
            older="Opening Condition",
        ),
        Message(
            "Auction Notification",
            0xAD,
            _OFFSET,
            symbol / Spaced(6),
            _AUCTION_ID,
            _AUCTION_TYPE,
            "Side" / _CODE,
            "Price" / price,
            amount / U32,
            _CUSTOMER,
            "ParticipantID" / Spaced(4),
            "Auction End Offset" / U32,
            _CLIENT_ID,
            older="Client ID",
        ),
        Message("Auction Cancel", 0xAE, _OFFSET, _AUCTION_ID),
        Message("Auction Trade", 0xAF, _OFFSET, _AUCTION_ID, "Execution ID" / U64, "Price" / price, amount / U32),
    ]


_FLAGS = ("Add Flags" / U8, "Modify Flags" / U8)
_ATTRIBUTION = ("ParticipantID" / Spaced(4), _CUSTOMER)
_SOQ = "SOQ Identifier" / Spaced(20)
_STRIKES = ("Lower Strike Price" / UNSIGNED_PRICE, "Upper Strike Price" / UNSIGNED_PRICE)

OPTIONS = Dialect(
    "options",
    [
        *_UNIT_MESSAGES,
        *_book("Symbol", UNSIGNED_PRICE, PRICE2, _FLAGS, *_ATTRIBUTION, _CLIENT_ID, "Reserved" / Reserved(5)),
        *_trades("Symbol", UNSIGNED_PRICE, PRICE2, _CONDITION),
        *_derivatives("Symbol", "Contracts", UNSIGNED_PRICE),
        _auction_summary("Stock Symbol", "Contracts", UNSIGNED_PRICE),
        Message("Width Update", 0xD2, _OFFSET, "Underlying" / Spaced(8), "Width Type" / _CODE, "Multiplier" / TENTHS),
        Message("SOQ Strike Range Update", 0x9D, _OFFSET, _SOQ, *_STRIKES),
        Message("Constituent Symbol Mapping", 0x9E, *_MAPPING, _SOQ),
        *SESSION_MESSAGES,
    ],
    OPTIONS_CODES,
)

_STOCK = (_OFFSET, "Symbol" / Spaced(8))
_STOCK_STATUS = (
    "Trading Status" / _CODE,
    "Reg SHO Action" / _CODE,
    "Reserved1" / Reserved(1),
    "Reserved2" / Reserved(1),
)

EQUITIES = Dialect(
    "equities",
    [
        Message("Time", 0x20, "Time" / U32),
        *_UNIT_MESSAGES,
        *_book("Symbol", UNSIGNED_PRICE, PRICE2, _FLAGS, *_ATTRIBUTION),
        *_trades("Symbol", UNSIGNED_PRICE, PRICE2),
        Message("Trading Status", 0x31, *_STOCK, *_STOCK_STATUS),
        Message("Auction Update", 0x95, *_auction_state("Stock Symbol", "Shares", UNSIGNED_PRICE)),
        _auction_summary("Stock Symbol", "Shares", UNSIGNED_PRICE),
        Message("Retail Price Improvement", 0x98, *_STOCK, "Retail Price Improvement" / _CODE),
        *SESSION_MESSAGES,
    ],
    EQUITIES_CODES,
)


def _legs(width: int, *more: Any) -> Any:
    leg = Struct("Leg Symbol" / Spaced(width), "Leg Ratio" / I32, *more)
    return "Legs" / Rows("Leg Count" / U8, leg, allowed=(2, 16))


_INSTRUMENT = (_OFFSET, _COMPLEX_ID / Spaced(6), "Complex Instrument Underlying" / Spaced(8))
_COMPLEX_ATTRIBUTION = ("Participant ID" / Spaced(4), _CUSTOMER, _CLIENT_ID, "Reserved2" / Reserved(5))
_NO_FLAGS = "Reserved" / Reserved(1)

COMPLEX = Dialect(
    "complex",
    [
        *_UNIT_MESSAGES,
        Message(
            "Complex Instrument Definition Expanded",
            0x9A,
            *_INSTRUMENT,
            "Complex Instrument Type" / Spaced(4),
            _legs(8, "Leg Security Type" / _CODE),
        ),
        Message(
            "Exchange Designated Complex Instrument Definition",
            0x9F,
            *_INSTRUMENT,
            "EDCI Type" / Spaced(20),
            "EDCI Subtype" / Spaced(20),
            "Reserved" / Reserved(2),
            _legs(6),
        ),
        *_book(_COMPLEX_ID, PRICE, SIGNED_PRICE2, (_NO_FLAGS, _NO_FLAGS), *_COMPLEX_ATTRIBUTION),
        *_trades(_COMPLEX_ID, PRICE, SIGNED_PRICE2, _CONDITION, simple=False),
        *_derivatives(_COMPLEX_ID, "Quantity", PRICE),
        _auction_summary(_COMPLEX_ID, "Quantity", PRICE),
        *SESSION_MESSAGES,
    ],
    COMPLEX_CODES,
)
