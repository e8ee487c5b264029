from pathlib import Path
from typing import Annotated

import typer


def replay(
    file: Annotated[str, typer.Argument(help="A capture or recording, in any form that decode reads; - for stdin.")],
    config: Annotated[Path | None, typer.Option(help="A TOML config, in place of what the capture shows.")] = None,
    venue: Annotated[str | None, typer.Option(help="Such as edgx-options. Inferred if left out.")] = None,
    away: Annotated[Path | None, typer.Option(help="A CSV file of away quotes, merged in by time.")] = None,
    speed: Annotated[str, typer.Option(help="1 for real time, 10 for ten times that, max for flat out.")] = "max",
    target: Annotated[str | None, typer.Option(metavar="HOST:PORT", help="Replay against a running server.")] = None,
    away_feed: Annotated[str | None, typer.Option(metavar="HOST:PORT", help="The target's away feed.")] = None,
    password: Annotated[
        str | None, typer.Option(envvar="SLIDEGATE_PASSWORD", help="The password of every login to the target.")
    ] = None,
    json: Annotated[bool, typer.Option("--json", help="Print the report as one JSON object.")] = False,
) -> None:
    """Send a capture's requests to an exchange and compare the replies. Exits with 1 if any differ."""
    from slidegate.net import loops
    from slidegate.replay import command

    if loops.run(command.replay(command.Options(file, config, venue, away, speed, target, away_feed, password, json))):
        raise typer.Exit(1)
