"""What must hold, judged from what clients and subscribers heard."""

from collections import defaultdict

from slidegate.client.pitch.books import Books
from slidegate.wire.errors import WireError
from slidegate.wire.pitch.framing import messages_in, read_header
from tests.feeds.pitch.feed_rig import displayed, subscribed
from tests.gateway.rig import BUY

ROUTED, PACKAGE = "X", "3"


class Broken(Exception):
    """`check` is gap, replay, lost, fills, books, twin or stuck."""

    def __init__(self, check, text):
        super().__init__(f"{check}: {text}")
        self.check = check


class Ledger:
    """Every sequenced message that one port has heard, over all its connections."""

    def __init__(self, port, dialect):
        self.port = port
        self.dialect = dialect
        self.streams = defaultdict(list)
        self.executions = []

    def hear(self, frame, message):
        stream, sequence = self.streams[message["unit"]], message["sequence"]
        if sequence > len(stream):
            stream.append(frame)
            if message["message"].endswith("Execution"):
                self.executions.append(message)
        elif stream[sequence - 1] != frame:
            first = self.dialect.decode(stream[sequence - 1])
            raise Broken("replay", f"{self.port} heard {difference(first, message)}")

    def check_kept(self, sequences):
        for unit, stream in self.streams.items():
            if len(stream) > (kept := sequences.get(unit, 0)):
                raise Broken("lost", f"{self.port} has heard {len(stream)} messages on unit {unit}; {kept} were kept")


def difference(one, other):
    keys = [key for key in one | other if one.get(key) != other.get(key)]
    keys = [key for key in ("message", "unit", "sequence", "ClOrdID") if key not in keys] + keys
    return " and ".join(str({key: each[key] for key in keys if key in each}) for each in (one, other))


def check_fills(executions, with_crowd):
    """A fill has a buyer and a seller who agree, unless the other side is an away market, the crowd or the legs."""
    sides = defaultdict(list)
    for each in executions:
        sides[each["ExecID"]].append(each)
    for number, reports in sides.items():
        first = reports[0]
        alone = first["BaseLiquidityIndicator"] == ROUTED or first.get("MultilegReportingType") == PACKAGE
        if len(reports) == 1 and (alone or number in with_crowd):
            continue
        terms = [(each.get("Symbol") or each["QuoteSymbol"], each["LastShares"], each["LastPx"]) for each in reports]
        buys = sorted(each["Side"] == BUY for each in reports)
        if buys != [False, True] or terms[0] != terms[1]:
            raise Broken("fills", f"execution {number} was reported as {terms}, of which {sum(buys)} bought")
    return len(sides)


class Subscriber:
    """Builds books from every datagram of one server process."""

    def __init__(self):
        self._books = {}
        self._next = {}

    def receive(self, market, datagram):
        count, unit, sequence = read_header(datagram)
        key = market == "complex", unit
        if sequence:
            if sequence != self._next.get(key, 1):
                raise Broken("gap", f"PITCH of unit {unit} went on at {sequence}, not {self._next.get(key, 1)}")
            self._next[key] = sequence + count
        try:
            for message in messages_in(datagram):
                self._books_of(key).apply(message)
        except WireError as error:
            raise Broken("books", f"PITCH of unit {unit}: {error}") from None

    def check_books(self, exchange):
        for symbol, instrument in (exchange.directory.by_symbol | exchange.directory.strategies).items():
            books = self._books_of((bool(instrument.legs), instrument.trading_class.unit.number))
            built = subscribed(books.book(symbol)) if symbol in books.states else None
            if built != displayed(exchange, symbol):
                raise Broken("books", f"PITCH shows {symbol} as {built}, the engine as {displayed(exchange, symbol)}")

    def _books_of(self, key):
        if key not in self._books:
            self._books[key] = Books(key[0])
        return self._books[key]
