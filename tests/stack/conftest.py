"""Real servers, workers, PostgreSQL and Redis, on loopback."""

import subprocess
import sys

import pytest

from scripts.installation import ROOT, Installation
from scripts.services import running_services

SET_UPS = ("sqlite", "postgresql")


@pytest.fixture(scope="session")
def services():
    with running_services() as running:
        yield running


@pytest.fixture(scope="session")
def kernels():
    """Compiled once here, or workers that are killed again and again might never finish."""
    code = "from solvers import kinds; [kinds.get(name).warm_up() for name in kinds.NAMES]"
    subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=True)


@pytest.fixture(scope="session")
def variables_for(services):
    """The variables of a new, empty installation on one of the `SET_UPS`."""
    postgresql, redis = services

    def variables_for(set_up):
        if set_up == "sqlite":
            return {}
        return {"DATABASE_URL": postgresql.new_database(), "REDIS_URL": redis.url}

    return variables_for


@pytest.fixture
def install(tmp_path, variables_for):
    made = []

    def install(set_up="sqlite", **options):
        made.append(Installation(tmp_path / str(len(made)), **variables_for(set_up), **options))
        return made[-1]

    yield install
    for installation in made:
        installation.close()
        print(*(process.log for process in installation.processes))  # shown if the test failed
