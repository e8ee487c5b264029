"""Opens the state file for a server: recover, take the lock, then cancel what a disconnect would have."""

import logging
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from slidegate.config import PortConfig
from slidegate.exchange.exchange import Exchange
from slidegate.server import Server, Service
from slidegate.state.file import Reader, Writer, damaged, explained
from slidegate.state.keeper import Keeper
from slidegate.state.recovery import Recovery

log = logging.getLogger("slidegate")


def open_state(exchange: Exchange, path: Path, spare_ports: Sequence[PortConfig] = ()) -> Writer:
    """Recovers into an exchange that has done nothing yet, and keeps it from then on. Close the result at the end."""
    with explained(path):
        if path.exists():
            with closing(Reader(path)) as reader:
                if reader.has_state():
                    _recover(Recovery(exchange, path, reader, spare_ports), path)
        writer = Writer(path)
    # First of the observers, so that nothing is published before it is stored.
    exchange.observers.insert(0, Keeper(exchange, path, writer))
    return writer


def _recover(recovery: Recovery, path: Path) -> None:
    try:
        recovery.run()
    except (LookupError, ValueError, TypeError) as error:
        raise damaged(path, f"its rows do not agree: {error!r}") from None


def keeper(path: Path, spare_ports: Sequence[PortConfig] = ()) -> Service:
    async def start(server: Server) -> None:
        exchange = server.exchange
        server.stack.callback(open_state(exchange, path, spare_ports).close)
        found = sum(len(port.tickets()) for port in exchange.ports)
        exchange.begin()
        exchange.disconnect(exchange.ports)
        exchange.flush()
        left = sum(len(port.tickets()) for port in exchange.ports)
        log.info("State file %s: %d open orders restored, of which %d remain", path, found, left)

    return start
