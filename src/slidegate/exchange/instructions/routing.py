"""A simple order's RoutingInst and routing strategy. Every strategy meets the same away quote."""

from typing import Any, Final

from slidegate.core.terms import Peg, Terms
from slidegate.exchange.instructions.sent import text_of
from slidegate.exchange.ports import Port
from slidegate.exchange.rejects import Reject, invalid

_DEFAULT_STRATEGIES: Final = {"options": "SWPA", "equities": "ROUT"}
_MIDPOINT_STRATEGIES: Final = ("RMPT", "RMPL")


def set_routing(port: Port, sent: dict[str, Any], terms: Terms) -> None:
    """Fills the port's defaults into `sent`. The second letter of RoutingInst changes nothing here."""
    default = port.config.default_routing_inst
    stays = terms.peg is not None and default[0] == "R" and text_of(sent, "RoutStrategy") not in _MIDPOINT_STRATEGIES
    # Cboe withdrew Post Only at Limit, and turns it into Post Only.
    code = text_of(sent, "RoutingInst", "B" if stays else default).replace("Q", "P")
    sent["RoutingInst"] = code.encode()
    terms.post_only, terms.swaps = code[0] == "P", code[0] == "N"
    if terms.swaps and sent["DisplayIndicator"] != b"I":
        raise invalid("Non-Displayed Swap needs DisplayIndicator I")
    if code[0] == "R":
        _check_strategy(port, sent, terms)
        # The away feed has no midpoint liquidity for a peg to find.
        terms.routable = terms.peg is None


def _check_strategy(port: Port, sent: dict[str, Any], terms: Terms) -> None:
    config, venue = port.config, port.venue
    strategy = text_of(sent, "RoutStrategy", config.default_rout_strategy or _DEFAULT_STRATEGIES[venue.market])
    sent["RoutStrategy"], destination = strategy.encode(), text_of(sent, "ExDestination")
    if venue.market == "options" or strategy in ("ROUT", "ROUX"):
        sent.setdefault("RouteDeliveryMethod", config.default_route_delivery_method.encode())
    midpoint = terms.peg in (Peg.MIDPOINT, Peg.MIDPOINT_UNLESS_LOCKED)
    to_iex = venue.name == "byx-equities" and (strategy, destination) == ("DIRC", "I")
    if terms.peg is not None and not (midpoint and (to_iex or strategy in _MIDPOINT_STRATEGIES)):
        raise invalid("A pegged order may not be routable")
    if strategy in _MIDPOINT_STRATEGIES and not midpoint:
        raise invalid(f"RoutStrategy {strategy} is only for a midpoint peg")
    if strategy == "DIRC" and destination in ("", venue.destination):
        raise invalid("RoutStrategy DIRC needs the ExDestination of another market")
    if terms.sweep and strategy != "DIRC":
        raise invalid("An ISO must be Book Only or Post Only, or be directed")
    if terms.sweep and not config.allow_directed_iso:
        raise Reject("A", "Directed ISOs are not allowed on this port")
