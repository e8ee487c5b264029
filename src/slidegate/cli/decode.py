from typing import Annotated, Any

import typer


def _filter(name: str, metavar: str, text: str) -> Any:
    return typer.Option(name, metavar=metavar, help=text, rich_help_panel="Filters")


def decode(
    files: Annotated[
        list[str],
        typer.Argument(help="A pcap, pcapng, raw stream or hex dump, compressed or not, or several; - for stdin."),
    ],
    json: Annotated[bool, typer.Option("--json", help="Print one JSON object a line.")] = False,
    string_ids: Annotated[
        bool, typer.Option("--string-ids", help="With --json, print 64-bit ids and times as strings, which jq keeps.")
    ] = False,
    venue: Annotated[
        str | None, typer.Option(help="Such as c1-options; or options, equities or complex. Detected if left out.")
    ] = None,
    port: Annotated[
        list[str] | None, _filter("--port", "PORT", "A TCP or UDP port, or a login such as FRMA:0001. Repeatable.")
    ] = None,
    message: Annotated[list[str] | None, _filter("--message", "NAME", 'Such as "New Order". Repeatable.')] = None,
    clordid: Annotated[list[str] | None, _filter("--clordid", "ID", "A ClOrdID or OrigClOrdID. Repeatable.")] = None,
    symbol: Annotated[
        list[str] | None, _filter("--symbol", "SYMBOL", "Its messages, and the later ones of its orders. Repeatable.")
    ] = None,
    since: Annotated[
        str | None, _filter("--since", "TIME", "Such as 14:30:00 (UTC), '09:30 ET', or +1.5 seconds from the start.")
    ] = None,
    until: Annotated[str | None, _filter("--until", "TIME", "The last time to print, written as for --since.")] = None,
) -> None:
    """Print the BOE, PITCH and OPRA messages of a capture."""
    from slidegate.capture.decoding import report
    from slidegate.capture.decoding.filters import Filters

    filters = Filters(port or (), message or (), clordid or (), symbol or (), since, until)
    report.decode(files, json, venue, filters, string_ids)
