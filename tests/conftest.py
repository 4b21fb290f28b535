"""Three people and a project, for every test that needs them."""

import logging

import pytest
from hypothesis import HealthCheck, settings

from nesting.accounts.models import User
from nesting.projects.models import Membership, Project, Role

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=50,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")

pytest_plugins = ["tests.workers"]

PASSWORD = "a long test password"


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """`-m database` picks the tests that are worth running again on PostgreSQL."""
    for item in items:
        if {"db", "transactional_db"} & {*item.fixturenames} or item.get_closest_marker(
            "django_db"
        ):
            item.add_marker("database")


@pytest.fixture(autouse=True)
def log_stream():
    """A command sets logging up anew, on a stream that closes with the test that captured it."""
    streams = {h: h.stream for h in logging.root.handlers if h.name == "stderr"}
    yield
    for handler in logging.root.handlers:
        if handler.name == "stderr" and streams and handler not in streams:
            handler.stream = next(iter(streams.values()))


@pytest.fixture
def owner(db):
    return User.objects.create_user("owner", password=PASSWORD)


@pytest.fixture
def project(owner):
    project = Project.objects.create(name="Kitchen")
    Membership.objects.create(project=project, user=owner, role=Role.OWNER)
    return project


@pytest.fixture
def teammate(project):
    user = User.objects.create_user("teammate", password=PASSWORD)
    Membership.objects.create(project=project, user=user, role=Role.PLANNER)
    return user


@pytest.fixture
def outsider(db):
    return User.objects.create_user("outsider", password=PASSWORD)
