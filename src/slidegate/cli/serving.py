"""What `slidegate serve` does around the server: config, log, signals, the ready file and the banner."""

import asyncio
import gc
import logging
import signal
import sys
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from slidegate import config as configs
from slidegate.cli.failures import BAD_INPUT_STATUS, outside_cause
from slidegate.cli.ready_file import ReadyFile
from slidegate.config.template import venue_named
from slidegate.exchange.narrator import Narrator
from slidegate.inputs.errors import InputError
from slidegate.net import loops
from slidegate.net.polling import Poller
from slidegate.server import Server, Service
from slidegate.server.logs import Output, logging_to

log = logging.getLogger("slidegate")

MOST_LISTED = 12
FAULT_STATUS = 70
BANNER_WAIT_S = 0.5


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
    ready = None if options.ready_file is None else ReadyFile(options.ready_file)
    with logging_to(sys.stderr) as errors:
        try:
            if ready is not None:
                ready.remove_stale()
            loops.run(_serve(_config(options), options, ready))
        except Exception as error:
            if (cause := outside_cause(error)) is not None:
                errors.put(f"slidegate: {cause}", always=True)
                sys.exit(BAD_INPUT_STATUS)
            log.critical("slidegate has stopped because of a fault of its own", exc_info=True)
            sys.exit(FAULT_STATUS)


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
        from slidegate.recording.recorder import recorder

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


async def _serve(config: configs.Config, options: Options, ready: ReadyFile | None) -> None:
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
        banner = Output(sys.stdout)
        banner.put(_banner(server, with_passwords=options.config is None))
        # Whoever sees the ready file can read the banner, unless standard output is stuck.
        await asyncio.to_thread(banner.finish, BANNER_WAIT_S)
        quiet_the_collector()
        with ExitStack() as running:
            if ready is not None:
                ready.write(server.addresses)
                running.callback(ready.remove)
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
