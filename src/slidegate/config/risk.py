"""Risk limits: how much an EFID, or a group of them, may trade before its orders are cancelled."""

from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from slidegate.config.values import Dollars, Efid, Table, above_zero, matching

EACH_ROOT = "*"
MEASURES = ("contracts", "notional", "executions", "percent_of_quote", "trips")

_Count = Annotated[int, AfterValidator(above_zero)]


class RiskConfig(Table):
    efid: Efid | None = None
    efids: Annotated[list[Efid], Field(min_length=2, max_length=1000)] | None = None
    root: Annotated[str, matching("[!-~]{1,8}", 'an underlying or a stock, or "*" for each')] | None = None
    contracts: _Count | None = None
    notional: Annotated[Dollars, AfterValidator(above_zero)] | None = None
    executions: _Count | None = None
    percent_of_quote: _Count | None = None
    trips: _Count | None = None
    window_ms: Annotated[int, Field(ge=1, le=3_600_000)] | None = None

    @property
    def members(self) -> list[str]:
        return sorted(set(self.efids or [self.efid or ""]))

    @property
    def name(self) -> str:
        """What tells it from every other rule."""
        where = "" if self.root is None else f" in {self.root}"
        period = "for the day" if self.window_ms is None else f"over {self.window_ms} ms"
        return f"{'+'.join(self.members)}{where} {period}"

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        if (self.efid is None) == (self.efids is None):
            raise ValueError("give either efid, or efids for a group")
        if self.efids is not None and self.root is not None:
            raise ValueError("a group's limit covers every underlying, and takes no root")
        if self.trips is not None and self.root is not None:
            raise ValueError("trips counts the trips of narrower limits, and takes no root")
        if not any(getattr(self, measure) for measure in MEASURES):
            raise ValueError(f"give at least one limit: {', '.join(MEASURES)}")
        return self
