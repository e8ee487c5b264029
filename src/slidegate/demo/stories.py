"""The stories. They hold only what is done: every price that results is read from the exchange."""

from slidegate.demo.actions import (
    BOOK_ONLY,
    CUSTOMER,
    HIDDEN,
    MIDPOINT,
    MULTIPLE,
    MULTIPLE_ADJUST,
    OPT_OUT,
    POST_ONLY,
    QUOTE_NO_SLIDE,
    SWAP,
    TO_PAR,
    Away,
    Cancel,
    Instruction,
    MakerQuote,
    Order,
    Press,
    RestrictShortSales,
    Spread,
)
from slidegate.demo.runner import Action, Story

PENNY = "000001"
HIGHER_CALL = "000003"
NON_PENNY = "000101"
STOCK = "ABC"


def _bid(quantity: int, price: str, *instructions: Instruction, label: str = "A") -> Order:
    return Order(label, "FRMA", "buy", quantity, price, instructions or (BOOK_ONLY,))


def _offer(quantity: int, price: str, *instructions: Instruction, label: str = "B") -> Order:
    return Order(label, "FRMB", "sell", quantity, price, instructions or (BOOK_ONLY,))


def _option_slides(limit: str, offer: str, lifted: str) -> tuple[Action, ...]:
    return Away("1.00", offer), _bid(10, limit), _offer(10, offer, POST_ONLY), Cancel("B"), Away("1.00", lifted)


def _stock_slides(limit: str) -> tuple[Action, ...]:
    return (
        Away("10.00", "10.01"),
        _bid(500, limit),
        _offer(100, "10.01", POST_ONLY),
        _offer(100, "10.00", label="C"),
        Cancel("B"),
        Away("10.00", "10.02"),
    )


def _follows(prices: str, size: int, routing: Instruction = BOOK_ONLY) -> tuple[Action, ...]:
    """`prices` are four ticks in a row. A bid for three times `size` follows the offer up to the last."""
    first, second, third, last = prices.split()
    bid = _bid(3 * size, last, routing, MULTIPLE)
    return Away(first, second), bid, _offer(size, last), Away(second, third), Away(third, last)


def _adjusts(*instructions: Instruction) -> tuple[Action, ...]:
    return Away("1.00", "1.01"), _bid(10, "1.03", *instructions), Away("1.00", "1.02"), Away("1.00", "1.05")


def _short_sale(*instructions: Instruction) -> tuple[Action, ...]:
    sale = Order("A", "FRMA", "short", 100, "9.99", instructions)
    return Away("10.00", "10.02"), RestrictShortSales(), sale, Away("9.99", "10.02"), Away("9.95", "10.02")


_QUOTING = (
    Away("1.00", "1.05"),
    _offer(4, "1.04", label="A"),
    MakerQuote("B", "MMKB", "sell", 3, "1.05"),
    MakerQuote("C", "MMKA", "buy", 10, "1.20"),
    MakerQuote("D", "MMKA", "buy", 10, "1.07"),
    MakerQuote("B", "MMKB", "sell", 3, "1.10"),
    Away("1.00", "1.10"),
)

_STORIES = (
    Story(
        "options-locking",
        "A bid that locks the offer",
        "bzx-options",
        PENNY,
        "The bid works at the locking price but is shown a tick lower, until the offer lifts. A Post Only offer at "
        "that price pushes its working price back a cent.",
        _option_slides("1.01", "1.01", "1.02"),
    ),
    Story(
        "options-crossing",
        "A bid that crosses the offer",
        "bzx-options",
        PENNY,
        "The locking price becomes its limit for good. From there it slides like a locking bid.",
        _option_slides("1.02", "1.01", "1.03"),
    ),
    Story(
        "options-non-penny",
        "Sliding in a non-penny class",
        "bzx-options",
        NON_PENNY,
        "The displayed price slides by a whole tick, but the step back from a Post Only offer is still one cent.",
        _option_slides("1.06", "1.05", "1.10"),
    ),
    Story(
        "dark-pennies",
        "A penny price between ticks",
        "bzx-options",
        NON_PENNY,
        "The bid is shown at the tick below, and ranks and trades at its penny price.",
        (Away("1.00", "1.05"), _bid(10, "1.03"), _offer(4, "1.00")),
    ),
    Story(
        "options-multiple",
        "Multiple Display-Price Sliding",
        "bzx-options",
        PENNY,
        "The bid keeps its limit and follows each rise of the offer, trading with what it reaches.",
        _follows("1.00 1.01 1.02 1.03", 10),
    ),
    Story(
        "options-multiple-non-penny",
        "Multiple sliding in a non-penny class",
        "bzx-options",
        NON_PENNY,
        "The bid keeps its limit and follows each rise of the offer, a five-cent tick at a time.",
        _follows("1.00 1.05 1.10 1.15", 10),
    ),
    Story(
        "options-multiple-post-only",
        "Multiple sliding with Post Only",
        "bzx-options",
        PENNY,
        "A Post Only bid that would follow the offer into a trade is cancelled, unless the trade outweighs the fees.",
        _follows("1.00 1.01 1.02 1.03", 10, POST_ONLY),
    ),
    Story(
        "options-opt-out",
        "Opting out on options",
        "bzx-options",
        PENNY,
        "An order that would need re-pricing is cancelled before it reaches the book.",
        (Away("1.00", "1.01"), _bid(10, "1.01", BOOK_ONLY, OPT_OUT)),
    ),
    Story(
        "price-adjust",
        "Price Adjust",
        "edgx-options",
        PENNY,
        "EDGX, C1 and C2 do not slide. The bid both works and is shown a tick under the offer, and moves up once.",
        _adjusts(BOOK_ONLY),
    ),
    Story(
        "price-adjust-multiple",
        "Multiple Price Adjust",
        "c2-options",
        PENNY,
        "The bid stays a tick under the offer all the way up to its limit.",
        _adjusts(BOOK_ONLY, MULTIPLE_ADJUST),
    ),
    Story(
        "quotes-bzx",
        "Market makers' quotes on BZX",
        "bzx-options",
        PENNY,
        "A quote may be priced through the NBBO by up to the buffer. It trades with anyone, and what is left slides.",
        _QUOTING,
    ),
    Story(
        "quotes-c1",
        "Market makers' quotes on C1",
        "c1-options",
        PENNY,
        "Here a quote never trades with another market maker on arrival, and what is left is adjusted.",
        _QUOTING,
    ),
    Story(
        "quotes-no-slide",
        "A quote that may not slide",
        "c1-options",
        PENNY,
        "It trades what it can, and what would have been re-priced is cancelled.",
        (
            Away("1.00", "1.05"),
            _offer(4, "1.04", label="A"),
            MakerQuote("B", "MMKA", "buy", 10, "1.07", (QUOTE_NO_SLIDE,)),
        ),
    ),
    Story(
        "floor",
        "TB, the crowd, TA and Sweep on PAR",
        "c1-options",
        PENNY,
        "At one price the book's customers come first, then the crowd, then the rest of the book. TB takes only "
        "customers, TA takes everyone at the best price, and Sweep goes on to further prices.",
        (
            _offer(10, "1.01", label="A"),
            _offer(5, "1.01", CUSTOMER, label="B"),
            _offer(10, "1.02", label="C"),
            _offer(10, "1.03", label="D"),
            _bid(100, "1.05", TO_PAR, label="E"),
            Press("E", "crowd", 20, "1.01"),
            Press("E", "tb", 5),
            Press("E", "crowd", 20, "1.01"),
            Press("E", "ta"),
            Press("E", "sweep", price="1.03"),
        ),
    ),
    Story(
        "floor-complex",
        "TB for a complex order",
        "c1-options",
        PENNY,
        f"The spread buys {PENNY} and sells {HIGHER_CALL}. TB first takes the legs, if customers are on every one of "
        "them, and then customers' complex orders.",
        (
            _offer(10, "1.50", label="M"),
            Order("N", "FRMB", "buy", 10, "1.00", (BOOK_ONLY,), HIGHER_CALL),
            _offer(4, "1.50", CUSTOMER, label="A"),
            Spread("B", "FRMA", "buy", 20, "0.50", (TO_PAR,), HIGHER_CALL),
            Press("B", "tb", 10),
            Order("C", "FRMB", "buy", 4, "1.00", (CUSTOMER,), HIGHER_CALL),
            Spread("D", "FRMB", "sell", 3, "0.50", (CUSTOMER,), HIGHER_CALL),
            Press("B", "tb", 10),
        ),
    ),
    Story(
        "equities-locking",
        "A locking bid and the half-cent trade",
        "bzx-equities",
        STOCK,
        "A Post Only offer at a slid bid's working price leaves the bid alone. While it is there, a lower offer trades "
        "with the bid half a cent inside it.",
        _stock_slides("10.01"),
    ),
    Story(
        "equities-crossing",
        "A crossing bid in a stock",
        "bzx-equities",
        STOCK,
        "The locking price becomes its limit for good. From there it slides like a locking bid.",
        _stock_slides("10.02"),
    ),
    Story(
        "equities-multiple",
        "Multiple sliding in a stock",
        "bzx-equities",
        STOCK,
        "The bid keeps its limit and follows each rise of the offer, trading with what it reaches.",
        _follows("10.00 10.01 10.02 10.03", 200),
    ),
    Story(
        "equities-opt-out",
        "Opting out on equities",
        "byx-equities",
        STOCK,
        "An order that would need re-pricing is rejected.",
        (Away("10.00", "10.01"), _bid(100, "10.01", BOOK_ONLY, OPT_OUT)),
    ),
    Story(
        "short-sale",
        "Short-sale sliding",
        "bzx-equities",
        STOCK,
        "Under the circuit breaker a short sale is re-priced to a tick above the bid, and stays there.",
        _short_sale(BOOK_ONLY),
    ),
    Story(
        "short-sale-multiple",
        "Multiple short-sale sliding",
        "bzx-equities",
        STOCK,
        "The short sale follows a falling bid down to its limit.",
        _short_sale(BOOK_ONLY, MULTIPLE),
    ),
    Story(
        "swap",
        "Non-Displayed Swap",
        "edgx-equities",
        STOCK,
        "A hidden order that asked for the swap trades with a Post Only order that would lock it, and pays as the "
        "remover.",
        (Away("10.00", "10.04"), _bid(100, "10.03", HIDDEN, SWAP), _offer(100, "10.03", HIDDEN, POST_ONLY)),
    ),
    Story(
        "swap-priority",
        "A swap passes an earlier order",
        "edgx-equities",
        STOCK,
        "An earlier hidden order without the swap is passed over, and keeps its place.",
        (
            Away("10.00", "10.04"),
            _bid(200, "10.02", HIDDEN, BOOK_ONLY),
            _bid(100, "10.02", HIDDEN, MIDPOINT, SWAP, label="B"),
            _offer(400, "10.02", HIDDEN, POST_ONLY, label="C"),
        ),
    ),
)

STORIES = {story.name: story for story in _STORIES}
