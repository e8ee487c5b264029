"""What `slidegate book` does: finds the feed, logs in, and follows one symbol."""

import asyncio
import json
import socket
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import TypeGuard

from slidegate import config as configs
from slidegate.cli.book_ladder import Show, display
from slidegate.client.channel import split_address
from slidegate.client.errors import ClientError, Disconnected, LoginRefused
from slidegate.client.pitch import DisplayedBook, PitchClient
from slidegate.client.pitch.books import Books
from slidegate.client.pitch.session import logged_in, login_message
from slidegate.client.pitch.subscriber import PortTaken, of_feed, spin_servers
from slidegate.client.session import TIMEOUT_S
from slidegate.config.pitch import DEFAULT_DESTINATIONS, LOOPBACK, PitchConfig, PitchLogin
from slidegate.inputs.errors import InputError
from slidegate.inputs.text import printable, read_text
from slidegate.net import loops
from slidegate.net.addresses import COMPLEX
from slidegate.net.taps import address_of

REDRAW_S = 0.1
SPIN_EVERY_S = 1.0
MOST_LISTED = 8
MOST_ANSWER_BYTES = 1 << 20

Login = PitchLogin | configs.PortConfig


def watch(symbol: str, config_file: Path | None, ready_file: Path | None, depth: int, once: bool) -> None:
    config = configs.builtin() if config_file is None else configs.load(config_file)
    if config.pitch is None:
        raise InputError(f"{config_file or 'the built-in config'}: has no [pitch], so there is no feed to read")
    addresses = _configured(config, config.pitch) if ready_file is None else _read(ready_file)
    # A firm's own handler is likeliest to be using the first.
    logins: Sequence[Login] = config.pitch.logins[::-1] or [each for each in config.ports[::-1] if each.enabled]
    if not logins:
        raise InputError(f"{config_file}: has no [[pitch.login]], and no port that is enabled")
    watcher = _Watcher(symbol, addresses, config.pitch.interface or LOOPBACK)
    try:
        with suppress(KeyboardInterrupt), display(depth, once) as show:
            loops.run(watcher.run(logins, show, once))
    except LoginRefused as error:
        hint = "; give the server's --config" if config_file is None and error.status != "B" else ""
        raise InputError(f"{error}{hint}") from None
    except (ClientError, ValueError) as error:
        if not (watcher.found and isinstance(error, Disconnected)):
            hint = "; is `slidegate serve` running?" if isinstance(error, Disconnected) else ""
            raise InputError(f"{error}{hint}") from None
        print(f"slidegate: the feed has ended: {error}", file=sys.stderr)


class _Watcher:
    def __init__(self, symbol: str, addresses: dict[str, str], interface: str) -> None:
        self.found = False
        self._symbol = symbol
        self._addresses = addresses
        # By whether it is of the complex feed, and by unit.
        self._spins = {
            (kind, unit): each
            for kind in (False, True)
            for unit, each in spin_servers(of_feed(addresses, kind)).items()
        }
        self._interface = interface

    async def run(self, logins: Sequence[Login], show: Show, once: bool) -> None:
        for login in logins:
            try:
                return await self._follow(login, show, once)
            except LoginRefused as error:
                if error.status != "B" or login is logins[-1]:
                    raise
        return None

    async def _follow(self, login: Login, show: Show, once: bool) -> None:
        book = await self._spin(login)
        if once:
            return show(book, "")
        addresses = {name: each for name, each in self._addresses.items() if "spin:" not in name}
        (((complex_feed, unit), address),) = self._spins.items()
        addresses[f"{COMPLEX if complex_feed else ''}spin:{unit}"] = address
        fields = login.model_dump(include={"session_sub_id", "username", "password"})
        why = "Only --ready-file can say where this feed goes"
        if "pitch" in of_feed(addresses, complex_feed):
            # A unicast feed has one listener, and that is often the firm's own handler.
            why = "The feed's UDP port is not free"
            client = PitchClient(addresses, complex_feed=complex_feed, interface=self._interface, **fields)
            with suppress(PortTaken):
                async with client:
                    while True:
                        show(client.book(book.symbol), "Live.")
                        await asyncio.sleep(REDRAW_S)
                        await client.changed()
        while True:
            show(book, f"{why}, so this is a spin each second.")
            await asyncio.sleep(SPIN_EVERY_S)
            book = await self._spin(login)

    async def _spin(self, login: Login) -> DisplayedBook:
        """Finds the symbol's unit, and leaves the others alone from then on."""
        request = login_message(login.session_sub_id, login.username, login.password)
        known: list[str] = []
        for (complex_feed, unit), address in self._spins.items():
            books = Books(complex_feed)
            async with logged_in("spin server", address, request, TIMEOUT_S) as session:
                offered = await session.expect("Spin Image Available")
                for message in (await session.spin(offered["Sequence"]))[1]:
                    books.apply(message)
            if symbol := books.find(self._symbol) or books.find(self._symbol.upper()):
                self._spins, self.found = {(complex_feed, unit): address}, True
                return books.book(symbol)
            known += books.states
        more = f" and {len(known) - MOST_LISTED:,} more" if len(known) > MOST_LISTED else ""
        listed = printable(", ".join(sorted(known)[:MOST_LISTED]))
        raise InputError(f"the feed has no symbol {self._symbol!a}; it has {listed}{more}")


def _configured(config: configs.Config, pitch: PitchConfig) -> dict[str, str]:
    host = {"0.0.0.0": LOOPBACK, "::": "::1"}.get(config.listen.host, config.listen.host)
    addresses: dict[str, str] = {}
    for prefix, feed in pitch.feeds().items():
        if not any(each.endswith(":0") for each in feed.destinations().values()):
            addresses |= {prefix + name: address for name, address in feed.destinations().items()}
        for name, (wanted, default) in feed.listeners(prefix, config.unit_count()).items():
            if wanted == 0:
                raise InputError("the config lets the server pick its gap or spin ports; give its --ready-file too")
            addresses[prefix + name] = address_of((host, wanted or default))
    for prefix, feed in pitch.feeds().items():
        if feed.destination is None:
            holder = _holder_of(DEFAULT_DESTINATIONS[prefix])
            if "spin:1" in holder and split_address(holder["spin:1"])[1] == split_address(addresses["spin:1"])[1]:
                return holder
    return addresses


def _holder_of(destination: str) -> dict[str, str]:
    """The feed addresses of the server that has claimed a destination; none if no server has."""
    with (
        suppress(OSError, ValueError, RecursionError),
        socket.create_connection(split_address(destination), TIMEOUT_S) as connection,
        connection.makefile("rb") as answer,
    ):
        if _are_addresses(addresses := json.loads(answer.read(MOST_ANSWER_BYTES))):
            return addresses
    return {}


def _are_addresses(value: object) -> TypeGuard[dict[str, str]]:
    return isinstance(value, dict) and all(isinstance(each, str) for each in value.values())


def _read(ready_file: Path) -> dict[str, str]:
    try:
        addresses = json.loads(read_text(ready_file))
    except (ValueError, RecursionError):
        addresses = None
    if not _are_addresses(addresses):
        raise InputError(f"{ready_file}: is not a ready file")
    if "pitch" not in addresses or not spin_servers(addresses):
        raise InputError(f"{ready_file}: that server has no PITCH feed; add [pitch] to its config")
    return addresses
