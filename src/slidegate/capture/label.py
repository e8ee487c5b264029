"""What a recording says of itself, in the comments of its section header. Every later release must read version 1.

The first comment is "slidegate recording 1". Each further one is "slidegate: " and a piece of one JSON object, which
has the config without its secrets, and `restored` if the exchange did not start empty. A long object is compressed with
zlib and written in base 64.
"""

import json
import zlib
from base64 import b64decode, b64encode
from pathlib import Path
from typing import Any, Final, NamedTuple

from slidegate.capture.pcap import MAX_RECORD_BYTES
from slidegate.capture.pcapng import MAX_COMMENT, comments_in
from slidegate.config import Config
from slidegate.config.dumping import market_of
from slidegate.inputs.errors import InputError
from slidegate.inputs.text import MAX_FILE_BYTES, printable

VERSION: Final = "1"
MAX_LABEL_BYTES: Final = MAX_RECORD_BYTES - (1 << 20)

_TITLE: Final = "slidegate recording "
_PIECE: Final = "slidegate: "


class Label(NamedTuple):
    market: dict[str, Any]
    manual_clock: bool
    restored: bool


def label_for(config: Config, restored: bool = False) -> list[str]:
    label = {"manual_clock": config.clock.manual, "restored": restored, "config": market_of(config)}
    text = json.dumps(label, separators=(",", ":"))
    if len(text) > MAX_COMMENT:
        text = b64encode(zlib.compress(text.encode())).decode()
    if len(text) > MAX_LABEL_BYTES:
        raise InputError(f"the config is too large to record: over {MAX_LABEL_BYTES >> 20} MiB when compressed")
    return [_TITLE + VERSION, *(_PIECE + text[at : at + MAX_COMMENT] for at in range(0, len(text), MAX_COMMENT))]


def read_label(path: Path, name: str) -> Label | None:
    """None for a capture that slidegate did not record."""
    comments = comments_in(path)
    version = next((each.removeprefix(_TITLE) for each in comments if each.startswith(_TITLE)), None)
    if version is None:
        return None
    if version != VERSION:
        raise InputError(f"{name}: a recording of format {printable(version[:20])} needs a later release of slidegate")
    text = "".join(each.removeprefix(_PIECE) for each in comments if each.startswith(_PIECE))
    try:
        plain = text if text.startswith("{") else zlib.decompressobj().decompress(b64decode(text), MAX_FILE_BYTES)
        label = json.loads(plain)
        market = dict(label["config"])
        market["port"] = [dict(each) for each in market["port"]]
        return Label(market, bool(label["manual_clock"]), bool(label.get("restored")))
    except (ValueError, KeyError, TypeError, RecursionError, zlib.error):
        raise InputError(f"{name}: the config in its header is damaged; remove the file's comments") from None
