"""What `slidegate load` does around a run: the server, live progress, the reports and the exit status."""

import json
import shutil
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from typing import Final

from slidegate.inputs.errors import InputError
from slidegate.load.market import config_text, plan_for
from slidegate.load.options import Options
from slidegate.load.own_server import own_server
from slidegate.load.reporting.page import as_html
from slidegate.load.reporting.report import Report, duration, summarize
from slidegate.load.reporting.wording import as_text
from slidegate.load.running import Trial, Watcher, drive

INTERRUPTED_STATUS: Final = 130
_SPARE_FILES: Final = 256


def run_load(options: Options) -> int:
    """Returns the exit status."""
    options.check()
    plan = plan_for(options)
    _allow_open_files(len(plan.logins) + _SPARE_FILES)
    with ExitStack() as stack:
        watch = stack.enter_context(_progress(options.seconds))
        server = None
        if options.target is None:
            server = stack.enter_context(own_server(config_text(plan)))
            addresses = server.addresses()
            listener = "boe3" if plan.protocol == "boe3" else "boe"
            plan = replace(plan, target=addresses[listener], away_feed=addresses["nbbo"])
        run = drive(plan, options, watch)
        if run.error and server is not None and (last_words := server.last_words()):
            run.error += f"; {last_words}"
    report = summarize(plan, options, run)
    try:
        print(json.dumps(report, indent=2) if options.json else as_text(report), flush=True)
    finally:
        _write_page(options, report)
    if run.error:
        print(f"slidegate: {run.error}", file=sys.stderr)
    return INTERRUPTED_STATUS if run.interrupted else 0 if report["passed"] else 1


def _write_page(options: Options, report: Report) -> None:
    if options.html is not None:
        try:
            options.html.write_text(as_html(report), encoding="utf-8")
        except OSError as error:
            raise InputError(f"--html: cannot write {options.html}: {error.strerror}") from None


@contextmanager
def _progress(seconds: float) -> Iterator[Watcher]:
    """One line that is written over, and only on a terminal."""

    def show(text: str) -> None:
        if sys.stderr.isatty():
            print(f"\r\x1b[K{text[: shutil.get_terminal_size().columns - 1]}", end="", file=sys.stderr, flush=True)

    def watch(trial: Trial) -> None:
        pace = "flat out" if trial.rate is None else f"at {trial.rate:,}/s"
        p99 = duration(trial.timeline[-1].p99_us if trial.timeline else None)
        show(f"{trial.seconds:4.1f} of {seconds:g} s {pace}   {trial.answer_rate:,} answers/s   latest p99 {p99}")

    show("Starting")
    try:
        yield watch
    finally:
        show("")


def _allow_open_files(count: int) -> None:
    """The usual soft limit is too low for hundreds of ports. The server and the workers inherit the new one."""
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        if hard != resource.RLIM_INFINITY and hard < count:
            raise InputError(f"these ports need {count:,} open files, and the limit (ulimit -Hn) is {hard:,}")
        if soft != resource.RLIM_INFINITY and soft < count:
            resource.setrlimit(resource.RLIMIT_NOFILE, (count, hard))
