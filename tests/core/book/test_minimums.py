from random import Random

from slidegate.core.book.minimums import Minimums


def test_it_finds_what_a_walk_would():
    random, minimums, held = Random(1), Minimums(), {}
    stamps = [*range(40), *range(2**33 - 10, 2**33 + 10)]
    for _ in range(3000):
        stamp = random.choice(stamps)
        if held.pop(stamp, None):
            minimums.remove(stamp)
        else:
            held[stamp] = random.randint(1, 30)
            minimums.add(stamp, held[stamp])
        after, quantity = random.choice([-1, *stamps]), random.randint(0, 30)
        fitting = [each for each, minimum in held.items() if each > after and minimum <= quantity]
        assert minimums.after(after, quantity) == min(fitting, default=None)
