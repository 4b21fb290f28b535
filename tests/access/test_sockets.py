"""The table's sockets, against a real server."""

import json
import socket
import threading
from string import Formatter

import pytest
import uvicorn
from django.conf import settings
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect

from nesting.live.sockets import router
from nesting.plans.approval import add_comment
from nesting.projects.members import remove_member
from tests.access.table import ACTORS, SOCKETS
from tests.access.world import World

PATIENCE = 60


@pytest.fixture
def host(transactional_db):
    from nesting.asgi import application

    server = uvicorn.Server(uvicorn.Config(application, log_config=None, lifespan="off"))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        yield f"127.0.0.1:{listener.getsockname()[1]}"
        server.should_exit = True
        thread.join()


def path_of(route, id_for):
    names = [name for _, name, _, _ in Formatter().parse(route.name) if name]
    return route.name.format(**{name: id_for(name) for name in names})


def opened(host, path, headers):
    return connect(
        f"ws://{host}{path}", additional_headers=headers, open_timeout=PATIENCE, proxy=None
    )


def hears(host, path, headers):
    try:
        with opened(host, path, headers) as connection:
            return bool(connection.recv(PATIENCE))
    except InvalidStatus:
        return False


def test_every_socket_has_a_line():
    paths = [path_of(route, lambda name: 1).lstrip("/") for route in SOCKETS]
    patterns = [entry.pattern for entry in router.routes if str(entry.pattern)]
    assert [str(p) for p in patterns if not any(p.match(path) for path in paths)] == []


@pytest.mark.parametrize("route", SOCKETS, ids=str)
def test_socket(host, route):
    world = World()
    path = path_of(route, lambda name: route.ids[name](world))
    for actor in ACTORS:
        client, token = world.browser(actor), world.token(actor)
        session = client.cookies.get(settings.SESSION_COOKIE_NAME)
        cookie = {"Cookie": f"{session.key}={session.value}"} if session else {}
        allowed = actor in route.allowed
        assert hears(host, path, token) == allowed, actor
        assert hears(host, path, cookie | {"Origin": f"http://{host}"}) == allowed, actor
        assert not hears(host, path, cookie | {"Origin": "http://elsewhere.example"}), actor
        assert not hears(host, path, cookie), actor


def test_a_removed_member_hears_nothing_more(host):
    world = World()
    path, plan = f"/ws/projects/{world.project.pk}/", world.draft
    with (
        opened(host, path, world.token("viewer")) as leaver,
        opened(host, path, world.token("planner")) as stayer,
    ):
        assert json.loads(leaver.recv(PATIENCE))["topic"] == "ready"
        assert json.loads(stayer.recv(PATIENCE))["topic"] == "ready"
        remove_member(world.owner, world.project, world.people["viewer"].pk)
        while json.loads(stayer.recv(PATIENCE))["topic"] != "members":
            pass
        add_comment(world.owner, plan, "Now that they have gone")
        assert json.loads(stayer.recv(PATIENCE))["topic"] == "plan"
        heard = []
        with pytest.raises(ConnectionClosed):  # noqa: PT012
            while True:
                heard.append(json.loads(leaver.recv(PATIENCE))["topic"])
        assert "members" not in heard
        assert heard.count("plan") <= 1  # its making, if that was still on its way
