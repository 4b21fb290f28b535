import pytest

from tests.stockroom.shop import Shop


@pytest.fixture
def shop(owner, project):
    return Shop(owner, project)
