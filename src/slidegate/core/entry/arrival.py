"""An order meets the book: it trades, routes, and then rests, is cancelled or is refused."""

from slidegate.core.book.book import Book
from slidegate.core.book.order import JOINED, SET, Order
from slidegate.core.book.watch import Move
from slidegate.core.entry import drill_through
from slidegate.core.events import Arrival, Booked, Event, Filled, Liquidity
from slidegate.core.matching import matching
from slidegate.core.matching.fills import cancel, size_to_show, stop_if_tripped
from slidegate.core.prices import FAR
from slidegate.core.repricing import pegs, sliding
from slidegate.core.rules import Rule
from slidegate.core.terms import Lifetime


def arrive(book: Book, order: Order, arrival: Arrival, may_reject: bool, events: list[Event]) -> Rule | None:
    """As `admission.admit`, for a simple order that does not wait."""
    terms = order.terms
    events.append(arrival)
    mark = len(events)
    if book.state.risk is not None and stop_if_tripped(book, order, events):
        return None
    if terms.peg is not None:
        order.cap = pegs.cap(book, order, terms.peg)

    contra = book.contra(order.sign)
    wanted = order.cap
    if wanted >= -contra.national or book.drilling or order.elected_at != FAR:
        if book.venue.drills:
            drill_through.limit_simple(book, order)
        elif wanted == FAR:
            order.cap = drill_through.collar(book, order)

    top = contra.top
    met = True
    if top is not None and -top.rank <= order.cap:
        limit = matching.reach(book, order, terms.sweep)
        met = matching.take(book, order, limit, True, events)
        # A restricted short sale that takes the order behind the NBB lowers the NBB, and so may go further.
        while (
            book.restricted
            and terms.short
            and order.leaves
            and (further := matching.reach(book, order, terms.sweep)) > limit
        ):
            limit = further
            matching.take(book, order, limit, True, events)
    routed = terms.routable and order.leaves > 0 and matching.route(book, order, events)
    untouched = len(events) == mark
    if not untouched:
        arrival.liquidity = _first_liquidity(events, mark, order)
    if not order.leaves:
        return None
    capped = order.cap != wanted and _is_kept_from_more(book, order, wanted)
    if wanted == FAR and not book.venue.drills:
        order.cap = FAR
    if _is_immediate(book, order):
        short_of = (Rule.DRILL_CAPPED if book.venue.drills else Rule.COLLARED) if capped else Rule.NO_LIQUIDITY
        cancel(book, order, short_of if met else Rule.MINIMUM_UNMET, events)
        return None

    rule, refused = _price(book, order)
    if refused:
        if untouched and may_reject and terms.refused_by_reject:
            events.pop()
            return rule
        cancel(book, order, rule, events)
        return None
    if order.drill_ns:
        if ends_drill(order, rule):
            order.drill_ns = 0
        elif rule is Rule.RESTED:
            rule = Rule.DRILL_POSTED
    if untouched:
        arrival.rest(order, rule)
    else:
        events.append(Booked(book, order, rule, routed))
    rest(book, order)
    return None


def rest(book: Book, order: Order) -> None:
    """Puts an order whose prices and stamp are set in its place."""
    book.register(order)
    terms = order.terms
    if order.waiting:
        if terms.stop_price:
            book.watch(order).add(Move.STOPS, order, terms.stop_price * order.sign - 1)
        return
    if order.cap != -FAR:
        order.tier = book.state.tier(terms)
        book.own(order.sign).add(order)
    if order.displayed != order.cap or terms.hidden or terms.peg is not None:
        sliding.watch(book, order)


def ends_drill(order: Order, rule: Rule) -> bool:
    """A limit order in a single mode goes no further than the first price that stops it, as it would without steps."""
    stopped = rule is Rule.SLID or rule is Rule.ADJUSTED or rule is Rule.HELD_AT_AWAY
    return stopped and not order.terms.mode.multiple and order.ticket.limit != 0


def _is_kept_from_more(book: Book, order: Order, wanted: int) -> bool:
    """Whether the book's next price is one that only the order's price protection keeps it from."""
    contra = book.contra(order.sign)
    return contra.top is not None and order.cap < -contra.top.rank <= min(wanted, -contra.away)


def _first_liquidity(events: list[Event], mark: int, order: Order) -> Liquidity:
    for index in range(mark, len(events)):
        event = events[index]
        if isinstance(event, Filled) and event.ticket.order_id == order.ticket.order_id:
            return event.liquidity
    return Liquidity.REMOVED


def _is_immediate(book: Book, order: Order) -> bool:
    terms = order.terms
    if terms.lifetime is Lifetime.IOC or terms.lifetime is Lifetime.FOK:
        return True
    # Without a drill-through price, the one market order that rests is a restricted short sale.
    return order.cap == FAR and not (book.restricted and terms.short and book.bids.national != -FAR)


def _price(book: Book, order: Order) -> tuple[Rule, bool]:
    """Sets the remainder's prices and gives the rule; or gives the rule that refuses it, and True."""
    terms = order.terms
    if order.cap == -FAR:
        order.stamp = book.state.new_stamp()
        return Rule.PEG_WAITING, False
    allowed, displayed, rule = sliding.target(book, order, terms.sweep)
    if allowed != order.cap or displayed != allowed or terms.post_only:
        refusal = refusal_to_rest(book, order, allowed, displayed, rule)
        if refusal is not None:
            return refusal, True
        if terms.peg is None and (order.cap == FAR or not terms.mode.multiple):
            order.cap = lasting_cap(book, order, allowed, rule)
    order.allowed = order.high = order.working = allowed
    order.displayed = displayed
    order.stamp = order.shown_at = book.state.new_stamp()
    order.shown = size_to_show(book, order)
    side = book.own(order.sign)
    if displayed > side.displayed and displayed >= side.away and not terms.hidden:
        order.standing = SET if displayed > side.away else JOINED
    return rule, False


def lasting_cap(book: Book, order: Order, allowed: int, rule: Rule) -> int:
    """The single modes go no further than the first price that stopped them."""
    if rule is Rule.ADJUSTED:
        contra = book.contra(order.sign)
        return -contra.displayed if order.terms.sweep else -contra.national
    return allowed


def refusal_to_rest(book: Book, order: Order, allowed: int, displayed: int, rule: Rule) -> Rule | None:
    terms, mode = order.terms, order.terms.mode
    contra = book.contra(order.sign)
    away = FAR if terms.sweep else -contra.away
    lock = min(away, -contra.displayed)
    if rule is Rule.SHORT_SALE_SLID:
        if mode.refuses_lock or (mode.refuses_cross and order.cap > -contra.national):
            return Rule.SHORT_SALE_REFUSED
    elif terms.post_only and contra.displayed != -FAR and min(order.cap, away) >= -contra.displayed:
        if terms.hidden or mode.slides or mode.refuses_lock:
            return Rule.WOULD_REMOVE
    elif rule is Rule.SLID or rule is Rule.ADJUSTED or rule is Rule.HELD_AT_AWAY:
        if mode.refuses_lock:
            return Rule.OPTED_OUT
        if mode.refuses_cross and order.cap > lock:
            return Rule.WOULD_CROSS
    if (allowed if terms.hidden else displayed) * order.sign <= 0:
        return Rule.NO_DISPLAY_PRICE
    if terms.post_only and allowed > -contra.firm():
        return Rule.WOULD_REMOVE
    return None
