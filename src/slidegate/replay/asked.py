"""The recent requests, by port and id, so that a reply can be put beside the request that it answers."""

from collections import OrderedDict
from typing import Final, NamedTuple

from slidegate.replay.steps import Fields, id_of

MAX_REMEMBERED: Final = 200_000
MAX_UNANSWERED_FOR_ONE_ID: Final = 64

#: By reply: the first word of the request that has exactly one such answer.
ANSWERS: Final = {
    "Order Acknowledgment": "New",
    "Order Rejected": "New",
    "Cross Order Acknowledgment": "New",
    "Cross Order Rejected": "New",
    "Complex Instrument Accepted": "New",
    "Complex Instrument Rejected": "New",
    "New Complex Instrument Accepted": "New",
    "New Complex Instrument Rejected": "New",
    "Modify Rejected": "Modify",
    "Order Modified": "Modify",
    "User Modify Rejected": "Modify",
    "Quote Update Acknowledgment": "Quote",
    "Quote Update Rejected": "Quote",
}


class Request(NamedTuple):
    """Anything that makes the exchange speak: a frame, an away quote, a control action, or a connection's end."""

    place: int
    time: int | None
    connection: int | None
    fields: Fields


class _Asks:
    __slots__ = ("accepted", "latest", "unanswered")

    def __init__(self, request: Request) -> None:
        self.latest = request
        # The last that was accepted.
        self.accepted: Request | None = None
        self.unanswered: list[Request] = []


class Asked:
    def __init__(self) -> None:
        self._asks: OrderedDict[tuple[str, str], _Asks] = OrderedDict()

    def add(self, port: str, request: Request) -> None:
        key = port, id_of(request.fields)
        asks = self._asks.get(key) or self._asks.setdefault(key, _Asks(request))
        self._asks.move_to_end(key)
        if asks.latest.connection != request.connection:
            asks.unanswered.clear()
        asks.latest = request
        if _kind(request) in ANSWERS.values():
            asks.unanswered = [*asks.unanswered[1 - MAX_UNANSWERED_FOR_ONE_ID :], request]
        if len(self._asks) > MAX_REMEMBERED:
            self._asks.popitem(last=False)

    def latest(self, port: str, reply: Fields) -> Request | None:
        asks = self._asks.get((port, id_of(reply)))
        return asks.latest if asks else None

    def answered_by(self, port: str, reply: Fields) -> Request | None:
        """For replies in the order that they were made. An id may be used again before its first use is answered."""
        asks, name = self._asks.get((port, id_of(reply))), reply["message"]
        if asks is None:
            return None
        if name not in ANSWERS:
            by_request = name == "Cancel Rejected" or reply.get("CancelReason") == "U"
            asked = (by_request and _kind(asks.latest) == "Cancel") or not reply.keys() & {"ClOrdID", "QuoteUpdateID"}
            return asks.latest if asked else asks.accepted
        found = next((each for each in asks.unanswered if _kind(each) == ANSWERS[name]), None)
        if found is not None:
            asks.unanswered.remove(found)
            asks.accepted = asks.accepted if "Rejected" in name else found
        return found


def _kind(request: Request) -> str:
    return str(request.fields["message"].partition(" ")[0])
