from pathlib import Path
from typing import Annotated

import typer


def serve(
    config: Annotated[Path | None, typer.Option(help="A TOML config. Without one: the built-in market.")] = None,
    venue: Annotated[
        str | None, typer.Option(help="The venue of the built-in market.", show_default="bzx-options")
    ] = None,
    ready_file: Annotated[Path | None, typer.Option(help="Gets the addresses, as JSON, once all listen.")] = None,
    state: Annotated[Path | None, typer.Option(help="A SQLite file that lets the exchange survive a restart.")] = None,
    record: Annotated[Path | None, typer.Option(help="A new pcapng file for all traffic, passwords masked.")] = None,
    away: Annotated[Path | None, typer.Option(help="Away quotes to play: OPRA, a vendor file or CSV.")] = None,
    explain: Annotated[bool, typer.Option("--explain", help="Log why each order does what it does.")] = False,
) -> None:
    """Run the exchange until SIGINT or SIGTERM."""
    from slidegate.cli.serving import Options, run_server

    run_server(Options(config, venue, ready_file, state, record, away, explain))
