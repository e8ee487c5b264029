from pathlib import Path
from typing import Annotated, Any

import typer

_TARGET, _LOAD, _RESULT = "A server that is already running", "The load", "The result"


def _option(panel: str, text: str, *names: str, metavar: str | None = None) -> Any:
    return typer.Option(*names, help=text, rich_help_panel=panel, metavar=metavar, show_default=False)


def load(
    venue: Annotated[str | None, _option(_LOAD, "The venue. Default: bzx-options.")] = None,
    protocol: Annotated[str | None, _option(_LOAD, "boe2, or on options boe3. Default: boe2.")] = None,
    rate: Annotated[int | None, _option(_LOAD, "Requests a second in all. Default: 1,000 an order port.")] = None,
    flat_out: Annotated[bool, _option(_LOAD, "Send as fast as answers come.", "--flat-out")] = False,
    ramp: Annotated[bool, _option(_LOAD, "Find the highest rate that holds --max-p99.", "--ramp")] = False,
    duration: Annotated[float | None, _option(_LOAD, "Seconds. Default: 8, or 2 for each step of a ramp.")] = None,
    ports: Annotated[int | None, _option(_LOAD, "Ports that send orders. Default: 8.")] = None,
    quote_ports: Annotated[int | None, _option(_LOAD, "Ports that send quote updates. Default: 2 on options.")] = None,
    idle_ports: Annotated[int, _option(_LOAD, "Further ports that only log in and send heartbeats.")] = 0,
    series: Annotated[int | None, _option(_LOAD, "Series or stocks. Default: 40, or all of a target's.")] = None,
    workers: Annotated[int | None, _option(_LOAD, "Processes that send. Default: half the cores, up to 4.")] = None,
    seed: Annotated[int, _option(_LOAD, "Picks the mix. Default: 1.")] = 1,
    target: Annotated[str | None, _option(_TARGET, "Its listener for that protocol.", metavar="HOST:PORT")] = None,
    away_feed: Annotated[str | None, _option(_TARGET, "Its nbbo listener.", metavar="HOST:PORT")] = None,
    config: Annotated[Path | None, _option(_TARGET, "Its logins and symbols. Default: the built-in market's.")] = None,
    login: Annotated[list[str] | None, _option(_TARGET, "An order port: USERNAME:SUBID:PASSWORD. Repeatable.")] = None,
    symbol: Annotated[list[str] | None, _option(_TARGET, "A symbol to trade. Repeatable.")] = None,
    max_p99: Annotated[str | None, _option(_RESULT, "Exit with 1 above this, such as 2ms.", metavar="TIME")] = None,
    min_rate: Annotated[int | None, _option(_RESULT, "Exit with 1 under this many answers a second.")] = None,
    json: Annotated[bool, _option(_RESULT, "Print the report as JSON.", "--json")] = False,
    html: Annotated[Path | None, _option(_RESULT, "Also write it, with plots, to this file.")] = None,
) -> None:
    """Measure a BOE server under load. Without --target, it starts one of its own."""
    given = {**locals(), "login": tuple(login or ()), "symbol": tuple(symbol or ())}

    from slidegate.load.command import run_load
    from slidegate.load.options import Options

    raise typer.Exit(run_load(Options(**given)))
