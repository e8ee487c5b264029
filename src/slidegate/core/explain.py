"""Each order event as a plain sentence that names its rule and the NBBO of the moment."""

from typing import Final

from slidegate.core.events import (
    Booked,
    Cancelled,
    CancelRejected,
    Decremented,
    Filled,
    LegFilled,
    Modified,
    ModifyRejected,
    OrderEvent,
    PressRefused,
    Rejected,
)
from slidegate.core.prices import FAR, format_price
from slidegate.core.rules import Rule

_SENTENCES: Final = {
    Rule.RESTED: "Rested: {prices}",
    Rule.ROUNDED: "Rounded: limit {limit} is not on a tick; {prices}",
    Rule.DARK_PENNY: "Dark penny: limit {limit} is not on a tick; {prices}",
    Rule.SLID: "Slid: limit {limit} {meets} the {contra}; {prices}",
    Rule.ADJUSTED: "Price Adjust: limit {limit} {meets} the {contra}; {prices}",
    Rule.SHORT_SALE_SLID: "Short-sale slid: the restriction keeps it above the {contra}; {prices}",
    Rule.HELD_AT_AWAY: "Held at the away {contra_side}, which it would cross; {prices}",
    Rule.PEGGED: "Pegged ({peg}): {prices}",
    Rule.PEG_WAITING: "Peg waiting: the NBBO gives it no price to trade at",
    Rule.STOP_WAITING: "Stop waiting: off the book until the market reaches {stop}",
    Rule.ON_FLOOR: "Routed to the floor: {order} is on PAR workstation {workstation}",
    Rule.REPRESENTED: "Represented to the crowd",
    Rule.ARRIVED: "Accepted: {order}",
    Rule.ELECTED: "Elected: the market reached its stop price of {stop}",
    Rule.DRILL_POSTED: "Drill-through: it may go no further for now through the market that it met; {prices}",
    Rule.DRILLED: "Drill-through step: a second has passed, so it moves on (limit: {limit}); {prices}",
    Rule.DRILL_CAPPED: "the next {contra_side} is beyond its drill-through price, and it may not rest",
    Rule.COLLARED: "the next {contra_side} is beyond the collar: the greater of 0.50 and 5% through the NBBO",
    Rule.UNSLID: "Unslid: the {contra_side} moved past its first locking price; {prices}",
    Rule.READJUSTED: "Readjusted: the {contra_side} moved past its first locking price; {prices}",
    Rule.FOLLOWED: "Followed the {contra_side} towards its limit of {limit} ({mode}); {prices}",
    Rule.FELL_BACK: "Fell back: the away {contra_side} moved through its working price; {prices}",
    Rule.STEPPED_BACK: "Stepped back: a Post Only {contra_side} posted at its working price; {prices}",
    Rule.RETURNED: "Returned: the {contra_side} at its working price has gone; {prices}",
    Rule.RELOADED: "Reloaded from reserve: shows {shown} of {leaves}, behind others at its price",
    Rule.KEPT_PRIORITY: "Kept its priority: {leaves} left",
    Rule.REDUCED_TO_NOTHING: "Done: the decrease was at least what it had left",
    Rule.PRICE_TIME: "by price and time",
    Rule.CUSTOMER_FIRST: "customers first",
    Rule.PRO_RATA: "pro rata",
    Rule.COVERED: "just inside the displayed order that covers the resting one",
    Rule.FEE_TEST: "Post Only, but the price improvement outweighs the fees",
    Rule.SWAPPED: "Non-Displayed Swap",
    Rule.ROUTED: "at the away market",
    Rule.LEGGED: "with the orders at the legs' best prices",
    Rule.LEGGED_WITH_CUSTOMERS: "with customers on every leg",
    Rule.NEAREST_NET: "at the nearest net price for which the legs can be priced",
    Rule.CROWD: "in open outcry",
    Rule.NO_COMPLEX_SWEEP: "Sweep is only for simple orders",
    Rule.NO_CUSTOMERS: "TB needs customers on every leg, or a customer complex order at or inside the leg market",
    Rule.MORE_THAN_LEAVES: "the quantity is more than the {leaves} left",
    Rule.ALL_OR_NONE: "the order is all-or-none, and this would not fill all {leaves}",
    Rule.NO_CROWD_PRICE: "a crowd trade needs a price",
    Rule.BEYOND_LIMIT: "the price is beyond the order's limit of {limit}",
    Rule.BOOK_IS_BETTER: "the book shows a better price, which must trade first",
    Rule.CUSTOMERS_AHEAD: "customers shown in the book at that price must trade first",
    Rule.THROUGH_AWAY: "the price is through the away market",
    Rule.NO_LEG_PRICES: "no prices within the legs' markets add up to that net price",
    Rule.OPTED_OUT: "limit {limit} {meets} the {contra}, and the order opted out of re-pricing",
    Rule.WOULD_CROSS: "limit {limit} crosses the {contra}, and the order slides only when it locks",
    Rule.NO_DISPLAY_PRICE: "there is no price at which it could be displayed",
    Rule.WOULD_REMOVE: "Post Only at {limit} would lock or cross a resting {contra_side}",
    Rule.SHORT_SALE_REFUSED: "a restricted short sale must be above the {contra}, and it opted out of re-pricing",
    Rule.FAT_FINGER: "limit {limit} is further through the {contra} than the fat finger check allows",
    Rule.WIDE_MARKET: "the NBBO is too wide for a market order",
    Rule.THROUGH_BUFFER: "{limit} is further through the {contra} than the quote buffer allows",
    Rule.INVALID_PRICE: "the price is not a positive number of whole cents",
    Rule.LOCKED_OUT: "its EFID is locked out until a risk reset",
    Rule.GROUP_LOCKED_OUT: "its custom group is locked out until a risk reset",
    Rule.ROOT_LOCKED_OUT: "its EFID is locked out of this underlying until a risk reset",
    Rule.OFF_TICK: "{limit} is not on a tick",
    Rule.HALTED: "trading is halted",
    Rule.STALE_NBBO: "the NBBO is stale",
    Rule.UNKNOWN_ORDER: "no such order is open",
    Rule.TOO_MANY_MODIFIES: "the order has had as many modifies as its port allows",
    Rule.CROSSED_MARKET: "the NBBO is crossed, and its port takes no orders in a crossed market",
    Rule.NO_NBBO: "there is no national {contra_side}, and its port takes no market orders without one",
    Rule.MAX_VALUE: "at the national {contra_side} it is worth more than its port's maximum order value",
    Rule.CLOSING_ONLY: "the series is closing-only, and this would open a position",
    Rule.RISK_ROOT: "its EFID reached a risk limit for this underlying, which holds until a risk reset",
    Rule.RISK_EFID: "its EFID reached a risk limit, which holds until a risk reset",
    Rule.RISK_GROUP: "its EFID group reached a risk limit, which holds until a risk reset",
    Rule.ALREADY_ELECTED: "only a stop order that still waits can change its stop price",
    Rule.USER: "its owner asked",
    Rule.NO_LIQUIDITY: "nothing more was available within its limit and the NBBO, and it may not rest",
    Rule.MINIMUM_UNMET: "less than its minimum quantity was available",
    Rule.WOULD_REMOVE_ON_UNSLIDE: "Post Only, and following the NBBO would have removed liquidity",
    Rule.MEETS_LEGS: "Post Only, and the legs' market has reached its limit of {limit}",
    Rule.PREVENTED: "match trade prevention",
    Rule.EXPIRED: "its expiry time came",
    Rule.END_OF_DAY: "the day ended",
    Rule.DISCONNECTED: "its port disconnected",
    Rule.UNIT_FAILED: "its matching unit failed over, and its port cancels on that",
    Rule.MASS_CANCELLED: "a mass cancel or purge selected it",
    Rule.RATE_LIMITED: "a modify over the port's rate limit is a cancel",
    Rule.MODIFY_FAILED: "a modify was rejected, with cancel on reject",
    Rule.QUOTE_PULLED: "its owner quoted zero",
    Rule.QUOTE_REPLACED: "a later update of the quote took its place",
}

_OPENINGS: Final[dict[type[OrderEvent], str]] = {
    Cancelled: "Cancelled: ",
    Rejected: "Rejected: ",
    ModifyRejected: "Modify rejected: ",
    CancelRejected: "Cancel rejected: ",
    Decremented: "Decremented to {leaves}: ",
    Modified: "Modified. ",
    PressRefused: "Refused on PAR: ",
    Booked: "{leaves} left. ",
}


def explain(event: OrderEvent) -> str:
    bid = "none" if event.bid_rank == -FAR else format_price(event.bid)
    offer = "none" if event.offer_rank == -FAR else format_price(event.offer)
    return f"{reason(event)} ({'complex book' if event.ticket.terms.legs else 'NBBO'} {bid} x {offer})"


def reason(event: OrderEvent) -> str:
    """`explain` without the NBBO."""
    if isinstance(event, LegFilled):
        verb = "bought" if event.sign > 0 else "sold"
        return f"Leg {event.symbol}: {verb} {event.quantity} at {format_price(event.price)}"
    sentence = (_OPENINGS.get(type(event), "") + _SENTENCES[event.rule]).format_map(_words(event))
    if isinstance(event, Filled):
        trade = f"Traded {event.quantity} at {format_price(event.price)}"
        return f"{trade} ({event.liquidity.value}): {sentence}; {event.leaves} left"
    return sentence


def sentence_of(rule: Rule) -> str:
    """Of a rule whose sentence needs no event."""
    return _SENTENCES[rule]


def _words(event: OrderEvent) -> dict[str, object]:
    ticket, terms = event.ticket, event.ticket.terms
    buying = terms.sign > 0
    contra_side = "offer" if buying else "bid"
    contra = event.offer if buying else event.bid
    limit = format_price(ticket.limit) if ticket.limit or terms.net_limit else "market"
    shown = "hidden" if terms.hidden else f"shown at {format_price(event.displayed)}"
    return {
        "order": f"{'buy' if buying else 'sell'} {event.leaves} at {limit}",
        "limit": limit,
        "meets": "locks" if ticket.limit == contra else "crosses",
        "contra": f"{_price(contra)} {contra_side}",
        "contra_side": contra_side,
        "prices": f"works at {format_price(event.working)}, {shown}",
        "mode": terms.mode.name,
        "peg": "" if terms.peg is None else terms.peg.value,
        "stop": format_price(terms.stop_price),
        "workstation": terms.workstation,
        "leaves": event.leaves,
        "shown": event.shown,
    }


def _price(price: int) -> str:
    return format_price(price) if price else "none"
