"""CSV as people and spreadsheets write it. What could be read in two ways is an error that names the line."""

import csv
import io
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property, partial
from itertools import islice
from pathlib import Path
from typing import Final, TypeVar

from slidegate.inputs.errors import InputError
from slidegate.inputs.text import printable, read_text

Value = TypeVar("Value")

MAX_TITLE_LINES: Final = 50
#: Words of a title that say that a column changes what its row means, and the values with which it does not.
Guards = Mapping[str, Collection[str]]
SUFFIXES: Final[Guards] = {r"\w*suffix|\w*sfx|share ?class": ()}
#: Beside a stock, its class is a suffix too.
STOCK_SUFFIXES: Final[Guards] = {**SUFFIXES, "^(?:class|series)$": ("common",)}

_SHOWN: Final = 40
_DELIMITERS: Final = ",;\t|"
_NOTES: Final = ("note", "notes", "comment", "comments", "remark", "remarks", "description", "name", "unnamed0")
# Cboe's own lists of series have these.
_REFERENCE: Final = ("underlying", "closingonly")
_INVISIBLE: Final = str.maketrans({"\xa0": " ", "\u202f": " ", "\u2009": " ", "\u200b": None, "\ufeff": None})
# How spreadsheets are told that digits are text.
_AS_TEXT: Final = re.compile(r"""="(.*)"|'(.*?)'?""")
# But not a spreadsheet's error value, which stands for a cell that was lost.
_COMMENT: Final = re.compile(r"#(?!#*$|N/A|[A-Z/0]+[!?])")
_EXPONENT: Final = re.compile(r"[0-9.,]+[eE][+-]?[0-9]+")
_PLAIN: Final = re.compile(r"([0-9]*)(?:[.,]([0-9]*))?")
_GROUPED: Final = re.compile(r"([1-9][0-9]{0,2}([., '\u2019])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]+))?")
_TELLING: Final = re.compile(r"([.,])(?:[0-9]{1,2}|[0-9]{4,})$|^0([.,])")


def quoted(text: str) -> str:
    return f'"{printable(text[:_SHOWN])}{"..." * (len(text) > _SHOWN)}"'


def spelling(title: str) -> str:
    return re.sub(r"[\W_]", "", title.lower())


def _words(title: str) -> str:
    return " ".join(re.findall("[A-Z]?[a-z]+|[A-Z]+(?![a-z])", title)).lower()


def clean(cell: str) -> str:
    if cell.isascii() and cell[:1].isalnum():
        return cell.rstrip()
    cell = (cell if cell.isascii() else cell.translate(_INVISIBLE)).strip()
    found = _AS_TEXT.fullmatch(cell)
    return (found[1] or found[2] or "").strip() if found else cell


def possible_headers(lines: Iterable[str]) -> Iterator[tuple[int, str, list[str]]]:
    """Each of the first lines, cut by each delimiter: its number, the delimiter and the titles."""
    for number, line in enumerate(islice(lines, MAX_TITLE_LINES), 1):
        for delimiter in _DELIMITERS:
            try:
                yield number, delimiter, [clean(each) for each in next(csv.reader([line], delimiter=delimiter), [])]
            except csv.Error:
                continue


class Row:
    def __init__(self, path: Path | str, line: int, cells: dict[str, str]) -> None:
        self.line = line
        self.cells = cells
        self._path = path

    def error(self, cause: str) -> InputError:
        return InputError(f"{self._path}: line {self.line}: {cause}")

    def read(self, column: str, convert: Callable[[str], Value]) -> Value:
        """`convert` raises ValueError with the rest of a sentence about the cell."""
        text = self.cells.get(column, "")
        try:
            return convert(text)
        except ValueError as error:
            raise self.error(f"{column} {quoted(text)} {error}" if text else f"{column} is empty") from None


class Sheet:
    """`columns` gives each column's other names. The header is the first line that has all the `required` ones.

    `rare` columns are read like the rest, but an unknown title is not taken for a misspelling of one. Any other column
    is ignored, unless `guards` say that it matters. `lines` reads the file from its start, as often as it is called.
    A row that starts with `trailer` is no data, and is kept in `trailers`.
    """

    def __init__(
        self,
        path: Path | str,
        columns: Mapping[str, str],
        required: Sequence[str],
        numbers: Sequence[str] = (),
        rare: Collection[str] = (),
        guards: Guards = STOCK_SUFFIXES,
        lines: Callable[[], Iterable[str]] | None = None,
        trailer: str | None = None,
    ) -> None:
        self.path = path
        self.trailers: set[tuple[str, ...]] = set()
        self._trailer = trailer
        self._lines = lines or partial(io.StringIO, read_text(Path(path), any_code_page=True))
        self._numbers = numbers
        self._names = {spelling(each): name for name, others in columns.items() for each in (name, *others.split())}
        self._header_line, self._delimiter, self._titles = self._find_header(required)
        self.columns = self._place([name for name in columns if name not in rare])
        self._guarded = [
            (at, harmless)
            for at, title in enumerate(self._titles)
            for words, harmless in guards.items()
            if at not in self.columns.values() and re.search(rf"\b(?:{words})\b", _words(title))
            if not _words(title).startswith(_NOTES + _REFERENCE)
        ]

    def __iter__(self) -> Iterator[Row]:
        return (self.row(line, cells) for line, cells in self.records())

    def title(self, column: str) -> str:
        return self._titles[self.columns[column]]

    def row(self, line: int, cells: list[str]) -> Row:
        row = Row(self.path, line, {name: clean(cells[at]) for name, at in self.columns.items()})
        for at, harmless in self._guarded:
            if at < len(cells) and (cell := clean(cells[at])) and cell.lower() not in harmless:
                raise row.error(
                    f"{quoted(cell)} in the column {quoted(self._titles[at])} may change what the row means, and is not"
                    ' understood; apply it to the other columns, or name it "note" to have it ignored'
                )
        return row

    def records(self) -> Iterator[tuple[int, list[str]]]:
        """Each row's line and its cells as they stand, for a reader that passes over most rows."""
        lines = islice(self._lines(), self._header_line, None)
        reader = csv.reader(lines, delimiter=self._delimiter, skipinitialspace=True)
        width = len(self._titles) if self._titles[-1] else -1
        unusual = (self._titles[0] or "#", self._trailer or "#")
        line = self._header_line + 1
        try:
            for cells in reader:
                last = self._header_line + reader.line_num
                usual = len(cells) == width and cells[0][:1].isalnum() and not cells[0].startswith(unusual)
                if (usual and last == line) or self._is_data(line, last, [clean(cell) for cell in cells]):
                    yield line, cells
                line = last + 1
        except csv.Error as error:
            raise Row(self.path, line, {}).error(f"not valid CSV: {error}") from None

    def _is_data(self, line: int, last: int, cells: list[str]) -> bool:
        row, titles = Row(self.path, line, {}), self._titles
        if not any(cells) or _COMMENT.match(cells[0]) or cells == titles:
            return False
        if cells[0] == self._trailer:
            self.trailers.add(tuple(cells))
            return False
        if last > line:
            raise row.error("a quotation mark is not closed on this line")
        # A first column without a title numbers the rows.
        width = max(at for at, title in enumerate(titles) if title) + 1
        too_few = len(cells) <= max(self.columns.values())
        if too_few or any(cells[width:]) or (len(cells) > len(titles) and self._may_be_split(cells)):
            hint = "; put quotes around a number that has a comma" * (self._delimiter == "," and len(cells) > width)
            raise row.error(f"has {len(cells)} cells, but the header has {width}{hint}")
        return True

    def _may_be_split(self, cells: list[str]) -> bool:
        """Whether a spare empty cell could be the last one, pushed along by a decimal comma."""
        return self._delimiter == "," and bool(self._numbers) and not any("." in cell for cell in cells)

    def number(self, text: str, decimals: int) -> int:
        """In units of its last allowed decimal place."""
        if text.startswith(("-", "\u2212", "(")):
            raise ValueError("is negative")
        text = text.removeprefix("+")
        if _EXPONENT.fullmatch(text):
            raise ValueError("has an exponent, so a spreadsheet may have rounded it; write all its digits")
        plain, grouped = _PLAIN.fullmatch(text) if text.strip(".,") else None, _GROUPED.fullmatch(text)
        if plain and grouped and grouped[2]:
            if self._decimal_mark is None:
                raise ValueError("could have a decimal mark or a thousands mark; leave out thousands marks")
            grouped = None if grouped[2] == self._decimal_mark else grouped
        if grouped:
            whole, fraction = grouped[1].replace(grouped[2], ""), grouped[3] or ""
        elif plain and len(text) <= _SHOWN:
            whole, fraction = plain[1], plain[2] or ""
        else:
            raise ValueError("is not a number")
        if fraction[decimals:].strip("0"):
            raise ValueError(f"has more than {decimals} decimals" if decimals else "is not a whole number")
        return int((whole[:_SHOWN] or "0") + fraction[:decimals].ljust(decimals, "0"))

    @cached_property
    def _decimal_mark(self) -> str | None:
        """The one that the file's other numbers use."""
        places = [self.columns[name] for name in self._numbers if name in self.columns]
        cells = (clean(record[at]).strip("$ ") for _, record in self.records() for at in places)
        marks = {found[1] or found[2] for found in map(_TELLING.search, cells) if found}
        return marks.pop() if len(marks) == 1 else None

    def _find_header(self, required: Sequence[str]) -> tuple[int, str, list[str]]:
        nearest: tuple[int, list[str]] = (0, list(required))
        for number, delimiter, titles in possible_headers(self._lines()):
            named = {self._names.get(spelling(title)) for title in titles}
            absent = [name for name in required if name not in named]
            if not absent:
                return number, delimiter, titles
            if len(absent) < len(nearest[1]):
                nearest = (number, absent)
        if nearest[0]:
            raise InputError(f"{self.path}: line {nearest[0]}: the header has no column {' or '.join(nearest[1])}")
        raise InputError(f"{self.path}: line 1: there is no header line with the columns {', '.join(required)}")

    def _place(self, known: list[str]) -> dict[str, int]:
        header = Row(self.path, self._header_line, {})
        places: dict[str, int] = {}
        unknown = []
        for at, title in enumerate(self._titles):
            name = self._names.get(spelling(title))
            if name in places:
                raise header.error(f"the column {name} is given twice")
            if name:
                places[name] = at
            elif spelling(title) not in ("", *_NOTES, *_REFERENCE):
                unknown.append(title)
        # An unknown title may be a misspelling of a column that would otherwise take its default.
        absent = [name for name in known if name not in places]
        if unknown and absent:
            raise header.error(
                f'unknown column {quoted(unknown[0])}; name it {" or ".join(absent)}, or "note" to have it ignored'
            )
        return places
