"""Whether a C1 order goes to a PAR workstation, by its own floor instructions and its port's."""

from collections.abc import Mapping
from typing import Any, Final

from slidegate.core.terms import Lifetime, Terms
from slidegate.exchange.instructions.sent import text_of
from slidegate.exchange.ports import Port
from slidegate.exchange.rejects import Reject, invalid, not_built
from slidegate.inputs.text import printable

PAR_OFFICIAL: Final = "PARO"


def workstation_for(port: Port, sent: dict[str, Any], terms: Terms) -> str:
    """The workstation, or "" for the electronic book. Fills the port's defaults into `sent`."""
    own = text_of(sent, "FloorRoutingInst")
    instruction = own or port.config.default_floor_routing_inst
    destination = text_of(sent, "FloorDestination", port.config.default_floor_destination)
    floor_only = _needs_the_floor(sent, terms)
    sent["FloorRoutingInst"] = instruction.encode()
    if destination:
        sent["FloorDestination"] = destination.encode()
    if instruction == "E":
        if floor_only:
            raise Reject("A", f"{floor_only} must be routed to the floor")
        return ""
    if terms.post_only or terms.complex_only:
        raise invalid(f"FloorRoutingInst {instruction} needs RoutingInst {'B' if terms.legs else 'B or R'}")
    routes = instruction == "D" or floor_only
    # An order's own X may do without a destination while it is not needed; the port's X may not.
    if not destination and (routes or not own):
        raise Reject("A", f"FloorRoutingInst {instruction} needs a FloorDestination")
    if not routes:
        return ""
    if " " in destination or (port.workstations is not None and destination not in port.workstations):
        raise Reject("A", f"FloorDestination {printable(destination)} is not a PAR workstation")
    if terms.lifetime in (Lifetime.IOC, Lifetime.GTD):
        raise Reject("A", "An IOC or GTD order cannot be routed to the floor")
    if terms.stop_price or terms.lifetime is Lifetime.FOK:
        raise not_built("stop or FOK to the floor")
    if instruction == "D" and destination != PAR_OFFICIAL:
        sent.setdefault("Held", b"N")
    return destination


def _needs_the_floor(sent: Mapping[str, Any], terms: Terms) -> str:
    if text_of(sent, "ExecInst") == "1" or text_of(sent, "Held") == "N":
        return "A not-held order"
    return "A complex all-or-none order" if terms.legs and terms.all_or_none else ""
