from tests.exchange.both_versions import outcomes, reset
from tests.gateway.rig import BUY, SECOND, SELL
from tests.state.kept import crash, kept

RULES = {"risk": [{"efid": "FRMA", "root": "*", "executions": 2, "window_ms": 5000}]}
KEEPS = {"cancel_on_disconnect": "none"}


def trade(rig):
    a, b = rig.login("A"), rig.login("B")
    b.order("offer", SELL, 1)
    replies = outcomes(a.order("bid", BUY, 1))
    a.drop(), b.drop()
    return replies[-1]


def test_counts_trips_and_their_reset_each_survive_a_crash(tmp_path):
    path = tmp_path / "0.db"
    found = []
    for number in range(1, 5):
        rig = kept(path, tables=RULES)
        found.append(trade(rig))
        if number == 3:
            reset(rig.login("A"), "S", RiskRoot="XYZ")
        path = crash(path, f"{number}.db")
    assert found == ["bid execution", "bid execution", "bid rejected s", "bid execution"]


def test_a_restored_count_still_leaves_its_window(tmp_path):
    first = kept(tmp_path / "0.db", tables=RULES)
    trade(first)
    rig = kept(crash(tmp_path / "0.db"), tables=RULES)
    rig.wait(5 * SECOND)
    assert [trade(rig), trade(rig)] == ["bid execution"] * 2


def test_a_ports_exposure_disabled_efids_and_carried_orders_survive(tmp_path):
    port = KEEPS | {"gross_limit_cutoff": 150, "carried_order_restatements": True}
    ports = {"A": port, "C": KEEPS | {"duplicate_order_count": 2, "duplicate_order_action": "disable"}}
    first = kept(tmp_path / "0.db", **ports)
    a, b, c = first.login("A"), first.login("B"), first.login("C")
    a.order("gtc", BUY, 2, TimeInForce="1")
    first.exchange.end_day()
    b.order("hits", SELL, 1)
    c.order("o1", price="0.50"), c.order("o2", price="0.50")
    rig = kept(crash(tmp_path / "0.db"), **ports)
    a = rig.login("A")
    assert a.greeting[-1]["SubLiquidityIndicator"] == "C"
    assert outcomes(a.order("more") + rig.login("C").order("o3")) == ["more rejected m", "o3 rejected A"]
