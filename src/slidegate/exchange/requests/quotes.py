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
from slidegate.exchange.instructions.order_terms import party_terms
from slidegate.exchange.instructions.sent import Sent, text_of
from slidegate.exchange.instruments import Instrument
from slidegate.exchange.ports import Port
from slidegate.exchange.rejects import Reject, not_built
from slidegate.exchange.units import TradingClass
from slidegate.inputs.text import printable

MAX_QUOTES: Final = 20

QuoteTerms = dict[bytes, Terms]
"""The terms of one update's quotes, by Side and OpenClose together."""


def update_quotes(
    exchange: Exchange, port: Port, update_id: bytes, by_side: QuoteTerms, rows: list[tuple[Any, ...]], request: bytes
) -> None:
    """Each row starts with a symbol, Side, OpenClose, Price and OrderQty. One of an unknown symbol gets no result."""
    instruments = [exchange.directory.native(row[0]) for row in rows]
    trading_class = _one_class(instruments)
    port.check_reaches(trading_class.unit.number, "S")
    lockout = _lockout(port, trading_class, by_side[b"1N"])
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
        if instrument is not None:
            fault = None
            if price and quantity:
                fault = Rule.INVALID_PRICE if price < 0 or price > MAX_PRICE or price % CENT else lockout
            ticket = Ticket(exchange.new_order_id(), update_id, instrument.symbol, quantity, price, terms)
            quotes.append(Quote(ticket, fault))

    exchange.submit(trading_class, UpdateQuotes(tuple(quotes)), request)


def quote_terms(port: Port, sent: dict[str, Any]) -> QuoteTerms:
    posting = text_of(sent, "PostingInstruction")
    if sent.get("Capacity") != b"M":
        raise Reject("c", "Capacity must be M")
    account, efid = text_of(sent, "ClearingAccount"), text_of(sent, "ClearingFirm", port.efid)
    if not all("!" <= character <= "~" for character in text_of(sent, "Account")):
        raise Reject("a", "Account has a character that it may not hold")
    if not port.is_market_maker(account):
        raise Reject("C", f"ClearingAccount {printable(account) or 'is empty, so'} is not a registered market maker")
    if not port.allows_efid(efid):
        raise Reject("C", f"ClearingFirm {printable(efid)} is not allowed on this port")
    if not posting or posting not in "PBNRI":
        raise Reject("P", "PostingInstruction is not valid")
    if port.venue.trading_sessions and text_of(sent, "SessionEligibility", "R") not in "RAB":
        raise Reject("E", "SessionEligibility is not valid")
    if "SizeModifier" in sent:
        raise not_built("SizeModifier")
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


def _one_class(instruments: list[Instrument | None]) -> TradingClass:
    trading_class = None
    for instrument in instruments:
        if instrument is not None:
            if trading_class is not None and instrument.trading_class is not trading_class:
                code = "R" if instrument.trading_class.unit is trading_class.unit else "M"
                raise Reject(code, f"The update mixes {trading_class.name} and {instrument.trading_class.name}")
            trading_class = instrument.trading_class
    if trading_class is None:
        raise Reject("S", "None of its symbols is known")
    return trading_class


def _lockout(port: Port, trading_class: TradingClass, terms: Terms) -> Rule | None:
    reject = trading_class.unit.lockouts.reject_of(port.firm, terms.efid, trading_class.name, terms.group)
    return None if reject is None else Rule.ROOT_LOCKED_OUT if reject.code == "s" else Rule.LOCKED_OUT
