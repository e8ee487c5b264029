"""Reads and checks a whole away file, and then gives out its quotes in order of time."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Final, NamedTuple

from slidegate.away_files.consolidating import consolidated
from slidegate.away_files.entries import NBBO, OURS, Reading
from slidegate.away_files.opra_capture import read_capture
from slidegate.away_files.packing import Progress, members_of, on_disk
from slidegate.away_files.sorting import Sorter
from slidegate.away_files.symbols import Listing
from slidegate.away_files.tables import read_table
from slidegate.capture.display import some
from slidegate.config import Config
from slidegate.exchange.clock import in_new_york
from slidegate.inputs.errors import InputError
from slidegate.inputs.tables import quoted
from slidegate.inputs.times import Timing
from slidegate.wire.away import FEED
from slidegate.wire.frames.framing import START

_AS_CAPTURED: Final = "; name a series as the capture does, natively or by OSI, or give a --config that has both"
_MESSAGE: Final = FEED.messages["Away Quote"]


class Quote(NamedTuple):
    time_ns: int
    line: int
    frame: bytes


class AwayFile:
    """Its quotes, in order of time, as often as it is iterated.

    `passed_over` counts the quotes of instruments that the exchange lacks, and `unlisted` names the first few.
    `notes` are sentences on whatever else was left out or assumed, and `gaps` those of them on unreadable parts.
    """

    def __init__(self, reading: Reading, entries: Sorter, by_exchange: set[str], last_ns: int) -> None:
        self.timing = reading.timing or Timing.OFFSET
        self.passed_over = reading.passed_over
        self.unlisted = list(reading.unlisted)
        self.notes = reading.notes
        self.gaps = reading.gaps
        self.last_ns = last_ns
        self._entries = entries
        self._by_exchange = by_exchange
        self.first = next(iter(self))

    def __iter__(self) -> Iterator[Quote]:
        record = _MESSAGE.shape().head
        header = START, record.size - len(START), _MESSAGE.type, 0, 0
        for entry, sides in consolidated(self._entries, self._by_exchange):
            yield Quote(entry.time_ns, entry.line, record.struct.pack(*header, entry.symbol.encode(), *sides))


def read_away(path: Path, config: Config, start_ns: int, all_known: bool = True) -> AwayFile:
    """Times are since 1970. Offsets count from `start_ns`, and times of day are on its date in New York.

    Without `all_known`, the config has only what a capture showed.
    """
    reading = Reading(config.profile(), Listing(config), start_ns, in_new_york(start_ns).date())
    entries, last_ns, others, ours = Sorter(), 0, 0, 0
    by_exchange, by_nbbo = set[str](), set[str]()
    with on_disk(path) as stored, _progress(stored) as progress:
        for member in members_of(stored, str(path), progress):
            for entry in read_capture(member, reading, progress) if member.is_capture else read_table(member, reading):
                entries.add(entry)
                (by_nbbo if entry.exchange == NBBO else by_exchange).add(entry.symbol)
                others += entry.exchange != OURS
                ours += entry.exchange == OURS
                last_ns = max(last_ns, entry.time_ns)
    if not others:
        if ours:
            raise InputError(
                f"{path}: every quote of a listed symbol is from {config.venue} itself, so none is an away quote"
            )
        for symbol, place in reading.unlisted.items():
            hint = "" if all_known or not config.classes else _AS_CAPTURED
            more = ", nor is any other in the file" * (reading.passed_over > 1)
            raise InputError(f"{place}: symbol {quoted(symbol)} is not one of the exchange's{more}{hint}")
        raise InputError(f"{path}: there are no quotes in it")
    if ours:
        reading.notes.append(f"The away market leaves out {some(ours, 'quote')} of {config.venue} itself.")
    if both := by_exchange & by_nbbo:
        reading.notes.append(
            f"NBBO rows were passed over for symbols that have single exchanges' rows, as {min(both)}."
        )
    return AwayFile(reading, entries, by_exchange, last_ns)


@contextmanager
def _progress(path: Path) -> Iterator[Progress]:
    if sys.stderr is None or not sys.stderr.isatty() or not path.is_file():
        yield lambda position: None
        return
    from rich import console, progress

    with progress.Progress(console=console.Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("Reading away quotes", total=path.stat().st_size)
        yield lambda position: bar.update(task, completed=position)
