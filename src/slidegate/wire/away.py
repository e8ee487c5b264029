"""The away-market feed: slidegate's own messages, in BOE framing."""

from construct import Struct

from slidegate.wire.boe2.codes import Codes
from slidegate.wire.boe2.dialect import Dialect
from slidegate.wire.boe2.parts import inbound, outbound
from slidegate.wire.kinds import PRICE, U8, U32, Alnum, Alpha

_AWAY_QUOTE = Struct(
    "Symbol" / Alnum(8),
    "BidPrice" / PRICE,  # a price of 0 means no quote on that side
    "BidSize" / U32,
    "AskPrice" / PRICE,
    "AskSize" / U32,
)

FEED = Dialect(
    "feed",
    [
        inbound("Away Quote", 0xE0, _AWAY_QUOTE, sequenced=False),
        inbound("Short Sale Restriction", 0xE1, Struct("Symbol" / Alnum(8), "Active" / U8), sequenced=False),
        outbound("Feed Ack", 0xEF, Struct("Status" / Alpha(1)), sequenced=False),
    ],
    codes={
        "Active": Codes({"0": "restriction lifted", "1": "restriction in force"}),
        "Status": Codes({"A": "applied", "Y": "unknown symbol", "Z": "invalid"}),
    },
)
