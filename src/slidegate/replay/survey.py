"""A first reading of the capture: its market, and how each conversation begins and ends."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import count, islice
from typing import Final

from slidegate.capture.events import BOE3, Connection
from slidegate.capture.markets import Judge
from slidegate.config import PortConfig
from slidegate.exchange.clock import SECOND_NS
from slidegate.inputs.errors import InputError
from slidegate.replay.asked import ANSWERS
from slidegate.replay.script import Script
from slidegate.replay.steps import (
    Act,
    Fields,
    Step,
    dialect_of,
    fields_in,
    header_of,
    is_login,
    last_received_in,
    refusal_in,
    type_of,
    units_in,
)
from slidegate.wire.away import FEED
from slidegate.wire.boe2 import MARKETS, dialect_for
from slidegate.wire.boe2.dialect import Dialect
from slidegate.wire.frames.framing import HEADER_SIZE

MAX_TALKS: Final = 1_000_000
_FRAMES_JUDGED: Final = 1000


@dataclass(eq=False)
class Conversation:
    """One connection. `port` is "USER:SUBID", and `status` that of its recorded Login Response."""

    connection: Connection
    first_place: int
    port: str = ""
    status: str = ""
    logout: str = ""
    feed: bool = False
    has_login: bool = False
    #: Whether it has a Login Request that is not its first message.
    misplaced_login: bool = False
    deep: bool = False
    #: Whether it came to a unitized port's secondary address.
    secondary: bool = False
    noisy: bool = False
    requests: int = 0
    replies: int = 0
    #: How many of its requests are no session messages, and whether it has a reply that only a request causes.
    orders: int = 0
    answered: bool = False
    #: How many of its first requests were rejected for arriving before Replay Complete.
    too_early: int = 0
    #: When its Replay Complete came, and how many of its requests are too long after that to have been too early.
    live_ns: int | None = None
    surely_live: int = 0
    last_received: int = 0
    #: The last sequence number of its requests, and how many had none.
    last_sent: int = 0
    unnumbered: int = 0
    #: By unit: the last sequence number from before this connection.
    earlier: dict[int, int] = field(default_factory=dict)
    #: By message type: the return bitfields that its login asks for, or else that its replies have.
    bitfields: dict[int, bytes] = field(default_factory=dict)
    last_reply_place: int = 0
    end: Step | None = None

    @property
    def service(self) -> str:
        """The name of the listener that it needs."""
        return "nbbo" if self.feed else "boe3" if self.connection.protocol == BOE3 else "boe"

    @property
    def joined_late(self) -> bool:
        """Whether its login came before the capture began."""
        seen = self.replies or not self.connection.from_start
        return bool(not self.feed and not self.has_login and self.status in ("", "A") and seen)


@dataclass
class Survey:
    """`skew_ns` is how far the exchange's clock was ahead of the capture's, where that is over a second.

    `dialect` is that of BOE 2. `actions` counts a recording's control actions.
    """

    dialect: Dialect
    conversations: dict[int, Conversation] = field(default_factory=dict)
    start_ns: int | None = None
    end_ns: int | None = None
    first_stamp_ns: int = 0
    skew_ns: int = 0
    actions: int = 0
    moves_clock: bool = False

    @property
    def first_ns(self) -> int:
        """When it starts. One without times starts at its first reply's TransactionTime."""
        return self.first_stamp_ns if self.start_ns is None else self.start_ns

    def name_the_late(self, spare: Sequence[PortConfig]) -> None:
        """Gives a port to each connection without a login: that of its own reconnection, a spare one, or a new one."""
        firsts: dict[str, Conversation] = {}
        for conversation in self.conversations.values():
            if conversation.port and conversation.status == "A":
                firsts.setdefault(conversation.port, conversation)
        taken = {conversation.port for conversation in self.conversations.values()}
        made_up = (f"LATE:{number:04X}" for number in count(1))
        for conversation in self.conversations.values():
            if conversation.joined_late:
                again = next((each for each in firsts.values() if _reconnects(conversation, each)), None)
                if again is not None:
                    conversation.port = firsts.pop(again.port).port
                    conversation.bitfields = again.bitfields | conversation.bitfields
                else:
                    names = (port.name for port in spare if port.listener == conversation.service)
                    conversation.port = next((name for name in names if name not in taken), "") or next(made_up)
                    taken.add(conversation.port)

    def earlier(self) -> dict[str, dict[int, int]]:
        """By port and unit: the last sequence number from before the capture."""
        ports: dict[str, dict[int, int]] = {}
        for conversation in self.conversations.values():
            ports[conversation.port] = conversation.earlier | ports.get(conversation.port, {})
        return ports


def _reconnects(late: Conversation, other: Conversation) -> bool:
    """At Cboe each port has a TCP port of its own."""
    one, two = late.connection, other.connection
    same_host = (one.client and one.client.address) == (two.client and two.client.address)
    same_place = one.protocol == two.protocol and one.server == two.server
    return same_place and same_host and late.end is not None and late.end.place < other.first_place


def market_in(script: Script) -> list[str]:
    """The markets that its messages fit best, likeliest first."""
    judge = Judge([dialect_for(market) for market in MARKETS])
    telling = (step for step in script if len(step.data) > HEADER_SIZE and type_of(step.data) not in FEED.by_type)
    for step in islice(telling, _FRAMES_JUDGED):
        if step.connection.protocol == BOE3:
            return ["options"]
        judge.decode(step.data)
    return [dialect.market for dialect in judge.leaders]


def survey(script: Script, market: str) -> Survey:
    found = Survey(dialect_for(market))
    secondaries: set[str] = set()
    for step in script:
        if step.time is not None:
            found.start_ns = step.time if found.start_ns is None else found.start_ns
            found.end_ns = step.time
        if step.mark is not None:
            found.actions += "action" in step.mark
            found.moves_clock |= step.mark.get("path") == "/clock/advance"
            secondaries.add(step.mark.get("secondary", ""))
            continue
        conversation = found.conversations.get(step.conversation)
        if conversation is None:
            if len(found.conversations) >= MAX_TALKS:
                raise InputError(f"{script.name}: it has more than the limit of {MAX_TALKS:,} connections")
            feed = dialect_of(found.dialect, step.data) is FEED
            conversation = found.conversations[step.conversation] = Conversation(step.connection, step.place, feed=feed)
        if step.act is Act.REQUEST:
            _note_request(found, conversation, step)
        elif step.act is Act.REPLY:
            _note_reply(found, conversation, step)
        elif step.act is Act.NOISE:
            conversation.noisy = True
        else:
            conversation.end = step
    # A capture with holes has stray bytes that no client sent.
    whole = not script.problems.keys() & {"lost bytes", "snapped packet"}
    for conversation in found.conversations.values():
        if not conversation.joined_late:
            conversation.too_early = min(conversation.too_early, conversation.orders - conversation.surely_live)
        conversation.noisy = conversation.noisy and whole and conversation.logout == "!"
        if script.exact:
            conversation.secondary = str(conversation.connection.server) in secondaries
        else:
            # Our port never fails over, so its secondary address is the one that takes deep replay and nothing else.
            conversation.secondary = conversation.deep != (conversation.status == "X")
    if not found.actions:
        _check_both_sides(script, found)
    return found


def _check_both_sides(script: Script, found: Survey) -> None:
    conversations = found.conversations.values()
    if not conversations:
        raise InputError(f"{script.name}: it has no BOE traffic to replay")
    if not any(conversation.requests or conversation.status for conversation in conversations):
        raise InputError(f"{script.name}: it has only the exchange's side, so there is nothing to send")
    if not any(conversation.replies for conversation in conversations):
        raise InputError(f"{script.name}: it has only the client's side, so there is nothing to compare with")


def _note_request(found: Survey, conversation: Conversation, step: Step) -> None:
    message = dialect_of(found.dialect, step.data).by_type.get(type_of(step.data))
    if message is None or message.sequenced:
        sequence = header_of(step.data).read(step.data)[2]
        conversation.orders += 1
        conversation.last_sent = max(conversation.last_sent, sequence)
        conversation.unnumbered += not sequence
        # Two taps' clocks may differ by this much.
        if conversation.live_ns is not None and (step.time or 0) > conversation.live_ns + SECOND_NS:
            conversation.surely_live += 1
    if is_login(step.data) and (conversation.requests or conversation.replies):
        conversation.misplaced_login = True
    elif is_login(step.data):
        fields = fields_in(found.dialect, step.data)
        conversation.has_login = True
        conversation.deep = fields.get("ReplayInstruction") == "D"
        names = [fields[key] for key in ("Username", "SessionSubID", "SessionId", "SessionSubId") if key in fields]
        conversation.port = ":".join(names)
        groups = fields.get("ParamGroups", ())
        conversation.bitfields = {
            each["MessageType"]: bytes(each["bitfields"]) for each in groups if any(each.get("bitfields", ()))
        }
    conversation.requests += 1


def _note_reply(found: Survey, conversation: Conversation, step: Step) -> None:
    dialect = dialect_of(found.dialect, step.data)
    code, unit, sequence = dialect.header.read(step.data)
    conversation.replies += 1
    conversation.last_reply_place = step.place
    conversation.feed = dialect is FEED
    message = dialect.by_type.get(code)
    if message is not None and message.name == "Replay Complete":
        conversation.live_ns = step.time
    if message is None or conversation.feed or len(step.data) == dialect.header.size:
        return
    conversation.answered |= message.name in ANSWERS
    if sequence and not conversation.status:
        conversation.earlier.setdefault(unit, sequence - 1)
    new_shape = conversation.service == "boe" and not conversation.has_login and code not in conversation.bitfields
    if message.sequenced and found.first_stamp_ns and not new_shape:
        return
    fields = fields_in(found.dialect, step.data)
    if new_shape and "bitfields" in fields:
        unasked = message.bits.mask(message.permission.no_bytes)
        bits = bytes(fields["bitfields"])
        conversation.bitfields[code] = (int.from_bytes(bits, "little") & ~unasked).to_bytes(len(bits), "little")
    if "LoginResponseStatus" in fields:
        _note_login(conversation, fields)
    elif "LogoutReason" in fields:
        conversation.logout = fields["LogoutReason"]
    elif refusal_in(fields) == "y":
        conversation.too_early += 1
    elif (
        not found.first_stamp_ns
        and fields.get("TransactionTime")
        and sequence not in range(1, _before(conversation, unit))
    ):
        found.first_stamp_ns = min(fields["TransactionTime"], 2**62)
        skew_ns = 0 if step.time is None else found.first_stamp_ns - step.time
        found.skew_ns = skew_ns if abs(skew_ns) > SECOND_NS else 0


def _before(conversation: Conversation, unit: int) -> int:
    return conversation.earlier.get(unit, 0) + 1


def _note_login(conversation: Conversation, response: Fields) -> None:
    conversation.status = response["LoginResponseStatus"]
    if conversation.status == "A":
        conversation.last_received = last_received_in(response)
        conversation.earlier = units_in(response)
