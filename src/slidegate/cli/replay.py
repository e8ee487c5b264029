from pathlib import Path
from typing import Annotated

import typer


def replay(
    files: Annotated[
        list[str],
        typer.Argument(help="Any capture that decode reads, or its rotated files; - for stdin."),
    ],
    config: Annotated[Path | None, typer.Option(help="A TOML config, in place of what the capture shows.")] = None,
    venue: Annotated[str | None, typer.Option(help="Such as edgx-options. Inferred if left out.")] = None,
    away: Annotated[Path | None, typer.Option(help="Away quotes to merge in: OPRA, a vendor file or CSV.")] = None,
    speed: Annotated[str, typer.Option(help="1 for real time, 10 for ten times that, max for flat out.")] = "max",
    target: Annotated[str | None, typer.Option(metavar="HOST:PORT", help="Replay against a running server.")] = None,
    away_feed: Annotated[str | None, typer.Option(metavar="HOST:PORT", help="The target's away feed.")] = None,
    boe3: Annotated[
        str | None, typer.Option(metavar="HOST:PORT", help="The target's BOE 3 listener, if BOE 2 is needed too.")
    ] = None,
    secondary: Annotated[
        list[str] | None, typer.Option(metavar="NAME=HOST:PORT", help="A unitized port's secondary address there.")
    ] = None,
    control: Annotated[str | None, typer.Option(metavar="HOST:PORT", help="The target's control API.")] = None,
    token: Annotated[str | None, typer.Option(envvar="SLIDEGATE_TOKEN", help="The token of that control API.")] = None,
    password: Annotated[
        str | None, typer.Option(envvar="SLIDEGATE_PASSWORD", help="The password of every login to the target.")
    ] = None,
    json: Annotated[bool, typer.Option("--json", help="Print the report as one JSON object.")] = False,
    allow_incomplete: Annotated[
        bool, typer.Option("--allow-incomplete", help="Pass even if part of the capture could not be compared.")
    ] = False,
    print_config: Annotated[
        bool, typer.Option("--print-config", help="Print the inferred or recorded config as TOML, and do not replay.")
    ] = False,
    save_state: Annotated[
        Path | None, typer.Option(help="Write the state file that a recording began on, and do not replay.")
    ] = None,
) -> None:
    """Send a capture's requests to an exchange and compare the replies. Exits with 1 if any differ."""
    from slidegate.net import loops
    from slidegate.replay import command

    options = command.Options(
        files=files,
        config=config,
        venue=venue,
        away=away,
        speed=speed,
        target=target,
        nbbo=away_feed,
        password=password,
        json=json,
        boe3=boe3,
        secondaries=secondary or (),
        control=control,
        token=token,
        allow_incomplete=allow_incomplete,
        print_config=print_config,
        save_state=save_state,
    )
    if loops.run(command.replay(options)):
        raise typer.Exit(1)
