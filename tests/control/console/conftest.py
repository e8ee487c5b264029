from contextlib import ExitStack

import pytest

from slidegate.testing import Simulator
from tests.control.console.browsing import Page, start_chromium


@pytest.fixture(scope="package")
def browser():
    chromium = start_chromium()
    yield chromium
    chromium.quit()


@pytest.fixture
def start():
    """Starts an exchange that lasts for the test."""
    with ExitStack() as stack:
        yield lambda venue=None, config=None: stack.enter_context(Simulator(venue, config))


@pytest.fixture
def page(browser, start):
    """Any error of a script, and anything that the Content-Security-Policy blocked, fails the test."""
    opened = Page(browser)
    opened.size(1440, 900)
    yield opened
    browser.get("about:blank")
    assert [entry for entry in browser.get_log("browser") if entry["source"] != "network"] == []
