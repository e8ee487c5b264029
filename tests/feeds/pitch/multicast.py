"""Run inside a network namespace that has only a loopback interface."""

import asyncio
import socket
from random import Random

from slidegate.feeds.pitch.lines import Faults
from slidegate.net import loops
from tests.feeds.pitch.live import agree, feed_server, subscriber_of, trade
from tests.server.running import PATIENCE_S, SERIES, client_of


async def main():
    groups = {"destination": "239.1.1.1:30001", "gap_destination": "239.1.1.2:30001"}
    async with (
        feed_server(**groups, unit=[{"unit": 2, "destination": "239.1.1.3:30002"}]) as server,
        client_of(server) as firm,
        subscriber_of(server) as first,
        subscriber_of(server, session_sub_id="0002", username="FRMB") as second,
    ):
        # Nothing has made them spin again, so this can only come by multicast.
        await firm.new_order(SERIES, "buy", 5, "0.50")
        await firm.receive("Order Acknowledgment")
        await asyncio.wait_for(asyncio.gather(first.changed(), second.changed()), PATIENCE_S)
        server.parts["pitch"].feeds[0].set_faults(Faults(0.05, 0.05, 0.05))
        await trade(server, firm, Random(1), 100)
        await agree(server, first)
        await agree(server, second)
        (sender,) = server.parts["pitch"].sockets._by_source.values()
        assert sender.getsockopt(socket.IPPROTO_IP, socket.IP_MULTICAST_TTL) == 0
    print("both agree")


if __name__ == "__main__":
    assert [name for _, name in socket.if_nameindex() if name.startswith(("eth", "en", "wl"))] == []
    loops.run(main())
