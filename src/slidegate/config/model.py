"""The whole config, and the checks that span its tables."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from typing import Annotated, Self

from pydantic import AwareDatetime, Field, model_validator

from slidegate.config.control import ControlConfig
from slidegate.config.instruments import ClassConfig, StockConfig
from slidegate.config.pitch import PitchConfig
from slidegate.config.ports import PortConfig
from slidegate.config.risk import EACH_ROOT, RiskConfig
from slidegate.config.values import Dollars, Hundredths, Table, TcpPort, Unit, matching, one_of
from slidegate.core.venues import VENUES, Venue

_FeeCode = Annotated[str, matching("[A-Za-z0-9]{1,2}", "1 or 2 letters and digits")]


class ListenConfig(Table):
    host: Annotated[str, matching("[!-~]{1,253}", "a host name or address")] = "127.0.0.1"
    boe: TcpPort | None = None
    boe3: TcpPort | None = None
    nbbo: TcpPort | None = None
    control: TcpPort | None = None
    busy_poll_us: Annotated[int, Field(ge=0, le=1_000_000)] = 200


class FeesConfig(Table):
    remove_fee: Dollars | None = None
    add_rebate: Dollars | None = None
    add_code: _FeeCode | None = None
    hidden_add_code: _FeeCode | None = None
    remove_code: _FeeCode | None = None
    route_code: _FeeCode | None = None


class QuoteBufferConfig(Table):
    basis_points: Hundredths | None = Field(default=None, alias="percent")
    least: Annotated[Dollars, Field(ge=0)] | None = Field(default=None, alias="min")
    most: Annotated[Dollars, Field(ge=0)] | None = Field(default=None, alias="max")


class ClockConfig(Table):
    manual: bool = False
    start: Annotated[
        AwareDatetime, Field(strict=False, ge=datetime(1971, 1, 1, tzinfo=UTC), le=datetime(2100, 1, 1, tzinfo=UTC))
    ] = datetime(2026, 1, 5, 14, 30, tzinfo=UTC)

    def start_ns(self) -> int:
        return (self.start - datetime.fromtimestamp(0, UTC)) // timedelta(microseconds=1) * 1000

    @model_validator(mode="after")
    def _starts_only_if_manual(self) -> Self:
        if "start" in self.model_fields_set and not self.manual:
            raise ValueError("start needs manual = true")
        return self


class LimitsConfig(Table):
    unsent_bytes: Annotated[int, Field(ge=256 * 1024)] = 64 * 1024 * 1024


class Config(Table):
    venue: Annotated[str, one_of(*VENUES)]
    strict: bool = False
    units: Unit | None = None
    workstations: list[Annotated[str, matching("[!-~]{1,4}", "1 to 4 ASCII characters")]] | None = None
    listen: ListenConfig = Field(default_factory=ListenConfig)
    fees: FeesConfig = Field(default_factory=FeesConfig)
    quote_buffer: QuoteBufferConfig = Field(default_factory=QuoteBufferConfig)
    limits: LimitsConfig = Field(default_factory=LimitsConfig)
    clock: ClockConfig = Field(default_factory=ClockConfig)
    control: ControlConfig = Field(default_factory=ControlConfig)
    pitch: PitchConfig | None = None
    classes: list[ClassConfig] = Field(default_factory=list, alias="class")
    stocks: list[StockConfig] = Field(default_factory=list, alias="stock")
    ports: list[PortConfig] = Field(default_factory=list, alias="port")
    risk: list[RiskConfig] = Field(default_factory=list)

    def profile(self) -> Venue:
        """The venue, with this config's fees and quote buffer."""
        venue = VENUES[self.venue]
        return replace(
            venue,
            fees=replace(venue.fees, **self.fees.model_dump(exclude_none=True)),
            quote_buffer=replace(venue.quote_buffer, **self.quote_buffer.model_dump(exclude_none=True)),
        )

    def unit_count(self) -> int:
        return self.units or self._highest_unit()

    def _highest_unit(self) -> int:
        return max([1, *(each.unit for each in self.classes), *(each.unit for each in self.stocks)])

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        venue = self.profile()
        wanted, other = ("class", "stock") if venue.market == "options" else ("stock", "class")
        if self.stocks if venue.market == "options" else self.classes:
            raise ValueError(f"{other}: {venue.name} trades [[{wanted}]], not [[{other}]]")
        if not self.classes and not self.stocks:
            raise ValueError(f"{wanted}: there is nothing to trade; add a [[{wanted}]]")
        if not self.ports:
            raise ValueError("port: nobody could log in; add a [[port]]")
        if self.unit_count() < self._highest_unit():
            raise ValueError(f"units: is {self.units}, but unit {self._highest_unit()} is used")
        if self.pitch is not None:
            try:
                self.pitch.check(self.unit_count())
            except ValueError as error:
                raise ValueError(f"pitch.{error}") from None
        if venue.quote_buffer.least > venue.quote_buffer.most:
            raise ValueError("quote_buffer: min is above max")
        if self.listen.boe3 is not None and venue.market != "options":
            raise ValueError(f"listen.boe3: BOE 3 is built for the options venues, not {venue.name}")
        if self.workstations is not None and not venue.floor:
            raise ValueError(f"workstations: {venue.name} has no floor")
        for number, port in enumerate(self.ports, 1):
            try:
                port.check(venue)
                if (port.unit or 0) > self.unit_count():
                    raise ValueError(f"unit: is {port.unit}, but the units are 1 to {self.unit_count()}")
                if self.workstations is not None and port.default_floor_destination not in ("", *self.workstations):
                    raise ValueError("default_floor_destination: is not one of the workstations")
            except ValueError as error:
                raise ValueError(f"port[{number}].{error}") from None
        series = [each for group in self.classes for each in group.series]
        _distinct("class.root", (each.root for each in self.classes))
        _distinct("class.series.symbol", (each.symbol for each in series))
        _distinct("class.series.osi", (each.osi for each in series))
        _distinct("stock.symbol", (each.symbol for each in self.stocks))
        _distinct("port.session_sub_id", (each.name for each in self.ports))
        listeners = [
            *self.listen.model_dump(exclude={"host", "busy_poll_us"}).values(),
            *(number for each in self.ports for number in (each.listen, each.secondary)),
        ]
        _distinct("listen", (f"TCP port {number}" for number in listeners if number))
        self._check_risk()
        if self.strict:
            # Done now, so that a copy of the config with every key written out means the same.
            self.ports[:] = [port.strictly(venue) for port in self.ports]
        return self

    def _check_risk(self) -> None:
        _distinct("risk", (f"the limit of {rule.name}" for rule in self.risk))
        groups = {tuple(rule.members) for rule in self.risk if rule.efids}
        _distinct("risk.efids", (f"a group for {efid}" for group in sorted(groups) for efid in group))
        underlyings = {each.root: each.risk_root for each in self.classes}
        known = {*underlyings.values(), *(each.symbol for each in self.stocks)}
        for number, rule in enumerate(self.risk, 1):
            if rule.root is not None and rule.root != EACH_ROOT and rule.root not in known:
                hint = f'use "{underlyings[rule.root]}"' if rule.root in underlyings else "no class or stock has it"
                raise ValueError(f"risk[{number}].root: {rule.root!r} is not an underlying; {hint}")


def _distinct(key: str, names: Iterable[str]) -> None:
    seen = set()
    for name in names:
        if name in seen:
            raise ValueError(f"{key}: {name} is given twice")
        seen.add(name)
