import json

from slidegate.capture.display import json_line, text_line
from tests.capture import building as b
from tests.capture.building import T0, messages, pcap, udp
from tests.wire.opra_blocks import block, short_quote

QUOTES = block(short_quote("N", 125, 10, 130, 20), short_quote("Z", 120, 1, 135, 2), sequence=7, time_ns=T0)


def test_quotes_are_printed_beside_a_session():
    first, second, *rest = messages(pcap([udp(QUOTES), *b.session()]))
    assert len(rest) == len(b.SESSION_FRAMES)
    line = text_line(first)
    assert "#1 out 0:7       Short Quote  Block Timestamp=2023-11-14T22:13:20.123456000Z" in line
    assert "Participant ID=N (NYSE Arca)" in line
    assert "Bid Price=1.25  Bid Size=10" in line
    fields = json.loads(json_line(second, string_ids=True))
    assert (fields["sequence"], fields["Offer Price"], fields["Block Timestamp"]) == (8, "1.35", str(T0))


def test_a_damaged_or_snapped_block_is_a_problem_though_it_is_the_first():
    assert [each.kind for each in messages(pcap([udp(QUOTES[:-4] + b"\xff" * 4)]))] == ["malformed block"]
    assert [each.kind for each in messages(pcap([udp(QUOTES)], snap=80))] == ["snapped packet", "malformed block"]
