"""One flow of requests over each version of BOE. Sessions are driven directly, so no socket is timed."""

import gc
import time
from statistics import median

from slidegate import config
from slidegate.cli.serving import quiet_the_collector
from slidegate.exchange.history import History
from slidegate.feeds.away.sender import apply_frame
from slidegate.gateway.gateway import Gateway
from slidegate.gateway.session import Session
from slidegate.net.taps import Peer
from slidegate.wire.boe3 import BOE3
from slidegate.wire.frames.framing import Framer
from tools.benchmarks import markets
from tools.benchmarks.figures import Figure

REQUESTS, ROUNDS, BATCH, BATCHES_A_TURN = 100_000, 5, 100, 20
OUTCOME = ("ClOrdID", "LastShares", "LastPx", "CancelReason")
LOGIN = BOE3.encode("Login Request", SessionId="FIRM", SessionSubId="0000", Password="secret", ReplayInstruction="S")


class Replies(list):
    """A link that keeps what it is given."""

    write = list.append

    def unsent(self):
        return 0


def in_version_3(frame, order_form):
    fields = markets.BOE.decode(frame)
    message = BOE3.messages[order_form if fields["message"] == "New Order" else fields["message"]]
    return BOE3.encode(message.name, **{each.name: fields[each.name] for each in message.fixed if each.name in fields})


def login_for_equal_replies():
    """A BOE 2 login that asks, as far as it may, for every field that BOE 3 always returns."""
    wanted = {}
    for name in (*markets.PRICE_REPLIES, "Order Execution", "Order Cancelled"):
        message = markets.BOE.messages[name]
        lacking = {each.name for each in BOE3.messages[name].fixed} - {each.name for each in message.fixed}
        wanted[name] = lacking & message.permitted("bzx")
    return markets.login(returns=wanted)


class Run:
    """One way of sending the flow, on an exchange of its own."""

    def __init__(self, dialect, login, frames):
        version_3 = dialect is BOE3
        market = config.parse(markets.config_text() + '\nprotocol = "boe3"' * version_3)
        gateway = Gateway(market, stopwatch=lambda: 0)
        self.dialect, self.exchange, self.replies, self.seconds = dialect, gateway.exchange, Replies(), 0
        self.exchange.observers.append(History())
        self.session = Session(gateway, self.replies, Peer("boe3" if version_3 else "boe"), 0)
        self.session.receive(login, 0)
        apply_frame(self.exchange, markets.away_quote())
        self.exchange.flush()
        self.batches = [b"".join(frames[at : at + BATCH]) for at in range(0, len(frames), BATCH)]

    def send(self, first):
        start = time.perf_counter()
        for batch in self.batches[first : first + BATCHES_A_TURN]:
            self.session.receive(batch, 0)
            self.exchange.flush()
        self.seconds += time.perf_counter() - start


def race(ways):
    """They take short turns, so that a machine whose speed varies slows them all alike."""
    runs = {name: Run(*way) for name, way in ways.items()}
    gc.collect()
    for first in range(0, len(runs["usual"].batches), BATCHES_A_TURN):
        for run in runs.values():
            run.send(first)
    return runs


def outcomes(dialect, replies):
    framer = Framer(dialect.header)
    framer.feed(replies)
    decoded = (dialect.decode(frame) for frame in iter(framer.next_frame, None))
    return [(each["message"], *(each.get(name) or None for name in OUTCOME)) for each in decoded]


def figures(requests=REQUESTS, rounds=ROUNDS):
    quiet_the_collector()
    frames = markets.flow(requests)
    ways = {
        "usual": (markets.BOE, markets.login(), frames),
        "equal": (markets.BOE, login_for_equal_replies(), frames),
        "short": (BOE3, LOGIN, [in_version_3(frame, "New Order (Short)") for frame in frames]),
        "long": (BOE3, LOGIN, [in_version_3(frame, "New Order") for frame in frames]),
    }
    costs = {name: [] for name in ways}
    for number in range(rounds):
        runs = race(ways)
        for name, run in runs.items():
            costs[name].append(run.seconds / requests * 1e6)
        # A version that rejected the flow would look cheap.
        found = [outcomes(run.dialect, b"".join(run.replies)) for run in runs.values() if not number]
        if any(each != found[0] or len(each) < requests for each in found):
            raise RuntimeError("the flow did not end alike over both versions")
    for title, ours, base, most in (
        ("a request over BOE 3, to the same request over BOE 2", "short", "usual", 1),
        ("  with the long New Order", "long", "usual", None),
        ("  to BOE 2 that returns the same fields", "short", "equal", None),
    ):
        ratio = median(mine / theirs for mine, theirs in zip(costs[ours], costs[base], strict=True))
        yield Figure(title, ratio, f"{median(costs[ours]):.2f} against {median(costs[base]):.2f} us", at_most=most)
