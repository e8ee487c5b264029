"""New orders, simple and complex, and cancels."""

from typing import Final

from slidegate.core.commands import Cancel, Ticket
from slidegate.core.prices import CENT, MAX_PRICE
from slidegate.core.rules import Rule
from slidegate.core.terms import Terms
from slidegate.exchange.clock import SECOND_NS, date_in_new_york
from slidegate.exchange.exchange import Exchange
from slidegate.exchange.instructions.closing_only import closing_terms
from slidegate.exchange.instructions.order_terms import check_price
from slidegate.exchange.instructions.sent import Sent
from slidegate.exchange.instruments import Instrument
from slidegate.exchange.ports import Port
from slidegate.exchange.rejects import Reject, invalid
from slidegate.exchange.requests.risk_resets import reset_with_order
from slidegate.exchange.risk.exposure import Exposure
from slidegate.exchange.units import TradingClass

# The most that LastShares holds.
MAX_LEG_SIZE: Final = 2**32 - 1
_TWO_DAYS_NS: Final = 2 * 86_400 * SECOND_NS


def enter_order(
    exchange: Exchange, port: Port, client_id: bytes, instrument: Instrument, quantity: int, price: int, terms: Terms
) -> None:
    sent: Sent = terms.echo
    trading_class = instrument.trading_class
    port.check_reaches(trading_class.unit.number, "Y")
    check_size(port, instrument, quantity)
    check_limit(port, terms, price)
    check_value(terms, price, quantity)
    if terms.min_quantity > quantity and port.venue.market == "options":
        raise invalid("MinQty is above OrderQty")
    if instrument.closing_only:
        terms = closing_terms(instrument, terms)
    check_reserve(trading_class, terms)
    if terms.expires_ns:
        _check_expiry(terms, exchange.clock.now_ns)
    if client_id in port.orders or len(port.orders) >= port.max_open_orders:
        # A queued command may yet end the order that is in the way.
        exchange.round.require_reported()
        if client_id in port.orders:
            raise Reject("D", "ClOrdID is that of an open order")
        raise Reject("o", f"This port has its maximum of {port.max_open_orders:,} open orders")
    if port.exposure is not None:
        check_exposure(exchange, port, port.exposure, sent.unpriced)
    if sent.risk_reset:
        reset_with_order(exchange, port, sent.risk_reset, terms, trading_class)
    check_lockouts(port, terms, trading_class)
    if port.duplicate_count:
        disables = port.config.duplicate_order_action == "disable"
        port.duplicates.check(terms.efid, instrument.symbol, price, quantity, port.duplicate_count, disables)
    ticket = Ticket(exchange.new_order_id(), client_id, instrument.symbol, quantity, price, terms)
    port.orders[client_id] = ticket
    exchange.submit(trading_class, ticket)


def open_order(exchange: Exchange, port: Port, client_id: bytes) -> Ticket | None:
    """The order under a ClOrdID. If a queued command is about to end it, its engine will say so."""
    ticket = port.orders.get(client_id)
    if ticket is not None and exchange.unanswered_modifies and ticket.order_id in exchange.unanswered_modifies:
        # Until the modify is reported, the order is under both its ClOrdIDs.
        exchange.round.require_reported()
    return ticket


def cancel_order(exchange: Exchange, port: Port, client_id: bytes, request: bytes, rule: Rule = Rule.USER) -> bool:
    """False if no such order is open, which is too common to be worth an exception."""
    ticket = open_order(exchange, port, client_id)
    if ticket is not None:
        exchange.submit(exchange.class_of(ticket), Cancel(ticket, rule), request)
    return ticket is not None


def check_size(port: Port, instrument: Instrument, quantity: int) -> None:
    if not quantity:
        raise invalid("OrderQty must be above zero")
    if quantity > port.max_order_size:
        raise Reject("M", f"OrderQty is above this port's maximum of {port.max_order_size:,}")
    for _, ratio in instrument.legs:
        if quantity * abs(ratio) > MAX_LEG_SIZE:
            raise Reject("M", f"OrderQty times a leg's ratio is above {MAX_LEG_SIZE:,}")


def check_limit(port: Port, terms: Terms, price: int) -> None:
    sent: Sent = terms.echo
    if sent.unpriced:
        if price:
            raise invalid("A market or stop order may not have a Price")
    elif terms.legs:
        if price % CENT or abs(price) > MAX_PRICE:
            raise invalid("A net Price must be in whole cents, up to 999,999.99")
    elif price or terms.peg is None:
        check_price(port, "Price", price, not terms.hidden)


def check_value(terms: Terms, price: int, quantity: int) -> None:
    """The engine values a market order, since that takes the NBBO."""
    if terms.max_value and abs(price or terms.stop_price) * quantity > terms.max_value:
        raise Reject("m", "The order is worth more than this port's maximum")


def check_lockouts(port: Port, terms: Terms, trading_class: TradingClass) -> None:
    lockouts = trading_class.unit.lockouts
    if lockouts.locked:
        reject = lockouts.reject_of(port.firm, terms.efid, trading_class.underlying, terms.group)
        if reject is not None:
            raise reject


def check_reserve(trading_class: TradingClass, terms: Terms) -> None:
    if terms.max_floor and trading_class.proprietary:
        raise Reject("A", f"{trading_class.name} is a proprietary class, and takes no MaxFloor")


def check_exposure(exchange: Exchange, port: Port, exposure: Exposure, market: bool) -> None:
    exchange.round.require_reported()
    if not exposure.complete:
        exposure.complete = True
        for order, _ in exchange.views_of(port):
            exposure.book(order.ticket, order.leaves)
    exposure.check(port.config, market)


def _check_expiry(terms: Terms, now_ns: int) -> None:
    if terms.expires_ns <= now_ns:
        raise Reject("X", "ExpireTime has passed")
    if terms.spares_makers and (
        terms.expires_ns > now_ns + _TWO_DAYS_NS or date_in_new_york(terms.expires_ns) != date_in_new_york(now_ns)
    ):
        raise Reject("A", "An order on a quote port must be Day, or GTD for today")
