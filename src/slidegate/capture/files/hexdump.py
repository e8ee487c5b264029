"""Hex dumps. A dump is a series of records, each of them a packet or a piece of a byte stream.

A dump with offsets starts a record wherever the offset returns to zero. Each line is held until the next offset is
known, which shows lost lines and cuts off a text column that happens to look like hex. A dump without offsets ends a
record at each blank line.
"""

import re
from collections.abc import Iterator
from typing import Final, TextIO

from slidegate.capture.events import Chunk, Packet, Problem
from slidegate.capture.layers.ip import link_type_of

#: A longer record is no packet, so it is passed on in pieces.
_MAX_PACKET: Final = 1 << 17
_LINE_PIECE: Final = 1 << 19
#: What one `*` line may stand for.
MAX_REPEAT_BYTES: Final = 1 << 20

_OFFSET: Final = re.compile(r"(\s*)(?:0x)?([0-9a-f]{4,16})(:\s*|\s+|$)(.*)", re.I)
_BYTE: Final = "[0-9a-f]{2}"
_SINGLES: Final = re.compile(rf"{_BYTE}(?: {_BYTE}){{7}}(?:  | - |-){_BYTE}(?: {_BYTE}){{0,7}}(?=\s|$)", re.I)
_GROUPS: Final = re.compile(rf"(?:{_BYTE})+(?: (?:{_BYTE})+)*(?=\s|$)", re.I)
_COMMENT: Final = re.compile(r"/\*.*?\*/|(?:#|//).*")
_PREFIXED: Final = re.compile(r"(?:\b0x|\\x)([0-9a-f]+)", re.I)
_SEPARATORS: Final = re.compile(r"""[\s,;:'"{}\[\]()-]+""")
_DECLARATION: Final = re.compile(r"^[^=]*=\s*(?:b(?=['\"]))?|^\s*b(?=['\"])")
_LOGGED: Final = re.compile(rf"(?<![0-9a-z])(?:ba ?ba|b0 ?e3)(?: ?{_BYTE}){{8,}}$", re.I)
_HEX: Final = re.compile("[0-9a-f]*", re.I)
_DERIVED: Final = re.compile(r"(?!Frame|Packet)\w.* \(\d+ bytes\):")

Item = Packet | Chunk | Problem


def read_hex(file: TextIO) -> Iterator[Item]:
    dump = _Dump()
    for number, line in _lines(file):
        dump.take(number, line)
        yield from dump.items
        dump.items.clear()
    dump.end_record()
    yield from dump.items


def _lines(file: TextIO) -> Iterator[tuple[int, str]]:
    """Numbered lines. A very long one comes in pieces that end between bytes."""
    number, rest = 1, ""
    while piece := file.readline(_LINE_PIECE):
        line, rest = rest + piece, ""
        if len(piece) == _LINE_PIECE and not piece.endswith("\n"):
            last = max(line.rfind(" "), line.rfind(","), line.rfind(":"), line.rfind("\\"))
            cut = last if last > len(line) - 64 else len(line) - (len(line) - last - 1) % 2
            line, rest = line[:cut], line[cut:]
        yield number, line.lstrip("\ufeff").rstrip()
        number += piece.endswith("\n")
    if rest:
        yield number, rest


class _Dump:
    def __init__(self) -> None:
        self.items: list[Item] = []
        self._has_offsets: bool | None = None
        self._record = bytearray()
        self._is_stream = False  # this record is known to be no packet
        self._held = b""
        self._offsets = [0, 0]  # where the held line starts, for each side
        self._side = 0
        self._base = 16
        self._repeats = False
        self._derived = False
        self._begun = False

    def take(self, number: int, line: str) -> None:
        found = _OFFSET.fullmatch(line) if self._has_offsets is not False else None
        if found and (self._has_offsets or _starts_with_offset(found)):
            self._has_offsets = True
            self._take_offset_line(number, found)
        elif not self._has_offsets:
            self._take_plain_line(number, line)
        elif line.strip() == "*":
            self._repeats = True
        elif not line or _DERIVED.fullmatch(line):
            if line or self._derived:
                self.end_record()
            # Wireshark prints reassembled data again, under a title of its own.
            self._derived = bool(line)

    def end_record(self) -> None:
        self._add(self._held)
        self._held = b""
        data = bytes(self._record)
        link_type = None if self._is_stream else link_type_of(data)
        if link_type is not None:
            self.items.append(Packet(None, link_type, data, len(data)))
        elif data:
            self.items.append(Chunk(data, self._side))
        self._record.clear()
        self._is_stream = False

    def _add(self, data: bytes) -> None:
        if self._derived:
            return
        self._record += data
        if len(self._record) > _MAX_PACKET:
            self.items.append(Chunk(bytes(self._record), self._side))
            self._record.clear()
            self._is_stream = True

    def _lose(self, number: int, what: str) -> None:
        self.end_record()
        self.items += Problem("bad line", f"line {number} {what}"), Chunk(b"", self._side)

    def _take_offset_line(self, number: int, found: re.Match[str]) -> None:
        indent, digits, after, rest = found.groups()
        data = _columns(rest, wide=":" in after)
        if rest and not data:
            return  # a summary line that starts with a number
        if len(digits) == 7 and ":" not in after and len(rest.partition(" ")[0]) == 4:
            # Plain `hexdump` and `od -x` print little-endian words.
            data = bytes(data[at ^ 1] for at in range(len(data) & ~1))
        if digits == "0000020" and self._offsets[0] == 0 and not self._repeats and len(self._held) == 16:
            self._base = 8  # od counts in octal
        offset = int(digits, self._base if max(digits) < "8" else 16)
        side = int(indent in ("    ", "\t") and len(digits) == 8)  # how Follow TCP Stream marks the other direction
        if side != self._side or offset == 0 or not self._begun:
            self._offsets[self._side] += len(self._held)
            self.end_record()
        else:
            self._settle(number, offset - self._offsets[side])
        self._side, self._held, self._repeats, self._begun = side, data, False, True
        self._offsets[side] = offset

    def _settle(self, number: int, size: int) -> None:
        """Passes on the held line, now that the next offset says how many bytes it stands for."""
        held = self._held
        if self._repeats and held and 0 < size <= MAX_REPEAT_BYTES:
            self._add((held * (size // len(held) + 1))[:size])
        elif 0 < size <= len(held):
            self._add(held[:size])
        else:
            self._lose(number, "has an offset that does not follow from the line before")

    def _take_plain_line(self, number: int, line: str) -> None:
        if not line.strip("=-_"):  # blank, or a rule
            self.end_record()
            return
        try:
            data = _plain(line)
        except ValueError as error:
            # Until the first bytes, text is a title.
            if self._has_offsets is False or error.args[0] is _ODD:
                self._lose(number, str(error))
            return
        if not data:
            if "}" in line:
                self.end_record()
            return
        self._has_offsets = False
        alone = link_type_of(data) is not None
        if alone:
            self.end_record()
        self._add(data)
        if alone or "}" in line:
            self.end_record()


_ODD: Final = "has an odd number of hex digits"


def _starts_with_offset(found: re.Match[str]) -> bool:
    _, digits, after, rest = found.groups()
    if not _columns(rest, wide=True):
        return False
    return ":" in after or int(digits, 16) == 0 or (digits[0] == "0" and digits[-1] == "0" and rest[2:3] == " ")


def _columns(text: str, wide: bool) -> bytes:
    """The bytes that start `text`. Only xxd, which puts a colon after the offset, prints more than 16 on a line."""
    found = _SINGLES.match(text) or _GROUPS.match(text)
    data = bytes.fromhex(found[0].replace("-", " ")) if found else b""
    return data if wide else data[:16]


def _plain(line: str) -> bytes:
    try:
        return bytes.fromhex(line)
    except ValueError:
        pass
    text = _DECLARATION.sub("", _COMMENT.sub("", line))
    text = _PREFIXED.sub(lambda found: f" {found[1]:0>2} ", text)
    words = _SEPARATORS.split(text)
    if all(_HEX.fullmatch(word) for word in words) and not any(len(word) % 2 for word in words):
        return bytes.fromhex("".join(words))
    if logged := _LOGGED.search(line):  # a frame at the end of a line of a log
        return bytes.fromhex(logged[0])
    raise ValueError(_ODD if _HEX.fullmatch("".join(words)) else "is not hex")
