"""The moving away market."""

from random import Random
from typing import Final

from slidegate.inputs.text import printable
from slidegate.load.lines import Line, Switchboard
from slidegate.load.mix import AWAY_MIDDLES, MIDDLE, NICKEL
from slidegate.load.plan import LoadError, Plan
from slidegate.wire.away import FEED
from slidegate.wire.errors import WireError
from slidegate.wire.frames.framing import START, Framer

REQUESTS_PER_MOVE: Final = 50
_SIZE: Final = 100
_QUOTE: Final = FEED.messages["Away Quote"]


class AwayMarket:
    """Connects, and quotes every symbol once. `unconfirmed` falls to 0 as the exchange takes those quotes."""

    def __init__(self, board: Switchboard, plan: Plan, address: str) -> None:
        self._symbols = [symbol.encode() for symbol in plan.symbols]
        self._random = Random(plan.seed)
        self._record = _QUOTE.shape().head
        self._framer = Framer()
        self._requests = 0
        self.unconfirmed = len(self._symbols)
        self.line = Line(board, "the away feed", address, plan.connect_s, self._receive)
        self.line.write(b"".join([self._quote(each, MIDDLE, number) for number, each in enumerate(self._symbols, 1)]))

    def keep_up(self, requests: int) -> int:
        """Moves in step with the requests sent, so that the mix is the same at every rate. Returns how often."""
        moves, self._requests = divmod(self._requests + requests, REQUESTS_PER_MOVE)
        if not moves or self.line.unsent:
            return 0
        choose = self._random.choice
        self.line.write(b"".join([self._quote(choose(self._symbols), choose(AWAY_MIDDLES), 0) for _ in range(moves)]))
        return moves

    def _quote(self, symbol: bytes, middle: int, sequence: int) -> bytes:
        header = START, self._record.size - len(START), _QUOTE.type, 0, sequence
        return self._record.struct.pack(*header, symbol, middle - NICKEL, _SIZE, middle + NICKEL, _SIZE)

    def _receive(self, data: bytes, now_ns: int) -> None:
        self._framer.feed(data)
        try:
            while (frame := self._framer.next_frame()) is not None:
                answer = FEED.decode(frame)
                if "Status" not in answer or not 1 <= answer["sequence"] <= len(self._symbols):
                    raise WireError(f"an unexpected {answer['message']}")
                if answer["Status"] != "A":
                    meaning = (FEED.codes("Status") or {}).get(answer["Status"], "refused")
                    raise LoadError(f"{printable(self._symbols[answer['sequence'] - 1])}: {meaning}")
                self.unconfirmed -= 1
        except WireError as error:
            raise LoadError(f"it sent what is not a Feed Ack: {error}") from None
