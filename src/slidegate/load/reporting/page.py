"""A report as one HTML page that fetches nothing and runs no script."""

from html import escape
from math import log10
from typing import Final

from slidegate.load.reporting.charts import Axis, Points, chart, linear, logarithmic
from slidegate.load.reporting.report import Report, duration
from slidegate.load.reporting.wording import heading, rows

_STYLE: Final = """
:root { color-scheme: light dark; --ink: #1c2430; --dim: #5b6675; --rule: #dde2e8; --paper: #fff;
  --good: #17733d; --bad: #b3261e; --a: #1f6feb; --b: #c76a00; --c: #8250df }
@media (prefers-color-scheme: dark) { :root { --ink: #e4e8ee; --dim: #9aa5b3; --rule: #333c48; --paper: #12161c;
  --good: #56d364; --bad: #ff7b72; --a: #58a6ff; --b: #f0a045; --c: #bc8cff } }
body { font: 15px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--paper);
  max-width: 1160px; margin: 0 auto; padding: 24px; overflow-wrap: anywhere }
h1 { font-size: 22px; margin: 0 }
dl { display: flex; flex-wrap: wrap; gap: 12px 44px; margin: 20px 0 }
dt, th { color: var(--dim); font-weight: 400 }
dd { margin: 0; font-size: 26px; font-weight: 600 }
.passed { color: var(--good) } .failed { color: var(--bad) }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }
th, td { text-align: left; vertical-align: top; padding: 6px 20px 6px 0; border-top: 1px solid var(--rule) }
th { white-space: nowrap; width: 1% } td { white-space: pre-wrap; font: 14px/1.6 ui-monospace, monospace }
section { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(440px, 100%), 1fr)); gap: 24px;
  margin-top: 28px }
figure { margin: 0 } figcaption { font-weight: 600 }
svg text { font-size: 12px; fill: var(--dim); stroke: none } .grid { stroke: var(--rule) }
g { stroke: currentColor; fill: currentColor; stroke-width: 1.6 } polyline { fill: none }
.line0 { color: var(--a) } .line1 { color: var(--b) } .line2 { color: var(--c) }
"""
_NINES: Final = Axis(
    {0: "0", 90: "90", 99: "99", 99.9: "99.9", 99.99: "99.99"}, lambda percentile: -log10(1 - percentile / 100)
)


def as_html(report: Report) -> str:
    title = escape(heading(report))
    latency = report["latency_us"] or {}
    verdict = "passed" if report["passed"] else "failed"
    figures = {"Answers a second": f"{report['rate']:,}"}
    figures |= {name: duration(latency.get(name)) for name in ("p50", "p99", "p99.99")}
    tiles = "".join(f"<div><dt>{name}</dt><dd>{value}</dd></div>" for name, value in figures.items())
    table = "".join(
        f'<tr><th scope="row">{name}</th><td>{"<br>".join(map(escape, texts))}</td></tr>'
        for name, texts in rows(report)
    )
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{title}</title><style>{_STYLE}</style></head>\n<body><h1>{title}</h1>"
        f'<dl><div><dt>Result</dt><dd class="{verdict}">{verdict}</dd></div>{tiles}</dl>\n'
        f"<table>{table}</table>\n<section>{''.join(_charts(report))}</section></body></html>\n"
    )


def _charts(report: Report) -> list[str]:
    charts = []
    if curve := report["curve"]:
        lines: dict[str, Points] = {"latency": [(each["percentile"], each["us"]) for each in curve]}
        charts.append(chart("Latency by percentile", "percentile", _NINES, _times(lines), lines))
    if timeline := report["timeline"]:
        seconds = linear(timeline[-1]["second"])
        lines = {name: [(each["second"], each[f"{name}_us"]) for each in timeline] for name in ("p50", "p99", "max")}
        charts.append(chart("Latency over the run", "seconds", seconds, _times(lines), lines))
        lines = {"answers": [(each["second"], each["rate"]) for each in timeline]}
        charts.append(chart("Answers a second", "seconds", seconds, linear(max(e["rate"] for e in timeline)), lines))
    if report["ramp"]:
        steps = sorted((each["intended_rate"], each["p99_us"]) for each in report["ramp"]["steps"])
        limit = report["thresholds"][0]["limit"]
        lines = {"p99": steps, "limit": [(steps[0][0], limit), (steps[-1][0], limit)]}
        charts.append(chart("p99 by rate", "requests a second", linear(steps[-1][0]), _times(lines), lines))
    return charts


def _times(lines: dict[str, Points]) -> Axis:
    return logarithmic([int(us) for points in lines.values() for _, us in points if us is not None] or [1], duration)
