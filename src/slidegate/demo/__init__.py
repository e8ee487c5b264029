"""`slidegate demo`: Cboe's published examples, played against real servers over loopback."""

from collections.abc import Iterable
from typing import cast, get_args

from rich.console import Console

from slidegate.demo.printing import print_story
from slidegate.demo.runner import Story, Version, perform
from slidegate.demo.stories import STORIES
from slidegate.inputs.errors import InputError
from slidegate.inputs.text import printable
from slidegate.net import loops

__all__ = ["play"]


def play(names: Iterable[str] = (), protocol: str = "boe2") -> None:
    """Plays the named stories, or all that this version of BOE can."""
    if protocol not in get_args(Version):
        raise InputError(f'--protocol must be boe2 or boe3, not "{printable(protocol)}"')
    version = cast(Version, protocol)
    named = [_story(name) for name in names]
    for story in named:
        if not story.plays_over(version):
            raise InputError(f'"{story.name}" plays on {story.venue}, and BOE 3 is built for the options venues')
    loops.run(_play(named or [story for story in STORIES.values() if story.plays_over(version)], version))


def _story(name: str) -> Story:
    if name.lower() not in STORIES:
        width = max(map(len, STORIES))
        listed = "".join(f"\n  {story.name:{width}}  {story.title}" for story in STORIES.values())
        raise InputError(f'there is no story "{printable(name)}". The stories are:{listed}')
    return STORIES[name.lower()]


async def _play(stories: list[Story], protocol: Version) -> None:
    console = Console(highlight=False)
    for number, story in enumerate(stories):
        if number:
            console.print()
        print_story(console, story, protocol, await perform(story, protocol))
