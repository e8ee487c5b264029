"""What must hold of complex fills, worked out without the product's own pricing."""

from collections import Counter

from slidegate.core.events import Filled, LegFilled, OrderEvent, PressRefused
from slidegate.core.explain import explain
from slidegate.core.prices import CENT


def fills_of(events, ticket):
    kinds = Filled | LegFilled | PressRefused
    return [each for each in events if isinstance(each, kinds) and each.ticket.order_id == ticket.order_id]


def check_packages(events, strategies):
    """Each package is followed by its legs, in ratio, at prices above zero that sum to its net price."""
    for at, package in enumerate(events):
        assert not isinstance(package, OrderEvent) or explain(package)
        if not isinstance(package, Filled) or package.ticket.symbol not in strategies:
            continue
        sign, sizes, paid = package.ticket.terms.sign, Counter(), 0
        for leg in events[at + 1 :]:
            if not isinstance(leg, LegFilled):
                break
            assert (leg.package, leg.leaves) == (package, package.leaves)
            assert leg.price > 0
            assert leg.price % CENT == 0
            sizes[leg.symbol] += leg.sign * leg.quantity
            paid += leg.sign * leg.quantity * leg.price
        legs = strategies[package.ticket.symbol]
        assert sizes == {symbol: sign * ratio * package.quantity for symbol, ratio in legs}
        assert paid == sign * package.price * package.quantity
        assert not package.ticket.terms.net_limit or package.price * sign <= package.ticket.limit * sign


def leg_markets(engine, legs):
    """For each leg: its bid and offer in cents (0 for none), and whether a customer is displayed at each."""
    markets = []
    for symbol, _ in legs:
        book = engine.book(symbol)
        sides = book.bids, book.offers
        customers = [
            any(each.shown and each.displayed == side.displayed and each.ticket.terms.customer for each in side.orders)
            for side in sides
        ]
        markets.append((*[side.displayed // CENT for side in sides], *customers))
    return markets


def possible_nets(legs, markets, yields=True, ceiling=60):
    """Every net price in cents that the legs can make, by trying them all. `ceiling` stands in for a missing offer."""
    reached = {(0, False, False)}
    for (_, ratio), market in zip(legs, markets, strict=True):
        choices = [(price, *standing(price, market)) for price in range(market[0] or 1, (market[1] or ceiling) + 1)]
        reached = {
            (net + ratio * price, touched or touches, improved or improves)
            for net, touched, improved in reached
            for price, touches, improves in choices
        }
    return {net for net, touched, improved in reached if improved or not (touched and yields)}


def standing(price, market):
    """Whether a leg's price is a customer's, and whether it is strictly inside the market."""
    bid, offer, customer_bids, customer_offers = market
    assert price >= max(bid, 1)
    assert not offer or price <= offer
    return (price == bid and customer_bids) or (price == offer and customer_offers), price not in (bid, offer)
