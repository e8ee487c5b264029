"""Each case runs in a process of its own, since what was imported before the freeze matters."""

import subprocess
import sys
from importlib.util import find_spec

import pytest

# Like freezegun, it swaps the clocks and the date classes in every module that has imported them.
STAND_IN = """
import contextlib, datetime

@contextlib.contextmanager
def frozen():
    real = [getattr(time, name) for name in ("time_ns", "monotonic_ns", "time", "monotonic")]
    fakes = {id(each): lambda now=now: now for each, now in zip(real, [10**18, 10**18, 1e9, 1e9])}
    meta = type("Meta", (type,), {"__instancecheck__": lambda kind, value: isinstance(value, kind.__base__)})
    fakes |= {id(kind): meta("Fake", (kind,), {}) for kind in (datetime.date, datetime.datetime)}
    modules = [module for name, module in sys.modules.items() if name not in ("threading", "__main__")]
    found = [(each, *item) for each in modules for item in list(vars(each).items()) if id(item[1]) in fakes]
    for module, name, value in found:
        setattr(module, name, fakes[id(value)])
    yield
    for module, name, value in found:
        setattr(module, name, value)
"""
FREEZERS = {
    "stand-in": STAND_IN,
    "freezegun": "import freezegun; frozen = lambda: freezegun.freeze_time('2001-09-09')",
    "time_machine": "import time_machine; frozen = lambda: time_machine.travel(1e9, tick=False)",
}
SCRIPT = """
import asyncio, sys, time
from contextlib import ExitStack, suppress
{freezer}

async def trade(exchange, stack):
    async with exchange.client("CNVA") as firm:
        if not {early}:
            stack.enter_context(frozen())
        assert time.time_ns() <= 10**18
        exchange.quote("000001", "1.00", "1.05")
        exchange.call("GET", "/openapi.json")
        exchange.fault("delay-replies", "CNVA", delay_ms=120)
        await firm.new_order("000001", "buy", 1, "1.01")
        reply = await firm.receive("Order Acknowledgment", timeout_s=20)
        assert reply["TransactionTime"] > began_ns
        exchange.clear_faults("CNVA")
        await exchange.until("Client Heartbeat", timeout_s=20)
        for wait in (firm.receive, exchange.until):
            with suppress(TimedOut):
                await wait("Order Execution", timeout_s=0.01)
        with suppress(TimedOut):
            exchange.wait_for("Order Execution", timeout_s=0.01)
        await firm.logout()
    print("logged out")

began_ns = time.time_ns()
with ExitStack() as stack:
    if {early}:
        stack.enter_context(frozen())
    from slidegate.testing import Simulator
    from slidegate.client import TimedOut, session

    session.HEARTBEAT_S = 0.05
    with Simulator() as exchange:
        asyncio.run(trade(exchange, stack))
"""


@pytest.mark.parametrize("early", [True, False], ids=["before the import", "during a session"])
@pytest.mark.parametrize("freezer", FREEZERS)
def test_the_exchange_and_the_waits_keep_real_time(freezer, early):
    if freezer != "stand-in" and find_spec(freezer) is None:
        pytest.skip(f"needs {freezer}")
    script = SCRIPT.format(freezer=FREEZERS[freezer], early=early)
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=60)
    assert (done.stdout, done.returncode) == ("logged out\n", 0), done.stderr
