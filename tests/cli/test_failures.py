import errno
import resource
import tempfile
from contextlib import closing, contextmanager

import pytest

from slidegate.cli.failures import outside_cause
from slidegate.exchange.clock import END_NS, Clock, ManualTime
from slidegate.exchange.streams import SPOOL_MEMORY_BYTES, Spool
from slidegate.inputs.errors import InputError
from tests.feeds.pitch.feed_rig import FeedRig

BLOCKS = [bytes([number]) * (SPOOL_MEMORY_BYTES * 2 // 3) for number in range(12)]


@contextmanager
def room_for(size):
    soft, hard = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, hard))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, (soft, hard))


def test_what_the_machine_lacks_is_named_and_other_errors_are_our_own():
    assert outside_cause(OSError(errno.ENOSPC, "No space left", "/tmp/x")) == "/tmp/x: No space left"
    assert outside_cause(OSError(errno.EBADF, "Bad file descriptor")) is None
    assert outside_cause(KeyError("x")) is None


def test_having_no_temporary_folder_is_named(monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", None)
    with pytest.raises(FileNotFoundError) as error, room_for(0):
        tempfile.mkdtemp()
    assert "temporary directory" in outside_cause(error.value)


def test_replay_history_outlasts_a_full_temporary_folder():
    with closing(Spool()) as spool:
        with room_for(2 * SPOOL_MEMORY_BYTES):
            offsets = [spool.write(block) for block in BLOCKS[:7]]
            assert [spool.read(at, len(BLOCKS[0])) for at in offsets] == BLOCKS[:7]
        offsets += [spool.write(block) for block in BLOCKS[7:]]
        assert [spool.read(at, len(BLOCKS[0])) for at in offsets] == BLOCKS


def test_a_temporary_folder_that_stays_full_is_named():
    with closing(Spool(2 * SPOOL_MEMORY_BYTES)) as spool, pytest.raises(InputError, match="TMPDIR"), room_for(10**6):
        list(map(spool.write, BLOCKS))


def test_the_wire_holds_the_last_moment_that_the_clock_allows():
    rig = FeedRig("c1-options")
    rig.time.now_ns = END_NS - 1
    rig.login().order("last")
    assert [each["Epoch Time"] for each in rig.published() if each["message"] == "Time"] == [2**32 - 1]
    with pytest.raises(InputError, match="February 2106"):
        Clock(ManualTime(END_NS).read)
