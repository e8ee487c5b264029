"""What the feed has published. None of it changes once made, so a list of it is a spin image."""

from mypy_extensions import mypyc_attr


@mypyc_attr(acyclic=True)
class Attribution:
    """What only an expanded Add Order can say."""

    def __init__(self, participant: bytes, customer: bytes, client: bytes) -> None:
        self.participant = participant
        self.customer = customer
        self.client = client


@mypyc_attr(acyclic=True)
class Shown:
    """A displayed order. `symbol` is padded to six bytes, or to eight if it is longer. `time_ns` is its priority."""

    __slots__ = ("attribution", "price", "public_id", "quantity", "side", "symbol", "time_ns")

    def __init__(
        self,
        public_id: int,
        symbol: bytes,
        side: bytes,
        quantity: int,
        price: int,
        time_ns: int,
        attribution: Attribution | None,
    ) -> None:
        self.public_id = public_id
        self.symbol = symbol
        self.side = side
        self.quantity = quantity
        self.price = price
        self.time_ns = time_ns
        self.attribution = attribution

    def changed(self, quantity: int, price: int, time_ns: int) -> "Shown":
        return Shown(self.public_id, self.symbol, self.side, quantity, price, time_ns, self.attribution)


@mypyc_attr(acyclic=True)
class State:
    """A symbol's Trading Status."""

    def __init__(self, symbol: bytes, status: bytes, restricted: bool, time_ns: int) -> None:
        self.symbol = symbol
        self.status = status
        self.restricted = restricted
        self.time_ns = time_ns


class Definition:
    """A strategy. `legs` are symbols and signed ratios."""

    def __init__(self, symbol: str, underlying: str, legs: list[tuple[str, int]], time_ns: int) -> None:
        self.symbol = symbol
        self.underlying = underlying
        self.legs = legs
        self.time_ns = time_ns


def padded(symbol: str) -> bytes:
    return symbol.encode().ljust(6 if len(symbol) <= 6 else 8)
