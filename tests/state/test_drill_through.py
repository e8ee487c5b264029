from tests.gateway.rig import BUY, SECOND, SELL, px
from tests.state.kept import crash, kept


def test_a_restart_keeps_an_order_drilling_on_time(tmp_path):
    path = tmp_path / "state.db"
    rig = kept(path, "c1-options")
    a = rig.login("A")
    a.order("offer", SELL, 1, "1.00")
    a.order("bid", BUY, 2, "1.35")
    prices = []
    for number in range(4):
        path, now_ns = crash(path, f"{number}.db"), rig.time.now_ns
        rig = kept(path, "c1-options")
        rig.time.now_ns = now_ns + SECOND
        rig.exchange.begin()
        rig.run()
        for symbol, each in rig.exchange.directory.by_symbol.items():
            prices += [order.working for order in each.trading_class.engine.book(symbol).bids.orders]
    assert prices == [px(price) for price in ("1.20", "1.30", "1.35", "1.35")]
