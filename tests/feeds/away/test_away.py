import logging
import re
from decimal import Decimal
from pathlib import Path

import pytest

from slidegate.client import FeedRefused
from slidegate.feeds.away.sender import MAX_LOGGED_REJECTS
from slidegate.wire.away import FEED
from tests.server.running import SERIES, STOCK, Raw, client_of, feed_of, server_for


def raw_feed(server):
    return Raw(server.addresses["nbbo"], FEED)


def away(server, symbol=SERIES):
    book = server.exchange.directory.by_symbol[symbol].trading_class.engine.book(symbol)
    return book.bids.away, book.bids.away_size, book.offers.away, book.offers.away_size


def quote(sequence, offer, symbol=SERIES):
    return FEED.encode("Away Quote", sequence, Symbol=symbol, AskPrice=offer, AskSize=1)


async def acknowledged(feed, count):
    return [(message["sequence"], message["Status"]) for message in [await feed.read() for _ in range(count)]]


async def test_a_quote_is_in_force_once_acknowledged():
    async with server_for() as server, feed_of(server) as feed:
        await feed.quote(SERIES, "1.00", Decimal("1.05"), bid_size=3, offer_size=4)
        assert away(server) == (10_000, 3, 10_500, 4)
        await feed.quote(SERIES, None, "1.10")
        assert away(server) == (0, 0, 11_000, 100)


async def test_a_stock_under_a_dollar_is_quoted_in_hundredths_of_a_cent():
    async with server_for("bzx-equities") as server, feed_of(server) as feed:
        await feed.quote(STOCK, "0.9001", "0.9002")
        assert away(server, STOCK) == (9001, 100, 9002, 100)


async def test_only_a_numbered_message_is_acknowledged_whatever_its_number():
    async with server_for() as server, raw_feed(server) as feed:
        feed.writer.write(quote(0, 10_100) + quote(9, 10_200) + quote(0, 1, "NOSUCH") + quote(9, 100) + quote(2, 200))
        assert await acknowledged(feed, 3) == [(9, "A"), (9, "A"), (2, "A")]


@pytest.mark.parametrize(
    ("venue", "symbol", "bid", "status", "logged"),
    [
        ("bzx-options", "NOSUCH", "1.00", "Y", "unknown symbol NOSUCH"),
        ("bzx-options", SERIES, "-1.00", "Z", "the price -1.00 is not from 0 to 999999.99"),
        ("bzx-options", SERIES, "1000000", "Z", "the price 1000000.00 is not from 0"),
        ("bzx-options", SERIES, "0.505", "Z", "the price 0.505 is not in whole cents"),
        ("bzx-equities", STOCK, "1.005", "Z", "the price 1.005 is not in whole cents"),
    ],
)
async def test_a_refused_quote_changes_nothing_and_the_log_says_why(venue, symbol, bid, status, logged, caplog):
    known = SERIES if venue == "bzx-options" else STOCK
    async with server_for(venue) as server, feed_of(server) as feed:
        await feed.quote(known, "1.00", "1.01")
        with pytest.raises(FeedRefused, match=symbol) as refused:
            await feed.quote(symbol, bid, "2.00")
        assert away(server, known) == (10_000, 100, 10_100, 100)
        await feed.quote(known, "1.00", "1.02")
    assert refused.value.status == status
    assert logged in caplog.text


async def test_the_short_sale_restriction_is_set_and_lifted():
    async with server_for("edgx-equities") as server, feed_of(server) as feed, client_of(server) as client:
        await feed.quote(STOCK, "10.00", "10.05")
        await feed.restrict_short_sales(STOCK)
        await client.new_order(STOCK, "short", 100, "10.00", RoutingInst="B")
        assert (await client.receive())["WorkingPrice"] == Decimal("10.01")
        await feed.restrict_short_sales(STOCK, active=False)
        await client.new_order(STOCK, "short", 100, "10.00", RoutingInst="B")
        assert (await client.receive())["WorkingPrice"] == Decimal("10.00")


async def test_options_have_no_short_sale_restriction():
    async with server_for() as server, feed_of(server) as feed:
        with pytest.raises(FeedRefused, match=r"invalid \(Z\)"):
            await feed.restrict_short_sales(SERIES)


@pytest.mark.parametrize(
    ("frame", "logged"),
    [
        (FEED.encode("Feed Ack", 1), "unknown inbound type 0xEF"),
        (FEED.encode("Away Quote", 1, Symbol=STOCK, extra="00"), "Away Quote of 43 bytes, not 42"),
        (FEED.encode("Short Sale Restriction", 1, Symbol=STOCK, Active=2), "Active must be 0 or 1"),
    ],
)
async def test_an_invalid_message_is_skipped(frame, logged, caplog):
    async with server_for("bzx-equities") as server, raw_feed(server) as feed:
        feed.writer.write(frame + quote(2, 10_100, STOCK))
        assert await acknowledged(feed, 2) == [(1, "Z"), (2, "A")]
    assert logged in caplog.text


@pytest.mark.parametrize(("garbage", "logged"), [(b"junk", "Bad StartOfMessage"), (b"\xba\xba\1\0", "MessageLength 1")])
async def test_bad_framing_closes_only_that_connection_after_what_came_before(garbage, logged, caplog):
    async with server_for() as server, raw_feed(server) as bad, feed_of(server) as good:
        bad.writer.write(quote(1, 10_100) + garbage + quote(2, 10_200))
        assert await acknowledged(bad, 1) == [(1, "A")]
        assert await bad.read() is None
        assert away(server)[2] == 10_100
        await good.quote(SERIES, "1.00", "1.03")
    assert f"protocol violation: {logged}" in caplog.text


async def test_messages_cut_anywhere_are_applied_in_order_across_classes():
    async with server_for() as server, raw_feed(server) as feed, client_of(server) as client, feed_of(server) as other:
        for symbol in (SERIES, "000101"):
            await other.quote(symbol, "0.50", "1.00")
            await client.new_order(symbol, "buy", 1, "2.95", RoutingInst="B", DisplayIndicator="M")
        await client.receive_all()
        moves = [(offer, symbol) for offer in range(10_100, 11_000, 100) for symbol in (SERIES, "000101")]
        stream = b"".join(quote(number, *move) for number, move in enumerate(moves, 1))
        for at in range(0, len(stream), 29):
            feed.writer.write(stream[at : at + 29])
            await other.quote("000002", None, None)
        assert await acknowledged(feed, len(moves)) == [(number + 1, "A") for number in range(len(moves))]
        assert [(reply["WorkingPrice"] * 10_000, reply["Symbol"]) for reply in await client.receive_all()] == moves


async def test_a_sender_that_closes_at_once_is_still_applied_and_answered():
    async with server_for() as server, raw_feed(server) as feed:
        feed.writer.write(b"".join(quote(0, 100 * cents) for cents in range(1, 3000)) + quote(1, 10_700))
        feed.writer.write_eof()
        assert await acknowledged(feed, 1) == [(1, "A")]
        assert away(server)[2] == 10_700


async def test_a_sender_cannot_flood_the_log(caplog):
    count = MAX_LOGGED_REJECTS + 5
    async with server_for() as server, raw_feed(server) as feed:
        feed.writer.write(quote(1, 100, "NOSUCH") * count)
        assert await acknowledged(feed, count) == [(1, "Y")] * count
    assert [record.levelno for record in caplog.records if "NOSUCH" in record.message] == [
        logging.WARNING
    ] * MAX_LOGGED_REJECTS


async def test_the_frame_in_the_manual_does_what_it_says():
    page = (Path(__file__).parents[3] / "docs/away-feed.md").read_text(encoding="utf-8")
    async with server_for() as server, raw_feed(server) as feed:
        feed.writer.write(bytes.fromhex(re.search(r"(?m)^baba .*", page)[0]))
        assert await acknowledged(feed, 1) == [(1, "A")]
        assert away(server) == (10_000, 100, 10_100, 100)
