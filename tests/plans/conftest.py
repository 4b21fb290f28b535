import pytest

from nesting.plans.approval import submit_and_approve
from tests.people import Api
from tests.reporting.samples import lengths, store


@pytest.fixture
def api(owner):
    return Api(owner)


@pytest.fixture
def draft(owner, project):
    """Parts of 900 and 899, each alone on a bar of 1000."""
    return store(lengths(2), owner, project)


@pytest.fixture
def approved(owner, draft):
    return submit_and_approve(owner, draft, draft.version)
