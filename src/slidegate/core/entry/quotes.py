"""A market maker's update of up to 20 quotes, as one transaction. Each quote then lives as an order."""

from slidegate.core.book.book import Book, quote_key
from slidegate.core.book.order import Order
from slidegate.core.commands import Quote, Ticket
from slidegate.core.entry import protections
from slidegate.core.entry.arrival import arrive
from slidegate.core.entry.modify import amend
from slidegate.core.events import Accepted, Arrival, Event, Modified, Outcome, QuoteResult, QuotesUpdated, Rejected
from slidegate.core.matching.fills import cancel
from slidegate.core.rules import Rule


def update_quotes(quotes: list[tuple[Book, Quote]], events: list[Event]) -> None:
    mark = len(events)
    # Every outgoing quote leaves first, so that a new bid never meets the offer that the same update replaces.
    for book, quote in quotes:
        resting = _resting(book, quote.ticket)
        if resting is not None and not quote.reduces and not _only_shrinks(book, resting, quote):
            book.lift(resting)
    results = tuple([_update(book, quote, events) for book, quote in quotes])
    events.insert(mark, QuotesUpdated(results))


def _resting(book: Book, ticket: Ticket) -> Order | None:
    return book.quotes.get(quote_key(ticket.terms))


def _only_shrinks(book: Book, resting: Order, quote: Quote) -> bool:
    ticket = quote.ticket
    return (
        0 < ticket.quantity < resting.leaves
        and ticket.limit == resting.ticket.limit
        and (ticket.terms is resting.terms or ticket.terms == resting.terms)
        and quote.fault is None
        and book.state.trading
        and resting.queue is not None
    )


def _update(book: Book, quote: Quote, events: list[Event]) -> QuoteResult:
    ticket = quote.ticket
    resting = _resting(book, ticket)
    if quote.fault is not None:
        return _reject(book, ticket, resting, quote.fault, events)
    if resting is None and quote.only_if_live is not None:
        return _reject(book, ticket, None, quote.only_if_live, events)
    if quote.reduces and resting is not None and ticket.quantity < resting.leaves:
        return _reduce(book, resting, ticket, events)
    if quote.reduces or not ticket.quantity or not ticket.limit:
        if resting is None:
            return _reject(book, ticket, None, Rule.UNKNOWN_ORDER, events)
        cancel(book, resting, Rule.QUOTE_PULLED, events)
        return QuoteResult(resting.ticket, Outcome.PULLED, Rule.QUOTE_PULLED)
    if resting is not None and _only_shrinks(book, resting, quote):
        ticket = ticket.numbered(resting.ticket.order_id)
        reduced = amend(book, resting, ticket, ticket.quantity, events)
        return QuoteResult(ticket, Outcome.REDUCED, Rule.KEPT_PRIORITY, reduced)
    refusal = protections.refusal(book, ticket, False)
    if refusal is not None:
        return _reject(book, ticket, resting, refusal, events)
    return _enter(book, ticket, resting, events)


def _reduce(book: Book, resting: Order, by: Ticket, events: list[Event]) -> QuoteResult:
    if not book.state.trading:
        return _reject(book, by, resting, book.state.stoppage(), events)
    live, leaves = resting.ticket, resting.leaves - by.quantity
    ticket = Ticket(live.order_id, by.client_id, live.symbol, leaves, live.limit, live.terms)
    return QuoteResult(ticket, Outcome.REDUCED, Rule.KEPT_PRIORITY, amend(book, resting, ticket, leaves, events))


def _enter(book: Book, ticket: Ticket, resting: Order | None, events: list[Event]) -> QuoteResult:
    outcome = Outcome.NEW if resting is None else Outcome.REPLACED
    if resting is not None and not _same_posting(resting.ticket, ticket):
        cancel(book, resting, Rule.QUOTE_REPLACED, events)
        resting = None
    arrival: Arrival
    if resting is None:
        order = Order(ticket)
        arrival = Accepted(book, order, Rule.ARRIVED)
    else:
        # It stays registered, since its successor has the same id and will take its place.
        book.lift(resting)
        book.unwatch(resting)
        order = Order(ticket.numbered(resting.ticket.order_id))
        arrival = Modified(book, order, Rule.ARRIVED, resting.ticket)
    refusal = arrive(book, order, arrival, True, events)
    if refusal is not None:
        return _reject(book, ticket, resting, refusal, events)
    if not order.leaves:
        book.retire(order)
    return QuoteResult(order.ticket, outcome, arrival.rule, arrival)


def _same_posting(old: Ticket, new: Ticket) -> bool:
    """A quote keeps its order id until its posting instruction changes."""
    ours, theirs = old.terms, new.terms
    return ours.post_only == theirs.post_only and ours.mode is theirs.mode and ours.lifetime is theirs.lifetime


def _reject(book: Book, ticket: Ticket, resting: Order | None, rule: Rule, events: list[Event]) -> QuoteResult:
    events.append(Rejected(book, Order(ticket), rule))
    if resting is not None:
        cancel(book, resting, Rule.QUOTE_REPLACED, events)
    return QuoteResult(ticket, Outcome.REJECTED, rule)
