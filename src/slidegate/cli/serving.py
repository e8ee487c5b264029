"""What `slidegate serve` does around the server: config, log, signals, the ready file and the banner."""

import asyncio
import gc
import json
import logging
import signal
import sys
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from slidegate import config as configs
from slidegate.config.template import venue_named
from slidegate.exchange.narrator import Narrator
from slidegate.inputs.errors import InputError
from slidegate.net import loops
from slidegate.net.polling import Poller
from slidegate.server import Server, Service

log = logging.getLogger("slidegate")

MOST_LISTED = 12
FAULT_STATUS = 70


@dataclass(frozen=True)
class Options:
    config: Path | None
    venue: str | None
    ready_file: Path | None
    state: Path | None
    record: Path | None
    away: Path | None
    explain: bool


def run_server(options: Options) -> None:
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(message)s", stream=sys.stderr)
    _remove(options.ready_file)
    config = _config(options)
    try:
        loops.run(_serve(config, options))
    except InputError:
        raise
    except Exception:
        log.critical("slidegate has stopped because of a fault of its own", exc_info=True)
        sys.exit(FAULT_STATUS)
    finally:
        _remove(options.ready_file)


def _config(options: Options) -> configs.Config:
    if options.config is None:
        return configs.builtin(options.venue or configs.DEFAULT_VENUE)
    config = configs.load(options.config)
    if options.venue is not None and venue_named(options.venue).name != config.venue:
        raise InputError(f"--venue is {options.venue}, but {options.config} says {config.venue}")
    return config


def _services(config: configs.Config, options: Options) -> list[Service]:
    """In the order that they start: each may need those before it. One that is not used is not even imported."""
    services: list[Service] = []
    if options.state is not None:
        from slidegate.control.counterparty import COUNTERPARTY_PORT
        from slidegate.state.service import keeper

        services.append(keeper(options.state, [COUNTERPARTY_PORT]))
    if options.record is not None:
        from slidegate.capture.recording import recorder

        services.append(recorder(options.record))
    if config.pitch is not None:
        from slidegate.server import pitch

        services.append(pitch.start)
    if config.control.enabled:
        from slidegate.control import service as control

        services.append(control.start)
    if options.away is not None:
        from slidegate.away_files.player import player

        services.append(player(options.away))
    return services


async def _serve(config: configs.Config, options: Options) -> None:
    server = Server(config, services=_services(config, options))
    server.connections.poller = Poller(config.listen.busy_poll_us * 1000)
    if options.explain:
        server.exchange.observers.append(Narrator(server.exchange))
    loop = asyncio.get_running_loop()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: loop.call_soon_threadsafe(server.stop))
        # The loop's own handlers wake it at once; where it has none, the timers' next tick does.
        with suppress(NotImplementedError):
            loop.add_signal_handler(number, server.stop)
    async with server:
        print(_banner(server, with_passwords=options.config is None), flush=True)
        quiet_the_collector()
        if options.ready_file is not None:
            _write_atomically(options.ready_file, json.dumps(server.addresses) + "\n")
        await server.stopped()
    log.info("Stopped")


def quiet_the_collector() -> None:
    """A book of orders is many long-lived objects and no garbage, so collections are kept short, and full ones rare."""
    gc.freeze()
    gc.set_threshold(10_000, 200, 100)


def _banner(server: Server, with_passwords: bool) -> str:
    """Only the built-in market's passwords are printed: they are in the manual anyway."""
    exchange = server.exchange
    instruments = islice(exchange.directory.by_symbol.values(), MOST_LISTED)
    symbols = [f"{each.symbol} ({each.osi})" if each.osi else each.symbol for each in instruments]
    logins = [
        (
            f"SessionSubId {port.session_sub_id}  SessionId {port.username}"
            if port.protocol == "boe3"
            else f"SessionSubID {port.session_sub_id}  Username {port.username}"
        )
        + (f"  Password {port.password}" if with_passwords else "")
        + f"  BOE {port.protocol[-1]} {port.type} port"
        + (f" on unit {port.unit}" if port.unit else "")
        for port in server.config.ports[:MOST_LISTED]
    ]
    addresses = sorted(server.addresses.items(), key=lambda each: each[0] not in ("boe", "boe3", "nbbo", "control"))
    lines = [f"slidegate is running {exchange.venue.name}. Ctrl-C stops it."]
    for title, rows, total in (
        (
            "Listeners",
            [f"{name:7} {_as_link(name, address)}" for name, address in addresses],
            len(server.addresses),
        ),
        ("Symbols", symbols, len(exchange.directory.by_symbol)),
        ("Logins", logins, len(server.config.ports)),
    ):
        more = [f"and {total - MOST_LISTED:,} more"] if total > MOST_LISTED else []
        lines += [title, *(f"  {row}" for row in [*rows[:MOST_LISTED], *more])]
    return "\n".join(lines)


def _as_link(name: str, address: str) -> str:
    return f"http://{address}/" if name == "control" else address


def _write_atomically(path: Path, text: str) -> None:
    draft = path.with_name(f".{path.name}.draft")
    try:
        draft.write_text(text)
        draft.replace(path)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None


def _remove(path: Path | None) -> None:
    """A ready file must never be there without its server; but a file that is not one is not ours to delete."""
    if path is None or not path.exists():
        return
    try:
        text = path.read_text()
        if text.strip() and "boe" not in json.loads(text):
            raise ValueError
        path.unlink()
    except (OSError, ValueError, TypeError):
        raise InputError(f"{path} is there already, and is not a ready file") from None
