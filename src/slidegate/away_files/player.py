"""`serve --away`: plays a file of away quotes once, by the exchange's clock, as one more sender on the away feed."""

import asyncio
import logging
import signal
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Final

from slidegate.away_files.reading import read_away
from slidegate.capture.display import some
from slidegate.exchange.clock import SECOND_NS
from slidegate.inputs.tables import quoted
from slidegate.inputs.times import Timing
from slidegate.net.taps import Peer
from slidegate.server.server import TICK_S, Server, Service

log = logging.getLogger("slidegate")

BATCH_QUOTES: Final = 500


def player(path: Path) -> Service:
    """What is due at the start is in force before anyone can connect."""

    async def start(server: Server) -> None:
        clock = server.exchange.clock
        read_ns = clock.read()
        with _interruptible():
            away = read_away(path, server.config, read_ns)
        if away.passed_over:
            count, names = some(away.passed_over, "away quote"), ", ".join(map(quoted, away.unlisted))
            log.warning("Passed over %s for symbols that are not listed, such as %s", count, names)
        for note in away.notes:
            log.warning("%s", note)
        first_ns = read_ns if away.timing is Timing.OFFSET else away.first.time_ns
        shift_ns, waiting, sender = clock.read() - first_ns, iter(away), server.away.sender(Peer("nbbo"))
        quote = next(waiting, None)

        async def play(until_ns: int) -> None:
            nonlocal quote
            while quote and quote.time_ns <= until_ns:
                frames: list[bytes] = []
                while quote and quote.time_ns <= until_ns and len(frames) < BATCH_QUOTES:
                    frames.append(quote.frame)
                    quote = next(waiting, None)
                await server.away.send(sender, b"".join(frames))

        async def play_on() -> None:
            while quote:
                # A manual clock can jump, so never sleep long.
                await asyncio.sleep(min(max(quote.time_ns + shift_ns - clock.source(), 0) / SECOND_NS, TICK_S))
                await play(clock.source() - shift_ns)
            sender.close()

        await play(first_ns)
        server.tasks.spawn(play_on(), "away file")

    return start


@contextmanager
def _interruptible() -> Iterator[None]:
    """A day's file holds up the event loop for minutes, so that nobody is served early, yet Ctrl-C must still work."""

    def give_up(*_: object) -> None:
        raise SystemExit(0)

    with ExitStack() as stack:
        if threading.current_thread() is threading.main_thread():
            for number in (signal.SIGINT, signal.SIGTERM):
                stack.callback(signal.signal, number, signal.signal(number, give_up))
        yield
