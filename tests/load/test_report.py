"""Verdicts, from figures that are given."""

import re
from collections import Counter
from random import Random
from xml.etree import ElementTree

import pytest

from slidegate.load.market import plan_for
from slidegate.load.options import MOST_RATE, Options
from slidegate.load.percentiles import percentiles, quick_percentiles
from slidegate.load.reporting.page import as_html
from slidegate.load.reporting.report import summarize
from slidegate.load.reporting.wording import as_text
from slidegate.load.running import MOST_STEPS, Point, Run, Trial, next_rate
from slidegate.load.sending.tally import Tally, note


def trial(rate=1000, latency_us=500, lag_us=10, **counts):
    tally = Tally(orders=1000, answered=1000, latencies={latency_us: 1000}, send_lags={lag_us: 1000}, **counts)
    timeline = [Point(0.5, 0, None, None, None), Point(1.0, 2000, latency_us, latency_us, latency_us)]
    return Trial(rate, 1.0, tally, timeline, complete=True)


def report_of(*trials, **flags):
    return summarize(plan_for(Options()), Options(**flags), Run(list(trials)))


def climb(capacity):
    held, missed, rate = [], [], 8000
    while rate is not None:
        (held if rate <= capacity else missed).append(rate)
        rate = next_rate(held, missed)
    return held, missed


@pytest.mark.parametrize("capacity", [900, 8000, 70_000, 300_000])
def test_a_ramp_comes_within_a_tenth_of_the_capacity(capacity):
    assert capacity / 1.1 <= max(climb(capacity)[0]) <= capacity


@pytest.mark.parametrize("capacity", [0, 10 * MOST_RATE])
def test_a_ramp_ends_when_every_rate_holds_or_none_does(capacity):
    held, missed = climb(capacity)
    assert len(held + missed) <= MOST_STEPS
    assert 0 < min(held + missed) <= max(held + missed) <= MOST_RATE


def test_a_ramp_reports_its_best_step_and_what_ended_it():
    report = report_of(trial(1000), trial(4000, rate_limited=5), trial(2000, 900), ramp=True, max_p99="1ms")
    assert report["ramp"]["highest_rate"] == report["intended_rate"] == 2000
    assert report["latency_us"]["p99"] == 900
    assert [each["cause"] for each in report["limited_by"]] == ["rate_limit"]
    assert report["passed"]


def test_a_ramp_in_which_no_rate_holds_fails():
    report = report_of(trial(1000, 2000), trial(500, unsent=1), ramp=True, max_p99="1ms")
    assert (report["ramp"]["highest_rate"], report["passed"]) == (None, False)
    assert "MISSED: p99 at most 1 ms; no rate held" in as_text(report)


@pytest.mark.parametrize(
    ("flags", "passed"),
    [
        ({"max_p99": "0.5ms"}, True),
        ({"max_p99": "499us"}, False),
        ({"min_rate": 900}, True),
        ({"min_rate": 901}, False),
    ],
)
def test_thresholds_leave_out_what_the_rate_limit_refused(flags, passed):
    assert report_of(trial(rate_limited=100), **flags)["passed"] is passed


@pytest.mark.parametrize(
    ("given", "causes"),
    [
        (trial(latency_us=9000, lag_us=8000), ["generator"]),
        (trial(latency_us=9000, lag_us=1500), []),
        (trial(latency_us=150, lag_us=100, busy=1.0), []),
        (trial(None, busy=0.97), ["generator"]),
        (trial(None, busy=0.4), []),
    ],
)
def test_the_generator_is_named_only_when_it_was_the_limit(given, causes):
    assert [each["cause"] for each in report_of(given)["limited_by"]] == causes


def test_counting_by_bucket_gives_the_percentiles_of_the_whole_histogram():
    random = Random(1)
    exact, bucketed = {}, {}
    for _ in range(5000):
        us = int(10 ** random.uniform(0, 7))
        exact[us] = exact.get(us, 0) + 1
        note(bucketed, us * 1000)
    wanted = [50, 90, 99, 99.9, 100]
    assert percentiles(exact, wanted) == percentiles(bucketed, wanted) == quick_percentiles(bucketed, wanted)


def test_the_page_stands_alone_and_escapes_the_target():
    page = as_html(report_of(trial(1000), trial(2000, 5000), ramp=True, max_p99="1ms", target='<img src="x">:1'))
    plots = [ElementTree.fromstring(plot) for plot in re.findall("<svg.*?</svg>", page)]
    assert len(plots) == 4
    assert all(plot.findall("g/polyline") for plot in plots)
    assert not re.search(r"<(img|script|link)|http|url\(", page)


def test_a_run_with_no_answer_still_has_a_report():
    report = report_of(Trial(1000), max_p99="1s")
    assert not report["passed"]
    assert "0 answers a second" in as_text(report)
    assert "0 answers a second" in as_html(report)


def test_a_run_that_is_mostly_rejected_fails_unless_the_rate_limit_did_it():
    report = report_of(trial(rejects=Counter({("order", "Y"): 501})))
    assert not report["passed"]
    assert "MISSED: over half the requests were rejected" in as_text(report)
    assert report_of(trial(rejects=Counter({("order", "K"): 501}), rate_limited=501))["passed"]
