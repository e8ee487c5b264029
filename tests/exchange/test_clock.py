import subprocess
import sys

# In a process of its own, where nothing has read the time zone before.
FIRST_DATE = """
import resource
from slidegate.exchange.clock import date_in_new_york
resource.setrlimit(resource.RLIMIT_NOFILE, (0, 0))
print(date_in_new_york(0))
"""


def test_the_first_trade_date_needs_no_descriptor():
    done = subprocess.run([sys.executable, "-c", FIRST_DATE], capture_output=True, text=True, timeout=60, check=False)
    assert (done.stdout, done.stderr) == ("19691231\n", "")
