import logging
import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from slidegate.server.logs import Output, dropped_log_lines, logging_to
from tests.server.running import PATIENCE_S


@pytest.mark.parametrize("blocking", [True, False])
def test_lines_past_the_bound_are_dropped_and_counted_once_the_log_is_read_again(blocking):
    reading, writing = os.pipe()
    os.set_blocking(writing, blocking)
    lines = [f"{number:999}" for number in range(3000)]
    with open(reading) as reader, ThreadPoolExecutor() as pool:
        with open(writing, "w") as stream:
            # More than a pipe holds, so that nothing moves until it is read.
            output = Output(stream, most_bytes=3_000_000)
            output.put("x" * 2_000_000)
            for line in lines:
                output.put(line)
            text = pool.submit(reader.read)
            assert output.wait_until_written(PATIENCE_S)
            output.put("flowing again")
            output.finish(PATIENCE_S)
        _, *kept, notice, last = text.result().splitlines()
    assert (kept, output.dropped, last) == (lines[:1000], 2000, "flowing again")
    assert "2,000 log lines were dropped here" in notice


def test_a_log_whose_reader_has_gone_is_counted_as_dropped():
    reading, writing = os.pipe()
    os.close(reading)
    with open(writing, "w") as stream, logging_to(stream) as output:
        logging.getLogger("slidegate").info("unheard")
        assert output.wait_until_written(PATIENCE_S)
        assert dropped_log_lines() == 1
