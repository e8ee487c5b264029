"""The order client: a session, and a method with defaults for each common request."""

from collections.abc import Iterable
from typing import Any, Final, Literal, NamedTuple

from slidegate.client.replies import Price
from slidegate.client.session import Session

Side = Literal["buy", "sell", "short", "short-exempt"]

_SIDES: Final = {"buy": "1", "sell": "2", "short": "5", "short-exempt": "6"}
PARTY: Final = {"options": {"Capacity": "F", "OpenClose": "O"}, "equities": {"Capacity": "P"}}
_QUOTING: Final = {"ClearingAccount": "MM", "PostingInstruction": "B", "SessionEligibility": "R"}


class Quote(NamedTuple):
    """One side of a market maker's quote. A quantity of 0 pulls it."""

    symbol: str
    side: Side
    quantity: int
    price: Price
    open_close: str = "O"


class OrderClient(Session):
    """A BOE client for an order, quote or purge port.

    Each request method sends and returns the request's identifier; `receive` gets the replies. `fields` are further
    fields by their specification names. They take the place of the defaults, and None leaves a field out.
    """

    # Were `short` a bool, a caller's `**fields` of type dict[str, str] would fail its type check.
    async def new_order(
        self, symbol: str, side: Side, quantity: int, price: Price | None = None, *, short: Any = False, **fields: Any
    ) -> str:
        """A limit order, or with no price a market order. `short` is BOE 3's short message. Returns its ClOrdID."""
        order = {**_order(symbol, side, quantity, price), **PARTY[self._dialect.market], **fields}
        return await self._request(self._order_form("New Order", short), "ClOrdID", order)

    async def new_complex_instrument(self, legs: Iterable[tuple[str, Side, int]], **fields: Any) -> str:
        """Each leg is a series' symbol, a side and a ratio. Returns the ClOrdID; the reply has the Symbol."""
        leg = "" if self._version_3 else "Leg"
        rows = [
            {f"{leg}Symbol": name, f"{leg}Side": _side(side), f"{leg}RatioQty": ratio} for name, side, ratio in legs
        ]
        return await self._request("New Complex Instrument", "ClOrdID", {"Legs": rows, **fields})

    async def new_complex_order(
        self,
        symbol: str,
        side: Side,
        quantity: int,
        price: Price | None = None,
        *,
        open_close: str,
        short: bool = False,
        **fields: Any,
    ) -> str:
        """`price` is the net price, and `open_close` has a letter for each leg. Returns the ClOrdID."""
        legs = [{"LegPositionEffect": letter} for letter in open_close]
        order = {**_order(symbol, side, quantity, price), "Capacity": "F", "Legs": legs, **fields}
        return await self._request(self._order_form("New Complex Order", short), "ClOrdID", order)

    async def cancel(self, cl_ord_id: str, **fields: Any) -> None:
        await self.send("Cancel Order", **{"OrigClOrdID": cl_ord_id, **self._send_time("Cancel Order"), **fields})

    async def modify(self, cl_ord_id: str, quantity: int, price: Price, **fields: Any) -> str:
        """Returns the order's new ClOrdID."""
        change = {"OrigClOrdID": cl_ord_id, "OrderQty": quantity, "Price": price}
        return await self._request("Modify Order", "ClOrdID", {**change, **fields})

    async def quote_update(self, quotes: Iterable[Quote], *, short: bool = False, **fields: Any) -> str:
        """Quotes of one class, in the long or the short message. Returns the QuoteUpdateID."""
        series, capacity = ("QuoteSymbol", {}) if self._version_3 else ("Symbol", {"Capacity": "M"})
        rows = [
            {series: symbol, "Side": _side(side), "OrderQty": quantity, "Price": price, "OpenClose": open_close}
            for symbol, side, quantity, price, open_close in (Quote(*quote) for quote in quotes)
        ]
        name = "Quote Update (Short)" if short else "Quote Update"
        update = {"Quotes": rows, **_QUOTING, **capacity, **self._send_time(name), **fields}
        return await self._request(name, "QuoteUpdateID", update)

    async def mass_cancel(self, **fields: Any) -> str:
        """Cancels this port's orders and quotes. Returns the MassCancelID."""
        if self._dialect.market != "options":
            raise ValueError("equities have no mass cancel; use purge on a purge port")
        return await self._cancel_many("Mass Cancel Order" if self._version_3 else "Cancel Order", fields)

    async def purge(self, *, groups: Iterable[int] = (), **fields: Any) -> str:
        """Cancels the firm's orders and quotes, or those of some custom or risk groups. Returns the MassCancelID."""
        group = "CustomGroupID" if self._dialect.market == "options" else "RiskGroupID"
        # Of version 3's two forms, this is the one that every purge port takes.
        name = "Purge Orders V2" if self._version_3 else "Purge Orders"
        return await self._cancel_many(name, {f"{group}s": [{group: each} for each in groups], **fields})

    async def reset_risk(self, reset: str = "F", **fields: Any) -> str:
        """Lifts a lockout. `reset` is the RiskReset field. Returns the RiskStatusID."""
        return await self._request("Reset Risk", "RiskStatusID", {"RiskReset": reset, **fields})

    def _order_form(self, name: str, short: bool) -> str:
        if short and not self._version_3:
            raise ValueError(f"only BOE 3 has a short {name} message")
        return f"{name} (Short)" if short else name

    async def _cancel_many(self, name: str, fields: dict[str, Any]) -> str:
        given = {"MassCancelInst": "FB" if fields.get("ClearingFirm") else "AB", **self._send_time(name), **fields}
        # This style has no acknowledgment, and so may have no identifier.
        if (given["MassCancelInst"] or "")[1:2] in ("", "M"):
            given.setdefault("MassCancelID", None)
        return await self._request(name, "MassCancelID", given)

    async def _request(self, name: str, identifier: str, fields: dict[str, Any]) -> str:
        if identifier not in fields:
            fields[identifier] = self._new_id()
        await self.send(name, **fields)
        return str(fields[identifier] or "")


def _side(side: str) -> str:
    if side not in _SIDES:
        raise ValueError(f"side must be one of {', '.join(_SIDES)}, not {side!r}")
    return _SIDES[side]


def _order(symbol: str, side: str, quantity: int, price: Price | None) -> dict[str, Any]:
    limit = {"OrdType": "1"} if price is None else {"Price": price}
    return {"Symbol": symbol, "Side": _side(side), "OrderQty": quantity, **limit}
