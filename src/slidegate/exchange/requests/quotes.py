"""Quote updates.

A fault that has a QuoteRejectReason and no QuoteResult fails the whole update before anything changes; the rejects here
carry those codes. The others fail one quote.
"""

from dataclasses import replace
from typing import Any, Final

from slidegate.core.commands import Quote, Ticket, UpdateQuotes
from slidegate.core.prices import CENT, MAX_PRICE
from slidegate.core.rules import Rule
from slidegate.core.terms import OPT_OUT, Lifetime, Terms
from slidegate.exchange.exchange import Exchange
from slidegate.exchange.instructions import closing_only
from slidegate.exchange.instructions.order_terms import party_terms
from slidegate.exchange.instructions.sent import Sent, text_of
from slidegate.exchange.instruments import Instrument
from slidegate.exchange.ports import Port
from slidegate.exchange.rejects import Reject
from slidegate.exchange.risk.watch import TRIP_RULES
from slidegate.exchange.split_updates import PartOfUpdate, SplitUpdate
from slidegate.exchange.units import TradingClass
from slidegate.inputs.text import printable

MAX_QUOTES: Final = 20

QuoteTerms = dict[bytes, Terms]
"""The terms of one update's quotes, by Side and OpenClose together."""


def update_quotes(
    exchange: Exchange,
    port: Port,
    update_id: bytes,
    by_side: QuoteTerms,
    rows: list[tuple[Any, ...]],
    reduces: bool,
    request: bytes,
) -> None:
    """Each row starts with a symbol, Side, OpenClose, Price and OrderQty. One of an unknown symbol gets no result.

    If the update `reduces`, each OrderQty is taken from what a live quote has left.
    """
    common = by_side[b"1N"]
    if common.lifetime is Lifetime.IOC and len(rows) > 1:
        raise Reject("L", "An IOC update may hold only one quote")
    instruments = [exchange.directory.native(row[0]) for row in rows]
    trading_class, split = _first_class(instruments)
    port.check_reaches(trading_class.unit.number, "S")
    barred, unless_live = _lockouts(port, trading_class, common)
    quotes = []
    for index, row in enumerate(rows):
        instrument = instruments[index]
        terms = by_side.get(row[1] + row[2])
        price: int = row[3]
        quantity: int = row[4]
        if terms is None:
            raise Reject("o", "OpenClose is not valid") if row[1] in b"12" else Reject("s", "Side is not valid")
        if quantity > port.max_order_size:
            raise Reject("x", f"OrderQty is above this port's maximum of {port.max_order_size:,}")
        if terms.max_value and price * quantity > terms.max_value and not reduces:
            raise Reject("n", "A quote is worth more than this port's maximum")
        if instrument is not None:
            ticket = Ticket(exchange.new_order_id(), update_id, instrument.symbol, quantity, price, terms)
            if reduces or not price or not quantity:
                quotes.append(Quote(ticket, None, reduces))
            elif price < 0 or price > MAX_PRICE or price % CENT:
                quotes.append(Quote(ticket, Rule.INVALID_PRICE))
            elif instrument.closing_only and not closing_only.allows(terms, row[2].decode()):
                quotes.append(Quote(ticket, Rule.CLOSING_ONLY))
            else:
                quotes.append(Quote(ticket, barred, False, unless_live))
    if split:
        _submit_parts(exchange, [each.trading_class for each in instruments if each is not None], quotes, request)
    else:
        exchange.submit(trading_class, UpdateQuotes(tuple(quotes)), request)


def _submit_parts(exchange: Exchange, classes: list[TradingClass], quotes: list[Quote], request: bytes) -> None:
    whole = SplitUpdate(classes)
    parts: dict[TradingClass, list[Quote]] = {}
    for trading_class, quote in zip(classes, quotes, strict=True):
        parts.setdefault(trading_class, []).append(quote)
    for trading_class, part in parts.items():
        whole.jobs.append(exchange.submit(trading_class, PartOfUpdate(tuple(part), whole), request))


def quote_terms(port: Port, sent: dict[str, Any]) -> QuoteTerms:
    posting = text_of(sent, "PostingInstruction")
    if sent.get("Capacity") != b"M":
        raise Reject("c", "Capacity must be M")
    account, efid = text_of(sent, "ClearingAccount"), text_of(sent, "ClearingFirm", port.efid)
    if not all("!" <= character <= "~" for character in text_of(sent, "Account")):
        raise Reject("a", "Account has a character that it may not hold")
    if not port.is_market_maker(account):
        raise Reject("C", f"ClearingAccount {printable(account) or 'is empty, so'} is not a registered market maker")
    if "ClearingFirm" not in sent and port.config.require_clearing_firm:
        raise Reject("C", "ClearingFirm is required")
    if not port.allows_efid(efid):
        raise Reject("C", f"ClearingFirm {printable(efid)} is not allowed on this port")
    if not posting or posting not in "PBNRI":
        raise Reject("P", "PostingInstruction is not valid")
    if port.venue.trading_sessions and text_of(sent, "SessionEligibility", "R") not in "RAB":
        raise Reject("E", "SessionEligibility is not valid")
    by_side = {}
    for side in (b"1", b"2"):
        for position in (b"O", b"C", b"N", b"\0"):
            echoed = {**sent, "Side": side, "OpenClose": position}
            by_side[side + position] = replace(
                party_terms(port, echoed),
                quote=True,
                mode=OPT_OUT if posting in "NR" else port.venue.modes[0],
                post_only=posting in "PR",
                lifetime=Lifetime.IOC if posting == "I" else Lifetime.DAY,
                spares_makers=port.venue.quotes_spare_makers,
                refused_by_reject=True,
                echo=Sent(echoed),
            )
    return by_side


def _first_class(instruments: list[Instrument | None]) -> tuple[TradingClass, bool]:
    """With whether there are others. They must have its underlying and its matching unit."""
    first, split = None, False
    for instrument in instruments:
        if instrument is not None and first is None:
            first = instrument.trading_class
        elif instrument is not None and first is not None and instrument.trading_class is not first:
            other, split = instrument.trading_class, True
            if other.unit is not first.unit or other.underlying != first.underlying:
                code = "R" if other.unit is first.unit else "M"
                raise Reject(code, f"The update mixes {first.name} and {other.name}")
    if first is None:
        raise Reject("S", "None of its symbols is known")
    return first, split


def _lockouts(port: Port, trading_class: TradingClass, terms: Terms) -> tuple[Rule | None, Rule | None]:
    """What rejects every quote, and what rejects all but the updates of live ones."""
    lockouts, root = trading_class.unit.lockouts, trading_class.underlying
    trip, scope = lockouts.trip_of(terms.efid, root), lockouts.lockout_of(port.firm, terms.efid, root, terms.group)
    if trip is not None:
        return TRIP_RULES[trip.level], None
    if scope is None:
        return None, None
    return None, Rule.ROOT_LOCKED_OUT if scope.root else Rule.GROUP_LOCKED_OUT if scope.group else Rule.LOCKED_OUT
