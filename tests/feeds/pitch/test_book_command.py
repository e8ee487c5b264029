"""`slidegate book`, against a server in this process."""

import asyncio
import json
import sys
from contextlib import asynccontextmanager
from decimal import Decimal

import pytest

from slidegate.cli.book_ladder import ladder
from slidegate.cli.book_watching import watch
from slidegate.client.pitch import DisplayedBook, DisplayedOrder
from slidegate.inputs.errors import InputError
from tests.feeds.pitch.live import feed_server, udp_socket
from tests.server.running import PATIENCE_S, SERIES, client_of

LADDER = """\
000001  XYZ   300118C00050000  trading
side        price        size  orders  queue
offer        none
bid          1.00          12       2  5 7
"""


@asynccontextmanager
async def market_with_two_bids(tmp_path, **pitch):
    async with feed_server(**pitch) as server, client_of(server) as firm:
        for quantity in (5, 7):
            await firm.new_order(SERIES, "buy", quantity, "1.00")
        await firm.receive_all()
        (ready := tmp_path / "ready.json").write_text(json.dumps(server.addresses))
        yield firm, ready


def test_a_ladder_has_offers_above_bids_and_counts_what_it_leaves_out():
    def side(*levels):
        return tuple(DisplayedOrder(0, Decimal(price), size) for price, *sizes in levels for size in sizes)

    book = DisplayedBook(
        "ABC", None, (), "H", True, side(("0.9999", *[200] * 9)), side(("1.01", 1), ("1.02", 2), ("9", 3))
    )
    assert ladder(book, 2).plain.splitlines() == [
        "ABC  halted  short sales restricted",
        "side        price        size  orders  queue",
        "offer      1 more",
        "offer        1.02           2       1  2",
        "offer        1.01           1       1  1",
        "bid        0.9999       1,800       9  200 200 200 200 200 200 200 200 ...",
    ]


async def test_once_prints_the_book_and_an_unknown_symbol_lists_the_known(tmp_path, capsys):
    async with market_with_two_bids(tmp_path) as (_, ready):
        await asyncio.to_thread(watch, "xyz300118c00050000", None, ready, 10, True)
        assert capsys.readouterr().out == LADDER
        with pytest.raises(InputError, match="no symbol 'NOPE'; it has 000001, 000002"):
            await asyncio.to_thread(watch, "NOPE", None, ready, 10, True)


@pytest.mark.parametrize("port_taken", [False, True])
async def test_piped_it_prints_each_change_and_ends_with_the_exchange(tmp_path, port_taken):
    with udp_socket() as own:
        pitch = {"destination": f"127.0.0.1:{own.getsockname()[1]}"} if port_taken else {}
        async with asyncio.timeout(PATIENCE_S):
            async with market_with_two_bids(tmp_path, **pitch) as (firm, ready):
                command = [sys.executable, "-m", "slidegate", "book", SERIES, "--ready-file", ready]
                book = await asyncio.create_subprocess_exec(*command, stdout=-1, stderr=-1)
                assert (await book.stdout.readuntil(b"5 7\n")).decode() == LADDER
                await firm.new_order(SERIES, "sell", 1, "1.00")
                await book.stdout.readuntil(b"bid          1.00          11       2  4 7\n")
            assert b"the feed has ended" in (await book.communicate())[1]
    assert book.returncode == 0


@pytest.mark.parametrize(("text", "problem"), [("[1]", "is not a ready file"), ('{"boe": "x"}', "has no PITCH feed")])
def test_a_ready_file_without_a_feed_is_refused(tmp_path, text, problem):
    (ready := tmp_path / "ready.json").write_text(text)
    with pytest.raises(InputError, match=problem):
        watch(SERIES, None, ready, 10, True)
