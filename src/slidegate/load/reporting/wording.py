"""A report in words: the rows that the terminal and the page both show."""

import textwrap
from typing import Final

from slidegate.inputs.text import printable
from slidegate.load.plan import PROTOCOL_NAMES
from slidegate.load.reporting.report import Report, duration

_FAULTS: Final = {
    "unanswered": "unanswered",
    "surplus": "answered twice or unasked",
    "overtaken": "answered out of order",
    "misnumbered": "with a wrong sequence number",
}
_INDENT: Final = 12
_WIDTH: Final = 110

Row = tuple[str, list[str]]


def as_text(report: Report) -> str:
    lines = [heading(report), ""]
    for title, texts in rows(report):
        wrapped = [line for text in texts for line in textwrap.wrap(text, _WIDTH - _INDENT, drop_whitespace=True)]
        lines += [f"{'' if number else title:{_INDENT}}{line}" for number, line in enumerate(wrapped)]
    return "\n".join(lines)


def heading(report: Report) -> str:
    where = "on a server of its own" if report["target"] is None else f"at {printable(report['target'])}"
    return f"slidegate load: {report['venue']} {where}, over {PROTOCOL_NAMES[report['protocol']]}"


def rows(report: Report) -> list[Row]:
    requests, ports = report["requests"], report["ports"]
    kinds = [f"{requests[name]:,} {name}" for name in ("orders", "cancels", "modifies")]
    if requests["quote_updates"]:
        kinds.append(f"{requests['quote_updates']:,} updates of {requests['quotes']:,} quotes")
    used = ", ".join(f"{count:,} {role}" for role, count in ports.items() if count)
    found = [
        ("Run", [f"ports: {used}; series: {report['series']:,}; workers: {report['workers']}; seed: {report['seed']}"]),
        ("Ramp", _ramp(report)),
        ("Throughput", _throughput(report)),
        ("Latency", _spread(report["latency_us"])),
        ("Send lag", _spread(report["send_lag_us"])),
        ("Requests", [", ".join(kinds)]),
        ("Market", _market(report["market"])),
        ("Rejects", _rejects(report)),
        ("Check", _check(report)),
        ("Limit", [each["text"] for each in report["limited_by"]]),
        ("Thresholds", [_threshold(each, report) for each in report["thresholds"]]),
        ("Stopped", [f"{report['error']}. These are the figures so far."] if report["error"] else []),
    ]
    return [(title, texts) for title, texts in found if texts]


def _share(part: int, whole: int) -> str:
    return f"{part:,} ({part / whole:.1%})" if whole else f"{part:,}"


def _ramp(report: Report) -> list[str]:
    ramp = report["ramp"]
    if ramp is None:
        return []
    steps = [
        f"{step['intended_rate']:>9,} a second   p99 {duration(step['p99_us']):9} "
        + ("held" if step["held"] else "missed")
        for step in ramp["steps"]
    ]
    if ramp["highest_rate"] is None:
        return [*steps, "No rate held. The figures below are those of the last."]
    return [*steps, f"The highest rate that held is {ramp['highest_rate']:,} a second. The figures below are its own."]


def _throughput(report: Report) -> list[str]:
    requests, rate = report["requests"], report["intended_rate"]
    pace = "flat out" if rate is None else f"{rate:,} intended"
    texts = [f"{report['rate']:,} answers a second ({pace}): {requests['answered']:,} in {report['seconds']:.1f} s"]
    if requests["unsent"]:
        texts.append(f"The rate was not held: {requests['unsent']:,} requests were due and never sent.")
    return texts


def _spread(spread: dict[str, int] | None) -> list[str]:
    return ["   ".join(f"{name} {duration(us)}" for name, us in spread.items())] if spread else []


def _market(market: dict[str, int]) -> list[str]:
    accepted = market["accepted"]
    moves = f"{market['away_moves']:,} away moves" if market["away_moves"] else "the away market was not moved"
    return [
        f"of {accepted:,} orders accepted, {_share(market['slid'], accepted)} slid"
        f" and {_share(market['traded'], accepted)} traded",
        f"{moves}, {market['repriced']:,} re-pricings, {market['executions']:,} executions",
    ]


def _rejects(report: Report) -> list[str]:
    requests = report["requests"]
    return [
        f"{_share(each['count'], requests['quotes' if each['request'] == 'quote' else 'sent'])}"
        f" {each['request']} {each['code']}: {each['reason']}"
        for each in report["rejects"]
    ] or ["none"]


def _check(report: Report) -> list[str]:
    check = report["check"]
    if check["passed"]:
        return ["passed: every request was answered once and in sequence"]
    faults = [f"{check[name]:,} {words}" for name, words in _FAULTS.items() if check[name]]
    if not faults:
        return ["not finished; no fault so far"]
    return [f"FAILED: {', '.join(faults)}", f"first, on {check['first_fault']}"]


def _threshold(each: Report, report: Report) -> str:
    verdict = "met" if each["met"] else "MISSED"
    if each["name"] == "max_rejected":
        return f"{verdict}: over half the requests were rejected, so this is no measure of trading. See Rejects."
    if each["name"] == "min_rate":
        return f"{verdict}: at least {each['limit']:,} a second; it was {each['value']:,}"
    outcome = "no rate held" if report["ramp"] and not each["met"] else f"it was {duration(each['value'])}"
    return f"{verdict}: p99 at most {duration(each['limit'])}; {outcome}"
