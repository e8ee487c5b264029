"""What happens to an order while it rests."""

import pytest

from slidegate.core.commands import CancelMany, PassTime, Status
from slidegate.core.prices import NON_PENNY
from slidegate.core.rules import Rule
from slidegate.core.terms import Lifetime


@pytest.fixture
def m(market):
    return market("bzx-options", "1.00", "1.05")


def test_repriced_orders_go_behind_and_keep_their_order(m):
    m.buy("A", 1, "1.05", "P")
    m.buy("B", 1, "1.05", "P")
    m.buy("C", 1, "1.05", sweep=True)
    assert m.away("1.00", "1.06") == ["A repriced 1.05 readjusted", "B repriced 1.05 readjusted"]
    assert m.bids() == ["C 1 at 1.05", "A 1 at 1.05", "B 1 at 1.05"]


def test_side_with_the_oldest_order_advances_first(market):
    m = market("bzx-options", "1.05", "1.05")
    m.sell("A", 1, "1.03", "m")
    m.buy("B", 1, "1.07", "m")
    assert m.away("1.00", "1.10") == ["A repriced 1.05 followed"]


def test_retreats_come_before_advances(m):
    m.buy("A", 1, "1.05")
    m.away("1.05", "1.05")
    m.sell("B", 1, "1.05", "P", post_only=True)
    assert m.away("1.00", "1.04") == ["A repriced 1.04 fell-back", "B repriced 1.05 readjusted"]


def test_falling_back_keeps_priority_and_the_display(m):
    m.buy("A", 1, "1.05")
    m.buy("B", 1, "1.04")
    assert m.away("1.00", "1.02") == ["A repriced 1.04 fell-back"]
    assert m.bids() == ["A 1 at 1.04", "B 1 at 1.04"]
    assert m.sell("C", 1, "1.02") == ["C accepted", "A added 1 at 1.04", "C removed 1 at 1.04"]


@pytest.mark.parametrize(("mode", "afterwards"), [("S", []), ("M", ["A repriced 1.05 followed"])])
def test_only_a_multiple_slide_rises_from_its_displayed_price(m, mode, afterwards):
    m.buy("A", 1, "1.05", mode)
    m.away("1.00", "1.04")
    assert m.away("1.00", "1.10") == afterwards


def test_order_that_fell_part_way_goes_back_up(market):
    m = market("bzx-options", "1.00", "1.05", ticks=NON_PENNY)
    m.buy("A", 1, "1.05")
    assert m.away("1.00", "1.03") == ["A repriced 1.03/1.00 fell-back"]
    assert m.away("1.00", "1.05") == ["A repriced 1.05/1.00 followed"]


@pytest.mark.parametrize(
    ("mode", "expected"), [("M", ["B added 1 at 1.07", "A removed 1 at 1.07"]), ("m", ["A repriced 1.06 followed"])]
)
def test_rising_order_reaches_our_offer_only_if_it_slides(m, mode, expected):
    m.sell("B", 1, "1.07")
    m.buy("A", 1, "1.09", mode)
    assert m.away("1.00", "1.10") == expected


def test_orders_cancelled_together_do_not_move_for_each_other(m):
    m.sell("A", 1, "1.03")
    m.buy("B", 1, "1.03", "P", post_only=True)
    ids = (m.tickets["A"].order_id, 999, m.tickets["B"].order_id)
    assert m.apply(CancelMany(ids, Rule.DISCONNECTED)) == ["A cancelled disconnected", "B cancelled disconnected"]


@pytest.mark.parametrize("status", [Status.HALTED, Status.STALE_NBBO])
def test_closed_class_only_cancels_and_catches_up_on_resuming(m, status):
    m.buy("A", 1, "1.05")
    m.buy("B", 1, "1.01")
    assert m.status(status) == []
    assert m.sell("C", 1, "1.01") == [f"C rejected {status.value}"]
    assert m.modify("B", 1, "1.02") == [f"B modifyrejected {status.value}"]
    assert m.away("1.00", "1.06") == []
    assert m.cancel("B") == ["B cancelled user"]
    assert m.status(Status.TRADING) == ["A repriced 1.05 unslid"]


def test_order_expires_at_its_time_and_not_before(m):
    m.buy("A", 1, "1.02", lifetime=Lifetime.GTD, expires_ns=100)
    m.now_ns = 99
    assert (m.apply(PassTime()), m.engine.next_expiry_ns) == ([], 100)
    m.now_ns = 100
    assert (m.apply(PassTime()), m.engine.next_expiry_ns) == (["A cancelled expired"], 0)


def test_expired_order_leaves_before_the_command_that_finds_it(m):
    m.buy("A", 1, "1.02", lifetime=Lifetime.GTD, expires_ns=100)
    m.now_ns = 100
    assert m.sell("B", 1, "1.02") == ["A cancelled expired", "B accepted 1.02"]
