"""Match trade prevention, as the options specification has it under PreventMatch."""

import pytest

from slidegate.core.events import Liquidity, Wash
from slidegate.core.terms import Lifetime, Modifier, Prevention
from tests.core.market import Market

MODIFIERS = dict(zip("NOBSDd", Modifier, strict=True))
OLD, NEW, BOOKED = "A cancelled match-prevented", "B cancelled match-prevented", "B booked 1.00"


def meet(resting, incoming, quantity):
    m = Market()
    m.buy("A", 5, "1.00", prevention=resting)
    return m.sell("B", quantity, "1.00", prevention=incoming)[1:]


@pytest.mark.parametrize(
    ("resting", "incoming", "quantity", "expected"),
    [
        ("O", "N", 5, [NEW]),
        ("N", "O", 5, [OLD, BOOKED]),
        ("N", "B", 3, [OLD, NEW]),
        ("N", "S", 3, [NEW]),
        ("N", "S", 5, [OLD, NEW]),
        ("N", "S", 7, [OLD, BOOKED]),
        ("D", "D", 3, ["A decremented 2 of 2", NEW]),
        ("d", "D", 3, ["A decremented 2 of 2", NEW]),
        ("N", "D", 3, [OLD, NEW]),
        ("D", "D", 5, [OLD, NEW]),
        ("N", "D", 7, [OLD, "B decremented 2 of 2", BOOKED]),
        ("N", "d", 7, [OLD, "B decremented 2 of 7", BOOKED]),
    ],
)
def test_incoming_modifier_decides(resting, incoming, quantity, expected):
    assert meet(Prevention(MODIFIERS[resting], "F"), Prevention(MODIFIERS[incoming], "F"), quantity) == expected


def test_port_may_accept_a_decrement_that_its_order_did_not_ask_for():
    resting = Prevention(Modifier.CANCEL_NEWEST, "F", accepts_decrement=True)
    assert meet(resting, Prevention(Modifier.DECREMENT, "F"), 3) == ["A decremented 2 of 2", NEW]


@pytest.mark.parametrize(
    ("party", "group", "prevented"), [("F", "1", True), ("F", "", True), ("F", "2", False), ("G", "1", False)]
)
def test_party_and_group_must_match(party, group, prevented):
    lines = meet(Prevention(Modifier.CANCEL_NEWEST, party, group), Prevention(Modifier.CANCEL_NEWEST, "F", "1"), 5)
    assert lines == ([NEW] if prevented else ["A added 5 at 1.00", "B removed 5 at 1.00"])


def test_cancel_names_the_trade_that_was_prevented():
    m, prevention = Market(), Prevention(Modifier.CANCEL_NEWEST, "F")
    m.buy("A", 5, "1.00", prevention=prevention)
    m.sell("B", 7, "0.99", prevention=prevention)
    assert m.events[-1].wash == Wash(m.tickets["A"].order_id, 5, 10_000, Liquidity.REMOVED)


def test_fill_or_kill_does_not_count_its_own_partys_size():
    m, prevention = Market(), Prevention(Modifier.CANCEL_OLDEST, "F")
    m.buy("A", 5, "1.00", prevention=prevention)
    m.buy("B", 4, "1.00")
    lines = m.sell("C", 5, "1.00", prevention=prevention, lifetime=Lifetime.FOK)
    assert lines == ["C accepted", "C cancelled minimum-unmet"]
