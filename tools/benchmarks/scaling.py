"""How the cost of a request grows with the size of things. Sessions are driven directly, so no socket is timed."""

import gc
import random
import time
from functools import partial

from slidegate import config
from slidegate.cli.serving import quiet_the_collector
from slidegate.exchange.history import History
from slidegate.exchange.requests.away import quote_away
from slidegate.feeds.away.sender import apply_frame
from slidegate.gateway.gateway import Gateway
from slidegate.gateway.session import Session
from slidegate.net.taps import Peer
from tools.benchmarks import markets
from tools.benchmarks.figures import Figure
from tools.benchmarks.markets import CENT
from tools.benchmarks.worst_cases import CASES

ROUNDS = 5
REQUESTS = 100_000
BATCH = 100


class Sink:
    """A link that takes everything."""

    def write(self, data): ...

    def unsent(self):
        return 0


class Bench:
    def __init__(self, series=1, ports=1):
        gateway = Gateway(config.parse(markets.config_text(series, ports)), stopwatch=lambda: 0)
        self.exchange = gateway.exchange
        self.exchange.observers.append(History())
        self.sessions = [Session(gateway, Sink(), Peer("boe"), 0) for _ in range(ports)]
        for number, session in enumerate(self.sessions):
            session.receive(markets.login(number), 0)
        for number in range(series):
            apply_frame(self.exchange, markets.away_quote(number))
        self.exchange.flush()

    def send(self, *flows):
        """One flow for each port, a batch from each in turn. Gives microseconds a request."""
        batches = [
            (session, b"".join(frames[at : at + BATCH]))
            for at in range(0, len(flows[0]), BATCH)
            for session, frames in zip(self.sessions, flows, strict=False)
        ]
        start = time.perf_counter()
        for session, data in batches:
            session.receive(data, 0)
            self.exchange.flush()
        return (time.perf_counter() - start) / sum(map(len, flows)) * 1e6


def behind_the_market(count):
    return [markets.order(f"r{n}", True, 1, (50 + n % 100) * CENT) for n in range(count)]


def quiet_quotes(resting):
    """A tenth of the orders are slid, and wait on the offer. The quotes move only the bid."""
    bench = Bench()
    slid = [markets.order(f"s{n}", True, 1, 205 * CENT, DisplayIndicator="M") for n in range(resting // 10)]
    if resting:
        bench.send(behind_the_market(resting - len(slid)) + slid)
    start = time.perf_counter()
    for number in range(REQUESTS):
        quote_away(bench.exchange, markets.symbol(0), (190 + number % 8) * CENT, 100, markets.AWAY_OFFER, 100)
        if not number % BATCH:
            bench.exchange.flush()
    return (time.perf_counter() - start) / REQUESTS * 1e6


def cancels(depth):
    """Cancels of orders anywhere in one level, which is refilled to keep its depth."""
    bench, chance = Bench(), random.Random(3)
    bench.send([markets.order(f"r{n}", True, 1, 100 * CENT) for n in range(depth)])
    costs = []
    for _ in range(20):
        names = [f"r{n}" for n in chance.sample(range(depth), 1_000)]
        costs.append(bench.send([markets.cancel(name) for name in names]))
        bench.send([markets.order(name, True, 1, 100 * CENT) for name in names])
    return sum(costs) / len(costs)


def with_ports(ports):
    return Bench(ports=ports).send(*[markets.flow(REQUESTS // ports, seed=number) for number in range(ports)])


def with_series(series):
    return Bench(series=series).send(markets.flow(REQUESTS, series))


def with_resting(resting):
    bench = Bench()
    bench.send(behind_the_market(resting))
    return bench.send(markets.flow(REQUESTS))


def mass_cancel_of_few(resting):
    """One port cancels its ten orders, while another has all the rest."""
    bench = Bench(ports=2)
    bench.send(behind_the_market(resting))
    few = [markets.order(f"f{n}", True, 1, 40 * CENT) for n in range(10)]
    cancel = markets.BOE.encode("Cancel Order", MassCancelInst="AM", SendTime=1)
    bench.sessions.reverse()
    costs = []
    for _ in range(5):
        bench.send(few)
        costs.append(bench.send([cancel]))
    return min(costs)


def worst_case(case, count):
    act = case(count)
    act()
    start = time.perf_counter()
    for _ in range(BATCH):
        act()
    return (time.perf_counter() - start) / BATCH * 1e6


def figures():
    quiet_the_collector()
    for name, run, small, large in (
        ("an away quote that moves nothing, 100,000 orders to none", quiet_quotes, 0, 100_000),
        ("a cancel, from a level of 100,000 orders to 10,000", cancels, 10_000, 100_000),
        ("a request, with 100 ports to 10", with_ports, 10, 100),
        ("a request, with 100 series to 10", with_series, 10, 100),
        ("a request, with 1,000 series to 100", with_series, 100, 1_000),
        ("a request, with 100,000 resting orders to 10,000", with_resting, 10_000, 100_000),
    ):
        yield compare(name, run, small, large, 1.5)
    yield compare("a mass cancel of ten, among 100,000 orders to 10,000", mass_cancel_of_few, 10_000, 100_000, 2)
    for name, case in CASES.items():
        yield compare(f"{name}, 5,000 to 500", partial(worst_case, case), 500, 5_000, 2)


def compare(name, run, small, large, at_most):
    costs = {small: [], large: []}
    for _ in range(ROUNDS):
        for size in costs:
            gc.collect()
            costs[size].append(run(size))
    ours, base = min(costs[large]), min(costs[small])
    return Figure(name, ours / base, f"{ours:.2f} against {base:.2f} us", at_most=at_most)
