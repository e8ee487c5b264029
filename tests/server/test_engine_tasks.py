"""The classes' own tasks apply the commands, and neither their order nor a busy neighbour changes what a port hears."""

import asyncio
from collections import Counter
from contextlib import asynccontextmanager
from functools import partial
from itertools import pairwise
from random import Random

import pytest

from slidegate.exchange.rounds import TURN_NS
from slidegate.feeds.away.listener import AwayFeed
from slidegate.net.taps import Peer
from slidegate.server.tasks import Tasks
from slidegate.wire.away import FEED
from tests.gateway.rig import BUY, SELL, Rig, names, px

PEGS = 300
# One command that moves all the pegs outlasts a turn.
MOVE_NS = 2 * TURN_NS // PEGS


class Looped(Rig):
    """A rig with engine tasks. Its stopwatch counts the orders that the engines book or move, and notes who did it."""

    def __init__(self, venue, ns_an_order=1):
        self.ns_an_order, self.stamps, self.applied_by = ns_an_order, Counter(), Counter()
        super().__init__(venue, stopwatch=self.read_stopwatch, A={"rate_limit": 0})

    def read_stopwatch(self):
        task = asyncio.current_task().get_name() if asyncio.current_task() else "no task"
        for name, trading_class in self.exchange.classes.items():
            stamp = trading_class.engine.save().last_stamp
            self.applied_by[name, task] += stamp - self.stamps[name]
            self.stamps[name] = stamp
        return self.stamps.total() * self.ns_an_order

    @asynccontextmanager
    async def with_tasks(self):
        failures = []
        self.applied_by.clear()
        tasks = self.gateway.turns.tasks = Tasks(self.gateway.turns, self.exchange.classes, failures.append)
        for client in self.clients:
            client.link.call_again = partial(proceed_soon, client.session)
        yield tasks
        await tasks.cancel()
        for failure in failures:
            raise failure

    async def deliver(self, client, data):
        client.session.receive(data, 0)
        await until(lambda: client.link.reading and not self.exchange.round.entries and not self.exchange.outboxes)


def proceed_soon(session):
    asyncio.get_running_loop().call_soon(session.proceed, 0)


async def until(done):
    for _ in range(100_000):
        if done():
            return
        await asyncio.sleep(0)
    raise AssertionError("the exchange came to a stop")


def mixed_flow(rig, client, random, ids):
    """Orders that often trade, cancels, modifies and rejects, over two classes on one unit and one on another."""
    frames, used = [], []
    for _ in range(600):
        name, roll = f"o{random.randrange(ids)}", random.random()
        price = random.randrange(19, 23) * 500
        if roll < 0.6 or not used:
            symbol = random.choice([rig.symbol, rig.neighbour, rig.far, "NONE"][: 3 + (roll < 0.1)])
            frames.append(
                client.order_frame(name, random.choice([BUY, SELL]), random.randint(1, 9), price, Symbol=symbol)
            )
        elif roll < 0.8:
            frames.append(client.cancel_frame(random.choice(used[-ids // 10 :])))
        elif roll < 0.99:
            fields = {"CancelOrigOnReject": random.choice("YN")}
            frames.append(client.modify_frame(name, random.choice(used[-9:]), 5, price + (roll < 0.82), **fields))
        else:
            frames.append(client.mass_cancel_frame("AB", MassCancelID=name))
        used.append(name)
    return frames


async def heard(venue, seed, ids, cut):
    rig = Looped(venue, ns_an_order=TURN_NS // 40)
    client = rig.login()
    segments = cut(mixed_flow(rig, client, Random(seed), ids))
    async with rig.with_tasks():
        for segment in segments:
            await rig.deliver(client, segment)
    return client


@pytest.mark.parametrize("venue", ["bzx-options", "edgx-equities"])
@pytest.mark.parametrize(("seed", "ids"), [(1, 12), (2, 60), (3, 10**6)])
async def test_interleaved_classes_and_units_give_the_same_bytes_however_tcp_cut_them(venue, seed, ids):
    def at_random(frames):
        whole = b"".join(frames)
        return [
            whole[start:end] for start, end in pairwise([0, *sorted(Random(seed).sample(range(len(whole)), 30)), None])
        ]

    one_by_one = await heard(venue, seed, ids, list)
    replies = one_by_one.read()
    assert {"Order Execution", "Order Modified", "Cancel Rejected", "User Modify Rejected"} <= set(names(replies))
    assert {reply["unit"] for reply in replies} == {0, 1, 2}
    for cut in (lambda frames: [b"".join(frames)], at_random):
        assert (await heard(venue, seed, ids, cut)).link.written == one_by_one.link.written


async def test_mixed_flow_is_applied_by_the_classes_own_tasks():
    rig = Looped("bzx-options")
    client = rig.login()
    async with rig.with_tasks():
        await rig.deliver(client, b"".join(mixed_flow(rig, client, Random(4), 10**6)))
    assert set(+rig.applied_by) == {(name, f"engine of {name}") for name in ("XYZ", "NKL", "FAR")}


async def test_a_lone_request_is_finished_without_waking_a_task():
    rig = Looped("bzx-options")
    client = rig.login()
    async with rig.with_tasks():
        client.session.receive(client.order_frame("o1"), 0)
        assert names(client.read()) == ["Order Acknowledgment"]


def with_pegs():
    rig = Looped("bzx-equities", MOVE_NS)
    rig.away("10.00", "11.00")
    busy, other = rig.login("A"), rig.login("B")
    busy.send_bytes(b"".join(busy.order_frame(f"p{n}", price="20.00", OrdType="P", ExecInst="R") for n in range(PEGS)))
    return rig, busy, other


async def commands_waited_for(rig, other):
    before = rig.stamps["ABC"]
    other.session.receive(other.order_frame("mine", Symbol=rig.neighbour), 0)
    await until(other.frames)
    return (rig.stamps["ABC"] - before) // PEGS


async def test_another_port_waits_for_about_one_command_of_a_busy_one():
    rig, busy, other = with_pegs()
    async with rig.with_tasks():
        busy.session.receive((busy.order_frame("x", price="10.10") + busy.cancel_frame("x")) * 10, 0)
        assert await commands_waited_for(rig, other) <= 2
        await until(lambda: busy.link.reading and not rig.exchange.round.entries)
    assert names(busy.read()) == ["Order Acknowledgment", "Order Cancelled"] * 10


async def test_a_busy_sender_of_away_quotes_holds_up_neither_a_port_nor_another_sender():
    def quotes(symbol, count):
        sides = [{"BidPrice": px("10.01") + 100 * (n % 2), "AskPrice": px("11.00")} for n in range(count)]
        return b"".join(FEED.encode("Away Quote", Symbol=symbol, BidSize=1, AskSize=1, **each) for each in sides)

    rig, _, other = with_pegs()
    feed, before = AwayFeed(rig.gateway), rig.stamps["ABC"]
    async with rig.with_tasks() as tasks:
        tasks.spawn(feed.run(), "NBBO feed")
        flood = asyncio.create_task(feed.send(feed.sender(Peer("nbbo")), quotes("ABC", 20)))
        await until(lambda: rig.stamps["ABC"] > before)
        assert await commands_waited_for(rig, other) <= 2
        await feed.send(feed.sender(Peer("nbbo")), quotes("FAR", 1))
        assert not flood.done()
        await flood
    assert rig.applied_by["ABC", "engine of ABC"] >= 19 * PEGS
