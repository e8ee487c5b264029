"""A slide in a capture comes about again on the away quotes that firms really hold."""

import pytest

from slidegate.replay.completeness import Incomplete
from tests.capture.building import pcap, udp
from tests.gateway.rig import BUY, SECOND, START_NS, px
from tests.replay.captures import Taped, differences, replayed
from tests.wire.opra_blocks import block, short_quote

BY_OSI = {"Symbol": "XYZ", "MaturityDate": 20300118, "StrikePrice": px("50"), "PutOrCall": "1"}
QUOTE = block(short_quote("A", 95, 10, 100, 10))
OTHER = block(short_quote("C", 90, 10, 110, 10), sequence=2)


def slid(path, venue, **instrument):
    rig = Taped(venue)
    a = rig.login("A")
    rig.away("0.95", "1.00")
    rig.pass_time(SECOND)
    [ack] = a.order("slid", BUY, 10, "1.00", **instrument)
    assert ack["DisplayPrice"] < px("1.00")
    rig.tampered(path, lambda each: [] if each["message"] == "Away Quote" else [each])
    assert differences(replayed(path, venue=venue))
    return rig


def opra(*payloads):
    return pcap(map(udp, payloads), start=START_NS)


@pytest.fixture
def replayed_on(tmp_path):
    slid(path := tmp_path / "session.pcapng", "bzx-options", **BY_OSI)

    def report(content, **options):
        (away := tmp_path / "away").write_bytes(content)
        return replayed(path, away=away, venue="bzx-options", **options)

    return report


def test_an_opra_capture(replayed_on):
    report = replayed_on(opra(QUOTE, OTHER))
    assert (report["matched"], differences(report), report["incomplete"]) == (1, [], [])


@pytest.mark.parametrize(
    "content",
    [opra(QUOTE, OTHER[:-1] + b"\7"), opra(QUOTE, OTHER)[:-5], opra(b"\0" + OTHER[1:], QUOTE)],
    ids=["a wrong checksum", "a cut file", "a damaged first block"],
)
def test_an_opra_capture_with_unreadable_parts_is_incomplete(replayed_on, content):
    with pytest.raises(Incomplete, match="away quotes may be missing"):
        replayed_on(content)
    report = replayed_on(content, allow_incomplete=True)
    assert (report["matched"], len(report["incomplete"])) == (1, 1)
    assert report["incomplete"][0] not in report["notes"]


def test_a_vendors_file_of_options(replayed_on):
    titles = "ticker,ask_exchange,ask_price,ask_size,bid_exchange,bid_price,bid_size,sequence_number,sip_timestamp"
    report = replayed_on(f"{titles}\nO:XYZ300118C00050000,302,1.00,20,302,0.95,10,941,{START_NS}\n".encode())
    assert (report["matched"], differences(report), report["incomplete"]) == (1, [], [])


def test_a_vendors_file_of_stocks(tmp_path):
    rig = slid(path := tmp_path / "session.pcapng", "bzx-equities")
    titles = "Time|Exchange|Symbol|Bid_Price|Bid_Size|Offer_Price|Offer_Size|Quote_Condition"
    (away := tmp_path / "taq").write_text(f"{titles}\n100000000000000|N|{rig.symbol}|0.95|100|1.00|200|R\n")
    report = replayed(path, away=away, venue="bzx-equities")
    assert (report["matched"], differences(report), report["incomplete"]) == (1, [], [])
