"""What a capture shows of the instruments: their symbols, units, classes and tick tables."""

import re
from dataclasses import dataclass, field
from itertools import count
from typing import Any, Final

from pydantic import ValidationError

from slidegate.config.instruments import Osi, SeriesConfig, StockConfig
from slidegate.core.prices import DOLLAR, NON_PENNY, OPTION_TICKS
from slidegate.core.venues import Venue
from slidegate.exchange.instruments import with_suffix
from slidegate.exchange.rejects import Reject
from slidegate.replay.steps import Fields, refusal_in

Name = str | Osi

MAX_INSTRUMENTS: Final = 2_000_000
#: For a series that is only ever named by its native symbol. No reply can show it.
_ANY_EXPIRY: Final = 20991218
_ROOT: Final = re.compile("[A-Z0-9]{1,6}")


@dataclass
class _Seen:
    unit: int = 0
    root: str = ""
    #: The tick tables that its displayed prices, its accepted quotes and its orders' limits do not fit.
    not_shown: set[str] = field(default_factory=set)
    not_quoted: set[str] = field(default_factory=set)
    not_taken: set[str] = field(default_factory=set)
    repriced: bool = False
    #: Whether a quote update with it was rejected for mixing classes.
    apart: bool = False
    #: Its expiry, right and strike, where a strategy's reply spells them out.
    terms: Osi | None = None
    #: A series that was in the same quote update or strategy, which puts them in one class.
    beside: Name | None = None


class InstrumentEvidence:
    def __init__(self, market: str) -> None:
        self._options = market == "options"
        self._seen: dict[Name, _Seen] = {}
        self._unknown: set[Name] = set()
        self._roots: dict[str, None] = {}
        # Each RiskRoot that was named, and whether it may exist.
        self._asked_roots: dict[str, bool] = {}

    def request(self, fields: Fields) -> None:
        """Whatever is asked for exists, unless the exchange says otherwise."""
        if _ROOT.fullmatch(fields.get("RiskRoot", "")) and len(self._asked_roots) < MAX_INSTRUMENTS:
            self._asked_roots.setdefault(fields["RiskRoot"], True)
        if "Complex" not in fields["message"] and "Multileg" not in fields["message"]:
            rows = [self._name(row) for row in fields.get("Quotes", [fields])]
        else:
            rows = [self._name(_unprefixed(row)) for row in fields.get("Legs", ())]
        for name in filter(None, rows):
            if len(self._seen) < MAX_INSTRUMENTS:
                self._seen.setdefault(name, _Seen())

    def reply(self, reply: Fields, request: Fields) -> None:
        reason, name = refusal_in(reply), self._name(request)
        if reply["message"] == "Quote Update Acknowledgment":
            self._quoted(reply["Quotes"], request.get("Quotes", []))
        elif reply["message"] == "Complex Instrument Accepted":
            legs = [self._name(_unprefixed(row)) for row in request.get("Legs", ())]
            self._join([leg for leg in legs if isinstance(leg, str)])
            for seen in filter(None, (self._seen.get(leg or "") for leg in legs)):
                seen.unit = seen.unit or reply["unit"]
            self._spelled([_unprefixed(leg) for leg in reply.get("Legs", ())])
        elif reason == "S" and "Quotes" in request:
            self._unknown.update(row["Symbol"] for row in request["Quotes"])
        elif reason in ("R", "M") and "Quotes" in request:
            for seen in filter(None, (self._seen.get(row["Symbol"]) for row in request["Quotes"])):
                seen.apart = True
        elif request.get("RiskRoot") in self._asked_roots and reason == ("U" if "RiskResetResult" in reply else "Y"):
            self._asked_roots[request["RiskRoot"]] = False
        elif name and "Y" in (reason, reply.get("Status")):
            self._unknown.add(name)
        elif not reason:
            if request.get("RiskRoot") and len(self._roots) < MAX_INSTRUMENTS:
                self._roots[request["RiskRoot"]] = None
            name = self._name(reply) if "QuoteUpdateID" in reply else name
            if reply["unit"] and (named := self._seen.get(name or "")):
                named.unit = reply["unit"]
                self._priced(named, reply, request)

    def _spelled(self, legs: list[Fields]) -> None:
        """BOE 3 does not say which right a leg has. Of two that are otherwise alike, the call comes first."""
        before: set[object] = set()
        for leg in legs:
            if isinstance(terms := self._name(leg), Osi) and terms.root in self._seen:
                alike = leg["MaturityDate"], leg.get("StrikePrice")
                if leg.get("CFICode") == "O":
                    terms = Osi(terms.root, leg["MaturityDate"], alike not in before, terms.strike)
                before.add(alike)
                self._seen[terms.root].terms = terms

    def belongs(self, fields: Fields, root: str) -> None:
        if (seen := self._seen.get(self._name(fields) or "")) and _ROOT.fullmatch(root):
            seen.root = root

    def risk_roots(self) -> set[str]:
        return {root for root, exists in self._asked_roots.items() if exists}

    def _quoted(self, results: list[Fields], quotes: list[Fields]) -> None:
        known = [row["Symbol"] for row, result in zip(quotes, results, strict=False) if result["QuoteResult"] != "S"]
        self._unknown.update({row["Symbol"] for row in quotes}.difference(known))
        self._join(known)
        for row, result in zip(quotes, results, strict=False):
            if result["OrderID"] and row["OrderQty"] and row["Symbol"] in self._seen:
                self._seen[row["Symbol"]].not_quoted.update(_off_tick(row["Price"]))

    def _join(self, symbols: list[str]) -> None:
        leaders = list(dict.fromkeys(self._leader(symbol) for symbol in symbols if symbol in self._seen))
        for other in leaders[1:]:
            self._seen[other].beside = leaders[0]

    def _leader(self, name: Name) -> Name:
        while (other := self._seen[name].beside) is not None:
            name = other
        return name

    def _priced(self, seen: _Seen, reply: Fields, request: Fields) -> None:
        shown, working = reply.get("DisplayPrice", 0), reply.get("WorkingPrice", 0)
        taken = request.get("Price", 0) if reply["message"] == "Order Acknowledgment" else 0
        for name, ticks in OPTION_TICKS.items():
            # A slid order is displayed at the first tick behind its working price.
            behind = (
                shown and working and working != shown and shown not in (ticks.below(working), ticks.above(working))
            )
            if ticks.floor(shown) != shown or behind:
                seen.not_shown.add(name)
        seen.not_taken.update(_off_tick(taken))
        seen.repriced |= bool(shown and taken and shown != taken)

    def _name(self, fields: Fields) -> Name | None:
        symbol = fields.get("Symbol", "")
        if symbol and fields.get("MaturityDate"):
            call = fields.get("PutOrCall") == "1" or fields.get("CFICode", "").startswith("OC")
            return Osi(symbol, fields["MaturityDate"], call, fields.get("StrikePrice", 0))
        try:
            return with_suffix(symbol, fields.get("SymbolSfx", "")) or None
        except Reject:
            return None

    def tables(self, venue: Venue) -> dict[str, Any]:
        """The config's classes or stocks. There is always one, as a config needs."""
        seen = {name: each for name, each in self._seen.items() if each.unit or name not in self._unknown}
        if self._options:
            return {"class": self._classes(seen, venue)}
        stocks = [{"symbol": name, "unit": each.unit or 1} for name, each in seen.items()]
        return {"stock": [each for each in stocks if _valid(StockConfig, each)] or [{"symbol": "UNUSED"}]}

    def _classes(self, seen: dict[Name, _Seen], venue: Venue) -> list[dict[str, Any]]:
        families: dict[object, list[Name]] = {}
        for name in seen:
            families.setdefault((name.root,) if isinstance(name, Osi) else self._leader(name), []).append(name)
        roots = {name.root for name in seen if isinstance(name, Osi)} | {each.root for each in seen.values()}
        # A native symbol does not tell its root. Where no purge did, those with one unit and tick table share one.
        named = (root for root in self._roots if root not in roots and _ROOT.fullmatch(root))
        made_up = (f"Z{number}" for number in count(1) if f"Z{number}" not in roots)
        natives = (f"z{number:05x}" for number in count(1) if f"z{number:05x}" not in seen)
        spelled: set[Osi] = set()
        classes: dict[object, dict[str, Any]] = {}
        for names in families.values():
            unit = max(seen[name].unit for name in names) or 1
            ticks = _ticks([seen[name] for name in names], venue)
            shared = (unit, ticks, names[0] if any(seen[name].apart for name in names) else "")
            key = names[0].root if isinstance(names[0], Osi) else max(seen[name].root for name in names) or shared
            if key not in classes:
                root = key if isinstance(key, str) else next(named, "") or next(made_up)
                classes[key] = {"root": root, "unit": unit, "ticks": ticks, "series": []}
            root, series = classes[key]["root"], classes[key]["series"]
            for name in names:
                osi = (
                    name if isinstance(name, Osi) else Osi(root, _ANY_EXPIRY, True, (len(series) + 1) * DOLLAR // 1000)
                )
                if (terms := seen[name].terms) and terms._replace(root=root) not in spelled:
                    spelled.add(osi := terms._replace(root=root))
                entry = {"symbol": next(natives) if isinstance(name, Osi) else name, "osi": str(osi)}
                if _valid(SeriesConfig, entry) and _ROOT.fullmatch(osi.root) and osi.strike % 10 == 0:
                    series.append(entry)
        found = [each for each in classes.values() if each["series"]]
        empty = sorted(self.risk_roots() - {each["root"] for each in found})
        return [*found, *({"root": root, "series": []} for root in empty)] or [{"root": "UNUSED", "series": []}]


def _unprefixed(leg: Fields) -> Fields:
    return {key.removeprefix("Leg"): value for key, value in leg.items()}


def _off_tick(price: int) -> list[str]:
    return [name for name, ticks in OPTION_TICKS.items() if ticks.floor(price) != price]


def _ticks(series: list[_Seen], venue: Venue) -> str:
    unfit = {name for each in series for name in each.not_shown | (set() if venue.dark_pennies else each.not_quoted)}
    # A re-priced order lands on the same price under the coarsest table that fits, and maybe not under a finer one.
    coarse = NON_PENNY.name
    if coarse not in unfit and any(each.repriced for each in series):
        return coarse
    # An order's limit may be between ticks, but seldom is.
    unlikely = set() if venue.dark_pennies else {name for each in series for name in each.not_taken}
    return min(OPTION_TICKS, key=lambda name: (name in unfit, name in unlikely))


def _valid(model: type[SeriesConfig | StockConfig], entry: dict[str, Any]) -> bool:
    try:
        model.model_validate(entry)
    except ValidationError:
        return False
    return True
