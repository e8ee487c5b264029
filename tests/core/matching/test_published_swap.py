"""The statements and examples of Cboe's sheet on the EDGX Non-Displayed Swap."""

import pytest

from slidegate.core.terms import Peg

SWAP = ["A removed 100 at 10.03 swapped", "B added 100 at 10.03 swapped"]


@pytest.fixture
def m(market):
    return market("edgx-equities", "10.01", "10.05")


def test_first_example(m):
    m.buy("A", 100, "10.03", hidden=True, swaps=True)
    assert m.sell("B", 100, "10.03", hidden=True, post_only=True) == ["B accepted", *SWAP]


def test_second_example(market):
    m = market("edgx-equities", "10.01", "10.03")
    m.buy("A", 200, "10.02", hidden=True)
    m.buy("B", 100, peg=Peg.MIDPOINT, swaps=True)
    assert m.sell("C", 400, "10.02", hidden=True, post_only=True) == [
        "C accepted",
        "B removed 100 at 10.02 swapped",
        "C added 100 at 10.02 swapped",
        "C booked 10.02/-",
    ]
    assert m.events[-1].leaves == 300
    assert m.bids() == ["A 200 at 10.02/-"]


@pytest.mark.parametrize(("peg", "offset"), [(Peg.MIDPOINT, "0"), (Peg.PRIMARY, "0.02"), (Peg.MARKET, "-0.02")])
def test_pegs_swap(m, peg, offset):
    m.buy("A", 100, peg=peg, offset=offset, swaps=True)
    assert m.sell("B", 100, "10.03", post_only=True) == ["B accepted", *SWAP]


def test_no_swap_unless_the_contra_is_post_only(m):
    m.buy("A", 100, "10.03", hidden=True, swaps=True)
    assert m.sell("B", 100, "10.03") == ["B accepted", "A added 100 at 10.03", "B removed 100 at 10.03"]


def test_no_swap_when_the_post_only_order_may_remove(m):
    m.buy("A", 100, "10.03", hidden=True, swaps=True)
    assert m.sell("B", 100, "10.02", post_only=True) == [
        "B accepted",
        "A added 100 at 10.03",
        "B removed 100 at 10.03 fee-test",
    ]


def test_arriving_swap_order_removes(m):
    m.sell("B", 100, "10.03", post_only=True)
    assert m.buy("A", 100, "10.03", hidden=True, swaps=True) == [
        "A accepted",
        "B added 100 at 10.03",
        "A removed 100 at 10.03",
    ]


def test_displayed_order_never_cedes(m):
    m.buy("A", 100, "10.03", hidden=True, swaps=True)
    m.buy("C", 100, "10.03")
    assert m.sell("B", 100, "10.03", post_only=True) == ["B rejected would-remove"]


def test_order_that_ceded_keeps_its_place(m):
    m.buy("C", 100, "10.03", hidden=True)
    m.buy("A", 200, "10.03", hidden=True, swaps=True)
    assert m.sell("B", 100, "10.03", post_only=True) == ["B accepted", *SWAP]
    assert m.bids() == ["C 100 at 10.03/-", "A 100 at 10.03/-"]
