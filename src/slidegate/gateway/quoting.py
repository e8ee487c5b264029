"""Quote Update, long and short.

A fault that has a QuoteRejectReason and no QuoteResult fails the whole message before anything changes; the
refusals here carry those codes. The others fail one quote.
"""

from dataclasses import replace
from typing import Any, Final

from slidegate.core.book.order import JOINED, SET
from slidegate.core.commands import Quote, Ticket, UpdateQuotes
from slidegate.core.events import Event, Liquidity, Outcome, QuoteResult, QuotesUpdated
from slidegate.core.prices import CENT, MAX_PRICE
from slidegate.core.rules import Rule
from slidegate.core.terms import OPT_OUT, Lifetime, Terms
from slidegate.gateway.echo import Echo, text_of
from slidegate.gateway.exchange import Exchange
from slidegate.gateway.instructions import party_terms
from slidegate.gateway.instruments import Instrument
from slidegate.gateway.lanes import Lane
from slidegate.gateway.port import Port
from slidegate.gateway.reading import fields_of, is_identifier, rows_of, shape_of
from slidegate.gateway.refusals import Refusal
from slidegate.inputs.text import printable
from slidegate.wire.boe2.dialect import Message
from slidegate.wire.frames.framing import START
from slidegate.wire.record import Record

MAX_QUOTES: Final = 20

_PER_UPDATE: Final = ("QuoteUpdateID", "SendTime", "QuoteCnt", "Reserved")
_REJECTIONS: Final = {
    Rule.UNKNOWN_ORDER: b"O",
    Rule.THROUGH_BUFFER: b"p",
    Rule.OFF_TICK: b"p",
    Rule.INVALID_PRICE: b"p",
    Rule.OPTED_OUT: b"P",
    Rule.WOULD_REMOVE: b"P",
    Rule.NO_DISPLAY_PRICE: b"P",
    Rule.LOCKED_OUT: b"f",
    Rule.ROOT_LOCKED_OUT: b"s",
    Rule.HALTED: b"a",
    Rule.STALE_NBBO: b"a",
}
_STANDINGS: Final = {SET: b"S", JOINED: b"J"}


class Acknowledgment:
    def __init__(self, message: Message) -> None:
        shape = message.shape()
        assert shape.row is not None
        self._type = message.type
        self._head = Record(shape.head.fields, [name for name in shape.head.names if name != "Reserved"])
        self._row = Record(shape.row.fields, ("OrderID", "QuoteResult", "SubLiquidityIndicator"))

    def frame(self, now_ns: int, update_id: bytes, rows: list[tuple[int, bytes, bytes]]) -> bytes:
        length = self._head.size + len(rows) * self._row.size - len(START)
        head = self._head.struct.pack(START, length, self._type, 0, 0, now_ns, update_id, b" ", len(rows))
        pack = self._row.struct.pack
        return head + b"".join([pack(*row) for row in rows])


_ACKNOWLEDGMENTS: Final[dict[int, Acknowledgment]] = {}


def quote_update(exchange: Exchange, port: Port, message: Message, frame: bytes) -> None:
    shape = shape_of(port, message, frame)
    sent, rows = fields_of(shape, frame), rows_of(shape, frame)
    update_id: bytes = sent.get("QuoteUpdateID", b"")
    if not is_identifier(update_id):
        raise Refusal("Q", "QuoteUpdateID is empty, or has a character that it may not hold")
    if not 1 <= len(rows) <= MAX_QUOTES:
        raise Refusal("L", f"QuoteCnt must be from 1 to {MAX_QUOTES}")
    if "SendTime" not in sent:
        raise Refusal("t", "SendTime is required")
    for name in _PER_UPDATE:
        sent.pop(name, None)
    key = tuple(sent.items())
    by_side = port.quote_terms.get(key)
    if not isinstance(by_side, dict):
        by_side = _terms(port, sent)
        port.remember(port.quote_terms, key, by_side)

    instruments = [exchange.directory.native(row[0]) for row in rows]
    lane = _one_lane(instruments)
    lockout = _lockout(exchange, port, lane, next(iter(by_side.values()))) if exchange.lockouts.locked else None
    quotes = []
    for instrument, row in zip(instruments, rows, strict=True):
        terms = by_side.get(row[1] + row[2])
        price: int = row[3]
        quantity: int = row[4]
        if terms is None:
            raise Refusal("o", "OpenClose is not valid") if row[1] in b"12" else Refusal("s", "Side is not valid")
        if quantity > port.max_order_size:
            raise Refusal("x", f"OrderQty is above this port's maximum of {port.max_order_size:,}")
        if instrument is not None:
            fault = None
            if price and quantity:
                fault = Rule.INVALID_PRICE if price < 0 or price > MAX_PRICE or price % CENT else lockout
            ticket = Ticket(exchange.new_order_id(), update_id, instrument.symbol, quantity, price, terms)
            quotes.append(Quote(ticket, fault))

    command = UpdateQuotes(tuple(quotes))
    exchange.settle()
    events = lane.engine.apply(command, exchange.clock.now_ns)
    results = iter(_results(events))
    answers = [(0, b"S", b" ") if instrument is None else _answer(next(results)) for instrument in instruments]
    port.send(_acknowledgment(exchange).frame(exchange.clock.now_ns, update_id, answers))
    exchange.report(lane, command, events)


def _acknowledgment(exchange: Exchange) -> Acknowledgment:
    message = exchange.dialect.messages["Quote Update Acknowledgment"]
    if message.type not in _ACKNOWLEDGMENTS:
        _ACKNOWLEDGMENTS[message.type] = Acknowledgment(message)
    return _ACKNOWLEDGMENTS[message.type]


def _terms(port: Port, sent: dict[str, Any]) -> dict[bytes, Terms]:
    """The terms of this update's quotes, by Side and OpenClose together."""
    posting = text_of(sent, "PostingInstruction")
    if sent.get("Capacity") != b"M":
        raise Refusal("c", "Capacity must be M")
    account, efid = text_of(sent, "ClearingAccount"), text_of(sent, "ClearingFirm", port.efid)
    if not all("!" <= character <= "~" for character in text_of(sent, "Account")):
        raise Refusal("a", "Account has a character that it may not hold")
    if not port.is_market_maker(account):
        raise Refusal("C", f"ClearingAccount {printable(account) or 'is empty, so'} is not a registered market maker")
    if not port.allows_efid(efid):
        raise Refusal("C", f"ClearingFirm {printable(efid)} is not allowed on this port")
    if not posting or posting not in "PBNRI":
        raise Refusal("P", "PostingInstruction is not valid")
    if port.venue.trading_sessions and text_of(sent, "SessionEligibility", "R") not in "RAB":
        raise Refusal("E", "SessionEligibility is not valid")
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
                echo=Echo(echoed),
            )
    return by_side


def _one_lane(instruments: list[Instrument | None]) -> Lane:
    lane = None
    for instrument in instruments:
        if instrument is not None:
            if lane is not None and instrument.lane is not lane:
                code = "R" if instrument.lane.unit == lane.unit else "M"
                raise Refusal(code, f"The update mixes {lane.name} and {instrument.lane.name}")
            lane = instrument.lane
    if lane is None:
        raise Refusal("S", "None of its symbols is known")
    return lane


def _lockout(exchange: Exchange, port: Port, lane: Lane, terms: Terms) -> Rule | None:
    try:
        exchange.lockouts.check(port.firm, terms.efid, lane.name, terms.group, lane.unit)
    except Refusal as refusal:
        return Rule.ROOT_LOCKED_OUT if refusal.code == "s" else Rule.LOCKED_OUT
    return None


def _results(events: list[Event]) -> tuple[QuoteResult, ...]:
    return next(event.results for event in events if isinstance(event, QuotesUpdated))


def _answer(result: QuoteResult) -> tuple[int, bytes, bytes]:
    """OrderID, QuoteResult and SubLiquidityIndicator."""
    arrival = result.arrival
    if arrival is None:
        if result.outcome is Outcome.PULLED:
            return result.ticket.order_id, b"U", b" "
        return 0, _REJECTIONS[result.rule], b" "
    removes = arrival.liquidity is not Liquidity.ADDED
    if result.ticket.terms.lifetime is Lifetime.IOC:
        code = b"I"
    elif result.outcome is Outcome.NEW:
        code = b"D" if removes else b"A"
    elif result.outcome is Outcome.REPLACED:
        code = b"d" if removes else b"L"
    else:
        code = b"R"
    return result.ticket.order_id, code, _STANDINGS.get(arrival.standing, b"N") if arrival.working else b" "
