"""A capture as the steps of its BOE and away-feed conversations. It can be read any number of times."""

import shutil
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from enum import Enum
from itertools import count
from pathlib import Path
from typing import Any, Final, NamedTuple

from slidegate.capture.events import BOE, OUT, Closed, Connection, Frame, Problem
from slidegate.capture.traffic import read_traffic
from slidegate.inputs.errors import InputError
from slidegate.inputs.text import printable
from slidegate.wire.away import FEED
from slidegate.wire.boe2.dialect import Dialect
from slidegate.wire.errors import WireError
from slidegate.wire.frames.framing import TYPE_AT, read_header

Fields = dict[str, Any]

LOGIN_TYPE: Final = 0x37
UNREADABLE: Final = "Unreadable message"

_IDS: Final = ("ClOrdID", "QuoteUpdateID", "CrossID", "RiskStatusID", "OrigClOrdID", "MassCancelID")
_LATEST_NS: Final = 2**63 - 1


class Act(Enum):
    REQUEST = "the client sends a frame"
    REPLY = "the exchange sends a frame"
    NOISE = "bytes that are not BOE pass"
    END = "the connection ends"


class Step(NamedTuple):
    """`place` counts steps and `conversation` conversations. `by` says who ended one, where the capture shows it."""

    place: int
    time: int | None
    conversation: int
    connection: Connection
    act: Act
    data: bytes = b""
    by: str | None = None


class Script:
    """`problems` counts what the last reading could not make out."""

    def __init__(self, path: Path, name: str) -> None:
        self.path = path
        self.name = name
        self.problems: Counter[str] = Counter()

    def __iter__(self) -> Iterator[Step]:
        self.problems = Counter()
        places, numbers = count(1), count(1)
        conversations: dict[Connection, int] = {}
        traffic = read_traffic(self.path.absolute() if str(self.path) == "-" else self.path)
        traffic.name = self.name
        for event in traffic:
            connection = event.connection
            if connection is not None and connection.protocol != BOE:
                continue
            if isinstance(event, Problem):
                self.problems[event.kind] += 1
            if connection is None:
                continue
            time = None if event.time is None else min(max(event.time, 0), _LATEST_NS)
            if isinstance(event, Frame):
                # Bytes without addresses show a new connection only by its login.
                if (
                    connection.transport == "stream"
                    and event.data[TYPE_AT] == LOGIN_TYPE
                    and connection in conversations
                ):
                    yield Step(next(places), time, conversations.pop(connection), connection, Act.END)
                conversation = conversations.get(connection) or conversations.setdefault(connection, next(numbers))
                act = Act.REPLY if event.direction == OUT else Act.REQUEST
                yield Step(next(places), time, conversation, connection, act, event.data)
            elif connection not in conversations:
                continue
            elif isinstance(event, Closed):
                yield Step(next(places), time, conversations.pop(connection), connection, Act.END, by=event.by)
            elif isinstance(event, Problem) and event.kind == "skipped bytes":
                yield Step(next(places), time, conversations[connection], connection, Act.NOISE)


@contextmanager
def open_script(file: str) -> Iterator[Script]:
    """Standard input and pipes are copied to a temporary file, since a replay reads its capture more than once."""
    path, name = Path(file), "standard input" if file == "-" else file if file.isprintable() else printable(file)
    if file != "-" and not (path.is_fifo() or path.is_socket()):
        yield Script(path, name)
        return
    with tempfile.NamedTemporaryFile(prefix="slidegate-") as copy:
        try:
            with nullcontext(sys.stdin.buffer) if file == "-" else path.open("rb") as source:
                shutil.copyfileobj(source, copy)
            copy.flush()
        except OSError as error:
            raise InputError(f"{name}: {error.strerror}") from None
        yield Script(Path(copy.name), name)


def fields_in(dialect: Dialect, frame: bytes) -> Fields:
    """A frame that fits no layout is given by its type and size alone: its bytes could hold a password."""
    try:
        return (FEED if frame[TYPE_AT] in FEED.by_type else dialect).decode(frame, lenient=True)
    except WireError:
        code, unit, sequence = read_header(frame)
        return {"message": UNREADABLE, "unit": unit, "sequence": sequence, "type": f"0x{code:02X}", "size": len(frame)}


def id_of(fields: Fields) -> str:
    """What a request and its replies both name."""
    for name in _IDS:
        if fields.get(name):
            return str(fields[name])
    return ""


def refusal_in(fields: Fields) -> str:
    """The reason code of a reject, and nothing for any other reply."""
    if "Rejected" in fields["message"]:
        return next((str(value) for name, value in fields.items() if name.endswith("RejectReason")), "A")
    return "" if fields.get("RiskResetResult", "Y") == "Y" else str(fields["RiskResetResult"])
