from slidegate.exchange import history as explanations
from slidegate.exchange.history import History
from tests.gateway.rig import BUY, SECOND, SELL, START_NS, Rig


def watched(size):
    rig, history = Rig(A={"rate_limit": 0}), History(size)
    rig.exchange.observers.append(history)
    return rig, rig.login("A", returns={}), history


def test_the_oldest_steps_go_and_the_rest_keep_their_times():
    rig, firm, history = watched(7)
    for number in range(10):
        rig.time.now_ns += SECOND
        firm.order(f"o{number}")
    assert [(step.client_id, step.time_ns) for step in history.latest(100)] == [
        (f"o{number}", START_NS + (number + 1) * SECOND) for number in (6, 7, 8, 9)
    ]


def test_since_a_mark_gives_only_what_followed_with_its_time():
    _, firm, history = watched(100)
    firm.order("before")
    mark = history.mark()
    firm.order("after")
    assert [(entry.ticket.client_id.rstrip(b"\0"), time_ns) for entry, time_ns in history.entries(mark)] == [
        (b"after", START_NS)
    ]


def test_trades_are_bounded_and_outlast_the_steps():
    _, firm, history = watched(10)
    firm.order("big", BUY, explanations.MAX_TRADES + 5)
    firm.receive(firm.order_frame("small", SELL, 1))
    for _ in range(explanations.MAX_TRADES // 500):
        firm.receive(b"".join(firm.order_frame(f"s{number}", SELL, 1) for number in range(500)))
    assert (len(history.trades), history.trade_count) == (explanations.MAX_TRADES, explanations.MAX_TRADES + 1)
    assert {len(trade.fills()) for trade in history.trades} == {2}
