"""Runs seeds of the simulation, and reports the faults that it injected and each seed that failed."""

import argparse
import logging
import sys
import traceback
from collections import Counter
from itertools import count

from tests.simulation.checks import Broken
from tests.simulation.simulation import STEPS, Simulation

MOST_FAILURES = 10


def positive(text):
    if int(text) < 1:
        raise ValueError
    return int(text)


def main(arguments=None, plant=None):
    parser = argparse.ArgumentParser(prog="tools/simulate", description=__doc__)
    parser.add_argument("seeds", nargs="*", type=int, metavar="SEED", help="run only these, and print their digests")
    parser.add_argument("--faults", type=positive, default=10_000, help="stop after this many (default: %(default)s)")
    parser.add_argument("--first", type=int, default=0, metavar="SEED", help="where to start (default: %(default)s)")
    parser.add_argument("--steps", type=positive, default=STEPS, help="for each seed (default: %(default)s)")
    parser.add_argument("--trace", action="store_true", help="print every input, fault and reply")
    options = parser.parse_args(arguments)
    faults, done, failures = Counter(), Counter(), 0
    for seed in options.seeds or count(options.first):
        simulation = Simulation(seed, plant, print if options.trace else None)
        try:
            simulation.run(options.steps)
        except Exception as error:
            failures += 1
            cause = error if isinstance(error, Broken) else traceback.format_exc()
            print(f"Seed {seed} ({simulation.venue}) FAILED at step {simulation.step}: {cause}")
            print(f"To see it again: tools/simulate {seed} --steps {options.steps} --trace", flush=True)
        else:
            if options.seeds:
                print(f"Seed {seed} ({simulation.venue}) passed: {simulation.digest.hexdigest()}")
        faults += simulation.faults
        done += simulation.done + Counter(seeds=1)
        if sys.stderr.isatty():
            print(f"{faults.total():,} faults", end="\r", file=sys.stderr)
        if not options.seeds and (faults.total() >= options.faults or failures == MOST_FAILURES):
            break
    print(f"{faults.total():,} faults injected:")
    for kind, number in faults.most_common():
        print(f"{number:9,}  {kind}")
    print(", ".join(f"{number:,} {kind}" for kind, number in done.items()) + f"; {failures} failed")
    return int(failures > 0)


if __name__ == "__main__":
    logging.disable(logging.WARNING)
    sys.exit(main())
