import pytest

from slidegate.core.venues import Allocation
from tests.core.complex.pit import Pit


@pytest.fixture(params=[1, -1], ids=["buying", "selling"])
def flip(request):
    return request.param


@pytest.fixture(params=list(Allocation), ids=lambda each: each.value)
def pit(request, flip):
    return Pit(flip, request.param)


@pytest.fixture
def spread(pit):
    pit.make_markets()
    return pit
