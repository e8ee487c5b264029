import resource
from contextlib import closing

from slidegate.exchange.streams import SPOOL_MEMORY_BYTES, Spool


def test_history_outlasts_a_time_with_no_descriptor_to_spare(caplog):
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    blocks = [bytes([number]) * SPOOL_MEMORY_BYTES for number in range(5)]
    with closing(Spool()) as spool:
        resource.setrlimit(resource.RLIMIT_NOFILE, (0, hard))
        try:
            offsets = [spool.write(block) for block in blocks[:3]]
        finally:
            resource.setrlimit(resource.RLIMIT_NOFILE, (soft, hard))
        offsets += [spool.write(block) for block in blocks[3:]]
        assert [spool.read(at, SPOOL_MEMORY_BYTES) for at in offsets] == blocks
    assert caplog.text.count("replay history stays in memory") == 1
