"""From an order's fields and its port's attributes to the core's `Terms`, or to a reject that names the field."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Final

from slidegate.config.ports import DISPLAY_INDICATORS, PortConfig
from slidegate.core.prices import BUY, CENT, DOLLAR, MAX_PRICE, SELL
from slidegate.core.terms import MIDPOINTS, MULTIPLE_SLIDE, OPT_OUT, SLIDE, Lifetime, Modifier, Peg, Prevention, Terms
from slidegate.exchange.instructions.floor_routing import workstation_for
from slidegate.exchange.instructions.routing import set_routing
from slidegate.exchange.instructions.sent import LEG_POSITIONS, Sent, text_of
from slidegate.exchange.instructions.unbuilt import check_built
from slidegate.exchange.ports import Port
from slidegate.exchange.rejects import Reject, invalid, missing, not_built
from slidegate.inputs.text import printable

_LIFETIMES: Final = {"3": Lifetime.IOC, "4": Lifetime.FOK, "6": Lifetime.GTD, "T": Lifetime.GTD}
_PEGS: Final = {
    "R": Peg.PRIMARY,
    "P": Peg.MARKET,
    "M": Peg.MIDPOINT,
    "m": Peg.MIDPOINT_UNLESS_LOCKED,
    "L": Peg.ALTERNATE_MIDPOINT,
}
_MODIFIERS: Final = {
    "N": Modifier.CANCEL_NEWEST,
    "O": Modifier.CANCEL_OLDEST,
    "B": Modifier.CANCEL_BOTH,
    "S": Modifier.CANCEL_SMALLEST,
    "D": Modifier.DECREMENT,
    "d": Modifier.DECREMENT_LEAVES,
}
_PREVENT_MATCH: Final = re.compile("([NOBSDd])([FMXN])([0-9A-Za-z]?)")
_ACCOUNTS: Final = {"options": re.compile("[!-~]*"), "equities": re.compile("[0-9A-Za-z:]*")}


def terms_of(port: Port, given: Mapping[str, Any]) -> Terms:
    """`given` leaves out what differs from order to order: ClOrdID, OrderQty, Price and the symbol."""
    legs = len(given.get(LEG_POSITIONS, b""))
    check_built(given)
    sent = dict(given)
    terms = party_terms(port, sent)
    terms.legs = legs
    _set_type(port, sent, terms)
    if terms.sweep and not port.config.allow_iso:
        raise Reject("A", "Intermarket sweep orders are not allowed on this port")
    if legs:
        _set_complex(sent, terms)
        terms.drill_override = _drill_override(sent)
    else:
        _set_display(port, sent, terms)
        set_routing(port, sent, terms)
    _set_sizes(port, sent, terms)
    _check_post_only(sent, terms)
    if port.type == "quote" and legs and not terms.post_only:
        raise Reject("A", "A complex order on a quote port must be Post Only")
    if port.type == "quote" and port.venue.quotes_spare_makers:
        _on_quote_port(port, sent, terms)
    if port.venue.floor:
        terms.workstation = workstation_for(port, sent, terms)
    if legs and terms.all_or_none and not terms.workstation:
        raise not_built("complex all-or-none orders")
    terms.echo = Sent(sent)
    return terms


def changed_terms(port: Port, before: Terms, sent: dict[str, Any]) -> Terms:
    """After a modify. The order keeps all that it took from its port, whatever has become of the attributes since."""
    terms = replace(before, short=_is_short(sent), echo=Sent(sent))
    _set_type(port, sent, terms)
    if terms.legs:
        _set_complex(sent, terms)
    _set_sizes(port, sent, terms)
    _check_post_only(sent, terms)
    return terms


def party_terms(port: Port, sent: dict[str, Any]) -> Terms:
    """Who is trading, and on which side. Fills the port's defaults into `sent`."""
    options = port.venue.market == "options"
    side, capacity = text_of(sent, "Side"), text_of(sent, "Capacity")
    if not side or not capacity:
        raise missing(port.venue, "Capacity" if side else "Side")
    if options and side not in "12":
        raise invalid(f"Side {side} is only for the stock leg of a complex order")
    short = _is_short(sent)
    if not _ACCOUNTS[port.venue.market].fullmatch(text_of(sent, "Account")):
        raise invalid("Account has a character that it may not hold")
    account = text_of(sent, "ClearingAccount")
    if capacity == "M" and account and not port.is_market_maker(account):
        raise Reject("A", f"ClearingAccount {printable(account)} is not a registered market maker", "L")
    if port.strict and options and capacity in "MN" and not account:
        raise Reject("A", f"Capacity {capacity} needs a ClearingAccount", "L")
    efid = port.efid_of(text_of(sent, "ClearingFirm"))
    sent["ClearingFirm"] = efid.encode()
    _fill_defaults(port.config, sent)
    return Terms(
        sign=BUY if side == "1" else SELL,
        owner=port.index,
        efid=efid,
        group=sent.get("CustomGroupID") or sent.get("RiskGroupID", 0),
        short=short,
        customer=options and capacity == "C",
        market_maker=capacity == "M",
        prevention=_prevention(port, sent, efid),
        refused_by_reject=port.refused_by_reject,
        fat_finger=port.fat_finger,
        checks_width=port.checks_width,
        opens=text_of(sent, "OpenClose") == "O",
        refuses_crossed=port.config.reject_in_crossed_market,
        needs_nbbo=port.config.reject_market_without_nbbo,
        max_value=port.max_value,
        max_modifies=port.max_modifies,
    )


def _is_short(sent: dict[str, Any]) -> bool:
    side = text_of(sent, "Side")
    if side in "56" and text_of(sent, "LocateReqd") == "Y":
        raise Reject("A", "LocateReqd Y: a short sale must be able to borrow")
    return side == "5"


def _fill_defaults(config: PortConfig, sent: dict[str, Any]) -> None:
    for name, default in (
        ("Account", config.default_account),
        ("ClearingOptionalData", config.default_clearing_optional_data),
        ("ClientIDAttr", config.default_client_id_attr),
    ):
        if default:
            sent.setdefault(name, default.encode())
    if config.default_attributed_quote != "X":
        sent.setdefault("AttributedQuote", config.default_attributed_quote.encode())
    elif "AttributedQuote" in sent:
        sent["AttributedQuote"] = b"N"


def check_price(port: Port, name: str, price: int, displayed: bool) -> None:
    if price <= 0 or price > MAX_PRICE:
        raise invalid(f"{name} must be from 0.0001 to 999,999.99" if price else f"{name} is required")
    if price % CENT:
        if price % port.venue.increment:
            raise invalid(f"{name} must be in whole cents")
        if displayed and price >= DOLLAR:
            raise invalid(f"{name} must be in whole cents from 1.00 up")


def _prevention(port: Port, sent: dict[str, Any], efid: str) -> Prevention | None:
    code = text_of(sent, "PreventMatch", port.config.default_prevent_match)
    if not code:
        return None
    sent["PreventMatch"] = code.encode("latin-1")
    parties = {"F": port.firm, "M": efid}
    if port.venue.market == "equities":
        parties["X"] = port.config.affiliate or port.firm
    found = _PREVENT_MATCH.fullmatch(code)
    if found and found[2] == "N" and port.config.legacy_fields:
        return None  # in 2014 this level meant no prevention
    if not found or found[2] not in parties:
        raise invalid(f"PreventMatch {printable(code)} is not valid")
    if port.config.type == "quote" and found[1] not in "NOB":
        raise invalid("PreventMatch on a quote port must start with N, O or B")
    party = f"{found[2]}:{parties[found[2]]}"
    return Prevention(_MODIFIERS[found[1]], party, found[3], port.config.allow_mtp_decrement_override)


def _set_type(port: Port, sent: dict[str, Any], terms: Terms) -> None:
    options = port.venue.market == "options"
    kind, instruction = text_of(sent, "OrdType", "2"), text_of(sent, "ExecInst")
    duration = text_of(sent, "TimeInForce", "0")
    lifetime = Lifetime.GTC if duration == "1" and options else _LIFETIMES.get(duration, Lifetime.DAY)
    if options:
        _check_positions(sent, terms)
    if lifetime is Lifetime.GTD and "ExpireTime" not in sent:
        raise invalid(f"ExpireTime is required with TimeInForce {duration}")
    stop = kind in "34"
    if stop:
        check_price(port, "StopPx", sent.get("StopPx", 0), True)
        if lifetime in (Lifetime.IOC, Lifetime.FOK):
            raise invalid("A stop order may not be IOC or FOK")
    elif "StopPx" in sent:
        raise invalid("StopPx needs OrdType 3 or 4")
    peg = None if options else _PEGS.get(instruction)
    if (kind == "P") != (peg is not None):
        raise invalid("OrdType P goes with ExecInst L, M, m, P or R")
    offset = sent.get("PegDifference", 0)
    if offset and peg is None:
        raise invalid("PegDifference must be zero unless the order is pegged")
    if abs(offset) > MAX_PRICE or (abs(offset) > DOLLAR and offset % CENT):
        raise invalid("PegDifference above 1.00 must be whole cents, in range")
    if instruction == "f" and kind != "2":
        raise invalid("An intermarket sweep order must be a limit order")
    terms.lifetime, terms.expires_ns = lifetime, sent["ExpireTime"] if lifetime is Lifetime.GTD else 0
    terms.stop_price, terms.peg, terms.peg_offset = sent["StopPx"] if stop else 0, peg, offset
    terms.sweep, terms.all_or_none = instruction == "f", instruction == "G"


def _check_positions(sent: dict[str, Any], terms: Terms) -> None:
    name = "LegPositionEffect" if terms.legs else "OpenClose"
    codes = set(text_of(sent, LEG_POSITIONS if terms.legs else name, "N").replace("\0", "N"))
    if not codes <= set("OCN"):
        raise invalid(f"{name} must be O, C or N")
    if "N" in codes and text_of(sent, "Capacity") not in "MN":
        raise invalid(f"{name} must be O or C unless Capacity is M or N")


def _set_complex(sent: dict[str, Any], terms: Terms) -> None:
    routing = sent.setdefault("RoutingInst", b"B")[:1]
    market = text_of(sent, "OrdType", "2") == "1"
    if terms.stop_price or terms.sweep or terms.lifetime is Lifetime.FOK:
        raise invalid("A complex order may not be a stop, ISO or FOK order")
    if routing == b"D" and terms.lifetime not in (Lifetime.DAY, Lifetime.IOC):
        raise invalid("RoutingInst D needs TimeInForce Day or IOC")
    terms.net_limit, terms.post_only, terms.complex_only = not market, routing == b"P", routing == b"D"


def _drill_override(sent: dict[str, Any]) -> int | None:
    amount: int | None = sent.get("DrillThruProtection")
    if amount is not None and (not 0 <= amount <= MAX_PRICE or amount % CENT):
        raise invalid("DrillThruProtection must be in whole cents, and not negative")
    return amount


def _check_post_only(sent: dict[str, Any], terms: Terms) -> None:
    if terms.post_only and (text_of(sent, "OrdType", "2") in "13" or terms.all_or_none):
        raise invalid("A market or all-or-none order may not be Post Only")


def _set_display(port: Port, sent: dict[str, Any], terms: Terms) -> None:
    code = text_of(sent, "DisplayIndicator", "V")
    if code == "v":
        if terms.peg is not Peg.PRIMARY:
            raise invalid("DisplayIndicator v is only for a primary peg")
        if terms.peg_offset * terms.sign > 0:
            raise invalid("A visible peg may not have an aggressive PegDifference")
        if terms.peg_offset and text_of(sent, "TimeInForce", "0") not in "0R":
            raise invalid("A visible peg with an offset needs TimeInForce 0 or R")
        terms.mode = MULTIPLE_SLIDE
    elif terms.peg is not None:
        sent["DisplayIndicator"] = b"I" if code == "V" or terms.peg in MIDPOINTS else code.encode()
        terms.hidden, terms.mode = True, OPT_OUT if code in "Rr" else MULTIPLE_SLIDE
    elif code in "Ir":
        terms.hidden, terms.mode = True, SLIDE if code == "I" else OPT_OUT
    else:
        code = port.display_indicator if code == "V" else code
        sent["DisplayIndicator"] = code.encode()
        terms.hidden, terms.mode = terms.all_or_none, DISPLAY_INDICATORS[code]


def _set_sizes(port: Port, sent: dict[str, Any], terms: Terms) -> None:
    floor, spread = sent.get("MaxFloor", 0), sent.get("DisplayRange", 0)
    if floor and terms.hidden:
        raise invalid("MaxFloor is only for a displayed order")
    if spread and (spread >= floor or spread % port.venue.round_lot):
        raise invalid("DisplayRange must be in round lots, and under MaxFloor")
    immediate = terms.lifetime is Lifetime.IOC
    applies = (immediate or (terms.hidden and port.venue.market == "equities")) and not terms.routable
    minimum = sent.get("MinQty", 0) if applies else 0
    # The away market cannot promise a size, so an order with a size condition stays on the book.
    conditional = terms.all_or_none or terms.lifetime is Lifetime.FOK
    terms.max_floor, terms.display_range, terms.min_quantity = floor, spread, minimum
    terms.routable = terms.routable and not conditional


def _on_quote_port(port: Port, sent: dict[str, Any], terms: Terms) -> None:
    if terms.lifetime not in (Lifetime.DAY, Lifetime.GTD):
        raise Reject("A", "An order on a quote port must be Day, or GTD for today")
    if not terms.post_only and not terms.market_maker:
        raise Reject("A", "On a quote port only a registered market maker may remove")
    terms.spares_makers = True
