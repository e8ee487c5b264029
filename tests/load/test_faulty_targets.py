"""Whole runs against servers that do wrong."""

import pytest

from slidegate.inputs.errors import InputError
from slidegate.load.reporting.page import as_html
from slidegate.load.reporting.wording import as_text
from slidegate.load.sending.sender import FLAT_OUT_IN_FLIGHT, MOST_IN_FLIGHT
from tests.load.fake import Fake, run_against


def faults(report):
    return {name: count for name, count in report["check"].items() if type(count) is int and count}


class Deaf(Fake):
    def answer(self, number, request):
        pass


def test_a_sound_server_passes():
    report = run_against(Fake)
    assert report["passed"]
    assert report["requests"]["sent"] == report["requests"]["answered"] == 100
    assert "passed: every request" in as_text(report)


def test_a_dropped_answer_fails_the_check():
    class Drops(Fake):
        def answer(self, number, request):
            if number != 7:
                self.accept(request)

    report = run_against(Drops, patience_s=2)
    assert faults(report) == {"unanswered": 1}
    assert "request 7 " in report["check"]["first_fault"]
    assert not report["passed"]


def test_a_doubled_answer_fails_the_check_even_after_the_last_request():
    class Doubles(Fake):
        def answer(self, number, request):
            if number == 100:
                self.last = request
            for again in (request, *([self.last] if number == 101 else [request] * (number == 7))):
                self.accept(again)

    report = run_against(Doubles)
    assert faults(report) == {"surplus": 2}
    assert "FAILED: 2 answered twice" in as_text(report)


def test_reordered_answers_fail_the_check_though_their_numbers_are_in_order():
    class Swaps(Fake):
        def answer(self, number, request):
            if number == 7:
                self.held = request
                return
            self.accept(request)
            if number == 8:
                self.accept(self.held)

    report = run_against(Swaps)
    assert faults(report) == {"overtaken": 1}
    assert report["check"]["first_fault"] == "port FRMA:0001: request 7 was answered after request 8"


def test_a_stall_counts_against_every_request_that_was_due_during_it():
    class Stalls(Fake):
        """Answers nothing until the 400th request, which is not due until 399 ms after the first."""

        held = ()

        def answer(self, number, request):
            self.held = (*self.held, request)
            if number >= 400:
                for each in self.held:
                    self.accept(each)
                self.held = ()

    report = run_against(Stalls, duration=0.5, max_p99="300ms")
    # These are floors that the schedule sets, however fast or slow the machine is.
    assert report["latency_us"]["p50"] >= 140_000
    assert report["latency_us"]["p90"] >= 340_000
    assert report["check"]["passed"]
    assert not report["passed"]


def test_a_server_that_never_answers_gets_a_bounded_number_and_the_rest_count_as_waiting():
    report = run_against(Deaf, patience_s=0.7, rate=100_000)
    assert report["requests"]["sent"] == MOST_IN_FLIGHT
    assert report["requests"]["unsent"] == 10_000 - MOST_IN_FLIGHT
    assert faults(report) == {"unanswered": MOST_IN_FLIGHT}
    assert report["curve"][0]["us"] >= 1_000_000
    assert "never sent" in as_text(report)


def test_flat_out_keeps_a_bounded_number_in_flight():
    report = run_against(Deaf, patience_s=0.1, rate=None, flat_out=True, duration=1.5)
    assert report["requests"]["sent"] == FLAT_OUT_IN_FLIGHT


def test_a_refused_login_is_bad_input_that_says_why():
    class Refuses(Fake):
        def login(self):
            self.send("Login Response", LoginResponseStatus="N", LoginResponseText="No\x1b[2J")

    with pytest.raises(InputError, match=r"^port FRMA:0001: login refused \(N\): No\\x1b\[2J$"):
        run_against(Refuses)


def test_a_login_that_is_never_answered_ends_the_run():
    class Mute(Fake):
        def login(self):
            pass

    with pytest.raises(InputError, match="no answer to its login"):
        run_against(Mute, connect_s=0.2)


def test_a_hang_up_is_an_error_with_the_figures_so_far():
    class HangsUp(Fake):
        def answer(self, number, request):
            if number <= 20:
                self.accept(request)
            elif number == 21:
                self.connection.shutdown(1)

    report = run_against(HangsUp, duration=600)
    assert report["error"] == "port FRMA:0001: the connection was lost: the target closed it"
    assert report["requests"]["answered"] == 20
    assert not report["passed"]
    assert "figures so far" in as_text(report)


def test_the_text_of_a_logout_stays_text_on_the_page():
    class LogsOut(Fake):
        def answer(self, number, request):
            self.send("Logout", LogoutReason="A", LogoutReasonText="<script>alert(1)</script>")

    page = as_html(run_against(LogsOut, duration=600))
    assert "logged out (A): &lt;script&gt;" in page
    assert "<script" not in page
