from typing import Annotated

import typer


def demo(
    stories: Annotated[
        list[str] | None,
        typer.Argument(metavar="STORY", help="Such as options-locking or swap. Without one, all are played."),
    ] = None,
    protocol: Annotated[str, typer.Option(help="boe2, or boe3 for the options stories.")] = "boe2",
) -> None:
    """Play Cboe's published examples over real sockets, and show why each order moved."""
    from slidegate.demo import play

    play(stories or [], protocol)
