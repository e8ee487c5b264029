"""What a recording says of itself. Every later release must read every format.

The first comment of the section header is "slidegate recording" and the format. In format 2 the rest is in marks. In
format 1 each further comment of the header is "slidegate: " and a piece of one JSON object, which if long is compressed
with zlib and written in base 64.
"""

import json
import re
import zlib
from base64 import b64decode
from collections.abc import Sequence
from typing import Any, Final, NamedTuple

from slidegate.capture.comments import read_comments
from slidegate.capture.files.paths import Paths
from slidegate.config import Config
from slidegate.config.dumping import market_of
from slidegate.inputs.errors import InputError
from slidegate.inputs.text import MAX_FILE_BYTES
from slidegate.recording.marks import Mark, MarkReader

FORMAT: Final = 2
TITLE: Final = f"slidegate recording {FORMAT}"

# mergecap adds lines of its own to a header's comment.
_TITLE: Final = re.compile(r"slidegate recording ([0-9]{1,9})\b")
_PIECE: Final = re.compile(r"slidegate: (.*?)(?: ?\n|$)")


class Label(NamedTuple):
    """`restored` says that the exchange started with more than its config and away quotes.

    From format 2 on a recording is `exact`: it holds all that the exchange was given, with the pieces of its `state`.
    `shift_ns` is how far a tool has since moved its times.
    """

    market: dict[str, Any]
    manual_clock: bool
    restored: bool
    exact: bool = False
    manual_start_ns: int = 0
    shift_ns: int = 0
    state: Sequence[str] = ()


def label_for(config: Config, time_ns: int, restored: bool = False) -> Mark:
    return {
        "config": market_of(config),
        "format": FORMAT,
        "time_ns": time_ns,
        "manual_start_ns": config.clock.start_ns() if config.clock.manual else None,
        "restored": restored,
    }


def read_label(paths: Paths, name: str) -> Label | None:
    """None for a capture that slidegate did not record, or that has lost the start of its recording."""
    marks, label = MarkReader(name), None
    titles, start_ns = 0, None
    pieces: list[str] = []
    state: list[str] = []
    for comment in read_comments(paths):
        if comment.on == "section" and (title := _TITLE.match(comment.text)):
            _check_format(int(title[1]), name)
            titles += 1
        elif comment.on == "section" and titles == 1 and (piece := _PIECE.match(comment.text)):
            pieces.append(piece[1])
        elif comment.on == "packet":
            start_ns = comment.time if comment.text.startswith("slidegate #0") else start_ns
            if (mark := marks.take(comment.text)) is None:
                continue
            if "config" in mark:
                label = _format_2(mark, start_ns or 0, name)
            elif "state" in mark:
                state.append(mark["state"])
            else:
                break
    if label is not None:
        return label._replace(state=state)
    return _format_1("".join(pieces), name) if pieces else None


def _check_format(number: int, name: str) -> None:
    if not 1 <= number <= FORMAT:
        raise InputError(f"{name}: a recording of format {number} needs a later release of slidegate")


def _format_2(mark: Mark, start_ns: int, name: str) -> Label:
    _check_format(mark["format"], name)
    manual_ns, shift_ns = mark["manual_start_ns"], start_ns - mark["time_ns"]
    return Label(_market(mark, name), manual_ns is not None, mark["restored"], True, manual_ns or 0, shift_ns)


def _format_1(text: str, name: str) -> Label:
    try:
        plain = text if text.startswith("{") else zlib.decompressobj().decompress(b64decode(text), MAX_FILE_BYTES)
        label = json.loads(plain)
        return Label(_market(label, name), bool(label["manual_clock"]), bool(label.get("restored")))
    except (ValueError, KeyError, TypeError, RecursionError, zlib.error):
        raise _damaged(name) from None


def _market(label: Mark, name: str) -> dict[str, Any]:
    try:
        return dict(label["config"]) | {"port": [dict(each) for each in label["config"]["port"]]}
    except (ValueError, KeyError, TypeError):
        raise _damaged(name) from None


def _damaged(name: str) -> InputError:
    return InputError(f"{name}: the config recorded in it is damaged; remove the file's comments")
