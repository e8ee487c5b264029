"""`slidegate demo`: Cboe's published examples, played against real servers over loopback."""

from collections.abc import Iterable

from rich.console import Console

from slidegate.demo.printing import print_story
from slidegate.demo.runner import Story, perform
from slidegate.demo.stories import STORIES
from slidegate.inputs.errors import InputError
from slidegate.inputs.text import printable
from slidegate.net import loops

__all__ = ["play"]


def play(names: Iterable[str] = ()) -> None:
    """Plays the named stories, or all of them."""
    loops.run(_play([_story(name) for name in names] or list(STORIES.values())))


def _story(name: str) -> Story:
    if name.lower() not in STORIES:
        width = max(map(len, STORIES))
        listed = "".join(f"\n  {story.name:{width}}  {story.title}" for story in STORIES.values())
        raise InputError(f'there is no story "{printable(name)}". The stories are:{listed}')
    return STORIES[name.lower()]


async def _play(stories: list[Story]) -> None:
    console = Console(highlight=False)
    for number, story in enumerate(stories):
        if number:
            console.print()
        print_story(console, story, await perform(story))
