"""Checks that keep an order or a quote from reaching the book at all."""

from typing import Final

from slidegate.core.book.book import Book
from slidegate.core.commands import Ticket
from slidegate.core.prices import DOLLAR, FAR, signed
from slidegate.core.rules import Rule
from slidegate.core.terms import FatFinger

WIDTH_ALWAYS_ALLOWED: Final = 5 * DOLLAR
WIDTH_NEVER_EXCEEDED: Final = 10 * DOLLAR
BASIS_POINTS: Final = 10_000


def refusal(book: Book, ticket: Ticket) -> Rule | None:
    if not book.state.trading:
        return book.state.stoppage()
    terms = ticket.terms
    if terms.quote:
        return _quote_refusal(book, ticket)
    if terms.stop_price or terms.peg is not None or terms.legs:
        return None
    if not ticket.limit:
        return Rule.WIDE_MARKET if terms.checks_width and _too_wide(book) else None
    if terms.fat_finger is not None and _fat_fingered(book, ticket, terms.fat_finger):
        return Rule.FAT_FINGER
    return None


def _through(book: Book, ticket: Ticket) -> int:
    """How far the limit is through the contra NBBO; far below zero when that side is empty."""
    return signed(ticket.limit, ticket.terms.sign) + book.contra(ticket.terms.sign).national


def _quote_refusal(book: Book, ticket: Ticket) -> Rule | None:
    if not book.venue.dark_pennies and book.ticks.floor(ticket.limit) != ticket.limit:
        return Rule.OFF_TICK
    buffer = book.venue.quote_buffer
    share = abs(book.contra(ticket.terms.sign).national) * buffer.basis_points // BASIS_POINTS
    return Rule.THROUGH_BUFFER if _through(book, ticket) > min(max(share, buffer.least), buffer.most) else None


def _fat_fingered(book: Book, ticket: Ticket, tolerance: FatFinger) -> bool:
    through = _through(book, ticket)
    if through <= 0:
        return False
    for top, amount in tolerance.bands:
        if ticket.limit <= top:
            return through > amount
    return through * BASIS_POINTS > abs(book.contra(ticket.terms.sign).national) * tolerance.basis_points


def _too_wide(book: Book) -> bool:
    if book.offers.national == -FAR:
        return False
    bid, offer = max(book.bids.national, 0), -book.offers.national
    return offer - bid > min(max((bid + offer) // 2, WIDTH_ALWAYS_ALLOWED), WIDTH_NEVER_EXCEEDED)
