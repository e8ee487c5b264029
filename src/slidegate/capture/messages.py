"""Frames to messages with named fields. Passwords are masked, and what does not fit the layouts becomes a Problem."""

from collections.abc import Iterable, Iterator
from typing import Final, NamedTuple

from slidegate.capture.events import BOE, BOE3, OPRA, OUT, PITCH, Closed, Connection, Event, Frame, Opened, Problem
from slidegate.capture.markets import Dialect, Fields, Judge
from slidegate.capture.masking import Secrets, masked
from slidegate.capture.streams.cutting import BOE_HEADERS, direction_of
from slidegate.wire import boe2 as boe
from slidegate.wire import boe3, opra, pitch
from slidegate.wire.away import FEED
from slidegate.wire.boe3.requests import SUPERSEDED
from slidegate.wire.errors import WireError
from slidegate.wire.opra.layouts import MESSAGES as OPRA_MESSAGES
from slidegate.wire.pitch import framing as blocks

MASKED_PASSWORD: Final = "********"
#: A problem shows this much of its message in hex.
MAX_SHOWN_BYTES: Final = 128

_HEARTBEAT: Final = "Heartbeat"


class Message(NamedTuple):
    """`fields` starts with "message", and holds prices in 1/10000 dollar.

    `dialects` are those that fit the connection so far. The first gave the fields; if it is alone, the market is known.
    OPRA has no dialects and no unit, and its prices are text.
    """

    time: int | None
    connection: Connection
    direction: str | None
    unit: int
    sequence: int
    fields: Fields
    dialects: tuple[Dialect, ...]


def read_messages(events: Iterable[Event], market: str | None = None) -> Iterator[Opened | Message | Closed | Problem]:
    """The same events, with messages in place of frames. `market` is "options", "equities", "complex" or None."""
    decoder = _Decoder(market)
    readers = {BOE: decoder.boe, BOE3: decoder.boe, PITCH: decoder.pitch, OPRA: _opra}
    for event in events:
        if isinstance(event, Frame):
            yield from readers[event.connection.protocol](event)
        else:
            if isinstance(event, Closed):
                decoder.judges.pop(event.connection, None)
            yield event


def message_names() -> list[str]:
    """Every name that a message can have."""
    dialects: list[Dialect] = [*map(boe.dialect_for, boe.MARKETS), boe3.BOE3, FEED, *pitch.DIALECTS.values()]
    names = {name for dialect in dialects for name in dialect.messages}
    return sorted(
        {*names, *(each.name for each in SUPERSEDED), *(name for name, _ in OPRA_MESSAGES.values()), _HEARTBEAT}
    )


def _opra(frame: Frame) -> Iterator[Message | Problem]:
    time, connection, direction, data = frame
    try:
        for fields in opra.decode(data):
            yield Message(time, connection, direction, 0, fields.pop("sequence"), fields, ())
    except WireError as error:
        yield Problem("malformed block", str(error), time, connection)


class _Decoder:
    def __init__(self, market: str | None) -> None:
        self.judges: dict[Connection, Judge] = {}
        self._market = market
        self._feed = Judge([FEED])
        self._secrets = Secrets()

    def boe(self, frame: Frame) -> Iterator[Message | Problem]:
        time, connection, direction, data = frame
        code, unit, sequence = BOE_HEADERS[connection.protocol].read(data)
        judge = self._feed if connection.protocol == BOE and code in FEED.by_type else self._judge(connection)
        fields = judge.decode(masked(BOE, data))
        if isinstance(fields, WireError):
            yield self._refusal(frame, data, fields, code, judge)
            return
        del fields["unit"], fields["sequence"]
        problem = self._tidy(frame, data, fields) if "extra" in fields or "Password" in fields else None
        yield Message(time, connection, direction, unit, sequence, fields, judge.leaders)
        if problem:
            yield problem

    def pitch(self, frame: Frame) -> Iterator[Message | Problem]:
        time, connection, direction, data = frame
        judge = self._judge(connection)
        try:
            count, unit, sequence = blocks.read_header(data)
            if not count:
                yield Message(time, connection, direction, unit, sequence, {"message": _HEARTBEAT}, judge.leaders)
            for message in blocks.messages_in(data):
                # Logins travel only on TCP, and a feed's ids and prices could look like one by chance.
                fields = judge.decode(message if connection.transport == "udp" else masked(PITCH, message))
                if isinstance(fields, WireError):
                    yield self._refusal(frame, message, fields, message[1], judge)
                else:
                    problem = self._tidy(frame, message, fields) if "extra" in fields or "Password" in fields else None
                    yield Message(time, connection, direction, unit, sequence, fields, judge.leaders)
                    if problem:
                        yield problem
                sequence = blocks.sequence_after(sequence)
        except WireError as error:
            yield Problem("malformed block", str(error), time, connection)

    def _judge(self, connection: Connection) -> Judge:
        judge = self.judges.get(connection)
        if judge is None:
            judge = self.judges[connection] = Judge(self._dialects(connection.protocol))
        return judge

    def _dialects(self, protocol: str) -> list[Dialect]:
        if protocol == BOE3:
            return [boe3.BOE3]
        if protocol == BOE:
            market = "options" if self._market == "complex" else self._market
            return [boe.dialect_for(each) for each in ([market] if market else boe.MARKETS)]
        # An options venue publishes both a simple and a complex feed.
        markets = {None: list(pitch.DIALECTS), "options": ["options", "complex"]}.get(self._market, [self._market])
        return [pitch.dialect_for(str(each)) for each in markets]

    def _tidy(self, frame: Frame, message: bytes, fields: Fields) -> Problem | None:
        """Masks what may be secret, and reports bytes beyond the layout."""
        protocol = frame.connection.protocol
        if "Password" in fields:
            self._secrets.learn(protocol, message)
            fields["Password"] = MASKED_PASSWORD
            fields.pop("Filler", None)  # a login that leaves it out has its password here
            for group in fields.get("ParamGroups", ()):
                if "data" in group:
                    group["data"] = "*" * len(group["data"])
        if "extra" not in fields:
            return None
        size = len(fields["extra"]) // 2
        fields["extra"] = self._secrets.hex(protocol, message, len(message) - size)
        if protocol == BOE3 and boe3.BOE3.messages[fields["message"]].may_grow:
            return None  # Cboe adds fields to the end of these without notice
        text = f"{fields['message']} has {size} bytes beyond its layout"
        return Problem("longer message", text, frame.time, frame.connection)

    def _refusal(self, frame: Frame, message: bytes, error: WireError, code: int, judge: Judge) -> Problem:
        protocol, dialect = frame.connection.protocol, judge.leaders[0]
        known = dialect.by_type.get(code)
        self._secrets.learn(protocol, message)
        # What a client sends under an unknown type may be the login of some other version.
        may_be_login = known is None and frame.direction != OUT and direction_of(protocol, frame.data) is None
        shown = self._secrets.hex(protocol, message[: 2 * MAX_SHOWN_BYTES], may_be_login=may_be_login)
        shown = shown[: 2 * MAX_SHOWN_BYTES] + "..." * (len(message) > MAX_SHOWN_BYTES)
        cause = str(error) if known is None or known.name in str(error) else f"{known.name}: {error}"
        text = f"{cause} (read as {dialect.market}; {len(message)} bytes): {shown}"
        return Problem("malformed message" if known else "unknown type", text, frame.time, frame.connection)
