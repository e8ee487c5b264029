"""Recordings of every format must replay in every later release. Never write them again.

Those of format 1 are from a server that was killed. Each has an away quote, a slid bid, a fill from a port, a fill from
the control API, and PITCH.
"""

from pathlib import Path

import pytest

from tests.replay.captures import differences, replayed


@pytest.mark.parametrize("venue", ["bzx-options", "edgx-equities"])
def test_format_1(venue):
    report = replayed(Path(__file__).parent / "format-1" / f"{venue}.pcapng")
    assert differences(report) == []
    assert (report["venue"], report["config"], report["requests"], report["matched"]) == (venue, "as recorded", 3, 7)


def test_format_2():
    """Both versions trade with a restored offer. Then come a bust, a halt and the stop of the server."""
    report = replayed(Path(__file__).parent / "format-2" / "bzx-options.pcapng")
    assert differences(report) == []
    assert (report["config"], report["requests"], report["matched"], report["actions"]) == ("as recorded", 5, 8, 4)
