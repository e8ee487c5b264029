import logging
from contextlib import AsyncExitStack
from itertools import permutations

import pytest

from slidegate.exchange.observers import Observer
from tests.server.running import STOCK, client_of, feed_of, server_for

USERS = ["FRMA", "FRMB", "FRMC"]
PORTS = [{"username": name, "session_sub_id": "0001", "password": "secret"} for name in USERS]


class Events(Observer):
    def __init__(self):
        self.names = []

    def applied(self, trading_class, command, events, now_ns):
        self.names += [type(event).__name__ for event in events]


@pytest.mark.parametrize("logins", list(permutations(USERS))[::2])
@pytest.mark.parametrize("reset", [False, True])
async def test_a_stop_or_a_reset_logs_out_in_port_order_and_makes_no_trade(logins, reset, caplog):
    caplog.set_level(logging.INFO)
    async with AsyncExitStack() as clients, server_for("bzx-equities", port=PORTS) as server, feed_of(server) as feed:
        await feed.quote(STOCK, "9.90", "10.10")
        client = {name: await clients.enter_async_context(client_of(server, name)) for name in logins}
        # Without the offer, the peg would move up to the hidden order.
        for name, side, price, fields in (
            ("FRMA", "sell", "10.00", {}),
            ("FRMB", "buy", "11.00", {"OrdType": "P", "ExecInst": "P", "PegDifference": "-0.01"}),
            ("FRMC", "sell", "10.02", {"DisplayIndicator": "I"}),
        ):
            await client[name].new_order(STOCK, side, 100, price, **fields)
            await client[name].receive("Order Acknowledgment")
        server.exchange.observers.append(events := Events())
        if reset:
            server.reset()
    assert events.names == ["Cancelled"] * 3
    assert [line[:4] for line in caplog.messages if "logged out" in line] == USERS
