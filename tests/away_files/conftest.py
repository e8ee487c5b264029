import pytest

from slidegate.away_files import read_away
from slidegate.wire.away import FEED
from tests.gateway.rig import START_NS
from tests.server.running import market

STOCKS = ["BAC", "BAC-L", "BRK.B", "GOOG", "GOOGL"]


@pytest.fixture
def opened(tmp_path):
    def away_file(content, venue="bzx-options", name="away.csv"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        stocks = {"stock": [{"symbol": symbol} for symbol in STOCKS]} if venue.endswith("equities") else {}
        return read_away(path, market(venue, **stocks), START_NS)

    return away_file


@pytest.fixture
def read(opened):
    """Each quote's time since 10:00 on 15 January 2027 in New York, its symbol, and its prices and sizes."""

    def quotes_in(*arguments, **named):
        quotes = opened(*arguments, **named)
        return [(each.time_ns - START_NS, *list(FEED.decode(each.frame).values())[3:]) for each in quotes]

    return quotes_in
