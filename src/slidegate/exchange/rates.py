"""A port's order rate thresholds. The first message opens a window, and the first after its end the next."""

from typing import Final

from slidegate.config.ports import DEFAULT_RATE_LIMIT, PortConfig
from slidegate.exchange.clock import SECOND_NS

SUSTAINED_NS: Final = 5 * SECOND_NS


class Threshold:
    def __init__(self, most: int, period_ns: int, of_symbol: bool) -> None:
        self.most = most
        self.period_ns = period_ns
        self.of_symbol = of_symbol
        self._start_ns = -period_ns
        self._count = 0

    def is_full(self, now_ns: int) -> bool:
        return self._count >= self.most and 0 <= now_ns - self._start_ns < self.period_ns

    def admits(self, now_ns: int) -> bool:
        """Counts one message."""
        if not 0 <= now_ns - self._start_ns < self.period_ns:
            self._start_ns, self._count = now_ns, 0
        self._count += 1
        return self._count <= self.most

    def describe(self) -> str:
        period = "a second" if self.period_ns == SECOND_NS else "in 5 s"
        return f"Over this {'symbol' if self.of_symbol else 'port'}'s limit of {self.most:,} messages {period}"


class Rates:
    """A symbol of "" is that of a message that names none."""

    def __init__(self, config: PortConfig) -> None:
        self.limits = limits_of(config)
        self._of_port = _thresholds(self.limits[0], self.limits[1], False)
        self._by_symbol: dict[str, list[Threshold]] = {}
        self.limited = any(self.limits)
        self.counts_symbols = any(self.limits[2:])

    def passed(self, symbol: str, now_ns: int) -> Threshold | None:
        """Counts one message, and gives a threshold that it is over."""
        over = None
        for threshold in self._thresholds_of(symbol):
            if not threshold.admits(now_ns):
                over = threshold
        return over

    def is_full(self, symbol: str, now_ns: int) -> bool:
        return any(threshold.is_full(now_ns) for threshold in self._thresholds_of(symbol))

    def _thresholds_of(self, symbol: str) -> list[Threshold]:
        if not symbol:
            return self._of_port
        if symbol not in self._by_symbol:
            self._by_symbol[symbol] = _thresholds(self.limits[2], self.limits[3], True) + self._of_port
        return self._by_symbol[symbol]


def limits_of(config: PortConfig) -> tuple[int, int, int, int]:
    usual = 0 if config.type == "quote" else DEFAULT_RATE_LIMIT
    of_port = usual if config.rate_limit is None else config.rate_limit
    return of_port, config.sustained_rate_limit, config.symbol_rate_limit, config.sustained_symbol_rate_limit


def _thresholds(a_second: int, sustained: int, of_symbol: bool) -> list[Threshold]:
    limits = ((sustained, SUSTAINED_NS), (a_second, SECOND_NS))
    return [Threshold(most, period_ns, of_symbol) for most, period_ns in limits if most]
