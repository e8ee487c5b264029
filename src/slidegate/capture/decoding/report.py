"""The work of `slidegate decode`: messages to standard output; problems and a summary to standard error."""

import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import Final

from slidegate.capture.decoding.filters import Filters, Selection
from slidegate.capture.display import connection_line, json_line, problem_line, some, text_line
from slidegate.capture.events import PROTOCOL_NAMES, Closed, Connection, Opened, Problem
from slidegate.capture.markets import Dialect
from slidegate.capture.messages import Message, read_messages
from slidegate.capture.traffic import Traffic, read_traffic
from slidegate.core.venues import VENUES
from slidegate.inputs.errors import InputError

#: Further problems of one kind are only counted.
MAX_REPORTS: Final = 100

_MARKETS: Final = {name: venue.market for name, venue in VENUES.items()} | {
    "edga-equities": "equities",
    **{market: market for market in ("options", "equities", "complex")},
}
#: The same two bytes are a price from here up on a simple feed, and a negative one on a complex feed.
_AMBIGUOUS_SHORT_PRICE: Final = 3_276_800
_EVERYTHING: Final = Filters()

_Shown = Opened | Message | Closed


def decode(
    paths: Sequence[str], as_json: bool, venue: str | None, filters: Filters = _EVERYTHING, string_ids: bool = False
) -> None:
    market, live = _market(venue), "-" in paths
    selection = None if filters == _EVERYTHING else Selection(filters)
    if string_ids and not as_json:
        raise InputError("--string-ids goes with --json")
    if live and (sys.stdin is None or sys.stdin.isatty()):
        raise InputError("standard input is a terminal; name a file, or pipe a capture in")
    traffic = read_traffic(paths)
    tally = _Tally(selection)
    line, write = partial(json_line, string_ids=string_ids) if as_json else text_line, sys.stdout.write
    events = tally.counted(read_messages(traffic, market))
    try:
        for event in events if selection is None else _selected(events, selection):
            if isinstance(event, Message):
                tally.printed += 1
                write(line(event) + "\n")
            elif not as_json and (text := connection_line(event)):
                write(text + "\n")
            if live:
                sys.stdout.flush()
        _say(tally.summary(traffic))
    except KeyboardInterrupt:
        _say(tally.summary(traffic))
        raise
    except BrokenPipeError:
        raise
    except OSError as error:
        with suppress(OSError):
            sys.stdout.close()  # or the interpreter would try the same write again on its way out
        raise InputError(f"standard output: {error.strerror}") from None


def _selected(events: Iterable[_Shown], selection: Selection) -> Iterator[_Shown]:
    """A connection is shown only if one of its messages is."""
    unshown: dict[Connection, Opened] = {}
    for event in events:
        if isinstance(event, Opened):
            unshown[event.connection] = event
        elif isinstance(event, Closed):
            selection.close(event.connection)
            if unshown.pop(event.connection, None) is None:
                yield event
        elif selection.admits(event):
            if event.connection in unshown:
                yield unshown.pop(event.connection)
            yield event


def _market(venue: str | None) -> str | None:
    if venue is None:
        return None
    from slidegate.config.values import choose  # brings pydantic with it

    try:
        return _MARKETS[choose(venue, _MARKETS)]
    except ValueError as error:
        raise InputError(f"--venue: {error}") from None


def _say(text: str) -> None:
    sys.stdout.flush()  # keeps the two outputs in order on a terminal
    print(text, file=sys.stderr)


def _listed(counts: Counter[str]) -> str:
    return ", ".join(f"{kind}{':' * any(map(str.isdigit, kind))} {count:,}" for kind, count in counts.most_common())


class _Tally:
    def __init__(self, selection: Selection | None) -> None:
        self.printed = 0
        self._selection = selection
        self._messages: Counter[tuple[str, tuple[Dialect, ...]]] = Counter()
        self._problems: Counter[str] = Counter()
        self._ambiguous = 0

    def counted(self, events: Iterable[_Shown | Problem]) -> Iterator[_Shown]:
        """Problems are reported whatever the filters, since what could not be read might have passed them."""
        for event in events:
            if isinstance(event, Problem):
                self._report(event)
                continue
            if isinstance(event, Message):
                self._count(event)
            yield event

    def _count(self, message: Message) -> None:
        dialects, fields = message.dialects, message.fields
        self._messages[message.connection.protocol, dialects] += 1
        if len(dialects) > 1 and dialects[-1].market == "complex" and fields["message"].endswith("(short)"):
            self._ambiguous += fields.get("Price", 0) >= _AMBIGUOUS_SHORT_PRICE

    def _report(self, problem: Problem) -> None:
        self._problems[problem.kind] += 1
        if self._problems[problem.kind] <= MAX_REPORTS:
            _say(f"! {problem_line(problem)}")
        elif self._problems[problem.kind] == MAX_REPORTS + 1:
            _say(f"! {problem.kind}: from here on these are only counted")

    def summary(self, traffic: Traffic) -> str:
        parts = [some(self._messages.total(), "message")]
        if self._messages:
            parts[0] += f" ({', '.join(self._kinds())})"
        if traffic.packets:
            parts[0] += f" in {some(traffic.packets, 'packet')}"
        if self._selection:
            parts.append(f"{self.printed:,} passed the filters")
        if others := traffic.bystanders:
            parts.append(f"{some(others.total(), 'packet')} without BOE or PITCH ({_listed(others)})")
        problems = self._problems
        parts.append(f"{some(problems.total(), 'problem')} ({_listed(problems)})" if problems else "no problems")
        formats = ", ".join(dict.fromkeys(" of ".join(each) for each in traffic.formats))
        text = f"{traffic.name} ({formats}): {'; '.join(parts)}"
        if self._ambiguous:
            text += f"\n{some(self._ambiguous, 'short price')} would be negative on a complex feed: see --venue complex"
        if self._selection and self._selection.forgotten:
            text += (
                f"\n--symbol lost track of {some(self._selection.forgotten, 'order')}: later messages may be missing"
            )
        return text

    def _kinds(self) -> list[str]:
        """What was read. Doubt about the market is mentioned only if it was never settled."""
        kinds = []
        for protocol, dialects in self._messages:
            if not any(other == protocol and set(rest) < set(dialects) for other, rest in self._messages):
                markets = " or ".join(dialect.market for dialect in dialects)
                kinds.append("away feed" if markets == "feed" else f"{markets} {PROTOCOL_NAMES[protocol]}".strip())
        return kinds
