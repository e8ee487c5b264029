"""A port's attributes. `None` stands for the venue's default until `PortConfig.check` and the gateway resolve it."""

from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field

from slidegate.config.values import (
    Dollars,
    Efid,
    Hundredths,
    Identifier,
    Password,
    Table,
    TcpPort,
    Unit,
    above_zero,
    choose,
    matching,
    one_of,
)
from slidegate.core.terms import ADJUST, MULTIPLE_ADJUST, MULTIPLE_SLIDE, OPT_OUT, SLIDE, SLIDE_UNLESS_CROSSING
from slidegate.core.venues import Venue

DISPLAY_INDICATORS = {
    "S": SLIDE,
    "L": SLIDE_UNLESS_CROSSING,
    "M": MULTIPLE_SLIDE,
    "P": ADJUST,
    "m": MULTIPLE_ADJUST,
    "R": OPT_OUT,
}
DEFAULT_RATE_LIMIT = 5_000
SUSTAINED_RATE_LIMIT = 25_000
# Those that suit any limit order, by market, and the further ones of each equities venue.
DEFAULT_STRATEGIES = {
    "options": ("SWPA", "ROUT", "DIRC"),
    "equities": ("ROUT", "ROUX", "ROUZ", "SWPA", "RDOT", "ALLB", "DIRC"),
    "bzx-equities": ("TRIM", "SLIM", "SLIM+", "ROOC"),
    "byx-equities": ("TRIM", "SLIM"),
    "edgx-equities": ("ROUC", "ROOC"),
}
IN_DOLLARS = ("max_order_value", "gross_limit_cutoff", "gross_market_cutoff", "net_limit_cutoff", "net_market_cutoff")
_OPTIONS_ONLY = (
    "default_account",
    "default_clearing_optional_data",
    "default_client_id_attr",
    "carried_order_restatements",
)

_Scope = Annotated[str, one_of("all", "day", "none")]
_Text = Annotated[str, matching("[!-~]{0,16}", "up to 16 ASCII characters, without spaces")]
_Rate = Annotated[int, Field(ge=0)]
_Amount = Annotated[Dollars, AfterValidator(above_zero)]
_Name = Annotated[str, matching("[ -~]{1,32}", "1 to 32 printable ASCII characters")]


class FatFingerConfig(Table):
    """An order may be through the NBBO by `dollars` when given, else by `percent`."""

    dollars: Annotated[Dollars, Field(ge=0)] | None = None
    percent: Hundredths | None = None


def _fat_finger(given: Any) -> Any:
    if not isinstance(given, dict | FatFingerConfig):
        return choose(given, ("standard", "none"))
    table = FatFingerConfig.model_validate(given)
    if (table.dollars is None) == (table.percent is None):
        raise ValueError("give either dollars or percent")
    return table


class PortConfig(Table):
    session_sub_id: Identifier
    username: Identifier
    password: Password
    efid: Efid | None = None
    firm: _Name | None = None
    affiliate: _Name | None = None
    type: Annotated[str, one_of("order", "quote", "purge")] = "order"
    protocol: Annotated[str, one_of("boe2", "boe3")] = "boe2"
    unit: Unit | None = None
    listen: TcpPort | None = None
    secondary: TcpPort | None = None
    enabled: bool = True

    default_display_indicator: str | None = None
    default_routing_inst: Annotated[str, matching("[BPR][DLS]?", 'a RoutingInst such as "B", "P" or "RS"')] = "R"
    default_rout_strategy: str | None = None
    default_route_delivery_method: Annotated[str, matching("RT[IF]", '"RTI" or "RTF"')] = "RTI"
    default_account: _Text = ""
    default_clearing_optional_data: _Text = ""
    default_client_id_attr: Annotated[str, matching("[!-~]{0,4}", "up to 4 ASCII characters")] = ""
    default_attributed_quote: Annotated[str, matching("[XNYCZR]", 'one of "X", "N", "Y", "C", "Z" and "R"')] = "X"
    require_clearing_firm: bool = False
    default_prevent_match: Annotated[str, matching("([NOBSDd][FMX][0-9A-Za-z]?)?", 'a PreventMatch such as "NF"')] = ""
    default_floor_routing_inst: Annotated[str, matching("[EDX]", 'one of "E", "D" and "X"')] = "E"
    default_floor_destination: Annotated[str, matching("[!-~]{0,4}", "up to 4 ASCII characters")] = ""
    opt_out_reply: Annotated[str, one_of("cancel", "reject")] | None = None
    send_slide_restatements: bool = True
    send_peg_restatements: bool = False
    send_trade_breaks: bool = False
    done_for_day_restatements: bool = False
    carried_order_restatements: bool = False
    clearing_number: Identifier = "0999"
    legacy_fields: bool = False

    cancel_on_disconnect: _Scope = "all"
    cancel_on_halt: _Scope | None = None
    cancel_on_me_disconnect: _Scope = "all"
    cancel_on_reject: bool = False
    reject_overlapped_modify: bool = False

    rate_limit: Annotated[int, Field(ge=0)] | None = None
    symbol_rate_limit: _Rate = 0
    sustained_rate_limit: _Rate = 0
    sustained_symbol_rate_limit: _Rate = 0
    rate_limit_pauses: bool = False
    max_order_size: Annotated[int, Field(ge=1, le=999_999)] = 25_000
    max_order_value: _Amount | None = None
    gross_limit_cutoff: _Amount | None = None
    gross_market_cutoff: _Amount | None = None
    net_limit_cutoff: _Amount | None = None
    net_market_cutoff: _Amount | None = None
    duplicate_order_count: Annotated[int, Field(ge=2)] | None = None
    duplicate_order_action: Annotated[str, one_of("reject", "disable")] = "reject"
    reject_in_crossed_market: bool = False
    reject_market_without_nbbo: bool = False
    max_open_orders: Annotated[int, Field(ge=1)] | None = None
    fat_finger: Annotated[FatFingerConfig | str, BeforeValidator(_fat_finger)] | None = None
    market_width_check: bool | None = None
    allowed_efids: list[Efid] | None = None
    market_maker_accounts: list[Annotated[str, matching("[!-~]{1,4}", "1 to 4 ASCII characters")]] | None = None
    allow_iso: bool = True
    allow_directed_iso: bool = True
    allow_mtp_decrement_override: bool = False
    allow_efid_risk_reset: bool = True

    @property
    def name(self) -> str:
        return f"{self.username}:{self.session_sub_id}"

    @property
    def listener(self) -> str:
        """The name of the listener that speaks its protocol."""
        return "boe3" if self.protocol == "boe3" else "boe"

    @property
    def has_cutoffs(self) -> bool:
        return any((self.gross_limit_cutoff, self.gross_market_cutoff, self.net_limit_cutoff, self.net_market_cutoff))

    def strictly(self, venue: Venue) -> Self:
        """With Cboe's defaults in place of our more lenient ones. A key that was given stays."""
        defaults: dict[str, Any] = {"reject_overlapped_modify": True, "require_clearing_firm": self.efid is None}
        if venue.market == "options":
            defaults["allow_efid_risk_reset"] = False
        if venue.name == "edgx-equities":
            defaults["sustained_rate_limit"] = SUSTAINED_RATE_LIMIT
        return self.model_copy(update={key: defaults[key] for key in defaults.keys() - self.model_fields_set})

    def _check_defaults(self, venue: Venue) -> None:
        options = venue.market == "options"
        if self.default_routing_inst[1:] not in ("LS" if options else "DL"):
            letters = "L and S" if options else "D and L"
            raise ValueError(f"default_routing_inst: {venue.name} has the second letters {letters}")
        strategies = DEFAULT_STRATEGIES[venue.market] + DEFAULT_STRATEGIES.get(venue.name, ())
        if self.default_rout_strategy not in (None, *strategies):
            given = self.default_rout_strategy
            raise ValueError(f"default_rout_strategy: {venue.name} has {', '.join(strategies)}, not {given!r}")
        attributions = "XNYZC" if venue.floor else "XNYZ" if options else "XNYR"
        if self.default_attributed_quote not in attributions:
            raise ValueError(f"default_attributed_quote: {venue.name} has {', '.join(attributions)}")
        for key in () if options else _OPTIONS_ONLY:
            if getattr(self, key):
                raise ValueError(f"{key}: is for the options venues, not {venue.name}")

    def _check_protocol(self, venue: Venue) -> None:
        version_3 = self.protocol == "boe3"
        if version_3 and venue.market != "options":
            raise ValueError(f'protocol: BOE 3 is built for the options venues; {venue.name} takes "boe2"')
        if self.unit is not None and not version_3:
            raise ValueError('unit: only a port with protocol = "boe3" can be unitized')
        if self.secondary is not None and self.unit is None:
            raise ValueError("secondary: only a unitized port has a secondary address; give the port a unit")
        if version_3 and self.type == "quote" and self.unit is None:
            raise ValueError("unit: BOE 3 takes quotes only on a unitized port; give the port a unit")
        if version_3 and self.legacy_fields:
            raise ValueError("legacy_fields: BOE 3 has none")

    def check(self, venue: Venue) -> None:
        """Raises ValueError, starting with the key, where the attributes do not fit each other or the venue."""
        self._check_protocol(venue)
        self._check_defaults(venue)
        if self.duplicate_order_action == "disable" and self.duplicate_order_count is None:
            raise ValueError("duplicate_order_action: needs a duplicate_order_count")
        if self.type == "quote" and self.cancel_on_me_disconnect == "none":
            raise ValueError('cancel_on_me_disconnect: a quote port needs "all" or "day"')
        modes = [code for code, mode in DISPLAY_INDICATORS.items() if mode in venue.modes]
        if self.default_display_indicator not in (None, *modes):
            given = self.default_display_indicator
            raise ValueError(f"default_display_indicator: {venue.name} has {', '.join(modes)}, not {given!r}")
        if self.type == "quote" and venue.market != "options":
            raise ValueError(f"type: {venue.name} has no quote ports")
        if self.type == "quote" and self.cancel_on_disconnect == "none":
            raise ValueError('cancel_on_disconnect: a quote port needs "all" or "day"')
        if self.type == "quote" and self.default_prevent_match[:1] not in "NOB":
            raise ValueError("default_prevent_match: a quote port has only the modifiers N, O and B")
        if self.default_prevent_match[1:2] == "X" and venue.market != "equities":
            raise ValueError(f"default_prevent_match: {venue.name} has the levels F and M")
        if self.allowed_efids is not None and self.efid is not None and self.efid not in self.allowed_efids:
            raise ValueError(f"allowed_efids: does not hold the port's own efid {self.efid!r}")
        if not self.allow_efid_risk_reset and venue.market != "options":
            raise ValueError(f"allow_efid_risk_reset: {venue.name} always allows it")
        if not venue.floor and self.default_floor_routing_inst != "E":
            raise ValueError(f"default_floor_routing_inst: {venue.name} has no floor")
        if not venue.floor and self.default_floor_destination:
            raise ValueError(f"default_floor_destination: {venue.name} has no floor")
        if self.done_for_day_restatements and venue.market != "options":
            raise ValueError(f"done_for_day_restatements: {venue.name} keeps no orders overnight")
        if self.allowed_efids == []:
            raise ValueError("allowed_efids: is empty; leave it out to allow every EFID")
