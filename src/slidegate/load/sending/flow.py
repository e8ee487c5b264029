"""One port's requests: the next ones of the mix, each entered in the port's ledger as it is built."""

from random import Random
from time import time_ns
from typing import Final, TypeVar

from slidegate.load.mix import MODIFY, NEW, Mix
from slidegate.load.plan import LoadError, Login
from slidegate.load.sending.ledger import Ledger

# Orders live long enough for their fills to be heard of, so that few cancels come too late.
FEWEST_OPEN: Final = 200
MOST_OPEN: Final = 300
_LAST_SEQUENCE: Final = 0xFFFF_FFFF
# A port's sequence numbers outlive its connections, so ids made of them never meet those of an earlier run.
# A leading 1 fills the field, in less time than padding would take.
_ORDER_IDS: Final = 10**19
_UPDATE_IDS: Final = 10**15

Item = TypeVar("Item")


class Flow:
    def __init__(self, mix: Mix, login: Login, ledger: Ledger, seed: int) -> None:
        self._mix = mix
        self._ledger = ledger
        self._symbols = mix.symbols[login.unit]
        self._quote_updates = mix.updates.get(login.unit, [])
        self._account = login.account.encode()
        self._build = self._updates if login.role == "quote" else self._orders
        self._place = Random(f"{seed} {login.name}").randrange(1 << 24)

    def take(self, count: int, due_ns: int, interval_ns: int) -> bytes:
        """The next `count` requests. The first was due at `due_ns`, and each other one an interval later."""
        self._check_room(count)
        frames = self._build(count, due_ns, interval_ns)
        self._place += count
        self._ledger.sequence += count
        return b"".join(frames)

    def cancel_all(self, now_ns: int) -> bytes:
        ledger = self._ledger
        ids = [order_id for order_id, _ in ledger.working if order_id in ledger.orders]
        self._check_room(len(ids))
        ledger.working.clear()
        first, send_time = ledger.sequence + 1, time_ns()
        ledger.sequence += len(ids)
        return b"".join([self._cancel(number, each, now_ns, send_time) for number, each in enumerate(ids, first)])

    def _check_room(self, count: int) -> None:
        if self._ledger.sequence + count > _LAST_SEQUENCE:
            raise LoadError("its sequence numbers have run out")

    def _orders(self, count: int, due_ns: int, interval_ns: int) -> list[bytes]:
        ledger, mix = self._ledger, self._mix
        working, orders, awaited, changing = ledger.working, ledger.orders, ledger.awaited, ledger.changing
        place, sequence, send_time = self._place, ledger.sequence, time_ns()
        frames = []
        new = cancels = 0
        due = due_ns - interval_ns
        drawn = zip(_stretch(mix.draws, place, count), _stretch(self._symbols, place, count), strict=True)
        for (kind, side, order, modifies), symbol in drawn:
            sequence += 1
            due += interval_ns
            while working and working[0][0] not in orders:
                working.popleft()
            if len(working) < FEWEST_OPEN or (kind == NEW and len(working) < MOST_OPEN):
                order_id = b"%d" % (_ORDER_IDS + sequence)
                pack, (a, b, c, d) = order
                frames.append(pack(a, sequence, b, order_id, c, symbol, d))
                awaited[order_id] = due, sequence, b"", side
                new += 1
            elif kind != MODIFY:
                frames.append(self._cancel(sequence, working.popleft()[0], due, send_time))
                cancels += 1
                continue
            else:
                original, side = working.popleft()
                order_id = b"%d" % (_ORDER_IDS + sequence)
                pack, (a, b, c, d) = modifies[side]
                frames.append(pack(a, sequence, b, order_id, c, original, d))
                awaited[order_id] = due, sequence, original, side
                changing[original] = order_id
            orders[order_id] = 0
            working.append((order_id, side))
        tally = ledger.meter.tally
        tally.orders += new
        tally.cancels += cancels
        tally.modifies += count - new - cancels
        return frames

    def _cancel(self, sequence: int, order_id: bytes, due_ns: int, send_time: int) -> bytes:
        self._ledger.cancels[order_id] = due_ns, sequence, b"", 0
        pack, pieces = self._mix.cancel
        if self._mix.cancels_are_timed:
            return pack(pieces[0], sequence, pieces[1], order_id, pieces[2], send_time, pieces[3])
        return pack(pieces[0], sequence, pieces[1], order_id, pieces[2])

    def _updates(self, count: int, due_ns: int, interval_ns: int) -> list[bytes]:
        ledger, updates, send_time = self._ledger, self._quote_updates, time_ns()
        frames = []
        for number in range(count):
            sequence = ledger.sequence + number + 1
            (pack, (a, b, c, d, e)), class_number, quotes = updates[(self._place + number) % len(updates)]
            update_id = b"%d" % (_UPDATE_IDS + sequence)
            frames.append(pack(a, sequence, b, update_id, c, self._account, d, send_time, e))
            ledger.awaited[update_id] = due_ns + number * interval_ns, sequence, b"", class_number
            ledger.meter.tally.quotes += quotes
        ledger.meter.tally.quote_updates += count
        return frames


def _stretch(ring: list[Item], start: int, count: int) -> list[Item]:
    start %= len(ring)
    items = ring[start : start + count]
    while len(items) < count:
        items += ring[: count - len(items)]
    return items
