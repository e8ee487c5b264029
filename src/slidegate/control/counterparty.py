"""The API's own port and away feed. Both speak the wire protocols, so they are checked and recorded like any client."""

from dataclasses import replace
from typing import Any, Final

from slidegate.client import login
from slidegate.client.replies import Reply, decode
from slidegate.config import PortConfig
from slidegate.exchange.ports import Port
from slidegate.feeds.away.sender import apply_frame
from slidegate.gateway.gateway import Gateway
from slidegate.gateway.session import Session, State
from slidegate.inputs.errors import InputError
from slidegate.net.taps import Peer
from slidegate.wire.frames.framing import Framer

COUNTERPARTY: Final = "HOUS:0000"

# The password guards nothing: the port is disabled but for the moment of our own login.
_LOGIN: Final = {"Username": "HOUS", "SessionSubID": "0000", "Password": "house"}
COUNTERPARTY_PORT: Final = PortConfig.model_validate(
    {
        "username": _LOGIN["Username"],
        "session_sub_id": _LOGIN["SessionSubID"],
        "password": _LOGIN["Password"],
        "enabled": False,
        "default_routing_inst": "B",
        "cancel_on_disconnect": "none",
        "rate_limit": 0,
        "max_order_size": 999_999,
        "fat_finger": "none",
    }
)
# No real client has a TCP port this low, so a recording cannot take one for the other.
_ORDER_PEER: Final = Peer("boe", ("127.0.0.1", 17001), ("127.0.0.1", 1))
_FEED_PEER: Final = Peer("nbbo", ("127.0.0.1", 17002), ("127.0.0.1", 2))
OWN_ADDRESSES: Final = (str(_ORDER_PEER), str(_FEED_PEER))


class _Line:
    """A `Link` that keeps replies only while a request waits for them."""

    def __init__(self) -> None:
        self.framer: Framer | None = None

    def write(self, data: bytes) -> None:
        if self.framer is not None:
            self.framer.feed(data)

    def unsent(self) -> int:
        return 0

    def set_reading(self, reading: bool) -> None: ...

    def call_again(self) -> None: ...

    def call_later(self, delay_ns: int) -> None: ...

    def close(self) -> None: ...

    def abort(self) -> None: ...


class Counterparty:
    """Each connection opens when it is first needed. No timer runs on them."""

    def __init__(self, gateway: Gateway) -> None:
        exchange = gateway.exchange
        if any(port.name == COUNTERPARTY for port in exchange.config.ports):
            raise InputError(
                f"port: {COUNTERPARTY} is the control API's own port; choose another username or session_sub_id"
            )
        self._gateway = gateway
        self._exchange = exchange
        self._line = _Line()
        self._session: Session | None = None
        self._feed: Peer | None = None
        self._orders = 0
        self.port = self._find_port()

    def attach(self) -> None:
        """Takes its place again if the exchange has been reset."""
        if self.port not in self._exchange.ports[self.port.index : self.port.index + 1]:
            self.hang_up()
            self._orders = 0
            self.port = self._find_port()

    def hang_up(self) -> None:
        if self._session is not None:
            self._session.drop("the control API has finished with it", by_client=True)
            self._exchange.flush()
        if self._feed is not None:
            for tap in self._gateway.taps:
                tap.closed(self._feed, True)
        self._session = self._feed = None

    def new_client_id(self) -> str:
        while True:
            self._orders += 1
            client_id = f"house-{self._orders}"
            if client_id.encode().ljust(20, b"\0") not in self.port.orders:
                return client_id

    def request(self, frame: bytes, answers: tuple[str, ...]) -> Reply:
        """Sends a BOE request, and returns the first reply that has one of these names."""
        if self._session is None or self._session.state is State.ENDED:
            self._session = self._log_in()
        self._exchange.flush()
        framer = self._line.framer = Framer()
        try:
            self._session.receive(frame, 0, at_once=True)
        finally:
            self._line.framer = None
        replies = (decode(self._gateway.dialect, each) for each in iter(framer.next_frame, None))
        return next(reply for reply in replies if reply.name in answers)

    def feed(self, frame: bytes) -> None:
        """Applies an away-feed message, or raises `Reject`."""
        taps = self._gateway.taps
        if self._feed is None:
            self._feed = replace(_FEED_PEER)
            for tap in taps:
                tap.opened(self._feed)
        for tap in taps:
            tap.received(self._feed, frame)
        apply_frame(self._exchange, frame)

    def _find_port(self) -> Port:
        found = next((port for port in self._exchange.ports if port.name == COUNTERPARTY), None)
        return found or self._exchange.add_port(COUNTERPARTY_PORT)

    def _log_in(self) -> Session:
        exchange, closed = self._exchange, self.port.config
        groups = [
            login.unit_sequences(None),
            *login.return_bitfields(self._gateway.dialect, exchange.venue.exchange, {}),
        ]
        fields: dict[str, Any] = {**_LOGIN, "ParamGroups": groups}
        session = Session(self._gateway, self._line, replace(_ORDER_PEER), 0)
        self.port.config = closed.model_copy(update={"enabled": True})
        try:
            session.receive(self._gateway.dialect.encode("Login Request", **fields), 0, at_once=True)
        finally:
            self.port.config = closed
        return session
