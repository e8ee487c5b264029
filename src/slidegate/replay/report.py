"""The differences and the summary, as text for people or as one JSON object. Both are plain ASCII."""

import json
from collections import Counter
from itertools import groupby
from typing import Any, Final

from slidegate.capture.display import format_time, some
from slidegate.config import Config
from slidegate.core.prices import format_price
from slidegate.inputs.text import printable
from slidegate.replay import playing
from slidegate.replay.asked import Request
from slidegate.replay.comparing import Difference, Reply
from slidegate.replay.steps import Fields
from slidegate.wire.boe2.dialect import Dialect
from slidegate.wire.boe3 import BOE3

#: Differences are printed in the order of their requests, this many at a time.
MAX_HELD: Final = 10_000
MAX_BODY_SHOWN: Final = 400

_UNSHOWN: Final = (
    "InFlight",
    "RequestReceivedTime",
    "message",
    "unit",
    "sequence",
    "bitfields",
    "TransactionTime",
    "ParamGroups",
    "Units",
    "extra",
)
_NOTES: Final = {
    playing.HISTORY: "history, from before the capture began or about orders entered before it",
    playing.CUT_OFF: "ours only, because the capture or its connection ends before they could come",
    playing.TOO_EARLY: "rejects of requests that came before Replay Complete, which were not sent",
    playing.ABANDONED: "not compared, because our exchange had ended the session",
    playing.ENDED_BY_EXCHANGE: "the exchange's own doing; the replay hung up there",
    playing.UNASKED_BIT: "malformed, with a bit set that has no bytes behind it; compared without it",
    playing.LONGER: "longer than the layout; compared without the rest",
}


class Report:
    def __init__(self, dialect: Dialect, as_json: bool) -> None:
        self.differences = 0
        self.notes: list[str] = []
        #: What was skipped or could not be read.
        self.gaps: list[str] = []
        self._dialect = dialect
        self._json = as_json
        self._held: list[Difference] = []
        self._printed = 0

    def add(self, difference: Difference) -> None:
        self.differences += 1
        self._held.append(difference)
        if len(self._held) >= MAX_HELD:
            self._print_held()

    def finish(self, name: str, config: Config, origin: str, player: playing.Player) -> None:
        self._print_held()
        matched, excused = player.comparer.matched, player.comparer.excused
        session = sum(matched[each] for each in playing.SESSION_REPLIES)
        replies, actions = player.matched_replies, matched[playing.CONTROL_ANSWER]
        notes = [*_notes(excused + player.oddities), *self.notes]
        if self._json:
            summary = {
                "venue": config.venue,
                "config": origin,
                "requests": player.requests,
                "matched": replies,
                "history": sum(number for (why, _), number in excused.items() if why == playing.HISTORY),
                "actions": actions,
                "notes": notes,
                "incomplete": self.gaps,
            }
            print(("\n" if self._printed else '{"differences": [') + "], " + json.dumps(summary)[1:])
            return
        instruments = len(config.stocks) + sum(len(each.series) for each in config.classes)
        print(
            f"{name}: {config.venue}, {some(len(config.ports), 'port')}, {some(instruments, 'instrument')} ({origin})"
        )
        for note in notes:
            print(f"Note: {note}")
        for gap in self.gaps:
            print(f"Incomplete: {gap}")
        others = some(session, "session message") + (f" and {some(actions, 'control action')}" if actions else "")
        print(
            f"{some(player.requests, 'request')}, {some(replies, 'reply', 'replies')} matched"
            f" (and {others}), {some(self.differences, 'difference')}"
        )

    def _print_held(self) -> None:
        self._held.sort(key=lambda each: each.place)
        for cause, differences in groupby(self._held, lambda each: each.cause):
            if self._json:
                for each in differences:
                    print(",\n" if self._printed else '{"differences": [\n', json.dumps(_plain(each)), sep="", end="")
                    self._printed += 1
            else:
                print(self._heading(cause), *(line for each in differences for line in self._lines(each)), "", sep="\n")
        self._held = []

    def _heading(self, cause: Request | None) -> str:
        if cause is None:
            return "With no request in the capture"
        when = "" if cause.time is None else f"{format_time(cause.time)} "
        where = "--away " if "line" in cause.fields else "" if cause.connection is None else f"#{cause.connection} "
        if "Request" in cause.fields:
            return printable(f"{when}{cause.fields['Request']} {cause.fields['Body'][:MAX_BODY_SHOWN]}".rstrip())
        return f"{when}{where}{_spelled(cause.fields)}"

    def _lines(self, difference: Difference) -> list[str]:
        reasons = [f"    our reason: {printable(each)}" for each in difference.reply.reasons()]
        return [*self._facts(difference), *reasons]

    def _facts(self, difference: Difference) -> list[str]:
        recorded, ours, fields = difference.recorded, difference.ours, difference.fields()
        reply = recorded or difference.reply
        where = f"#{reply.connection} {printable(difference.port)}".rstrip() if reply.connection else difference.port
        if (other := difference.swapped_with) is not None:
            recorded_as, ours_as = (
                ("after", "before") if (reply.rank or ()) > (other.rank or ()) else ("before", "after")
            )
            return [
                f"  reply out of order on {where}, unit {reply.fields['unit']}: {_named(reply)}",
                f"    recorded {recorded_as} {_named(other)}, ours {ours_as} it",
            ]
        if not fields or fields[0][0] == "message":
            sides = (("recorded", recorded), ("ours", ours))
            return [
                f"  {difference.kind} reply on {where}",
                *(f"    {side:9}{_spelled(each.fields) if each else 'nothing'}" for side, each in sides),
            ]
        name = reply.fields["message"]
        texts = [
            f"    {side} text: {printable(value)}"
            for side, each in (("recorded", recorded), ("our", ours))
            for key, value in (each.fields if each else {}).items()
            if key.endswith("Text") and key != "EchoText" and value
        ]
        return [
            f"  different reply on {where}: {_named(reply)}",
            *(
                f"    {field}: recorded {self._labelled(name, field, one)}, ours {self._labelled(name, field, two)}"
                for field, one, two in fields
            ),
            *texts,
        ]

    def _labelled(self, message: str, field: str, value: Any) -> str:
        name = field.rpartition(".")[2].removeprefix("Optional")
        codes = self._dialect.codes(name, message) or BOE3.codes(name, message) or {}
        label = codes.get(value) if isinstance(value, str) else None
        return "absent" if value is None else _word(_value(field, value)) + (f" ({label})" if label else "")


def _notes(counts: Counter[tuple[str, str]]) -> list[str]:
    found = {why: [f"{n:,} {name}" for (each, name), n in counts.items() if each == why] for why in _NOTES}
    return [f"{', '.join(names)}: {_NOTES[why]}." for why, names in found.items() if names]


def _value(name: str, value: Any) -> Any:
    if isinstance(value, list):
        return [_values(row) if isinstance(row, dict) else row for row in value]
    is_price = name.endswith(("Price", "Px", "PegDifference", "DrillThruProtection", "StepUpAmount"))
    return format_price(value) if is_price and isinstance(value, int) else value


def _values(fields: Fields) -> Fields:
    return {name: _value(name, value) for name, value in fields.items()}


def _word(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(f'({_pairs(row)})' for row in value)}]"
    text = printable(str(value))
    return text if text and " " not in text and '"' not in text else '"' + text.replace('"', '\\"') + '"'


def _pairs(fields: Fields) -> str:
    return " ".join(f"{name}={_word(value)}" for name, value in fields.items() if value not in ("", 0, "0.00", []))


def _spelled(fields: Fields) -> str:
    shown = {name: value for name, value in fields.items() if name not in _UNSHOWN}
    return f"{fields['message']}  {_pairs(_values(shown))}".rstrip()


def _named(reply: Reply) -> str:
    return _spelled({key: reply.fields[key] for key in ("message", "ClOrdID", "QuoteUpdateID") if key in reply.fields})


def _event(event: Request | Reply | None) -> Fields | None:
    if event is None:
        return None
    fields = {name: value for name, value in event.fields.items() if name != "extra"}
    return {"time": event.time, "connection": event.connection, **_values(fields)}


def _plain(difference: Difference) -> Fields:
    return {
        "kind": difference.kind,
        "port": difference.port,
        "request": _event(difference.cause),
        "fields": [
            {"field": name, "recorded": _value(name, one), "ours": _value(name, two)}
            for name, one, two in difference.fields()
        ],
        "recorded": _event(difference.recorded),
        "ours": _event(difference.ours),
        "swapped_with": _event(difference.swapped_with),
        "reasons": difference.reply.reasons(),
    }
