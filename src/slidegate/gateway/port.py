"""A port: one login's attributes, sequence numbers, replay history and open orders. It outlives its connections."""

from collections.abc import Callable, Mapping
from typing import Any, Final

from slidegate.config.ports import DEFAULT_RATE_LIMIT, DISPLAY_INDICATORS, FatFingerConfig, PortConfig
from slidegate.core.commands import Ticket
from slidegate.core.prices import FAR
from slidegate.core.terms import FatFinger
from slidegate.core.venues import STANDARD_FAT_FINGER, Venue
from slidegate.gateway.clock import SECOND_NS
from slidegate.gateway.faults import Faults
from slidegate.gateway.journal import Journal, Spool
from slidegate.gateway.reply import Reply
from slidegate.gateway.returns import Values
from slidegate.wire.boe2.dialect import Dialect

MAX_CACHED: Final = 1024


class Outbox:
    """A connection's messages, held until the exchange flushes: nothing is written before the batch is complete."""

    def __init__(self, waiting: list["Outbox"], write: Callable[[bytes], None]) -> None:
        self.frames: list[bytes] = []
        # While False, sequenced messages wait in the journal for the replay to reach them.
        self.live = False
        self._waiting = waiting
        self._listed = False
        self._write = write

    def put(self, frame: bytes) -> None:
        self.frames.append(frame)
        if not self._listed:
            self.enlist()

    def enlist(self) -> None:
        if not self._listed:
            self._listed = True
            self._waiting.append(self)

    def flush(self) -> None:
        data = b"".join(self.frames)
        self.frames = []
        self._listed = False
        self._write(data)


class Port:
    def __init__(
        self, index: int, config: PortConfig, venue: Venue, dialect: Dialect, values: Values, spool: Spool
    ) -> None:
        self.index = index
        self.name = config.name
        self.venue = venue
        self.outbox: Outbox | None = None
        self.last_received = 0
        self.published = 0
        self.strategies_made = 0
        self.faults: Faults | None = None
        # None lets any name be a PAR workstation.
        self.workstations: list[str] | None = None
        self.journals: dict[int, Journal] = {}
        # By padded ClOrdID, from the moment that an order is sent to its engine.
        self.orders: dict[bytes, Ticket] = {}
        self.quotes: dict[int, Ticket] = {}
        # What was worked out from earlier requests under the present attributes. `remember` bounds each.
        self.plans: dict[bytes, object] = {}
        self.checked: dict[bytes, object] = {}
        self.complex_standings: dict[tuple[Any, ...], object] = {}
        self.quote_terms: dict[tuple[Any, ...], object] = {}
        # When each kind of throttled request was last allowed, newest last.
        self.throttled: dict[Any, list[int]] = {}
        self.bitfields: Mapping[int, bytes] = {}
        self._replies: dict[str, Reply] = {}
        self._acknowledgment: Reply | None = None
        self._execution: Reply | None = None
        self._last_unit = 0
        self._last_journal: Journal | None = None
        self._dialect = dialect
        self._values = values
        self._spool = spool
        self._window_start_ns = -SECOND_NS
        self._window_count = 0
        self.configure(config)

    def configure(self, config: PortConfig) -> None:
        """Sets the attributes, with the venue's defaults for those left out. Open orders keep what they had."""
        venue = self.venue
        self.config = config
        self.type = config.type
        self.purges = config.type == "purge"
        self.efid = config.efid or (config.allowed_efids or [config.username])[0]
        self.firm = config.firm or self.efid
        default_mode = next(code for code, mode in DISPLAY_INDICATORS.items() if mode is venue.modes[0])
        self.display_indicator = config.default_display_indicator or default_mode
        default_rate = 0 if config.type == "quote" else DEFAULT_RATE_LIMIT
        self.rate_limit = default_rate if config.rate_limit is None else config.rate_limit
        self.max_order_size = config.max_order_size
        self.max_open_orders = config.max_open_orders or venue.max_open_orders
        self.cancel_on_halt = config.cancel_on_halt or ("all" if venue.cancels_on_halt else "none")
        self.checks_width = venue.checks_width if config.market_width_check is None else config.market_width_check
        reply = config.opt_out_reply
        self.refused_by_reject = venue.refused_by_reject if reply is None else reply == "reject"
        self.fat_finger = venue.fat_finger if config.fat_finger is None else _fat_finger(config.fat_finger)
        self.clearing_number = config.clearing_number.encode()
        self.plans.clear()
        self.checked.clear()
        self.complex_standings.clear()
        self.quote_terms.clear()

    def ask_for(self, bitfields: Mapping[int, bytes]) -> None:
        """The return bitfields by message type, which hold until the next login."""
        self.bitfields = bitfields
        self._replies = {}
        self._acknowledgment = self._execution = None

    def reply(self, name: str) -> Reply:
        reply = self._replies.get(name)
        if reply is None:
            message = self._dialect.messages[name]
            bitfields = b"" if message.bitfields_at is None else self.bitfields.get(message.type, b"")
            reply = self._replies[name] = Reply(message, bitfields, self._values)
        return reply

    def acknowledgment(self) -> Reply:
        """This and `execution` spare the two commonest replies a look-up."""
        self._acknowledgment = self._acknowledgment or self.reply("Order Acknowledgment")
        return self._acknowledgment

    def execution(self) -> Reply:
        self._execution = self._execution or self.reply("Order Execution")
        return self._execution

    def journal(self, unit: int) -> Journal:
        journal = self._last_journal if unit == self._last_unit else self.journals.get(unit)
        if journal is None:
            journal = self.journals[unit] = Journal(self._spool)
        self._last_unit, self._last_journal = unit, journal
        return journal

    def sequence(self, unit: int) -> int:
        return self.journals[unit].sequence if unit in self.journals else 0

    def send(self, frame: bytes) -> None:
        """Unsequenced: lost if nobody is connected."""
        if self.outbox is not None:
            self.outbox.put(frame)

    def publish(self, journal: Journal, frame: bytes) -> None:
        journal.append(frame)
        self.published += 1
        if self.outbox is not None and self.outbox.live:
            self.outbox.put(frame)

    def remember(self, cache: dict[Any, object], key: Any, value: object) -> None:
        if len(cache) >= MAX_CACHED:
            cache.clear()
        cache[key] = value

    def within_rate(self, now_ns: int) -> bool:
        """Counts one message. The first one opens a window of a second, and the first after that the next."""
        if not 0 <= now_ns - self._window_start_ns < SECOND_NS:
            self._window_start_ns = now_ns
            self._window_count = 0
        self._window_count += 1
        return self._window_count <= self.rate_limit

    def allows(self, kind: Any, most: int, period_ns: int, now_ns: int) -> bool:
        """Counts a request, unless `most` of its kind were already allowed in the period."""
        times = [then for then in self.throttled.pop(kind, []) if 0 <= now_ns - then < period_ns]
        if len(self.throttled) >= MAX_CACHED:
            del self.throttled[next(iter(self.throttled))]
        allowed = len(times) < most
        self.throttled[kind] = [*times, now_ns] if allowed else times
        return allowed

    def allows_efid(self, efid: str) -> bool:
        allowed = self.config.allowed_efids
        return efid == self.efid or (efid.isascii() and efid.isalpha() if allowed is None else efid in allowed)

    def is_market_maker(self, account: str) -> bool:
        accounts = self.config.market_maker_accounts
        return (
            bool(account) and account.isascii() and account.isprintable() if accounts is None else account in accounts
        )

    def tickets(self) -> list[Ticket]:
        return [*self.orders.values(), *self.quotes.values()]


def _fat_finger(setting: FatFingerConfig | str) -> FatFinger | None:
    if isinstance(setting, str):
        return STANDARD_FAT_FINGER if setting == "standard" else None
    if setting.dollars is not None:
        return FatFinger(((FAR, setting.dollars),))
    return FatFinger(basis_points=setting.percent or 0)
