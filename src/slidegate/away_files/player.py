"""`serve --away`: plays a file of away quotes once, by the exchange's clock, as one more sender on the away feed."""

import asyncio
from pathlib import Path
from typing import Final

from slidegate.away_files.reading import read_away
from slidegate.exchange.clock import SECOND_NS
from slidegate.inputs.times import Timing
from slidegate.net.taps import Peer
from slidegate.server.server import TICK_S, Server, Service

BATCH_QUOTES: Final = 500


def player(path: Path) -> Service:
    """What is due at the start is in force before anyone can connect."""

    async def start(server: Server) -> None:
        clock = server.exchange.clock
        read_ns = clock.read()
        away = read_away(path, server.config, read_ns)
        first_ns = read_ns if away.timing is Timing.OFFSET else away.quotes[0].time_ns
        shift_ns, waiting, sender = clock.read() - first_ns, away.quotes[::-1], server.away.sender(Peer("nbbo"))

        async def play(until_ns: int) -> None:
            while waiting and waiting[-1].time_ns <= until_ns:
                frames: list[bytes] = []
                while waiting and waiting[-1].time_ns <= until_ns and len(frames) < BATCH_QUOTES:
                    frames.append(waiting.pop().frame)
                await server.away.send(sender, b"".join(frames))

        async def play_on() -> None:
            while waiting:
                # A manual clock can jump, so never sleep long.
                await asyncio.sleep(min(max(waiting[-1].time_ns + shift_ns - clock.source(), 0) / SECOND_NS, TICK_S))
                await play(clock.source() - shift_ns)
            sender.close()

        await play(first_ns)
        server.tasks.spawn(play_on(), "away file")

    return start
