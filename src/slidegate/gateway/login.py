"""Judging a Login Request. A `Reject` here carries a LoginResponseStatus."""

from hmac import compare_digest
from typing import Final

from slidegate.exchange.exchange import Exchange
from slidegate.exchange.ports import Port
from slidegate.exchange.rejects import Reject
from slidegate.gateway.handler import OrderHandler
from slidegate.gateway.protocol import Login, Protocol

MAX_UNITIZED_REPLAY: Final = 1000


def authorize(exchange: Exchange, login: Login, only: str, listener: str) -> Port:
    """`only` names the port whose own listener the client connected to."""
    password = login.password.encode("latin-1")
    own = [port for port in exchange.ports if port.config.username == login.username]
    named = [port for port in own if port.config.session_sub_id == login.session_sub_id]
    if not any(compare_digest(port.config.password.encode(), password) for port in named or own):
        raise Reject("N", "Wrong username or password")
    if not named:
        raise Reject("S", "This username has no such SessionSubID")
    if only and named[0].name != only:
        raise Reject("S", "This TCP port belongs to another session")
    if named[0].config.listener != listener:
        raise Reject("S", f"This is a {named[0].config.protocol} port; use the {named[0].config.listener} listener")
    return named[0]


def replay_from(protocol: Protocol, login: Login, handler: OrderHandler, at_secondary: bool) -> dict[int, int]:
    """For every unit that the port reaches, the sequence number after which replay starts."""
    port, sent = handler.port, handler.reachable_sequences()
    if not port.config.enabled:
        raise Reject("D", "This port is disabled")
    if login.deep == (at_secondary == handler.failed_over):
        active = "Deep replay is only for a unitized port's inactive address"
        raise Reject("X", active if login.deep else "This address is inactive, and takes only deep replay (D)")
    if (handler.end_deep_replay if login.deep else handler.outbox) is not None:
        raise Reject("B", "This port already has a connection")
    protocol.check_login(login, handler)
    for unit, sequence in login.units.items():
        if unit not in sent:
            valid = f"this port's is {port.unit}" if port.unit else f"the units are 1 to {len(sent)}"
            raise Reject("I", f"Unit {unit} is not valid: {valid}")
        if sequence > sent[unit]:
            raise Reject("Q", f"Sequence {sequence} is ahead of {sent[unit]} on unit {unit}")
    seen = {unit: login.units.get(unit, last if login.skips_unlisted else 0) for unit, last in sent.items()}
    missed = sum(sent.values()) - sum(seen.values())
    if port.unit and not login.deep and missed > MAX_UNITIZED_REPLAY:
        raise Reject("R", f"{missed:,} messages are missing, and it replays {MAX_UNITIZED_REPLAY:,}")
    return seen
