"""A port: one login's attributes, limits and open orders. It outlives its connections."""

from typing import Any, Final

from slidegate.config.ports import DISPLAY_INDICATORS, FatFingerConfig, PortConfig
from slidegate.core.commands import Ticket
from slidegate.core.events import (
    Accepted,
    CancelRejected,
    Decremented,
    Filled,
    LegFilled,
    Modified,
    ModifyRejected,
    OrderEvent,
    PressRefused,
    QuoteResult,
    Rejected,
)
from slidegate.core.prices import FAR
from slidegate.core.terms import MAX_MODIFIES, FatFinger
from slidegate.core.venues import STANDARD_FAT_FINGER, Venue
from slidegate.core.views import OrderView
from slidegate.exchange.history import Trade
from slidegate.exchange.open_orders import OpenOrders, lasts
from slidegate.exchange.rates import Rates, limits_of
from slidegate.exchange.rejects import Reject, missing
from slidegate.exchange.risk.duplicates import Duplicates
from slidegate.exchange.risk.exposure import Exposure
from slidegate.exchange.units import Job, Unit
from slidegate.inputs.text import printable

CLIENT_ID_SIZE: Final = 20
NO_LIMIT: Final = 2**62 - 1
MAX_THROTTLED: Final = 1024
MAX_MODIFIES_IN_BOE3: Final = 1_679_615


class Reporter:
    """What a protocol does for one port: it turns what happened into messages. This one sends none."""

    def report(self, event: OrderEvent, job: Job) -> None: ...

    def quotes_updated(self, results: tuple[QuoteResult, ...], job: Job) -> None: ...

    def trade_corrected(self, trade: Trade, fill: Filled | LegFilled, quantity: int, price: int, job: Job) -> bool:
        """Whether the port was sent a message."""
        return False

    def done_for_day(self, order: OrderView, unit: Unit) -> None: ...

    def carried(self, order: OrderView, unit: Unit) -> None: ...

    def reconfigured(self) -> None:
        """What was worked out from the port's attributes no longer holds."""


class Port:
    """With no list of `workstations`, any name is a PAR workstation. A `strict` port has no lenient default."""

    def __init__(
        self, index: int, config: PortConfig, venue: Venue, workstations: list[str] | None, strict: bool
    ) -> None:
        self.strict = strict
        self.index = index
        self.name = config.name
        self.venue = venue
        self.workstations = workstations
        self.reporter = Reporter()
        self.strategies_made = 0
        # By padded ClOrdID, from the moment that an order or a modify is sent to its engine.
        self.orders: dict[bytes, Ticket] = {}
        # By order id. Only the symbol and the terms are kept current.
        self.quotes: dict[int, Ticket] = {}
        # When each kind of throttled request was last allowed, newest last.
        self.throttled: dict[Any, list[int]] = {}
        # Kept only from the first time that some of its orders are cancelled by a filter.
        self.open_orders: OpenOrders | None = None
        # The orders up to this id were carried overnight, and are restated at the next login.
        self.carried_up_to = 0
        self.rates = Rates(config)
        self.exposure: Exposure | None = None
        self.duplicates = Duplicates()
        self.configure(config)

    def configure(self, config: PortConfig) -> None:
        """Sets the attributes, with the venue's defaults for those left out. Open orders keep what they had."""
        venue = self.venue
        config = self.config = config.strictly(venue) if self.strict else config
        self.type = config.type
        # The one matching unit that a unitized port reaches, or 0.
        self.unit = config.unit or 0
        self.purges = config.type == "purge"
        self.efid = config.efid or (config.allowed_efids or [config.username])[0]
        self.firm = config.firm or self.efid
        default_mode = next(code for code, mode in DISPLAY_INDICATORS.items() if mode is venue.modes[0])
        self.display_indicator = config.default_display_indicator or default_mode
        if limits_of(config) != self.rates.limits:
            self.rates = Rates(config)
        # As the core wants it: the most that size times price may be.
        self.max_value = max(1, config.max_order_value // multiplier(venue)) if config.max_order_value else 0
        self.max_modifies = MAX_MODIFIES_IN_BOE3 if config.protocol == "boe3" else MAX_MODIFIES
        self.pauses = config.rate_limit_pauses
        self.exposure = (self.exposure or Exposure(multiplier(venue))) if config.has_cutoffs else None
        self.duplicate_count = config.duplicate_order_count or 0
        self.max_order_size = config.max_order_size
        self.max_open_orders = config.max_open_orders or (NO_LIMIT if self.unit else venue.max_open_orders)
        self.cancel_on_halt = config.cancel_on_halt or ("all" if venue.cancels_on_halt else "none")
        self.checks_width = venue.checks_width if config.market_width_check is None else config.market_width_check
        reply = config.opt_out_reply
        self.refused_by_reject = venue.refused_by_reject if reply is None else reply == "reject"
        self.fat_finger = venue.fat_finger if config.fat_finger is None else _fat_finger(config.fat_finger)
        self.send_slide_restatements = config.send_slide_restatements
        self.send_peg_restatements = config.send_peg_restatements
        self.clearing_number = config.clearing_number.encode()
        self.reporter.reconfigured()

    def report(self, event: OrderEvent, job: Job) -> None:
        if event.ticket.terms.quote:
            self._track_quote(event)
        else:
            self._track_order(event)
            if self.exposure is not None:
                self.exposure.track(event)
        if self.open_orders is not None:
            self.open_orders.track(event, job.trading_class)
        self.reporter.report(event, job)

    def _track_order(self, event: OrderEvent) -> None:
        ticket = event.ticket
        if isinstance(event, (Accepted, LegFilled, CancelRejected, PressRefused)):
            return
        if isinstance(event, ModifyRejected):
            if self.orders.get(ticket.client_id) is ticket:
                del self.orders[ticket.client_id]
            return
        if isinstance(event, Modified) and event.previous.client_id != ticket.client_id:
            del self.orders[event.previous.client_id]
        if not event.leaves or isinstance(event, Rejected):
            del self.orders[ticket.client_id]
        elif isinstance(event, (Modified, Decremented)):
            self.orders[ticket.client_id] = ticket

    def _track_quote(self, event: OrderEvent) -> None:
        if isinstance(event, Rejected):
            return
        if not event.leaves:
            del self.quotes[event.ticket.order_id]
        elif isinstance(event, Accepted) or (
            isinstance(event, Modified) and event.previous.terms is not event.ticket.terms
        ):
            self.quotes[event.ticket.order_id] = event.ticket

    def allows(self, kind: Any, most: int, period_ns: int, now_ns: int) -> bool:
        """Counts a request, unless `most` of its kind were already allowed in the period."""
        times = [then for then in self.throttled.pop(kind, []) if 0 <= now_ns - then < period_ns]
        if len(self.throttled) >= MAX_THROTTLED:
            del self.throttled[next(iter(self.throttled))]
        allowed = len(times) < most
        self.throttled[kind] = [*times, now_ns] if allowed else times
        return allowed

    def allows_efid(self, efid: str) -> bool:
        allowed = self.config.allowed_efids
        return efid == self.efid or (efid.isascii() and efid.isalpha() if allowed is None else efid in allowed)

    def check_reaches(self, unit: int, code: str) -> None:
        if self.unit and unit != self.unit:
            raise Reject(code, f"That is on unit {unit}, and this port reaches only unit {self.unit}")

    def efid_of(self, given: str) -> str:
        """The ClearingFirm of a request, or the port's default."""
        if not given and self.config.require_clearing_firm:
            raise missing(self.venue, "ClearingFirm")
        efid = given or self.efid
        if not self.allows_efid(efid):
            raise Reject("A", f"ClearingFirm {printable(efid)} is not allowed on this port")
        return efid

    def is_market_maker(self, account: str) -> bool:
        accounts = self.config.market_maker_accounts
        return (
            bool(account) and account.isascii() and account.isprintable() if accounts is None else account in accounts
        )

    def tickets(self, scope: str = "all") -> list[Ticket]:
        """Its open orders and quotes. `scope` is as in a port attribute: all, day or none."""
        tickets = [] if scope == "none" else [*self.orders.values(), *self.quotes.values()]
        return tickets if scope == "all" else [ticket for ticket in tickets if not lasts(ticket)]


def multiplier(venue: Venue) -> int:
    """The shares in one contract, or 1."""
    return 100 if venue.market == "options" else 1


def _fat_finger(setting: FatFingerConfig | str) -> FatFinger | None:
    if isinstance(setting, str):
        return STANDARD_FAT_FINGER if setting == "standard" else None
    if setting.dollars is not None:
        return FatFinger(((FAR, setting.dollars),))
    return FatFinger(basis_points=setting.percent or 0)
