import random

import pytest

from slidegate.core.book.ladder import MAX_IDLE, Ladder


def occupied(ladder):
    keys, level = [], ladder.top
    while level is not None:
        keys.append(level.key)
        level = ladder.after(level)
    return keys


@pytest.mark.parametrize("spread", [5, 50, 500])
def test_levels_stay_in_order_and_few_stay_idle_as_they_fill_and_empty(spread):
    chance, ladder, held = random.Random(spread), Ladder(), []
    for step in range(3000):
        if held and chance.random() < (0.3 if step % 1000 < 500 else 0.7):
            level = held.pop(chance.randrange(len(held)))
            ladder.vacate(level)
        else:
            key = chance.randint(-spread, spread)
            held.append(level := ladder.occupy(key, key, 0))
        keys = sorted({each.key for each in held}, reverse=True)
        assert occupied(ladder) == keys
        assert len(ladder.levels) <= len(keys) + MAX_IDLE


def test_the_walk_goes_on_from_a_level_that_has_closed():
    ladder = Ladder()
    levels = [ladder.occupy(key, key, 0) for key in range(2 * MAX_IDLE)]
    for level in levels[:1:-1]:
        ladder.vacate(level)
    assert levels[-1].closed
    assert ladder.after(levels[-1]) is levels[1]
