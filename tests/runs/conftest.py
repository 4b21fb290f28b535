import pytest

from nesting.lists.services import create_list
from nesting.runs.services import start_run
from tests.run_jobs import QUICK


@pytest.fixture
def queue(owner, project):
    """Queues a run of a new list."""

    def queue(job=QUICK, time_limit=10, user=owner, **options):
        return start_run(user, create_list(owner, project, "Doors", job), time_limit, **options)

    return queue
