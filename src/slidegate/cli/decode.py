from typing import Annotated

import typer


def decode(
    file: Annotated[str, typer.Argument(help="A pcap, pcapng, raw stream or hex dump, gzipped or not; - for stdin.")],
    json: Annotated[bool, typer.Option("--json", help="Print one JSON object a line.")] = False,
    venue: Annotated[
        str | None, typer.Option(help="Such as c1-options; or options, equities or complex. Detected if left out.")
    ] = None,
) -> None:
    """Print the BOE and PITCH messages of a capture."""
    from slidegate.capture.decoding import report

    report.decode(file, json, venue)
