"""The page, and what it asks for. These routes change with the page, so they are no part of the published API."""

import json
from dataclasses import dataclass
from functools import cache
from heapq import nsmallest
from importlib.resources import files
from typing import Annotated, Final

from fastapi import APIRouter, Query, Response

from slidegate.config.ports import DISPLAY_INDICATORS
from slidegate.control.console import symbols
from slidegate.control.console.ladder import ladder_of
from slidegate.control.console.tape import Tape
from slidegate.control.context import Context
from slidegate.control.counterparty import COUNTERPARTY
from slidegate.control.problems import Problem
from slidegate.control.routes.faults import faults_of
from slidegate.control.routes.inputs import InContext
from slidegate.gateway.gateway import handler_of

router = APIRouter(include_in_schema=False)

MAX_PORTS: Final = 100

_POLICY: Final = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none';"
    " form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'"
)
_HEADERS: Final = {"content-security-policy": _POLICY, "referrer-policy": "no-referrer"}
_TYPES: Final = {"html": "text/html", "css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}


@dataclass
class PortState:
    name: str
    type: str
    protocol: str
    unit: int | None
    failed_over: bool
    state: str
    peer: str | None
    open: int
    faults: list[str]


@router.get("/")
async def read_page() -> Response:
    return await read_file("index.html")


@router.get("/console/page/{name}")
async def read_file(name: str) -> Response:
    if name not in _page():
        raise Problem(404, "is no file of the console", "name")
    return Response(_page()[name], headers=_HEADERS, media_type=_TYPES[name.rpartition(".")[2]])


@router.get("/console/symbols")
async def find_symbols(context: InContext, text: Annotated[str, Query(max_length=100)] = "") -> symbols.Matches:
    return await symbols.search(context.exchange.directory, text)


@router.get("/console/view")
async def read_view(
    context: InContext,
    symbol: str = "",
    cursor: Annotated[str, Query(pattern="^([0-9a-f]{8}-[0-9]{1,18})?$")] = "",
    who: str = "",
    tape: bool = True,
) -> Response:
    """All that the page draws. A symbol that is not traded, as after a reset, gives way to the first that is."""
    exchange = context.exchange
    venue, directory = exchange.venue, exchange.directory
    instrument = symbols.named(directory, symbol) or next(iter(directory.by_symbol.values()), None)
    view = {
        "venue": {
            "name": venue.name,
            "market": venue.market,
            "floor": venue.floor,
            "modes": [code for code, mode in DISPLAY_INDICATORS.items() if mode in venue.modes],
            "workstation": next(iter(exchange.config.workstations or ()), "W001"),
            "counterparty": COUNTERPARTY,
            "boe": context.server.addresses.get("boe"),
            "boe3": context.server.addresses.get("boe3"),
        },
        "ladder": None if instrument is None else ladder_of(exchange, instrument),
        "ports": _ports(context),
        "port_count": len(context.ports()),
        "tape": _listening_tape(context).since(cursor, who) if tape else None,
    }
    # FastAPI's own encoder would hold up the exchange for several times as long.
    return Response(json.dumps(view, default=vars, separators=(",", ":")), media_type="application/json")


@cache
def _page() -> dict[str, bytes]:
    folder = files("slidegate.control.console") / "page"
    return {file.name: file.read_bytes() for file in folder.iterdir() if file.name.rpartition(".")[2] in _TYPES}


def _listening_tape(context: Context) -> Tape:
    tape = context.server.parts.get("console")
    if not isinstance(tape, Tape):
        tape = context.server.parts["console"] = Tape(context.server.gateway)
        context.server.stack.callback(tape.stop)
    tape.listen()
    return tape


def _ports(context: Context) -> list[PortState]:
    """In the config's order; but where there are too many, those that are logged in are kept."""
    sessions = context.sessions()
    kept = nsmallest(MAX_PORTS, context.ports(), key=lambda port: port not in sessions)
    return [
        PortState(
            port.name,
            port.config.type,
            port.config.protocol,
            port.config.unit,
            handler_of(port).failed_over,
            sessions[port].state.value if port in sessions else "offline",
            str(sessions[port].peer) if port in sessions else None,
            len(port.orders) + len(port.quotes),
            [fault.kind for fault in faults_of(port)],
        )
        for port in sorted(kept, key=lambda port: port.index)
    ]
