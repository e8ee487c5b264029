import json
import random

from slidegate.state.risk import RiskRows, restore
from tests.gateway.rig import Rig

RULES = {"risk": [{"efid": "FRMA", "contracts": 10**9, "window_ms": 2000}]}


def trade_after(rig, milliseconds):
    rig.time.now_ns += milliseconds * 1_000_000
    rig.exchange.clock.read()
    rig.exchange.risk.traded("FRMA", "XYZ", 1, 1, 1)


def test_the_rows_restore_a_window_through_trades_resets_and_restarts():
    chance, rig, file = random.Random(1), Rig(tables=RULES), {}
    rows = RiskRows(rig.exchange)
    for _ in range(100):
        for _ in range(chance.randint(1, 6)):
            if chance.random() < 0.03:
                rig.exchange.risk.clear()
            trade_after(rig, chance.choice([0, 1, 30, 30, 150, 700]))
        written, gone = rows.take_changes()
        file = {key: body for key, body in (file | dict(written)).items() if key not in gone}
        again = Rig(tables=RULES)
        restore(again.exchange, {key: json.loads(body) for key, body in file.items()})
        ours, theirs = rig.exchange.risk.meter(0, ""), again.exchange.risk.meter(0, "")
        assert (theirs.totals, theirs.recent) == (ours.totals, ours.recent)
        if chance.random() < 0.2:
            again.time.now_ns = rig.time.now_ns
            rig, rows = again, RiskRows(again.exchange)


def test_an_execution_rewrites_only_the_ends_of_a_window():
    rig = Rig(tables=RULES)
    rows = RiskRows(rig.exchange)
    for _ in range(3000):
        trade_after(rig, 1)
    whole, _ = rows.take_changes()
    trade_after(rig, 1)
    assert (len(whole), len(rows.take_changes()[0])) == (22, 3)
