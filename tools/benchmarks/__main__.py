"""Prints each figure beside its baseline and its target. The exit status is 1 if a target was missed."""

import platform
import sys
from importlib import import_module

import slidegate

NAMES = ("gateway", "core", "scaling", "versions", "memory", "ports")


def main(names):
    if unknown := set(names) - set(NAMES):
        print(f"No benchmark is named {unknown.pop()!r}; choose from {', '.join(NAMES)}", file=sys.stderr)
        return 2
    form = "compiled" if slidegate.COMPILED else "interpreted"
    print(f"Python {platform.python_version()} on {platform.machine()}, {form}")
    missed = 0
    for name in names or NAMES:
        print(f"\n{name}")
        for figure in import_module(f"{__package__}.{name}").figures():
            print(f"  {figure}", flush=True)
            missed += not figure.met
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
