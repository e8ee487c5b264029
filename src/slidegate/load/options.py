"""The command's flags, checked."""

import os
import re
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Final

from slidegate.client.channel import split_address
from slidegate.inputs.errors import InputError
from slidegate.load.plan import PROTOCOL_NAMES

RATE_PER_PORT: Final = 1_000
MOST_RATE: Final = 10_000_000
RUN_S: Final = 8.0
RAMP_STEP_S: Final = 2.0

_RANGES: Final = {
    "ports": (0, 2_000),
    "quote_ports": (0, 2_000),
    "idle_ports": (0, 5_000),
    "series": (1, 200_000),
    "workers": (1, 64),
    "rate": (1, MOST_RATE),
    "min_rate": (1, MOST_RATE),
    "duration": (0.1, 86_400),
}
_TIME: Final = re.compile(r"([0-9]{1,9}(?:\.[0-9]{0,9})?|\.[0-9]{1,9}) ?(us|µs|ms|s)")
_MICROSECONDS: Final = {"us": 1, "µs": 1, "ms": 1_000, "s": 1_000_000}


@dataclass(frozen=True)
class Options:
    """None leaves a choice to the default, which may depend on the venue or the config."""

    target: str | None = None
    away_feed: str | None = None
    config: Path | None = None
    venue: str | None = None
    protocol: str | None = None
    login: tuple[str, ...] = ()
    symbol: tuple[str, ...] = ()
    ports: int | None = None
    quote_ports: int | None = None
    idle_ports: int = 0
    series: int | None = None
    workers: int | None = None
    rate: int | None = None
    flat_out: bool = False
    ramp: bool = False
    duration: float | None = None
    seed: int = 1
    max_p99: str | None = None
    min_rate: int | None = None
    json: bool = False
    html: Path | None = None

    @property
    def seconds(self) -> float:
        return self.duration or (RAMP_STEP_S if self.ramp else RUN_S)

    @property
    def max_p99_us(self) -> int | None:
        if self.max_p99 is None:
            return None
        found = _TIME.fullmatch(self.max_p99.strip().lower())
        us = int(Decimal(found[1]) * _MICROSECONDS[found[2]]) if found else 0
        if not us:
            raise InputError(f"--max-p99: {self.max_p99!r} is not a time with its unit, such as 500us, 2ms or 1s")
        return us

    def check(self) -> None:
        for name, (least, most) in _RANGES.items():
            value = getattr(self, name)
            if value is not None and not least <= value <= most:
                raise InputError(f"{_flag(name)} must be from {least:,} to {most:,}, not {value:,}")
        if self.protocol not in (None, *PROTOCOL_NAMES):
            raise InputError(f"--protocol must be {' or '.join(PROTOCOL_NAMES)}, not {self.protocol!r}")
        for name in ("target", "away_feed"):
            try:
                if getattr(self, name) is not None:
                    split_address(getattr(self, name))
            except ValueError as error:
                raise InputError(f"{_flag(name)}: {error}") from None
        for name in ("away_feed", "config", "login", "symbol"):
            if self.target is None and getattr(self, name):
                raise InputError(f"{_flag(name)} describes a server that is already running, so it needs --target")
        if self.flat_out and (self.ramp or self.rate):
            raise InputError(f"--flat-out and {'--ramp' if self.ramp else '--rate'} exclude each other")
        if self.max_p99_us is None and self.ramp:
            raise InputError("--ramp needs --max-p99, the latency that a rate must hold")
        if self.html is not None:
            _check_writable(self.html)


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _check_writable(path: Path) -> None:
    """Found out now, and not after a long run."""
    existed = os.path.lexists(path)
    try:
        path.open("a").close()
        if not existed:
            path.unlink()
    except OSError as error:
        raise InputError(f"--html: cannot write {path}: {error.strerror}") from None
