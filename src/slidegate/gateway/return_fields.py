"""Where each field of a reply gets its value, unless it only repeats what the order said."""

from collections.abc import Callable
from typing import Any, Final

from slidegate.core.book.order import JOINED, SET
from slidegate.core.commands import Ticket
from slidegate.core.events import (
    Arrival,
    Booked,
    Cancelled,
    Decremented,
    Filled,
    LegFilled,
    Liquidity,
    Modified,
    OrderEvent,
    Reduced,
    Reloaded,
    Represented,
    Repriced,
)
from slidegate.core.prices import PENNY
from slidegate.core.rules import Rule
from slidegate.core.terms import MIDPOINTS, Lifetime, Terms
from slidegate.exchange.clock import SECOND_NS, date_in_new_york
from slidegate.exchange.exchange import Exchange
from slidegate.exchange.instructions.sent import LEG_POSITIONS, Sent, sent_with
from slidegate.exchange.rejects import REASONS
from slidegate.exchange.requests.mass_cancels import MassCancel
from slidegate.exchange.units import InFlight, Job
from slidegate.gateway.away_brokers import away_broker

HOUR_NS: Final = 3600 * SECOND_NS
CROWD_BROKER: Final = b"FBKR"
SUBREASONS: Final = {
    Rule.LOCKED_OUT: b"A",
    Rule.ROOT_LOCKED_OUT: b"B",
    Rule.GROUP_LOCKED_OUT: b"C",
    Rule.DISCONNECTED: b"J",
    Rule.UNIT_FAILED: b"K",
    Rule.RISK_ROOT: b"s",
    Rule.RISK_EFID: b"f",
    Rule.RISK_GROUP: b"+",
}

Getter = Callable[[OrderEvent, Job], Any]


class ReturnFields:
    def __init__(self, exchange: Exchange) -> None:
        self._venue = exchange.venue
        self._equities = exchange.venue.market == "equities"
        self._directory = exchange.directory
        self._ports = exchange.ports
        # The options venues name the contra's clearing firm, and the equities venues themselves.
        self._broker = exchange.venue.broker.encode() if self._equities else b""
        fees = exchange.venue.fees
        self._add_code, self._hidden_add_code = fees.add_code.encode(), fees.hidden_add_code.encode()
        self._remove_code, self._route_code = fees.remove_code.encode(), fees.route_code.encode()
        self._hour = self._date = -1
        self.failed_over = False
        # Whether a symbol comes back in the form that the order gave it, or always in Cboe's own.
        self.echoes_symbol_form = True
        self.unreported = InFlight()
        self.getters: dict[str, Getter] = {
            "CancelReason": _reason,
            "OrderRejectReason": _reason,
            "Text": _text,
            "RestatementReason": _restatement_reason,
            "CancelSubreason": _subreason,
            "CancelSubReason": _subreason,
            "OrderRestatementReason": _restatement_reason,
            "OrigClOrdID": _previous_id,
            "SecondaryOrderID": _secondary_id,
            "MaturityDate": self._maturity,
            "StrikePrice": self._strike,
            "ContraCapacity": _contra_capacity,
            "ContraTrader": _contra_trader,
            "FeeCode": self._fee_code,
            "MarketingFeeCode": self._marketing_fee_code,
            "CumQty": _filled,
            "AvgPx": _average,
            "DayOrderQty": _if_lasting(_quantity),
            "DayCumQty": _if_lasting(_filled),
            "DayAvgPx": _if_lasting(_average),
            "TradeDate": self._trade_date,
            "SecondaryExecID": _package_id,
            "FloorTradeTime": _floor_time,
            "Subreason": _subreason,
        }

    def in_flight(self) -> int:
        return self.unreported.count

    def received_ns(self, now_ns: int) -> int:
        return 0 if self.failed_over else now_ns

    def received_time(self, event: OrderEvent, job: Job) -> int:
        """A cancel that nobody asked for answers no request."""
        rule = event.rule
        asked = (
            rule is Rule.USER or rule is Rule.MASS_CANCELLED or rule is Rule.RATE_LIMITED or rule is Rule.MODIFY_FAILED
        )
        return self.received_ns(job.now_ns) if asked or not isinstance(event, Cancelled) else 0

    def sub_liquidity(self, event: OrderEvent) -> bytes:
        terms = event.ticket.terms
        equities = self._equities
        if isinstance(event, Filled):
            if equities and terms.peg in MIDPOINTS:
                return b"m"
            if event.liquidity is not Liquidity.ADDED:
                return b""
            if equities and event.rule is Rule.COVERED:
                return b"I" if terms.hidden else b"V"
            if equities and terms.hidden:
                return b"H"
        if event.standing == SET:
            return b"S"
        return b"J" if equities and event.standing == JOINED else b""

    def _fee_code(self, event: OrderEvent, job: Job) -> bytes:
        if not isinstance(event, Filled):
            return b""
        if event.liquidity is Liquidity.ADDED:
            return self._hidden_add_code if event.ticket.terms.hidden else self._add_code
        return self._remove_code if event.liquidity is Liquidity.REMOVED else self._route_code

    def _marketing_fee_code(self, event: OrderEvent, job: Job) -> bytes:
        """A market maker pays the marketing fee when it trades with a customer."""
        if not isinstance(event, Filled) or (event.ticket.terms.quote and not self._venue.quote_marketing_fees):
            return b""
        if not event.ticket.terms.market_maker or event.contra is None or not event.contra.terms.customer:
            return b"X"
        return b"P" if self._directory.named(event.ticket.symbol).trading_class.ticks.small == PENNY.small else b"N"

    def _trade_date(self, event: OrderEvent, job: Job) -> int:
        # New York's date changes only on the hour, and working it out costs as much as the rest of a reply.
        hour = job.now_ns // HOUR_NS
        if hour != self._hour:
            self._hour, self._date = hour, date_in_new_york(job.now_ns)
        return self._date

    def contra_broker(self, event: OrderEvent) -> bytes:
        if not isinstance(event, Filled) or _is_floor_package(event):
            return b""
        if event.rule is Rule.ROUTED:
            return away_broker(self._venue, sent_with(event.ticket))
        return self._broker_of(event.contra, event.rule)

    def _broker_of(self, contra: Ticket | None, rule: Rule) -> bytes:
        if contra is not None:
            return self._broker or self._ports[contra.terms.owner].clearing_number
        return CROWD_BROKER if rule is Rule.CROWD else b""

    def symbol(self, event: OrderEvent) -> str:
        sent: Sent = event.ticket.terms.echo
        if sent.names_root and self.echoes_symbol_form:
            return self._directory.named(event.ticket.symbol).root
        return event.ticket.symbol

    def _maturity(self, event: OrderEvent, job: Job) -> int:
        osi = self._directory.named(event.ticket.symbol).osi
        return osi.maturity if osi is not None and "PutOrCall" in sent_with(event.ticket) else 0

    def _strike(self, event: OrderEvent, job: Job) -> int:
        osi = self._directory.named(event.ticket.symbol).osi
        return osi.strike if osi is not None and "PutOrCall" in sent_with(event.ticket) else 0

    def of_leg(self, event: LegFilled) -> dict[str, Any]:
        """The return fields in which a leg's execution differs from its package's."""
        strategy, osi = self._directory.named(event.ticket.symbol), self._directory.named(event.symbol).osi
        index = [series.symbol for series, _ in strategy.legs].index(event.symbol)
        contra = event.contra
        return {
            "ExecID": event.execution_id,
            "LastShares": event.quantity,
            "LastPx": event.price,
            "SubLiquidityIndicator": b"",
            "ContraBroker": self._broker_of(contra, event.rule),
            "Symbol": event.symbol.encode(),
            "Side": b"1" if event.sign > 0 else b"2",
            "OpenClose": sent_with(event.ticket)[LEG_POSITIONS][index : index + 1],
            "ExecLegCFICode": b"OC" if osi is not None and osi.call else b"OP",
            "MultilegReportingType": b"2",
            "AvgPx": 0,
            "DayAvgPx": 0,
            "ContraTrader": b"" if contra is None else contra.terms.efid.encode(),
            "ContraCapacity": b"" if contra is None else sent_with(contra)["Capacity"],
        }


def _quantity(event: OrderEvent, job: Job) -> int:
    return event.ticket.quantity


def _previous_id(event: OrderEvent, job: Job) -> bytes:
    if isinstance(event, Modified):
        return event.previous.client_id
    return b"" if isinstance(event, Arrival) else event.ticket.client_id


def last_quantity(event: OrderEvent) -> int:
    """Of a trade, or of the trade that was prevented."""
    if isinstance(event, Filled):
        return event.quantity
    return event.wash.quantity if isinstance(event, Reduced) and event.wash is not None else 0


def last_price(event: OrderEvent) -> int:
    if isinstance(event, Filled):
        return event.price
    return event.wash.price if isinstance(event, Reduced) and event.wash is not None else 0


def _reason(event: OrderEvent, job: Job) -> bytes:
    # Hashing an enum member is slow, and nearly every cancel is the owner's.
    return b"U" if event.rule is Rule.USER else REASONS[event.rule][0]


def _text(event: OrderEvent, job: Job) -> bytes:
    return REASONS[event.rule][1].encode()


def _subreason(event: OrderEvent, job: Job) -> bytes:
    command = job.command
    if event.rule is Rule.MASS_CANCELLED and isinstance(command, MassCancel):
        return command.subreason
    return b"" if event.rule is Rule.USER else SUBREASONS.get(event.rule, b"")


def _restatement_reason(event: OrderEvent, job: Job) -> bytes:
    if isinstance(event, Decremented):
        return b"W"
    if event.ticket.terms.quote:
        return b"K" if isinstance(event, Repriced) else b"Q"
    if isinstance(event, Booked) and event.routed:
        return b"R"
    return b"L" if isinstance(event, Reloaded) else b"F" if isinstance(event, Represented) else b"P"


def _secondary_id(event: OrderEvent, job: Job) -> int:
    if isinstance(event, Reloaded):
        return event.public_id
    return event.wash.contra_id if isinstance(event, Reduced) and event.wash is not None else 0


def _liquidity_code(kind: Liquidity) -> bytes:
    return b"A" if kind is Liquidity.ADDED else b"R" if kind is Liquidity.REMOVED else b"X"


def liquidity(event: OrderEvent) -> bytes:
    if isinstance(event, (Arrival, Filled)):
        return _liquidity_code(event.liquidity)
    return _liquidity_code(event.wash.liquidity) if isinstance(event, Reduced) and event.wash is not None else b"A"


def _contra_capacity(event: OrderEvent, job: Job) -> bytes:
    contra = event.contra if isinstance(event, Filled) else None
    return b"" if contra is None else bytes(sent_with(contra)["Capacity"])


def _contra_trader(event: OrderEvent, job: Job) -> bytes:
    if not isinstance(event, Filled) or event.contra is None or _is_floor_package(event):
        return b""
    return event.contra.terms.efid.encode()


def _is_floor_package(event: Filled) -> bool:
    return event.ticket.terms.legs > 0 and event.ticket.terms.workstation != ""


def _filled(event: OrderEvent, job: Job) -> int:
    return event.filled if isinstance(event, Filled) else 0


def _average(event: OrderEvent, job: Job) -> int:
    return (2 * event.notional + event.filled) // (2 * event.filled) if isinstance(event, Filled) else 0


def _if_lasting(getter: Getter) -> Getter:
    return lambda event, job: getter(event, job) if event.ticket.terms.lifetime in (Lifetime.GTC, Lifetime.GTD) else 0


def of_terms(terms: Terms) -> dict[str, Any]:
    """The fields that stay the same for all of an order's life."""
    sent: Sent = terms.echo
    kind, location = b"3" if terms.legs else b"1", b"F" if terms.workstation else b""
    return {**sent.fields, "MultilegReportingType": kind, "SenderLocationID": location}


def _package_id(event: OrderEvent, job: Job) -> int:
    return event.execution_id if isinstance(event, Filled) and event.ticket.terms.legs else 0


def _floor_time(event: OrderEvent, job: Job) -> int:
    return job.now_ns if event.ticket.terms.workstation else 0
