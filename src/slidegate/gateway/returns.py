"""Where each optional return field gets its value."""

from collections.abc import Callable
from typing import Any

from slidegate.core.book.order import JOINED, SET
from slidegate.core.events import Arrival, Filled, LegFilled, Liquidity, Modified, OrderEvent, Reduced, Reloaded
from slidegate.core.prices import PENNY
from slidegate.core.rules import Rule
from slidegate.core.terms import MIDPOINTS, Lifetime
from slidegate.core.venues import Venue
from slidegate.gateway.clock import Clock
from slidegate.gateway.echo import LEG_POSITIONS, sent_with
from slidegate.gateway.instruments import Directory
from slidegate.wire.boe2.dialect import Dialect

Getter = Callable[[OrderEvent], Any]


class Values:
    """Return fields that are not a plain echo of the order."""

    def __init__(self, venue: Venue, dialect: Dialect, directory: Directory, clock: Clock) -> None:
        self._venue = venue
        self._equities = venue.market == "equities"
        self._field_venues = dialect.field_venues
        self._directory = directory
        self._clock = clock
        self.subreason = b""
        self._getters: dict[str, Getter] = {
            "Price": _limit,
            "OrderQty": _quantity,
            "LeavesQty": _leaves,
            "DisplayPrice": _displayed,
            "WorkingPrice": _working,
            "OrigClOrdID": _previous_id,
            "LastShares": _washed_quantity,
            "LastPx": _washed_price,
            "SecondaryOrderID": _secondary_id,
            "BaseLiquidityIndicator": _liquidity,
            "SubLiquidityIndicator": self.sub_liquidity,
            "Symbol": self._symbol,
            "MaturityDate": self._maturity,
            "StrikePrice": self._strike,
            "ContraCapacity": contra_capacity,
            "ContraTrader": contra_trader,
            "FeeCode": self.fee_code,
            "MarketingFeeCode": self.marketing_fee_code,
            "CumQty": _filled,
            "AvgPx": _average,
            "DayOrderQty": _if_lasting(_quantity),
            "DayCumQty": _if_lasting(_filled),
            "DayAvgPx": _if_lasting(_average),
            "TradeDate": self._trade_date,
            "MultilegReportingType": _reporting_type,
            "SecondaryExecID": _package_id,
            "SenderLocationID": _location,
            "FloorTradeTime": self._floor_time,
            "Subreason": self.subreason_of,
        }

    def getter(self, name: str) -> Getter | None:
        """None for a field that is only echoed. One that this venue lacks is never sent, so it comes back zero."""
        venues = self._field_venues.get(name)
        return None if venues and self._venue.exchange not in venues else self._getters.get(name)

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

    def fee_code(self, event: OrderEvent) -> bytes:
        fees = self._venue.fees
        if not isinstance(event, Filled):
            return b""
        if event.liquidity is Liquidity.ADDED:
            return (fees.hidden_add_code if event.ticket.terms.hidden else fees.add_code).encode()
        return (fees.remove_code if event.liquidity is Liquidity.REMOVED else fees.route_code).encode()

    def marketing_fee_code(self, event: OrderEvent) -> bytes:
        """A market maker pays the marketing fee when it trades with a customer."""
        if not isinstance(event, Filled):
            return b""
        if not event.ticket.terms.market_maker or event.contra is None or not event.contra.terms.customer:
            return b"X"
        return b"P" if self._directory.named(event.ticket.symbol).lane.ticks.small == PENNY.small else b"N"

    def subreason_of(self, event: OrderEvent) -> bytes:
        if event.rule is Rule.MASS_CANCELLED:
            return self.subreason
        return b"J" if event.rule is Rule.DISCONNECTED else b""

    def _symbol(self, event: OrderEvent) -> bytes:
        sent = sent_with(event.ticket)
        if "PutOrCall" in sent or "SymbolSfx" in sent:
            return self._directory.named(event.ticket.symbol).root.encode()
        return event.ticket.symbol.encode()

    def _maturity(self, event: OrderEvent) -> int:
        osi = self._directory.named(event.ticket.symbol).osi
        return osi.maturity if osi is not None and "PutOrCall" in sent_with(event.ticket) else 0

    def _strike(self, event: OrderEvent) -> int:
        osi = self._directory.named(event.ticket.symbol).osi
        return osi.strike if osi is not None and "PutOrCall" in sent_with(event.ticket) else 0

    def _floor_time(self, event: OrderEvent) -> int:
        return self._clock.now_ns if event.ticket.terms.workstation else 0

    def of_leg(self, event: LegFilled) -> dict[str, Any]:
        """The return fields in which a leg's execution differs from its package's."""
        strategy, osi = self._directory.named(event.ticket.symbol), self._directory.named(event.symbol).osi
        index = [series.symbol for series, _ in strategy.legs].index(event.symbol)
        contra = event.contra
        return {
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

    def _trade_date(self, event: OrderEvent) -> int:
        return self._clock.trade_date()


def _limit(event: OrderEvent) -> int:
    return event.ticket.limit


def _quantity(event: OrderEvent) -> int:
    return event.ticket.quantity


def _leaves(event: OrderEvent) -> int:
    return event.leaves


def _displayed(event: OrderEvent) -> int:
    return event.displayed


def _working(event: OrderEvent) -> int:
    return event.working


def _previous_id(event: OrderEvent) -> bytes:
    if isinstance(event, Modified):
        return event.previous.client_id
    return b"" if isinstance(event, Arrival) else event.ticket.client_id


def _washed_quantity(event: OrderEvent) -> int:
    return event.wash.quantity if isinstance(event, Reduced) and event.wash is not None else 0


def _washed_price(event: OrderEvent) -> int:
    return event.wash.price if isinstance(event, Reduced) and event.wash is not None else 0


def _secondary_id(event: OrderEvent) -> int:
    if isinstance(event, Reloaded):
        return event.public_id
    return event.wash.contra_id if isinstance(event, Reduced) and event.wash is not None else 0


def liquidity_code(liquidity: Liquidity) -> bytes:
    return b"A" if liquidity is Liquidity.ADDED else b"R" if liquidity is Liquidity.REMOVED else b"X"


def _liquidity(event: OrderEvent) -> bytes:
    if isinstance(event, Arrival):
        return liquidity_code(event.liquidity)
    return liquidity_code(event.wash.liquidity) if isinstance(event, Reduced) and event.wash is not None else b"A"


def contra_capacity(event: OrderEvent) -> bytes:
    contra = event.contra if isinstance(event, Filled) else None
    return b"" if contra is None else bytes(sent_with(contra)["Capacity"])


def contra_trader(event: OrderEvent) -> bytes:
    return event.contra.terms.efid.encode() if isinstance(event, Filled) and event.contra is not None else b""


def _filled(event: OrderEvent) -> int:
    return event.filled if isinstance(event, Filled) else 0


def _average(event: OrderEvent) -> int:
    return (2 * event.notional + event.filled) // (2 * event.filled) if isinstance(event, Filled) else 0


def _if_lasting(getter: Getter) -> Getter:
    return lambda event: getter(event) if event.ticket.terms.lifetime in (Lifetime.GTC, Lifetime.GTD) else 0


def _reporting_type(event: OrderEvent) -> bytes:
    return b"3" if event.ticket.terms.legs else b"1"


def _package_id(event: OrderEvent) -> int:
    return event.execution_id if isinstance(event, Filled) and event.ticket.terms.legs else 0


def _location(event: OrderEvent) -> bytes:
    return b"F" if event.ticket.terms.workstation else b""
