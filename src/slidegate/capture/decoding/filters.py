"""Which messages `decode` prints. A message must pass every kind of filter given, by any one of its values."""

import re
from collections import OrderedDict
from collections.abc import Callable, Iterator, Sequence
from datetime import date, timedelta
from difflib import get_close_matches
from typing import Final, NamedTuple

from slidegate.capture.events import OUT, PITCH, Connection
from slidegate.capture.markets import Fields
from slidegate.capture.messages import Message, message_names
from slidegate.capture.pcap import SECOND
from slidegate.inputs.errors import InputError
from slidegate.inputs.times import Timing, parse_time

#: Orders whose symbol is remembered for their later messages. The oldest makes way.
MAX_ORDERS: Final = 1_000_000

_CLORDIDS: Final = ("ClOrdID", "OrigClOrdID")
_SYMBOLS: Final = (
    *("Symbol", "LegSymbol", "QuoteSymbol", "RiskRoot"),
    *("Stock Symbol", "Feed Symbol", "OSI Symbol", "Leg Symbol", "Complex Instrument Id", "Underlying"),
    *("Security Symbol", "Series"),
)
_PORT: Final = re.compile(r"[0-9]{1,5}|[^\s:]{1,4}(:[^\s:]{1,4})?")
_EXAMPLES: Final = "14:30:00 (UTC), 09:30 ET, 2026-01-05T14:30:00.25, or +1.5 (seconds from the first message)"
_EPOCH: Final = date(1970, 1, 1)
_DAY: Final = 86400 * SECOND

Test = Callable[[Message], bool]


class Filters(NamedTuple):
    """As the user wrote them."""

    ports: Sequence[str] = ()
    messages: Sequence[str] = ()
    clordids: Sequence[str] = ()
    symbols: Sequence[str] = ()
    since: str | None = None
    until: str | None = None


class Selection:
    """Must be shown every message, since a login names its connection's port and an order the symbol of its replies."""

    def __init__(self, filters: Filters) -> None:
        self._ports = _Ports(filters.ports)
        self._symbols = _Symbols(filters.symbols, self._ports)
        self._tests: list[Test] = [self._ports.test]
        if filters.symbols:
            self._tests.append(self._symbols.test)
        if filters.messages:
            names = {name for given in filters.messages for name in _names(given)}
            self._tests.append(lambda message: message.fields["message"] in names)
        if clordids := set(filters.clordids):
            self._tests.append(lambda message: not clordids.isdisjoint(_values(message.fields, _CLORDIDS)))
        if filters.since is not None or filters.until is not None:
            self._tests.append(_Period(filters.since, filters.until).test)

    @property
    def forgotten(self) -> int:
        """How many orders made way for others, so that their later messages may be left out."""
        return self._symbols.forgotten

    def admits(self, message: Message) -> bool:
        return False not in [test(message) for test in self._tests]

    def close(self, connection: Connection) -> None:
        self._ports.logins.pop(connection, None)


def _values(fields: Fields, names: tuple[str, ...]) -> Iterator[str]:
    """Those that are not blank, of the message and of its repeating groups."""
    for name, value in fields.items():
        if name in names and value:
            yield value
        elif isinstance(value, list) and name != "bitfields":
            for row in value:
                yield from _values(row, names)


def _spelling(text: str) -> str:
    return re.sub("[^a-z0-9]", "", text.lower())


def _names(given: str) -> list[str]:
    """In any case and spacing. "Add Order" stands for "Add Order (short)" too."""
    names, wanted = message_names(), _spelling(given)
    found = [name for name in names if wanted in (_spelling(name), _spelling(name.partition(" (")[0]))]
    if found:
        return found
    spellings = {_spelling(name): name for name in names}
    near = sorted((each for each in spellings if wanted and wanted in each), key=len)
    near += get_close_matches(wanted, spellings, n=3)
    listed = " or ".join(f'"{spellings[each]}"' for each in list(dict.fromkeys(near))[:4])
    hint = f"did you mean {listed}?" if near else 'give a name as decode prints it, such as "New Order"'
    raise InputError(f"--message: no message is named {given!a}; {hint}")


class _Ports:
    """A port is a TCP or UDP port at either end, or what a login names."""

    def __init__(self, given: Sequence[str]) -> None:
        for each in given:
            if not _PORT.fullmatch(each) or (each.isdecimal() and int(each) > 0xFFFF):
                raise InputError(f"--port: {each!a} is neither a number up to 65535 nor a login such as FRMA:0001")
        self.logins: dict[Connection, tuple[str, str]] = {}
        self._names = set(given)
        self._numbers = {int(each) for each in given if each.isdecimal() and not each.startswith("0")}

    def test(self, message: Message) -> bool:
        connection, fields = message.connection, message.fields
        if "Password" in fields:
            user = fields.get("Username") or fields.get("SessionId", "")
            self.logins[connection] = user, fields.get("SessionSubID") or fields.get("SessionSubId", "")
        if not self._names or any(end and end.port in self._numbers for end in (connection.client, connection.server)):
            return True
        login = self.logins.get(connection)
        return login is not None and not self._names.isdisjoint((*login, ":".join(login)))


class _Symbols:
    """Most replies, and most of PITCH, name an order and no symbol. They go with the order."""

    def __init__(self, given: Sequence[str], ports: _Ports) -> None:
        self.forgotten = 0
        self._wanted = {each.replace(" ", "") for each in given}
        self._ports = ports
        self._orders: OrderedDict[tuple[object, str | int], None] = OrderedDict()

    def test(self, message: Message) -> bool:
        fields, orders = message.fields, self._orders
        ids: list[tuple[object, str | int]]
        if message.connection.protocol == PITCH:
            ids = [(PITCH, fields["Order Id"])] if fields.get("Order Id") else []
        else:
            owner = self._ports.logins.get(message.connection, message.connection.number)
            ids = [(owner, each) for each in _values(fields, (*_CLORDIDS, "QuoteUpdateID"))]
        symbols = {each.replace(" ", "") for each in _values(fields, _SYMBOLS)}
        passes = not symbols.isdisjoint(self._wanted) if symbols else any(each in orders for each in ids)
        for each in ids:
            if passes and fields["message"] != "Delete Order":
                orders[each] = None
            elif each[0] == PITCH or message.direction != OUT:  # a reply may name just one leg or quote of several
                orders.pop(each, None)
        while len(orders) > MAX_ORDERS:
            orders.popitem(last=False)
            self.forgotten += 1
        return passes


class _Period:
    def __init__(self, since: str | None, until: str | None) -> None:
        self._given = ("--since", since), ("--until", until)
        self._bounds: list[int | None] = []
        for flag, text in self._given:
            _moment(flag, text, 0)

    def test(self, message: Message) -> bool:
        time = message.time
        if time is None:
            raise InputError("--since and --until need a pcap or pcapng capture: a stream or dump has no times")
        if not self._bounds:
            self._bounds = [_moment(flag, text, time) for flag, text in self._given]
        since, until = self._bounds
        if since is not None and until is not None and since > until:
            raise InputError("--since is later than --until")
        return (since is None or since <= time) and (until is None or time <= until)


def _moment(flag: str, text: str | None, first: int) -> int | None:
    """`first` is the time of the first message. Without a zone a time is in UTC, as decode prints it."""
    if text is None:
        return None
    today = _EPOCH + timedelta(days=min(max(first // _DAY, 0), 100_000))
    try:
        try:
            timing, nanoseconds = parse_time(text + "Z", today)
        except ValueError:
            timing, nanoseconds = parse_time(text, today)
    except ValueError as error:
        cause = f"is not a time such as {_EXAMPLES}" if str(error).startswith("is not a time such as") else error
        raise InputError(f"{flag}: {text!a} {cause}") from None
    if timing is Timing.OFFSET and not text.startswith("+"):
        raise InputError(f"{flag}: write a time as 14:30:00, or seconds from the first message as +{text}")
    return nanoseconds + first * (timing is Timing.OFFSET)
