"""Fat finger and market width, exactly at their edges."""

import pytest

from slidegate.core.commands import Quote, UpdateQuotes
from slidegate.core.prices import ALL_PENNY, BUY
from slidegate.core.rules import Rule
from slidegate.core.terms import FatFinger
from slidegate.core.venues import STANDARD_FAT_FINGER
from tests.core.complex.pit import Pit
from tests.core.market import Market


@pytest.mark.parametrize(
    ("side", "nbbo", "edge", "beyond"),
    [
        ("buy", "1.00", "1.50", "1.51"),
        ("sell", "1.00", "0.50", "0.49"),
        ("buy", "3.00", "3.75", "3.76"),
        ("sell", "2.75", "2.00", "1.99"),
        ("buy", "7.00", "8.00", "8.01"),
        ("buy", "15.00", "16.50", "16.51"),
        ("buy", "30.00", "32.00", "32.01"),
        ("buy", "70.00", "73.00", "73.01"),
        ("buy", "200.00", "208.00", "208.01"),
        ("sell", "200.00", "192.00", "191.99"),
    ],
)
def test_fat_finger(side, nbbo, edge, beyond):
    m = Market("c1-options", ALL_PENNY)
    m.away(nbbo, nbbo)
    enter = getattr(m, side)
    assert enter("A", 1, beyond, fat_finger=STANDARD_FAT_FINGER) == ["A rejected fat-finger"]
    assert enter("B", 1, edge, "R", fat_finger=STANDARD_FAT_FINGER) == ["B accepted", "B cancelled opted-out"]


def test_fat_finger_needs_a_contra_price_and_checks_a_modify():
    m = Market("c1-options")
    assert m.buy("A", 1, "900.00", fat_finger=STANDARD_FAT_FINGER) == ["A accepted 900.00"]
    m.away(None, "901.00")
    assert m.modify("A", 1, "990.00") == ["A modifyrejected fat-finger"]


@pytest.mark.parametrize(
    ("bid", "edge", "beyond"),
    [(None, "5.00", "5.01"), ("1.00", "6.00", "6.01"), ("4.00", "12.00", "12.01"), ("50.00", "60.00", "60.01")],
)
def test_market_order_width(bid, edge, beyond):
    m = Market("c1-options", ALL_PENNY)
    m.away(bid, beyond)
    assert m.buy("A", 1, routable=True, checks_width=True) == ["A rejected wide-market"]
    m.away(bid, edge)
    assert m.buy("B", 1, routable=True, checks_width=True) == ["B accepted", f"B routed 1 at {edge}"]


@pytest.mark.parametrize(("exception_class", "edge", "beyond"), [(False, "1.00", "1.01"), (True, "1.50", "1.51")])
def test_complex_fat_finger_goes_by_the_synthetic_nbbo(exception_class, edge, beyond):
    pit = Pit(exception_class=exception_class)
    pit.away("A", "1.40", "1.50")
    pit.away("B", "1.00", "1.10")
    assert pit.buy("x", "S", 1, beyond, fat_finger=STANDARD_FAT_FINGER) == ["x fat-finger"]
    assert pit.buy("y", "S", 1, edge, fat_finger=STANDARD_FAT_FINGER) == []


def test_a_fat_finger_band_may_be_a_share():
    m, tolerance = Market("bzx-equities"), FatFinger(((200_000, 0),), band_basis_points=(1000,))
    m.away("9.00", "10.00")
    assert m.buy("A", 1, "11.01", fat_finger=tolerance) == ["A rejected fat-finger"]
    assert m.buy("B", 1, "11.00", fat_finger=tolerance) == ["B accepted 10.00/9.99 slid"]


def test_an_elected_stop_is_checked_when_modified():
    m = Market("c1-options")
    m.away("1.00", "1.05")
    m.buy("A", 1, "1.01", stop="1.00", fat_finger=STANDARD_FAT_FINGER)
    assert m.modify("A", 1, "9.00") == ["A modifyrejected fat-finger"]


def test_a_port_may_refuse_a_crossed_market():
    m = Market("bzx-equities")
    m.buy("A", 2, "9.00", refuses_crossed=True)
    m.away("10.01", "10.00")
    assert m.buy("B", 1, "9.00", refuses_crossed=True) == ["B rejected crossed-market"]
    assert m.modify("A", 1, "9.00") == ["A modified 9.00 kept-priority"]
    assert m.modify("A", 1, "9.01") == ["A modifyrejected crossed-market", "A cancelled crossed-market"]


def test_a_market_order_is_valued_at_the_nbbo():
    m = Market("bzx-equities")
    assert m.buy("A", 1, needs_nbbo=True) == ["A rejected no-nbbo"]
    m.away("9.00", "10.00")
    assert m.buy("B", 3, routable=True, max_value=200_000) == ["B rejected max-value"]
    assert m.buy("C", 2, routable=True, max_value=200_000) == ["C accepted", "C routed 2 at 10.00"]


def test_a_quote_may_reduce_or_need_a_live_one():
    m = Market("c1-options")

    def update(size, **how):
        return m.apply(UpdateQuotes((Quote(m.quoted("Q", BUY, size, "1.00").ticket, **how),)))

    assert update(5, only_if_live=Rule.LOCKED_OUT) == ["Q rejected locked-out"]
    update(9)
    update(10, only_if_live=Rule.LOCKED_OUT)
    update(3, reduces=True)
    assert m.bids() == ["Q 7 at 1.00"]
    assert update(7, reduces=True) == ["Q cancelled quote-pulled"]
