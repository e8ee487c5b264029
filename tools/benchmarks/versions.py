"""One flow of requests over each version of BOE. Sessions are driven directly, so no socket is timed."""

import gc
import time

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

REQUESTS, ROUNDS, BATCH = 100_000, 5, 100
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


def run(dialect, login, frames):
    """Microseconds a request, and the replies."""
    version_3 = dialect is BOE3
    market = config.parse(markets.config_text() + '\nprotocol = "boe3"' * version_3)
    gateway = Gateway(market, stopwatch=lambda: 0)
    exchange, replies = gateway.exchange, Replies()
    exchange.observers.append(History())
    session = Session(gateway, replies, Peer("boe3" if version_3 else "boe"), 0)
    session.receive(login, 0)
    apply_frame(exchange, markets.away_quote())
    exchange.flush()
    batches = [b"".join(frames[at : at + BATCH]) for at in range(0, len(frames), BATCH)]
    gc.collect()
    start = time.perf_counter()
    for batch in batches:
        session.receive(batch, 0)
        exchange.flush()
    return (time.perf_counter() - start) / len(frames) * 1e6, b"".join(replies)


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
    costs, expected = {name: [] for name in ways}, None
    for number in range(rounds):
        for name, (dialect, login, sent) in ways.items():
            cost, replies = run(dialect, login, sent)
            costs[name].append(cost)
            if not number:
                # A version that rejected the flow would look cheap.
                found = outcomes(dialect, replies)
                expected = expected or found
                if found != expected or len(found) < requests:
                    raise RuntimeError(f"the flow did not end alike over both versions ({name})")
    for title, ours, base, most in (
        ("a request over BOE 3, to the same request over BOE 2", "short", "usual", 1),
        ("  with the long New Order", "long", "usual", None),
        ("  to BOE 2 that returns the same fields", "short", "equal", None),
    ):
        ours, base = min(costs[ours]), min(costs[base])
        yield Figure(title, ours / base, f"{ours:.2f} against {base:.2f} us", at_most=most)
