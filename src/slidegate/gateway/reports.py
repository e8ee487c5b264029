"""Which message each event becomes, and its way to the client: sequenced through its unit's stream, or not."""

from collections import Counter
from collections.abc import Mapping
from functools import partial
from typing import Any, Final

from slidegate.core.events import (
    Accepted,
    Booked,
    Cancelled,
    CancelRejected,
    Decremented,
    Filled,
    LegFilled,
    Modified,
    ModifyRejected,
    OrderEvent,
    PressRefused,
    Rejected,
    Reloaded,
    Represented,
    Repriced,
)
from slidegate.core.rules import Rule
from slidegate.core.views import OrderView
from slidegate.exchange.exchange import Exchange
from slidegate.exchange.history import Trade
from slidegate.exchange.instructions.sent import sent_with
from slidegate.exchange.outbox import Outbox
from slidegate.exchange.ports import Port, Reporter
from slidegate.exchange.rejects import REASONS, Reject
from slidegate.exchange.requests.mass_cancels import MassCancel, Outcome
from slidegate.exchange.streams import Stream
from slidegate.exchange.units import Job, Unit
from slidegate.gateway.return_fields import ReturnFields
from slidegate.gateway.templates import Template

_SLIDES: Final = (
    Rule.SLID,
    Rule.ADJUSTED,
    Rule.SHORT_SALE_SLID,
    Rule.HELD_AT_AWAY,
    Rule.DARK_PENNY,
    Rule.ROUNDED,
    Rule.DRILL_POSTED,
)


class PortReporter(Reporter):
    def __init__(self, exchange: Exchange, port: Port) -> None:
        self.exchange = exchange
        self.port = port
        self.return_fields = ReturnFields(exchange)
        self.outbox: Outbox | None = None
        # While False, sequenced messages wait in their streams for the replay to reach them.
        self.live = False
        self.published = 0
        # Version 2's return bitfields by message type, which hold until the next login.
        self.bitfields: Mapping[int, bytes] = {}
        self.templates: dict[str, Template] = {}
        # The two commonest are spared a look-up.
        self._acknowledgment: Template | None = None
        self._execution: Template | None = None

    def make_template(self, name: str) -> Template:
        raise NotImplementedError

    def send_reject(self, request: bytes, reject: Reject, now_ns: int) -> None:
        raise NotImplementedError

    def ask_for(self, bitfields: Mapping[int, bytes]) -> None:
        self.bitfields = bitfields
        self.templates, self._acknowledgment, self._execution = {}, None, None

    def template(self, name: str) -> Template:
        template = self.templates.get(name)
        if template is None:
            template = self.templates[name] = self.make_template(name)
        return template

    def reachable_sequences(self) -> dict[int, int]:
        """The last number on each matching unit that the port reaches."""
        return {unit.number: unit.sequence(self.port.index) for unit in self.exchange.units_for(self.port.unit)}

    def sequences(self) -> dict[int, int]:
        """The same, of the units that have sent any."""
        return {number: sequence for number, sequence in self.reachable_sequences().items() if sequence}

    def send(self, frame: bytes) -> None:
        """Unsequenced: lost if nobody is connected."""
        if self.outbox is not None:
            self.outbox.put(frame)

    def send_values(self, name: str, values: Mapping[str, Any]) -> None:
        self.send(self.template(name).of_values(0, 0, values))

    def publish(self, stream: Stream, frame: bytes) -> None:
        """The frame has the stream's next sequence number."""
        stream.append(frame)
        self.published += 1
        if self.live:
            self.send(frame)

    def publish_values(self, name: str, unit: Unit, values: Mapping[str, Any]) -> None:
        stream = unit.stream(self.port.index)
        self.publish(stream, self.template(name).of_values(unit.number, stream.sequence + 1, values))

    def values_of(self, order: OrderView) -> dict[str, Any]:
        """An open order's fields, for a message that no event causes."""
        ticket = order.ticket
        values = {**sent_with(ticket), "Symbol": ticket.symbol.encode(), "Price": ticket.limit}
        values |= {"TransactionTime": self.exchange.clock.now_ns, "ClOrdID": ticket.client_id}
        values |= {"OrderID": ticket.order_id, "OrderQty": ticket.quantity, "LeavesQty": order.leaves}
        return values | {"DisplayPrice": order.displayed, "WorkingPrice": order.working, "CumQty": order.filled}

    def publish_event(
        self, template: Template, event: OrderEvent, job: Job, instead: Mapping[str, Any] | None = None
    ) -> None:
        unit = job.trading_class.unit
        stream = unit.stream(self.port.index)
        self.publish(stream, template.of_event(unit.number, stream.sequence + 1, event, job, instead))

    def report(self, event: OrderEvent, job: Job) -> None:
        if event.ticket.terms.quote:
            self._report_quote(event, job)
        elif isinstance(event, Accepted):
            self._acknowledgment = self._acknowledgment or self.template("Order Acknowledgment")
            self.publish_event(self._acknowledgment, event, job)
        elif isinstance(event, Filled):
            self._execution = self._execution or self.template("Order Execution")
            self.publish_event(self._execution, event, job)
        elif isinstance(event, Cancelled):
            if not _is_silent(event, job):
                self.publish_event(self.template("Order Cancelled"), event, job)
        elif isinstance(event, Modified):
            self.publish_event(self.template("Order Modified"), event, job)
        elif isinstance(event, LegFilled):
            self.publish_event(self.template("Order Execution"), event.package, job, self.return_fields.of_leg(event))
        elif isinstance(event, Rejected):
            self.send(self.template("Order Rejected").of_event(0, 0, event, job))
        elif isinstance(event, (ModifyRejected, CancelRejected)):
            if job.request:
                code, text = REASONS[event.rule]
                self.send_reject(job.request, Reject(code.decode(), text), job.now_ns)
        elif self._is_restated(event):
            self.publish_event(self.template(self.restated_by(event)), event, job)

    def restated_by(self, event: OrderEvent) -> str:
        return "Order Restated"

    def _is_restated(self, event: OrderEvent) -> bool:
        if isinstance(event, (Reloaded, Represented, Decremented)) or (isinstance(event, Booked) and event.routed):
            return True
        if isinstance(event, PressRefused):
            return False
        if event.ticket.terms.peg is not None:
            return self.port.send_peg_restatements
        return self.port.send_slide_restatements and (isinstance(event, Repriced) or event.rule in _SLIDES)

    def _report_quote(self, event: OrderEvent, job: Job) -> None:
        """The acknowledgment has already said what the update itself did."""
        if isinstance(event, (Accepted, Modified, Rejected)):
            return
        if isinstance(event, Filled):
            self.publish_event(self.template("Quote Execution"), event, job)
        elif isinstance(event, Cancelled):
            if not (event.rule is Rule.QUOTE_PULLED or event.rule is Rule.QUOTE_REPLACED or _is_silent(event, job)):
                self.send(self.template("Quote Cancelled").of_event(0, 0, event, job))
        # Only the venue whose quotes slide has a code for a new price.
        elif not isinstance(event, Repriced) or (self.port.venue.steps_back and self.port.send_slide_restatements):
            self.publish_event(self.template("Quote Restated"), event, job)

    def answer(self, name: str, values: dict[str, Any]) -> None:
        """Sends an unsequenced reply in its place, after the replies to all that was read before."""
        now_ns = self.exchange.clock.now_ns
        values["TransactionTime"], values["RequestReceivedTime"] = now_ns, self.return_fields.received_ns(now_ns)
        self.exchange.round.then(partial(self.send_values, name, values))

    def acknowledge_cancels(self, name: str, sent: Mapping[str, Any], outcome: Outcome) -> None:
        """Whatever a mass cancel's or a purge's acknowledgment style asks for, besides a message for each order."""
        selection, named = outcome.selection, {"MassCancelID": sent.get("MassCancelID", b"")}
        by_unit: Counter[int] = Counter()
        for (index, unit), count in sorted(outcome.counts.items()):
            by_unit[unit] += count
            owner = self.exchange.ports[index].reporter
            if outcome.style == "A" and isinstance(owner, PortReporter):
                values = {"CancelledOrderCount": count, "SourceMatchingUnit": unit, **named}
                values |= {"ClearingFirm": selection.efid.encode(), "RiskRoot": sent.get("RiskRoot", b"")}
                # The two versions spell it differently.
                values |= dict.fromkeys(("MassCancelLockOut", "MassCancelLockout"), b"Y" if selection.locks else b"N")
                owner.answer("Purge Notification", values)
        for unit, count in sorted(by_unit.items()) if outcome.style == "I" else []:
            self.answer(name, {"CancelledOrderCount": count, "SourceMatchingUnit": unit, **named})
        if outcome.style != "M":
            self.answer(name, {"CancelledOrderCount": by_unit.total(), **named})

    def trade_corrected(self, trade: Trade, fill: Filled | LegFilled, quantity: int, price: int, job: Job) -> bool:
        whole, values = (fill.package, self.return_fields.of_leg(fill)) if isinstance(fill, LegFilled) else (fill, {})
        values |= {"ExecRefID": fill.execution_id, "LastShares": trade.quantity, "LastPx": trade.price}
        values |= {"CorrectedPrice": price, "CorrectedSize": quantity, "OrigTime": trade.time_ns}
        self.publish_event(self.template("Trade Cancel or Correct"), whole, job, values)
        return True


def _is_silent(event: Cancelled, job: Job) -> bool:
    command = job.command
    return isinstance(command, MassCancel) and command.silent and event.rule is Rule.MASS_CANCELLED
