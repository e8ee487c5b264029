"""The config to replay on: the user's, the recording's own, or one inferred from the capture."""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Final

from slidegate import config as configs
from slidegate.config import Config, PortConfig
from slidegate.config.template import venue_named
from slidegate.control.counterparty import COUNTERPARTY, COUNTERPARTY_PORT
from slidegate.core.venues import Venue
from slidegate.inputs.errors import InputError
from slidegate.recording.label import Label
from slidegate.replay.backends.local import Local
from slidegate.replay.comparing import Difference
from slidegate.replay.inference.guessing import Guess, Tables, guesses
from slidegate.replay.inference.inferring import PASSWORD, Evidence
from slidegate.replay.playing import Player
from slidegate.replay.script import Script
from slidegate.replay.survey import Survey, market_in, survey

#: Where the evidence leaves several venues, each is tried on this much of the capture.
TRIAL_STEPS: Final = 5_000
#: For all the guesses together.
MAX_GUESSES: Final = 24
MAX_GUESSING_STEPS: Final = 20_000


@dataclass
class Market:
    """`origin` says where the config came from, and `rivals` are the venues that fit the capture as well."""

    config: Config
    origin: str
    survey: Survey
    label: Label | None
    rivals: tuple[str, ...] = ()
    guessed: tuple[str, ...] = ()


async def market_for(script: Script, path: Path | None, venue_name: str | None) -> Market:
    venue = None if venue_name is None else venue_named(venue_name)
    label = script.label
    if path is not None:
        config, origin = configs.load(path), f"from {path}"
        if venue is not None and venue.name != config.venue:
            raise InputError(f"--venue is {venue.name}, but {path} says {config.venue}")
    elif label is not None:
        config, origin = _recorded(label, venue, script.name), "as recorded"
    else:
        return await _inferred(script, venue)
    found = _survey(script, config.profile(), label is None or path is not None)
    found.name_the_late([port for port in config.ports if port.type != "purge"])
    accepted = {conversation.port for conversation in found.conversations.values() if conversation.status == "A"}
    added = accepted - {port.name for port in config.ports}
    ports = [_counterparty()] if COUNTERPARTY in added else []
    if path is None and added - {COUNTERPARTY}:
        # They were added while the server ran.
        inferred = map(PortConfig.model_validate, Evidence(script, found).ports(config.profile()))
        ports += [port for port in inferred if port.name in added - {COUNTERPARTY}]
    return Market(config.model_copy(update={"ports": [*config.ports, *ports]}), origin, found, label)


def _survey(script: Script, venue: Venue, in_doubt: bool) -> Survey:
    if in_doubt and venue.market not in (markets := market_in(script)):
        raise InputError(f"{script.name}: it is {markets[0]} BOE, which {venue.name} does not speak")
    return survey(script, venue.market)


def _recorded(label: Label, venue: Venue | None, name: str) -> Config:
    tables = label.market | {"port": [port | {"password": PASSWORD} for port in label.market["port"]]}
    return configs.from_mapping(tables | ({"venue": venue.name} if venue else {}), f"{name}: its recorded config")


def _counterparty() -> PortConfig:
    """The control API's own port, which no config lists."""
    return COUNTERPARTY_PORT.model_copy(update={"enabled": True})


async def _inferred(script: Script, venue: Venue | None) -> Market:
    found = _survey(script, venue, True) if venue else survey(script, market_in(script)[0])
    found.name_the_late([])
    evidence = Evidence(script, found)
    trials = _Trials(script, found)
    candidates = [evidence.tables(each) for each in ([venue] if venue else evidence.venues())]
    if len(candidates) > 1:
        counts = [len(await trials.differences(each)) for each in candidates]
        candidates = [each for each, count in zip(candidates, counts, strict=True) if count == min(counts)]
    tables, guessed = await trials.improved(candidates[0], evidence.risk_roots())
    rivals = tuple(each["venue"] for each in candidates[1:])
    return Market(trials.config(tables), "inferred", found, None, rivals, guessed)


class _Trials:
    def __init__(self, script: Script, found: Survey) -> None:
        self._source = f"{script.name}: the config inferred from it"
        self._steps = list(islice(script, TRIAL_STEPS))
        self._survey = found

    def config(self, tables: Tables) -> Config:
        return configs.from_mapping(tables, self._source)

    async def differences(self, tables: Tables) -> list[Difference]:
        found: list[Difference] = []
        await Player(self._survey, Local(self.config(tables)), found.append, self._survey.first_ns).play(self._steps)
        return found

    async def improved(self, tables: Tables, risk_roots: Collection[str]) -> tuple[Tables, tuple[str, ...]]:
        """Keeps each guess that leaves fewer differences, and says what those were."""
        least = await self.differences(tables)
        tried: list[Guess] = []
        claims = []
        for _ in range(min(MAX_GUESSES, MAX_GUESSING_STEPS // len(self._steps))):
            guess = next((each for each in guesses(tables, risk_roots, least) if each not in tried), None)
            if guess is None or not least:
                break
            tried.append(guess)
            changed = guess.applied_to(tables)
            if len(left := await self.differences(changed)) < len(least):
                # One that did not help before may help now.
                tables, least, tried = changed, left, []
                claims.append(guess.claim)
        return tables, tuple(claims)
