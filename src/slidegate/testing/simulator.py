"""A running exchange as a test holds it. Its helpers are calls of the control API, and return that API's JSON."""

import asyncio
import json
import threading
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import dataclass, field
from decimal import Decimal
from http.client import HTTPConnection, HTTPException
from typing import Any, Final, Self
from urllib.parse import quote, urlencode

from slidegate.client import OrderClient, Reply, TimedOut, real_time
from slidegate.client.channel import split_address
from slidegate.client.orders import Side
from slidegate.client.replies import Price, describe, matches
from slidegate.client.session import TIMEOUT_S
from slidegate.config import PortConfig
from slidegate.config.values import nearest
from slidegate.control.counterparty import COUNTERPARTY
from slidegate.inputs.text import printable
from slidegate.testing.background import PATIENCE_S, Background
from slidegate.testing.conversation import Conversation, Line
from slidegate.testing.settings import Settings, config_for
from slidegate.wire.boe2 import dialect_for
from slidegate.wire.boe3 import BOE3

MOST_REPORTED: Final = 200
MOST_IN_TIMEOUT: Final = 3


class ControlError(Exception):
    """The control API refused a call. `status` is the HTTP status, and `field` what was at fault."""

    def __init__(self, text: str, status: int = 0, field: str | None = None) -> None:
        super().__init__(text)
        self.status = status
        self.field = field


@dataclass(frozen=True)
class Login:
    """Where and how the firm's gateway logs in to one port."""

    host: str
    port: int
    session_sub_id: str
    username: str
    password: str = field(repr=False)


class Simulator:
    """`with Simulator() as exchange` runs one on free loopback ports. The `slidegate` fixture is one of these.

    Wherever a `port` is asked for, it is USERNAME:SUBID or just the username, and None is the config's first.
    """

    def __init__(self, venue: str | None = None, config: Settings = None) -> None:
        self._config = config_for(venue, config)
        self._dialect = dialect_for(self._config.profile().market)
        self._conversation = Conversation(self._dialect)
        self._background = Background(self._config, self._conversation)
        self.venue = self._config.venue
        #: The config's series or stocks, in its order.
        self.symbols = [each.symbol for group in self._config.classes for each in group.series]
        self.symbols += [each.symbol for each in self._config.stocks]
        #: HOST:PORT of each listener.
        self.addresses: dict[str, str] = {}

    def __enter__(self) -> Self:
        self.addresses = self._background.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._background.stop()

    def login(self, port: str | None = None, *, secondary: bool = False) -> Login:
        """At the listener of the port's protocol, or else at a unitized port's secondary address."""
        found = self._port(port)
        address = split_address(self._address(found, secondary))
        return Login(*address, found.session_sub_id, found.username, found.password)

    def client(self, port: str | None = None, *, secondary: bool = False, **options: Any) -> OrderClient:
        """slidegate's own client, speaking the port's version of BOE, for `async with`."""
        found = self._port(port)
        names = {"session_sub_id": found.session_sub_id, "username": found.username, "password": found.password}
        options = {"venue": self.venue, "protocol": found.protocol, **names, **options}
        return OrderClient(self._address(found, secondary), **options)

    def quote(
        self, symbol: str, bid: Price | None, offer: Price | None, *, bid_size: int = 100, offer_size: int = 100
    ) -> Any:
        """Moves the away market. Returns the book."""
        body = {"bid": bid, "offer": offer, "bid_size": bid_size, "offer_size": offer_size}
        return self.call("PUT", f"/books/{quote(symbol, safe='')}/away", body)

    def order(self, symbol: str, side: Side, quantity: int, price: Price | None = None, **fields: Any) -> Any:
        """Enters an order for the counterparty. Returns its state, fills and history."""
        body = {"symbol": symbol, "side": side, "quantity": quantity, "price": price}
        return self.call("POST", "/orders", {**body, "client_id": fields.pop("ClOrdID", None), "fields": fields})

    def book(self, symbol: str) -> Any:
        return self.call("GET", f"/books/{quote(symbol, safe='')}")

    def why(self, client_id: str, port: str | None = None) -> list[str]:
        """The sentences that tell what happened under a ClOrdID: on any port, unless one is named."""
        query = {"client_id": client_id} | ({} if port is None else {"port": port})
        return [step["text"] for step in self.call("GET", f"/why?{urlencode(query)}")]

    def fault(self, kind: str, port: str | None = None, **options: Any) -> None:
        self.call("POST", f"/ports/{self._port(port).name}/faults", {"kind": kind, **options})

    def clear_faults(self, port: str | None = None) -> None:
        self.call("DELETE", f"/ports/{self._port(port).name}/faults")

    def advance(self, seconds: int | float | Decimal | str) -> None:
        """Moves a manual clock on."""
        self.call("POST", "/clock/advance", {"seconds": seconds})

    def call(self, method: str, path: str, body: Any = None) -> Any:
        """Any route of the control API. It returns once the call has taken effect."""
        __tracebackhide__ = True
        token = self._config.control.token
        headers = {} if token is None else {"Authorization": f"Bearer {token}"}
        data = None if body is None else json.dumps(body, default=_decimal_text).encode()
        with closing(HTTPConnection(*split_address(self._listener("control")), timeout=PATIENCE_S)) as connection:
            connection.request(method, path, data, headers)
            response = connection.getresponse()
            text = response.read().decode()
        answer = json.loads(text) if response.getheader("content-type") == "application/json" else text
        if response.status >= 400:
            problem = answer if isinstance(answer, dict) else {"error": text, "field": None}
            raise ControlError(f"{method} {path}: {problem['error']}", response.status, problem["field"])
        return answer

    def wait_for(self, name: str, *, port: str | None = None, timeout_s: float = TIMEOUT_S, **fields: Any) -> Reply:
        """The oldest such message to or from a firm that no wait has returned yet. It blocks until there is one."""
        __tracebackhide__ = True
        wanted, more = self._wanted(name, port, fields), threading.Event()
        self._background.catch_up()
        deadline_s, seen = real_time.monotonic() + timeout_s, 0
        with self._conversation.waking(more.set):
            while True:
                more.clear()
                line, seen = self._conversation.take(wanted, seen)
                if line is not None:
                    return _message(line)
                left_s = deadline_s - real_time.monotonic()
                if left_s <= 0 or not more.wait(left_s):
                    raise self._timed_out(name, fields, timeout_s)

    async def until(self, name: str, *, port: str | None = None, timeout_s: float = TIMEOUT_S, **fields: Any) -> Reply:
        """`wait_for` for an async test, whose gateway needs the loop meanwhile."""
        __tracebackhide__ = True
        wanted, more, loop = self._wanted(name, port, fields), asyncio.Event(), asyncio.get_running_loop()
        seen = 0

        def wake() -> None:
            # A test may close its loop with this wait still on it.
            with suppress(RuntimeError):
                loop.call_soon_threadsafe(more.set)

        with self._conversation.waking(wake), suppress(TimeoutError):
            async with real_time.timeout(timeout_s):
                while True:
                    more.clear()
                    line, seen = self._conversation.take(wanted, seen)
                    if line is not None:
                        return _message(line)
                    await more.wait()
        raise self._timed_out(name, fields, timeout_s)

    def conversation(self) -> str:
        """The last messages, decoded: ">" to the exchange, "<" from it."""
        self._background.catch_up()
        return self._conversation.text(MOST_REPORTED)

    def explanations(self) -> str:
        """The last things that orders did, and why."""
        try:
            steps = self.call("GET", f"/why?limit={MOST_REPORTED}")
        except (OSError, HTTPException, ControlError) as error:
            return f"The exchange has stopped: {error}"
        lines = [f"{step['port']:9} {printable(step['client_id'])}: {step['text']}" for step in steps]
        return "\n".join(lines) or "No order reached the exchange."

    def _listener(self, name: str) -> str:
        if not self.addresses:
            raise RuntimeError("the simulator is not running; use it in `with`")
        return self.addresses[name]

    def _address(self, port: PortConfig, secondary: bool) -> str:
        if not secondary:
            return self._listener(port.listener if port.listen is None else f"{port.listener}:{port.name}")
        if port.secondary is None:
            raise ValueError(f"{port.name} has no secondary address; a unitized port gets one with `secondary = 0`")
        return self._listener(f"boe3-secondary:{port.name}")

    def _port(self, name: str | None) -> PortConfig:
        ports = self._config.ports
        found = ports[:1] if name is None else [port for port in ports if name in (port.name, port.username)]
        if len(found) != 1:
            raise ValueError(f"port {name!r} must be one of {', '.join(port.name for port in found or ports)}")
        return found[0]

    def _wanted(self, name: str, port: str | None, fields: dict[str, Any]) -> Callable[[Line], bool]:
        """With no port, that of any firm."""
        ports = self._config.ports if port is None else [self._port(port)]
        only = None if port is None else ports[0].name
        dialects = {BOE3 if each.protocol == "boe3" else self._dialect for each in ports} or {self._dialect}
        names = sorted({each for dialect in dialects for each in dialect.messages})
        if name not in names:
            whose = "" if only is None else f" of {ports[0].protocol}, which {only} speaks,"
            raise ValueError(f"no message{whose} is named {name!r}; {nearest(name, names)}")

        def wanted(line: Line) -> bool:
            if line.peer.service == "nbbo" or line.peer.port == COUNTERPARTY or only not in (None, line.peer.port):
                return False
            return isinstance(line.message, Reply) and matches(line.message, (name,), fields)

        return wanted

    def _timed_out(self, name: str, fields: dict[str, Any], timeout_s: float) -> TimedOut:
        last = self._conversation.text(MOST_IN_TIMEOUT)
        return TimedOut(f"waited {timeout_s:g} s for {describe(name, fields)}. The conversation ends:\n{last}")


def _message(line: Line) -> Reply:
    assert isinstance(line.message, Reply)
    return line.message


def _decimal_text(value: object) -> str:
    if not isinstance(value, Decimal):
        raise TypeError(f"{type(value).__name__} cannot be sent as JSON")
    return f"{value:f}"
