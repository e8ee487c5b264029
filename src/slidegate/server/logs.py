"""The log and the banner, written by threads of their own: a reader that has stopped must not stop the exchange."""

import logging
import os
import select
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Final, TextIO

MAX_UNWRITTEN_BYTES: Final = 8 * 1024 * 1024
LAST_LINES_WAIT_S: Final = 2.0


class Output(logging.Handler):
    """Holds what the stream has not yet taken. Past `most_bytes`, lines are dropped and counted."""

    def __init__(self, stream: TextIO | None, most_bytes: int = MAX_UNWRITTEN_BYTES) -> None:
        super().__init__()
        self.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
        self.dropped = 0
        self._stream = stream
        self._most_bytes = most_bytes
        self._changed = threading.Condition()
        self._lines: list[bytes] = []
        # Those waiting, and those that the thread is writing.
        self._unwritten_bytes = 0
        self._unreported = 0
        self._ending = False
        self._thread = threading.Thread(target=self._write_on, name="output", daemon=True)
        self._thread.start()

    def emit(self, record: logging.LogRecord) -> None:
        try:
            self.put(self.format(record), always=record.levelno >= logging.CRITICAL)
        except Exception as error:
            self.put(f"{record.pathname}:{record.lineno}: a line could not be logged: {error!r}")

    def put(self, text: str, always: bool = False) -> None:
        """`always` is for the few lines that say why the server stopped."""
        line = f"{text}\n".encode(errors="backslashreplace")
        with self._changed:
            # Dropping goes on until the stream moves, so that the log has one gap, and says where.
            if not always and (self._unreported or self._unwritten_bytes > self._most_bytes):
                self.dropped += 1
                self._unreported += 1
            else:
                self._add(line)

    def wait_until_written(self, most_s: float) -> bool:
        with self._changed:
            return self._changed.wait_for(lambda: not self._unwritten_bytes, most_s)

    def finish(self, most_s: float = LAST_LINES_WAIT_S) -> None:
        with self._changed:
            self._ending = True
            self._changed.notify_all()
        self._thread.join(most_s)

    def _add(self, line: bytes) -> None:
        self._lines.append(line)
        self._unwritten_bytes += len(line)
        self._changed.notify_all()

    def _write_on(self) -> None:
        while True:
            with self._changed:
                self._changed.wait_for(lambda: self._lines or self._ending)
                lines, self._lines = self._lines, []
            if not lines:
                return
            data = b"".join(lines)
            lost = self._write(data).count(b"\n")
            with self._changed:
                self._unwritten_bytes -= len(data)
                self.dropped += lost
                if self._unreported:
                    text = f"{self._unreported:,} log lines were dropped here, because the log was not read in time"
                    self._unreported = 0
                    self._add(f"{self.format(logging.makeLogRecord({'msg': text}))}\n".encode())
                self._changed.notify_all()

    def _write(self, data: bytes) -> bytes:
        """Returns what the stream refused: it may be closed, or on a full disk."""
        if self._stream is None:
            return data
        try:
            descriptor = self._stream.fileno()
        except ValueError:
            # A stream in memory, which cannot block.
            if self._stream.closed:
                return data
            self._stream.write(data.decode())
            return b""
        # Not through the stream: the interpreter cannot exit while a blocked write holds its lock.
        rest = memoryview(data)
        while rest:
            try:
                rest = rest[os.write(descriptor, rest) :]
            except BlockingIOError:
                select.select([], [descriptor], [])
            except OSError:
                break
        return bytes(rest)


@contextmanager
def logging_to(stream: TextIO | None) -> Iterator[Output]:
    """Everything that the process logs, and its warnings."""
    output, root = Output(stream), logging.getLogger()
    level = root.level
    root.addHandler(output)
    root.setLevel(logging.INFO)
    logging.captureWarnings(True)
    try:
        yield output
    finally:
        output.finish()
        logging.captureWarnings(False)
        root.setLevel(level)
        root.removeHandler(output)


def dropped_log_lines() -> int:
    return sum(each.dropped for each in logging.getLogger().handlers if isinstance(each, Output))
