"""Fat finger and market width, exactly at their edges."""

import pytest

from slidegate.core.prices import ALL_PENNY
from slidegate.core.venues import STANDARD_FAT_FINGER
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
