"""Who logs in and what is traded: made up for our own server, or taken from a config and flags for a target."""

import os
import re
from dataclasses import replace
from itertools import cycle
from math import ceil
from typing import Final, NamedTuple

from slidegate import config as configs
from slidegate.config.template import venue_named
from slidegate.core.venues import VENUES
from slidegate.inputs.errors import InputError
from slidegate.load.options import Options
from slidegate.load.plan import PROTOCOL_NAMES, QUOTES_PER_UPDATE, Login, Plan

PORTS: Final = 8
QUOTE_PORTS: Final = 2
SERIES: Final = 40
MOST_WORKERS_BY_DEFAULT: Final = 4
_MOST_CLASSES: Final = 1_000
_UNITS: Final = 4
_LOGIN: Final = re.compile("([A-Za-z0-9]{1,4}):([A-Za-z0-9]{1,4}):([!-~]{1,10})")


class Class(NamedTuple):
    """`unit` is 0 where it is not known."""

    symbols: tuple[str, ...]
    unit: int


# The venue, the protocol, who logs in, and what is traded.
Market = tuple[str, str, list[Login], list[Class]]


def plan_for(options: Options) -> Plan:
    """With no target, the addresses are still to be filled in."""
    venue, protocol, logins, classes = _made_up(options) if options.target is None else _described(options)
    active = sum(login.role != "idle" for login in logins)
    if not active:
        raise InputError("no port would send anything: there must be an order port or a quote port")
    if options.workers is not None and options.workers > active:
        raise InputError(f"--workers is {options.workers}, but only {active} ports send")
    workers = options.workers or max(1, min((os.cpu_count() or 1) // 2, MOST_WORKERS_BY_DEFAULT, active))
    return Plan(
        venue,
        options.target or "",
        options.away_feed,
        tuple(logins),
        tuple(each.symbols for each in classes),
        workers,
        options.seed,
        protocol=protocol,
        units=tuple(each.unit for each in classes),
    )


def config_text(plan: Plan) -> str:
    """The config of our own server. Its ports have no rate limit."""
    lines = [f'venue = "{plan.venue}"', "[listen]", 'host = "127.0.0.1"', "boe = 0", "nbbo = 0", "control = 0"]
    lines += ["boe3 = 0"] * (plan.protocol == "boe3")
    for number, symbols in enumerate(plan.classes):
        unit = f"unit = {plan.units[number]}"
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
            f'protocol = "{plan.protocol}"',
            *[f"unit = {login.unit}"] * bool(login.unit),
            "rate_limit = 0",
        ]
    return "\n".join(lines) + "\n"


def _protocol(options: Options, venue: str, default: str = "boe2") -> str:
    if options.protocol == "boe3" and VENUES[venue].market != "options":
        raise InputError(f"--protocol: BOE 3 is built for the options venues, not {venue}")
    return options.protocol or default


def _made_up(options: Options) -> Market:
    venue = venue_named(options.venue or configs.DEFAULT_VENUE)
    protocol = _protocol(options, venue.name)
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
    classes = [Class(tuple(symbols[at : at + size]), at // size % _UNITS + 1) for at in range(0, count, size)]
    if protocol == "boe3":
        # It takes quotes only on unitized ports. The order ports reach every unit, as they do over BOE 2.
        units = cycle([each.unit for each in classes[:_UNITS]])
        logins = [replace(login, unit=next(units)) if login.role == "quote" else login for login in logins]
    return venue.name, protocol, logins, classes


def _letters(number: int, width: int) -> str:
    return "".join(chr(ord("A") + number // 26**place % 26) for place in reversed(range(width)))


def _described(options: Options) -> Market:
    if options.config is None:
        config, source = configs.builtin(options.venue or configs.DEFAULT_VENUE), "the built-in market"
    else:
        config, source = configs.load(options.config), str(options.config)
        if options.venue is not None and venue_named(options.venue).name != config.venue:
            raise InputError(f"--venue is {options.venue}, but {source} says {config.venue}")
    protocol, known = _known_logins(options, config, source)
    ports_source = "--login" if options.login else source

    classes = [Class(tuple(series.symbol for series in group.series), group.unit) for group in config.classes]
    classes += [Class((stock.symbol,), stock.unit) for stock in config.stocks]
    if options.symbol:
        classes, source = _given_symbols(options.symbol, classes, VENUES[config.venue].market), "--symbol"
    reached = _reached(classes, known, options)
    if len(reached) < len(classes):
        source += ", on the units of the ports,"
    classes = _first(reached, options.series, source)
    logins = _chosen(known, classes, options, ports_source, PROTOCOL_NAMES[protocol])
    return config.venue, protocol, logins, _reached(classes, logins, options)


def _known_logins(options: Options, config: configs.Config, source: str) -> tuple[str, list[Login]]:
    """A listener speaks one version, so a run has the ports of one."""
    given = _given_logins(options.login)
    names = {login.name for login in given}
    ports = [port for port in config.ports if (port.name in names if given else port.enabled)]
    only_version_3 = {port.protocol for port in ports} == {"boe3"}
    protocol = _protocol(options, config.venue, "boe3" if only_version_3 else "boe2")
    known = [_login_of(port) for port in ports if port.protocol == protocol]
    if given:
        units = {login.name: login.unit for login in known}
        return protocol, [replace(login, unit=units.get(login.name, 0)) for login in given]
    if not known:
        raise InputError(f'{source} has no enabled port with protocol = "{protocol}"')
    return protocol, known


def _reached(classes: list[Class], logins: list[Login], options: Options) -> list[Class]:
    """The classes that some port would trade. A symbol that was asked for by name is not left out in silence."""
    units = {login.unit for login in logins if login.role in ("order", "quote")}
    if not units or 0 in units:
        return classes
    for symbols, unit in classes:
        if options.symbol and unit not in units:
            where = f"is on unit {unit}" if unit else "has no unit in the config"
            raise InputError(f"--symbol: {symbols[0]} {where}, and every port is unitized on another")
    return [each for each in classes if each.unit in units]


def _login_of(port: configs.PortConfig) -> Login:
    login = Login(port.username, port.session_sub_id, port.password, port.type)
    login = replace(login, has_rate_limit=bool(port.rate_limit), unit=port.unit or 0)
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


def _chosen(known: list[Login], classes: list[Class], options: Options, source: str, version: str) -> list[Login]:
    chosen: list[Login] = []
    units = {0, *(each.unit for each in classes)}
    for role, flag, wanted, default in (
        ("order", "--ports", options.ports, len(known) - options.idle_ports if options.login else PORTS),
        ("quote", "--quote-ports", options.quote_ports, QUOTE_PORTS),
    ):
        found = [login for login in known if login.role == role and login.unit in units]
        if wanted is not None and wanted > len(found):
            there = f"{len(found):,} {role} ports that can trade these symbols over {version}"
            raise InputError(f"{flag} is {wanted:,}, but {source} has {there}")
        chosen += found[: max(0, default) if wanted is None else wanted]
    taken = set(chosen)
    spare = [replace(login, role="idle") for login in known if login not in taken]
    if options.idle_ports > len(spare):
        raise InputError(f"--idle-ports is {options.idle_ports:,}, but {source} has {len(spare):,} ports to spare")
    return chosen + spare[: options.idle_ports]


def _given_symbols(symbols: tuple[str, ...], classes: list[Class], market: str) -> list[Class]:
    """Those of one class in the config stay together. Each other one is taken to be alone in its class."""
    size = 6 if market == "options" else 8
    class_of: dict[str, int | str] = {symbol: at for at, each in enumerate(classes) for symbol in each.symbols}
    groups: dict[int | str, list[str]] = {}
    for symbol in dict.fromkeys(symbols):
        if not re.fullmatch(f"[!-~]{{1,{size}}}", symbol):
            raise InputError(f"--symbol: {symbol!r} is not a Cboe symbol of 1 to {size} characters")
        groups.setdefault(class_of.get(symbol, symbol), []).append(symbol)
    return [Class(tuple(group), classes[at].unit if isinstance(at, int) else 0) for at, group in groups.items()]


def _first(classes: list[Class], wanted: int | None, source: str) -> list[Class]:
    there = sum(len(each.symbols) for each in classes)
    if not there or (wanted or 0) > there:
        raise InputError(f"{source} has {there:,} symbols, and {wanted or 1:,} are needed (--series)")
    left, kept = wanted or there, []
    for symbols, unit in classes:
        if symbols[:left]:
            kept.append(Class(symbols[:left], unit))
            left -= len(kept[-1].symbols)
    return kept
