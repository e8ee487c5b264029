"""Trades made on the floor of C1. A reject is the refused request, followed by a text."""

from construct import Struct

from slidegate.wire.boe2.options.venues import C1
from slidegate.wire.boe2.orders import CL_ORD_ID, TRANSACTION_TIME
from slidegate.wire.boe2.parts import inbound, outbound
from slidegate.wire.kinds import DATE, PRICE, TIME, U32, U64, Alnum, Alpha, Reserved, Text

_EXEC_ID = "ExecID" / U64
_SERIES = ("Symbol" / Alnum(8), "PutOrCall" / Alnum(1), "StrikePrice" / PRICE, "MaturityDate" / DATE)
_REJECT_TEXT = Struct("RejectText" / Text(60))

_ADD = Struct(
    CL_ORD_ID,
    *_SERIES,
    "MultilegReportingType" / Alnum(1),
    "ComboOrder" / Alpha(1),
    "Account" / Text(16),
    "ClearingOptionalData" / Text(16),
    "ClearingAccount" / Text(4),
    "CMTANumber" / U32,
    "FloorTraderAcronym" / Alpha(3),
    "Side" / Alnum(1),
    "OrderQty" / U32,
    "Price" / PRICE,
    TRANSACTION_TIME,
    "OpenClose" / Alnum(1),
    "FloorTradeTime" / TIME,
    "ContraTrader" / Alnum(4),
    "Reserved" / Reserved(16),
)

_CONFIRM = Struct(CL_ORD_ID, _EXEC_ID, *_SERIES, TRANSACTION_TIME, "PriceType" / Alnum(1), "Reserved" / Reserved(15))

_DELETE = Struct(CL_ORD_ID, _EXEC_ID, *_SERIES, "Side" / Alnum(1), "Reserved" / Reserved(16))

_DELETED = Struct(CL_ORD_ID, _EXEC_ID, "Reserved" / Reserved(16))

_NOTIFICATION = Struct(
    _EXEC_ID,
    *_SERIES,
    "OrderQty" / U32,
    "Price" / PRICE,
    "Side" / Alnum(1),
    "ContraTrader" / Alnum(4),
    "FloorTraderAcronym" / Alpha(3),
    "FloorTradeTime" / TIME,
    "TradeThroughAlertType" / Alnum(1),
    "PriceType" / Alnum(1),
    "Reserved" / Reserved(15),
)

FLOOR_MESSAGES = [
    inbound("Add Floor Trade", 0x5C, _ADD, C1),
    inbound("Floor Trade Confirmation", 0x5B, _CONFIRM, C1),
    inbound("Delete Floor Trade", 0x5D, _DELETE, C1),
    outbound("Floor Trade Notification", 0x62, _NOTIFICATION, C1),
    outbound("Add Floor Trade Rejected", 0x5F, _ADD + _REJECT_TEXT, C1, sequenced=False),
    outbound("Floor Trade Confirmation Rejected", 0x5E, _CONFIRM + _REJECT_TEXT, C1, sequenced=False),
    outbound("Delete Floor Trade Rejected", 0x60, _DELETE + _REJECT_TEXT, C1, sequenced=False),
    outbound("Delete Floor Trade Acknowledgment", 0x61, _DELETED, C1, sequenced=False),
]
