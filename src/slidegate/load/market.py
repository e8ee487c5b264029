"""Who logs in and what is traded: made up for our own server, or taken from a config and flags for a target."""

import os
import re
from dataclasses import replace
from math import ceil
from typing import Final

from slidegate import config as configs
from slidegate.config.template import venue_named
from slidegate.core.venues import VENUES
from slidegate.inputs.errors import InputError
from slidegate.load.options import Options
from slidegate.load.plan import QUOTES_PER_UPDATE, Login, Plan

PORTS: Final = 8
QUOTE_PORTS: Final = 2
SERIES: Final = 40
MOST_WORKERS_BY_DEFAULT: Final = 4
_MOST_CLASSES: Final = 1_000
_UNITS: Final = 4
_LOGIN: Final = re.compile("([A-Za-z0-9]{1,4}):([A-Za-z0-9]{1,4}):([!-~]{1,10})")

Classes = tuple[tuple[str, ...], ...]


def plan_for(options: Options) -> Plan:
    """With no target, the addresses are still to be filled in."""
    venue, logins, classes = _made_up(options) if options.target is None else _described(options)
    active = sum(login.role != "idle" for login in logins)
    if not active:
        raise InputError("no port would send anything: there must be an order port or a quote port")
    if options.workers is not None and options.workers > active:
        raise InputError(f"--workers is {options.workers}, but only {active} ports send")
    workers = options.workers or max(1, min((os.cpu_count() or 1) // 2, MOST_WORKERS_BY_DEFAULT, active))
    return Plan(venue, options.target or "", options.away_feed, tuple(logins), classes, workers, options.seed)


def config_text(plan: Plan) -> str:
    """The config of our own server. Its ports have no rate limit."""
    lines = [f'venue = "{plan.venue}"', "[listen]", 'host = "127.0.0.1"', "boe = 0", "nbbo = 0", "control = 0"]
    for number, symbols in enumerate(plan.classes):
        unit = f"unit = {number % _UNITS + 1}"
        if VENUES[plan.venue].market == "options":
            root = f"L{number}"
            rows = [f'{{symbol="{each}",osi="{root}300118C{strike:05}000"}},' for strike, each in enumerate(symbols, 1)]
            lines += ["[[class]]", f'root = "{root}"', unit, "series = [", *rows, "]"]
        else:
            lines += ["[[stock]]", f'symbol = "{symbols[0]}"', unit]
    for login in plan.logins:
        lines += [
            "[[port]]",
            f'session_sub_id = "{login.session_sub_id}"',
            f'username = "{login.username}"',
            f'password = "{login.password}"',
            f'type = "{"quote" if login.role == "quote" else "order"}"',
            "rate_limit = 0",
        ]
    return "\n".join(lines) + "\n"


def _made_up(options: Options) -> tuple[str, list[Login], Classes]:
    venue = venue_named(options.venue or configs.DEFAULT_VENUE)
    has_quotes = venue.market == "options"
    if options.quote_ports and not has_quotes:
        raise InputError(f"--quote-ports: {venue.name} has no quote ports")
    roles = [
        *["order"] * (PORTS if options.ports is None else options.ports),
        *["quote"] * (QUOTE_PORTS * has_quotes if options.quote_ports is None else options.quote_ports),
        *["idle"] * options.idle_ports,
    ]
    # A username is also the port's EFID, and market makers' quotes are kept by EFID.
    logins = [Login(f"L{_letters(n, 3)}", f"{n + 1:04}", "secret", role) for n, role in enumerate(roles)]
    count = options.series or SERIES
    symbols = [f"{number + 1:06}" if has_quotes else _letters(number, 4) for number in range(count)]
    size = max(QUOTES_PER_UPDATE // 2, ceil(count / _MOST_CLASSES)) if has_quotes else 1
    return venue.name, logins, tuple(tuple(symbols[at : at + size]) for at in range(0, count, size))


def _letters(number: int, width: int) -> str:
    return "".join(chr(ord("A") + number // 26**place % 26) for place in reversed(range(width)))


def _described(options: Options) -> tuple[str, list[Login], Classes]:
    if options.config is None:
        config, source = configs.builtin(options.venue or configs.DEFAULT_VENUE), "the built-in market"
    else:
        config, source = configs.load(options.config), str(options.config)
        if options.venue is not None and venue_named(options.venue).name != config.venue:
            raise InputError(f"--venue is {options.venue}, but {source} says {config.venue}")
    known = _given_logins(options.login) or [_login_of(port) for port in config.ports if port.enabled]
    logins = _chosen(known, options, "--login" if options.login else source)

    classes = [tuple(series.symbol for series in group.series) for group in config.classes]
    classes += [(stock.symbol,) for stock in config.stocks]
    if options.symbol:
        classes, source = _given_symbols(options.symbol, classes, VENUES[config.venue].market), "--symbol"
    return config.venue, logins, _first(classes, options.series, source)


def _login_of(port: configs.PortConfig) -> Login:
    login = Login(port.username, port.session_sub_id, port.password, port.type, has_rate_limit=bool(port.rate_limit))
    return replace(login, account=port.market_maker_accounts[0]) if port.market_maker_accounts else login


def _given_logins(texts: tuple[str, ...]) -> list[Login]:
    logins: dict[str, Login] = {}
    for number, text in enumerate(texts, 1):
        found = _LOGIN.fullmatch(text)
        if not found:
            # The text is not shown, as some part of it is a password.
            raise InputError(f"--login number {number} is not USERNAME:SUBID:PASSWORD, of up to 4, 4 and 10 characters")
        login = Login(found[1], found[2], found[3])
        if logins.setdefault(login.name, login) is not login:
            raise InputError(f"--login: {login.name} is given twice")
    return list(logins.values())


def _chosen(known: list[Login], options: Options, source: str) -> list[Login]:
    chosen: list[Login] = []
    for role, flag, wanted, default in (
        ("order", "--ports", options.ports, len(known) - options.idle_ports if options.login else PORTS),
        ("quote", "--quote-ports", options.quote_ports, QUOTE_PORTS),
    ):
        found = [login for login in known if login.role == role]
        if wanted is not None and wanted > len(found):
            raise InputError(f"{flag} is {wanted:,}, but {source} has {len(found):,} {role} ports")
        chosen += found[: max(0, default) if wanted is None else wanted]
    taken = set(chosen)
    spare = [replace(login, role="idle") for login in known if login not in taken]
    if options.idle_ports > len(spare):
        raise InputError(f"--idle-ports is {options.idle_ports:,}, but {source} has {len(spare):,} ports to spare")
    return chosen + spare[: options.idle_ports]


def _given_symbols(symbols: tuple[str, ...], classes: list[tuple[str, ...]], market: str) -> list[tuple[str, ...]]:
    """Those of one class in the config stay together. Each other one is taken to be alone in its class."""
    size = 6 if market == "options" else 8
    class_of: dict[str, int | str] = {symbol: number for number, group in enumerate(classes) for symbol in group}
    groups: dict[int | str, list[str]] = {}
    for symbol in dict.fromkeys(symbols):
        if not re.fullmatch(f"[!-~]{{1,{size}}}", symbol):
            raise InputError(f"--symbol: {symbol!r} is not a Cboe symbol of 1 to {size} characters")
        groups.setdefault(class_of.get(symbol, symbol), []).append(symbol)
    return [tuple(group) for group in groups.values()]


def _first(classes: list[tuple[str, ...]], wanted: int | None, source: str) -> Classes:
    there = sum(map(len, classes))
    if not there or (wanted or 0) > there:
        raise InputError(f"{source} has {there:,} symbols, and {wanted or 1:,} are needed (--series)")
    left, kept = wanted or there, []
    for group in classes:
        if group[:left]:
            kept.append(group[:left])
            left -= len(kept[-1])
    return tuple(kept)
