import pytest

from tests.control.driver import MANUAL, Driver


@pytest.fixture
def driver():
    with Driver(clock=MANUAL) as running:
        yield running


@pytest.fixture
def stocks():
    with Driver("bzx-equities", clock=MANUAL) as running:
        yield running
