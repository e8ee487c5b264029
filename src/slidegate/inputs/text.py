"""Text that users wrote: reading it from their files, and showing it without letting it act as anything else."""

import codecs
import io
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from slidegate.inputs.errors import InputError

MAX_FILE_BYTES = 256 * 1024 * 1024
MAX_LINE = 1024 * 1024

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")
_CODE_PAGE = "slidegate.cp1252"


def read_text(path: Path, any_code_page: bool = False) -> str:
    """The file's text with "\\n" line ends, from UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.

    `any_code_page` is for files whose values are all ASCII, where the code page of titles and notes cannot matter.
    """
    try:
        with path.open("rb") as file:
            raw = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    except ValueError:
        raise InputError(f"{printable(str(path))}: not a file name") from None
    if len(raw) > MAX_FILE_BYTES:
        raise InputError(f"{path}: larger than the limit of {MAX_FILE_BYTES >> 20} MiB")
    if raw.startswith(_NOT_TEXT):
        raise InputError(f"{path}: this is a workbook or an archive; save it as plain text")
    encoding = encoding_of(raw)
    try:
        text = raw.decode(encoding)
    except UnicodeDecodeError as error:
        if not any_code_page or encoding != "utf-8":
            line = raw[: error.start].decode(encoding, "replace").count("\n") + 1
            raise InputError(f"{path}: line {line} is not valid {encoding.upper()}; save the file as UTF-8") from None
        text = raw.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")
    return text.lstrip("\ufeff").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def read_lines(file: IO[bytes], encoding: str, name: str) -> Iterator[str]:
    """As `read_text` with any code page, but a line at a time, from a file of any size."""
    with io.TextIOWrapper(file, encoding, _CODE_PAGE if encoding == "utf-8" else "strict") as text:
        try:
            line = text.readline(MAX_LINE).lstrip("\ufeff")
            while line:
                if line[-1] != "\n":
                    if len(line) >= MAX_LINE - 1:
                        raise InputError(f"{name}: a line is longer than the limit of {MAX_LINE >> 20} MiB")
                    line = line.removesuffix("\x1a")
                yield line
                line = text.readline(MAX_LINE)
        except UnicodeError:
            raise InputError(f"{name}: it is not valid {encoding.upper()}; save the file as UTF-8") from None


def _in_code_page(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_CODE_PAGE, _in_code_page)


def encoding_of(raw: bytes) -> str:
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return encoding
    # Unmarked UTF-16 shows itself by the zero byte beside its first, ASCII, character.
    if len(raw) >= 2 and (raw[0] == 0) != (raw[1] == 0):
        return "utf-16-le" if raw[0] else "utf-16-be"
    return "utf-8"


def printable(value: str | bytes) -> str:
    """One line of ASCII with all else escaped. Bytes are a wire field, whose NUL padding is dropped."""
    text = value.rstrip(b"\0").decode("latin-1") if isinstance(value, bytes) else value
    return text.encode("unicode_escape").decode("ascii")
