"""`slidegate replay`, from its arguments to its report."""

import asyncio
import logging
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Final

from slidegate import config as configs
from slidegate.away_files import Quote, read_away
from slidegate.capture.display import some
from slidegate.client.channel import split_address
from slidegate.config.dumping import as_toml
from slidegate.control.counterparty import COUNTERPARTY
from slidegate.inputs.errors import InputError
from slidegate.inputs.text import printable
from slidegate.net.taps import Address
from slidegate.replay.backends.backend import Backend
from slidegate.replay.backends.control_api import ControlApi
from slidegate.replay.backends.local import Local
from slidegate.replay.backends.target import Addresses, Target
from slidegate.replay.completeness import Incomplete, gaps_in
from slidegate.replay.inference.inferring import PASSWORD
from slidegate.replay.market import Market, market_for
from slidegate.replay.playing import Player
from slidegate.replay.report import Report
from slidegate.replay.script import Script, open_script
from slidegate.replay.survey import Conversation
from slidegate.state.copying import write_copy

SLOWEST: Final = 0.001
_PASSWORD_SIZE: Final = 10
_FLAGS: Final = {"boe": "--target", "boe3": "--boe3", "nbbo": "--away-feed", "control": "--control"}
_LOSSES: Final = ("snapped packet", "lost bytes")
_RESTORED: Final = (
    "The recording began on state restored with --state, which it does not hold, so it cannot be replayed alone:"
    " what earlier orders, halts, lockouts and instruments caused shows as differences."
)


@dataclass(frozen=True)
class Options:
    files: Sequence[str]
    config: Path | None = None
    venue: str | None = None
    away: Path | None = None
    speed: str = "max"
    target: str | None = None
    nbbo: str | None = None
    password: str | None = None
    json: bool = False
    boe3: str | None = None
    secondaries: Sequence[str] = ()
    control: str | None = None
    token: str | None = None
    allow_incomplete: bool = False
    print_config: bool = False
    save_state: Path | None = None


async def replay(options: Options) -> int:
    """Prints the report, and returns the number of differences. With none, raises `Incomplete` if it was so."""
    speed, addresses = _speed(options.speed), _addresses(options)
    # The exchange's own log would only repeat what its replies say.
    logging.getLogger("slidegate").addHandler(logging.NullHandler())
    with open_script(options.files) as script:
        if options.save_state is not None:
            if script.label is None or not script.label.state:
                raise InputError(f"--save-state: {script.name} is no recording that began on a state file")
            write_copy(script.label.state, options.save_state)
        if options.save_state is not None and not options.print_config:
            return 0
        market = await market_for(script, options.config, options.venue)
        if options.print_config:
            remarks = [f"The config of {script.name} ({market.origin}). No password is real.", *_doubts(market)]
            print(*(f"# {printable(each)}" for each in remarks), as_toml(market.config, PASSWORD), sep="\n", end="")
            return 0
        survey = market.survey
        if speed is not None and survey.start_ns is None:
            raise InputError(f"--speed: {script.name} has no times")
        report = Report(survey.dialect, options.json)
        quotes = _quotes(options.away, market, report) if options.away else []
        backend = (
            await _target(options, market, addresses, speed) if options.target else Local(market.config, market.label)
        )
        player = Player(survey, backend, report.add, survey.first_ns, market.label, speed)
        await player.play(script, quotes)
        if not player.requests and not report.differences and script.problems.keys() & _LOSSES:
            raise InputError(f"{script.name}: no request in it is whole; `slidegate decode` shows what is lost")
        report.notes += _notes(options, script, market)
        report.gaps[:0] = gaps_in(script, survey, player)
        # It may ask a running server for its reasons.
        await asyncio.to_thread(report.finish, script.name, market.config, market.origin, player)
    if not report.differences and not player.comparer.matched:
        raise Incomplete(f"{script.name}: nothing in it could be compared")
    if not report.differences and report.gaps and not options.allow_incomplete:
        raise Incomplete(f"{script.name}: it was not all compared. {report.gaps[0]} --allow-incomplete lets this pass.")
    return report.differences


def _notes(options: Options, script: Script, market: Market) -> list[str]:
    notes = []
    if script.cut:
        notes.append(f"The capture's start or end cut through {some(script.cut, 'message')}.")
    if late := sum(conversation.joined_late for conversation in market.survey.conversations.values()):
        notes.append(f"{some(late, 'connection')} had logged in before the capture; a login was made up.")
    if market.label is not None and market.label.restored and not market.label.exact:
        notes.append(_RESTORED)
    elif market.label is not None and market.label.restored and options.target:
        notes.append("The recording began on restored state. The server must start on it too: --save-state gives it.")
    return notes + _doubts(market)


def _doubts(market: Market) -> list[str]:
    doubts = []
    if market.guessed:
        doubts.append(f"The replies fit best if {', and '.join(market.guessed)}; --config settles it.")
    if market.rivals:
        doubts.append(f"The capture fits {', '.join(market.rivals)} as well; --venue chooses.")
    return doubts


def _speed(text: str) -> float | None:
    word = text.strip().lower()
    if word in ("max", "inf"):
        return None
    try:
        speed = float(word.removesuffix("x"))
    except ValueError:
        speed = 0
    if not speed >= SLOWEST:
        raise InputError(
            f'--speed: "{printable(text)}" is not valid; use 1 for real time, 10 for ten times that, or max'
        )
    return speed


def _addresses(options: Options) -> Addresses:
    found = Addresses()
    given = {"boe": options.target, "boe3": options.boe3, "nbbo": options.nbbo, "control": options.control}
    for name, text in given.items():
        if text is not None:
            found.listeners[name] = _address(_FLAGS[name], text, options)
    for text in options.secondaries:
        port, equals, address = text.partition("=")
        if not (port and equals):
            raise InputError(f'--secondary: "{printable(text)}" is not NAME=HOST:PORT, such as UNTA=127.0.0.1:17106')
        found.secondaries[port] = _address("--secondary", address, options)
    return found


def _address(flag: str, text: str, options: Options) -> Address:
    if options.target is None:
        raise InputError(f"{flag} goes with --target")
    try:
        return split_address(text)
    except ValueError as error:
        raise InputError(f"{flag}: {error}") from None


def _quotes(path: Path, market: Market, report: Report) -> Iterable[Quote]:
    survey = market.survey
    away = read_away(path, market.config, survey.first_ns, all_known=False)
    if away.passed_over:
        report.notes.append(f"{some(away.passed_over, 'away quote')} for other instruments were passed over.")
    if survey.end_ns is not None and away.first.time_ns > survey.end_ns:
        raise InputError(
            f"{path}: line {away.first.line}: the first quote comes after the capture's end;"
            " a time without a zone is New York's"
        )
    if away.first.time_ns < away.last_ns < survey.first_ns:
        report.notes.append("Every away quote is from before the capture, so only the last of each symbol counts.")
    report.notes.extend(note for note in away.notes if note not in away.gaps)
    report.gaps.extend(away.gaps)
    return away


def _check_addresses(options: Options, market: Market, addresses: Addresses) -> None:
    conversations, listeners = market.survey.conversations.values(), addresses.listeners
    services = {conversation.service for conversation in conversations}
    if "nbbo" not in listeners and (options.away or "nbbo" in services):
        raise InputError("there are away quotes to send; give the address of the server's away feed with --away-feed")
    if "boe3" not in listeners and services >= {"boe", "boe3"}:
        raise InputError("the capture has both versions of BOE; give the BOE 2 address with --target, and --boe3")
    listeners.setdefault("boe3", listeners["boe"])
    if "control" not in listeners and market.survey.actions:
        actions = some(market.survey.actions, "control action")
        raise InputError(f"the recording has {actions}; give the address of the server's control API with --control")
    for each in conversations:
        if each.secondary and _needs_its_address(each, market) and not addresses.secondary_of(each.port):
            port = printable(each.port)
            raise InputError(f"{port} logs in at its secondary address; give it with --secondary {port}=HOST:PORT")


def _needs_its_address(conversation: Conversation, market: Market) -> bool:
    """Only a recording shows where a refused login went, and some refusals come before the address matters."""
    return conversation.status == "A" or (market.label is not None and conversation.status in ("X", "B", "I", "Q", "R"))


async def _target(options: Options, market: Market, addresses: Addresses, speed: float | None) -> Backend:
    conversations = market.survey.conversations.values()
    _check_addresses(options, market, addresses)
    if any(conversation.port == COUNTERPARTY for conversation in conversations):
        raise InputError(
            f"the capture has orders of the control API ({COUNTERPARTY}), which only a replay without --target can send"
        )
    if options.config is None and any(conversation.joined_late for conversation in conversations):
        raise InputError("the capture lacks a login, so --target needs --config to choose a port from")
    given = options.password
    if given is not None and not (0 < len(given) <= _PASSWORD_SIZE and given.isascii()):
        raise InputError(f"--password: must be 1 to {_PASSWORD_SIZE} ASCII characters")
    known = market.config if options.config else configs.builtin(market.config.venue)
    passwords = {name: port.password for port in known.ports for name in (port.username, port.name)}
    password = partial(_password, given, passwords, options.config is not None)
    # Before anything is sent, so that a lack cannot stop the replay half way.
    if market.label is not None:
        for conversation in conversations:
            if conversation.status == "A":
                password(conversation, "*")
    manual = market.config.clock.manual or (market.label is not None and market.label.manual_clock)
    control = None
    if "control" in addresses.listeners:
        control = ControlApi(addresses.listeners["control"], options.token or market.config.control.token)
        await control.check(market.survey.moves_clock)
    restored = market.label is not None and market.label.exact and market.label.restored
    return Target(market.survey.dialect, addresses, control, password, speed, not manual, restored)


def _password(
    given: str | None, known: dict[str, str], from_config: bool, conversation: Conversation, captured: str
) -> str:
    """The built-in market's passwords are the last resort: they are in the manual."""
    listed = known.get(conversation.port) or known.get(conversation.port.partition(":")[0])
    found = given or (from_config and listed) or (captured.strip("*") and captured) or listed
    if not found and conversation.status == "A":
        raise InputError(
            f"the password of {printable(conversation.port)} is masked; give --password, or the server's --config"
        )
    return found or captured
