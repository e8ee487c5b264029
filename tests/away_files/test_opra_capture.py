import gzip

import pytest

from slidegate.inputs.errors import InputError
from tests.away_files.test_packing import zipped
from tests.capture.building import T0, pcap, udp
from tests.gateway.rig import START_NS
from tests.wire.opra_blocks import block, short_quote


def capture(*payloads):
    return pcap(map(udp, payloads))


def in_turn(*quotes):
    return [block(quote, sequence=number, time_ns=number) for number, quote in enumerate(quotes, 1)]


@pytest.mark.parametrize("pack", [bytes, gzip.compress, lambda data: zipped({"line 1.pcap": data})])
def test_the_away_quote_is_the_best_of_the_other_participants(read, pack):
    blocks = in_turn(
        short_quote("A", 100, 10, 110, 10),
        short_quote("Z", 104, 99, 105, 99),
        short_quote("C", 100, 5, 108, 7),
        short_quote("X", 107, 1, 107, 1, root="QQQ"),
        short_quote("C", 100, 5, 108, 7, "R"),
        short_quote("A", 0, 0, 0, 0),
    )
    quotes = read(pack(capture(*blocks)))
    assert [time_ns + START_NS - T0 for time_ns, *_ in quotes] == [0, 2000, 4000, 5000]
    assert [quote[2:] for quote in quotes] == [
        (10_000, 10, 11_000, 10),
        (10_000, 15, 10_800, 7),
        (10_000, 10, 11_000, 10),
        (0, 0, 0, 0),
    ]
    assert read(capture(*blocks), "c1-options")[-1][2:] == (10_400, 99, 10_500, 99)


def test_a_late_copy_does_not_bring_an_old_quote_back(read):
    old, new = short_quote("A", 100, 1, 110, 1), short_quote("A", 101, 1, 110, 1)
    first, second = in_turn(old, new)
    after_a_reset = block(short_quote("A", 102, 1, 110, 1), sequence=1, time_ns=9)
    quotes = read(capture(first, second, first, second, block(old, time_ns=1, resent=True), after_a_reset))
    assert [quote[2] for quote in quotes] == [10_000, 10_100, 10_200]


def test_what_could_not_be_read_is_counted(opened):
    good, other = in_turn(short_quote("A", 100, 1, 110, 1), short_quote("A", 1, 1, 2, 1, root="QQQ"))
    away = opened(capture(good, other, good[:-1] + b"\7"))
    assert away.passed_over == 1
    assert "checksum is wrong: 1" in away.notes[0]
    with pytest.raises(InputError, match="no OPRA block"):
        opened(capture(b"something else"))
