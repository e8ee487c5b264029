"""Line charts as inline SVG."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from html import escape
from itertools import groupby
from math import ceil, floor, log10
from typing import Final

_WIDTH: Final = 560
_HEIGHT: Final = 290
_LEFT: Final = 66
_RIGHT: Final = _WIDTH - 26
_TOP: Final = 32
_BOTTOM: Final = _HEIGHT - 46
_MOST_DOTS: Final = 50

# A y of None breaks the line.
Points = Sequence[tuple[float, float | None]]


@dataclass(frozen=True)
class Axis:
    """It runs from its first tick to its last."""

    ticks: dict[float, str]
    scale: Callable[[float], float] = float

    def place(self, value: float, start: int, end: int) -> float:
        low, high = self.scale(min(self.ticks)), self.scale(max(self.ticks))
        return round(start + (end - start) * (self.scale(value) - low) / (high - low), 1)


def linear(most: float) -> Axis:
    most = most or 1
    power = 10.0 ** floor(log10(most / 5))
    step = next(power * factor for factor in (1, 2, 5, 10) if most / (power * factor) <= 6)
    return Axis({step * number: f"{step * number:,.10g}" for number in range(ceil(round(most / step, 6)) + 1)})


def logarithmic(values: Sequence[int], label: Callable[[int], str]) -> Axis:
    low = floor(log10(max(1, min(values))))
    high = max(low + 1, ceil(log10(max(1, *values))))
    return Axis({10**power: label(10**power) for power in range(low, high + 1)}, lambda value: log10(max(1, value)))


def chart(title: str, x_title: str, x: Axis, y: Axis, lines: dict[str, Points]) -> str:
    parts = []
    for value, label in y.ticks.items():
        at = y.place(value, _BOTTOM, _TOP)
        parts.append(f'<path class="grid" d="M{_LEFT} {at}H{_RIGHT}"/>' + _text(_LEFT - 8, at + 4, "end", label))
    parts += [_text(x.place(value, _LEFT, _RIGHT), _BOTTOM + 18, "middle", label) for value, label in x.ticks.items()]
    parts.append(_text((_LEFT + _RIGHT) / 2, _HEIGHT - 6, "middle", x_title))
    for number, (name, points) in enumerate(lines.items()):
        placed = [None if up is None else (x.place(on, _LEFT, _RIGHT), y.place(up, _BOTTOM, _TOP)) for on, up in points]
        parts.append(f'<g class="line{number}">{_line(placed)}')
        if len(lines) > 1:
            left = _LEFT + 90 * number
            parts.append(f'<path d="M{left} 12h18"/>' + _text(left + 24, 16, "start", name))
        parts.append("</g>")
    return (
        f"<figure><figcaption>{escape(title)}</figcaption>"
        f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" aria-label="{escape(title)}">{"".join(parts)}</svg></figure>'
    )


def _line(placed: list[tuple[float, float] | None]) -> str:
    parts = []
    for present, group in groupby(placed, bool):
        if present:
            points = [point for point in group if point]
            parts.append(f'<polyline points="{" ".join(f"{x},{y}" for x, y in points)}"/>')
            if len(placed) <= _MOST_DOTS or len(points) == 1:
                parts += [f'<circle cx="{x}" cy="{y}" r="2"/>' for x, y in points]
    return "".join(parts)


def _text(x: float, y: float, anchor: str, text: str) -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{escape(text)}</text>'
