"""Each participant's quotes, from a capture of OPRA."""

from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path

from slidegate.away_files.entries import OURS, Entry, Reading
from slidegate.away_files.exchanges import NAMES
from slidegate.away_files.packing import Member, Progress, copied
from slidegate.capture.datagrams import read_datagrams
from slidegate.capture.events import Endpoint
from slidegate.inputs.errors import InputError
from slidegate.inputs.times import Timing
from slidegate.wire import opra
from slidegate.wire.errors import WireError
from slidegate.wire.opra.codec import Quotes


def read_capture(member: Member, reading: Reading, progress: Progress) -> Iterator[Entry]:
    """A quote applies when it was captured. One that is older than its participant's latest is a late copy."""
    reading.timed_by(Timing.DATED, member.name)
    ours = NAMES[reading.venue.name].letter
    latest: dict[tuple[str, str], tuple[int, int, int]] = {}
    unread: Counter[str] = Counter()
    blocks = 0
    with ExitStack() as stack:
        path = member.path or stack.enter_context(copied(stack.enter_context(member.opened())))
        for number, time_ns, block in _blocks(path, unread, progress):
            blocks += 1
            for quote in block.quotes:
                symbol = reading.listing.by_osi.get(quote.osi)
                if symbol is None:
                    if reading.pass_over():
                        reading.unlisted.setdefault(quote.osi, f"{member.name}: datagram {number}")
                    continue
                sent_ns, sequence, applied_ns = latest.get((symbol, quote.participant), (0, 0, 0))
                # A block that is sent again has the time of its first message only.
                if (sent_ns if block.retransmitted else block.time_ns, quote.sequence) < (sent_ns, sequence):
                    continue
                try:
                    sides = (
                        reading.checked_price(quote.bid),
                        quote.bid_size,
                        reading.checked_price(quote.offer),
                        quote.offer_size,
                    )
                except ValueError as error:
                    unread[f"a price {error}"] += 1
                    continue
                applied_ns = max(applied_ns, time_ns)
                latest[symbol, quote.participant] = max(sent_ns, block.time_ns), quote.sequence, applied_ns
                exchange = OURS if quote.participant == ours else reading.exchange(quote.participant)
                yield Entry(applied_ns, 0, number, symbol, exchange, sides)
    causes = "; ".join(f"{cause}: {count:,}" for cause, count in unread.most_common())
    if not blocks:
        raise InputError(
            f"{member.name}: the capture has no OPRA block that can be read{f' ({causes})' * bool(causes)}"
        )
    if causes:
        gap = f"Parts of {member.name} could not be read, so away quotes may be missing ({causes})."
        reading.notes.append(gap)
        reading.gaps.append(gap)


def _blocks(path: Path, unread: Counter[str], progress: Progress) -> Iterator[tuple[int, int, Quotes]]:
    position = 0

    def advance(size: int) -> None:
        nonlocal position
        position += size
        progress(position)

    # As an absolute path, a file named "-" is not taken for standard input.
    datagrams = read_datagrams(path.absolute(), lambda problem: unread.update([problem.kind]), advance)
    lines = set()
    others: Counter[Endpoint] = Counter()
    for number, datagram in enumerate(datagrams, 1):
        if opra.is_block(datagram.payload):
            lines.add(datagram.destination)
            if before := others.pop(datagram.destination, 0):
                unread["no OPRA block, before a line's first"] += before
        if datagram.destination not in lines:
            others[datagram.destination] += 1
        else:
            try:
                block = opra.quotes_in(datagram.payload)
            except WireError as error:
                unread[str(error)] += 1
            else:
                yield number, datagram.time_ns or block.time_ns, block
