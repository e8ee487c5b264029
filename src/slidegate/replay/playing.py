"""Sends the client's side of a capture to a backend, in the captured order, and has both runs' replies compared."""

import asyncio
import json
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from time import monotonic
from typing import Final

from slidegate.away_files import Quote
from slidegate.exchange.clock import SECOND_NS
from slidegate.gateway.session import SILENCE_NS
from slidegate.net.taps import Action
from slidegate.recording.label import Label
from slidegate.recording.redacting import ids_in
from slidegate.replay.asked import Asked, Request
from slidegate.replay.backends.backend import WRONG_PASSWORD, Backend
from slidegate.replay.comparing import SET_ASIDE, Comparer, Difference, Reply, comparable
from slidegate.replay.ordering import Ranks
from slidegate.replay.script import NO_CONNECTION
from slidegate.replay.steps import (
    UNREADABLE,
    Act,
    Fields,
    Step,
    dialect_of,
    fields_in,
    id_of,
    refusal_in,
    units_in,
    with_sequence,
)
from slidegate.replay.survey import Conversation, Survey
from slidegate.replay.translating import MAX_SEQUENCE, Ids, PortRuns
from slidegate.wire.boe3 import BOE3

SESSION_REPLIES: Final = ("Login Response", "Replay Complete", "Logout", "Logout Response")
CONTROL: Final = "control API"
CONTROL_ANSWER: Final = "Control Answer"

# Why a reply was not compared.
HISTORY: Final = "history"
CUT_OFF: Final = "cut off"
TOO_EARLY: Final = "sent during replay"
ABANDONED: Final = "after our session ended"
ENDED_BY_EXCHANGE: Final = "ended by the exchange"
# What was odd about one that was.
UNASKED_BIT: Final = "unasked bit"
LONGER: Final = "longer"

#: A capture's times are those of the wire, not of the exchange's timer.
_SILENCE_SLACK_NS: Final = SECOND_NS // 4
_UNTIMED_STEP_NS: Final = SECOND_NS // 1000
_NOT_BOE: Final = b"\0\0"


@dataclass
class _Progress:
    heard_ns: int
    withheld: int = 0
    early_rejects: int = 0
    abandoned: bool = False
    over: bool = False
    #: Whether the recorded session is past its replay, and by unit its highest sequence number.
    live: bool = False
    highest: dict[int, int] = field(default_factory=dict)
    # Of the recorded run, and of ours.
    ranks: tuple[Ranks, Ranks] = field(default_factory=lambda: (Ranks(), Ranks()))


class Player:
    """`label` is that of a recording, whose times are the exchange's own."""

    def __init__(
        self,
        survey: Survey,
        backend: Backend,
        differs: Callable[[Difference], None],
        start_ns: int,
        label: Label | None = None,
        speed: float | None = None,
    ) -> None:
        self.requests = self.differences = 0
        #: By connection: how many sequenced replies its numbers show that the capture lacks.
        self.uncaptured: Counter[int] = Counter()
        self.oddities: Counter[tuple[str, str]] = Counter()
        self._ids = Ids()
        self.comparer = Comparer(self._count, self._ids.learn)
        self._differs = differs
        self._survey = survey
        self._dialect = survey.dialect
        self._backend = backend
        backend.hear = self._hear
        self._aside = SET_ASIDE | backend.aside
        self._exact_clock = label is not None
        self._exact = label is not None and label.exact
        # The ids in our answer to each action, until the recorded answer comes.
        self._answers: dict[int, list[str]] = {}
        self._stopped = False
        self._speed = speed
        self._start_ns = self._now_ns = start_ns
        self._started_s = 0.0
        self._asked = Asked()
        self._cause: Request | None = None
        self._place = 0
        self._progress: dict[Conversation, _Progress] = {}
        late = {conversation.port for conversation in survey.conversations.values() if conversation.joined_late}
        self._ports = {
            port: PortRuns(
                earlier, not self._exact and (port in late or any(earlier.values())), backend.starts_as_recorded
            )
            for port, earlier in survey.earlier().items()
        }
        self._away = Conversation(NO_CONNECTION, 0, feed=True)

    @property
    def matched_replies(self) -> int:
        """Those of BOE, less the session messages."""
        matched = self.comparer.matched
        return matched.total() - sum(matched[each] for each in (*SESSION_REPLIES, "Feed Ack", CONTROL_ANSWER))

    def _count(self, difference: Difference) -> None:
        self.differences += 1
        self._differs(difference)

    async def play(self, steps: Iterable[Step], quotes: Iterable[Quote] = ()) -> None:
        self._started_s = monotonic()
        waiting = iter(quotes)
        quote = next(waiting, None)
        try:
            for step in steps:
                self._place = step.place
                time_ns = self._time_of(step)
                while quote and quote.time_ns <= time_ns:
                    await self._quote(quote)
                    quote = next(waiting, None)
                # An action may move the clock, and the steps that follow from it must not move it back.
                if not self._exact or step.act is Act.REQUEST or (step.mark or {}).keys() & {"timers", "action"}:
                    await self._move_to(time_ns)
                if step.mark is not None:
                    await self._mark(step, step.mark)
                else:
                    await self._take(self._survey.conversations[step.conversation], step)
            await self._backend.finish()
        finally:
            await self._backend.close()
        self.comparer.finish()

    def _time_of(self, step: Step) -> int:
        if step.time is not None:
            return step.time if self._exact_clock else max(step.time, self._now_ns)
        stamp = fields_in(self._dialect, step.data).get("TransactionTime", 0) if step.act is Act.REPLY else 0
        return max(self._now_ns + _UNTIMED_STEP_NS, min(int(stamp), 2**62))

    async def _move_to(self, time_ns: int) -> None:
        if self._speed is not None:
            # Each step is due at a time counted from the start, so lateness never adds up.
            due_s = self._started_s + (time_ns - self._start_ns) / SECOND_NS / self._speed
            if (early_s := due_s - monotonic()) > 0:
                await asyncio.sleep(early_s)
        self._now_ns = time_ns
        await self._backend.move_to(max(0, time_ns + (0 if self._exact_clock else self._survey.skew_ns)))

    async def _quote(self, quote: Quote) -> None:
        await self._move_to(max(quote.time_ns, self._now_ns))
        fields = fields_in(self._dialect, quote.frame)
        self._cause = Request(self._place, quote.time_ns, None, fields | {"line": quote.line})
        await self._backend.send(self._away, quote.frame, fields)

    async def _mark(self, step: Step, mark: Fields) -> None:
        if "timers" in mark:
            self._cause = None
        elif "action" in mark:
            await self._act(step, mark)
        elif "answered" in mark:
            for ids in zip(mark["ids"], self._answers.pop(mark["answered"], []), strict=False):
                self._ids.learn_named(str(ids[0]), ids[1])
            self._answered(mark["answered"], {"Status": mark["status"]}, ours=False)

    async def _act(self, step: Step, mark: Fields) -> None:
        body = "" if mark["body"] is None else json.dumps(mark["body"], separators=(",", ":"))
        fields = {"message": "Control API", "Request": f"{mark['method']} {mark['path']}", "Body": body}
        # Its path may name an id that is still on its way to us.
        await self._backend.settle()
        self._cause = Request(step.place, step.time, None, fields)
        action = Action(mark["method"], self._ids.translated_path(mark["path"]), body.encode())
        status, answer = await self._backend.act(action)
        self._answers[mark["action"]] = ids_in(answer)
        text = {"Text": answer[:500].decode(errors="replace")} if status >= 400 else {}
        self._answered(mark["action"], {"Status": status} | text, ours=True)
        if mark["path"] == "/reset" and status < 400 and not self._backend.starts_as_recorded:
            await self._backend.settle()
            self._ports = {port: PortRuns({}, False, alike=True) for port in self._ports}

    def _answered(self, number: int, fields: Fields, ours: bool) -> None:
        fields = {"message": CONTROL_ANSWER, "unit": 0, "sequence": 0} | fields
        reply = Reply(fields, comparable(fields, self._aside), self._now_ns, 0, self._place, self._cause)
        self.comparer.add(CONTROL, str(number), reply, ours)

    async def _take(self, conversation: Conversation, step: Step) -> None:
        progress = self._progress.get(conversation)
        if progress is None:
            progress = self._progress[conversation] = _Progress(self._now_ns)
            if conversation.joined_late:
                await self._log_in_late(conversation, step)
        if step.act is Act.REPLY:
            await self._recorded(conversation, progress, step)
        elif step.act is Act.END:
            if step.by is not None or (
                step.connection.transport == "stream" and step.conversation < len(self._survey.conversations)
            ):
                await self._hang_up(conversation, progress, step)
        elif progress.over:
            return
        elif step.act is Act.REQUEST:
            progress.heard_ns = self._now_ns
            await self._request(conversation, progress, step)
        elif conversation.noisy:
            await self._noise(conversation, step)

    async def _log_in_late(self, conversation: Conversation, step: Step) -> None:
        username, _, sub_id = conversation.port.partition(":")
        groups = [
            {"group": "Return Bitfields", "MessageType": code, "bitfields": list(bits)}
            for code, bits in conversation.bitfields.items()
        ]
        if conversation.service == "boe3":
            frame = BOE3.encode("Login Request", SessionId=username, SessionSubId=sub_id, ReplayInstruction="S")
        else:
            frame = self._dialect.encode("Login Request", SessionSubID=sub_id, Username=username, ParamGroups=groups)
        await self._request(conversation, self._progress[conversation], step._replace(data=frame))

    async def _request(self, conversation: Conversation, progress: _Progress, step: Step) -> None:
        fields = fields_in(self._dialect, step.data)
        message = dialect_of(self._dialect, step.data).messages.get(fields["message"])
        applies = not conversation.feed and (message is None or message.sequenced)
        self.requests += applies
        if applies and progress.withheld < conversation.too_early:
            progress.withheld += 1
            return
        shown = {name: value for name, value in fields.items() if name not in ("Password", "ParamGroups", "extra")}
        request = Request(step.place, step.time, step.connection.number, shown)
        if applies:
            self._ports[conversation.port].note(fields)
            self._asked.add(conversation.port, request)
        elif fields["message"] != "Client Heartbeat":
            self._asked.add(f"#{conversation.first_place}", request)
        self._cause = request
        await self._backend.send(
            conversation, step.data if conversation.feed else self._ours(conversation, step.data, fields), fields
        )

    def _ours(self, conversation: Conversation, frame: bytes, fields: Fields) -> bytes:
        """The request as it must be put to our exchange."""
        runs = self._ports[conversation.port]
        changed = self._ids.translated(fields)
        if fields.get("ExpireTime"):
            changed = changed | {"ExpireTime": self._backend.expiry(fields["ExpireTime"])}
        if fields["message"] == "Login Request":
            right = conversation.status != "N"
            password = self._backend.password(conversation, fields["Password"]) if right else WRONG_PASSWORD
            changed = self._our_group(conversation, runs, fields) | {"Password": password}
            if "ParamGroups" in fields:
                changed["ParamGroups"] = [self._our_group(conversation, runs, each) for each in fields["ParamGroups"]]
        if changed != fields:
            frame = dialect_of(self._dialect, frame).encode(fields["message"], **changed)
        if runs.sequence_shift and fields["sequence"]:
            frame = with_sequence(frame, min(fields["sequence"] + runs.sequence_shift, MAX_SEQUENCE))
        return frame

    def _our_group(self, conversation: Conversation, runs: PortRuns, group: Fields) -> Fields:
        if "Units" not in group:
            return group
        rows = [
            row | {"UnitSequence": runs.our_sequence(conversation, row["UnitNumber"], row["UnitSequence"])}
            for row in group["Units"]
        ]
        return group | {"Units": rows}

    async def _noise(self, conversation: Conversation, step: Step) -> None:
        fields = {"message": "Bytes that are not BOE", "unit": 0, "sequence": 0}
        self._cause = Request(step.place, step.time, step.connection.number, fields)
        await self._backend.send(conversation, _NOT_BOE, fields)

    async def _hang_up(self, conversation: Conversation, progress: _Progress, step: Step) -> None:
        if not progress.over:
            progress.over = True
            self._cause = Request(step.place, step.time, step.connection.number, {"message": "Disconnection"})
            await self._backend.hang_up(conversation)

    async def _recorded(self, conversation: Conversation, progress: _Progress, step: Step) -> None:
        fields = fields_in(self._dialect, step.data)
        name = fields["message"]
        progress.live |= name == "Replay Complete"
        if fields["sequence"] and not conversation.feed and (progress.live or not conversation.status):
            self._note_sequence(conversation, progress, fields["unit"], fields["sequence"])
        if name == "Server Heartbeat" or (conversation.joined_late and name in SESSION_REPLIES[:2]):
            return
        if name == "Login Response" and not conversation.requests:
            await self._noise(conversation, step)
        if fields.get("LoginResponseStatus") == "A":
            self._ports[conversation.port].recorded.logged_in(units_in(fields))
        unbidden = "LogoutReason" in fields and (
            self._stopped
            or (await self._backend.is_open(conversation) and not await self._provoke(conversation, step, fields))
        )
        if not conversation.feed and self._ports[conversation.port].recorded.is_history(fields) and not progress.live:
            self.comparer.excused[HISTORY, name] += 1
        elif refusal_in(fields) == "y" and progress.early_rejects < conversation.too_early:
            progress.early_rejects += 1
            self.comparer.excused[TOO_EARLY, name] += 1
        elif unbidden:
            self.comparer.excused[ENDED_BY_EXCHANGE, name] += 1
        else:
            self._backend.expect(conversation)
            self._note_oddities(fields)
            reply = self._reply(conversation, fields, step.time, ours=False)
            if progress.abandoned and name != "Login Response":
                reply.excuse = ABANDONED
            self.comparer.add(*self._file_of(conversation, fields), reply, ours=False)
        if "LogoutReason" in fields or fields.get("LoginResponseStatus", "A") != "A":
            await self._hang_up(conversation, progress, step)

    def _note_sequence(self, conversation: Conversation, progress: _Progress, unit: int, sequence: int) -> None:
        last = progress.highest.get(unit, sequence)
        progress.highest[unit] = max(last, sequence)
        if sequence > last + 1:
            self.uncaptured[conversation.connection.number] += sequence - last - 1

    async def _provoke(self, conversation: Conversation, step: Step, logout: Fields) -> bool:
        """Gives our session the cause that the recorded one had to log out. False if that cannot be done."""
        if logout["LogoutReason"] == "E" and self._exact and not self._answers:
            # Outside an action, only the server's own stop gives this reason.
            await self._backend.settle()
            self._cause = Request(step.place, step.time, None, {"message": "The server stops"})
            self._stopped = not await self._backend.stop(logout["LogoutReasonText"])
            return not self._stopped
        if logout["LogoutReason"] in ("A", "E"):
            # An exact recording has the action or fault behind it, unless a deep replay was left idle.
            return self._exact and not (conversation.deep and not self._answers)
        silent = self._now_ns - self._progress[conversation].heard_ns >= SILENCE_NS - _SILENCE_SLACK_NS
        if conversation.noisy:
            await self._noise(conversation, step)
        elif logout["LogoutReason"] == "!" and (silent or "heartbeat" in logout["LogoutReasonText"].lower()):
            self._cause = Request(step.place, step.time, step.connection.number, {"message": "Silence"})
            return await self._backend.time_out(conversation)
        return True

    def _note_oddities(self, fields: Fields) -> None:
        name = fields["message"]
        if "extra" in fields:
            self.oddities[LONGER, name] += 1
        if "bitfields" in fields and (empty := self._dialect.messages[name].permission.no_bytes):
            for bit in empty.intersection(self._dialect.messages[name].selected(bytes(fields["bitfields"]))):
                self.oddities[UNASKED_BIT, f"{name} ({bit})"] += 1

    def _hear(self, conversation: Conversation, frame: bytes) -> Fields:
        fields = fields_in(self._dialect, frame)
        name, status = fields["message"], fields.get("LoginResponseStatus")
        if name == "Server Heartbeat" or conversation is self._away or self._stopped:
            return fields
        runs = self._ports[conversation.port]
        if status == "A":
            if unknown := runs.logged_in(conversation, fields):
                self.uncaptured[conversation.connection.number] += unknown
        elif (status and conversation.status in ("", "A")) or fields.get(
            "LogoutReason", conversation.logout
        ) != conversation.logout:
            self._progress[conversation].abandoned = True
        if conversation.joined_late and (status == "A" or name == "Replay Complete"):
            return fields
        if conversation.feed or runs.is_news(fields):
            reply = self._reply(conversation, fields, self._now_ns, ours=True)
            # An expiry is the clock's doing, whatever was sent last.
            reply.cause = None if fields.get("CancelReason") == "X" else self._cause
            if not reply.excuse and self._is_cut_off(conversation):
                reply.excuse = CUT_OFF
            self.comparer.add(*self._file_of(conversation, fields), reply, ours=True)
        return fields

    def _is_cut_off(self, conversation: Conversation) -> bool:
        """Whether the client or the capture stopped listening before a reply to the present step could come."""
        end = conversation.end
        if self._exact and end is not None and end.by is not None:
            return False
        if end is None or end.by == "server" or self._place < conversation.last_reply_place:
            return False
        left_ns = (end.place - self._place) * _UNTIMED_STEP_NS if end.time is None else end.time - self._now_ns
        return left_ns < SECOND_NS

    def _reply(self, conversation: Conversation, fields: Fields, time_ns: int | None, ours: bool) -> Reply:
        name = fields["message"]
        compared = comparable(fields if ours else self._ids.translated(fields), self._aside)
        if name.endswith("Complex Instrument Accepted"):
            del compared["Symbol"]
        owner = f"#{conversation.first_place}" if conversation.feed or name in SESSION_REPLIES else conversation.port
        request = None if ours else self._asked.answered_by(owner, fields)
        request = request or self._asked.latest(owner, fields)
        reply = Reply(fields, compared, time_ns, conversation.connection.number, self._place, request)
        runs = self._ports[conversation.port]
        if fields["sequence"] and not conversation.feed:
            restarts = (runs.ours if ours else runs.recorded).restarts
            reply.rank = self._progress[conversation].ranks[ours].of(restarts, fields["unit"], fields["sequence"])
        if id_of(fields):
            reply.reasons = self._backend.reasons(conversation.port, id_of(fields))
        if name != UNREADABLE and runs.is_from_before(id_of(fields)):
            reply.excuse = HISTORY
        return reply

    def _file_of(self, conversation: Conversation, fields: Fields) -> tuple[str, str]:
        if conversation.feed:
            return "away feed", f"{conversation.first_place} {fields['sequence']}"
        # Replies are filed by port, because one that a connection missed is replayed on the next.
        return conversation.port, f"\0{conversation.first_place}" if fields["message"] in SESSION_REPLIES else id_of(
            fields
        )
