"""The files of one capture, in the order given."""

import os
import sys
from collections.abc import Iterator, Sequence

from slidegate.capture.files.sources import CHUNK_BYTES
from slidegate.inputs.errors import InputError
from slidegate.inputs.text import printable

Path = str | os.PathLike[str]
Paths = Path | Sequence[Path]
#: A file's name, as errors show it, and its bytes.
File = tuple[str, Iterator[bytes]]


def files_at(paths: Paths) -> list[File]:
    """Each is opened when its first bytes are wanted. "-" is standard input."""
    listed = [paths] if isinstance(paths, (str, os.PathLike)) else paths
    if not listed:
        raise InputError("name at least one capture")
    return [(_name(path), _pieces(path)) for path in listed]


def _name(path: Path) -> str:
    name = "standard input" if path == "-" else os.fsdecode(path)
    return name if name.isprintable() else printable(name)


def _pieces(path: Path) -> Iterator[bytes]:
    try:
        with open(sys.stdin.fileno() if path == "-" else path, "rb", buffering=0, closefd=path != "-") as file:
            while piece := file.read(CHUNK_BYTES):
                yield piece
    except OSError as error:
        raise InputError(f"{_name(path)}: {error.strerror}") from None
