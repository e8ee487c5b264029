"""Ports: their state, and changing their attributes."""

from dataclasses import dataclass
from typing import Annotated, Any, Final

from fastapi import APIRouter, Body
from pydantic import ValidationError

from slidegate.config.ports import IN_DOLLARS, FatFingerConfig, PortConfig
from slidegate.control.problems import Problem
from slidegate.control.routes.faults import Fault, faults_of
from slidegate.control.routes.inputs import InContext, problem_of
from slidegate.core.prices import format_price
from slidegate.exchange import ports
from slidegate.gateway.gateway import handler_of
from slidegate.gateway.session import Session

router = APIRouter(tags=["ports"])

_FIXED: Final = ("username", "session_sub_id", "type", "protocol", "unit", "listen", "secondary")


@dataclass
class Port:
    """`state` is offline, replaying or trading. `sequences` has the last number sent on each matching unit.

    `failed_over` is true while a unitized port is active at its secondary address.
    """

    name: str
    state: str
    peer: str | None
    last_received: int
    sequences: dict[int, int]
    open_orders: int
    open_quotes: int
    faults: list[Fault]
    attributes: dict[str, Any]
    failed_over: bool


@router.get("/ports")
async def list_ports(context: InContext) -> list[Port]:
    sessions = context.sessions()
    return [port_of(port, sessions.get(port)) for port in context.ports()]


@router.get("/ports/{port}")
async def read_port(context: InContext, port: str) -> Port:
    found = context.port(port)
    return port_of(found, context.sessions().get(found))


@router.patch("/ports/{port}")
async def change_port(context: InContext, port: str, attributes: Annotated[dict[str, Any], Body()]) -> Port:
    """Takes the keys of the config's [[port]]; null restores a default. Open orders keep what they had."""
    found = context.port(port)
    changes = {key.lower(): value for key, value in attributes.items()}
    for key in _FIXED:
        if key in changes and changes[key] != getattr(found.config, key):
            raise Problem(422, "cannot change while the exchange runs", key)
    merged = _attributes(found.config) | {"password": found.config.password} | changes
    try:
        config = PortConfig.model_validate(
            {key: value for key, value in merged.items() if value is not None or key not in PortConfig.model_fields}
        )
        config.check(context.exchange.venue)
    except ValidationError as error:
        raise problem_of(error.errors()[0]) from None
    except ValueError as error:
        key, _, text = str(error).partition(": ")
        raise Problem(422, text, key) from None
    with context.acting():
        found.configure(config)
    return port_of(found, context.sessions().get(found))


def port_of(port: ports.Port, session: Session | None) -> Port:
    return Port(
        port.name,
        "offline" if session is None else session.state.value,
        None if session is None else str(session.peer),
        handler_of(port).last_received,
        handler_of(port).sequences(),
        len(port.orders),
        len(port.quotes),
        faults_of(port),
        _attributes(port.config),
        handler_of(port).failed_over,
    )


def _attributes(config: PortConfig) -> dict[str, Any]:
    """As a PATCH would take them. Null is the venue's default."""
    attributes = {key: value for key, value in config if key != "password"}
    attributes |= {key: format_price(attributes[key]) for key in IN_DOLLARS if attributes[key] is not None}
    limit = config.fat_finger
    if isinstance(limit, FatFingerConfig):
        percent = {"percent": format_price((limit.percent or 0) * 100)}
        attributes["fat_finger"] = percent if limit.dollars is None else {"dollars": format_price(limit.dollars)}
    return attributes
