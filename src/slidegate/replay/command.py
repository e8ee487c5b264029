"""`slidegate replay`, from its arguments to its report."""

import logging
from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Final

from slidegate import config as configs
from slidegate.away_files import Quote, read_away
from slidegate.capture.display import some
from slidegate.client.channel import split_address
from slidegate.control.counterparty import COUNTERPARTY
from slidegate.inputs.errors import InputError
from slidegate.inputs.text import printable
from slidegate.replay.backend import Backend
from slidegate.replay.local import Local
from slidegate.replay.market import Market, market_for
from slidegate.replay.playing import Player
from slidegate.replay.report import Report
from slidegate.replay.script import open_script
from slidegate.replay.survey import Conversation
from slidegate.replay.target import Address, Target

SLOWEST: Final = 0.001
_PASSWORD_SIZE: Final = 10
_LOSSES: Final = ("snapped packet", "lost bytes")
_RESTORED: Final = (
    "The recording began on state restored with --state, which it does not hold, so it cannot be replayed alone:"
    " what earlier orders, halts, lockouts and instruments caused shows as differences."
)


@dataclass(frozen=True)
class Options:
    file: str
    config: Path | None = None
    venue: str | None = None
    away: Path | None = None
    speed: str = "max"
    target: str | None = None
    nbbo: str | None = None
    password: str | None = None
    json: bool = False


async def replay(options: Options) -> int:
    """Prints the report, and returns the number of differences."""
    speed = _speed(options.speed)
    boe, nbbo = _address("--target", options.target), _address("--away-feed", options.nbbo)
    if nbbo and not boe:
        raise InputError("--away-feed goes with --target")
    # The exchange's own log would only repeat what its replies say.
    logging.getLogger("slidegate").addHandler(logging.NullHandler())
    with open_script(options.file) as script:
        market = await market_for(script, options.config, options.venue)
        survey = market.survey
        if speed is not None and survey.start_ns is None:
            raise InputError(f"--speed: {script.name} has no times")
        report = Report(survey.dialect, options.json)
        quotes = _quotes(options.away, market, report) if options.away else []
        backend = _target(options, market, boe, nbbo, speed) if boe else Local(market.config)
        player = Player(survey, backend, report.add, survey.first_ns, market.label is not None, speed)
        await player.play(script, quotes)
        if script.problems:
            if not player.requests and not report.differences and script.problems.keys() & _LOSSES:
                raise InputError(f"{script.name}: no request in it is whole; `slidegate decode` shows what is lost")
            counts = ", ".join(f"{kind} {count:,}" for kind, count in script.problems.most_common())
            report.notes.append(f"Parts of the capture could not be read ({counts}); `slidegate decode` shows where.")
        if late := sum(conversation.joined_late for conversation in survey.conversations.values()):
            report.notes.append(f"{some(late, 'connection')} had logged in before the capture; a login was made up.")
        if market.label is not None and market.label.restored:
            report.notes.append(_RESTORED)
        if market.guessed:
            report.notes.append(f"The replies fit best if {', and '.join(market.guessed)}; --config settles it.")
        if market.rivals:
            report.notes.append(f"The capture fits {', '.join(market.rivals)} as well; --venue chooses.")
        report.finish(script.name, market.config, market.origin, player)
    return report.differences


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


def _address(flag: str, text: str | None) -> Address | None:
    try:
        return None if text is None else split_address(text)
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
    report.notes.extend(away.notes)
    return away


def _target(options: Options, market: Market, boe: Address, nbbo: Address | None, speed: float | None) -> Backend:
    conversations = market.survey.conversations.values()
    if nbbo is None and (options.away or any(conversation.feed for conversation in conversations)):
        raise InputError("there are away quotes to send; give the address of the server's away feed with --away-feed")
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
    return Target(market.survey.dialect, boe, nbbo, password, speed, shifts_expiry=not manual)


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
