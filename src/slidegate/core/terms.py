"""An order's standing instructions. Many orders share one `Terms`, so it never changes once an order has it."""

from dataclasses import dataclass
from enum import Enum
from typing import Any, Final

MAX_MODIFIES: Final = 1295


class Lifetime(Enum):
    DAY = "day"
    GTC = "good till cancelled"
    GTD = "good till date"
    IOC = "immediate or cancel"
    FOK = "fill or kill"


@dataclass(frozen=True)
class Mode:
    """What happens to a remainder that would lock or cross the NBBO."""

    name: str
    slides: bool = False
    multiple: bool = False
    refuses_lock: bool = False
    refuses_cross: bool = False


SLIDE: Final = Mode("Display-Price Sliding", slides=True)
SLIDE_UNLESS_CROSSING: Final = Mode("Display-Price Sliding unless crossing", slides=True, refuses_cross=True)
MULTIPLE_SLIDE: Final = Mode("Multiple Display-Price Sliding", slides=True, multiple=True)
ADJUST: Final = Mode("Price Adjust")
MULTIPLE_ADJUST: Final = Mode("Multiple Price Adjust", multiple=True)
OPT_OUT: Final = Mode("no re-pricing", refuses_lock=True, refuses_cross=True)


class Peg(Enum):
    PRIMARY = "primary"
    MARKET = "market"
    MIDPOINT = "midpoint"
    MIDPOINT_UNLESS_LOCKED = "midpoint unless locked"
    ALTERNATE_MIDPOINT = "alternate midpoint"


MIDPOINTS: Final = (Peg.MIDPOINT, Peg.MIDPOINT_UNLESS_LOCKED, Peg.ALTERNATE_MIDPOINT)


class Modifier(Enum):
    CANCEL_NEWEST = "cancel newest"
    CANCEL_OLDEST = "cancel oldest"
    CANCEL_BOTH = "cancel both"
    CANCEL_SMALLEST = "cancel smallest"
    DECREMENT = "decrement"
    DECREMENT_LEAVES = "decrement leaves only"


@dataclass(frozen=True)
class Prevention:
    """Match trade prevention: two orders of one `party` do not trade, unless they name different groups."""

    modifier: Modifier
    party: str
    group: str = ""
    accepts_decrement: bool = False

    def conflicts(self, other: "Prevention | None") -> bool:
        if other is None or self.party != other.party:
            return False
        return not self.group or not other.group or self.group == other.group


@dataclass(frozen=True)
class FatFinger:
    """How far through the NBBO a limit may be: the amount of the first band that holds it, else a share of the NBBO."""

    # Each band is its highest limit price and its amount.
    bands: tuple[tuple[int, int], ...] = ()
    basis_points: int = 0
    # If given, one for each band: a share of the NBBO in basis points, used in place of the amount unless it is zero.
    band_basis_points: tuple[int, ...] = ()


@dataclass
class Terms:
    sign: int
    owner: int = 0
    efid: str = ""
    group: int = 0
    mode: Mode = SLIDE
    lifetime: Lifetime = Lifetime.DAY
    expires_ns: int = 0
    stop_price: int = 0
    peg: Peg | None = None
    peg_offset: int = 0
    hidden: bool = False
    max_floor: int = 0
    display_range: int = 0
    min_quantity: int = 0
    all_or_none: bool = False
    post_only: bool = False
    routable: bool = False
    sweep: bool = False
    swaps: bool = False
    short: bool = False
    customer: bool = False
    market_maker: bool = False
    quote: bool = False
    spares_makers: bool = False
    # How many legs a complex order has.
    legs: int = 0
    # A complex order's limit is a net price, for which zero does not mean "market".
    net_limit: bool = False
    complex_only: bool = False
    # The PAR workstation that holds the order, off the book.
    workstation: str = ""
    prevention: Prevention | None = None
    # A refusal with nothing traded is a reject, rather than an acknowledgment and a cancel.
    refused_by_reject: bool = False
    fat_finger: FatFinger | None = None
    checks_width: bool = False
    # A complex order's own drill-through amount. Zero allows nothing through the national synthetic price.
    drill_override: int | None = None
    # It opens a position, so in a closing-only series it does not trade with another that does.
    opens: bool = False
    # While the NBBO is crossed it is rejected, and a modify that would lose priority cancels it.
    refuses_crossed: bool = False
    # As a market order, it is rejected when the NBBO has no contra side.
    needs_nbbo: bool = False
    # The most that a market order's quantity times the contra NBBO may be, with no contract multiplier; 0 for any.
    max_value: int = 0
    max_modifies: int = MAX_MODIFIES
    # Whatever the sender wants back with each event. The core never reads it.
    echo: Any = None
