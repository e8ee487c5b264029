"""A copy of the state file that an exchange keeps, as pieces of text, and back. A recording starts with one."""

import tempfile
import zlib
from base64 import b64decode, b64encode
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Final

from slidegate.exchange.exchange import Exchange
from slidegate.inputs.errors import InputError
from slidegate.state.file import explained
from slidegate.state.keeper import Keeper

PIECE_BYTES: Final = 1 << 20


def pieces_of(exchange: Exchange) -> Iterator[str]:
    """As of its last flush. There are none if it keeps no state file."""
    keeper = next((each for each in exchange.observers if isinstance(each, Keeper)), None)
    if keeper is None:
        return
    with tempfile.TemporaryDirectory(prefix="slidegate-") as folder:
        path = Path(folder, "state")
        with explained(path):
            keeper.writer.copy_to(path)
        with path.open("rb") as file:
            while piece := file.read(PIECE_BYTES):
                yield b64encode(zlib.compress(piece)).decode()


def write_copy(pieces: Iterable[str], path: Path) -> None:
    """To a new file."""
    try:
        with path.open("xb") as file:
            for piece in pieces:
                file.write(zlib.decompressobj().decompress(b64decode(piece), PIECE_BYTES))
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
    except (ValueError, zlib.error):
        path.unlink()
        raise InputError("the state in the recording is damaged") from None
