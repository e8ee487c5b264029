"""Settings that no reply names, though replies depend on them. Each is found by trying it."""

from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

from slidegate.core.venues import VENUES, Allocation
from slidegate.replay.comparing import Difference

Tables = dict[str, Any]


class Guess(NamedTuple):
    """`changes` are the new keys for some rows of one of the config's lists, by their place in it."""

    table: str
    changes: dict[int, dict[str, str]]
    claim: str

    def applied_to(self, tables: Tables) -> Tables:
        return tables | {self.table: [row | self.changes.get(at, {}) for at, row in enumerate(tables[self.table])]}


def guesses(tables: Tables, risk_roots: Collection[str], differences: list[Difference]) -> Iterator[Guess]:
    """Those that could explain the differences."""
    yield from _firms(tables["port"])
    if "class" in tables:
        fills = any(each.reply.fields["message"].endswith("Execution") for each in differences)
        # A price-time venue has no other allocation, so there it is a difference to report.
        if fills and (usual := VENUES[tables["venue"]].allocation) is not Allocation.PRICE_TIME:
            yield from _allocations(tables["class"], usual)
        yield from _roots(tables["class"], risk_roots)


def _firms(ports: list[Tables]) -> Iterator[Guess]:
    """A purge that is answered with a count alone does not show whose orders it took."""
    firms = [str(port.get("firm", port["efid"])) for port in ports]
    names = [f"{port['username']}:{port['session_sub_id']}" for port in ports]
    for purger in (at for at, port in enumerate(ports) if port.get("type") == "purge"):
        for at, firm in enumerate(firms):
            if firm != firms[purger] and ports[at].get("type") != "purge":
                yield Guess("port", {at: {"firm": firms[purger]}}, f"{names[purger]} purges {names[at]}")
            elif firm == firms[purger] and at != purger:
                alone = {"firm": f"the firm of {names[at]}"}
                yield Guess("port", {at: alone}, f"{names[purger]} does not purge {names[at]}")


def _allocations(classes: list[Tables], usual: Allocation) -> Iterator[Guess]:
    for at, each in enumerate(classes):
        for other in Allocation:
            if each["series"] and other.value != each.get("allocation", usual.value):
                claim = f"the class of {_first(each)} is {other.value}"
                yield Guess("class", {at: {"allocation": other.value}}, claim)


def _roots(classes: list[Tables], risk_roots: Collection[str]) -> Iterator[Guess]:
    for named, holder in enumerate(classes):
        if holder["root"] in risk_roots:
            for at, each in enumerate(classes):
                if each["series"] and at != named:
                    swap = {at: {"root": holder["root"]}, named: {"root": each["root"]}}
                    yield Guess("class", swap, f"the RiskRoot of {_first(each)} is {holder['root']}")


def _first(group: Tables) -> str:
    return str(group["series"][0]["symbol"])
