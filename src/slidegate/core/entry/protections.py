"""Checks that keep an order or a quote from reaching the book at all."""

from typing import Final

from slidegate.core.book.book import Book, national_contra
from slidegate.core.commands import Ticket
from slidegate.core.prices import DOLLAR, FAR, signed
from slidegate.core.rules import Rule
from slidegate.core.terms import FatFinger
from slidegate.core.venues import EXCEPTION_FAT_FINGER, STANDARD_FAT_FINGER

WIDTH_ALWAYS_ALLOWED: Final = 5 * DOLLAR
WIDTH_NEVER_EXCEEDED: Final = 10 * DOLLAR
BASIS_POINTS: Final = 10_000


def refusal(book: Book, ticket: Ticket, waiting: bool) -> Rule | None:
    """A stop is spared the price checks while it is `waiting`, and when it is elected, but not when modified after."""
    if not book.state.trading:
        return book.state.stoppage()
    terms = ticket.terms
    if terms.quote:
        return _quote_refusal(book, ticket)
    if terms.refuses_crossed and book.bids.national + book.offers.national > 0 and not terms.legs:
        return Rule.CROSSED_MARKET
    if (terms.stop_price and waiting) or terms.peg is not None:
        return None
    if not ticket.limit and not terms.net_limit:
        return _market_refusal(book, ticket)
    if terms.fat_finger is not None and _fat_fingered(book, ticket, terms.fat_finger):
        return Rule.FAT_FINGER
    return None


def _market_refusal(book: Book, ticket: Ticket) -> Rule | None:
    terms = ticket.terms
    contra = national_contra(book, terms.sign)
    if contra == FAR:
        if terms.needs_nbbo:
            return Rule.NO_NBBO
    elif 0 < terms.max_value < ticket.quantity * abs(contra):
        return Rule.MAX_VALUE
    return Rule.WIDE_MARKET if terms.checks_width and not terms.legs and _too_wide(book) else None


def _through(book: Book, ticket: Ticket) -> int:
    """How far the limit is through the contra NBBO; far below zero when that side is empty."""
    return signed(ticket.limit, ticket.terms.sign) - national_contra(book, ticket.terms.sign)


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
    if book.state.exception_class and tolerance == STANDARD_FAT_FINGER:
        tolerance = EXCEPTION_FAT_FINGER
    share = tolerance.basis_points
    for index, (top, amount) in enumerate(tolerance.bands):
        if abs(ticket.limit) <= top:
            share = tolerance.band_basis_points[index] if tolerance.band_basis_points else 0
            if not share:
                return through > amount
            break
    return through * BASIS_POINTS > abs(national_contra(book, ticket.terms.sign)) * share


def _too_wide(book: Book) -> bool:
    if book.offers.national == -FAR:
        return False
    bid, offer = max(book.bids.national, 0), -book.offers.national
    return offer - bid > min(max((bid + offer) // 2, WIDTH_ALWAYS_ALLOWED), WIDTH_NEVER_EXCEEDED)
