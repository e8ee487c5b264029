"""A venue is data: everything in which the seven exchanges differ."""

from dataclasses import dataclass, replace
from enum import Enum
from typing import Final

from slidegate.core.prices import CENT, DOLLAR
from slidegate.core.terms import (
    ADJUST,
    MULTIPLE_ADJUST,
    MULTIPLE_SLIDE,
    OPT_OUT,
    SLIDE,
    SLIDE_UNLESS_CROSSING,
    FatFinger,
    Mode,
)


class Allocation(Enum):
    PRICE_TIME = "price-time"
    PRO_RATA = "pro-rata"
    CUSTOMER_PRO_RATA = "customer-pro-rata"


class FeeTest(Enum):
    """When a Post Only order removes liquidity after all."""

    NEVER = "never"
    BEATS_REBATE = "its price improvement exceeds the rebate"
    PAYS_FOR_BOTH = "its price improvement is at least the fee plus the rebate"


@dataclass(frozen=True)
class Fees:
    """In 1/10000 dollar a share; an options contract is 100 shares. Negative on an inverted venue."""

    remove_fee: int
    add_rebate: int
    add_code: str = "A"
    hidden_add_code: str = "HA"
    remove_code: str = "R"
    route_code: str = "X"


@dataclass(frozen=True)
class QuoteBuffer:
    """How far through the contra NBBO a quote may be priced."""

    basis_points: int = 500
    least: int = 5 * CENT
    most: int = DOLLAR


@dataclass(frozen=True)
class Venue:
    name: str
    market: str
    exchange: str
    broker: str
    # Its own ExDestination.
    destination: str
    modes: tuple[Mode, ...]
    allocation: Allocation
    fees: Fees
    fee_test: FeeTest
    # The smallest step of a limit price, and of trading inside a displayed order that covers a resting one.
    increment: int
    cover_step: int
    # A displayed size under this reloads from reserve.
    round_lot: int
    dark_pennies: bool = False
    steps_back: bool = False
    # Drill-through protects its orders. Without it, market orders have a collar.
    drills: bool = False
    stops_follow_quotes: bool = False
    quotes_spare_makers: bool = False
    swaps: bool = False
    quote_marketing_fees: bool = False
    trading_sessions: bool = False
    floor: bool = False
    modifies_max_floor: bool = True
    quote_buffer: QuoteBuffer = QuoteBuffer()
    # Port defaults
    refused_by_reject: bool = False
    fat_finger: FatFinger | None = None
    checks_width: bool = False
    cancels_on_halt: bool = False
    max_open_orders: int = 200_000


_SLIDING: Final = (SLIDE, SLIDE_UNLESS_CROSSING, MULTIPLE_SLIDE, ADJUST, MULTIPLE_ADJUST, OPT_OUT)
_ADJUSTING: Final = (ADJUST, MULTIPLE_ADJUST, OPT_OUT)

STANDARD_FAT_FINGER: Final = FatFinger(
    tuple(
        (top * CENT, amount * CENT)
        for top, amount in ((199, 50), (500, 75), (1000, 100), (2000, 150), (5000, 200), (10_000, 300))
    ),
    basis_points=400,
)
# What the standard tolerance is in an exception class, which SPX and SPXW are.
EXCEPTION_FAT_FINGER: Final = FatFinger(
    tuple((top, 2 * amount) for top, amount in STANDARD_FAT_FINGER.bands), basis_points=1600
)

_EDGX_OPTIONS: Final = Venue(
    name="edgx-options",
    market="options",
    exchange="edgx",
    broker="EDGX",
    destination="G",
    modifies_max_floor=False,
    modes=_ADJUSTING,
    allocation=Allocation.CUSTOMER_PRO_RATA,
    fees=Fees(50, 25, add_code="PA", hidden_add_code="PA", remove_code="PR", route_code="RX"),
    fee_test=FeeTest.NEVER,
    increment=CENT,
    cover_step=CENT,
    round_lot=1,
    drills=True,
    stops_follow_quotes=True,
    quotes_spare_makers=True,
    quote_marketing_fees=True,
    checks_width=True,
    cancels_on_halt=True,
)
_C1_OPTIONS: Final = replace(
    _EDGX_OPTIONS,
    name="c1-options",
    exchange="c1",
    broker="CBOE",
    destination="W",
    modifies_max_floor=True,
    fat_finger=STANDARD_FAT_FINGER,
    cancels_on_halt=False,
    quote_marketing_fees=False,
    trading_sessions=True,
    floor=True,
)
_C2_OPTIONS: Final = replace(
    _C1_OPTIONS,
    name="c2-options",
    exchange="c2",
    broker="CTWO",
    destination="H",
    allocation=Allocation.PRO_RATA,
    trading_sessions=False,
    floor=False,
)
_BZX_OPTIONS: Final = replace(
    _EDGX_OPTIONS,
    name="bzx-options",
    exchange="bzx",
    broker="BATS",
    destination="Z",
    modifies_max_floor=True,
    modes=_SLIDING,
    allocation=Allocation.PRICE_TIME,
    fee_test=FeeTest.BEATS_REBATE,
    dark_pennies=True,
    steps_back=True,
    quotes_spare_makers=False,
    quote_marketing_fees=False,
)
_BZX_EQUITIES: Final = Venue(
    name="bzx-equities",
    market="equities",
    exchange="bzx",
    broker="BATS",
    destination="Z",
    modes=_SLIDING,
    allocation=Allocation.PRICE_TIME,
    fees=Fees(30, 20),
    fee_test=FeeTest.PAYS_FOR_BOTH,
    increment=1,
    cover_step=CENT // 2,
    round_lot=100,
    swaps=True,
    refused_by_reject=True,
    max_open_orders=300_000,
)
_BYX_EQUITIES: Final = replace(
    _BZX_EQUITIES,
    name="byx-equities",
    exchange="byx",
    broker="BYXX",
    destination="Y",
    fees=Fees(-2, -20),
    max_open_orders=100_000,
)
_EDGX_EQUITIES: Final = replace(_BZX_EQUITIES, name="edgx-equities", exchange="edgx", broker="EDGX", destination="K")

VENUES: Final = {
    venue.name: venue
    for venue in (_BZX_OPTIONS, _EDGX_OPTIONS, _C1_OPTIONS, _C2_OPTIONS, _BZX_EQUITIES, _BYX_EQUITIES, _EDGX_EQUITIES)
}
