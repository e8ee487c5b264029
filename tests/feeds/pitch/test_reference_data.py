"""What the feeds say of dates and instruments."""

import pytest

from slidegate.feeds.pitch.publisher import tell_date
from slidegate.feeds.pitch.spins import Spins
from tests.feeds.pitch.feed_rig import COMPLEX, A, FeedRig, complex_frame, define
from tests.gateway.rig import BUY, SECOND, START_NS, names, pick

WEEKLIES = {
    "root": "SPXW",
    "series": [
        {"symbol": "000001", "osi": "SPXW300118C06000000"},
        {"symbol": "000002", "osi": "SPXW300118P06000000"},
        {"symbol": "000003", "osi": "SPXW300118P07000000", "closing_only": True},
    ],
}


def spin(rig, unit):
    spins = Spins(rig.feeds[1].units[unit])
    spins.offer()
    spins.request(0)
    return [rig.decode(COMPLEX, each) for each in spins.running]


def test_mappings_and_definitions_name_the_underlying_and_mappings_say_closing_only():
    rig = FeedRig("c1-options", tables={"class": [WEEKLIES]})
    assert [each[1:] for each in pick(rig.opening[:3], "Symbol Condition", "Underlying")] == [
        ("N", "SPX"),
        ("N", "SPX"),
        ("C", "SPX"),
    ]
    define(rig.login())
    assert rig.published(to=COMPLEX)[1]["Complex Instrument Underlying"] == "SPX"


def test_a_c1_unit_with_nothing_listed_has_a_time_reference_and_no_time():
    rig = FeedRig("c1-options")
    assert rig.feeds[1].units[2].history.last == 1
    assert pick(spin(rig, 2), "Trade Date") == [("Time Reference", 20270115), ("Spin Finished",)]


@pytest.mark.parametrize("line", [A, COMPLEX])
def test_midnight_is_told_once_on_a_quiet_feed_and_ends_its_spins(line):
    rig = FeedRig("c1-options")
    define(rig.login())
    rig.sent.clear()
    for seconds in (50_399, 50_400, 50_401):
        rig.time.now_ns = START_NS + seconds * SECOND
        for feed in rig.feeds:
            tell_date(rig.exchange, feed)
    assert pick(rig.published(to=line), "Time", "Trade Date") == [("Time Reference", 0, 20270116)]
    assert pick(spin(rig, 1)[-2:-1], "Trade Date") == [("Time Reference", 20270116)]


def test_a_series_listed_after_a_strategy_comes_before_it_in_a_definition_spin():
    rig = FeedRig("c1-options")
    define(rig.login())
    unit = rig.feeds[1].units[1]
    unit.map(unit.encoder.mapping(b"000009", "XYZ   300118C00060000", "XYZ", False))
    spins = Spins(unit)
    spins.request_definitions(0)
    assert names([rig.decode(COMPLEX, each) for each in spins.running])[:-1] == [
        *["Symbol Mapping"] * 4,
        "Complex Instrument Definition Expanded",
    ]


@pytest.mark.parametrize(("venue", "status"), [("c1-options", "H"), ("edgx-options", "")])
def test_only_c1_has_a_gth_status(venue, status):
    assert FeedRig(venue).opening[-2]["GTH Trading Status"].strip() == status


@pytest.mark.parametrize("venue", ["bzx-options", "c2-options"])
def test_each_complex_feed_marks_customers_and_only_c1_tells_the_date(venue):
    rig = FeedRig(venue, {"complex": {"destination": COMPLEX}})
    client = rig.login()
    client.send_bytes(complex_frame(client, "o1", define(client), BUY, 5, "0.10", Capacity="C"))
    published = rig.published(to=COMPLEX)
    assert pick(published[:1], "Epoch Time") == [("Time",)]
    assert pick(published[-1:], "Customer Indicator") == [("Add Order (expanded)", "C")]
