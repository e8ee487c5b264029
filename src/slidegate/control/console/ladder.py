"""One book as rows of prices. All arithmetic on prices is done here, so that the page needs no floats."""

from collections import Counter
from dataclasses import dataclass
from itertools import pairwise
from typing import Final

from slidegate.control import views
from slidegate.control.console.symbols import label_of
from slidegate.core.prices import ALL_PENNY, BUY, MAX_PRICE, SELL, Ticks, format_price
from slidegate.core.views import OrderView, SideView
from slidegate.exchange.exchange import Exchange
from slidegate.exchange.instruments import Instrument

# On each side: the orders whose sizes are added up, the working prices that they may span, and those drawn singly.
MAX_COUNTED: Final = 500
MAX_LEVELS: Final = 30
MAX_DRAWN: Final = 40
# Empty ticks beyond each end, the most between two prices in use, and the most between all of them.
MARGIN_TICKS: Final = 12
MAX_GAP_TICKS: Final = 12
MAX_EMPTY_TICKS: Final = 100


@dataclass
class Row:
    """`on_tick` is false for a price that cannot be displayed. `skips` says that ticks below it are left out."""

    price: str
    on_tick: bool
    skips: bool


@dataclass
class Outside:
    """The away quote and its neighbouring ticks; for a strategy, the market of its legs."""

    price: str
    size: int | None
    up: str | None = None
    down: str | None = None


@dataclass
class Side:
    """Shown size counts at its displayed price, and hidden size at its working price. `more` orders are not counted."""

    national: str | None
    away: Outside | None
    shown: dict[str, int]
    hidden: dict[str, int]
    orders: list[views.Order]
    counted: int
    more: bool


@dataclass
class Ladder:
    """`rows` run from the highest price down."""

    symbol: str
    label: str
    complex: bool
    status: str
    restricted: bool
    rows: list[Row]
    bids: Side
    offers: Side


def ladder_of(exchange: Exchange, instrument: Instrument) -> Ladder:
    engine = instrument.trading_class.engine
    book = engine.book(instrument.symbol, MAX_COUNTED + 1)
    used: set[int] = set()
    bids = _side(exchange, instrument, book.bids, BUY, used)
    offers = _side(exchange, instrument, book.offers, SELL, used)
    signed = bool(instrument.legs)
    rows = rows_for(used, ALL_PENNY if signed else instrument.trading_class.ticks, signed)
    return Ladder(book.symbol, label_of(instrument), signed, engine.status.value, book.restricted, rows, bids, offers)


def rows_for(used: set[int], ticks: Ticks, signed: bool) -> list[Row]:
    if not used:
        return []
    prices = set(used)
    spare = MAX_EMPTY_TICKS
    for low, high in pairwise(sorted(used)):
        between = [price for price in _ticks_from(low, ticks, BUY, MAX_GAP_TICKS + 1) if price < high]
        if len(between) > MAX_GAP_TICKS:
            between = [*between[:2], *_ticks_from(high, ticks, SELL, 2)]
        if len(between) <= spare:
            spare -= len(between)
            prices.update(between)
    prices.update(_ticks_from(max(used), ticks, BUY, MARGIN_TICKS), _ticks_from(min(used), ticks, SELL, MARGIN_TICKS))
    falling = sorted((price for price in prices if signed or 0 < price <= MAX_PRICE), reverse=True)
    return [
        Row(format_price(price), ticks.floor(price) == price, under is not None and ticks.below(price) > under)
        for price, under in pairwise([*falling, None])
        if price is not None
    ]


def _ticks_from(price: int, ticks: Ticks, sign: int, count: int) -> list[int]:
    found = []
    for _ in range(count):
        price = ticks.above(price) if sign == BUY else ticks.below(price)
        found.append(price)
    return found


def _side(exchange: Exchange, instrument: Instrument, view: SideView, sign: int, used: set[int]) -> Side:
    """Adds to `used` each price that needs a row."""
    counted = _within_levels(view.orders[:MAX_COUNTED])
    shown: Counter[int] = Counter()
    hidden: Counter[int] = Counter()
    for order in counted:
        if order.shown:
            shown[order.displayed] += order.shown
        if order.leaves > order.shown:
            hidden[order.working] += order.leaves - order.shown
    drawn = counted[:MAX_DRAWN]
    used.update(shown, hidden, (order.working for order in drawn))
    used.update(order.ticket.limit for order in drawn if order.ticket.limit or order.ticket.terms.net_limit)
    if instrument.legs:
        # Zero is a net price like any other, so the view's own best cannot say that there is none.
        national = max(shown, key=lambda price: price * sign, default=None)
        outside = _market_of_legs(instrument, sign)
        away = None if outside is None else Outside(format_price(outside), None)
    else:
        national, outside = view.national or None, view.away or None
        away = _away(view, instrument.trading_class.ticks) if view.away else None
    used.update(price for price in (national, outside) if price is not None)
    return Side(
        None if national is None else format_price(national),
        away,
        {format_price(price): size for price, size in shown.items()},
        {format_price(price): size for price, size in hidden.items()},
        [views.open_order(exchange, order) for order in drawn],
        len(counted),
        len(counted) < len(view.orders),
    )


def _within_levels(orders: tuple[OrderView, ...]) -> tuple[OrderView, ...]:
    levels: set[int] = set()
    for at, order in enumerate(orders):
        levels.add(order.working)
        if len(levels) > MAX_LEVELS:
            return orders[:at]
    return orders


def _away(view: SideView, ticks: Ticks) -> Outside:
    up, down = ticks.above(view.away), ticks.below(view.away)
    return Outside(format_price(view.away), view.away_size, views.price_text(up), views.price_text(down))


def _market_of_legs(strategy: Instrument, sign: int) -> int | None:
    """The net price of the legs' displayed bids and offers, if each has the one that it needs."""
    net = 0
    for leg, ratio in strategy.legs:
        book = leg.trading_class.engine.book(leg.symbol, 0)
        price = (book.bids if ratio * sign > 0 else book.offers).displayed
        if not price:
            return None
        net += ratio * price
    return net
