"""Puts any number of entries in order of time, in memory that does not grow with them."""

import heapq
import os
import weakref
from collections.abc import Iterator
from struct import Struct
from tempfile import TemporaryFile, gettempdir
from typing import IO, Final

from slidegate.away_files.entries import Entry
from slidegate.inputs.errors import InputError

RUN_ENTRIES: Final = 50_000

# Big-endian, so that the bytes sort as the numbers do: time, sequence, arrival, line, symbol, exchange, sides.
_RECORD: Final = Struct(">QQQQ8sHQIQI")


class Sorter:
    """Sorted runs wait in a temporary file, and are merged each time that the entries are read."""

    def __init__(self) -> None:
        self._count = 0
        self._held: list[bytes] = []
        self._file: IO[bytes] | None = None
        self._runs: list[range] = []
        self._last = b""

    def add(self, entry: Entry) -> None:
        time_ns, sequence, line, symbol, exchange, sides = entry
        self._count += 1
        self._held.append(_RECORD.pack(time_ns, sequence, self._count, line, symbol.encode(), exchange, *sides))
        if len(self._held) >= RUN_ENTRIES:
            try:
                self._spill()
            except OSError as error:
                raise InputError(
                    f"the away quotes cannot be sorted in {gettempdir()}: {error.strerror}; TMPDIR names another folder"
                ) from None

    def __iter__(self) -> Iterator[Entry]:
        self._held.sort()
        for record in heapq.merge(*map(self._read, self._runs), self._held):
            time_ns, sequence, _, line, symbol, exchange, bid, bid_size, offer, offer_size = _RECORD.unpack(record)
            symbol = symbol.rstrip(b"\0").decode()
            yield Entry(time_ns, sequence, line, symbol, exchange, (bid, bid_size, offer, offer_size))

    def _spill(self) -> None:
        if self._file is None:
            self._file = TemporaryFile()  # noqa: SIM115 - it lives as long as the sorter
            weakref.finalize(self, self._file.close)
        self._held.sort()
        start = self._file.seek(0, os.SEEK_END)
        self._file.writelines(self._held)
        self._file.flush()
        if self._runs and self._last < self._held[0]:
            start = self._runs.pop().start
        self._runs.append(range(start, self._file.tell()))
        self._last, self._held = self._held[-1], []

    def _read(self, run: range) -> Iterator[bytes]:
        assert self._file is not None
        size = _RECORD.size
        # The runs share one run's worth of memory.
        step = size * max(RUN_ENTRIES // len(self._runs), 8)
        for start in range(run.start, run.stop, step):
            self._file.seek(start)
            piece = self._file.read(min(step, run.stop - start))
            yield from (piece[at : at + size] for at in range(0, len(piece), size))
