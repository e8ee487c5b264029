"""A capture as the steps of its BOE and away-feed conversations. It can be read any number of times."""

import shutil
import sys
import tempfile
from collections import Counter, deque
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, nullcontext
from functools import cached_property
from itertools import count
from pathlib import Path
from typing import Final

from slidegate.capture.events import BOE, BOE3, OUT, Closed, Comment, Connection, Endpoint, Event, Frame, Problem
from slidegate.capture.traffic import read_traffic
from slidegate.control.counterparty import OWN_ADDRESSES
from slidegate.inputs.errors import InputError
from slidegate.inputs.text import printable
from slidegate.recording.label import Label, read_label
from slidegate.recording.marks import Mark, MarkReader
from slidegate.replay.causality import in_causal_order
from slidegate.replay.steps import Act, Step, is_login

#: Bytes that were captured, and are no message. A client may really have sent them.
STRAY: Final = ("skipped bytes", "cut-off message")

NO_CONNECTION: Final = Connection(0, BOE, "stream")
_LATEST_NS: Final = 2**63 - 1


class Script:
    """Of the last reading: `problems` counts what could not be read, and `strays` the stray bytes by conversation.

    `cut` counts the messages that the capture's start or end cut through, which are in neither. Stray bytes from the
    exchange are problems. `not_boe` counts by server the connections to a BOE session's address that were not BOE.
    It is complete from the second whole reading on, when all those addresses are known.
    """

    def __init__(self, paths: Path | Sequence[Path], name: str) -> None:
        self.paths = [path.absolute() if str(path) == "-" else path for path in _listed(paths)]
        self.name = name
        self.problems: Counter[str] = Counter()
        self.strays: Counter[tuple[int, str]] = Counter()
        self.cut = 0
        self.boe_servers: set[Endpoint | None] = set()
        self.not_boe: Counter[Endpoint] = Counter()

    @cached_property
    def label(self) -> Label | None:
        try:
            return read_label(self.paths, self.name)
        except InputError as error:
            raise InputError(str(error).replace(str(self.paths[0]), self.name, len(self.paths) == 1)) from None

    @property
    def exact(self) -> bool:
        return self.label is not None and self.label.exact

    def __iter__(self) -> Iterator[Step]:
        self.problems, self.strays, self.not_boe, self.cut = Counter(), Counter(), Counter(), 0
        steps = _Reading(self).steps()
        for place, step in enumerate(steps if self.exact else in_causal_order(steps), 1):
            yield step._replace(place=place)


def _listed(paths: Path | Sequence[Path]) -> Sequence[Path]:
    return [paths] if isinstance(paths, Path) else paths


class _Reading:
    def __init__(self, script: Script) -> None:
        self._script = script
        self._exact = script.exact
        self._numbers = count(1)
        self._conversations: dict[Connection, int] = {}
        # The directions in which a connection has had a frame.
        self._directions: dict[Connection, set[str | None]] = {}
        # Stray bytes that no frame has followed yet.
        self._strays: dict[Connection, list[Problem]] = {}
        self._marks = MarkReader(script.name)
        self._marked: deque[Mark] = deque()
        self._shift_ns = script.label.shift_ns if script.label else 0
        self._now_ns = 0
        self._held_ns: int | None = None

    def steps(self) -> Iterator[Step]:
        script = self._script
        traffic = read_traffic(script.paths, self._comment if self._exact else None)
        traffic.name = script.name
        traffic.on_not_boe = lambda ends: script.not_boe.update(end for end in ends if end in script.boe_servers)
        for event in traffic:
            yield from self._marked_steps()
            connection = event.connection
            if connection is None:
                assert isinstance(event, Problem)
                script.problems[event.kind] += 1
            elif connection.protocol in (BOE, BOE3) and not self._is_the_apis(connection):
                script.boe_servers.add(connection.server)
                yield from self._steps_of(event, connection)
        yield from self._marked_steps()
        if self._marks.lost:
            script.problems["missing comment of the recording"] += self._marks.lost

    def _is_the_apis(self, connection: Connection) -> bool:
        """Its traffic comes about again when the action that sent it is played."""
        client = connection.client
        return self._exact and client is not None and client.port < 1024 and str(client) in OWN_ADDRESSES

    def _comment(self, comment: Comment) -> None:
        if comment.on == "packet" and (mark := self._marks.take(comment.text)) is not None:
            self._marked.append(mark)

    def _marked_steps(self) -> Iterator[Step]:
        while self._marked:
            mark = self._marked.popleft()
            if "clock" in mark:
                self._held_ns = mark["clock"]
            elif "state" not in mark:
                self._now_ns = _bounded(mark.get("timers") or mark.get("time_ns") or self._now_ns)
                yield Step(0, self._now_ns, 0, NO_CONNECTION, Act.MARK, mark=mark)

    def _time_of(self, event: Event) -> int | None:
        """In an exact recording only requests and marks move the time."""
        if not self._exact or event.time is None:
            return None if event.time is None else _bounded(event.time)
        if isinstance(event, Frame) and event.direction != OUT:
            self._now_ns = _bounded(event.time - self._shift_ns if self._held_ns is None else self._held_ns)
        return self._now_ns

    def _steps_of(self, event: Event, connection: Connection) -> Iterator[Step]:
        conversations, time = self._conversations, self._time_of(event)
        if isinstance(event, Frame):
            # Bytes without addresses show a new connection only by its login.
            if connection.transport == "stream" and is_login(event.data) and connection in conversations:
                yield Step(0, time, conversations.pop(connection), connection, Act.END)
            number = conversations.get(connection) or conversations.setdefault(connection, next(self._numbers))
            self._count_strays(connection, event)
            yield Step(0, time, number, connection, Act.REPLY if event.direction == OUT else Act.REQUEST, event.data)
        elif isinstance(event, Closed):
            self._count_strays(connection, event)
            if connection in conversations:
                yield Step(0, time, conversations.pop(connection), connection, Act.END, by=event.by)
        elif isinstance(event, Problem) and event.kind not in STRAY:
            self._script.problems[event.kind] += 1
        elif isinstance(event, Problem):
            self._strays.setdefault(connection, []).append(event)
            if event.kind == "skipped bytes" and event.direction != OUT and connection in conversations:
                yield Step(0, time, conversations[connection], connection, Act.NOISE)

    def _count_strays(self, connection: Connection, following: Frame | Closed) -> None:
        strays = self._strays.pop(connection, [])
        seen = self._directions.setdefault(connection, set())
        if isinstance(following, Frame):
            first = not seen if connection.transport == "stream" else following.direction not in seen
            begins = connection.from_start or (connection.transport == "tcp" and is_login(following.data))
            cut = "skipped bytes" if first and not begins else ""
            seen.add(following.direction)
        else:
            cut = "cut-off message" if following.by is None or following.reset else ""
            del self._directions[connection]
        for stray in strays:
            if stray.kind == cut:
                self._script.cut += 1
            elif stray.direction == OUT:
                self._script.problems[stray.kind] += 1
            else:
                self._script.strays[self._conversations.get(connection, 0), stray.kind] += 1


def _bounded(time_ns: int) -> int:
    return min(max(time_ns, 0), _LATEST_NS)


@contextmanager
def open_script(files: Sequence[str]) -> Iterator[Script]:
    """Standard input and pipes are copied to temporary files, since a replay reads its capture more than once."""
    if files.count("-") > 1:
        raise InputError("standard input can be read only once")
    name = _name(files[0]) + (f" and {len(files) - 1} more" if len(files) > 1 else "")
    with ExitStack() as stack:
        yield Script([stack.enter_context(_rereadable(file)) for file in files], name)


def _name(file: str) -> str:
    return "standard input" if file == "-" else file if file.isprintable() else printable(file)


@contextmanager
def _rereadable(file: str) -> Iterator[Path]:
    path = Path(file)
    if file != "-" and not (path.is_fifo() or path.is_socket()):
        yield path
        return
    with tempfile.NamedTemporaryFile(prefix="slidegate-") as copy:
        try:
            with nullcontext(sys.stdin.buffer) if file == "-" else path.open("rb") as source:
                shutil.copyfileobj(source, copy)
            copy.flush()
        except OSError as error:
            raise InputError(f"{_name(file)}: {error.strerror}") from None
        yield Path(copy.name)
