"""The plugin as a user meets it: in a pytest run of their own."""

import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from slidegate.config import template
from slidegate.testing import Simulator

pytest_plugins = ["pytester"]

ROOT = Path(__file__).parents[2]
PLUGIN = "slidegate.testing.plugin"


@pytest.fixture
def run(pytester, monkeypatch):
    """Runs pytest with no plugin but ours and those named."""
    monkeypatch.setenv("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1")

    def run(source, *arguments):
        pytester.makepyfile(source)
        return pytester.runpytest_inprocess("-p", PLUGIN, "--strict-markers", *arguments)

    # A run in this process forgets the modules that it was first to import, and some cannot be imported twice.
    with Simulator() as simulator:
        simulator.call("GET", "/health")
    return run


def example(language):
    return re.search(rf"```{language}\n(.*?)```", (ROOT / "docs" / "testing.md").read_text(), re.DOTALL)[1]


def test_installing_registers_the_plugin():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    assert project["entry-points"]["pytest11"] == {"slidegate": PLUGIN}


def test_loading_the_plugin_does_not_load_the_exchange():
    probe = f"import sys, {PLUGIN}; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", probe], capture_output=True, text=True, check=True).stdout.split()
    assert {"pydantic", "construct", "uvicorn", "fastapi", "slidegate.server.server"}.isdisjoint(loaded)


def test_the_guides_python_example_passes_without_an_async_plugin(run):
    run(example("python")).assert_outcomes(passed=2)


def test_the_guides_python_example_passes_under_xdist(run):
    run(example("python"), "-p", "xdist.plugin", "-n", "2", "--assert=plain").assert_outcomes(passed=2)


@pytest.mark.skipif(not shutil.which("curl"), reason="needs curl")
def test_the_guides_curl_example_prints_what_the_guide_says():
    with Simulator() as simulator:
        environment = {"PATH": os.environ["PATH"], "API": f"http://{simulator.addresses['control']}"}
        done = subprocess.run(["sh", "-ec", example("sh")], env=environment, capture_output=True, text=True, timeout=60)
    assert (done.returncode, done.stderr) == (0, "")
    assert re.findall('"text":"(.*?)"', done.stdout)[-2:] == example("text").splitlines()


def test_an_async_test_gets_the_same_fixture(run):
    source = """
        import pytest

        @pytest.mark.asyncio
        async def test_async(slidegate):
            async with slidegate.client() as firm:
                await firm.new_order(slidegate.symbols[0], "buy", 1, "1.00")
                assert (await slidegate.until("Order Acknowledgment"))["OrderID"] == 171000000000000001
    """
    arguments = ("-p", "pytest_asyncio.plugin", "-o", "asyncio_default_fixture_loop_scope=function")
    run(source, *arguments).assert_outcomes(passed=1)


def test_each_setting_comes_from_the_nearest_marker(run, pytester):
    pytester.makefile(".toml", market=template("c2-options").replace("# boe = 17001", "boe = 1"))
    source = """
        import pytest

        pytestmark = pytest.mark.slidegate(config={"clock": {"manual": True}})

        @pytest.mark.slidegate("edgx-equities")
        def test_both(slidegate):
            assert (slidegate.venue, slidegate.call("GET", "/clock")["manual"]) == ("edgx-equities", True)

        @pytest.mark.slidegate(config="market.toml")
        def test_file(slidegate):
            assert (slidegate.venue, slidegate.call("GET", "/clock")["manual"]) == ("c2-options", False)
            assert slidegate.login().port != 1
    """
    run(source).assert_outcomes(passed=2)


def test_a_bad_marker_is_an_error_that_names_the_cause(run):
    source = """
        import pytest

        @pytest.mark.slidegate(venue="bzx-option")
        def test_venue(slidegate): ...

        @pytest.mark.slidegate(config={"clock": {"manuel": True}})
        def test_key(slidegate): ...

        @pytest.mark.slidegate(market="bzx-options")
        def test_setting(slidegate): ...
    """
    result = run(source)
    result.assert_outcomes(errors=3)
    result.stdout.fnmatch_lines(['*did you mean "bzx-options"?', '*did you mean "manual"?', "*only venue and config*"])
    result.stdout.no_fnmatch_line("*Traceback*")


def test_only_a_failing_test_prints_the_conversation_and_the_explanations(run):
    source = """
        import asyncio

        def test_passes(slidegate):
            slidegate.order("000001", "buy", 1, "1.00", ClOrdID="unseen")

        def test_fails(slidegate):
            async def scenario():
                async with slidegate.client() as firm:
                    await firm.new_order("000001", "buy", 10, "1.02", ClOrdID="first", RoutingInst="B")
                    await firm.receive()

            slidegate.quote("000001", "0.98", "1.01")
            asyncio.run(scenario())
            assert False
    """
    result = run(source, "-rA")
    result.assert_outcomes(passed=1, failed=1)
    result.stdout.fnmatch_lines(
        [
            "*- slidegate conversation -*",
            "away      > Away Quote(Symbol='000001', BidPrice=0.98*",
            "FRMA:0001 > Login Request(*",
            "FRMA:0001 > New Order(ClOrdID='first'*",
            "FRMA:0001 < Order Acknowledgment(*DisplayPrice=1.00, WorkingPrice=1.01*",
            "*- slidegate explanations -*",
            "FRMA:0001 first: Slid: limit 1.02 crosses the 1.01 offer*",
        ]
    )
    result.stdout.no_fnmatch_line("*secret*")
    result.stdout.no_fnmatch_line("*unseen*")
