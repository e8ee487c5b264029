from slidegate.client import feed
from tests.server.running import SERIES, feed_of, server_for


async def test_a_first_quote_that_comes_late_goes_on_a_new_connection(monkeypatch):
    monkeypatch.setattr(feed, "FRESH_S", -1)
    async with server_for() as server, feed_of(server) as client:
        await client._channel.close()
        await client.quote(SERIES, "1.00", "1.05")
        assert server.exchange.classes["XYZ"].engine.book(SERIES).bids.away == 10_000
