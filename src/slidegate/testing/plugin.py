"""The pytest plugin. It loads in every pytest run, so it imports the exchange only for a test that asks for it."""

from collections.abc import Generator, Iterator
from typing import TYPE_CHECKING, Any

import pytest

if TYPE_CHECKING:
    from slidegate.testing.simulator import Simulator

_RUNNING = pytest.StashKey["Simulator"]()
_SETTINGS = ("venue", "config")


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line(
        "markers", "slidegate(venue=None, config=None): the venue, and the config's tables or file, for the fixture"
    )


@pytest.fixture
def slidegate(request: pytest.FixtureRequest) -> Iterator["Simulator"]:
    """A fresh Cboe exchange on free loopback ports. `@pytest.mark.slidegate` chooses its venue and config."""
    from contextlib import ExitStack

    from slidegate.inputs.errors import InputError
    from slidegate.testing import Simulator

    with ExitStack() as stack:
        try:
            simulator = stack.enter_context(Simulator(**_settings(request)))
        except InputError as error:
            raise pytest.fail.Exception(f"slidegate: {error}", pytrace=False) from None
        request.node.stash[_RUNNING] = simulator
        stack.callback(request.node.stash.__delitem__, _RUNNING)
        yield simulator


def _settings(request: pytest.FixtureRequest) -> dict[str, Any]:
    """Each setting from the nearest marker that has it: the test's, then its class's, then its module's."""
    settings: dict[str, Any] = {}
    for marker in request.node.iter_markers("slidegate"):
        given = dict(zip(_SETTINGS, marker.args, strict=False)) | dict(marker.kwargs)
        if len(given) != len(marker.args) + len(marker.kwargs) or given.keys() - _SETTINGS:
            pytest.fail("slidegate: the marker takes only venue and config, each once", pytrace=False)
        settings = given | settings
    if isinstance(settings.get("config"), str):
        settings["config"] = request.config.rootpath / settings["config"]
    return settings


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item: pytest.Item) -> Generator[None, Any, None]:
    report = (yield).get_result()
    simulator = item.stash.get(_RUNNING, None)
    if report.failed and simulator is not None:
        report.sections.append(("slidegate conversation", simulator.conversation()))
        report.sections.append(("slidegate explanations", simulator.explanations()))
